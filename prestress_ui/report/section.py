"""The report's parts on one section: its live load, its cracking and its strength."""

from typing import NamedTuple

from prestress_core import Result
from prestress_core.actions.live_load.envelope import governing
from prestress_core.checks.one_section import OneSection
from prestress_core.history.history import find_row
from prestress_ui.checks import section_tables
from prestress_ui.checks.section_charts import cracked_section, moment_curvature_chart
from prestress_ui.member import live_load
from prestress_ui.report.moment import Moment
from prestress_ui.report.paper import Chart, chart
from prestress_ui.text.table import Summary


class Placing(NamedTuple):
    title: str
    table: Summary
    note: str


class SectionPart(NamedTuple):
    label: str
    tables: list[Summary]  # in service, and at failure
    notes: list[str]
    charts: list[Chart]


def placings(result: Result) -> list[Placing]:
    """Of the live load, for the most sagging and hogging at the result's section."""
    member, units = result.member, result.units
    if not member.project.member.length or not member.core.checks.has_live_load:
        return []
    return [
        Placing(
            f"Most {'sagging' if case.sags else 'hogging'}",
            live_load.placing_table(case, units),
            live_load.placing_note(case, units),
        )
        for case in governing(result.history.with_transfer or result.history, member.focus)
    ]


def _charts(section: OneSection) -> list[Chart]:
    figures = {"Under the service moment": cracked_section(section)}
    if not section_tables.why_no_curve(section):
        figures["Moment against curvature"] = moment_curvature_chart(section)
    return [chart(title, figure, 0.485, 290) for title, figure in figures.items()]


def section_part(moment: Moment, *, drawn: bool) -> SectionPart:
    history = moment.result.history.with_transfer or moment.result.history
    if (row := find_row(history.day, history.phase, moment.day, moment.before)) is None:
        return SectionPart(moment.label, [], ["The method gives no stresses on this day."], [])
    section = OneSection.at(history, row, history.member.focus)
    if reason := section_tables.why_no_section(section):
        return SectionPart(moment.label, [], [reason], [])
    tables = (section_tables.service_table(section), section_tables.strength_table(section))
    return SectionPart(
        moment.label,
        [table for table in tables if table.rows],
        [*section_tables.service_notes(section), *section_tables.strength_notes(section)],
        _charts(section) if drawn else [],
    )
