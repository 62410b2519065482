"""The `[checks]` table: short-term loads, the design code, and limits of one's own."""

from functools import partial
from typing import Any, Literal, Self, TypeAlias

from pydantic import model_validator

from prestress_core.base import limits
from prestress_core.base.fields import (
    Flag,
    Point,
    Range,
    Real,
    Spec,
    entry,
    keys_not_read,
    keys_read_by,
    optional,
    quantity,
)
from prestress_core.base.units import (
    DAYS,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MM,
    MOMENT,
    NUMBER,
    PERCENT,
    SIZE,
    STRESS,
)
from prestress_core.project.gradients import Gradient
from prestress_core.project.paths import choices_of

Exposure: TypeAlias = Literal[
    "X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"
]
USUAL_BEARING, USUAL_PROJECTION = 8.0, 8.0  # inches
HL93_IMPACT = 33.0  # percent: LRFD Table 3.6.2.1-1
# The groups of fields, which the forms use as headings
LIVE_LOAD, _STRESSES, _CRACKS = "Live load", "Stresses", "Cracking and deflection"
_STRENGTH, _USER_LIMITS = "Strength", "Your own limits on stress"
_EUROCODE, _ACI = {"code": ("eurocode-2",)}, {"code": ("aci-318",)}
_AMERICAN = {"code": ("aashto-lrfd", "aci-318", "own")}
_PUBLISHED_CODE = {"code": ("aashto-lrfd", "aci-318", "eurocode-2")}
_ANY_CODE = {"code": ("aashto-lrfd", "aci-318", "eurocode-2", "own")}
_ANY_VEHICLE, _LM1 = {"vehicle": ("hl-93", "lm1", "axles")}, {"vehicle": ("lm1",)}
_live = partial(quantity, group=LIVE_LOAD)
_of_vehicle = partial(optional, group=LIVE_LOAD)
_strength_factor = partial(optional, NUMBER, group=_STRENGTH)
_switch = partial(entry, default=False, order=1)
_eurocode_factor = partial(quantity, NUMBER, group=LIVE_LOAD, readers=_EUROCODE)


def _user_limit(title: str) -> Any:
    hint = "As a positive number. Empty: the code's."
    return optional(STRESS, title, hint, ge=0, group=_USER_LIMITS, readers=_ANY_CODE)


def _load_factor(title: str) -> Any:
    hint = "For strength, where the load is adverse. Empty: the code's."
    return _strength_factor(title, hint, within=(1, 5), readers=_ANY_CODE)


def _lane_share(lane: int) -> Any:
    hint = "Of that lane's tandem and uniform load, that this member carries. It may be 0."
    remedy = "give the share that this member carries, or 0 for none"
    title = f"Share of lane {lane}"
    return _of_vehicle(NUMBER, title, hint, within=(0, 20), readers=_LM1, remedy=remedy)


