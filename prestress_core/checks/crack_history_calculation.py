"""The calculation of each figure of a `CrackHistory`, on one day."""

from dataclasses import replace

import numpy as np

from prestress_core.base.sheet import Column, Sheet
from prestress_core.base.units import AREA, CURVATURE, LENGTH, NUMBER, SIZE, STRESS
from prestress_core.checks.crack_history import CrackHistory, crack_of
from prestress_core.checks.crack_width import LONG_LOAD
from prestress_core.engine.crack_calculation import write_tendon_at_crack
from prestress_core.history.cracks import open_share
from prestress_core.history.history import one
from prestress_core.results.camber import unit_load_weights
from prestress_core.results.places import camber_noun, position
from prestress_core.section.cracked_steps import CrackedSteps


def _width(cracks: CrackHistory, row: int, width: float, w: Sheet) -> None:
    w.section("Crack width")
    if not (sense := int(cracks.senses[row])):
        w.given("w_k", 0.0, SIZE, "Permanent loads hold no crack open here")
        return
    crack = crack_of(cracks.history, np.array([row]), np.array([cracks.station]), sense)
    if crack.is_held[0]:
        steps = CrackedSteps(crack.response, w)
        steps.long_term()
        steps.added_strain("Strain that brings these planes to equilibrium")
        crack.write_outermost_stress(steps)
    w.section("Crack width under permanent loads, by EN 1992-1-1, 7.3.4")
    w.confirm(crack.width(LONG_LOAD, w), width)


def _bar_stress(cracks: CrackHistory, row: int, stress: float, w: Sheet) -> None:
    history, at = cracks.history, cracks.station
    stresses = cracks.bar_stresses(history)
    bar = next(
        b for b in history.member.bars if b.name in stresses and stresses[b.name][row] == stress
    )
    level = (
        history.member.layout.origin[1] - bar.points[history.bar_stresses(bar)[row, at].argmax(), 1]
    )
    plane = history.bar_strain(bar)[row, at]
    w.section("Bar stress at the crack")
    strain = stress / bar.modulus
    if not history.member.bends_sideways:
        title = f"Strain at the reference level since {bar.name} was bonded"
        strain = w.given(r"\varepsilon_O", plane[0], NUMBER, title)
        curvature = w.given(r"\psi", plane[1], CURVATURE, "Curvature since then")
        strain = strain + curvature * w.given("y", level, SIZE, "Its depth below that level")
    strain = w.step(r"\varepsilon_s", strain, NUMBER, "Its strain, with creep and shrinkage")
    found = w.confirm(w.given("E_s", bar.modulus, STRESS) * strain, stress)
    w.step("f_s", found, STRESS, f"Stress in {bar.name} at the crack")


def _tendon_stress(cracks: CrackHistory, row: int, stress: float, w: Sheet) -> None:
    stresses = cracks.tendon_stresses(cracks.history)
    name = next(name for name in stresses if stresses[name][row] == stress)
    before = cracks.tendon_stresses(cracks.history.uncracked)[name][row]
    w.section("Tendon stress at the crack")
    write_tendon_at_crack(name, before, stress, w)


def _length(cracks: CrackHistory, row: int, length: float, w: Sheet) -> None:
    history, stations = cracks.history, cracks.history.member.stations
    assert history.cracks
    shares = open_share(history.member, history.cracks)[row]
    used = np.flatnonzero(shares * stations.weights)
    w.section("Cracked length")
    w.confirm(shares[used] @ stations.weights[used], length)
    title = "Length over which permanent loads hold cracks open"
    w.show("L_{cr}", r"\sum_i s_i L_i", "", length, LENGTH, title, "see the table" * bool(length))
    if length:
        w.tables["The length L that each section stands for, and its share s with open cracks"] = [
            Column("x", LENGTH, tuple(stations.x[used])),
            Column("L", LENGTH, tuple(stations.weights[used])),
            Column("s", NUMBER, tuple(shares[used])),
        ]


def _camber(cracks: CrackHistory, row: int, uncracked: float, w: Sheet) -> None:
    member, curvature = cracks.history.member, cracks.linear.bending[row, :, 1]
    title, weights = f"{camber_noun(member)} if uncracked", unit_load_weights(member)
    w.section(title)
    formula = r"\iint \kappa_1\, dx^2 + \text{the movements at joints and supports}"
    columns = [Column("x", LENGTH, tuple(member.stations.x))]
    if weights is not None:
        formula = r"\sum_i \kappa_{1,i} W_i"
        w.confirm(curvature @ weights, uncracked, np.abs(curvature * weights).sum())
        columns.append(Column("W", AREA, tuple(weights)))
    w.show(r"\Delta_1", formula, "", uncracked, SIZE, title, "see the table")
    columns.append(Column("κ₁", CURVATURE, tuple(curvature)))
    w.tables["Curvature κ₁ by the linear analysis, in which nothing cracks"] = columns


def write_cracks(cracks: CrackHistory, sheet: Sheet) -> None:
    """Each figure's line has that figure's key."""
    if (row := cracks.result.row(sheet.day, sheet.before)) is None:
        return
    member = cracks.history.member
    place = f", at {position(member, cracks.station)}" * (member.stations.kind != "section")
    for figure, write, where in (
        ("crack_width", _width, place),
        ("bar_stress_at_crack", _bar_stress, place),
        ("tendon_stress_at_crack", _tendon_stress, place),
        ("cracked_length", _length, ""),
        ("camber_uncracked", _camber, ""),
    ):
        if np.isfinite(value := float(cracks.in_core_units(figure, one(row))[0])):
            w = replace(sheet, index=(0,), lines=[])
            write(cracks, row, value, w)
            w.mark(figure)
            # Its section need not be that of the other lines, so it says where it is.
            sheet.lines += [replace(line, heading=w.heading + where) for line in w.lines]
