"""Camber and concrete stresses, stage by stage."""

from prestress_core import Result
from prestress_core.base.units import SIZE, STRESS
from prestress_core.results.camber import Cambers
from prestress_core.results.places import camber_noun
from prestress_core.results.stages import Stage
from prestress_core.results.stresses import stresses
from prestress_ui.tables.summary import Summary
from prestress_ui.text.writing import number, with_unit


def _named(stage: Stage) -> list[str]:
    return [stage.title.capitalize(), f"{'before ' if stage.before else ''}{stage.day:.7g}"]


def camber_table(result: Result, camber: Cambers) -> Summary:
    columns = {camber_noun(result.member): dict(camber.values)}
    columns |= {"PCI multipliers": camber.multipliers} if camber.multipliers else {}
    rows = [
        [
            *_named(stage),
            *(number(column[stage], SIZE, result.units) for column in columns.values()),
        ]
        for stage, _ in camber.values
    ]
    return Summary(["Stage", "Day", *(with_unit(t, SIZE, result.units) for t in columns)], rows)


def stress_table(result: Result) -> Summary:
    """Tension is positive."""
    table, units = stresses(result), result.units
    rows = [
        [*_named(stage), *(number(value, STRESS, units) for value in values)]
        for stage, values in table.rows
    ]
    titles = (with_unit(fibre.title, STRESS, units) for fibre in table.fibres)
    return Summary(["Stage", "Day", *titles], rows)
