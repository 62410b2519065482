"""What is found in a drawing. Lengths are in the drawing's own unit, and its x and y."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_core.base.arrays import Array

Role: TypeAlias = Literal["outline", "void", "neither"]
ROLES: tuple[Role, ...] = ("outline", "void", "neither")
UNIT_FLAG, ROLE_FLAG, PLACE_FLAG = "--drawing-unit", "--role", "--place"
SCALE_FLAG = "--drawing-scale"
ADDED = -1  # the entity of a stroke that was added to close a gap
SLIGHT_GAP = 2e-3  # of a shape's size: a slip of the mouse, closed without asking


def too_much(what: str, limit: int) -> InputError:
    return InputError(
        "drawing",
        f"it has more than the limit of {limit:,} {what}; copy the section to a file of its own",
    )


@dataclass(frozen=True)
class Style:
    """How something looks in model space, after what it inherits from its blocks."""

    layer: str
    blocks: tuple[str, ...] = ()  # outermost first
    dashed: bool = False


@dataclass(frozen=True)
class Entity:
    kind: str  # such as LINE
    layer: str
    left_out: str = ""  # why it is no stroke, if it is none


@dataclass(frozen=True, eq=False)
class Stroke:
    """One visible line or curve, as points."""

    entity: int  # its place in `Drawing.entities`
    style: Style
    points: Array

    @cached_property
    def line(self) -> shapely.LineString:
        return shapely.LineString(self.points)

    @cached_property
    def size(self) -> float:
        return float(np.ptp(self.points, axis=0).max())

    @cached_property
    def is_closed(self) -> bool:
        return bool(np.hypot(*(self.points[0] - self.points[-1])) <= 1e-6 * self.size)


@dataclass(frozen=True, eq=False)
class Shape:
    """A closed shape, with no holes of its own."""

    polygon: shapely.Polygon
    entities: frozenset[int]
    style: Style
    gap: float = 0.0  # the widest that was bridged to close it
    crosses_itself: bool = False
    by_crossing: bool = False  # enclosed by lines that run on past its corners
    is_piece: bool = False  # one side of a line that divides a larger shape
    number: int = 0  # from 1, largest first
    within: tuple[int, ...] = ()  # the shapes around it, nearest first

    @cached_property
    def width(self) -> float:
        return float(self.polygon.bounds[2] - self.polygon.bounds[0])

    @cached_property
    def depth(self) -> float:
        return float(self.polygon.bounds[3] - self.polygon.bounds[1])

    @property
    def size(self) -> float:
        return max(self.width, self.depth)

    @cached_property
    def thickness(self) -> float:
        """That of a long strip; half the width of a circle or a square."""
        return float(2 * self.polygon.area / self.polygon.length)

    @property
    def is_round(self) -> bool:
        return bool(4 * np.pi * self.polygon.area > 0.97 * self.polygon.length**2)

    @property
    def is_rectangle(self) -> bool:
        return bool(self.polygon.area > 0.995 * self.width * self.depth)

    @property
    def is_open(self) -> bool:
        return self.gap > SLIGHT_GAP * self.size


@dataclass(frozen=True, eq=False)
class Drawing:
    entities: list[Entity]
    strokes: list[Stroke]
    labels: Array  # where texts and dimensions stand
    unit: str | None  # as it states
    dimensions: Array  # of each linear one: x, y, and the length that it shows ÷ that drawn
    shapes: list[Shape] = field(default_factory=list)

    def shape(self, number: int) -> Shape:
        return self.shapes[number - 1]

    def inside(self, shape: Shape) -> list[Shape]:
        return [other for other in self.shapes[shape.number :] if shape.number in other.within]

    def has_label(self, area: BaseGeometry) -> bool:
        return bool(shapely.contains_xy(area, self.labels[:, 0], self.labels[:, 1]).any())

    @cached_property
    def loose(self) -> list[Stroke]:
        """The strokes that are part of no closed shape."""
        taken = {entity for shape in self.shapes for entity in shape.entities}
        return [stroke for stroke in self.strokes if stroke.entity not in taken]


@dataclass(frozen=True)
class Verdict:
    """A shape's role. The reason completes "Shape 3: …", and reads as well of several."""

    role: Role
    reason: str
    doubtful: bool = False
