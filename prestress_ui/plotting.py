"""How every chart looks. Colours hold on light and dark; dashes and patterns need none."""

import hashlib
import html
import json
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
import plotly.graph_objects as go

from prestress_core.base.arrays import Array
from prestress_core.base.units import LENGTH
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_ui.text.writing import chart_text, with_unit

Trace: TypeAlias = dict[str, Any]
Sketch: TypeAlias = dict[str, Any]  # a figure's `data` and `layout`, which Plotly has not checked

COLOURS = (
    *("#1f7fd0", "#e0600e", "#0f9e73", "#c764a8", "#b8900a", "#7f6fe0"),
    *("#d6455d", "#2aa8bd", "#7d9a2a", "#a5754f", "#808a94", "#e0408a"),
)
DASHES = (
    *("solid", "dash", "dot", "dashdot", "longdash", "longdashdot"),
    *("2px,7px", "14px,3px", "8px,3px,2px,3px,2px,3px", "4px,9px", "18px,8px", "5px,3px"),
)
SYMBOLS = (
    *("circle", "triangle-up", "cross", "triangle-down", "square", "x"),
    *("pentagon", "diamond", "hourglass", "bowtie", "hexagram", "diamond-wide"),
)
PATTERNS = ("", "/", ".", "\\", "x", "-", "+", "|")
GREY, FAINT = "#808a94", "rgba(128,138,148,0.22)"
NEUTRAL = COLOURS.index(GREY)  # the grey pen, for a curve to compare against
DECORATION = "decoration"  # the `meta` of a trace that is not data
SMALL_CHART = 300  # pixels high: there is no room for two labels side by side
MOST_EVENT_LABELS = 5
FONT_SIZE = 14
PROJECTOR_SCALE = 1.55
_GROWING = {"size", "width", "itemwidth", "r", "ax", "standoff", "arrowwidth", "borderpad"}


def pen(index: int, width: float = 2.8) -> dict[str, Any]:
    colour, dash = COLOURS[index % len(COLOURS)], DASHES[index % len(DASHES)]
    return {"color": colour, "dash": dash, "width": width}


def fill(index: int) -> dict[str, Any]:
    shape = PATTERNS[index % len(PATTERNS)]
    pattern = {"shape": shape, "fgcolor": "rgba(255,255,255,0.6)", "fillmode": "overlay"}
    return {"color": COLOURS[index % len(COLOURS)], "pattern": pattern}


def method_index(method: str) -> int:
    """A method's colour, dash and symbol follow from its place in the registry."""
    return list(METHODS).index(method)


def line(name: str, x: Any, y: Any, index: int = 0, **extra: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": chart_text(name),
        "x": np.asarray(x),
        "y": np.asarray(y),
        "line": pen(index),
        "hovertemplate": "%{fullData.name}<br>%{x:.5~g}, %{y:.5~g}<extra></extra>",
    } | extra


def points(name: str, x: Any, y: Any, index: int = 0, **marker: Any) -> Trace:
    colour = COLOURS[index % len(COLOURS)]
    style = {"color": colour, "symbol": SYMBOLS[index % len(SYMBOLS)], "size": 12} | marker
    return line(name, x, y, mode="markers", marker=style, cliponaxis=False)


def bars(name: str, labels: Any, values: Any, index: int, hover: str) -> Trace:
    style = {"marker": fill(index), "hovertemplate": f"{hover}<extra></extra>"}
    return {"type": "bar", "orientation": "h", "name": name, "x": values, "y": labels} | style


def decoration(name: str, x: list[Any], y: list[Any], **more: Any) -> Trace:
    """A trace that is not data. It always has a point, as Plotly drops an empty trace."""
    quiet = {"showlegend": False, "hoverinfo": "skip", "cliponaxis": False, "meta": DECORATION}
    return {"type": "scatter", "name": name, "x": x or [None], "y": y or [None]} | quiet | more


def once_in_legend(traces: list[Trace]) -> list[Trace]:
    first = {trace["name"]: trace for trace in reversed(traces)}
    return [
        trace
        | {"showlegend": bool(trace.get("showlegend", True)) and trace is first[trace["name"]]}
        for trace in traces
    ]


def band(name: str, x: Any, low: Any, high: Any, index: int = 0) -> list[Trace]:
    edge = pen(index, 1) | {"dash": "dot"}
    return [
        line(f"{name}, lower", x, low, line=edge, showlegend=False),
        line(name, x, high, line=edge, fill="tonexty", fillcolor=FAINT),
    ]


