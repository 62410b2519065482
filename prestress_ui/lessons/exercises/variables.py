"""The inputs that a student may be allowed to change. Links hold their keys, so none may go."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

from prestress_core import InputError, Project
from prestress_core.analysis import Analysis, remember
from prestress_core.base.units import DAYS, LENGTH, PERCENT, STRESS, Dimension
from prestress_core.project.days import DECIMALS, is_day, resolved, stated_days
from prestress_core.project.edits.places import LENGTH_PATH
from prestress_core.project.edits.values import set_value
from prestress_core.project.paths import Path
from prestress_core.studies import sweeps
from prestress_ui.session.drafts import buildable
from prestress_ui.session.mistakes import mistake

Changes: TypeAlias = Mapping[Path, Any]


@dataclass(frozen=True)
class Variable:
    key: Path  # one word for a usual input; for any other, its place in the project file
    label: str
    value: float  # the question's own
    dimension: Dimension
    changes: Callable[[float], Changes]
    note: str = ""  # what moves with it, or does not
    whole: bool = False


def _humidity(project: Project) -> Iterator[Variable]:
    yield Variable(
        ("humidity",),
        "Relative humidity",
        project.environment.humidity,
        PERCENT,
        lambda humidity: {("environment", "humidity"): humidity},
    )


def _age_at_transfer(project: Project) -> Iterator[Variable]:
    member = Analysis(project).member
    day = member.transfer_day
    girders = [part for part in member.girders if part.spec.active_day <= day]
    casts = {part.spec.cast_day for part in girders}
    if not project.tendons or len(casts) != 1 or (cast := casts.pop()) >= day:
        return
    places = [("tendons", n, t.acts_key) for n, t in project.tendons.items() if t.acts_from == day]
    places += [("parts", p.name, "active_day") for p in girders if p.spec.active_day == day]
    yield Variable(
        ("age_at_transfer",),
        "Age at transfer",
        round(day - cast, DECIMALS),
        DAYS,
        lambda age: dict.fromkeys(places, round(cast + age, DECIMALS)),
        "Whatever follows the transfer moves with it, but a stated strength at transfer stays.",
    )


def _day_of_the_deck(project: Project) -> Iterator[Variable]:
    member = Analysis(project).member
    deck = min(member.decks, key=lambda deck: deck.spec.cast_day, default=None)
    if deck and deck.spec.cast_day > member.transfer_day:
        yield Variable(
            ("deck_day",),
            "Day the deck is cast",
            deck.spec.cast_day,
            DAYS,
            partial(set_value, project.draft(), ("parts", deck.name, "cast_day")),
            "Whatever follows the deck moves with it.",
        )


def _stress(project: Project) -> Iterator[Variable]:
    if len(stresses := {tendon.stress for tendon in project.tendons.values()}) == 1:
        yield Variable(
            ("stress",),
            "Stress at the jack",
            stresses.pop(),
            STRESS,
            lambda stress: {("tendons", name, "stress"): stress for name in project.tendons},
            "Every tendon has the same stress." * (len(project.tendons) > 1),
        )


def _span(project: Project) -> Iterator[Variable]:
    if project.member.length:
        yield Variable(
            ("span",),
            "Span" if project.member.kind == "simple" else "Length",
            project.member.length,
            LENGTH,
            partial(set_value, project.draft(), LENGTH_PATH),
            f"{'Supports' if project.supports else 'Harp points'}, debonding and other positions "
            "stay in proportion to the length.",
        )


def _stands_alone(project: Project, path: Path) -> bool:
    """Not a solver's setting or an extent, nor a number that one of the usual inputs sets."""
    if path[0] in ("analysis", "member", "environment", "events"):
        return False
    if is_day(path) and path[0] == "tendons":
        return project.tendons[str(path[1])].acts_from > Analysis(project).member.transfer_day
    if is_day(path):
        return path[0] in ("loads", "end_day")
    if path[0] == "tendons" and path[2:] == ("stress",):
        return not any(_stress(project))
    if path[-1] in ("friction", "wobble", "anchor_set", "debond", "transfer_length"):
        return project.member.length is not None
    return path[-1] not in ("start", "end", "order", "x")


def _plain_label(label: str) -> str:
    """'Deck, width' for 'Part deck: Width', and 'Tendon 1' for 'Tendon tendon 1'."""
    owner, _, title = label.rpartition(": ")
    owner = re.sub(r"^Part |^(\w+) (?=\1\b)", "", owner, flags=re.IGNORECASE)
    return f"{owner[0].upper()}{owner[1:]}, {title[0].lower()}{title[1:]}" if owner else title


def _others(project: Project) -> Iterator[Variable]:
    draft = project.draft()
    for item in sweeps.numeric_inputs(project):
        if _stands_alone(project, item.path):
            label, change = _plain_label(item.label), partial(set_value, draft, item.path)
            yield Variable(item.path, label, item.value, item.dimension, change, whole=item.whole)


def variables_of(project: Project) -> dict[Path, Variable]:
    """The usual ones first."""
    kinds = (_humidity, _age_at_transfer, _day_of_the_deck, _stress, _span, _others)
    return remember(
        project, "variables", lambda: {v.key: v for kind in kinds for v in kind(project)}
    )


def varied(project: Project, values: Mapping[Path, float]) -> Project:
    """The project with these inputs set. Raises `InputError`, in words, if that makes none.

    An input that is named holds its value even where another would have carried it along.
    """
    changes: dict[Path, Any] = {}
    for key, variable in variables_of(project).items():
        if key in values:
            changes |= variable.changes(values[key])
    try:
        changed = project.edit(changes | {("measurements",): None})  # made on another member
        buildable(changed)
    except InputError as error:
        found = mistake(error.problems[0], project.draft())
        raise InputError(found.where, found.message) from None
    if _before_transfer(changed) - _before_transfer(project) or not _holds(changed, values):
        remedy = "keep the first transfer ahead of the deck, the loads and any later tendons"
        raise InputError("Order of events", remedy)
    return changed


def _holds(changed: Project, values: Mapping[Path, float]) -> bool:
    """If transfer overtakes a later tendon, the age at transfer is not the one asked for."""
    ages = (age for age in _age_at_transfer(changed) if age.key in values)
    return all(math.isclose(age.value, values[age.key], abs_tol=1e-8) for age in ages)


def _before_transfer(project: Project) -> set[Path]:
    transfer = Analysis(project).member.transfer_day
    days = stated_days(resolved(project.to_dict()))
    return {path for path, day in days.items() if day < transfer and path[0] != "events"}
