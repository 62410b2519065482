"""What a method computes, in core units, and the quantities that follow from it.

Arrays are [row, station, ...]. A row is a day; an event's day has two, before and after.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np

from prestress_core.base.arrays import VALUES_AT_ONCE, Array, Indices, Mask, Value, pieces, ratio
from prestress_core.history.cracks import EXTREMES, Cracks, crack_values
from prestress_core.history.on_demand import OnDemand
from prestress_core.history.quantities import ALL, CAUSES, MOMENT_CAUSES, OF_CRACKS, QUANTITIES
from prestress_core.member.member import BYTES_A_PLANE, Member
from prestress_core.member.schedule import is_sudden, stage_of
from prestress_core.member.steel import BarGroup
from prestress_core.section.geometry import lever

EVERY = slice(None)
BYTES_A_STEEL_STRESS = 32
_AT_THE_JACK = ("friction", "anchor_set")
Kept = TypeVar("Kept")
_EXTREMES_OF_STEEL = {"bar_stress_max": np.max, "bar_stress_min": np.min}


@dataclass(frozen=True, eq=False)
class History:
    # A code's or Huang's total leaves out the strands that carry no force; a sum of causes cannot.
    total_is_for_developed_strands: ClassVar[bool] = True

    member: Member
    day: Array
    phase: Indices
    # Each is [row, station, tendon] or broadcasts to it, and is for a fully developed strand.
    # It may be `OnDemand`, so read no more of it than is needed.
    causes: dict[str, Value]  # all but friction, anchor set and development
    load_stress: Value  # elastic steel stress from all loads
    by_source: Value
    stress: Array  # [row, station, layer, 3]: planes of stress, were it uncracked; NaN if not given
    strain: Array | None = None  # [row, station, 3]: the mean, between cracks and at them
    redundant: Array | None = None  # [row, hold, cause of moment]: reactions beyond statics
    with_bars: bool = False
    continuous: bool = True  # False if the method gives values on its own few days only
    cautions: tuple[str, ...] = ()
    extras: dict[str, Array] = field(default_factory=dict)
    live_factor: float = 1.0  # on the project's live load, for a rating
    scaled_from: "History | None" = None
    # For the warnings and checks of a method that gives a final value only
    with_transfer: "History | None" = None
    method: str = ""  # its name, so that a check can run it on a varied member
    converged: "Callable[[], History] | None" = None  # the same rows without the user's intervals
    cracks: Cracks | None = None
    between_cracks: "History | None" = None  # the same forces on sections that never crack

    @classmethod
    def calendar(cls, member: Member) -> "History":
        """The days alone, from which the live load can be found before anything is solved."""
        shown = member.steps.shown
        day, phase = member.steps.day[shown], member.steps.phase[shown]
        return cls(member, day, phase, {}, 0.0, 0.0, np.empty(0), with_bars=True)

    @property
    def uncracked(self) -> "History":
        return self.between_cracks or self

    @property
    def planes(self) -> Array:
        """As `stress`, but at any crack. There, tension stands for none."""
        return self.cracks.stress if self.cracks else self.stress

    @property
    def cracked(self) -> Mask:
        """[row, station, layer]: the concrete that takes no tension."""
        return self.cracks.cracked if self.cracks else np.broadcast_to(False, self.stress.shape[:3])

    @property
    def strain_at_cracks(self) -> Array | None:
        """As `strain`, but at any crack."""
        return self.cracks.strain if self.cracks else self.strain

    @property
    def bending(self) -> Array:
        """[row, station, 3]: the strain that deflections are summed from."""
        assert self.strain is not None
        return self.cracks.mean_strain if self.cracks else self.strain

    @property
    def shape(self) -> tuple[int, ...]:
        """Rows, stations and tendons."""
        return len(self.day), *self.member.tendons.present.shape

    @property
    def nbytes(self) -> int:
        """What it holds once it has been read and checked."""
        rows, stations, tendons = self.shape
        for_tendons = BYTES_A_STEEL_STRESS * min(rows * stations * tendons, VALUES_AT_ONCE)
        planes = BYTES_A_PLANE * rows * stations * (1 + self.member.layers)
        return (
            self.member.nbytes + planes + for_tendons + (self.cracks.nbytes if self.cracks else 0)
        )

    @cached_property
    def _kept(self) -> dict[Hashable, Any]:
        return {}

    def once(self, key: Hashable, compute: Callable[[], Kept]) -> Kept:
        """What several checks need. It is shared, so an array cannot be written to."""
        if key not in self._kept:
            self._kept[key] = value = compute()
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
        kept: Kept = self._kept[key]
        return kept

    def scaled(self, live_factor: float) -> "History":
        """The same long-term state, to be checked under a multiple of the project's live load."""
        between = self.between_cracks and self.between_cracks.scaled(live_factor)
        return replace(
            self, live_factor=live_factor, scaled_from=self.unscaled, between_cracks=between
        )

    @property
    def unscaled(self) -> "History":
        """It keeps, for all multiples of the live load, whatever does not depend on them."""
        return self.scaled_from or self

    def learn_from(self, calendar: "History") -> None:
        """What was found on the calendar of the same member holds here too."""
        self._kept.update(calendar._kept)

    def is_finite(self) -> bool:
        last = (self.stress[-1, self.member.in_girder], self._stands_for_the_losses(), self.strain)
        return all(np.isfinite(values).all() for values in last if values is not None)

    def _stands_for_the_losses(self) -> Array:
        if not isinstance(self.by_source, OnDemand):
            return np.asarray(np.sum(self.by_source))
        return np.array([self.by_source[:, at].sum() for at in self.some_stations()])

    def _summed_causes(self) -> tuple[Value, ...]:
        """Arrays whose sum is that of `causes`."""
        return tuple(self.causes.values())

    def some_stations(
        self, rows: slice = EVERY, at: slice = EVERY, k: slice = EVERY
    ) -> list[slice]:
        """`at` in pieces, each with a modest number of values for these rows and tendons."""
        per_station = len(self.day[rows]) * len(self.member.tendons.area[k])
        wanted = range(self.shape[1])[at]
        return pieces(wanted, per_station, VALUES_AT_ONCE) if wanted and wanted.step == 1 else [at]

    def items(self, quantity: str) -> tuple[str, ...]:
        """The items for which this method gives a quantity: ('',) if it takes none."""
        member, kind = self.member, QUANTITIES[quantity].item
        if kind == "tendon":
            cause = quantity.removeprefix("loss_")
            given = len(member.tendons) and (cause not in CAUSES or cause in self.present_causes)
            return (*member.tendons.names, ALL) if given else ()
        if kind == "part":
            parts = member.parts
            return tuple(
                p.name for p in parts if np.isfinite(self.stress[-1, p.at.start, p.layer, 0])
            )
        if quantity in _EXTREMES_OF_STEEL:
            return tuple(bar.name for bar in member.bars if bar.geometry and self.with_bars)
        if kind == "bar":
            return (
                (*(bar.name for bar in member.bars), ALL) if self.with_bars and member.bars else ()
            )
        if kind == "support":
            return tuple(hold.name for hold in member.structure.scheme.holds if not hold.turning)
        if quantity.startswith("moment_"):
            return () if self.redundant is None else ("",)
        if quantity in ("moment", "shear"):
            return () if (quantity, member.stations.kind) == ("shear", "section") else ("",)
        if quantity in OF_CRACKS and not (self.with_bars and member.core.analysis.cracking):
            return ()
        lone = member.stations.kind == "section" and quantity.startswith(("deflection", "cracked"))
        return () if self.strain is None or lone else ("",)

    @cached_property
    def present_causes(self) -> tuple[str, ...]:
        tendons = self.member.tendons
        applies = {
            **dict.fromkeys(self.causes, True),
            "friction": not tendons.pretensioned.all(),
            "anchor_set": not tendons.pretensioned.all(),
            "bed_relaxation": tendons.pretensioned.any(),
            "thermal": "thermal" in self.causes and tendons.thermal_loss.any(),
            "development": (tendons.present & (tendons.developed < 1)).any(),
        }
        return tuple(cause for cause in CAUSES if applies.get(cause))

    def values(
        self, quantity: str, item: str = ALL, rows: slice = EVERY, at: slice = EVERY
    ) -> Array:
        """[row, station]. NaN where the item does not exist, or does not exist yet."""
        match QUANTITIES[quantity].item:
            case "tendon":
                return self._tendon_values(quantity, item, rows, at)
            case "part":
                return self._part_values(quantity, item, rows)[:, at]
            case "bar":
                return self._bar_values(quantity, item)[rows, at]
            case "support":
                return np.repeat(self._reaction(item)[rows, None], self.shape[1], axis=1)[:, at]
        by_statics = quantity == "shear" or quantity.startswith("moment")
        values = (self._section_force if by_statics else self._member_values)(quantity, rows)
        return np.where(self.member.built(self.phase[rows]), values, np.nan)[:, at]

    def _so_far(self, by_stage: Array, rows: slice = EVERY) -> Array:
        return np.asarray(np.cumsum(by_stage, axis=0)[stage_of(self.phase[rows])])

    def _reaction(self, support: str) -> Array:
        """[row]: NaN while the support is not there."""
        structure = self.member.structure
        hold = next(i for i, h in enumerate(structure.scheme.holds) if h.name == support)
        reaction = self._so_far(self.member.statics.reactions[:, hold])
        if self.redundant is not None:
            reaction += self.redundant[:, hold].sum(axis=-1)
        there = np.array([structure.system_in(phase).holds[hold] for phase in self.phase.tolist()])
        return np.where(there & self.member.built(self.phase).any(axis=1), reaction, np.nan)

    def _section_force(self, quantity: str, rows: slice) -> Array:
        """From loads and reactions: secondary effects are in, and P·e is out."""
        member, cause = self.member, quantity.partition("_")[2]
        by_statics, of_reactions = (
            (member.statics.shear, member.structure.shears)
            if quantity == "shear"
            else (member.applied[..., 1], member.structure.moments)
        )
        values = self._so_far(by_statics, rows) * (cause in ("", "loads"))
        if self.redundant is not None:
            counted = [cause in ("", name) for name in MOMENT_CAUSES]
            values += self.redundant[rows] @ counted @ of_reactions.T
        return values

    @cached_property
    def deflection(self) -> Array:
        """[row, station], whether or not concrete is there yet."""
        return self.member.structure.deflection(self.bending[..., 1], self.phase)

    @cached_property
    def camber(self) -> Array:
        """[row]: between the supports of the longest final span, or at a cantilever's tip."""
        built = self.member.built(self.phase)
        return self.member.camber(np.where(built, self.deflection, np.nan))

    def _developed_share(self, rows: slice, at: slice, k: slice) -> Array:
        """[row, station, tendon]: of its force. On the bed a strand has all of it."""
        tendons = self.member.tendons
        released = self.phase[rows, None, None] >= tendons.acting_phase[k]
        return np.where(released, tendons.developed[at, k], 1.0)

    def _gain_at_transfer(self, at: slice, k: slice) -> Array:
        """[station, tendon]: from the self-weight that a strand picks up as it is released."""
        if self.with_transfer:
            return self.with_transfer._gain_at_transfer(at, k)
        tendons, gains = self.member.tendons, self.causes["elastic_gains"]
        gains = gains if isinstance(gains, OnDemand) else np.broadcast_to(gains, self.shape)
        days, gain = tendons.acts_from[k], np.zeros(tendons.present[at, k].shape)
        for day in set(days[tendons.pretensioned[k]].tolist()):
            row = max(int(np.searchsorted(self.day, day, "right")) - 1, 0)
            gain -= gains[one(row), at, k][0] * (days == day) * tendons.pretensioned[k]
        return gain

    def each_tendon(
        self, quantity: str, rows: slice = EVERY, at: slice = EVERY, k: slice = EVERY
    ) -> Array:
        """[row, station, tendon], whether or not the tendon is there."""
        tendons = self.member.tendons

        def cut(array: Value) -> Array:
            whole = array if isinstance(array, OnDemand) else np.broadcast_to(array, self.shape)
            return whole[rows, at, k]

        share = self._developed_share(rows, at, k)
        if quantity == "loss_by_source":
            return share * cut(self.by_source)
        undeveloped = (1 - share) * tendons.jacked[k]
        causes = {"friction": tendons.friction, "anchor_set": tendons.anchor_set, **self.causes}
        if quantity == "jacking_stress":
            return cut(tendons.jacked)
        if quantity in ("elastic_shortening", "elastic_gain"):
            acting = self.phase[rows, None, None] >= tendons.acting_phase[k]
            weight = acting * self._gain_at_transfer(at, k)
            if quantity == "elastic_gain":
                return np.asarray(-share * (cut(causes["elastic_gains"]) + weight))
            return np.asarray(share * (cut(causes["elastic"]) - weight))
        if (cause := quantity.removeprefix("loss_")) in CAUSES:
            return undeveloped if cause == "development" else share * cut(causes.get(cause, 0.0))
        seated = (getattr(tendons, c)[at, k] for c in _AT_THE_JACK if c not in self.causes)
        loss: Array = undeveloped + share * sum(map(cut, self._summed_causes()), sum(seated))
        if quantity == "loss_excluding_loads":
            return loss + share * cut(self.load_stress)
        if quantity == "total_loss":
            return loss + self.each_tendon("elastic_gain", rows, at, k)
        if quantity == "loss":
            return loss
        stress = np.subtract(tendons.jacked[k], loss, out=loss)
        area = tendons.area_in(self.phase[rows, None, None], at, k)
        return np.asarray({"tendon_stress": 1.0, "tendon_force": area}[quantity] * stress)

    def _tendon_values(self, quantity: str, item: str, rows: slice, at: slice) -> Array:
        tendons = self.member.tendons
        k = EVERY if item == ALL else one(tendons.names.index(item))
        stations = self.some_stations(rows, at, k)
        return np.hstack([self._of_tendons(quantity, rows, some, k) for some in stations])

    def _of_tendons(self, quantity: str, rows: slice, at: slice, k: slice) -> Array:
        """Their total force, or else the mean by area."""
        tendons = self.member.tendons
        phase = self.phase[rows, None, None]
        tensioned = (tendons.stressed_phase[k] <= phase) & (phase < tendons.cut_phase[k])
        there: Mask = tendons.present[at, k] & tensioned
        values = np.where(there, self.each_tendon(quantity, rows, at, k), 0.0)
        if quantity == "tendon_force":
            return np.where(there.any(axis=-1), values.sum(axis=-1), np.nan)
        weights = there * tendons.area_in(phase, at, k)
        total, area = (values * weights).sum(axis=-1), weights.sum(axis=-1)
        if quantity == "loss_by_source" and self.total_is_for_developed_strands:
            developed = (weights * self._developed_share(rows, at, k)).sum(axis=-1)
            area = np.where(developed > 0, developed, area)
        return ratio(total, area, np.nan)

    def _part_values(self, quantity: str, item: str, rows: slice) -> Array:
        part = self.member.parts[self.member.layout.names.index(item)]
        geometry = part.geometry
        fibres = {"stress_top": geometry.top, "stress_bottom": geometry.bottom}
        points = (
            np.array([[geometry.gross.x, fibres[quantity]]])
            if quantity in fibres
            else self.member.extreme_points(part)
        )
        planes = self.planes[rows, part.at, part.layer]
        arms = lever(points[:, 0], points[:, 1], self.member.layout.origin)
        stresses = (arms @ planes.reshape(-1, 3).T).reshape(len(arms), *planes.shape[:2])
        values = np.full(self.stress[rows].shape[:2], np.nan)
        values[:, part.at] = (np.min if quantity == "stress_min" else np.max)(stresses, axis=0)
        if self.cracks:
            in_fibres = self.cracks.extremes[rows, part.at, part.layer, EXTREMES.index(quantity)]
            np.copyto(values[:, part.at], in_fibres, where=self.cracks.zeta[rows, part.at] > 0)
        values[self.phase[rows] < part.phase] = np.nan
        return values

    def girder_values(self, quantity: str, rows: slice) -> Array:
        """[row, station]: a stress of the girder as a whole, in however many parts it is given."""
        girders = self.member.girders
        if quantity in ("stress_max", "stress_min"):
            each = [self._part_values(quantity, part.name, rows) for part in girders]
            return np.asarray((np.fmax if quantity == "stress_max" else np.fmin).reduce(each))
        outermost_last = sorted(
            girders,
            key=lambda p: p.geometry.top if quantity == "stress_top" else -p.geometry.bottom,
        )
        values = np.full(self.stress[rows].shape[:2], np.nan)
        for part in outermost_last:
            stress = self._part_values(quantity, part.name, rows)
            values = np.where(np.isnan(stress), values, stress)
        return values

    def strain_since(self, phase: Value) -> Array:
        """[row, station, 3]: at any crack, since just before a phase that may differ by station."""
        strain = self.strain_at_cracks
        assert strain is not None
        last_before = np.searchsorted(self.phase, np.broadcast_to(phase, strain.shape[1])) - 1
        earlier = strain[last_before, np.arange(len(last_before))]
        return strain - np.where(last_before[:, None] >= 0, earlier, 0.0)

    def bar_strain(self, bar: BarGroup) -> Array:
        """[row, station, 3]: the plane of strain since it was bonded; NaN where it is not."""
        bonded = np.array([part.phase for part in self.member.parts])[bar.host]
        there = (bar.host >= 0) & (self.phase[:, None] >= bonded)
        return np.where(there[..., None], self.strain_since(bonded), np.nan)

    def bar_stresses(self, bar: BarGroup) -> Array:
        """[row, station, point]: at each of its points."""
        arms = lever(bar.points[:, 0], bar.points[:, 1], self.member.layout.origin)
        return np.asarray(bar.modulus * self.bar_strain(bar) @ arms.T)

    def _bar_values(self, quantity: str, item: str) -> Array:
        bars = [bar for bar in self.member.bars if item in (ALL, bar.name)]
        if extreme := _EXTREMES_OF_STEEL.get(quantity):
            return np.asarray(extreme(self.bar_stresses(bars[0]), axis=-1))
        forces = np.array([bar.modulus * self.bar_strain(bar) @ bar.moments[0] for bar in bars])
        area = np.tensordot([bar.area for bar in bars], np.isfinite(forces), axes=1)
        total = np.where(area > 0, np.nansum(forces, axis=0), np.nan)
        return total if quantity == "bar_force" else ratio(total, area, np.nan)

    def _pull(self, rows: slice, at: slice) -> Array:
        """[row, station]: of all the tendons that act."""
        tendons = self.member.tendons
        acting = tendons.present[at] & tendons.acting(self.phase[rows, None, None])
        forces = np.where(acting, self.each_tendon("tendon_force", rows, at), 0.0)
        return np.asarray(forces.sum(axis=-1))

    def _member_values(self, quantity: str, rows: slice) -> Array:
        assert self.strain is not None
        member = self.member
        if quantity == "concrete_force":
            force = self._so_far(member.applied[..., 0], rows)
            force -= np.hstack([self._pull(rows, at) for at in self.some_stations(rows)])
            if self.items("bar_force"):
                force -= np.nan_to_num(self._bar_values("bar_force", ALL)[rows])
            return force
        if quantity == "deflection":
            return self.deflection[rows]
        if quantity == "deflection_sideways":
            return member.structure.deflection(self.bending[..., 2], self.phase, True)[rows]
        if quantity in OF_CRACKS:
            return crack_values(member, self.phase, self.planes, self.cracks, quantity)[rows]
        return self.strain[rows, :, ("axial_strain", "curvature", "curvature_y").index(quantity)]


def one(index: int) -> slice:
    """An index that keeps its axis."""
    return slice(index, index + 1)


def find_row(day: Array, phase: Indices, wanted: float, before: bool = False) -> int | None:
    """The row for a day: after that day's events, unless `before`."""
    matches = np.flatnonzero(np.abs(day - wanted) <= 1e-12 * max(abs(wanted), 1.0))
    if len(matches) == 0 or (before and is_sudden(phase[matches[0]])):
        return None
    return int(matches[0 if before else -1])
