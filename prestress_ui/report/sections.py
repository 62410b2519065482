"""The content of each section of results. The tables and words are those that the pages show."""

from typing import Any, NamedTuple, TypeAlias

from prestress_core import CrackHistory, LoadRating, NotApplicableError, Project, Result, Verdict
from prestress_core.actions.live_load import distribution
from prestress_core.actions.live_load.envelope import governing
from prestress_core.actions.temperature.effects import gradient_effects
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import STRESS
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.one_section import OneSection
from prestress_core.history.history import find_row
from prestress_core.results.camber import camber_source, cambers
from prestress_core.results.places import camber_noun
from prestress_core.results.stresses import stresses
from prestress_core.studies.magnel import magnel
from prestress_ui.checks import handling, load_effects, rating, section_tables, shear, verdicts
from prestress_ui.checks.envelopes import strength_envelope
from prestress_ui.checks.gradient import gradient_charts, gradient_notes, gradient_table
from prestress_ui.checks.section_charts import cracked_section, moment_curvature_chart
from prestress_ui.member import drawings, live_load, strand_plan
from prestress_ui.member.live_load import envelope_note
from prestress_ui.report.calculations import set_out
from prestress_ui.report.paper import Chart, chart, titled
from prestress_ui.report.subjects import of_checks, of_term
from prestress_ui.results import cracks, forces, haunch
from prestress_ui.results.charts import camber_history
from prestress_ui.results.cracked_zones import final_elevation
from prestress_ui.results.headlines import camber_basis
from prestress_ui.results.instant import Instant
from prestress_ui.results.losses import entries, terms_table, waterfall
from prestress_ui.results.stage_tables import camber_table, stress_table
from prestress_ui.results.stress_charts import check_charts
from prestress_ui.session.alternatives import Alternatives, project_index
from prestress_ui.studies import alternatives
from prestress_ui.studies.strand_design import MAGNEL_NOTE, magnel_chart
from prestress_ui.text.table import Summary, place_of
from prestress_ui.text.writing import number, with_unit

Content: TypeAlias = dict[str, Any]
COLUMNS_ACROSS = 7
DRAWING_PIXELS = 215


def pictures(project: Project) -> list[Chart]:
    section = drawings.section_drawing(project).update_layout(showlegend=False, margin={"t": 4})
    drawn = [drawings.elevation(project)] if project.member.length else []
    return [chart("", figure, DRAWING_PIXELS) for figure in (*drawn, section)]


def losses(now: Instant) -> Content | None:
    at = (now.result, now.day, now.before)
    if not now.result.gives("loss") or not (terms := entries(*at)):
        return None
    return {
        "label": now.where_and_when,
        "terms": terms_table(*at),
        "kinds": [entry.kind for entry in terms],
        "subjects": [of_term(t, now.result.units) if t.kind == "term" else None for t in terms],
        "waterfall": chart("", waterfall(*at)),
    }


def camber(result: Result) -> Content | None:
    if (by_stage := cambers(result)) is None:
        return None
    return {
        "noun": camber_noun(result.member),
        "basis": camber_basis(result, by_stage),
        "table": camber_table(result, by_stage),
        "chart": chart("", camber_history(camber_source(result), False), 265),
        "site": haunch.site_tables(result),
    }


def cracks_part(result: Result) -> Content | None:
    if (found := CrackHistory.of(result)) is None:
        return None
    has_length, title = result.member.stations.kind != "section", "At the end; heights exaggerated"
    return {
        "words": cracks.when_and_where(found),
        "elevation": has_length and chart(title, final_elevation(result), 220),
        "charts": titled(cracks.charts_over_time(found), 280),
        "note": cracks.NOTE,
    }


def handling_part(verdict: Verdict) -> Content:
    return {
        "tables": handling.tables(verdict),
        "note": handling.NOTE,
        "strengths": handling.strengths_table(verdict),
        "strengths_notes": [*handling.strengths_notes(verdict), handling.STRENGTHS_NOTE],
    }


