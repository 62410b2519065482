"""The stages of construction, beside the elevation that shows them."""

from collections.abc import Callable
from functools import partial

from prestress_core import InputError
from prestress_core.project.changes import Draft, Edit
from prestress_core.project.edits import stages
from prestress_core.project.paths import Path
from prestress_core.studies.member_kinds import with_applicable_method
from prestress_ui.charts import drawings
from prestress_ui.session import state
from prestress_ui.widgets import compact, display, followed, inputs, show
from prestress_ui.widgets.binding import Bound

_STAGES = ("stages",)


def restage(session: state.Session, subject: Path, edit: Callable[[Draft], Edit]) -> None:
    if session.now.problems:
        raise InputError("Not applied", "first correct or undo the edit that is held")
    switch = with_applicable_method(session.project, edit(session.project.draft()))
    session.project.edit(switch.changes)  # an invalid stage is refused, not held
    session.edit(followed.changes(session, subject, switch))


def _switch(session: state.Session, name: str, on: bool) -> None:
    restage(session, _STAGES, partial(stages.switch_stage, name=name, on=on))


def _choices(session: state.Session) -> None:
    """Only those that apply to the member."""
    if not (offered := stages.stages_of(session.project.draft())):
        show.caption("Storage and continuity are for precast spans, and props for a wet deck.")
    for name, on in offered.items():
        bound = Bound(f"stage {name}", on, partial(_switch, session, name), of_project=True)
        inputs.checkbox(stages.STAGES[name].label, bound, stages.STAGES[name].hint)


def construction_stages(session: state.Session) -> None:
    if not session.project.member.length:
        return
    choices, picture = show.columns([1, 3])
    with choices, compact.group("stages"):
        show.subheader("Stages")
        _choices(session)
    with picture:
        display.chart(drawings.elevation(session.project, 230), "Elevation", numbers=False)
    followed.note(session, _STAGES)
