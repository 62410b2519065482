"""What a law is. Ages and durations are in days, stresses in ksi, sizes in inches."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ClassVar, Literal, NamedTuple, TypeAlias

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import Range, Spec, optional, quantity
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.unit_names import GRAVITY
from prestress_core.base.units import KN, METRE, MPA, NUMBER, PCF, PERCENT, STRESS
from prestress_core.materials.maturity import DAY_OF_STEAM, History, equivalent_age

Curing: TypeAlias = Literal["moist", "steam"]
Cement: TypeAlias = Literal["normal", "rapid", "slow"]
Climate: TypeAlias = Literal["arid", "interior", "temperate", "coastal"]
LehighConcrete: TypeAlias = Literal["lower", "upper", "combined"]
SteelKind: TypeAlias = Literal["low-relaxation", "stress-relieved", "bar"]

KG_PER_M3 = GRAVITY / 1000 * KN / METRE**3
HEAVIEST_PLAIN = 155.0  # pcf: the end of the formula for the modulus, AASHTO LRFD 5.4.2.4
HIGHEST_TENSION = 0.99  # of the strength: no relaxation law has a meaning beyond it


creep_field = partial(quantity, NUMBER, within=(0, 20), usual=Range(0.05, noun="creep coefficient"))
# The upper limit refuses 600 that is meant as 600e-6.
shrinkage_field = partial(quantity, NUMBER, within=(0, 0.01), usual=Range(5e-6, noun="shrinkage"))


def relaxation_test_field(hint: str) -> Any:
    usual = Range(0.2, noun="1000-hour loss")
    return optional(PERCENT, "Loss in a 1000-hour test", hint, within=(0, 20), usual=usual)


@dataclass(frozen=True)
class Conditions:
    """All that a concrete law may ask about the part it describes."""

    strength: float
    stated_transfer_strength: float | None = None
    unit_weight: float = 150 * PCF
    humidity: float = 70.0
    volume_to_surface: float = 1.5
    curing: Curing = "moist"
    cement: Cement = "normal"
    curing_days: float = 7.0
    active_age: float = 7.0
    transfer_age: float = 7.0
    final_age: float = 10_000.0
    lehigh: LehighConcrete | tuple[float, ...] = "combined"  # a published set, or C1 to E4
    slump: float | None = None
    fine_aggregate: float | None = None
    cement_content: float | None = None
    air: float | None = None
    water_cement_ratio: float | None = None
    aggregate_cement_ratio: float | None = None
    stated_weight_for_modulus: float | None = None
    climate: Climate | None = None
    temperatures: History = ()
    pretensioned: bool = False
    steam_ages: bool = True  # whether steam of unknown temperature adds to its maturity

    @property
    def weight_for_modulus(self) -> float:
        """A unit weight beyond the formulas is of reinforced concrete, so LRFD's Table 3.5.1-1
        gives that of the plain concrete."""
        if self.stated_weight_for_modulus or round(self.unit_weight / PCF, 1) <= HEAVIEST_PLAIN:
            return self.stated_weight_for_modulus or self.unit_weight
        return min(max(140 + self.strength, 145.0), HEAVIEST_PLAIN) * PCF

    @property
    def oven_dry_density(self) -> float:
        """ρ in kg/m³. By EN 1992's Table 11.1, water adds 50 and steel 100 more.

        A weightless concrete is taken as a normal one.
        """
        if self.stated_weight_for_modulus:
            return self.stated_weight_for_modulus / KG_PER_M3 - 50
        return (self.unit_weight or 150 * PCF) / KG_PER_M3 - 150

    @property
    def strength_in_mpa(self) -> float:
        """Rounded, so that a class whose strength is given in ksi is still that class."""
        return round(self.strength / MPA, 2)

    def maturity(self, age: Value) -> Value:
        """The age at 20 °C that this age is worth. Unless told more, steam lasts the first day."""
        if self.curing == "steam" and self.steam_ages and not self.temperatures:
            return age + (DAY_OF_STEAM - 1) * np.clip(age, 0.0, 1.0)
        return equivalent_age(age, self.temperatures)

    def without_heat(self) -> "Conditions":
        heated = self.temperatures or self.curing == "steam"
        return replace(self, temperatures=(), steam_ages=False) if heated else self

    def by_stated_heat(self) -> "Conditions":
        """As EN 1992 itself has it: only known temperatures add to the maturity."""
        return replace(self, steam_ages=False) if self.curing == "steam" else self

    @property
    def lightweight(self) -> bool:
        """As the American codes have it. The Eurocodes go by `oven_dry_density`."""
        return 0 < self.weight_for_modulus < 135 * PCF

    @property
    def density_factor(self) -> float:
        """λ of AASHTO LRFD 5.4.2.8: 7.5 wc in kcf, from 0.75 to 1."""
        factor = min(max(0.0075 * self.weight_for_modulus / PCF, 0.75), 1.0)
        return factor if self.lightweight else 1.0


def lrfd_modulus_of_rupture(strength: Value, c: Conditions) -> Value:
    """fr = 0.24 λ √f'c in ksi, by AASHTO LRFD 5.4.2.6."""
    return 0.24 * c.density_factor * strength**0.5


