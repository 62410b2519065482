"""Cautions for a load that the deck missed, and for Eurocode's k given as K."""

import pytest

from prestress_core import load
from prestress_core.cautions.inputs import input_cautions
from prestress_core.member.member import build_member
from prestress_core.project.gallery import EXAMPLES, STARTING_POINTS
from prestress_core.project.sources import packaged

GIRDER, BEAM = packaged("start-girder"), packaged("start-post-tensioned")
LATE_DECK = GIRDER.edit({"parts.deck.cast_day": 120, "loads.barrier.day": 90})


def cautions(project, words):
    found = input_cautions(build_member(project))
    return [f.text for f in found if f.severity == "caution" and words in f.text]


def uniform(value, day, **more):
    return {"kind": "uniform", "value": value, "day": day, **more}


def test_a_barrier_left_behind_by_the_deck_is_named():
    (text,) = cautions(LATE_DECK, "girder alone")
    assert "load 'barrier', on from day 90" in text and "day 127" in text


@pytest.mark.parametrize(
    ("loads", "fires"),
    [
        ([uniform(0.2, 120)], False),
        ([uniform(0.2, 123)], True),
        ([uniform(0.2, 127)], False),
        ([uniform(0.2, 110), uniform(-0.2, 130), uniform(0.3, 140)], False),
        ([uniform(0.2, 110), uniform(-0.05, 130), uniform(-0.15, 135)], False),
        ([uniform(0.2, 110), uniform(-0.1, 130)], True),
        ([uniform(0.2, 110), uniform(-0.2, 130, end=10)], True),
        ([uniform(0.2, 90), uniform(0.3, 120), uniform(-0.3, 130)], True),
        ([{"kind": "point", "value": 2, "at": 40, "day": 90}], True),
    ],
)
def test_only_a_load_that_stays_on_the_bare_girder_is_a_slip(loads, fires):
    project = LATE_DECK.edit({"loads": {f"load {n}": it for n, it in enumerate(loads)}})
    assert bool(cautions(project, "girder alone")) == fires


@pytest.mark.parametrize(
    ("project", "field", "value"),
    [
        (GIRDER, "concretes.deck.unit_weight", 24.0),
        (GIRDER, "concretes.girder.strength_at_transfer", 0.8),
        (GIRDER, "concretes.girder.air", 0.06),
        (GIRDER, "parts.girder.volume_to_surface", 0.25),
        (GIRDER, "steels.strand.modulus", 195_000.0),
        (GIRDER, "tendons.row 1.stress", 0.75),
        (BEAM, "tendons.cable.anchor_set", 0.006),
        (BEAM, "tendons.cable.profile.y_mid", 0.12),
    ],
)
def test_a_void_carries_the_place_of_its_input(project, field, value):
    found = input_cautions(build_member(project.edit({field: value})))
    assert {place for finding in found for place in finding.places} == {tuple(field.split("."))}


def test_eurocodes_k_is_questioned_in_si_alone():
    slipped = BEAM.edit({"tendons.cable.wobble": 0.0075})
    (text,) = cautions(slipped, "wobble")
    assert "0.001425 per m" in text  # 0.19 × 0.0075
    assert not cautions(BEAM.edit({"tendons.cable.wobble": 0.001425}), "wobble")
    assert not cautions(slipped.in_units("us"), "wobble")


@pytest.mark.parametrize("name", [*EXAMPLES, *STARTING_POINTS])
def test_no_example_has_either(name):
    project = load(f"example:{name}") if name in EXAMPLES else packaged(name)
    assert cautions(project.in_units("si"), "girder alone") == []
    assert cautions(project.in_units("si"), "Eurocode's k") == []
