"""Permanent actions that a code takes as more or less than the analysis has them, or as absent."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from prestress_core.actions.elastic import Beam, periods, system_carrying, unit_strain
from prestress_core.base.arrays import Array, Value
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.sections import Sections
from prestress_core.history.history import History, one
from prestress_core.member.schedule import stage_of
from prestress_core.member.structure import Structure
from prestress_core.project.loads import Settlement
from prestress_core.project.scheme import Scheme
from prestress_core.results.result import run_method

RESTRAINT_CAUSES = ("creep", "shrinkage", "deck_shrinkage", "relaxation")


class Change(NamedTuple):
    """To the long-term state, on the rows in service."""

    title: str
    symbol: str  # its subscript in a calculation
    sign: float
    stress: Array  # [row, station, layer, 3]
    strain: Array | None = None  # [row, station, 3]: that bonded steel follows
    of_prestress: bool = False


@dataclass(frozen=True, eq=False)
class Variation:
    """One way in which the permanent actions may stand. With no changes, it is as analysed."""

    changes: tuple[Change, ...] = ()

    @property
    def title(self) -> str:
        return "; ".join(change.title for change in self.changes)

    @property
    def has_mean_prestress(self) -> bool:
        return not any(change.of_prestress for change in self.changes)

    def stress(self, *index: Value) -> Value:
        """What it adds to `history.stress[index]`."""
        return sum(change.sign * change.stress[index] for change in self.changes)

    def applied_to(self, sections: Sections) -> Sections:
        if not self.changes:
            return sections
        at, steel = (sections.rows, sections.at), sections.steel
        strains = (
            c.sign * steel.strains(c.strain[at]) for c in self.changes if c.strain is not None
        )
        steel = replace(steel, stress=steel.stress + steel.modulus * steel.bond * sum(strains))
        return replace(sections, stress=sections.stress + self.stress(*at), steel=steel)


def _of_prestress(history: History) -> list[Change]:
    """Each tendon's effective force varies, on the gross section and supports that it pulled on."""
    member, tendons = history.member, history.member.tendons
    shares = [CODES[member.core.checks.code].prestress_variation(spec) for spec in tendons.specs]
    if not any(shares):
        return []
    rows, stress = slice(int(periods(history)[0][0]), None), np.zeros(history.stress.shape)
    for phase in np.unique(tendons.acting_phase).tolist():
        forces = np.zeros((*stress[rows].shape[:2], 3))
        for k in np.flatnonzero(tendons.acting_phase == phase).tolist():
            acts = tendons.present[:, k] & tendons.acting(history.phase[:, None])[rows, one(k)]
            pull = np.where(acts, history.each_tendon("tendon_force", rows, k=one(k))[..., 0], 0.0)
            forces -= shares[k] * pull[..., None] * tendons.lever[:, k]
        moduli = member.moduli(member.core.end_day) * (member.net[phase, :, :, 0, 0] > 0)
        stiffness = np.einsum("sl,slab->sab", moduli, member.gross)
        built = stiffness[:, 0, 0] > 0
        stiffness[~built] = np.eye(3)
        flexibility = np.linalg.inv(stiffness) * built[:, None, None]
        strain = np.einsum("sab,rsb->rsa", flexibility, forces)
        if history.redundant is not None:
            system = system_carrying(member, member.stages[stage_of(phase)].day)
            secondary = Beam(member, system, flexibility[:, 1, 1]).restraint(strain[..., 1].T)
            strain += secondary.T[..., None] * flexibility[..., 1]
        stress[rows] += moduli[..., None] * strain[:, :, None]

    def title(name: str, sign: int) -> str:
        factors = dict.fromkeys(f"{1 + sign * share:.2f}" for share in shares)
        return f"{name} = {' and '.join(factors)}"

    named = (("rinf", -1), ("rsup", 1))
    return [Change(title(name, sign), "P", sign, stress, None, True) for name, sign in named]


def without_settlement(history: History) -> History:
    """The same rows, had no support settled. Jacking is done on purpose, so it stays."""
    member, core = history.member, history.member.core
    none = {
        name: load.model_copy(update={"value": 0.0})
        for name, load in core.loads.items()
        if isinstance(load, Settlement) and load.value > 0
    }
    if not none or history.redundant is None:
        return history

    def run() -> History:
        firm = core.model_copy(update={"loads": core.loads | none})
        structure = Structure(Scheme.of(firm), member.stations, member.stages)
        return run_method(replace(member, core=firm, structure=structure), history.method).history

    return history.unscaled.once("without settlement", run)


def _of_settlement(history: History) -> list[Change]:
    if (firm := without_settlement(history)) is history:
        return []
    firm, settled = firm.uncracked, history.uncracked
    assert firm.strain is not None and settled.strain is not None
    stress, strain = np.nan_to_num(firm.stress - settled.stress), firm.strain - settled.strain
    return [Change("without settlement", "SE", 1.0, stress, strain)]


def restraint_moment(history: History) -> Array:
    """[row, station]: from creep, shrinkage and relaxation."""
    if history.redundant is None:
        return np.zeros(history.shape[:2])
    firm = without_settlement(history)
    by_cause = (np.nan_to_num(firm.values(f"moment_{cause}")) for cause in RESTRAINT_CAUSES)
    return history.unscaled.once("restraint moment", lambda: np.asarray(sum(by_cause)))


def _of_restraint(history: History) -> list[Change]:
    """A code that leaves a helpful restraint out of its strength leaves it out in service too."""
    member = history.member
    first, *_ = CODES[member.core.checks.code].bending.combinations(member)
    if history.redundant is None or first.restraint[1]:
        return []
    # Cracks relieve mostly the restraint, so what they have moved goes with it.
    moment = restraint_moment(history) + np.nan_to_num(history.values("moment_cracking"))
    stress, strain = np.zeros(history.stress.shape), np.zeros((*moment.shape, 3))
    for rows in periods(history):
        strain[rows] = moment[rows, :, None] * unit_strain(history, int(rows[-1]))
        moduli = member.moduli(float(history.day[rows[-1]]))
        stress[rows] = moduli[..., None] * strain[rows, :, None]
    return [Change("without the restraint moment", "R", -1.0, stress, strain)]


def variations(history: History) -> list[Variation]:
    """Every combination of them that a check in service must pass. The first is as analysed."""

    def combine() -> Iterator[Variation]:
        by_action = (_of_prestress(history), _of_restraint(history), _of_settlement(history))
        for chosen in product(*([None, *changes] for changes in by_action)):
            yield Variation(tuple(filter(None, chosen)))

    return history.unscaled.once("variations", lambda: list(combine()))
