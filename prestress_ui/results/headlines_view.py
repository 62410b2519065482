"""The figures that lead a summary, each as a way to its own line of the calculation."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from prestress_ui.results.headlines import Figure
from prestress_ui.session import state
from prestress_ui.widgets import show


def ask_for(session: state.Session, line: str) -> None:
    """Headline figures are for the usual section, and stand in the working of the last day."""
    view = session.view
    view.line, view.day, view.before, view.x = line, None, False, None


def figure_cards(
    figures: Iterable[Figure],
    ask: Callable[[str], object],
    differences: Mapping[str, str] | None = None,
    name: str = "",
) -> None:
    """Each is a button that gives `ask` the key of its line, and then opens the working."""
    with show.styled(f"figures {name}".strip()), show.row():
        for figure in figures:
            with show.styled(f"figure-{figure.label}"):
                show.metric(figure.label, figure.text, change=(differences or {}).get(figure.line))
                label = f"Working of {figure.label[0].lower()}{figure.label[1:]}"
                hint = f"{figure.note} Click for its working."
                show.link(label, "working", partial(ask, figure.line), hint)
