"""From a DXF file to a part: entities, closed shapes, roles, then a section in its place.

Every entity is used or named as left out, and every assumption is named. Where two readings are
plausible, there is a question, and no project until it is answered.
"""

from dataclasses import dataclass, replace

import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base import units as u
from prestress_core.project.changes import Draft
from prestress_core.project.text import refuse_if_larger
from prestress_core.section.geometry import Geometry
from prestress_ui.importing.account import Account, Answers, Question, UnsettledError
from prestress_ui.importing.drawings import lines, placing, scale
from prestress_ui.importing.drawings.accounting import account_for
from prestress_ui.importing.drawings.corners import few_corners
from prestress_ui.importing.drawings.entities import read_entities
from prestress_ui.importing.drawings.model import (
    PLACE_FLAG,
    ROLE_FLAG,
    SCALE_FLAG,
    UNIT_FLAG,
    Drawing,
    Role,
)
from prestress_ui.importing.drawings.roles import Roles, assign_roles, chosen_roles, shapes_named
from prestress_ui.importing.drawings.shapes import closed_shapes

DECIMALS = {"us": 4, "si": 3}


@dataclass(frozen=True)
class Reading:
    """The shapes' roles, which can be shown even while there are questions."""

    drawing: Drawing
    unit: str  # provisional, while it is in question
    times: float  # the true length of one drawn
    roles: Roles
    questions: list[Question]

    @property
    def millimetres(self) -> float:
        return scale.millimetres(self.unit) * self.times

    def union(self, role: Role) -> BaseGeometry:
        shapes = (self.drawing.shape(number) for number in self.roles.numbers(role))
        return shapely.union_all([shape.polygon for shape in shapes])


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
            "Second moment": shown(gross.inertia, u.INERTIA),
            "Voids": str(len(self.section.holes)),
        }


def survey(content: bytes) -> Drawing:
    """Steps 1 and 2, which no answer changes."""
    refuse_if_larger(len(content), limits.TABLE_BYTES, "file")
    drawing = read_entities(content)
    if shapes := closed_shapes(drawing.strokes):
        return replace(drawing, shapes=shapes)
    found = " ".join(account_for(drawing, Roles({}, []))[0].notes[:6])
    problem = "its outline is not closed; join the ends of its lines and arcs"
    if not drawing.strokes:
        problem = "it has no visible lines, arcs or polylines in model space"
    raise InputError("drawing", f"{problem}. {found}".strip())


def interpret(drawing: Drawing, draft: Draft, part: str, answers: Answers) -> Reading:
    """Steps 3 and 4. The unit comes first, since a bar is told from a core by its size."""
    times = scale.factor(answers.get(SCALE_FLAG, ""))
    unit = answers.get(UNIT_FLAG) or scale.working_unit(drawing, times)
    chosen = chosen_roles(drawing, answers.get(ROLE_FLAG, ""))
    namesake = part if len(draft["parts"]) > 1 else ""
    roles = assign_roles(drawing, chosen, namesake, scale.millimetres(unit) * times)
    reading = Reading(drawing, unit, times, roles, roles.questions)
    doubt = _size_question(reading, answers, draft["units"])
    return replace(reading, questions=[doubt, *roles.questions]) if doubt else reading


def _size_question(reading: Reading, answers: Answers, units: u.Units) -> Question | None:
    """A stated unit is judged by the size of the section, once it is known which shape that is."""
    drawing, roles = reading.drawing, reading.roles
    known = answers.get(UNIT_FLAG) or drawing.unit
    if known == reading.unit and any(roles.verdicts[n].doubtful for n in roles.numbers("outline")):
        return None
    outline = reading.union("outline")
    if (section := outline.difference(reading.union("void")) or outline).is_empty:
        return None
    doubt = None
    if known and not answers.get(SCALE_FLAG):
        doubt = scale.scale_question(drawing, section, known, units)
    if doubt or answers.get(UNIT_FLAG):
        return doubt
    return scale.unit_question(drawing, scale.enlarged(section, reading.times), reading.unit, units)


def _concrete(reading: Reading) -> shapely.Polygon:
    outline, roles = reading.union("outline"), reading.roles
    for shape in map(reading.drawing.shape, roles.numbers("outline") + roles.numbers("void")):
        if shape.crosses_itself:
            raise InputError("drawing", f"shape {shape.number} crosses itself; redraw it")
        if outline.intersection(shape.polygon).area < 1e-6 * shape.polygon.area:
            raise InputError(ROLE_FLAG, f"shape {shape.number} is outside the outline, so no void")
    pieces = lines.polygons_in(outline.difference(reading.union("void")))
    pieces = [piece for piece in pieces if piece.area > 1e-6 * outline.area]
    if len(pieces) != 1:
        raise InputError(
            ROLE_FLAG,
            f"these roles leave {len(pieces)} pieces of concrete; a part is one piece, so import "
            "each into a part of its own",
        )
    if len(pieces[0].interiors) > limits.VOIDS:
        raise InputError("drawing", f"it has more than the limit of {limits.VOIDS} voids in a part")
    return pieces[0]


def _assumptions(reading: Reading, answers: Answers, units: u.Units) -> list[str]:
    source = "as you chose" if answers.get(UNIT_FLAG) else "as it states"
    size = "full size" if reading.times == 1 else f"a scale of {scale.ratio(reading.times)}"
    notes = [f"Took the drawing's unit to be “{reading.unit}”, {source}, at {size}."]
    used = map(
        reading.drawing.shape, reading.roles.numbers("outline") + reading.roles.numbers("void")
    )
    if bridged := [shape for shape in used if shape.gap]:
        widest = max(shape.gap for shape in bridged) * reading.millimetres * u.MM
        which = shapes_named([shape.number for shape in bridged])
        notes.append(f"Closed gaps of up to {u.SIZE.text(widest, units, 2)} in {which}.")
    return notes


def build(reading: Reading, draft: Draft, part: str, answers: Answers) -> Imported:
    """Step 5. Raises `UnsettledError` while there is a question."""
    if reading.questions:
        raise UnsettledError(reading.questions[0])
    units, concrete = draft["units"], _concrete(reading)
    scale.refuse_if_impossible(scale.enlarged(concrete, reading.times), reading.unit, units)
    factor = reading.millimetres * u.MM / u.SIZE.size(units)
    touching = (
        shape.polygon
        for shape in map(reading.drawing.shape, reading.roles.numbers("neither")[:20])
        if shape.polygon.distance(concrete) < 1e-3 * shape.size
    )
    exact, *beside = (scale.enlarged(p, factor) for p in (concrete, *touching))

    site = placing.Site.of(draft, part)
    placement = placing.place(exact, beside, site, answers.get(PLACE_FLAG))
    if placement.question:
        raise UnsettledError(placement.question)
    section = few_corners(translate(exact, *placement.shift), DECIMALS[units])
    changed, moved = placing.written(draft, part, section, site)

    account = account_for(reading.drawing, reading.roles)[0]
    soffit = u.SIZE.text(section.bottom * u.SIZE.size(units), units, 6)
    account.assumed += _assumptions(reading, answers, units)
    account.assumed += [f"Placed it {placement.how}. Its soffit is at y = {soffit}.", *moved]
    corners = len(section.outline) + sum(map(len, section.holes))
    if shapely.get_num_coordinates(concrete) > 2 * corners:
        account.converted.append(
            f"Curves became straight sides, {corners} in all; area and inertia are within 0.05 %."
        )
    return Imported(changed, section, account)
