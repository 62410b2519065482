"""Unbonded tendons outside the concrete, held at their deviators. Units are N and mm."""

import math

import numpy as np
import pytest
from pytest import approx

from prestress_core import Analysis, InputError, analyse, check
from prestress_core.methods.registry import METHODS
from prestress_core.verification import projects as build

BOX = build.rectangle(6000, 2400) | {"kind": "box", "web_width": 350}
BOX |= {"flange_thickness": 250, "bottom_thickness": 220}
HARPED = {"shape": "harped", "y_end": 1400, "y_mid": 450, "harp_at": 14}
KSI = 6.894757


def beam(shape, length, tendons, weight=0.0, **tables):
    concrete = build.timeless(50.0, 35_000.0) | {"unit_weight": weight}
    member = build.simple(length)
    return build.lone_section("si", shape, concrete, member=member, tendons=tendons, **tables)


def box(profile=HARPED, **keys):
    tendon = build.frictionless(11_400, 1300, profile, bonded=False) | keys
    return beam(BOX, 40, {"t": tendon}, 25.0)


def underslung(profile, **tables):
    tendon = build.frictionless(500, 1100, profile, bonded=False)
    return beam(
        build.rectangle(400, 800), 12, {"t": tendon}, analysis={"cracking": False}, **tables
    )


def at_focus(result, quantity, item, row=0):
    stress = result.history.values(quantity, item)[row, result.member.focus]
    return stress * KSI


@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_in_the_void_of_a_box_it_acts_on_the_gross_section(method):
    pieces = [(6000 * 2400, 1200, 2400), (-5300 * 1930, 220 + 965, 1930)]
    area = sum(a for a, _, _ in pieces)
    centroid = sum(a * y for a, y, _ in pieces) / area
    inertia = sum(a * (h**2 / 12 + (y - centroid) ** 2) for a, y, h in pieces)
    force = 11_400 * 1300
    moment = 25e-6 * area * 40_000**2 / 8 - force * (centroid - 450)
    result = analyse(box(duct_area=40_000), method)
    for quantity, y in (("stress_bottom", 0), ("stress_top", 2400)):
        expected = -force / area + moment * (centroid - y) / inertia
        assert at_focus(result, quantity, "beam") == approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    "keys",
    [
        {"bonded": True},
        {"x": 2825.0},
        {"profile": {"shape": "parabolic", "y_end": 1400, "y_mid": 450}},
        {"profile": HARPED | {"y_mid": 110}},
    ],
)
def test_other_tendons_of_a_box_are_in_its_webs(keys):
    assert (Analysis(box(**keys)).member.tendons.host == 0).all()


def test_friction_comes_from_the_deviators_alone():
    result = analyse(box(friction=0.25, wobble=0.003))
    expected = 1300 * (1 - math.exp(-0.25 * 950 / 14_000))
    assert at_focus(result, "loss_friction", "t") == approx(expected)


def test_wobble_counts_where_it_is_in_the_concrete():
    """It leaves the soffit 2 m from each end."""
    profile = {"shape": "harped", "y_end": 400, "y_mid": -400, "harp_at": 4}
    project = underslung(profile).edit({"tendons.t.wobble": 0.002})
    for x, inside in ((1, 1), (6, 2), (11, 3)):
        lost = at_focus(analyse(project, x=x), "loss_friction", "t")
        assert lost == approx(1100 * (1 - math.exp(-0.002 * inside)), rel=0.01)


def test_its_gain_under_load_is_that_of_a_tied_beam():
    project = underslung(build.straight(-100), loads={"q": build.uniform(10.0, 50)})
    e, area, inertia = 500, 400 * 800, 400 * 800**3 / 12
    flexibility = 35_000 / (195_000 * 500) + 1 / area + e**2 / inertia
    force = 10 * 12_000**2 / 12 * e / inertia / flexibility
    assert at_focus(analyse(project), "tendon_stress", "t", -1) == approx(1100 + force / 500)


@pytest.mark.parametrize(("deviators", "free"), [((), 12), ((4, 8), 4), ((6,), 0)])
def test_it_loses_depth_between_deviators_at_failure(deviators, free):
    """By ACI 318, with a hinge of 900 / 28,500 and a curvature of 0.003 / h."""
    profile = {"shape": "points", "points": [[x, -100] for x in (0, *deviators, 12)]}
    section = build.one_section(underslung(profile, checks={"code": "aci-318"}), sense=1)
    depth = 900 - (900 / 28_500 * free * 1000 / 4 + 0.003 / 800 * (free * 1000) ** 2 / 8)
    force = 500 * (1100 + min(10 * KSI + 50 * 400 * depth / (100 * 500), 60 * KSI))
    expected = force * (depth - force / (0.85 * 50 * 400) / 2)
    assert section.nominal.ultimate.moment[0] * 112_984.83 == approx(expected, rel=1e-4)


def test_it_puts_no_duct_in_the_web():
    def shear(duct_area):
        project = box(duct_area=duct_area).edit({"checks.live_load": 30.0})
        return [(row[3], row[5], row[6]) for row in check(project).records() if "shear" in row[3]]

    assert shear(11_400) == shear(90_000) != []


@pytest.mark.parametrize("code", ["aashto-lrfd", "aci-318", "eurocode-2"])
def test_a_pair_beside_the_web_is_as_one_in_line_and_every_check_sets_itself_out(code):
    tables = {"checks": {"code": code, "live_load": 8.0}, "weight": 25.0}
    one = underslung(build.straight(-50), **tables)
    half = one.draft()["tendons"]["t"] | {"area": 250}
    pair = one.edit({"tendons": {"a": half | {"x": -260}, "b": half | {"x": 260}}})
    strengths = [build.one_section(p, sense=1).design_strength for p in (one, pair)]
    assert strengths[0] == approx(strengths[1], rel=1e-5)
    np.testing.assert_allclose(*(analyse(p).history.camber for p in (one, pair)))
    for row in check(pair).checks:
        row.calculation()


def test_only_the_methods_that_let_it_slide_apply():
    assert set(Analysis(box()).compare(METHODS)[0]) == {"ghali", "aemm"}


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"bonded": True}, "profile", "make it unbonded"),
        ({"profile": {"shape": "parabolic", "y_end": 400, "y_mid": -100}}, "profile", "straight"),
        ({"profile.y": 2540}, "profile", "outside the concrete at y = 2540"),
        ({"profile.y": -2540}, "profile", "outside the concrete at y = -2540"),
        ({"x": 6000}, "x", "far outside"),
        ({"stressed_day": 10}, "stressed_day", "no concrete acts"),
    ],
)
def test_what_cannot_be_outside_is_refused(changes, field, words):
    with pytest.raises(InputError, match=words) as error:
        underslung(build.straight(-100)).edit({f"tendons.t.{k}": v for k, v in changes.items()})
    assert f"tendons.t.{field}:" in str(error.value)


@pytest.mark.parametrize(("y", "is_void"), [(-0.1, True), (0.1, True), (-100, False)])
def test_a_height_in_metres_is_still_caught(y, is_void):
    findings = analyse(underslung(build.straight(y))).findings
    assert any("of the soffit" in finding.text for finding in findings) == is_void
    assert not any("wobble" in finding.text for finding in findings) or y > 0
