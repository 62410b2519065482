"""A length or a support's position gives one project, whatever was set before it."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import load
from prestress_core.project.edits.places import LENGTH_PATH
from prestress_core.project.edits.values import set_value
from prestress_core.project.gallery import EXAMPLES, STARTING_POINTS
from prestress_core.project.sources import packaged


@cache
def opened(name):
    return packaged(name) if name in STARTING_POINTS else load(f"example:{name}")


MEMBERS = [name for name in EXAMPLES | STARTING_POINTS if opened(name).member.length]
SUPPORTS = [(name, support) for name in MEMBERS for support in opened(name).supports]


def after(project, path, *values):
    for value in values:
        project = project.edit(set_value(project.draft(), path, value))
    return project


@pytest.mark.parametrize("name", MEMBERS)
@settings(max_examples=5, deadline=None)
@given(st.lists(st.floats(25, 500), min_size=2, max_size=3))
def test_a_length_is_never_refused_and_leaves_no_trace(name, lengths):
    project = opened(name)
    changed = after(project, LENGTH_PATH, *lengths)
    assert changed == after(project, LENGTH_PATH, lengths[-1])
    assert after(changed, LENGTH_PATH, project.member.length) == project


@pytest.mark.parametrize(("name", "support"), SUPPORTS)
@settings(max_examples=5, deadline=None)
@given(st.lists(st.floats(0.001, 0.03), min_size=2, max_size=3))
def test_a_support_leaves_no_trace_of_where_it_stood(name, support, shares):
    project, path = opened(name), ("supports", support, "at")
    at, length = project.supports[support].at, project.member.length
    places = [at + share * length * (1 if at < length / 2 else -1) for share in shares]
    changed = after(project, path, *places)
    assert changed == after(project, path, places[-1])
    assert after(changed, path, at) == project


def test_what_lies_along_the_member_keeps_its_share():
    extra = {
        "tendons.row 1.debond": 6.0,
        "loads.diaphragm": {"kind": "point", "value": 2.0, "at": 60.0, "day": 60},
        "measurements": [{"kind": "camber", "day": 10, "x": 70.0, "value": 1.0}],
    }
    short = after(opened("start-girder").edit(extra), LENGTH_PATH, 40.0)
    assert short.tendons["row 1 harped"].profile.harp_at == 16
    assert short.tendons["row 1"].debond == 6
    assert (short.loads["diaphragm"].at, short.measurements[0].x) == (30, 35)


def test_the_harp_points_of_precast_spans_follow_their_pier():
    moved = after(opened("made-continuous"), ("supports", "pier", "at"), 50.0)
    harps = [moved.tendons[f"harped {side}"].profile.harp_at for side in ("west", "east")]
    assert harps == approx([0.4 * 50, 0.4 * 110])