class Checks(Spec):
    code: Literal["aashto-lrfd", "aci-318", "eurocode-2", "own", "none"] = entry(
        "Design code",
        "AASHTO LRFD (2017 on), ACI 318-19, Eurocode 2, or your own limits. With none it is a "
        "study, and has no verdict.",
        default="aashto-lrfd",
        words={
            "aashto-lrfd": "AASHTO LRFD",
            "aci-318": "ACI 318",
            "eurocode-2": "Eurocode 2",
            "own": "your own limits",
            "none": "none (a study)",
        },
    )
    live_load: Real = _live(
        LINE_LOAD, "Live load, uniform", "Short-term: it causes no creep.", ge=0, default=0.0
    )
    live_point_load: Real = _live(
        FORCE, "Live load, point", "Put wherever it is worst for each section.", ge=0, default=0.0
    )
    live_moment: Real = _live(
        MOMENT,
        "Live moment",
        "On a section-only member, with any impact. Sagging is positive.",
        default=0.0,
    )
    vehicle: Literal["none", "hl-93", "lm1", "axles"] = entry(
        "Vehicle",
        "It crosses both ways, and adds to the uniform and point live loads.",
        default="none",
        words={"none": "none", "hl-93": "HL-93", "lm1": "Load Model 1", "axles": "your axles"},
        group=LIVE_LOAD,
    )
    distribution_factor: Real | None = _of_vehicle(
        NUMBER,
        "Distribution factor",
        "The lanes, or vehicles, that this member carries, with any factor for multiple presence. "
        "For Load Model 1, its share of lane 1. Empty, for HL-93 on a bridge: LRFD's.",
        within=(0, 20),
        readers=_ANY_VEHICLE,
        remedy="give the share of the vehicle's lane that this member carries",
    )
    shear_distribution_factor: Real | None = _of_vehicle(
        NUMBER,
        "Distribution factor for shear",
        "For shear and reactions. Empty: LRFD's, for HL-93 on a bridge; or else that for moment.",
        within=(0, 20),
        readers=_ANY_VEHICLE,
    )
    impact: Real | None = _of_vehicle(
        PERCENT,
        "Impact",
        "Added to the axles only. Load Model 1 includes it, so takes 0. Empty, for HL-93: 33 %.",
        within=(0, 200),
        readers=_ANY_VEHICLE,
        remedy="give it in percent, or 0 for none",
    )
    lane_2_share: Real | None = _lane_share(2)
    lane_3_share: Real | None = _lane_share(3)
    remaining_width: Real | None = _of_vehicle(
        LENGTH,
        "Remaining width",
        "Of carriageway beyond lanes 1 to 3, that this member carries at 2.5 kN/m². It may be 0.",
        ge=0,
        readers=_LM1,
        remedy="give the width that this member carries, or 0 for none",
    )
    axles: tuple[Point, ...] = _live(
        (LENGTH, FORCE),
        "Axles",
        "Each one's distance behind the first axle, and its load.",
        max_length=limits.AXLES,
        default=(),
        readers={"vehicle": ("axles",)},
        remedy="give at least one axle",
        entries=("axle",),
        coordinates=("Behind the first axle", "Axle load"),
    )
    live_tension_factor: Real = quantity(
        NUMBER,
        "Live load factor for tension",
        "LRFD Service III allows 0.8, but not with refined losses and elastic gains.",
        within=(0, 2),
        default=1.0,
        group=_STRESSES,
        readers=_AMERICAN,
    )
    bonded_top_steel: Flag = _switch(
        "Bonded steel takes tension at transfer",
        "Allows LRFD's higher limit. That steel is not sized here.",
        group=_STRESSES,
        readers={"code": ("aashto-lrfd",)},
    )
    severe_exposure: Flag = _switch(
        "Severe corrosion",
        "Halves LRFD's tension limit in service. With Eurocode 2 it counts as class XD or XS.",
        group=_STRESSES,
        readers={"code": ("aashto-lrfd", "eurocode-2")},
    )
    exposure: Exposure = entry(
        "Exposure class",
        "Bonded tendons need decompression: in XC2 to XC4 under quasi-permanent load, and in XD "
        "and XS under frequent load. Dry indoor air is XC1.",
        default="XC3",
        group=_STRESSES,
        readers=_EUROCODE,
    )
    quasi_permanent_share: Real = _eurocode_factor(
        "Quasi-permanent factor ψ2",
        "On the live load: 0.3 for homes and offices, 0.6 for shops, 0.8 for storage, and 0 for "
        "road traffic. It adds no creep.",
        within=(0, 1),
        default=0.3,
    )
    frequent_share: Real = _eurocode_factor(
        "Frequent factor ψ1",
        "On the live load: 0.5 for homes and offices, 0.7 for shops, 0.9 for storage, and 0.75 for "
        "road traffic.",
        within=(0, 1),
        default=1.0,
    )
    proof_ratio: Real | None = _eurocode_factor(
        "Proof stress ratio fp0.1k / fpk",
        "From the steel's certificate. Empty: 0.9 for low-relaxation strand, and otherwise 0.85.",
        within=(0.5, 1),
        default=None,
        group=_STRESSES,
    )
    aci_class: Literal["U", "T", "C"] = entry(
        "ACI class",
        "U: tension up to 7.5 √f'c psi. T: up to 12 √f'c. C: no limit, and the cracked section is "
        "checked.",
        default="U",
        group=_CRACKS,
        readers=_ACI,
    )
    slab: Literal["two-way", "one-way"] | None = entry(
        "Slab action",
        "Of a solid post-tensioned slab. It decides the limit on tension and the least bars. "
        "Empty: the stricter of the two.",
        default=None,
        words={"two-way": "two-way", "one-way": "one-way"},
        group=_STRESSES,
        readers=_ACI,
    )
    allow_cracking: Flag = _switch(
        "It may crack in service",
        "In place of holding tension to fctm, check the cracked section and its crack width.",
        group=_CRACKS,
        readers=_EUROCODE,
    )
    crack_width: Real | None = optional(
        SIZE,
        "Largest crack width",
        "By EN 1992. Empty: for Eurocode 2, that of the exposure class; for other codes, no limit.",
        gt=0,
        usual=Range(0.04 * MM, 1.0 * MM, affects="cracks"),
        group=_CRACKS,
        readers=_ANY_CODE,
    )
    from_day: Real | None = optional(
        DAYS,
        "Check from day",
        "To assess or rate it as it stands after a repair. Empty: over its whole life.",
        ge=0,
        group=_STRESSES,
        readers=_ANY_CODE,
    )
    deflection_ratio: Real | None = optional(
        NUMBER,
        "Span over live-load deflection",
        "The least allowed, such as 800 for a bridge or 360 for a floor. Empty: no limit.",
        within=(10, 100_000),
        group=_CRACKS,
        readers=_ANY_CODE,
    )
    least_haunch: Real = quantity(
        SIZE,
        "Least haunch",
        "To be kept over the girder where its camber is greatest.",
        ge=0,
        default=0.0,
        usual=Range(2 * MM, 6.0, affects="handling"),
        group=_CRACKS,
    )
    dead_load_factor: Real | None = _load_factor("Load factor, permanent")
    live_load_factor: Real | None = _load_factor("Load factor, live")
    resistance_factor: Real | None = _strength_factor(
        "Largest resistance factor φ", "Empty: the code's.", within=(0.1, 1), readers=_AMERICAN
    )
    concrete_factor: Real | None = _strength_factor(
        "Long-term factor αcc",
        "On fcd. Empty: 0.85 under a vehicle or for lightweight concrete, and otherwise 1.",
        within=(0.5, 1),
        readers=_EUROCODE,
    )
    deck_interface: Literal["rough", "indented", "smooth"] = entry(
        "Top of the girder",
        "Where the deck is cast on it. To LRFD and ACI, indented counts as roughened.",
        default="rough",
        words={"rough": "roughened", "indented": "indented", "smooth": "not roughened"},
        group=_STRENGTH,
        readers=_PUBLISHED_CODE,
    )
    bearing_length: Real | None = optional(
        SIZE,
        "Bearing length",
        "Along the member. Shear is checked from its inner edge. Empty: 8 in (203 mm).",
        gt=0,
        usual=Range(1.5, 80.0),
        group=_STRENGTH,
        readers=_PUBLISHED_CODE,
    )
    end_projection: Real | None = optional(
        SIZE,
        "Projection past an end bearing",
        "From its centre to the end of the girder. It anchors the strands there, and adds no "
        "weight or span. Empty: 8 in (203 mm).",
        ge=0,
        usual=Range(1.5, 60.0, "projection"),
        group=_STRENGTH,
        readers={"code": ("aashto-lrfd",)},
    )
    transfer_compression: Real | None = _user_limit("Compression at transfer")
    transfer_tension: Real | None = _user_limit("Tension at transfer")
    sustained_compression: Real | None = _user_limit("Compression, sustained loads")
    service_compression: Real | None = _user_limit("Compression, all loads")
    service_tension: Real | None = _user_limit("Tension in service")
    steel_at_jack: Real | None = _user_limit("Tendon at the jack")
    steel_after_seating: Real | None = _user_limit("Tendon after seating")
    steel_in_service: Real | None = _user_limit("Tendon in service")
    gradient: Gradient | None = entry(
        "Temperature gradient",
        "Short-term heating and cooling through the depth. It causes no creep.",
        discriminator="kind",
        default=None,
    )

    @property
    def is_study(self) -> bool:
        """Nothing is checked, so there is no verdict."""
        return self.code == "none"

    @property
    def has_live_load(self) -> bool:
        return any((self.live_load, self.live_point_load, self.live_moment, self.vehicle != "none"))

    @property
    def tension_factor(self) -> float:
        """On the live load, for tension under all loads. It is 1 under a code that has none."""
        unread = keys_not_read(Checks, "code", self.code)
        return 1.0 if "live_tension_factor" in unread else self.live_tension_factor

    @property
    def is_rough(self) -> bool:
        return self.deck_interface != "smooth"

    @property
    def is_road_traffic(self) -> bool:
        return self.vehicle in ("hl-93", "lm1")

    @model_validator(mode="before")
    @classmethod
    def _usual_impact(cls, data: Any) -> Any:
        is_usual = isinstance(data, dict) and data.get("vehicle") == "hl-93"
        return data | {"impact": HL93_IMPACT} if is_usual and data.get("impact") is None else data

    @model_validator(mode="after")
    def _two_way_slabs_are_uncracked(self) -> Self:
        if self.code == "aci-318" and self.slab == "two-way" and self.aci_class != "U":
            raise ValueError("a two-way slab must be in ACI class U (24.5.2.1)")
        return self

    @model_validator(mode="after")
    def _user_limits_given(self) -> Self:
        needed = ("_compression", "_tension")
        missing = [name for name, value in self if value is None and name.endswith(needed)]
        if self.code == "own" and missing:
            raise ValueError(f"with your own limits, also give {', '.join(missing)}")
        return self


VEHICLE_KEYS = {
    name: keys_read_by(Checks, "vehicle", name) for name in choices_of(Checks, "vehicle")
}
OF_VEHICLES = keys_not_read(Checks, "vehicle", "none")
