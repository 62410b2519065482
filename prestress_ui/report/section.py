"""The report's parts on one section: its live load, its cracking and its strength."""

from typing import NamedTuple

from prestress_core import Result
from prestress_core.actions.live_load.envelope import governing
from prestress_core.checks.one_section import OneSection
from prestress_core.history.history import find_row
from prestress_ui.charts.cracked import cracked_section
from prestress_ui.charts.strength import moment_curvature_chart
from prestress_ui.report.moment import Moment
from prestress_ui.report.paper import Chart, chart
from prestress_ui.tables import live_load, one_section
from prestress_ui.tables.summary import Summary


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
    if not one_section.why_no_curve(section):
        figures["Moment against curvature"] = moment_curvature_chart(section)
    return [chart(title, figure, 0.485, 290) for title, figure in figures.items()]


def section_part(moment: Moment, *, drawn: bool) -> SectionPart:
    history = moment.result.history.with_transfer or moment.result.history
    if (row := find_row(history.day, history.phase, moment.day, moment.before)) is None:
        return SectionPart(moment.label, [], ["The method gives no stresses on this day."], [])
    section = OneSection.at(history, row, history.member.focus)
    if reason := one_section.why_no_section(section):
        return SectionPart(moment.label, [], [reason], [])
    tables = (one_section.service_table(section), one_section.strength_table(section))
    return SectionPart(
        moment.label,
        [table for table in tables if table.rows],
        [*one_section.service_notes(section), *one_section.strength_notes(section)],
        _charts(section) if drawn else [],
    )
