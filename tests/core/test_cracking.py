"""The checks of cracked sections and of deflection, against peers and calculations by hand."""

import csv
import io
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, fsolve
from structuralcodes.codes import ec2_2004

from prestress_core import analyse, check, load
from prestress_core.base.units import MPA
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.loaded_member import loaded_members
from prestress_core.project.files import to_toml
from prestress_core.verification import projects as build
from prestress_core.verification.cracked_sections import RECTANGLE_DEPTH, peers_tee, tee_on_a_span
from prestress_core.verification.flexural_strength import us_beam
from prestress_ui.command import cli
from tests.core.test_strength import ACI, LRFD, composite, two_spans

ROOT = 6000**0.5 / 1000  # √f'c psi, in ksi


def cracked(verdict):
    return {c.quantity: c for c in verdict.checks if c.condition == "cracked"}


@pytest.fixture
def mean_prestress(monkeypatch):
    """The peers' figures have no rsup or rinf."""
    mean = replace(CODES["eurocode-2"], prestress_variation=lambda _: 0.0)
    monkeypatch.setitem(CODES, "eurocode-2", mean)


def cracked_rectangle(width, modulus, moment, *steels):
    """The depth in compression and the curvature. Each steel is (area, depth, modulus, stress)."""

    def forces(depth, curvature):
        concrete = modulus * curvature * width * depth**2 / 2
        axial, about_top = -concrete, -concrete * depth / 3
        for area, d, own, stress in steels:
            pull = area * (stress + (own - modulus * (d < depth)) * curvature * (d - depth))
            axial, about_top = axial + pull, about_top + pull * d
        return axial, about_top

    pull, about_top = forces(0, 0)

    def misfit(depth):
        axial, turning = forces(depth, 1)
        return pull * (turning - about_top) + (axial - pull) * (moment - about_top)

    depth = brentq(misfit, 0, max(steel[1] for steel in steels))
    return depth, (moment - about_top) / (forces(depth, 1)[1] - about_top)


def test_bound_on_the_depth_in_compression():
    steels = (500, 50, 2e5, 0), (1000, 700, 2e5, 0), (750, 575, 2e5, 1200)
    assert cracked_rectangle(200, 3e4, 400e6, *steels)[0] == approx(RECTANGLE_DEPTH, abs=0.01)


@pytest.mark.parametrize("project", [peers_tee(400), tee_on_a_span()], ids=["section", "span"])
def test_the_commands_rows(project, tmp_path, capsys):
    (path := tmp_path / "tee.toml").write_text(to_toml(project), encoding="utf-8")
    cli.main(["check", str(path), "--format", "csv"])
    rows = csv.DictReader(io.StringIO(capsys.readouterr().out))
    found = {(r["quantity"], r["item"]): r["value"] for r in rows if not r["limit"]}
    for key, value in {
        ("decompression_moment", ""): 611.5,
        ("cracking_moment", ""): 821.7,
        ("live_tendon_stress", "t"): 1177.3,
        ("live_stress_top", "beam"): -9.067,
    }.items():
        assert float(found[key]) == approx(value, rel=5e-4)
    assert ("flexural_strength", "") in found


def test_a_live_moment_against_the_sustained_one_is_not_left_out():
    relieved = build.rows_of(peers_tee(-100))
    sustained = build.rows_of(peers_tee(0).edit({"loads.dead.moment_x": 400}))
    for name in ("live_tendon_stress", "live_stress_top"):
        assert relieved[name] == approx(sustained[name])


def strand_beam(code, moment, **options):
    """12 × 24 in, with six strands of 1/2 in at 21 in. It sustains 100 kip-ft."""
    strands = build.strands(1, 170, 3) | {"strand": "1/2 in", "count": 6}
    del strands["area"]
    return build.lone_section(
        "us",
        build.rectangle(12, 24),
        build.timeless(6, 4700),
        tendons={"t": strands},
        loads={"dead": build.moment(100)},
        checks={"code": code, "live_moment": moment - 100, **options},
    )


def strands_by_hand(moment):
    depth, curvature = cracked_rectangle(12, 4700, 12 * moment, (0.918, 21, 28_500, 170))
    return depth, 28_500 * curvature * (21 - depth)


