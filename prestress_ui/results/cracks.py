"""A member's cracks in words, and against time."""

from collections.abc import Iterable

import numpy as np
import plotly.graph_objects as go

from prestress_core import CrackHistory, Result
from prestress_core.base.arrays import Array
from prestress_core.base.errors import quote
from prestress_core.base.units import LENGTH, SIZE, STRESS
from prestress_core.checks.crack_history import FIGURES, open_layers
from prestress_core.methods.registry import METHODS
from prestress_core.results.places import position
from prestress_ui.plotting import GREY, NEUTRAL, TimeAxis, Trace, method_index, pen
from prestress_ui.results.charts import camber_history, evenly_spaced
from prestress_ui.text.writing import amount, with_unit

HEIGHT, MOST_STEELS = 340, 4
MEANINGS = {
    "crack_width": "It is under permanent loads alone, by EN 1992-1-1, 7.3.4, with kt = 0.4. "
    "Checks has the width with the live load.",
    "bar_stress_at_crack": "It is the most tensile, under permanent loads. It includes the "
    "compression that creep and shrinkage put into the bar; under prestress, the crack's width "
    "follows from its greater rise since decompression.",
    "tendon_stress_at_crack": "It is that of the most stressed tendon, under permanent loads.",
    "cracked_length": "It is the length over which permanent loads hold cracks open.",
    "camber_uncracked": "It is by the linear analysis, in which nothing cracks.",
}
NOTE = (
    "A bar's stress includes the compression that creep and shrinkage put into it. “If uncracked” "
    "is the linear analysis. The checks have the cracks under the live load."
)


def crack_place(cracks: CrackHistory) -> str:
    """To follow a noun."""
    member = cracks.history.member
    if member.stations.kind == "section":
        return "in the section"
    return f"at {position(member, cracks.station)}"


def when_and_where(cracks: CrackHistory) -> str:
    """When and where it first cracks, and what has become of its cracks by the end."""
    history, first, member = cracks.history, cracks.first, cracks.history.member
    day, is_section = history.day[first.row], member.stations.kind == "section"
    exact = day in (*member.key_days, *(stage.day for stage in member.stages))
    when = f"on day {day:,.7g}" if exact else f"by day {np.ceil(day):,.0f}"
    x = member.stations.x[first.station]
    subject = f"Part {quote(first.part.name)}" if len(member.parts) > 1 else "It"
    place = "" if is_section else f" at x = {LENGTH.text(x, cracks.result.units, 4)}"
    cause = "the live load" if first.by_live_load else "permanent loads"
    words = f"{subject} cracks {when}{place}, under {cause}."
    if not open_layers(history)[-1].any():
        return f"{words} By the end, permanent loads have closed the cracks again."
    length = amount(cracks.value("cracked_length"), LENGTH, cracks.result.units)
    over = "" if is_section else f" over {length}"
    return f"{words} At the end, permanent loads hold cracks open{over}."


def figures_basis(cracks: CrackHistory) -> str:
    """What the figures of the cracks are for."""
    words = "Crack width and steel stresses are under permanent loads alone"
    member = cracks.history.member
    if member.stations.kind != "section":
        widest = " at the widest crack," * (member.asked_x is None)
        words += f",{widest} {crack_place(cracks)}"
    if np.isnan(cracks.value("crack_width")):
        return f"{words}. For a width, give the size of the steel nearest the cracked face."
    if cracks.is_bare:
        return f"{words}. No bonded steel lies near the cracked face, so the width is only rough."
    return f"{words}."


def _chart(cracks: CrackHistory, traces: list[Trace], title: str, linear: bool) -> go.Figure:
    return TimeAxis(cracks.history.member, linear).figure(traces, title, HEIGHT)


def by_method(each: Iterable[CrackHistory], figure: str, linear: bool) -> go.Figure | None:
    """A figure of `FIGURES`, or the depth in compression. None if the member has no such figure."""
    traces = []
    for cracks in each:
        result, member = cracks.result, cracks.history.member
        if figure in FIGURES:
            (title, dimension), values = FIGURES[figure], cracks.over_time(figure)
        else:
            depths = cracks.history.values(figure)[:, cracks.station]
            title, dimension = "Depth in compression", SIZE
            values = SIZE.from_core(depths, result.units)
        if np.isfinite(values[-1]):
            name, index = METHODS[result.method].label, method_index(result.method)
            traces.append(TimeAxis(member, linear).line(name, result.days, values, index))
    if not traces:
        return None
    title = with_unit(title.partition(",")[0], dimension, result.units)
    return _chart(cracks, traces, title, linear)


def _steel_chart(cracks: CrackHistory, kind: str, linear: bool) -> go.Figure | None:
    """Each steel at the crack; and the most stressed, were the section uncracked."""
    find = cracks.bar_stresses if kind == "Bar" else cracks.tendon_stresses
    history, units = cracks.history, cracks.result.units
    if not (history.cracked[-1, cracks.station].any() and (stresses := find(history))):
        return None
    time = TimeAxis(history.member, linear)
    names = sorted(stresses, key=lambda name: -np.nan_to_num(stresses[name][-1]))
    traces = [
        time.line(name, history.day, STRESS.from_core(stresses[name], units), index)
        for index, name in enumerate(evenly_spaced(names, MOST_STEELS))
    ]
    uncracked = STRESS.from_core(find(cracks.linear)[names[0]], units)
    traces.append(_uncracked(cracks.result, f"{names[0]}, if uncracked", uncracked, linear))
    return _chart(cracks, traces, with_unit(f"{kind} stress", STRESS, units), linear)


def _uncracked(result: Result, name: str, values: Array, linear: bool) -> Trace:
    grey = pen(NEUTRAL, 2) | {"color": GREY, "dash": "dash"}
    return TimeAxis(result.member, linear).line(name, result.days, values, line=grey)


def _camber_chart(cracks: CrackHistory, linear: bool) -> go.Figure | None:
    if np.isnan(uncracked := cracks.over_time("camber_uncracked")).all():
        return None
    beside = _uncracked(cracks.result, "If uncracked", uncracked, linear)
    return camber_history(cracks.result, linear, [beside], HEIGHT)


def charts_over_time(cracks: CrackHistory, linear: bool = False) -> dict[str, go.Figure]:
    """By title: those that the member has."""
    place = crack_place(cracks)
    charts = {
        "Long-term deflection": _camber_chart(cracks, linear),
        f"Crack width {place}": by_method([cracks], "crack_width", linear),
        f"Bar stress {place}": _steel_chart(cracks, "Bar", linear),
        f"Tendon stress {place}": _steel_chart(cracks, "Tendon", linear),
        "Cracked length": by_method([cracks], "cracked_length", linear),
        f"Depth in compression {place}": by_method([cracks], "compressed_depth", linear),
    }
    return {title: chart for title, chart in charts.items() if chart}


def charts_by_method(results: Iterable[Result], linear: bool) -> dict[str, go.Figure]:
    """By title. Every method is taken at the section of the first."""
    if not (found := list(filter(None, map(CrackHistory.of, results)))):
        return {}
    each = [CrackHistory(cracks.result, found[0].station) for cracks in found]
    titles = {
        "compressed_depth": "Depth in compression",
        "bar_stress_at_crack": "Bar stress",
        "tendon_stress_at_crack": "Tendon stress",
        "crack_width": "Crack width",
    }
    place = crack_place(each[0])
    charts = {f"{title} {place}": by_method(each, key, linear) for key, title in titles.items()}
    return {title: chart for title, chart in charts.items() if chart}
