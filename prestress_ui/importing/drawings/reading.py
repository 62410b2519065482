"""From a DXF file to a part: entities, closed shapes, roles, then a section in its place.

Every entity is used or named as left out, and every assumption is named. Where two readings are
plausible, there is a question, and no project until it is answered.
"""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass

import shapely
from shapely.affinity import scale, translate
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base import units as u
from prestress_core.base.errors import quote
from prestress_core.base.numbers import parse_number
from prestress_core.base.unit_names import unit_size
from prestress_core.project.changes import Draft
from prestress_core.project.text import refuse_if_larger
from prestress_core.section.geometry import Geometry
from prestress_ui.importing.account import Account, Answers, Question, UnsettledError
from prestress_ui.importing.drawings import PLACE_FLAG, ROLE_FLAG, SCALE_FLAG, UNIT_FLAG
from prestress_ui.importing.drawings.entities import read_entities
from prestress_ui.importing.drawings.roles import Drawing, Verdict, assign_roles, named
from prestress_ui.importing.drawings.section import Site, few_corners, place, written
from prestress_ui.importing.drawings.shapes import (
    CROSSED,
    Shape,
    closed_shapes,
    grouped,
    loose,
    sides,
    size,
)

DECIMALS = {"us": 4, "si": 3}
UNITS = ("mm", "cm", "m", "in", "ft")
# These sizes are in millimetres. An unusual section is a question, and an impossible one an error.
POSSIBLE = (25.0, 100_000.0)
USUAL_SIZE, USUAL_DEPTH, USUAL_THICKNESS = (99.0, 40_000.0), (39.0, 6_000.0), 900.0


@dataclass(frozen=True)
class Reading:
    """The shapes' roles, which can be shown even while there are questions."""

    drawing: Drawing
    unit: str  # provisional, while it is in question
    times: float  # the true length of one drawn
    verdicts: dict[Shape, Verdict]
    questions: list[Question]

    def shapes(self, *roles: str) -> list[Shape]:
        return [shape for shape, verdict in self.verdicts.items() if verdict.role in roles]

    def union(self, role: str) -> BaseGeometry:
        return shapely.union_all([shape.polygon for shape in self.shapes(role)])


@dataclass(frozen=True)
class Imported:
    draft: Draft  # with the new section; not yet validated
    section: Geometry  # in the project's units
    account: Account

    @property
    def figures(self) -> dict[str, str]:
        """What an engineer checks by eye."""
        units, gross = self.draft["units"], self.section.gross
        left, bottom, right, top = self.section.polygon.bounds

        def shown(value: float, dimension: u.Dimension) -> str:
            number = f"{value:.5g}" if value >= 1e8 else f"{float(f'{value:.6g}'):,.10g}"
            return f"{number} {dimension.label(units)}"

        return {
            "Width": shown(right - left, u.SIZE),
            "Depth": shown(top - bottom, u.SIZE),
            "Area": shown(gross.area, u.AREA),
            "Centroid above soffit": shown(gross.y - bottom, u.SIZE),
            "Moment of inertia": shown(gross.inertia, u.INERTIA),
            "Voids": str(len(self.section.holes)),
        }


def _millimetres(unit: str) -> float:
    if (length := unit_size(unit, u.SIZE)) is None:
        raise InputError(UNIT_FLAG, f"{quote(unit)} is not known; choose {', '.join(UNITS)}")
    return length / u.MM


def _factor(answer: str) -> float:
    """The true length of one drawn: 20 for "20" or "1:20"."""
    drawn, _, true = (answer or "1").rpartition(":")
    with suppress(ValueError, ZeroDivisionError):
        if 1e-3 <= (value := parse_number(true) / parse_number(drawn or "1")) <= 1e4:
            return value
    raise InputError(SCALE_FLAG, f"{quote(answer)} is not a scale; write it like 1:20")


def _ratio(value: float) -> str:
    return f"1:{value:.6g}" if value >= 1 else f"{1 / value:.4g}:1"


def _extent(section: BaseGeometry, mm: float, units: u.Units) -> str:
    width, depth = (u.SIZE.text(side * mm * u.MM, units, 5) for side in sides(section))
    return f"{width} wide and {depth} deep"


