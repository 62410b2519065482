"""An exercise about one project, and its answer."""

import math
from contextlib import suppress
from dataclasses import dataclass

from prestress_core import InputError, NotApplicableError, Project, Result
from prestress_core.analysis import Analysis
from prestress_core.project.paths import Path
from prestress_core.results.outputs import OUTPUTS, Output
from prestress_core.studies.usual_inputs import Variable
from prestress_ui.lessons.exercises.variables import variables_of, varied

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
