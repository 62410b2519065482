"""Every method, and the call that runs one."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from prestress_core.base import progress
from prestress_core.base.arrays import Array
from prestress_core.base.errors import InputError, NotApplicableError, quote
from prestress_core.base.sheet import Sheet
from prestress_core.history.history import History, one
from prestress_core.history.quantities import ON_THE_BED
from prestress_core.member.member import Member
from prestress_core.methods import aemm, ghali, huang, textbook
from prestress_core.methods.codes import (
    aashto_lrfd_2004,
    aashto_lrfd_approximate,
    aashto_lrfd_refined,
    aashto_standard,
    eurocode_2,
    pci_1975,
    pci_handbook,
)
from prestress_core.methods.known_prestress import Known, matched
from prestress_core.project.messages import suggestion


@dataclass(frozen=True)
class Method:
    run: Callable[[Member, Sheet], History]
    label: str
    source: str
    summary: str
    total_counts: str  # what `loss_by_source` counts, in words
    unconfirmed: str = ""
    same_as: Callable[[Member], str | None] = lambda _: None  # a method that need not run twice
    total_name: str = ""  # of a code's own total, which then leads
    counts: tuple[str, ...] = ()  # the causes whose sum is `loss_by_source`, if there are such
    cracks: bool = False  # whether it applies to a girder that permanent loads crack
    only_over_time: bool = False  # its total leaves out every immediate loss


_OVER_TIME = ("creep", "shrinkage", "deck_shrinkage", "relaxation")
_AFTER_SEATING = (*ON_THE_BED, "elastic", *_OVER_TIME, "adjustment", "elastic_gains")

METHODS = {
    "ghali": Method(
        ghali.analyse,
        "Time-step (Ghali)",
        "Ghali, Sisodiya and Tadros 1974",
        "Superposes the creep of every stress increment, with reduced relaxation. It uses the "
        "project's own laws, and is the yardstick for the others.",
        "everything after friction and anchor set, net of elastic gains",
        counts=_AFTER_SEATING,
        cracks=True,
    ),
    "huang": Method(
        huang.analyse,
        "Huang direct",
        "Huang 1975; Stumpp 1983",
        "Solves any day directly from regressions on Lehigh University's tests. It brings its own "
        "concretes and steels, and ignores humidity and size.",
        "the loss excluding loads",
    ),
    "aemm": Method(
        aemm.analyse,
        "AEMM",
        "Kawakami and Ghali 1996; Ghali and Treviño 1985",
        "One step from each event to the next, with an age-adjusted modulus and iterated "
        "relaxation. It uses the project's own laws.",
        "creep, shrinkage and relaxation after transfer",
        counts=_OVER_TIME,
        cracks=True,
    ),
    "pci-1975": Method(
        pci_1975.analyse,
        "PCI 1975",
        "PCI Committee on Prestress Losses 1975, general method",
        "A few time steps with tabulated creep and shrinkage. It has no humidity input.",
        "friction, anchor set, ES, CR, SH and RET, without gains from later loads",
        "All its tables and constants are unconfirmed: the report itself was not available.",
        total_name="TL",
    ),
    "aashto-standard": Method(
        aashto_standard.analyse,
        "AASHTO Standard",
        "AASHTO Standard Specifications, 1975 interim to 2002, Art. 9.16.2",
        "Four empirical terms for the final loss.",
        "SH + ES + CRc + CRs",
        "The formulas for post-tensioning, stress-relieved strand, wire and bars are unconfirmed.",
        total_name="Δfs",
    ),
    "ghali-as-printed": Method(
        ghali.analyse_as_printed,
        "Ghali as printed",
        "Ghali, Sisodiya and Tadros 1974, Eqs. 17 and 18",
        "As printed, the equations charge a later tendon with the creep and shrinkage that came "
        "before it was stressed, which it cannot feel. Time-step (Ghali) strains each tendon only "
        "from its own stressing; with one stage the two are the same.",
        "everything after friction and anchor set, net of elastic gains",
        same_as=lambda member: "ghali" if ghali.has_one_stage(member) else None,
        counts=_AFTER_SEATING,
    ),
    "pci-handbook": Method(
        pci_handbook.analyse,
        "PCI Handbook",
        "Zia, Preston, Scott and Workman 1979, as in the PCI Design Handbook",
        "Four terms for the final loss; the usual method for buildings.",
        "ES + CR + SH + RE",
        "The post-tensioned factors, the C values for stress-relieved steel, and the constants for "
        "240 ksi wire and for bars are unconfirmed.",
        total_name="TL",
    ),
    "aashto-lrfd-refined": Method(
        aashto_lrfd_refined.analyse,
        "LRFD refined",
        "AASHTO LRFD, 2015 interims to 10th edition (2024), Art. 5.9.3.4",
        "An age-adjusted modulus in two periods, before and after the deck, with the code's own "
        "creep and shrinkage. It gives values at transfer, at the deck and at the end.",
        "ES + LT, net of the deck shrinkage gain but not of elastic gains",
        "That the 10th edition changed nothing is inferred, not confirmed.",
        total_name="ES + LT",
    ),
    "aashto-lrfd-approximate": Method(
        aashto_lrfd_approximate.analyse,
        "LRFD approximate",
        "AASHTO LRFD, 4th (2007) to 10th edition (2024), Art. 5.9.3.3",
        "One formula for the long-term loss of a standard pretensioned girder.",
        "ES + LT",
        "That the 10th edition changed nothing is inferred, not confirmed.",
        total_name="ES + LT",
    ),
    "aashto-lrfd-2004": Method(
        aashto_lrfd_2004.analyse,
        "LRFD 2004",
        "AASHTO LRFD, 1st (1994) to 3rd edition (2004), Art. 5.9.5.4",
        "The Standard Specifications' terms, with relaxation before transfer added.",
        "ES + SR + CR + R2",
        "The 30 % relaxation of low-relaxation post-tensioning is unconfirmed; WSDOT takes it all.",
        total_name="ΔfpT",
    ),
    "eurocode-2": Method(
        eurocode_2.analyse,
        "Eurocode 2",
        "EN 1992-1-1:2004, Eq. 5.46 and Annex B",
        "One age-adjusted step to the last day, with the code's own creep, shrinkage "
        "and relaxation.",
        "the time-dependent loss of Eq. 5.46",
        "Its formulas are second-hand, from other programs.",
        total_name="Eq. 5.46",
        only_over_time=True,
    ),
    "textbook": Method(
        textbook.analyse,
        "Textbook sum",
        "The hand sum of the textbooks",
        "Elastic shortening n fcs, creep n φ fcs, shrinkage Ep εsh and relaxation, each found as "
        "if the others did not happen. It uses the project's own laws.",
        "friction, anchor set, ES, CR, SH and RE, without gains from later loads",
        total_name="ΔfpT",
    ),
}
FIGURE_2_METHODS = ("ghali", "huang", "aemm", "pci-1975", "aashto-standard")


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError("method", f"{quote(name)} is not known; {suggestion(str(name), METHODS)}")
    return METHODS[name]


def _reached(history: History, known: Known) -> Array:
    places = zip(known.rows, known.stations, known.tendons, strict=True)
    return np.array(
        [history.uncracked.each_tendon("tendon_stress", *map(one, at))[0, 0] for at in places]
    )


def _run(member: Member, method: Method, sheet: Sheet) -> History:
    if not any(spec.effective_stress for spec in member.tendons.specs):
        return method.run(member, sheet)
    history = matched(member, lambda trial: method.run(trial, Sheet()), _reached)
    if sheet.on:
        history = method.run(history.member, sheet)
    if not history.converged:
        return history
    automatic = replace(member, steps=member.steps.on_automatic_steps())
    return replace(history, converged=lambda: _run(automatic, method, Sheet()))


def solve(member: Member, method: str, sheet: Sheet) -> History:
    """Raises `NotApplicableError`, with the reason, if the method does not apply."""
    progress.checkpoint(member.peak_bytes)
    with np.errstate(all="ignore"):
        history = replace(_run(member, method_named(method), sheet), method=method)
        finite = history.is_finite()
    if history.with_transfer:
        history = replace(history, with_transfer=replace(history.with_transfer, method=method))
    if not finite:
        raise NotApplicableError("It gives no finite result for these values; check their units.")
    return history
