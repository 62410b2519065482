"""The `[parts]`, `[tendons]` and `[bars]` tables."""

from functools import partial
from typing import Any, ClassVar, Literal, Self, TypeGuard

from pydantic import model_validator

from prestress_core.base import limits
from prestress_core.base.fields import (
    Flag,
    Point,
    Range,
    Real,
    Spec,
    Text,
    Whole,
    entry,
    keys_in,
    optional,
    quantity,
)
from prestress_core.base.units import (
    AREA,
    DAYS,
    LENGTH,
    MM,
    NUMBER,
    PCF,
    PER_LENGTH,
    PERCENT,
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
USUAL_WOBBLE = Range(0, 5e-4, noun="wobble")
_USUAL_AREA = Range(3 * MM**2)
# The groups of an item's fields
EXTENT, SCHEDULE, CURING, AMOUNT, BOND = "Extent", "Schedule", "Curing", "Amount", "Bond"
KNOWN_PRESTRESS, AREA_LOSS = "Known effective prestress", "Loss of strand area"


def day_field(title: str, hint: str, **options: Any) -> Any:
    last = limits.LAST_DAY
    return quantity(DAYS, title, hint, ge=-last, le=last, is_day=True, **options)


def _end(title: str, hint: str, group: str = EXTENT, **options: Any) -> Any:
    return quantity(
        LENGTH, title, hint, group=group, needs_length=True, varied_in=("sweep",), **options
    )


_corners = partial(quantity, (SIZE, SIZE), coordinates=("x", "y"))


def _outline(hint: str) -> Any:
    return _corners("Outline", hint, min_length=3, max_length=limits.VERTICES, default=None)


def _voids() -> Any:
    hint = "An outline for each void."
    return _corners("Voids", hint, max_length=limits.VOIDS, default=(), entries=("void", "point"))


def _steel() -> Any:
    return entry("Steel", "The name of one of the project's steels.", refers_to="steels")


def _sideways() -> Any:
    hint = "Empty: in line with the first part's centroid."
    return optional(SIZE, "Sideways position", hint, varied_in=("sweep",))


class Stretch(Spec):
    """Something that may cover only part of the member's length."""

    start: Real = _end("Starts at", "From the left end, or a cantilever's root.", ge=0, default=0.0)
    end: Real | None = _end("Ends at", "Empty: at the end of the member.", gt=0, default=None)

    def extent(self, length: float) -> tuple[float, float]:
        return self.start, length if self.end is None else self.end


class Part(Stretch):
    concrete: Text = entry(
        "Concrete", "The name of one of the project's concretes.", refers_to="concretes"
    )
    shape: AnyShape | None = entry(
        "Shape", "By name, dimensions or properties.", discriminator="kind", default=None
    )
    outline: tuple[Point, ...] | None = _outline(
        "Corners in order around the edge, either way round, with y upward."
    )
    holes: tuple[tuple[Point, ...], ...] = _voids()
    volume_to_surface: Real | None = optional(
        SIZE,
        "Volume-to-surface ratio",
        "Empty: area over the outline plus half of each void's perimeter, with any parts cast "
        "in one with it.",
        gt=0,
        usual=Range(10 * MM, 60.0),
    )
    cast_day: Real = day_field(
        "Cast", "The part's age counts from this day.", default=0.0, group=SCHEDULE, verb="cast"
    )
    curing_days: Real | None = optional(
        DAYS, "Curing", "Drying starts after it. Empty: until the part acts.", ge=0, group=CURING
    )
    active_day: Real = day_field(
        "Starts to act",
        "From then it carries stress and shrinks.",
        group=SCHEDULE,
        order=1,
        verb="starts to act",
        rank=2,
    )
    weight_day: Real | None = day_field(
        "Weight applied",
        "Empty: when it starts to act. A wet deck weighs sooner.",
        default=None,
        group=SCHEDULE,
        verb="weight goes on",
        event="weight applied",
        rank=8,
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
    steel: Text = _steel()
    area: Real | None = optional(
        AREA,
        "Area",
        "Of all its strands. Or give a strand size and a count.",
        gt=0,
        usual=_USUAL_AREA,
        group=AMOUNT,
        order=1,
    )
    strand: Literal[tuple(STRANDS)] | None = entry(  # type: ignore[valid-type]
        "Strand size",
        "Seven-wire strand; inch sizes have Grade 270 areas.",
        default=None,
        group=AMOUNT,
    )
    count: Whole | None = entry(
        "Strands", "How many of that size.", within=(1, 10_000), default=None, group=AMOUNT
    )
    stress: Real = quantity(
        STRESS, "Stress at the jack", "Before any loss.", gt=0, group=AMOUNT, order=1
    )
    x: Real | None = _sideways()
    profile: AnyProfile = entry("Profile", "Its path in elevation.", discriminator="shape")
    stressed_day: Real = day_field(
        "Stressed", "Relaxation counts from this day.", group=SCHEDULE, verb="stressed", rank=1
    )
    cut_day: Real | None = day_field(
        "Cut",
        "A temporary tendon gives its force back. Empty: it stays.",
        default=None,
        group=BOND,
        order=1,
        verb="cut",
        event="cut off",
        rank=7,
    )
    effective_stress: Real | None = optional(
        STRESS,
        "Known stress",
        "The effective prestress fpe, with the sustained loads on. If the member is cracked, "
        "measure it away from the cracks: the tendon's gain at a crack is added to it.",
        gt=0,
        group=KNOWN_PRESTRESS,
        order=2,
    )
    effective_day: Real | None = day_field(
        "Known on",
        "Until then the stress is as predicted.",
        default=None,
        group=KNOWN_PRESTRESS,
        order=2,
        verb="measured",
        event="stress known",
        rank=11,
    )
    effective_at: Real | None = _end(
        "Known at",
        "From the left end. Empty: the middle of the longest span, or a cantilever's root.",
        KNOWN_PRESTRESS,
        ge=0,
        default=None,
        order=2,
    )
    area_loss: Real | None = optional(
        PERCENT,
        "Area lost",
        "To corrosion, or as strands that are severed.",
        within=(0, 100),
        usual=Range(0.99, noun="loss of area"),
        group=AREA_LOSS,
        order=2,
    )
    area_loss_day: Real | None = day_field(
        "Lost on",
        "The force in that area is given back, and its strength is gone.",
        default=None,
        group=AREA_LOSS,
        order=2,
        verb="damaged",
        event="area lost",
        rank=7,
    )
    area_loss_start: Real | None = _end(
        "Lost from",
        "From the left end. Empty: from the tendon's start.",
        AREA_LOSS,
        ge=0,
        default=None,
        order=2,
    )
    area_loss_end: Real | None = _end(
        "Lost to",
        "Empty: to its end. Beyond the stretch, bond takes hold of the strands again.",
        AREA_LOSS,
        ge=0,
        default=None,
        order=2,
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

    def damaged(self, length: float) -> tuple[float, float]:
        """The stretch over which it loses area."""
        start, end = self.extent(length)
        return (
            start if self.area_loss_start is None else self.area_loss_start,
            end if self.area_loss_end is None else self.area_loss_end,
        )

    @property
    def reanchoring_length(self) -> float:
        """The transfer length of a broken strand, in core units."""
        diameter = STRANDS[self.strand or "0.6 in"][0]
        return getattr(self, "transfer_length", 0.0) or TRANSFER_DIAMETERS * diameter


class Pretensioned(_Tendon):
    """Pretensioned"""

    kind: Literal["pretensioned"]
    transfer_day: Real = day_field(
        "Transfer",
        "When the strands are released onto the concrete.",
        group=SCHEDULE,
        verb="released",
        event="transfer",
        rank=5,
    )
    debond: Real = quantity(
        LENGTH,
        "Debonded length",
        "Sheathed at each end, so carrying no force.",
        ge=0,
        default=0.0,
        needs_length=True,
    )
    transfer_length: Real = quantity(
        SIZE,
        "Transfer length",
        "Force builds up linearly over it. Empty: 60 diameters, of 0.6 in if no size is given.",
        ge=0,
        usual=Range(6.0, 100.0),
        needs_length=True,
        varied_in=("sweep",),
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
        NUMBER, "Friction μ", "Per radian; 0.15 to 0.25 in metal duct.", within=(0, 1)
    )
    wobble: Real = quantity(
        PER_LENGTH,
        "Wobble K = μ·k",
        "Per unit length. Multiply Eurocode's k by μ.",
        ge=0,
        usual=USUAL_WOBBLE,
        needs_length=True,
    )
    anchor_set: Real = quantity(
        SIZE,
        "Anchor set",
        "Draw-in as the wedges seat, at each jacked end.",
        ge=0,
        usual=Range(0.7 * MM, 1.5),
        needs_length=True,
    )
    jacking: Literal["start", "end", "both"] = entry(
        "Jacked from",
        "Both means both ends at once.",
        default="start",
        words={"start": "its start", "end": "its far end", "both": "both ends"},
    )
    duct_area: Real | None = optional(
        AREA, "Duct area", "Empty until it is grouted. Empty: the tendon's area.", gt=0
    )
    order: Whole = entry(
        "Order on its day",
        "Tendons with the same day and order are stressed together; a higher order comes later.",
        within=(1, limits.TENDONS),
        default=1,
        varied_in=("sweep",),
    )
    seating: Literal["mirror", "reversed"] = entry(
        "Seating",
        "The hand method mirrors the friction curve. True reversed friction loses less at the "
        "anchor and more further in, above all on a short tendon with kinks.",
        words={"mirror": "mirrored curve", "reversed": "reversed friction"},
    )
    bonded: Flag = entry(
        "Grouted",
        "An unbonded tendon slides for ever, and may lie outside the concrete.",
        default=True,
        group=BOND,
    )
    grouted_day: Real | None = day_field(
        "Grouted on",
        "It slides until then. Empty: right after it is stressed.",
        default=None,
        group=BOND,
        verb="grouted",
        rank=10,
    )
    acts_key: ClassVar[str] = "stressed_day"

    @property
    def acts_from(self) -> float:
        return self.stressed_day

    @property
    def core_duct(self) -> float:
        return self.duct_area or self.core_area


Tendon = Pretensioned | PostTensioned
# The keys that describe a tendon of an existing beam, as it was found
AS_FOUND = (*keys_in(_Tendon, KNOWN_PRESTRESS), *keys_in(_Tendon, AREA_LOSS))


def may_be_external(steel: "Tendon | Bar") -> TypeGuard[PostTensioned]:
    """Outside the concrete, nothing holds a tendon but its anchors and deviators."""
    return isinstance(steel, PostTensioned) and not steel.bonded and steel.profile.is_polygon


class Bar(Stretch):
    steel: Text = _steel()
    area: Real | None = optional(
        AREA, "Area", "Of the bar, or of the whole group.", gt=0, usual=_USUAL_AREA
    )
    y: Real | None = optional(SIZE, "Height", "The y coordinate of the bar.")
    x: Real | None = _sideways()
    around: Text | None = entry(
        "Spread around",
        "In place of a height: along the outline of this part.",
        default=None,
        refers_to="parts",
    )
    cover: Real | None = optional(
        SIZE, "Cover", "From that outline in to the centre of the bars.", gt=0, usual=Range(2 * MM)
    )
    diameter: Real | None = optional(
        SIZE,
        "Bar diameter",
        "Needed only where cracks are checked.",
        gt=0,
        usual=Range(3 * MM, 3.0, "diameter", "cracks"),
    )
    spacing: Real | None = optional(
        SIZE,
        "Bar spacing",
        "Empty: one layer, spread over the width.",
        gt=0,
        usual=Range(1.25, 36.0, "spacing", "cracks"),
    )
    shape: IBeam | Rectangle | Tee | Box | Ring | Circle | None = entry(
        "Shape", "Of a part of structural steel.", discriminator="kind", default=None
    )
    outline: tuple[Point, ...] | None = _outline(
        "Of a part of structural steel: its corners in order around the edge."
    )
    holes: tuple[tuple[Point, ...], ...] = _voids()
    unit_weight: Real | None = optional(
        UNIT_WEIGHT,
        "Unit weight",
        "Of a part of structural steel. Empty: 490 pcf, or 77 kN/m³.",
        ge=0,
        usual=Range(90 * PCF, 600 * PCF),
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
