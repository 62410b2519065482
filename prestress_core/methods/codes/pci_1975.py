"""The general method of the PCI Committee on Prestress Losses, 1975.

The report itself was not at hand: these tables are unconfirmed. The steps are the report's fewest
(30 days, one year, end of life) and one more at each change of load. A day inside a step is
reached from that step's start.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import DAYS, NUMBER, STRESS
from prestress_core.history.history import History, find_row
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.materials.magura import log_hours, pci_divisor
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import SHORTEST_LIFE, LossTerm, code_history
from prestress_core.methods.codes.girder import Girder

Table = tuple[tuple[float, ...], tuple[float, ...]]  # days, and shares of the ultimate value

SIZES = (1, 2, 3, 4, 5, 6)
SCF = (1.05, 0.96, 0.87, 0.77, 0.68, 0.68)
SSF = (1.04, 0.96, 0.86, 0.77, 0.69, 0.60)
MCF = ((3, 5, 7, 10, 20, 30, 40), (1.14, 1.07, 1.00, 0.96, 0.84, 0.72, 0.60))
AUC = (
    (0, 1, 2, 5, 7, 10, 20, 30, 60, 90, 180, 365),
    (0, 0.08, 0.15, 0.18, 0.23, 0.24, 0.30, 0.35, 0.45, 0.51, 0.61, 0.74),
)
AUS = (
    (0, 1, 3, 5, 7, 10, 20, 30, 60, 90, 180, 365),
    (0, 0.08, 0.15, 0.20, 0.22, 0.27, 0.36, 0.42, 0.55, 0.62, 0.68, 0.86),
)
SOURCE = "PCI 1975, Chapter 2"


def _share(table: Table, days: Value, life: float) -> Array:
    """Linear between the table's days; from one year to the end of life, linear in log time."""
    beyond = np.log(np.maximum(days, 365) / 365) / np.log(max(life, SHORTEST_LIFE) / 365)
    return np.asarray(np.interp(days, *table) + (1 - table[1][-1]) * beyond)


def _relaxation(g: Girder, w: Sheet, stress: Value, start: Value, end: Value) -> Value:
    t1 = w.given("t_1", start - g.stressed_day, DAYS, "Start, from stressing")
    t = w.given("t", end - g.stressed_day, DAYS, "End, from stressing")
    strength = w.given("f_{py}", g.yield_strength)
    rate = stress * np.maximum(stress / strength - 0.55, 0.05)
    loss = rate * (log_hours(t) - log_hours(t1)) / pci_divisor(g.strand.kind)
    return w.step("RET", loss, STRESS, "Relaxation", SOURCE)


def _ultimate_losses(g: Girder) -> tuple[float, float]:
    """Creep per unit of concrete stress, and shrinkage, each with its factors."""
    w, c = g.w, g.part.conditions
    w.section("Ultimate values")
    start = 63 if c.curing == "steam" else 76 if c.lightweight else 95
    ucr = np.maximum(start - 20 * g.modulus / 1000, 11)
    ucr = w.step("UCR", ucr, NUMBER, "Ultimate creep", SOURCE)
    ush = 41 - 10 * g.modulus / 1000 if c.lightweight else 27 - 3 * g.modulus / 1000
    ush = w.step("USH", np.maximum(ush, 12), STRESS, "Ultimate shrinkage", SOURCE)
    size = c.volume_to_surface
    scf = w.given("SCF", np.interp(size, SIZES, SCF), NUMBER, "Size factor for creep")
    ssf = w.given("SSF", np.interp(size, SIZES, SSF), NUMBER, "Size factor for shrinkage")
    mcf = np.interp(c.transfer_age, *MCF) if c.curing == "moist" else 1.0
    mcf = w.given("MCF", mcf, NUMBER, "Factor for age and curing")
    creep = w.step("C", ucr * scf * mcf, NUMBER, "Creep loss per ksi")
    return plain(creep), plain(w.step("S", ush * ssf, STRESS, "Shrinkage loss"))


def _cautions(g: Girder) -> Iterator[str]:
    c = g.part.conditions
    if not SIZES[0] <= c.volume_to_surface <= SIZES[-1]:
        yield "V/S is outside its tables (1 to 6 in, 25 to 152 mm); the nearest entry is used."
    if c.curing == "moist" and not 3 <= c.transfer_age <= 40:
        yield "The age at transfer is outside its table (3 to 40 days); the nearest entry is used."
    if c.curing == "moist" and c.curing_days > 7:
        yield "Its creep values are for at most 7 days of moist curing."
    if g.strand.kind == "bar":
        yield "It has no relaxation for bars; that of stress-relieved strand is used."
    if g.end_day - g.transfer_day < SHORTEST_LIFE:
        yield "Its ultimate values are taken to be reached five years after transfer."


