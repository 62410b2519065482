"""Gardner and Lockman's GL2000, as in ACI 209.2R-08. Its formulas are in MPa and mm.

Second-hand, through three open implementations. Normal, slow and rapid cement are Types I to III.
"""

from typing import Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.units import MM, MPA
from prestress_core.materials.en1992 import expected_growth
from prestress_core.materials.laws import (
    Conditions,
    CreepLaw,
    ModulusLaw,
    ShrinkageLaw,
    elapsed,
    equivalent_age_cautions,
    strength_cautions,
)

SOURCE = "GL2000"
_HARDENING = {"normal": 0.335, "slow": 0.40, "rapid": 0.13}
_SHRINKAGE = {"normal": 1.0, "slow": 0.75, "rapid": 1.15}


def mean_of(specified: Value) -> Value:
    return 1.1 * specified + 5


def drying_growth(days: Value, c: Conditions) -> Value:
    return np.sqrt(days / (days + 0.12 * (c.volume_to_surface / MM) ** 2))


def dried_before_loading(loading_age: Value, c: Conditions) -> Value:
    """Φ: concrete that has already dried creeps less."""
    return np.sqrt(1 - drying_growth(elapsed(loading_age, c.curing_days), c))


def _concrete_cautions(c: Conditions) -> list[str]:
    notes = strength_cautions(SOURCE, c, 10, 70)  # a mean strength of 16 to 82 MPa
    if c.lightweight:
        notes.append(f"{SOURCE} is for normal-weight concrete")
    return notes


def _cautions(c: Conditions) -> list[str]:
    notes = _concrete_cautions(c)
    if c.humidity < 20:
        notes.append(f"{SOURCE} covers humidities from 20 to 100 %")
    if c.maturity(min(c.curing_days, c.active_age)) < 1:
        notes.append(f"{SOURCE} is for concrete that is a day old before it dries or is loaded")
    return notes


class Modulus(ModulusLaw):
    """GL2000, from strength"""

    law: Literal["gl2000"]
    by_maturity = "unless stated"

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        c = conditions
        growth = expected_growth(age, _HARDENING[c.cement], c, mean_of)
        return (3500 + 4300 * np.sqrt(growth * mean_of(c.strength / MPA))) * MPA

    def cautions(self, conditions: Conditions) -> list[str]:
        return _concrete_cautions(conditions)


class Creep(CreepLaw):
    """GL2000"""

    law: Literal["gl2000"]
    by_maturity = "always"
    times_28_day_modulus = 1.0  # J = 1 / E(t₀) + φ / E(28)

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """Loaded at its equivalent age, which is our own rule."""
        days, h = elapsed(age, loading_age), conditions.humidity / 100
        power, t0 = days**0.3, np.asarray(conditions.maturity(loading_age))
        basic = 2 * power / (power + 14) + np.sqrt(7 / t0 * days / (days + 7))
        drying = 2.5 * (1 - 1.086 * h**2) * drying_growth(days, conditions)
        return dried_before_loading(loading_age, conditions) * (basic + drying)

    def cautions(self, conditions: Conditions) -> list[str]:
        notes = _cautions(conditions) + equivalent_age_cautions(SOURCE, conditions)
        if conditions.transfer_age < conditions.curing_days - 1e-9:
            notes.append(
                f"{SOURCE} is for load after curing; its drying creep starts with the load"
            )
        return notes


class Shrinkage(ShrinkageLaw):
    """GL2000"""

    law: Literal["gl2000"]

    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Above 96 % the concrete swells."""
        c = conditions
        ultimate = 900e-6 * _SHRINKAGE[c.cement] * np.sqrt(30 / mean_of(c.strength / MPA))
        humidity = 1 - 1.18 * (c.humidity / 100) ** 4
        return ultimate * humidity * drying_growth(elapsed(age, c.curing_days), c)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _cautions(conditions)
