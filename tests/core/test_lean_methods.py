"""Huang's and the code methods work out a large member's losses as they are read."""

import tracemalloc

import numpy as np
import pytest

from prestress_core import analyse, load
from prestress_core.history import on_demand
from prestress_core.history.quantities import QUANTITIES
from prestress_core.member.member import build_member
from prestress_core.methods.huang import stages
from prestress_core.results.result import run_method
from tests.core.beams import beam, strands, uniform


@pytest.mark.parametrize(
    ("example", "method"),
    [
        ("stumpp-1983-case-10", "huang"),
        ("ghali-1974", "huang"),
        ("bulb-tee", "pci-1975"),
        ("bulb-tee", "aashto-lrfd-refined"),
        ("post-tensioned-beam", "eurocode-2"),
    ],
)
def test_pieces_equal_the_whole(monkeypatch, example, method):
    project = load(f"example:{example}")
    whole = analyse(project, method)
    for module in (on_demand, stages):
        monkeypatch.setattr(module, "VALUES_AT_ONCE", 150)
    lean = analyse(project, method)
    for quantity in (name for name, spec in QUANTITIES.items() if spec.item == "tendon"):
        for item in whole.history.items(quantity)[-2:]:
            for read in ("over_time", "along"):
                found, kept = (getattr(r, read)(quantity, item=item) for r in (lean, whole))
                np.testing.assert_allclose(found, kept, atol=1e-6)


@pytest.mark.parametrize("method", ["huang", "pci-1975"])
def test_no_array_of_rows_stations_and_tendons_is_kept(method):
    tendons = {f"t{i}": strands(y=100 + 5 * i, area=20, debond=0.03 * i) for i in range(50)}
    member = build_member(beam(12, {"a": 0, "b": 12}, tendons=tendons, loads={"q": uniform(5, 60)}))
    tracemalloc.start()
    result = run_method(member, method)
    kept, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept < 8 * np.prod(result.history.shape)
