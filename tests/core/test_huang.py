import pytest
from pytest import approx

from prestress_core import NotApplicableError, analyse, load
from prestress_core.studies import camber_estimates
from tests.core.rectangle import with_tendons


def test_huang_gives_one_answer_for_a_tendon_or_its_halves():
    whole = load("example:huang-1975")
    half = whole.draft()["tendons"]["strands"] | {"area": 5.202 / 2}
    a, b = (analyse(project, "huang") for project in (whole, with_tendons(whole, a=half, b=half)))
    for quantity in ("loss", "loss_excluding_loads", "deflection"):
        assert b.over_time(quantity) == approx(a.over_time(quantity), abs=1e-6, nan_ok=True)


@pytest.mark.parametrize(("case", "n"), [("2", 5.0), ("2a", 6.0), ("2b", 5.5)])
def test_each_of_stumpps_concretes_has_its_own_modular_ratio(case, n):
    project = load(f"example:stumpp-1983-case-{case}")
    c1 = {"lower": 0.02105, "combined": 0.02299, "upper": 0.025}[project.concretes["beam"].lehigh]
    assert project.analysis.huang_modular_ratio == n == approx(5 * c1 / 0.02105, abs=0.1)


def test_a_later_load_in_huangs_method_is_elastic_at_first():
    project = load("example:stumpp-1983")
    result = analyse(project, "huang")
    jumps = {
        q: result.value(q, 41) - result.value(q, 41, before=True)
        for q in ("curvature", "stress_top", "stress_bottom")
    }
    assert jumps["curvature"] == approx(
        (0.02105 - 0.00371) / 100 * (jumps["stress_bottom"] - jumps["stress_top"]) / 63
    )


def test_huang_as_in_1975_forgets_when_a_load_came():
    project = load("example:stumpp-1983").edit({"analysis.huang_later_loads": "as-1975"})
    early, late = (
        analyse(project.edit({"loads.slab.day": day}), "huang", days=[500]) for day in (20, 400)
    )
    assert early.value("loss", 500) == approx(late.value("loss", 500))


@pytest.mark.parametrize("transfer_length", [0.0, 6.0])
@pytest.mark.parametrize(
    "profile",
    [
        {"shape": "straight", "y": 12.2},
        {"shape": "harped", "y_end": 31.96, "y_mid": 12.2, "harp_at": 40.0},
    ],
)
def test_two_sections_come_close_to_full_integration(profile, transfer_length):
    """Stumpp finds curvature within 2 to 4 % of his approximation."""
    changes = {
        "tendons.strands.profile": profile,
        "tendons.strands.transfer_length": transfer_length,
    }
    result = analyse(load("example:stumpp-1983-case-1").edit(changes), "huang")
    assert camber_estimates.two_section(result.history)[-1] == approx(
        result.value("deflection"), abs=0.04 * 2.1
    )


def test_two_sections_refuse_point_loads(beam):
    project = beam.edit({"loads.finishes": {"kind": "point", "value": 5.0, "at": 20.0, "day": 60}})
    with pytest.raises(NotApplicableError, match="uniform"):
        camber_estimates.two_section(analyse(project, "huang").history)
