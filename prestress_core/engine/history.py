"""From the solver's record to a history: shared by the time-step method and AEMM."""

from dataclasses import dataclass, fields, replace
from functools import partial
from typing import ClassVar

import numpy as np

from prestress_core.base.arrays import Array, Value, weighted_sum
from prestress_core.cautions import ranges
from prestress_core.engine.record import Record
from prestress_core.engine.tendon_stress import Losses
from prestress_core.history.history import History
from prestress_core.history.on_demand import OnDemand


@dataclass(frozen=True, eq=False, kw_only=True)
class SolvedHistory(History):
    """It holds planes of strain by cause, and no array of steel stresses but their relaxation."""

    total_is_for_developed_strands: ClassVar[bool] = False

    losses: Losses

    def _summed_causes(self) -> tuple[Value, ...]:
        return (OnDemand(self.shape, partial(self.losses.by, self.losses.causes)),)

    def _stands_for_the_losses(self) -> Array:
        return self.losses.on_the_bed  # any other that is not finite has spoilt the strain too


def _with(history: History, losses: Losses, by_source: tuple[str, ...]) -> SolvedHistory:
    shape, given = history.shape, {f.name: getattr(history, f.name) for f in fields(History)}
    given |= {
        "causes": {cause: OnDemand(shape, partial(losses.by, (cause,))) for cause in losses.causes},
        "load_stress": OnDemand(shape, losses.load_stress),
        "by_source": OnDemand(shape, partial(losses.by, by_source)),
    }
    return SolvedHistory(**given, losses=losses)


def to_history(
    calendar: History, solution: Record, by_source: tuple[str, ...], cautions: tuple[str, ...] = ()
) -> History:
    """`by_source` names the causes that the method's source counts in its total."""
    member, losses, rows = calendar.member, Losses.of(solution), solution.rows
    by_cause, strain = solution.strain[: len(rows)], np.zeros((*calendar.shape[:2], 3))
    strain[..., : member.components, None] = weighted_sum(by_cause, np.ones(by_cause.shape[-1]))
    solved = replace(
        calendar,
        stress=solution.stress,
        strain=strain,
        redundant=solution.reactions(rows) if solution.supports.indeterminate else None,
        cautions=(*ranges.law_cautions(member), *cautions),
    )
    uncracked = _with(solved, losses, by_source)
    uncracked.learn_from(calendar)
    if solution.cracks is None:
        return uncracked
    cracks = solution.cracks.on(rows, solution.stress, strain)
    losses = replace(losses, at_cracks=solution.cracks.tendon_gain(rows)[..., 0])
    mean = strain + cracks.zeta[..., None] * (cracks.strain - strain)
    solved = replace(solved, strain=mean, cracks=cracks, between_cracks=uncracked)
    cracked = _with(solved, losses, by_source)
    cracked.learn_from(calendar)
    return cracked
