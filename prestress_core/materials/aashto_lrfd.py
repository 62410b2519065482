"""AASHTO LRFD, Articles 5.4.2.3 and 5.4.2.4, second-hand through WSDOT's WBFL."""

from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import entry
from prestress_core.base.units import PCF
from prestress_core.materials.aci209 import creep_growth, specified_strength
from prestress_core.materials.laws import Conditions, CreepLaw, ModulusLaw, ShrinkageLaw, elapsed

TimeFactor: TypeAlias = Literal["current", "2005"]
STRONGEST = 15.0  # ksi: the limit of Article 5.4.2.3.1; the 2005 time factor fails just above it


def modulus_from_strength(strength: Value, pcf: Value) -> Value:
    """From the 2015 interims, with K1 = 1."""
    return 120_000 * (pcf / 1000) ** 2 * strength**0.33


class Factors(NamedTuple):
    size: Value
    creep_humidity: Value
    shrinkage_humidity: Value
    strength: Value
    half_time: Value  # ktd = t / (half_time + t)


def factors(
    initial: Value, humidity: Value, volume_to_surface: Value, edition: TimeFactor
) -> Factors:
    """ks, khc, khs, kf and the constant of ktd, from the strength at first loading."""
    half_time = 61 - 4 * initial if edition == "2005" else 12 * (100 - 4 * initial) / (initial + 20)
    return Factors(
        np.maximum(1.45 - 0.13 * volume_to_surface, 1.0),
        1.56 - 0.008 * humidity,
        2.00 - 0.014 * humidity,
        5 / (1 + initial),
        half_time,
    )


def creep_coefficient(k: Factors, duration: Value, loading_age: Value) -> Value:
    growth = duration / (k.half_time + duration)
    return 1.9 * k.size * k.creep_humidity * k.strength * growth * loading_age**-0.118


def shrinkage_strain(k: Factors, duration: Value) -> Value:
    growth = duration / (k.half_time + duration)
    return k.size * k.shrinkage_humidity * k.strength * growth * 48e-5


def early_drying_factor(c: Conditions) -> float:
    """5.4.2.3.3: concrete shrinks more if it dries before five days of curing.

    As in WSDOT's WBFL, that is not for a pretensioned girder.
    """
    return 1.2 if c.curing == "moist" and c.curing_days < 5 and not c.pretensioned else 1.0


def initial_strength(c: Conditions) -> float:
    """f'ci of the creep and shrinkage factors: 0.8 f'c, unless the project states it."""
    return c.stated_transfer_strength or 0.8 * c.strength


def _factors_of(c: Conditions, edition: TimeFactor) -> Factors:
    k = factors(initial_strength(c), c.humidity, c.volume_to_surface, edition)
    return k if k.half_time > 0 else k._replace(half_time=np.nan)


def _too_strong(c: Conditions) -> list[str]:
    return ["the AASHTO LRFD laws stop at 15 ksi (103 MPa)"] if c.strength > STRONGEST else []


def time_factor_field(**options: Any) -> Any:
    hint = "The 2015 interims changed ktd; '2005' is the formula used from 2005 to 2014."
    words = {"current": "2015 on", "2005": "2005 to 2014"}
    return entry("LRFD time factor", hint, default="current", words=words, **options)


class Modulus(ModulusLaw):
    """AASHTO LRFD, from strength"""

    law: Literal["aashto-lrfd"]

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        strength = specified_strength(age, conditions)
        return modulus_from_strength(strength, conditions.weight_for_modulus / PCF)


class Creep(CreepLaw):
    """AASHTO LRFD"""

    law: Literal["aashto-lrfd"]
    time_factor: TimeFactor = time_factor_field()

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        k = _factors_of(conditions, self.time_factor)
        return creep_coefficient(k, elapsed(age, loading_age), np.asarray(loading_age, float))

    def cautions(self, conditions: Conditions) -> list[str]:
        return _too_strong(conditions)


class Shrinkage(ShrinkageLaw):
    """AASHTO LRFD"""

    law: Literal["aashto-lrfd"]
    time_factor: TimeFactor = time_factor_field()

    def strain(self, age: Value, conditions: Conditions) -> Value:
        k = _factors_of(conditions, self.time_factor)
        drying = elapsed(age, conditions.curing_days)
        return early_drying_factor(conditions) * shrinkage_strain(k, drying)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _too_strong(conditions)


def _size_2004(time: Value, volume_to_surface: float) -> Value:
    return (45 + time) / (26 * np.exp(0.36 * volume_to_surface) + time)


class Creep2004(CreepLaw):
    """AASHTO LRFD up to 2004"""

    law: Literal["aashto-lrfd-2004"]
    by_maturity = "always"

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        size = min(conditions.volume_to_surface, 6.0)
        kc = _size_2004(age, size) * (1.80 + 1.77 * np.exp(-0.54 * size)) / 2.587
        kf = 1 / (0.67 + conditions.strength / 9)
        maturity = np.asarray(conditions.maturity(loading_age), float) ** -0.118
        ultimate = 3.5 * kf * (1.58 - conditions.humidity / 120) * maturity
        return ultimate * kc * creep_growth(elapsed(age, loading_age))

    def cautions(self, conditions: Conditions) -> list[str]:
        thick = conditions.volume_to_surface > 6
        return ["the 2004 creep law stops at V/S = 6 in (152 mm), which is used"] if thick else []
