"""Tendons and bars at the stations. Arrays are [station, tendon] unless noted."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.base.errors import InputError
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import EXPANSION, HOURS_PER_DAY, STRESS
from prestress_core.materials.heat_curing import Heat
from prestress_core.materials.laws import RelaxationLaw, Strand
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.friction import Jacking, jack
from prestress_core.member.schedule import Stage, first_phase_of, phase_after, phase_during
from prestress_core.member.stations import Stations, bonded_stretches
from prestress_core.project.items import Bar, PostTensioned, Pretensioned, Tendon, may_be_external
from prestress_core.project.layout import Layout, within
from prestress_core.project.materials import Steel
from prestress_core.project.model import Project
from prestress_core.project.structural_steel import geometry_of, seats_of
from prestress_core.section.geometry import (
    Geometry,
    area_fibres,
    lever,
    spread_fibres,
    spread_moments,
)

NEVER = 2**30  # a phase
EVERY = slice(None)
DEVELOPMENT = 4.0  # transfer lengths: about LRFD's development length, with κ = 1.6


@dataclass(frozen=True, eq=False)
class Tendons:
    names: tuple[str, ...]
    specs: tuple[Tendon, ...]
    steels: tuple[Steel, ...]
    strands: tuple[Strand, ...]
    heats: tuple[Heat, ...]
    jackings: dict[str, Jacking]
    free_stretches: tuple[list[tuple[float, float]], ...]  # of each, outside the concrete
    present: Mask
    developed: Array  # the share of its force that a strand has built up: 0 where debonded
    height: Array
    lever: Array  # [station, tendon, 3]
    host: Indices  # the part around it, or -1
    duct: Array  # the area that it takes out of that part
    friction: Array
    anchor_set: Array
    lost: Array  # the share of its area that carries no force, once it is damaged
    lost_at_failure: Array  # and the share that adds no strength
    adjustment: Array  # [station, tendon, 1 or variation]: the loss that leads to a known stress
    # The rest are [tendon].
    area: Array
    modulus: Array
    strength: Array
    jacked: Array
    stressed_day: Array
    acts_from: Array  # the day on which its force reaches the concrete
    thermal_loss: Array  # from heat curing
    equivalent_days: Array  # by which heat curing puts its relaxation ahead
    pretensioned: Mask
    stressed_phase: Indices
    acting_phase: Indices
    anchored_phase: Indices  # from which it strains with the concrete
    grouted_phase: Indices  # until which it slides
    cut_phase: Indices
    damaged_phase: Indices
    adjusted_phase: Indices
    length_shares: Array  # [station, tendon]: weights for the mean along it

    def __len__(self) -> int:
        return len(self.names)

    def some(self, at: slice, k: slice) -> "Tendons":
        """Those in a range, at a range of stations that has the whole length of any that slides."""
        if self.present[at, k].shape == self.present.shape:
            return self
        arrays = ((f.name, getattr(self, f.name)) for f in fields(self) if f.name != "jackings")
        cut = {name: v[at, k] if getattr(v, "ndim", 1) > 1 else v[k] for name, v in arrays}
        return replace(self, **cut)

    @property
    def developed_area(self) -> Array:
        """[station, tendon]: its area, times the share of its force that bond has developed."""
        return self.developed * self.area

    @property
    def altered_phases(self) -> Indices:
        """In which any is cut, loses area or is adjusted."""
        return np.concatenate([self.cut_phase, self.damaged_phase, self.adjusted_phase])

    def area_in(self, phase: Value, at: Value = EVERY, k: slice = EVERY) -> Array:
        """After any damage. It broadcasts to [..., station, tendon], as `phase` must."""
        if not self.lost.any():
            return self.area[k]
        return np.asarray(self.area[k] * (1 - self.lost[at, k] * (phase >= self.damaged_phase[k])))

    def sliding_area(self, phase: Value) -> Array:
        """[tendon]: right for one that slides, which loses area over its whole length."""
        return self.area_in(phase, 0)

    def adjusted(self, phase: Indices, at: slice = EVERY, k: slice = EVERY) -> Array:
        """[row, station, tendon, 1 or variation]: the adjustment, once it is made."""
        made = phase[:, None, None, None] >= self.adjusted_phase[k, None]
        return np.asarray(made * self.adjustment[at, k])

    @property
    def anchored(self) -> Array:
        """Stress after friction and anchor set."""
        return self.jacked - self.friction - self.anchor_set

    def area_matrices(self, areas: Array, at: slice = EVERY, k: Value = EVERY) -> Array:
        """[station, 3, 3]: of an area at each of some tendons."""
        arms = self.lever[at, k]
        return np.asarray(arms.swapaxes(1, 2) @ (areas[..., None] * arms))

    def acting(self, phase: Value) -> Mask:
        """[..., tendon]: whether its force is on the concrete. `phase` must broadcast so."""
        return np.asarray((self.acting_phase <= phase) & (phase < self.cut_phase))

    def held(self, phase: Value) -> Mask:
        """Whether each tendon acts on the concrete, and is no longer on the jack."""
        return np.asarray((self.anchored_phase <= phase) & (phase < self.cut_phase))

    def sliding(self, phase: Value) -> Mask:
        return np.asarray(self.held(phase) & (phase < self.grouted_phase))

    @cached_property
    def ever_slide(self) -> bool:
        return bool((self.grouted_phase > self.anchored_phase).any())

    def evened(self, values: Array, sliding: Mask) -> Array:
        """[..., station, tendon, column]: a sliding tendon has the mean along it everywhere."""
        if not sliding.any():
            return values
        mean = (values * self.length_shares[..., None]).sum(axis=-3, keepdims=True)
        return np.where(sliding[..., None, :, None], mean * self.present[..., None], values)

    @cached_property
    def by_steel(self) -> list[tuple[Indices, RelaxationLaw, Strand]]:
        names = np.array([spec.steel for spec in self.specs])
        groups = (np.flatnonzero(names == name) for name in dict.fromkeys(names))
        lives = np.array([strand.life for strand in self.strands])
        return [
            (k, self.steels[k[0]].relaxation, replace(self.strands[k[0]], life=lives[k]))
            for k in groups
        ]

    def days_relaxing(self, day: Value) -> Array:
        """[..., tendon]: since stressing. Heat curing counts on the day of transfer."""
        return np.asarray(day - self.stressed_day + self.equivalent_days * (day >= self.acts_from))

    def relaxation(self, day: Value, stress: Array) -> Array:
        """Intrinsic relaxation by each steel's law. Tendons are the last axis of all arrays."""
        duration = self.days_relaxing(day)
        if len(self.by_steel) == 1:
            _, law, strand = self.by_steel[0]
            return np.asarray(law.loss(duration, stress, strand))
        loss = np.zeros(np.broadcast_shapes(duration.shape, stress.shape))
        for k, law, strand in self.by_steel:
            loss[..., k] = law.loss(duration[..., k], stress[..., k], strand)
        return loss


