"""A concrete's own creep and shrinkage tests: the specimen, and what was read on it."""

from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from prestress_core.base import limits
from prestress_core.base.fields import Real, Spec, entry, quantity
from prestress_core.base.units import COMPLIANCE, DAYS, MICROSTRAIN, NUMBER, PERCENT, SIZE

Duration = Annotated[Real, Field(gt=0, le=limits.LAST_DAY)]
Coefficient = Annotated[Real, Field(ge=-20, le=20)]
Microstrain = Annotated[Real, Field(ge=-10_000, le=10_000)]
_readings = partial(quantity, max_length=limits.MEASUREMENTS)


def _age(title: str, hint: str, **options: Any) -> Any:
    return quantity(DAYS, title, hint, gt=0, le=limits.LAST_DAY, **options)


class Specimen(Spec):
    volume_to_surface: Real = quantity(
        SIZE,
        "Specimen's volume-to-surface ratio",
        "Over the faces that dry. A cylinder with sealed ends: a quarter of its diameter.",
        gt=0,
    )
    humidity: Real = quantity(
        PERCENT, "Humidity of the test", "The mean around the specimen.", within=(0, 100)
    )


class CreepTest(Specimen):
    """The creep law is scaled to it"""

    loading_age: Real = _age("Age at loading", "Of the specimen, from its casting.")
    drying_age: Real | None = _age(
        "Age when drying began",
        "Empty: when the member's curing ends, or at loading if that is sooner.",
        default=None,
    )
    referred_to: Literal["at loading", "at 28 days"] = entry(
        "Modulus of the coefficients",
        "A coefficient is the creep strain over the elastic strain at this modulus.",
        default="at loading",
    )
    coefficients: tuple[tuple[Duration, Coefficient], ...] = _readings(
        (DAYS, NUMBER),
        "Creep coefficients",
        "Days under load, and the coefficient then.",
        default=(),
        coordinates=("Time under load", "Creep coefficient"),
    )
    specific_creep: tuple[tuple[Duration, Real], ...] = _readings(
        (DAYS, COMPLIANCE),
        "Specific creep",
        "Days under load, and the creep strain for a unit stress, without the elastic strain.",
        default=(),
        coordinates=("Time under load", "Specific creep"),
    )

    @property
    def readings(self) -> tuple[tuple[float, float], ...]:
        return self.coefficients or self.specific_creep

    @model_validator(mode="after")
    def _one_kind_of_reading(self) -> Self:
        if bool(self.coefficients) == bool(self.specific_creep):
            raise ValueError("give the readings either as coefficients or as specific creep")
        if sum(value for _, value in self.readings) <= 0:
            raise ValueError("give creep as positive numbers")
        return self


class ShrinkageTest(Specimen):
    """The shrinkage law is scaled to it"""

    drying_age: Real = _age("Age when drying began", "The readings start from zero then.")
    readings: tuple[tuple[Duration, Microstrain], ...] = _readings(
        (DAYS, MICROSTRAIN),
        "Shrinkage",
        "Days of drying, and the shortening since it began.",
        min_length=1,
        coordinates=("Time of drying", "Shrinkage"),
    )

    @model_validator(mode="after")
    def _shortens(self) -> Self:
        if sum(value for _, value in self.readings) <= 0:
            raise ValueError("give shortening as positive numbers")
        return self
