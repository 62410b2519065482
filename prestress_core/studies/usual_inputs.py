"""The inputs that a lecturer reaches for first, as a slider or in an exercise.

Links hold their keys and paths, so none may go.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from prestress_core.analysis import Analysis
from prestress_core.base.units import DAYS, LENGTH, PERCENT, STRESS, Dimension
from prestress_core.project.changes import Changes
from prestress_core.project.days import DECIMALS
from prestress_core.project.edits.places import LENGTH_PATH
from prestress_core.project.edits.values import set_value
from prestress_core.project.model import Project
from prestress_core.project.paths import Path

HUMIDITY = ("environment", "humidity")
AGE_AT_TRANSFER, JACKING_STRESS = ("age_at_transfer",), ("stress",)


@dataclass(frozen=True)
class Variable:
    key: Path  # one word for a usual input; for any other, its place in the project file
    label: str
    value: float  # as the project has it
    dimension: Dimension
    changes: Callable[[float], Changes]
    note: str = ""  # what moves with it, or does not
    whole: bool = False
    slider: Path | None = None  # the number that its slider moves, if it is offered as one


def _humidity(project: Project) -> Iterator[Variable]:
    value = project.environment.humidity
    yield Variable(
        ("humidity",), "Humidity", value, PERCENT, lambda h: {HUMIDITY: h}, slider=HUMIDITY
    )


def _age_at_transfer(project: Project) -> Iterator[Variable]:
    member = Analysis(project).member
    day = member.transfer_day
    girders = [part for part in member.girders if part.spec.active_day <= day]
    casts = {part.spec.cast_day for part in girders}
    if not project.tendons or len(casts) != 1 or (cast := casts.pop()) >= day:
        return
    places: list[Path] = [
        ("tendons", n, t.acts_key) for n, t in project.tendons.items() if t.acts_from == day
    ]
    places += [("parts", p.name, "active_day") for p in girders if p.spec.active_day == day]
    yield Variable(
        AGE_AT_TRANSFER,
        "Age at transfer",
        round(day - cast, DECIMALS),
        DAYS,
        lambda age: dict.fromkeys(places, round(cast + age, DECIMALS)),
        "Whatever follows the transfer moves with it, but a stated strength at transfer stays.",
        slider=places[0],
    )


def _day_of_the_deck(project: Project) -> Iterator[Variable]:
    member = Analysis(project).member
    deck = min(member.decks, key=lambda deck: deck.spec.cast_day, default=None)
    if deck and deck.spec.cast_day > member.transfer_day:
        pour, day = ("parts", deck.name, "cast_day"), deck.spec.cast_day
        changes = partial(set_value, project.draft(), pour)
        note = "Whatever follows the deck moves with it."
        yield Variable(("deck_day",), "Day of the deck", day, DAYS, changes, note, slider=pour)


def _stress(project: Project) -> Iterator[Variable]:
    if len(stresses := {tendon.stress for tendon in project.tendons.values()}) == 1:
        yield Variable(
            JACKING_STRESS,
            "Stress at the jack",
            stresses.pop(),
            STRESS,
            lambda stress: {("tendons", name, "stress"): stress for name in project.tendons},
            "Every tendon has the same stress." if len(project.tendons) > 1 else "",
        )


def _span(project: Project) -> Iterator[Variable]:
    if project.member.length:
        label = "Span" if project.member.kind == "simple" else "Length"
        moved = "Supports" if project.supports else "Harp points"
        note = f"{moved}, debonding and other positions stay in proportion to the length."
        changes = partial(set_value, project.draft(), LENGTH_PATH)
        yield Variable(("span",), label, project.member.length, LENGTH, changes, note)


def usual_inputs(project: Project) -> dict[Path, Variable]:
    """Those that the project has, by their keys."""
    kinds = (_humidity, _age_at_transfer, _day_of_the_deck, _stress, _span)
    return {variable.key: variable for kind in kinds for variable in kind(project)}