def aci_modulus_of_rupture(strength: Value, c: Conditions) -> Value:
    """fr = 7.5 λ √f'c in psi, by ACI 318. Both stresses are in ksi here."""
    return 7.5 * c.density_factor * np.sqrt(strength / 1000)


@dataclass(frozen=True)
class Strand:
    """All that a relaxation law may ask about the tendon it describes."""

    strength: float
    kind: SteelKind = "low-relaxation"
    lehigh: str | tuple[float, ...] = "low-relaxation"  # a published set, or A1 to B4
    life: Value = 10_000.0  # days from stressing to the end of the analysis

    @property
    def yield_strength(self) -> float:
        """A bar is taken as deformed, which yields sooner than a plain one."""
        share = {"low-relaxation": 0.90, "stress-relieved": 0.85, "bar": 0.80}[self.kind]
        return share * self.strength


class Interval(NamedTuple):
    """One time step of a tendon whose length changes with the concrete."""

    start: Value  # days since stressing
    end: Value
    tensioned: Value  # the stress at which it was anchored
    intrinsic: Value  # relaxation in this step, had it kept its length
    intrinsic_so_far: Value  # the same, from stressing to the middle of the step
    relaxed: Value  # what it has really lost by relaxation before this step
    stress: Value  # at the middle of the step, if it relaxes by `intrinsic`
    unrelaxed: Value  # the same, had it never relaxed
    unrelaxed_at_start: Value

    def reduced_tension(self, strand: Strand, w: Sheet, at_end: bool = False) -> Value:
        """The initial stress of a tendon of constant length that would now relax like this one."""
        tension = 2 * self.unrelaxed - self.unrelaxed_at_start if at_end else self.unrelaxed
        tension = np.minimum(np.maximum(tension, 0.0), HIGHEST_TENSION * strand.strength)
        when = "the end of the step" if at_end else "mid-step"
        return w.given(r"\bar{f}_{pi}", tension, STRESS, f"Stress at {when}, had it never relaxed")

    def intrinsic_term(self, w: Sheet) -> Value:
        title = "Relaxation in this step at constant length"
        return w.given(r"\Delta\sigma_{pr}", self.intrinsic, STRESS, title)

    def relaxed_term(self, w: Sheet) -> Value:
        return w.given(r"\Sigma_r", self.relaxed, STRESS, "Relaxation so far")


class Law(Spec):
    """The first line of a law's docstring is its name in the app."""

    # Whether it takes the equivalent age. A stated strength at transfer may override that.
    by_maturity: ClassVar[Literal["never", "always", "unless stated"]] = "never"

    def uses_heat(self, conditions: Conditions) -> bool:
        """Whether the curing temperatures change it."""
        if self.by_maturity == "unless stated":
            return conditions.stated_transfer_strength is None
        return self.by_maturity == "always"

    def cautions(self, conditions: Conditions) -> list[str]:
        """How these conditions lie outside the law's range."""
        return []


class ModulusLaw(Law):
    # A stated modulus is a fact about the concrete, which code methods use in place of a formula.
    stated: ClassVar[bool] = False

    @abstractmethod
    def modulus(self, age: Value, conditions: Conditions) -> Value: ...

    def standard(self, conditions: Conditions) -> Value:
        """At 28 days, for the concrete as specified, whatever is stated for curing or transfer."""
        if conditions.stated_transfer_strength is not None:
            conditions = replace(conditions, stated_transfer_strength=conditions.strength)
        return self.modulus(28.0, conditions.without_heat())


