"""Flexural strength, by strain compatibility and by the codes' formulas."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.units import KN, METRE, MM, MOMENT, MPA
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.codes.rules import Bond
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.resistance import by_formula
from prestress_core.project.model import Project
from prestress_core.section.stress_strain import ConcreteCurve, SteelCurve
from prestress_core.section.ultimate import Ultimate, prestrain, ultimate_capacity
from prestress_core.verification import projects as build
from prestress_core.verification.figure import (
    Bound,
    Figure,
    as_printed,
    rows_as_printed,
    within_share,
)

_GILBERT = (
    "Second-hand: Examples 6.1 to 6.3 of Design of Prestressed Concrete to AS3600-2009, as quoted "
    "in concreteproperties' tests, which allow for a strand curve of two straight lines. "
)
_GIVEN_CURVE = (
    "From a run of concreteproperties 0.7.0 on Gilbert's rectangles. No project can name that "
    "strand curve, so our solver is given it."
)
_AS_ENTERED = "As a project gives it: by ACI's block and PCI's curve, so we allow 2 %."
_WBFL = "From WBFL's unit test: a flange of 96 × 7.5 in on a web of 6 in, with 13.02 in² of strand."
_BEAM = "A rectangle of 12 × 24 in, with 1.53 in² of strand at 160 ksi. "
_BY_HAND = "By a separate calculation, with no outside check."
_EUROCODE = (
    "From a run of structuralcodes 0.7.2: a rectangle of 350 × 750 mm in C40, with 1000 mm² of "
    "strand. "
)
_RISING = "No project can name the rising branch, so our solver is given it."
_XC = "From XC's test: a strand of 15.2 mm in C40, taken from zero to 255 kN on 141 mm²."
Row = tuple[str, str, str, float]
TendonCurve = Callable[[Array], Array]


def _with_curve(
    section: OneSection, concrete: ConcreteCurve, start: Array, tendon: TendonCurve
) -> Ultimate:
    """`start` is the tendons' prestrain. Bars are elastic up to their strength."""
    steel = section.sections.steel
    mild = SteelCurve(steel.modulus, steel.strength)

    def stress(strain: Array, _: Array) -> Array:
        return np.where(steel.is_tendon, tendon(start + strain), mild.stress(strain))

    return ultimate_capacity(section.flexural, concrete, stress)


def _two_lines(knee: float, strength: float) -> TendonCurve:
    """In MPa: elastic to the knee, and then straight to the strength at a strain of 0.035."""
    return lambda e: MPA * np.interp(e, (0, knee / 195_000, 0.035), (0, knee, strength))


def _kn_m(ultimate: Ultimate) -> float:
    return float(MOMENT.from_core(ultimate.moment[0], "si"))


def _rectangle(stress: float, **tables: Any) -> Project:
    shape, concrete = build.rectangle(350, 750), build.timeless(40, 32_800)
    tendons = {"t": build.strands(1000, stress, 100)}
    return build.lone_section("si", shape, concrete, tendons=tendons, **tables)


def gilberts_rectangles() -> Iterator[Figure]:
    bottom, top = {"bottom": build.bars(1350, 60)}, {"top": build.bars(900, 690)}
    block, curve = ConcreteCurve.block(0.85 * 40 * MPA, 0.77, 0.003), _two_lines(1770, 1910)
    for name, bars, printed, depth, moment in (
        ("No bars", {}, "1036", "195.6", "1029.8"),
        ("Bars below", bottom, "1353", "267.6", "1368.3"),
        ("Bars on both faces", bottom | top, "1422", "228.3", "1419.6"),
    ):
        project = _rectangle(1200, bars=bars, checks={"code": "aci-318"})
        project = project.edit({"steels.strand.strength": 1910})
        ultimate = _with_curve(build.one_section(project), block, np.array(1200 / 195_000), curve)
        yield from rows_as_printed(
            "Strength: strain compatibility (concreteproperties)",
            _GIVEN_CURVE,
            (f"{name}: depth of the neutral axis", "mm", depth, ultimate.depth[0] / MM),
            (f"{name}: strength", "kN·m", moment, _kn_m(ultimate)),
        )
        source, what = "Strength: Gilbert and others' rectangles", f"{name}: strength as entered"
        ours = build.rows_of(project)["flexural_strength"]
        yield within_share(0.02, source, what, "kN·m", printed, ours, _GILBERT + _AS_ENTERED)


def _by_formula(project: Project) -> Ultimate:
    return by_formula(build.one_section(project).sections, 1).ultimate


def _us_rows(name: str, printed: tuple[str, ...], ultimate: Ultimate) -> Iterator[Row]:
    yield f"{name}: tendon stress", "ksi", printed[0], ultimate.stress[0, 0]
    yield f"{name}: depth of the neutral axis", "in", printed[1], ultimate.depth[0]
    yield f"{name}: Mn", "kip-in", printed[2], ultimate.moment[0]


