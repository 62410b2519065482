"""The `[parts]`, `[tendons]`, `[bars]` and `[loads]` tables."""

import math
from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from prestress_core.base import limits
from prestress_core.base.fields import Flag, Point, Real, Spec, Text, Whole, entry, quantity
from prestress_core.base.units import (
    AREA,
    DAYS,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    PER_LENGTH,
    SIZE,
    STRESS,
    UNIT_WEIGHT,
)
from prestress_core.project.profiles import AnyProfile
from prestress_core.section.shapes import AnyShape, Box, Circle, IBeam, Rectangle, Ring, Tee

# Seven-wire strand: diameter in inches and area in square inches (Grade 270, and EN 10138 sizes)
STRANDS = {
    "3/8 in": (0.375, 0.085),
    "7/16 in": (0.4375, 0.115),
    "1/2 in": (0.5, 0.153),
    "1/2 in special": (0.52, 0.167),
    "0.6 in": (0.6, 0.217),
    "0.7 in": (0.7, 0.294),
    **{
        f"{mm} mm": (mm / 25.4, mm2 / 25.4**2)
        for mm, mm2 in ((9.3, 52), (12.5, 93), (12.9, 100), (15.3, 140), (15.7, 150))
    },
}
TRANSFER_DIAMETERS = 60


def day_field(title: str, hint: str, **options: Any) -> Any:
    return quantity(DAYS, title, hint, ge=-limits.LAST_DAY, le=limits.LAST_DAY, **options)


class Stretch(Spec):
    """Something that may cover only part of the member's length."""

    start: Real = quantity(
        LENGTH, "Starts at", "From the left end, or a cantilever's root.", ge=0, default=0.0
    )
    end: Real | None = quantity(
        LENGTH, "Ends at", "Empty: at the end of the member.", gt=0, default=None
    )

    def extent(self, length: float) -> tuple[float, float]:
        return self.start, length if self.end is None else self.end


class Part(Stretch):
    concrete: Text = entry("Concrete", "The name of one of the project's concretes.")
    shape: AnyShape | None = entry(
        "Shape", "By name, dimensions or properties.", discriminator="kind", default=None
    )
    outline: tuple[Point, ...] | None = quantity(
        (SIZE, SIZE),
        "Outline",
        "Corners in order around the edge, either way round, with y upward.",
        min_length=3,
        max_length=limits.VERTICES,
        default=None,
    )
    holes: tuple[tuple[Point, ...], ...] = quantity(
        (SIZE, SIZE), "Voids", "An outline for each void.", max_length=limits.VOIDS, default=()
    )
    volume_to_surface: Real | None = quantity(
        SIZE,
        "Volume-to-surface ratio",
        "Empty: area over the outline plus half of each void's perimeter, with any parts cast "
        "in one with it.",
        gt=0,
        default=None,
    )
    cast_day: Real = day_field("Cast", "The part's age counts from this day.", default=0.0)
    curing_days: Real | None = quantity(
        DAYS, "Curing", "Drying starts after it. Empty: until the part acts.", ge=0, default=None
    )
    active_day: Real = day_field("Starts to act", "From then it carries stress and shrinks.")
    weight_day: Real | None = day_field(
        "Weight applied", "Empty: when it starts to act. A wet deck weighs sooner.", default=None
    )

    @model_validator(mode="after")
    def _one_geometry(self) -> Self:
        if (self.shape is None) == (self.outline is None):
            raise ValueError("give either an outline or a shape, but not both")
        if self.shape is not None and self.holes:
            raise ValueError("holes go with an outline, not with a shape")
        return self

    @property
    def weighs_from(self) -> float:
        return self.active_day if self.weight_day is None else self.weight_day

    @property
    def cured_for(self) -> float:
        return self.active_day - self.cast_day if self.curing_days is None else self.curing_days


