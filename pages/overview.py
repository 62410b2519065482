"""One screen: the verdict, what the member is, and its figures. At first, the ways in."""

from contextlib import nullcontext
from functools import partial

from prestress_core import Project, Result
from prestress_core.analysis import Analysis
from prestress_core.base.fields import keys_read_by
from prestress_core.checks.kind import VALUE
from prestress_core.member.member import Member
from prestress_core.methods.registry import FIGURE_2_METHODS, METHODS
from prestress_core.project.check_settings import Checks
from prestress_core.project.settings import AnalysisSettings
from prestress_core.results.camber import camber_source
from prestress_core.results.supports import governing_support
from prestress_core.studies.outputs import BALANCE, CRACK_OUTPUTS
from prestress_ui import shell
from prestress_ui.checks.verdict_view import short_banner
from prestress_ui.compare import charts
from prestress_ui.files import comments_view, sharing_view
from prestress_ui.lessons import textbook_view
from prestress_ui.member import drawings
from prestress_ui.member.description import describe
from prestress_ui.results import forces, stress_charts
from prestress_ui.results.charts import camber_history
from prestress_ui.results.common_view import ask_for, figure_cards
from prestress_ui.results.headlines import cracking, headline_figures, places
from prestress_ui.session import state
from prestress_ui.studies import alternatives_view
from prestress_ui.text.markup import markdown
from prestress_ui.text.writing import APP_NAME, in_words
from prestress_ui.widgets import alerts, controls, display, forms, show, waiting

DRAWING_PIXELS, CHART_PIXELS, WELCOME_PIXELS = 150, 250, 420
GIRDERS = {"us": "start-girder", "si": "start-girder-si"}


def _basis_control(session: state.Session) -> None:
    code = in_words(Checks.model_fields["code"], session.project.checks.code)
    label = METHODS[session.method].label
    if not session.project.checks.is_study:
        label += f" · {code}"
    with show.popover(label, "design basis", "gavel"):
        controls.method()
        forms.fields(("checks",), ("code",), across=1)
        settings = keys_read_by(AnalysisSettings, "method", session.method)
        forms.fields(("analysis",), (*settings, "cracking"), across=1)


def _heading(session: state.Session, is_first: bool) -> None:
    with show.styled("heading"), show.row("center"):
        show.title(APP_NAME if is_first else "Overview")
        if not is_first:
            _basis_control(session)
        with show.popover("Examples", "examples", "folder_open"):
            sharing_view.choose_example(session)
        sharing_view.new_project(session)


def _welcome(session: state.Session, member: Member) -> None:
    show.text(
        "Describe a prestressed concrete member once, and see its losses, stresses and camber "
        "over its life, by each method."
    )
    with show.styled("ways in"), show.row("center"):
        for label, icon, start in (
            ("Check a textbook problem", "menu_book", textbook_view.STARTS[session.units]),
            ("Design a girder", "architecture", GIRDERS[session.units]),
        ):
            action = partial(sharing_view.start_project, session, start)
            show.button(label, action, icon=icon, primary=True)
        action = partial(setattr, session, "going_to", "lessons")
        show.button("Take a lesson", action, icon="school", primary=True)
    results, _ = display.computed(member, FIGURE_2_METHODS)
    overlay = charts.loss_sketch(results, "loss_excluding_loads", height=WELCOME_PIXELS)
    display.chart(overlay, "Loss by each method", numbers=False)
    with show.row("center"):
        show.caption("Five methods give five losses for one beam, after Fig. 2 of Huang (1975).")
        show.link("See why they differ", "compare_methods")
    with show.styled("heading of the example"), show.row("center"):
        show.subheader("Huang's beam")
        _basis_control(session)


def _member(project: Project) -> None:
    words, section, elevation = show.columns([9, 3, 6], align="center")
    with words:
        show.facts(describe(project))
    with section:
        drawn = drawings.section_drawing(project, height=DRAWING_PIXELS)
        display.picture(drawings.bare(drawn), "Section")
    if project.member.length:
        with elevation:
            drawn = drawings.elevation(project, DRAWING_PIXELS)
            display.picture(drawings.bare(drawn, along=True), "Elevation")


def _verdict(session: state.Session, member: Member) -> None:
    verdict = Analysis.of(member, session.method).verdict
    with show.styled("verdict"), show.row("center"):
        short_banner(verdict, session.project)
        if verdict.governing:
            show.link("Calculation", "working", partial(ask_for, session, VALUE))
        show.link("All checks", "stress_checks")


def _losses(session: state.Session, member: Member) -> None:
    """The design method may have only a few days, so the time-step curve stands beside it."""
    results, _ = display.computed(member, list(dict.fromkeys(("ghali", session.method))))
    overlay = charts.loss_sketch(results, "total_loss", height=CHART_PIXELS)
    display.chart(overlay, "Total loss", numbers=False)


def _movement(result: Result) -> None:
    if governing_support(result):
        chart, name = forces.first_and_last(result, CHART_PIXELS), "Moment along the beam"
    elif (source := camber_source(result)).gives("deflection"):
        chart, name = camber_history(source, False, height=CHART_PIXELS), "Camber against time"
    else:
        last = {"Final": len(result.days) - 1}
        chart, name = stress_charts.over_depth(result, last, strain=False), "Stress over the depth"
    display.chart(chart.update_layout(height=CHART_PIXELS), name, numbers=False)


def _cracks(session: state.Session, result: Result) -> None:
    if not (words := cracking(result)):
        return
    with show.row("center"):
        show.text(markdown("**{}**", words))
        show.link("The cracks over time", "results")
    figures = [figure for figure in headline_figures(result) if figure.line in CRACK_OUTPUTS]
    figure_cards(figures, partial(ask_for, session), name="cracks")


def _figures(session: state.Session, result: Result, with_charts: bool) -> None:
    figures = [figure for figure in headline_figures(result) if figure.line not in CRACK_OUTPUTS]
    balance = [figure for figure in figures if figure.line in BALANCE]
    columns = show.columns(2) if balance else [nullcontext()]
    if balance:
        with columns[0]:
            figure_cards(balance, partial(ask_for, session), name="balance")
            if with_charts:
                with waiting.asking():
                    _losses(session, result.member)
    with columns[-1]:
        figure_cards(figures[len(balance) :], partial(ask_for, session))
        if with_charts:
            _movement(result)
    show.caption(f"{places(result)} Click a figure for its calculation.")


session = shell.guard()
project, member = session.project, Analysis(session.project).member
is_first = project == state.first_example(session.units)
_heading(session, is_first)
if is_first:
    _welcome(session, member)
results, reasons = display.computed(member, [session.method])
alternatives_view.overview_line(session)
if (result := results.get(session.method)) is None:
    alerts.inapplicable(session.method, reasons[session.method])
elif not project.checks.is_study:
    with waiting.asking():
        _verdict(session, member)
comments_view.summary(session)
_member(project)
if result:
    _cracks(session, result)
    _figures(session, result, with_charts=not is_first)
comments_view.threads(session)
if result:
    alerts.warnings(result.findings)
if project.notes:
    show.caption(project.notes)
