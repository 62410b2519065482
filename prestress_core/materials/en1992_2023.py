"""EN 1992-1-1:2023, 5.1.4, 5.1.5 and Annex B. Its formulas are in MPa and mm.

Second-hand, through a catalogue of its formulas; checked against Tables 5.2 and 5.3 as
structuralcodes has them. Slow, normal and rapid cement are its classes CS, CN and CR.
"""

from typing import Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import Real, quantity
from prestress_core.base.units import MPA, NUMBER
from prestress_core.materials import mc2010
from prestress_core.materials.en1992 import (
    TANGENT_OVER_SECANT,
    expected_growth,
    lightweight_modulus_factor,
    lightweight_shrinkage_factor,
    mean_strength,
)
from prestress_core.materials.laws import (
    Conditions,
    CreepLaw,
    ModulusLaw,
    ShrinkageLaw,
    strength_cautions,
)

SOURCE = "EN 1992-1-1:2023"
# s of the growth of strength, for weak, middling and strong concrete
_HARDENING = {"slow": (0.6, 0.5, 0.4), "normal": (0.5, 0.4, 0.3), "rapid": (0.3, 0.2, 0.1)}
_SHRINKAGE = {"slow": (800, 3), "normal": (700, 4), "rapid": (600, 6)}  # Table B.3: αbs and αds


def hardening(c: Conditions) -> float:
    """Table B.2. A class given in ksi to three figures, as 5.08 or 8.70, is still that class."""
    fck = round(c.strength / MPA, 1)
    return _HARDENING[c.cement][0 if fck <= 35 else 1 if fck < 60 else 2]


def _mean_strength_at(age: Value, c: Conditions) -> Value:
    """In MPa. The code's curve of growth ends at 28 days."""
    return expected_growth(age, hardening(c), c, goes_on=False) * mean_strength(c)


def humidity_factor(humidity: float, fcm: float) -> float:
    """βRH. Air that is damper than the concrete's own pores (Eq. B.32) makes it swell."""
    share = humidity / min(99 * (35 / fcm) ** 0.1, 99)
    if share <= 1:
        return float(1.55 * (1 - share**3))
    return float(1.55 * (1 - share**2) - (0.25 if humidity == 100 else 0.0))


def _concrete_cautions(c: Conditions) -> list[str]:
    return strength_cautions(SOURCE, c, 12, 100)


def _cautions(c: Conditions) -> list[str]:
    dry = [f"{SOURCE} covers humidities from 20 to 100 %"] if c.humidity < 20 else []
    return _concrete_cautions(c) + dry


class Modulus(ModulusLaw):
    """EN 1992-1-1:2023, from strength"""

    law: Literal["en1992-2023"]
    aggregate_factor: Real = quantity(
        NUMBER,
        "Aggregate factor kE",
        "9,500 for quartzite. It gives MPa from MPa, in either system of units.",
        within=(5000, 13_000),
        default=9500.0,
    )
    by_maturity = "unless stated"

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        """Eq. 5.1, with the strength at that age."""
        e_cm = self.aggregate_factor * _mean_strength_at(age, conditions) ** (1 / 3) * MPA
        return lightweight_modulus_factor(conditions) * e_cm

    def cautions(self, conditions: Conditions) -> list[str]:
        return _concrete_cautions(conditions)


class Creep(CreepLaw):
    """EN 1992-1-1:2023"""

    law: Literal["en1992-2023"]
    by_maturity = "always"
    times_28_day_modulus = TANGENT_OVER_SECANT
    linear_until = mc2010.Creep.linear_until

    def strength_at_loading(self, age: Value, conditions: Conditions) -> Value:
        return _mean_strength_at(age, conditions) * MPA

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """Eqs. B.5 to B.17 are those of Model Code 2010."""
        return mc2010.creep_coefficient(age, loading_age, conditions)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _cautions(conditions)


class Shrinkage(ShrinkageLaw):
    """EN 1992-1-1:2023"""

    law: Literal["en1992-2023"]

    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Eqs. B.23 to B.33, with both national factors at 1."""
        fcm, (bs, ds) = mean_strength(conditions), _SHRINKAGE[conditions.cement]
        notional = (220 + 110 * ds) * np.exp(-0.012 * fcm)
        drying = notional * humidity_factor(conditions.humidity, fcm)
        basic = mc2010.basic_shrinkage(age, bs, fcm)
        total = basic + drying * mc2010.drying_growth(age, conditions)
        return 1e-6 * lightweight_shrinkage_factor(conditions) * total

    def cautions(self, conditions: Conditions) -> list[str]:
        notes = _cautions(conditions)
        if conditions.humidity == 100:
            notes.append(f"our sources disagree on the swelling that {SOURCE} gives under water")
        return notes
