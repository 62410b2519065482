"""Midspan camber by the PCI multipliers (Martin 1977, second-hand). Upward is positive; inches."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import INERTIA, LENGTH, MOMENT, NUMBER, SIZE, STRESS
from prestress_core.history.history import History
from prestress_core.materials.aci209 import modulus_from_strength
from prestress_core.member.loads import forces_from, weight_of
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import CodeHistory
from prestress_core.methods.codes.girder import Girder
from prestress_core.methods.registry import METHODS
from prestress_core.project.model import Project
from prestress_core.results.result import Result
from prestress_core.results.stages import Stage, stages

SOURCE = "PCI multipliers"


class Multiplier(NamedTuple):
    erection: float
    final: float
    final_composite: float


PRESTRESS = Multiplier(1.80, 2.45, 2.20)
WEIGHT = Multiplier(1.85, 2.70, 2.40)
TOPPING = Multiplier(0.0, 3.00, 2.30)
SUPERIMPOSED = Multiplier(0.0, 3.00, 3.00)


def require_simple_span(member: Member) -> None:
    if member.stations.kind != "simple":
        raise NotApplicableError("It is for a simple span, on a bearing at each end.")


def require_one_span(member: Member) -> None:
    holds = member.structure.scheme.holds
    if member.span is None or len(holds) != 2 or member.structure.changes:
        raise NotApplicableError("It is for one span, on the same two supports for life.")


def require_uncracked(history: History) -> None:
    """A cracked deck hardly moves a simple span."""
    girders = history.member.girders
    if any(history.cracked[-1, part.at, part.layer].any() for part in girders):
        raise NotApplicableError("It is for uncracked members, and this one cracks.")


class Elastic:
    """Instant cambers on the gross sections, with a design code's moduli."""

    def __init__(self, g: Girder, w: Sheet) -> None:
        self.g, self.w, self.member = g, w, g.member
        self.at = g.member.camber_station

    def camber(
        self, name: str, title: str, forces: Array, *, early: bool = False, composite: bool = False
    ) -> Value:
        """From section forces [station, 3]; `early` ones meet the modulus at transfer."""
        g, w, stations = self.g, self.w, self.member.stations
        modulus = float(plain(g.initial_modulus if early else g.modulus))
        gradient = g.planes(forces, composite)[:, 1]  # of the stress, which is M / I
        symbol, about = rf"\Delta_{{{name}}}", f"Camber from {title}"

        def integrated(curvature: Array) -> float:
            return float(self.member.camber(stations.bent(curvature[None]))[0])

        if abs(gradient[self.at]) <= 1e-4 * np.abs(gradient).max():  # no moment to scale it by
            return w.given(symbol, integrated(gradient / modulus), SIZE, about)
        span = float(np.ptp(stations.x[list(self.member.span or ())]))
        inertia = plain(g.composite_inertia if composite else g.inertia)[self.at]
        moment = gradient[self.at] * inertia
        moment = w.given(f"M_{{{name}}}", moment, MOMENT, f"Midspan moment from {title}")
        shape = -integrated(gradient / gradient[self.at]) / span**2
        k = w.given(f"k_{{{name}}}", shape, NUMBER, "Its shape factor")
        e = w.given("E_{ci}" if early else "E_c", modulus, STRESS)
        stiffness = e * w.given("I_c" if composite else "I_g", inertia, INERTIA)
        camber = -(k * moment * w.given("L", span, LENGTH) ** 2 / stiffness)
        return w.step(symbol, camber, SIZE, about)

    def prestress(self, steel_stress: Array) -> Value:
        tendons = self.member.tendons
        forces = -np.einsum("sk,ska->sa", steel_stress * tendons.developed_area, tendons.lever)
        return self.camber("p", "prestress after transfer", forces, early=True)

    def weight(self) -> Value:
        forces = self.member.applied[~self.g.is_later].sum(axis=0)
        return self.camber("g", "the weight at transfer", forces, early=True)

    def later(self) -> list[tuple[Multiplier, float, Value]]:
        """Each later day's deck and other loads: the multiplier, the day and the camber."""
        g, structure = self.g, self.member.structure
        loads: list[tuple[Multiplier, float, Value]] = []
        for stage in np.flatnonzero(g.is_later & self.member.applied.any(axis=(1, 2))):
            day, forces = float(g.stage_days[stage]), self.member.applied[stage]
            decks = [deck for deck in g.decks if deck.role.weighs_from == day]
            topping = sum(
                (forces_from(structure, weight_of(structure, d), day) for d in decks), 0 * forces
            )
            for multiplier, letter, title, share in (
                (TOPPING, "d", "the deck", topping),
                (SUPERIMPOSED, "s", f"the loads of day {day:.7g}", forces - topping),
            ):
                if np.abs(share).max() > 1e-9 * np.abs(forces).max():
                    name, composite = f"{letter}{len(loads) + 1}", bool(g.on_composite[stage])
                    camber = self.camber(name, title, share, composite=composite)
                    loads.append((multiplier, day, camber))
        return loads


