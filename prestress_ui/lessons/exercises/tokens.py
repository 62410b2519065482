"""An exercise packed into the `exercise` parameter of an address; see docs/teaching.md."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Annotated, Any

from pydantic import Field, FiniteFloat

from prestress_core import InputError, Project
from prestress_core.base.fields import Spec
from prestress_core.methods.registry import METHODS
from prestress_core.project import links, migration, sources
from prestress_core.studies.outputs import OUTPUTS
from prestress_ui.lessons.exercises.exercise import (
    LONGEST_PART,
    LONGEST_QUESTION,
    MOST_INPUTS,
    MOST_PARTS,
    Exercise,
    Part,
)
from prestress_ui.lessons.exercises.seeds import Range
from prestress_ui.lessons.exercises.variables import variables_of

LONGEST_TOKEN = 8_000
MOST_BYTES = 32_000  # once unpacked
_OTHER_PROJECT = "its question was set for another project; ask for the whole link again"
_NEWER = "it is altered, or it needs a newer release of this program"


class _Part(Spec):
    result: str
    words: Annotated[str, Field(max_length=LONGEST_PART)] = ""
    tolerance: Annotated[FiniteFloat, Field(gt=0)] | None = None
    absolute: bool = False


class _Range(Spec):
    key: tuple[str, ...]
    low: FiniteFloat
    high: FiniteFloat
    step: FiniteFloat


class _Content(Spec):
    question: Annotated[str, Field(min_length=1, max_length=LONGEST_QUESTION)]
    method: str
    result: str = ""  # in place of `parts`: a single estimate
    parts: Annotated[tuple[_Part, ...], Field(max_length=MOST_PARTS)] = ()
    inputs: Annotated[tuple[tuple[str, ...], ...], Field(max_length=MOST_INPUTS)]
    ranges: Annotated[tuple[_Range, ...], Field(max_length=MOST_INPUTS)] = ()
    shows_answers: bool = True
    member: str


def _mark(content: Mapping[str, Any]) -> str:
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def to_token(exercise: Exercise) -> str:
    content = {
        "question": exercise.question,
        "method": exercise.method,
        "parts": [asdict(part) for part in exercise.parts],
        "inputs": exercise.inputs,
        "ranges": [asdict(each) for each in exercise.ranges],
        "shows_answers": exercise.shows_answers,
        "member": _mark(exercise.project.to_dict()),
    }
    return links.pack(content)


def _unpacked(token: str) -> _Content:
    if len(token) > LONGEST_TOKEN:
        raise InputError("link", f"its exercise is longer than {LONGEST_TOKEN} characters")
    text = links.unpack(token, MOST_BYTES)
    try:
        return _Content.model_validate_json(text)
    except ValueError:
        raise InputError("link", links.DAMAGED) from None


def from_token(token: str, project: Project) -> Exercise:
    """Raises `InputError` if the token is damaged, or was made for another project."""
    content = _unpacked(token)
    # The mark is of the project as the link stored it, which a later release may write otherwise.
    stored = (migration.marked_by_exercises(project.stored), project.to_dict())
    if content.member not in map(_mark, stored):
        raise InputError("link", _OTHER_PROJECT)
    parts = tuple(Part(**dict(part)) for part in content.parts) or (Part(content.result),)
    ranges = tuple(Range(**dict(each)) for each in content.ranges)
    offered = variables_of(project)
    known = content.method in METHODS and all(part.result in OUTPUTS for part in parts)
    if not known or not {each.key for each in ranges} <= set(content.inputs) <= set(offered):
        raise InputError("link", _NEWER)
    for each in ranges:
        each.check(offered[each.key])
    question, method, inputs = content.question, content.method, content.inputs
    return Exercise(project, question, method, parts, inputs, ranges, content.shows_answers)


def from_link(link: str) -> Exercise:
    """Raises `InputError` if the link is damaged, or holds no exercise."""
    _, query = links.split_address(link)
    if "exercise" not in query:
        raise InputError("link", "it holds no exercise; use the one that the students were sent")
    return from_token(query["exercise"], sources.from_query(query))
