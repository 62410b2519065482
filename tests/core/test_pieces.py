"""How the work is cut up to save time and memory changes no result."""

import numpy as np
import pytest

from prestress_core import analyse, load
from prestress_core.engine import compatibility, plan
from prestress_core.history import history
from prestress_core.history.quantities import QUANTITIES
from tests.core.beams import AGEING, PART, beam, strands, tendon, uniform

SHRINKAGE = {"law": "aci209", "ultimate": 400e-6}
RELAXATION = {"law": "magura", "kind": "low-relaxation"}
PROP = {"at": 9, "kind": "prop", "from_day": 20, "until_day": 90}
PROJECTS = {
    "deck": load("example:bulb-tee"),
    "segments": load("example:ghali-1974"),
    "continuous": beam(
        40,
        {"west": 0, "pier": 20, "east": 40, "prop": PROP},
        AGEING,
        SHRINKAGE,
        RELAXATION,
        tendons={
            "grouted": tendon(day=14, grouted_day=50, duct_area=3000, start=5, end=30),
            "temporary": strands(y=1100, area=300, cut_day=30, end=12),
            "unbonded": tendon(day=28, bonded=False),
        },
        loads={"finishes": uniform(5, 60)},
    ),
}


def everything(project, method):
    result = analyse(project, method, days=project.end_day * np.array([0.37, 0.3701, 0.3702]))
    own = result.history
    return result.warnings, {(q, i): own.values(q, i) for q in QUANTITIES for i in own.items(q)}


@pytest.mark.parametrize(
    ("name", "method"),
    [(name, method) for name in PROJECTS for method in ("ghali", "aemm")]
    + [("segments", "ghali-as-printed")],
)
def test_the_smallest_pieces_give_the_same_results(name, method, monkeypatch):
    warnings, whole = everything(PROJECTS[name], method)
    monkeypatch.setattr(plan, "VALUES_AT_ONCE", 1)
    monkeypatch.setattr(plan, "VALUES_IN_PANEL", 1)
    monkeypatch.setattr(compatibility, "STATIONS_AT_ONCE", 4)
    monkeypatch.setattr(plan, "FEWEST_IN_PANEL", 5)
    monkeypatch.setattr(history, "VALUES_AT_ONCE", 3000)
    same_warnings, in_pieces = everything(PROJECTS[name], method)
    assert same_warnings == warnings
    for key, values in whole.items():
        size = np.abs(np.nan_to_num(values)).max()
        assert in_pieces[key] == pytest.approx(values, abs=1e-6 * size + 1e-10, nan_ok=True), key


@pytest.mark.parametrize(
    "index",
    [
        np.s_[-1:],
        np.s_[3:20, 5:9, 1:],
        np.s_[:, -4:, :1],
        np.s_[5:5],
        np.s_[::3, :, 1],
        np.s_[[2, 30], 4],
    ],
)
def test_part_of_a_loss_is_that_part_of_the_whole(index):
    for loss in analyse(PROJECTS["continuous"]).history.causes.values():
        assert loss[index] == pytest.approx(np.asarray(loss)[index], abs=1e-10)


def test_a_balanced_cantilever_of_100_segments_hangs_its_weight_on_the_pier():
    def segment(pair, side):
        start, end = sorted(25 + side * 0.5 * joint for joint in (pair, pair + 1))
        return PART | {"start": start, "end": end, "cast_day": 7 * pair, "active_day": 7 * pair + 3}

    project = beam(
        50,
        {"pier": {"at": 25, "kind": "fixed"}},
        AGEING,
        SHRINKAGE,
        RELAXATION,
        parts={f"{pair} {side}": segment(pair, side) for pair in range(50) for side in (-1, 1)},
        tendons={
            f"{pair}": tendon(1100, 60, 7 * pair + 3, start=24.5 - pair / 2, end=25.5 + pair / 2)
            for pair in range(50)
        },
    )
    result = analyse(project)
    assert result.value("reaction", item="pier") == pytest.approx(12 * 50)
    assert result.value("moment", x=25) == pytest.approx(-12 * 25**2 / 2)
    camber = result.along("deflection")
    assert camber == pytest.approx(camber[::-1], abs=1e-6)
