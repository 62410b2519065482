"""The overlay at every stop of its sliders, on one pair of axes, for the browser to show.

Its lines and words are traces, which Plotly moves far faster than it redraws annotations.
"""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.studies.sweeps import Input
from prestress_ui.compare.charts import dimension_of, final_labels, overlay_sketch, reach_of
from prestress_ui.compare.sliders import Place, Plan, Slider, name_of, written
from prestress_ui.compare.stops import Stop
from prestress_ui.plotting import FONT_SIZE, GREY, Sketch, TimeAxis, Trace, decoration
from prestress_ui.text.writing import chart_text

AMBER, RED = "#c96a00", "#e03131"
LINE = 0.055  # of the plot's height, for one line of text
PADDING = 0.06  # of the range of losses, above and below
DIGITS = 6  # decimals of each number that is sent


@dataclass(frozen=True)
class _Plot:
    """The fixed ranges of both axes, in Plotly's coordinates."""

    across: list[float]
    up: list[float]
    logarithmic: bool

    def day(self, scaled: float) -> float:
        return 10**scaled if self.logarithmic else scaled

    def x(self, share: float) -> float:
        return self.day(self.across[0] + share * (self.across[1] - self.across[0]))

    def y(self, share: float) -> float:
        return self.up[0] + share * (self.up[1] - self.up[0])


def _words(name: str, places: list[tuple[float, float, str]], side: Any, font: Any) -> Trace:
    x, y, text = ([place[column] for place in places] for column in range(3))
    return decoration(name, x, y, mode="text", text=text, textposition=side, textfont=font)


def _event_lines(rules: list[dict[str, Any]], plot: _Plot) -> Trace:
    x = [day for rule in rules for day in (rule["x0"], rule["x0"], None)]
    y = [*plot.up, None] * len(rules)
    return decoration("Events", x, y, mode="lines", line={"color": GREY, "width": 1, "dash": "dot"})


def _event_labels(labels: list[dict[str, Any]], plot: _Plot) -> Trace:
    """Name the events down from the top, one to a line, and on the left if there is room."""
    places = [
        (plot.day(label["x"]), plot.y(1 - LINE * (row + 0.5)), f"\u00a0{label['text']}\u00a0")
        for row, label in enumerate(labels)
    ]
    sides = [f"middle {'left' if day > plot.x(0.35) else 'right'}" for day, *_ in places]
    return _words("Event names", places, sides, {"size": FONT_SIZE - 1, "color": GREY})


def _final_values(labels: list[dict[str, Any]], plot: _Plot) -> Trace:
    places = [(plot.day(label["x"]), label["ay"], f"\u2003{label['text']}") for label in labels]
    font = {"size": FONT_SIZE, "weight": 600, "color": [label["font"]["color"] for label in labels]}
    return _words("Final losses", places, "middle right", font)


def _notice(settings: list[str], why_empty: str, plot: _Plot) -> Trace:
    """Say what differs from the project in the chart itself, so that a saved picture says it."""
    lines = ["Not the project’s values", *settings] if settings else []
    colours = [AMBER] * len(lines)
    if why_empty:
        lines, colours = [f"No curves: {why_empty}", *lines], [RED, *colours]
    places = [
        (plot.x(0.99), plot.y(1.15 * LINE * (len(lines) - row - 0.3)), chart_text(text))
        for row, text in enumerate(lines)
    ]
    font = {"size": FONT_SIZE + 2, "weight": 700, "color": colours}
    return _words("Notice", places, "middle left", font)


@dataclass(frozen=True)
class Frames:
    chart: Sketch  # at the project's own values
    sliders: list[dict[str, Any]]
    frames: dict[str, dict[str, Any]]  # by `key_of` a place


def key_of(place: Place) -> str:
    return ",".join(map(str, place))


def _reading(item: Input, value: float, member: Member) -> str:
    unit = item.dimension.label(member.project.units)
    return f"{written(value)} {'day' if (value, unit) == (1, 'days') else unit}".strip()


def _time_axes(stops: dict[Place, Stop], member: Member, linear: bool) -> dict[Place, TimeAxis]:
    """Give each stop an axis with its events, and all of them the same range."""
    axes = {place: TimeAxis(stop.member or member, linear) for place, stop in stops.items()}
    lasting = [time for time in axes.values() if time.span > 0] or list(axes.values())
    first, span = min(time.first for time in lasting), max(time.span for time in lasting)
    for time in axes.values():
        time.first, time.span = first, span
    return axes


