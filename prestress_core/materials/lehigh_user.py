"""The user's own coefficients for the Lehigh regressions, as Stumpp 1983 proposes in Chapter 6.

What no material could have is refused here. `cautions.lehigh` questions the unlikely.
"""

from typing import Any, Self

from pydantic import model_validator

from prestress_core.base.fields import Real, Spec, quantity
from prestress_core.base.units import NUMBER, PERCENT, PERCENT_PER_STRESS
from prestress_core.materials.lehigh import ELASTIC

_DECADE = "for each tenfold increase of time"
LEAST_BEND = 0.001  # the root of Eq. 1a divides by A3


def _strain(title: str, hint: str, **options: Any) -> Any:
    return quantity(PERCENT, title, f"{hint} Shortening is positive.", **options)


def _per_stress(title: str, hint: str, **options: Any) -> Any:
    hint += " A value per MPa is 0.145 times that per ksi."
    return quantity(PERCENT_PER_STRESS, title, hint, **options)


def _of_steel(title: str, hint: str, **options: Any) -> Any:
    return quantity(NUMBER, title, f"{hint} The strain is in percent.", **options)


class UserConcrete(Spec):
    """Huang's Eq. 2a"""

    c1: Real = _per_stress("C1 elastic", "100 over the modulus.", gt=0)
    d1: Real = _strain("D1 shrinkage", "The constant term.")
    d2: Real = _strain("D2 shrinkage", f"What is added {_DECADE}.", ge=0)
    e1: Real = _strain("E1 creep", "The constant term that needs no stress.")
    e2: Real = _strain("E2 creep", f"What is added {_DECADE}, with no stress.")
    e3: Real = _per_stress("E3 creep", "The constant term that grows with stress.")
    e4: Real = _per_stress("E4 creep", f"What a unit stress adds {_DECADE}.", ge=0)

    @model_validator(mode="after")
    def _shortens_under_load(self) -> Self:
        if self.c1 + self.e3 <= 0:
            raise ValueError("C1 + E3 must be positive, or compression would stretch the concrete")
        return self


class UserSteel(Spec):
    """Huang's Eq. 1a"""

    a1: Real = _of_steel(
        "A1 elastic", "Stress over strength at no strain.", ge=-0.2, le=0.2, default=ELASTIC[0]
    )
    a2: Real = _of_steel("A2 elastic", "It multiplies the strain.", gt=0, default=ELASTIC[1])
    a3: Real = _of_steel(
        "A3 elastic", "It multiplies the strain squared.", le=-LEAST_BEND, default=ELASTIC[2]
    )
    b1: Real = _of_steel("B1 relaxation", "It multiplies the strain.")
    b2: Real = _of_steel("B2 relaxation", "It multiplies the strain and the logarithm of time.")
    b3: Real = _of_steel("B3 relaxation", "It multiplies the strain squared.")
    b4: Real = _of_steel(
        "B4 relaxation", "It multiplies the strain squared and the logarithm of time."
    )

    @model_validator(mode="after")
    def _reaches_its_strength(self) -> Self:
        if (peak := self.a1 - self.a2**2 / (4 * self.a3)) < 1:
            raise ValueError(
                f"A1, A2 and A3 give a curve that stops at {max(peak, 0):.0%} of the strength; "
                "check their sizes, which are for a strain in percent"
            )
        return self