def non_linear_factor(k_sigma: Value, linear_until: Value) -> Value:
    """On creep, from the compression over the strength: EN 1992-1-1 Eq. 3.7, and its kin."""
    return np.exp(1.5 * np.maximum(k_sigma - linear_until, 0))


class CreepLaw(Law):
    # The coefficient refers to this multiple of the 28-day modulus; if None, to that at loading.
    times_28_day_modulus: ClassVar[float | None] = None
    # Above this share of `strength_at_loading`, its source multiplies it by `non_linear_factor`.
    linear_until: ClassVar[float | None] = None

    @abstractmethod
    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """Zero until the load is on."""

    def reference_modulus(
        self, law: ModulusLaw, loading_age: Value, conditions: Conditions
    ) -> Value:
        """The modulus whose elastic strain the coefficient multiplies."""
        if self.times_28_day_modulus is None:
            return law.modulus(loading_age, conditions)
        return self.times_28_day_modulus * law.standard(conditions)

    def strength_at_loading(self, age: Value, conditions: Conditions) -> Value:
        """Only a law that is `linear_until` some stress needs it."""
        return conditions.strength + 0 * age

    def cautions_beside(self, modulus: ModulusLaw) -> list[str]:
        """What to know when it is used with this modulus law."""
        return []


class ShrinkageLaw(Law):
    @abstractmethod
    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Free shortening since casting, as a positive number."""


class RelaxationLaw(Spec):
    reduction_source: ClassVar[str] = "the steel's own law"

    @abstractmethod
    def loss(self, days: Value, stress: Value, strand: Strand) -> Value:
        """Intrinsic relaxation at constant length from an initial `stress`; positive."""

    def reduced_loss(self, step: Interval, strand: Strand, w: Sheet) -> Value:
        """In one step, a shortened tendon relaxes as if it had been tensioned less."""
        tension = plain(step.reduced_tension(strand, w))
        by_start, by_end = (self.loss(days, tension, strand) for days in (step.start, step.end))
        by_start = w.given(
            "L_r(t_1)", by_start, STRESS, "Relaxation from that stress, by the start"
        )
        return w.given("L_r(t_2)", by_end, STRESS, "And by the end of the step") - by_start

    def steel_kind(self) -> SteelKind | None:
        """The kind of steel that this law implies, if any."""
        return None

    def already_reduced(self) -> bool:
        return False


def elapsed(now: Value, since: Value = 0.0) -> Value:
    return np.maximum(now - since, 0.0)


def strength_cautions(source: str, c: Conditions, least: float, most: float) -> list[str]:
    """For a law that covers a range of specified strengths, in MPa."""
    if least <= c.strength_in_mpa <= most:
        return []
    in_ksi = f"{least * MPA:.1f} to {most * MPA:.1f} ksi"
    return [f"{source} covers specified strengths from {least:g} to {most:g} MPa ({in_ksi})"]


def equivalent_age_cautions(source: str, c: Conditions) -> list[str]:
    """For a creep law whose source knows only the real age."""
    if not c.temperatures and c.curing != "steam":
        return []
    return [f"{source} has no rule for heat curing; by our own, it takes the equivalent age"]


def between_ages(age: Value, transfer_age: float, at_transfer: float, at_28_days: float) -> Value:
    """Linear in the logarithm of age between two test values, and constant outside them.

    The value at transfer always holds then, and nothing falls with age. So a lower value at 28 days
    is never reached, and a higher one is not reached until a day after a later transfer.
    """
    if transfer_age < 28:
        ages, values = (transfer_age, 28.0), (at_transfer, max(at_transfer, at_28_days))
    elif at_transfer < at_28_days:
        ages, values = (transfer_age, transfer_age + 1), (at_transfer, at_28_days)
    else:
        ages, values = (min(28.0, transfer_age - 1), transfer_age), (at_28_days, at_transfer)
    youngest = 1e-6
    return np.interp(np.log(np.maximum(age, youngest)), np.log(np.maximum(ages, youngest)), values)


def in_conflict(transfer_age: float, at_transfer: float, at_28_days: float) -> bool:
    """Whether the two values could both be true only of a concrete that weakens."""
    if at_transfer > at_28_days:
        return transfer_age <= 28
    return at_transfer < at_28_days and transfer_age >= 28
