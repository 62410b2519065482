"""An exercise about one project, its answer, and a student's attempt at it."""

import math
from contextlib import suppress
from dataclasses import dataclass, field

from prestress_core import InputError, NotApplicableError, Project, Result
from prestress_core.analysis import Analysis
from prestress_core.base.numbers import format_number
from prestress_core.project.paths import Path
from prestress_core.results.outputs import OUTPUTS, Output
from prestress_core.studies.usual_inputs import Variable
from prestress_ui.lessons.exercises.variables import variables_of, varied
from prestress_ui.session.typing_in import Reader

LONGEST_QUESTION = 1000  # characters
MOST_INPUTS = 8
NUDGES = (0.9, 1.1)


@dataclass(frozen=True)
class Exercise:
    project: Project
    question: str
    method: str
    result: str  # a key of OUTPUTS
    inputs: tuple[Path, ...]  # keys of `variables_of`

    @property
    def target(self) -> Output:
        output = OUTPUTS[self.result]
        outcome = Analysis(self.project, self.method).outcome if output.at_governing_support else ""
        return output if isinstance(outcome, str) else output.pinned(outcome)

    @property
    def title(self) -> str:
        return self.target.title(Analysis(self.project).member, self.method)

    @property
    def variables(self) -> list[Variable]:
        return [v for key, v in variables_of(self.project).items() if key in self.inputs]

    def solved(self, project: Project) -> Result:
        """Raises `NotApplicableError` unless the method gives the result that is asked for."""
        result = self.target.source(Analysis(project, self.method).result)
        if not math.isfinite(self.target.of(result)):
            raise NotApplicableError(f"It does not give “{self.title}” for this member.")
        return result

    def ignores(self, variable: Variable) -> bool:
        """Whether the answer is the same with that input a tenth lower and a tenth higher."""
        unchanged, answers = self.target.of(self.solved(self.project)), []
        for factor in NUDGES:
            value = round(variable.value * factor) if variable.whole else variable.value * factor
            if value != variable.value:
                with suppress(InputError, NotApplicableError):
                    changed = varied(self.project, {variable.key: value})
                    answers.append(self.target.of(self.solved(changed)))
        return bool(answers) and all(math.isclose(answer, unchanged) for answer in answers)


def written(value: float) -> str:
    """Write a value as it was typed, or to five digits if it came from a change of units."""
    return format_number(value if float(f"{value:.7g}") == value else float(f"{value:.5g}"))


@dataclass
class Attempt:
    """What one student has entered. It is kept out of the project and the address."""

    exercise: Exercise
    typed_estimate: str = ""
    estimate_problem: str = ""
    estimate: float | None = None  # once it is handed in
    typed_inputs: dict[Path, str] = field(default_factory=dict)

    def type_estimate(self, text: str) -> None:
        self.typed_estimate, self.estimate_problem = text, ""

    def hand_in(self) -> None:
        if not self.typed_estimate.strip():
            self.estimate_problem = "Enter a number first. A rough one will do."
            return
        content = self.exercise.project.draft()
        reader = Reader.at(content, (), self.exercise.target.dimension)
        try:
            self.estimate = reader.number(self.typed_estimate)
        except ValueError as reason:
            self.estimate_problem = str(reason)

    def start_again(self) -> None:
        self.type_estimate("")
        self.estimate = None
        self.typed_inputs.clear()

    def text_of(self, variable: Variable) -> str:
        return self.typed_inputs.get(variable.key, written(variable.value))

    def type_input(self, variable: Variable, text: str) -> None:
        """An emptied box has the question's value again, and an amount shows what it came to."""
        self.typed_inputs[variable.key] = text if text.strip() else written(variable.value)
        with suppress(InputError):
            self.typed_inputs[variable.key] = written(self.value_of(variable))

    def value_of(self, variable: Variable) -> float:
        """Raises `InputError` if its text cannot be read."""
        if (text := self.text_of(variable)) == written(variable.value):
            return variable.value
        reader = Reader.at(self.exercise.project.draft(), variable.key, variable.dimension)
        try:
            value = reader.number(text)
        except ValueError as reason:
            raise InputError(variable.label, str(reason)) from None
        if variable.whole and not value.is_integer():
            raise InputError(variable.label, "enter a whole number")
        return int(value) if variable.whole else value

    def changed_project(self) -> Project | None:
        """The project with the student's values, or None while they are all the question's."""
        variables = self.exercise.variables
        values = {variable.key: self.value_of(variable) for variable in variables}
        if all(values[variable.key] == variable.value for variable in variables):
            return None
        return varied(self.exercise.project, values)
