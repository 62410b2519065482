"""AS 3600:2018, Clauses 3.1.2, 3.1.7 and 3.1.8. Its formulas are in MPa, mm and kg/m³.

Second-hand, through open implementations; checked against Tables 3.1.7.2 and 3.1.8.3 as they
quote them. The code knows four climates, and no humidity.
"""

from typing import Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import Range, Real, quantity
from prestress_core.base.units import MPA, NUMBER
from prestress_core.materials.aci209 import specified_strength
from prestress_core.materials.en1992 import notional_size
from prestress_core.materials.laws import (
    KG_PER_M3,
    Climate,
    Conditions,
    CreepLaw,
    ModulusLaw,
    ShrinkageLaw,
    elapsed,
    equivalent_age_cautions,
    shrinkage_field,
    strength_cautions,
)

SOURCE = "AS 3600"
GRADES = (20, 25, 32, 40, 50, 65, 80, 100)
_IN_SITU_STRENGTH = (22, 28, 35, 43, 53, 68, 82, 99)
_BASIC_CREEP = (5.2, 4.2, 3.4, 2.8, 2.4, 2.0, 1.7, 1.5)
_K4: dict[Climate, float] = {"arid": 0.70, "interior": 0.65, "temperate": 0.60, "coastal": 0.50}
# Our own rule, for a project that names no climate: the humidity from which each is taken
_FROM_HUMIDITY: dict[Climate, float] = {"coastal": 75, "temperate": 55, "interior": 45, "arid": 0}


def climate_of(c: Conditions) -> Climate:
    return c.climate or next(name for name, least in _FROM_HUMIDITY.items() if c.humidity >= least)


def grade(c: Conditions) -> float:
    """f'c, held within the code's tables."""
    return min(max(c.strength / MPA, GRADES[0]), GRADES[-1])


def growth(days: Value, thickness: float) -> Value:
    """The part of k1 and k2 that depends on time."""
    power = days**0.8
    return power / (power + 0.15 * thickness)


def high_strength_factor(strength: float, k4: float, alpha2: float) -> float:
    """k5: the creep of strong concrete depends less on its drying."""
    alpha3 = 0.7 / (k4 * alpha2)
    return 1.0 if strength <= 50 else 2 - alpha3 - 0.02 * (1 - alpha3) * strength


def _in_situ_strength(age: Value, c: Conditions) -> Value:
    """fcmi in MPa. The code gives no growth, so ACI 209's is used."""
    strength = specified_strength(age, c) / MPA
    in_table = np.interp(strength, (0, *GRADES), (0, *_IN_SITU_STRENGTH))
    return in_table + np.maximum(strength - GRADES[-1], 0)


def _cautions(c: Conditions) -> list[str]:
    notes = [f"{text}; the nearest is used" for text in strength_cautions(SOURCE, c, 20, 100)]
    if c.climate is None:
        notes.append(
            f"{SOURCE} needs a climate, and none is given; '{climate_of(c)}' is taken from the "
            "humidity, by our own rule: arid below 45 %, interior below 55, temperate below 75, "
            "and then coastal"
        )
    if c.lightweight:
        notes.append(f"the creep and shrinkage of {SOURCE} are for normal-weight concrete")
    return notes


class Modulus(ModulusLaw):
    """AS 3600:2018, from strength"""

    law: Literal["as3600"]

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        """From the mean strength in place."""
        root = np.sqrt(_in_situ_strength(age, conditions))
        # The code changes formula at 40 MPa, where the two cross.
        by_strength = np.minimum(0.043 * root, 0.024 * root + 0.12)
        return (conditions.weight_for_modulus / KG_PER_M3) ** 1.5 * by_strength * MPA

    def cautions(self, conditions: Conditions) -> list[str]:
        notes = strength_cautions(f"the modulus of {SOURCE}", conditions, 20, 100)
        if not 1800 <= round(conditions.weight_for_modulus / KG_PER_M3) <= 2800:
            notes.append(f"{SOURCE} covers densities from 1,800 to 2,800 kg/m³ (112 to 175 pcf)")
        return notes


class Creep(CreepLaw):
    """AS 3600:2018"""

    law: Literal["as3600"]
    by_maturity = "always"
    times_28_day_modulus = 1.0
    linear_until = 0.45  # k6

    def strength_at_loading(self, age: Value, conditions: Conditions) -> Value:
        return _in_situ_strength(age, conditions) * MPA

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """k2 k3 k4 k5 times the basic coefficient.

        That k3 takes the equivalent age is our own rule.
        """
        strength, thickness = grade(conditions), notional_size(conditions)
        alpha2 = 1 + 1.12 * np.exp(-0.008 * thickness)
        k2 = alpha2 * growth(elapsed(age, loading_age), thickness)
        k3 = 2.7 / (1 + np.log10(np.maximum(conditions.maturity(loading_age), 1.0)))
        k4 = _K4[climate_of(conditions)]
        k5 = high_strength_factor(strength, k4, alpha2)
        return k2 * (k3 * k4 * k5 * np.interp(strength, GRADES, _BASIC_CREEP))

    def cautions(self, conditions: Conditions) -> list[str]:
        notes = _cautions(conditions) + equivalent_age_cautions(SOURCE, conditions)
        if conditions.maturity(conditions.active_age) < 1:
            notes.append(f"{SOURCE} starts at an age of one day, which is used for earlier loads")
        return notes


class Shrinkage(ShrinkageLaw):
    """AS 3600:2018"""

    law: Literal["as3600"]
    basic_drying: Real = shrinkage_field(
        "Basic drying shrinkage",
        "A strain: 800e-6, unless the local aggregate has been tested.",
        default=800e-6,
        usual=Range(1e-4, 2e-3),
    )
    autogenous_rate: Real = quantity(
        NUMBER,
        "Autogenous rate",
        "k of 1 − exp(−k t), with t in days. One of our sources has 0.07, and the other 0.04.",
        gt=0,
        le=1,
        default=0.07,
    )

    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Autogenous from casting, and drying from the end of curing."""
        strength, thickness = grade(conditions), notional_size(conditions)
        final = 50e-6 * (0.07 * strength - 0.5 if strength <= 50 else 0.08 * strength - 1)
        autogenous = final * -np.expm1(-self.autogenous_rate * elapsed(age))
        alpha1 = 0.8 + 1.2 * np.exp(-0.005 * thickness)
        k1 = alpha1 * growth(elapsed(age, conditions.curing_days), thickness)
        basic = (0.9 - 0.005 * strength) * self.basic_drying
        return autogenous + k1 * _K4[climate_of(conditions)] * basic

    def cautions(self, conditions: Conditions) -> list[str]:
        return _cautions(conditions)
