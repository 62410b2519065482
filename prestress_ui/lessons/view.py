"""One lesson, laid out to fit a projector."""

from prestress_ui.lessons.lesson import CHART_HEIGHT, Lesson
from prestress_ui.session import state
from prestress_ui.text.markup import markdown
from prestress_ui.widgets import binding, controls, display, inputs, show


def lesson_view(session: state.Session, lesson: Lesson) -> None:
    options = dict(enumerate(lesson.options, 1))
    start = options[1]
    show.text(markdown("##### {}\n{} Make a guess, then try it.", lesson.question, lesson.setting))
    with show.row("bottom"):
        number = inputs.segments(
            lesson.control,
            options,
            controls.remembered("lesson.option", 1, options, about=lesson.name),
            "Your own project is not touched.",
            wrap=True,
        )
        project = lesson.project(options[number], session.units)
        show.button(
            "Open this as my project",
            lambda: session.open(lambda: project, "the lesson's project"),
            about=(lesson.name, number),
            hint="Undo brings back what you had.",
        )
    is_open = binding.opened(f"answer to {lesson.name}", "answer")
    if answer := inputs.expander("The answer", is_open, compact=True):
        with answer:
            show.text(lesson.answer)
    charts = lesson.charts(lesson.project(start, session.units), project)
    for (title, chart), column in zip(charts.items(), show.columns(len(charts)), strict=True):
        with column:
            display.chart(chart.update_layout(height=CHART_HEIGHT), f"Lesson: {title}")
