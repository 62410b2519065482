"""The calculation of a gradient's stresses at one section, which must reach the solved values."""

from dataclasses import dataclass

import numpy as np

from prestress_core.actions.temperature.effects import Effects
from prestress_core.actions.temperature.profiles import caveats, expansion_of
from prestress_core.actions.temperature.sections import HeatedSection
from prestress_core.base import units as u
from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Column, Sheet, plain
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.schedule import is_sudden
from prestress_core.section.geometry import Properties


@dataclass(frozen=True, eq=False)
class _Worked:
    """One case at one station. Its methods write their lines on the sheet."""

    effects: Effects
    section: HeatedSection
    station: int
    case: int
    w: Sheet

    def _line(self, symbol: str, formula: Value, solved: Value, *about: Value) -> Value:
        """A section that bends sideways needs three equations at once, so it shows their answer."""
        if self.effects.bends_sideways:
            return self.w.step(symbol, solved, *about)
        return self.w.step(symbol, self.w.confirm(formula, solved), *about)

    def profile(self) -> None:
        profile = self.section.profile
        self.w.tables[f"Temperatures in {self.effects.cases[self.case]}"] = [
            Column("Depth below the top", u.SIZE, tuple(profile.depths)),
            Column("Temperature", u.TEMPERATURE_CHANGE, tuple(profile.temperatures[self.case])),
        ]

    def bending(self) -> "_Bending":
        effects, w, at = self.effects, self.w, self.station
        first, origin = min(self.section.parts, key=lambda p: p.layer), effects.member.layout.origin
        w.section(f"The section in {effects.cases[self.case]}, on day {effects.day:.7g}")
        modulus = w.given("E", first.modulus(effects.day), u.STRESS, f"Modulus of {first.name}")
        transformed = Properties.of(effects.stiffness[at] / plain(modulus), origin)
        area = w.given("A", transformed.area, u.AREA, "Area, transformed to that modulus")
        inertia = w.given("I", transformed.inertia, u.INERTIA, "Its moment of inertia")
        w.given("z_{top}", self.section.top - transformed.y, u.SIZE, "The top, above the centroid")

        axial, sagging, _ = effects.forces[self.case, at]
        hogging, above = (
            -sagging - axial * (transformed.y - origin[1]),
            "Its moment about the centroid",
        )
        w.show("N_T", r"\int E\,\alpha\,T\,dA", "", axial, u.FORCE, "Force that would hold it")
        w.show("M_T", r"\int E\,\alpha\,T\,z\,dA", "", hogging, u.MOMENT, above)
        force, moment = w.given("N_T", axial, u.FORCE), w.given("M_T", hogging, u.MOMENT)
        strain = w.step(r"\varepsilon_0", force / (modulus * area), u.NUMBER, "Centroid's strain")
        solved, title = -effects.free_strain[self.case, at, 1], "Free curvature, hogging"
        curvature = self._line(r"\kappa", moment / (modulus * inertia), solved, u.CURVATURE, title)
        continuity = None
        if effects.is_restrained:
            title = "Continuity moment, sagging: what keeps the beam on its supports"
            continuity = w.given("M_c", effects.moments[self.case, at], u.MOMENT, title)
        return _Bending(transformed.y, modulus * inertia, strain, curvature, continuity)

    def stress(self, bending: "_Bending", part: ConcretePart, point: Array) -> Value:
        effects, section, w, y = self.effects, self.section, self.w, float(point[1])
        member, here = effects.member, (self.case, self.station - section.at[0], 0)
        depth = u.SIZE.text(section.top - y, member.project.units)
        w.section(f"Stress in {part.name}, {depth} below the top")
        modulus = w.given("E_c", part.modulus(effects.day), u.STRESS, "Its modulus")
        alpha = expansion_of(part.concrete, member.core.checks)
        alpha = w.given(r"\alpha", alpha, u.EXPANSION, "Its thermal expansion")
        z = w.given("z", y - bending.centroid, u.SIZE, "Height above the centroid")
        t = w.given("T", section.temperature(y)[self.case], u.TEMPERATURE_CHANGE, "Temperature")
        balanced = modulus * (bending.strain + bending.curvature * z - alpha * t)
        solved = effects.stress(section, part, point[None], free=True)[here]
        stress = self._line(r"\sigma_{self}", balanced, solved, u.STRESS, "Self-balanced stress")
        if bending.continuity is None:
            return stress
        total = stress - modulus * bending.continuity * z / bending.rigidity
        solved = effects.stress(section, part, point[None])[here]
        return self._line(r"\sigma_T", total, solved, u.STRESS, "With the continuity moment")


@dataclass(frozen=True)
class _Bending:
    centroid: float
    rigidity: Value
    strain: Value
    curvature: Value
    continuity: Value | None


def _write_notes(effects: Effects, w: Sheet) -> None:
    w.note("Tension is positive, and z is measured upward from the centroid.")
    if effects.bends_sideways:
        w.note(
            "The section also bends sideways, so its curvature and stresses are solved together."
        )
    for caveat in caveats(effects.member.core.checks):
        w.note(caveat)


def thermal_stress(
    effects: Effects, case: int, station: int, part: ConcretePart, point: Value, w: Sheet
) -> Value:
    """At one point of a part."""
    section = effects.section_at(station)
    assert section
    _write_notes(effects, w)
    worked = _Worked(effects, section, station, case, w)
    worked.profile()
    return worked.stress(worked.bending(), part, np.array(point))


def _camber(effects: Effects, case: int, w: Sheet) -> None:
    w.section("Along the member")
    bending = r"\left(\kappa - \frac{M_c}{E\,I}\right)" if effects.is_restrained else r"\kappa"
    title = "Camber; m is the moment from a unit downward load where it is measured"
    w.show(r"\delta", rf"\int {bending}\,m\,dx", "", effects.camber[case], u.SIZE, title)


def gradient_calculation(effects: Effects, case: int) -> Sheet:
    """At the member's focus: each part's stress at its faces, and at any peak between them."""
    member, w = effects.member, Sheet(effects.day, before=not is_sudden(effects.phase))
    w.follow_units(member.project.units)
    _write_notes(effects, w)
    if section := effects.section_at(member.focus):
        worked = _Worked(effects, section, member.focus, case, w)
        worked.profile()
        bending = worked.bending()
        for part in sorted(section.parts, key=lambda part: -part.geometry.top):
            stress = effects.down_the_middle(part, member.focus)[case]
            shown = sorted({0, int(stress.argmax()), int(stress.argmin()), len(stress) - 1})
            for point in section.points(part, sideways=False)[shown]:
                worked.stress(bending, part, point)
    if member.project.member.length and np.isfinite(effects.camber[case]):
        _camber(effects, case, w)
    return w
