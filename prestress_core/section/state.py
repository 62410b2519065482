"""Sections on some days: what is there, and the stress that time has locked into it."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.base.sheet import Column
from prestress_core.base.units import Dimension


@dataclass(frozen=True, eq=False)
class Fibres:
    """The tendons, then the bars. Arrays are [section, fibre] unless noted."""

    names: tuple[str, ...]
    is_tendon: Mask  # [fibre]
    modulus: Array  # [fibre]
    strength: Array  # [fibre]: of a bar, its yield strength
    yields_at: Array  # [fibre]
    lever: Array  # [section, fibre, 3]
    area: Array  # zero where it is not at work
    stress: Array
    bond: Array  # the share of the concrete's strain that it follows: 0 if it slides
    sliding: Mask
    hole: Array  # the concrete that it, or its duct, takes away
    layer: Indices  # of the concrete around it

    @property
    def bonded(self) -> Mask:
        return np.asarray(self.bond * self.area > 0)

    def strains(self, plane: Array) -> Array:
        return np.asarray((self.lever @ plane[..., None])[..., 0])

    def resultant(self, forces: Array) -> Array:
        """[section, 3]: the force and moments of a force in each fibre."""
        return np.asarray((forces[:, None] @ self.lever)[:, 0])

    def matrix(self, areas: Array) -> Array:
        return np.asarray((self.lever * areas[..., None]).swapaxes(1, 2) @ self.lever)

    def around(self, planes: Array) -> Array:
        """The value at each fibre of its own concrete's plane, from [section, layer, 3]."""
        host = planes[np.arange(len(planes))[:, None], self.layer]
        return np.asarray(np.einsum("nfa,nfa->nf", host, self.lever))


@dataclass(frozen=True, eq=False)
class SectionState:
    """Several sections side by side. Arrays are [section, layer] unless noted."""

    names: tuple[str, ...]  # of all the parts
    part: Indices  # -1 where no concrete acts
    modulus: Array
    strength: Array  # f'c, or less while the concrete is young
    outlined: Mask  # False for a part that is known only by its properties
    sides: Array  # [section, layer, side, 2, 3]; a part with no outline has its envelope's
    gross: Array  # [section, layer, 3, 3]
    stress: Array  # [section, layer, 3]
    steel: Fibres
    sustained: Array  # [section, 3]: the forces from loads and reactions
    bends_sideways: bool
    # Where cracks stand open, `stress` runs on into them as a tension that is not there.
    released: Array  # [section, 3]: the resultant of that tension
    crept: Array  # [section, layer, 3]: the strain in the cracks, beyond that which it stands for

    def __len__(self) -> int:
        return len(self.part)

    def only(self, chosen: Mask) -> "SectionState":
        per_fibre = ("names", "is_tendon", "modulus", "strength", "yields_at")
        steel = {n: v if n in per_fibre else v[chosen] for n, v in vars(self.steel).items()}
        values = (getattr(self, field.name) for field in fields(SectionState))
        kept: list[Value] = [v[chosen] if isinstance(v, np.ndarray) else v for v in values]
        return replace(SectionState(*kept), steel=Fibres(**steel))

    def of_parts(self, values: Value, otherwise: Value = 0.0) -> Array:
        """Spreads a value for each of the member's parts over the sections' layers."""
        return np.asarray(np.array([*values, otherwise])[self.part])

    @cached_property
    def strain(self) -> Array:
        """[section, layer, 3]: the strain that would bring each concrete back to no stress."""
        return ratio(self.stress, self.modulus[..., None])

    def at_corners(self, planes: Array) -> Array:
        """[section, layer, corner], from [section, layer or 1, 3]. It is NaN with no concrete."""
        values = (self.sides[..., 0, :] @ planes[..., None])[..., 0]
        return np.where(self.part[..., None] >= 0, values, np.nan)

    @cached_property
    def stiffness(self) -> Array:
        """[section, 3, 3]: that of the uncracked, transformed section."""
        steel = self.steel
        around = np.take_along_axis(self.modulus, steel.layer, axis=1)
        concrete = np.einsum("nl,nlab->nab", self.modulus, self.gross)
        return np.asarray(
            concrete + steel.matrix(steel.modulus * steel.bond * steel.area - around * steel.hole)
        )

    @cached_property
    def forces(self) -> Array:
        """[section, 3]: the resultant of the stresses that are locked in."""
        steel = self.steel
        concrete = np.einsum("nlab,nlb->na", self.gross, self.stress)
        net = steel.area * steel.stress - steel.hole * steel.around(self.stress)
        return np.asarray(concrete + steel.resultant(net) - self.released)


class SteelTable:
    """Of one section: a row to each tendon or group of bars. A group gives its mean."""

    def __init__(self, steel: Fibres, which: Mask | None = None) -> None:
        areas = steel.area[0] * (True if which is None else which)
        items = list(zip(steel.names, steel.is_tendon, strict=True))
        rows = list(dict.fromkeys(item for item, area in zip(items, areas, strict=True) if area))
        belongs = np.array([[item == row for item in items] for row in rows])
        self.areas = belongs.reshape(len(rows), len(items)) * areas
        self.names = Column.of_names("Steel", [name for name, _ in rows])

    def total(self, title: str, dimension: Dimension, per_area: Value) -> Column:
        return Column(title, dimension, tuple(self._summed(per_area)))

    def mean(self, title: str, dimension: Dimension, values: Value) -> Column:
        return Column(title, dimension, tuple(ratio(self._summed(values), self.areas.sum(axis=1))))

    def _summed(self, values: Value) -> Array:
        return np.asarray((self.areas * np.where(self.areas > 0, values, 0.0)).sum(axis=1))
