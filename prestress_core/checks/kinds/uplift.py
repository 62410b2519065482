"""A bearing or a prop takes no tension, though the analysis holds the beam down on it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.actions.live_load.envelope import live_reaction
from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import FORCE
from prestress_core.cautions.ranges import UPLIFT
from prestress_core.checks.codes.rules import NO_CLAUSE, Limit
from prestress_core.checks.joints import faces_at
from prestress_core.checks.kind import Entry, Kind, Places, Scope
from prestress_core.history.history import History, one


@dataclass(frozen=True, eq=False)
class Bearing(Places):
    """One support, on rows that share their supports."""

    hold: int
    name: str
    round_off: float


def _reaction(history: History, support: str) -> Array:
    return history.unscaled.once(
        ("reaction", support), lambda: history.values("reaction", support, at=one(0))
    )


def _bearings(scope: Scope) -> Iterator[Bearing]:
    history, member = scope.history, scope.history.member
    resting = {
        i: hold for i, hold in enumerate(member.structure.scheme.holds) if hold.kind != "fixed"
    }
    if member.stations.kind != "beam" or not resting:
        return
    round_off = UPLIFT * np.nanmax(np.abs([_reaction(history, h.name) for h in resting.values()]))
    for rows in periods(history):
        for number, hold in resting.items():
            stations = np.full(len(rows), faces_at(member, hold.at).argmax())
            yield Bearing(history, rows, stations, number, hold.name, round_off)


class Uplift(Kind[Bearing, Bearing]):
    """It gives a row only for a support that the beam lifts off in service."""

    quantity, title, symbol, dimension, family = "uplift", "Uplift", "U", FORCE, "Uplift"
    search, fills_in, is_linear = _bearings, False, True

    def evaluate(self, place: Bearing, w: Sheet) -> tuple[Value, Limit]:
        history = place.history
        lift = live_reaction(history, place.row, -1)[place.hold]
        w.section(f"The reaction at {place.name}")
        r_ll = w.given("R_{LL}", lift, FORCE, "The most that the live load lifts it")
        sustained = _reaction(history, place.name)[place.rows, 0]
        r = w.given("R", sustained, FORCE, "Sustained reaction, upward")
        return r_ll - r, Limit(0.0, "a bearing takes no tension", NO_CLAUSE)

    def find(self, batch: Bearing) -> Iterator[Entry]:
        uplift, limit = self.evaluate(batch, Sheet())
        if uplift[worst := int(uplift.argmax())] > batch.round_off:
            yield self.check(batch[worst], uplift[worst], limit, batch.name)
