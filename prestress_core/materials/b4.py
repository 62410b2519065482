"""RILEM's Model B4 (TC-242-MDC, 2015), from the mix; or B4s, from the strength, without one.

Second-hand, through creep_cal and K. Zdanowicz's scripts. It is in MPa, mm and kg/m³, and is used
for a slab in air at 20 °C, with no admixtures and an unknown aggregate. Normal, rapid and slow
cement are its types R, RS and SL.

B4 gives one compliance, J = q1 + C0 + Cd, and leaves its user to say how much of it is elastic.
"""

from typing import Literal, NamedTuple

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.units import CONTENT, MM, MPA
from prestress_core.materials.aci209 import specified_strength
from prestress_core.materials.en1992 import mean_strength, notional_size
from prestress_core.materials.laws import (
    Conditions,
    CreepLaw,
    ModulusLaw,
    ShrinkageLaw,
    elapsed,
    strength_cautions,
)

SOURCE = "B4"
INSTANT = 0.001  # days: what happens within it is taken as elastic, as in a test of the modulus
DAMPEST = 0.98  # drying creep has a pole just above it
ODD_MODULUS = 0.15  # the share by which B4's modulus may differ from ACI's without a note

# Each table is by cement. p1 and p5H:
_COMPLIANCE = {"normal": (0.70, 8.0), "rapid": (0.60, 1.0), "slow": (0.80, 8.0)}
# B4: p2 and p5; τcem with its powers of w/c and c; εcem with its power of w/c; εau, τau and rα
_CREEP_BY_MIX = {"normal": (58.6, 0.777), "rapid": (17.4, 0.0946), "slow": (40.5, 0.496)}
_TIME_BY_MIX = {
    "normal": (0.016, -0.06, -0.1),
    "rapid": (0.08, -2.4, -2.7),
    "slow": (0.01, 3.55, 3.8),
}
_DRYING_BY_MIX = {"normal": (360e-6, 1.1), "rapid": (860e-6, -0.27), "slow": (410e-6, 1.0)}
_AUTOGENOUS_BY_MIX = {"normal": (210e-6, 1, 1.0), "rapid": (-84e-6, 41, 1.4), "slow": (0.0, 1, 1.0)}
# B4s: s2 and s5; τs and εs, each with its power of the strength
_CREEP_BY_STRENGTH = {"normal": (14.2, 1.54), "rapid": (29.9, 0.0418), "slow": (11.2, 0.150)}
_TIME_BY_STRENGTH = {"normal": (0.027, 0.21), "rapid": (0.027, 1.55), "slow": (0.032, -1.84)}
_DRYING_BY_STRENGTH = {"normal": (590e-6, -0.51), "rapid": (830e-6, -0.84), "slow": (640e-6, -0.69)}


class Mix(NamedTuple):
    cement: float  # kg/m³
    water: float  # over the cement, by weight
    aggregate: float


class Autogenous(NamedTuple):
    final: float
    half_time: float
    alpha: float
    power: float

    def at(self, age: Value) -> Value:
        """Eq. 24, arranged to be zero at casting."""
        grown = elapsed(age) ** self.alpha
        return self.final * (grown / (grown + self.half_time**self.alpha)) ** -self.power


class Parameters(NamedTuple):
    """What B4 finds from the mix, and B4s from the strength. Compliances are in 10⁻⁶ per MPa."""

    q2: float
    q3: float
    q4: float
    p5: float  # q5, before its factor for shrinkage
    tau_0: float  # days per mm²
    epsilon_0: float
    autogenous: Autogenous


def mix_of(c: Conditions) -> Mix | None:
    if c.cement_content and c.water_cement_ratio and c.aggregate_cement_ratio:
        cement = CONTENT.from_core(c.cement_content, "si")
        return Mix(cement, c.water_cement_ratio, c.aggregate_cement_ratio)
    return None


