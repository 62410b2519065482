"""An exercise about one project, and the version of it that one student gets."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase

from prestress_core import InputError, NotApplicableError, Project, Result
from prestress_core.analysis import Analysis
from prestress_core.base.errors import listed
from prestress_core.base.numbers import format_number
from prestress_core.project.paths import Path
from prestress_core.studies.outputs import OUTPUTS, Output
from prestress_core.studies.usual_inputs import Variable
from prestress_ui.lessons.exercises.seeds import Range, seed_of
from prestress_ui.lessons.exercises.variables import variables_of, varied
from prestress_ui.results.headlines import definition

LONGEST_QUESTION, LONGEST_PART = 1000, 300  # characters
MOST_PARTS, MOST_INPUTS = 10, 8
LETTERS = [f"({letter})" for letter in ascii_lowercase]
ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Part:
    result: str  # a key of OUTPUTS
    words: str = ""
    tolerance: float | None = None  # without one, the part is an estimate and has no mark
    absolute: bool = False  # the tolerance is in the result's unit, and not a percentage

    def margin(self, answer: float) -> float | None:
        """How far from that answer a correct one may be."""
        if self.tolerance is None:
            return None
        return ROUND_OFF + self.tolerance * (1 if self.absolute else abs(answer) / 100)


@dataclass(frozen=True)
class Exercise:
    project: Project
    question: str
    method: str
    parts: tuple[Part, ...]
    inputs: tuple[Path, ...] = ()  # keys of `variables_of`, to change once the answers are shown
    ranges: tuple[Range, ...] = ()  # of the inputs that differ from student to student
    shows_answers: bool = True

    @cached_property
    def targets(self) -> list[Output]:
        """Each part's output. A governing support is that of the lecturer's own beam."""
        outputs = [OUTPUTS[part.result] for part in self.parts]
        if not any(output.at_governing_support for output in outputs):
            return outputs
        return [output.pinned(Analysis(self.project, self.method).result) for output in outputs]

    @property
    def variables(self) -> dict[Path, Variable]:
        return {key: v for key, v in variables_of(self.project).items() if key in self.inputs}

    def tolerance(self, index: int) -> str:
        """Such as '5 %' or '0.1 ksi'. It is empty for a part that has none."""
        if (part := self.parts[index]).tolerance is None:
            return ""
        unit = self.targets[index].dimension.label(self.project.units) if part.absolute else "%"
        return f"{format_number(part.tolerance)} {unit}"

    def version(self, student: str = "") -> "Version":
        """Raises `InputError` if the numbers vary and the text names no student."""
        return Version(self, {each.key: each.drawn(seed_of(student)) for each in self.ranges})


def written(value: float) -> str:
    """Write a value as it was typed, or to five digits if it came from a change of units."""
    return format_number(value if float(f"{value:.10g}") == value else float(f"{value:.5g}"))


@dataclass(frozen=True)
class Version:
    """The exercise with these values of its inputs."""

    exercise: Exercise
    values: Mapping[Path, float]

    @cached_property
    def project(self) -> Project:
        project = self.exercise.project
        return varied(project, self.values) if self.values else project

    @cached_property
    def analysis(self) -> Analysis:
        return Analysis(self.project, self.exercise.method)

    @property
    def result(self) -> Result:
        return self.analysis.result

    @cached_property
    def titles(self) -> list[str]:
        member, method = self.analysis.member, self.exercise.method
        return [target.title(member, method) for target in self.exercise.targets]

    @property
    def definitions(self) -> list[str]:
        member, method = self.analysis.member, self.exercise.method
        return [definition(target, member, method) for target in self.exercise.targets]

    @cached_property
    def answers(self) -> list[float]:
        """Raises `NotApplicableError` unless the method gives them all."""
        answers = [target.of(self.result) for target in self.exercise.targets]
        for title, answer in zip(self.titles, answers, strict=True):
            if not math.isfinite(answer):
                raise NotApplicableError(f"It does not give “{title}” for this member.")
        return answers

    @cached_property
    def fault(self) -> str:
        """Why these values give no answers that can be trusted. It is empty if they do."""
        try:
            _ = self.answers
        except InputError as error:
            return f"{error}."
        except NotApplicableError as reason:
            return f"The method does not apply. {reason}"
        voids = (why for target in self.exercise.targets for why in target.source(self.result).void)
        return next((f"The results are void. {why}" for why in voids), "")

    def value_of(self, variable: Variable) -> float:
        return self.values.get(variable.key, variable.value)

    def amount_of(self, variable: Variable) -> str:
        unit = variable.dimension.label(self.exercise.project.units)
        text = f"{written(self.value_of(variable))} {unit}"
        return "1 day" if text == "1 days" else text.strip()

    @property
    def in_words(self) -> str:
        """Such as 'Humidity = 60 % and Span = 62 ft'."""
        variables = (v for key, v in self.exercise.variables.items() if key in self.values)
        return listed(f"{v.label} = {self.amount_of(v)}" for v in variables)
