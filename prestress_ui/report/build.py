"""The calculation report. Everything is in one file, which fetches nothing."""

import datetime
import secrets
import textwrap
from dataclasses import replace

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from prestress_core import NotApplicableError, Project, Result, __version__
from prestress_core.analysis import Analysis, or_reason
from prestress_core.base import limits
from prestress_core.cautions.findings import said_once
from prestress_core.engine.cracks import UnbalancedError
from prestress_core.methods.registry import METHODS
from prestress_ui.checks.rating import LEFT_OUT
from prestress_ui.member.description import describe
from prestress_ui.member.properties import jacking_table, properties_table
from prestress_ui.report import calculations, overlay, paper, sections
from prestress_ui.report.inputs import KEY, input_blocks
from prestress_ui.report.subjects import changed_since_review, member_digest, of_figure, report_stem
from prestress_ui.results.charts import bends_sideways
from prestress_ui.results.headlines import headline_figures, places
from prestress_ui.results.instant import Instant
from prestress_ui.session.alternatives import Alternatives
from prestress_ui.session.site import asset
from prestress_ui.session.view import LONG_LINK, View, is_local, query_of, share_link
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import APP_NAME

LONGEST_RUNNING_TITLE = 75


def _assumptions(result: Result) -> list[str]:
    member, steel = result.member, "steel is elastic and fully bonded."
    if member.tendons.ever_slide:
        steel = (
            "steel is elastic, and fully bonded once released or grouted. A tendon slides while "
            "it has no grout, unless a warning says otherwise."
        )
    statics = "The member is statically determinate, and its slopes are small."
    if (day := member.structure.indeterminate_from) is not None:
        since = f" from day {day:.7g}" if day > member.stages[0].day else ""
        statics = (
            f"The beam is statically indeterminate{since}, and its slopes are small. Its supports "
            "are rigid, hold it down as well as up, and leave it free to shorten."
        )
    return [
        "Concrete that passes its tensile strength takes no tension again. Stresses are those at "
        "a crack, and deflections take tension stiffening."
        if result.history.cracks
        else "Sustained loads do not crack the concrete.",
        "Creep is proportional to stress, except where its law has a factor for high stress."
        if member.core.analysis.cracking and result.history.with_bars
        else "Creep is proportional to stress.",
        f"Plane sections stay plane; {steel}",
        statics if member.project.member.length else "",
        "The deck is fully composite, with no slip." if member.decks else "",
        "Temperature is left out."
        if member.core.checks.gradient is None
        else "A temperature gradient is short-term, and causes no creep.",
        "Tension, loss and upward deflection are positive; a positive moment compresses the top.",
    ]


def _result(analysis: Analysis) -> Result:
    try:
        return analysis.result
    except UnbalancedError as reason:
        raise NotApplicableError(f"There is no report. {reason}") from None
    except NotApplicableError as reason:
        refusal = f"{METHODS[analysis.method].label} does not apply, so there is no report."
        raise NotApplicableError(f"{refusal} {reason} Choose another method.") from None


def _running_title(project: Project) -> str:
    title = " ".join(project.title.split()) or "Untitled"
    return textwrap.fill(title, LONGEST_RUNNING_TITLE, max_lines=1, placeholder="…")


def _job_line(project: Project) -> str:
    job = project.job
    parts = (("Job", job.reference.strip()), ("Revision", job.revision.strip()))
    said = [f"{noun} {text}" for noun, text in parts if text]
    return " · ".join(
        [*said, "changed since its review"] if changed_since_review(project) else said
    )


def _carried(
    project: Project, view: View, served_at: str | None, alternatives: Alternatives
) -> sections.Content:
    """What opens the report again, in the app or as a reviewer's copy."""
    view = replace(view, tab="", line="", exercise="", settings={})
    link = share_link(project, view, "", served_at, alternatives)
    return {
        "link": "" if is_local(link) or len(link) > LONG_LINK else link,
        "query": query_of(project.model_copy(update={"comments": ()}), view, alternatives),
        "comments": project.to_dict().get("comments", []),
        "settings": {
            "id": secrets.token_hex(8),  # under which a browser keeps new comments
            "revision": project.job.revision,
            "member": member_digest(project),
            "copyName": f"{report_stem(project)}-comments.html",
            "most": limits.COMMENTS,
            "longestText": limits.COMMENT_CHARACTERS,
            "longestName": limits.NAME_CHARACTERS,
        },
    }


