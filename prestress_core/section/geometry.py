"""The geometry of one concrete part, and exact area moments of polygons.

A plane of strain or stress is a vector (value at the reference point, sagging slope, sideways
slope). Its value at a point is `lever(x, y) @ plane`. An area's 3 x 3 matrix is the integral of
lever x lever, so that `matrix @ stress plane` is (N, Mx, My).
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np
import shapely

from prestress_core.base.arrays import Array, Mask, Value

Ring = Sequence[Sequence[float]] | Array
MOST_CORNERS = 128
PIECES_OF_A_RING = 32


def lever(x: Value, y: Value, origin: tuple[float, float]) -> Array:
    """(1, -y, -x) from the reference point: positive moments compress the top and the +x side."""
    result = np.ones((*np.broadcast_shapes(np.shape(x), np.shape(y)), 3))
    result[..., 1] = origin[1] - y
    result[..., 2] = origin[0] - x
    return result


def ring_moments(ring: Array, origin: tuple[float, float]) -> Array:
    """The area matrix of a polygon of either winding.

    The sum over triangles from the reference point to each side. It gives the same integrals as
    the trapezoids of Kawakami and Ghali 1996, Eqs. A10 to A15.
    """
    start = lever(ring[:, 0], ring[:, 1], origin)
    end = np.concatenate([start[1:], start[:1]])
    areas = (start[:, 2] * end[:, 1] - end[:, 2] * start[:, 1]) / 2
    corners_sum = start + end + (1.0, 0.0, 0.0)
    matrix: Array = sum(((v.T * areas) @ v for v in (start, end, corners_sum)), np.zeros((3, 3)))
    matrix[0, 0] += areas.sum()
    return np.asarray(matrix / np.copysign(12.0, areas.sum()))


def side_lengths(ring: Array) -> Array:
    return np.asarray(np.hypot(*(np.concatenate([ring[1:], ring[:1]]) - ring).T))


@dataclass(frozen=True)
class Properties:
    """Area, centroid and centroidal moments of inertia."""

    area: float
    x: float
    y: float
    inertia: float
    inertia_y: float
    product: float

    @classmethod
    def of(cls, matrix: Array, origin: tuple[float, float]) -> "Properties":
        area, below, left = (float(value) for value in matrix[0])
        return cls(
            area,
            origin[0] - left / area,
            origin[1] - below / area,
            float(matrix[1, 1]) - below**2 / area,
            float(matrix[2, 2]) - left**2 / area,
            float(matrix[1, 2]) - below * left / area,
        )

    def matrix(self, origin: tuple[float, float]) -> Array:
        arm = lever(self.x, self.y, origin)
        centroidal = [[0, 0, 0], [0, self.inertia, self.product], [0, self.product, self.inertia_y]]
        return np.asarray(self.area * np.outer(arm, arm) + np.array(centroidal))


@dataclass(frozen=True, eq=False)
class Geometry:
    """A part's cross-section. If it is given by properties, the outline is only its envelope."""

    outline: Array
    holes: tuple[Array, ...] = ()
    stated: Properties | None = None
    stated_perimeter: float | None = None
    already_net: bool = False

    @classmethod
    def of(cls, outline: Ring, holes: Sequence[Ring] = ()) -> "Geometry":
        return cls(np.array(outline, float), tuple(np.array(hole, float) for hole in holes))

    @cached_property
    def gross(self) -> Properties:
        if self.stated:
            return self.stated
        # Sums about a nearby point keep their precision however far away the user's origin is.
        x, y = self.outline.mean(axis=0)
        origin = (float(x), float(y))
        matrix = ring_moments(self.outline, origin)
        for hole in self.holes:
            matrix -= ring_moments(hole, origin)
        return Properties.of(matrix, origin)

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.outline, self.holes)

    @cached_property
    def corners(self) -> Array:
        """Where a plane of stress can be greatest. A finely drawn curve is sampled."""
        hull = shapely.get_coordinates(self.polygon.convex_hull)[:-1]
        if len(hull) <= MOST_CORNERS:
            return hull
        turns = np.linspace(0, 2 * np.pi, MOST_CORNERS, endpoint=False)
        return np.asarray(hull[np.unique((hull @ [np.cos(turns), np.sin(turns)]).argmax(axis=0))])

    @property
    def bottom(self) -> float:
        return float(self.outline[:, 1].min())

    @property
    def top(self) -> float:
        return float(self.outline[:, 1].max())

    @property
    def drying_perimeter(self) -> float:
        """The whole outline, and half of each void, which dries more slowly."""
        if self.stated_perimeter is not None:
            return self.stated_perimeter
        voids = sum(side_lengths(hole).sum() for hole in self.holes)
        return float(side_lengths(self.outline).sum() + voids / 2)

    @cached_property
    def wall_slenderness(self) -> float:
        """The greatest clear width over thickness, of the walls around its voids; 0 if solid."""
        ratios = [0.0]
        for hole in self.holes:
            void, clear = shapely.Polygon(hole), np.ptp(hole, axis=0)
            for across in (0, 1):
                ends = np.repeat(shapely.get_coordinates(void.centroid), 2, axis=0)
                ends[:, across] = self.outline[:, across].min(), self.outline[:, across].max()
                walls = shapely.get_parts(self.polygon & shapely.LineString(ends))
                beside = walls[shapely.distance(walls, void) < 1e-6]
                thickness = shapely.length(beside[shapely.length(beside) > 0]).min(initial=np.inf)
                ratios.append(float(clear[1 - across] / thickness))
        return max(ratios)

    def contains(self, x: Value, y: Value) -> Mask:
        return np.asarray(shapely.intersects_xy(self.polygon, x, y))

    def spans_at(self, y: float) -> list[tuple[float, float]]:
        """The stretches of concrete along a level line."""
        left, right = self.outline[:, 0].min(), self.outline[:, 0].max()
        cut = shapely.LineString([(left, y), (right, y)])
        pieces = shapely.get_parts(shapely.make_valid(self.polygon).intersection(cut))
        return sorted((piece.bounds[0], piece.bounds[2]) for piece in pieces if piece.length > 0)

    def inset(self, cover: float) -> Array | None:
        """The ring at `cover` inside the outline, or None if it does not lie in the concrete."""
        inner = shapely.Polygon(self.outline).buffer(-cover, join_style="mitre")
        if inner.is_empty or not isinstance(inner, shapely.Polygon):
            return None
        ring = inner.exterior
        return shapely.get_coordinates(ring)[:-1] if self.polygon.covers(ring) else None


