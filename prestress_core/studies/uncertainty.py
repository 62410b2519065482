"""Seeded Monte Carlo on the time-step method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.errors import InputError
from prestress_core.member.member import Member, build_member
from prestress_core.member.steel import NEVER
from prestress_core.methods.ghali import Batch, Multipliers
from prestress_core.project.model import Project
from prestress_core.project.settings import LINEAR, Scatter
from prestress_core.results.haunch import site_cambers_of
from prestress_core.results.result import run_method
from prestress_core.results.supports import Force
from prestress_core.studies.variations import NAMES, Chunk, vary

PERCENTILES = (5, 50, 95)


@dataclass(frozen=True, eq=False)
class Bands:
    """[percentile, row], in core units. None where the member has no tendons, or no length."""

    day: Array
    loss: Array | None
    camber: Array | None
    forces: dict[str, Array]  # those asked for, by key


def draw(scatter: Scatter) -> Multipliers:
    """Independent lognormal multipliers, of mean 1, the same for every part and tendon."""
    normal = np.random.default_rng(scatter.seed).standard_normal((scatter.samples, len(NAMES))).T
    variation = np.array([[getattr(scatter, name) / 100] for name in NAMES])
    sigma = np.sqrt(np.log1p(variation**2))
    return Multipliers(*np.exp(sigma * normal - sigma**2 / 2))


def _samples(member: Member) -> Iterator[Chunk]:
    drawn = draw(member.project.scatter)
    if (drawn.jacking.max() * member.tendons.jacked >= member.tendons.strength).any():
        raise InputError("scatter.jacking", "so much scatter would break the steel; reduce it")
    return vary(Batch(member), drawn)


class SiteBands(NamedTuple):
    """[5th or 95th percentile, tenth point] of one span, in core units."""

    before: Array  # the camber before the pour
    haunch: Array


def site_bands(project: Project) -> list[SiteBands]:
    """For each span of `site_cambers`.

    Cracks and a known prestress have done little by then, and are slow to sample. So each sample
    takes what they add at the mean values.
    """
    member, linear = build_member(project), build_member(project.edit(LINEAR))
    never = np.full(len(linear.tendons), NEVER)
    linear = replace(linear, tendons=replace(linear.tendons, adjusted_phase=never))
    whole, part = (run_method(each, "ghali").history for each in (member, linear))
    rows, added = (whole.day, whole.phase), (whole.deflection - part.deflection)[..., None]
    sampled = [site_cambers_of(member, *rows, c.deflection + added) for c in _samples(linear)]

    def band(samples: list[Array]) -> Array:
        return np.asarray(np.percentile(np.hstack(samples), PERCENTILES[::2], axis=1))

    return [
        SiteBands(band([some.before for some in span]), band([some.haunch for some in span]))
        for span in zip(*sampled, strict=True)
    ]


def monte_carlo(project: Project, x: float | None = None, forces: Sequence[Force] = ()) -> Bands:
    member = build_member(project, x=x)
    losses, cambers = [], []
    described = run_method(member, "ghali") if forces else None
    stations = {force: force.station(described) for force in forces} if described else {}
    sampled: dict[Force, list[Array]] = {force: [] for force in forces}
    for chunk in _samples(member):
        if len(member.tendons):
            losses.append(chunk.mean_loss(member.focus))
        if member.stations.kind != "section":
            cambers.append(member.camber(chunk.deflection))
        for force, at in stations.items():
            is_moment = force.quantity == "moment"
            sampled[force].append(chunk.moment(at) if is_moment else chunk.reaction(force.support))

    def band(samples: list[Array]) -> Array:
        return np.asarray(np.percentile(np.hstack(samples), PERCENTILES, axis=1))

    steps, camber = member.steps, band(cambers) if cambers else None
    if camber is not None:
        camber[:, ~member.built(steps.phase[steps.shown])[:, member.camber_station]] = np.nan
    of_forces = {force.key: band(samples) for force, samples in sampled.items()}
    return Bands(steps.day[steps.shown], band(losses) if losses else None, camber, of_forces)