def moment_for(tension):
    """That brings the uncracked soffit to a stress."""
    added = (28_500 / 4700 - 1) * 0.918
    area = 288 + added
    y = (288 * 12 + added * 3) / area
    inertia = 13_824 + 288 * (12 - y) ** 2 + added * (y - 3) ** 2
    return ((tension + 0.918 * 170 / area) * inertia / y + 0.918 * 170 * (y - 3)) / 12


@pytest.mark.parametrize(("roots", "name"), [(7.4, "U"), (7.6, "T"), (11.9, "T"), (12.1, "C")])
def test_aci_classes(roots, name):
    moment = moment_for(roots * ROOT)
    assert build.one_section(strand_beam(ACI, moment)).aci_class == name
    for stated in "UTC":
        verdict = check(strand_beam(ACI, moment, aci_class=stated))
        too_much = any(c.quantity == "stress_max" for c in verdict.failures)
        assert too_much == ("UTC".index(stated) < "UTC".index(name))
        assert ("tendon_stress_range" in cracked(verdict)) == (stated == "C" and name != "U")


@pytest.mark.parametrize("moment", [245, 275, 300])
def test_class_c_limits_the_stress_range_and_the_spacing(moment):
    found, (_, rise) = (
        cracked(check(strand_beam(ACI, moment, aci_class="C"))),
        strands_by_hand(moment),
    )
    assert (found["tendon_stress_range"].value, found["tendon_stress_range"].limit) == approx(
        (rise, 36)
    )
    assert ("steel_spacing" in found) == (rise > 20)
    if rise > 20:
        widest = 2 / 3 * min(600 / rise - 2.5 * 2.75, 480 / rise)
        assert (found["steel_spacing"].value, found["steel_spacing"].limit) == approx((2, widest))


@pytest.mark.parametrize("strength", [6, 11])
def test_width_of_cracks_held_by_strands_under_the_frequent_load(strength, mean_prestress):
    project = strand_beam("eurocode-2", 300, allow_cracking=True, frequent_share=0.9)
    verdict = check(project.edit({"concretes.c.strength": strength}))
    depth, rise = strands_by_hand(280)
    deep = ec2_2004.hc_eff(24, 21, depth)
    rho, fctm = 0.6 * 0.918 / (12 * deep), ec2_2004.fctm(strength / MPA) * MPA
    strain = ec2_2004.eps_sm_eps_cm(rise, 28_500 / 4700, rho, 0.6, fctm, 28_500)
    width = ec2_2004.sr_max_close(2.75, 0.5, rho, 1.6, 0.5) * strain
    found = cracked(verdict)["crack_width"]
    assert (found.value, found.limit) == approx((width, 0.2 / 25.4))
    assert ("service", "stress_max") not in {(c.condition, c.quantity) for c in verdict.checks}


def test_a_cracked_section_takes_the_lower_prestress():
    """The strands lose 5 % of their sustained stress, and the concrete its share."""
    project = strand_beam("eurocode-2", 300, allow_cracking=True)
    lost = 0.05 * analyse(project).value("tendon_stress")
    decompressed = 170 - lost * (1 + 28_500 / 4700 * 0.918 * (1 / 288 + 9**2 / 13_824))
    depth, curvature = cracked_rectangle(12, 4700, 3600, (0.918, 21, 28_500, decompressed))
    (found,) = (
        c
        for c in check(project).checks
        if (c.condition, c.quantity, c.live_share) == ("cracked", "stress_min", 0)
    )
    assert (found.value, found.place.variation.title) == (
        approx(-4700 * curvature * depth, 1e-3),
        "rinf = 0.95",
    )


def test_eurocode_2_holds_tension_unless_cracks_are_allowed():
    held = check(peers_tee(400).edit({"checks.allow_cracking": False}))
    assert ("service", "stress_max") in {(c.condition, c.quantity) for c in held.failures}
    assert not cracked(check(peers_tee(800)))["crack_width"].passes
    unsized = check(peers_tee(400).edit({"bars.bottom.diameter": None}))
    assert any("Give the diameter of 'bottom'" in reason for reason in unsized.reasons)


