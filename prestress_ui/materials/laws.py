"""Charts and tables of the material laws: the project's own, and all of them side by side."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core.base.arrays import Array
from prestress_core.base.units import COMPLIANCE, MICROSTRAIN, NUMBER, STRESS, Dimension, Units
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.scaling import Fit
from prestress_core.studies import by_law
from prestress_ui.plotting import (
    Sketch,
    TimeAxis,
    Trace,
    axis,
    figure,
    line,
    only_some,
    pen,
    points,
    sketch,
)
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import amount, chart_text, number, with_unit

HEIGHT = 300
MOST_CURVES = 4
LAWS_HEIGHT = 520  # with room for a dozen names
SHOWN: dict[by_law.Kind, tuple[str, Dimension]] = {
    "creep": ("Creep strain over elastic strain", NUMBER),
    "shrinkage": ("Free shrinkage", MICROSTRAIN),
    "modulus": ("Modulus", STRESS),
}


def _durations(longest: float) -> Array:
    return np.geomspace(min(0.1, longest / 100), longest, 80) if longest > 0 else np.ones(1)


def _log_axis(title: str) -> dict[str, Any]:
    return axis(title, type="log", dtick=1, tickformat=",~g", showgrid=True)


def _log_figure(traces: list[Trace], x_title: str, y_title: str, total: int = 0) -> go.Figure:
    """`total` counts the curves that there are, so that the chart can say if it omits some."""
    left_out = only_some(len(traces), total, "curves")
    return figure(traces, _log_axis(x_title), axis(y_title, rangemode="tozero"), HEIGHT, **left_out)


def _parts_of(member: Member, concrete: str) -> list[ConcretePart]:
    return [part for part in member.parts if part.spec.concrete == concrete]


def modulus_chart(member: Member, concrete: str) -> go.Figure:
    units, parts, traces = member.project.units, _parts_of(member, concrete), []
    for index, part in enumerate(parts[:MOST_CURVES]):
        first, last = part.conditions.active_age, part.conditions.final_age
        ages = np.geomspace(max(min(first, 1.0), 0.1), max(last, 28.0), 80)
        modulus = STRESS.from_core(part.modulus(part.spec.cast_day + ages), units)
        traces.append(line(part.name, ages, modulus, index))
    return _log_figure(traces, "Age (days)", with_unit("Modulus", STRESS, units), len(parts))


def creep_chart(member: Member, concrete: str) -> go.Figure:
    parts, traces = _parts_of(member, concrete), []
    for part in parts[:1]:
        first, last = part.conditions.transfer_age, part.conditions.final_age
        later = (age for age in (28.0, 90.0, 365.0) if 1.5 * first < age < last)
        for index, age in enumerate((first, *later)):
            days, loaded = _durations(last - age), part.spec.cast_day + age
            phi = part.creep_coefficient(loaded + days, np.array(loaded))
            traces.append(line(f"Loaded at age {age:.4g}", days, phi, index))
    chart = _log_figure(traces, "Days under load", "Creep coefficient")
    if len(parts) > 1:
        whose = chart_text(f"Of {parts[0].name}, the first of {len(parts)} parts")
        chart.update_layout(legend_title={"text": whose, "side": "top"})
    return chart


def shrinkage_chart(member: Member, concrete: str) -> go.Figure:
    parts, traces = _parts_of(member, concrete), []
    for index, part in enumerate(parts[:MOST_CURVES]):
        ages = _durations(part.conditions.final_age)
        traces.append(line(part.name, ages, 1e6 * part.shrinkage(part.spec.cast_day + ages), index))
    return _log_figure(traces, "Age (days)", "Free shrinkage (microstrain)", len(parts))


def relaxation_chart(member: Member, steel: str) -> go.Figure:
    tendons, units = member.tendons, member.project.units
    by_stress = {spec.stress: k for k, spec in enumerate(tendons.specs) if spec.steel == steel}
    traces = []
    for index, (stress, k) in enumerate(list(by_stress.items())[:MOST_CURVES]):
        days = _durations(tendons.strands[k].life)
        loss = tendons.steels[k].relaxation.loss(days, np.array(stress), tendons.strands[k])
        name = f"From {STRESS.text(stress, units)}"
        traces.append(line(name, days, STRESS.from_core(loss, units), index))
    title = with_unit("Relaxation at constant length", STRESS, units)
    return _log_figure(traces, "Days since stressing", title, len(by_stress))


def label_of(law: by_law.LawCurve | by_law.LawResult) -> str:
    is_plain = isinstance(law, by_law.LawResult) and law.key == by_law.CUSTOM
    return f"{law.name} (this project)" if law.in_project and not is_plain else law.name


def last_values(laws: by_law.LawCurves, kind: by_law.Kind, units: Units) -> Summary:
    """Tabulate each law's last value and, if there is a test, how the law fits it."""
    dimension = SHOWN[kind][1]
    is_tested = any(curve.fit for curve in laws.curves)
    header = ["Law", with_unit("Last day", dimension, units)]
    header += ["Its own coefficient"] if kind == "creep" else []
    header += ["Scale", "Misfit"] if is_tested else []
    rows = []
    for curve in laws.curves:
        last = dimension.from_core(curve.values[-1], units)
        row = [label_of(curve), f"{last:.2f}" if kind == "creep" else f"{last:,.0f}"]
        row += [] if curve.coefficient is None else [f"{curve.coefficient:.2f}"]
        if fit := curve.fit:
            row += [f"{fit.scale:.3f}", f"{100 * fit.misfit:.1f} %"]
        elif is_tested:
            row += ["–", "–"]
        rows.append(row)
    return Summary(header, rows)


