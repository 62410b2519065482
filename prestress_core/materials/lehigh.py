"""The Lehigh regressions: Huang 1975, Eqs. 1a and 2a, with Stumpp 1983, Tables 3 and 4.

Logarithms are base 10 and strains are in hundredths, as in both sources.
"""

from collections.abc import Callable
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import STRESS
from prestress_core.materials.laws import (
    Conditions,
    CreepLaw,
    Interval,
    ModulusLaw,
    RelaxationLaw,
    ShrinkageLaw,
    Strand,
    elapsed,
)


class ConcreteSet(NamedTuple):
    C1: Value
    D1: Value
    D2: Value
    E1: Value
    E2: Value
    E3: Value
    E4: Value


class SteelSet(NamedTuple):
    B1: Value
    B2: Value
    B3: Value
    B4: Value


# Huang prints the upper-bound E3 as -0.00060 and Stumpp as -0.00600; which is right is not settled.
CONCRETES = {
    "upper": ConcreteSet(0.02500, -0.00668, 0.02454, -0.01280, 0.00675, -0.00600, 0.01609),
    "lower": ConcreteSet(0.02105, -0.00066, 0.01500, -0.00664, -0.00331, -0.00371, 0.01409),
    "combined": ConcreteSet(0.02299, -0.00289, 0.02031, -0.01592, 0.00649, 0.00256, 0.01153),
}

N_TIMES_MODULUS = 5 * 4750  # ksi: Stumpp's Figure 3
# A1, A2 and A3. Stumpp prints A1 as -0.4229; this is Huang's value.
ELASTIC = (-0.04229, 1.21952, -0.17827)

# By kind, strand size and manufacturer
STEELS = {
    "stress-relieved": SteelSet(-0.05867, 0.00023, 0.11860, 0.04858),
    "stress-relieved 7/16": SteelSet(-0.05321, 0.00291, 0.11294, 0.03763),
    "stress-relieved 7/16 B": SteelSet(-0.05243, 0.00113, 0.11502, 0.05228),
    "stress-relieved 7/16 C": SteelSet(-0.04697, -0.01173, 0.10015, 0.05943),
    "stress-relieved 7/16 U": SteelSet(-0.06036, 0.00891, 0.12068, 0.02660),
    "stress-relieved 1/2": SteelSet(-0.07346, 0.00620, 0.13847, 0.04608),
    "stress-relieved 1/2 B": SteelSet(-0.06380, 0.00359, 0.12037, 0.05673),
    "stress-relieved 1/2 C": SteelSet(-0.07880, -0.00762, 0.14598, 0.05920),
    "stress-relieved 1/2 U": SteelSet(-0.06922, 0.00844, 0.13645, 0.04394),
    "low-relaxation": SteelSet(-0.01403, 0.00609, 0.03245, 0.01395),
    "low-relaxation 7/16": SteelSet(-0.00412, 0.00142, 0.02203, 0.01605),
    "low-relaxation 1/2": SteelSet(-0.02672, 0.01399, 0.04435, 0.00923),
}


def concrete_set(chosen: str | tuple[float, ...]) -> ConcreteSet:
    """From a published set's name, or the user's own values."""
    return CONCRETES[chosen] if isinstance(chosen, str) else ConcreteSet(*chosen)


def steel_sets(chosen: str | tuple[float, ...]) -> tuple[tuple[float, ...], SteelSet]:
    """The coefficients A, and B."""
    if isinstance(chosen, str):
        return ELASTIC, STEELS[chosen]
    return chosen[:3], SteelSet(*chosen[3:])


def log_time(days: Value) -> Value:
    return np.log10(days + 1)


def initial_strain(stress: Value, strength: Value, a: Value) -> Value:
    """The strain on the instantaneous curve, Eq. 1a without its B terms."""
    a1, a2, a3 = a
    return (np.sqrt(a2**2 - 4 * a3 * (a1 - stress / strength)) - a2) / (2 * a3)


def steel_polynomial(
    strength: Value, b: SteelSet, days: Value, a: Value
) -> tuple[Value, Value, Value]:
    """P1, P2 and P3 of Eq. A-2: stress = P1 + P2 strain + P3 strain²."""
    return (
        a[0] * strength,
        (a[1] - b.B1 - b.B2 * log_time(days)) * strength,
        (a[2] - b.B3 - b.B4 * log_time(days)) * strength,
    )


def relaxation(stress: Value, strength: Value, a: Value, b: SteelSet, days: Value) -> Value:
    """What Eq. 1a loses at constant length."""
    strain = initial_strain(stress, strength, a)
    p1, p2, p3 = steel_polynomial(strength, b, days, a)
    return stress - (p1 + p2 * strain + p3 * strain**2)


def unloaded_strain(c: ConcreteSet, drying_days: Value, loaded_days: Value) -> Value:
    """Q1 for a single stage: shrinkage, and the part of creep that needs no stress."""
    return c.D1 + c.D2 * log_time(drying_days) + c.E1 + c.E2 * log_time(loaded_days)


def compliance(c: ConcreteSet, loaded_days: Value) -> Value:
    """Q2: strain per ksi, elastic and creep together."""
    return c.C1 + c.E3 + c.E4 * log_time(loaded_days)


def _from_zero(regression: Callable[[Value], Value], days: Value) -> Value:
    """The regressions hold from one day on. As laws they must start at zero and stay positive."""
    first_day = log_time(np.minimum(elapsed(days), 1.0)) / log_time(1.0)
    return np.maximum(regression(np.maximum(days, 1.0)), 0.0) * first_day


class Modulus(ModulusLaw):
    """Lehigh (Huang)"""

    stated: ClassVar[bool] = True
    law: Literal["lehigh"]

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        return np.full(np.shape(age), 100 / concrete_set(conditions.lehigh).C1)


class Creep(CreepLaw):
    """Lehigh (Huang)"""

    law: Literal["lehigh"]

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        c = concrete_set(conditions.lehigh)
        return _from_zero(lambda days: compliance(c, days) / c.C1 - 1, age - loading_age)

    def reference_modulus(
        self, law: ModulusLaw, loading_age: Value, conditions: Conditions
    ) -> Value:
        return 100 / concrete_set(conditions.lehigh).C1


class Shrinkage(ShrinkageLaw):
    """Lehigh (Huang)"""

    law: Literal["lehigh"]

    def strain(self, age: Value, conditions: Conditions) -> Value:
        c = concrete_set(conditions.lehigh)
        drying = age - conditions.curing_days
        return _from_zero(lambda days: unloaded_strain(c, days, days) / 100, drying)


class Relaxation(RelaxationLaw):
    """Lehigh (Huang)"""

    reduction_source: ClassVar[str] = "Huang, Eq. 1a"
    law: Literal["lehigh"]

    def reduced_loss(self, step: Interval, strand: Strand, w: Sheet) -> Value:
        """Eq. 1a gives stress from the present strain and time, so shortening undoes relaxation."""
        total = self.loss(step.end, plain(step.reduced_tension(strand, w, at_end=True)), strand)
        total = w.given("L_r(t_2)", total, STRESS, "Relaxation from that stress, by then")
        return total - step.relaxed_term(w)

    def loss(self, days: Value, stress: Value, strand: Strand) -> Value:
        a, b = steel_sets(strand.lehigh)
        return _from_zero(lambda after: relaxation(stress, strand.strength, a, b, after), days)