class _Tendon(Stretch):
    steel: Text = entry("Steel", "The name of one of the project's steels.")
    area: Real | None = quantity(
        AREA, "Area", "Of all its strands. Or give a strand size and a count.", gt=0, default=None
    )
    strand: Literal[tuple(STRANDS)] | None = entry(  # type: ignore[valid-type]
        "Strand size", "Seven-wire strand; inch sizes have Grade 270 areas.", default=None
    )
    count: Whole | None = entry("Strands", "How many of that size.", ge=1, le=10_000, default=None)
    stress: Real = quantity(STRESS, "Stress at the jack", "Before any loss.", gt=0)
    x: Real | None = quantity(
        SIZE, "Sideways position", "Empty: in line with the first part's centroid.", default=None
    )
    profile: AnyProfile = entry("Profile", "Its path in elevation.", discriminator="shape")
    stressed_day: Real = day_field("Stressed", "Relaxation counts from this day.")
    cut_day: Real | None = day_field(
        "Cut", "A temporary tendon gives its force back. Empty: it stays.", default=None
    )

    @model_validator(mode="after")
    def _one_area(self) -> Self:
        by_size = (self.strand is not None, self.count is not None)
        if by_size != (self.area is None,) * 2:
            raise ValueError("give both a strand size and a count with no area, or an area alone")
        return self

    @property
    def core_area(self) -> float:
        """Of a tendon that is already in core units."""
        return self.area or STRANDS[self.strand or ""][1] * (self.count or 0)


class Pretensioned(_Tendon):
    """Pretensioned"""

    kind: Literal["pretensioned"]
    transfer_day: Real = day_field("Transfer", "When the strands are released onto the concrete.")
    debond: Real = quantity(
        LENGTH, "Debonded length", "Sheathed at each end, so carrying no force.", ge=0, default=0.0
    )
    transfer_length: Real = quantity(
        SIZE,
        "Transfer length",
        "Force builds up linearly over it. Empty: 60 diameters, of 0.6 in if no size is given.",
        ge=0,
    )
    acts_key: ClassVar[str] = "transfer_day"

    @property
    def acts_from(self) -> float:
        return self.transfer_day

    @property
    def core_duct(self) -> float:
        return self.core_area


class PostTensioned(_Tendon):
    """Post-tensioned"""

    kind: Literal["post-tensioned"]
    friction: Real = quantity(
        NUMBER, "Friction μ", "Per radian; 0.15 to 0.25 in metal duct.", ge=0, le=1
    )
    wobble: Real = quantity(
        PER_LENGTH, "Wobble K = μ·k", "Per unit length. Multiply Eurocode's k by μ.", ge=0
    )
    anchor_set: Real = quantity(
        SIZE, "Anchor set", "Draw-in as the wedges seat, at each jacked end.", ge=0
    )
    jacking: Literal["start", "end", "both"] = entry(
        "Jacked from", "Both means both ends at once.", default="start"
    )
    duct_area: Real | None = quantity(
        AREA,
        "Duct area",
        "Empty until it is grouted. Empty: the tendon's area.",
        gt=0,
        default=None,
    )
    order: Whole = entry(
        "Order on its day",
        "Tendons with the same day and order are stressed together; a higher order comes later.",
        ge=1,
        le=limits.TENDONS,
        default=1,
    )
    seating: Literal["mirror", "reversed"] = entry(
        "Seating",
        "The hand method mirrors the friction curve. True reversed friction loses less at the "
        "anchor and more further in, above all on a short tendon with kinks.",
    )
    bonded: Flag = entry("Grouted", "An unbonded tendon slides for ever.", default=True)
    grouted_day: Real | None = day_field(
        "Grouted on", "It slides until then. Empty: right after it is stressed.", default=None
    )
    acts_key: ClassVar[str] = "stressed_day"

    @property
    def acts_from(self) -> float:
        return self.stressed_day

    @property
    def core_duct(self) -> float:
        return self.duct_area or self.core_area


Tendon = Pretensioned | PostTensioned


