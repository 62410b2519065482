"""Camber and concrete stresses, stage by stage."""

import math

from prestress_core import Result
from prestress_core.base.units import SIZE, STRESS, Units
from prestress_core.results.camber import Cambers
from prestress_core.results.places import camber_noun
from prestress_core.results.section_stress import SectionStress, concrete_stresses, steel_stresses
from prestress_core.results.stages import Stage
from prestress_core.results.stresses import stresses
from prestress_ui.text.table import Summary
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


def _cells(found: SectionStress, units: Units) -> dict[str, str]:
    stresses = {name: corner.stress for name, corner in found.corners.items()}
    stresses |= {"Most tensile": found.most, "Most compressive": found.least}
    axis = found.axis
    intercepts = {"Neutral axis: x intercept a": axis.a, "Neutral axis: y intercept b": axis.b}
    cells = {
        with_unit(title, dimension, units): number(dimension.from_core(v, units), dimension, units)
        for dimension, values in ((STRESS, stresses), (SIZE, intercepts))
        for title, v in values.items()
    }
    return cells | {
        "Neutral axis: angle (°)": f"{round(axis.angle, 1) + 0.0:.1f}"
        if math.isfinite(axis.angle)
        else "–",
        "It crosses the part": "yes" if axis.crosses else "no",
    }


def section_stress_table(result: Result, row: int) -> Summary:
    """A column for each part of concrete or of structural steel that acts."""
    steel = steel_stresses(result.history, row)
    parts = [*concrete_stresses(result.history, row).items()]
    parts += [(f"{name} (steel)", found) for name, found in steel.items()]
    columns = [_cells(found, result.units) for _, found in parts]
    rows = [[title, *(cells[title] for cells in columns)] for title in next(iter(columns), ())]
    return Summary([" ", *(name for name, _ in parts)], rows)


def how_to_read(result: Result) -> str:
    x, y = (SIZE.text(round(v, 6), result.units) for v in result.member.layout.origin)
    return (
        f"Intercepts are measured from the first part's centroid, at x = {x} and y = {y}: a to the "
        "right, and b upward. A dash means that the axis is parallel to that line. Its angle is "
        "anticlockwise from x. A corner is the part's outermost point in that direction."
    )
