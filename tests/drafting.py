"""Small DXF drawings, in millimetres, and what the importer makes of them."""

import io

import ezdxf
import pytest

from prestress_core import load
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.drawings.reading import build, interpret, survey

PLAIN = {
    "format": 2,
    "units": "si",
    "end_day": 10000,
    "member": {"kind": "section"},
    "concretes": {"c": {"strength": 40.0, "unit_weight": 25.0}},
    "parts": {
        "beam": {
            "concrete": "c",
            "active_day": 7,
            "shape": {"kind": "rectangle", "width": 400.0, "depth": 900.0},
        }
    },
}


def corners(x, y, width, depth):
    return [(x, y), (x + width, y), (x + width, y + depth), (x, y + depth)]


class Sheet:
    """Each method draws and returns the sheet. Keywords are DXF attributes."""

    def __init__(self, units=4, document=None, space=None):
        self.document = document or ezdxf.new(setup=["linetypes"], units=units)
        self.space = self.document.modelspace() if space is None else space

    def block(self, name, base=(0, 0)):
        return Sheet(document=self.document, space=self.document.blocks.new(name, base))

    def poly(self, points, close=True, **dxf):
        """A point may have a bulge as its third value."""
        self.space.add_lwpolyline(points, format="xyb", close=close, dxfattribs=dxf)
        return self

    def box(self, x, y, width, depth, **dxf):
        return self.poly(corners(x, y, width, depth), **dxf)

    def lines(self, *points, **dxf):
        for place in range(1, len(points)):
            self.space.add_line(points[place - 1], points[place], dxfattribs=dxf)
        return self

    def loop(self, points, **dxf):
        return self.lines(*points, points[0], **dxf)

    def circles(self, diameter, *centres, **dxf):
        for centre in centres:
            self.space.add_circle(centre, diameter / 2, dxfattribs=dxf)
        return self

    def insert(self, name, *places, **dxf):
        for place in places:
            self.space.add_blockref(name, place, dxfattribs=dxf)
        return self

    def text(self, x, y):
        self.space.add_text("G1", dxfattribs={"insert": (x, y)})
        return self

    def add(self, kind, *arguments, **options):
        getattr(self.space, f"add_{kind}")(*arguments, **options)
        return self

    def saved(self, binary=False):
        out = io.BytesIO() if binary else io.StringIO()
        self.document.write(out, fmt="bin" if binary else "asc")
        return out.getvalue() if binary else out.getvalue().encode()


def beam(**dxf):
    return Sheet().box(0, 0, 400, 900, **dxf)


def imported(sheet, project=PLAIN, part=None, **given):
    """Keywords are the flags: `role`, `place` and `drawing_unit`."""
    draft = load(project).draft()
    part = part or next(iter(draft["parts"]))
    answers = {f"--{flag.replace('_', '-')}": value for flag, value in given.items()}
    drawing = survey(sheet if isinstance(sheet, bytes) else sheet.saved())
    return build(interpret(drawing, draft["units"], answers), draft, part, answers)


def offered(sheet, *arguments, **given):
    """Every answer on offer, when the import stops to ask."""
    with pytest.raises(UnsettledError) as stop:
        imported(sheet, *arguments, **given)
    return {choice for question in stop.value.questions for choice in question.choices}


def answered(sheet, role, *arguments, **given):
    """Imports unasked if `role` is empty; else its answers must all be offered at once."""
    if role:
        assert set(role.split(";")) <= offered(sheet, *arguments, **given)
    return imported(sheet, *arguments, role=role, **given)


def area(sheet, **given):
    result = imported(sheet, **given)
    load(result.draft)
    return result.section.gross.area
