"""Starting a project of one's own."""

from prestress_core.project.gallery import STARTING_POINTS
from prestress_core.project.sources import packaged
from prestress_ui.session import state
from prestress_ui.widgets import compact

ENTRY_PAGE = "section"


def new_project(session: state.Session) -> None:
    """A menu of members to type over. Choosing one leads to where it is entered."""

    def start(name: str) -> None:
        session.open(lambda: packaged(name), "a new project")
        session.tabs[ENTRY_PAGE] = ""
        session.picked.clear()
        if session.page == ENTRY_PAGE:
            session.view.tab = ""
        session.going_to = ENTRY_PAGE

    hint = "A member with round numbers, to change into your own."
    compact.menu("New project", STARTING_POINTS, start, hint, "add")
