"""The inputs that What if changes: the usual questions, and any other number in the project."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from prestress_core import InputError, Project
from prestress_core.analysis import Analysis, in_passing, remember
from prestress_core.base.errors import quote
from prestress_core.base.units import DAYS, LENGTH, NUMBER, PERCENT, STRESS, Dimension, Units
from prestress_core.project import days, paths
from prestress_core.project.changes import Changes
from prestress_core.project.edits.events import yard
from prestress_core.project.edits.places import LENGTH_PATH
from prestress_core.project.edits.values import as_whole, set_value
from prestress_core.project.paths import Path
from prestress_core.studies.outputs import swept_values
from prestress_core.studies.usual_inputs import HUMIDITY, JACKING_STRESS, usual_inputs
from prestress_ui.session.drafts import buildable
from prestress_ui.session.typing_in import Reader
from prestress_ui.studies.changes import label_of
from prestress_ui.text.writing import plural, with_unit

YARD, STRANDS = ("yard",), ("strands",)
MONTH = 365 / 12
_NO_EFFECT = ("format", "scatter", "measurements", "comments")


@dataclass(frozen=True)
class Question:
    key: Path
    label: str
    value: float  # NaN if the project does not state it
    dimension: Dimension
    changes: Callable[[float], Changes]
    phrase: str = ""  # which names an alternative, with {} for the amount
    note: str = ""  # what goes with a change
    place: Path = ()  # of the value in the project, which says what a share such as fpu is of
    usual: bool = True

    def title(self, units: Units) -> str:
        return with_unit(self.label, self.dimension, units)

    @property
    def text(self) -> str:
        """Its value, as `answer` reads it back. A wait is in months, if they are whole."""
        if math.isnan(self.value):
            return ""
        if self.key != YARD:
            return f"{self.value:.7g}"
        months = round(self.value / MONTH)
        if months and math.isclose(months * MONTH, self.value, abs_tol=1e-6):
            return f"{months} {plural('month', months)}"
        return f"{self.value:.7g} {plural('day', self.value)}"

    def in_words(self, units: Units) -> str:
        amount = f"{self.value:,.5g} {self.dimension.label(units)}".strip()
        return self.phrase.format(self.text if self.key == YARD else amount)

    def answer(self, project: Project, text: str) -> Project:
        """The project with this typed value. Raises `InputError` if that makes none."""
        try:
            value = Reader.at(project.draft(), self.place or self.key, self.dimension).number(text)
        except ValueError as reason:
            raise InputError(self.label, str(reason)) from None
        return buildable(project.edit(self.changes(value)))


def _time_in_the_yard(project: Project) -> Iterator[Question]:
    draft = project.draft()
    if (ends := yard(draft)) is None:
        return
    release, leaves = (days.event_days(draft)[event] for event in ends)

    def changes(wait: float) -> Changes:
        """Later days move too where they are plain numbers, but the last day and readings stay."""
        if wait < 0:
            raise InputError("Time in the yard", "give a time of 0 days or more")
        later = {
            path: day
            for path, day in days.stated_days(days.resolved(draft)).items()
            if day >= leaves and day > release and path[0] not in ("end_day", "measurements")
            if not days.lineage(draft, paths.get(draft, path)).count(ends[1])
        }
        moved = later | {("events", ends[1]): leaves}
        return {p: round(day - leaves + release + wait, days.DECIMALS) for p, day in moved.items()}

    note = f"Time in the yard runs from {ends[0]} to {ends[1]}. All that follows moves with it."
    wait = round(leaves - release, days.DECIMALS)
    yield Question(YARD, "Time in the yard", wait, DAYS, changes, "{} in the yard", note)


def _strength_at_release(project: Project) -> Iterator[Question]:
    concretes = {part.spec.concrete for part in Analysis(project).member.girders}
    if project.tendons and len(concretes) == 1:
        path = ("concretes", name := concretes.pop(), "strength_at_transfer")
        value = project.concretes[name].strength_at_transfer or math.nan
        is_precast = any(tendon.kind == "pretensioned" for tendon in project.tendons.values())
        when, changes = "release" if is_precast else "stressing", _setter(project, path)
        yield Question(path, f"Strength at {when}", value, STRESS, changes, f"{{}} at {when}")


def _humidity(project: Project) -> Iterator[Question]:
    value, changes = project.environment.humidity, _setter(project, HUMIDITY)
    yield Question(HUMIDITY, "Relative humidity", value, PERCENT, changes, "{} humidity")


def _strands(project: Project) -> Iterator[Question]:
    """A total has a meaning for one tendon, or for rows of one strand along the whole girder."""
    tendons = project.tendons
    counts = {name: tendon.count for name, tendon in tendons.items() if tendon.count}
    in_rows = all(t.kind == "pretensioned" and not t.start and not t.end for t in tendons.values())
    sizes = {tendon.strand for tendon in tendons.values()}
    if len(counts) != len(tendons) or len(sizes) != 1 or not (in_rows or len(tendons) == 1):
        return
    # Rows fill from the soffit. One above mid-depth is there for the ends, and so stays.
    member = Analysis(project).member
    middle = max(part.geometry.top + part.geometry.bottom for part in member.girders) / 2
    profiles = {name: tendon.profile for name, tendon in member.core.tendons.items()}
    heights = {n: p.y for n, p in profiles.items() if p.shape == "straight" and p.y <= middle}
    rows = list(counts) if len(counts) == 1 else sorted(heights, key=lambda name: -heights[name])
    if not rows:
        return
    total, gains = sum(counts.values()), min(rows, key=lambda n: getattr(tendons[n], "debond", 0))
    least = max(total - sum(counts[name] for name in rows), 1)

    def changes(number: float) -> Changes:
        if number != int(number) or number < least:
            reason = f"give a whole number, {least} or more; Section edits the other strands"
            raise InputError("Number of strands", reason)
        more, changed = int(number) - total, Changes()
        for name in [gains] if more > 0 else rows:
            count = max(counts[name] + more, 0)
            more -= count - counts[name]
            changed |= {("tendons", name, "count"): count} if count else {("tendons", name): None}
        return changed

    note = f"Strands are added to {quote(gains)}, and taken from the highest straight row first."
    note *= len(tendons) > 1
    yield Question(STRANDS, "Number of strands", total, NUMBER, changes, "{} strands", note)


def _jacking_stress(project: Project) -> Iterator[Question]:
    if stress := usual_inputs(project).get(JACKING_STRESS):
        place = ("tendons", next(iter(project.tendons)), "stress")
        key = place if len(project.tendons) == 1 else stress.key
        about = stress.value, STRESS, stress.changes, "jacked to {}"
        yield Question(key, "Jacking stress", *about, place=place)


def _span(project: Project) -> Iterator[Question]:
    if span := usual_inputs(project).get(("span",)):
        about = span.value, LENGTH, span.changes, f"{{}} {span.label.lower()}", span.note
        yield Question(LENGTH_PATH, span.label, *about, usual=False)


def _setter(project: Project, path: Path, whole: bool = False) -> Callable[[float], Changes]:
    return lambda value: set_value(project.draft(), path, as_whole(value) if whole else value)


def _questions(project: Project) -> dict[Path, Question]:
    kinds = (_time_in_the_yard, _strength_at_release, _humidity, _strands, _jacking_stress, _span)
    asked = {question.key: question for kind in kinds for question in kind(project)}
    for path, field, value in paths.walk(project):
        if days.is_number(value) and path[0] not in _NO_EFFECT and path not in asked:
            dimension = paths.dimension_of(field) or NUMBER
            changes = _setter(project, path, isinstance(value, int))
            label = label_of(path, field)
            asked[path] = Question(path, label, value, dimension, changes, usual=False)
    return asked


def questions(project: Project) -> dict[Path, Question]:
    """Those that apply to the member, with the usual ones first."""
    return remember(project, "questions", partial(_questions, project))


def usual_keys(project: Project) -> set[Path]:
    """Humidity is among them only if it moves a result, as some methods and laws ignore it."""

    def feels_humidity() -> bool:
        other = project.edit({HUMIDITY: 50.0 if project.environment.humidity > 60 else 80.0})
        outcomes = (Analysis(each).outcome for each in (project, other))
        return len({repr(isinstance(o, str) or swept_values(o)) for o in outcomes}) > 1

    keys = {key for key, question in questions(project).items() if question.usual}
    return keys - {HUMIDITY} if in_passing(feels_humidity) is False else keys