class Bar(Stretch):
    steel: Text = entry("Steel", "The name of one of the project's steels.")
    area: Real | None = quantity(
        AREA, "Area", "Of the bar, or of the whole group.", gt=0, default=None
    )
    y: Real | None = quantity(SIZE, "Height", "The y coordinate of the bar.", default=None)
    x: Real | None = quantity(
        SIZE, "Sideways position", "Empty: in line with the first part's centroid.", default=None
    )
    around: Text | None = entry(
        "Spread around", "In place of a height: along the outline of this part.", default=None
    )
    cover: Real | None = quantity(
        SIZE, "Cover", "From that outline in to the centre of the bars.", gt=0, default=None
    )
    diameter: Real | None = quantity(
        SIZE, "Bar diameter", "Needed only where cracks are checked.", gt=0, default=None
    )
    spacing: Real | None = quantity(
        SIZE, "Bar spacing", "Empty: one layer, spread over the width.", gt=0, default=None
    )
    shape: IBeam | Rectangle | Tee | Box | Ring | Circle | None = entry(
        "Shape", "Of a part of structural steel.", discriminator="kind", default=None
    )
    outline: tuple[Point, ...] | None = quantity(
        (SIZE, SIZE),
        "Outline",
        "Of a part of structural steel: its corners in order around the edge.",
        min_length=3,
        max_length=limits.VERTICES,
        default=None,
    )
    holes: tuple[tuple[Point, ...], ...] = quantity(
        (SIZE, SIZE), "Voids", "An outline for each void.", max_length=limits.VOIDS, default=()
    )
    unit_weight: Real | None = quantity(
        UNIT_WEIGHT,
        "Unit weight",
        "Of a part of structural steel. Empty: 490 pcf, or 77 kN/m³.",
        ge=0,
        default=None,
    )

    @property
    def is_structural(self) -> bool:
        """A part of structural steel, which has an outline and a weight of its own."""
        return self.shape is not None or self.outline is not None

    @model_validator(mode="after")
    def _bars_or_a_part(self) -> Self:
        if not self.is_structural:
            if self.area is None:
                raise ValueError("give its area; or, for structural steel, a shape or an outline")
            if self.holes or self.unit_weight is not None:
                raise ValueError("only structural steel has voids or a unit weight; remove them")
        elif any(value is not None for value in (self.area, self.y, self.around, self.cover)):
            raise ValueError(
                "structural steel takes no area, height or cover: its shape gives them"
            )
        elif (self.outline is not None or self.holes) and (self.shape or self.x is not None):
            raise ValueError("give either a shape (and x if needed), or an outline with any voids")
        return self

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if self.is_structural:
            return self
        spread = (self.around is not None, self.cover is not None)
        if spread != (self.y is None,) * 2 or (self.around is not None and self.x is not None):
            raise ValueError("give either y (and x if needed), or both around and cover")
        return self


def _load_day() -> Any:
    return day_field(
        "Day applied", "It stays on; take it off with an opposite load on a later day."
    )


def _surfacing() -> Any:
    return entry("Wearing surface", "Or utilities: LRFD's DW, in place of DC.")


class UniformLoad(Stretch):
    """Uniform"""

    kind: Literal["uniform"]
    value: Real = quantity(LINE_LOAD, "Load", "Sustained; downward is positive.")
    day: Real = _load_day()
    surfacing: Flag = _surfacing()


class PointLoad(Spec):
    """Point"""

    kind: Literal["point"]
    value: Real = quantity(FORCE, "Load", "Sustained; downward is positive.")
    at: Real = quantity(LENGTH, "Position", "From the left end, or a cantilever's root.", ge=0)
    day: Real = _load_day()
    surfacing: Flag = _surfacing()


class SectionLoad(Spec):
    """Section forces"""

    kind: Literal["section"]
    axial: Real = quantity(
        FORCE, "Axial force", "Tension is positive; at the first part's centroid.", default=0.0
    )
    moment_x: Real = quantity(MOMENT, "Moment Mx", "Positive compresses the top.", default=0.0)
    moment_y: Real = quantity(MOMENT, "Moment My", "Positive compresses the +x side.", default=0.0)
    day: Real = _load_day()
    surfacing: Flag = _surfacing()


class Settlement(Spec):
    """Settlement"""

    kind: Literal["settlement"]
    support: Text = entry("Support", "The name of one of the beam's supports.")
    value: Real = quantity(SIZE, "Settlement", "Downward is positive; negative is jacking.")
    day: Real = _load_day()


Load = UniformLoad | PointLoad | SectionLoad | Settlement


def is_surfacing(load: Load) -> bool:
    """Whether LRFD counts it as DW."""
    return not isinstance(load, Settlement) and load.surfacing


def same_place(a: float, b: float) -> bool:
    """Two distances that differ only by the round-off of a unit conversion."""
    return math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-7)
