"""The fixtures of each format are a promise: add to them, but never change them.

`results.json` is what the program gave while that format was current. It guards the migrations,
and proves nothing else.
"""

import json
import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from pytest import approx

from prestress_core import InputError, load
from prestress_core.member.member import build_member
from prestress_core.project import days, files, links, paths
from prestress_core.project.settings import LINEAR
from prestress_core.results.result import run_methods
from tests.strategies import project_data

FIXTURES = Path(__file__).parents[1] / "fixtures"
OLD = FIXTURES / "format-1"
STORED = sorted(FIXTURES.glob("format-*/*.toml"))
stored = pytest.mark.parametrize("path", STORED, ids=lambda p: f"{p.parent.name} {p.stem}")


def kept(path, what):
    return json.loads(path.with_name(f"{what}.json").read_text("utf-8"))[path.stem]


def holds_all_of(whole, part):
    if isinstance(part, dict):
        given = {key: value for key, value in part.items() if value not in (None, "", [], {})}
        return all(holds_all_of(whole[k], v) for k, v in given.items() if k != "format")
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds_all_of, whole, part))
    return whole == part


def results_of(project):
    return {
        method: [result.value(q) for q in ("tendon_stress", "deflection") if result.gives(q)]
        for method, result in run_methods(build_member(project))[0].items()
    }


@stored
def test_files_and_links_open_whole_with_the_same_results(path):
    project, content = load(path), tomllib.loads(path.read_text("utf-8"))
    assert holds_all_of(days.resolved(project.to_dict()), days.resolved(content))
    link = kept(path, "links")
    linked_method = "aemm" if "method=aemm" in link else project.analysis.method
    assert load(link) == project.edit({"analysis.method": linked_method})
    # These have a deck that cracks over the pier, and their figures are the linear ones.
    found = results_of(
        project.edit(LINEAR) if path.stem in ("made-continuous", "staged") else project
    )
    for method, values in kept(path, "results").items():
        assert found[method] == approx(values, rel=1e-6), method


def test_what_format_1_left_out_keeps_its_value():
    for name, content in json.loads((OLD / "defaults.json").read_text("utf-8")).items():
        assert holds_all_of(load(OLD / f"{name}.toml").model_dump(mode="json"), content)


@stored
def test_saved_again_it_is_the_same_and_needs_no_upgrade(path):
    project = load(path)
    again = load(files.to_toml(project).encode())
    assert (again.fingerprint(), again.upgrade) == (project.fingerprint(), "")


def test_an_old_barrier_follows_the_deck_and_the_project_says_so():
    project = load(OLD / "bulb-tee.toml")
    assert "'barriers and surfacing' is 30 days after 'deck'" in project.upgrade
    later = project.edit({"parts.deck.cast_day": 180})
    assert (later.parts["deck"].active_day, later.loads["barriers and surfacing"].day) == (187, 210)


def test_old_formwork_stays_ahead_of_its_pour():
    content = tomllib.loads((OLD / "bulb-tee.toml").read_text("utf-8"))
    for name, value, day in (("forms", 0.1, 88), ("stripped", -0.1, 97), ("walkway", 0.1, 30)):
        content["loads"][name] = {"kind": "uniform", "value": value, "day": day}
    loads = load(content).edit({"parts.deck.cast_day": 60}).loads
    assert [loads[name].day for name in ("forms", "stripped", "walkway")] == [58, 67, 30]


def test_an_old_joint_closes_when_the_deck_acts():
    project = load(OLD / "made-continuous.toml").edit({"parts.deck.active_day": 35})
    assert project.joints["diaphragm"].closed_day == 35


def test_old_post_tensioning_keeps_its_lack_of_losses_and_says_so():
    project = load(OLD / "ghali-1974.toml")
    assert {(t.friction, t.anchor_set, t.seating) for t in project.tendons.values()} == {
        (0, 0, "mirror")
    }
    assert "no friction" in project.upgrade and not project.assumed


def test_an_old_baseline_opens_beside_its_project():
    tokens = json.loads((OLD / "baseline.json").read_text("utf-8"))
    assert links.from_baseline_token(tokens["baseline"], tokens["p"]) == load(OLD / "bulb-tee.toml")
    assert links.from_token(tokens["p"]).environment.humidity == 50


@given(project_data(names=True))
def test_the_upgrade_moves_no_day(data):
    assert data["format"] == 1
    upgraded = days.resolved(load(data).to_dict())
    assert all(paths.get(upgraded, path) == day for path, day in days.stated_days(data).items())


def test_a_mistake_in_an_old_file_is_named_at_its_own_key():
    content = tomllib.loads((OLD / "bulb-tee.toml").read_text("utf-8"))
    content["parts"]["deck"]["active_day"] = 80
    with pytest.raises(InputError, match=r"^parts.deck.active_day: day 80 is before"):
        load(content)
