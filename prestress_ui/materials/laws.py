"""Laws side by side: their last values, their spread, and what to know of each."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from prestress_core.base.units import COMPLIANCE, MICROSTRAIN, NUMBER, STRESS, Dimension, Units
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.scaling import Fit
from prestress_core.studies.by_law import (
    CUSTOM,
    CUSTOM_NAME,
    Kind,
    LawCurve,
    LawCurves,
    LawResult,
    LawResults,
    name_of,
    sources,
)
from prestress_ui.plotting import Sketch, TimeAxis, Trace, axis, line, pen, points, sketch
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import amount, number, with_unit

SHOWN: dict[Kind, tuple[str, Dimension]] = {
    "creep": ("Creep strain over elastic strain", NUMBER),
    "shrinkage": ("Free shrinkage", MICROSTRAIN),
    "modulus": ("Modulus", STRESS),
}


def label_of(law: LawCurve | LawResult) -> str:
    is_plain = isinstance(law, LawResult) and law.key == CUSTOM
    return law.name + " (this project)" * (law.in_project and not is_plain)


def last_values(found: LawCurves, kind: Kind, units: Units) -> Summary:
    """With a test, also how each law fits it."""
    dimension = SHOWN[kind][1]
    is_tested = any(curve.fit for curve in found.curves)
    header = ["Law", with_unit("Last day", dimension, units)]
    header += ["Its own coefficient"] * (kind == "creep")
    rows = []
    for curve in found.curves:
        last = dimension.from_core(curve.values[-1], units)
        row = [label_of(curve), f"{last:.2f}" if kind == "creep" else f"{last:,.0f}"]
        row += [] if curve.coefficient is None else [f"{curve.coefficient:.2f}"]
        if fit := curve.fit:
            row += [f"{fit.scale:.3f}", f"{100 * fit.misfit:.1f} %"]
        rows.append(row + ["–", "–"] * (is_tested and not fit))
    return Summary(header + ["Scale", "Misfit"] * is_tested, rows)


def last_results(
    found: LawResults, shown: Mapping[str, tuple[str, Dimension]], units: Units
) -> Summary:
    """Each value with its difference from the project's own."""

    def cell(result: LawResult, quantity: str, dimension: Dimension) -> str:
        value, own = (float(r.values[quantity][-1]) for r in (result, found.results[0]))
        change = f" ({number(value - own, dimension, units, True, value)})" * (
            not result.in_project
        )
        return "void" if result.void else number(value, dimension, units) + change

    header = ["Law", *(with_unit(title, dimension, units) for title, dimension in shown.values())]
    rows = [[label_of(r), *(cell(r, q, d) for q, (_, d) in shown.items())] for r in found.results]
    return Summary(header, rows)


def spread(
    finals: Mapping[str, float], noun: str, dimension: Dimension, units: Units
) -> tuple[str, str]:
    """The largest less the least, and which those are."""
    known = {name: value for name, value in finals.items() if math.isfinite(value)}
    if len(known) < 2:
        return "–", f"Fewer than two {noun} give it."
    low, high = (pick(known, key=known.__getitem__) for pick in (min, max))
    ends = (f"{amount(known[name], dimension, units)} ({name})" for name in (low, high))
    size = amount(known[high] - known[low], dimension, units)
    own = CUSTOM_NAME in known
    return (
        size,
        f"{len(known) - own} {noun}{' and your own choice' * own}, from {' to '.join(ends)}.",
    )


def spread_within_range(
    found: LawResults, quantity: str, dimension: Dimension, units: Units
) -> str:
    """A law outside its range is often the one that sets the spread."""
    finals = found.finals(quantity)
    plain = [finals[r.name] for r in found.results if r.name in finals and not r.cautions]
    if len(plain) == len(finals):
        return ""
    said = f"Cautions stand below for {len(finals) - len(plain)} of them."
    if len(plain) < 2:
        return said
    return (
        f"{said} The other {len(plain)} span {amount(max(plain) - min(plain), dimension, units)}."
    )


