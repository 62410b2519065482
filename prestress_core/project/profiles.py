"""Tendon profiles. Each gives height and slope over a tendon that runs from `start` to `end`."""

from abc import abstractmethod
from bisect import bisect
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from pydantic import ValidationInfo, field_validator, model_validator

from prestress_core.base import limits
from prestress_core.base.arrays import Array
from prestress_core.base.fields import Flag, Point, Real, Spec, entry, quantity
from prestress_core.base.units import LENGTH, SIZE

APART = 1e-7  # of the furthest distance: closer places could merge in a change of units


class Profile(Spec):
    """The methods work in core units, where heights and distances are both in inches."""

    @abstractmethod
    def path(self, x: Array, start: float, end: float) -> tuple[Array, Array]:
        """Height and slope at each x."""

    @property
    def is_polygon(self) -> bool:
        """Whether it runs straight from kink to kink."""
        return False

    def kinks(self, start: float, end: float) -> list[float]:
        """Where the slope jumps."""
        return []

    def joins(self, start: float, end: float) -> list[float]:
        """Where one parabola gives way to the next. Between these, the slope is linear."""
        return []

    def corners(self, start: float, end: float) -> list[float]:
        """Its kinks and joins, in order: the places that sampling along it must not miss."""
        return sorted({*self.kinks(start, end), *self.joins(start, end)})

    def to_draw(self, start: float, end: float) -> list[float]:
        """Its corners, with enough places between joins to show each parabola as a curve."""
        if not (joins := self.joins(start, end)):
            return self.kinks(start, end)
        return [x for a, b in pairwise([start, *joins, end]) for x in np.linspace(a, b, 9).tolist()]


def _polyline(x: Array, xs: list[float], ys: list[float]) -> tuple[Array, Array]:
    xs, first = np.unique(xs, return_index=True)  # type: ignore[assignment]
    heights = np.array(ys)[first]
    piece = np.clip(np.searchsorted(xs, x) - 1, 0, len(xs) - 2)
    return np.interp(x, xs, heights), (np.diff(heights) / np.diff(xs))[piece]


class Straight(Profile):
    """Straight"""

    shape: Literal["straight"]
    y: Real = quantity(SIZE, "Height", "The y coordinate of the steel's centroid.")

    @property
    def is_polygon(self) -> bool:
        return True

    def path(self, x: Array, start: float, end: float) -> tuple[Array, Array]:
        return np.full(x.shape, self.y), np.zeros(x.shape)


class _Draped(Profile):
    y_end: Real = quantity(SIZE, "Height at the ends", "The y coordinate at both of its ends.")
    y_mid: Real = quantity(SIZE, "Height at the middle", "The y coordinate halfway along it.")


class Parabolic(_Draped):
    """Parabolic"""

    shape: Literal["parabolic"]

    def path(self, x: Array, start: float, end: float) -> tuple[Array, Array]:
        half = (end - start) / 2
        along, rise = (x - start) / half - 1, self.y_end - self.y_mid
        return self.y_mid + rise * along**2, 2 * rise * along / half


class Harped(_Draped):
    """Harped"""

    shape: Literal["harped"]
    harp_at: Real = quantity(
        LENGTH, "Harp point", "From each end. Half the length gives a single hold-down.", gt=0
    )

    @property
    def is_polygon(self) -> bool:
        return True

    def path(self, x: Array, start: float, end: float) -> tuple[Array, Array]:
        heights = [self.y_end, self.y_mid, self.y_mid, self.y_end]
        return _polyline(x, [start, *self.kinks(start, end), end], heights)

    def kinks(self, start: float, end: float) -> list[float]:
        return sorted([start + self.harp_at, end - self.harp_at])


def _points(hint: str) -> Any:
    options = {"max_length": limits.PROFILE_POINTS, "coordinates": ("Distance", "Height")}
    return quantity((LENGTH, SIZE), "Points", hint, min_length=2, **options)