def _force_charts(result: Result) -> list[Chart]:
    title, station = next(iter(forces.moment_sections(result).items()))
    figures = {"Along the beam": forces.first_and_last(result)}
    if result.history.continuous:
        figures[title] = forces.moment_history(result, station)
        figures["Reactions"] = forces.reactions_history(result)
    if result.member.core.checks.has_live_load:
        figures["With the live load"] = forces.live_envelope(result)
    return titled(figures, 325)


def moments_and_reactions(usual: Instant, asked: Instant) -> Content | None:
    """A beam's forces, at the usual section and at any other that was asked for."""
    if usual.result.member.stations.kind != "beam":
        return None
    result, in_view = (forces.with_all_its_days(now.result) for now in (usual, asked))
    row, notes = in_view.row(asked.day, asked.before), [forces.causes_note(result)]
    if result.member.core.checks.has_live_load:
        notes.append(envelope_note(result.member))
    return {
        "signs": forces.SIGNS,
        "notes": notes,
        "charts": _force_charts(result),
        "moments": {
            title: forces.moments_table(each, station, each.row(asked.day, asked.before))
            for each in (result, in_view)
            for title, station in forces.moment_sections(each).items()
        },
        "reactions": _across_the_page(forces.reactions_table(in_view, row)),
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


def _stresses_then(now: Instant) -> Summary:
    """The stresses at one instant, with a row for each fibre."""
    table, units = stresses(now.result, Sheet(now.day, now.before)), now.result.units
    then = (values for s, values in table.rows if (s.day, s.before) == (now.day, now.before))
    rows = [
        [fibre.title, number(value, STRESS, units)]
        for fibre, value in zip(table.fibres, next(then, ()), strict=False)
    ]
    return Summary(["Fibre", with_unit("Stress", STRESS, units)], rows)


def stage_stresses(usual: Instant, asked: Instant) -> dict[str, Summary]:
    """The tables of concrete stress, by title."""
    tables = {
        f"By stage, {place_of(m.result.member)}": stress_table(m.result) for m in (usual, asked)
    }
    if asked.when != usual.when and (then := _stresses_then(asked)).rows:
        tables[f"As asked: {asked.where_and_when}"] = then
    return tables


def checks(verdict: Verdict, project: Project) -> Content:
    along = check_charts(verdict) if project.member.length else {}
    if verdict.strength and project.member.length:
        along = along | {"Flexural strength": strength_envelope(verdict)}
    deflections = tuple(f for f in verdict.figures if f.condition == "deflection")
    return {
        "unconfirmed": verdicts.unconfirmed(verdict),
        "deflections": verdicts.figures_table(deflections, project),
        "status": verdict.status,
        "headline": verdicts.headline(verdict, project),
        "basis": verdicts.basis(verdict),
        "code": verdict.code,
        "reasons": verdict.reasons,
        "table": verdicts.table(verdict, project),
        "subjects": of_checks(verdict, project.units),
        "governing": verdict.governing and verdict.ranked.index(verdict.governing) + 1,
        "plain_deck": any(not deck.is_prestressed for deck in verdict.member.decks),
        "pretensioned": verdict.member.tendons.pretensioned.any(),
        "left_out": verdict.proviso,
        "kinds": ["" if check.passes else "failed" for check in verdict.ranked],
        "charts": titled(along, 305),
        "shear_charts": titled(shear.shear_charts(verdict), 305),
        "shear_note": shear.NOTE,
        "stirrups": (design := verdict.shear)
        and design.is_found
        and shear.zones_table(design.zones, project.units),
    }


def rating_part(rated: LoadRating) -> Content | None:
    """Only the governing factor has its calculation, as each repeats that of its check."""
    if not (governing := rated.governing):
        return None
    units = rated.verdict.member.project.units
    return {
        "headline": rating.headline(rated),
        "provisos": rating.provisos(rated),
        "basis": rating.basis(rated),
        "table": rating.table(rated),
        "kinds": ["failed" if each.factor < 1 else "" for each in rated.ranked],
        "described": rating.describe(governing),
        "calculation": set_out(governing.calculation(), units, whole_tables=True),
    }


def strand_pattern(verdict: Verdict, project: Project) -> Content:
    """Each part is empty unless it applies."""
    diagram, is_drawn = magnel(verdict), strand_plan.applies(project)
    title = f"Magnel's diagram {place_of(verdict.member)}"
    return {
        "sections": titled(strand_plan.sections(project), 440) if is_drawn else [],
        "elevation": is_drawn and chart("", strand_plan.half_elevation(project), 240),
        "table": is_drawn and strand_plan.table(project),
        "note": is_drawn and strand_plan.note(project),
        "magnel": diagram and chart(title, magnel_chart(diagram, project.units), 420),
        "magnel_note": MAGNEL_NOTE,
    }


def side_by_side(each: Alternatives) -> Content:
    columns = alternatives.analysed(each)
    return {
        "table": alternatives.table(columns),
        "reported": columns[project_index(each)].title,
        "basis": alternatives.basis(columns),
        "voids": alternatives.warnings(columns, "void"),
        "cautions": alternatives.warnings(columns, "caution"),
        "charts": titled(alternatives.curves(columns), 360),
    }


class SectionPart(NamedTuple):
    label: str
    tables: list[Summary]  # in service, and at failure
    notes: list[str]
    charts: list[Chart]


def placings(result: Result) -> list[tuple[str, Summary, str]]:
    """The title, table and note of each governing position of the live load, for the section."""
    member, units = result.member, result.units
    if not member.project.member.length or not member.core.checks.has_live_load:
        return []
    bending = CODES[member.core.checks.code].limit_states.bending
    return [
        (
            f"Greatest {bending(1 if case.sags else -1)}",
            live_load.placing_table(case, units),
            live_load.placing_note(case, units),
        )
        for case in governing(result.history.with_transfer or result.history, member.focus)
    ]


def along_the_beam(result: Result) -> Content | None:
    """The distribution factors, and the moments, shears and reactions that follow."""
    member = result.member
    if not member.project.member.length or not member.core.checks.has_live_load:
        return None
    return {
        "factors": live_load.factors_table(member),
        "calculation": set_out(distribution.calculation(member), result.units),
        "tables": load_effects.tenth_point_tables(result),
        "note": load_effects.tenth_point_note(member),
        "shear": chart("Shear with the live load", load_effects.shear_envelope(result), 305),
        "reactions": load_effects.reactions_table(result),
    }


def _section_charts(section: OneSection) -> list[Chart]:
    figures = {"Under the service moment": cracked_section(section)}
    if not section_tables.why_no_curve(section):
        figures["Moment against curvature"] = moment_curvature_chart(section)
    return titled(figures, 400)


def section_part(now: Instant, *, drawn: bool) -> SectionPart:
    history = now.result.history.with_transfer or now.result.history
    if (row := find_row(history.day, history.phase, now.day, now.before)) is None:
        return SectionPart(
            now.where_and_when, [], ["The method gives no stresses on this day."], []
        )
    section = OneSection.at(history, row, history.member.focus)
    if reason := section_tables.why_no_section(section):
        return SectionPart(now.where_and_when, [], [reason], [])
    tables = (section_tables.service_table(section), section_tables.strength_table(section))
    return SectionPart(
        now.where_and_when,
        [table for table in tables if table.rows],
        [*section_tables.service_notes(section), *section_tables.strength_notes(section)],
        _section_charts(section) if drawn else [],
    )


class GradientPart(NamedTuple):
    notes: list[str]
    table: Summary | None  # None if the notes say why it cannot be worked out
    charts: list[Chart]


def gradient_part(result: Result) -> GradientPart | None:
    """The effects of any temperature gradient, at the result's section on the last day."""
    if result.member.project.checks.gradient is None:
        return None
    try:
        effects = gradient_effects(result.history, -1)
    except NotApplicableError as reason:
        return GradientPart([str(reason)], None, [])
    charts = titled(gradient_charts(effects), 305)
    return GradientPart(gradient_notes(effects), gradient_table(effects), charts)
