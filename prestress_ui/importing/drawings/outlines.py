"""Step 3a: which shape is the outline. Sizes in this file are in millimetres."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from prestress_ui.importing.drawings import lines
from prestress_ui.importing.drawings.model import Drawing, Shape
from prestress_ui.importing.drawings.names import may_be_concrete, named, words
from prestress_ui.importing.drawings.voids import COVER, LARGEST_DUCT

THINNEST_PART = 22.0  # as `Shape.thickness`: a 40 mm bar is below it
WIDEST_WALL = 200.0  # a rectangle this far from all that it holds may be a border
PAPER = (math.sqrt(2), 17 / 11, 11 / 8.5)


@dataclass(frozen=True)
class OutlineGuess:
    shape: Shape
    reason: str
    borders: set[int]  # with their title blocks
    rivals: list[Shape]  # others that it could as well be
    doubt: str  # empty if there is none


def _title_blocks(drawing: Drawing, frame: Shape) -> list[Shape]:
    """Boxes of text that stand against the frame, and what is in them."""
    boxes = {
        shape.number
        for shape in drawing.inside(frame)
        if shape.is_rectangle
        and shape.polygon.area < 0.3 * frame.polygon.area
        and shape.polygon.distance(frame.polygon.exterior) < 0.005 * frame.size
        and drawing.has_label(shape.polygon)
    }
    return [
        shape
        for shape in drawing.inside(frame)
        if boxes & {shape.number, *shape.within} or (boxes and shape.is_piece)
        if shape.number in boxes or shape.within[0] in (frame.number, *boxes)
    ]


def _border_signs(drawing: Drawing, frame: Shape, held: list[Shape], mm: float) -> set[str]:
    """What suggests that a rectangle frames the section, and is not the section."""
    main, together = held[0], shapely.union_all([shape.polygon for shape in held[:50]])
    margins = np.abs(np.subtract(together.bounds, frame.polygon.bounds)) * mm
    if margins.max() <= COVER[1]:
        return set()
    to_one_side = main.is_rectangle and margins[[0, 2]].max() > 3 * WIDEST_WALL
    aspect = frame.size / min(frame.width, frame.depth)
    # A thick-walled pier has its void in the middle, and on its own layer.
    like_a_pier = main.style == frame.style and np.ptp(margins.reshape(2, 2), axis=0).max() < 1
    signs = {
        "mostly empty": together.envelope.area < (0.15 if like_a_pier else 0.3) * frame.polygon.area
        and (margins.min() > WIDEST_WALL or to_one_side),
        "paper's proportions": any(abs(aspect / paper - 1) < 0.004 for paper in PAPER),
        "holds a flanged shape": main.polygon.area < 0.8 * main.polygon.convex_hull.area,
        "holds a shape with contents": main.size * mm > LARGEST_DUCT
        and any(not inner.is_piece for inner in drawing.inside(main)),
        "holds named concrete": named(main.style, frame.style)[0] == "concrete",
        "text": margins.max() > WIDEST_WALL
        and drawing.has_label(frame.polygon.difference(together)),
    }
    return {sign for sign, is_seen in signs.items() if is_seen}


def _held(drawing: Drawing, frame: Shape, candidates: list[Shape], mm: float) -> list[Shape]:
    """What could be the section, if this shape were a border."""
    if not frame.is_rectangle:
        return []
    return [
        shape
        for shape in candidates
        if frame.number in shape.within
        and not shape.is_piece
        and shape.thickness * mm > THINNEST_PART
        and named(shape.style, frame.style)[0] != "voids"
    ]


def _borders(drawing: Drawing, candidates: list[Shape], mm: float) -> set[int]:
    """Rectangles that are surely not the section, by their title blocks or by several signs."""
    found: set[int] = set()
    for frame in reversed(drawing.shapes[:10]):
        titles = {shape.number for shape in _title_blocks(drawing, frame)}
        held = [s for s in _held(drawing, frame, candidates, mm) if s.number not in titles]
        if not held:
            continue
        around_border = held[0].number in found and held[0].size > 0.8 * frame.size
        signs = _border_signs(drawing, frame, held, mm)
        around_concrete = "holds named concrete" in signs and named(frame.style)[0] != "concrete"
        # A box beam with a labelled topping also has a box of text against its edge.
        if (titles and signs - {"text"}) or (around_concrete and len(signs) > 1) or around_border:
            found |= {frame.number, *titles}
    return found


def _outermost(candidates: list[Shape]) -> list[Shape]:
    numbers = {shape.number for shape in candidates}
    outer = [shape for shape in candidates if numbers.isdisjoint(shape.within)]
    # Dimensions and centre lines also cross, and enclose areas that overlap the true outline.
    drawn = [shape for shape in outer if not shape.by_crossing and not shape.is_open]
    return [
        shape
        for shape in outer
        if shape in drawn
        or not any(
            shape.polygon.intersection(d.polygon).area
            > 0.1 * min(d.polygon.area, shape.polygon.area)
            and d.polygon.area > 0.2 * shape.polygon.area
            for d in drawn[:20]
        )
    ]


def _could_be_a_part(drawing: Drawing, shape: Shape, largest: Shape, mm: float) -> bool:
    is_bubble = (
        shape.is_round and shape.size < largest.size / 3 and drawing.has_label(shape.polygon)
    )
    is_large = shape.thickness * mm > THINNEST_PART or shape.polygon.area > largest.polygon.area / 5
    return is_large and not is_bubble


def _is_surrounded(drawing: Drawing, shape: Shape) -> bool:
    """By lines that do not close: it may then be the void of a broken outline."""
    loose = lines.welded([s for s in drawing.loose if may_be_concrete(s.style)])
    return any(
        shapely.MultiLineString([s.line for s in network]).convex_hull.contains(shape.polygon)
        for network in lines.networks(loose)
    )


def _doubt(
    drawing: Drawing, best: Shape, candidates: list[Shape], borders: set[int], mm: float
) -> tuple[str, list[Shape]]:
    inner = [shape for shape in drawing.inside(best) if shape.within[0] == best.number]
    pieces = [shape for shape in inner if shape.is_piece and shape in candidates]
    held = _held(drawing, best, candidates, mm)
    if held and _border_signs(drawing, best, held, mm):
        return f"Shape {best.number} may be the section, or a border.", _outermost(held) + pieces
    if pieces:
        return f"Lines divide shape {best.number}: the part may be all of it, or a piece.", pieces
    around = [drawing.shape(number) for number in best.within if number not in borders]
    if around := [s for s in around if not (s.is_rectangle and named(s.style)[0] == "a border")]:
        return f"Shape {best.number} may be the section, or a void in a larger shape.", around
    if _is_surrounded(drawing, best):
        return (
            f"Shape {best.number} lies within lines that are not closed. If those are the outline, "
            "join their ends in the drawing.",
            [],
        )
    if best.is_open:
        return f"Shape {best.number} is not closed: it has a gap of {best.gap * mm:.4g} mm.", []
    return "", []


def guess_outline(drawing: Drawing, ruled_out: set[int], part: str, mm: float) -> OutlineGuess:
    """`part` is a name to look for among the layers, and `mm` the size of the drawing's unit."""
    allowed = [shape for shape in drawing.shapes if shape.number not in ruled_out]
    likely = [s for s in allowed if may_be_concrete(s.style) and named(s.style)[0] != "voids"]
    borders = _borders(drawing, likely or allowed, mm)
    candidates = [shape for shape in likely or allowed if shape.number not in borders] or allowed
    largest, *others = _outermost(candidates)
    parts = [largest, *(s for s in others if _could_be_a_part(drawing, s, largest, mm))]
    namesakes = [
        s for s in parts if words(part) and f" {words(part)} " in f" {words(s.style.layer)} "
    ]
    if len(parts) > 1 and len(namesakes) == 1:
        best, reason, beside = namesakes[0], "its layer has the name of the part", []
    else:
        best, reason, beside = largest, "the largest shape that may be concrete", parts[1:]
    doubt, rivals = _doubt(drawing, best, candidates, borders | ruled_out, mm)
    if beside:
        doubt = f"More than one shape could be the section. {doubt}".strip()
    elif not likely and len({shape.style for shape in drawing.shapes}) > 1:
        doubt = doubt or "Every shape is dashed, or named for something other than concrete."
    return OutlineGuess(best, reason, borders, beside + rivals, doubt)