class Points(Profile):
    """Point by point"""

    shape: Literal["points"]
    points: tuple[Point, ...] = _points(
        "Distance along the member and height, from one end of the tendon to the other."
    )
    smooth: Flag = entry(
        "Smooth", "A cubic spline through the points, not straight lines.", default=False
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if any(b[0] <= a[0] for a, b in pairwise(self.points)):
            raise ValueError("list the points in order of increasing distance, without repeats")
        return self

    @property
    def is_polygon(self) -> bool:
        return not self.smooth

    def path(self, x: Array, start: float, end: float) -> tuple[Array, Array]:
        xs, ys = [p[0] for p in self.points], [p[1] for p in self.points]
        if not self.smooth:
            return _polyline(x, xs, ys)
        from scipy.interpolate import CubicSpline

        spline: Any = CubicSpline(xs, ys)
        return spline(x), spline(x, 1)

    def kinks(self, start: float, end: float) -> list[float]:
        return [] if self.smooth else [x for x, _ in self.points if start < x < end]


class _Arc(NamedTuple):
    """From `start` on, with s measured from `x`, the height is y + slope s + bend s²."""

    start: float
    x: float
    y: float
    slope: float = 0.0
    bend: float = 0.0


def _one_parabola(level: Point, other: Point) -> _Arc:
    bend = (other[1] - level[1]) / (other[0] - level[0]) ** 2
    return _Arc(min(level[0], other[0]), *level, bend=bend)


def _reversed_parabolas(left: Point, right: Point, inflection: float) -> list[_Arc]:
    """Both are level at their points. Their slopes agree because they meet on the chord."""
    chord = (right[1] - left[1]) / (right[0] - left[0])
    meeting = (inflection, left[1] + chord * (inflection - left[0]))
    return [_one_parabola(left, meeting), _one_parabola(right, meeting)]


class Parabolas(Profile):
    """Joined parabolas

    Between two points with an inflection there are two parabolas, level at both points. With no
    inflection there is one. From an end, it is level at the inner point and slopes at the anchor.
    Between inner points it is level at the lower, and leaves a kink at the higher, as textbooks
    draw a tendon over a pier. Two ends alone are joined by a straight line.
    """

    shape: Literal["parabolas"]
    points: tuple[Point, ...] = _points(
        "Distance along the member and height of the tendon's ends and its high and low points, "
        "in order."
    )
    inflections: tuple[Real, ...] = quantity(
        LENGTH,
        "Inflections",
        "Distances along the member at which the curve reverses; at most one between two points.",
        max_length=limits.PROFILE_POINTS,
        default=(),
    )

    @field_validator("points")
    @classmethod
    def _high_and_low_in_order(cls, points: tuple[Point, ...]) -> tuple[Point, ...]:
        least = APART * max((abs(x) for x, _ in points), default=0.0)
        if any(b[0] - a[0] <= least for a, b in pairwise(points)):
            raise ValueError("list the points in order of increasing distance, without repeats")
        for (_, before), (x, y), (_, after) in zip(points, points[1:], points[2:], strict=False):
            if min(before, after) < y < max(before, after):
                raise ValueError(
                    f"the point at {x:g} is neither a high nor a low point; remove it, or change "
                    "its height"
                )
        return points

    @field_validator("inflections")
    @classmethod
    def _one_between_two_points(
        cls, inflections: tuple[float, ...], info: ValidationInfo
    ) -> tuple[float, ...]:
        if not (xs := [x for x, _ in info.data.get("points", ())]):
            return inflections
        least = APART * max(map(abs, xs))
        for x in inflections:
            if not xs[0] <= x <= xs[-1]:
                raise ValueError(
                    f"{x:g} is outside the points; give a distance along the member, between "
                    f"{xs[0]:g} and {xs[-1]:g}"
                )
            if any(abs(x - point) <= least for point in xs):
                raise ValueError(f"{x:g} is at a point; move it between two points, or remove it")
        for a, b in pairwise(sorted(inflections)):
            if (after := bisect(xs, a)) == bisect(xs, b):
                raise ValueError(
                    f"{a:g} and {b:g} are both between the points at {xs[after - 1]:g} and "
                    f"{xs[after]:g}; keep one"
                )
        return inflections

    def _pieces(self) -> Iterator[tuple[Point, Point, float | None]]:
        """Each point and the next, with the inflection between them."""
        xs = [x for x, _ in self.points]
        before_point = {bisect(xs, x): x for x in self.inflections}
        for number, (left, right) in enumerate(pairwise(self.points), 1):
            yield left, right, before_point.get(number)

    def _arcs(self) -> Iterator[_Arc]:
        ends = (self.points[0], self.points[-1])
        for left, right, inflection in self._pieces():
            inner = [point for point in (left, right) if point not in ends]
            if inflection is not None:
                yield from _reversed_parabolas(left, right, inflection)
            elif inner:
                level = min(inner, key=lambda point: point[1])
                yield _one_parabola(level, right if level == left else left)
            else:
                yield _Arc(left[0], *left, slope=(right[1] - left[1]) / (right[0] - left[0]))

    def path(self, x: Array, start: float, end: float) -> tuple[Array, Array]:
        arcs = np.array(list(self._arcs()))
        # A tendon that starts or ends at a kink does not turn through it.
        inside = np.clip(x, start + 1e-10 * (end - start), end - 1e-10 * (end - start))
        _, origin, y, slope, bend = np.moveaxis(arcs[np.searchsorted(arcs[1:, 0], inside)], -1, 0)
        s = x - origin
        return y + (slope + bend * s) * s, slope + 2 * bend * s

    def kinks(self, start: float, end: float) -> list[float]:
        tops = {
            max(left, right, key=lambda point: point[1])[0]
            for left, right, inflection in list(self._pieces())[1:-1]
            if inflection is None and left[1] != right[1]
        }
        return [x for x in self.joins(start, end) if x in tops]

    def joins(self, start: float, end: float) -> list[float]:
        margin = 1e-8 * (end - start)
        return [arc.start for arc in self._arcs() if start + margin < arc.start < end - margin]


AnyProfile = Straight | Harped | Parabolic | Parabolas | Points