def last_results(
    laws: by_law.LawResults, shown: Mapping[str, tuple[str, Dimension]], units: Units
) -> Summary:
    """Tabulate each law's results, with their differences from the project's."""

    def cell(result: by_law.LawResult, quantity: str, dimension: Dimension) -> str:
        value, base = (float(r.values[quantity][-1]) for r in (result, laws.results[0]))
        change = (
            "" if result.in_project else f" ({number(value - base, dimension, units, True, value)})"
        )
        return "void" if result.void else number(value, dimension, units) + change

    header = ["Law", *(with_unit(title, dimension, units) for title, dimension in shown.values())]
    rows = [[label_of(r), *(cell(r, q, d) for q, (_, d) in shown.items())] for r in laws.results]
    return Summary(header, rows)


def spread(
    finals: Mapping[str, float], noun: str, dimension: Dimension, units: Units
) -> tuple[str, str]:
    """The largest value less the least, and a sentence that says which those are."""
    known = {name: value for name, value in finals.items() if math.isfinite(value)}
    if len(known) < 2:
        return "–", f"Fewer than two {noun} give it."
    low, high = (pick(known, key=known.__getitem__) for pick in (min, max))
    ends = (f"{amount(known[name], dimension, units)} ({name})" for name in (low, high))
    size = amount(known[high] - known[low], dimension, units)
    counted = f"{len(known)} {noun}"
    if by_law.CUSTOM_NAME in known:
        counted = f"{len(known) - 1} {noun} and your own choice"
    return size, f"{counted}, from {' to '.join(ends)}."


def spread_within_range(
    laws: by_law.LawResults, quantity: str, dimension: Dimension, units: Units
) -> str:
    """A law outside its range is often the one that sets the spread."""
    finals = laws.finals(quantity)
    plain = [finals[r.name] for r in laws.results if r.name in finals and not r.cautions]
    if len(plain) == len(finals):
        return ""
    said = f"Cautions stand below for {len(finals) - len(plain)} of them."
    if len(plain) < 2:
        return said
    size = amount(max(plain) - min(plain), dimension, units)
    return f"{said} The other {len(plain)} span {size}."


