"""Curves as few corners, so that a section fits in a link and keeps its area and inertia.

Drawn corners stay. A curve between them becomes a few chords, pushed out until they enclose the
curve's own area. The result is checked against the finely drawn section, and refined if need be.
"""

import math
from itertools import pairwise

import numpy as np
import shapely

from prestress_core import InputError
from prestress_core.base import limits
from prestress_core.base.arrays import Array, Mask
from prestress_core.section.geometry import Geometry, side_lengths

TOLERANCE = 2e-4  # on area and second moments; the fine curves take up to 1e-4 more
WIDEST_TURN = math.radians(22.6)  # 16 sides to a circle
OFF_CURVE = 5e-4  # of the section's size: how far a corner may stand from its curve
SMOOTH_TURN = math.radians(12)
SHORTEST_CURVE = 6  # points


def _turns(ring: Array) -> Array:
    dx, dy = (np.roll(ring, -1, axis=0) - ring).T
    headings = np.arctan2(dy, dx)
    return np.asarray(np.abs((headings - np.roll(headings, 1) + np.pi) % (2 * np.pi) - np.pi))


def _area(points: Array) -> float:
    x, y = (points - points[0]).T
    return float(x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2


def _fixed(ring: Array) -> Mask:
    """Corners, the ends of straight sides, and the extreme fibres."""
    after = side_lengths(ring)
    before = np.roll(after, 1)
    fixed = (_turns(ring) > SMOOTH_TURN) | (
        np.maximum(after, before) > 3 * np.minimum(after, before)
    )
    for values in (*ring.T, *-ring.T):
        fixed |= values >= values.max() - 1e-9 * np.ptp(values)
    return np.asarray(fixed)


def _chords(curve: Array, turns: Array, off_curve: float, widest_turn: float) -> Array:
    """The corners between a curve's two ends; `turns` are those at its own inner points."""
    if len(curve) < SHORTEST_CURVE:
        return curve[1:-1]
    lengths = side_lengths(curve)[:-1]
    at_points = np.concatenate([turns[:1], turns, turns[-1:]])
    bends = (at_points[:-1] + at_points[1:]) / 2
    # An equal-area chord of length s, turning through θ, has its corners s θ / 12 off the curve.
    needed = np.maximum(bends / widest_turn, np.sqrt(bends * lengths / (12 * off_curve)))
    along = np.append(0, np.cumsum(needed))
    count = max(2, math.ceil(along[-1]))
    if count >= len(lengths):
        return curve[1:-1]
    places = np.linspace(0, along[-1], count + 1)
    points = np.column_stack([np.interp(places, along, values) for values in curve.T])
    for _ in range(3):  # Newton's method; the area's gradient at a corner is its outward normal
        normals = (points[2:] - points[:-2])[:, ::-1] * (0.5, -0.5)
        sizes = np.hypot(*normals.T)[:, None]
        points[1:-1] += (_area(curve) - _area(points)) / sizes.sum() * normals / sizes
    return points[1:-1]


def _thinned(ring: Array, off_curve: float, widest_turn: float, decimals: tuple[int, int]) -> Array:
    """`decimals` are those of drawn corners and of new ones."""
    ring = np.roll(ring, -int(np.lexsort(ring.T)[0]), axis=0)  # from the lowest, leftmost point
    turns, closed = _turns(ring), np.vstack([ring, ring[0]])
    pieces = []
    for start, end in pairwise([*np.flatnonzero(_fixed(ring)).tolist(), len(ring)]):
        inner = _chords(closed[start : end + 1], turns[start + 1 : end], off_curve, widest_turn)
        is_new = len(inner) < end - start - 1
        pieces += [ring[start : start + 1].round(decimals[0]), inner.round(decimals[is_new])]
    points = np.vstack(pieces) + 0.0
    return np.asarray(points[(points != np.roll(points, 1, axis=0)).any(axis=1)])


def _without_straight_corners(ring: shapely.LinearRing) -> Array:
    points = shapely.get_coordinates(ring)[:-1]
    points = np.roll(points, -int(np.lexsort(points.T)[0]), axis=0)  # which is surely a corner
    line = shapely.LineString([*points, points[0]])
    kept = shapely.get_coordinates(line.simplify(1e-8 * ring.length, preserve_topology=False))[:-1]
    return kept if shapely.is_ccw(ring) else kept[::-1]


def _agrees(section: Geometry, exact: Geometry) -> bool:
    if min(map(len, (section.outline, *section.holes))) < 3 or not section.polygon.is_valid:
        return False
    return all(
        abs(getattr(section.gross, name) / getattr(exact.gross, name) - 1) < TOLERANCE
        for name in ("area", "inertia", "inertia_y")
    )


def few_corners(polygon: shapely.Polygon, decimals: int) -> Geometry:
    """Drawn corners are rounded to `decimals`, unless the section is too thin for that."""
    holes = sorted(polygon.interiors, key=lambda ring: ring.bounds)
    rings = [_without_straight_corners(ring) for ring in (polygon.exterior, *holes)]
    exact, size = Geometry.of(rings[0], rings[1:]), float(np.ptp(rings[0], axis=0).max())
    for fineness, more in ((1, 0), (1, 1), (1.5, 1), (2, 1), (4, 2), (8, 2), (32, 3)):
        places = (decimals + max(0, more - 1), decimals - 1 + more)
        off_curve, turn = OFF_CURVE * size / fineness**2, WIDEST_TURN / fineness
        outline, *voids = (_thinned(ring, off_curve, turn, places) for ring in rings)
        if len(outline) + sum(map(len, voids)) > limits.VERTICES:
            raise InputError(
                "drawing", f"the section needs more than the limit of {limits.VERTICES:,} corners"
            )
        if _agrees(section := Geometry.of(outline, voids), exact):
            return section
    raise InputError("drawing", "a wall of the section is too thin to keep; check its voids")
