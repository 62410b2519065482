"""Resistance against the factored moment, and minimum reinforcement, all through service."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.base.arrays import Array, Indices, Mask, ratio
from prestress_core.base.errors import named
from prestress_core.base.working import Sheet
from prestress_core.cautions.ranges import place_and_day
from prestress_core.checks.codes.rules import Designed, Factors, Least, Limit
from prestress_core.checks.concrete import checked_stations
from prestress_core.checks.joints import faces_at
from prestress_core.checks.rows import SENSES, Check, Gap, Place, outline_wanted, worst_of_alike
from prestress_core.checks.sections.face import face_of
from prestress_core.checks.sections.state import Sections, in_batches
from prestress_core.checks.sections.ultimate import Bent
from prestress_core.checks.strength.connections import check_connections
from prestress_core.checks.strength.demand import combinations, factored, live_in, moments_on
from prestress_core.checks.strength.resistance import (
    LARGE_STRAND,
    Resistance,
    code_ruptures,
    resist,
    rules_of,
    strand_diameter,
)
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.project.items import Pretensioned, SectionLoad, is_surfacing
from prestress_core.project.scheme import final_spans

NO_DEMAND = 1e-6  # of the greatest factored moment
TIE = 1e-6  # of a peak: within it, a moment is as great
MINOR_PEAK = 0.05  # of the same: a smaller peak needs no minimum steel of its own


class StrengthEnvelope(NamedTuple):
    """[station], in core units, with sagging positive. NaN where nothing bends it that way."""

    sense: int
    day: float  # of the resistance
    demand: Array
    resistance: Array


def spells(history: History) -> Iterator[Indices]:
    """The rows in service, grouped while supports and tendons stay the same."""
    tendons = history.member.tendons
    changes = np.sort([*tendons.acting_phase, *tendons.grouted_phase, *tendons.cut_phase])
    for rows in periods(history):
        so_far = np.searchsorted(changes, history.phase[rows], "right")
        yield from (rows[so_far == count] for count in np.unique(so_far))


def designed(resistance: Resistance, demand: Array, peaks: tuple[Mask, Mask], w: Sheet) -> Designed:
    ultimate, bent = resistance.ultimate, resistance.ultimate.bent
    moment = resistance.factor(w) * bent.sense * ultimate.moment
    sections = bent.sections
    live = live_in(sections.history, int(sections.rows[0]), bent.sense)[sections.at]
    return Designed(ultimate, moment, demand, live, *peaks, face_of(bent, code_ruptures(sections)))


def _peaks(member: Member, sense: int, demand: Array, least: float) -> tuple[Mask, Mask]:
    """Where the demand peaks, in each span or over each support; and within a sixth of a span.

    Every station that ties for a peak counts, and so does the other face of each.
    """
    stations, spans = member.stations, np.array(final_spans(member.core)).reshape(-1, 2)
    edges = [-np.inf, *(np.unique(spans) if sense > 0 else spans.mean(axis=1)), np.inf]
    at, near = np.zeros((2, len(demand)), bool)
    _, place = np.unique(stations.x.round(6), return_inverse=True)
    most = np.zeros(place.max() + 3)  # of both faces, with a zero beyond each end
    np.maximum.at(most, place + 1, demand)
    demand = demand * (demand >= np.maximum(most[place], most[place + 2]) * (1 - TIE))
    for start, end in pairwise(edges):
        own = np.where((start - 1e-6 <= stations.look) & (stations.look <= end + 1e-6), demand, 0.0)
        for x in stations.x[(own >= own.max() * (1 - TIE)) & (own > least)]:
            lengths = np.diff(spans)[(spans[:, 0] - 1e-6 <= x) & (x <= spans[:, 1] + 1e-6)]
            reach = lengths.min() / 6 if len(lengths) else 0.0
            at |= faces_at(member, x)
            near |= np.abs(stations.x - x) <= reach * (1 - 1e-9)
    return at, near | at


def _unsized(member: Member) -> list[str]:
    return [
        name
        for name, spec in member.core.tendons.items()
        if isinstance(spec, Pretensioned) and member.project.member.length
        if not strand_diameter(spec)
    ]


def _rule(member: Member, factors: Factors) -> str:
    surfaced = any(map(is_surfacing, member.core.loads.values()))
    dead, surfacing = factors.dead[0], factors.surfacing[0]
    loads = f"{dead:g} DC + {surfacing:g} DW" if surfaced and surfacing != dead else f"{dead:g} D"
    if factors.live:
        loads += f" + {factors.live:g} L"
    if member.structure.indeterminate_from is not None:
        loads += ", with secondary moments"
    return f"{rules_of(member).resistance_name} ≥ {loads}"


class _Spell:
    """One sense of bending, over rows in which the resistance is least on the last."""

    def __init__(self, history: History, rows: Indices, sense: int, by_row: Array) -> None:
        self.history, self.member, self.rows, self.sense = history, history.member, rows, sense
        self.worst_row = rows[len(rows) - 1 - by_row.round(6)[::-1].argmax(axis=0)]
        self.demand = by_row.max(axis=0)
        self.checked = checked_stations(self.member)

    def check(self, greatest: float) -> Iterator[Check | Gap | StrengthEnvelope]:
        bent_so = self.demand > NO_DEMAND * greatest
        if not len(stations := np.flatnonzero(bent_so)):
            return
        peak, near = _peaks(
            self.member, self.sense, self.demand * self.checked, MINOR_PEAK * greatest
        )
        resistance = np.full(len(bent_so), np.nan)
        for at in (stations[batch] for batch in in_batches(self.member, len(stations))):
            bent = Bent(Sections.of(self.history, self.rows[-1], at), self.sense)
            own = designed(
                resist(bent, design=True), self.demand[at], (peak[at], near[at]), Sheet()
            )
            known = own.ultimate.outlined  # with no balance of forces, the resistance is zero
            resistance[at] = np.where(known, own.resistance, np.nan)
            yield from self._checks(own, known & self.checked[at])
            yield from self._gaps(own, self.checked[at])
        demand, day = np.where(bent_so, self.demand, np.nan), self.history.day[self.rows[-1]]
        yield StrengthEnvelope(self.sense, float(day), self.sense * demand, self.sense * resistance)

    def _place(self, own: Designed, section: np.intp) -> Place:
        station = int(own.ultimate.bent.sections.at[section])
        return Place(self.history, int(self.worst_row[station]), station)

    def _checks(self, own: Designed, counted: Mask) -> Iterator[Check]:
        rules = rules_of(self.member)
        for quantity, needed, provided, where, rule, clause in (
            Least("factored_moment", own.demand, own.resistance, counted, "", rules.clause),
            *(least for minimum in rules.minimum for least in minimum(own, Sheet())),
        ):
            if not (where := where & counted & (needed > 0)).any():
                continue
            # Of places with no resistance at all, the one that needs most
            used = np.where(provided > 0, ratio(needed, provided), 1e6 + needed)
            worst = np.where(where, used.round(9), -np.inf).argmax()
            place, sign = self._place(own, worst), 1 if quantity == "minimum_steel" else self.sense
            moments = moments_on(self.history, np.array([place.row]), self.sense)
            factors = max(
                combinations(self.member), key=lambda f: moments.factored(f)[0, place.station]
            )
            rule = rule or _rule(self.member, factors)
            if not own.ultimate.converged[worst]:
                rule += "; no balance of forces was found"
            limit = Limit(sign * provided[worst], rule, clause)
            details = {"sense": SENSES[self.sense], "limit_state": factors.name}
            yield place.check("strength", quantity, "", sign * needed[worst], limit, **details)

    def _gaps(self, own: Designed, counted: Mask) -> Iterator[Gap]:
        def where(mask: Mask) -> str:
            place = self._place(own, mask.argmax())
            return place_and_day(self.member, place.station, place.day)

        ultimate = own.ultimate
        if (counted & ~ultimate.outlined).any():
            yield Gap("strength", f"{outline_wanted(self.member)} Strength needs it.")
        if names := _unsized(self.member):
            large = resist(ultimate.bent, design=True, unsized=LARGE_STRAND)
            less = large.factor(Sheet()) * self.sense * large.ultimate.moment
            if (short := counted & (less < own.demand) & (own.demand <= own.resistance)).any():
                yield Gap(
                    "strength",
                    f"Give the strand size of {named('tendon', names)}. If it is 0.6 in (15 mm), "
                    f"it is not developed enough for the factored moment {where(short)}.",
                )


COLUMN = "Strength is not checked under an axial force or a sideways moment from loads."


def check_strength(history: History, counted: Mask) -> Iterator[Check | Gap | StrengthEnvelope]:
    """On the rows in service that are `counted`."""
    loads = history.member.core.loads.items()
    if names := [n for n, v in loads if isinstance(v, SectionLoad) and (v.axial or v.moment_y)]:
        yield Gap("strength", f"{COLUMN} See {named('load', names)}.")
        return
    found: list[Check | Gap | StrengthEnvelope] = list(check_connections(history))
    for rows in (rows for rows in spells(history) if counted[rows].any()):
        demands = {sense: factored(history, rows, sense) * counted[rows, None] for sense in (1, -1)}
        greatest = max(float(own.max()) for own in demands.values())
        for sense, by_row in demands.items():
            found += _Spell(history, rows, sense, by_row).check(greatest)
    yield from worst_of_alike(each for each in found if isinstance(each, Check))
    yield from (each for each in found if not isinstance(each, Check))
