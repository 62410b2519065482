"""The results that a student may be asked to estimate. Links hold these keys, so none may go."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from prestress_core import Result
from prestress_core.base.errors import quote
from prestress_core.base.units import Dimension
from prestress_core.history.quantities import QUANTITIES
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.results.camber import camber_by, camber_source
from prestress_core.results.places import camber_datum, camber_place
from prestress_core.results.supports import Force, completed_on, forces_of, governing_support
from prestress_ui.tables.summary import place_of

_MEANINGS = {
    "loss": "The actual loss is the stress at the jack less the stress in the steel on that day. "
    "Loads stretch the steel, and so reduce it.",
    "loss_excluding_loads": "This loss is the stress at the jack less the stress that the steel "
    "would have with every load, self-weight included, taken off for an instant.",
    "tendon_stress": "It is the stress in the steel with all sustained loads on.",
    "deflection": "Upward is positive.",
    "moment": "It is from the sustained loads and the reactions, so the secondary moment is in and "
    "P·e is out. Sagging is positive, so hogging takes a minus sign.",
    "reaction": "It is under the sustained loads. Upward is positive.",
    "stress_bottom": "It is the stress in the concrete under sustained loads. Tension is "
    "positive, so compression takes a minus sign.",
    "stress_top": "It is the stress in the concrete, below any deck, under sustained loads. "
    "Tension is positive, so compression takes a minus sign.",
}


@dataclass(frozen=True)
class Target:
    title: str
    quantity: str
    when: Literal["transfer", "deck", "complete", "end"] = "end"
    at_support: bool = False  # the one that governs in the question's own member
    support: str = ""

    def bound(self, result: Result) -> "Target":
        """With its support named, so that a student's changes cannot move the question."""
        if self.at_support and (found := governing_support(result)):
            name = found.moment.support
            return replace(
                self, title=self.title.replace("the governing support", name), support=name
            )
        return self

    @property
    def force(self) -> Force | None:
        if not self.support:
            return None
        return Force("moment" if self.quantity == "moment" else "reaction", self.support)

    @property
    def dimension(self) -> Dimension:
        return QUANTITIES[self.quantity].dimension

    def day(self, member: Member) -> float | None:
        if self.when == "deck":
            return min((deck.spec.weighs_from for deck in member.decks), default=None)
        if self.when == "complete":
            return completed_on(member)
        return member.transfer_day if self.when == "transfer" else member.project.end_day

    def source(self, result: Result) -> Result:
        """The result that answers it, when that one's method is chosen."""
        return camber_source(result) if self.quantity == "deflection" else result

    def of(self, result: Result) -> float:
        """In the project's units; NaN if the method does not give it for this member."""
        result = self.source(result)
        member, before = result.member, self.when == "deck"
        day = self.day(member)
        if day is None or not result.gives(self.quantity) or result.row(day, before) is None:
            return math.nan
        if self.quantity == "deflection":
            return float(result.camber()[result.row(day, before)])
        if self.at_support:
            force = forces_of(member.project).get(self.force.key) if self.force else None
            return float(force.over_time(result)[result.row(day)]) if force else math.nan
        return result.value(self.quantity, day, before=before)

    def basis(self, member: Member, method: str) -> str:
        """The method, place, day and meaning. It holds no result."""
        moment = {
            "transfer": "just after transfer" if len(member.tendons) else "at first loading",
            "deck": "just before the deck's weight goes on",
            "complete": "once the beam is complete and finally supported",
            "end": "the last day",
        }[self.when]
        by = camber_by(method) if self.quantity == "deflection" else METHODS[method].label
        return (
            f"By {by}, {self._place(member)}, on day {self.day(member):.10g} "
            f"({moment}). {self._meaning(member, method)}"
        )

    def _place(self, member: Member) -> str:
        if self.support:
            two_sides = member.core.supports[self.support].kind == "fixed"
            side = ", on the side with the greater final moment"
            return f"at {quote(self.support)}{side * (two_sides and self.quantity == 'moment')}"
        return camber_place(member) if self.quantity == "deflection" else place_of(member)

    def _meaning(self, member: Member, method: str) -> str:
        if self.quantity == "deflection" and (datum := camber_datum(member)):
            return datum
        own = f"This method's own total counts {METHODS[method].total_counts}."
        averaged = QUANTITIES[self.quantity].item == "tendon" and len(member.tendons) > 1
        return _MEANINGS.get(self.quantity, own) + " The tendons are averaged by area." * averaged


TARGETS = {
    "loss_excluding_loads": Target("Final loss, excluding loads", "loss_excluding_loads"),
    "loss": Target("Final actual loss", "loss"),
    "loss_by_source": Target("Final loss, as the method states it", "loss_by_source"),
    "loss_at_transfer": Target("Actual loss at transfer", "loss", "transfer"),
    "tendon_stress": Target("Final tendon stress", "tendon_stress"),
    "camber_at_transfer": Target("Camber at transfer", "deflection", "transfer"),
    "camber_before_deck": Target("Camber just before the deck", "deflection", "deck"),
    "camber": Target("Final camber", "deflection"),
    "stress_bottom_at_transfer": Target("Bottom stress at transfer", "stress_bottom", "transfer"),
    "stress_top_at_transfer": Target("Top stress at transfer", "stress_top", "transfer"),
    "stress_bottom": Target("Final bottom stress", "stress_bottom"),
    "stress_top": Target("Final top stress", "stress_top"),
    "moment": Target("Final moment", "moment"),
    "support_moment_at_first": Target(
        "Moment over the governing support at first", "moment", "complete", at_support=True
    ),
    "support_moment": Target("Final moment over the governing support", "moment", at_support=True),
    "reaction": Target("Final reaction of the governing support", "reaction", at_support=True),
}


def targets_of(result: Result) -> dict[str, Target]:
    bound = {key: target.bound(result) for key, target in TARGETS.items()}
    return {key: target for key, target in bound.items() if math.isfinite(target.of(result))}
