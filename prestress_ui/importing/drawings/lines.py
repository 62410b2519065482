"""Loose lines: how their ends meet, and the faces that they enclose."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from prestress_core.base import limits
from prestress_core.base.arrays import Array, Indices
from prestress_ui.importing.drawings.model import ADDED, Stroke, too_much

ROUNDING = 1e-5  # of a typical stroke's size: ends this close are one point
_CHUNK = 50


def linked(count: int, pairs: Any) -> Indices:
    """A label for each of `count` things, shared by those that the pairs connect."""
    first, second = np.reshape(pairs, (-1, 2)).astype(int).T
    graph = coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def meetings(these: Any, those: Any, within: float = 0.0, spare: int = 0) -> Indices:
    """Pairs of places in the two lists that meet. A few at a time: n lines can cross n² times."""
    tree, found, room = shapely.STRtree(those), [], limits.DRAWING_CROSSINGS + spare
    for start in range(0, len(these), _CHUNK):
        chunk = these[start : start + _CHUNK]
        pairs = tree.query(chunk, "dwithin", within) if within else tree.query(chunk, "intersects")
        found.append(pairs.T + np.array([start, 0]))
        if (room := room - pairs.shape[1]) < 0:
            raise too_much("crossings of lines", limits.DRAWING_CROSSINGS)
    return np.vstack([np.zeros((0, 2), int), *found])


def _ends(strokes: Sequence[Stroke]) -> Array:
    return np.array([stroke.points[end] for stroke in strokes for end in (0, -1)])


def _nodes(strokes: Sequence[Stroke]) -> Indices:
    """For each stroke, the numbers of its two end points."""
    return np.unique(_ends(strokes), axis=0, return_inverse=True)[1].reshape(-1, 2)


def welded(strokes: Sequence[Stroke]) -> list[Stroke]:
    """With ends that differ only by rounding made equal."""
    if not strokes:
        return []
    ends = _ends(strokes)
    reach = ROUNDING * float(np.median([stroke.size for stroke in strokes]))
    places, place_of = np.unique(ends, axis=0, return_inverse=True)
    near = np.asarray(KDTree(places).query(places, k=4, distance_upper_bound=reach)[1])
    labels = linked(len(places), [(i, j) for i, row in enumerate(near) for j in row if j < i])
    moved = places[np.unique(labels, return_index=True)[1]][labels[place_of.ravel()]]
    return [
        replace(stroke, points=np.vstack([start, stroke.points[1:-1], end]))
        for stroke, start, end in zip(strokes, moved[::2], moved[1::2], strict=True)
    ]


def networks(strokes: Sequence[Stroke]) -> list[list[Stroke]]:
    """The strokes in groups that are joined end to end."""
    if not strokes:
        return []
    nodes, groups = _nodes(strokes), defaultdict(list)
    for stroke, label in zip(strokes, linked(nodes.max() + 1, nodes)[nodes[:, 0]], strict=True):
        groups[label].append(stroke)
    return list(groups.values())


def distinct(strokes: Iterable[Stroke]) -> tuple[list[Stroke], dict[int, list[int]]]:
    """One of each line on a layer; and by its entity, the entities that repeat it."""
    alike = defaultdict(list)
    for stroke in strokes:
        course = min((stroke.points + 0.0).tobytes(), (stroke.points[::-1] + 0.0).tobytes())
        alike[stroke.style.layer, stroke.style.dashed, course].append(stroke)
    copies = {first.entity: [s.entity for s in rest] for first, *rest in alike.values() if rest}
    return [first for first, *_ in alike.values()], copies


def free_ends(strokes: Sequence[Stroke]) -> tuple[Array, Indices]:
    """The ends that meet no other end, and the place of each one's stroke."""
    nodes = _nodes(strokes).ravel()
    free = np.flatnonzero(np.bincount(nodes)[nodes] == 1)
    return _ends(strokes)[free], free // 2