def _by_mix(mix: Mix, kind: str) -> Parameters:
    a, w, c = mix.aggregate / 6, mix.water / 0.38, 6.5 * mix.cement / 2350
    p2, p5 = _CREEP_BY_MIX[kind]
    tau, tau_w, tau_c = _TIME_BY_MIX[kind]
    epsilon, epsilon_w = _DRYING_BY_MIX[kind]
    final, half_time, alpha = _AUTOGENOUS_BY_MIX[kind]
    q2 = p2 * w**3
    return Parameters(
        q2=q2,
        q3=0.0393 * q2 * a**-1.1 * w**0.4,
        q4=3.4 * a**-0.9 * w**2.45,
        p5=p5 / a * w**0.78,
        tau_0=tau * a**-0.33 * w**tau_w * c**tau_c,
        epsilon_0=epsilon * a**-0.8 * w**epsilon_w * c**0.11,
        autogenous=Autogenous(final * a**-0.75 * w**-3.5, half_time * w**3, alpha * w, -4.5),
    )


def _by_strength(fcm: float, kind: str) -> Parameters:
    f = fcm / 40
    s2, s5 = _CREEP_BY_STRENGTH[kind]
    tau, tau_f = _TIME_BY_STRENGTH[kind]
    epsilon, epsilon_f = _DRYING_BY_STRENGTH[kind]
    q2 = s2 * f**-1.58
    return Parameters(
        q2=q2,
        q3=0.976 * q2 * f**-1.61,
        q4=4.0 * f**-1.16,
        p5=s5 * f**-0.45,
        tau_0=tau * f**tau_f,
        epsilon_0=epsilon * f**epsilon_f,
        autogenous=Autogenous(78.2e-6 * f**1.03, 2.26 * f**0.27, 1.73, -1.73),
    )


def parameters(c: Conditions) -> Parameters:
    mix = mix_of(c)
    return _by_mix(mix, c.cement) if mix else _by_strength(mean_strength(c), c.cement)


def aci_modulus(fcm: Value) -> Value:
    """E28, in MPa."""
    return 4734 * np.sqrt(fcm)


def _stiffening(age: float) -> float:
    """Eq. 19: E(t) over E28."""
    return float(np.sqrt(age / (4 + 6 / 7 * age)))


def _half_time(c: Conditions) -> float:
    """τsh, Eq. 21."""
    return parameters(c).tau_0 * notional_size(c) ** 2


def _dried(age: Value, c: Conditions) -> Value:
    """S, Eq. 15."""
    return np.tanh(np.sqrt(elapsed(age, c.curing_days) / _half_time(c)))


def _final_drying(h: float, c: Conditions) -> float:
    """kh times εsh∞, Eqs. 17 and 20."""
    kh = 1 - h**3 if h <= DAMPEST else 12.94 * (1 - h) - 0.2
    ageing = _stiffening(607) / _stiffening(c.curing_days + _half_time(c))
    return kh * parameters(c).epsilon_0 * ageing


def drying_shrinkage(age: Value, c: Conditions) -> Value:
    return _final_drying(c.humidity / 100, c) * _dried(age, c)


def asymptotic_compliance(c: Conditions) -> float:
    """q1, Eq. 28."""
    return float(1e6 * _COMPLIANCE[c.cement][0] / aci_modulus(mean_strength(c)))


def basic_creep(days: Value, loading_age: Value, c: Conditions) -> Value:
    """C0, Eqs. 31 to 35, after some days under load."""
    p, t0 = parameters(c), np.asarray(c.maturity(loading_age), float)
    log_power = np.log1p(days**0.1)
    final = 1 / (0.086 * t0 ** (2 / 9) + 1.21 * t0 ** (4 / 9))
    z, r = log_power / np.sqrt(t0), 1.7 * t0**0.12 + 8
    q = final * (1 + (final / z) ** r) ** (-1 / r)
    return p.q2 * q + p.q3 * log_power + p.q4 * np.log1p(days / t0)


def drying_creep(age: Value, loading_age: Value, c: Conditions) -> Value:
    """Cd, Eqs. 36 to 38."""
    h, p5h = c.humidity / 100, _COMPLIANCE[c.cement][1]
    q5 = parameters(c).p5 * _final_drying(min(h, DAMPEST), c) ** -0.85
    now, then = (np.exp(-p5h * (1 - (1 - h) * _dried(at, c))) for at in (age, loading_age))
    return q5 * np.sqrt(np.maximum(now - then, 0.0))


def elastic_compliance(age: Value, c: Conditions) -> Value:
    return asymptotic_compliance(c) + basic_creep(INSTANT, age, c)


