"""The laws of Ghali, Sisodiya and Tadros 1974. Each reaches its ultimate value in 2,000 days."""

from typing import ClassVar, Literal

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.fields import Real, quantity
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
    creep_field,
    elapsed,
    shrinkage_field,
)


def _log_time(duration: Value) -> Value:
    return np.log1p(elapsed(duration))


def _past_ultimate(c: Conditions) -> list[str]:
    if c.final_age - c.active_age <= 2000:
        return []
    return ["the 1974 laws take 2,000 days as the end; after that they pass their ultimate values"]


class Modulus(ModulusLaw):
    """Ghali et al. 1974"""

    stated: ClassVar[bool] = True
    law: Literal["ghali1974"]
    value: Real = quantity(STRESS, "Modulus at 28 days", "Eq. 29 gives other ages from it.", gt=0)

    def modulus(self, age: Value, conditions: Conditions) -> Value:
        return self.value * np.sqrt(age / (0.875 * age + 3.5))


class Creep(CreepLaw):
    """Ghali et al. 1974"""

    law: Literal["ghali1974"]
    ultimate: Real = creep_field(
        "Creep coefficient", "φ of Eq. 10: after 2,000 days, loaded at 28."
    )

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        """Eq. 10."""
        return self.ultimate * 1.35 / (5 + np.sqrt(loading_age)) * _log_time(age - loading_age)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _past_ultimate(conditions)


class Shrinkage(ShrinkageLaw):
    """Ghali et al. 1974"""

    law: Literal["ghali1974"]
    ultimate: Real = shrinkage_field(
        "Ultimate shrinkage", "A strain, such as 225e-6, from casting to 2,000 days."
    )

    def strain(self, age: Value, conditions: Conditions) -> Value:
        """Eq. 31 is lost in the scan; this form reproduces the paper's results."""
        return self.ultimate * 0.1315 * _log_time(age)

    def cautions(self, conditions: Conditions) -> list[str]:
        return _past_ultimate(conditions)


class Relaxation(RelaxationLaw):
    """Ghali et al. 1974"""

    reduction_source: ClassVar[str] = "1974, Eq. 24"
    law: Literal["ghali1974"]
    ultimate: Real = quantity(
        STRESS, "Ultimate relaxation", "Loss of stress at constant length in 2,000 days.", ge=0
    )

    def loss(self, days: Value, stress: Value, strand: Strand) -> Value:
        """Eq. 30."""
        return self.ultimate * 0.1315 * _log_time(days) * np.ones_like(stress)

    def reduced_loss(self, step: Interval, strand: Strand, w: Sheet) -> Value:
        """Eq. 24, with its bracket kept between zero (Eq. 23) and one."""
        half = 0.5 * w.given("f_{su}", strand.strength, STRESS)
        margin = w.given("f_{pi}", step.tensioned, STRESS, "Stress when anchored") - half
        now = w.given("f_s", step.stress, STRESS, "Stress at mid-step")
        so_far = w.given(
            r"\sigma_{pr}", step.intrinsic_so_far, STRESS, "Intrinsic relaxation so far"
        )
        if np.any(slack := plain(margin) <= 0):
            margin = np.where(slack, np.inf, plain(margin))
        bracket = np.minimum(np.maximum((now + so_far - half) / margin, 0), 1)
        return step.intrinsic_term(w) * bracket**2