def _developed(core: Project, tendon: Tendon, layout: Layout, stations: Stations) -> Array:
    if not isinstance(tendon, Pretensioned) or stations.kind == "section":
        return within(stations.look, layout.extent(tendon)).astype(float)
    share, transfer = np.zeros(len(stations)), tendon.transfer_length
    for start, end in bonded_stretches(core, layout, tendon):
        if transfer == 0:
            share += within(stations.look, (start, end))
        else:
            bonded_length = np.minimum(stations.x - start, end - stations.x)
            share += np.clip(np.round(bonded_length / transfer, 9), 0.0, 1.0)
    return share


def _grouted_phase(spec: Tendon, held: int, stages: tuple[Stage, ...]) -> int:
    """Grouting is the last event of its day."""
    if not isinstance(spec, PostTensioned) or (spec.bonded and spec.grouted_day is None):
        return held
    return max(
        (phase_after(g) for g, s in enumerate(stages) if s.day == spec.grouted_day), default=NEVER
    )


def _phases(stages: tuple[Stage, ...], kind: str, days: Iterable[float | None]) -> Indices:
    """Of the stage of that kind on each day."""
    phases: dict[float | None, int] = {
        s.day: phase_during(g) for g, s in enumerate(stages) if s.kind == kind
    }
    return np.array([phases.get(day, NEVER) for day in days], np.intp)


def _lost(spec: Tendon, stations: Stations, transfer_lengths: float) -> Array:
    """Beyond the damage, bond takes hold of the broken strands over so many transfer lengths."""
    share, (start, end) = (spec.area_loss or 0.0) / 100, spec.damaged(stations.length)
    if (start, end) == spec.extent(stations.length):
        return np.full(len(stations), share)
    beyond = np.maximum(start - stations.x, stations.x - end) / spec.reanchoring_length
    return np.asarray(share * np.clip(1 - beyond.round(9) / transfer_lengths, 0.0, 1.0))


