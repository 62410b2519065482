"""Tendon stresses against their limits: at the jack, after seating or transfer, and in service."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.actions.live_load.envelope import live_strain
from prestress_core.base.arrays import Array, Indices, Mask, Value
from prestress_core.base.units import LENGTH, STRESS
from prestress_core.checks.codes.registry import CODES, steel_limits
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.life import Life
from prestress_core.checks.rows import Check, Condition, limit_state
from prestress_core.history.history import History, one
from prestress_core.member.member import Member


def along(member: Member, k: int) -> tuple[Array, Array, Array]:
    """Places along a tendon, with its stress at the jack's full pull and after seating."""
    tendons = member.tendons
    if pull := tendons.jackings.get(tendons.names[k]):
        return pull.x, pull.pulled, pull.seated
    start, jacked = np.array([tendons.specs[k].start]), tendons.jacked[one(k)]
    return start, jacked, jacked


class _Stresses(NamedTuple):
    """Of one tendon."""

    days: Array
    x: Array
    values: Array  # [day, x]
    before: Mask  # [day]

    @classmethod
    def on(cls, day: float, x: Array, values: Array) -> "_Stresses":
        return cls(np.array([day]), x, values[None], np.array([False]))


def live_gain(history: History, row: int) -> Array:
    """[station, tendon]: from the live load, where it stretches the steel."""
    tendons = history.member.tendons
    strain = (tendons.lever @ live_strain(history, row)[..., None])[..., 0]
    gain = (tendons.modulus * tendons.developed * strain).max(axis=0, initial=0.0)
    phase = history.phase[row]  # the mean of each section's own worst is on the safe side
    return tendons.evened(gain[..., None], tendons.sliding(phase))[..., 0]


def _cases(
    history: History, life: Life, k: int, live: list[tuple[Indices, Array]]
) -> Iterator[tuple[Condition, Limit | None, _Stresses]]:
    member, tendons, options = history.member, history.member.tendons, history.member.core.checks
    limits = steel_limits(tendons.strands[k], bool(tendons.pretensioned[k]), options)
    (x, pulled, seated), stressed = along(member, k), float(tendons.stressed_day[k])
    yield "jacking", limits.at_jack, _Stresses.on(stressed, x, pulled)
    if member.stations.kind != "section":  # which is somewhere along the tendon, not at its end
        yield "anchorage", limits.at_anchorage, _Stresses.on(stressed, x[[0, -1]], seated[[0, -1]])
    yield "seating", limits.after_seating, _Stresses.on(stressed, x, seated)

    def computed(rows: Indices, added: Value) -> _Stresses:
        span = slice(rows[0], rows[-1] + 1)
        stress = history.each_tendon("tendon_stress", span, k=one(k))[rows - rows[0], :, 0] + added
        there = np.where(tendons.present[:, k], stress, -np.inf)
        return _Stresses(history.day[rows], member.stations.x, there, life.before[rows])

    acting = np.flatnonzero(tendons.acting(history.phase[:, None])[:, k])
    if limits.after_transfer:
        yield "transfer", limits.after_transfer, computed(acting[:1], 0.0)
    if tendons.specs[k].cut_day is not None:  # it is temporary
        return
    if CODES[options.code].steel_throughout_service:
        added = np.zeros(history.shape[:2])
        for rows, gain in live:
            added[rows] = gain[:, k]
        if len(serving := acting[life.in_service[acting]]):
            yield "service", limits.in_service, computed(serving, added[serving])
    else:
        yield "final", limits.in_service, computed(acting[-1:], live[-1][1][:, k])


def check_steel(history: History, life: Life) -> Iterator[Check]:
    units = history.member.project.units
    live = [(rows, live_gain(history, int(rows[-1]))) for rows in periods(history)]
    for k, name in enumerate(history.member.tendons.names):
        for condition, limit, (days, x, values, before) in _cases(history, life, k, live):
            if limit is None:
                continue
            row, place = np.unravel_index(np.round(values, 9).argmax(), values.shape)
            yield Check(
                condition,
                float(days[row]),
                round(float(LENGTH.from_core(x[place], units)), 9),
                "tendon_stress",
                name,
                float(STRESS.from_core(values[row, place], units)),
                float(STRESS.from_core(limit.value, units)),
                STRESS.label(units),
                limit.rule,
                limit.clause,
                limit_state(history, condition, "tendon_stress"),
                before=bool(before[row]),
                right_face=bool(place and x[place] == x[place - 1]),
            )