def without_dangles(
    strokes: Sequence[Stroke], supports: Sequence[BaseGeometry] | None = None, reach: float = 0
) -> list[Stroke]:
    """Drops strokes with a free end, then those that this frees.

    An end is held by another end; with `supports`, also by the middle of a stroke or a support.
    """
    if not strokes:
        return []
    ends = np.asarray(shapely.points(_ends(strokes)))
    if supports is None:
        pairs = meetings(ends, ends, spare=3 * len(ends)) // (1, 2)
    else:
        pairs = meetings(ends, [*(s.line for s in strokes), *supports], reach, 3 * len(ends))
    holders: list[set[int]] = [set() for _ in ends]
    held = defaultdict(list)
    for end, holder in pairs.tolist():
        if holder != end // 2:
            holders[end].add(holder)
            held[holder].append(end)
    dropped: set[int] = set()
    waiting = [end // 2 for end, by in enumerate(holders) if not by]
    while waiting:
        dropped.add(gone := waiting.pop())
        for end in held.pop(gone, ()):
            holders[end].discard(gone)
            if not holders[end]:
                waiting.append(end // 2)
    return [stroke for place, stroke in enumerate(strokes) if place not in dropped]


def bridges(strokes: Sequence[Stroke], reach: float) -> list[Stroke]:
    """A straight stroke between each two free ends that are nearest to each other, within reach."""
    points, owners = free_ends(strokes)
    if len(points) < 2:
        return []
    distances, nearest = (np.asarray(found)[:, 1] for found in KDTree(points).query(points, k=2))
    return [
        Stroke(ADDED, strokes[owners[i]].style, points[[i, j]])
        for i, j in enumerate(nearest)
        if i < j and nearest[j] == i and distances[i] <= reach
        if owners[i] != owners[j] or len(strokes[owners[i]].points) > 2
    ]


def stubs(
    strokes: Sequence[Stroke], supports: Sequence[BaseGeometry], reach: float
) -> list[Stroke]:
    """A stroke from each free end to just past a line that it all but touches."""
    points, owners = free_ends(strokes)
    lines = [*(stroke.line for stroke in strokes), *supports]
    found = []
    for end, other in meetings(shapely.points(points), lines, reach, 3 * len(points)):
        step = shapely.shortest_line(shapely.Point(points[end]), lines[other])
        if other != owners[end] and step.length > 0:
            start, foot = shapely.get_coordinates(step)
            past = foot + (foot - start) / step.length * reach * 1e-4
            found.append(Stroke(ADDED, strokes[owners[end]].style, np.array([start, past])))
    return found


def faces(lines: Sequence[BaseGeometry]) -> list[shapely.Polygon]:
    """Each area that the lines enclose, with its holes filled. Slivers are dropped."""
    points, line_of = shapely.get_coordinates(np.array(lines), return_index=True)
    is_side = (line_of[1:] == line_of[:-1]) & (points[1:] != points[:-1]).any(axis=1)
    if is_side.sum() ** 2 > limits.DRAWING_CROSSINGS:
        sides = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)[is_side])
        meetings(sides, sides, spare=4 * len(sides))
    noded = shapely.get_parts(shapely.union_all(np.array(lines)))
    filled = (shapely.Polygon(f.exterior) for f in shapely.get_parts(shapely.polygonize(noded)))
    found = [face for face in filled if face.area > 1e-5 * face.length**2]
    if len(found) > limits.DRAWING_SHAPES:
        raise too_much("closed shapes", limits.DRAWING_SHAPES)
    return found


def wholes(
    pieces: Sequence[shapely.Polygon],
) -> list[tuple[shapely.Polygon, list[shapely.Polygon]]]:
    """Faces that share a side, as one polygon, each with the faces that make it."""
    if len(pieces) < 2:
        return [(piece, [piece]) for piece in pieces]
    rings = [piece.exterior for piece in pieces]
    pairs = meetings(rings, rings, spare=len(rings))
    sharing = [(i, j) for i, j in pairs if i < j and rings[i].intersection(rings[j]).length > 0]
    groups = defaultdict(list)
    for piece, label in zip(pieces, linked(len(pieces), sharing), strict=True):
        groups[label].append(piece)
    return [(outer_polygon(shapely.union_all(group)), group) for group in groups.values()]


def polygons_in(geometry: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def outer_polygon(geometry: BaseGeometry) -> shapely.Polygon:
    return shapely.Polygon(max(polygons_in(geometry), key=lambda part: part.area).exterior)
