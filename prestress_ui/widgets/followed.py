"""Saying what an edit brought with it, until the next edit."""

from typing import Any

from prestress_core.project.paths import Path
from prestress_ui.data.table import Switch
from prestress_ui.session import state
from prestress_ui.widgets import show

_KEY = "what an edit brought"


def changes(session: state.Session, subject: Path, switch: Switch) -> dict[Path, Any]:
    """Those of the switch, which the caller applies."""
    session.choices[_KEY] = session.now, subject, switch.said
    return switch.changes


def note(session: state.Session, subject: Path) -> None:
    before, edited, said = session.choices.get(_KEY, (None, None, ()))
    if edited == subject and session.past and session.past[-1][0] is before and said:
        show.info(" ".join(said))
