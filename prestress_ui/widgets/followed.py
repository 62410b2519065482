"""Saying what an edit brought with it, until the next edit."""

from typing import Any

from prestress_core.project.changes import Edit
from prestress_core.project.paths import Path
from prestress_ui.session import state
from prestress_ui.widgets import show

_KEY = "what an edit brought"


def changes(session: state.Session, subject: Path, edit: Edit) -> dict[Path, Any]:
    """Keep the edit's notes for `note`, and give its changes for the caller to apply."""
    session.choices[_KEY] = session.now, subject, edit.notes
    return edit.changes


def note(session: state.Session, subject: Path) -> None:
    before, edited, notes = session.choices.get(_KEY, (None, None, ()))
    if edited == subject and session.past and session.past[-1][0] is before and notes:
        show.info(" ".join(notes))
