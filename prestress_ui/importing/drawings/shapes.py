"""The closed shapes that the strokes make, in the drawing's own unit.

The surest ways of closing a shape come first, and each takes its strokes out of the pool. So a
centre line or a dimension cannot cut up an outline that is closed without it.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import KDTree
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from prestress_core.base import limits
from prestress_ui.importing.drawings.entities import Stroke, Style, refuse_above

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)
Lines = dict[Stroke, LineString]  # each stroke's line, with its ends welded

SLIGHT_GAP = 2e-3  # of a shape's size: a slip of the mouse, closed without asking
ROUNDING = 1e-5  # of a length: points this close are one
CROSSED, OPEN = "crossing itself", "not closed"
CUT = "enclosed by lines that cross or branch"


@dataclass(frozen=True, eq=False)
class Shape:
    polygon: Polygon  # with no holes
    strokes: frozenset[Stroke]
    style: Style
    fault: str = ""  # why it may be no shape that was meant
    gap: float = 0.0  # the widest that was bridged to close it
    number: int = 0  # from 1, largest first


def sides(geometry: BaseGeometry) -> tuple[float, float]:
    left, bottom, right, top = geometry.bounds
    return right - left, top - bottom


def size(geometry: BaseGeometry) -> float:
    return max(sides(geometry))


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def _ends(lines: Iterable[LineString]) -> Any:
    return np.reshape([shapely.get_coordinates(line)[[0, -1]] for line in lines], (-1, 2))


def _welded(strokes: list[Stroke]) -> Lines:
    """Makes ends equal that differ only by rounding."""
    points, point_of = np.unique(_ends(s.line for s in strokes), axis=0, return_inverse=True)
    reach = ROUNDING * float(np.median([stroke.line.length for stroke in strokes]))
    first = np.min(KDTree(points).query(points, k=8, distance_upper_bound=reach)[1], axis=1)
    lines = {}
    for stroke, ends in zip(
        strokes, points[first[point_of.ravel()]].reshape(-1, 2, 2), strict=True
    ):
        course = shapely.get_coordinates(stroke.line)
        course[[0, -1]] = ends
        # A line drawn twice, in either direction, must compare equal.
        lines[stroke] = LineString(min(course.tolist(), course[::-1].tolist()))
    return lines


def _free_ends(lines: Iterable[LineString]) -> Any:
    points, counts = np.unique(_ends(set(lines)), axis=0, return_counts=True)
    return points[counts == 1]


def _bridges(lines: Sequence[LineString], reach: float) -> list[LineString]:
    """Joins each two free ends that are nearest to each other, within reach."""
    if len(points := _free_ends(lines)) < 2:
        return []
    nearest = np.asarray(KDTree(points).query(points, k=2)[1])[:, 1]
    pairs = (points[[i, j]] for i, j in enumerate(nearest) if i < j and nearest[j] == i)
    return [bridge for bridge in map(LineString, pairs) if bridge.length <= reach]


def _stubs(lines: Sequence[LineString], reach: float) -> list[LineString]:
    """Runs each free end on, to just past a line that it all but touches."""
    tree, stubs = shapely.STRtree(lines), []
    for end in map(shapely.Point, _free_ends(lines)):
        for step in shapely.shortest_line(
            end, tree.geometries[tree.query(end, "dwithin", reach)[:8]]
        ):
            if step.length:
                start, foot = shapely.get_coordinates(step)
                past = foot + (foot - start) / step.length * reach * 1e-4
                stubs.append(LineString([start, past]))
    return stubs


def networks(lines: Sequence[LineString]) -> list[list[LineString]]:
    """The lines in groups that are joined end to end."""
    joined = DisjointSet(end for line in lines for end in (line.coords[0], line.coords[-1]))
    for line in lines:
        joined.merge(line.coords[0], line.coords[-1])
    return list(grouped(lines, lambda line: joined[line.coords[0]]).values())


def _refuse_if_tangled(lines: Sequence[LineString]) -> None:
    """Crossings are counted a few lines at a time, since n lines can cross n² times."""
    points, line_of = shapely.get_coordinates(lines, return_index=True)
    is_side = (line_of[1:] == line_of[:-1]) & (points[1:] != points[:-1]).any(axis=1)
    straight = np.stack([points[:-1], points[1:]], axis=1)[is_side]
    tree = shapely.STRtree(np.asarray(shapely.linestrings(straight)))
    crossings = -4 * len(straight)
    for start in range(0, len(straight), 50):
        crossings += tree.query(tree.geometries[start : start + 50], "intersects").shape[1]
        refuse_above(limits.DRAWING_CROSSINGS, crossings, "crossings of lines")


def _faces(lines: Sequence[LineString]) -> list[Polygon]:
    """The areas between the lines, less slivers."""
    _refuse_if_tangled(lines)
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines)]))
    refuse_above(limits.DRAWING_SHAPES, len(faces), "closed shapes")
    return [face for face in faces if face.area > ROUNDING * face.exterior.length**2]


def _drawn_closed(stroke: Stroke) -> list[Shape]:
    own, polygon = frozenset([stroke]), Polygon(stroke.line.coords[:-1])
    if polygon.is_valid:
        return [Shape(polygon, own, stroke.style)] * (polygon.area > 1e-6 * polygon.length**2)
    # A line that doubles back, or that reaches a void by a slit, still bounds the right area.
    for face in (faces := _faces([polygon.exterior])):
        if abs(face.area - polygon.area) < 1e-4 * face.area:
            return [Shape(Polygon(r), own, stroke.style) for r in shapely.get_rings(face)]
    return (
        [Shape(Polygon(shapely.get_coordinates(polygon.convex_hull)), own, stroke.style, CROSSED)]
        if faces
        else []
    )


class _Pool:
    """Loose strokes that may close shapes together, with their slight gaps bridged."""

    def __init__(self, lines: Lines) -> None:
        self.strokes, self.tree = list(lines), shapely.STRtree(list(lines.values()))
        self.reach = SLIGHT_GAP * max(map(size, lines.values()))
        distinct = list(dict.fromkeys(lines.values()))
        _refuse_if_tangled(distinct)
        self.added = _bridges(distinct, self.reach)
        self.lines = distinct + self.added

    def _shape(self, face: Polygon, fault: str) -> Iterator[Shape]:
        """The face, with the strokes that run along it; nothing if none does."""
        face, near = Polygon(face.exterior), ROUNDING * face.exterior.length
        edge = face.exterior.buffer(near, quad_segs=1)
        shapely.prepare(edge)

        def runs_along(line: LineString) -> bool:
            return edge.covers(line) or edge.intersection(line).length > 20 * near

        touching = np.sort(self.tree.query(edge, "intersects"))
        if along := [self.strokes[i] for i in touching if runs_along(self.tree.geometries[i])]:
            style = Counter(stroke.style for stroke in along).most_common(1)[0][0]
            gap = max((line.length for line in self.added if edge.covers(line)), default=0.0)
            is_open = gap > SLIGHT_GAP * size(face)
            yield Shape(face, frozenset(along), style, OPEN if is_open else fault, gap)

    def _enclosed(self, lines: list[LineString], fault: str = "") -> Iterator[Shape]:
        """Each whole that the lines enclose, and the pieces into which they divide it."""
        wholes = shapely.get_parts(shapely.union_all(faces := _faces(lines)))
        for whole in wholes:
            yield from self._shape(whole, fault)
        for face in faces if len(faces) > len(wholes) else ():
            yield from self._shape(face, CUT)

    def end_to_end(self, _: list[Shape]) -> Iterator[Shape]:
        dangles = set(shapely.get_parts(shapely.polygonize_full(self.lines)[2]))
        for network in networks([line for line in self.lines if line not in dangles]):
            yield from self._enclosed(network)

    def against(self, found: list[Shape]) -> Iterator[Shape]:
        """Lines may end on a shape: a girder drawn up to its deck, or a joint across the two."""
        for host in [shape.polygon for shape in found if shape.fault != CUT][:20]:
            inside, around = host.buffer(-self.reach), host.buffer(self.reach)
            # A line that runs from inside to outside is an axis or a leader.
            runs_out = shapely.intersects(inside, self.lines) & ~shapely.covers(around, self.lines)
            lines = [host.exterior, *np.array(self.lines)[~runs_out]]
            edge = host.exterior.buffer(self.reach / 10)
            for face in _faces(lines + _stubs(lines, self.reach)):
                if face.exterior.intersection(edge).length > 10 * self.reach:
                    yield from self._shape(face, CUT)

    def crossing(self, _: list[Shape]) -> Iterator[Shape]:
        yield from self._enclosed(self.lines + _stubs(self.lines, self.reach), CUT)

    def across_gaps(self, _: list[Shape]) -> Iterator[Shape]:
        """What is nearly closed must be seen, or a void with a gap would pass for concrete."""
        chains = [c for c in networks(self.lines) if sum(len(s.coords) - 1 for s in c) > 2]
        for lines, share in (*((chain, 0.55) for chain in chains), (self.lines, 0.05)):
            bridges = _bridges(lines, share * sum(line.length for line in lines))
            self.added += bridges
            for network in networks(lines + bridges):
                # Two straight lines, as of hatching, enclose nothing.
                if sum(len(line.coords) - 1 for line in network if line not in bridges) > 2:
                    yield from self._enclosed(network, OPEN)


def _distinct(shapes: list[Shape]) -> list[Shape]:
    """A shape drawn twice is one shape, and looks like its soundest copy."""
    kept: list[Shape] = []
    bounds = np.zeros((len(shapes), 4))
    for shape in sorted(shapes, key=lambda s: (bool(s.fault), s.style.dashed, s.gap)):
        polygon = shape.polygon
        offsets = np.abs(bounds[: len(kept)] - polygon.bounds).max(axis=1)
        for twin in np.flatnonzero(offsets < 1e-3 * size(polygon))[:8]:
            if kept[twin].polygon.symmetric_difference(polygon).area < 2e-3 * polygon.area:
                kept[twin] = replace(kept[twin], strokes=kept[twin].strokes | shape.strokes)
                break
        else:
            bounds[len(kept)] = polygon.bounds
            kept.append(shape)
    return sorted(kept, key=lambda s: (-float(f"{s.polygon.area:.5g}"), s.polygon.bounds))


def loose(strokes: Iterable[Stroke], shapes: list[Shape]) -> list[Stroke]:
    taken = {stroke for shape in shapes for stroke in shape.strokes}
    return [stroke for stroke in strokes if stroke not in taken]


def closed_shapes(strokes: list[Stroke]) -> list[Shape]:
    def is_closed(stroke: Stroke) -> bool:
        gap = np.hypot(*np.subtract(*_ends([stroke.line])))
        return len(stroke.line.coords) > 3 and bool(gap <= 1e-6 * size(stroke.line))

    by_closure = grouped(strokes, is_closed)
    found = [shape for stroke in by_closure[True] for shape in _drawn_closed(stroke)]
    lines = _welded(by_closure[False]) if by_closure[False] else {}
    for close, by_layer in (
        (_Pool.end_to_end, True),
        (_Pool.end_to_end, False),
        (_Pool.against, False),
        (_Pool.crossing, True),
        (_Pool.across_gaps, True),
        (_Pool.crossing, False),
    ):
        refuse_above(limits.DRAWING_SHAPES, len(found), "closed shapes")
        found, pools = _distinct(found), defaultdict[Hashable, Lines](dict)
        for stroke in loose(lines, found):
            # Dashed lines are mostly axes, so they close a shape only end to end, on one layer.
            if not stroke.style.dashed or (by_layer and close is _Pool.end_to_end):
                pools[by_layer and stroke.style.layer, stroke.style.dashed][stroke] = lines[stroke]
        for pool in pools.values():
            found += list(close(_Pool(pool), found))
            refuse_above(limits.DRAWING_SHAPES, len(found), "closed shapes")
    return [replace(shape, number=n) for n, shape in enumerate(_distinct(found), 1)]