def flanged_section() -> Iterator[Figure]:
    shape, concrete = build.tee(96, 80, 7.5, 6), build.timeless(4, 3600)
    tendons = {"t": build.strands(13.02, 160, 80 - 75.1333)}
    ultimate = _by_formula(build.lone_section("us", shape, concrete, tendons=tendons))
    rows = _us_rows("Flanged", ("229.66", "40.09", "204211"), ultimate)
    return rows_as_printed("Strength: LRFD's formula (WBFL)", _WBFL, *rows)


def us_beam(code: str, bonded: bool) -> Project:
    """On 40 ft. The tendon is post-tensioned with no friction, so it keeps exactly 160 ksi."""
    return build.lone_section(
        "us",
        build.rectangle(12, 24),
        build.timeless(6, 4700),
        member=build.simple(40),
        tendons={"t": build.unbonded(1.53, 160, 4) | {"bonded": bonded}},
        checks={"code": code, "live_load": 1.2},
        analysis={"cracking": False},  # having no weight, it would crack at the top
    )


def us_methods() -> Iterator[Figure]:
    civilpy = _BEAM + "From a run of civilpy 0.6.1."
    source, by_hand = "Strength: one beam by every US method", _BEAM + _BY_HAND
    for name, code, bonded, note, printed in (
        ("LRFD, bonded", "aashto-lrfd", True, civilpy, ("239.79", "7.993", "6237.8")),
        ("ACI, bonded", "aci-318", True, by_hand, ("241.08", "8.036", "6265.6")),
        ("LRFD, unbonded", "aashto-lrfd", False, civilpy, ("185.88", "6.196", "5027.2")),
        ("ACI, unbonded", "aci-318", False, by_hand, ("179.41", "5.980", "4874.4")),
    ):
        ultimate = _by_formula(us_beam(code, bonded))
        yield from rows_as_printed(source, note, *_us_rows(name, printed, ultimate))
    project = us_beam("aashto-lrfd", True)
    rows, section = build.rows_of(project), build.one_section(project)
    least = ("LRFD's Mcr for minimum steel", "kip-in", "4314.9", 12 * rows["minimum_moment"])
    yield as_printed(source, *least, civilpy)
    yield from _by_power_formula(source, section, 12 * rows["flexural_strength"])


# The strand's strain includes the decompression of the concrete beside it.
WITH_DECOMPRESSION = Bound(6363.2, 0.05, "One equation in the depth of the neutral axis.")


def _by_power_formula(source: str, section: OneSection, as_entered: float) -> Iterator[Figure]:
    curve = SteelCurve.strand(28_500, 270, "low-relaxation")
    strains = np.linspace(0.005, 0.006, 1001)
    start = np.interp(160, curve.stress(strains), strains)
    ours = _with_curve(section, section.nominal.ultimate.concrete, np.array(start), curve.stress)
    note = _BEAM + "From a run of concreteproperties 0.7.0, which leaves out the concrete's "
    note += "decompression and reads the prestrain off the curve; so do these rows."
    rows = _us_rows("Power formula", ("243.3", "8.111", "6313.4"), ours)
    figures = list(rows_as_printed(source, note, *rows))
    yield from figures
    why = "We add the strain that decompresses the concrete, as concreteproperties does not."
    entered = as_printed(
        source, "Power formula: Mn as entered", "kip-in", "6313.4", as_entered, why
    )
    yield replace(entered, bound=WITH_DECOMPRESSION, without_cause=figures[-1])
    what, stress = "Power formula at a strain of 0.00764", curve.stress(np.array(0.00764))
    yield as_printed(source, what, "ksi", "209.805", stress, "From WBFL's unit test.")


def eurocode_strength() -> Iterator[Figure]:
    source = "Strength: EN 1992 (structuralcodes)"
    project = _rectangle(1100, checks={"code": "eurocode-2", "proof_ratio": 1640 / 1860})
    section = build.one_section(project)
    level, curve = section.design.ultimate, _two_lines(1640 / 1.15, 1860 / 1.15)
    rising = _with_curve(section, level.concrete, prestrain(section.sections), curve)
    yield from rows_as_printed(
        source,
        _EUROCODE + "The level branch is the one that our checks use.",
        ("Level branch: depth of the neutral axis", "mm", "188.7", level.depth[0] / MM),
        ("Level branch: MRd", "kN·m", "815.0", _kn_m(level)),
    )
    yield from rows_as_printed(
        source,
        _EUROCODE + _RISING,
        ("Rising branch: depth of the neutral axis", "mm", "194.7", rising.depth[0] / MM),
        ("Rising branch: tendon stress", "MPa", "1471.1", rising.stress[0, 0] / MPA),
        ("Rising branch: MRd", "kN·m", "837.1", _kn_m(rising)),
    )
    stress, f_ctm = 255 * KN / (141 * MM**2), 0.3 * 40 ** (2 / 3) * MPA
    bond = Bond(15.2 * MM, 0.0, False, 0.0, stress, f_ctm, 0.0)
    length = CODES["eurocode-2"].bending.development(bond)[1] / METRE
    row = ("Anchorage length of a strand", "m", "2.65809", length)
    yield as_printed("Strength: anchorage by EN 1992 (XC)", *row, _XC)
