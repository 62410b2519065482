"""The time-step method's intervals: giving your own, following one, and seeing them converge."""

import math
import re
from functools import partial
from itertools import pairwise

from prestress_core import InputError
from prestress_core.analysis import Analysis, remember
from prestress_core.base.units import DAYS
from prestress_core.member.member import Member
from prestress_core.project import paths
from prestress_core.project.settings import AnalysisSettings
from prestress_core.studies.outputs import OUTPUTS
from prestress_core.studies.sweeps import Run, acting_limits, convergence, halved, halving
from prestress_core.verification.ghali_papers import PAPER_LIMITS
from prestress_ui.session import state
from prestress_ui.session.typing_in import Reader, is_plain, show_cell
from prestress_ui.studies import charts
from prestress_ui.text.table import Summary, place_of
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import display, forms, inputs, show
from prestress_ui.widgets.binding import Bound

PATH = ("analysis", "interval_limits")
COMPARED = ["loss", "camber", "stress_bottom"]


def _entries(text: str) -> list[str]:
    """A comma with no space after it separates only if there are several: 1,5 is one number."""
    entries: list[str] = []
    for word in re.split(r"[\s;]+", text):
        pieces = word.strip(",").split(",")
        in_thousands = all(len(piece) == 3 for piece in pieces[1:])
        entries += pieces if len(pieces) > 2 and not in_thousands else [",".join(pieces)]
    return list(filter(None, entries))


def _limits_box(session: state.Session) -> None:
    field, reader = AnalysisSettings.model_fields[PATH[1]], Reader(DAYS, session.units)
    inputs.typed(
        with_unit(field.title or "", DAYS, session.units),
        forms.in_draft(PATH, paths.get(session.draft, PATH), lambda days: {PATH: days}),
        field.description,
        write=lambda days: ", ".join(map(show_cell, days or ())),
        read=lambda text: [reader.cell(entry) for entry in _entries(text)] or None,
        stands=lambda text: all(is_plain(entry) and "," not in entry for entry in _entries(text)),
        placeholder="automatic",
    )


def _halve(session: state.Session) -> None:
    try:
        session.edit({PATH: list(halved(session.project).analysis.interval_limits)})
    except InputError:
        session.notices.append(("These intervals are too many to be halved again.", True))


def _follow(session: state.Session, days: list[float]) -> str:
    """The calculation of a day sets out the step that ends on it."""
    view, events = session.view, {stage.day for stage in Analysis(session.project).member.stages}

    def turn_to(day: float | None) -> None:
        view.day, view.before, view.line = day, day in events, ""

    day = days[-1] if view.day is None else view.day
    options: dict[float | None, str] = {b: f"Day {a:.7g} to day {b:.7g}" for a, b in pairwise(days)}
    shown = day if day in options and (view.before or day not in events) else None
    hint = "The calculation sets out this step, and its creep term by term."
    inputs.select("Follow an interval", options, Bound("interval", shown, turn_to), hint, "Choose")
    return options.get(shown, "")


def user_intervals(session: state.Session) -> str:
    """Draw the intervals' controls, and return the heading of any that is followed."""
    project, followed = session.project, ""
    days = acting_limits(project)
    with show.row("bottom"):
        _limits_box(session)
        if days:
            followed = _follow(session, days)
            hint = "Split each in two. The foot of this page shows how the answer converges."
            show.button("Halve them", partial(_halve, session), hint=hint)
        elif project.title.startswith("Ghali, Sisodiya and Tadros 1974"):
            show.button("Use the paper's", partial(session.edit, {PATH: list(PAPER_LIMITS)}))
    forms.problems_at(PATH, within=True)
    return followed


def _halving_table(runs: list[Run], member: Member) -> Summary:
    given = [key for key in COMPARED if math.isfinite(runs[-1].outputs[key])]
    units, outputs = member.project.units, [OUTPUTS[key] for key in given]
    titles = [with_unit(output.title(member), output.dimension, units) for output in outputs]
    names = {None: "Automatic steps", 0: "Yours", 1: "Halved once", 2: "Halved twice"}
    rows = []
    for run in runs:
        name = names.get(run.halvings, f"Halved {run.halvings} times")
        rows.append([name, str(run.intervals), *(f"{run.outputs[key]:#.5g}" for key in given)])
    return Summary(["Intervals", "How many", *titles], rows)


def show_convergence(session: state.Session, member: Member, method: str) -> None:
    project, x = member.project, session.view.x
    show.subheader("Convergence")
    if project.analysis.interval_limits:
        show.caption(
            "Your intervals, halved again and again. The loss and the stress are "
            f"{place_of(member)}. Most creep comes soon after an event, so intervals that start "
            "short converge soonest."
        )
        runs = remember(project, ("halving", method, x), partial(halving, project, method, x))
        display.table(_halving_table(runs, member))
    else:
        show.caption(
            "The time-step method, run again with fewer and more steps. The dotted line is this "
            "project's setting."
        )
        swept = remember(project, "convergence", partial(convergence, project))
        display.chart(charts.convergence_chart(swept, COMPARED, member), "Convergence")
