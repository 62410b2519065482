"""The codes' rules on strength, against calculations by hand."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004

from prestress_core import analyse, check, load
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MPA
from prestress_core.verification import projects as build
from prestress_core.verification.flexural_strength import WITH_DECOMPRESSION, us_beam

LRFD, ACI, EUROCODE = "aashto-lrfd", "aci-318", "eurocode-2"


def row(project, quantity, sense="sagging"):
    (found,) = (c for c in check(project).checks if (c.quantity, c.sense) == (quantity, sense))
    return found


def rectangle(code, depth=24, **tables):
    shape, concrete = build.rectangle(12, depth), build.timeless(6, 4700)
    return build.lone_section("us", shape, concrete, **tables).edit({"checks.code": code})


def phi(section):
    return section.design.factor(Sheet())[0]


def test_bound_on_the_strength_with_decompression():
    force, area = 1.53 * 160, 288 - 1.53
    centroid = (288 * 12 - 1.53 * 20) / area
    inertia = 13_824 + 288 * (12 - centroid) ** 2 - 1.53 * (20 - centroid) ** 2
    start = 160 / 28_500 + force * (1 / area + (20 - centroid) ** 2 / inertia) / 4700

    def pull(c):
        e = start + 0.003 * (20 - c) / c
        return 1.53 * e * (887 + 27_613 / (1 + (112.4 * e) ** 7.36) ** (1 / 7.36))

    c = brentq(lambda c: pull(c) - 0.85 * 6 * 12 * 0.75 * c, 1, 19)
    assert pull(c) * (20 - 0.375 * c) == approx(WITH_DECOMPRESSION.value, abs=0.01)


@pytest.mark.parametrize(
    ("code", "own", "dead", "live", "expected"),
    [
        (LRFD, {}, 100, 50, 1.25 * 100 + 1.5 * 20 + 1.75 * 50),
        (LRFD, {}, -10, 50, -0.9 * 10 + 1.5 * 20 + 1.75 * 50),
        (LRFD, {"dead_load_factor": 1.3, "live_load_factor": 2}, 100, 50, 130 + 30 + 100),
        (ACI, {}, 100, 50, 1.2 * 120 + 1.6 * 50),
        (ACI, {}, 100, 5, 1.4 * 120),
        (ACI, {}, -10, 50, -0.9 * 10 + 1.2 * 20 + 1.6 * 50),
        (EUROCODE, {}, 100, 50, 1.35 * 120 + 1.5 * 50),
        (EUROCODE, {}, -10, 50, -10 + 1.35 * 20 + 1.5 * 50),
    ],
)
def test_load_combinations(code, own, dead, live, expected):
    """With 20 of surfacing. A permanent load that relieves takes its least factor."""
    loads = {"dead": build.moment(dead), "asphalt": build.moment(20) | {"surfacing": True}}
    tables = {"loads": loads, "checks": {"live_moment": live, **own}}
    project = rectangle(code, tendons={"t": build.strands(1, 160, 8)}, **tables)
    assert row(project, "factored_moment").value == approx(expected)


def two_spans(code, **changes):
    """Of 40 ft. A straight tendon 6 in high gives a secondary moment of -1.5 P e at the pier."""
    tables = {
        "member": {"kind": "beam", "length": 80},
        "supports": {name: {"at": 40 * k} for k, name in enumerate("ABC")},
        "tendons": {"t": build.unbonded(0.5, 160, 18) | {"bonded": True}},
        "loads": {"dead": build.uniform(0.3), "asphalt": build.uniform(0.1) | {"surfacing": True}},
        "checks": {"live_load": 0.2},
    }
    return rectangle(code, **tables).edit(changes)


@pytest.mark.parametrize(
    ("code", "load"), [(LRFD, 1.25 * 0.3 + 1.5 * 0.1 + 1.75 * 0.2), (ACI, 1.2 * 0.4 + 1.6 * 0.2)]
)
def test_the_secondary_moment_has_a_factor_of_one(code, load):
    found = row(two_spans(code), "factored_moment", "hogging")
    eccentricity = 6 * 288 / 287.5 / 12  # ft, from the centroid of the net section
    assert (found.x, found.value) == approx((40, -load * 200 - 1.5 * 80 * eccentricity), rel=2e-3)


@pytest.mark.parametrize("area", [1.0, 7.0, 14.0])
def test_phi_of_a_reinforced_section(area):
    def unbalanced(c):
        return area * min(60, 29_000 * 0.003 * (21 - c) / c) - 0.85 * 6 * 12 * 0.75 * c

    c = brentq(unbalanced, 0.1, 20)
    strain = 0.003 * (21 - c) / c
    for code, expected in (
        (LRFD, np.interp(strain, (0.002, 0.005), (0.75, 0.9))),
        (ACI, np.interp(strain - 60 / 29_000, (0, 0.003), (0.65, 0.9))),
    ):
        project = rectangle(code, bars={"b": build.bars(area, 3)}, checks={"live_moment": 10})
        strength = 0.85 * 6 * 12 * 0.75 * c * (21 - 0.375 * c) / 12
        assert row(project, "factored_moment").limit == approx(expected * strength)


def test_phi_of_tendons():
    section = build.one_section(us_beam(LRFD, True))
    c = section.design.ultimate.depth[0]
    assert phi(section) == approx(0.75 + 0.25 * (0.003 * (20 - c) / c - 0.002) / 0.003)
    assert phi(build.one_section(us_beam(LRFD, False))) == approx(0.9)
    capped = us_beam(LRFD, True).edit({"checks.resistance_factor": 0.85})
    assert phi(build.one_section(capped)) == 0.85


def pretensioned(code, depth=24, **keys):
    """Two strands of 1/2 in, on 60 ft."""
    strands = build.strands(1, 180, 3) | {"strand": "1/2 in", "count": 2}
    del strands["area"], strands["transfer_length"]
    strands |= keys
    tables = {"member": build.simple(60), "tendons": {"t": strands}, "checks": {"live_load": 0.1}}
    return rectangle(code, depth, **tables)


@pytest.mark.parametrize(
    ("code", "depth", "debond", "kappa"),
    [(LRFD, 24, 0, 1), (LRFD, 30, 0, 1.6), (LRFD, 30, 5, 2), (ACI, 30, 0, 1), (ACI, 30, 5, 2)],
)
def test_development_by_the_us_codes(code, depth, debond, kappa):
    project = pretensioned(code, depth, debond=debond)
    fps = build.one_section(project).design.ultimate.stress[0, 0]
    for bonded in (15, 48):
        section = build.one_section(project, 60 - debond - bonded / 12)
        fpe = section.sections.steel.stress[0, 0] / min(bonded / 30, 1)
        length = kappa * (fps - 2 / 3 * fpe) * 0.5
        pull = 0.306 * np.interp(bonded, (0, 30, length), (0, fpe, fps))
        expected = pull * (depth - 3 - pull / (0.85 * 6 * 12) / 2)
        assert section.design.ultimate.moment[0] == approx(expected, rel=1e-3)
        by_aci = np.interp(bonded, (30, length), (0.75, 0.9))
        assert phi(section) == approx(by_aci if code == ACI else 1, rel=1e-3)


def test_development_by_eurocode_2():
    """Past 1.2 lpt, the stress rises by fbpd / (0.19 φ)."""
    project = pretensioned(EUROCODE, transfer_length=30.0)
    fbpd = 1.2 * 0.7 * 0.3 * (6 / MPA) ** (2 / 3) / 1.5 * MPA
    for bonded in (18, 42, 120):
        section = build.one_section(project, bonded / 12)
        fpe = section.sections.steel.stress[0, 0] / min(bonded / 30, 1)
        stress = fpe * min(bonded / 36, 1) + max(bonded - 36, 0) * fbpd / 0.095
        assert section.design.ultimate.stress[0, 0] == approx(min(stress, 243 / 1.15))


def test_acis_phi_is_low_where_some_strands_are_sheathed():
    project = pretensioned(ACI)
    sheathed = project.draft()["tendons"]["t"] | {"debond": 12}
    assert phi(build.one_section(project, 10)) == approx(0.9)
    assert phi(build.one_section(project.edit({"tendons.sheathed": sheathed}), 10)) == 0.75


def test_a_strand_of_no_size_is_questioned_where_it_may_slip():
    short = {"member.length": 6, "checks.live_load": 12, "tendons.t": build.strands(0.306, 180, 3)}
    assert any("Give the strand size" in r for r in check(pretensioned(LRFD).edit(short)).reasons)


def test_gain_of_an_unbonded_tendon():
    def gain(project, x=None):
        found = build.one_section(project, x).design.ultimate
        return found.stress[0, 0] - found.section.sections.steel.stress[0, 0], found.depth[0]

    assert gain(us_beam(EUROCODE, False))[0] == approx(100 * MPA)
    slender = us_beam(ACI, False).edit({"member.length": 80})
    assert gain(slender)[0] == approx(10 + 6 / (300 * 1.53 / 240))
    assert gain(us_beam(ACI, False).edit({"tendons.t.area": 0.1}))[0] == approx(60)
    near_yield = us_beam(ACI, False).edit({"tendons.t.area": 0.1, "tendons.t.stress": 200})
    assert gain(near_yield)[0] == approx(243 - 200)
    over_pier, c = gain(two_spans(LRFD, **{"tendons.t.bonded": False}), 40)
    assert over_pier == approx(900 * (18 - c) / (2 * 960 / 3))


def test_minimum_reinforcement_of_a_rectangle():
    """P / A + P e / S is 2.55 ksi, and S is 1152 in³."""
    by_aci = row(us_beam(ACI, True), "minimum_moment").value
    assert 12 * by_aci == approx(1.2 * (7.5 * 6000**0.5 / 1000 + 2.55) * 1152)
    light = us_beam(LRFD, True).edit({"checks.live_load": 0.1})
    assert row(light, "minimum_moment").value == approx(1.33 * 1.75 * 0.1 * 200)
    steel = row(us_beam(ACI, False), "minimum_steel")
    assert (steel.value, steel.limit, steel.passes) == (approx(0.004 * 144), 0, False)

    fctm = 0.3 * (6 / MPA) ** (2 / 3) * MPA
    steel = row(us_beam(EUROCODE, True), "minimum_steel")
    expected = 0.26 * fctm / (500 * MPA) * 12 * 20, 1.53 * 243 / (500 * MPA)
    assert (steel.value, steel.limit) == approx(expected)
    unloaded = us_beam(EUROCODE, False)
    assert 12 * row(unloaded, "minimum_moment").value == approx(1.15 * (fctm + 2.55) * 1152)


def composite(code, **changes):
    """A deck of 48 × 6 in, three quarters as stiff. The bare girder carries 100 kip-ft."""
    deck = {"kind": "deck", "width": 48, "thickness": 6}
    return rectangle(code, tendons={"t": build.strands(1.53, 160, 4)}).edit(
        {
            "concretes.deck": build.timeless(4, 3525),
            "parts.deck": {"concrete": "deck", "shape": deck, "cast_day": 30, "active_day": 37},
            "loads.dead": build.moment(100),
            "loads.later": build.moment(30) | {"day": 50},
            "checks.live_moment": 400,
            **changes,
        }
    )


def test_lrfds_cracking_moment_of_a_composite_section():
    project = composite(LRFD)
    force = 1.53 * analyse(project).value("tendon_stress")
    centroid = (288 * 12 + 216 * 27) / 504
    inertia = 13_824 + 288 * (centroid - 12) ** 2 + 648 + 216 * (27 - centroid) ** 2
    whole, fcpe = inertia / centroid, force * (1 / 288 + 8 / 1152)
    expected = (1.6 * 0.24 * 6**0.5 + 1.1 * fcpe) * whole - 1200 * (whole / 1152 - 1)
    assert 12 * row(project, "minimum_moment").value == approx(expected)


@pytest.mark.parametrize("code", [LRFD, ACI])
def test_hogging_over_a_pier_rests_on_the_deck_bars(code):
    """The strands end at the pier, so they neither pull nor lower φ."""
    project = composite(
        code,
        member={"kind": "beam", "length": 80},
        supports={name: {"at": 40 * k} for k, name in enumerate("ABC")},
        joints={"pier": {"at": 40, "closed_day": 37}},
        loads=None,
        bars={"deck": build.bars(3, 27)},
        checks={"code": code, "live_load": 1.0},
        **{"tendons.t.transfer_length": 30},
    )
    pier = build.one_section(project, 40)
    strength = -180 * (27 - 180 / (0.85 * 6 * 12) / 2)
    assert (pier.sense, phi(pier)) == (-1, approx(0.9))
    assert pier.design.ultimate.moment[0] == approx(strength)
    assert phi(build.one_section(project, 39)) == approx(0.9)
    found = row(project, "factored_moment", "hogging")
    assert (found.x, found.value) == approx((40, -200 * (1.75 if code == LRFD else 1.6)), rel=0.03)
    if code == LRFD:  # 0.67 × 1.6 fr Sc, in the deck's concrete
        centroid = (384 * 12 + 288 * 27) / 672
        inertia = 18_432 + 384 * (centroid - 12) ** 2 + 864 + 288 * (27 - centroid) ** 2
        least = 0.67 * 1.6 * 0.48 * inertia / (30 - centroid)
        assert -12 * row(project, "minimum_moment", "hogging").value == approx(least)


def test_a_cut_tendon_adds_no_strength_and_a_late_one_none_before_its_day():
    alone = us_beam(LRFD, True).edit({"end_day": 3000, "tendons.t.area": 0.6})
    other = build.unbonded(0.5, 160, 8) | {"bonded": True}
    expected = row(alone, "factored_moment").limit
    for days in ({"cut_day": 40}, {"stressed_day": 2000}):
        found = row(alone.edit({"tendons.other": other | days}), "factored_moment")
        assert found.limit == approx(expected, rel=2e-3)


@pytest.mark.parametrize("code", [LRFD, ACI, EUROCODE])
def test_a_short_overhang_needs_no_top_steel(code):
    supports = {"A": {"at": 0.5}, "B": {"at": 39.5}}
    project = us_beam(code, True).edit(
        {
            "member.kind": "beam",
            "supports": supports,
            "tendons.t": build.strands(1.0, 180, 4),
            "concretes.c.unit_weight": 150,
            "checks.live_load": 0.5,
        }
    )
    assert not [c for c in check(project).failures if c.condition == "strength"]


@pytest.mark.parametrize("fck", [30, 50, 55, 70, 90])
def test_eurocode_2s_concrete_against_structuralcodes(fck):
    project = rectangle(EUROCODE, bars={"b": build.bars(2, 3)})
    section = build.one_section(project.edit({"concretes.c.strength": fck * MPA}))
    curve = section.design.ultimate.concrete.at((0, 0))
    peers = ec2_2004.eps_c2(fck), ec2_2004.eps_cu2(fck), ec2_2004.n_parabolic_rectangular(fck)
    assert (curve.level_from, curve.crushes_at, curve.power) == approx(peers)


def test_a_steel_plate_yields_under_the_soffit():
    plate = {"steel": "mild", "shape": build.rectangle(8, 0.5) | {"base": -0.5}}
    found = build.rows_of(rectangle(LRFD, bars={"plate": plate}))["flexural_strength"]
    assert 12 * found == approx(240 * (24.25 - 240 / (0.85 * 6 * 12) / 2))


def test_a_strand_with_no_transfer_length_runs_on_into_a_cantilevers_root():
    arm = {"member": {"kind": "cantilever", "length": 12.0}}
    top = {"kind": "pretensioned", "steel": "strand", "strand": "1/2 in", "count": 4}
    top |= {"stress": 200.0, "stressed_day": 0, "transfer_day": 1}
    top |= {"profile": {"shape": "straight", "y": 31.0}}

    def at_the_root(tendon):
        verdict = check(load("example:double-tee").edit(arm | {"tendons": {"top": tendon}}), x=0.0)
        return next(f.value for f in verdict.figures if f.quantity == "flexural_strength")

    assert at_the_root(top) == 0
    # 0.612 in² near 270 ksi, on a lever arm of a little under 31 in
    assert at_the_root(top | {"transfer_length": 0.0}) == approx(-0.612 * 270 * 29.4 / 12, rel=0.02)


def test_precast_girders_need_a_connection_for_sagging_at_their_joint():
    """0.6 × 0.24 √5 × 10,400 in³ is about 280 kip-ft; the deck's bars do not count."""
    joined = load("example:made-continuous")
    assert check(joined).status == "pass"
    still = joined.edit({"bars.connection": None, "concretes.girder.creep": {"law": "none"}})
    (weak,) = (c for c in check(still).failures if c.item == "diaphragm")
    assert (weak.value, weak.limit) == (approx(280, rel=0.05), 0)
    (enough,) = (c for c in check(joined).checks if c.item == "diaphragm")
    assert enough.limit == approx(
        0.9 * 1.76 * 60 * (51 - 1.76 * 60 / (0.85 * 5 * 84) / 2) / 12, 1e-3
    )


@pytest.mark.parametrize(
    "change", [{"bars.bottom.start": 9.0, "bars.bottom.end": 66.0}, {"bars.bottom.y": 3.0}]
)
def test_aci_counts_only_bars_near_the_face_that_cover_a_third_of_the_span(change):
    """The end span's moment peaks near 10.5 ft, so its bars must start by 6.5 ft."""
    failures = check(load("example:slab-strip").edit(change)).failures
    assert ("minimum_steel", "sagging", 0) in [(c.quantity, c.sense, c.limit) for c in failures]