def _is_possible(section: BaseGeometry, mm: float) -> bool:
    return POSSIBLE[0] <= size(section) * mm <= POSSIBLE[1]


def _is_usual(section: BaseGeometry, unit: str, times: float) -> bool:
    mm = _millimetres(unit) * times
    # No smaller unit than the millimetre could be meant, however thick the section is.
    return (
        USUAL_SIZE[0] <= size(section) * mm <= USUAL_SIZE[1]
        and USUAL_DEPTH[0] <= sides(section)[1] * mm <= USUAL_DEPTH[1]
        and (2 * section.area / section.length * mm <= USUAL_THICKNESS or unit == "mm")
    )


def _size_question(reading: Reading, answers: Answers, units: u.Units) -> Question | None:
    """Many files state no unit, or that of their template, and some are not at full size."""
    entities, outline = reading.drawing.entities, reading.union("outline")
    section = outline.difference(reading.union("void")) or outline
    unit = answers.get(UNIT_FLAG) or entities.unit
    if unit and not answers.get(SCALE_FLAG):
        near = (shown for at, shown in entities.dimensions if section.dwithin(at, size(section)))
        # Dimensions may be in another unit than the drawing, but then give no usual section.
        factors = sorted({float(f"{shown:.4g}") for shown in near if abs(shown - 1) > 0.01})
        if rivals := [times for times in factors if _is_usual(section, unit, times)]:
            text = "The dimensions beside the section do not show the lengths that are drawn."
            sizes = {_ratio(times): _millimetres(unit) * times for times in (1.0, *rivals[:5])}
            choices = {key: f"{key}: {_extent(section, mm, units)}" for key, mm in sizes.items()}
            return Question(SCALE_FLAG, text, choices)
    if answers.get(UNIT_FLAG) or (
        unit == reading.unit and _is_usual(section, reading.unit, reading.times)
    ):
        return None
    sizes = {each: _millimetres(each) * reading.times for each in UNITS}
    text = "The drawing does not state its unit."
    if unit:
        text = (
            f"The drawing says that it is in {unit}, which would make the section "
            f"{_extent(section, sizes[unit], units)}; choose the right unit."
        )
    possible = [each for each in UNITS if _is_possible(section, sizes[each])] or UNITS
    choices = {each: f"{each}: {_extent(section, sizes[each], units)}" for each in possible}
    return Question(UNIT_FLAG, text, choices)


def account_for(drawing: Drawing, verdicts: dict[Shape, Verdict]) -> Account:
    """Every entity is in a shape, which is used or left out, or is itself left out."""
    account = Account()
    for verdict, shapes in grouped(verdicts, verdicts.__getitem__).items():
        if verdict.role in ("outline", "void"):
            account.used.add(named(shapes))
            role = "voids" if shapes[1:] else "a void"
            role = "the outline" if verdict.role == "outline" else role
            account.assumed.append(f"Took {named(shapes)} as {role}: {verdict.reason}.")
        else:
            account.leave_out(named(shapes), verdict.reason)
    open_lines = loose(drawing.entities.strokes, drawing.shapes)
    others = [(stroke.kind, stroke.style.layer, "part of no closed shape") for stroke in open_lines]
    for (kind, layer, reason), count in Counter(others + drawing.entities.left_out).items():
        piece = f"{count} × {kind[:40]}" + (f" on layer {quote(layer)}" if layer else "")
        while piece in account.left_out:
            piece = f"another {piece}"
        account.leave_out(piece, reason)
    return account


def survey(content: bytes) -> Drawing:
    """The entities and closed shapes, which no answer changes."""
    refuse_if_larger(len(content), limits.TABLE_BYTES, "file")
    entities = read_entities(content)
    drawing = Drawing(entities, closed_shapes(entities.strokes))
    if drawing.shapes:
        return drawing
    problem = "its outline is not closed; join the ends of its lines and arcs"
    if not entities.strokes:
        problem = "it has no visible lines, arcs or polylines in model space"
    raise InputError("drawing", " ".join([f"{problem}.", *account_for(drawing, {}).notes[:6]]))