def hogged_deck(live, **changes):
    """With no prestress and no sustained load. The bars are 3 in below the top."""
    bars = {"deck": build.bars(3, 27, diameter=0.625, spacing=5)}
    own = {"tendons": None, "loads": None, "bars": bars, "checks.live_moment": -live}
    return composite(LRFD, **own | changes)


@pytest.mark.parametrize(("severe", "exposure"), [(False, 1), (True, 0.75)])
def test_lrfds_stress_and_spacing_of_deck_bars(severe, exposure):
    found = cracked(check(hogged_deck(200, **{"checks.severe_exposure": severe})))
    depth, curvature = cracked_rectangle(12, 4700, 2400, (3, 27, 29_000, 0))
    stress = 29_000 * curvature * (27 - depth)
    assert (found["bar_stress"].value, found["bar_stress"].limit) == approx((stress, 36))
    widest = 700 * exposure / ((1 + 3 / (0.7 * 27)) * stress) - 6
    assert (found["steel_spacing"].value, found["steel_spacing"].limit) == approx((5, widest))


def test_lrfd_checks_deck_bars_from_four_fifths_of_the_modulus_of_rupture():
    cracks_at = -build.one_section(hogged_deck(1)).cracking_moment / 12
    assert "steel_spacing" in cracked(check(hogged_deck(0.81 * cracks_at)))
    assert not cracked(check(hogged_deck(0.79 * cracks_at)))


def test_strands_in_the_girder_do_not_hold_the_cracks_in_a_deck():
    strands = {"t": build.strands(0.5, 100, 12)}
    verdict = check(hogged_deck(200, bars=None, tendons=strands))
    assert any("Give the bars of the deck" in reason for reason in verdict.reasons)
    assert not any("spacing" in reason for reason in verdict.reasons)


def test_a_gradients_continuity_moment_acts_on_the_cracked_section():
    """Cooling by 20 °F, straight through the depth, hogs the pier by 1.5 E I α ΔT / h."""
    cooling = {"kind": "points", "heating": [[0, 1], [24, 0]], "cooling": [[0, -20], [24, 0]]}
    options = {"checks.aci_class": "C", "tendons.t.profile.y": 12, "tendons.t.area": 1.0}
    project = two_spans(ACI, **options, loads=None)
    hogging = 1.5 * 4700 * 13_824 * 6e-6 * 20 / 24
    cooled = project.edit({"checks.live_load": 0.6, "checks.gradient": cooling | {"share": 1.0}})
    at_rest = 160 + 28_500 / 4700 * 160 / 287
    depth, curvature = cracked_rectangle(12, 4700, 1440 + hogging, (1, 12, 28_500, at_rest))
    (found,) = (
        c for c in check(cooled).checks if (c.quantity, c.sense) == ("stress_min", "hogging")
    )
    assert found.value == approx(-4700 * curvature * depth, rel=5e-3)


@pytest.mark.parametrize("strength", [0.0, 0.3, 0.9])
def test_a_stated_tensile_strength_sets_the_cracking_moment(strength):
    project = strand_beam(LRFD, 150).edit({"concretes.c.tensile_strength": strength})
    assert build.rows_of(project)["cracking_moment"] == approx(moment_for(strength))


@pytest.mark.parametrize(("strength", "cracks"), [(0.0, True), (0.2, True), (0.4, False)])
def test_a_linear_analysis_cannot_pass_a_beam_that_sustained_load_cracks(strength, cracks):
    load = build.uniform(moment_for(0.3) / 200) | {"day": 60}
    changes = {"member": build.simple(40), "loads": {"dead": load}, "checks": None}
    project = strand_beam(LRFD, 100).edit(changes | {"concretes.c.tensile_strength": strength})
    project = project.edit({"tendons.t.profile": {"shape": "parabolic", "y_end": 12, "y_mid": 3}})
    project = project.edit(
        {"loads.early": build.uniform(0.4), "loads.dead.value": load["value"] - 0.4}
    )
    assert (analyse(project).value("zeta") > 0) == cracks and not analyse(project).void
    reasons = check(project.edit({"analysis.cracking": False})).reasons
    assert any("Switch on" in r and " at x = 20 ft on day 60 " in r for r in reasons) == cracks


