"""Shortcuts to midspan camber, to set beside full integration. Upward is positive; inches."""

from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array, Indices
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.history.history import History, find_row, one
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.member.gross import girder_matrices
from prestress_core.member.member import Member, build_member
from prestress_core.methods.codes.girder import Girder
from prestress_core.project.model import Project
from prestress_core.project.profiles import Harped, Parabolas, Points
from prestress_core.results.multipliers import Elastic, require_simple_span, require_uncracked
from prestress_core.results.result import run_method


def two_stage(history: History) -> float:
    """Stumpp's Eq. 2-1 on the last day, with a method's prestress and the project's creep."""
    member = history.member
    require_simple_span(member)
    require_uncracked(history)
    g = Girder(member, Sheet(), modulus_from_strength)
    if (first := find_row(history.day, history.phase, g.transfer_day)) is None:
        raise NotApplicableError(
            "It needs the prestress at transfer, which this method does not give."
        )
    at = member.camber_station
    lost = history.each_tendon("loss_excluding_loads", at=one(at))
    prestress = member.tendons.jacked - lost
    elastic = Elastic(g, Sheet())
    initial, final = (float(elastic.prestress(prestress[row])) for row in (first, -1))
    loads = float(elastic.weight() + sum(camber for *_, camber in elastic.later()))
    creep = float(g.part.specific_creep(g.end_day, g.transfer_day) * g.initial_modulus)
    return final + (initial + final) / 2 * creep + loads * (1 + creep)


def harping_factor(support: Array, midspan: Array, harp_ratio: float) -> Array:
    """(Rt - 1)(φ1 + 5 φ2), from Stumpp's Eq. 4-4, multiplied out to avoid dividing by zero."""
    harped = 8 * support * harp_ratio**2 + midspan * (6 - 8 * harp_ratio**2)
    return harped - (support + 5 * midspan)


def _require_parabolic_curvature(member: Member) -> None:
    tendons = member.tendons
    girder = girder_matrices(member)
    prismatic = np.allclose(girder, girder[0]) and len({p.pour for p in member.girders}) == 1
    pointwise = any(isinstance(spec.profile, Points | Parabolas) for spec in tendons.specs)
    debonded = any(getattr(spec, "debond", 0) for spec in tendons.specs)
    if not prismatic or pointwise or debonded or not tendons.present.all():
        raise NotApplicableError("It needs one girder with full-length, fully bonded tendons.")
    along = member.stations.x / member.stations.length
    moments = member.applied[..., 1]
    rise = moments[:, [member.camber_station]] - moments[:, :1]
    if not np.allclose(moments, moments[:, :1] + rise * 4 * along * (1 - along), atol=1e-6):
        raise NotApplicableError("It needs loads that are uniform over the whole span.")


def _fully_developed(member: Member) -> Project:
    """Stumpp takes the strands' whole force at the support."""
    names = np.compress(member.tendons.pretensioned, member.tendons.names).tolist()
    return member.project.edit({("tendons", name, "transfer_length"): 0.0 for name in names})


@dataclass(frozen=True, eq=False)
class QuarterPoint:
    """Curvatures, each [row], in 1/in. Sagging is positive."""

    day: Array
    phase: Indices
    support: Array
    quarter: Array
    midspan: Array

    @property
    def parabola(self) -> Array:
        """Stumpp's Eqs. C-1 to C-4, at z = L/4."""
        return self.support + 0.75 * (self.midspan - self.support)

    def error(self, row: int = -1) -> float:
        """In percent of the curvature computed there; NaN if that is nothing."""
        computed = float(self.quarter[row])
        return 100 * (float(self.parabola[row]) / computed - 1) if abs(computed) > 1e-14 else np.nan


def quarter_point(history: History) -> QuarterPoint:
    """Stumpp's check, in Section 3.3, of the parabola behind his two-section formula.

    It is by Huang's method, whichever gave the history.
    """
    require_simple_span(history.member)
    _require_parabolic_curvature(history.member)
    project = _fully_developed(history.member)
    member = build_member(project, history.member.asked_days, (project.member.length or 0.0) / 4)
    by_huang = run_method(member, "huang").history
    assert by_huang.strain is not None
    curvatures = by_huang.strain[:, [0, member.focus, member.camber_station], 1].T
    return QuarterPoint(by_huang.day, by_huang.phase, *curvatures)


def two_section(history: History) -> Array:
    """[row]: Stumpp's Eqs. 4-1 and 4-11, from Huang's curvatures at a support and at midspan."""
    require_simple_span(history.member)
    if "compliance" not in history.extras:
        raise NotApplicableError("It belongs to Huang's method.")
    _require_parabolic_curvature(history.member)
    member = history.member
    if (member.tendons.developed < 1).any():
        member = build_member(_fully_developed(member), member.asked_days)
        history = run_method(member, "huang").history
    assert history.strain is not None
    tendons, ends = member.tendons, [0, member.camber_station]
    curvature = history.strain[:, ends, 1]
    total = curvature[:, 0] + 5 * curvature[:, 1]
    steel = np.einsum("sk,ska,skb->sab", tendons.developed_area, tendons.lever, tendons.lever)
    net = girder_matrices(member, with_steel=True) - steel
    prestress = (tendons.jacked - history.each_tendon("loss_excluding_loads"))[:, ends]
    for k, spec in enumerate(tendons.specs):
        if isinstance(spec.profile, Harped):
            bending = np.linalg.solve(net[ends], tendons.lever[ends, k, :, None])[:, 1, 0]
            acting = history.phase >= tendons.acting_phase[k]
            force = prestress[..., k] * tendons.area[k] * acting[:, None]
            from_prestress = -history.extras["compliance"][:, ends] * force * bending  # Eq. 4-12
            support, midspan = from_prestress.T
            total += harping_factor(support, midspan, spec.profile.harp_at / member.stations.length)
    return np.asarray(-total * member.stations.length**2 / 48)
