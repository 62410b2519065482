"""Cracked sections, crack widths and live-load deflection."""

from collections.abc import Iterator

from prestress_core.analysis import analyse
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MM, MPA
from prestress_core.checks.crack_width import crack_spacing, strain_difference
from prestress_core.checks.loaded_member import loaded_members
from prestress_core.checks.one_section import OneSection
from prestress_core.project.model import Project
from prestress_core.verification import projects as build
from prestress_core.verification.figure import (
    Bound,
    Figure,
    as_printed,
    rows_as_printed,
    within_share,
)

_GILBERT = (
    "Second-hand: Example 5.7 of Design of Prestressed Concrete to AS3600-2009, as quoted in "
    "concreteproperties' tests. A rectangle of 200 × 750 mm with two layers of bars, at 400 kN·m."
)
_TEE = "A tee 900 mm deep, with 1473 mm² of bars and 1000 mm² of tendon."
_PEER = f"{_TEE} From a run of concreteproperties 0.7.0, which we allow 0.05 %."
_SPAN = (
    f"{_TEE} On 16 m, a uniform live load takes midspan from 500 to 900 kN·m. From a separate "
    "calculation with no outside check; ζ = 1 − (fct / σmax)²."
)
_WIDTH = f"{_TEE} The bars are three of 25 mm, and kt = 0.6. From a run of structuralcodes 0.7.2."
_XC = (
    "From XC's test, after calculocivil.com. It gives the steel's stress and the effective area, "
    "so it tests the formulas alone."
)
_SLIDING = "A straight tendon in a 12 m beam, under a live load of 15 kN/m."
_CUBIC = "The root of the rectangle's two equations of equilibrium."
RECTANGLE_DEPTH = 507.0  # mm, by `_CUBIC`
PEER = 5e-4


def _steel(section: OneSection, name: str) -> float:
    return float(section.steel_stress[section.sections.steel.names.index(name)] / MPA)


def gilberts_rectangle() -> Project:
    """Half of the moment is sustained."""
    return build.lone_section(
        "si",
        build.rectangle(200, 750),
        build.timeless(40, 30_000),
        tendons={"t": build.strands(750, 1200, 175)},
        bars={"top": build.bars(500, 700), "bottom": build.bars(1000, 50)},
        loads={"dead": build.moment(200)},
        checks={"live_moment": 200},
    ).edit({"steels.strand.modulus": 200_000, "concretes.c.tensile_strength": 3.5})


def peers_tee(live_moment: float) -> Project:
    """It sustains 500 kN·m."""
    return build.lone_section(
        "si",
        build.tee(1200, 900, 150, 300),
        build.timeless(40, 35_000) | {"tensile_strength": 3.5},
        tendons={"t": build.strands(1000, 1100, 150)},
        bars={"bottom": build.bars(1473, 60, diameter=25)},
        loads={"dead": build.moment(500)},
        checks={"code": "eurocode-2", "allow_cracking": True, "live_moment": live_moment},
    )


def tee_on_a_span() -> Project:
    loads = {"loads.dead": build.uniform(500 / 32), "checks.live_load": 400 / 32}
    return peers_tee(0).edit({"member": build.simple(16), **loads})


def cracked_rectangle() -> Iterator[Figure]:
    project, source = gilberts_rectangle(), "Cracking: Gilbert and others' rectangle"
    rows, section = build.rows_of(project), build.one_section(project)
    unloaded = build.one_section(project.edit({"loads": None})).sections.strain[0, 0, 1] * MM
    yield from rows_as_printed(
        source,
        _GILBERT,
        ("Moment at decompression", "kN·m", "293", rows["decompression_moment"]),
        ("Curvature under prestress alone", "10⁻⁶/mm", "-0.702", 1e6 * unloaded),
        ("Cracked: stress at the top", "MPa", "-18.0", rows["live_stress_top"]),
        ("Cracked: top bars", "MPa", "-108.1", _steel(section, "top")),
        ("Cracked: bottom bars", "MPa", "45.6", _steel(section, "bottom")),
        ("Cracked: tendon", "MPa", "1216", rows["live_tendon_stress"]),
    )
    depth, bound = rows["compression_depth"], Bound(RECTANGLE_DEPTH, 0.05, _CUBIC)
    yield Figure(source, "Depth in compression", "mm", "508.1", depth, 0.05, _GILBERT, bound)


def cracked_tee() -> Iterator[Figure]:
    source = "Cracking: a tee (concreteproperties)"
    for total, (depth, top, in_bars, in_tendon, inertia, width) in {
        900: ("296.4", "-9.067", "95.05", "1177.3", "7.673", "0.0831"),
        1100: ("222.3", "-12.767", "202.77", "1268.9", "7.343", "0.1845"),
    }.items():
        project, at = peers_tee(total - 500), f"At {total} kN·m:"
        rows, section = build.rows_of(project), build.one_section(project)
        (axial, first, _), (_, second, _), _ = section.response.stiffness[0]
        cracked = (second - first**2 / axial) / (35_000 * MPA) / MM**4
        figures = [
            ("Cracking moment", "kN·m", "821.7", rows["cracking_moment"]),
            (f"{at} depth in compression", "mm", depth, rows["compression_depth"]),
            (f"{at} stress at the top", "MPa", top, rows["live_stress_top"]),
            (f"{at} bars", "MPa", in_bars, _steel(section, "bottom")),
            (f"{at} tendon", "MPa", in_tendon, rows["live_tendon_stress"]),
            (f"{at} cracked inertia", "10⁹ mm⁴", inertia, cracked / 1e9),
        ]
        for what, unit, printed, ours in figures[total > 900 :]:
            yield within_share(PEER, source, what, unit, printed, ours, _PEER)
        row = (f"Crack width at {total} kN·m", "mm", width, rows["live_crack_width"])
        yield as_printed("Cracking: width by EN 1992 (structuralcodes)", *row, _WIDTH)


def crack_width_formulas() -> Iterator[Figure]:
    rho = 3 * 201.06 / (400 * 86)
    apart = crack_spacing(35, 0.8, 16, rho)
    strain = strain_difference(175.74, 0.4, 2.565, rho, 200_000, 31_476, Sheet())
    return rows_as_printed(
        "Cracking: width by EN 1992 (XC)",
        _XC,
        ("Greatest crack spacing", "mm", "274.12", apart),
        ("Strain of steel less concrete", "10⁻⁴", "5.535", 1e4 * strain),
        ("Crack width", "mm", "0.1517", apart * strain),
    )


def tension_stiffening() -> Iterator[Figure]:
    project = tee_on_a_span().edit({"analysis.stations": 201})
    rows, (span,) = build.rows_of(project), loaded_members(analyse(project).history)
    return rows_as_printed(
        "Cracking: live-load deflection (separate calculation)",
        _SPAN,
        ("Moment at decompression", "kN·m", "611.5", rows["decompression_moment"]),
        ("Sag if it did not crack", "mm", "9.04", -span.uncracked / MM),
        ("ζ at midspan", "", "0.469", span.zeta[span.placing.station]),
        ("Sag with tension stiffening", "mm", "11.60", -rows["live_deflection"]),
    )


def tendons_under_live_load() -> Iterator[Figure]:
    for source, bonded, what, printed in (
        ("OpenSees", False, "Unbonded tendon: gain under live load", "37.05"),
        ("Exact solution", True, "Bonded tendon: gain at midspan under live load", "55.6"),
    ):
        rows = build.rows_of(build.beam_with_straight_tendon(bonded, checks={"live_load": 15.0}))
        yield as_printed(source, what, "MPa", printed, rows["live_tendon_stress"] - 1200, _SLIDING)