def static_modulus(age: Value, c: Conditions) -> Value:
    """In ksi."""
    return 1e6 * MPA / elastic_compliance(age, c)


def _mix_cautions(c: Conditions) -> list[str]:
    if (mix := mix_of(c)) is None:
        needed = {
            "cement content": c.cement_content,
            "water-cement ratio": c.water_cement_ratio,
            "aggregate-cement ratio": c.aggregate_cement_ratio,
        }
        missing = ", ".join(name for name, value in needed.items() if not value)
        return [f"{SOURCE} works from the strength alone, as B4s, as the mix lacks: {missing}"]
    usual_cement = 199.5 < mix.cement < 1500.5
    ranges = {
        "cement contents from 200 to 1,500 kg/m³ (337 to 2,528 lb/yd³)": usual_cement,
        "water-cement ratios from 0.22 to 0.87": 0.22 <= mix.water <= 0.87,
        "aggregate-cement ratios from 1 to 13.2": 1 <= mix.aggregate <= 13.2,
    }
    return [f"{SOURCE} covers {text}" for text, within in ranges.items() if not within]


def _cautions(c: Conditions) -> list[str]:
    notes = _mix_cautions(c) + strength_cautions(SOURCE, c, 7, 62)  # a mean of 15 to 70 MPa
    heated = c.curing == "steam" or any(not 20 <= celsius <= 30 for _, celsius in c.temperatures)
    size, youngest = round(c.volume_to_surface / MM, 2), min(c.curing_days, c.active_age)
    outside = {
        "covers volume-to-surface ratios from 12 to 120 mm (0.47 to 4.7 in)": not 12 <= size <= 120,
        "is for concrete that is a day old before it dries or is loaded": youngest < 1,
        "covers curing at 20 to 30 °C": heated,
        "is for normal-weight concrete": c.lightweight,
        "has a published check for normal cement only": c.cement != "normal",
    }
    return notes + [f"{SOURCE} {text}" for text, applies in outside.items() if applies]


class Modulus(ModulusLaw):
    """RILEM B4, from its compliance"""

    law: Literal["b4"]
    by_maturity = "always"

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        return static_modulus(age, conditions)

    def cautions(self, conditions: Conditions) -> list[str]:
        c, notes = conditions, _cautions(conditions)
        fcm = specified_strength(c.transfer_age, c) / MPA + 8
        share = float(static_modulus(c.transfer_age, c) / MPA / aci_modulus(fcm))
        if abs(share - 1) > ODD_MODULUS:
            notes.append(
                f"{SOURCE} takes no account of the strength at transfer, and its modulus then is "
                f"{share:.0%} of what ACI's formula gives; another modulus law may fit better"
            )
        return notes


class Creep(CreepLaw):
    """RILEM B4"""

    law: Literal["b4"]
    by_maturity = "always"

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """The compliance beyond the elastic, over the elastic."""
        c, days = conditions, np.maximum(age - loading_age, INSTANT)
        basic = basic_creep(days, loading_age, c) - basic_creep(INSTANT, loading_age, c)
        creep = np.where(days > INSTANT, basic, 0.0) + drying_creep(age, loading_age, c)
        return creep / elastic_compliance(loading_age, c)

    def reference_modulus(
        self, law: ModulusLaw, loading_age: Value, conditions: Conditions
    ) -> Value:
        """Its own, so that the creep strain is B4's under any modulus law."""
        return static_modulus(loading_age, conditions)

    def cautions(self, conditions: Conditions) -> list[str]:
        notes = _cautions(conditions)
        if conditions.humidity > 100 * DAMPEST:
            notes.append(f"the drying creep of {SOURCE} is scaled as at 98 % humidity, its limit")
        return notes

    def cautions_beside(self, modulus: ModulusLaw) -> list[str]:
        if isinstance(modulus, Modulus):
            return []
        return [
            f"its creep strain is {SOURCE}'s but its elastic strain is another law's, so their sum "
            f"is not {SOURCE}'s compliance"
        ]


class Shrinkage(ShrinkageLaw):
    """RILEM B4"""

    law: Literal["b4"]

    def strain(self, age: Value, conditions: Conditions) -> Value:
        return drying_shrinkage(age, conditions) + parameters(conditions).autogenous.at(age)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _cautions(conditions)
