"""What surrounds every page: navigation, the sidebar, messages and the address bar."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import starmap
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from prestress_core import InputError, NotApplicableError, Project
from prestress_core.base.units import Units
from prestress_core.project import links
from prestress_core.project.sources import TOO_LARGE
from prestress_core.results.result import grouped_warnings
from prestress_ui.files import sharing_view
from prestress_ui.grids import strand_rows
from prestress_ui.lessons.exercises import composer_view
from prestress_ui.session import mistakes, state
from prestress_ui.session.site import asset, site_folder
from prestress_ui.session.view import LONGEST_ADDRESS, LONGEST_TAB, query_of
from prestress_ui.studies import alternatives_view
from prestress_ui.text.markup import bullets, markdown
from prestress_ui.text.writing import APP_NAME
from prestress_ui.widgets import alerts, binding, display, inputs, show, stage, waiting
from prestress_ui.widgets.binding import Bound

# Without icons: Streamlit would fetch a page's Material icon from Google, as its favicon.
PAGES = {
    "overview": "Overview",
    "section": "Section",
    "materials": "Materials",
    "schedule": "Schedule",
    "results": "Results",
    "working": "Calculation",
    "compare_methods": "Compare methods",
    "stress_checks": "Checks",
    "verification": "Verification",
    "what_if": "What if",
    "uncertainty": "Uncertainty",
    "measurements": "Measurements",
    "lessons": "Lessons",
    "textbook": "Textbook problem",
    "files": "Files and report",
}
# Each of these is reached from the title of a page in the sidebar.
UNDER = {
    "working": "results",
    "verification": "stress_checks",
    "uncertainty": "what_if",
    "measurements": "what_if",
    "textbook": "lessons",
}
# Reached by a link, and shown without the navigation or the toolbar
ALONE = {"projector": "Projector", "exercise": "Exercise"}
_UNITS: dict[Units, str] = {"us": "US", "si": "SI"}
_STYLE = "".join(f"<style>{asset(name)}</style>" for name in ("page.css", "phone.css"))
_ALONE_STYLE = f"<style>{asset('alone.css')}</style>"
_SCRIPT = "".join(
    map(asset, ("navigation.js", "mistakes.js", "submit.js", "keyboard.js", "rows.js", "taking.js"))
)

# For whatever the address does not hold
_ASK_BEFORE_LEAVING = "onbeforeunload = event => event.preventDefault();"

_inside_shell: ContextVar[bool] = ContextVar("inside_shell", default=False)


def guard() -> state.Session:
    """Each page calls this first. On a cold server a deep link runs the page without app.py."""
    if not _inside_shell.get():
        run()
        st.stop()
    return state.current()


def title() -> None:
    """Draw the page's title, with links to the other pages under the same entry of the sidebar."""
    page = state.current().page or "overview"
    entry = UNDER.get(page, page)
    with show.styled("title"), show.row("center"):
        for name in (name for name in PAGES if UNDER.get(name, name) == entry):
            if name == page:
                show.title(PAGES[name])
            else:
                stage.page_link(name, PAGES[name])
    if page != entry:  # Streamlit marks no entry for a hidden page
        link = f'[data-testid="stSidebarNavLink"][href$="/{entry}"]'
        st.html(f"<style>{link} {{ background: rgba(128, 128, 128, 0.18); }}</style>")


def _navigation() -> Any:
    def page(name: str, title: str) -> Any:
        is_hidden = name in UNDER or name in ALONE
        return st.Page(
            site_folder() / "pages" / f"{name}.py",
            title=title,
            default=name == "overview",
            visibility="hidden" if is_hidden else "visible",
        )

    return st.navigation(list(starmap(page, (PAGES | ALONE).items())), expanded=True)


def _write_address(session: state.Session, place: Any) -> str:
    """Say what does not fit. Streamlit must know the query too, for a restarted server."""
    query, left_out = query_of(session.project, session.view, session.alternatives), ""
    if len(urlencode(query)) > LONGEST_ADDRESS and session.alternatives:
        del query[links.ALTERNATIVES]
        left_out = "The alternatives are"
    if len(urlencode(query)) > LONGEST_ADDRESS:
        query, left_out = {TOO_LARGE: "1"}, "This project is"
    first = ""
    if session.runs == 1:  # too early for the script below to keep this out of the history
        first = f"history.replaceState(history.state, '', '?' + {json.dumps(urlencode(query))});"
    else:  # even if it is the query that came with this run, which may have been overtaken
        st.query_params.from_dict(query)
    is_composing = (session.page, session.view.tab) == ("lessons", composer_view.TAB)
    is_whole = not (session.now.problems or left_out or is_composing)
    leaving = "onbeforeunload = null;" if is_whole else _ASK_BEFORE_LEAVING
    place.html(f"<script>{_SCRIPT} {leaving} {first}</script>", unsafe_allow_javascript=True)
    return left_out


@contextmanager
def _address(session: state.Session, top: Any) -> Iterator[str]:
    """It is written before the page, which may be slow, and again if the page corrects the view."""
    with top.container(key="address"):
        place = st.empty()
        _rerun_on_reconnecting()
    written = session.view.to_query()
    yield _write_address(session, place)
    if session.view.to_query() != written:
        _write_address(session, place)


@st.fragment(run_every=24 * 3600)
def _rerun_on_reconnecting() -> None:
    """Only a page with a timer reruns as soon as it reconnects, and so hands over its address.

    Otherwise, after a restart or a sleep, a click on another page would start an empty session.
    """


