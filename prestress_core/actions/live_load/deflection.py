"""The placings of the live load that deflect each span and overhang most."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prestress_core.actions.live_load.distribution import deflection_factor, distribution
from prestress_core.actions.live_load.envelope import influence_lines
from prestress_core.actions.live_load.influence import Lines, deflection_line
from prestress_core.actions.live_load.search import Loading, worst_loading
from prestress_core.actions.live_load.vehicles import hl93_for_deflection, vehicles
from prestress_core.base import progress
from prestress_core.base.arrays import Array
from prestress_core.history.history import History
from prestress_core.member.loads import uniform
from prestress_core.member.member import Member
from prestress_core.project.scheme import NEVER, final_spans


class Placing(NamedTuple):
    """The deflection is the integral of `virtual` times the curvature that `moment` causes."""

    station: int
    length: float  # of the span or overhang
    moment: Array  # [station]
    virtual: Array  # [station]: from a unit downward load at the station


def _places(member: Member) -> Iterator[tuple[float, float]]:
    """The middle of each final span, and each free tip; with the length that goes with it."""
    parts, length = [part.geometry for part in member.parts], member.stations.length
    depth = max(part.top for part in parts) - min(part.bottom for part in parts)
    staying = [hold.at for hold in member.structure.scheme.holds if hold.until_day == NEVER]
    if min(staying) > depth:
        yield 0.0, min(staying)
    yield from (((start + end) / 2, end - start) for start, end in final_spans(member.core))
    if length - max(staying) > depth:
        yield length, length - max(staying)


def moments_of(loading: Loading, moments: Lines) -> Array:
    """[station]: the moment diagram of one loading."""
    beam, total = moments.beam, np.zeros(len(moments))
    for standing in loading.standing:
        total += standing.vehicle.axle_factor * moments.at(standing.places) @ standing.loads
    for stretch in loading.stretches if loading.line_load else ():
        total += beam.moments(uniform(beam.member.structure, loading.line_load, stretch))
    return total


def deflecting_loads(history: History, is_shared: bool = True) -> list[Placing]:
    """On the final supports, from left to right.

    On a bridge the girders share LRFD's load for deflection equally; or else, unless `is_shared`,
    this girder has the live load that it is designed for.
    """
    placings = history.unscaled.once(("placings", is_shared), lambda: _placings(history, is_shared))
    return [each._replace(moment=history.live_factor * each.moment) for each in placings]


def _placings(history: History, is_shared: bool) -> list[Placing]:
    member, options, placings = history.member, history.member.core.checks, []
    if member.stations.kind == "section" or not options.has_live_load:
        return []
    moments, equal_share = influence_lines(history), deflection_factor(member)
    for x, length in progress.over(list(_places(member))):
        station = int(np.abs(member.stations.x - x).argmin())
        virtual = moments.at(np.array([x]))[:, 0]
        fleet = vehicles(options, distribution(member).moment[station])
        if equal_share and is_shared:
            fleet = hl93_for_deflection(equal_share, fleet[0].impact)
        loading = worst_loading(deflection_line(moments, virtual), options, fleet)
        placings.append(Placing(station, length, moments_of(loading, moments), virtual))
    return placings
