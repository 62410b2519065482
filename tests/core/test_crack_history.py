"""Cracks day by day, against a reinforced rectangle that is worked by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from prestress_core import Analysis, InputError, load, sweep
from prestress_core.checks.crack_history import FIGURES

# In newtons and millimetres
SPAN, B, H, D, AREA, BAR = 8000.0, 300.0, 600.0, 550.0, 1500.0, 25.0
E_C, E_S, F_CT, LOAD = 30_000.0, 200_000.0, 2.8, 4.5 + 20.0
N = E_S / E_C
BEAM = load(
    {
        "format": 2,
        "units": "si",
        "end_day": 1000,
        "member": {"kind": "simple", "length": SPAN / 1000},
        "concretes": {
            "beam": {
                "strength": 30.0,
                "unit_weight": 25.0,
                "tensile_strength": F_CT,
                "modulus": {"law": "constant", "value": E_C},
                "creep": {"law": "none"},
                "shrinkage": {"law": "none"},
            }
        },
        "steels": {"mild": {"strength": 500.0, "modulus": E_S}},
        "parts": {
            "beam": {
                "concrete": "beam",
                "shape": {"kind": "rectangle", "width": B, "depth": H},
                "active_day": 28,
            }
        },
        "bars": {"bottom": {"steel": "mild", "area": AREA, "diameter": BAR, "y": H - D}},
        "loads": {"walls": {"kind": "uniform", "value": 20.0, "day": 100}},
        "analysis": {"stations": 41},
        "checks": {"code": "none"},
    }
)
RHO_N = N * AREA / (B * D)
DEPTH = D * (math.sqrt(RHO_N**2 + 2 * RHO_N) - RHO_N)
CENTROID = (B * H**2 / 2 + (N - 1) * AREA * D) / (B * H + (N - 1) * AREA)
INERTIA = B * H**3 / 12 + B * H * (CENTROID - H / 2) ** 2 + (N - 1) * AREA * (D - CENTROID) ** 2
CRACKED_LENGTH = math.sqrt(SPAN**2 - 8 * F_CT * INERTIA / (H - CENTROID) / LOAD) / 1000


def bar_stress(x):
    return LOAD * x * (SPAN - x) / 2 / (AREA * (D - DEPTH / 3))


def width(stress):
    """EN 1992-1-1, Eqs. 7.8 to 7.11, for a load that lasts."""
    rho = AREA / (B * min(2.5 * (H - D), (H - DEPTH) / 3))
    strain = max(stress - 0.4 * F_CT / rho * (1 + N * rho), 0.6 * stress) / E_S
    return (3.4 * (H - D - BAR / 2) + 0.8 * 0.5 * 0.425 * BAR / rho) * strain


@pytest.mark.parametrize("method", ["ghali", "aemm"])
@pytest.mark.parametrize("x", [None, 2.5])
def test_the_figures_are_those_by_hand(method, x):
    cracks = Analysis(BEAM, method, x=x).cracks
    stress = bar_stress(1000 * (x or 4.0))
    assert cracks.x == (x or 4.0)
    assert cracks.value("bar_stress_at_crack") == approx(stress, rel=2e-3)
    assert cracks.value("crack_width") == approx(width(stress), rel=3e-3)
    assert cracks.value("cracked_length") == approx(CRACKED_LENGTH, rel=2e-3)
    assert cracks.value("camber_uncracked") == approx(-5 * LOAD * SPAN**4 / (384 * E_C * INERTIA))
    assert math.isnan(cracks.value("tendon_stress_at_crack"))


def test_there_is_no_width_until_it_cracks():
    cracks = Analysis(BEAM).cracks
    days, first = cracks.result.days, cracks.first
    assert (days[first.row], cracks.result.positions[first.station]) == (100, 4.0)
    assert not first.by_live_load and cracks.value("crack_width", 100, before=True) == 0
    assert list(cracks.over_time("crack_width") > 0) == list(np.arange(len(days)) >= first.row)


def test_a_cantilever_cracks_at_the_top_of_its_root():
    """Half the span has the same moment there."""
    arm = BEAM.edit({"member": {"kind": "cantilever", "length": 4.0}, "bars.bottom.y": D})
    cracks = Analysis(arm).cracks
    assert (cracks.x, cracks.senses[-1]) == (0.0, -1)
    assert cracks.value("crack_width") == approx(width(bar_stress(SPAN / 2)), rel=3e-3)


def test_a_continuous_beam_is_taken_over_its_pier():
    cracks = Analysis(load("example:made-continuous")).cracks
    assert (cracks.x, cracks.first.part.name, cracks.first.by_live_load) == (80.0, "deck", True)


def test_bars_of_no_size_give_no_width():
    cracks = Analysis(BEAM.edit({"bars.bottom.diameter": None})).cracks
    assert math.isnan(cracks.value("crack_width")) and cracks.x == 4.0


def test_a_member_with_no_open_crack_has_none():
    assert Analysis(BEAM.edit({"loads": None})).cracks is None
    assert Analysis(BEAM.edit({"analysis.cracking": False})).cracks is None
    with pytest.raises(InputError, match="crack_width"):
        Analysis(BEAM).cracks.value("crack width")


@pytest.mark.parametrize("method", ["ghali", "aemm"])
@pytest.mark.parametrize("name", ["partial-prestress", "made-continuous"])
@pytest.mark.parametrize("day", [None, 40.0, 400.0])
def test_each_figure_has_its_line_in_the_calculation(name, method, day):
    analysis = Analysis(load(f"example:{name}"), method).on(day)
    lines = {line.key: line for line in analysis.calculation(day).lines}
    for key, (_, dimension) in FIGURES.items():
        shown = lines[key].value if key in lines else math.nan
        found = analysis.cracks.value(key, day)
        assert dimension.from_core(shown, analysis.project.units) == approx(found, nan_ok=True)


def test_a_sweep_follows_the_cracks_from_before_they_form():
    table = sweep(BEAM, "loads.walls.value", [1.0, 20.0]).to_frame()
    assert list(table.crack_width) == approx([0.0, width(bar_stress(SPAN / 2))], rel=3e-3)
    assert list(table.cracked_length) == approx([0.0, CRACKED_LENGTH], rel=2e-3)
    assert "crack_width" not in sweep(BEAM, "loads.walls.value", [1.0]).to_frame()
