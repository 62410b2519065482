"""Forces or cracks, and the deflected shape, on many days and fixed axes, for the browser."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from prestress_core import CrackHistory, Result
from prestress_core.base.arrays import Array
from prestress_core.base.units import LENGTH
from prestress_core.history.quantities import QUANTITIES
from prestress_core.member.schedule import is_sudden
from prestress_core.project.loads import PointLoad
from prestress_ui.plotting import (
    COLOURS,
    FAINT,
    FONT_SIZE,
    GREY,
    Sketch,
    Trace,
    along_axis,
    axis,
    decoration,
    events_of,
    line,
    marked_frames,
    pen,
    plain_axis,
    rule,
    sketch,
)
from prestress_ui.results.charts import evenly_spaced
from prestress_ui.results.cracked_zones import CrackedZones
from prestress_ui.results.forces import built_rows, is_before, key_rows
from prestress_ui.text.writing import chart_text, with_unit

MOST_FRAMES, MOST_POINTS = 120, 40_000  # points: stations, in all the frames together
MOST_NAMED = 8  # supports
PANEL_PIXELS, PANEL_GAP, PADDING = 150, 0.05, 0.12
PANELS = {"moment": "Moment", "shear": "Shear", "deflection": "Deflection"}
_SYMBOLS = {"bearing": "triangle-up", "prop": "triangle-up-open", "fixed": "square"}


@dataclass(frozen=True)
class Life:
    chart: Sketch  # on the chosen day
    rows: list[int]  # of the result, one to a frame
    data: bytes  # JSON for life.js


def _rows(result: Result, chosen: int) -> list[int]:
    """Every row or, for a large member, its key days and some between them."""
    built = built_rows(result)
    room = max(min(MOST_FRAMES, MOST_POINTS // len(result.positions)), 2)
    if len(built) > room:
        keys = key_rows(result)
        built = [*keys, *evenly_spaced(built, max(room - len(keys), 2))]
    return sorted({*built, chosen})


def _when(result: Result, row: int) -> str:
    """A day of the solver's own choosing deserves few digits."""
    day, member = float(result.history.day[row]), result.member
    exact = day in (*member.key_days, *member.asked_days, *(s.day for s in member.stages))
    shown = f"{day:.7g}" if exact else f"{round(day, 2 if day < 100 else 0):.7g}"
    return f"{'Just before day' if is_before(result, row) else 'Day'} {shown}"


def _with_jumps(result: Result, shear: Array) -> tuple[Array, Array]:
    """A simple span or cantilever has one station under a point load: add the other side."""
    member, x = result.member, result.member.stations.x
    loads = [load.at for load in member.core.loads.values() if isinstance(load, PointLoad)]
    under = np.asarray(np.isclose(x[:, None], loads).any(axis=1))
    alone = np.flatnonzero(under[1:-2] & (x[:-3] < x[1:-2]) & (x[1:-2] < x[2:-1])) + 1
    slope = (shear[:, alone + 2] - shear[:, alone + 1]) / (x[alone + 2] - x[alone + 1])
    beyond = shear[:, alone + 1] - slope * (x[alone + 1] - x[alone])
    positions = result.positions
    return np.insert(positions, alone + 1, positions[alone]), np.insert(shear, alone + 1, beyond, 1)


def _suffix(number: int) -> str:
    """Of the name of a panel's axis."""
    return str(number + 1) if number else ""


class _Panel:
    """One quantity, [frame, point], in the project's units."""

    def __init__(self, result: Result, quantity: str, rows: list[int], number: int) -> None:
        dimension = QUANTITIES[quantity].dimension
        self.title = with_unit(PANELS[quantity], dimension, result.units)
        self.x, self.number = result.positions, number
        self.values = dimension.from_core(result.history.values(quantity, "")[rows], result.units)
        if quantity == "shear":
            self.x, self.values = _with_jumps(result, self.values)
        known = np.nan_to_num(self.values)
        self.low, self.high = min(known.min(), 0.0), max(known.max(), 0.0)
        self.axis = f"y{_suffix(number)}"

    def listed(self, values: Array) -> list[float | None]:
        """Round to six digits of the largest value, which also drops round-off."""
        decimals = 5 - int(np.floor(np.log10(max(self.high, -self.low) or 1.0)))
        return [None if np.isnan(v) else v for v in (np.round(values, decimals) + 0.0).tolist()]

    def curve(self, frame: int) -> Trace:
        trace = line(self.title, self.x, (), line=pen(self.number) | {"dash": "solid"})
        return trace | {"y": self.listed(self.values[frame]), "yaxis": self.axis}

    def last(self, is_named: bool) -> Trace:
        """The last day's curve, as a reference for the others."""
        faint = {"line": {"color": GREY, "width": 1.2, "dash": "dot"}, "name": "Last day"}
        return self.curve(-1) | faint | {"showlegend": is_named}

    def y_axis(self, is_lowest: bool) -> dict[str, Any]:
        pad = PADDING * (self.high - self.low) or 1.0
        below = pad * (3 if is_lowest else 1)  # room for the supports' names
        return plain_axis(
            self.title,
            range=[self.low - below, self.high + pad],
            fixedrange=True,
            zeroline=True,
            zerolinecolor=GREY,
            gridcolor=FAINT,
        )


