"""Opening format 1, which had other defaults and no events. Only this file knows of it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from prestress_core.base.errors import some_quoted
from prestress_core.project import paths
from prestress_core.project.content import Content
from prestress_core.project.days import DAY_KEYS, DECIMALS, after, number_of
from prestress_core.project.items import Part, PostTensioned
from prestress_core.project.layout import overlap
from prestress_core.project.paths import Path

_NO_RELAXATION = {"law": "none"}
_IN_A_DUCT = {"friction": 0.0, "wobble": 0.0, "anchor_set": 0.0, "seating": "mirror"}
_WRITTEN_OUT = {
    "relaxation": "no relaxation",
    "friction": "no friction",
    "wobble": "no wobble",
    "anchor_set": "no anchor set",
    "seating": "seating by the mirrored curve",
    "transfer_length": "no transfer length",
    "huang_modular_ratio": "Huang's n of 5",
}
# The days that become an event when two or more of a kind fall together
_GROUPS = {
    "stressed_day": "tensioning",
    "cast_day": "casting",
    "active_day": "form removal",
    "closed_day": "continuity",
    "from_day": "change of supports",
    "until_day": "change of supports",
    "grouted_day": "grouting",
    "cut_day": "cutting",
}
PREPARATION = 7.0  # days: a load this shortly before a pour is its formwork, or the like
_MARKED = (
    *("units", "end_day", "member", "environment"),
    *("concretes", "steels", "parts", "tendons", "bars", "loads"),
)


def is_old(data: Mapping[str, Any]) -> bool:
    return type(data.get("format")) is int and data["format"] == 1


def _old_defaults(data: Mapping[str, Any]) -> dict[Path, Any]:
    """Those that have changed since. A default that changes later must be added here."""
    defaults: dict[Path, Any] = {}
    if isinstance(data.get("analysis", {}), Mapping):
        defaults["analysis", "huang_modular_ratio"] = 5.0
    steels = dict(paths.items_of(data, "steels"))
    for name, tendon in paths.items_of(data, "tendons"):
        if isinstance(steel := tendon.get("steel"), str) and steel in steels:
            defaults["steels", steel, "relaxation"] = _NO_RELAXATION
        if paths.get(data, ("member", "kind")) == "section":
            continue
        if tendon.get("kind") == "post-tensioned":
            defaults |= {("tendons", name, key): value for key, value in _IN_A_DUCT.items()}
        elif tendon.get("strand") is None:
            defaults["tendons", name, "transfer_length"] = 0.0
    return {path: value for path, value in defaults.items() if paths.get(data, path) is None}


def written_out(data: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """As format 2, with the values that it left implicit; and a sentence that lists them."""
    defaults, items = _old_defaults(data), defaultdict(list)
    owners: dict[str, list[str]] = defaultdict(list)
    for path in defaults:
        items[path[:2]].append(_WRITTEN_OUT[str(path[-1])])
    for (table, name), values in items.items():
        owners[", ".join(values)] += [str(name)] if table != "analysis" else []
    said = [f"{text} in {some_quoted(names)}" if names else text for text, names in owners.items()]
    sentences = [f"What it left implicit is now stated: {'; '.join(said)}."] if said else []
    return paths.overlaid(data, {("format",): 2, **defaults}), sentences


def _arrival(part: Part, first: Part) -> str:
    """The key of the day on which a later part comes: its pour, or its placing if it is precast."""
    if part.cast_day >= first.active_day and part.cast_day > first.cast_day:
        return "cast_day"
    return "weight_day" if part.weighs_from < part.active_day else "active_day"


@dataclass
class _Schedule:
    """Names the events of a project of plain numbers, day by day, and ties its days to them."""

    project: Content
    events: dict[str, float] = field(default_factory=dict)
    ties: dict[Path, Any] = field(default_factory=dict)
    stage: str | None = None  # the last pour, prestressing or erection: loads follow it
    pour: str | None = None  # the last pour or erection: later pours and prestressing follow it
    pours: list[str] = field(default_factory=list)
    item_event: dict[Path, str] = field(
        default_factory=dict
    )  # by item, its pour or its prestressing

    def _follow(self, path: Path, day: float, event: str | None) -> None:
        if event is not None:
            tie = after(event, round(day - self.events[event], DECIMALS))
            if number_of(self.events, tie) == day:  # a day with more decimals stays as it is
                self.ties[path] = tie

    def _name(self, wanted: str, day: float, places: list[Path], follows: str | None) -> str:
        name = paths.unused_name(wanted[:50].strip(), self.events)
        self._follow(("events", name), day, follows)
        self.events[name] = day
        self.ties |= dict.fromkeys(places, name)
        return name

    def _is_deck(self, name: object) -> bool:
        part, length = self.project.parts[str(name)], self.project.member.length or 1.0
        earlier = (p for p in self.project.parts.values() if p.active_day < part.active_day)
        return any(overlap(part.extent(length), p.extent(length)) for p in earlier)

    def _pours(self, day: float, places: list[Path]) -> None:
        parts = self.project.parts
        first = min(parts.values(), key=lambda part: part.active_day)
        later = {name: part for name, part in parts.items() if part.active_day > first.active_day}
        arriving: list[Path] = [
            ("parts", name, _arrival(part, first)) for name, part in later.items()
        ]
        if here := [path for path in places if path in arriving]:
            alone = str(here[0][1]) if len(here) == 1 else "pour"
            wanted = "deck" if self._is_deck(here[0][1]) else alone
            self.pour = self.stage = self._name(wanted, day, here, self.pour)
            self.item_event |= {path[:2]: self.pour for path in here}
            self.pours.append(self.pour)

    def _prestressing(self, day: float, places: list[Path]) -> None:
        acting = {n: t for n, t in self.project.tendons.items() if t.acts_from == day}
        here: list[Path] = [("tendons", name, tendon.acts_key) for name, tendon in acting.items()]
        if not here:
            return
        jacked = all(isinstance(tendon, PostTensioned) for tendon in acting.values())
        girders = [p for p in places if p[2] == "active_day" and not self._is_deck(p[1])]
        wanted = "stressing" if jacked else "release"
        self.stage = self._name(wanted, day, here + girders, self._today(day) or self.pour)
        self.item_event = {path[:2]: self.stage for path in here + girders} | self.item_event

    def _composite(self, day: float, places: list[Path]) -> None:
        """An event only if something waits for it."""
        decks = [p for p in places if p[2] == "active_day" and self._is_deck(p[1])]
        if decks and len(places) > 1:
            self._name("composite", day, decks, self.item_event.get(decks[0][:2]))

    def _today(self, day: float) -> str | None:
        return next((name for name, on in reversed(self.events.items()) if on == day), None)

    def _leader(self, path: Path, day: float) -> str | None:
        if path[2] in ("stressed_day", "cast_day"):
            return None
        if path[2] == "weight_day" and self.project.parts[str(path[1])].active_day == day:
            return self._today(day) or self.item_event.get(path[:2])
        if path[0] == "parts" or path[2] == "grouted_day":
            return self.item_event.get(path[:2])
        return self._today(day) or self.stage

    def _groups(self, day: float, places: list[Path]) -> None:
        groups = defaultdict(list)
        for path in (path for path in places if path[2] in _GROUPS):
            groups[_GROUPS[str(path[2])]].append(path)
        for wanted, group in groups.items():
            from_the_yard = self.stage == "release" and self._today(day) is None
            if from_the_yard and {"from_day", "until_day"} == {path[2] for path in group}:
                self.pour = self.stage = self._name("erection", day, group, self.stage)
            elif len(group) > 1:
                self._name(wanted, day, group, self._leader(group[0], day))

    def _loads_for_a_pour(self) -> None:
        """Such a load goes with the pour, unless it is nearer to the event that it follows."""
        for (name, load), pour in product(self.project.loads.items(), self.pours):
            since = abs(self.ties.get(("loads", name, "day"), {}).get("days", 0))
            if 0 < self.events[pour] - load.day < min(since, PREPARATION + 1e-9):
                self._follow(("loads", name, "day"), load.day, pour)

    def tie(self) -> None:
        by_day: dict[float, list[Path]] = defaultdict(list)
        for table in [table for table in DAY_KEYS if table != "measurements"]:
            for name, item in getattr(self.project, table).items():
                for key in DAY_KEYS[table]:
                    if (day := getattr(item, key, None)) is not None:
                        by_day[day].append((table, name, key))
        for day, places in sorted(by_day.items()):
            for step in (self._pours, self._composite, self._prestressing, self._groups):
                step(day, [path for path in places if path not in self.ties])
            for path in (path for path in places if path not in self.ties):
                self._follow(path, day, self._leader(path, day))
        self._loads_for_a_pour()
        for number, reading in enumerate(self.project.measurements):
            if reading.day in by_day and reading.before is None:
                self.ties["measurements", number, "before"] = False


def tied(project: Content) -> tuple[dict[Path, Any], list[str]]:
    """The changes that tie its days to events and keep every number; and what to say of them."""
    if project.events:
        return {}, []
    schedule = _Schedule(project)
    schedule.tie()
    ties, said = schedule.ties, []
    if schedule.events:
        said.append(f"Its days are tied to {some_quoted(schedule.events)}; see the schedule.")
    loads = [(path[1], tie) for path, tie in ties.items() if path[0] == "loads"]
    for name, tie in loads[:3]:
        side = "before" if tie["days"] < 0 else "after"
        said.append(f"Load {name!r} is {abs(tie['days']):g} days {side} {tie['after']!r}.")
    if any(path[0] == "measurements" for path in ties):
        said.append("A measurement on the day of an event is taken as after it.")
    return {("events",): dict(schedule.events)} | ties, said


def marked_by_exercises(stored: Mapping[str, Any]) -> Mapping[str, Any]:
    """What an exercise's mark covers of the project that it was stored with."""
    return {key: stored[key] for key in _MARKED if key in stored} if is_old(stored) else stored
