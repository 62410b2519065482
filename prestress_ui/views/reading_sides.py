"""Asking on which side of its day's event a measurement was taken."""

from prestress_core.analysis import Analysis
from prestress_core.studies.calibration import undecided
from prestress_ui.data.milestones import milestones
from prestress_ui.session import state
from prestress_ui.tables.readings import gauge
from prestress_ui.widgets import inputs, show
from prestress_ui.widgets.binding import Bound

MOST_ASKED = 6  # at a time


def _ask(session: state.Session, number: int) -> None:
    reading = session.project.measurements[number]
    events = "; ".join(m.words for m in milestones(session.project.draft()) if m.day == reading.day)

    def store(before: bool | None) -> None:
        session.edit({("measurements", number, "before"): before})

    sides: dict[bool | None, str] = {True: "Before", False: "After"}
    bound = Bound[bool | None](f"side of {number}", None, store, of_project=True, about=reading)
    inputs.select(
        f"{gauge(reading, session.units)} of {reading.value:.6g} on day {reading.day:g} ({events})",
        sides,
        bound,
        "The member changes on that day, so the fit depends on it.",
        placeholder="Before or after?",
    )


def all_decided(session: state.Session) -> bool:
    """Asks about those that are not."""
    if numbers := undecided(Analysis(session.project).member):
        show.warning("These are on the day of an event. Was each taken before it, or after?")
    if len(session.draft.get("measurements", ())) == len(session.project.measurements):
        for number in numbers[:MOST_ASKED]:
            _ask(session, number)
    return not numbers
