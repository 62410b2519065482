"""Intrinsic relaxation and its reduction coefficient: Ghali and Treviño 1985."""

from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from prestress_core.base.arrays import Value, ratio
from prestress_core.base.fields import Real, entry, optional
from prestress_core.base.units import HOURS_PER_DAY, NUMBER
from prestress_core.materials.laws import (
    RelaxationLaw,
    SteelKind,
    Strand,
    elapsed,
    relaxation_test_field,
)

THRESHOLD = 0.4  # of the strength: steel does not relax below it
CEB_FIP_SHARE = 0.3  # of the total loss


def time_function(hours: Value) -> Value:
    """The share of the ultimate relaxation: Eqs. 4 to 6."""
    later = np.minimum(hours / 0.5e6, 1.0) ** 0.2
    return np.where(hours <= 1000, np.log1p(hours / 10) / 16, later)


def ultimate_per_eta(stress: Value, strength: Value) -> Value:
    """Eq. 3 without its coefficient."""
    return stress * np.maximum(stress / strength - THRESHOLD, 0.0) ** 2


def reduction_by_fit(stress_ratio: Value, omega: Value) -> Value:
    """Eq. 7."""
    return np.exp((-6.7 + 5.3 * stress_ratio) * omega)


def reduction_by_integral(stress_ratio: Value, omega: Value) -> Value:
    """Eq. A1, stopped where the stress falls to the threshold. Simpson's rule is exact for it."""
    margin = np.maximum(stress_ratio - THRESHOLD, 0.0)
    upper = np.minimum(ratio(margin, stress_ratio * omega, otherwise=1.0), 1.0)

    def integrand(xi: Value) -> Value:
        left = 1 - omega * xi
        return left * ratio(stress_ratio * left - THRESHOLD, margin) ** 2

    return upper / 6 * (integrand(0.0) + 4 * integrand(upper / 2) + integrand(upper))


def reduction_by_ceb_fip(stress_ratio: Value, loss: Value) -> Value:
    """CEB-FIP 1978, as the paper gives it: Eq. 3 at an initial stress less 0.3 of the total loss.

    `loss` is that from creep, shrinkage and relaxation, as a share of the initial stress.
    """
    lowered = stress_ratio * (1 - CEB_FIP_SHARE * loss)
    return ratio(ultimate_per_eta(lowered, 1.0), ultimate_per_eta(stress_ratio, 1.0))


class Relaxation(RelaxationLaw):
    """Ghali and Treviño 1985"""

    law: Literal["ghali-trevino"]
    kind: Literal["low-relaxation", "stress-relieved"] = entry(
        "Steel", "The paper's group 2 (η = 2/3) or group 1 (η = 1.5).", default="low-relaxation"
    )
    test_loss: Real | None = relaxation_test_field(
        "From the mill certificate, as a share of the initial stress. It then sets η."
    )
    test_ratio: Real | None = optional(
        NUMBER,
        "Initial stress in that test",
        "As a fraction of the tensile strength, often 0.7.",
        within=(0.5, 0.9),
    )

    @model_validator(mode="after")
    def _whole_test(self) -> Self:
        if (self.test_loss is None) != (self.test_ratio is None):
            raise ValueError("give both test_loss and test_ratio, or neither")
        return self

    def eta(self) -> float:
        if self.test_loss is None or self.test_ratio is None:
            return 1.5 if self.kind == "stress-relieved" else 2 / 3
        per_eta = ultimate_per_eta(1.0, 1 / self.test_ratio) * time_function(1000.0)
        return float(self.test_loss / 100 / per_eta)

    def loss(self, days: Value, stress: Value, strand: Strand) -> Value:
        ultimate = self.eta() * ultimate_per_eta(stress, strand.strength)
        return ultimate * time_function(HOURS_PER_DAY * elapsed(days))

    def steel_kind(self) -> SteelKind:
        return self.kind
