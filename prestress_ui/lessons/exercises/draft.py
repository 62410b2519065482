"""An exercise as its lecturer has typed it so far."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass, field

from prestress_core import InputError, Project
from prestress_core.base.numbers import format_number, parse_number
from prestress_core.project.paths import Path
from prestress_core.studies.outputs import OUTPUTS
from prestress_core.studies.usual_inputs import Variable
from prestress_ui.lessons.exercises import tokens
from prestress_ui.lessons.exercises.exercise import (
    LETTERS,
    LONGEST_PART,
    LONGEST_QUESTION,
    MOST_INPUTS,
    Exercise,
    Part,
    Version,
)
from prestress_ui.lessons.exercises.seeds import Range, suggested_range
from prestress_ui.lessons.exercises.variables import read_amount, variables_of

RANGE_BOXES = ("From", "To", "Step")


def _within(text: str, most: int, where: str) -> str:
    if (length := len(text.strip())) > most:
        raise InputError(where, f"it has {length} characters; shorten it to {most}")
    return text.strip()


def _as_typed(each: Range | None) -> list[str]:
    return [format_number(n) for n in (each.low, each.high, each.step)] if each else [""] * 3


@dataclass(eq=False)
class DraftPart:
    result: str
    words: str = ""
    tolerance: str = "2 %"

    def part(self, project: Project, letter: str) -> Part:
        words = _within(self.words, LONGEST_PART, f"Part {letter}")
        if not (text := self.tolerance.strip()):
            return Part(self.result, words)
        where = f"Tolerance of {letter}"
        try:
            tolerance, absolute = parse_number(text.removesuffix("%")), False
        except ValueError:
            dimension = OUTPUTS[self.result].dimension
            tolerance, absolute = read_amount(project, where, text, dimension), True
        if tolerance <= 0:
            raise InputError(where, "it must be more than zero")
        return Part(self.result, words, tolerance, absolute)


@dataclass(eq=False)
class Draft:
    method: str
    question: str = ""
    parts: list[DraftPart] = field(default_factory=list)
    inputs: tuple[Path, ...] = ()
    own_numbers: bool = True
    shows_answers: bool = True
    # A range means something only for the project and units that it was typed for: its frame.
    ranges: dict[tuple[Hashable, Path], list[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, exercise: Exercise, frame: Hashable) -> "Draft":
        return cls(
            exercise.method,
            exercise.question,
            [
                DraftPart(p.result, p.words, exercise.tolerance(i))
                for i, p in enumerate(exercise.parts)
            ],
            exercise.inputs,
            bool(exercise.ranges) or not exercise.inputs,
            exercise.shows_answers,
            {(frame, each.key): _as_typed(each) for each in exercise.ranges},
        )

    def add_part(self, results: Collection[str]) -> None:
        """It asks for the first of these results that has been asked for least."""
        self.parts.append(DraftPart(min(results, key=[part.result for part in self.parts].count)))

    def remove_part(self, part: DraftPart) -> None:
        self.parts = [each for each in self.parts if each is not part]

    def typed_range(self, variable: Variable, frame: Hashable) -> list[str]:
        return self.ranges.setdefault((frame, variable.key), _as_typed(suggested_range(variable)))

    def range_of(self, project: Project, variable: Variable, frame: Hashable) -> Range:
        boxes = zip(RANGE_BOXES, self.typed_range(variable, frame), strict=True)
        label, key, dimension = variable.label, variable.key, variable.dimension
        numbers = (read_amount(project, f"{label}, {box}", t, dimension, key) for box, t in boxes)
        # To the digits that a box shows, so that the exercise is the same when it is reopened
        read = Range(key, *(float(format_number(number)) for number in numbers))
        read.check(variable)
        return read

    def variables(self, project: Project) -> list[Variable]:
        """Those of its inputs that this project has."""
        offered = variables_of(project)
        return [offered[key] for key in self.inputs if key in offered]

    def exercise(self, project: Project, frame: Hashable) -> Exercise:
        """Raises `InputError` for the first thing that stops it from being set."""
        if not (question := _within(self.question, LONGEST_QUESTION, "Question")):
            raise InputError("Question", "write one first")
        if len(variables := self.variables(project)) > MOST_INPUTS:
            raise InputError("Inputs that vary", f"choose at most {MOST_INPUTS}")
        exercise = Exercise(
            project,
            question,
            self.method,
            tuple(each.part(project, LETTERS[i]) for i, each in enumerate(self.parts)),
            tuple(variable.key for variable in variables),
            tuple(self.range_of(project, each, frame) for each in variables if self.own_numbers),
            self.shows_answers,
        )
        if fault := Version(exercise, {}).fault:
            raise InputError("This project has no answer", fault)
        try:
            return tokens.from_token(tokens.to_token(exercise), project)
        except InputError:
            raise InputError("Question", "with its parts, it is too long for a link") from None
