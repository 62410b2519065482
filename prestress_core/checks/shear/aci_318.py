"""ACI 318-19, 9.6.3, 9.7.6, 16.4 and 22.5, by Vci and Vcw; through textbooks and notes."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Value, ratio
from prestress_core.base.sheet import plain
from prestress_core.base.units import AREA_PER_LENGTH, FORCE, MOMENT, NUMBER, SIZE, STRESS
from prestress_core.base.units import SECTION_MODULUS as MODULUS
from prestress_core.checks.codes import aci_318
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.resistance import code_ruptures
from prestress_core.checks.sections import tension_face
from prestress_core.checks.shear.procedure import (
    Columns,
    Procedure,
    Requirement,
    Web,
    resistance_factor,
)
from prestress_core.checks.shear.section import HAIR, ShearSection, is_slab
from prestress_core.member.member import Member
from prestress_core.member.steel import NEVER
from prestress_core.section.ultimate import FlexuralSection

SHALLOW_BEAM, DEEPEST_HOLLOW_CORE = 10.0, 12.5  # inches: up to these, no minimum is asked for


def _at_the_centroid(section: ShearSection) -> Array:
    """Gives fpc. Under a deck, it is from prestress and the moment that the girder took alone."""
    sections, steel, member = section.sections, section.steel, section.member
    girder, force = section.girder_matrix, section.prestress
    if not section.is_deck.any():
        return np.asarray(force.sum(axis=1) / girder[:, 0, 0])
    sagging = FlexuralSection(sections, 1)
    phases = sections.of_parts([part.phase for part in member.parts])
    joins = phases.min(axis=1, where=section.is_deck, initial=NEVER)
    acts = np.pad(member.tendons.acting_phase, (0, len(steel.names) - len(member.tendons)))
    early = force * (acts < joins[:, None])
    forces = steel.resultant(early)
    forces[:, 1] -= tension_face(sections, sagging, code_ruptures(sections)).bare_moment
    plane = np.linalg.solve(girder, forces[..., None])[..., 0]
    top = np.concatenate([np.full(section.h[at].shape, o.levels[0]) for at, o in section.outlines])
    level = np.maximum(sagging.centroid + sagging.face, top)
    whole = (sections.modulus * sections.gross[..., 0, 0]).sum(axis=1)
    late = (force - early).sum(axis=1) * section.of_girder(sections.modulus) / whole
    sideways = girder[:, 0, 2] / girder[:, 0, 0]
    return np.asarray(plane[:, 0] + plane[:, 1] * level + plane[:, 2] * sideways + late)


def _is_exempt(member: Member) -> bool:
    """From minimum stirrups, while the concrete can carry all the shear."""
    girders = [part.geometry for part in member.girders]
    is_thin = max(g.top - g.bottom for g in girders) <= DEEPEST_HOLLOW_CORE + HAIR
    is_solid = not any(g.holes for g in girders)
    is_stated = bool(member.core.checks.slab) and aci_318.is_slab(member)
    return is_stated or (is_slab(member) and (is_solid or is_thin))


class Aci(Procedure):
    most_strength = 60.0
    critical_rule = "h / 2 from the support, or d with no prestress (9.4.3.2)"

    @classmethod
    def columns(cls, section: ShearSection) -> Columns:
        sections, steel, member = section.sections, section.steel, section.member
        tendons, bars = steel.area * steel.is_tendon, section.developed * ~steel.is_tendon
        is_prestressed = tendons.any(axis=1)
        least = np.where(is_prestressed, 0.8, 0.5) * section.h
        d = np.maximum(section.mean(section.depths, tendons + bars), least)
        face = tension_face(sections, section.flexural, code_ruptures(sections))
        strength = (tendons * steel.strength).sum(axis=1)
        effective = (tendons * section.effective).sum(axis=1)
        density = sections.of_parts(part.conditions.density_factor for part in member.parts)
        return {
            "critical": np.where(is_prestressed, section.h / 2, d),
            "prestressed": is_prestressed,
            "mostly": (effective >= 0.4 * (strength + bars @ steel.strength)) & is_prestressed,
            "exempt": _is_exempt(member) | (section.h <= SHALLOW_BEAM + HAIR),
            "d": d,
            "d_p": np.maximum(section.mean(section.depths, tendons), least),
            "tendon_strength": strength,
            "rho": ratio(bars.sum(axis=1), section.b_w * d),
            "density": section.of_girder(density),
            "least_density": section.of_weaker(density),
            "f_face": section.flexural.reversed.at_face(sections.strength),
            "f_pe": face.prestress,
            "s_c": face.section_modulus,
            "s_nc": face.bare_modulus,
            "m_dnc": face.bare_moment,
            "f_pc": _at_the_centroid(section),
            "phi": resistance_factor(member, 0.75),
        }

    @classmethod
    def unconfirmed(cls, member: Member, rule: str) -> Iterator[str]:
        if rule == "strength":
            yield "for shear, the floor on Vci, and the limits on √f'c and fyt"
            if not len(member.tendons):
                yield "Vc with no prestress"
        if rule == "minimum":
            yield "the lesser minimum of stirrups under prestress"

    @classmethod
    def left_out(cls, member: Member, web: Web) -> Iterator[str]:
        if aci_318.is_slab(member) and _is_exempt(member) and member.core.checks.slab != "one-way":
            yield "Punching is not checked."

    @cached_property
    def b_w(self) -> Value:
        return self.w.given("b_w", self.web.b_w, SIZE, "Least width of the webs")

    @cached_property
    def d(self) -> Value:
        return self.w.given(
            "d", self.web.d, SIZE, "Depth of the steel; 0.8 h or more if prestressed"
        )

    @cached_property
    def root(self) -> Value:
        f_c = self.w.given("f'_c", self.web.f_c, STRESS, "Concrete of the web")
        return self.w.step(r"\sqrt{f'_c}", np.sqrt(f_c / 1000), STRESS, "The root of psi, in ksi")

    @cached_property
    def tensile(self) -> Value:
        """Gives λ √f'c, for Vc."""
        counted = self.w.given(r"\lambda", self.web.density) * np.minimum(self.root, 0.1)
        return self.w.step(r"\lambda\sqrt{f'_c}", counted, STRESS, "As far as it counts", "22.5.3")

    @cached_property
    def phi(self) -> Value:
        return self.w.given(r"\phi", self.web.phi, NUMBER, "Resistance factor for shear, 21.2.1")

    @cached_property
    def d_p(self) -> Value:
        return self.w.given("d_p", self.web.d_p, SIZE, "Depth of the tendons, or 0.8 h if more")

    @cached_property
    def m_cre(self) -> Value:
        w, web = self.w, self.web
        s_c = w.given("S_c", web.s_c, MODULUS, "Gross section modulus, at the face in tension")
        f_pe = w.given("f_{pe}", web.f_pe, STRESS, "Compression there, from prestress")
        m_d = w.given("M_d", web.m_d, MOMENT, "Moment from the unfactored permanent loads")
        f_d = m_d / s_c
        if np.any(web.m_dnc):
            bare = w.given(
                "M_{dnc}", web.m_dnc, MOMENT, "The part of it that the girder took alone"
            )
            f_d = bare / w.given("S_{nc}", web.s_nc, MODULUS) + (m_d - bare) / s_c
        f_d = w.step("f_d", f_d, STRESS, "Tension there, from those loads")
        root = np.minimum(np.sqrt(web.f_face / 1000), 0.1) * web.least_density
        f_r = w.given("f_r", 6 * root, STRESS, "6 λ √f'c, of the concrete there")
        m_cre = s_c * np.maximum(f_r + f_pe - f_d, 0)
        return w.step("M_{cre}", m_cre, MOMENT, "Added moment that cracks it", "22.5.6.3.1")

    @cached_property
    def v_ci(self) -> Value:
        w, web, m_cre = self.w, self.web, self.m_cre
        v_d = w.given("V_d", web.v_d, FORCE, "Shear from the unfactored permanent loads")
        m_max = np.maximum(web.m_most - web.m_d, 1e-9)
        m_max = w.given("M_{max}", m_max, MOMENT, "Greatest factored moment, less Md")
        v_i = np.maximum(web.v_with_most - web.v_d, 0)
        v_i = w.given("V_i", v_i, FORCE, "The shear that goes with it, less Vd")
        v_ci = 0.6 * self.tensile * self.b_w * self.d_p + v_d + v_i * m_cre / m_max
        floor = w.given("k", np.where(web.mostly, 2.0, 1.7)) * self.tensile * self.b_w * self.d
        return w.step("V_{ci}", np.maximum(v_ci, floor), FORCE, "Flexure-shear", "22.5.6.3.1")

    @cached_property
    def v_cw(self) -> Value:
        f_pc = self.w.given("f_{pc}", self.web.f_pc, STRESS, "Compression at the centroid")
        v_cw = (3.5 * self.tensile + 0.3 * f_pc) * self.b_w * self.d_p + self.v_p
        return self.w.step("V_{cw}", v_cw, FORCE, "Web-shear", "22.5.6.3.2")

    def _without_prestress(self) -> Value:
        w, d = self.w, self.d
        size = w.step(r"\lambda_s", np.minimum(np.sqrt(2 / (1 + d / 10)), 1), title="Size effect")
        rho = w.given(r"\rho_w", self.web.rho, NUMBER, "Bars on the tension side, over bw d")
        few = plain(self.a_v) < plain(self.least) * (1 - 1e-9)
        return self.choose(few, 8 * size * rho ** (1 / 3), 2) * self.tensile * self.b_w * d

    @cached_property
    def v_c(self) -> Value:
        is_prestressed = self.web.prestressed > 0
        v_c = np.minimum(self.v_ci, self.v_cw) if np.any(is_prestressed) else 0.0
        if not np.all(is_prestressed):
            v_c = self.choose(is_prestressed, v_c, self._without_prestress())
        return self.w.step("V_c", v_c, FORCE, "Carried by the concrete", "22.5")

    @cached_property
    def least(self) -> Value:
        w, web = self.w, self.web
        least = np.maximum(0.75 * self.root, 0.05) * self.b_w / self.f_y
        if np.any(web.mostly):
            pull = w.given("A_{ps}f_{pu}", web.tendon_strength, FORCE, "Strength of the tendons")
            lesser = pull / (80 * self.f_y * self.d) * np.sqrt(self.d / self.b_w)
            least = self.choose(web.mostly > 0, np.minimum(least, lesser), least)
        return w.step("(A_v/s)_{min}", least, AREA_PER_LENGTH, "Minimum", "Table 9.6.3.4")

    @cached_property
    def nominal(self) -> Value:
        v_c = self.v_c
        v_s = np.minimum(self.a_v * self.f_y * self.d, 8 * self.root * self.b_w * self.d)
        title = "Carried by the stirrups, until the web crushes"
        v_s = self.w.step("V_s", v_s, FORCE, title, "22.5.8.5.3 and 22.5.1.2")
        return self.w.step("V_n", v_c + v_s, FORCE, "Nominal strength")

    @cached_property
    def needs_stirrups(self) -> Value:
        free = np.where(self.web.exempt, 1.0, 0.5) * self.web.phi * plain(self.v_c)
        return self.web.v_u > np.maximum(free, 0)

    def strength(self) -> Requirement:
        v_n = self.nominal
        v_r = self.w.step("V_r", self.phi * v_n, FORCE, "Design strength")
        limit = Limit(v_r, "φ (Vc + Vs), with Vs ≤ 8 √f'c bw d", "ACI 22.5")
        return Requirement(self.v_u, limit, self.web.v_u > np.minimum(plain(v_r), 0))

    def minimum(self) -> Requirement:
        limit = Limit(self.a_v, "Av,min, where Vu > 0.5 φVc", "ACI 9.6.3")
        return Requirement(self.least, limit, self.w.on or self.needs_stirrups)

    def spacing(self) -> Requirement:
        w, web = self.w, self.web
        v_s = w.step("V_s", self.v_u / self.phi - self.v_c, FORCE, "Asked of the stirrups")
        high = w.step(
            "V_4", 4 * self.root * self.b_w * self.d, FORCE, "Above this, half the spacing"
        )
        h = w.given("h", web.h, SIZE)
        most = np.minimum(self.choose(web.prestressed > 0, 0.75 * h, self.d / 2), 24)
        most = self.choose(plain(v_s) > plain(high), most / 2, most)
        rule = "0.75 h under prestress, or else d/2, up to 24 in; half that if Vs > 4 √f'c bw d"
        where = self.needs_stirrups & (self.stirrups.area > 0)
        return Requirement(self.s, Limit(most, rule, "ACI 9.7.6.2.2"), where)

    def interface(self) -> Requirement:
        w, web = self.w, self.web
        b_v = w.given("b_v", web.contact, SIZE, "Width of the interface")
        least = np.maximum(0.75 * np.sqrt(web.f_weaker / 1000), 0.05)
        least = w.given("f_{min}", least, STRESS, "Least clamping by ties: 0.75 √f'c, or 50 psi")
        with np.errstate(divide="ignore", invalid="ignore"):
            v_uh = w.step("v_{uh}", self.v_u / (b_v * self.d), STRESS, "Horizontal shear stress")
            clamping = w.step("f_v", self.a_v * self.f_y / b_v, STRESS, "Clamping by the stirrups")
        tied = plain(clamping) >= plain(least) * (1 - 1e-9)
        with_ties = np.minimum(
            w.given(r"\lambda", web.least_density) * (0.26 + 0.6 * clamping), 0.5
        )
        v_nh = self.choose(tied & (web.rough > 0), with_ties, 0.08 * (tied | (web.rough > 0)))
        v_nh = w.step("v_{nh}", v_nh, STRESS, "Nominal strength", "Table 16.4.4.2")
        rule = "φ 80 psi; with ties on a rough face, φ λ (260 + 0.6 ρv fyt) ≤ φ 500 psi"
        return Requirement(v_uh, Limit(self.phi * v_nh, rule, "ACI 16.4.4"), web.contact > 0)