def spread_moments(ring: Array, area: float, origin: tuple[float, float]) -> Array:
    """The area matrix of steel spread evenly along a closed line."""
    start = lever(ring[:, 0], ring[:, 1], origin)
    end = np.roll(start, -1, axis=0)
    lengths = side_lengths(ring)
    shares = area * lengths / lengths.sum() / 6
    return sum(((v.T * shares) @ v for v in (start, end, start + end)), np.zeros((3, 3)))


def spread_fibres(ring: Array, area: float) -> tuple[Array, Array]:
    """The same steel as points and areas: two Gauss points on each short piece of the line."""
    line = shapely.LinearRing(ring)
    nodes = shapely.get_coordinates(line.segmentize(line.length / PIECES_OF_A_RING))
    steps, gauss = np.diff(nodes, axis=0), (1 + np.array([-1, 1]) / np.sqrt(3)) / 2
    points = nodes[:-1, None] + steps[:, None] * gauss[:, None]
    return points.reshape(-1, 2), np.repeat(area * np.hypot(*steps.T) / line.length / 2, 2)


ROWS, COLUMNS = 24, 8
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])


def cells(geometry: Geometry, across: Array, up: Array) -> Iterator[Properties]:
    """Its pieces in a grid, whose lines are at these shares of its width and its height."""
    left, bottom, right, top = geometry.polygon.bounds
    across, up = left + across * (right - left), bottom + up * (top - bottom)
    boxes = [shapely.box(a, c, b, d) for (a, b), (c, d) in product(pairwise(across), pairwise(up))]
    for cell in shapely.get_parts(shapely.intersection(geometry.polygon, boxes)):
        if cell.area > 1e-12 * geometry.gross.area:
            holes = [np.array(hole.coords) for hole in cell.interiors]
            yield Geometry.of(np.array(cell.exterior.coords), holes).gross


def four_fibres(pieces: Iterable[Properties]) -> tuple[Array, Array]:
    """Points [fibre, 2] and areas: four to each piece, at its radii of gyration."""
    points, areas = [], []
    for g in pieces:
        spread = np.array([[g.inertia_y, g.product], [g.product, g.inertia]]) / g.area
        squares, axes = np.linalg.eigh(spread)
        radii = axes * np.sqrt(np.maximum(squares, 0.0)) @ axes.T
        points.append(np.array([g.x, g.y]) + _CORNERS @ radii)
        areas.append(g.area / len(_CORNERS))
    return np.concatenate(points), np.repeat(areas, len(_CORNERS))


def area_fibres(geometry: Geometry) -> tuple[Array, Array]:
    return four_fibres(cells(geometry, np.linspace(0, 1, COLUMNS + 1), np.linspace(0, 1, ROWS + 1)))
