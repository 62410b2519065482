"""fib Model Code 2010, 5.1.7 and 5.1.9, at 20 °C under load.

Second-hand, checked against structuralcodes. The factors for lightweight concrete are EN 1992's;
that they are also the Model Code's, with η3 on all of the shrinkage, is unconfirmed.
"""

from typing import Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.units import MPA
from prestress_core.materials.en1992 import (
    HARDENING,
    adjusted_age,
    expected_growth,
    humidity_cautions,
    lightweight_creep_factor,
    lightweight_modulus_factor,
    lightweight_shrinkage_factor,
    mean_strength,
    notional_size,
)
from prestress_core.materials.laws import Conditions, CreepLaw, ModulusLaw, ShrinkageLaw, elapsed

# The coefficients for basic and drying shrinkage, by cement: 32.5 N; 42.5 N; 42.5 R and stronger
_SHRINKAGE = {"slow": (800, 3, 0.013), "normal": (700, 4, 0.012), "rapid": (600, 6, 0.012)}


def creep_coefficient(age: Value, loading_age: Value, conditions: Conditions) -> Value:
    """Basic plus drying creep: Eqs. 5.1-63 to 5.1-71."""
    fcm, h = mean_strength(conditions), notional_size(conditions)
    t0, duration = adjusted_age(loading_age, conditions), elapsed(age, loading_age)
    basic = 1.8 / fcm**0.7 * np.log1p((30 / t0 + 0.035) ** 2 * duration)
    alpha = (35 / fcm) ** 0.5
    beta_h = min(1.5 * h + 250 * alpha, 1500 * alpha)
    humidity = (1 - conditions.humidity / 100) / (0.1 * h / 100) ** (1 / 3)
    growth = (duration / (beta_h + duration)) ** (1 / (2.3 + 3.5 / np.sqrt(t0)))
    drying = 412 / fcm**1.4 * humidity / (0.1 + t0**0.2) * growth
    return lightweight_creep_factor(conditions) * (basic + drying)


def basic_shrinkage(age: Value, alpha_bs: float, fcm: float) -> Value:
    """In millionths."""
    final = alpha_bs * (0.1 * fcm / (6 + 0.1 * fcm)) ** 2.5
    return final * -np.expm1(-0.2 * np.sqrt(elapsed(age)))


def drying_growth(age: Value, c: Conditions) -> Value:
    drying = elapsed(age, c.curing_days)
    return np.sqrt(drying / (0.035 * notional_size(c) ** 2 + drying))


def _growth(age: Value, c: Conditions) -> Value:
    return expected_growth(age, 0.20 if mean_strength(c) > 60 else HARDENING[c.cement], c)


class Modulus(ModulusLaw):
    """fib Model Code 2010, from strength"""

    law: Literal["mc2010"]
    by_maturity = "unless stated"

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        """Eqs. 5.1-21 and 5.1-57. Normal aggregate is taken as quartzite."""
        fcm, growth = mean_strength(conditions), _growth(age, conditions)
        e_ci = 21_500 * (fcm / 10) ** (1 / 3) * lightweight_modulus_factor(conditions)
        return e_ci * np.sqrt(growth) * MPA


class Creep(CreepLaw):
    """fib Model Code 2010"""

    law: Literal["mc2010"]
    by_maturity = "always"
    times_28_day_modulus = 1.0
    linear_until = 0.4  # Eq. 5.1-74

    def strength_at_loading(self, age: Value, conditions: Conditions) -> Value:
        return _growth(age, conditions) * mean_strength(conditions) * MPA

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        return creep_coefficient(age, loading_age, conditions)

    def cautions(self, conditions: Conditions) -> list[str]:
        return humidity_cautions("Model Code 2010", conditions)


class Shrinkage(ShrinkageLaw):
    """fib Model Code 2010"""

    law: Literal["mc2010"]

    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Basic plus drying shrinkage: Eqs. 5.1-75 to 5.1-83. Very damp concrete swells."""
        fcm, rh = mean_strength(conditions), conditions.humidity
        bs, ds1, ds2 = _SHRINKAGE[conditions.cement]
        basic, growth = basic_shrinkage(age, bs, fcm), drying_growth(age, conditions)
        swells = rh >= 99 * min((35 / fcm) ** 0.1, 1.0)
        humidity = -0.25 if swells else 1.55 * (1 - (rh / 100) ** 3)
        drying = (220 + 110 * ds1) * np.exp(-ds2 * fcm) * humidity * growth
        return 1e-6 * lightweight_shrinkage_factor(conditions) * (basic + drying)
