"""An exercise packed into the `exercise` parameter of an address; see docs/exercises.md."""

import hashlib
import json
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from prestress_core import InputError, Project
from prestress_core.base.fields import Spec
from prestress_core.methods.registry import METHODS
from prestress_core.project import links, migration
from prestress_core.results.outputs import OUTPUTS
from prestress_ui.lessons.exercises.exercise import LONGEST_QUESTION, MOST_INPUTS, Exercise
from prestress_ui.lessons.exercises.variables import variables_of

LONGEST_TOKEN = 8_000
MOST_BYTES = 16_000  # once unpacked
_OTHER_PROJECT = "its question was set for another project; ask for the whole link again"
_NEWER = "it is altered, or it needs a newer release of this program"


class _Content(Spec):
    question: Annotated[str, Field(min_length=1, max_length=LONGEST_QUESTION)]
    method: str
    result: str
    inputs: Annotated[tuple[tuple[str, ...], ...], Field(max_length=MOST_INPUTS)]
    member: str


def _mark(content: Mapping[str, Any]) -> str:
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def to_token(exercise: Exercise) -> str:
    content = {
        "question": exercise.question,
        "method": exercise.method,
        "result": exercise.result,
        "inputs": exercise.inputs,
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
    known = content.method in METHODS and content.result in OUTPUTS
    if not known or not set(content.inputs) <= set(variables_of(project)):
        raise InputError("link", _NEWER)
    return Exercise(project, content.question, content.method, content.result, content.inputs)
