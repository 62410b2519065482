"""Step 3b: whether a shape inside the outline is a void. Sizes in this file are in millimetres."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.affinity import translate

from prestress_ui.importing.drawings.model import Drawing, Shape, Style, Verdict
from prestress_ui.importing.drawings.names import NOT_CONCRETE, named

LARGEST_BAR = 41.0
THICKEST_STIRRUP = 26.0
COVER = (22.0, 80.0)  # from the face to the middle of a stirrup
LONGEST_HOOK = 200.0
COMMON_DUCT, LARGEST_DUCT = 95.0, 160.0


def _either(reason: str) -> Verdict:
    return Verdict("neither", reason, doubtful=True)


@dataclass(frozen=True)
class Interior:
    drawing: Drawing
    outline: shapely.Polygon
    style: Style  # the outline's
    mm: float  # in one unit of the drawing

    def judge(self, shape: Shape) -> Verdict:
        """The first test that has something to say decides."""
        for test in (self._by_look, self._as_bar, self._as_stirrup, self._as_duct, self._by_fault):
            if verdict := test(shape):
                return verdict
        return Verdict("void", "inside the outline, and not like steel")

    @cached_property
    def _depth(self) -> float:
        return float(self.outline.bounds[3] - self.outline.bounds[1]) * self.mm

    def _by_look(self, shape: Shape) -> Verdict | None:
        meaning, reason = named(shape.style, self.style)
        if meaning == "ducts":
            return Verdict("neither", f"{reason}, and a tendon has its own duct area")
        if meaning in NOT_CONCRETE:
            return Verdict("neither", reason)
        if shape.style.dashed and not self.style.dashed:
            if meaning == "voids":
                return _either("named as a void but dashed, so perhaps beyond this section")
            return Verdict("neither", "dashed, so not cut by this section")
        if shape.is_piece:
            return Verdict("neither", "a piece of a larger shape, cut off by a line")
        if meaning == "voids":
            return self._by_fault(shape) or Verdict("void", reason)
        return None

    def _is_bar(self, shape: Shape) -> bool:
        return shape.size * self.mm <= min(LARGEST_BAR, max(THICKEST_STIRRUP, self._depth / 4))

    def _as_bar(self, shape: Shape) -> Verdict | None:
        if self._is_bar(shape):
            return Verdict("neither", "as small as a bar or a strand")
        if shape.thickness * self.mm <= THICKEST_STIRRUP and shape.size > 6 * shape.thickness:
            if shape.polygon.area < 0.5 * shape.polygon.convex_hull.area:
                return Verdict("neither", "a thin bent band, like a stirrup")
            return _either("as thin as a bar seen from the side, or a slot")
        return None

    def _contents(self, shape: Shape) -> list[Shape]:
        return [
            inner
            for inner in self.drawing.inside(shape)
            if not (inner.is_piece or inner.style.dashed or named(inner.style)[0] == "notes")
        ]

    def _sides_at_cover(self, shape: Shape) -> int:
        """In how many of the four directions it is within cover of the outline."""
        steps = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]) * COVER[1] / self.mm
        return sum(not self.outline.covers(translate(shape.polygon, *step)) for step in steps)

    def _is_twin(self, outer: Shape, inner: Shape) -> bool:
        """The two faces of one bent bar, or of a pipe."""
        band = (outer.polygon.area - inner.polygon.area) / outer.polygon.length
        return band * self.mm <= THICKEST_STIRRUP and inner.size > 0.7 * outer.size

    def _has_hooks(self, shape: Shape) -> bool:
        if shape.crosses_itself or shape.gap > 0.05 * shape.size:
            return True
        # Where the ends of two hooks were bridged, they lie in a notch of the shape.
        loop = shape.polygon.convex_hull if shape.is_open else shape.polygon
        return any(
            loop.contains(end) and 10 < loop.boundary.distance(end) * self.mm < LONGEST_HOOK
            for stroke in self.drawing.strokes
            if stroke.style.layer == shape.style.layer
            if stroke.entity in shape.entities or stroke.size * self.mm < LONGEST_HOOK
            if not stroke.is_closed and shape.polygon.exterior.distance(stroke.line) * self.mm < 1
            for end in map(shapely.Point, stroke.points[[0, -1]])
        )

    def _as_stirrup(self, shape: Shape) -> Verdict | None:
        contents, sides = self._contents(shape), self._sides_at_cover(shape)
        edge = shape.polygon.exterior
        bars = [s for s in contents if self._is_bar(s)]
        tied = [bar for bar in bars if edge.distance(bar.polygon) * self.mm < LARGEST_BAR]
        around = [self.drawing.shape(number) for number in shape.within[:1]]
        if sides >= 3 and len(tied) >= 2:
            return Verdict("neither", "a stirrup, with bars along its inside")
        if any(
            o.polygon.area < 0.999 * self.outline.area and self._is_twin(o, shape) for o in around
        ):
            return Verdict("neither", "the inner line of a double line")
        if sides == 4 and any(self._is_twin(shape, inner) for inner in contents):
            return Verdict("neither", "a stirrup, drawn with a double line")
        if sides >= 3 and not shape.is_round and self._has_hooks(shape):
            return Verdict("neither", "a stirrup, hooked or open")
        cover = self.outline.exterior.distance(edge) * self.mm
        too_near = cover < COVER[0] and shape.style.layer == self.style.layer
        if not too_near and (sides == 4 or (sides == 3 and shape.size * self.mm > 600)):
            return _either("as near the faces as a stirrup, or a void with thin walls")
        return None

    def _as_duct(self, shape: Shape) -> Verdict | None:
        size, contents = shape.size * self.mm, self._contents(shape)
        if size <= LARGEST_DUCT and any(map(self._is_bar, contents)):
            return Verdict(
                "neither", "a duct with strands in it, and a tendon has its own duct area"
            )
        if contents:
            return _either(
                "with other shapes inside, so a stirrup, a pipe or a void with an island"
            )
        is_core = size > self._depth / 3.5 or (size > COMMON_DUCT and size > self._depth / 6.5)
        if size <= LARGEST_DUCT and not is_core:
            return _either("the size of a duct, a large bar or a small void")
        if shape.style.layer != self.style.layer and shape.polygon.area < 0.01 * self.outline.area:
            return _either("small, and on a layer whose name does not say what it holds")
        return None

    def _by_fault(self, shape: Shape) -> Verdict | None:
        if shape.crosses_itself:
            return _either("crossing itself, so to be redrawn if it is a void")
        if shape.is_open:
            return _either("not closed, so a bent bar or a void with a gap")
        if shape.by_crossing:
            return _either("enclosed by lines that run on past its corners")
        if self.outline.exterior.distance(shape.polygon) * self.mm < 0.5:
            return _either("against the edge of the outline, so a recess or another part")
        return None
