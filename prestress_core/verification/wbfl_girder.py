"""WBFL's test girders: their losses at transfer, and the LRFD refined estimate of 2005."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from prestress_core.analysis import analyse
from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.methods.codes.aashto_lrfd_refined import (
    detailed_relaxation,
    section_coefficient,
)
from prestress_core.project.model import Project
from prestress_core.results.result import explain
from prestress_core.section.geometry import Properties
from prestress_core.verification import projects as build
from prestress_core.verification.figure import Bound, Figure
from prestress_core.verification.projects import Table

WBFL = 0.001
STRAND = {"kind": "low-relaxation"}
_YB = 31.76758
_GROUPS = {"permanent": (9.982, 40 - 20.19622), "temporary": (0.434, 40 + 40.79631)}  # area, y


def wbfl_row(what: str, printed: str, ours: Value) -> Figure:
    return Figure("WBFL", what, "ksi", printed, float(ours), WBFL)


def strands(area: float, y: float, stress: float) -> Table:
    return build.strands(area, stress, y, stressed_day=0, transfer_day=1)


def moment(kip_in: float, day: float) -> Table:
    return build.moment(kip_in / 12, day)


def girder_w(temporary: bool) -> Project:
    """WBFL's test girder. The deck is placed and sized to give its composite properties."""
    ratio = 4224.0 / 5173.3222
    tendons = {"permanent": strands(8.029, _YB - 28.87569, 202.49969)}
    if temporary:
        tendons["temporary"] = strands(0.868, _YB + 32.23242, 202.5)
    moduli = {"law": "measured", "at_transfer": 4816.1008, "at_28_days": 5173.3222}
    bare = build.ageing_section(
        build.properties(875.53125, 557_328.54, _YB, 66.0),
        {"strength_at_transfer": 5.2, "curing": "steam", "modulus": moduli},
        STRAND,
        tendons=tendons,
        size=3.19007,
        end_day=2000,
        environment={"humidity": 75.0},
        loads={
            "girder": moment(23_907.840, 1),
            "deck": moment(18_979.812, 120),
            "barrier": moment(4376.924, 121),
        },
    )
    # Its composite section has 7 in of the deck's 7.5 in; its deck shrinkage has all 540 in².
    shape = {"kind": "deck", "width": (1287.0455 - 875.53125) / ratio / 7, "thickness": 7.0}
    modulus = {"law": "constant", "value": 4224.0}
    concrete = {"strength": 4.0, "unit_weight": 150.0, "modulus": modulus}
    days = {"cast_day": 120, "weight_day": 120, "active_day": 121}
    deck = {"concrete": "d", "shape": shape, "volume_to_surface": 7.0, **days}
    return bare.edit({"concretes.d": concrete, "parts.deck": deck})


def _shortening_case(section: Properties, stress: float, net: bool) -> Project:
    return build.ageing_section(
        build.properties(section.area, section.inertia, section.y, 83.0, net=net),
        {"modulus": {"law": "constant", "value": 5029.6132}},
        STRAND,
        tendons={name: strands(area, y, stress) for name, (area, y) in _GROUPS.items()},
        loads={"girder": moment(13_426.027, 1)},
    )


def elastic_shortening() -> Iterator[Figure]:
    project = girder_w(True).edit({"analysis.lrfd_relaxation_before_transfer": True})
    result = analyse(project, "aashto-lrfd-refined")
    on_bed = result.value("loss_bed_relaxation", 1)
    yield wbfl_row("Girder W: relaxation before transfer", "1.979729", on_bed)
    for item, printed in (("permanent", "17.452304"), ("temporary", "8.370181")):
        ours = result.value("loss", 1, item=item)
        yield wbfl_row(f"Girder W: R0 + ES, {item} strands", printed, ours)

    given = Properties(976.35938, 0.0, 40.0, 959_392.88, 1.0, 0.0)
    steel = sum(
        Properties(area, 0.0, y, 0.0, 0.0, 0.0).matrix((0.0, 0.0)) for area, y in _GROUPS.values()
    )
    net = Properties.of(given.matrix((0.0, 0.0)) - 28_500 / 5029.6132 * steel, (0.0, 0.0))
    # The Handbook's 0.9 of 210 ksi is the 189 ksi that the third variant assumes.
    for variant, method, section, stress, expected in (
        ("gross section", "aashto-lrfd-refined", given, 200.52026, "13.80703 6.25386"),
        ("transformed section", "ghali", net, 200.52026, "14.91861 6.47164"),
        ("0.7 fpu assumed", "pci-handbook", given, 210.0, "13.96950 6.28569"),
    ):
        result = analyse(_shortening_case(section, stress, section is net), method)
        for item, printed in zip(_GROUPS, expected.split(), strict=True):
            ours = sum(result.value(q, item=item) for q in ("loss_elastic", "loss_elastic_gains"))
            yield wbfl_row(f"Elastic shortening, {variant}: {item} strands", printed, ours)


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


def lrfd_refined_2005() -> Iterator[Figure]:
    hauled, decked = _calculation(10), _calculation(120)
    case = "LRFD refined 2005, girder W"
    for day, sheet, printed in ((10, hauled, "6.134244"), (120, decked, "21.727553")):
        what = f"{case} with its ES and strand groups: loss by day {day}"
        yield wbfl_row(what, printed, sum(_early_losses(sheet, _PERMANENT)))
    theirs = _long_term_as_wbfl(decked, _loss_from_cutting(hauled))
    their_way = wbfl_row(f"{case} with WBFL's strands and deck: LT", "23.893798", theirs)
    ours = wbfl_row(f"{case}: LT", "23.893798", decked.value("LT"))
    yield replace(ours, note=_NOTE, bound=Bound(LT_BY_HAND, WBFL, _BASIS), without_cause=their_way)
    yield their_way


def _calculation(deck_day: float) -> Sheet:
    options: Table = {"lrfd_time_factor": "2005", "lrfd_relaxation": "detailed"}
    options["lrfd_relaxation_before_transfer"] = True
    keys = ("parts.deck.cast_day", "parts.deck.weight_day", "loads.deck.day")
    project = girder_w(False).edit({"analysis": options, **dict.fromkeys(keys, deck_day)})
    return explain(project, "aashto-lrfd-refined")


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
    composite = value("A_c"), value("I_c"), value("e_c")
    k_df = float(section_coefficient(_N_I, strands.area, *composite, value(r"\psi(t_f,t_i)")))
    shrinkage = (value(r"\varepsilon_{bif}") - value(r"\varepsilon_{bid}")) * _E_P * k_df
    relief = value("f_{cds}") + (early + relaxation) * strands.area * value("k")
    elastic = _BEFORE_TRANSFER - strands.at_transfer
    creep = elastic * (value(r"\psi(t_f,t_i)") - value(r"\psi(t_d,t_i)")) * k_df
    creep += _N * (cutting - relief) * value(r"\psi(t_f,t_d)") * k_df
    deck_gain = value("SS") * 540 / value("A_d")
    return early + 2 * relaxation + shrinkage + creep - deck_gain
