"""What must hold for any member."""

import copy
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given

from prestress_core import analyse, load
from prestress_core.base.units import MM, MPA
from prestress_core.member.member import build_member
from prestress_core.results.result import run_methods
from tests.strategies import between, project_data, projects


def area_matrix(ring, origin):
    """By three-point quadrature on triangles: independent of the product's polygon sums."""
    ring, total = np.array(ring, float) - origin, np.zeros((3, 3))
    for b, c in pairwise(ring[1:]):
        a = ring[0]
        area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2
        for x, y in ((a + b) / 2, (b + c) / 2, (a + c) / 2):
            total += area / 3 * np.outer([1, -y, -x], [1, -y, -x])
    return total * np.sign(total[0, 0])


def statics(project, x, day, before):
    span, load_per_inch = 12 * project.member.length, 0.0
    actions = [(load.day, load.value / 12) for load in project.loads.values()]
    for part in project.parts.values():
        area = area_matrix(part.outline, 0)[0, 0] - sum(area_matrix(h, 0)[0, 0] for h in part.holes)
        actions.append((part.weighs_from, area * 0.150 / 1728))
    load_per_inch = sum(
        value for since, value in actions if since < day or (since == day and not before)
    )
    return load_per_inch * x * (span - x) / 2


@pytest.mark.parametrize("method", ["ghali", "aemm"])
@given(project=projects())
def test_equilibrium_at_every_step(method, project):
    result = analyse(project, method)
    history, member, origin = result.history, result.member, np.array(result.member.layout.origin)
    acting = member.tendons.acting_phase <= history.phase[:, None]
    for at in (0, 3, member.focus):
        total = np.zeros((len(history.day), 3))
        for part, spec in zip(member.parts, project.parts.values(), strict=True):
            matrix = area_matrix(spec.outline, origin) - sum(
                area_matrix(h, origin) for h in spec.holes
            )
            total += history.stress[:, at, part.layer] @ matrix
        steel = [
            (
                t.x,
                member.tendons.height[at, k],
                t.area,
                acting[:, k] * history.values("tendon_stress", name)[:, at],
            )
            for k, (name, t) in enumerate(project.tendons.items())
        ]
        steel += [
            (b.x, b.y, b.area, history.values("bar_stress", n)[:, at])
            for n, b in project.bars.items()
        ]
        for x, y, area, stress in steel:
            arm = np.array([1, origin[1] - y, origin[0] - x])
            total += np.outer(area * (np.nan_to_num(stress) - history.stress[:, at, 0] @ arm), arm)
        moments = [
            statics(project, member.stations.x[at], d, p % 2 == 0)
            for d, p in zip(history.day, history.phase, strict=True)
        ]
        np.testing.assert_allclose(total, np.outer(moments, [0, 1, 0]), atol=1e-6)


@pytest.mark.parametrize("method", ["ghali", "aemm"])
@given(data=project_data())
def test_steel_strains_with_the_concrete_at_every_step(method, data):
    data["steels"]["s"]["relaxation"] = {"law": "none"}
    for number, tendon in enumerate(data["tendons"].values()):
        if tendon["kind"] == "post-tensioned":
            tendon["stressed_day"] += number / 4
    result = analyse(load(data), method)
    member = result.member
    planes = np.column_stack(
        [result.over_time(q) for q in ("axial_strain", "curvature", "curvature_y")]
    )
    for k, (name, tendon) in enumerate(member.project.tendons.items()):
        first = result.row(tendon.acts_from)
        strain = planes[first:] @ member.tendons.lever[member.focus, k]
        stress = result.over_time("tendon_stress", item=name)[first:]
        np.testing.assert_allclose(stress - stress[0], 28_500 * (strain - strain[0]), atol=1e-8)


def final_values(project):
    results, _ = run_methods(build_member(project))
    wanted = ("loss", "loss_excluding_loads", "loss_by_source", "stress_bottom", "deflection")
    return {(m, q): r.value(q) for m, r in results.items() for q in wanted if r.gives(q)}


@given(projects())
def test_same_answer_in_either_unit_system(project):
    in_si = final_values(project.in_units("si"))
    converted = {
        key: value * (MM if key[1] == "deflection" else MPA) for key, value in in_si.items()
    }
    assert converted == pytest.approx(final_values(project), rel=1e-6, abs=1e-7)


@given(projects())
def test_switching_units_does_not_drift(project):
    rounded = load(project.draft())
    there_and_back = rounded
    for _ in range(5):
        there_and_back = there_and_back.in_units("si").in_units("us")
    assert there_and_back.member == rounded.member
    assert there_and_back.tendons == rounded.tendons
    assert there_and_back.in_units("si").in_units("us") == there_and_back


@given(project_data(), between(-5000, 5000), between(-5000, 5000))
def test_same_answer_for_any_winding_and_origin(data, dx, dy):
    moved = copy.deepcopy(data)
    for part in moved["parts"].values():
        for ring in (part["outline"], *part.get("holes", ())):
            ring[:] = [[x + dx, y + dy] for x, y in reversed(ring)]
    for steel in (*moved["tendons"].values(), *moved.get("bars", {}).values()):
        steel["x"] += dx
        heights = steel.get("profile", steel)
        heights.update(
            {key: heights[key] + dy for key in ("y", "y_end", "y_mid") if key in heights}
        )
    assert final_values(load(moved)) == pytest.approx(final_values(load(data)), rel=1e-6, abs=1e-6)


@given(project_data())
def test_same_answer_in_any_order_of_parts(data):
    turned = data | {"parts": dict(reversed(data["parts"].items()))}
    assert final_values(load(turned)) == pytest.approx(final_values(load(data)), rel=1e-6, abs=1e-6)


@given(projects())
def test_halving_the_steps_changes_losses_by_under_a_thousandth(project):
    finer = project.edit({"analysis.steps_per_decade": 2 * project.analysis.steps_per_decade})
    coarse, fine = analyse(project), analyse(finer)
    for day in coarse.member.key_days:
        expected = fine.value("loss_excluding_loads", day)
        assert coarse.value("loss_excluding_loads", day) == pytest.approx(
            expected, rel=1e-3, nan_ok=True
        )


@given(projects())
def test_causes_add_up_to_the_loss(project):
    for result in run_methods(build_member(project))[0].values():
        parts = sum(result.over_time(f"loss_{cause}") for cause in result.history.present_causes)
        np.testing.assert_allclose(parts, result.over_time("loss"), atol=1e-9)
        for name, tendon in project.tendons.items():
            assert result.value("loss", item=name) + result.value(
                "tendon_stress", item=name
            ) == pytest.approx(tendon.stress)


@pytest.mark.parametrize("method", ["ghali", "aemm", "huang"])
@given(project=projects(), share=between(0.01, 0.99))
def test_asking_for_a_day_or_place_changes_nothing_else(method, project, share):
    length = project.member.length
    asked = analyse(project, method, days=[20 + 300 * share], x=share * length)
    plain = analyse(project, method)
    for quantity in ("loss", "deflection"):
        assert asked.value(quantity, x=length / 2) == pytest.approx(
            plain.value(quantity), rel=1e-6, abs=1e-8
        )
