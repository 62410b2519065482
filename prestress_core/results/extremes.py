"""The greatest and least stress in a pour. In sideways bending, top and bottom miss them."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import SIZE, STRESS, STRESS_GRADIENT
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.section.geometry import lever

Side: TypeAlias = Literal["tensile", "compressive"]
SIDES: tuple[Side, ...] = ("tensile", "compressive")


def on_centre_line(member: Member) -> str:
    """To follow the name of a top or bottom stress, where it varies across the width."""
    return ", centre line" if member.bends_sideways else ""


class Extreme(NamedTuple):
    pour: list[ConcretePart]
    side: Side

    @property
    def part(self) -> ConcretePart:
        return self.pour[0]

    @property
    def title(self) -> str:
        return f"Most {self.side} in {', '.join(part.name for part in self.pour)}"

    def stress(
        self, member: Member, planes: Array, w: Sheet, live: tuple[Array, float] | None = None
    ) -> float:
        """From planes [layer, 3]. `live` has those of a live load, and its factor for tension."""
        layers = np.concatenate([[p.layer] * len(p.geometry.corners) for p in self.pour])
        corners = np.concatenate([part.geometry.corners for part in self.pour])
        arms = lever(corners[:, 0], corners[:, 1], member.layout.origin)
        added = np.zeros(len(arms))
        if live:
            added = (arms * live[0][layers]).sum(axis=1)
            added = np.where(added > 0, live[1] * added, added)
        totals = (arms * planes[layers]).sum(axis=1) + added
        worst = totals.argmax() if self.side == "tensile" else totals.argmin()
        plane, arm = planes[layers[worst]], arms[worst]
        level = w.given(r"\sigma_0", plane[0], STRESS, "Stress at the reference point")
        down = w.given(r"\gamma", plane[1], STRESS_GRADIENT, "Its growth with depth")
        left = w.given(r"\gamma_x", plane[2], STRESS_GRADIENT, "Its growth to the left")
        stress = level + down * w.given("y", arm[1], SIZE) + left * w.given("x", arm[2], SIZE)
        if live:
            stress = stress + w.given(r"\sigma_{LL}", added[worst], STRESS, "From the live load")
        return float(plain(w.step(r"\sigma", stress, STRESS, self.title)))
