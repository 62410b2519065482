"""Step 1: every entity of the file, through its blocks, as a stroke or with why it is none."""

import io
import logging
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44, Vec3

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.arrays import Array
from prestress_core.base.errors import quote
from prestress_ui.importing.drawings.curves import is_curve, points_of
from prestress_ui.importing.drawings.model import Drawing, Entity, Stroke, Style, too_much

INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
FARTHEST = 1e12  # beyond it, a coordinate has no digits left for a section
_LABELS = {"TEXT": "insert", "MTEXT": "insert", "ATTRIB": "insert", "DIMENSION": "defpoint"}
_NO_CURVE = {
    **dict.fromkeys(("TEXT", "MTEXT", "ATTRIB", "ATTDEF", "ACAD_TABLE"), "text"),
    **dict.fromkeys(("DIMENSION", "ARC_DIMENSION", "TOLERANCE"), "dimensions"),
    **dict.fromkeys(("LEADER", "MLEADER", "MULTILEADER"), "leaders"),
    **dict.fromkeys(("HATCH", "MPOLYGON", "SOLID", "WIPEOUT"), "hatching or fill"),
    **dict.fromkeys(("POINT", "XLINE", "RAY"), "construction marks"),
}
_UNREAD = "not a line, arc or polyline; explode it if it is part of the section"
_DASHED_NAME = re.compile("hidden|dash|cent|phantom|dot|divide|border|iso", re.IGNORECASE)

# ezdxf logs what it repairs, quoting the file; with no handler, that would reach the terminal raw.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class _Inherited:
    """What a block reference hands down to the entities in its block."""

    matrix: Matrix44 = field(default_factory=Matrix44)
    layer: str = "0"
    linetype: str = "Continuous"
    blocks: tuple[str, ...] = ()
    hidden: str = ""


