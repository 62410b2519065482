"""The LRFD refined estimate of 2005 against WBFL's girder W, which has temporary top strands."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from prestress_core.base.sheet import Sheet
from prestress_core.methods.codes.aashto_lrfd_refined import (
    detailed_relaxation,
    section_coefficient,
)
from prestress_core.results.result import explain
from prestress_core.verification.figure import Bound, Figure
from prestress_core.verification.wbfl_girder import WBFL, girder_w

LT_BY_HAND = 22.4474
_NOTE = (
    "WBFL's girder has temporary top strands, cut on day 10, and the method cannot cut strands, so "
    "ours has none. WBFL also adds the steel stress from that cutting to a concrete stress, and "
    "shrinks 540 in² of deck though 504 in² is in its composite section. The row with WBFL's "
    "strands and deck does all three, with the method's own creep, shrinkage and formulas."
)
_BASIS = "The bound is from a hand calculation of the girder without them, in the tests."

_E_P, _AREA, _INERTIA = 28_500.0, 875.53125, 557_328.54
_N_I, _N = _E_P / 4816.1008, _E_P / 5173.3222


class _Strands(NamedTuple):
    area: float
    e: float
    at_transfer: float  # the stress after WBFL's R0 + ES, which other rows check


_PERMANENT = _Strands(8.029, 28.87569, 202.49969 - 17.452304)
_TEMPORARY = _Strands(0.868, -32.23242, 202.5 - 8.370181)
_ALL_AREA, _ALL_E = 8.029 + 0.868, 22.91392
_BEFORE_TRANSFER = 202.49969 - 1.979729

_row = partial(Figure, "WBFL")


def lrfd_refined_2005() -> Iterator[Figure]:
    hauled, decked = _calculation(10), _calculation(120)
    for day, sheet, printed in ((10, hauled, "6.134244"), (120, decked, "21.727553")):
        what = f"LRFD refined 2005, girder W with its ES and strand groups: loss by day {day}"
        yield _row(what, "ksi", printed, sum(_early_losses(sheet, _PERMANENT)), WBFL)
    their_way = _row(
        "LRFD refined 2005, girder W with WBFL's strands and deck: LT",
        "ksi",
        "23.893798",
        _long_term_as_wbfl(decked, _loss_from_cutting(hauled)),
        WBFL,
    )
    what, bound = "LRFD refined 2005, girder W: LT", Bound(LT_BY_HAND, WBFL, _BASIS)
    yield _row(what, "ksi", "23.893798", decked.value("LT"), WBFL, _NOTE, bound, their_way)
    yield their_way


def _calculation(deck_day: float) -> Sheet:
    options = {
        "lrfd_time_factor": "2005",
        "lrfd_relaxation": "detailed",
        "lrfd_relaxation_before_transfer": True,
    }
    days = dict.fromkeys(
        ("parts.deck.cast_day", "parts.deck.weight_day", "loads.deck.day"), deck_day
    )
    return explain(girder_w(False).edit({"analysis": options, **days}), "aashto-lrfd-refined")


def _early_losses(sheet: Sheet, strands: _Strands) -> tuple[float, float]:
    """SR + CR, and R1."""
    # WBFL's K_id is for all the steel, at this group's level: e² becomes a product, which may be
    # negative, so it goes into the area.
    area = 1 / (1 / _AREA + _ALL_E * strands.e / _INERTIA)
    k_id = section_coefficient(_N_I, _ALL_AREA, area, _INERTIA, 0, sheet.value(r"\psi(t_f,t_i)"))
    elastic = _BEFORE_TRANSFER - strands.at_transfer
    lost = sheet.value(r"\varepsilon_{bid}") * _E_P + elastic * sheet.value(r"\psi(t_d,t_i)")
    day = sheet.value("t_d")
    relaxed = detailed_relaxation(strands.at_transfer, 243.0, 45, 1.0, day, lost * k_id, k_id)
    return float(lost * k_id), float(relaxed)


def _loss_from_cutting(hauled: Sheet) -> float:
    """How the stress in the permanent strands falls when the temporary ones are cut."""
    force = _TEMPORARY.area * (_TEMPORARY.at_transfer - sum(_early_losses(hauled, _TEMPORARY)))
    return -_N * force * (1 / _AREA + _TEMPORARY.e * _PERMANENT.e / _INERTIA)


def _long_term_as_wbfl(sheet: Sheet, cutting: float) -> float:
    value, strands = sheet.value, _PERMANENT
    early, relaxation = _early_losses(sheet, strands)
    e_c = value("e_c")
    k_df = float(
        section_coefficient(
            _N_I, strands.area, value("A_c"), value("I_c"), e_c, value(r"\psi(t_f,t_i)")
        )
    )
    shrinkage = (value(r"\varepsilon_{bif}") - value(r"\varepsilon_{bid}")) * _E_P * k_df
    relief = value("f_{cds}") + (early + relaxation) * strands.area * value("k")
    elastic = _BEFORE_TRANSFER - strands.at_transfer
    creep = elastic * (value(r"\psi(t_f,t_i)") - value(r"\psi(t_d,t_i)")) * k_df
    creep += _N * (cutting - relief) * value(r"\psi(t_f,t_d)") * k_df
    deck_gain = value("SS") * 540 / value("A_d")
    return early + 2 * relaxation + shrinkage + creep - deck_gain