def axis(title: str, **extra: Any) -> dict[str, Any]:
    font = {"size": FONT_SIZE}
    lettering = {"title": {"text": chart_text(title), "font": font}, "tickfont": font}
    return lettering | {"automargin": True, "exponentformat": "e"} | extra


def plain_axis(title: str, **extra: Any) -> dict[str, Any]:
    """An axis with no exponents: a bridge's moments read better as 20,000 than as 2e+4."""
    return axis(title, exponentformat="none", separatethousands=True, **extra)


def figure(
    traces: Sequence[Trace], x: dict[str, Any], y: dict[str, Any], height: int = 420, **layout: Any
) -> go.Figure:
    """Build it in one call, since adding to a figure piece by piece is several times slower."""
    return go.Figure(sketch(traces, x, y, height, **layout))


def sketch(
    traces: Sequence[Trace], x: dict[str, Any], y: dict[str, Any], height: int = 420, **layout: Any
) -> Sketch:
    legend = {
        "orientation": "h",
        "x": 0,
        "y": 1.02,
        "yanchor": "bottom",
        "font": {"size": FONT_SIZE},
        "itemwidth": 40,
        "traceorder": "normal",
    }
    defaults = {
        "xaxis": x,
        "yaxis": y,
        "height": height,
        "margin": {"l": 10, "r": 16, "t": 34, "b": 10},
        # Every colour is set here, so Streamlit's large default template would only cost time.
        "template": {"layout": {"hovermode": "closest"}},
        "font": {"size": FONT_SIZE},
        "legend": legend,
        "showlegend": True,
    }
    return {"data": list(traces), "layout": defaults | layout}


def only_some(drawn: int, total: int, what: str) -> dict[str, Any]:
    """The layout of a note above the legend, if a chart leaves curves out."""
    words = {"text": f"Only {drawn} of the {total} {what} are drawn", "side": "top"}
    return {"legend_title": words | {"font": {"size": FONT_SIZE}}} if drawn < total else {}


def rule(*, x: float | None = None, y: float | None = None) -> dict[str, Any]:
    """A faint line across the plot."""
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y}
    upright = {"yref": "paper", "y0": 0, "y1": 1, "x0": x, "x1": x}
    shape = {"type": "line", "line": {"color": GREY, "width": 1, "dash": "dot"}, "layer": "below"}
    return shape | (across if x is None else upright)


def along_axis(member: Member) -> dict[str, Any]:
    origins = {"cantilever": "the root", "beam": "the left end"}
    origin = origins.get(member.stations.kind, "the left support")
    return axis(with_unit(f"Distance from {origin}", LENGTH, member.project.units))


def support_rules(member: Member) -> list[dict[str, Any]]:
    """A line at each of a beam's supports that stays."""
    supports = member.project.supports.values()
    return [rule(x=support.at) for support in supports if support.until_day is None]


def figure_along(
    member: Member, traces: Sequence[Trace], y: dict[str, Any], height: int = 420, **layout: Any
) -> go.Figure:
    """A chart along the member, with its supports ruled after any other `shapes`."""
    shapes = [*layout.pop("shapes", ()), *support_rules(member)]
    return figure(traces, along_axis(member), y, height, shapes=shapes, **layout)


def _changes_of_support(member: Member) -> Iterator[tuple[float | None, str]]:
    core = member.core
    for name, tendon in core.tendons.items():
        yield getattr(tendon, "grouted_day", None), f"{name} grouted"
        yield tendon.cut_day, f"{name} cut"
        yield tendon.area_loss_day, f"{name} damaged"
        yield tendon.effective_day, f"{name} measured"
    yield from ((support.until_day, f"off {name}") for name, support in core.supports.items())
    arriving = defaultdict(list)
    for name, support in core.supports.items():
        arriving[support.from_day].append(name)
    for day, names in arriving.items():
        yield day, "supports placed" if len(names) > 1 else f"on {names[0]}"
    yield from ((joint.closed_day, f"{name} closed") for name, joint in core.joints.items())


def events_of(member: Member) -> dict[float, str]:
    """A few words for each day on which something happens."""
    core, decks, events = member.core, {deck.name for deck in member.decks}, {}
    for name, load in core.loads.items():
        events[load.day] = name
    for name, part in core.parts.items():
        events[part.active_day] = "composite" if name in decks else f"{name} hardened"
        if part.weighs_from < part.active_day:
            events[part.weighs_from] = f"{name} pour"
    events |= {day: words for day, words in _changes_of_support(member) if day is not None}
    for name, tendon in core.tendons.items():
        released = tendon.kind == "pretensioned" and tendon.acts_from == member.transfer_day
        events[tendon.acts_from] = "release" if released else f"{name} stressed"
    return dict(sorted(events.items()))


