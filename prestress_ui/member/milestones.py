"""The schedule in a builder's terms. One milestone, such as release, may be several stated days."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from prestress_core.base.errors import listed
from prestress_core.base.fields import about
from prestress_core.project.changes import Draft
from prestress_core.project.days import is_number, resolved
from prestress_core.project.edits.stages import is_topping
from prestress_core.project.paths import Path
from prestress_ui.grids.table import Row
from prestress_ui.grids.timetable import DAY_FIELDS
from prestress_ui.text.writing import capital, plural

# In the order in which they happen on one day
KINDS = {
    "tensioned": "Strands tensioned",
    "cast": "Concrete cast",
    "acts": "Concrete starts to act",
    "close": "Joints closed",
    "arrive": "Supports placed",
    "release": "Release",
    "leave": "Supports removed",
    "cut": "Tendons cut",
    "damage": "Tendons damaged",
    "weight": "Weights go on",
    "load": "Loads placed",
    "settle": "Settlement and jacking",
    "jacked": "Tendons stressed",
    "grout": "Tendons grouted",
    "known": "Tendons measured",
    "end": "End of the analysis",
}
# The kind of milestone for each day that an item need not have
_OPTIONAL = {
    ("joints", "closed_day"): "close",
    ("joints", "from_day"): "arrive",
    ("supports", "from_day"): "arrive",
    ("supports", "until_day"): "leave",
    ("tendons", "cut_day"): "cut",
    ("tendons", "grouted_day"): "grout",
    ("tendons", "area_loss_day"): "damage",
    ("tendons", "effective_day"): "known",
}


@dataclass
class Milestone:
    kind: str
    title: str
    day: Any
    places: list[Path]
    names: Sequence[str] = ()  # of its items, where the title does not say which

    @property
    def words(self) -> str:
        return f"{self.title}: {listed(self.names, 2)}" if self.names else self.title


def _by_day(items: Draft, key: str) -> dict[Any, list[str]]:
    names: dict[Any, list[str]] = {}
    for name, item in items.items():
        names.setdefault(item.get(key), []).append(name)
    return names


def _of_tendons(draft: Draft) -> Iterator[Milestone]:
    for tendon_kind, key, kind in (
        ("pretensioned", "stressed_day", "tensioned"),
        ("pretensioned", "transfer_day", "release"),
        ("post-tensioned", "stressed_day", "jacked"),
    ):
        alike = {n: t for n, t in draft.get("tendons", {}).items() if t.get("kind") == tendon_kind}
        for day, names in (by_day := _by_day(alike, key)).items():
            places: list[Path] = [("tendons", name, key) for name in names]
            yield Milestone(kind, KINDS[kind], day, places, names if len(by_day) > 1 else ())


def _of_optional_days(draft: Draft) -> Iterator[Milestone]:
    for (table, key), kind in _OPTIONAL.items():
        noun, verb = capital(table.removesuffix("s")), about(DAY_FIELDS[table, key]).verb
        if (table, key) == ("joints", "from_day"):
            noun, verb = "Hinge", "formed"
        dated = {name: item for name, item in draft.get(table, {}).items() if key in item}
        for day, names in _by_day(dated, key).items():
            title = f"{plural(noun, len(names))} {verb}"
            yield Milestone(kind, title, day, [(table, name, key) for name in names], names)


def _of_load(name: str, load: Row) -> Milestone:
    kind, words = "load", f"{capital(name)} placed"
    if load.get("kind") == "section":
        words = f"{capital(name)} applied"
    elif load.get("kind") == "settlement":
        rises = is_number(value := load.get("value")) and value < 0
        moves = f"{load.get('support', 'a support')} {'jacked up' if rises else 'settles'}"
        kind, words = "settle", f"{capital(moves)} ({name})"
    return Milestone(kind, words, load.get("day"), [("loads", name, "day")])


def _of_part(draft: Draft, name: str, prestressing: list[Milestone]) -> Iterator[Milestone]:
    """A girder that starts to act as it is prestressed joins that milestone."""
    part, title, topping = draft["parts"][name], capital(name), is_topping(draft, name)
    verbs = ("poured", "composite") if topping else ("cast", "starts to carry load")
    cast_day = part.get("cast_day", 0.0)
    cast = Milestone("cast", f"{title} {verbs[0]}", cast_day, [("parts", name, "cast_day")])
    yield cast
    day = part.get("active_day")
    acts = None if topping else next((m for m in prestressing if m.day == day), None)
    if acts is None:
        yield (acts := Milestone("acts", f"{title} {verbs[1]}", day, []))
    acts.places.append(("parts", name, "active_day"))
    if "weight_day" in part:
        weighs = next((m for m in (cast, acts) if m.day == part["weight_day"]), None)
        if weighs is None:
            yield (weighs := Milestone("weight", f"{title} weight goes on", part["weight_day"], []))
        weighs.places.append(("parts", name, "weight_day"))


def milestones(draft: Draft) -> list[Milestone]:
    """They are in order of time. Each day that the draft states is in exactly one of them."""
    draft = resolved(draft)
    events = list(_of_tendons(draft))
    prestressing = [milestone for milestone in events if milestone.kind != "tensioned"]
    for name in draft["parts"]:
        events += _of_part(draft, name, prestressing)
    events += [_of_load(name, load) for name, load in draft.get("loads", {}).items()]
    events += _of_optional_days(draft)
    events.append(Milestone("end", KINDS["end"], draft.get("end_day"), [("end_day",)]))

    def when(milestone: Milestone) -> tuple[float, int]:
        day = milestone.day if is_number(milestone.day) else float("inf")
        return day, list(KINDS).index(milestone.kind)

    return sorted(events, key=when)
