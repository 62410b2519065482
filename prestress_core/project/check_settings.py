"""The `[checks]` table: short-term loads, the design code, and limits of one's own."""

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
    quantity,
)
from prestress_core.base.units import (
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
# The groups of fields, which the Checks page uses as headings
LIVE_LOAD, _STRESSES, _CRACKS = "Live load", "Stresses", "Cracking and deflection"
_STRENGTH, _USER_LIMITS = "Strength", "Your own limits on stress"
_EUROCODE, _ACI = {"code": ("eurocode-2",)}, {"code": ("aci-318",)}
_AMERICAN = {"code": ("aashto-lrfd", "aci-318", "own")}
_ANY_VEHICLE, _LM1 = {"vehicle": ("hl-93", "lm1", "axles")}, {"vehicle": ("lm1",)}


def _user_limit(title: str) -> Any:
    hint = "As a positive number. Empty: the code's."
    return quantity(STRESS, title, hint, ge=0, default=None, group=_USER_LIMITS)


def _load_factor(title: str) -> Any:
    hint = "For strength, where the load is adverse. Empty: the code's."
    return quantity(NUMBER, title, hint, ge=1, le=5, default=None, group=_STRENGTH)


def _lane_share(lane: int) -> Any:
    return quantity(
        NUMBER,
        f"Share of lane {lane}",
        "Of that lane's tandem and uniform load, that this member carries. It may be 0.",
        ge=0,
        le=20,
        default=None,
        group=LIVE_LOAD,
        readers=_LM1,
        remedy="give the share that this member carries, or 0 for none",
    )


class Checks(Spec):
    code: Literal["aashto-lrfd", "aci-318", "eurocode-2", "own"] = entry(
        "Limits",
        "AASHTO LRFD (2017 on), ACI 318-19, Eurocode 2, or your own.",
        default="aashto-lrfd",
        words={
            "aashto-lrfd": "AASHTO LRFD",
            "aci-318": "ACI 318",
            "eurocode-2": "Eurocode 2",
            "own": "your own",
        },
    )
    live_load: Real = quantity(
        LINE_LOAD,
        "Live load, uniform",
        "Short-term: it causes no creep.",
        ge=0,
        default=0.0,
        group=LIVE_LOAD,
    )
    live_point_load: Real = quantity(
        FORCE,
        "Live load, point",
        "Put wherever it is worst for each section.",
        ge=0,
        default=0.0,
        group=LIVE_LOAD,
    )
    live_moment: Real = quantity(
        MOMENT,
        "Live moment",
        "On a lone section, with any impact. Sagging is positive.",
        default=0.0,
        group=LIVE_LOAD,
    )
    vehicle: Literal["none", "hl-93", "lm1", "axles"] = entry(
        "Vehicle",
        "It crosses both ways, and adds to the uniform and point live loads.",
        default="none",
        words={"none": "none", "hl-93": "HL-93", "lm1": "Load Model 1", "axles": "your axles"},
        group=LIVE_LOAD,
    )
    distribution_factor: Real | None = quantity(
        NUMBER,
        "Distribution factor",
        "The lanes, or vehicles, that this member carries, with any factor for multiple presence. "
        "For Load Model 1, its share of lane 1.",
        ge=0,
        le=20,
        default=None,
        group=LIVE_LOAD,
        readers=_ANY_VEHICLE,
        remedy="give the share of the vehicle's lane that this member carries",
    )
    impact: Real | None = quantity(
        PERCENT,
        "Impact",
        "Added to the axles only. HL-93 usually takes 33 %. Load Model 1 includes it, so takes 0.",
        ge=0,
        le=200,
        default=None,
        group=LIVE_LOAD,
        readers=_ANY_VEHICLE,
        remedy="give it in percent, or 0 for none",
    )
    lane_2_share: Real | None = _lane_share(2)
    lane_3_share: Real | None = _lane_share(3)
    remaining_width: Real | None = quantity(
        LENGTH,
        "Remaining width",
        "Of carriageway beyond lanes 1 to 3, that this member carries at 2.5 kN/m². It may be 0.",
        ge=0,
        default=None,
        group=LIVE_LOAD,
        readers=_LM1,
        remedy="give the width that this member carries, or 0 for none",
    )
    axles: tuple[Point, ...] = quantity(
        (LENGTH, FORCE),
        "Axles",
        "Each one's distance behind the first axle, and its load.",
        max_length=limits.AXLES,
        default=(),
        group=LIVE_LOAD,
        readers={"vehicle": ("axles",)},
        remedy="give at least one axle",
        entries=("axle",),
        coordinates=("Behind the first axle", "Axle load"),
    )
    live_tension_factor: Real = quantity(
        NUMBER,
        "Live load factor for tension",
        "LRFD Service III allows 0.8, but not with refined losses and elastic gains.",
        ge=0,
        le=2,
        default=1.0,
        group=_STRESSES,
        readers=_AMERICAN,
    )
    bonded_top_steel: Flag = entry(
        "Bonded steel takes tension at transfer",
        "Allows LRFD's higher limit. That steel is not sized here.",
        default=False,
        group=_STRESSES,
        order=1,
        readers={"code": ("aashto-lrfd",)},
    )
    severe_exposure: Flag = entry(
        "Severe corrosion",
        "Halves LRFD's tension limit in service. With Eurocode 2 it counts as class XD or XS.",
        default=False,
        group=_STRESSES,
        order=1,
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
    quasi_permanent_share: Real = quantity(
        NUMBER,
        "Quasi-permanent factor ψ2",
        "On the live load: 0.3 for homes and offices, 0.6 for shops, 0.8 for storage, and 0 for "
        "road traffic. It adds no creep.",
        ge=0,
        le=1,
        default=0.3,
        group=_STRESSES,
        readers=_EUROCODE,
    )
    frequent_share: Real = quantity(
        NUMBER,
        "Frequent factor ψ1",
        "On the live load: 0.5 for homes and offices, 0.7 for shops, 0.9 for storage, and 0.75 for "
        "road traffic.",
        ge=0,
        le=1,
        default=1.0,
        group=_STRESSES,
        readers=_EUROCODE,
    )
    proof_ratio: Real | None = quantity(
        NUMBER,
        "Proof stress ratio fp0.1k / fpk",
        "From the steel's certificate. Empty: 0.9 for low-relaxation strand, and otherwise 0.85.",
        ge=0.5,
        le=1,
        default=None,
        group=_STRESSES,
        readers=_EUROCODE,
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
    allow_cracking: Flag = entry(
        "Live load may crack it",
        "In place of holding tension to fctm, check the cracked section and its crack width.",
        default=False,
        group=_CRACKS,
        order=1,
        readers=_EUROCODE,
    )
    crack_width: Real | None = quantity(
        SIZE,
        "Largest crack width",
        "By EN 1992. Empty: for Eurocode 2, that of the exposure class; for other codes, no limit.",
        gt=0,
        default=None,
        usual=Range(0.04 * MM, 1.0 * MM, affects="cracks"),
        group=_CRACKS,
    )
    deflection_ratio: Real | None = quantity(
        NUMBER,
        "Span over live-load deflection",
        "The least allowed, such as 800 for a bridge or 360 for a floor. Empty: no limit.",
        ge=10,
        le=100_000,
        default=None,
        group=_CRACKS,
    )
    dead_load_factor: Real | None = _load_factor("Load factor, permanent")
    live_load_factor: Real | None = _load_factor("Load factor, live")
    resistance_factor: Real | None = quantity(
        NUMBER,
        "Largest resistance factor φ",
        "Empty: the code's.",
        ge=0.1,
        le=1,
        default=None,
        group=_STRENGTH,
        readers=_AMERICAN,
    )
    concrete_factor: Real | None = quantity(
        NUMBER,
        "Long-term factor αcc",
        "On fcd. Empty: 0.85 under a vehicle or for lightweight concrete, and otherwise 1.",
        ge=0.5,
        le=1,
        default=None,
        group=_STRENGTH,
        readers=_EUROCODE,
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
    def has_live_load(self) -> bool:
        return any((self.live_load, self.live_point_load, self.live_moment, self.vehicle != "none"))

    @property
    def tension_factor(self) -> float:
        """On the live load, for tension under all loads. It is 1 under a code that has none."""
        unread = keys_not_read(Checks, "code", self.code)
        return 1.0 if "live_tension_factor" in unread else self.live_tension_factor

    @property
    def is_road_traffic(self) -> bool:
        return self.vehicle in ("hl-93", "lm1")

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
