"""The checks of every section that short-term loads crack, and of the deflection."""

from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.base.arrays import Array, Indices
from prestress_core.base.units import SIZE
from prestress_core.checks.codes.registry import CODES, OWN_CLAUSE
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.concrete import checked_stations
from prestress_core.checks.cracking.cracked_sections import CrackedSections
from prestress_core.checks.cracking.deflection import loaded_members
from prestress_core.checks.cracking.short_term import ShortTerm, past_cracking
from prestress_core.checks.life import Life
from prestress_core.checks.rows import (
    SHORT_TERM,
    Check,
    Condition,
    Figure,
    Gap,
    Place,
    outline_wanted,
    worst_of_alike,
)
from prestress_core.checks.sections.state import Sections, in_batches
from prestress_core.checks.variations import variations
from prestress_core.history.history import History
from prestress_core.member.member import Member


def without_tension_limit(member: Member) -> tuple[Condition, ...]:
    """Where short-term loads may crack the member, their tension has no limit but your own."""
    options = member.core.checks
    allowed = CODES[options.code].cracking.allowed(options) and options.service_tension is None
    return SHORT_TERM if allowed else ()


def with_limits(member: Member, checks: Iterable[Check]) -> list[Check]:
    lifted = without_tension_limit(member)
    return [c for c in checks if c.quantity != "stress_max" or c.condition not in lifted]


def _worth_solving(excess: Array) -> tuple[Indices, ...]:
    """At each station, the first day on which it cracks, the last, and the worst."""
    cracks, chosen, every = excess > 0, np.zeros(excess.shape, bool), np.arange(excess.shape[1])
    for row in (cracks.argmax(axis=0), -1 - cracks[::-1].argmax(axis=0), excess.argmax(axis=0)):
        chosen[row, every] = True
    return np.nonzero(chosen & cracks)


def check_deflection(history: History) -> Iterator[Check | Gap | Figure]:
    last, least_ratio = len(history.day) - 1, history.member.core.checks.deflection_ratio
    checks = []
    for own in loaded_members(history):
        place = Place(history, last, own.placing.station)
        if own.converged and own.outlined:
            figure = place.figure("live_deflection", "", own.deflection, SIZE)
            yield figure._replace(condition="deflection")
            if least_ratio:
                most, rule = -own.placing.length / least_ratio, f"length / {least_ratio:g}"
                limit = Limit(most, rule, OWN_CLAUSE)
                checks.append(
                    place.check("deflection", "live_deflection", "", own.deflection, limit)
                )
        elif least_ratio:
            yields = "Its steel yields or its concrete crushes."
            why = yields if own.outlined else outline_wanted(history.member)
            yield Gap("deflection", f"It cracks, and no deflection is found. {why}")
    yield from worst_of_alike(checks)


def check_cracking(history: History, life: Life) -> Iterator[Check | Gap]:
    member = history.member
    decks_only = CODES[member.core.checks.code].cracking.ignored(member.core.checks)
    found: list[Check | Gap] = []
    for period, sense, variation in product(periods(history), (1, -1), variations(history)):
        last, rows = int(period[-1]), period[life.in_service[period]]
        moments = ShortTerm.of(history, last, sense)
        if not len(rows) or not moments.moment().any():
            continue
        excess = past_cracking(history, rows, moments.moment(), decks_only, variation)
        row, at = _worth_solving(np.where(checked_stations(member), excess, -np.inf))
        for batch in in_batches(member, len(at)):
            sections = Sections.of(history, rows[row[batch]], at[batch], float(history.day[last]))
            found += CrackedSections(sections, sense, moments, variation).findings()
    yield from worst_of_alike(check for check in found if isinstance(check, Check))
    yield from (gap for gap in found if isinstance(gap, Gap))
