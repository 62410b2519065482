"""Factored moment and shear: the code's load combinations, on effects kept apart by cause."""

from functools import cached_property
from typing import Literal

import numpy as np

from prestress_core.actions.elastic import load_moments, load_shears
from prestress_core.actions.live_load.envelope import live_moment, live_shears
from prestress_core.base.arrays import Array, Indices, Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import FORCE, MOMENT
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Factors
from prestress_core.checks.kind import times
from prestress_core.checks.variations import RESTRAINT_CAUSES, without_settlement
from prestress_core.history.history import History
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.project.loads import is_surfacing

CAUSES = (
    ("D", "Self-weight and sustained loads"),
    ("{DW}", "Surfacing"),
    ("2", "Secondary effect of the prestress, and jacking"),
    ("R", "Restraint of creep, shrinkage and relaxation"),
    ("{SE}", "Settlement, after creep"),
    ("{LL}", "Live load"),
)
NEGLIGIBLE = 1e-9  # of the largest cause


def combinations(member: Member) -> tuple[Factors, ...]:
    """The code's, with the project's own factors in the first."""
    options = member.core.checks
    first, *others = CODES[options.code].bending.combinations(member)
    if dead := options.dead_load_factor:
        apart = first.surfacing[0] != first.dead[0]
        surfacing = max(dead, first.surfacing[0]) if apart else dead
        first = first._replace(
            dead=(dead, first.dead[1]), surfacing=(surfacing, first.surfacing[1])
        )
    return first._replace(live=options.live_load_factor or first.live), *others


def _permanent(history: History, effect: str) -> Array:
    member, total = history.member, np.nan_to_num(history.values(effect))
    causes = np.zeros((len(CAUSES) - 1, *total.shape))
    for name, load in member.core.loads.items():
        if is_surfacing(load):
            that_day = (history.day == load.day) & is_sudden(history.phase)
            own = (
                load_moments(history, [name]) if effect == "moment" else load_shears(history, name)
            )
            causes[1] += np.outer((history.day > load.day) | that_day, own)
    if history.redundant is not None:
        redundant = np.asarray(without_settlement(history).redundant)
        # Strength is checked for elastic moments, without what cracks shed in service.
        shed = np.array([cause == "cracking" for cause in MOMENT_CAUSES])
        unit = member.structure.moments if effect == "moment" else member.structure.shears
        total -= history.redundant @ shed @ unit.T * member.built(history.phase)
        reactions = (
            redundant @ [cause in ("prestress", "settlement") for cause in MOMENT_CAUSES],
            redundant @ [cause in RESTRAINT_CAUSES for cause in MOMENT_CAUSES],
            (history.redundant - redundant) @ ~shed,
        )
        causes[2:] = np.array(reactions) @ unit.T * member.built(history.phase)
    causes[0] = total - causes.sum(axis=0)
    return causes


def permanent(history: History, effect: Literal["moment", "shear"]) -> Array:
    """[cause, row, station]: unfactored, in the order of `CAUSES`, without the live load."""
    return history.unscaled.once(("permanent", effect), lambda: _permanent(history, effect))


def _that_matter(effects: list[Array]) -> dict[int, Array]:
    sizes = [np.abs(effect).max() for effect in effects]
    return {i: effect for i, effect in enumerate(effects) if sizes[i] > NEGLIGIBLE * max(sizes)}


class _Combined:
    """An effect in one sense, positive in that sense, on rows that share their supports.

    `rows` and `stations` broadcast against each other, to the shape of every array here.
    """

    def __init__(self, member: Member, effects: list[Array]) -> None:
        self.combinations, self.live = combinations(member), effects[-1]
        self._effects, self._causes = effects, _that_matter(effects)
        self._nothing, self._round_off = 0 * effects[0], 0.0

    def _sum(self, causes: dict[int, Array], letter: str, of: Factors, w: Sheet) -> Value:
        """A cause that relieves this effect takes its lesser factor."""
        pairs = (of.dead, of.surfacing, (1, 1), of.restraint, of.settlement, (of.live, of.live))
        terms, dimension = [], MOMENT if letter == "M" else FORCE
        for cause, effect in causes.items():
            (subscript, title), (adverse, relieving) = CAUSES[cause], pairs[cause]
            factor = np.where(self._effects[cause] > -self._round_off, adverse, relieving)
            title = title if factor.any() else f"{title}: left out"
            term = w.given(f"{letter}_{subscript}", effect, dimension, title)
            terms += [times(factor, term)] if factor.any() else []
        return sum(terms[1:], terms[0]) if terms else self._nothing

    def under(self, of: Factors, w: Sheet) -> Value:
        """By one combination."""
        raise NotImplementedError

    @cached_property
    def _by_combination(self) -> Array:
        return np.array([self.under(of, Sheet()) + self._nothing for of in self.combinations])

    @property
    def factored(self) -> Array:
        """By the worst combination at each place."""
        return np.asarray(self._by_combination.max(axis=0))

    def governing(self, place: int = 0) -> Factors:
        return self.combinations[int(self._by_combination[:, place].argmax())]


class Demand(_Combined):
    """The factored moment. `sense` is 1 for sagging, and -1 for hogging."""

    def __init__(self, history: History, rows: Indices, stations: Indices, sense: int) -> None:
        lasting = sense * permanent(history, "moment")[:, rows, stations]
        live = live_moment(history, int(rows.max()), sense)[stations]
        super().__init__(history.member, [*lasting, live])

    def under(self, of: Factors, w: Sheet) -> Value:
        return w.step("M_u", self._sum(self._causes, "M", of, w), MOMENT, "Factored moment")


class ShearDemand(_Combined):
    """The factored shear, and the moment that goes with it.

    `sense` is 1 for the shear at the left end of a span and -1 for that at the right; it may be an
    array, with one for each place. Shears are positive in that sense, and moments when they sag.

    - `factored` and `moment` are Vu and its Mu, by the combination with most shear at each place.
    - `under` and `moment_under` give them by any one of `combinations`, and write on a sheet.
      For the calculation at one place, pass `governing()`.
    - `dead` and `dead_moment` are unfactored, from self-weight and all sustained loads.
    - `live` and `live_moment` have distribution and impact, but no load factor.
    """

    def __init__(self, history: History, rows: Indices, stations: Indices, sense: Value) -> None:
        shears, moments = (permanent(history, e)[:, rows, stations] for e in ("shear", "moment"))
        live, case = live_shears(history, int(rows.max())), np.where(sense > 0, 0, 1)
        super().__init__(history.member, [*(sense * shears), sense * live[case, 0, stations]])
        self.dead, self.dead_moment = sense * shears[:2].sum(axis=0), moments[:2].sum(axis=0)
        self.live_moment = live[case, 1, stations]
        self._moments = _that_matter([*moments, self.live_moment])
        # At midspan a load that gives no shear does not relieve it, so its moment counts in full.
        self._round_off = 1e-6 * np.abs(permanent(history, "shear")[0, -1]).max()

    def under(self, of: Factors, w: Sheet) -> Value:
        return w.step("V_u", self._sum(self._causes, "V", of, w), FORCE, "Factored shear")

    def moment_under(self, of: Factors, w: Sheet) -> Value:
        """Each cause has the load factor that it has in the shear."""
        moment = self._sum(self._moments, "M", of, w)
        return w.step("M_u", moment, MOMENT, "Factored moment that goes with that shear")

    @cached_property
    def moment(self) -> Array:
        moments = [self.moment_under(of, Sheet()) + self._nothing for of in self.combinations]
        return np.asarray(np.choose(self._by_combination.argmax(axis=0), moments))
