"""A member's design for shear: whether it is checked, at which places, and with which stirrups."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, ratio
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import SIZE
from prestress_core.checks.kind import time_step_history
from prestress_core.checks.life import axial_loads, service_periods
from prestress_core.checks.shear import zones
from prestress_core.checks.shear.aashto_lrfd import Lrfd
from prestress_core.checks.shear.aci_318 import Aci
from prestress_core.checks.shear.eurocode_2 import Eurocode
from prestress_core.checks.shear.places import Sheared, bearing, sheared
from prestress_core.checks.shear.procedure import Procedure, Provided
from prestress_core.checks.shear.zones import End, Zone
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.member.service import event_days, service_starts

PROCEDURES: dict[str, type[Procedure]] = {
    "aashto-lrfd": Lrfd,
    "aci-318": Aci,
    "eurocode-2": Eurocode,
}
# For the curve of the stirrups that are needed: so many amounts, at a spacing that always passes
TRIALS, CLOSE = 200, 1e-3


def why_not_checked(member: Member) -> str:
    """Empty if nothing stands in the way."""
    reasons = {
        "a section-only member has no shear": member.stations.kind == "section",
        "your own limits have no rules for it": member.core.checks.code not in PROCEDURES,
        "a part given by its properties has no web": any(p.geometry.stated for p in member.parts),
        "it has structural steel": any(bar.geometry for bar in member.bars),
        "loads press on it or bend it sideways": bool(axial_loads(member)),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


class Along(NamedTuple):
    """In order along the member, each under the loading that uses most of its resistance."""

    x: Array
    demand: Array
    resistance: Array
    needed: Array  # Av / s, of the usual steel, for every rule but those on spacing and splitting


@dataclass(frozen=True, eq=False)
class ShearDesign:
    batches: list[Sheared]  # by the project's method, and then any by the time-step method
    ends: list[End]
    edges: Array
    zones: tuple[Zone, ...]

    @property
    def member(self) -> Member:
        return self.batches[0].member

    @property
    def procedure(self) -> type[Procedure]:
        return self.batches[0].procedure

    @property
    def is_found(self) -> bool:
        """Whether the checks rest on stirrups that were not entered."""
        return bool(self.zones) and not self.member.core.stirrups

    def needed(self) -> tuple[Zone, ...]:
        """Whatever was entered."""
        return zones.needed(self.batches, self.edges, self.ends)

    def stirrups_at(self, x: Array) -> Provided:
        length, usual = self.member.stations.length, self.procedure.usual_strength
        return zones.provided(self.zones, x, length, usual)

    def formulas(self, places: Sheared, w: Sheet) -> Procedure:
        return self.procedure(places.web, self.stirrups_at(places.web.x), w)

    def at_focus(self) -> Sheared | None:
        """The section that was asked for, even if it is nearer to a support than is checked."""
        web = self.batches[0].web
        there = (web.counted == 0) & (web.direction != 0) & (web.last == web.last.max())
        most = int(np.where(there, web.v_u.round(6), -np.inf).argmax())
        return self.batches[0][most] if there.any() else None

    def along(self) -> Along:
        places = self.batches[0]
        web, (demand, limit, where) = places.web, self.formulas(places, Sheet()).strength()
        most = web.b_w.max() * web.f_c.max() / self.procedure.usual_strength
        trials = np.append(0.0, np.geomspace(most / 1000, most, TRIALS))
        option, wants = zones.least_option(places, trials * CLOSE, np.full(len(trials), CLOSE))
        x, place = np.unique(web.x.round(6), return_inverse=True)
        needed = np.zeros(len(x))
        np.maximum.at(needed, place, trials[option] * wants)
        shown = np.flatnonzero(where & (web.counted > 0) & (web.direction != 0))
        used = np.where(limit.value > 0, ratio(demand, limit.value), np.inf)
        shown = shown[np.lexsort((-used[shown], place[shown]))]
        worst = shown[np.append(True, np.diff(place[shown]) > 0)]
        return Along(web.x[worst], demand[worst], limit.value[worst], needed[place[worst]])

    def assumptions(self) -> Iterator[str]:
        """Sentences on what its checks take for granted, and leave out."""
        member, web = self.member, self.batches[0].web
        options, units = member.core.checks, member.project.units
        if web.contact.any():
            surface = "roughened" if options.deck_interface == "rough" else options.deck_interface
            yield f"The top of the girder is {surface}, and all stirrups enter the deck."
        elif member.decks:
            yield "The deck does not rest on the girder, so their interface is not checked."
        if self.ends and None in (options.bearing_length, options.end_projection):
            length, projection = (SIZE.text(size, units, 3) for size in bearing(member))
            yield f"End bearings are taken as {length} long, and centred {projection} from the end."
        yield from self.procedure.left_out(member, web)


def _periods(history: History) -> Iterator[tuple[History, list[Indices]]]:
    """A code's method has few days, so time-step gives those before an event in service."""
    member = history.member
    yield history, list(service_periods(history))
    if not history.continuous and (last := max(event_days(member))) > service_starts(member):
        stepped = history.unscaled.once("time-step", lambda: time_step_history(member))
        stepped = stepped.scaled(history.live_factor)
        earlier = (rows[stepped.day[rows] < last] for rows in service_periods(stepped))
        yield stepped, [rows for rows in earlier if len(rows)]


def _design(history: History) -> ShearDesign | None:
    member = history.member
    if why_not_checked(member):
        return None
    # A rating counts only stirrups that were entered. If some are needed, it leaves shear out.
    given = history.scaled_from and shear_design(history.scaled_from)
    if given and given.is_found:
        return None
    by, entered = PROCEDURES[member.core.checks.code], zones.entered(member)
    ends = zones.pretensioned_ends(member, by)
    edges = zones.possible_edges(member, by, ends)
    extra = np.append(edges, [x for zone in entered for x in zone[:2]])
    found = (sheared(each, periods, by, extra) for each, periods in _periods(history))
    batches = [places for places in found if places]
    if not batches or not all(places.web.b_w.min() > 0 for places in batches):
        return None
    stirrups = entered if entered or history.scaled_from else zones.needed(batches, edges, ends)
    return ShearDesign(batches, ends, edges, stirrups)


def shear_design(history: History) -> ShearDesign | None:
    """It is None if shear is not checked."""
    return history.once("shear design", lambda: _design(history))
