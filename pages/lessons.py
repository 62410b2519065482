from functools import partial

from prestress_ui import shell
from prestress_ui.lessons.exercises import composer_view
from prestress_ui.lessons.registry import LESSONS
from prestress_ui.lessons.view import lesson_view
from prestress_ui.widgets import controls, show

session = shell.guard()
turn_to = partial(setattr, session.view, "tab")
composing = session.view.tab == composer_view.TAB

with show.row("center"):
    show.title("Make an exercise" if composing else "Lessons")
    if composing:
        show.button("Back to the lessons", partial(turn_to, ""), icon="arrow_back")
    else:
        show.button("Make an exercise", partial(turn_to, composer_view.TAB), icon="edit")

if composing:
    composer_view.composer(session)
else:
    lesson_view(session, LESSONS[controls.tabs(list(LESSONS))])