def _strand(steel: Steel, life: float) -> Strand:
    kind = steel.known_kind or "low-relaxation"
    lehigh = steel.user_lehigh or steel.published_lehigh
    return Strand(steel.strength, kind, lehigh, life)


def _hosts(specs: tuple[Tendon, ...], layout: Layout, stations: Stations, height: Array) -> Indices:
    """Tendons that follow one line, as a cantilever's do, are looked up once."""
    host, lines = np.zeros(height.shape, np.intp), defaultdict(list)
    for k, spec in enumerate(specs):
        lines[spec.x, height[:, k].tobytes(), k if may_be_external(spec) else None].append(k)
    for alike in progress.over(list(lines.values())):
        whole = specs[alike[0]]
        if len(alike) > 1:
            starts, ends = zip(*(layout.extent(specs[k]) for k in alike), strict=True)
            whole = whole.model_copy(update={"start": min(starts), "end": max(ends)})
        host[:, alike] = layout.host(stations.look, height[:, alike[0]], whole)[:, None]
    return host


def _heat(core: Project, tendon: Tendon, hosts: Indices) -> Heat:
    """The worst among the parts around it.

    Strands are stressed before their concrete is cast, whatever day is given, so all heat counts.
    """
    if not isinstance(tendon, Pretensioned):
        return Heat()
    parts, heats = list(core.parts.values()), []
    for part in (parts[i] for i in sorted(set(hosts.tolist()))):
        concrete = core.concretes[part.concrete]
        stated = concrete.thermal_expansion
        expansion = stated and float(EXPANSION.from_core(stated, "si"))
        age = tendon.transfer_day - part.cast_day
        heats.append(Heat.until(age, concrete.curing_hours_celsius, expansion))
    return max(heats, key=lambda h: (h.peak - h.initial, h.degree_hours), default=Heat())


def _require_stress_left(core: Project, name: str, pull: Jacking) -> None:
    spec = pull.tendon
    if pull.seated.min() > 0.01 * spec.stress:
        return
    key = "anchor_set" if pull.pulled.min() > 0.01 * spec.stress else "wobble"
    remedy = "it leaves no stress; check its unit"
    if spec.stress < 0.1 * core.steels[spec.steel].strength:
        key, unit = "stress", STRESS.label(core.units)
        remedy = f"nothing is left after seating; give it in {unit}, not as a ratio"
    raise InputError(f"tendons.{name}.{key}", remedy)


