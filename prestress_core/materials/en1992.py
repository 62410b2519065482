"""EN 1992-1-1:2004, 3.1.2 to 3.1.4, 3.3.2, 11.3 and Annexes B and D, at 20 °C under load.

Second-hand, through XC and structuralcodes; 11.3.3 and Table 11.1 are recalled.
The code's formulas are in MPa and mm.
"""

from collections.abc import Callable
from typing import ClassVar, Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import Real, entry
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import HOURS_PER_DAY, MM, MPA, NUMBER, STRESS
from prestress_core.materials.aci209 import specified_strength
from prestress_core.materials.laws import (
    Conditions,
    CreepLaw,
    Interval,
    ModulusLaw,
    RelaxationLaw,
    ShrinkageLaw,
    SteelKind,
    Strand,
    elapsed,
    relaxation_test_field,
)

# By cement class S, N and R
HARDENING = {"slow": 0.38, "normal": 0.25, "rapid": 0.20}
_AGE_EXPONENT = {"slow": -1, "normal": 0, "rapid": 1}
_DRYING = {"slow": (3, 0.13), "normal": (4, 0.12), "rapid": (6, 0.11)}

# By relaxation class: the two constants of Eqs. 3.28 to 3.30, and the default 1000-hour loss
RELAXATION = {1: (5.39, 6.7, 8.0), 2: (0.66, 9.1, 2.5), 3: (1.98, 8.0, 4.0)}
CLASS_OF_KIND: dict[SteelKind, Literal[1, 2, 3]] = {
    "stress-relieved": 1,
    "low-relaxation": 2,
    "bar": 3,
}
FINAL_HOURS = 500_000.0
TANGENT_OVER_SECANT = 1.05
MARGIN = 8 * MPA  # fcm - fck
CONVERTED = 0.01  # MPa: a class's strength given in ksi is still of that class
LINEAR_CREEP_LIMIT = 0.45  # of the strength at loading: 3.1.4(4)
# kg/m³, oven-dry: the end of Table 11.1, and a normal concrete that weighs 2,300 with its steel
HEAVIEST_CLASS, LIGHTEST_NORMAL = 2000, 2150


def mean_strength(c: Conditions) -> float:
    """fcm in MPa, taking the specified strength as fck."""
    return float(_with_margin(c.strength / MPA))


def secant_modulus(fcm: Value, megapascal: Value = MPA) -> Value:
    """Table 3.1: Ecm in ksi, from fcm in MPa."""
    return 22_000 * (fcm / 10) ** 0.3 * megapascal


def is_lightweight(c: Conditions) -> bool:
    return c.oven_dry_density < LIGHTEST_NORMAL


def _faded(factor: float, c: Conditions) -> float:
    """Beyond the last density class a factor fades to 1, by our own rule, so that nothing jumps."""
    return float(np.interp(c.oven_dry_density, (HEAVIEST_CLASS, LIGHTEST_NORMAL), (factor, 1)))


def lightweight_modulus_factor(c: Conditions) -> float:
    """ηE of Eq. 11.2."""
    return _faded((min(c.oven_dry_density, HEAVIEST_CLASS) / 2200) ** 2, c)


def lightweight_strength_factor(c: Conditions) -> float:
    """η1 of Eq. 11.1."""
    return _faded(0.40 + 0.60 * min(c.oven_dry_density, HEAVIEST_CLASS) / 2200, c)


def _by_lightweight_class(c: Conditions, up_to_lc16: float, from_lc20: float) -> float:
    return _faded(float(np.interp(c.strength_in_mpa, (16, 20), (up_to_lc16, from_lc20))), c)


def lightweight_creep_factor(c: Conditions) -> float:
    """11.3.3(1): ηE times η2."""
    return lightweight_modulus_factor(c) * _by_lightweight_class(c, 1.3, 1.0)


def lightweight_shrinkage_factor(c: Conditions) -> float:
    """η3 of 11.3.3(2)."""
    return _by_lightweight_class(c, 1.5, 1.2)


def notional_size(c: Conditions) -> float:
    """h0 = 2 Ac / u, in mm."""
    return 2 * c.volume_to_surface / MM


def _with_margin(fck: Value) -> Value:
    return fck + 8


