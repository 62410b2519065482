"""What one student has entered. It is kept apart from the project, and out of the address."""

from contextlib import suppress
from dataclasses import dataclass, field

from prestress_core import InputError, Project
from prestress_core.base.numbers import format_number
from prestress_core.project.paths import Path
from prestress_core.studies.usual_inputs import Variable
from prestress_ui.lessons.exercises.exercise import Exercise
from prestress_ui.lessons.exercises.variables import varied
from prestress_ui.session.typing_in import Reader


def written(value: float) -> str:
    """As it was typed; or to five digits, if it came from a change of units."""
    return format_number(value if float(f"{value:.7g}") == value else float(f"{value:.5g}"))


@dataclass
class Attempt:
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
        """None while every input has the question's own value."""
        variables = self.exercise.variables
        values = {variable.key: self.value_of(variable) for variable in variables}
        if all(values[variable.key] == variable.value for variable in variables):
            return None
        return varied(self.exercise.project, values)