@pytest.mark.parametrize(("ratio", "passes"), [(1300, True), (1400, False)])
def test_limit_on_deflection(ratio, passes):
    verdict = check(tee_on_a_span().edit({"checks.deflection_ratio": ratio}))
    (found,) = (c for c in verdict.checks if c.condition == "deflection")
    assert (found.value, found.limit) == approx((-11.60, -16_000 / ratio), abs=0.005)
    assert found.passes == passes


def test_deflection_of_a_cantilever_and_of_one_loaded_span_of_two():
    flexibility = 0.01 / 12 * 480**4 / (4700 * 13_824)
    bare = {"tendons": None, "loads": None, "checks.live_load": 0.01}
    arm = us_beam(LRFD, True).edit(bare | {"member.kind": "cantilever"})
    assert build.rows_of(arm)["live_deflection"] == approx(-flexibility / 8, rel=1e-4)
    spans = build.rows_of(two_spans(LRFD, **bare))
    assert spans["live_deflection"] == approx(-7 * flexibility / 768, rel=1e-3)


def test_an_unbonded_tendon_in_a_cracked_member():
    """Its stretch is the concrete's at its level. With no tensile strength, ζ is 1 in a crack."""
    own = {"concretes.c.tensile_strength": 0.0, "tendons.t.profile.y": 8.5, "checks.live_load": 1.2}
    project = us_beam(ACI, False).edit(own)
    x = np.linspace(0, 480, 2001)

    def strains(force):
        """At the tendon, and the curvature: a linear block, or a triangle three times e deep."""
        line = 15.5 - 0.1 * x * (480 - x) / 2 / force  # the depth of the resultant
        depth = 3 * np.minimum(line, 8)
        in_crack = 2 * force / (4700 * 12 * depth**2)
        whole = force * (12 - line) / (4700 * 13_824)
        at_tendon = np.where(line < 8, in_crack * (15.5 - depth), whole * 3.5 - force / 4700 / 288)
        return at_tendon, np.where(line < 8, in_crack, whole)

    start = 1.53 * 160
    before = -start / 4700 * (1 / 288 + 3.5**2 / 13_824), -start * 3.5 / (4700 * 13_824)
    (force,) = fsolve(lambda f: f - start - 1.53 * 28_500 * (strains(f)[0].mean() - before[0]), 270)
    sag = ((strains(force)[1] - before[1]) * np.minimum(x, 480 - x) / 2).mean() * 480
    (span,) = loaded_members(analyse(project).history)
    assert (span.gains[0], -span.deflection) == approx((force - start, sag), rel=0.015)
    rows = build.rows_of(project)
    assert rows["live_tendon_stress"] == approx(force / 1.53, abs=0.2)


def test_the_quasi_permanent_stress_is_that_of_the_cracked_section(mean_prestress):
    """Four fifths of the load takes the peer's tee from 500 to 900 kN·m: -9.067 MPa at the top."""
    options = {"code": "eurocode-2", "allow_cracking": True, "quasi_permanent_share": 0.8}
    project = peers_tee(500.0).edit({f"checks.{key}": value for key, value in options.items()})
    verdict = check(project)
    (lasting,) = (c for c in verdict.checks if c.condition == "cracked" and c.live_share)
    assert lasting.value == approx(-9.067, abs=0.005)
    assert lasting.limit == approx(-0.45 * next(iter(project.concretes.values())).strength)
    assert all(e.tension_limit is None for e in verdict.envelopes if e.condition == "service")


@pytest.mark.parametrize(
    "slip",
    [
        {"checks.vehicle": "hl-93", "checks.distribution_factor": 0.068, "checks.impact": 33.0},
        {"bars.connection.diameter": 19.0},
    ],
)
def test_a_doubtful_input_is_no_pass(slip):
    reasons = check(load("example:made-continuous").edit(slip)).reasons
    assert any(reason.startswith("An input looks mistaken") for reason in reasons)
