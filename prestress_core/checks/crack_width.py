"""The cracks of a cracked section: how deep, the steel that holds them, and how wide by EN 1992."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import AREA, MPA, NUMBER, SIZE, STRESS
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Cracks
from prestress_core.checks.cracking import tensile_strengths
from prestress_core.checks.sections import Sections
from prestress_core.member.member import Member
from prestress_core.project.items import STRANDS, Pretensioned, Tendon
from prestress_core.section.cracked import Response
from prestress_core.section.cracked_steps import CrackedSteps
from prestress_core.section.ultimate import FlexuralSection

SHORT_LOAD, LONG_LOAD = 0.6, 0.4  # kt
IN_CONCRETE, IN_GROUT = 0.6, 0.5  # ξ of strand: Table 6.2, from memory
K_2, K_3, K_4 = 0.5, 3.4, 0.425  # of Eq. 7.11: for bending, and as recommended
SAME_LAYER = 0.02  # of the depth


def _tendon_facts(tendon: Tendon) -> tuple[float, float, float, float]:
    """Diameter, number, spacing and bond ratio ξ. A post-tensioned tendon is one bundle."""
    if not isinstance(tendon, Pretensioned):
        return 1.6 * tendon.core_area**0.5, 1.0, np.nan, IN_GROUT
    diameter = STRANDS[tendon.strand][0] if tendon.strand else np.nan
    return diameter, tendon.count or np.nan, np.nan, IN_CONCRETE


def _facts(member: Member) -> Array:
    """[4, fibre], with NaN for what is not known."""
    facts = [_tendon_facts(spec) for spec in member.tendons.specs]
    for bar in member.bars:
        spec = member.core.bars[bar.name]
        diameter, spacing = spec.diameter or np.nan, spec.spacing or np.nan
        facts += [(diameter, a / (np.pi * diameter**2 / 4), spacing, 1.0) for a in bar.fibres[1]]
    return np.array(facts).reshape(-1, 4).T


@dataclass(frozen=True, eq=False)
class Crack:
    """Arrays are [section]. Depths are measured upright, from the compressed face."""

    sections: Sections
    section: FlexuralSection
    response: Response

    @cached_property
    def depth(self) -> Array:
        """Of the deepest concrete in compression; with a tilted axis, on the centre line."""
        sections, section, planes = self.sections, self.section, self.response.planes
        across = sections.gross[:, :, 0, 2].sum(axis=1) / sections.gross[:, :, 0, 0].sum(axis=1)
        on_centre = planes[..., 0] + planes[..., 2] * across[:, None]
        stress = on_centre[..., None, None] + planes[..., 1, None, None] * sections.sides[..., 1]
        levels = section.sense * sections.sides[..., 1] - section.face[:, None, None, None]
        share = np.clip(ratio(stress[..., 0], stress[..., 0] - stress[..., 1]), 0.0, 1.0)
        cut = levels[..., 0] + share * (levels[..., 1] - levels[..., 0])
        reached = np.where(stress < 0, levels, cut[..., None])
        return np.asarray(reached.max((1, 2, 3), where=(stress < 0).any(3)[..., None], initial=0.0))

    @cached_property
    def holding(self) -> Mask:
        """[section, fibre]: the bonded steel that crosses the cracks."""
        return np.asarray(self.sections.steel.bonded & (self.response.past_decompression > 0))

    @cached_property
    def is_held(self) -> Mask:
        return np.asarray(self.holding.any(axis=1))

    @cached_property
    def outermost(self) -> Indices:
        """The fibre nearest the cracked face."""
        return np.asarray(np.where(self.holding, self.section.depths, -np.inf).argmax(axis=1))

    def of_outermost(self, values: Value) -> Array:
        whole = np.broadcast_to(values, self.holding.shape)
        return np.asarray(whole[np.arange(len(whole)), self.outermost])

    @property
    def outermost_names(self) -> Array:
        """They are empty where no steel holds the cracks."""
        if not self.is_held.any():
            return np.full(len(self.sections), "")
        return np.where(self.is_held, self.of_outermost(np.array(self.sections.steel.names)), "")

    def write_outermost_stress(self, steps: CrackedSteps) -> None:
        name = self.outermost_names[0]
        steps.w.section(f"Stress in {name}, the steel nearest the cracked face")
        (steps.steel_stress if self._is_reinforced else steps.past_decompression)(
            int(self.outermost[0])
        )

    @property
    def _is_reinforced(self) -> bool:
        """With no tendons, the codes take the bars' own stress, and leave shrinkage out."""
        return not len(self.sections.member.tendons)

    @property
    def stress_title(self) -> str:
        return "Steel stress" if self._is_reinforced else "Steel stress beyond decompression"

    @cached_property
    def _facts(self) -> Array:
        return _facts(self.sections.member)

    @cached_property
    def cracks(self) -> Cracks:
        """Only where it `is_held`."""
        sections, steel = self.sections, self.sections.steel
        prestressed = sections.of_parts(part.is_prestressed for part in sections.member.parts)
        response = self.response
        stress = response.steel_stress if self._is_reinforced else response.past_decompression
        return Cracks(
            np.maximum(self.of_outermost(stress), 1e-9),
            self.section.height - self.of_outermost(self.section.depths),
            self.of_outermost(self._facts[0]),
            self.section.height,
            self.of_outermost(steel.is_tendon) > 0,
            np.asarray((self.holding & ~steel.is_tendon).any(axis=1)),
            self.section.reversed.at_face(prestressed) > 0,
        )

    @cached_property
    def spacing(self) -> Array:
        """Of the outermost steel: as stated, or else evenly over the width at its level."""
        section, level = self.section, self.of_outermost(self.section.depths)
        near = SAME_LAYER * section.height
        beside = self.holding & (section.depths >= (level - near)[:, None])
        even = ratio(
            section.width_at(level), np.where(beside, self._facts[1], 0.0).sum(axis=1), np.nan
        )
        stated = self.of_outermost(self._facts[2])
        return np.where(np.isnan(stated), even, stated)

    def _steel_ratio(self, w: Sheet) -> tuple[Value, Array]:
        """ρp,eff of Eq. 7.10, and the diameter by Eq. 7.12. Steel of the outermost kind gives that
        and d; a bar of no stated size is left out."""
        section, steel, cracks = self.section, self.sections.steel, self.cracks
        diameters, xi = self._facts[0], self._facts[3]
        leading = self.holding & (steel.is_tendon == cracks.of_strand[:, None])
        h = w.given("h", section.height, SIZE, "Depth of the section")
        d = w.given(
            "d", section.total(leading)[1], SIZE, "Depth of the steel that holds the cracks"
        )
        x = w.given("x", self.depth, SIZE, "Depth in compression")
        deep = np.minimum(np.minimum(2.5 * (h - d), (h - x) / 3), h / 2)
        deep = plain(w.step("h_{c,ef}", deep, SIZE, "Effective depth in tension", "7.3.2(3)"))
        from_face = section.height[:, None] - section.depths
        inside = self.holding & (
            from_face < np.maximum(deep, 1.001 * cracks.to_centre)[:, None] - 1e-9
        )
        inside &= steel.is_tendon | np.isfinite(diameters)
        alike = np.nan_to_num(steel.area * (inside & leading) / diameters)
        mixed = ratio((alike * np.nan_to_num(diameters)).sum(axis=1), alike.sum(axis=1))
        diameter = np.where(cracks.of_strand | (mixed == 0), cracks.diameter, mixed)
        largest_bar = np.where(inside & ~steel.is_tendon, diameters, 0.0).max(axis=1, keepdims=True)
        lost = np.clip((self._at_face_mpa - 50) / 40, 0.0, 0.5)  # by grout, from C50 to C70
        xi = xi * (1 - lost[:, None] * (xi == IN_GROUT))
        xi_1_squared = np.where(largest_bar > 0, xi * largest_bar / diameters, xi)
        counted = steel.area * inside * np.where(steel.is_tendon, np.nan_to_num(xi_1_squared), 1.0)
        title = "Bars in it, and ξ1² of its tendons"
        area = w.given("A_{s,eff}", np.maximum(counted.sum(axis=1), 1e-12), AREA, title)
        concrete = np.maximum(section.reversed.area_within(deep), 1e-9)
        concrete = w.given("A_{c,eff}", concrete, AREA, "Its concrete")
        return w.step(r"\rho", area / concrete, NUMBER, "Ratio of steel", "Eq. 7.10"), diameter

    @cached_property
    def _at_face_mpa(self) -> Array:
        return np.asarray(self.section.reversed.at_face(self.sections.strength) / MPA)

    def _held_width(self, duration: Value, w: Sheet) -> Array:
        sections, far, cracks = self.sections, self.section.reversed, self.cracks
        (rho, diameter), parts = self._steel_ratio(w), sections.member.parts
        fctm = [
            CODES["eurocode-2"].cracking.tensile_strength(p.concrete.strength, p.conditions)
            for p in parts
        ]
        stated = sections.of_parts(part.concrete.tensile_strength is not None for part in parts)
        tensile = np.where(stated > 0, tensile_strengths(sections), np.inf)
        tensile = np.minimum(tensile, sections.of_parts(fctm))
        modulus = self.of_outermost(sections.steel.modulus)
        strain = strain_difference(
            w.given(r"\sigma_s", cracks.stress, STRESS, self.stress_title),
            w.given("k_t", duration, NUMBER, "0.6 for a short load, 0.4 for a long one"),
            w.given("f_{ct}", far.at_face(tensile), STRESS, "fctm, or any lower stated strength"),
            rho,
            w.given("E_s", modulus, STRESS),
            w.given("E_c", far.at_face(sections.modulus), STRESS),
            w,
        )
        cover = w.given("c_c", cracks.to_centre - cracks.diameter / 2, SIZE, "Clear cover")
        k_1 = w.given("k_1", np.where(cracks.of_strand, 1.6, 0.8), NUMBER, "1.6 for strand")
        diameter = w.given(
            r"\phi", diameter, SIZE, "Diameter of the steel; Eq. 7.12 if it is mixed"
        )
        by_bond = crack_spacing(cover, k_1, diameter, rho)
        by_depth = self._unheld_spacing(w)
        # Eq. 7.11 is meant for steel near the face; for a deep duct it outgrows the upper bound.
        deep_duct = (self.of_outermost(self._facts[3]) == IN_GROUT) & (
            plain(by_bond) > plain(by_depth)
        )
        close = (self.spacing <= 5 * cracks.to_centre) & ~deep_duct
        if w.on and not close[0]:
            w.note("The steel is far apart, or a duct far from the face, so Eq. 7.14 applies.")
        apart = (by_bond if close[0] else by_depth) if w.on else np.where(close, by_bond, by_depth)
        apart = w.step("s_{r,max}", apart, SIZE, "Crack spacing", "Eqs. 7.11 and 7.14")
        width = plain(w.step("w_k", apart * strain, SIZE, "Crack width", "Eq. 7.8"))
        return np.where(np.isnan(cracks.diameter), np.nan, width)

    def _unheld_spacing(self, w: Sheet) -> Value:
        return 1.3 * (w.given("h", self.section.height, SIZE) - w.given("x", self.depth, SIZE))

    def _unheld_width(self, w: Sheet) -> Array:
        """With no bonded steel, the crack takes all the strain of the face."""
        sections = self.sections
        strains = sections.at_corners(
            sections.strain + sections.crept + self.response.strain[:, None]
        )
        strain = np.maximum(np.nanmax(strains, axis=(1, 2)), 0.0)
        strain = w.given(r"\varepsilon", strain, NUMBER, "Strain at the face; no steel is bonded")
        width = w.step("w_k", self._unheld_spacing(w) * strain, SIZE, "Crack width", "Eq. 7.14")
        return np.asarray(plain(width))

    def width(self, duration: Value, w: Sheet) -> Array:
        """NaN where the diameter of the outermost steel is not known. A sheet takes one section."""
        if not self.is_held.any():
            return self._unheld_width(w)
        held = self._held_width(duration, w)
        return np.where(self.is_held, held, self._unheld_width(Sheet()))


def strain_difference(
    sigma_s: Value, k_t: Value, f_ct: Value, rho: Value, e_s: Value, e_c: Value, w: Sheet
) -> Value:
    """Gives εsm - εcm, by EN 1992-1-1 Eq. 7.9."""
    stiffened = sigma_s - k_t * f_ct / rho * (1 + e_s / e_c * rho)
    strain, title = np.maximum(stiffened, 0.6 * sigma_s) / e_s, "Mean strain of steel less concrete"
    return w.step(r"\Delta\varepsilon", strain, NUMBER, title, "Eq. 7.9")


def crack_spacing(cover: Value, k_1: Value, diameter: Value, rho: Value) -> Value:
    """Gives sr,max in bending, by EN 1992-1-1 Eq. 7.11."""
    return K_3 * cover + K_2 * K_4 * k_1 * diameter / rho