class _Walk:
    def __init__(self, document: Any) -> None:
        self.document = document
        self.entities: list[Entity] = []
        self.strokes: list[Stroke] = []
        self.labels: list[tuple[float, float]] = []
        self.dimensions: list[tuple[float, float, float]] = []
        self._visits = self._points = 0
        self._curves: dict[int, Array] = {}  # a block's curves are worked out once
        self._layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self._linetypes = {each.dxf.name.casefold(): each for each in document.linetypes}

    def visit(self, entities: Iterable[Any], above: _Inherited) -> None:
        for entity in entities:
            self._count(1)
            own, kind = self._resolve(entity, above), entity.dxftype()
            if kind == "INSERT" and not own.hidden:
                self._expand(entity, own, above)
            elif reason := own.hidden or self._switched_off(own.layer):
                self.entities.append(Entity(kind, own.layer, reason))
            elif is_curve(entity):
                self.entities.append(Entity(kind, own.layer, self._trace(entity, own)))
            else:
                self.entities.append(Entity(kind, own.layer, _NO_CURVE.get(kind, _UNREAD)))
                if kind in _LABELS and (place := entity.dxf.get(_LABELS[kind])) is not None:
                    self.labels.append(own.matrix.transform(place).xyz[:2])
                    if kind == "DIMENSION" and (factor := _shown_over_drawn(entity, own.matrix)):
                        self.dimensions.append((*self.labels[-1], factor))

    def _count(self, more: int) -> None:
        self._visits += more
        if self._visits > limits.DRAWING_ENTITIES:
            raise too_much("entities, with its blocks expanded", limits.DRAWING_ENTITIES)

    def _resolve(self, entity: Any, above: _Inherited) -> _Inherited:
        name = _attribute(entity, "layer", "0")
        name = above.layer if name == "0" else name
        layer = self._layers.get(name.casefold())
        linetype = _attribute(entity, "linetype", "BYLAYER")
        if linetype.upper() == "BYLAYER":
            linetype = layer.dxf.linetype if layer else "Continuous"
        elif linetype.upper() == "BYBLOCK":
            linetype = above.linetype
        hidden = above.hidden
        if _attribute(entity, "invisible", 0):
            hidden = hidden or "invisible"
        elif layer and layer.is_frozen():
            hidden = hidden or "the layer is frozen"
        name = layer.dxf.name if layer else name
        return _Inherited(above.matrix, name, linetype, above.blocks, hidden)

    def _switched_off(self, name: str) -> str:
        """Unlike freezing, this does not hide what a block draws on other layers."""
        layer = self._layers.get(name.casefold())
        if layer and layer.is_off():
            return "the layer is off"
        if name.casefold() == "defpoints" or (layer and not layer.dxf.plot):
            return "the layer does not plot"
        return ""

    def _is_dashed(self, name: str) -> bool:
        if (linetype := self._linetypes.get(name.casefold())) is None:
            return bool(_DASHED_NAME.search(name))
        return any(tag.code == 49 and tag.value < 0 for tag in linetype.pattern_tags.tags)

    def _expand(self, insert: Any, own: _Inherited, above: _Inherited) -> None:
        name, block = insert.dxf.name, insert.block()
        if name in own.blocks:
            raise InputError("drawing", f"block {quote(name)} contains itself; explode it")
        if len(own.blocks) >= limits.BLOCK_DEPTH:
            raise too_much("blocks within one another", limits.BLOCK_DEPTH)
        if block is not None and block.block.is_xref:
            reason = f"{quote(name)} is in another file; bind it if it is part of the section"
            self.entities.append(Entity("INSERT", own.layer, reason))
        elif block is None or not len(block):
            self.entities.append(Entity("INSERT", own.layer, f"block {quote(name)} is empty"))
        else:
            self._count(abs(insert.dxf.row_count * insert.dxf.column_count) - 1)
            self._count(max(insert.mcount - 1, 0) * len(insert.attribs))
            for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
                matrix = copy.matrix44() @ own.matrix
                self.visit(block, _Inherited(matrix, own.layer, own.linetype, (*own.blocks, name)))
        self.visit(insert.attribs, above)

    def _trace(self, entity: Any, own: _Inherited) -> str:
        """Adds its stroke, or says why it has none."""
        if id(entity) not in self._curves:
            self._curves[id(entity)] = points_of(entity)
        matrix = np.array(list(own.matrix.rows()))
        points = self._curves[id(entity)] @ matrix[:3, :3] + matrix[3, :3]
        self._points += len(points)
        if self._points > limits.DRAWING_POINTS:
            raise too_much("points", limits.DRAWING_POINTS)
        if not (np.abs(points) < FARTHEST).all():
            raise InputError("drawing", f"a {entity.dxftype()} in it has impossible coordinates")
        if len(points) < 2 or (spans := np.ptp(points, axis=0)).max() < 1e-9:
            return "of no length"
        if spans[2] > 1e-3 * spans.max():
            return "not in the x-y plane"
        style = Style(own.layer, own.blocks, self._is_dashed(own.linetype))
        self.strokes.append(Stroke(len(self.entities), style, points[:, :2]))
        return ""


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


def _open(content: bytes) -> Any:
    drawn = re.findall(rb"[\n\0](?:LINE|ARC|CIRCLE|INSERT|LWPOLYLINE)[\r\n\0]", content)
    if len(drawn) > limits.DRAWING_ENTITIES:
        raise too_much("entities", limits.DRAWING_ENTITIES)
    if content.startswith(b"AutoCAD Binary DXF"):
        return Document.load(binary_tags_loader(content)), []
    if b"EOF" not in content[-200:]:
        raise InputError("drawing", "it is cut off; export it again")
    document, auditor = recover.read(io.BytesIO(content))
    return document, [fix for fix in auditor.fixes if fix.message.startswith("Deleted")]


def _read(content: bytes) -> Drawing:
    document, deleted = _open(content)
    walk = _Walk(document)
    walk.visit(document.modelspace(), _Inherited())
    for layout in document.layouts:
        if not layout.is_modelspace:
            walk.visit(layout, _Inherited(hidden="in paper space"))
    walk.entities += [Entity("entity", "", "damaged, or its block is missing") for _ in deleted]
    # For a file with no header, ezdxf makes one up, in metres.
    unit = INSUNITS.get(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in content else None
    labels, dimensions = np.reshape(walk.labels, (-1, 2)), np.reshape(walk.dimensions, (-1, 3))
    return Drawing(walk.entities, walk.strokes, labels, unit, dimensions)


def read_entities(content: bytes) -> Drawing:
    try:
        with np.errstate(all="ignore"):
            return _read(content)
    except InputError:
        raise
    except Exception:  # ezdxf raises many kinds of error for a damaged file
        raise InputError("drawing", "this DXF file is damaged; export it again") from None