def strength_growth(age: Value, hardening: float, c: Conditions) -> Value:
    """βcc for a design strength, which takes no credit for steam of unknown temperature."""
    return expected_growth(age, hardening, c.by_stated_heat())


def expected_growth(
    age: Value,
    hardening: float,
    c: Conditions,
    mean_of: Callable[[Value], Value] = _with_margin,
    goes_on: bool = True,
) -> Value:
    """βcc of Eq. 3.2. A stated strength at transfer overrides the early growth, and the heat.

    `mean_of` gives the mean strength from the specified one; growth `goes_on` after 28 days.
    """

    def growth(at: Value) -> Value:
        at = np.asarray(at if goes_on else np.minimum(at, 28.0), float)
        return np.exp(hardening * (1 - np.sqrt(28 / at)))

    if c.stated_transfer_strength is None:
        return growth(c.maturity(age))
    last_test = max(28.0, c.transfer_age)
    tested = mean_of(specified_strength(age, c) / MPA) / mean_of(c.strength / MPA)
    return tested * growth(np.maximum(age, last_test)) / growth(last_test)


def characteristic_strength(age: Value, c: Conditions) -> Value:
    """fck(t) = fcm(t) - 8 MPa by 3.1.2(5) and Eq. 3.1, unless a strength at transfer is stated."""
    if c.stated_transfer_strength is not None:
        return specified_strength(age, c)
    growth = strength_growth(np.maximum(age, 1e-6), HARDENING[c.cement], c)
    return np.clip(growth * (c.strength + MARGIN) - MARGIN, 0.0, c.strength)


def mean_tensile_strength(fck: float) -> float:
    """fctm of Table 3.1, in MPa."""
    if fck <= 50 + CONVERTED:
        return float(0.30 * fck ** (2 / 3))
    return float(2.12 * np.log(1 + (fck + 8) / 10))


def tensile_strength(fck: float, c: Conditions) -> float:
    """fctm, or η1 fctm, in ksi."""
    return lightweight_strength_factor(c) * mean_tensile_strength(fck / MPA) * MPA


def adjusted_age(loading_age: Value, c: Conditions) -> Value:
    """Eqs. B.9 and B.10: the loading age, adjusted for temperature and then for the cement."""
    mature = c.maturity(loading_age)
    shift = (9 / (2 + mature**1.2) + 1) ** _AGE_EXPONENT[c.cement]
    return np.maximum(mature * shift, 0.5)


def _hours(days: Value) -> Value:
    return np.minimum(HOURS_PER_DAY * elapsed(days), FINAL_HOURS)


def _time_exponent(mu: Value) -> Value:
    return 0.75 * (1 - mu)


def relaxation_loss(
    hours: Value, stress: Value, strength: Value, steel_class: int, test_loss: Value
) -> Value:
    """Eqs. 3.28 to 3.30."""
    k1, k2, _ = RELAXATION[steel_class]
    mu = stress / strength
    return stress * k1 * test_loss * np.exp(k2 * mu) * 1e-5 * (hours / 1000) ** _time_exponent(mu)


def humidity_cautions(source: str, c: Conditions) -> list[str]:
    return [f"{source} covers humidities from 40 to 100 %"] if c.humidity < 40 else []


class Modulus(ModulusLaw):
    """EN 1992-1-1:2004, from strength"""

    law: Literal["en1992"]
    by_maturity = "unless stated"

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        """Table 3.1, Eq. 3.5 and 11.3.2. Normal aggregate is taken as quartzite."""
        growth = expected_growth(age, HARDENING[conditions.cement], conditions)
        e_cm = secant_modulus(growth * mean_strength(conditions))
        return lightweight_modulus_factor(conditions) * e_cm


