"""Fit multipliers on modulus, creep and shrinkage to measurements, by least squares.

The unknowns are the multipliers' logarithms. Each kind of reading is weighted by its own typical
size, and the scatter is estimated from the misfit, though never below `LEAST_SCATTER`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from prestress_core.base.arrays import Array, Indices
from prestress_core.base.errors import InputError, Problem, raise_problems
from prestress_core.base.units import FORCE, MOMENT, NUMBER, SIZE
from prestress_core.history.history import find_row
from prestress_core.member.member import Member, build_member
from prestress_core.methods.ghali import Batch
from prestress_core.project.model import Project
from prestress_core.project.settings import CamberReading, Reading, StrainReading
from prestress_core.section.geometry import lever
from prestress_core.studies.variations import Chunk, multipliers, vary

FITTED = ("modulus", "creep", "shrinkage")
DIMENSIONS = {"camber": SIZE, "strain": NUMBER, "force": FORCE, "moment": MOMENT, "reaction": FORCE}
WIDEST = np.log(5.0)  # a multiplier is sought between 1/5 and 5
LEAST_SCATTER = 0.01  # of a reading's typical size: no site reading is better
ASSUMED_SCATTER = 0.05  # when there are too few readings to estimate it
VAGUE = 0.25  # standard error of a logarithm, beyond which a multiplier is not determined
ENTANGLED = 0.95  # correlation, beyond which two vague multipliers only trade off
STEP = 1e-4
MOST_EVALUATIONS = 40
Z_90 = 1.645
_CAMBER = CamberReading(kind="camber", day=0.0, value=0.0)  # the gauge of the headline camber
_BEFORE_OR_AFTER = "it is on the day of an event; say whether it was taken before it, or after"


@dataclass(frozen=True, eq=False)
class Curve:
    """[row] in core units: as described, as fitted, and the 90 % range of the fit."""

    described: Array
    fitted: Array
    margin: Array


@dataclass(frozen=True, eq=False)
class Fit:
    values: dict[str, float]
    errors: dict[str, float]  # standard errors of the logarithms: about a share of the value
    cautions: tuple[str, ...]
    misfit: tuple[float, float]  # root mean square, as a share of typical size: before, after
    day: Array
    phase: Indices
    camber: Curve | None
    readings: dict[int, Curve]  # by the first reading of each gauge


def gauge_of(reading: Reading) -> tuple[object, ...]:
    """Readings with the same gauge lie on one curve."""
    return tuple(value for name, value in reading if name not in ("day", "before", "value"))


def _station(member: Member, reading: Reading) -> int:
    if reading.x is not None:
        return member.stations.find(reading.x) or 0
    return member.camber_station if isinstance(reading, CamberReading) else member.focus


def _curve(chunk: Chunk, reading: Reading) -> Array:
    """[row, variation]: what a reading's gauge would show."""
    member, at = chunk.member, _station(chunk.member, reading)
    if isinstance(reading, CamberReading):
        return member.camber(chunk.deflection) if reading.x is None else chunk.deflection[:, at]
    if reading.kind == "moment":
        return chunk.moment(at)
    if reading.kind == "reaction":
        return chunk.reaction(reading.support)
    if isinstance(reading, StrainReading):
        arm = lever(member.layout.origin[0], reading.y, member.layout.origin)
        strain = arm[: member.components] @ chunk.strain[:, at]
        steps = member.steps
        parts = (p for p in member.parts if p.at.start <= at < p.at.stop)
        host = next(p for p in parts if p.geometry.bottom <= reading.y <= p.geometry.top)
        zeroed = max(member.transfer_day, host.spec.active_day)
        zero = find_row(steps.day[steps.shown], steps.phase[steps.shown], zeroed, before=True)
        return np.asarray(strain if zero is None else strain - strain[zero])
    chosen = [reading.tendon in (None, name) for name in member.tendons.names]
    return np.asarray(np.einsum("rk,rkn->rn", chunk.acting(at) * chosen, chunk.tendon_stress(at)))


def observed_member(project: Project, days: Sequence[float] = ()) -> Member:
    """With a step and a station for each reading."""
    places = {reading.x for reading in project.measurements if reading.x is not None}
    return build_member(project, [*(r.day for r in project.measurements), *days], also_x=places)


def undecided(member: Member) -> list[int]:
    """The readings on the day of an event that do not say on which side of it they were taken.

    Until the first transfer there is nothing to measure, so one on that day is after it.
    """
    days = {stage.day for stage in member.stages if stage.day > member.transfer_day}
    return [i for i, r in enumerate(member.core.measurements) if r.before is None and r.day in days]


def _without_their_event(member: Member) -> Iterator[str]:
    """A reading keeps its date when an event is moved, and may then lie on its other side."""
    days = {stage.day for stage in member.stages}
    readings = member.core.measurements
    for day in sorted({r.day for r in readings if r.before is not None and r.day not in days}):
        yield (
            f"A measurement is marked as before or after an event on day {day:g}, but nothing "
            "happens on that day. If the event has moved, correct the measurement's day too."
        )


