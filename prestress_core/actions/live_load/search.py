"""Where the live load does most, by influence lines.

The worst place has an axle on a kink of the line, or is a smooth peak. The first kind are all
tried. The second are looked for in small steps, which straight lines do not need.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from prestress_core.actions.live_load.influence import STEPS_IN_A_SPAN, Lines
from prestress_core.actions.live_load.vehicles import Vehicle, point_load, vehicles
from prestress_core.base import progress
from prestress_core.base.arrays import Array, Mask, Value, pieces, ratio
from prestress_core.member.stations import INSIDE
from prestress_core.project.check_settings import Checks

VALUES_AT_ONCE = 120_000
MOST_STEPS = 8000
PEAKS = 4  # smooth ones kept for each line: they die away within two spans
ROUND_OFF = 1e-12  # of the length squared, in the area under a line


class Standing(NamedTuple):
    """A vehicle at its worst place on one line."""

    vehicle: Vehicle
    places: Array  # [axle]: of those that count
    loads: Array
    ordinates: Array


class Loading(NamedTuple):
    """All the live load, at its worst for one line."""

    vehicle: Standing | None
    point: Standing | None
    uniform: float  # beside the vehicle's lane load
    stretches: list[tuple[float, float]]  # that both cover
    area: float

    @property
    def standing(self) -> list[Standing]:
        return [load for load in (self.vehicle, self.point) if load]

    @property
    def line_load(self) -> float:
        return self.uniform + sum(s.vehicle.share * s.vehicle.lane for s in self.standing)

    @property
    def effect(self) -> float:
        axles = sum(s.vehicle.axle_factor * float(s.loads @ s.ordinates) for s in self.standing)
        return axles + self.line_load * self.area


def _sums(lines: Lines, vehicle: Vehicle, starts: Array) -> Array:
    """[line, start]: Σ load × ordinate, with the first axle at each of `starts`."""
    total = np.zeros((len(lines), starts.shape[-1]))
    each, nudge = np.atleast_2d(starts), INSIDE * lines.length
    first, last = each.min(axis=0) - nudge, each.max(axis=0) + nudge
    for offset, load in zip(vehicle.offsets, vehicle.loads, strict=True):
        # An axle of a long vehicle is off the member for most of the starts.
        if len(some := np.flatnonzero((last + offset >= 0) & (first + offset <= lines.length))):
            on = slice(some[0], some[-1] + 1)
            ordinates = lines.at(starts[..., on] + offset)
            total[:, on] += load * (ordinates if vehicle.whole else np.maximum(ordinates, 0.0))
    return total


def _steps(lines: Lines, reach: float) -> Array:
    """For the first axle of a vehicle `reach` long. Whole steps, so a line alone gets the same."""
    start, end = lines.adverse_extent
    # Over several spans some axles relieve, so a peak is sharper for its height.
    step = lines.step / (2 if reach > STEPS_IN_A_SPAN * lines.step else 1)
    step = max(step, (lines.length + reach) / MOST_STEPS)
    return step * np.arange((start - reach) // step, end // step + PEAKS + 1)


def _candidates(lines: Lines, vehicle: Vehicle, peaks: int) -> tuple[Array, Array]:
    """[line, candidate]: places of the first axle of a rigid vehicle, and the sums there."""
    own, shared = (
        lines.corners[:, None] - vehicle.offsets,
        np.unique(lines.kinks[:, None] - vehicle.offsets),
    )
    starts = np.hstack([own, np.tile(shared, (len(lines), 1))])
    sums = np.hstack([_sums(lines, vehicle, own), _sums(lines, vehicle, shared)])
    if not lines.curved:
        return starts, sums
    steps = _steps(lines, vehicle.offsets[-1])
    along = _sums(lines, vehicle, steps)
    if peaks == 1:
        best = along.argmax(axis=1)[:, None]
    else:
        tops = along.copy()
        tops[:, 1:][along[:, 1:] <= along[:, :-1]] = -np.inf
        tops[:, :-1][along[:, :-1] < along[:, 1:]] = -np.inf
        best = np.argpartition(-tops, peaks, axis=1)[:, :peaks]
    return np.hstack([starts, steps[best]]), np.hstack([sums, np.take_along_axis(along, best, 1)])


def _rigid(lines: Lines, vehicle: Vehicle) -> tuple[Array, Array]:
    starts, sums = _candidates(lines, vehicle, 1)
    best = np.arange(len(lines)), sums.argmax(axis=1)
    return sums[best], starts[best][:, None] + vehicle.offsets


def _apart(lines: Lines, vehicle: Vehicle) -> tuple[Array, Array]:
    """With the variable spacing inside its range, each group of axles is at a peak of its own."""
    offsets, loads, split = vehicle.offsets, vehicle.loads, vehicle.split
    front = vehicle._replace(offsets=offsets[:split], loads=loads[:split])
    rear = vehicle._replace(offsets=offsets[split:] - offsets[split], loads=loads[split:])
    (first, of_first), (second, of_second) = (_candidates(lines, g, PEAKS) for g in (front, rear))
    extra = second[:, None] - first[..., None] - offsets[split]
    allowed = (extra >= 0) & (extra <= vehicle.slack)
    sums = np.where(allowed, of_first[..., None] + of_second[:, None], -np.inf)
    line = np.arange(len(lines))
    i, j = np.divmod(sums.reshape(len(lines), -1).argmax(axis=1), second.shape[1])
    places = first[line, i, None] + front.offsets, second[line, j, None] + rear.offsets
    return sums[line, i, j], np.hstack(places)


def _tries(lines: Lines, vehicle: Vehicle) -> Iterator[tuple[Array, Array]]:
    """Sums [line] and places [line, axle], among which is the worst of a vehicle facing one way."""
    yield _rigid(lines, vehicle)
    if lines.has_one_peak:
        return
    if vehicle.slack:
        yield _apart(lines, vehicle)
    if 0 < vehicle.slack < math.inf:
        behind = np.arange(len(vehicle.loads)) >= vehicle.split
        yield _rigid(lines, vehicle._replace(offsets=vehicle.offsets + behind * vehicle.slack))


def _effect(vehicle: Vehicle, sums: Array, area: Array) -> Array:
    """A vehicle that could only relieve stays off the member."""
    return vehicle.axle_factor * np.maximum(sums, 0.0) + vehicle.share * vehicle.lane * area


def _worst_of(
    lines: Lines, fleet: list[Vehicle], areas: Array, over_piers: Mask, beside: Lines | None
) -> Array:
    """[effect, line]. `areas` are those under the lines, and then under any that are beside."""
    worst = np.zeros(areas.shape)
    for vehicle in fleet:
        adverse = np.flatnonzero((areas[0] > 0) & (over_piers | (not vehicle.over_piers)))
        some = lines[adverse]
        for way in vehicle.both_ways() if len(adverse) else ():
            for sums, places in _tries(some, way):
                effects = [_effect(way, sums, areas[0, adverse])]
                if beside:
                    counts = (way.whole | (some.at(places) > 0)) & (sums > 0)[:, None]
                    axles = way.axle_factor * (beside[adverse].at(places) * counts) @ way.loads
                    effects.append(axles + way.share * way.lane * areas[1, adverse])
                is_worse = effects[0] > worst[0, adverse]
                worst[:, adverse] = np.where(is_worse, effects, worst[:, adverse])
    return worst


def _areas(lines: Lines) -> Array:
    area = lines.adverse_area()
    return np.where(area > ROUND_OFF * lines.length ** (1 if lines.jump else 2), area, 0.0)


def _point_loads(options: Checks) -> list[Vehicle]:
    return [point_load(options)] * bool(options.live_point_load)


def _in_pieces(lines: Lines, fleet: list[Vehicle]) -> Iterable[slice]:
    kinks, widths = len(lines.kinks) + 1, [lines.shapes[:, 0].size, len(lines.nodes)]
    widths += [(kinks * 3 + PEAKS) ** 2 if v.slack else kinks * len(v.loads) for v in fleet]
    widths += [int(min((lines.length + v.offsets[-1]) / lines.step, MOST_STEPS)) for v in fleet]
    return progress.over(pieces(range(len(lines)), max(widths), VALUES_AT_ONCE))


def greatest(
    lines: Lines,
    options: Checks,
    factors: Array,
    over_piers: Value = False,
    beside: Lines | None = None,
) -> Array:
    """[effect, line]: the most that the live load does; and what it then does on lines `beside`.

    Each line has its distribution factor, and says whether HL-93's two trucks apply.
    """
    fleet, point = vehicles(options, factors.max()), _point_loads(options)
    shares, over_piers = ratio(factors, factors.max(), 1.0), np.broadcast_to(over_piers, len(lines))
    effects = []
    for at in _in_pieces(lines, fleet):
        some, other = lines[at], beside and beside[at]
        areas = np.array([_areas(some), *([some.adverse_area(other)] if other else [])])
        of_fleet, of_point = (
            _worst_of(some, f, areas, over_piers[at], other) for f in (fleet, point)
        )
        effects.append(options.live_load * areas + shares[at] * of_fleet + of_point)
    return np.hstack(effects)


def _standing(line: Lines, fleet: list[Vehicle], area: Array) -> Standing | None:
    ways = (way for vehicle in fleet for way in vehicle.both_ways())
    tried = [(way, *attempt) for way in ways for attempt in _tries(line, way)]
    if not tried or not area[0]:
        return None
    effects = np.array([_effect(way, sums, area)[0] for way, sums, _ in tried])
    vehicle, sums, places = tried[int(np.argmax(effects >= effects.max() * (1 - 1e-12)))]
    ordinates = line.at(places)[0]
    ordinates[np.abs(ordinates) < 1e-9 * np.abs(ordinates).max()] = 0.0
    counts = ((ordinates != 0) if vehicle.whole else (ordinates > 0)) & (sums[0] > 0)
    return Standing(vehicle, places[0, counts], vehicle.loads[counts], ordinates[counts])


def worst_loading(
    line: Lines, options: Checks, fleet: list[Vehicle], over_piers: bool = False
) -> Loading:
    """The loading that gives `greatest` on one line."""
    area, point = _areas(line), _point_loads(options)
    fleet = [vehicle for vehicle in fleet if over_piers or not vehicle.over_piers]
    return Loading(
        _standing(line, fleet, area),
        _standing(line, point, area),
        options.live_load,
        list(line.adverse_stretches()) if area[0] else [],
        float(area[0]),
    )
