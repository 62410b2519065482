"""The calculation of a cracked section: its fibres, their equilibrium, and the mean curvature."""

import numpy as np

from prestress_core.base import units as u
from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Column, Sheet
from prestress_core.engine.crack_record import CrackRecord
from prestress_core.engine.tension import SUSTAINED, distribution_coefficient
from prestress_core.history.history import History, one
from prestress_core.member.schedule import stage_of

MOST_FIBRES_SHOWN, MOST_STEELS_SHOWN = 140, 6
UNBALANCED = 1e3  # times the forces: what is left in open cracks is round-off beside that


def _concrete(history: History, record: CrackRecord, step: int, w: Sheet) -> Array:
    """Tabulates the fibres, and gives their force and moment."""
    member, fibres = history.member, record.fibres
    at = int(np.searchsorted(fibres.at, member.focus))
    stress, opening = record.at_focus[:, step]
    arms, areas = fibres.lever[:, 0, at], fibres.area[:, at]
    for layer, number in enumerate(fibres.part[:, at].tolist()):
        part, there = member.parts[number], np.flatnonzero(areas[layer])
        if stress[layer].any() and len(there) <= MOST_FIBRES_SHOWN:
            used = layer, there[arms[layer, there, 1].argsort()]
            w.tables[f"Fibres of {part.name} at the crack; a negative area is steel or a duct"] = [
                Column("y", u.SIZE, tuple(arms[used][:, 1])),
                Column("Area", u.AREA, tuple(areas[used])),
                Column("Stress", u.STRESS, tuple(stress[used].round(5))),
                Column("Strain in the crack", u.NUMBER, tuple(opening[used])),
            ]
    return np.asarray(np.einsum("lf,lfa->a", areas * stress, arms)[:2])


def write_tendon_at_crack(name: str, uncracked: float, at_crack: float, w: Sheet) -> None:
    stress = w.given("f_{p1}", uncracked, u.STRESS, f"Stress in {name}, uncracked")
    title = "Its gain at the crack, net of the relaxation that this adds"
    stress = stress + w.given(r"\Delta f_p", at_crack - uncracked, u.STRESS, title)
    w.step("f_{p2}", stress, u.STRESS, f"Stress in {name} at the crack")


def _steel(history: History, row: int, w: Sheet) -> Array:
    """Writes the stresses at the crack, and gives their force and moment."""
    member, at, tendons = history.member, history.member.focus, history.member.tendons
    acting = tendons.present[at] & tendons.acting(history.phase[row])
    before, after = (
        h.each_tendon("tendon_stress", one(row), one(at))[0, 0] * acting
        for h in (history.uncracked, history)
    )
    for k in np.flatnonzero(acting)[:MOST_STEELS_SHOWN]:
        write_tendon_at_crack(tendons.names[k], before[k], after[k], w)
    forces: Array = (after * tendons.area_in(history.phase[row], at)) @ tendons.lever[at]
    for number, bar in enumerate(member.bars):
        if np.isfinite(plane := history.bar_strain(bar)[row, at]).all():
            forces += bar.modulus * bar.moments @ plane
            if number < MOST_STEELS_SHOWN:
                title = f"Strain of {bar.name} at the crack, since it was bonded"
                strain = w.given(
                    r"\varepsilon_s", bar.moments[0] @ plane / bar.area, u.NUMBER, title
                )
                stress = w.given("E_s", bar.modulus, u.STRESS) * strain
                w.step("f_s", stress, u.STRESS, f"Stress in {bar.name} at the crack")
    return forces[:2]


def write_crack(history: History, record: CrackRecord, row: int, step: int, w: Sheet) -> None:
    member, at, cracks = history.member, history.member.focus, history.cracks
    assert cracks and history.strain is not None and history.uncracked.strain is not None
    if not cracks.zeta[row, at]:
        return
    here: Value = one(row), one(at)
    w.section(f"At a crack, on day {history.day[row]:.6g}")
    zone = " The zone in compression does not grow between events." if record.fixed_zone else ""
    w.note(
        "The steps so far are for the uncracked section, state 1. The same steps, under the same "
        "forces, give state 2 from fibres that keep their own creep and take no tension once "
        f"cracked.{zone} y is measured down from the reference level."
    )
    depth = history.values("compressed_depth", "", *here)[0, 0]
    w.given("c", depth, u.SIZE, "Depth in compression, by iteration")
    w.mark("compressed_depth")
    concrete, steel = _concrete(history, record, step, w), _steel(history, row, w)
    axial = np.cumsum(member.applied[:, at, 0])[stage_of(history.phase[row])]
    applied = axial, history.values("moment", "", *here)[0, 0]
    for k, (name, dimension) in enumerate((("N", u.FORCE), ("M", u.MOMENT))):
        total = w.given(f"{name}_c", concrete[k], dimension, "Of the fibres of concrete")
        total = total + w.given(f"{name}_s", steel[k], dimension, "Of the steel")
        total = w.confirm(total, applied[k], UNBALANCED * np.abs([concrete, steel]).max())
        w.step(rf"\Sigma {name}", total, dimension, "Equal to that of the loads and reactions")

    w.section("Tension stiffening")
    live = ", with the live load in service" if member.core.checks.has_live_load else ""
    title = f"Greatest uncracked tension so far{live}, over the tensile strength"
    overstress = w.given("r", cracks.overstress[row, at], u.NUMBER, title)
    beta = w.given(r"\beta", SUSTAINED, u.NUMBER, "For a load that lasts or is repeated")
    zeta = w.confirm(distribution_coefficient(overstress, beta), cracks.zeta[row, at])
    zeta = w.step(r"\zeta", zeta, u.NUMBER, "Distribution coefficient", "EN 1992-1-1, Eq. 7.19")
    w.mark("zeta")
    first = history.uncracked.strain[row, at, 1]
    first = w.given(r"\psi_1", first, u.CURVATURE, "Curvature, uncracked")
    second = w.given(r"\psi_2", cracks.strain[row, at, 1], u.CURVATURE, "Curvature at the crack")
    mean = w.confirm((1 - zeta) * first + zeta * second, history.strain[row, at, 1])
    w.step(r"\psi", mean, u.CURVATURE, "Mean curvature", "EN 1992-1-1, Eq. 7.18")
    w.mark("curvature")
