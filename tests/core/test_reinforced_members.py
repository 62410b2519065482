"""Members with bars and no tendons, against the codes' sums by hand. N and mm."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import Analysis, check
from prestress_core.verification import projects as build

B, H, E_S, E_C = 300, 800, 200_000, 30_000
ACI, EUROCODE = {"code": "aci-318"}, {"code": "eurocode-2"}


def beam(code, moment, live=1.0, **bars):
    concrete = build.timeless(30, E_C)
    loads, checks = {"m": build.moment(moment)}, code | {"live_moment": live}
    return build.lone_section(
        "si", build.rectangle(B, H), concrete, bars=bars, loads=loads, checks=checks, end_day=3000
    )


def of(count, size, y=None):
    return build.bars(count * np.pi * size**2 / 4, y or 40 + size / 2, diameter=float(size))


def row(project, quantity):
    (found,) = (c for c in check(project).checks if c.quantity == quantity)
    found.calculation()
    return found


def test_mixed_bars_take_the_equivalent_diameter():
    """The small bars are the outermost, as they are at equal cover."""
    large, small = of(3, 32), of(2, 12)
    area = large["area"] + small["area"]
    d = H - (large["area"] * large["y"] + small["area"] * small["y"]) / area
    n_as = area * E_S / E_C
    x = (-n_as + (n_as**2 + 2 * B * n_as * d) ** 0.5) / B
    stress = 450e6 / (area * (d - x / 3)) * (H - small["y"] - x) / (d - x)
    rho = area / (B * min(2.5 * (H - d), (H - x) / 3))
    strain = (stress - 0.4 * 0.3 * 30 ** (2 / 3) / rho * (1 + E_S / E_C * rho)) / E_S
    diameter = (3 * 32**2 + 2 * 12**2) / (3 * 32 + 2 * 12)
    width = (3.4 * 40 + 0.17 * diameter / rho) * strain
    project = beam(EUROCODE, 450, large=large, small=small)
    assert Analysis(project).cracks.value("crack_width") == approx(width, rel=0.005)


def test_shrinkage_widens_a_crack_only_by_the_bars_stress():
    """EN 1992's Eq. 7.9 has no term for it."""
    dry = {"concretes.c.shrinkage": {"law": "aci209", "ultimate": 500e-6}}
    project = beam(EUROCODE, 450, main=of(3, 32))
    widths = [Analysis(p).cracks.value("crack_width") for p in (project, project.edit(dry))]
    assert widths[1] == approx(widths[0], rel=0.02)


def test_the_checked_width_is_never_less_than_under_permanent_loads():
    tendons = {"t": build.strands(500, 1200, 150)}
    options = EUROCODE | {"allow_cracking": True}
    project = beam(options, 550, main=of(3, 25)).edit({"tendons": tendons})
    lasting = Analysis(project).cracks.value("crack_width")
    assert row(project, "crack_width").value >= lasting * (1 - 1e-9)


def test_a_high_tensile_strength_neither_narrows_a_crack_nor_passes():
    project = beam(EUROCODE, 450, main=of(3, 32))
    strong = project.edit({"concretes.c.tensile_strength": 6.0})
    assert row(strong, "crack_width").value == approx(row(project, "crack_width").value, rel=1e-3)
    assert any("Lower the 'Tensile strength'" in reason for reason in check(strong).reasons)


@pytest.mark.parametrize(("moment", "by_size"), [(130, True), (60, False)])
def test_acis_least_bars(moment, by_size):
    bars = of(3, 16)
    d, pull = H - bars["y"], bars["area"] * 500
    strength = 0.9 * pull * (d - pull / (1.7 * 30 * B))
    waived = 4 / 3 * bars["area"] * 1.4e6 * moment / strength
    least = row(beam(ACI, moment, main=bars), "minimum_steel")
    assert least.value == approx(1.379 / 500 * B * d if by_size else waived, rel=1e-3)
    assert least.passes != by_size


@pytest.mark.parametrize(("count", "passes"), [(3, True), (5, False)])
def test_acis_least_strain(count, passes):
    bars = of(count, 32)
    c = bars["area"] * 500 / (0.85 * 30 * B * (0.85 - 0.05 * (30 / 6.894757 - 4)))
    ductility = row(beam(ACI, 300, main=bars), "minimum_strain")
    assert (ductility.value, ductility.limit) == approx(
        (0.0055, 0.003 * (H - 56 - c) / c), rel=1e-4
    )
    assert ductility.passes == passes


def test_aci_spaces_the_bars_whether_or_not_the_loads_crack_it():
    project = beam(ACI, 40, main=of(3, 20))
    assert check(project).history.cracks is None
    assert row(project, "steel_spacing").value == approx(B / 3)


@pytest.mark.parametrize(("code", "limited"), [(ACI, False), (EUROCODE, True)])
def test_only_eurocode_2_limits_its_compression(code, limited):
    verdict = check(beam(code, 450, main=of(3, 32)))
    assert any(c.quantity == "stress_min" for c in verdict.checks) == limited
    assert "Class" not in verdict.code
