"""The member as every method sees it, in kips, inches and days."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from numbers import Real
from typing import Any

import numpy as np

from prestress_core.base import limits, progress
from prestress_core.base.arrays import Array, Indices, Mask, positive_definite
from prestress_core.base.errors import InputError, quote
from prestress_core.base.units import LENGTH
from prestress_core.member.concrete import ConcretePart, place_parts
from prestress_core.member.loads import Statics, statics_of
from prestress_core.member.roles import Pour
from prestress_core.member.schedule import (
    Stage,
    Steps,
    key_days,
    lay_steps,
    list_stages,
    phase_during,
)
from prestress_core.member.stations import SAME, Stations, lay_stations
from prestress_core.member.steel import BarGroup, Tendons, place_bar, place_tendons
from prestress_core.member.structure import Structure
from prestress_core.project.layout import Layout, within
from prestress_core.project.model import Project
from prestress_core.project.placement import default_x
from prestress_core.project.scheme import Scheme, longest_span
from prestress_core.section.geometry import lever

CELLS_PER_LAYER = 10
SMALL_OBJECTS, BYTES_A_PLANE, BYTES_A_PLACE_ON_A_TENDON = 75_000, 180, 600
CELLS_REFINED = 4_000_000
MOST_SUBDIVISIONS = 8


@dataclass(frozen=True, eq=False)
class Member:
    project: Project  # as the user gave it
    core: Project  # the same, in core units
    layout: Layout
    stages: tuple[Stage, ...]
    steps: Steps
    asked_days: tuple[float, ...]
    asked_x: float | None  # in the project's units
    stations: Stations
    parts: tuple[ConcretePart, ...]
    tendons: Tendons
    bars: tuple[BarGroup, ...]
    structure: Structure
    statics: Statics
    net: Array  # [phase, station, layer, 3, 3]: area matrices of the concrete that acts
    steel: Array  # [phase, station, 3, 3]: stiffness of the bonded steel
    focus: int  # the station that tables and calculations are for

    @property
    def applied(self) -> Array:
        """[stage, station, 3]: forces from loads and self-weight, by statics."""
        return self.statics.forces

    @property
    def layers(self) -> int:
        return int(self.net.shape[2])

    @property
    def nbytes(self) -> int:
        """What it holds, with the project."""
        arrays = (self.net, self.steel, self.applied, self.structure.moments, self.structure.shears)
        places = len(self.stations) * len(self.tendons)
        return SMALL_OBJECTS + sum(a.nbytes for a in arrays) + BYTES_A_PLACE_ON_A_TENDON * places

    @property
    def peak_bytes(self) -> int:
        """What an analysis in time takes, at the most."""
        return self.nbytes + BYTES_A_PLANE * len(self.steps) * len(self.stations) * self.layers

    @property
    def girders(self) -> list[ConcretePart]:
        return [part for part in self.parts if not part.is_deck]

    @property
    def decks(self) -> list[ConcretePart]:
        return [part for part in self.parts if part.is_deck]

    @property
    def pours(self) -> list[list[ConcretePart]]:
        """The parts, gathered by concrete, age and role, in the order in which they act."""
        pours: dict[tuple[Pour, bool], list[ConcretePart]] = {}
        for part in sorted(self.parts, key=lambda p: (p.phase, p.at.start, p.layer)):
            pours.setdefault((part.pour, part.is_deck), []).append(part)
        return list(pours.values())

    @cached_property
    def in_girder(self) -> Mask:
        """[station, layer]"""
        mask = np.zeros(self.net.shape[1:3], bool)
        for part in self.girders:
            mask[part.at, part.layer] = True
        return mask

    @cached_property
    def part_at(self) -> Indices:
        """[station, layer], or -1."""
        parts = np.full((len(self.stations), self.layers), -1)
        for number, part in enumerate(self.parts):
            parts[part.at, part.layer] = number
        return parts

    def of_girder(self, by_layer: Array) -> Array:
        """From [station, layer, 3, 3] to [station, 3, 3]: the sum over the girder's parts."""
        return np.asarray(np.einsum("sl,slab->sab", self.in_girder, by_layer))

    @property
    def has_grout(self) -> bool:
        return any(
            spec.core_duct > spec.core_area and getattr(spec, "bonded", True)
            for spec in self.tendons.specs
        )

    @property
    def transfer_day(self) -> float:
        return _transfer_day(self.core)

    @property
    def key_days(self) -> list[float]:
        return key_days(self.core, self.transfer_day)

    @cached_property
    def girder_index(self) -> Indices:
        """[station]: the part that acts first there."""
        index = np.zeros(len(self.stations), np.intp)
        for number, part in sorted(enumerate(self.parts), key=lambda item: -item[1].layer):
            index[part.at] = number
        return index

    @cached_property
    def span(self) -> tuple[int, int] | None:
        """The stations at the supports of the longest final span."""
        if (places := longest_span(self.core)) is None:
            return None
        inside = self.stations.covering(places)
        return inside.start, inside.stop - 1

    @cached_property
    def camber_station(self) -> int:
        """Where the headline deflection is: the middle of that span, or the farther free end."""
        stations = self.stations
        if self.span:
            return stations.find(float(stations.x[list(self.span)].mean())) or 0
        root = next((h.at for h in self.structure.scheme.holds if h.until_day == np.inf), 0.0)
        return len(stations) - 1 if root <= stations.length / 2 else 0

    def camber(self, deflection: Array) -> Array:
        """From [row, station, ...]: above the line through the span's supports, if there is one."""
        chord = deflection[:, list(self.span)].mean(axis=1) if self.span else 0.0
        return np.asarray(deflection[:, self.camber_station] - chord)

    def changes_stress(self, stage: int) -> bool:
        """Whether a stress can jump in a stage."""
        event = self.stages[stage]
        moved = event.kind == "load" and event.day in self.structure.changes
        return bool(event.kind != "load" or moved or self.applied[stage].any())

    def built(self, phase: Indices) -> Mask:
        """[..., station]: whether any concrete acts."""
        return self._built[phase]

    @cached_property
    def _built(self) -> Mask:
        return np.asarray(self.net[:, :, :, 0, 0].any(axis=2))

    @cached_property
    def gross(self) -> Array:
        """[station, layer, 3, 3]: area matrices with no steel taken out."""
        matrices = np.zeros(self.net.shape[1:])
        for part in self.parts:
            matrices[part.at, part.layer] = part.geometry.gross.matrix(self.layout.origin)
        return matrices

    @cached_property
    def bends_sideways(self) -> bool:
        """Whether anything couples the third strain component to the others, or loads it."""
        couplings = [self.net[..., 2, :2], self.tendons.lever[..., 2], self.applied[..., 2]]
        if not self.bars and not any(values.any() for values in couplings):
            return False
        scale = np.sqrt(np.abs(self.gross.sum(axis=1).diagonal(axis1=1, axis2=2)))
        coupling = np.abs(self.net[..., 2, :2]).max(axis=(0, 2)) / (scale[:, 2:] * scale[:, :2])
        offsets = [np.abs(self.tendons.lever[..., 2]).max(initial=0)]
        offsets += [np.abs(bar.moments[2, :2]).max() / bar.area for bar in self.bars]
        return bool(max(coupling.max(), *offsets) > 1e-10 or self.applied[..., 2].any())

    @cached_property
    def components(self) -> int:
        """Of a strain plane: axial strain, curvature, and any sideways curvature."""
        return 3 if self.bends_sideways else 2

    def extreme_points(self, part: ConcretePart) -> Array:
        """[point, 2]: where a plane of stress in a part can be greatest or least."""
        corners = part.geometry.corners
        if self.bends_sideways:
            return corners
        return np.asarray(corners[sorted({corners[:, 1].argmin(), corners[:, 1].argmax()})])

    def extreme_levers(self, part: ConcretePart) -> Array:
        """[point, 3]"""
        points = self.extreme_points(part)
        return lever(points[:, 0], points[:, 1], self.layout.origin)

    def moduli(self, day: float) -> Array:
        """[station, layer]"""
        moduli = np.zeros(self.net.shape[1:3])
        for part in self.parts:
            if part.spec.active_day <= day:
                moduli[part.at, part.layer] = part.modulus(day)
        return moduli

    def elastic_strain(self, phase: int, day: float, forces: Array) -> Array:
        """[station, 3]: the instant strain plane that forces cause on the transformed section."""
        stiffness = np.einsum("sl,slab->sab", self.moduli(day), self.net[phase]) + self.steel[phase]
        stiffness[stiffness[:, 0, 0] == 0] = np.eye(3)
        return np.asarray(np.linalg.solve(stiffness, forces[..., None])[..., 0], float)

    def refined(self, days: Iterable[float]) -> "Member":
        """With more days; and with more stations and every time step, as far as memory allows."""
        steps = lay_steps(self.core, self.stages, self.transfer_day, [*self.asked_days, *days])
        cells = count_cells(self.core, self.stations, steps, self.parts)
        finer = self._subdivided(min(CELLS_REFINED // cells, MOST_SUBDIVISIONS))
        return replace(finer, steps=steps.all_shown(1 + cells // CELLS_REFINED))

    def _subdivided(self, times: int) -> "Member":
        """A stress can peak between two stations."""
        if times < 2 or self.stations.kind == "section":
            return self
        x, focus = self.stations.x, float(self.stations.x[self.focus])
        counts = np.ceil(times * np.diff(x) / np.diff(x).max() - 1e-6).astype(int).tolist()
        ends = zip(pairwise(x.tolist()), counts, strict=True)
        between = [a + (b - a) * i / count for (a, b), count in ends for i in range(1, count)]
        stations = lay_stations(self.core, self.layout, [focus, *between])
        parts = tuple(
            replace(part, at=stations.covering(extent))
            for part, extent in zip(self.parts, self.layout.extents, strict=True)
        )
        structure = replace(self.structure, stations=stations)
        return replace(
            self,
            asked_days=(),
            asked_x=float(LENGTH.from_core(focus, self.project.units)),
            **_at_stations(self.core, self.layout, structure, parts, focus),
        )

    def first_part_of(self, concrete: str) -> ConcretePart | None:
        return next((part for part in self.parts if part.spec.concrete == concrete), None)

    def station_at(self, x: float | None) -> int:
        """The station at x, in the project's units; the focus if None."""
        if x is None:
            return self.focus
        index = self.stations.find(_checked_x(self.project, self.layout, x))
        if index is None:
            raise InputError("x", f"no section was computed at {x:g}; pass it to analyse as x")
        return index


def _transfer_day(core: Project) -> float:
    """The first prestress, or failing that the first day on which concrete acts."""
    first_active = min(part.active_day for part in core.parts.values())
    return min((tendon.acts_from for tendon in core.tendons.values()), default=first_active)


def _checked_x(project: Project, layout: Layout, x: float) -> float:
    length = layout.length if project.member.length else 0.0
    if not isinstance(x, Real) or not 0 <= LENGTH.to_core(x, project.units) <= length * (1 + SAME):
        allowed = f"from 0 to {LENGTH.text(length, project.units, 7)}" if length else "of 0"
        raise InputError("x", f"{quote(x)} is not on the member; use a position {allowed}")
    return min(float(LENGTH.to_core(x, project.units)), length)


def _checked_days(days: Iterable[float], first: float, last: float) -> tuple[float, ...]:
    asked = tuple(days)
    if len(asked) > limits.DAYS_ASKED:
        raise InputError("day", f"ask for at most {limits.DAYS_ASKED} days at once")
    for day in asked:
        if not isinstance(day, Real) or not first <= day <= last:
            remedy = f"use a day from the first event, {first:g}, to the end_day, {last:g}"
            raise InputError("day", f"{quote(day)} is outside the analysis; {remedy}")
    return tuple(dict.fromkeys(map(float, asked)))


def _idle_cells(core: Project, stations: Stations, steps: Steps) -> int:
    """Those of tendons before they act, and at stations that they do not reach."""
    at_work = sum(
        int((steps.day >= tendon.acts_from).sum())
        * int(within(stations.look, tendon.extent(stations.length)).sum())
        for tendon in core.tendons.values()
    )
    return len(steps) * len(stations) * len(core.tendons) - at_work


def _check_size(
    core: Project, stations: Stations, steps: Steps, parts: tuple[ConcretePart, ...]
) -> None:
    cells = count_cells(core, stations, steps, parts)
    terms = sum(int((steps.phase >= part.phase).sum()) ** 2 for part in parts)
    too_many = cells > limits.CELLS_AT_WORK and (
        cells > limits.CELLS or cells - _idle_cells(core, stations, steps) > limits.CELLS_AT_WORK
    )
    if too_many or terms > limits.CREEP_TERMS:
        raise InputError(
            "analysis",
            f"{len(steps)} time steps, {len(stations)} stations, {len(parts)} parts and "
            f"{len(core.tendons)} tendons are together beyond the limit; "
            "use fewer stations or steps_per_decade",
        )


def count_cells(
    core: Project, stations: Stations, steps: Steps, parts: tuple[ConcretePart, ...]
) -> int:
    layers = 1 + max(part.layer for part in parts)
    return (
        len(steps) * len(stations) * (len(core.tendons) + len(core.bars) + CELLS_PER_LAYER * layers)
    )


def _section_matrices(
    layout: Layout,
    phases: int,
    parts: tuple[ConcretePart, ...],
    tendons: Tendons,
    bars: tuple[BarGroup, ...],
) -> tuple[Array, Array]:
    """What each phase adds, summed. Steel and empty ducts displace concrete; grout replaces it."""
    count = len(tendons.present)
    layer = np.array([part.layer for part in parts])
    phase = np.array([part.phase for part in parts])
    gross = np.array([not part.geometry.already_net for part in parts])
    net = np.zeros((phases, count, layer.max() + 1, 3, 3))
    steel = np.zeros((phases, count, 3, 3))
    for part in parts:
        net[part.phase, part.at, part.layer] += part.geometry.gross.matrix(layout.origin)
    duct, host = tendons.duct, tendons.host
    for index, part in enumerate(parts):
        if gross[index]:
            ducts = tendons.area_matrices(duct[part.at] * (host[part.at] == index), part.at)
            net[part.phase, part.at, part.layer] -= ducts
    grout = (duct - tendons.area) * (tendons.present & gross[host])
    stiffness = tendons.modulus * tendons.developed_area * tendons.present
    lives = np.array([tendons.grouted_phase, tendons.cut_phase]).T
    for bonded, cut in progress.over(sorted({(a, b) for a, b in lives.tolist() if a < b})):
        k = np.flatnonzero((lives == (bonded, cut)).all(axis=1))
        for number in range(net.shape[2]) if grout[:, k].any() else ():
            areas = grout[:, k] * (layer[host[:, k]] == number)
            net[bonded, :, number] += tendons.area_matrices(areas, k=k)
        steel[bonded] += (added := tendons.area_matrices(stiffness[:, k], k=k))
        if cut < phases:
            steel[cut] -= added
    for k in np.flatnonzero(tendons.lost.any(axis=0))[:, None]:
        gone = tendons.area_matrices(stiffness[:, k] * tendons.lost[:, k], k=k)
        first = max(*tendons.damaged_phase[k], *tendons.grouted_phase[k])
        for changed, sign in ((first, -1), (max(first, *tendons.cut_phase[k]), 1)):
            steel[changed : changed + 1] += sign * gone  # a phase that never comes has no row
    for bar in bars:
        at = np.flatnonzero(bar.host >= 0)
        host = bar.host[at]
        net[phase[host], at, layer[host]] -= bar.displaces * bar.moments * gross[host, None, None]
        steel[phase[host], at] += bar.modulus * bar.moments
    for later in range(1, phases):  # `np.cumsum` is slow down the first axis
        net[later] += net[later - 1]
        steel[later] += steel[later - 1]
    for part in parts:
        if not positive_definite(net[part.phase, part.at, part.layer]):
            remedy = "its steel and ducts leave no concrete; check their areas and the units"
            raise InputError(f"parts.{part.name}", remedy)
    return net, steel


def _at_stations(
    core: Project,
    layout: Layout,
    structure: Structure,
    parts: tuple[ConcretePart, ...],
    focus: float,
) -> dict[str, Any]:
    """The fields of a `Member` that depend on its stations."""
    stations, stages = structure.stations, structure.stages
    tendons = place_tendons(core, layout, stations, stages)
    bars = tuple(
        place_bar(name, bar, core, layout, stations, parts) for name, bar in core.bars.items()
    )
    net, steel = _section_matrices(layout, phase_during(len(stages)), parts, tendons, bars)
    return {
        "stations": stations,
        "parts": parts,
        "tendons": tendons,
        "bars": bars,
        "structure": structure,
        "statics": statics_of(core, structure, parts),
        "net": net,
        "steel": steel,
        "focus": stations.find(focus) or 0,
    }


def build_member(
    project: Project,
    days: Iterable[float] = (),
    x: float | None = None,
    also_x: Iterable[float] = (),
) -> Member:
    """Lay a project out, with any extra days and positions that are to be reported."""
    core = project.in_core_units()
    layout = Layout.of(core)
    focus = default_x(core, layout.length) if x is None else _checked_x(project, layout, x)
    others = [_checked_x(project, layout, place) for place in also_x]
    stations = lay_stations(core, layout, [focus, *others])
    stages = list_stages(core)
    asked = _checked_days(days, stages[0].day, core.end_day)
    steps = lay_steps(core, stages, _transfer_day(core), list(asked))
    parts = place_parts(core, layout, stations, stages)
    _check_size(core, stations, steps, parts)
    structure = Structure(Scheme.of(core), stations, stages)
    placed = _at_stations(core, layout, structure, parts, focus)
    return Member(project, core, layout, stages, steps, asked, x, **placed)