def multipliers_method(project: Project, methods: Sequence[str]) -> str:
    """Beside several methods they follow the project's own, as on Overview, or else the first."""
    design_method = project.analysis.method
    return design_method if design_method in methods else next(iter(methods), design_method)


def multipliers_name(method: str) -> str:
    return f"{SOURCE}, on {METHODS[method].label}" if METHODS[method].total_name else SOURCE


def multipliers_basis(method: str) -> str:
    """To follow the word 'multipliers'."""
    if METHODS[method].total_name:
        return f"with the moduli and ES of {METHODS[method].label}"
    return "with ACI 318's modulus where none is stated"


def _after_transfer(history: History) -> tuple[Girder, Array]:
    """The gross section, and the steel stress [station, tendon]: a design code's own, if any."""
    tendons = history.member.tendons
    if not isinstance(history, CodeHistory):
        g = Girder(history.member, Sheet(), modulus_from_strength)
        return g, tendons.anchored - g.shorten(g.anchored, "").loss[:, None]
    staged = history.with_transfer or history
    transfer = int(np.searchsorted(staged.phase, tendons.acting_phase.max()))
    lost = sum(np.broadcast_to(loss, staged.shape)[transfer] for loss in staged.causes.values())
    return history.girder, tendons.anchored - lost


def by_multipliers(result: Result, w: Sheet) -> list[tuple[Stage, float]]:
    require_one_span(result.member)
    require_uncracked(result.history)
    g, steel_stress = _after_transfer(result.history)
    if not g.pretensioned:
        raise NotApplicableError("The multipliers are for precast, pretensioned members.")
    w.section(f"For comparison: the PCI multipliers, {multipliers_basis(result.method)}")
    w.note(
        "A shape factor k comes from integrating that moment along the span, with any debonding "
        "and transfer length: it is 5/48 = 0.104 for a uniform load, and 1/8 for a constant moment."
    )
    elastic = Elastic(g, w)
    prestress, weight, later = elastic.prestress(steel_stress), elastic.weight(), elastic.later()

    def camber(stage: Stage) -> Value:
        if stage.key == "release":
            return prestress + weight
        if stage.key == "final":
            column = 2 if g.decks else 1
            from_release = PRESTRESS[column] * prestress + WEIGHT[column] * weight
            return sum((multiplier[column] * value for multiplier, _, value in later), from_release)
        erected = PRESTRESS.erection * prestress + WEIGHT.erection * weight
        added = (value for _, day, value in later if day <= stage.day and not stage.before)
        return sum(added, erected)

    estimates = []
    for stage in stages(g.member):
        estimate = w.step(
            r"\Delta", camber(stage), SIZE, stage.title_of("Estimated camber"), SOURCE
        )
        estimates.append((stage, float(plain(estimate))))
        w.mark(f"multipliers-{stage.key}")
    return estimates
