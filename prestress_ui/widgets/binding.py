"""The one tie between a widget and the value that it shows.

The browser keeps its own copy of a widget's value, and misses a correction if the widget is out of
sight. So nothing is ever written to a widget. It gets the true value as its default, and keeps its
key only while what it holds still means that value. Otherwise a new widget takes its place.
"""

import copy
import secrets
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import streamlit as st

from prestress_core import InputError
from prestress_ui.session import state

T = TypeVar("T")
_UNKNOWN = object()


@dataclass(frozen=True)
class Bound(Generic[T]):
    """A value, and how a widget changes it."""

    name: str  # unique on its page
    value: T
    store: Callable[[T], object]  # must not call Streamlit, which may stop a run at any call
    of_project: bool = False  # an edit means something only in this project, in these units
    last: bool = False  # it changes what other edits mean, so it waits for those sent with it
    about: Hashable = None  # anything else that `store` depends on


@dataclass
class Tie:
    """One widget, from when it is first drawn until it is replaced."""

    key: str
    scope: Hashable
    bound: Bound[Any]  # as first drawn, so that an edit goes where the user saw it going
    read: Callable[[Any], Any]  # from what the widget holds to what that means
    held: Any
    means: Any
    session: state.Session
    frame: Hashable
    stands: Callable[[Any], bool]  # whether what it holds may stay, or must be written afresh
    drawn: int = 0  # in which run

    def collect(self) -> None:
        """Queue the user's edit, if there is one that has not been collected."""
        if self.key in st.session_state and (held := st.session_state[self.key]) != self.held:
            self.held = copy.deepcopy(held) if isinstance(held, dict) else held
            queue = self.session.actions if self.bound.last else self.session.edits
            queue.append(self._apply)

    def _apply(self) -> None:
        self.means = _UNKNOWN  # so that the widget is replaced if its edit is refused
        if self.bound.of_project:
            require_frame(self.session, self.frame)
        means = self.read(self.held)
        self.bound.store(means)
        if self.stands(self.held) or means == self.held:
            self.means = means


def require_frame(session: state.Session, frame: Hashable) -> None:
    """Refuse numbers that were entered for another project, or in other units."""
    if frame != session.frame:
        raise InputError("Not applied", "the project or its units changed; enter the value again")


def _ties() -> dict[str, Tie]:
    ties: dict[str, Tie] = st.session_state.setdefault("ties", {})
    return ties


def _live(name: str) -> Tie | None:
    tied = _ties().get(name)
    return tied if tied and tied.key in st.session_state else None


def tie(
    bound: Bound[T],
    default: Any,
    read: Callable[[Any], T],
    options: Hashable = None,
    stands: Callable[[Any], bool] = lambda _: True,
) -> dict[str, Any]:
    """Give the arguments for a widget whose default, `default`, shows the bound value."""
    session = state.current()
    scope = (bound.of_project and session.frame, bound.about, options)
    tied = _live(bound.name)
    if tied is None or tied.scope != scope or tied.means != bound.value:
        # Random, as a browser that outlives its session sends its old widgets to the next.
        key = f"{bound.name} {secrets.token_hex(4)}"
        tied = Tie(key, scope, bound, read, default, bound.value, session, session.frame, stands)
        _ties()[bound.name] = tied
    tied.drawn = session.runs
    return {"key": tied.key, "on_change": tied.collect}


def first_value(bound: Bound[T]) -> T:
    """Give the value with which the widget that is now tied to this began."""
    value: T = _ties()[bound.name].bound.value
    return value


def own(name: str, start: T) -> Bound[T]:
    """Only its widget holds this value. It is `start` again once the widget has gone."""
    tied = _live(name)
    return Bound(name, tied.means if tied else start, lambda _: None)


def opened(name: str, in_link: str, start: bool = False) -> Bound[bool]:
    """Tell whether a fold is open. Its widget holds that, and so does the link."""
    bound, read = own(name, start), {"true": True, "false": False}.__getitem__
    value = state.current().exchange(f"open.{in_link}", bound.value, start, read)
    return replace(bound, value=value)


def opened_in(series: str, name: str) -> Bound[bool]:
    """The fold is named after its title, but the link knows it by its place in the series."""
    return opened(f"{series} {name}", f"{series}-{state.current().next_number(series)}")


def after_edits(action: Callable[[], object]) -> Callable[[], None]:
    """The callback acts once the edits sent with it are applied, in the units of their time."""
    actions = state.current().actions
    return lambda: actions.append(action)


def apply_edits(session: state.Session) -> None:
    """Call it at the start of a run. Callbacks would not do: a quick edit can cut them short."""
    for tied in list(_ties().values()):
        tied.collect()
    while queue := session.edits or session.actions:
        try:
            queue.pop(0)()
        except InputError as error:
            session.complain(str(error))


def forget_all() -> None:
    """Call it on a change of page, when the browser draws every widget afresh."""
    _ties().clear()


def _forget_undrawn(session: state.Session) -> None:
    ties = _ties()
    for name in [name for name, tied in ties.items() if tied.drawn != session.runs]:
        del ties[name]


@contextmanager
def drawing(session: state.Session) -> Iterator[None]:
    """The browser drops the widgets that a run leaves out, unless the next edit cuts it short."""
    try:
        yield
    except Exception:  # Streamlit cuts a run short with a BaseException
        _forget_undrawn(session)
        raise
    _forget_undrawn(session)
