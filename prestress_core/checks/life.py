"""Where and when a member is checked: the condition that holds on each day, at each station."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.base.arrays import Array, Indices, Mask
from prestress_core.checks.codes.registry import (
    CODES,
    quasi_permanent_share,
)
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.member.service import MATURE_AGE, event_days, in_service, is_checked
from prestress_core.project.items import Pretensioned
from prestress_core.project.loads import SectionLoad

# With the words that follow the name of a stress, where the limit state does not say it all
CONDITIONS = {
    "jacking": "at jacking",
    "anchorage": "at the anchorage after seating",
    "seating": "after seating",
    "transfer": "at transfer",
    "lifting": "at lifting",
    "hauling": "at hauling",
    "deck": "at deck pour",
    "loading": "at loading",
    "between": "during construction",
    "sustained": "under permanent loads",
    "quasi-permanent": "",
    "service": "",
    "gradient": "with gradient",
    "decompression": "",
    "final": "after losses",
}
IN_SERVICE = tuple(CONDITIONS)[tuple(CONDITIONS).index("sustained") :]
BEFORE_SERVICE = tuple(CONDITIONS)[: -len(IN_SERVICE)]
SHORT_TERM = ("quasi-permanent", "service", "gradient")


def condition_title(member: Member, condition: str) -> str:
    """Over the stresses of one condition, in the words of the project's code."""
    states = CODES[member.core.checks.code].limit_states
    if condition in BEFORE_SERVICE or condition == "sustained":
        return CONDITIONS[condition].capitalize()
    if condition == "quasi-permanent":
        return states.sustained
    return " and ".join(dict.fromkeys((states.service, states.service_tension)))


@dataclass(frozen=True, eq=False)
class Life:
    """Each mask is [row, station], for the rows of one history."""

    conditions: dict[str, Mask]
    freshly_prestressed: Mask  # in the last 28 days, or with no load put on since
    before: Mask  # [row]: just before the events of its day

    @classmethod
    def of(cls, history: History) -> "Life":
        return history.unscaled.once("life", lambda: cls._of(history))

    @classmethod
    def _of(cls, history: History) -> "Life":
        member, day, phase = history.member, history.day[:, None], history.phase[:, None]
        tendons, after_events = member.tendons, is_sudden(phase)
        before = np.isin(day, event_days(member)) & ~after_events

        def any_tendon(when: Mask) -> Mask:
            return np.asarray(when.astype(float) @ tendons.present.T > 0)

        transfer = any_tendon(after_events & (day == tendons.acts_from))
        event = after_events & np.isin(day, event_days(member))
        unloaded_since = np.maximum.accumulate(np.where(event, day, -np.inf)) <= tendons.acts_from
        recent = day < tendons.acts_from + MATURE_AGE - 1e-9
        fresh = (phase >= tendons.acting_phase) & (recent | unloaded_since)
        serving = in_service(member, day, phase)
        deck = event & np.isin(day, [deck.role.weighs_from for deck in member.decks]) & ~transfer
        building = ~serving & ~transfer & ~deck
        conditions: dict[str, Mask] = {
            "transfer": transfer,
            "deck": deck,
            "loading": building & event,
            "between": building & ~event,
            "sustained": serving,
        }
        if member.core.checks.has_live_load:
            conditions["service"] = serving
            if quasi_permanent_share(member.core.checks):
                conditions["quasi-permanent"] = serving
        if CODES[member.core.checks.code].decompression(member.core.checks):
            conditions["decompression"] = serving
        checked = np.broadcast_to(is_checked(member, day, phase), transfer.shape)
        whole = {name: mask & checked for name, mask in conditions.items()}
        return cls(whole, any_tendon(fresh), before[:, 0])

    @property
    def in_service(self) -> Mask:
        """[row]: whether the member is in service."""
        return self.conditions["sustained"][:, 0]

    def only(self, rows: Mask) -> "Life":
        kept = {name: holds & rows[:, None] for name, holds in self.conditions.items()}
        return replace(self, conditions=kept)


def _transfer_lengths(member: Member) -> list[float]:
    specs = member.tendons.specs
    return [t.transfer_length if isinstance(t, Pretensioned) else 0.0 for t in specs]


def _from_an_end(member: Member) -> Array:
    stations = member.stations
    fixed = [hold.at for hold in member.structure.scheme.holds if hold.turning]
    ends = [end for end in (0.0, stations.length) if not np.isclose(fixed, end).any()]
    if stations.kind in ("cantilever", "section"):
        ends = []
    return np.asarray(np.abs(stations.x[:, None] - np.array(ends)).min(axis=1, initial=np.inf))


def near_ends(member: Member) -> Mask:
    """ACI's 'ends of simply supported members', taken as the depth or the transfer length."""
    girders = [part.geometry for part in member.girders]
    depth = max(g.top for g in girders) - min(g.bottom for g in girders)
    return _from_an_end(member) <= max([depth, *_transfer_lengths(member)]) * (1 + 1e-9)


def checked_stations(member: Member) -> Mask:
    """Nearer a free end than the transfer length, sections do not stay plane."""
    past = _from_an_end(member) >= min(_transfer_lengths(member), default=0.0) * (1 - 1e-9)
    return past if past.any() else ~past


def axial_loads(member: Member) -> list[str]:
    """The loads that make it a column, or bend it sideways."""
    loads = member.core.loads.items()
    return [
        n for n, load in loads if isinstance(load, SectionLoad) and (load.axial or load.moment_y)
    ]


def service_periods(history: History) -> Iterator[Indices]:
    """The rows in service, grouped while the supports and tendons stay the same."""
    tendons = history.member.tendons
    changes = np.sort([*tendons.acting_phase, *tendons.grouted_phase, *tendons.altered_phases])
    for rows in periods(history):
        so_far = np.searchsorted(changes, history.phase[rows], "right")
        yield from (rows[so_far == count] for count in np.unique(so_far))
