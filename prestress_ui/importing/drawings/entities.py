"""Every entity of the file, through its blocks, as a line or with the reason why it is none.

Curves are evaluated exactly. ezdxf's paths would turn them into Bézier curves, which round the
corners of a straight-sided spline and add 0.03 % to the area of a circle.
"""

import io
import logging
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.const import VTX_SPLINE_FRAME_CONTROL_POINT
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import ConstructionEllipse, Matrix44, Vec3, bulge_to_arc
from scipy.interpolate import CubicSpline

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.arrays import Array
from prestress_core.base.errors import quote

INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
FARTHEST = 1e12  # beyond it, a coordinate has no digits left for a section
STEP = math.radians(1)  # chords this short miss 0.005 % of a circle's area
LEAST_CHORDS, SPLINE_CHORDS = 16, 1440
SPLINE_POINTS, SPLINE_DEGREE = 1_000, 11
_LABELS = {"TEXT": "insert", "MTEXT": "insert", "ATTRIB": "insert", "DIMENSION": "defpoint"}
_NOTES = {*_LABELS, "ATTDEF", "ARC_DIMENSION", "LEADER", "MULTILEADER", "HATCH", "SOLID", "POINT"}
_NOTES |= {"ACAD_TABLE", "MLEADER", "TOLERANCE", "WIPEOUT", "XLINE", "RAY"}
# What is left out for these reasons can be seen in the drawing, and may be part of the section.
NO_CURVE, NOT_FLAT = "not a line, arc or polyline", "not in the x-y plane"
MISSING = "damaged, or its block is missing or in another file"

# ezdxf logs what it repairs, quoting the file, and those bytes must not reach a terminal or log.
logging.getLogger("ezdxf").disabled = True


def refuse_above(limit: int, count: int, what: str) -> None:
    if count > limit:
        remedy = "copy the section to a file of its own"
        raise InputError("drawing", f"it has more than the limit of {limit:,} {what}; {remedy}")


@dataclass(frozen=True)
class Style:
    """How an entity looks in model space, after what it inherits from its blocks."""

    layer: str = "0"
    blocks: tuple[str, ...] = ()
    dashed: bool = False
    hidden: str = ""  # why it cannot be seen


@dataclass(frozen=True, eq=False)
class Stroke:
    """A visible line or curve, in the drawing's own unit."""

    kind: str  # such as LINE
    style: Style
    line: shapely.LineString


@dataclass
class Entities:
    unit: str | None  # as the drawing states it
    strokes: list[Stroke] = field(default_factory=list)
    left_out: list[tuple[str, str, str]] = field(default_factory=list)  # kind, layer and reason
    labels: list[shapely.Point] = field(default_factory=list)  # where texts and dimensions stand
    dimensions: list[tuple[shapely.Point, float]] = field(default_factory=list)  # shown ÷ drawn


def _angles(start: float, sweep: float) -> Array:
    chords = max(LEAST_CHORDS, math.ceil(abs(sweep) / STEP - 1e-6))
    return np.linspace(start, start + sweep, chords + 1)


def _elliptic(curve: ConstructionEllipse) -> Array:
    angles = _angles(curve.start_param, curve.param_span)[:, None]
    major, minor = np.array(curve.major_axis.xyz), np.array(curve.minor_axis.xyz)
    return np.asarray(curve.center.xyz + np.cos(angles) * major + np.sin(angles) * minor)


def _bulged(entity: Any, corners: list[Any], level: float) -> Array:
    """Corners are (x, y, bulge) in the entity's own plane."""
    points = [corner[:2] for corner in corners[:1]]
    for (*start, bulge), (*end, _) in pairwise(corners + corners[:1] * entity.is_closed):
        if abs(bulge) > 1e-6 and start != end:
            centre, _, _, radius = bulge_to_arc(start, end, bulge)
            angles = _angles((-centre + start).angle, 4 * math.atan(bulge))[1:-1]
            xs, ys = centre.x + radius * np.cos(angles), centre.y + radius * np.sin(angles)
            points += zip(xs, ys, strict=True)
        points.append(end)
        refuse_above(limits.DRAWING_POINTS, len(points), "points")
    plane = entity.ocs()
    flat = np.column_stack([np.reshape(points, (-1, 2)), np.full(len(points), level)])
    return np.asarray(flat @ np.array([plane.ux.xyz, plane.uy.xyz, plane.uz.xyz]))


