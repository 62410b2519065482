"""The stages of a member's life: which condition holds on each day, at each station."""

from dataclasses import dataclass, replace

import numpy as np

from prestress_core.base.arrays import Mask
from prestress_core.checks.codes.registry import CODES, quasi_permanent_share
from prestress_core.checks.rows import Condition
from prestress_core.history.history import History
from prestress_core.member.service import MATURE_AGE, event_days, in_service


@dataclass(frozen=True, eq=False)
class Life:
    """Each mask is [row, station], for the rows of one history."""

    conditions: dict[Condition, Mask]
    freshly_prestressed: Mask  # in the last 28 days, or with no load put on since
    before: Mask  # [row]: just before the events of its day

    @classmethod
    def of(cls, history: History) -> "Life":
        member, day, phase = history.member, history.day[:, None], history.phase[:, None]
        tendons, after_events = member.tendons, phase % 2 == 1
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
        conditions: dict[Condition, Mask] = {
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
        whole = {name: np.broadcast_to(mask, transfer.shape) for name, mask in conditions.items()}
        return cls(whole, any_tendon(fresh), before[:, 0])

    @property
    def in_service(self) -> Mask:
        """[row]"""
        return self.conditions["sustained"][:, 0]

    def only(self, rows: Mask) -> "Life":
        kept = {name: holds & rows[:, None] for name, holds in self.conditions.items()}
        return replace(self, conditions=kept)
