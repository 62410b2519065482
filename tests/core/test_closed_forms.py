"""Members simple enough to be solved by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from prestress_core import NotApplicableError, analyse, load
from prestress_core.member.member import build_member
from prestress_core.member.properties import section_properties
from prestress_core.methods.registry import METHODS
from prestress_core.project.settings import LINEAR
from prestress_core.results.camber import multiplier_cambers
from prestress_core.results.result import explain, run_methods
from prestress_core.studies import camber_estimates
from prestress_core.studies.cantilever import CastingCycle, lay_out, precamber
from prestress_core.studies.closed_form import closed_form
from tests.core.rectangle import AREA, EP, INERTIA, SPAN, WEIGHT, E, post_tensioned, with_tendons


@pytest.mark.parametrize(
    ("kind", "load_", "x", "expected"),
    [
        ("simple", {"kind": "uniform", "value": 1.2}, 20, -5 * 0.1 * SPAN**4 / 384),
        ("simple", {"kind": "uniform", "value": 1.2, "end": 20.0}, 20, -5 * 0.1 * SPAN**4 / 768),
        (
            "simple",
            {"kind": "point", "value": 10.0, "at": 13.0},
            13,
            -10 * 156**2 * 324**2 / (3 * SPAN),
        ),
        (
            "simple",
            {"kind": "uniform", "value": 1.2},
            7.3,
            -0.1 * 87.6 * (SPAN**3 - 2 * SPAN * 87.6**2 + 87.6**3) / 24,
        ),
        ("simple", {"kind": "section", "moment_x": 10.0}, 20, -120 * SPAN**2 / 8),
        ("cantilever", {"kind": "uniform", "value": 1.2}, 40, -0.1 * SPAN**4 / 8),
        ("cantilever", {"kind": "point", "value": 2.0, "at": 40.0}, 40, -2 * SPAN**3 / 3),
    ],
)
def test_elastic_deflection(plain, kind, load_, x, expected):
    project = plain.edit({"member.kind": kind, "loads.p": load_ | {"day": 20}})
    assert analyse(project, x=x).value("deflection") == approx(expected / (E * INERTIA))


def test_signs_of_section_loads(plain):
    project = plain.edit(
        {"loads.p": {"kind": "section", "axial": 28.8, "moment_x": 9.6, "moment_y": 4.8, "day": 10}}
    )
    result = analyse(project)
    assert result.value("stress_top") == approx(0.1 - 0.1)
    assert result.value("stress_bottom") == approx(0.1 + 0.1)
    assert result.value("stress_max") == approx(0.3)
    assert result.value("deflection_sideways") == approx(-57.6 * SPAN**2 / (8 * E * 3456))


def test_an_angle_deflects_sideways(plain):
    """A 24 x 24 x 6 in angle: A = 252, Ix = Iy = 12641.1, Ixy = -6665.1, by two rectangles."""
    outline = [[0, 0], [24, 0], [24, 6], [6, 6], [6, 24], [0, 24]]
    centroid = (144 * 3 + 108 * 15) / 252
    inertia = (
        24 * 6**3 / 12 + 144 * (3 - centroid) ** 2 + 6 * 18**3 / 12 + 108 * (15 - centroid) ** 2
    )
    product = 144 * (12 - centroid) * (3 - centroid) + 108 * (3 - centroid) * (15 - centroid)
    result = analyse(
        plain.edit(
            {"parts.beam.outline": outline, "loads.p": {"kind": "uniform", "value": 1.2, "day": 10}}
        )
    )
    down = -5 * 0.1 * SPAN**4 / 384 / E * inertia / (inertia**2 - product**2)
    assert result.value("deflection") == approx(down)
    assert result.value("deflection_sideways") == approx(-down * product / inertia)


@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_plain_concrete_creeps_and_shrinks_freely(beam, method):
    project = beam.edit({"tendons": None, "loads": None} | LINEAR)
    result = analyse(project, method, days=[110])
    phi = 2.0 * 1.25 * 10**-0.118 * 100**0.6 / (10 + 100**0.6)
    assert result.value("deflection", 110) == approx(
        -5 * WEIGHT * SPAN**4 / (384 * E * INERTIA) * (1 + phi)
    )
    assert result.value("axial_strain", 110) == approx(-600e-6 * 100 / 135)


def test_transfer_on_the_transformed_section(elastic_beam):
    steel, n = 1.224, EP / E
    area = AREA + (n - 1) * steel
    e = 8 - (n - 1) * steel * 8 / area
    inertia = INERTIA + AREA * (8 - e) ** 2 + (n - 1) * steel * e**2
    result = analyse(elastic_beam)
    assert result.value("loss_excluding_loads", 10) == approx(
        n * 200 * steel * (1 / area + e**2 / inertia)
    )
    assert result.value("loss_elastic_gains", 10) == approx(-n * WEIGHT * SPAN**2 / 8 * e / inertia)
    assert result.value("loss_excluding_loads") == approx(result.value("loss_excluding_loads", 10))
    found = {row.name: row.properties for row in section_properties(result.member)}
    assert (found["Net"].area, found["Transformed"].area) == approx((AREA - steel, area))
    assert found["Transformed"].inertia == approx(inertia)


def test_relaxation_on_the_bed_is_not_reduced(elastic_beam):
    project = elastic_beam.edit(
        {"steels.strand.relaxation": {"law": "magura", "kind": "stress-relieved"}}
    )
    for method in ("ghali", "aemm", "pci-1975"):
        result = analyse(project, method, days=[5])
        assert result.value("loss", 5) == approx(20 * math.log10(120) * (200 / 229.5 - 0.55))
        assert result.value("loss_bed_relaxation") == approx(
            20 * math.log10(240) * (200 / 229.5 - 0.55)
        )


def test_deck_shrinkage_bends_an_elastic_girder(plain):
    """Two equal rectangles with a mismatch strain: curvature = 3 strain / (2 total depth)."""
    concrete = plain.draft()["concretes"]["beam"] | {"shrinkage": {"law": "given", "value": 400e-6}}
    deck = {
        "concrete": "deck",
        "shape": {"kind": "deck", "width": 12.0, "thickness": 24.0},
        "cast_day": 50,
        "active_day": 57,
    }
    for method in ("ghali", "aemm"):
        result = analyse(plain.edit({"concretes.deck": concrete, "parts.deck": deck}), method)
        assert result.value("curvature") == approx(1.5 * 400e-6 / 48)
        assert result.value("stress_bottom", item="deck") == approx(E * 400e-6 / 2)


def test_force_builds_up_over_the_transfer_length_after_the_debonding(beam):
    project = beam.edit({"tendons.bottom.debond": 4.0, "tendons.bottom.transfer_length": 24.0})
    for result in run_methods(build_member(project, also_x=[2, 5]))[0].values():
        at = {x: result.value("tendon_stress", x=x) for x in (0, 2, 4, 5, 6, 34, 36, 40)}
        assert [at[x] for x in (0, 2, 4, 36, 40)] == approx([0] * 5, abs=1e-9)
        assert 0.45 < at[5] / at[6] < 0.6
        assert at[34] == approx(at[6])
        assert 120 < at[6] < 200
        assert np.isfinite(result.along("loss_by_source")).all()
    assert analyse(project, x=2).value("stress_bottom") == approx(
        (WEIGHT + 0.03) * 24 * 456 / 2 / 1152, rel=0.01
    )


@pytest.mark.parametrize("method", ["ghali", "huang", "aashto-lrfd-refined"])
def test_results_are_continuous_at_a_harp_point(bulb_tee, method):
    values = [analyse(bulb_tee, method, x=x).value("stress_bottom") for x in (47.9999, 48, 48.0001)]
    assert values == approx([values[1]] * 3, abs=1e-4)


def test_with_no_strands_the_loss_methods_say_so(beam):
    results, reasons = run_methods(build_member(beam.edit({"tendons": None} | LINEAR)))
    assert set(results) == {"ghali", "aemm"}
    assert set(reasons) == set(METHODS) - set(results)
    assert "loss" not in set(results["ghali"].to_frame().quantity)


def test_as_printed_is_the_same_with_one_stage(bulb_tee):
    assert analyse(bulb_tee, "ghali-as-printed").value("loss") == approx(
        analyse(bulb_tee).value("loss")
    )


def test_calculated_ageing_coefficient_for_the_rate_of_creep_law(beam):
    """There the relaxation function is exp(-φ), so χ = 1 / (1 - exp(-φ)) - 1 / φ."""
    law = {"law": "exponential", "ultimate": 2.0, "time_constant": 50.0, "ageing": True}
    sheet = explain(
        beam.edit({"concretes.beam.creep": law, "loads": None, "analysis.steps_per_decade": 30}),
        "aemm",
    )
    assert sheet.value(r"\chi") == approx(1 / (1 - math.exp(-2)) - 0.5, abs=1e-3)


def test_four_steps_equal_the_closed_form_for_one_layer():
    result = analyse(
        load("example:ghali-trevino-1985").edit({"bars": None, "tendons.tendon.duct_area": None}),
        "aemm",
    )
    assert result.value("loss") == approx(-closed_form(result.history).tendon_stress, rel=1e-5)


def test_the_closed_form_refuses_sideways_bending(beam):
    with pytest.raises(NotApplicableError, match="one axis"):
        closed_form(
            analyse(beam.edit({"loads": None, "tendons.bottom.x": 3.0} | LINEAR), "aemm").history
        )


def test_pci_multipliers_and_two_stage_estimate_by_hand(beam):
    k = 1 / AREA + 64 / INERTIA
    moments = np.array([WEIGHT, 0.03]) * SPAN**2 / 8
    weight, finishes = -5 * moments * SPAN**2 / (48 * E * INERTIA)
    up_per_ksi = 1.224 * 8 * SPAN**2 / (8 * E * INERTIA)
    result = analyse(beam)
    initial, final = (
        up_per_ksi * (200 - result.value("loss_excluding_loads", day)) for day in (10, None)
    )
    phi = 2.0 * 1.25 * 10**-0.118 * 9990**0.6 / (10 + 9990**0.6)
    assert camber_estimates.two_stage(result.history) == approx(
        final + (initial + final) / 2 * phi + (weight + finishes) * (1 + phi)
    )

    # The strands' force after shortening varies along the span; its deflection is 5/6 of the rise.
    shortening = (
        EP / E * (200 * 1.224 * k - 5 / 6 * moments[0] * 8 / INERTIA) / (1 + EP / E * 1.224 * k)
    )
    up = up_per_ksi * (200 - shortening)
    found = [value for stage, value in multiplier_cambers(result).items() if stage.key != "deck"]
    assert found == approx(
        [up + weight, 1.8 * up + 1.85 * weight, 2.45 * up + 2.7 * weight + 3 * finishes]
    )


def test_cantilever_moments_follow_the_1974_paper():
    member = build_member(load("example:ghali-1974"))
    moments = {s.day: m for s, m in zip(member.stages, member.applied[:, 0, 1], strict=True) if m}
    assert moments == approx({7: -9000, 17: -27_000, 24: -45_000}, rel=1e-5)


def test_camber_to_build_in_for_an_elastic_cantilever(elastic_beam):
    """With next to no prestress, the second joint drops only under the second segment."""
    cycle = CastingCycle(
        segments=2,
        segment_length=10.0,
        cycle_days=7.0,
        stressing_age=3.0,
        tendons_per_segment=1,
        area=1e-6,
        stress=1.0,
        y=20.0,
    )
    result = analyse(lay_out(with_tendons(elastic_beam, t=post_tensioned()), cycle).edit(LINEAR))
    name, x, curve, setting = precamber(result.history, len(result.days) - 1).joints[1]
    whole = WEIGHT * 240**4 / (8 * E * INERTIA)
    from_first = WEIGHT * 120**3 * (4 * 240 - 120) / (24 * E * INERTIA)
    assert (name, x) == ("segment 2", 240)
    assert (curve, setting) == approx((whole, whole - from_first), rel=1e-4)
    assert math.isnan(result.value("deflection", 3, 20))


def test_pci_1975_by_hand(beam):
    """Three steps from the tables, for V/S = 3 and steam curing."""
    changes = {
        "loads": None,
        "concretes.beam.curing": "steam",
        "parts.beam.volume_to_surface": 3.0,
        "steels.strand.kind": "stress-relieved",
    }
    k, weight, n = 1.224 * (1 / AREA + 64 / INERTIA), WEIGHT * SPAN**2 / 8 * 8 / INERTIA, EP / E

    def relaxation(stress, start, end):
        return stress * math.log10(end / start) / 10 * max(stress / 229.5 - 0.55, 0.05)

    stress = 200 - relaxation(200, 1 / 24, 10)
    stress -= n * (stress * k - weight) / (1 + n * k)
    for start, end, creep, shrinkage in (
        (10, 40, 0.35, 0.42),
        (40, 375, 0.39, 0.44),
        (375, 10_000, 0.26, 0.14),
    ):
        stress -= (
            11 * 0.87 * creep * (stress * k - weight)
            + 15 * 0.86 * shrinkage
            + relaxation(stress, start, end)
        )
    assert analyse(beam.edit(changes), "pci-1975").value("loss_by_source") == approx(200 - stress)


def test_aashto_standard_by_hand(beam):
    k, n = 1.224 * (1 / AREA + 64 / INERTIA), EP / E
    weight, later = np.array([WEIGHT, 0.03]) * SPAN**2 / 8 * 8 / INERTIA
    f_cir = (200 * k - weight) / (1 + n * k)
    others = 6.5 + 12 * f_cir - 7 * later
    result = analyse(beam.edit({"steels.strand.kind": "low-relaxation"}), "aashto-standard")
    total = n * f_cir + others + 5 - 0.1 * n * f_cir - 0.05 * others
    assert (result.value("loss_by_source"), result.value("loss")) == approx(
        (total, total - n * later)
    )
    assert set(result.to_frame().day) == {10_000}

    tendon = post_tensioned(
        area=1.224, stress=190.0, wobble=0.001, profile={"shape": "straight", "y": 4.0}
    )
    anchored = 190 * math.exp(-0.02)
    f_cir = anchored * k - weight
    others = 0.8 * 6.5 + 12 * f_cir - 7 * later
    total = n * f_cir / 2 + others + 20 - 0.3 * (189 - anchored) - 0.2 * n * f_cir - 0.2 * others
    project = with_tendons(beam, t=tendon).edit({"steels.strand.kind": "stress-relieved"})
    assert analyse(project, "aashto-standard").value("loss_by_source") == approx(total)
