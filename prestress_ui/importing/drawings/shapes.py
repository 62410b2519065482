"""Step 2: the closed shapes that the strokes make.

The surest ways of closing a shape come first, and each takes its strokes out of the pool. So a
centre line or a dimension cannot cut up an outline that is closed without it.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from prestress_core.base import limits
from prestress_ui.importing.drawings import lines
from prestress_ui.importing.drawings.model import ADDED, SLIGHT_GAP, Shape, Stroke, too_much
from prestress_ui.importing.drawings.names import may_be_concrete

Closer = Callable[[list[Stroke], list[Shape]], Iterator[Shape]]
ON_LINE = 1e-5  # of a shape's perimeter


class _Linework:
    """Strokes, indexed for finding those that bound a face."""

    def __init__(self, strokes: Sequence[Stroke]) -> None:
        self.strokes, self.tree = strokes, shapely.STRtree([stroke.line for stroke in strokes])

    def shape(
        self, face: shapely.Polygon, by_crossing: bool = False, is_piece: bool = False
    ) -> Iterator[Shape]:
        """The face, with the strokes that run along it; nothing if none does."""
        near = ON_LINE * face.length
        edge = face.exterior.buffer(near, quad_segs=1)
        touching = np.sort(self.tree.query(edge, "intersects"))
        drawn = self.tree.geometries[touching]
        runs_along = shapely.covers(edge, drawn)
        shared = shapely.length(shapely.intersection(edge, drawn[~runs_along]))
        runs_along[~runs_along] = shared > 20 * near
        along = [self.strokes[place] for place in touching[runs_along]]
        if real := [stroke for stroke in along if stroke.entity != ADDED]:
            style = Counter(stroke.style for stroke in real).most_common(1)[0][0]
            gap = max((s.line.length for s in along if s.entity == ADDED), default=0.0)
            entities = frozenset(stroke.entity for stroke in real)
            yield Shape(face, entities, style, gap, by_crossing=by_crossing, is_piece=is_piece)


def _drawn_closed(stroke: Stroke) -> Iterator[Shape]:
    if len(stroke.points) < 4:
        return
    polygon, own = shapely.Polygon(stroke.points[:-1]), frozenset([stroke.entity])
    if polygon.is_valid:
        if polygon.area > 1e-6 * polygon.length**2:
            yield Shape(polygon, own, stroke.style)
    elif groups := lines.wholes(lines.faces([polygon.exterior])):
        # A line that doubles back, or that reaches a void by a slit, still bounds the right area.
        whole = max((whole for whole, _ in groups), key=lambda each: each.area)
        inner = [each for each, _ in groups if each is not whole and whole.contains(each)]
        if abs(whole.area - sum(each.area for each in inner) - polygon.area) < 1e-4 * whole.area:
            yield from (Shape(each, own, stroke.style) for each in (whole, *inner))
        else:
            yield Shape(
                lines.outer_polygon(polygon.convex_hull), own, stroke.style, crosses_itself=True
            )


def _is_centre_line(stroke: Stroke, of: shapely.Polygon) -> bool:
    low, high = np.reshape(of.bounds, (2, 2))
    on_axis = (np.abs(stroke.points - (low + high) / 2) < 1e-3 * (high - low)).all(axis=0).any()
    return bool(on_axis) and of.contains(stroke.line.centroid.buffer(ON_LINE * of.length))


def _enclosed(strokes: list[Stroke], by_crossing: bool = False) -> Iterator[Shape]:
    """Each whole that the strokes enclose, and the pieces into which they divide it."""
    groups = lines.wholes(lines.faces([stroke.line for stroke in strokes]))
    divided = [whole for whole, pieces in groups if len(pieces) > 1]
    kept = [s for s in strokes if not any(_is_centre_line(s, whole) for whole in divided)]
    if 0 < len(kept) < len(strokes):
        groups = lines.wholes(lines.faces([stroke.line for stroke in kept]))
    work = _Linework(strokes)
    for whole, pieces in groups:
        yield from work.shape(whole, by_crossing)
        for piece in pieces if len(pieces) > 1 else ():
            at_edge = piece.exterior.intersects(whole.exterior)
            yield from work.shape(piece, by_crossing, at_edge)


def _reach(strokes: Sequence[Stroke]) -> float:
    return SLIGHT_GAP * max(stroke.size for stroke in strokes)


def _end_to_end(strokes: list[Stroke], _: list[Shape]) -> Iterator[Shape]:
    bridged = strokes + lines.bridges(strokes, _reach(strokes))
    for network in lines.networks(lines.without_dangles(bridged)):
        yield from _enclosed(network)


def _may_divide(stroke: Stroke, of: shapely.Polygon, reach: float) -> bool:
    """Parts are cast one on another, so a steep line right across is an axis or hatching."""
    run, rise = np.ptp(stroke.points, axis=0)
    across = all(
        of.exterior.distance(shapely.Point(end)) <= reach for end in stroke.points[[0, -1]]
    )
    is_steep = len(stroke.points) == 2 and rise > 0.1 * run
    return not (across and is_steep) and not _is_centre_line(stroke, of)


def _against_shapes(strokes: list[Stroke], found: list[Shape]) -> Iterator[Shape]:
    """Lines that end on a shape: a girder drawn up to its deck, or a joint across the two."""
    reach = _reach(strokes)
    for host in [s.polygon for s in found if may_be_concrete(s.style) and not s.is_piece][:20]:
        around = host.buffer(reach)
        shapely.prepare(around)
        free = [s for s in strokes if not around.covers(s.line) or _may_divide(s, host, reach)]
        if not (held := lines.without_dangles(free, [host.exterior], reach)):
            continue
        held += lines.stubs(held, [host.exterior], reach)
        work, edge = _Linework(held), host.exterior.buffer(reach / 10)
        for face in lines.faces([host.exterior, *(stroke.line for stroke in held)]):
            if face.exterior.intersection(edge).length > 10 * reach:
                yield from work.shape(face, is_piece=around.covers(face))


def _crossing(strokes: list[Stroke], _: list[Shape]) -> Iterator[Shape]:
    bridged = strokes + lines.bridges(strokes, _reach(strokes))
    yield from _enclosed(bridged + lines.stubs(bridged, [], _reach(strokes)), by_crossing=True)


def _across_gaps(strokes: list[Stroke], _: list[Shape]) -> Iterator[Shape]:
    """What is nearly closed must be seen, or a void with a gap would pass for concrete."""
    chains = [c for c in lines.networks(strokes) if sum(len(s.points) - 1 for s in c) > 2]
    singly = [shape for chain in chains for shape in _bridged(chain, 0.55)]
    taken = {entity for shape in singly for entity in shape.entities}
    yield from singly
    if rest := [stroke for stroke in strokes if stroke.entity not in taken]:
        # A strip as narrow as its gaps is only two lines of hatching.
        yield from (shape for shape in _bridged(rest, 0.05) if shape.gap < shape.thickness / 2)


def _bridged(strokes: list[Stroke], share: float) -> Iterator[Shape]:
    added = lines.bridges(strokes, share * sum(stroke.line.length for stroke in strokes))
    for network in lines.networks(lines.without_dangles(strokes + added)):
        yield from (shape for shape in _enclosed(network) if not shape.is_piece)


def _by_layer(stroke: Stroke) -> Hashable:
    return stroke.style.layer.casefold(), stroke.style.dashed, may_be_concrete(stroke.style)


def _concrete_by_layer(stroke: Stroke) -> Hashable:
    return may_be_concrete(stroke.style) and _by_layer(stroke)


def _all_concrete(stroke: Stroke) -> Hashable:
    return may_be_concrete(stroke.style)


# Each way of closing a shape, and the strokes that it takes together. A false key leaves them out.
_PASSES: tuple[tuple[Closer, Callable[[Stroke], Hashable]], ...] = (
    (_end_to_end, _by_layer),
    (_end_to_end, _all_concrete),
    (_against_shapes, _all_concrete),
    (_crossing, _concrete_by_layer),
    (_across_gaps, _concrete_by_layer),
    (_crossing, _all_concrete),
)


def _add(found: list[Shape], shapes: Iterator[Shape]) -> None:
    for shape in shapes:
        found.append(shape)
        if len(found) > limits.DRAWING_SHAPES:
            raise too_much("closed shapes", limits.DRAWING_SHAPES)


def _merged(shapes: list[Shape]) -> list[Shape]:
    """A shape drawn twice is one shape, and looks like the copy that may be concrete."""
    ranked = sorted(shapes, key=lambda s: (not may_be_concrete(s.style), s.is_piece, s.gap))
    bounds = np.array([shape.polygon.bounds for shape in ranked])
    kept: dict[int, Shape] = {}
    for place, shape in enumerate(ranked):
        alike = np.abs(bounds[:place] - bounds[place]).max(axis=1) < 1e-3 * shape.size
        for other in [other for other in np.flatnonzero(alike).tolist() if other in kept][:8]:
            twin = kept[other]
            if twin.polygon.symmetric_difference(shape.polygon).area < 2e-3 * shape.polygon.area:
                kept[other] = replace(twin, entities=twin.entities | shape.entities)
                break
        else:
            kept[place] = shape
    return list(kept.values())


def _numbered(shapes: list[Shape]) -> list[Shape]:
    """Largest first, then from the left; each knows the shapes around it."""
    ranked = sorted(shapes, key=lambda s: (-float(f"{s.polygon.area:.5g}"), s.polygon.bounds))
    signed = np.array([shape.polygon.bounds for shape in ranked]) * (1, 1, -1, -1)
    done: list[Shape] = []
    for place, shape in enumerate(ranked):
        boxed = (signed[:place] <= signed[place] + 1e-3 * shape.size).all(axis=1)
        within: set[int] = set()
        for other in (done[index] for index in np.flatnonzero(boxed)[::-1]):
            if other.number not in within and _covers(other.polygon, shape.polygon):
                within |= {other.number, *other.within}
        done.append(replace(shape, number=place + 1, within=tuple(sorted(within, reverse=True))))
    return done


def _covers(outer: shapely.Polygon, inner: shapely.Polygon) -> bool:
    shapely.prepare(outer)
    return outer.covers(inner) or (
        outer.intersects(inner) and inner.difference(outer).area < 1e-3 * inner.area
    )


def closed_shapes(strokes: list[Stroke]) -> list[Shape]:
    found: list[Shape] = []
    _add(found, (shape for s in strokes if s.is_closed for shape in _drawn_closed(s)))
    pool, copies = lines.distinct(lines.welded([s for s in strokes if not s.is_closed]))
    for close, key in _PASSES:
        groups = defaultdict(list)
        for stroke in pool:
            groups[key(stroke)].append(stroke)
        found.sort(key=lambda shape: -shape.polygon.area)
        for group in (group for name, group in groups.items() if name):
            _add(found, close(group, found))
        taken = {entity for shape in found for entity in shape.entities}
        pool = [stroke for stroke in pool if stroke.entity not in taken]
    for place, shape in enumerate(found):
        repeated = (copy for entity in shape.entities for copy in copies.get(entity, ()))
        found[place] = replace(shape, entities=shape.entities.union(repeated))
    return _numbered(_merged(found)) if found else []
