"""What a gradient could add to each camber reading."""

from typing import NamedTuple

from prestress_core.base.arrays import Array
from prestress_core.checks.temperature.effects import gradient_effects
from prestress_core.project.settings import CamberReading
from prestress_core.results.history import History, find_row


class InTheSun(NamedTuple):
    reading: int  # its place among the project's measurements
    added: Array  # [case]: upward, in inches


def camber_in_the_sun(history: History) -> list[InTheSun]:
    """The history must have each reading's day and place. Raises as `gradient_effects` does."""
    member, found = history.member, []
    for number, reading in enumerate(member.core.measurements):
        if isinstance(reading, CamberReading):
            row = find_row(history.day, history.phase, reading.day, bool(reading.before))
            if row is None:
                continue
            effects = gradient_effects(history, row)
            at = None if reading.x is None else member.stations.find(reading.x)
            added = effects.camber if at is None else effects.deflection[:, at]
            found.append(InTheSun(number, added))
    return found