def own_choice(member: Member) -> str:
    """Why the project's row is not that of any one law."""
    said = []
    for name, concrete in {part.spec.concrete: part.concrete for part in member.parts}.items():
        creep, shrinkage = (name_of(type(law)) for law in (concrete.creep, concrete.shrinkage))
        laws = creep if creep == shrinkage else f"creep by {creep} and shrinkage by {shrinkage}"
        said.append(f"“{name}” has {laws}")
    return (
        f"In your own choice, {'; '.join(said)}. Every other row puts one source in all the "
        "concretes, with none of your own values, so it can differ from yours even where it names "
        "a law that you use."
    )


def _as_it(name: str, caution: str) -> str:
    """A caution that starts with its law's name, to follow that name."""
    source = re.match(r"[A-Z]\S*(?: [A-Z\d]\S*)*(?= [a-z])", caution)
    return f"it{caution[source.end() :]}" if source and source[0] in name else caution


def remarks(laws: Iterable[LawCurve | LawResult], left_out: Mapping[str, str]) -> list[str]:
    found = []
    for law in laws:
        if isinstance(law, LawResult) and law.void:
            found.append(f"{law.name} is void, and not in the spread. {law.void}")
        if law.cautions:
            found.append(f"{law.name}: {'; '.join(_as_it(law.name, c) for c in law.cautions)}.")
    return found + [f"“{name}” is not drawn: {why}." for name, why in left_out.items()]


HEIGHT = 520  # with room for a dozen names


def _log_axis(title: str) -> dict[str, Any]:
    return axis(title, type="log", dtick=1, tickformat=",~g", showgrid=True)


def _trace(law: LawCurve | LawResult, x: Any, y: Any) -> Trace:
    """The project's law is heavy and solid. Each other has one pen on every chart."""
    keys = list(sources())
    index = 1 + (keys.index(law.key) if law.key in keys else len(keys))
    drawn = {"line": pen(0, 5.5), "zorder": 1} if law.in_project else {"line": pen(index, 2)}
    return line(label_of(law), x, y) | drawn


def laws_sketch(found: LawCurves, kind: Kind, units: Units) -> Sketch:
    title, dimension = SHOWN[kind]
    traces = [_trace(c, found.days, dimension.from_core(c.values, units)) for c in found.curves]
    across = _log_axis("Days under load" if kind == "creep" else "Age (days)")
    up = axis(with_unit(title, dimension, units), rangemode="tozero")
    return sketch(traces, across, up, HEIGHT)


def results_sketch(found: LawResults, quantity: str, title: str, time: TimeAxis) -> Sketch:
    traces = [_trace(r, *time.place(r.days, r.values[quantity])) for r in found.results]
    return time.sketch(traces, title, HEIGHT)


def _measured(part: ConcretePart, kind: str) -> tuple[str, Dimension]:
    if kind == "shrinkage":
        return "Shrinkage", MICROSTRAIN
    if part.concrete.creep_test and part.concrete.creep_test.specific_creep:
        return "Specific creep", COMPLIANCE
    return "Creep coefficient", NUMBER


def fit_sketch(part: ConcretePart, kind: str, units: Units) -> Sketch:
    """For the specimen, to the member's last day: most of that is beyond the readings."""
    fit: Fit = getattr(part.fits, kind)
    title, dimension = _measured(part, kind)
    last = max(fit.days.max(), part.conditions.final_age - fit.specimen.active_age)
    days = np.geomspace(min(fit.days.min(), 1.0), last, 80)
    law = dimension.from_core(fit.unscaled(days), units)
    traces = [
        line("The law, scaled", days, fit.scale * law, 0),
        line("The law as it stands", days, law, 1),
        points(
            "Readings",
            fit.days,
            dimension.from_core(fit.readings, units),
            2,
            symbol="circle",
            size=9,
        ),
    ]
    across = _log_axis("Days under load" if kind == "creep" else "Days of drying")
    up = axis(with_unit(f"{title} of the specimen", dimension, units), rangemode="tozero")
    return sketch(traces, across, up, 380)
