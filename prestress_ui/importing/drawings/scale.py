"""The drawing's unit and scale. Many files state no unit, or that of their template."""

from contextlib import suppress
from typing import TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.base.numbers import parse_number
from prestress_core.base.unit_names import unit_size
from prestress_core.base.units import MM, SIZE, Units
from prestress_ui.importing.account import Question
from prestress_ui.importing.drawings.model import SCALE_FLAG, UNIT_FLAG, Drawing

AnyShape = TypeVar("AnyShape", bound=BaseGeometry)

UNITS = ("mm", "cm", "m", "in", "ft")
SCALES = ("5:1", "2:1", "1:1", "1:2", "1:5", "1:10", "1:12", "1:20", "1:24", "1:25", "1:50")
# In millimetres. An unusual section raises a question, and an impossible one an error.
POSSIBLE = (25.0, 100_000.0)
USUAL_SIZE, USUAL_DEPTH, USUAL_THICKNESS = (99.0, 40_000.0), (39.0, 6_000.0), 900.0


def millimetres(unit: str) -> float:
    if (size := unit_size(unit, SIZE)) is None:
        raise InputError(UNIT_FLAG, f"{quote(unit)} is not known; choose {', '.join(UNITS)}")
    return size / MM


def factor(answer: str) -> float:
    """The true length of one drawn: 20 for "20" or "1:20"."""
    drawn, _, true = (answer or "1").rpartition(":")
    with suppress(ValueError, ZeroDivisionError):
        if 1e-3 <= (value := parse_number(true) / parse_number(drawn or "1")) <= 1e4:
            return value
    raise InputError(SCALE_FLAG, f"{quote(answer)} is not a scale; write it like 1:20")


def ratio(value: float) -> str:
    return f"1:{value:.6g}" if value >= 1 else f"{1 / value:.4g}:1"


def enlarged(section: AnyShape, times: float) -> AnyShape:
    return shapely.transform(section, lambda xy: xy * times)


def _sides(section: BaseGeometry) -> tuple[float, float]:
    left, bottom, right, top = section.bounds
    return right - left, top - bottom


def extent(section: BaseGeometry, unit: str, units: Units) -> str:
    width, depth = (SIZE.text(side * millimetres(unit) * MM, units, 5) for side in _sides(section))
    return f"{width} wide and {depth} deep"


def _is_usual(section: BaseGeometry, unit: str) -> bool:
    width, depth = (side * millimetres(unit) for side in _sides(section))
    thickness = 2 * section.area / section.length * millimetres(unit)
    return (
        USUAL_SIZE[0] <= max(width, depth) <= USUAL_SIZE[1]
        and USUAL_DEPTH[0] <= depth <= USUAL_DEPTH[1]
        and (thickness <= USUAL_THICKNESS or unit == "mm")  # no smaller unit could be meant
    )


def working_unit(drawing: Drawing, times: float) -> str:
    """The stated unit if it is possible; else one in which to guess while the user is asked."""
    largest = drawing.shapes[0].size * times
    if drawing.unit and POSSIBLE[0] <= largest * millimetres(drawing.unit) <= POSSIBLE[1] * 10:
        return drawing.unit
    return "mm" if largest > 150 else "in" if largest > 6 else "m"


def unit_question(
    drawing: Drawing, section: BaseGeometry, working: str, units: Units
) -> Question | None:
    if drawing.unit is None:
        text = "The drawing does not state its unit."
    elif drawing.unit == working and _is_usual(section, working):
        return None
    else:
        text = (
            f"The drawing says that it is in {drawing.unit}, which would make the section "
            f"{extent(section, drawing.unit, units)}; choose the right unit."
        )
    possible = [unit for unit in UNITS if _is_possible(section, unit)] or UNITS
    return Question(UNIT_FLAG, text, {u: f"{u}: {extent(section, u, units)}" for u in possible})


def scale_question(
    drawing: Drawing, section: BaseGeometry, unit: str, units: Units
) -> Question | None:
    """Dimensions may be in another unit than the drawing, but then give no usual section."""
    near = shapely.dwithin(section, shapely.points(drawing.dimensions[:, :2]), max(_sides(section)))
    shown = sorted({float(f"{value:.4g}") for value in drawing.dimensions[near, 2]})
    rivals = [f for f in shown if abs(f - 1) > 0.01 and _is_usual(enlarged(section, f), unit)]
    if not rivals:
        return None
    return Question(
        SCALE_FLAG,
        "The dimensions beside the section do not show the lengths that are drawn.",
        {
            ratio(f): f"{ratio(f)}: {extent(enlarged(section, f), unit, units)}"
            for f in (1.0, *rivals[:5])
        },
    )


def _is_possible(section: BaseGeometry, unit: str) -> bool:
    return POSSIBLE[0] <= max(_sides(section)) * millimetres(unit) <= POSSIBLE[1]


def refuse_if_impossible(section: BaseGeometry, unit: str, units: Units) -> None:
    if not _is_possible(section, unit):
        size = extent(section, unit, units)
        raise InputError(
            UNIT_FLAG, f"in {unit}, the section would be {size}; choose the right unit"
        )
