"""Joined parabolas in the app: the starter, the tables, the drawing and the report."""

import tomllib

import numpy as np
import pytest
from pytest import approx

from prestress_core import Project, load
from prestress_core.member.member import build_member
from prestress_core.project.edits.new_items import switch_kind
from prestress_core.project.files import to_toml
from prestress_core.project.links import from_token, to_token
from prestress_core.project.profiles import Parabolas
from prestress_ui.grids.items import TENDONS
from prestress_ui.grids.tables import inflections_table, points_table
from prestress_ui.lessons.exercises.variables import varied
from prestress_ui.member.drawings import elevation
from prestress_ui.report.inputs import tendons
from tests.core.beams import beam, tendon
from tests.core.test_parabolas import INFLECTIONS, POINTS, SUPPORTS, three_spans

PROJECT = three_spans()


def switched(project, name="t"):
    path = ("tendons", name, "profile")
    return project.edit(switch_kind(project, project.draft(), path, Parabolas))


def starter(length, supports, **keys):
    return switched(beam(length, supports, tendons={"t": tendon(**keys)})).tendons["t"].profile


def test_the_starter_is_high_over_each_inner_support_that_stays():
    profile = starter(78, SUPPORTS | {"prop": {"at": 12, "until_day": 20}})
    assert [x for x, _ in profile.points] == [x for x, _ in POINTS]
    assert [y for _, y in profile.points] == [600, 350, 1056, 350, 1056, 350, 600]
    assert list(profile.inflections) == INFLECTIONS


@pytest.mark.parametrize(
    ("supports", "keys", "places", "inflections"),
    [
        ({"a": 0.5, "b": 29.5}, {}, [0, 15, 30], []),
        ({"a": 0, "b": 24}, {}, [0, 9.6, 24, 30], [21.6]),
        ({"a": {"at": 15, "kind": "fixed"}}, {}, [0, 15, 30], []),
        ({"a": {"at": 0, "kind": "fixed"}}, {}, [0, 30], [15]),
        ({"a": 0, "b": 15, "c": 30}, {"start": 15}, [15, 22.5, 30], []),
    ],
)
def test_the_starter_suits_overhangs_cantilevers_and_short_tendons(
    supports, keys, places, inflections
):
    profile = starter(30, supports, **keys)
    assert ([x for x, _ in profile.points], list(profile.inflections)) == (places, inflections)


@pytest.mark.parametrize("name", ["bulb-tee", "post-tensioned-beam", "double-tee"])
def test_the_starter_keeps_the_heights_of_a_draped_tendon(name):
    project = load(f"example:{name}")
    own, old = next(
        (n, t.profile) for n, t in project.tendons.items() if hasattr(t.profile, "y_mid")
    )
    points = switched(project, own).tendons[own].profile.points
    assert [y for _, y in points] == approx([old.y_end, old.y_mid, old.y_end])


def test_the_tables_keep_the_profile_and_put_a_new_point_in_its_place():
    draft = PROJECT.draft()
    for table in (TENDONS, points_table("t"), inflections_table("t")):
        assert Project.from_dict(table.write(draft, table.read(draft))) == PROJECT
    table = points_table("t")
    first, second, *rest = table.read(draft)
    assert Project.from_dict(table.write(draft, [first, *rest, second])) == PROJECT
    assert "inflections" not in inflections_table("t").write(draft, [])["tendons"]["t"]["profile"]


def test_it_survives_a_file_and_a_link():
    assert Project.from_dict(tomllib.loads(to_toml(PROJECT))) == PROJECT
    assert from_token(to_token(PROJECT)) == PROJECT


def test_the_drawing_follows_the_curve_over_a_pier():
    (drawn,) = (trace for trace in elevation(PROJECT).data if trace.name == "t")
    s = np.linspace(0, 3, 50)
    assert np.interp(24 + s, drawn.x, drawn.y) == approx(1000 - 900 * s**2 / (3 * 15), abs=1)


def test_the_report_lists_the_points_and_inflections():
    text = str(list(tendons(build_member(PROJECT))))
    assert "joined parabolas" in text
    assert "Profile of t, distance and height (m, mm): (0," in text
    assert "Inflections of t, distance (m): 21.6; 27; 51; 56.4" in text


def test_a_longer_span_moves_the_inflections_in_proportion():
    longer = varied(PROJECT, {("span",): 156})
    assert longer.tendons["t"].profile.inflections == approx([2 * x for x in INFLECTIONS])
