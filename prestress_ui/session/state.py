"""One browser session: its project and draft, what it is looking at, and undo."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from prestress_core import InputError, Project, Result, load
from prestress_core.base.units import LENGTH, Units, tidy
from prestress_core.member.cost import Cost
from prestress_core.project import links
from prestress_core.project.edits.changes import applied
from prestress_core.project.paths import Path
from prestress_core.project.sources import example
from prestress_ui.session import cache
from prestress_ui.session.drafts import Snapshot, buildable
from prestress_ui.session.view import View

FIRST_EXAMPLE = "huang-1975"
UNDO_STEPS = 100
TOO_LARGE = "too_large"  # in the address, in place of a project that would not fit


@dataclass
class Session:
    now: Snapshot
    view: View = field(default_factory=View)
    past: list[Snapshot] = field(default_factory=list)
    future: list[Snapshot] = field(default_factory=list)
    baseline: Project | None = None
    link_problem: str = ""
    notices: list[tuple[str, bool]] = field(default_factory=list)  # text, and if it is an error
    edits: list[Callable[[], object]] = field(default_factory=list)  # waiting to be applied
    actions: list[Callable[[], object]] = field(default_factory=list)  # and these after them
    choices: dict[str, Any] = field(default_factory=dict)  # page settings that no link holds
    jobs: dict[object, dict[str, str]] = field(default_factory=dict)  # see `job`
    picked: dict[str, str] = field(default_factory=dict)  # by table, the item being edited
    page: str | None = None
    tabs: dict[str, str] = field(default_factory=dict)  # by page, the tab on which it was left
    on_page: list[dict[str, Result]] = field(default_factory=list)  # what this run has shown
    marked: set[Path] = field(default_factory=set)  # the mistakes that it has shown at a field
    runs: int = 0
    allowance: tuple[tuple[object, ...], Cost] = ((), Cost())  # what it is for, and how much
    numbered: int = 0

    @property
    def project(self) -> Project:
        return self.now.project

    @property
    def draft(self) -> dict[str, Any]:
        return self.now.draft

    @property
    def units(self) -> Units:
        return self.project.units

    @property
    def method(self) -> str:
        """The one that every headline, check and report follows."""
        return self.view.method or self.project.analysis.method

    @property
    def changed_from(self) -> Project | None:
        """The baseline, in the project's units, if the member is no longer the same as it."""
        if self.baseline is None:
            return None
        baseline = self.baseline.in_units(self.units)
        return None if baseline == self.project else baseline

    @property
    def frame(self) -> Hashable:
        """What a typed number is for: this opened project, in these units."""
        return self.now.origin, self.units

    @property
    def job(self) -> dict[str, str]:
        """What the report says of this opened project, and must not say of the next."""
        return self.jobs.setdefault(self.now.origin, {})

    @property
    def methods(self) -> tuple[str, ...]:
        return self.view.compared(self.method)

    def next_number(self) -> int:
        """Tells apart the buttons of one run that have the same label."""
        self.numbered += 1
        return self.numbered

    def turn_to(self, page: str, tab_in_address: str) -> None:
        """Each page has its own tab. The address gives it for a page not seen in this session."""
        if self.page is not None:
            self.tabs[self.page] = self.view.tab
            self.view.tab = self.tabs.get(page, tab_in_address)
        self.page = page
        if page != "exercise":
            self.view.exercise = ""
        if page != "working":
            self.view.line = ""

    def fit_view(self) -> None:
        """Drop a day or position that the project does not have, and say so."""
        while (self.view.day, self.view.x) != (None, None):
            try:
                cache.member(self.project, self.view.day, self.view.x)
                return
            except InputError as error:
                if (name := error.problems[0].field) not in ("day", "x"):
                    return  # a limit of size, which the pages that need this member report
                setattr(self.view, name, None)
                self.notices.append((f"{error}. The default is shown instead.", True))

    def edit(self, changes: Mapping[Path, Any]) -> None:
        self.set_draft(applied(self.draft, changes))

    def choose_method(self, method: str) -> None:
        self.view.method = ""
        self.edit({("analysis", "method"): method})

    def set_draft(self, draft: dict[str, Any]) -> None:
        if repr(draft) == repr(self.draft):  # unlike ==, this also compares the order of parts
            return
        self._move_on(self.now.with_draft(draft))

    def open(self, get: Callable[[], Project], what: str) -> None:
        """Replace the project, unless the new one is bad. The old one is one Undo away."""
        try:
            project = buildable(get())
        except InputError as error:
            self.notices.append(
                (f"Could not open {what}, so your project is unchanged. {error}", True)
            )
            return
        self.view.day, self.view.before, self.view.x = None, False, None
        self.view.method = self.view.sliders = ""
        self._move_on(Snapshot.of(project))
        self.link_problem, self.baseline = "", None
        self.notices.append((f"Opened {what}. Undo brings back what you had.", False))

    def switch_units(self, units: Units) -> None:
        if self.now.problems:
            self.notices.append(
                ("Correct or discard the edits that are not applied, then switch units.", True)
            )
        elif units != self.units:
            self._move_on(self.now.with_project(self.project.in_units(units)))

    def pin(self) -> None:
        self.baseline = self.project

    def unpin(self) -> None:
        self.baseline = None

    def discard(self) -> None:
        self._move_on(self.now.with_project(self.project))

    def undo(self) -> None:
        if self.past:
            self.future.append(self.now)
            self._become(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.now)
            self._become(self.future.pop())

    def _move_on(self, snapshot: Snapshot) -> None:
        self.past, self.future = [*self.past, self.now][-UNDO_STEPS:], []
        self._become(snapshot)

    def _become(self, snapshot: Snapshot) -> None:
        if self.view.x is not None and snapshot.project.units != self.units:
            self.view.x = tidy(
                self.view.x * LENGTH.size(self.units) / LENGTH.size(snapshot.project.units)
            )
        if snapshot.origin is self.now.origin:
            for table, name in self.picked.items():
                old, new = (list(each.draft.get(table, {})) for each in (self.now, snapshot))
                self.picked[table] = _renamed(name, old, new)
        self.now = snapshot