class Creep(CreepLaw):
    """EN 1992-1-1:2004"""

    law: Literal["en1992"]
    by_maturity = "always"
    times_28_day_modulus = TANGENT_OVER_SECANT  # 3.1.4(2)
    linear_until = LINEAR_CREEP_LIMIT

    def strength_at_loading(self, age: Value, conditions: Conditions) -> Value:
        return characteristic_strength(age, conditions)

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """Eqs. B.1 to B.8."""
        fcm, h0, rh = mean_strength(conditions), notional_size(conditions), conditions.humidity
        alpha1, alpha2, alpha3 = (min(35 / fcm, 1.0) ** power for power in (0.7, 0.2, 0.5))
        humidity = (1 + (1 - rh / 100) / (0.1 * h0 ** (1 / 3)) * alpha1) * alpha2
        maturity = 1 / (0.1 + adjusted_age(loading_age, conditions) ** 0.2)
        beta_h = min(1.5 * (1 + (0.012 * rh) ** 18) * h0 + 250 * alpha3, 1500 * alpha3)
        duration = elapsed(age, loading_age)
        notional = humidity * 16.8 / fcm**0.5 * maturity * lightweight_creep_factor(conditions)
        return notional * (duration / (beta_h + duration)) ** 0.3

    def cautions(self, conditions: Conditions) -> list[str]:
        return humidity_cautions("EN 1992", conditions)


class Shrinkage(ShrinkageLaw):
    """EN 1992-1-1:2004"""

    law: Literal["en1992"]

    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Drying (Eqs. 3.9, 3.10, B.11, B.12) plus autogenous (Eqs. 3.11 to 3.13)."""
        fcm, h0 = mean_strength(conditions), notional_size(conditions)
        ds1, ds2 = _DRYING[conditions.cement]
        humidity = 1.55 * (1 - (conditions.humidity / 100) ** 3)
        basic = 0.85e-6 * (220 + 110 * ds1) * np.exp(-ds2 * fcm / 10) * humidity
        basic *= lightweight_shrinkage_factor(conditions)
        kh = np.interp(h0, (100, 200, 300, 500), (1.0, 0.85, 0.75, 0.70))
        drying = elapsed(age, conditions.curing_days)
        autogenous = 2.5e-6 * max(fcm - 18, 0.0) * -np.expm1(-0.2 * np.sqrt(elapsed(age)))
        return basic * kh * drying / (drying + 0.04 * h0**1.5) + autogenous


class Relaxation(RelaxationLaw):
    """EN 1992-1-1:2004"""

    reduction_source: ClassVar[str] = "EN 1992, Annex D"
    law: Literal["en1992"]
    steel_class: Literal[1, 2, 3] = entry(
        "Class",
        "1: ordinary strand. 2: low-relaxation strand. 3: hot-rolled bar.",
        default=2,
        words={1: "1: ordinary", 2: "2: low relaxation", 3: "3: hot-rolled bars"},
        varied_in=("sweep",),
    )
    test_loss: Real | None = relaxation_test_field(
        "At 0.7 of the strength. Empty: 8, 2.5 or 4 %, by class."
    )

    def rho_1000(self) -> float:
        return RELAXATION[self.steel_class][2] if self.test_loss is None else self.test_loss

    def loss(self, days: Value, stress: Value, strand: Strand) -> Value:
        return self._after(_hours(days), stress, strand)

    def reduced_loss(self, step: Interval, strand: Strand, w: Sheet) -> Value:
        tension, so_far = step.reduced_tension(strand, w), step.relaxed_term(w)
        return self.further_loss(tension, so_far, (step.start, step.end), strand, w)

    def further_loss(
        self, tension: Value, so_far: Value, days: tuple[Value, Value], strand: Strand, w: Sheet
    ) -> Value:
        """Annex D: go on from the time at which the present curve gives the loss so far."""
        rate = np.maximum(self._after(1000.0, plain(tension), strand), 1e-12)
        rate = w.given("L_{1000}", rate, STRESS, "Relaxation from that stress in 1000 hours")
        power = _time_exponent(tension / w.given("f_{pk}", strand.strength, STRESS))
        power = w.step("p", power, NUMBER, "Exponent of time")
        equivalent = w.step(
            "t_e", 1000 * (so_far / rate) ** (1 / power), NUMBER, "Equivalent hours"
        )
        hours = w.given(r"\Delta t", _hours(days[1]) - _hours(days[0]), NUMBER, "Hours in the step")
        return np.maximum(rate * ((equivalent + hours) / 1000) ** power - so_far, 0)

    def _after(self, hours: Value, stress: Value, strand: Strand) -> Value:
        return relaxation_loss(hours, stress, strand.strength, self.steel_class, self.rho_1000())

    def steel_kind(self) -> SteelKind:
        return next(kind for kind, number in CLASS_OF_KIND.items() if number == self.steel_class)