def place_tendons(
    core: Project, layout: Layout, stations: Stations, stages: tuple[Stage, ...]
) -> Tendons:
    specs = tuple(core.tendons.values())
    steels = tuple(core.steels[spec.steel] for spec in specs)
    shape = (len(stations), len(specs))
    present, developed, height = np.zeros(shape, bool), np.zeros(shape), np.zeros(shape)
    lost, lost_at_failure = np.zeros((2, *shape))
    for k, spec in enumerate(specs):
        present[:, k] = within(stations.look, layout.extent(spec))
        developed[:, k] = _developed(core, spec, layout, stations)
        height[:, k] = layout.height(spec, stations.x)
        if spec.area_loss:
            lost[:, k], lost_at_failure[:, k] = (_lost(spec, stations, n) for n in (1, DEVELOPMENT))
    host = np.where(present, _hosts(specs, layout, stations, height), -1)
    friction, anchor_set, jackings = np.zeros(shape), np.zeros(shape), {}
    free = tuple(map(layout.free_stretches, specs))
    for k, (name, spec) in enumerate(progress.over(list(core.tendons.items()))):
        if (host[present[:, k], k] < 0).any() and not may_be_external(spec):
            raise InputError(f"tendons.{name}.profile", "it leaves the concrete; move it inside")
        if isinstance(spec, PostTensioned) and stations.kind != "section":
            jackings[name] = pull = jack(spec, layout.extent(spec), steels[k].modulus, free[k])
            _require_stress_left(core, name, pull)
            friction[:, k] = pull.friction_loss_at(stations.look, Sheet())
            anchor_set[:, k] = np.interp(stations.look, pull.x, pull.pulled - pull.seated)

    acting = np.zeros(len(specs), np.intp)
    for g, stage in enumerate(stages):
        acting[list(stage.tendons)] = phase_during(g)
    pretensioned = np.array([isinstance(spec, Pretensioned) for spec in specs], bool)
    on_the_bed = np.array([first_phase_of(stages, spec.stressed_day) for spec in specs], np.intp)
    held, lengths = acting + ~pretensioned, present * stations.weights[:, None]
    heats, off = tuple(_heat(core, s, host[present[:, k], k]) for k, s in enumerate(specs)), Sheet()
    ahead = np.array([heat.equivalent_hours(off) for heat in heats]) / HOURS_PER_DAY
    return Tendons(
        names=tuple(core.tendons),
        specs=specs,
        steels=steels,
        strands=tuple(
            _strand(steel, core.end_day - spec.stressed_day + days)
            for spec, steel, days in zip(specs, steels, ahead.tolist(), strict=True)
        ),
        heats=heats,
        jackings=jackings,
        free_stretches=free,
        present=present,
        developed=developed,
        height=height,
        lever=lever(np.array([layout.sideways(spec) for spec in specs]), height, layout.origin),
        host=host,
        duct=(host >= 0) * np.array([spec.core_duct for spec in specs]),
        friction=friction,
        anchor_set=anchor_set,
        lost=lost,
        lost_at_failure=lost_at_failure,
        adjustment=np.zeros((*shape, 1)),
        area=np.array([spec.core_area for spec in specs]),
        modulus=np.array([steel.modulus for steel in steels]),
        strength=np.array([steel.strength for steel in steels]),
        jacked=np.array([spec.stress for spec in specs]),
        stressed_day=np.array([spec.stressed_day for spec in specs]),
        acts_from=np.array([spec.acts_from for spec in specs]),
        thermal_loss=np.array(
            [h.thermal_loss(s.modulus, off) for h, s in zip(heats, steels, strict=True)]
        ),
        equivalent_days=ahead,
        pretensioned=pretensioned,
        stressed_phase=np.where(pretensioned, on_the_bed, acting),
        acting_phase=acting,
        anchored_phase=held,
        grouted_phase=np.array(
            [_grouted_phase(s, p, stages) for s, p in zip(specs, held, strict=True)], np.intp
        ),
        cut_phase=_phases(stages, "cut", (spec.cut_day for spec in specs)),
        damaged_phase=_phases(stages, "damage", (spec.area_loss_day for spec in specs)),
        adjusted_phase=_phases(stages, "adjust", (spec.effective_day for spec in specs)),
        length_shares=lengths / lengths.sum(axis=0),
    )


@dataclass(frozen=True, eq=False)
class BarGroup:
    name: str
    area: float
    modulus: float
    points: Array  # [point, 2]: the bar; or the corners of a line of bars, or of a steel part
    moments: Array  # its 3 x 3 area matrix
    host: Indices  # [station]: the part around it or to which it is attached, or -1
    displaces: bool = True  # the concrete of its host
    geometry: Geometry | None = None  # of a part of structural steel

    @cached_property
    def fibres(self) -> tuple[Array, Array]:
        """Points [fibre, 2] and their areas, which have its moments and can yield one by one."""
        if self.geometry:
            return area_fibres(self.geometry)
        if len(self.points) == 1:
            return self.points, np.array([self.area])
        return spread_fibres(self.points, self.area)


def _place_steel_part(
    name: str, bar: Bar, core: Project, layout: Layout, stations: Stations
) -> BarGroup:
    geometry, seats = geometry_of(bar, layout), list(seats_of(bar, core, layout))
    host = np.full(len(stations), -1)
    for seat in seats:
        host[within(stations.look, seat.extent)] = seat.host
    return BarGroup(
        name,
        geometry.gross.area,
        core.steels[bar.steel].modulus,
        geometry.corners,
        geometry.gross.matrix(layout.origin),
        host,
        displaces=seats[0].encased,
        geometry=geometry,
    )


def place_bar(
    name: str,
    bar: Bar,
    core: Project,
    layout: Layout,
    stations: Stations,
    parts: tuple[ConcretePart, ...],
) -> BarGroup:
    if bar.area is None:
        return _place_steel_part(name, bar, core, layout, stations)
    if bar.around is None:
        points = np.array([[layout.sideways(bar), bar.y]], float)
        arm = lever(points[0, 0], points[0, 1], layout.origin)
        moments, host = bar.area * np.outer(arm, arm), layout.host(stations.look, bar.y, bar)
    else:
        index = layout.names.index(bar.around)
        points = np.asarray(parts[index].geometry.inset(bar.cover or 0.0))
        moments = spread_moments(points, bar.area, layout.origin)
        here = within(stations.look, layout.extents[index])
        host = np.where(here & within(stations.look, layout.extent(bar)), index, -1)
    return BarGroup(name, bar.area, core.steels[bar.steel].modulus, points, moments, host)
