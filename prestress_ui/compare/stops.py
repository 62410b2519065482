"""What the methods give at one setting of the overlay's sliders. Each is a whole analysis."""

from dataclasses import dataclass, field, replace
from functools import partial

from prestress_core import InputError, Project, Result
from prestress_core.analysis import or_reason, remember
from prestress_core.base import progress
from prestress_core.base.errors import Problem
from prestress_core.member.member import Member, build_member
from prestress_core.results.result import method_runner
from prestress_core.results.supports import forces_of
from prestress_ui.compare.charts import Curve
from prestress_ui.compare.sliders import Place, Plan
from prestress_ui.session.mistakes import mistake
from prestress_ui.session.view import MEANINGS


@dataclass(frozen=True)
class Answer:
    """One method's curve, or why it has none."""

    curve: Curve | None
    reason: str = ""
    void: bool = False
    cautions: tuple[str, ...] = ()

    @classmethod
    def of(cls, result: Result) -> "Answer":
        if voids := [f.message for f in result.findings if f.severity == "void"]:
            return cls(None, voids[0], void=True)
        cautions = tuple(f.text for f in result.findings if f.severity == "caution")
        curve = Curve.of(result, [*MEANINGS, *forces_of(result.member.project)])
        return cls(curve, cautions=cautions)


@dataclass(frozen=True)
class Stop:
    member: Member | None
    answers: dict[str, Answer] = field(default_factory=dict)
    refusal: str = ""  # why there is no member

    @property
    def curves(self) -> dict[str, Curve]:
        return {method: answer.curve for method, answer in self.answers.items() if answer.curve}

    def with_only(self, meaning: str) -> "Stop":
        """Drop the curves that lack this quantity, as when a support slides to the very end."""
        lacking = Answer(None, "There is no such moment or reaction at this stop.")
        answers = {
            method: lacking if answer.curve and meaning not in answer.curve.values else answer
            for method, answer in self.answers.items()
        }
        return replace(self, answers=answers)

    @property
    def cautions(self) -> tuple[str, ...]:
        """The first method that has a curve gives the cautions, as it does on the page."""
        return next((answer.cautions for answer in self.answers.values() if answer.curve), ())


def _in_words(problem: Problem, project: Project) -> str:
    if problem.field == "x":
        return f"Section at x: {problem.message}."
    return f"{mistake(problem, project.draft())}."


def stop_at(
    project: Project, plan: Plan, place: Place, methods: list[str], x: float | None
) -> Stop:
    """Each method is remembered apart, so that adding one to the chart computes only that one."""
    try:
        member = build_member(project.edit(plan.changes(project, place)), x=x)
        run = method_runner(member)

        def answer(method: str) -> Answer:
            outcome = or_reason(partial(run, method))
            return Answer(None, outcome) if isinstance(outcome, str) else Answer.of(outcome)

        answers = {
            m: remember(member.project, (m, "curve", x), partial(answer, m)) for m in methods
        }
    except InputError as error:
        return Stop(None, refusal=_in_words(error.problems[0], project))
    return Stop(member, answers)


def stops_of(
    project: Project, plan: Plan, methods: list[str], x: float | None
) -> dict[Place, Stop]:
    places = progress.over(plan.places, f"Computing the curves at {len(plan.places)} settings")
    return {place: stop_at(project, plan, place, methods, x) for place in places}
