"""Sections as a method leaves them on some days, and the face that a moment would crack."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array, Indices, Value, pieces, ratio
from prestress_core.base.errors import named
from prestress_core.base.sheet import Sheet, Term
from prestress_core.base.units import MOMENT, SECTION_MODULUS, STRESS
from prestress_core.history.history import History, one
from prestress_core.member.member import Member
from prestress_core.member.schedule import phase_during, stage_of
from prestress_core.member.service import MATURE_AGE
from prestress_core.member.steel import NEVER
from prestress_core.section.areas import sides_of
from prestress_core.section.geometry import lever
from prestress_core.section.state import Fibres, SectionState
from prestress_core.section.ultimate import FlexuralSection

VALUES_AT_ONCE = 40_000  # sections times their sides and fibres


@dataclass(frozen=True, eq=False)
class Sections(SectionState):
    """Each section is one station on one row of a history."""

    history: History
    rows: Indices
    at: Indices

    @classmethod
    def of(cls, history: History, rows: Value, at: Value, day: float | None = None) -> "Sections":
        """As if uncracked, and as stiff as on `day`: by default, that of the first of the rows."""
        member = history.member
        rows, at = np.broadcast_arrays(np.atleast_1d(rows), at)
        part = member.part_at[at]
        acts = np.array([*(p.phase for p in member.parts), 0])[part] <= history.phase[rows, None]
        part = np.where(acts, part, -1)
        modulus = member.moduli(history.day[rows[0]] if day is None else day)[at] * (part >= 0)
        stress = np.nan_to_num(history.stress[rows, at]) * (part >= 0)[..., None]
        return cls(
            names=tuple(member.layout.names),
            part=part,
            modulus=modulus,
            strength=_strengths(member, part, history.day[rows, None]),
            outlined=np.array([*(not p.geometry.stated for p in member.parts), True])[part],
            sides=_sides(member, part),
            gross=member.gross[at] * (part >= 0)[..., None, None],
            stress=stress,
            steel=_fibres(history.uncracked, rows, at, ratio(stress, modulus[..., None])),
            sustained=_sustained_forces(history, rows, at),
            bends_sideways=member.bends_sideways,
            released=np.zeros((len(at), 3)),
            crept=np.zeros(stress.shape),
            history=history,
            rows=rows,
            at=at,
        )

    @property
    def member(self) -> Member:
        return self.history.member

    @cached_property
    def at_cracks(self) -> "Sections":
        """At a crack, where permanent loads hold one open."""
        history, where = self.history, (self.rows, self.at)
        if history.cracks is None or not (cracked := history.cracks.cracked[where]).any():
            return self
        steel = _fibres(history, self.rows, self.at, self.strain)
        whole = replace(self, stress=history.cracks.stress[where], steel=steel)
        is_open = cracked & (whole.at_corners(whole.stress) > 0).any(axis=2)
        crept = (history.cracks.opening[where] - whole.strain) * is_open[..., None]
        released = (whole.forces - self.forces) * is_open.any(axis=1, keepdims=True)
        return replace(whole, released=released, crept=crept)


def _strengths(member: Member, parts: Indices, days: Array) -> Array:
    strengths = np.ones(parts.shape)
    for number in np.unique(parts[parts >= 0]):
        part = member.parts[number]
        so_far = np.minimum(part.strength(days), part.concrete.strength)
        strength = np.where(part.age(days) >= MATURE_AGE, part.concrete.strength, so_far)
        strengths = np.where(parts == number, strength, strengths)
    return strengths


def _sides(member: Member, parts: Indices) -> Array:
    """Outlines with fewer sides are padded with sides of no length."""
    here, index = np.unique(parts, return_inverse=True)
    outlines = [
        sides_of(member.parts[i].geometry, member.layout.origin) if i >= 0 else np.zeros((1, 2, 3))
        for i in here
    ]
    table = np.empty((len(outlines), max(map(len, outlines)), 2, 3))
    for padded, sides in zip(table, outlines, strict=True):
        padded[:], padded[: len(sides)] = sides[0, 0], sides
    return np.asarray(table[index.reshape(parts.shape)])


def _sustained_forces(history: History, rows: Indices, at: Indices) -> Array:
    """The moment among them is the one that results report."""
    member = history.member
    forces = np.cumsum(member.applied, axis=0)[stage_of(history.phase[rows]), at]
    if history.redundant is not None:
        reactions = history.redundant[rows].sum(axis=-1)
        forces[:, 1] += (reactions * member.structure.moments[at]).sum(axis=1)
    return np.asarray(forces)


def in_batches(member: Member, count: int) -> Iterator[slice]:
    """So that memory stays small, however many sections, corners and tendons there are."""
    corners = max(sum(map(len, (p.geometry.outline, *p.geometry.holes))) for p in member.parts)
    fibres = len(member.tendons) + sum(len(bar.fibres[1]) for bar in member.bars)
    return progress.over(pieces(range(count), member.layers * corners + fibres, VALUES_AT_ONCE))


def _tendon_stress(history: History, rows: Indices, at: Indices) -> Array:
    stress = np.zeros((len(at), len(history.member.tendons)))
    for row in np.unique(rows).tolist() if stress.size else ():
        stations = at[rows == row]
        stretch = history.each_tendon(
            "tendon_stress", one(row), slice(stations.min(), stations.max() + 1)
        )
        stress[rows == row] = stretch[0, stations - stations.min()]
    return stress


def _tendon_columns(history: History, rows: Indices, at: Indices) -> dict[str, Array]:
    tendons, phase = history.member.tendons, history.phase[rows, None]
    present, grouted = tendons.present[at], phase >= tendons.grouted_phase
    acting = present & tendons.acting(phase)
    return {
        "lever": tendons.lever[at],
        "area": acting * tendons.area_in(phase, at),
        "stress": np.where(acting, _tendon_stress(history, rows, at), 0.0),
        "bond": acting * grouted * tendons.developed[at],
        "sliding": acting & ~grouted,
        "hole": present * np.where(grouted, tendons.area, tendons.duct[at]),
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


class TensionFace(NamedTuple):
    """Arrays are [section]. Moments are positive in the sense that cracks it."""

    rupture: Array  # by the code
    prestress: Array  # its compression, from the effective prestress alone
    section_modulus: Array
    bare_modulus: Array  # before a deck acts
    bare_moment: Array  # what the bare girder carried

    def terms(self, w: Sheet) -> tuple[Term, Term, Term, Term, Term]:
        return (
            w.given("f_r", self.rupture, STRESS, "Tensile strength, by the code"),
            w.given("f_{cpe}", self.prestress, STRESS, "Compression at the face, from prestress"),
            w.given("S_c", self.section_modulus, SECTION_MODULUS, "Gross section modulus"),
            w.given("S_{nc}", self.bare_modulus, SECTION_MODULUS, "The same, before any deck"),
            w.given("M_{dnc}", self.bare_moment, MOMENT, "Moment before any deck acts"),
        )


def _moment_before(sections: Sections, phase: Indices) -> Array:
    history, member = sections.history, sections.member
    stages = phase_during(np.arange(len(member.stages))[:, None]) < phase
    moment = (member.applied[:, sections.at, 1] * stages).sum(axis=0)
    if history.redundant is not None:
        reactions = history.redundant[np.maximum(np.searchsorted(history.phase, phase) - 1, 0)]
        moment += (reactions.sum(axis=-1) * member.structure.moments[sections.at]).sum(axis=1)
    return np.asarray(moment)


def _first_to_crack(section: FlexuralSection, matrix: Array) -> Array:
    """[section, 3]: the corner of the far concrete that a moment stretches most."""
    corners = section.reversed.at_face(section.sections.sides[..., 0, :])
    stress = (corners @ np.linalg.inv(matrix)[..., 1:2])[..., 0]
    return np.asarray(corners[np.arange(len(corners)), (section.sense * stress).argmax(axis=1)])


def tension_face(sections: Sections, section: FlexuralSection, rupture: Array) -> TensionFace:
    """`rupture` is [section, layer]. Each tendon pulls on the concrete that acted before it."""
    member, far, steel = sections.member, section.reversed, sections.steel
    modular_ratios = sections.modulus / far.at_face(sections.modulus)[:, None]
    matrices = sections.gross * modular_ratios[..., None, None]
    is_deck = sections.of_parts([part.is_deck for part in member.parts]) > 0
    of_deck = far.at_face(is_deck) > 0
    is_girder = ~is_deck | np.all(is_deck, axis=1, keepdims=True)
    bare, whole = (matrices * is_girder[..., None, None]).sum(axis=1), matrices.sum(axis=1)
    bare = np.where(bare[:, :1, :1] > 0, bare, whole)
    arm = _first_to_crack(section, whole)
    on_bare, on_whole = (np.linalg.solve(m, arm[..., None])[..., 0] for m in (bare, whole))

    joins = np.where(is_deck, sections.of_parts([p.phase for p in member.parts]), NEVER).min(axis=1)
    acts = np.pad(member.tendons.acting_phase, (0, len(steel.names) - len(member.tendons)))
    per_force = np.where(
        acts < joins[:, None], steel.strains(on_bare) * ~of_deck[:, None], steel.strains(on_whole)
    )
    carried = section.sense * _moment_before(sections, joins.astype(np.intp))
    return TensionFace(
        far.at_face(rupture),
        (per_force * steel.area * steel.stress * steel.is_tendon).sum(axis=1),
        section.sense / on_whole[:, 1],
        section.sense / np.where(of_deck, on_whole[:, 1], on_bare[:, 1]),
        carried * (is_deck.any(axis=1) & ~of_deck),
    )


def outline_wanted(member: Member) -> str:
    names = [part.name for part in member.parts if part.geometry.stated]
    return f"Give a shape or an outline for {named('part', names)}, in place of properties."
