"""Camber at each stage: always from an analysis in time, with the PCI multipliers beside it."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Column, Sheet
from prestress_core.base.units import AREA, CURVATURE, LENGTH, SIZE
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.results.multipliers import by_multipliers
from prestress_core.results.places import camber_datum, camber_noun, camber_place
from prestress_core.results.result import Result
from prestress_core.results.stages import Stage, stages, with_day


@dataclass(frozen=True)
class Cambers:
    """As `Result.camber` has them. Upward is positive, in the project's units."""

    by: str  # to follow the word 'by'
    values: list[tuple[Stage, float]]
    multipliers: dict[Stage, float]  # empty where they do not apply


def camber_method(method: str) -> str:
    """A design code's losses give no curvatures, so the time-step method gives its camber."""
    return "ghali" if METHODS[method].total_name else method


def camber_source(result: Result) -> Result:
    """The result by `camber_method`. Only where there is no camber at all does it give none."""
    stands_in = camber_method(result.method) != result.method
    if stands_in and result.time_step and result.member.stations.kind != "section":
        with suppress(NotApplicableError):
            return result.time_step()
    return result


def camber_by(method: str) -> str:
    """To follow the word 'by'."""
    label, source = METHODS[method].label, METHODS[camber_method(method)].label
    return label if source == label else f"{source}, as {label} gives none"


def unit_load_weights(member: Member) -> Array | None:
    """[station]: Simpson's weights times the moment from a unit upward load at midspan or tip.

    None if a joint's kink, or a support's own turn, also moves that place.
    """
    stations, x = member.stations, member.stations.x
    if stations.kind == "cantilever":
        return (stations.length - x) * stations.weights
    start, end = x[list(member.span or (0, 0))]
    if member.span is None or any(start < m.at < end for m in member.structure.scheme.modes):
        return None
    return np.asarray(-np.maximum(np.minimum(x - start, end - x), 0.0) / 2 * stations.weights)


def _integrated(result: Result, w: Sheet) -> list[tuple[Stage, float]]:
    member, history = result.member, result.history
    place, weights = camber_place(member), unit_load_weights(member)
    w.section(f"Camber {place}, by {METHODS[result.method].label}")
    columns, table = [Column("x", LENGTH, tuple(member.stations.x))], "Curvature κ"
    formula = r"\iint \kappa\, dx^2 + \text{the movements at joints and supports}"
    if weights is not None:
        columns.append(Column("W", AREA, tuple(weights)))
        table += f", and Simpson's weight W on it for camber {place}"
        formula = r"\int \kappa\, m\, dx = \sum_i \kappa_i W_i"
    by_stage = []
    for stage in with_day(stages(member), w.day, w.before):
        row = result.row(stage.day, stage.before)
        if row is None or np.isnan(camber := float(history.camber[row])):
            continue
        by_stage.append((stage, camber))
        if w.on:
            curvature = history.bending[row, :, 1]
            columns.append(Column(f"κ, {stage.when}", CURVATURE, tuple(curvature)))
            if weights is not None:
                w.confirm(curvature @ weights, camber, np.abs(curvature * weights).sum())
            title = f"{stage.title_of(camber_noun(member))} ({stage.when})"
            w.show(r"\Delta", formula, "", camber, SIZE, title, "see the table")
            w.mark(f"camber-{stage.key}")
    used = np.flatnonzero(member.stations.weights if weights is None else weights)
    w.tables[table] = [replace(c, values=tuple(c.values[i] for i in used)) for c in columns]
    return by_stage


def multiplier_cambers(result: Result, w: Sheet | None = None) -> dict[Stage, float]:
    """In the project's units; empty where the multipliers do not apply."""
    try:
        estimates = by_multipliers(result, w or Sheet())
    except NotApplicableError:
        return {}
    return {stage: SIZE.from_core(value, result.units) for stage, value in estimates}


def cambers(result: Result, w: Sheet | None = None) -> Cambers | None:
    """None for a section-only member."""
    w, source = w or Sheet(), camber_source(result)
    if not source.gives("deflection"):
        return None
    if datum := camber_datum(result.member):
        w.note(datum)
    values = [(stage, SIZE.from_core(v, result.units)) for stage, v in _integrated(source, w)]
    return Cambers(camber_by(result.method), values, multiplier_cambers(result, w))
