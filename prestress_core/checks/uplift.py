"""A bearing or a prop takes no tension, though the analysis holds the beam down on it."""

from collections.abc import Iterator

import numpy as np

from prestress_core.actions.elastic import periods
from prestress_core.actions.live_load.envelope import live_uplift
from prestress_core.cautions.ranges import UPLIFT
from prestress_core.checks.codes.rules import NO_CLAUSE, Limit
from prestress_core.checks.joints import faces_at
from prestress_core.checks.rows import Addend, Check, Place
from prestress_core.history.history import History, one

NONE = Limit(0.0, "a bearing takes no tension", NO_CLAUSE)


def check_uplift(history: History) -> Iterator[Check]:
    """A row for each support that the beam lifts off in service."""
    member, holds = history.member, history.member.structure.scheme.holds
    resting = [(i, hold) for i, hold in enumerate(holds) if hold.kind != "fixed"]
    if member.stations.kind != "beam" or not resting:
        return
    reactions = np.array([history.values("reaction", h.name, at=one(0))[:, 0] for _, h in resting])
    round_off = UPLIFT * np.nanmax(np.abs(reactions))
    for rows in periods(history):
        lifts = live_uplift(history, int(rows[-1]))
        for (number, hold), own in zip(resting, reactions, strict=True):
            row = int(rows[own[rows].argmin()])
            if (uplift := lifts[number] - own[row]) > round_off:
                addends = (
                    Addend("R_{LL}", "The most that the live load lifts it", float(lifts[number])),
                    Addend("R", "Sustained reaction, upward", float(own[row]), -1.0),
                )
                place = Place(history, row, int(faces_at(member, hold.at).argmax()))
                yield place.check("service", "uplift", hold.name, uplift, NONE, addends=addends)
