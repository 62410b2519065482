"""A role for every shape: as the user chose, or evident, or else in question."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.project.messages import suggestion
from prestress_ui.importing.account import Question
from prestress_ui.importing.drawings import ROLE_FLAG
from prestress_ui.importing.drawings.entities import MISSING, NO_CURVE, NOT_FLAT, Entities, Style
from prestress_ui.importing.drawings.shapes import (
    CROSSED,
    CUT,
    Shape,
    grouped,
    loose,
    networks,
    sides,
    size,
)

ROLES = ("outline", "void", "neither")
ASKED = "in question"
IGNORE_UNREAD = "unread=neither"
# These sizes are in millimetres.
LARGEST_BAR, LARGEST_DUCT, DEEPEST_COVER, THICKEST_WALL = 26.0, 160.0, 80.0, 200.0
PAPER = (2**0.5, 17 / 11, 11 / 8.5)
_VOID = re.compile("(?<![a-z])(void|hole|core|opening)s?(?![a-z])")
_STEEL = re.compile("(?<![a-z])(rebar|reinf[a-z]*|stirrup|link|strand|tendon|duct)s?(?![a-z])")


@dataclass(frozen=True)
class Drawing:
    entities: Entities
    shapes: list[Shape]  # largest first


@dataclass(frozen=True)
class Verdict:
    role: str  # one of ROLES, or ASKED
    reason: str  # it completes "Shape 3: …", and reads as well of several


def ranges(shapes: Iterable[Shape]) -> str:
    """Such as 2,5-9."""
    runs = groupby(enumerate(sorted(s.number for s in shapes)), lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ",".join(f"{span[0]}-{span[-1]}" if span[1:] else f"{span[0]}" for span in spans)


def named(shapes: list[Shape]) -> str:
    return f"shape{'s' * (len(shapes) > 1)} {ranges(shapes)}"


def measured(shape: Shape) -> str:
    return "{:.5g} × {:.5g}".format(*sides(shape.polygon))


def _selected(shapes: list[Shape], which: str) -> list[Shape]:
    if which.casefold().startswith("layer:"):
        name = which[len("layer:") :]
        if on_it := [s for s in shapes if s.style.layer.casefold() == name.casefold()]:
            return on_it
        remedy = suggestion(name, sorted({shape.style.layer for shape in shapes}))
        raise InputError(ROLE_FLAG, f"no closed shape is on layer {quote(name)}; {remedy}")
    selected = []
    for span in which.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,6})(?:-([0-9]{1,6}))?\s*", span)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= len(shapes):
            remedy = f"give numbers from 1 to {len(shapes)}, or layer:NAME"
            raise InputError(ROLE_FLAG, f"{quote(span)} is no shape; {remedy}")
        selected += shapes[first - 1 : last]
    return selected


def _chosen(shapes: list[Shape], answer: str) -> dict[Shape, Verdict]:
    """From text such as `1=outline;3,5-9=void;layer:TIES=neither`. The last word wins."""
    chosen: dict[Shape, Verdict] = {}
    for statement in answer.split(";"):
        if statement in ("", IGNORE_UNREAD):
            continue
        which, _, word = statement.rpartition("=")
        if (role := word.strip().casefold()) not in ROLES:
            problem = f"{quote(statement)} must end in =outline, =void or =neither"
            raise InputError(ROLE_FLAG, problem)
        chosen |= dict.fromkeys(_selected(shapes, which.strip()), Verdict(role, "as you chose"))
    return chosen


def _share(shape: Shape, area: BaseGeometry) -> float:
    """How much of the shape lies in the area."""
    return float(shape.polygon.intersection(area).area / shape.polygon.area)


def _is_piece(shape: Shape, of: BaseGeometry) -> bool:
    if shape.fault != CUT or _share(shape, of) < 0.999:
        return False
    edge = of.boundary.buffer(1e-5 * size(of))
    return bool(shape.polygon.exterior.intersection(edge).length > 1e-3 * size(of))


def _as_outline(shapes: list[Shape]) -> dict[str, str]:
    return {
        f"{s.number}=outline": f"Shape {s.number} ({measured(s)}) is the outline" for s in shapes
    }


def _outline_question(drawing: Drawing, allowed: list[Shape], mm: float) -> Question | None:
    """The largest shape is the outline, unless there is another candidate or it is unsound."""
    best, *others = allowed
    least = min(2 * LARGEST_BAR / mm, size(best.polygon) / 5)
    beside = [s for s in others if _share(s, best.polygon) < 0.999 and size(s.polygon) > least]
    pieces = [shape for shape in others if _is_piece(shape, best.polygon)]
    open_lines = [s.line for s in loose(drawing.entities.strokes, drawing.shapes)]
    hulls = (shapely.MultiLineString(lines).convex_hull for lines in networks(open_lines))
    if beside:
        doubt = "More than one shape could be the section."
    elif pieces:
        doubt = f"Lines divide shape {best.number}: the part may be all of it, or a piece."
    elif best.fault not in ("", CROSSED) or best.style.dashed:
        doubt = f"Shape {best.number} is {best.fault or 'dashed'}; redraw it if it looks wrong."
    elif any(hull.contains(best.polygon) for hull in hulls):
        doubt = f"Lines that are not closed surround shape {best.number}; join any of the outline."
    else:
        return None
    choices = _as_outline([best, *beside, *pieces])
    if touching := [s for s in beside if s.polygon.dwithin(best.polygon, 1e-6 * least)]:
        together = [best, *touching]
        choices[f"{ranges(together)}=outline"] = f"{named(together).capitalize()} together"
    return Question(ROLE_FLAG, f"{doubt} Which shape is the outline?", choices)


class _Judge:
    """What is evident of the other shapes, once the outline is known."""

    def __init__(self, drawing: Drawing, known: Mapping[Shape, Verdict], mm: float) -> None:
        self.drawing, self.mm = drawing, mm
        outlines = [shape for shape in known if known[shape].role == "outline"]
        self.outline = shapely.union_all([shape.polygon for shape in outlines])
        self.voids = shapely.union_all([s.polygon for s in known if known[s].role == "void"])
        self.names = {name for s in outlines for name in (s.style.layer, *s.style.blocks)}
        self.apart = {shape: why for shape in drawing.shapes if (why := self._why_apart(shape))}
        self.inner = [shape for shape in drawing.shapes if shape not in self.apart]
        self.tree = shapely.STRtree([shape.polygon for shape in self.inner])

    def _why_apart(self, shape: Shape) -> str:
        if (share := _share(shape, self.outline)) < 1e-3:
            return "outside the outline"
        if share * shape.polygon.area > 0.999 * self.outline.area:
            return "around the outline"
        return "a piece of the outline" if _is_piece(shape, self.outline) else ""

    def _own_names(self, style: Style) -> str:
        """Names that it shares with the outline tell nothing."""
        return " ".join({style.layer, *style.blocks} - self.names).casefold()

    def _is_like_a_border(self, shape: Shape) -> bool:
        """Whether the outline is a rectangle that may only frame this shape."""
        width, depth = sides(self.outline)
        if self.outline.area < 0.995 * width * depth:
            return False
        held, polygon = shapely.total_bounds(self.tree.geometries), shape.polygon
        margins = np.abs(held - self.outline.bounds) * self.mm
        if 4 * np.pi * polygon.area > 0.97 * polygon.length**2:
            return bool(margins.min() > THICKEST_WALL)
        around = self.outline.difference(polygon)
        has_text = any(map(around.contains, self.drawing.entities.labels))
        return bool(
            margins.min() > THICKEST_WALL
            or margins.max() > (1 if has_text else 3) * THICKEST_WALL
            or polygon.area < 0.8 * polygon.convex_hull.area
            or any(abs(max(width / depth, depth / width) / paper - 1) < 0.004 for paper in PAPER)
        )

    def _doubt(self, shape: Shape, is_named_void: bool) -> str:
        """Why a shape is not evidently a void."""
        polygon, across = shape.polygon, size(shape.polygon) * self.mm
        if shape.fault or shape.style.dashed:
            return shape.fault or "dashed"
        if _share(shape, self.outline) < 1 - 1e-6 or polygon.dwithin(
            self.outline.boundary, 0.5 / self.mm
        ):
            return "against or across the edge of the outline"
        if len(self.tree.query(polygon, "intersects")) > 1:
            return "touching, holding or within another shape"
        if is_named_void and across > LARGEST_BAR:
            return ""
        if self._own_names(shape.style):
            return "on another layer than the outline, or in another block"
        is_small = across <= min(LARGEST_DUCT, sides(self.outline)[1] * self.mm / 3.5)
        if is_small or 2 * polygon.area / polygon.length * self.mm <= LARGEST_BAR:
            return "as small or thin as a duct or a bar"
        steps = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]) * DEEPEST_COVER / self.mm
        near = sum(not self.outline.covers(translate(polygon, *step)) for step in steps)
        # The end core of a slab is also near three faces.
        if near == 4 or (near == 3 and size(polygon) > size(self.outline) / 4):
            return "as near the faces as a stirrup"
        return ""

    def verdict(self, shape: Shape, outline_is_chosen: bool) -> Verdict:
        if shape in self.apart:
            return Verdict("neither", self.apart[shape])
        if _share(shape, self.voids) > 0.999:
            return Verdict("neither", "inside a void")
        names = {self._own_names(stroke.style) for stroke in shape.strokes}
        is_void, is_steel = any(map(_VOID.search, names)), all(map(_STEEL.search, names))
        if is_steel and not is_void:
            return Verdict("neither", "named as steel or a duct, which the project gives apart")
        if size(shape.polygon) * self.mm <= LARGEST_BAR and not is_void:
            return Verdict("neither", "as small as a bar or a strand")
        if doubt := self._doubt(shape, is_void and not is_steel):
            return Verdict(ASKED, doubt)
        if not (outline_is_chosen or is_void) and self._is_like_a_border(shape):
            return Verdict(ASKED, "in a rectangle that may be a border")
        return Verdict("void", "named as a void" if is_void else "clear inside the outline")


def _void_question(alike: list[Shape], reason: str, mm: float, is_chosen: bool) -> Question:
    """What was taken for the outline may be a border, so a large shape may be the section."""
    text = f"{named(alike).capitalize()} ({measured(alike[0])}): {reason}. Void or not?"
    choices = {f"{ranges(alike)}=void": "Void", f"{ranges(alike)}=neither": "Not a void"}
    if not is_chosen and size(alike[0].polygon) * mm > 2 * LARGEST_BAR:
        choices |= _as_outline(alike[:8])
    return Question(
        ROLE_FLAG, text + " If they differ, answer for each." * (len(alike) > 1), choices
    )


def assign_roles(
    drawing: Drawing, answer: str, mm: float
) -> tuple[dict[Shape, Verdict], list[Question]]:
    """Every shape's verdict, and all the questions. `mm` is the size of the drawing's unit."""
    known, questions = _chosen(drawing.shapes, answer), list[Question]()
    if not (is_chosen := any(verdict.role == "outline" for verdict in known.values())):
        if not (allowed := [shape for shape in drawing.shapes if shape not in known]):
            raise InputError(ROLE_FLAG, "no shape is left to be the outline; make one the outline")
        known[allowed[0]] = Verdict("outline", "the largest shape")
        questions += filter(None, [_outline_question(drawing, allowed, mm)])
    judge = _Judge(drawing, known, mm)
    verdicts = {s: known.get(s) or judge.verdict(s, is_chosen) for s in drawing.shapes}
    asked = [shape for shape in drawing.shapes if verdicts[shape].role == ASKED]
    for (_, _, reason), alike in grouped(
        asked, lambda s: (s.style, measured(s), verdicts[s].reason)
    ).items():
        questions.append(_void_question(alike, reason, mm, is_chosen))
    left_out = drawing.entities.left_out
    unread = sorted(
        {kind[:40] for kind, _, why in left_out if why in (MISSING, NO_CURVE, NOT_FLAT)}
    )
    if unread and IGNORE_UNREAD not in answer.split(";"):
        text = (
            f"These cannot be read as flat lines: {', '.join(unread[:8])}. If any is part of the "
            "section, explode, bind or flatten it, and export the drawing again."
        )
        questions.append(Question(ROLE_FLAG, text, {IGNORE_UNREAD: "None is part of the section"}))
    return verdicts, questions
