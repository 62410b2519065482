"""Sections as a method leaves them on some days: what is there, and the stress locked into it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.checks.sections.areas import sides_of
from prestress_core.history.history import History, one
from prestress_core.member.member import Member
from prestress_core.section.geometry import lever

VALUES_AT_ONCE = 40_000  # sections times their sides and fibres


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
        """[section, 3]"""
        return np.asarray((forces[:, None] @ self.lever)[:, 0])

    def matrix(self, areas: Array) -> Array:
        return np.asarray((self.lever * areas[..., None]).swapaxes(1, 2) @ self.lever)

    def around(self, planes: Array) -> Array:
        """The value at each fibre of its own concrete's plane, from [section, layer, 3]."""
        own = planes[np.arange(len(planes))[:, None], self.layer]
        return np.asarray(np.einsum("nfa,nfa->nf", own, self.lever))


@dataclass(frozen=True, eq=False)
class Sections:
    """Each is one station on one row of a history. Arrays are [section, layer] unless noted."""

    history: History
    rows: Indices
    at: Indices
    part: Indices  # -1 where no concrete acts
    modulus: Array
    stress: Array  # [section, layer, 3]
    steel: Fibres

    @classmethod
    def of(cls, history: History, rows: Value, at: Value, day: float | None = None) -> "Sections":
        """The concrete is as stiff as on `day`: by default, that of the first of the rows."""
        member = history.member
        rows, at = np.broadcast_arrays(np.atleast_1d(rows), at)
        part = parts_by_layer(member)[at]
        acts = np.array([*(p.phase for p in member.parts), 0])[part] <= history.phase[rows, None]
        part = np.where(acts, part, -1)
        modulus = member.moduli(history.day[rows[0]] if day is None else day)[at] * (part >= 0)
        stress = np.nan_to_num(history.stress[rows, at]) * (part >= 0)[..., None]
        steel = _fibres(history, rows, at, ratio(stress, modulus[..., None]))
        return cls(history, rows, at, part, modulus, stress, steel)

    @property
    def member(self) -> Member:
        return self.history.member

    def __len__(self) -> int:
        return len(self.at)

    def of_parts(self, values: Value, otherwise: Value = 0.0) -> Array:
        """From a value for each of the member's parts."""
        return np.asarray(np.array([*values, otherwise])[self.part])

    @cached_property
    def strain(self) -> Array:
        """[section, layer, 3]: the strain that would bring each concrete back to no stress."""
        return ratio(self.stress, self.modulus[..., None])

    @cached_property
    def strength(self) -> Array:
        """f'c, or less while the concrete is young."""
        days = self.history.day[self.rows, None]
        found = np.ones(self.part.shape)
        for number in np.unique(self.part[self.part >= 0]):
            part = self.member.parts[number]
            then = np.minimum(part.strength(days), part.concrete.strength)
            own = np.where(part.age(days) >= 28, part.concrete.strength, then)
            found = np.where(self.part == number, own, found)
        return found

    @cached_property
    def outlined(self) -> Mask:
        """False for a part that is known only by its properties."""
        return self.of_parts([not p.geometry.stated for p in self.member.parts], True) > 0

    @cached_property
    def sides(self) -> Array:
        """[section, layer, side, 2, 3]. A part with no outline has its envelope's."""
        parts, origin = self.member.parts, self.member.layout.origin
        here, index = np.unique(self.part, return_inverse=True)
        each = [
            sides_of(parts[i].geometry, origin) if i >= 0 else np.zeros((1, 2, 3)) for i in here
        ]
        table = np.empty((len(each), max(map(len, each)), 2, 3))
        for padded, own in zip(table, each, strict=True):
            padded[:], padded[: len(own)] = own[0, 0], own
        return np.asarray(table[index.reshape(self.part.shape)])

    def at_corners(self, planes: Array) -> Array:
        """[section, layer, corner], from [section, layer or 1, 3]. NaN with no concrete."""
        values = (self.sides[..., 0, :] @ planes[..., None])[..., 0]
        return np.where(self.part[..., None] >= 0, values, np.nan)

    @cached_property
    def gross(self) -> Array:
        """[section, layer, 3, 3]"""
        return np.asarray(self.member.gross[self.at] * (self.part >= 0)[..., None, None])

    @cached_property
    def stiffness(self) -> Array:
        """[section, 3, 3]: uncracked."""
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
        own = steel.area * steel.stress - steel.hole * steel.around(self.stress)
        return np.asarray(concrete + steel.resultant(own))

    @cached_property
    def sustained(self) -> Array:
        """[section, 3]: from loads and reactions. The moment is the one that results report."""
        history, member = self.history, self.member
        found = np.cumsum(member.applied, axis=0)[(history.phase[self.rows] - 1) // 2, self.at]
        if history.redundant is not None:
            reactions = history.redundant[self.rows].sum(axis=-1)
            found[:, 1] += (reactions * member.structure.moments[self.at]).sum(axis=1)
        return np.asarray(found)


def parts_by_layer(member: Member) -> Indices:
    """[station, layer], or -1."""
    found = np.full((len(member.stations), member.layers), -1)
    for number, part in enumerate(member.parts):
        found[part.at, part.layer] = number
    return found


def in_batches(member: Member, count: int) -> Iterator[slice]:
    """So that memory stays small, however many sections, corners and tendons there are."""
    corners = max(sum(map(len, (p.geometry.outline, *p.geometry.holes))) for p in member.parts)
    fibres = len(member.tendons) + sum(len(bar.fibres[1]) for bar in member.bars)
    size = max(VALUES_AT_ONCE // (member.layers * corners + fibres), 1)
    return (slice(start, start + size) for start in progress.over(range(0, count, size)))


def _tendon_stress(history: History, rows: Indices, at: Indices) -> Array:
    stress = np.zeros((len(at), len(history.member.tendons)))
    for row in np.unique(rows).tolist() if stress.size else ():
        own = at[rows == row]
        stretch = history.each_tendon("tendon_stress", one(row), slice(own.min(), own.max() + 1))
        stress[rows == row] = stretch[0, own - own.min()]
    return stress


def _tendon_columns(history: History, rows: Indices, at: Indices) -> dict[str, Array]:
    tendons, phase = history.member.tendons, history.phase[rows, None]
    present, grouted = tendons.present[at], phase >= tendons.grouted_phase
    acting = present & tendons.acting(phase)
    ducts = np.array([spec.core_duct for spec in tendons.specs])
    return {
        "lever": tendons.lever[at],
        "area": acting * tendons.area,
        "stress": np.where(acting, _tendon_stress(history, rows, at), 0.0),
        "bond": acting * grouted * tendons.developed[at],
        "sliding": acting & ~grouted,
        "hole": present * np.where(grouted, tendons.area, ducts),
        "host": tendons.host[at],
    }


def _bar_columns(
    history: History, rows: Indices, at: Indices, elastic: Array
) -> Iterator[dict[str, Array]]:
    """A method that ignores bars leaves them the concrete's elastic strain."""
    member = history.member
    phases, layers = np.array([(part.phase, part.layer) for part in member.parts]).T
    for bar in member.bars:
        (points, areas), host = bar.fibres, bar.host[at]
        arms = lever(points[:, 0], points[:, 1], member.layout.origin)
        there = ((host >= 0) & (history.phase[rows] >= phases[host]))[:, None] & (areas > 0)
        if history.with_bars:
            strain = np.nan_to_num(history.bar_strain(bar)[rows, at])
        else:
            strain = elastic[np.arange(len(at)), layers[host]]
        yield {
            "lever": np.broadcast_to(arms, (*there.shape, 3)),
            "area": there * areas,
            "stress": there * (bar.modulus * strain @ arms.T),
            "bond": 1.0 * there,
            "sliding": there & False,
            "hole": there * areas * bar.displaces,
            "host": np.broadcast_to(host[:, None], there.shape),
        }


def _fibres(history: History, rows: Indices, at: Indices, elastic: Array) -> Fibres:
    member, tendons, core = history.member, history.member.tendons, history.member.core
    groups = [_tendon_columns(history, rows, at), *_bar_columns(history, rows, at, elastic)]
    columns: dict[str, Value] = {k: np.concatenate([g[k] for g in groups], 1) for k in groups[0]}
    host, bars = columns.pop("host"), [bar for bar in member.bars for _ in bar.fibres[1]]
    facts = [(p.layer, p.phase, p.geometry.already_net) for p in member.parts]
    layer, phase, already_net = np.moveaxis(np.array(facts)[host], -1, 0)
    columns["hole"] = columns["hole"] * (phase <= history.phase[rows, None]) * (1 - already_net)
    of_bars = [core.steels[core.bars[bar.name].steel].strength for bar in bars]
    return Fibres(
        names=(*tendons.names, *(bar.name for bar in bars)),
        is_tendon=np.arange(host.shape[1]) < len(tendons),
        modulus=np.array([*tendons.modulus, *(bar.modulus for bar in bars)]),
        strength=np.array([*tendons.strength, *of_bars]),
        yields_at=np.array([*(strand.yield_strength for strand in tendons.strands), *of_bars]),
        layer=layer,
        **columns,
    )
