"""The age at 20 °C that a temperature history is worth.

Model Code 2010, Eq. 5.1-85, and EN 1992-1-1, Eq. B.10; second-hand, through structuralcodes.
"""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.units import HOURS_PER_DAY

History: TypeAlias = tuple[tuple[float, float], ...]  # from casting: hours, and °C during them
MOST_PERIODS = 100
DAY_OF_STEAM = 7.0  # days of normal curing, as PGSuper takes it for AASHTO LRFD
COLDEST, HOTTEST = -20.0, 95.0  # °C


def check_history(history: History) -> None:
    """Raises `ValueError` with the reason."""
    for number, (hours, celsius) in enumerate(history, 1):
        if hours <= 0:
            raise ValueError(f"period {number} must last more than 0 hours")
        if not COLDEST <= celsius <= HOTTEST:
            as_fahrenheit = f": {celsius:g} °F is {(celsius - 32) / 1.8:.3g} °C"
            raise ValueError(
                f"period {number} must be from {COLDEST:g} to {HOTTEST:g} °C, in either system of "
                f"units{as_fahrenheit if HOTTEST < celsius <= 212 else ''}"
            )


def rate_of_ageing(celsius: Value) -> Value:
    return np.exp(13.65 - 4000 / (273 + celsius))


def cautions(history: History, loading_age: float, used_by: Mapping[str, bool]) -> list[str]:
    """What the history does. `used_by` says whether each of a concrete's laws takes it in."""
    if not history:
        return []
    using, others = ([name for name, uses in used_by.items() if uses is it] for it in (True, False))
    if not using:
        return ["none of its laws uses the curing temperatures, which affect only strands"]
    notes = [
        f"by its curing temperatures, age {loading_age:.4g} counts as "
        f"{equivalent_age(loading_age, history):.3g} days for {' and '.join(using)}; they do not "
        f"change its {' or '.join(others)}"
    ]
    if any(not 0 <= celsius <= 80 for _, celsius in history):
        notes.append("the formula for maturity covers 0 to 80 °C")
    if days_of(history) > loading_age + 1 / HOURS_PER_DAY:
        notes.append("its curing temperatures go on under load, but it creeps as at 20 °C")
    return notes


def days_of(history: History) -> float:
    return sum(hours for hours, _ in history) / HOURS_PER_DAY


def equivalent_age(age: Value, history: History) -> Value:
    """After the history ends, a day counts as a day."""
    if not history:
        return age
    hours, celsius = np.array([(0.0, 20.0), *history]).T
    days = hours / HOURS_PER_DAY
    return age + np.interp(age, days.cumsum(), (days * (rate_of_ageing(celsius) - 1)).cumsum())