def _renamed(name: str, old: list[str], new: list[str]) -> str:
    """What an item is now called. A renamed one keeps its place among the others."""
    renamed = name in old and name not in new and len(old) == len(new)
    return new[old.index(name)] if renamed else name


def _from_address(query: Mapping[str, str]) -> tuple[Project, View]:
    view = View.from_query(query)
    if links.PARAMETER in query:
        return buildable(links.from_token(query[links.PARAMETER])), view
    if "example" in query:
        return load(f"example:{query['example']}"), view
    if TOO_LARGE in query:
        raise InputError("link", "this project was too large for the address; open its saved file")
    if view != View():
        raise InputError("link", links.DAMAGED)
    return cache.remember(None, FIRST_EXAMPLE, lambda: example(FIRST_EXAMPLE)), view


def _baseline_in(query: Mapping[str, str]) -> Project | None:
    if links.BASELINE not in query:
        return None
    token, beside = query[links.BASELINE], query.get(links.PARAMETER, "")
    return buildable(links.from_baseline_token(token, beside))


def _started(query: Mapping[str, str]) -> Session:
    try:
        project, view = _from_address(query)
        return Session(Snapshot.of(project), view, baseline=_baseline_in(query))
    except InputError as error:
        project, view = _from_address({})
        return Session(Snapshot.of(project), view, link_problem=str(error))


def current() -> Session:
    """The address is read once, when the session starts; after that the session is the truth."""
    if "session" not in st.session_state:
        st.session_state.session = _started(st.query_params.to_dict())
    session: Session = st.session_state.session
    return session


def browser_url() -> str | None:
    """The page's address as the browser has it, without its query."""
    return st.context.url
