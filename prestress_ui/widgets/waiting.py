"""Long work on a page: taking turns, showing progress, stopping, and asking before going on."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial

from prestress_core.base import progress
from prestress_core.base.progress import Cost
from prestress_ui.session import state
from prestress_ui.text.markup import markdown
from prestress_ui.widgets import show

ELSEWHERE = markdown(
    "Save the project under Files and report, and use `prestress run`, `check` or `report` on the "
    "command line, or Python. Or make it smaller: fewer stations, time steps, samples or points."
)
LONGEST_WAIT = 1.5  # seconds, after which a session goes ahead anyway
_lock = threading.Lock()
_holding: ContextVar[bool] = ContextVar("holding", default=False)


def _allowance(session: state.Session) -> Cost:
    """A choice to go on, or to stop, holds for this project on this page."""
    about, allowed = session.allowance
    return allowed if about == (session.project, session.page) else progress.UNASKED


def _allowing(session: state.Session, most: Cost) -> Callable[[], None]:
    return partial(setattr, session, "allowance", ((session.project, session.page), most))


def _in_words(cost: Cost) -> str:
    if cost.peak_bytes > progress.UNASKED.peak_bytes:
        return f"about {float(f'{cost.peak_bytes / 1e6:.1g}'):,.0f} MB of memory"
    seconds = float(f"{max(cost.seconds, progress.UNASKED.seconds):.1g}")
    time = f"{seconds:g} s" if seconds < 100 else f"{float(f'{seconds / 60:.1g}'):g} minutes"
    return f"{time} or more"


def _ask(session: state.Session, cost: Cost) -> None:
    if cost.exceeds(progress.MOST) or _allowance(session) == progress.MOST:
        lead = f"This would take {_in_words(cost)}, which is too much for a shared server."
        show.warning(markdown("**{}** {}", lead, ELSEWHERE))
        return
    if _allowance(session) == progress.NOTHING:
        show.info("Stopped. The project is unchanged.")
    else:
        lead = f"This would take {_in_words(cost)}, and slow the server for others."
        show.warning(markdown("**{}** Compute it here, or else: {}", lead, ELSEWHERE))
    go_on = _allowing(session, progress.MOST)
    show.button("Compute it", go_on, about=session.next_number(), icon="play_arrow")


@contextmanager
def measured(session: state.Session, place: show.Box) -> Iterator[None]:
    """Around a whole page, a bar with a Stop button appears only if some work proves slow.

    Streamlit hears of a click only when something is drawn, so each repaint is a chance to stop.
    """
    stop = _allowing(session, progress.NOTHING)
    with show.progress_bar(place, partial(show.button, "Stop", stop, icon="stop")) as draw:

        def paint(done: float, label: str) -> None:
            _give_way()
            draw(done, label)

        with progress.allowing(progress.Budget(_allowance(session), paint)):
            yield


@contextmanager
def asking() -> Iterator[None]:
    """If its work is past the budget, a question stands in place of the rest of the block."""
    try:
        yield
    except progress.OverBudgetError as over:
        _ask(state.current(), over.cost)


@contextmanager
def turn() -> Iterator[None]:
    """Sessions take turns to rerun.

    They share one interpreter, and NumPy gives it up at almost every call. Run side by side, short
    reruns then slow each other far more than they would by queueing.
    """
    _holding.set(_lock.acquire(timeout=LONGEST_WAIT))
    try:
        yield
    finally:
        _give_way()


def _give_way() -> None:
    """Long work should not hold the others up."""
    if _holding.get():
        _holding.set(False)
        _lock.release()