def _ignoring(stops: dict[Place, Stop], slider: int, meaning: str) -> list[str]:
    """The methods whose losses never change when only this slider moves."""
    rows = defaultdict(list)
    for place, stop in stops.items():
        for method, curve in stop.curves.items():
            rows[method, place[:slider] + place[slider + 1 :]].append(curve.values[meaning])
    unmoved: dict[str, bool] = {}
    for (method, _), (first, *others) in rows.items():
        for other in others:
            same = first.shape == other.shape and np.allclose(first, other, 1e-9, equal_nan=True)
            unmoved[method] = unmoved.get(method, True) and same
    return [about.label for method, about in METHODS.items() if unmoved.get(method)]


def _missing(stop: Stop, among: list[str]) -> list[str]:
    """Say why curves that other stops have are missing from this one."""
    if stop.refusal:
        return [f"Not a valid member. {stop.refusal}"]
    methods = defaultdict(list)
    for method, answer in stop.answers.items():
        if answer.void or (answer.reason and method in among):
            methods[answer.void, answer.reason].append(METHODS[method].label)
    return [
        f"{'Void' if void else 'Does not apply'} ({', '.join(labels)}). {reason}"
        for (void, reason), labels in methods.items()
    ]


def _why_empty(stop: Stop) -> str:
    if stop.curves:
        return ""
    void = any(answer.void for answer in stop.answers.values())
    return "not a valid member" if stop.refusal else "void" if void else "no method applies"


def _numbers(trace: Trace | None) -> dict[str, Any]:
    """A trace with nothing to show keeps its place in the legend, so that the plot stays still."""
    if trace is None or not len(trace["x"]):
        return {"x": [None], "y": [None]}
    return {name: np.round(trace[name], DIGITS).tolist() for name in "xy"}


def _fixed_layout(
    layout: dict[str, Any], time: TimeAxis, low: float, high: float
) -> dict[str, Any]:
    pad = PADDING * (high - low) or 1.0
    return layout | {
        "xaxis": {"range": [0, 1.01 * time.span], "fixedrange": True} | layout["xaxis"],
        "yaxis": {"range": [low - pad, high + pad], "fixedrange": True} | layout["yaxis"],
        "shapes": [],
        "annotations": [],
    }


def _described(slider: Slider, ignored_by: list[str], member: Member) -> dict[str, Any]:
    return {
        "name": name_of(slider.item.path),
        "label": slider.item.label,
        "readings": [_reading(slider.item, value, member) for value in slider.stops],
        "ticks": [written(value) for value in slider.stops],
        "own": slider.current,
        "ignoredBy": ignored_by,
    }


def frames_of(
    member: Member, plan: Plan, stops: dict[Place, Stop], meaning: str, linear: bool
) -> Frames:
    axes = _time_axes(stops, member, linear)
    stops = {place: stop.with_only(meaning) for place, stop in stops.items()}
    drawn = {p: overlay_sketch(stop.curves, meaning, axes[p]) for p, stop in stops.items()}
    every = [trace for each in drawn.values() for trace in each["data"]]
    fullest = {trace["uid"]: trace for trace in sorted(every, key=lambda trace: len(trace["x"]))}
    series = [uid for uid in (*METHODS, "printed") if uid in fullest]
    reach = reach_of(every)
    layout = _fixed_layout(drawn[plan.current]["layout"], axes[plan.current], *reach)
    plot = _Plot(layout["xaxis"]["range"], layout["yaxis"]["range"], axes[plan.current].first > 0)

    def frame(place: Place) -> dict[str, Any]:
        stop, traces = stops[place], {trace["uid"]: trace for trace in drawn[place]["data"]}
        events = drawn[place]["layout"] if stop.member else {}
        settings = [f"{i.label}: {_reading(i, value, member)}" for i, value in plan.moved(place)]
        finals = final_labels(drawn[place], axes[place], reach, dimension_of(meaning))
        return {
            "data": [
                *(_numbers(traces.get(uid)) for uid in series),
                _event_lines(events.get("shapes", []), plot),
                _event_labels(events.get("annotations", []), plot),
                _final_values(finals, plot),
                # Its name tells the browser which frame the chart is showing.
                _notice(settings, _why_empty(stop), plot) | {"name": key_of(place)},
            ],
            "missing": _missing(stop, series),
            "cautions": [
                text for text in stop.cautions if text not in stops[plan.current].cautions
            ],
            "valid": stop.member is not None,
        }

    frames = {key_of(place): frame(place) for place in stops}
    data = list(frames[key_of(plan.current)]["data"])
    data[: len(series)] = [fullest[uid] | data[index] for index, uid in enumerate(series)]
    sliders = [
        _described(slider, _ignoring(stops, index, meaning), member)
        for index, slider in enumerate(plan.sliders)
    ]
    return Frames({"data": data, "layout": layout}, sliders, frames)
