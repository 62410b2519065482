"""The content of each section of results. The tables and words are those that the pages show."""

from typing import Any, TypeAlias

from prestress_core import InputError, Project, Result, Verdict
from prestress_core.analysis import Analysis
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import STRESS
from prestress_core.methods.registry import METHODS
from prestress_core.results.camber import camber_source, cambers
from prestress_core.results.places import camber_noun
from prestress_core.results.stresses import stresses
from prestress_ui.checks import verdicts
from prestress_ui.checks import verdicts as check_figures
from prestress_ui.checks.envelopes import strength_envelope
from prestress_ui.compare import charts as compare
from prestress_ui.compare.tables import comparison_table
from prestress_ui.member import drawings
from prestress_ui.member.live_load import envelope_note
from prestress_ui.report.moment import Moment
from prestress_ui.report.paper import Chart, chart
from prestress_ui.results import charts as results
from prestress_ui.results import force_charts, force_tables
from prestress_ui.results.headlines import camber_basis, figures_by
from prestress_ui.results.losses import entries, meanings_table, terms_table, waterfall
from prestress_ui.results.stage_tables import camber_table, stress_table
from prestress_ui.results.stress_charts import check_charts
from prestress_ui.session.view import MEANINGS, View
from prestress_ui.studies import changes
from prestress_ui.text.table import Summary, place_of
from prestress_ui.text.writing import number, with_unit

Content: TypeAlias = dict[str, Any]
METHODS_ACROSS, COLUMNS_ACROSS = 4, 7


def pictures(result: Result) -> list[Chart]:
    project = result.member.project
    section = drawings.section_drawing(project)
    if not project.member.length:
        return [chart("Section", section, 0.6, 205)]
    return [
        chart(f"Section {place_of(result.member)}", section, 0.37, 205),
        chart("Elevation", drawings.elevation(project), 0.6, 205),
    ]


def losses(moment: Moment) -> Content | None:
    at = (moment.result, moment.day, moment.before)
    if not moment.result.gives("loss") or not (found := entries(*at)):
        return None
    return {
        "label": moment.label,
        "terms": terms_table(*at),
        "kinds": [entry.kind for entry in found],
        "waterfall": chart("", waterfall(*at), 0.53),
        "meanings": meanings_table(*at),
    }


def camber(result: Result) -> Content | None:
    if (found := cambers(result)) is None:
        return None
    return {
        "noun": camber_noun(result.member),
        "basis": camber_basis(result, found),
        "table": camber_table(result, found),
        "chart": chart("", results.camber_history(camber_source(result), False), 0.47, 190),
    }


def _force_charts(result: Result) -> list[Chart]:
    title, station = next(iter(force_tables.moment_sections(result).items()))
    figures = {"Along the beam": force_charts.first_and_last(result)}
    if result.history.continuous:
        figures[title] = force_charts.moment_history(result, station)
        figures["Reactions"] = force_charts.reactions_history(result)
    if result.member.core.checks.has_live_load:
        figures["With the live load"] = force_charts.live_envelope(result)
    return [chart(title, figure, 0.485, 235) for title, figure in figures.items()]


def moments_and_reactions(usual: Moment, asked: Moment) -> Content | None:
    """For a beam, at the usual section and at any that was asked for."""
    if usual.result.member.stations.kind != "beam":
        return None
    result, in_view = (force_tables.with_all_its_days(moment.result) for moment in (usual, asked))
    row = in_view.row(asked.day, asked.before)
    return {
        "signs": force_tables.SIGNS,
        "notes": [
            force_tables.causes_note(result),
            *[envelope_note(result.member)] * result.member.core.checks.has_live_load,
        ],
        "charts": _force_charts(result),
        "moments": {
            title: force_tables.moments_table(each, station, each.row(asked.day, asked.before))
            for each in (result, in_view)
            for title, station in force_tables.moment_sections(each).items()
        },
        "reactions": _across_the_page(force_tables.reactions_table(in_view, row)),
    }