def _one_step(
    g: Girder, w: Sheet, ultimate: tuple[float, float], stress: Array, start: float, ends: Array
) -> Array:
    """[cause, end, station]: creep, shrinkage and relaxation from the stress at a step's start."""
    f_st = w.given("f_{st}", stress, STRESS, "Steel stress at the start")
    loads = g.load_planes[g.stage_days <= start].sum(axis=0)
    loads = w.given("f_{cl}", g.at_mean_steel(loads), STRESS, "Tension at the steel from loads")
    f_c = g.prestress_stress(f_st) - loads
    f_c = w.step("f_c", f_c, STRESS, "Concrete compression at the steel")

    def share(name: str, table: Table, since: float) -> Value:
        now, then = (_share(table, day - since, g.end_day - since) for day in (ends, start))
        return w.given(rf"\mathrm{{{name}}}(t)", now) - w.given(rf"\mathrm{{{name}}}(t_1)", then)

    cured = g.part.spec.cast_day + g.part.spec.cured_for
    creep = w.given("C", ultimate[0]) * share("AUC", AUC, g.transfer_day) * f_c
    creep = w.step("CR", creep, STRESS, "Creep", SOURCE)
    shrinkage = w.given("S", ultimate[1]) * share("AUS", AUS, cured)
    shrinkage = w.step("SH", shrinkage, STRESS, "Shrinkage", SOURCE)
    relaxation = _relaxation(g, w, f_st, start, ends)
    return np.array(np.broadcast_arrays(*map(plain, (creep, shrinkage, relaxation))))


def _over_time(g: Girder, stress: Array, day: Array, until: float) -> Array:
    """[cause, row, station]: the steps added up. Their calculation is written as far as `until`."""
    ultimate = _ultimate_losses(g)
    fixed = g.transfer_day + np.array([0.0, 30.0, 365.0])
    edges = np.unique([*fixed[fixed < g.end_day], *g.later_load_days, g.end_day])
    losses, so_far = np.zeros((3, len(day), len(stress))), np.zeros((3, 1, len(stress)))
    for start, end in pairwise(edges):
        rows = (day > start) & (day <= end)
        ends = np.append(day[rows], end)
        w = g.w if start < until else Sheet()
        w.index = (int(np.searchsorted(ends, min(until, end))), g.member.focus)
        w.section(f"Day {start:.6g} to day {min(until, end):.6g}")
        added = _one_step(g, w, ultimate, stress, start, ends[:, None])
        losses[:, rows] = so_far + added[:, :-1]
        so_far, stress = so_far + added[:, -1:], stress - added[:, -1].sum(axis=0)
    return losses


def _write_total(g: Girder, row: int, immediate: Array, elastic: Value, *later: Array) -> None:
    """`later` are creep, shrinkage and all relaxation, each [row, station]."""
    w = g.w
    w.section("Total")
    w.index = (row, g.member.focus)
    creep, shrinkage, relaxation = map(w.given, (r"\Sigma CR", r"\Sigma SH", r"\Sigma RET"), later)
    total = elastic + (relaxation + creep + shrinkage)
    total = total if g.pretensioned else w.given("FR + ANC", immediate) + total
    w.step("TL", total, STRESS, "Total loss, as the report states it", SOURCE)


def analyse(member: Member, w: Sheet) -> History:
    g = Girder(member, w, modulus_from_strength)
    steps = member.steps
    day, phase = steps.day[steps.shown], steps.phase[steps.shown]
    row = None if w.day is None else find_row(day, phase, w.day, w.before)

    w.section("Before transfer")
    waited = np.clip(day, g.stressed_day, g.transfer_day)[:, None]
    on_bed = _relaxation(g, Sheet(), plain(g.anchored), g.stressed_day, waited)
    before = g.anchored
    if g.pretensioned:
        before = before - _relaxation(g, w, before, g.stressed_day, g.transfer_day)
        before = w.step("f_{st}", before, STRESS, "Steel stress before transfer")
    shortening = g.shorten(before, SOURCE, symbol="f_{cr}")
    until = -np.inf if row is None else day[row]
    creep, shrinkage, relaxation = _over_time(g, plain(before - shortening.loss), day, until)

    immediate = g.mean(member.tendons.friction + member.tendons.anchor_set)
    if row is not None and phase[row] >= member.tendons.acting_phase.min():
        _write_total(g, row, immediate, shortening.loss, creep, shrinkage, relaxation + on_bed)
    terms = [
        LossTerm("ES", "Elastic shortening", shortening.loss),
        LossTerm("CR", "Creep", creep[-1]),
        LossTerm("SH", "Shrinkage", shrinkage[-1]),
        LossTerm("RET", "Relaxation, from stressing", relaxation[-1] + on_bed[-1]),
    ]
    if not g.pretensioned:
        terms.insert(0, LossTerm("FR + ANC", "Friction and anchor set", immediate))
    causes = {
        "bed_relaxation": on_bed,
        "creep": creep,
        "shrinkage": shrinkage,
        "relaxation": relaxation,
    }
    return code_history(
        g,
        shortening,
        causes,
        terms,
        rows=(day, phase),
        in_total=(*causes, "elastic", "friction", "anchor_set"),
        continuous=True,
        cautions=tuple(_cautions(g)),
    )
