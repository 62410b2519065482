"""Sections as the codes' rules for shear see them: a web, and the steel that is in tension."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, Value, ratio
from prestress_core.checks.resistance import Resistance
from prestress_core.member.member import Member
from prestress_core.section.areas import compressed_matrix
from prestress_core.section.shapes import HollowCore

HAIR = 1e-6  # inches: a width is measured this far to each side of a corner
MOST_LEVELS = 128
# Of the depth: the web runs from the compression to the steel, and at least this far.
WEB_FROM, WEB_TO = 0.1, 0.8
SLAB_WIDTH, SLAB_SOLIDITY = 4.0, 0.4  # the least width over depth, and area over their product


def is_slab(member: Member) -> bool:
    """Whether it is hollow-core, or flat enough to share its load sideways, or said to be one."""

    def flat(outline: Array, area: float) -> bool:
        width, depth = np.ptp(outline, axis=0)
        return bool(width >= SLAB_WIDTH * depth - HAIR and area >= SLAB_SOLIDITY * width * depth)

    return all(
        isinstance(part.spec.shape, HollowCore)
        or flat(part.geometry.outline, part.geometry.gross.area)
        for part in member.girders
    )


def _cut(sides: Array, levels: Value) -> tuple[Array, Array]:
    """At each level: the width of all the concrete, and the number of pieces that it is in."""
    past = sides[..., 1] - np.asarray(levels)[..., None, None]
    crossing = np.diff(1.0 * (past > 0))[..., 0]
    share = ratio(past[..., 0], past[..., 0] - past[..., 1])
    offsets = sides[:, 0, 2] + share * (sides[:, 1, 2] - sides[:, 0, 2])
    return np.abs((crossing * offsets).sum(axis=-1)), np.abs(crossing).sum(axis=-1) / 2


def above(sides: Array, levels: Value) -> Array:
    """[..., 3]: the area above each level, and its first moments."""
    planes = np.stack(np.broadcast_arrays(-np.asarray(levels), 1.0, 0.0), axis=-1)
    sides = np.broadcast_to(
        sides, (*np.broadcast_shapes(sides.shape[:-3], planes.shape[:-1]), *sides.shape[-3:])
    )
    return compressed_matrix(sides, planes)[..., 0, :]


@dataclass(frozen=True, eq=False)
class Outline:
    """Of the sections that have the same parts. A level is a lever, so it grows downward."""

    girder: Array  # its sides
    levels: Array
    widths: Array
    webs: Array
    contact: float  # the width over which a deck rests on the girder
    halves: Array  # [upper or lower, layer]: the area in each half of the depth

    @classmethod
    def of(cls, sides: Array, is_girder: Mask, is_deck: Mask) -> "Outline":
        girder, deck = (sides[which].reshape(-1, 2, 3) for which in (is_girder, is_deck))
        corners = np.unique(girder[..., 1])
        if len(corners) > MOST_LEVELS:
            corners = np.linspace(corners[0], corners[-1], MOST_LEVELS)
        levels = np.sort(np.concatenate([corners[:-1] + HAIR, corners[1:] - HAIR]))
        widths, webs = _cut(girder, levels)
        contact = 0.0
        if len(deck):
            soffit = min(corners[0], deck[..., 1].max())
            contact = min(widths[0], float(_cut(deck, soffit - HAIR)[0]))
        every = sides[is_girder | is_deck][..., 1]
        upper, whole = above(sides, [[(every.min() + every.max()) / 2], [every.max() + 1]])[..., 0]
        return cls(girder, levels, widths, webs, contact, np.array([upper, whole - upper]))

    def least_width(self, one: Array, other: Array) -> Array:
        """Between two levels."""
        ends = np.sort([one, other], axis=0)
        inside = (ends[0, :, None] <= self.levels) & (self.levels <= ends[1, :, None])
        at_ends = np.interp(ends, self.levels, self.widths).min(axis=0)
        return np.asarray(np.minimum(at_ends, np.where(inside, self.widths, np.inf).min(axis=1)))


class ShearSection:
    """Sections that are bent one way. Arrays are [section], or for the steel [section, fibre]."""

    def __init__(self, resistance: Resistance, moment: Array) -> None:
        self.resistance, self.flexural = resistance, resistance.ultimate.section
        sections, sense = resistance.sections, self.flexural.sense
        self.sections, self.member, self.steel = sections, sections.member, sections.steel
        self.sense, self.moment = sense, moment  # the greatest factored one, in that sense
        self.h = self.flexural.height
        # A tendon below the soffit makes the web no deeper.
        self.depths = np.minimum(self.flexural.depths, self.h[:, None])
        self.is_girder = self.member.in_girder[sections.at] & (sections.part >= 0)
        self.is_girder |= (sections.part >= 0) & ~self.is_girder.any(axis=1, keepdims=True)
        self.is_deck = (sections.part >= 0) & ~self.is_girder
        self.in_tension = (self.depths > self.h[:, None] / 2 - HAIR) & (self.steel.area > 0)

    @cached_property
    def outlines(self) -> list[tuple[slice, Outline]]:
        """Each with the run of sections that have it."""
        sections = self.sections
        starts = [0, *(np.flatnonzero(np.abs(np.diff(sections.part, axis=0)).sum(axis=1)) + 1)]

        def outline(i: int) -> Outline:
            return sections.history.once(
                ("shear outline", sections.part[i].tobytes()),
                lambda: Outline.of(sections.sides[i], self.is_girder[i], self.is_deck[i]),
            )

        return [(slice(i, j), outline(i)) for i, j in zip(starts, [*starts[1:], None], strict=True)]

    def level(self, depth: Value) -> Array:
        """From [section] or [section, fibre]."""
        return np.asarray(self.sense * (depth.T + self.flexural.face).T)

    def of_girder(self, by_layer: Array) -> Array:
        """The least, where the girder is of several concretes."""
        return np.asarray(by_layer.min(axis=1, where=self.is_girder, initial=np.inf))

    def of_weaker(self, by_layer: Array) -> Array:
        """The least, of the girder and the deck."""
        return np.asarray(by_layer.min(axis=1, where=self.sections.part >= 0, initial=np.inf))

    def mean(self, values: Value, weights: Array) -> Array:
        return ratio((values * weights).sum(axis=1), weights.sum(axis=1))

    @cached_property
    def girder_matrix(self) -> Array:
        return np.asarray((self.sections.gross * self.is_girder[..., None, None]).sum(axis=1))

    @cached_property
    def effective(self) -> Array:
        """[section, fibre]: the stress after losses, as it is past the transfer length."""
        steel = self.steel
        return np.where(steel.sliding, steel.stress, ratio(steel.stress, steel.bond))

    @cached_property
    def transferred(self) -> Array:
        """[section, fibre]: the share of its prestress that a tendon has."""
        lengths, steel = self.resistance.development, self.steel
        by_code = np.minimum(lengths.bonded_length / lengths.transfer_length, steel.bond)
        return np.where(steel.sliding, 1.0, by_code) * steel.is_tendon

    @cached_property
    def prestress(self) -> Array:
        """[section, fibre]: the force in each tendon."""
        return np.asarray(self.steel.area * self.effective * self.transferred)

    @cached_property
    def developed(self) -> Array:
        """[section, fibre]: the area in tension, as far as its strength is developed."""
        lengths, steel = self.resistance.development, self.steel
        share = ratio(np.minimum(lengths.most, lengths.wanted), lengths.wanted, 1.0)
        area = self.flexural.sections.steel.area
        return np.asarray(area * self.in_tension * share * (steel.bonded | steel.sliding))

    @cached_property
    def pulls(self) -> Array:
        """[section, fibre]: the force of the steel in tension, at the flexural strength."""
        return np.asarray(self.resistance.ultimate.pulls.clip(0) * self.in_tension)

    @cached_property
    def d(self) -> Array:
        """The depth of that force; or with no such steel, half the depth."""
        return np.asarray(np.maximum(self.mean(self.depths, self.pulls), self.h / 2))

    @cached_property
    def b_w(self) -> Array:
        """The least width of all the webs together."""
        ends = self.level(WEB_FROM * self.h), self.level(np.maximum(self.d, WEB_TO * self.h))
        return np.concatenate([o.least_width(ends[0][at], ends[1][at]) for at, o in self.outlines])

    @cached_property
    def webs(self) -> Array:
        counts = [(at, o.webs[o.widths.argmin()]) for at, o in self.outlines]
        return np.concatenate([np.full(self.h[at].shape, count) for at, count in counts])

    @cached_property
    def contact(self) -> Array:
        return np.concatenate([np.full(self.h[at].shape, o.contact) for at, o in self.outlines])

    @cached_property
    def ducts(self) -> tuple[Array, Array, Array]:
        """[section, level]: the width at each duct, and ΣØ there of grouted and of open ducts.

        A tendon with no sideways position stands for a duct in each web.
        """
        tendons, steel = self.member.tendons, self.steel
        k: Indices = np.flatnonzero(
            ~tendons.pretensioned * steel.area[:, : len(tendons)].sum(axis=0)
        )
        if not len(k):
            return self.b_w[:, None], (none := np.zeros((len(self.h), 1))), none
        levels = steel.lever[:, k, 1]
        width, webs = np.empty((2, *levels.shape))
        for at, outline in self.outlines:
            width[at] = np.interp(levels[at], outline.levels, outline.widths, np.inf, np.inf)
            webs[at] = np.interp(levels[at], outline.levels, outline.webs).round()
        count = np.where([tendons.specs[i].x is None for i in k], np.maximum(webs, 1), 1)
        area = tendons.duct[self.sections.at][:, k] * (steel.area[:, k] > 0)
        diameter = np.sqrt(4 / np.pi * area / count)
        lines = list({line.tobytes(): i for i, line in enumerate(levels.T)}.values())
        beside = np.abs(levels[:, lines, None] - levels[:, None]) < diameter[:, None] / 2
        grouted, sliding = (
            (beside @ (count * diameter * which)[..., None])[..., 0]
            for which in (~steel.sliding[:, k], steel.sliding[:, k])
        )
        return np.maximum(width[:, lines], self.b_w[:, None]), grouted, sliding