def _toolbar(session: state.Session, page: str) -> None:
    with show.row("center"):
        title = session.project.title.strip() or "Untitled"
        shown = " · ".join(filter(None, (title, alternatives_view.project_title(session))))
        show.text(markdown("**{}**", shown), stretch=True)
        units: Bound[Units] = Bound("units", session.units, session.switch_units, last=True)
        inputs.segments("Units", _UNITS, units)
        show.button("Undo", session.undo, icon="undo", disabled=not session.past)
        show.button("Redo", session.redo, icon="redo", disabled=not session.future)
        sharing_view.share_control(session, page)


def _messages(notices: list[tuple[str, bool]]) -> None:
    for text, is_error in notices:
        (show.error if is_error else show.success)(text)


@contextmanager
def _held_edits(session: state.Session, top: Any) -> Iterator[None]:
    """They are listed after the page is drawn, when it is known which of them the page shows."""
    faults = mistakes.merged(mistakes.mistakes(session.now))
    key = "held several" if len(faults) > 1 else "held"
    bar = top.container(key=key, horizontal=True, vertical_alignment="center")
    session.marked.clear()
    session.held_in_words = ""
    yield
    if not faults:
        return
    lines = []
    for mistake in faults:
        words = strand_rows.unfinished_at(session.draft, mistake.path) or str(mistake)
        home = "" if mistake.path in session.marked else mistakes.page_of(mistake.path)
        lines.append(f"{words}. See {home}." if home else f"{words}.")
    lines = [session.held_in_words] if session.held_in_words else list(dict.fromkeys(lines))
    with bar:
        if len(lines) == 1:
            show.error(markdown("**Not applied yet.** {}", lines[0]))
        else:
            show.error(markdown("**Not applied yet.**\n{}", bullets(lines)))
        show.button("Discard these edits", session.discard)


def _bad_link(session: state.Session) -> None:
    _messages(session.notices)
    show.error(markdown("**This link cannot be opened.** {}", session.link_problem))
    show.button("Start with an example", lambda: setattr(session, "link_problem", ""))
    sharing_view.open_file(session)


def _catch_up(session: state.Session, page: str) -> None:
    """Settle the project and the view before anything that shows them is drawn."""
    session.runs += 1
    binding.apply_edits(session)
    session.numbered.clear()
    session.drawn.clear()
    if session.going_to is not None:
        target = session.going_to if session.going_to in PAGES | ALONE else "overview"
        if target != (page or "overview"):
            show.go_to(target)
        session.going_to = None
    if page != session.page:
        binding.forget_all()
        session.turn_to(page, st.query_params.get("tab", "")[:LONGEST_TAB])
    session.fit_view()


def _page(session: state.Session, page: Any) -> None:
    token = _inside_shell.set(True)
    try:
        with waiting.asking():
            page.run()
            session.drop_undrawn_settings()
    except InputError as error:
        faults = [mistakes.mistake(problem, session.draft) for problem in error.problems]
        is_of_project = all(m.path and m.path[0] in Project.model_fields for m in faults)
        show.error(" ".join(f"{mistake}." for mistake in faults) if is_of_project else str(error))
    except NotApplicableError as reason:
        if not alerts.has_collapsed():
            show.info(f"This method does not apply. {reason}")
            alerts.offer_time_step(session.method)
    finally:
        _inside_shell.reset(token)


@contextmanager
def _void_banner(session: state.Session, top: Any) -> Iterator[None]:
    """It is drawn before the page, and again if the page's results are void for other reasons."""
    place = top.container(key="void").empty()
    if reasons := display.void_reasons(session.project):
        with place:
            alerts.void(reasons)
    try:
        yield
        shown = (f for results in session.on_page for f in grouped_warnings(results))
        if not reasons and (reasons := [f.text for f in shown if f.severity == "void"]):
            with place:
                alerts.void(list(dict.fromkeys(reasons)), "The results on this page")
    finally:
        session.on_page.clear()


def _framed(session: state.Session, page: Any) -> None:
    with (top := st.container(key="shell")):
        if page.url_path in ALONE:
            st.html(_ALONE_STYLE)
        else:
            _toolbar(session, page.url_path)
    with _address(session, top) as left_out:
        # One container, with or without messages, so that the page's widgets keep their place.
        with (messages := top.container()):
            if left_out:
                show.warning(
                    f"{left_out} too large for the address bar, so the browser will ask before "
                    "leaving. Save your work under Files and report."
                )
            _messages(session.notices)
        said = len(session.notices)
        with _held_edits(session, top), waiting.measured(session, top), _void_banner(session, top):
            _page(session, page)
        with messages:  # only the page can tell that a link's setting is bad
            _messages(session.notices[said:])


@waiting.turn()
def run() -> None:
    page = _navigation()
    st.set_page_config(f"{page.title} · {APP_NAME}", "🌉", "wide", initial_sidebar_state=230)
    st.html(_STYLE)
    session = state.current()
    _catch_up(session, page.url_path)
    with binding.drawing(session):
        if session.link_problem:
            _bad_link(session)
        else:
            # The style sheets know each page by this key.
            with st.container(key=f"frame {page.url_path or 'overview'}"):
                _framed(session, page)
    session.notices.clear()  # not reached if the next edit cuts this run short