def interpret(drawing: Drawing, units: u.Units, answers: Answers) -> Reading:
    """The unit comes first, since a bar is told from a core by its size."""
    times = _factor(answers.get(SCALE_FLAG, ""))
    largest, unit = size(drawing.shapes[0].polygon) * times, drawing.entities.unit
    # The largest shape may be a border, ten times the size of any section.
    if not (unit and POSSIBLE[0] <= largest * _millimetres(unit) <= POSSIBLE[1] * 10):
        unit = "mm" if largest > 150 else "in" if largest > 6 else "m"
    unit = answers.get(UNIT_FLAG) or unit
    roles = assign_roles(drawing, answers.get(ROLE_FLAG, ""), _millimetres(unit) * times)
    reading = Reading(drawing, unit, times, *roles)
    if question := _size_question(reading, answers, units):
        reading.questions.insert(0, question)
    return reading


def _concrete(reading: Reading) -> shapely.Polygon:
    outline = reading.union("outline")
    for shape in reading.shapes("outline", "void"):
        if shape.fault == CROSSED:
            raise InputError("drawing", f"shape {shape.number} crosses itself; redraw it")
        if outline.intersection(shape.polygon).area < 1e-6 * shape.polygon.area:
            raise InputError(ROLE_FLAG, f"shape {shape.number} is outside the outline, so no void")
    parts = shapely.get_parts(outline.difference(reading.union("void")))
    pieces: list[shapely.Polygon] = [part for part in parts if part.area > 1e-6 * outline.area]
    if len(pieces) != 1:
        remedy = "a part is one piece, so import each into a part of its own"
        raise InputError(ROLE_FLAG, f"these roles leave {len(pieces)} pieces of concrete; {remedy}")
    if len(pieces[0].interiors) > limits.VOIDS:
        raise InputError("drawing", f"it has more than the limit of {limits.VOIDS} voids in a part")
    return pieces[0]


def build(reading: Reading, draft: Draft, part: str, answers: Answers) -> Imported:
    """Raises `UnsettledError`, with all the questions, while there is any."""
    if reading.questions:
        raise UnsettledError(*reading.questions)
    units, concrete = draft["units"], _concrete(reading)
    if not _is_possible(concrete, mm := _millimetres(reading.unit) * reading.times):
        problem = f"in {reading.unit}, the section would be {_extent(concrete, mm, units)}"
        raise InputError(UNIT_FLAG, f"{problem}; choose the right unit")
    factor = mm * u.MM / u.SIZE.size(units)
    others = (shape.polygon for shape in reading.shapes("neither")[:20])
    touching = [other for other in others if other.dwithin(concrete, 1e-3 * size(other))]
    exact, *beside = (scale(each, factor, factor, origin=(0, 0)) for each in (concrete, *touching))
    site = Site.of(draft, part)
    shift, where = place(exact, beside, site, answers.get(PLACE_FLAG))
    section = few_corners(translate(exact, *shift), DECIMALS[units])
    changed, moved = written(draft, part, section, site)

    account = account_for(reading.drawing, reading.verdicts)
    source = "as you chose" if answers.get(UNIT_FLAG) else "as it states"
    drawn = "full size" if reading.times == 1 else f"a scale of {_ratio(reading.times)}"
    account.assumed.append(f"Took the drawing's unit to be “{reading.unit}”, {source}, at {drawn}.")
    if bridged := [shape for shape in reading.shapes("outline", "void") if shape.gap]:
        widest = u.SIZE.text(max(shape.gap for shape in bridged) * mm * u.MM, units, 2)
        account.assumed.append(f"Closed gaps of up to {widest} in {named(bridged)}.")
    soffit = u.SIZE.text(section.bottom * u.SIZE.size(units), units, 6)
    account.assumed += [f"Placed it {where}. Its soffit is at y = {soffit}.", *moved]
    corners = len(section.outline) + sum(map(len, section.holes))
    if shapely.get_num_coordinates(concrete) > 2 * corners:
        account.converted.append(
            f"Curves became straight sides, {corners} in all; area and inertia are within 0.05 %."
        )
    return Imported(changed, section, account)
