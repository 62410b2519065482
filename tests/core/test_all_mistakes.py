"""Every mistake in a project is reported at once, and none that only follows from another."""

from itertools import combinations

import pytest
import tomli_w

from prestress_core import InputError, load
from prestress_core.project import paths
from prestress_core.project.gallery import EXAMPLES
from prestress_core.project.model import Project

GIRDER = load("example:bulb-tee")
POINT = {"kind": "point", "value": 2.0, "at": 500.0, "day": 200.0}
READING = {"kind": "force", "day": 9.0, "value": 700.0, "tendon": "row 2"}
# By the field that is named: the place and the value
MISTAKES = {
    "concretes.girder.strength": ("concretes.girder.strength", "abc"),
    "concretes.deck.unit_weight": ("concretes.deck.unit_weight", 2400.0),
    "steels.strand.modulus": ("steels.strand.modulus", -1.0),
    "tendons.row 1.profile": ("tendons.row 1.profile.y", 700.0),
    "tendons.row 1.stress": ("tendons.row 1.stress", "abc"),
    "tendons.row 1.steel": ("tendons.row 1.steel", "wire"),
    "tendons.row 2.profile.y": ("tendons.row 2.profile.y", "abc"),
    "tendons.harped.profile.harp_at": ("tendons.harped.profile.harp_at", 100.0),
    "loads.far.at": ("loads.far", POINT),
    "loads.early.day": ("loads.early", POINT | {"at": 5.0, "day": -5.0}),
    "events.deck": ("events.deck", "3 apples"),
    "environment.humidity": ("environment.humidity", 120.0),
    "end_day": ("end_day", 0.5),
}


def content(project, changes):
    return paths.overlaid(project.draft(), {tuple(k.split(".")): v for k, v in changes.items()})


def fields(data):
    with pytest.raises(InputError) as caught:
        Project.from_dict(data)
    return sorted(problem.field for problem in caught.value.problems)


def test_any_three_mistakes_are_all_named():
    measured = GIRDER.edit({"measurements": [READING]})
    for names in combinations(sorted(MISTAKES), 3):
        if {"events.deck", "loads.early.day"} <= set(names):
            continue  # the deck might act by then
        assert fields(content(measured, dict(map(MISTAKES.get, names)))) == list(names)


@pytest.mark.parametrize("name", EXAMPLES)
def test_one_unreadable_value_is_one_mistake(name):
    project = load(f"example:{name}")
    numbers = [path for path, _, value in paths.walk(project) if isinstance(value, float)]
    draft = project.to_dict()
    for path in {(path[0], *path[2:]): path for path in numbers}.values():
        assert fields(paths.overlaid(draft, {path: "1 apple"})) == [paths.dotted(path)]


def test_a_strand_is_not_outside_a_girder_of_unknown_shape():
    changes = {"parts.girder.shape.name": "BT-0", "loads.far": POINT}
    assert fields(content(GIRDER, changes)) == ["loads.far.at", "parts.girder.shape.name"]


def test_the_days_that_follow_a_bad_event_are_not_blamed():
    assert fields(content(GIRDER, {"events.release": 1e9})) == ["events.release"]


def test_a_file_gives_them_all(tmp_path):
    names = ["concretes.girder.strength", "loads.far.at", "tendons.row 1.profile"]
    file = tmp_path / "three.toml"
    file.write_text(tomli_w.dumps(content(GIRDER, dict(map(MISTAKES.get, names)))))
    with pytest.raises(InputError) as caught:
        load(file)
    assert [line.partition(":")[0] for line in str(caught.value).splitlines()] == names


@pytest.mark.parametrize(
    ("units", "text", "remedy"),
    [
        ("si", "C40/50", "write 40, the cylinder strength of 'C40/50' in MPa"),
        ("us", "C40/50", "write 5.8015, the cylinder strength of 'C40/50' in ksi"),
        ("si", "C40/45", "not a strength class; write C35/45 or C40/50"),
    ],
)
def test_a_file_is_told_what_to_write_for_a_class(units, text, remedy):
    with pytest.raises(InputError, match=remedy):
        GIRDER.in_units(units).edit({"concretes.girder.strength": text})


def test_a_support_off_the_beam_is_named_though_a_shape_cannot_be_read():
    beam = load("example:made-continuous")
    support = next(iter(beam.supports))
    data = content(beam, {f"supports.{support}.at": 900.0, "parts.deck.shape.thickness": -8.0})
    assert fields(data) == ["parts.deck.shape.thickness", f"supports.{support}.at"]