def mixed_laws_note(member: Member) -> str:
    """Say why the project's row is not that of any one law."""
    said = []
    for name, concrete in {part.spec.concrete: part.concrete for part in member.parts}.items():
        creep, shrinkage = (
            by_law.name_of(type(law)) for law in (concrete.creep, concrete.shrinkage)
        )
        laws = creep if creep == shrinkage else f"creep by {creep} and shrinkage by {shrinkage}"
        said.append(f"“{name}” has {laws}")
    return (
        f"In your own choice, {'; '.join(said)}. Every other row puts one source in all the "
        "concretes, with none of your own values, so it can differ from yours even where it names "
        "a law that you use."
    )


def _as_it(name: str, caution: str) -> str:
    """Put 'it' for the law's name at the start of a caution, which will follow that name."""
    source = re.match(r"[A-Z]\S*(?: [A-Z\d]\S*)*(?= [a-z])", caution)
    return f"it{caution[source.end() :]}" if source and source[0] in name else caution


def remarks(
    laws: Iterable[by_law.LawCurve | by_law.LawResult], left_out: Mapping[str, str]
) -> list[str]:
    notes = []
    for law in laws:
        if isinstance(law, by_law.LawResult) and law.void:
            notes.append(f"{law.name} is void, and not in the spread. {law.void}")
        if law.cautions:
            notes.append(f"{law.name}: {'; '.join(_as_it(law.name, c) for c in law.cautions)}.")
    return notes + [f"“{name}” is not drawn: {why}." for name, why in left_out.items()]


def _trace(law: by_law.LawCurve | by_law.LawResult, x: Any, y: Any) -> Trace:
    """The project's law is heavy and solid. Each other has one pen on every chart."""
    keys = list(by_law.sources())
    index = 1 + (keys.index(law.key) if law.key in keys else len(keys))
    drawn = {"line": pen(0, 5.5), "zorder": 1} if law.in_project else {"line": pen(index, 2)}
    return line(label_of(law), x, y) | drawn


def laws_sketch(laws: by_law.LawCurves, kind: by_law.Kind, units: Units) -> Sketch:
    title, dimension = SHOWN[kind]
    traces = [_trace(c, laws.days, dimension.from_core(c.values, units)) for c in laws.curves]
    across = _log_axis("Days under load" if kind == "creep" else "Age (days)")
    up = axis(with_unit(title, dimension, units), rangemode="tozero")
    return sketch(traces, across, up, LAWS_HEIGHT)


def results_sketch(laws: by_law.LawResults, quantity: str, title: str, time: TimeAxis) -> Sketch:
    traces = [_trace(r, *time.place(r.days, r.values[quantity])) for r in laws.results]
    return time.sketch(traces, title, LAWS_HEIGHT)


def _measured(part: ConcretePart, kind: str) -> tuple[str, Dimension]:
    if kind == "shrinkage":
        return "Shrinkage", MICROSTRAIN
    if part.concrete.creep_test and part.concrete.creep_test.specific_creep:
        return "Specific creep", COMPLIANCE
    return "Creep coefficient", NUMBER


def fit_sketch(part: ConcretePart, kind: str, units: Units) -> Sketch:
    """Draw the specimen's law to the member's last day, mostly far beyond the readings."""
    fit: Fit = getattr(part.fits, kind)
    title, dimension = _measured(part, kind)
    last = max(fit.days.max(), part.conditions.final_age - fit.specimen.active_age)
    days = np.geomspace(min(fit.days.min(), 1.0), last, 80)
    law = dimension.from_core(fit.unscaled(days), units)
    readings = dimension.from_core(fit.readings, units)
    traces = [
        line("The law, scaled", days, fit.scale * law, 0),
        line("The law as it stands", days, law, 1),
        points("Readings", fit.days, readings, 2, symbol="circle", size=9),
    ]
    across = _log_axis("Days under load" if kind == "creep" else "Days of drying")
    up = axis(with_unit(f"{title} of the specimen", dimension, units), rangemode="tozero")
    return sketch(traces, across, up, 380)
