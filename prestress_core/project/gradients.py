"""The `gradient` of `[checks]`: how the temperature varies through the depth."""

from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import AfterValidator

from prestress_core.base import limits
from prestress_core.base.fields import Flag, Point, Real, Spec, entry, optional, quantity
from prestress_core.base.units import NUMBER, SIZE, TEMPERATURE_CHANGE


def _share() -> Any:
    hint = "Of the gradient. Empty: 0.5 for LRFD's limits, 0.6 for Eurocode's, and otherwise 1."
    return optional(NUMBER, "Share with the live load", hint, within=(0, 1))


class AashtoGradient(Spec):
    """AASHTO LRFD"""

    kind: Literal["aashto"]
    zone: Literal[1, 2, 3, 4] = entry(
        "Solar zone", "From the map of Article 3.12.3. Zone 1 has the most sun."
    )
    asphalt: Flag = entry(
        "Asphalt overlay", "Cooling is then 0.2 of heating, in place of 0.3.", default=False
    )
    soffit: Real = quantity(
        TEMPERATURE_CHANGE,
        "Soffit warming T3",
        "None without a study of the site, and at most 5 °F (2.8 °C).",
        ge=0,
        default=0.0,
    )
    share: Real | None = _share()


class EurocodeGradient(Spec):
    """EN 1991-1-5"""

    kind: Literal["eurocode"]
    share: Real | None = _share()


def _from_the_top_down(points: tuple[Point, ...]) -> tuple[Point, ...]:
    if points and (len(points) < 2 or points[0][0] != 0):
        raise ValueError("give two points or more, starting at the top with a depth of 0")
    if any(lower[0] <= upper[0] for upper, lower in pairwise(points)):
        raise ValueError("put each point deeper than the one before it")
    return points


Points = Annotated[tuple[Point, ...], AfterValidator(_from_the_top_down)]


def _points(title: str, hint: str, **options: Any) -> Any:
    hint = f"Depths below the top, and temperatures. Below the last, it stays the same. {hint}"
    options |= {"max_length": limits.PROFILE_POINTS, "coordinates": ("Depth", "Temperature")}
    return quantity((SIZE, TEMPERATURE_CHANGE), title, hint, **options)


class UserGradient(Spec):
    """Your own points"""

    kind: Literal["points"]
    heating: Points = _points("Heating", "Warmer is positive.", min_length=1)
    cooling: Points = _points("Cooling", "Colder is negative. Empty: no cooling.", default=())
    share: Real | None = _share()


Gradient = AashtoGradient | EurocodeGradient | UserGradient