class TimeAxis:
    """Days since transfer. On a logarithmic axis curves start at one day, as Huang's do."""

    def __init__(self, member: Member, linear: bool = False) -> None:
        self.member, self.linear = member, linear
        self.span = member.core.end_day - member.transfer_day
        self.first = 0.0 if linear or self.span <= 0 else min(1.0, self.span / 50)

    def place(self, days: Array, values: Array) -> tuple[Array, Array]:
        since = np.round(days - self.member.transfer_day, 9)
        shown = (since >= self.first) & np.isfinite(values)
        return since[shown], values[shown]

    def line(self, name: str, days: Array, values: Array, index: int = 0, **extra: Any) -> Trace:
        return line(name, *self.place(days, values), index, **extra)

    def figure(
        self, traces: Sequence[Trace], y_title: str, height: int = 420, **layout: Any
    ) -> go.Figure:
        return go.Figure(self.sketch(traces, y_title, height, **layout))

    def sketch(
        self, traces: Sequence[Trace], y_title: str, height: int = 420, **layout: Any
    ) -> Sketch:
        start = "transfer" if len(self.member.tendons) else "first loading"
        x = axis(f"Days since {start}", tickformat=",.6~g")
        if self.first:
            decades = [10.0**power for power in range(math.floor(math.log10(self.first)), 7)]
            reach = [math.log10(self.first), math.log10(self.span) + 0.04]
            x |= {
                "type": "log",
                "range": reach,
                "tickvals": decades,
                "ticktext": [f"{d:,.10g}" for d in decades],
                "showgrid": True,
            }
        events = {
            since: label
            for day, label in events_of(self.member).items()
            if (since := day - self.member.transfer_day) > 0 and since >= self.first
        }
        shapes = [rule(x=since) for since in events] if len(events) <= 20 else []
        marks = {"shapes": shapes, "annotations": self._labels(events, height)}
        return sketch(traces, x, plain_axis(y_title), height, **marks, **layout)

    def scale(self, since: float) -> float:
        """Convert days to the coordinate that Plotly's ranges and annotations use."""
        return math.log10(since) if self.first else since

    def _labels(self, events: dict[float, str], height: int) -> list[dict[str, Any]]:
        """Each label stands left of its line, or right of it if the last one is too close."""
        scale = self.scale
        gap = 0.035 * (scale(self.span) - scale(self.first)) if self.span > 0 else 0.0
        foot: dict[str, Any] = {"y": 0.01, "yref": "paper", "yanchor": "bottom"}
        upright = {"textangle": -90, "showarrow": False, "font": {"size": 13, "color": GREY}}
        labels: list[dict[str, Any]] = []
        for since, text in events.items() if len(events) <= MOST_EVENT_LABELS else ():
            room = scale(since) - labels[-1]["x"] if labels else math.inf
            if room < 2 * gap and (labels[-1]["xanchor"] == "left" or height < SMALL_CHART):
                continue
            place = {"x": scale(since), "xanchor": "left" if room < gap else "right"}
            labels.append(foot | upright | place | {"text": chart_text(text[:24])})
        return labels


def table_behind(chart: go.Figure) -> tuple[list[str], Iterable[Sequence[Any]]]:
    """The numbers that a chart draws, read from the chart itself."""
    x_title, y_title = (
        html.unescape(chart.layout[name].title.text or "Item") for name in ("xaxis", "yaxis")
    )

    def cell(value: Any) -> Any:
        if isinstance(value, str):
            return html.unescape(value)
        return math.nan if value is None else float(value)

    rows = [
        (html.unescape(trace.name), cell(x), cell(y))
        for trace in chart.data
        if trace.meta != DECORATION
        for x, y in zip(trace.x, trace.y, strict=True)
    ]
    return ["Series", x_title, y_title], rows


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def marked_frames(chart: Sketch, data: dict[str, Any]) -> bytes:
    """Mark a chart and its frames alike, so that the browser never moves an outdated chart."""
    mark = chart["layout"]["meta"] = digest(json.dumps(data))
    return json.dumps(data | {"mark": mark}, separators=(",", ":")).encode()


def enlarged(part: Any) -> Any:
    """Copy a sketch, or any part of one, with larger text, lines and markers."""
    if isinstance(part, dict):
        return {
            key: round(value * PROJECTOR_SCALE, 1) if key in _GROWING else enlarged(value)
            for key, value in part.items()
        }
    if isinstance(part, list) and part and isinstance(part[0], dict):
        return [enlarged(each) for each in part]
    return part
