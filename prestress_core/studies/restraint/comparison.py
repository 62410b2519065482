"""The restraint moment at one place, by time-step, AEMM and each formula that applies."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.member.gross import require_no_structural_steel
from prestress_core.methods.registry import METHODS
from prestress_core.results.result import Result
from prestress_core.studies.restraint import formulas
from prestress_core.studies.restraint.change import Elastic, change_of
from prestress_core.studies.restraint.formulas import Terms
from prestress_core.studies.restraint.places import Place

ANALYSES = ("ghali", "aemm")
DEFINITION = (
    "The restraint moment is the part of the bending moment that creep, shrinkage and relaxation "
    "have caused, because the supports do not let the beam bend freely. What a load, a tendon or a "
    "settlement causes at once is not counted. Sagging is positive."
)
_CAUSES = {
    "Creep": ("moment_creep",),
    "Shrinkage": ("moment_shrinkage", "moment_deck_shrinkage"),
    "Relaxation": ("moment_relaxation",),
}
CRACKING = (
    "Here it also counts the moment that cracking moves, which eases that of the loads too. The "
    "formulas are for an uncracked beam."
)


@dataclass(frozen=True)
class Formula:
    run: Callable[[Elastic, Sheet], Terms]
    label: str
    unconfirmed: str


FORMULAS = {
    "trost": Formula(
        formulas.trost,
        "Trost's formula",
        "It was not checked against Trost's or Bažant's papers. It is for one concrete; the term "
        "for a deck's shrinkage is our extension, with the same age-adjusted modulus.",
    ),
    "pca": Formula(
        formulas.pca,
        "PCA's formula",
        "It was not checked against Freyermuth's paper of 1969; only its steps and one factor were "
        "seen, second-hand. It takes this project's creep and shrinkage, not PCA's own curves.",
    ),
}


@dataclass(frozen=True, eq=False)
class Curve:
    """In core units."""

    label: str
    days: Array
    causes: dict[str, Array]  # those that the method has
    calculation: Sheet | None = None  # of a formula, for the last day
    unconfirmed: str = ""

    @property
    def marked_label(self) -> str:
        return f"{self.label} (unconfirmed)" if self.unconfirmed else self.label

    @property
    def moment(self) -> Array:
        return np.asarray(np.sum(list(self.causes.values()), axis=0))


@dataclass(frozen=True, eq=False)
class Comparison:
    curves: dict[str, Curve]  # by method or formula
    reasons: dict[str, str]  # why a formula does not apply


def _by_analysis(result: Result, place: Place) -> Curve:
    def at_place(quantities: tuple[str, ...]) -> Array:
        moments = np.sum([result.history.values(name, "") for name in quantities], axis=0)
        return np.nan_to_num(place.of(result.member, moments))

    causes = {cause: at_place(quantities) for cause, quantities in _CAUSES.items()}
    if result.history.cracks:
        causes["Cracking"] = at_place(("moment_cracking",))
    return Curve(METHODS[result.method].label, result.days, causes)


def _by_formula(formula: Formula, elastic: Elastic) -> Curve:
    change, project = elastic.change, elastic.change.member.project
    sheet = Sheet(project.end_day, index=(-1,))
    sheet.follow_units(project.units)
    creep, shrinkage = (np.append(0.0, term) for term in formula.run(elastic, sheet))
    days = np.append(change.day, change.later_days)
    causes = {"Creep": creep, "Shrinkage": shrinkage}
    return Curve(formula.label, days, causes, sheet, formula.unconfirmed)


def compare(results: Mapping[str, Result], place: Place) -> Comparison:
    """`results` has the time-step result, and perhaps AEMM's, for a member that has this place."""
    curves = {name: _by_analysis(results[name], place) for name in ANALYSES if name in results}
    try:
        require_no_structural_steel(results["ghali"].member)
        elastic = Elastic(change_of(results["ghali"]), place)
    except NotApplicableError as reason:
        return Comparison(curves, dict.fromkeys(FORMULAS, str(reason)))
    reasons = {}
    for name, formula in FORMULAS.items():
        try:
            curves[name] = _by_formula(formula, elastic)
        except NotApplicableError as reason:
            reasons[name] = str(reason)
    return Comparison(curves, reasons)