def _marks(result: Result, row: int, panel: _Panel, heights: Array) -> list[Trace]:
    """The supports that hold and the joints that are open, at these heights along the member."""
    member, history = result.member, result.history
    held = member.structure.system_in(int(history.phase[row])).holds
    holds = zip(member.structure.scheme.holds, held, strict=True)
    supports = [hold for hold, there in holds if there and not hold.turning]
    day, before = history.day[row], is_before(result, row)
    closing = [(joint.at, joint.closed_day) for joint in member.core.joints.values()]
    joints = [at for at, on in closing if on is None or day < on or (before and day == on)]

    def placed(name: str, places: list[float], **style: Any) -> Trace:
        x = [round(float(LENGTH.from_core(at, result.units)), 6) for at in places]
        y = [heights[np.abs(member.stations.x - at).argmin()] for at in places]
        return decoration(name, x, panel.listed(np.array(y)), yaxis=panel.axis, **style)

    symbols = {"symbol": [_SYMBOLS[hold.kind] for hold in supports], "size": 14, "color": GREY}
    names = [chart_text(hold.name[:16]) if len(supports) <= MOST_NAMED else "" for hold in supports]
    named = {"text": names, "textposition": "bottom center", "textfont": {"size": FONT_SIZE - 1}}
    ring = {"symbol": "circle-open", "size": 13, "color": COLOURS[6], "line": {"width": 2}}
    return [
        placed("Supports", [h.at for h in supports], mode="markers+text", marker=symbols, **named),
        placed("Open joints", joints, mode="markers", marker=ring),
    ]


def _panels(result: Result, rows: list[int]) -> list[_Panel]:
    given = [quantity for quantity in PANELS if result.gives(quantity)]
    return [_Panel(result, quantity, rows, number) for number, quantity in enumerate(given)]


def _chart(
    result: Result, y_axes: list[dict[str, Any]], traces: list[Trace], station: int
) -> Sketch:
    length, count = float(result.positions[-1]), len(y_axes)
    reach = {"range": [-0.03 * length, 1.03 * length], "fixedrange": True, "zeroline": False}
    axes = {}
    for number, y_axis in enumerate(y_axes):
        top, gap = 1 - number / count, PANEL_GAP * (number < count - 1)
        axes[f"yaxis{_suffix(number)}"] = y_axis | {"domain": [top - 1 / count + gap, top]}
    x_axis = along_axis(result.member) | reach | {"anchor": f"y{_suffix(count - 1)}"}
    section = rule(x=float(result.positions[station]))
    chart = sketch(traces, x_axis, {}, 80 + PANEL_PIXELS * count, shapes=[section], **axes)
    chart["layout"]["legend"] |= {"x": 1, "xanchor": "right"}
    return chart


def life_of(result: Result, chosen: int, cracks: CrackHistory | None = None) -> Life:
    """With `cracks`, the cracked zones stand in place of the forces."""
    rows, events = _rows(result, chosen), events_of(result.member)
    zones = CrackedZones(result) if cracks else None
    panels = [_Panel(result, "deflection", rows, 1)] if zones else _panels(result, rows)
    y_axes = [zones.y_axis()] if zones else []
    y_axes += [panel.y_axis(panel is panels[-1]) for panel in panels]
    lowest, top = panels[-1], y_axes[0]["range"][1]

    def frame(index: int) -> list[Trace]:
        row = rows[index]
        heights = lowest.values[index] if result.gives("deflection") else 0 * result.positions
        # It is in the chart so that a saved picture says it, and its name says which frame is up.
        day = decoration(str(index), [0.0], [top], mode="text", text=[_when(result, row)])
        day |= {"textposition": "top right", "textfont": {"size": FONT_SIZE + 1, "weight": 700}}
        curves = [panel.curve(index) | {"showlegend": False} for panel in panels]
        drawn = zones.traces(row) if zones else []
        return [*curves, *drawn, *_marks(result, row, lowest, heights), day]

    def sent(index: int) -> dict[str, Any]:
        row, traces = rows[index], frame(index)
        happened = is_sudden(result.history.phase[row])
        return {
            "data": [{"y": curve["y"]} for curve in traces[: len(panels)]] + traces[len(panels) :],
            "when": _when(result, row),
            "event": events.get(float(result.history.day[row]), "") if happened else "",
        }

    current = rows.index(chosen)
    traces = [*frame(current), *(panel.last(panel is panels[0]) for panel in panels)]
    chart = _chart(result, y_axes, traces, cracks.station if cracks else result.member.focus)
    data = {"frames": [sent(index) for index in range(len(rows))], "own": current}
    return Life(chart, rows, marked_frames(chart, data))


def on_one_axis(result: Result, row: int) -> Sketch:
    """One day's curves, for the table behind the chart."""
    traces = [line(panel.title, panel.x, panel.values[0]) for panel in _panels(result, [row])]
    return sketch(traces, along_axis(result.member), axis(_when(result, row)))
