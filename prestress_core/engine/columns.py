"""The last axis of the engine's arrays: the causes of loss, which superpose, or variations."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Value, weighted_sum
from prestress_core.member.member import Member


@dataclass(frozen=True)
class Columns:
    """How much of each action goes to each column."""

    forces: Array
    shrinkage: Array
    deck_shrinkage: Array
    relaxation: Array
    creep_scale: Array | None = None  # given only for variations
    cracking: Value = None  # what cracks add to the redundants, once there are any

    def __len__(self) -> int:
        return len(self.forces)

    @property
    def are_causes(self) -> bool:
        return self.creep_scale is None

    def total(self, array: Array) -> Array:
        """The whole effect: the sum over causes, or each variation as it is."""
        return weighted_sum(array, self._ones) if self.are_causes else array

    def with_cracking(self) -> "Columns":
        """Causes gain a last column. Variations keep theirs."""
        if not self.are_causes:
            return replace(self, cracking=self._ones)
        causes = self.forces, self.shrinkage, self.deck_shrinkage, self.relaxation
        forces, shrinkage, deck, relaxation = (np.append(cause, 0.0) for cause in causes)
        return Columns(forces, shrinkage, deck, relaxation, None, np.eye(len(self) + 1)[-1])

    @cached_property
    def _ones(self) -> Array:
        return np.ones(len(self))


def cause_columns(member: Member) -> Columns:
    """Forces (with their creep), shrinkage, relaxation, and a deck's shrinkage if there is one."""
    unit = np.eye(4 if member.decks else 3)
    return Columns(unit[0], unit[1], unit[-1], unit[2])