def _spline(entity: Any) -> Array:
    given = np.array([tuple(point) for point in entity.control_points or entity.fit_points])
    if entity.closed and (given[0] != given[-1]).any():
        given = np.vstack([given, given[0]])
    if entity.dxf.degree == 1:
        return given
    refuse_above(SPLINE_POINTS, len(given) - entity.closed, "points in one spline")
    refuse_above(SPLINE_DEGREE, entity.dxf.degree, "for the degree of a spline")
    if entity.closed and not len(entity.control_points):
        # CAD programs close a spline through fit points smoothly; ezdxf would leave it open.
        along = np.append(0, np.cumsum(np.linalg.norm(np.diff(given, axis=0), axis=1)))
        places = np.linspace(0, along[-1], max(SPLINE_CHORDS, LEAST_CHORDS * len(given)) + 1)
        return np.asarray(CubicSpline(along, given, bc_type="periodic")(places))
    curve = entity.construction_tool()
    # A corner can lie only at a knot, so each span is divided on its own.
    knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
    chords = max(LEAST_CHORDS, SPLINE_CHORDS // (len(knots) - 1))
    places = np.append(np.linspace(knots[:-1], knots[1:], chords, endpoint=False).T, knots[-1])
    points = [point.xyz for point in curve.points(places)]
    return np.array(points + points[:1] * entity.closed)


def _points(entity: Any) -> Array | None:
    """Rows of x, y and z in the entity's block, if it is a curve."""
    dxf, kind = entity.dxf, entity.dxftype()
    if kind == "LINE":
        return np.array([dxf.start.xyz, dxf.end.xyz])
    if kind in ("ARC", "CIRCLE") and dxf.radius:
        ends = (dxf.start_angle, dxf.end_angle) if kind == "ARC" else (0, 360)
        arc = ConstructionEllipse.from_arc(dxf.center, abs(dxf.radius), dxf.extrusion, *ends)
        return _elliptic(arc)
    if kind == "ELLIPSE":
        return _elliptic(entity.construction_tool())
    if kind == "LWPOLYLINE":
        return _bulged(entity, entity.get_points("xyb"), dxf.elevation)
    if kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        drawn = [v.dxf for v in entity.vertices if not v.dxf.flags & VTX_SPLINE_FRAME_CONTROL_POINT]
        if entity.is_3d_polyline:
            return np.array([v.location.xyz for v in drawn + drawn[:1] * entity.is_closed])
        return _bulged(entity, [(*v.location.vec2, v.bulge) for v in drawn], dxf.elevation.z)
    return _spline(entity) if kind == "SPLINE" else None


def _attribute(entity: Any, name: str, default: Any) -> Any:
    """Entities that ezdxf does not know have no attributes."""
    return entity.dxf.get(name, default) if entity.dxf.is_supported(name) else default


def _shown_over_drawn(dimension: Any, matrix: Matrix44) -> float | None:
    """A linear dimension's own factor, or that of a number typed over it."""
    if dimension.dimtype not in (dimension.LINEAR, dimension.ALIGNED):
        return None
    # A negative factor is for paper space only.
    factor = given if (given := dimension.override().get("dimlfac", 1.0)) > 0 else 1.0
    span = dimension.dxf.defpoint3 - dimension.dxf.defpoint2
    along = span if dimension.dimtype == dimension.ALIGNED else None
    along = (along or Vec3.from_deg_angle(dimension.dxf.angle)).normalize()
    if (length := abs(span.dot(along))) and re.fullmatch(r"[0-9]+(\.[0-9]+)?", dimension.dxf.text):
        factor = float(dimension.dxf.text) / length
    stretch = matrix.transform_direction(along).magnitude
    return float(factor / stretch) if stretch else None


class _Walk:
    def __init__(self, document: Any, found: Entities) -> None:
        self.found = found
        self.visits = self.points = 0
        self.curves: dict[int, Array | None] = {}  # a block's curves are worked out once
        self.layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self.solid = {"continuous"} | {
            linetype.dxf.name.casefold()
            for linetype in document.linetypes
            if not any(tag.code == 49 and tag.value < 0 for tag in linetype.pattern_tags.tags)
        }

    def visit(self, entities: Iterable[Any], above: Style, matrix: Matrix44) -> None:
        for entity in entities:
            self._count(1)
            style, kind = self._style(entity, above), entity.dxftype()
            if kind == "INSERT" and not style.hidden:
                reason = self._expand(entity, style, matrix)
                self.visit(entity.attribs, above, matrix)
            else:
                reason = style.hidden or self._unplotted(style) or self._read(entity, style, matrix)
            if reason:
                self.found.left_out.append((kind, style.layer, reason))

    def _count(self, more: int) -> None:
        self.visits += more
        refuse_above(limits.DRAWING_ENTITIES, self.visits, "entities, with its blocks expanded")

    def _style(self, entity: Any, above: Style) -> Style:
        name = _attribute(entity, "layer", "0")
        name = above.layer if name == "0" else name
        layer = self.layers.get(name.casefold())
        linetype = _attribute(entity, "linetype", "bylayer").casefold()
        if linetype == "bylayer":
            linetype = layer.dxf.linetype.casefold() if layer else "continuous"
        dashed = above.dashed if linetype == "byblock" else linetype not in self.solid
        hidden = above.hidden
        if _attribute(entity, "invisible", 0):
            hidden = hidden or "invisible"
        elif layer and layer.is_frozen():
            hidden = hidden or "the layer is frozen"
        return Style(layer.dxf.name if layer else name, above.blocks, dashed, hidden)

    def _unplotted(self, style: Style) -> str:
        """Unlike freezing, this does not hide what a block draws on other layers."""
        layer = self.layers.get(name := style.layer.casefold())
        if name == "defpoints" or (layer and (layer.is_off() or not layer.dxf.plot)):
            return "the layer is off, or does not plot"
        return ""

    def _expand(self, insert: Any, style: Style, matrix: Matrix44) -> str:
        """Visits its block, or says why not."""
        name, block = insert.dxf.name, insert.block()
        if name in style.blocks:
            raise InputError("drawing", f"block {quote(name)} contains itself; explode it")
        refuse_above(limits.BLOCK_DEPTH, len(style.blocks) + 1, "blocks within one another")
        if block is None or block.block.is_xref:
            return MISSING
        self._count(abs(insert.dxf.row_count * insert.dxf.column_count) - 1)
        self._count(max(insert.mcount - 1, 0) * len(insert.attribs))
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self.visit(
                block, replace(style, blocks=(*style.blocks, name)), copy.matrix44() @ matrix
            )
        return "" if len(block) else "an empty block"

    def _read(self, entity: Any, style: Style, matrix: Matrix44) -> str:
        """Adds its stroke, or says why it has none."""
        kind = entity.dxftype()
        if kind in _LABELS and (place := entity.dxf.get(_LABELS[kind])) is not None:
            self.found.labels.append(label := shapely.Point(matrix.transform(place).xyz[:2]))
            if kind == "DIMENSION" and (factor := _shown_over_drawn(entity, matrix)):
                self.found.dimensions.append((label, factor))
        if id(entity) not in self.curves:
            self.curves[id(entity)] = _points(entity)
        if (curve := self.curves[id(entity)]) is None:
            return "annotation" if kind in _NOTES else NO_CURVE
        rows = np.array(list(matrix.rows()))
        points = curve.reshape(-1, 3) @ rows[:3, :3] + rows[3, :3]
        self.points += len(points)
        refuse_above(limits.DRAWING_POINTS, self.points, "points")
        if not (np.abs(points) < FARTHEST).all():
            raise InputError("drawing", f"a {kind} in it has impossible coordinates")
        if len(points) < 2 or (spans := np.ptp(points, axis=0)).max() < 1e-9:
            return "of no length"
        if spans[2] > 1e-3 * spans.max():
            return NOT_FLAT
        self.found.strokes.append(Stroke(kind, style, shapely.LineString(points[:, :2])))
        return ""


def _load(content: bytes) -> Entities:
    drawn = re.findall(rb"[\n\0](?:LINE|ARC|CIRCLE|INSERT|LWPOLYLINE)[\r\n\0]", content)
    refuse_above(limits.DRAWING_ENTITIES, len(drawn), "entities")
    if content.startswith(b"AutoCAD Binary DXF"):
        document, deleted = Document.load(binary_tags_loader(content)), 0
    elif b"EOF" in content[-200:]:
        document, auditor = recover.read(io.BytesIO(content))
        deleted = sum(fix.message.startswith("Deleted") for fix in auditor.fixes)
    else:
        raise InputError("drawing", "it is cut off; export it again")
    # For a file with no header, ezdxf makes one up, in metres.
    unit = INSUNITS.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in content else None
    found = Entities(unit, left_out=[("entity", "", MISSING)] * deleted)
    walk = _Walk(document, found)
    for layout in document.layouts:
        style = Style(hidden="" if layout.is_modelspace else "in paper space")
        walk.visit(layout, style, Matrix44())
    return found


def read_entities(content: bytes) -> Entities:
    try:
        with np.errstate(all="ignore"):
            return _load(content)
    except InputError:
        raise
    except Exception:  # ezdxf raises many kinds of error for a damaged file
        raise InputError("drawing", "this DXF file is damaged; export it again") from None
