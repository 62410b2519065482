"""ACI 209R-92, second-hand through WSDOT's WBFL and libdenavit."""

from typing import Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import Real, quantity
from prestress_core.base.units import NUMBER, PCF
from prestress_core.materials.laws import (
    Conditions,
    CreepLaw,
    ModulusLaw,
    ShrinkageLaw,
    between_ages,
    creep_field,
    elapsed,
    shrinkage_field,
)

# (a, b) of t / (a + b t), by curing and by whether the cement is Type III
_GROWTH = {
    ("moist", False): (4.0, 0.85),
    ("moist", True): (2.3, 0.92),
    ("steam", False): (1.0, 0.95),
    ("steam", True): (0.70, 0.98),
}
_MOIST_CURE = ((1, 3, 7, 14, 28, 90), (1.2, 1.1, 1.0, 0.93, 0.86, 0.75))


def strength_at(age: Value, c: Conditions) -> Value:
    """Compressive strength, ksi. A stated strength at transfer overrides the early growth."""
    a, b = _GROWTH[c.curing, c.cement == "rapid"]
    growth = age / (a + b * age)
    if c.stated_transfer_strength is None:
        return c.strength * growth
    tested = between_ages(age, c.transfer_age, c.stated_transfer_strength, c.strength)
    last_test = max(28.0, c.transfer_age)
    return tested * np.maximum(growth * (a + b * last_test) / last_test, 1.0)


def specified_strength(age: Value, c: Conditions) -> Value:
    """The strength that a design may count on: no growth beyond the stated values."""
    return np.minimum(strength_at(age, c), max(c.strength, c.stated_transfer_strength or 0.0))


def modulus_from_strength(strength: Value, pcf: Value) -> Value:
    """33 w^1.5 sqrt(f'c) in psi, here in ksi. Also the formula of AASHTO up to 2014."""
    return 33_000 * (pcf / 1000) ** 1.5 * np.sqrt(strength)


def creep_growth(duration: Value) -> Value:
    power = duration**0.6
    return power / (10 + power)


def shrinkage_growth(duration: Value, c: Conditions) -> Value:
    return duration / ((35 if c.curing == "moist" else 55) + duration)


def loading_age_factor(loading_age: Value, c: Conditions) -> Value:
    scale, exponent, standard = (1.25, -0.118, 7.0) if c.curing == "moist" else (1.13, -0.094, 3.0)
    later = scale * np.maximum(loading_age, standard) ** exponent
    return np.where(loading_age > standard, later, 1.0)


def creep_factors(c: Conditions) -> dict[str, float]:
    """Every correction but that for loading age. A mix value that is not given counts as 1."""
    humidity = c.humidity
    return {
        "humidity": 1.27 - 0.0067 * humidity if humidity > 40 else 1 + 0.0067 * (40 - humidity),
        "size": 2 / 3 * (1 + 1.13 * np.exp(-0.54 * c.volume_to_surface)),
        "slump": 1.0 if c.slump is None else 0.82 + 0.067 * c.slump,
        "fines": 1.0 if c.fine_aggregate is None else 0.88 + 0.0024 * c.fine_aggregate,
        "air": 1.0 if c.air is None else max(1.0, 0.46 + 0.09 * c.air),
    }


def shrinkage_factors(c: Conditions) -> dict[str, float]:
    humidity, fines = c.humidity, c.fine_aggregate
    by_humidity = 3.00 - 0.030 * humidity if humidity > 80 else 1.40 - 0.0102 * humidity
    return {
        "curing": float(np.interp(c.curing_days, *_MOIST_CURE)) if c.curing == "moist" else 1.0,
        "humidity": by_humidity,
        "size": 1.2 * np.exp(-0.12 * c.volume_to_surface),
        "slump": 1.0 if c.slump is None else 0.89 + 0.041 * c.slump,
        "fines": 1.0 if fines is None else min(0.30 + 0.014 * fines, 0.90 + 0.002 * fines),
        "cement": 1.0 if c.cement_content is None else 0.75 + 0.00036 * c.cement_content,
        "air": 1.0 if c.air is None else max(1.0, 0.95 + 0.008 * c.air),
    }


def _too_dry(ultimate: float | None, c: Conditions) -> list[str]:
    if ultimate is None and c.humidity < 40:
        return ["ACI 209 covers humidities from 40 to 100 %; its factors are extrapolated"]
    return []


class Modulus(ModulusLaw):
    """ACI 209, from strength"""

    law: Literal["aci209"]

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        strength = strength_at(age, conditions)
        return modulus_from_strength(strength, conditions.weight_for_modulus / PCF)


class Creep(CreepLaw):
    """ACI 209"""

    law: Literal["aci209"]
    ultimate: Real | None = creep_field(
        "Ultimate creep coefficient",
        "Replaces the base value and every factor except that for loading age.",
        default=None,
    )
    base: Real = quantity(
        NUMBER,
        "Base value",
        "Under standard conditions, before factors.",
        within=(0, 20),
        default=2.35,
    )

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        ultimate = self.ultimate
        if ultimate is None:
            ultimate = self.base * float(np.prod(list(creep_factors(conditions).values())))
        scale = ultimate * loading_age_factor(loading_age, conditions)
        return scale * creep_growth(elapsed(age, loading_age))

    def cautions(self, conditions: Conditions) -> list[str]:
        return _too_dry(self.ultimate, conditions)


class Shrinkage(ShrinkageLaw):
    """ACI 209"""

    law: Literal["aci209"]
    ultimate: Real | None = shrinkage_field(
        "Ultimate shrinkage",
        "A strain, such as 600e-6. Replaces 780e-6 and every factor.",
        default=None,
    )

    def strain(self, age: Value, conditions: Conditions) -> Value:
        ultimate = self.ultimate
        if ultimate is None:
            factor = float(np.prod(list(shrinkage_factors(conditions).values())))
            ultimate = 780e-6 * max(factor, 0.2)
        return ultimate * shrinkage_growth(elapsed(age, conditions.curing_days), conditions)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _too_dry(self.ultimate, conditions)
