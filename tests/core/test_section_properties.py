"""What must hold for any cracked section, and for any section's strength."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import check, load
from prestress_core.base.units import MOMENT
from prestress_core.checks.curvature import moment_curvature
from prestress_core.section.cracked import bending, elastic_response
from prestress_core.section.geometry import lever
from prestress_core.verification import projects as build
from prestress_core.verification.cracked_sections import peers_tee, tee_on_a_span
from tests.strategies import between, project_data

CODES = {
    "aashto-lrfd": {},
    "aci-318": {"aci_class": "C"},
    "eurocode-2": {"allow_cracking": True},
}
MORE_STEEL = (
    {},
    {"around": {"steel": "mild", "area": 2.0, "around": "girder", "cover": 1.5}},
    {"plate": {"steel": "mild", "shape": build.rectangle(8.0, 0.4) | {"base": -0.4}}},
)


@st.composite
def lone_sections(draw):
    """Unsymmetrical and aged, and perhaps with a void, a deck, bars all round, or a plate."""
    data = draw(project_data())
    for tendon in data["tendons"].values():
        tendon["profile"] = {"shape": "straight", "y": draw(between(3, 12))}
        for key in ("friction", "wobble", "anchor_set", "jacking"):
            tendon.pop(key, None)
    dead = build.moment(draw(between(0, 200))) | {"day": data["loads"]["later"]["day"]}
    bars = data.get("bars", {}) | draw(st.sampled_from(MORE_STEEL))
    analysis = {"steps_per_decade": 2, "cracking": False}
    rest = {"bars": bars, "loads": {"dead": dead}, "analysis": analysis}
    return load(data | {"member": {"kind": "section"}} | rest)


def by_triangles(polygon, plane, origin):
    """N, Mx and My of the compression in a plane of stress. Midpoints are exact for a quadratic."""
    downhill = np.array([plane[2], plane[1]]) / np.hypot(*plane[1:])
    on_axis = np.array(origin) + downhill * plane[0] / np.hypot(*plane[1:])
    along, far = 1e5 * np.array([-downhill[1], downhill[0]]), on_axis + 1e5 * downhill
    half = shapely.Polygon([on_axis - along, on_axis + along, far + along, far - along])
    total = np.zeros(3)
    for piece in shapely.get_parts(polygon & half):
        piece = shapely.geometry.polygon.orient(piece)
        for ring in (piece.exterior, *piece.interiors):
            for a, b in pairwise(np.array(ring.coords)):
                arms = lever(*np.array([a / 2, b / 2, (a + b) / 2]).T, origin)
                total += (a[0] * b[1] - a[1] * b[0]) / 6 * (arms @ plane) @ arms
    return total


def resultant(section, response):
    steel, planes = section.sections.steel, response.planes[0]
    origin = section.history.member.layout.origin
    total = sum(by_triangles(p.geometry.polygon, planes[k], origin) for k, p in section.parts)
    beside = np.minimum((planes[steel.layer[0]] * steel.lever[0]).sum(axis=1), 0)
    return total + (steel.area * response.steel_stress - steel.hole * beside)[0] @ steel.lever[0]


@settings(max_examples=15)
@given(lone_sections(), st.sampled_from([1, -1]), between(1.05, 3))
def test_a_cracked_section_is_in_equilibrium(project, sense, beyond):
    section = build.one_section(project, sense=sense)
    live = sense * beyond * max(sense * section.cracking.added[0], 500)
    response = elastic_response(section.sections, bending(live), True)
    assert response.converged[0]
    scale = abs(live) + abs(section.sustained)
    wanted = [0, section.sustained + live, 0]
    assert resultant(section, response) == approx(wanted, abs=1e-6 * scale)


@settings(max_examples=10)
@given(lone_sections(), between(0, 0.99))
def test_below_cracking_the_answer_is_that_of_a_load_put_on_the_last_day(project, share):
    live = share * max(build.one_section(project, sense=1).cracking.added[0], 0) / 12
    section = build.one_section(project.edit({"checks.live_moment": live}), sense=1)
    last = build.moment(live) | {"day": project.end_day}
    loaded = build.one_section(project.edit({"loads.last": last})).sections
    assert not section.cracks
    assert section.response.planes == approx(loaded.stress, abs=1e-7)
    assert section.steel_stress == approx(loaded.steel.stress[0], abs=1e-6)


@pytest.mark.parametrize("live", [-300, 0, 100])
def test_with_no_tension_the_cracked_answer_is_the_uncracked_one(live):
    section = build.one_section(peers_tee(0))
    added = bending(MOMENT.to_core(live / 3, "si"))
    cracked, whole = (elastic_response(section.sections, added, flag) for flag in (True, False))
    assert cracked.strain == approx(whole.strain)


@settings(max_examples=4)
@given(lone_sections(), st.sampled_from(list(CODES)), st.sampled_from([2e4, -2e4, 1e7]))
def test_a_load_beyond_the_strength_is_a_failed_check(project, code, live):
    verdict = check(project.edit({"checks": {"code": code, "live_moment": live, **CODES[code]}}))
    assert "factored_moment" in {failure.quantity for failure in verdict.failures}
    assert np.isfinite([(c.value, c.limit) for c in verdict.checks]).all()
    assert not any(figure.quantity.startswith("live_") for figure in verdict.figures)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("tendons", [{}, {"t": build.unbonded(1.0, 160, 4)}])
def test_with_nothing_to_hold_the_cracks_it_fails_and_asks_for_bonded_steel(code, tendons):
    checks = {"code": code, "live_moment": 600, "deflection_ratio": 360, **CODES[code]}
    shape, concrete = build.rectangle(12, 24), build.timeless(6, 4700)
    project = build.lone_section("us", shape, concrete, tendons=tendons, checks=checks)
    verdict = check(project)
    assert any("Give the bonded steel" in reason for reason in verdict.reasons)
    assert "factored_moment" in {failure.quantity for failure in verdict.failures}
    assert "did not converge" in build.one_section(project).why_no_stresses


def table(verdict):
    return {(c.condition, c.quantity, c.item): (c.value, c.limit) for c in verdict.checks}


@pytest.mark.parametrize("code", CODES)
def test_hogging_mirrors_sagging(code):
    sagging = peers_tee(600).edit({"checks": {"code": code, "live_moment": 600, **CODES[code]}})
    half = [(600, 0), (600, 150), (150, 150), (150, 900)]
    outline = [*half, *((-x, y) for x, y in reversed(half))]
    turned = {"parts.beam.shape": None, "parts.beam.outline": outline, "bars.bottom.y": 840}
    reverse = {"tendons.t.profile.y": 750, "loads.dead.moment_x": -500, "checks.live_moment": -600}
    up, down = check(sagging), check(sagging.edit(turned | reverse))
    assert table(up).keys() == table(down).keys()
    for key, pair in table(up).items():
        sign = -1 if key[1].endswith("moment") else 1
        assert table(down)[key] == approx(sign * np.array(pair), rel=1e-6), key
    for one, other in zip(up.figures, down.figures, strict=True):
        if one.quantity != "live_stress_top":
            assert abs(other.value) == approx(abs(one.value), rel=1e-6), one.quantity


@pytest.mark.parametrize("code", CODES)
def test_both_systems_of_units_agree(code):
    own = {"code": code, "live_load": 18, "deflection_ratio": 800, "crack_width": 0.2}
    project = tee_on_a_span().edit({"checks": own | CODES[code]})
    si, us = check(project), check(project.in_units("us"))
    assert {"cracked", "deflection", "strength"} <= {c.condition for c in si.checks}
    assert [c.utilisation for c in us.checks] == approx([c.utilisation for c in si.checks], 1e-5)


@settings(max_examples=3)
@given(lone_sections())
def test_moment_curvature_ends_near_the_nominal_strength(project):
    section = build.one_section(project, sense=1)
    curve = moment_curvature(section, points=4)
    assert curve.converged
    assert (np.diff(curve.curvature) >= 0).all()
    assert curve.marks[-1].moment == approx(section.nominal.ultimate.moment[0], rel=0.03)


@pytest.mark.parametrize(("total", "curvature"), [(900, 0.8743e-6), (1100, 1.6415e-6)])
def test_moment_curvature_passes_through_the_elastic_cracked_answer(total, curvature):
    """The worked case's curvatures. PCI's strand is a little softer than elastic."""
    curve = moment_curvature(build.one_section(peers_tee(0)), points=200)
    moment = np.interp(curvature * 25.4, curve.curvature, curve.moment)
    assert MOMENT.from_core(moment, "si") == approx(total, rel=0.01)
    names = ["Long-term state", "Decompression", "Cracking", "Bars yield", "Tendon yields"]
    assert [mark.name for mark in curve.marks[:5]] == names


def test_plain_concrete_fails_as_it_cracks():
    plain = build.lone_section("us", build.rectangle(12, 24), build.timeless(6, 4700))
    curve = moment_curvature(build.one_section(plain))
    assert (curve.converged, curve.marks[-1].name) == (True, "Cracking")
    assert curve.moment[-1] == approx(0.24 * 6**0.5 * 1152)


def test_every_mark_lies_on_the_curve_though_a_deck_cracks_first(bulb_tee):
    curve = moment_curvature(build.one_section(bulb_tee, sense=-1), points=4)
    points = np.column_stack([curve.curvature, curve.moment])
    assert all(np.isclose(points, mark[1:]).all(axis=1).any() for mark in curve.marks)
