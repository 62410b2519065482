"""Flexural strength against the factored moment, all through service."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, last_greatest
from prestress_core.base.errors import named
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT
from prestress_core.checks.codes.rules import Factors, Limit
from prestress_core.checks.envelopes import StrengthEnvelope
from prestress_core.checks.joints import faces_at
from prestress_core.checks.kind import SENSES, STRENGTH, Check, Entry, Gap, Kind, Places, Scope
from prestress_core.checks.life import axial_loads, checked_stations, service_periods
from prestress_core.checks.load_combinations import Demand
from prestress_core.checks.resistance import (
    LARGE_STRAND,
    Resistance,
    design_resistance,
    resistance_at,
    strand_diameter,
)
from prestress_core.checks.sections import in_batches, outline_wanted
from prestress_core.member.member import Member
from prestress_core.member.schedule import phase_during
from prestress_core.project.items import Pretensioned
from prestress_core.project.loads import is_surfacing
from prestress_core.project.scheme import final_spans

COLUMN = "Strength is not checked under an axial force or a sideways moment from loads."
NO_DEMAND = 1e-6  # of the greatest factored moment
TIE = 1e-6  # of a peak: within it, a moment is as great
MINOR_PEAK = 0.05  # of the greatest: a smaller peak needs no minimum steel of its own


@dataclass(frozen=True, eq=False)
class Bending(Places):
    """Stations that factored loads bend one way, each on the row on which they bend it most."""

    sense: int
    last: int  # the row with the least resistance while the supports and tendons stay the same
    checked: Mask
    critical: Mask  # where the demand peaks
    near_critical: Mask  # within a sixth of the span from there
    rule: int = 0  # which of the code's rules on minimum reinforcement a check is about

    @cached_property
    def demand(self) -> Demand:
        return Demand(self.history, self.rows, self.stations, self.sense)

    @cached_property
    def resistance(self) -> Resistance:
        return resistance_at(self.history, self.last, self.stations, self.sense)

    @property
    def counted(self) -> Mask:
        return self.checked & self.resistance.ultimate.outlined

    def factored_moment(self, w: Sheet) -> Value:
        if not w.on:
            return self.demand.factored
        if (day := self.history.day[self.last]) != self.day:
            w.note(f"The resistance is that on day {day:.7g}, after more losses.")
        factors = self.demand.governing()
        w.section(f"Factored moment by {factors.name}, on day {self.day:.7g}")
        return self.demand.under(factors, w)

    def signed(self, moment: Value, w: Sheet) -> Value:
        if self.sense > 0:
            return moment
        w.note("The last two lines take the sign of the checks, in which hogging is negative.")
        return -moment


def _peaks(member: Member, sense: int, demand: Array, least: float) -> tuple[Mask, Mask]:
    """Where the demand peaks, in each span or over each support; and within a sixth of a span.

    Every station that ties for a peak counts, and so does the other face of each.
    """
    stations, spans = member.stations, np.array(final_spans(member.core)).reshape(-1, 2)
    edges = [-np.inf, *(np.unique(spans) if sense > 0 else spans.mean(axis=1)), np.inf]
    critical, near = np.zeros((2, len(demand)), bool)
    _, place = np.unique(stations.x.round(6), return_inverse=True)
    most = np.zeros(place.max() + 3)  # of both faces, with a zero beyond each end
    np.maximum.at(most, place + 1, demand)
    demand = demand * (demand >= np.maximum(most[place], most[place + 2]) * (1 - TIE))
    for start, end in pairwise(edges):
        here = np.where(
            (start - 1e-6 <= stations.look) & (stations.look <= end + 1e-6), demand, 0.0
        )
        for x in stations.x[(here >= here.max() * (1 - TIE)) & (here > least)]:
            lengths = np.diff(spans)[(spans[:, 0] - 1e-6 <= x) & (x <= spans[:, 1] + 1e-6)]
            reach = lengths.min() / 6 if len(lengths) else 0.0
            critical |= faces_at(member, x)
            near |= np.abs(stations.x - x) <= reach * (1 - 1e-9)
    return critical, near | critical


def bent_in_service(scope: Scope) -> Iterator[Bending]:
    history, member = scope.history, scope.history.member
    counted, checked = scope.life.in_service, checked_stations(member)
    if scope.left_out_parts is not None:  # the method's own last day stands for the last period
        counted = counted & (history.phase < phase_during(len(member.stages) - 1))
    for period in () if axial_loads(member) else service_periods(history):
        if not len(rows := period[counted[period]]):
            continue
        every = rows[:, None], np.arange(len(checked))
        demands = {sense: Demand(history, *every, sense).factored for sense in (1, -1)}
        greatest = max(0.0, *(float(demand.max()) for demand in demands.values()))
        for sense, by_row in demands.items():
            demand = by_row.max(axis=0, initial=0.0)
            if not (is_bent := demand > NO_DEMAND * greatest).any():
                continue
            stations = np.flatnonzero(is_bent | is_bent[1:-1].all())  # whole, to share with shear
            last_worst = rows[last_greatest(by_row)]
            critical, near = _peaks(member, sense, demand * checked, MINOR_PEAK * greatest)
            for at in (stations[batch] for batch in in_batches(member, len(stations))):
                there = (checked & is_bent)[at], critical[at], near[at]
                yield Bending(history, last_worst[at], at, sense, int(period[-1]), *there)


class StrengthKind(Kind[Bending, Bending]):
    """What the checks under factored loads share."""

    conditions = STRENGTH
    search = bent_in_service

    def unconfirmed(self, place: Bending) -> Iterable[str]:
        return place.code.bending.unconfirmed(place.member)

    def weakest(
        self, places: Bending, needed: Array, limit: Limit, where: Mask, rule: int = 0
    ) -> Iterator[Check]:
        """`needed` and the limit are positive in the sense of bending."""
        i = self.worst_index(needed, limit.value, where & places.counted & (needed > 0))
        if i is None:
            return
        factors, sign = places.demand.governing(i), places.sense if self.dimension is MOMENT else 1
        limit = Limit(sign * limit.value[i], limit.rule or _rule(places, factors), limit.clause)
        if not places.resistance.ultimate.converged[i]:
            limit = limit.under("no balance of forces was found")
        flags = {"sense": SENSES[places.sense], "limit_state": factors.name}
        yield self.check(replace(places[i], rule=rule), sign * needed[i], limit, **flags)


def _rule(places: Bending, factors: Factors) -> str:
    member = places.member
    surfaced = any(map(is_surfacing, member.core.loads.values()))
    dead, surfacing = factors.dead[0], factors.surfacing[0]
    permanent, live = places.code.bending.load_names
    loads = f"{dead:g} {permanent}"
    if surfaced and (surfacing != dead or permanent == "DC"):
        loads += f" + {surfacing:g} DW"
    if factors.live:
        loads += f" + {factors.live:g} {live}"
    if member.structure.indeterminate_from is not None:
        loads += ", with secondary moments"
    return f"{places.code.bending.resistance_name} ≥ {loads}"


class Flexure(StrengthKind):
    quantity, title, symbol, dimension = "factored_moment", "Flexure", "M", MOMENT
    family, rank, is_linear = "Flexural strength", 0, True

    def terms(self, check: Check) -> tuple[str, str]:
        return check.place.code.bending.demand_name, check.place.code.bending.resistance_name

    def evaluate(self, place: Bending, w: Sheet) -> tuple[Value, Limit]:
        m_u, m_r = place.factored_moment(w), place.resistance.design_strength(w)
        return place.signed(m_u, w), Limit(place.signed(m_r, w), "", place.code.bending.clause)

    def find(self, batch: Bending) -> Iterator[Entry]:
        m_u, limit = self.evaluate(batch, Sheet())
        unsigned = limit._replace(value=batch.sense * limit.value)
        yield from self.weakest(batch, batch.sense * m_u, unsigned, batch.checked)
        outlined = batch.resistance.ultimate.outlined
        along = np.full((2, len(batch.member.stations)), np.nan)
        along[:, batch.stations] = m_u, np.where(outlined, limit.value, np.nan)
        yield StrengthEnvelope(batch.sense, float(batch.history.day[batch.last]), *along)
        if (batch.checked & ~outlined).any():
            yield Gap("strength", f"{outline_wanted(batch.member)} Strength needs it.")
        yield from _strand_size_wanted(batch, unsigned.value)

    def gaps(self, scope: Scope) -> Iterator[Gap]:
        if names := axial_loads(scope.history.member):
            yield Gap("strength", f"{COLUMN} See {named('load', names)}.")


def _strand_size_wanted(places: Bending, m_r: Array) -> Iterator[Gap]:
    """A strand of no stated size is taken as anchored, so the size is asked for if it matters."""
    tendons, m_u = places.member.core.tendons.items(), places.demand.factored
    names = [n for n, t in tendons if isinstance(t, Pretensioned) and not strand_diameter(t)]
    if not names or not places.member.project.member.length:
        return
    if_large = design_resistance(places.resistance.sections, places.sense, unsized=LARGE_STRAND)
    if (short := places.checked & (if_large.design_strength(Sheet()) < m_u) & (m_u <= m_r)).any():
        yield Gap(
            "strength",
            f"Give the strand size of {named('tendon', names)}. If it is 0.6 in (15 mm), it is not "
            f"developed enough for the factored moment {places.first_of(short)}.",
            topic="strand size",
        )