def _render(**content: object) -> str:
    environment = Environment(
        loader=PackageLoader("prestress_ui.report", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.filters["css_string"] = paper.css_string
    return environment.get_template("report.html").render(
        page_width=paper.PAGE_WIDTH,
        print_scale=paper.PRINT_SCALE,
        plotly=Markup(get_plotlyjs()),
        asset=lambda name: Markup(asset(name)),
        **content,
    )


def build_report(
    project: Project,
    view: View,
    served_at: str | None = None,
    alternatives: Alternatives = (),
    compare: bool = False,
) -> str:
    """The summary is for the usual section and the last day. The view may add another of each.

    `compare` adds tables to the overlay of the view's methods. The report links to the app only if
    others can reach it. Raises `NotApplicableError` if the design method does not apply.
    """
    method = project.analysis.method
    analysis, viewed = Analysis(project), Analysis(project, x=view.x).on(view.day)
    # The run that writes the calculation gives the result too, so it goes first.
    or_reason(analysis.calculation)
    member, result, in_view = analysis.member, _result(analysis), _result(viewed)
    usual, asked = Instant(result, project.end_day), Instant.nearest(in_view, view)
    instants = [usual] if asked.where_and_when == usual.where_and_when else [usual, asked]
    verdict, figures = analysis.verdict, headline_figures(result)
    findings = said_once(verdict.findings, result.findings, in_view.findings)
    lines = [figure.line for figure in figures]
    sheets = [calculations.set_out(analysis.calculation(), project.units, lines)]
    if len(instants) > 1:
        sheets += [calculations.set_out(viewed.calculation(asked.day, asked.before), project.units)]
    comparison, rated = overlay.comparison(in_view, view, compare), analysis.rating_in_passing
    return _render(
        **_carried(project, view, served_at, alternatives),
        project=project,
        method=METHODS[method],
        running_title=_running_title(project),
        job_line=_job_line(project),
        signers=(("Prepared by", project.job.prepared_by), ("Checked by", project.job.checked_by)),
        made=f"{APP_NAME} {__version__}, {datetime.date.today().isoformat()}",
        pictures=sections.pictures(project),
        description=describe(project),
        headlines=[(figure, of_figure(figure)) for figure in figures],
        places=places(result),
        place=place_of(member),
        asked=asked.where_and_when if len(instants) > 1 else "",
        day_not_given=asked.shortfall(view),
        voids=[finding.text for finding in findings if finding.severity == "void"],
        warnings=[finding for finding in findings if finding.severity != "void"],
        alternatives=sections.side_by_side(alternatives) if alternatives else None,
        comparison=comparison,
        checks=sections.checks(verdict, project),
        rating=sections.rating_part(rated) if rated else None,
        no_rating="" if rated else LEFT_OUT,
        handling=sections.handling_part(verdict),
        strands=sections.strand_pattern(verdict, project),
        assumptions=_assumptions(result),
        inputs=input_blocks(member, [method, *(comparison["methods"] if comparison else ())]),
        inputs_key=KEY,
        properties=properties_table(member),
        losses=list(filter(None, map(sections.losses, instants))),
        jacking=jacking_table(member),
        camber=sections.camber(result),
        cracks=sections.cracks_part(result),
        forces=sections.moments_and_reactions(usual, asked),
        stresses=sections.stage_stresses(usual, asked),
        sideways=bends_sideways(result),
        along=sections.along_the_beam(result),
        placings=sections.placings(result),
        gradient=sections.gradient_part(result),
        one_section=[sections.section_part(now, drawn=now is usual) for now in instants],
        calculations={now.where_and_when: sheets[n] for n, now in enumerate(instants)},
        check_calculations=list(calculations.of_checks(verdict, project)),
    )