class _Model:
    def __init__(self, project: Project, names: Sequence[str], days: Sequence[float]) -> None:
        if not project.measurements:
            raise InputError("measurements", "enter at least one reading")
        member = observed_member(project, days)
        raise_problems(
            Problem(f"measurements[{number + 1}].before", _BEFORE_OR_AFTER)
            for number in undecided(member)
        )
        self.member, self.names, self.batch = member, names, Batch(member)
        self.readings = member.core.measurements
        steps = member.steps
        self.day, self.phase = steps.day[steps.shown], steps.phase[steps.shown]
        self.rows = [find_row(self.day, self.phase, r.day, bool(r.before)) for r in self.readings]
        self.gauges = {gauge_of(reading): reading for reading in self.readings}
        if member.stations.kind != "section":
            self.gauges[gauge_of(_CAMBER)] = _CAMBER

    def curves(self, logs: Array) -> dict[tuple[object, ...], Array]:
        """Each gauge's curve at `logs`, then with each logarithm raised by STEP."""
        trials = np.exp(logs[:, None] + STEP * np.eye(len(logs), len(logs) + 1, 1))
        m = multipliers(len(logs) + 1, **dict(zip(self.names, trials, strict=True)))
        chunks = list(vary(self.batch, m))
        return {
            key: np.hstack([_curve(c, gauge) for c in chunks]) for key, gauge in self.gauges.items()
        }

    def at_readings(self, curves: dict[tuple[object, ...], Array]) -> Array:
        gauged = zip((curves[gauge_of(r)] for r in self.readings), self.rows, strict=True)
        return np.array([curve[0] * np.nan if row is None else curve[row] for curve, row in gauged])


def _typical_sizes(model: _Model, described: Array) -> Array:
    """Only the loss in a force depends on the concrete, so a fifth of it is taken as its size."""
    kinds = np.array([reading.kind for reading in model.readings])
    sizes = np.maximum(np.abs([reading.value for reading in model.readings]), np.abs(described))
    typical = np.array([sizes[kinds == kind].max() for kind in kinds])
    return np.asarray(np.maximum(typical * np.where(kinds == "force", 0.2, 1.0), 1e-12))


def _cautions(names: Sequence[str], logs: Array, covariance: Array, spare: int) -> list[str]:
    errors = np.sqrt(covariance.diagonal())
    cautions, paired = [], set()
    for i, j in combinations(range(len(names)), 2):
        correlated = abs(covariance[i, j]) > ENTANGLED * errors[i] * errors[j]
        if correlated and max(errors[i], errors[j]) > VAGUE:
            paired |= {i, j}
            cautions.append(
                f"These readings cannot separate {names[i]} from {names[j]}: other pairs of values "
                "fit as well. Fit only one of them, or add readings of another kind or age."
            )
    for i, name in enumerate(names):
        if errors[i] > VAGUE and i not in paired:
            cautions.append(
                f"These readings say little about {name}; do not rely on its multiplier."
            )
        if abs(logs[i]) > 0.99 * WIDEST:
            cautions.append(
                f"The {name} multiplier stopped at its limit; check the readings' signs and units."
            )
    if spare < 2:
        cautions.append(
            f"There are too few readings to judge their scatter; {ASSUMED_SCATTER:.0%} is assumed."
        )
    return cautions


def calibrate(project: Project, names: Sequence[str] = FITTED, days: Sequence[float] = ()) -> Fit:
    """Fit the named multipliers, if any. `days` are computed too, for a forecast."""
    from scipy.optimize import least_squares

    model = _Model(project, names, days)
    logs = np.zeros(len(names))
    described = model.curves(logs)
    start = model.at_readings(described)[:, 0]
    raise_problems(
        Problem(f"measurements[{i + 1}].before", "there is nothing to measure before that event")
        for i in np.flatnonzero(~np.isfinite(start))
    )
    measured, sizes = np.array([r.value for r in model.readings]), _typical_sizes(model, start)
    evaluated: dict[bytes, Array] = {}

    def misfits(at: Array) -> Array:
        if at.tobytes() not in evaluated:
            errors = model.at_readings(model.curves(at)) - measured[:, None]
            evaluated[at.tobytes()] = errors / sizes[:, None]
        return evaluated[at.tobytes()]

    def slopes(values: Array) -> Array:
        return np.asarray((values[:, 1:] - values[:, :1]) / STEP)

    if names:
        # A faint pull toward 1 picks the least change among multipliers that fit equally well.
        pull = 1e-3 * LEAST_SCATTER * np.eye(len(names))

        def residuals(at: Array) -> Array:
            return np.concatenate([misfits(at)[:, 0], pull @ at])

        def jacobian(at: Array) -> Array:
            return np.vstack([slopes(misfits(at)), pull])

        bounds = (-WIDEST, WIDEST)
        logs = least_squares(residuals, logs, jacobian, bounds=bounds, max_nfev=MOST_EVALUATIONS).x
    final, spare = misfits(logs), len(measured) - len(names)
    scatter = ASSUMED_SCATTER
    if spare >= 2:
        scatter = max(np.sqrt((final[:, 0] ** 2).sum() / spare), LEAST_SCATTER)
    information = slopes(final).T @ slopes(final) / scatter**2
    covariance = np.linalg.inv(information + np.eye(len(names)) / WIDEST**2)
    fitted = model.curves(logs)

    def curve(key: tuple[object, ...]) -> Curve:
        slope = slopes(fitted[key])
        margin = Z_90 * np.sqrt(np.maximum(np.einsum("ri,ij,rj->r", slope, covariance, slope), 0))
        return Curve(described[key][:, 0], fitted[key][:, 0], margin)

    firsts = {gauge_of(reading): i for i, reading in reversed(list(enumerate(model.readings)))}
    headline, doubts = gauge_of(_CAMBER), _cautions(names, logs, covariance, spare) if names else []
    before, after = ((start - measured) / sizes), final[:, 0]
    return Fit(
        dict(zip(names, np.exp(logs).tolist(), strict=True)),
        dict(zip(names, np.sqrt(covariance.diagonal()).tolist(), strict=True)),
        (*_without_their_event(model.member), *doubts),
        (float(np.sqrt(np.mean(before**2))), float(np.sqrt(np.mean(after**2)))),
        model.day,
        model.phase,
        curve(headline) if headline in model.gauges else None,
        {i: curve(key) for key, i in sorted(firsts.items(), key=lambda item: item[1])},
    )