def _across_the_page(table: Summary) -> list[Summary]:
    """Each piece keeps the first column."""
    return [
        Summary(
            [table.header[0], *table.header[start : start + COLUMNS_ACROSS]],
            [[row[0], *row[start : start + COLUMNS_ACROSS]] for row in table.rows],
        )
        for start in range(1, len(table.header), COLUMNS_ACROSS)
    ]


def _stresses_then(moment: Moment) -> Summary:
    """A row to a fibre."""
    found, units = stresses(moment.result, Sheet(moment.day, moment.before)), moment.result.units
    then = (values for s, values in found.rows if (s.day, s.before) == (moment.day, moment.before))
    rows = [
        [fibre.title, number(value, STRESS, units)]
        for fibre, value in zip(found.fibres, next(then, ()), strict=False)
    ]
    return Summary(["Fibre", with_unit("Stress", STRESS, units)], rows)


def stage_stresses(usual: Moment, asked: Moment) -> dict[str, Summary]:
    """By their titles."""
    found = {
        f"By stage, {place_of(m.result.member)}": stress_table(m.result) for m in (usual, asked)
    }
    if asked.when != usual.when and (then := _stresses_then(asked)).rows:
        found[f"As asked: {asked.label}"] = then
    return found


def checks(verdict: Verdict, project: Project) -> Content:
    table = verdicts.table(verdict, project)
    along = check_charts(verdict) if project.member.length else {}
    if verdict.strength and project.member.length:
        along = along | {"Flexural strength": strength_envelope(verdict)}
    deflections = tuple(f for f in verdict.figures if f.condition == "deflection")
    return {
        "unconfirmed": verdicts.unconfirmed(verdict),
        "deflections": check_figures.figures_table(deflections, project),
        "figures": list(check_figures.key_figures(verdict, project)),
        "status": verdict.status,
        "headline": verdicts.headline(verdict, project),
        "basis": verdicts.basis(verdict),
        "code": verdict.code,
        "reasons": verdict.reasons,
        "table": table,
        "kinds": ["" if check.passes else "failed" for check in verdict.ranked],
        "charts": [chart(title, f, 0.485, 220) for title, f in along.items()],
    }


def since(baseline: Project, result: Result) -> Content:
    """Both by the design method, so that a difference comes from the member alone."""
    project = result.member.project
    baseline = baseline.in_units(project.units)
    found: Content = {"inputs": changes.changed_inputs(baseline, project), "results": None}
    try:
        old = Analysis(baseline, result.method).outcome
    except InputError:
        return found
    if isinstance(old, str):
        return found
    return found | {
        "results": changes.changed_results(old, result),
        "voids": old.void,
        "by": figures_by(old),
        "verdict": verdicts.headline(Analysis.of(old.member, old.method).verdict, baseline),
    }


def comparison(result: Result, methods: list[str], view: View) -> Content:
    found, reasons = Analysis.of(result.member).compare(methods)
    charts, tables, meaning = [], [], MEANINGS[view.meaning].lower()
    if result.gives("loss"):
        overlay = compare.loss_comparison(found, view.meaning, view.linear)
        charts.append(chart(f"Loss: {meaning}", overlay, height=300))
        charts.append(chart("Final loss by cause", compare.causes_comparison(found)))
        for start in range(0, len(found), METHODS_ACROSS):
            some = dict(list(found.items())[start : start + METHODS_ACROSS])
            tables.append(comparison_table(some, result, view.meaning))
    if result.member.project.member.length and (
        curves := compare.camber_comparison(found, view.linear)
    ):
        charts.append(chart(camber_noun(result.member), curves, height=280))
    return {
        "place": place_of(result.member),
        "meaning": meaning,
        "differences": view.meaning != "loss_by_source",
        "methods": [METHODS[name] for name in found if name != result.method],
        "left_out": {METHODS[name].label: reason for name, reason in reasons.items()},
        "voids": [f"{METHODS[m].label}: {r.void[0]}" for m, r in found.items() if r.void],
        "cautions": [
            f"{METHODS[name].label}: {text}"
            for name, other in found.items()
            for text in other.history.cautions
            if text not in result.warnings
        ],
        "charts": charts,
        "tables": tables,
    }
