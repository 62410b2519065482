"""What the checks find along the member, for drawing. Values are in core units."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.member.concrete import ConcretePart


@dataclass(frozen=True, eq=False)
class StressEnvelope:
    """One part in one condition, along its stations. It is NaN where the condition never holds."""

    condition: str
    part: ConcretePart
    top: Array  # [least or most, station]
    bottom: Array
    compression_limit: Array  # the tightest of the days checked
    tension_limit: Array | None

    @property
    def key(self) -> Hashable:
        return self.condition, self.part.name

    def joined(self, other: "StressEnvelope") -> "StressEnvelope":
        top, bottom = (
            np.array([np.fmin(one[0], two[0]), np.fmax(one[1], two[1])])
            for one, two in ((self.top, other.top), (self.bottom, other.bottom))
        )
        limits = self.tension_limit, other.tension_limit
        tension = None if limits[0] is None or limits[1] is None else np.fmin(limits[0], limits[1])
        compression = np.fmax(self.compression_limit, other.compression_limit)
        return StressEnvelope(self.condition, self.part, top, bottom, compression, tension)


@dataclass(frozen=True, eq=False)
class StrengthEnvelope:
    """[station], with sagging positive. It is NaN where nothing bends the member that way."""

    sense: int
    day: float  # of the resistance
    demand: Array
    resistance: Array

    @property
    def key(self) -> Hashable:
        return self.sense, self.day

    def joined(self, other: "StrengthEnvelope") -> "StrengthEnvelope":
        demand, resistance = np.fmax(
            (self.demand, self.resistance), (other.demand, other.resistance)
        )
        return replace(self, demand=demand, resistance=resistance)
