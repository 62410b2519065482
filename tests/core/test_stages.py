"""Storage, props and continuity: in any order one project, whose forces are those of statics."""

from itertools import combinations, permutations

import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, analyse
from prestress_core.checks.stirrups import needed_stirrups
from prestress_core.project.consistency import event_days
from prestress_core.project.edits.stages import add_pier, stages_of, switch_stage
from prestress_core.project.edits.values import set_value
from prestress_core.project.gallery import STARTING_POINTS
from prestress_core.project.settings import LINEAR
from prestress_core.project.sources import packaged
from prestress_core.results.stages import stages

WEIGHT = 559.5 / 144 * 0.150  # kip/ft of an AASHTO III
DECK = (72 * 8 + 16 * 1) / 144 * 0.150


def changed(project, path, value):
    return project.edit(set_value(project.draft(), path, value))


def staged(project, *names, on=True):
    for name in names:
        project = project.edit(switch_stage(project.draft(), name, on).changes)
    return project


def piered(project):
    return project.edit(add_pier(project.draft()).changes)


def reactions(project, day):
    """Of the supports that stand on that day, from left to right."""
    result = analyse(project, "ghali", days=[day])
    supports = sorted(project.supports.items(), key=lambda pair: pair[1].at)
    standing = (n for n, s in supports if (s.from_day or 0) <= day < (s.until_day or np.inf))
    return [result.value("reaction", day, item=name) for name in standing]


def at(project, quantity, x, day):
    return analyse(project, "ghali", days=[day], x=x).value(quantity, day)


LONG = changed(packaged("start-girder"), ("member", "length"), 180.0)
STORED = staged(LONG, "storage", "continuity")  # erected on day 29, with a deck from 60 to 67
THREE_SPANS = piered(piered(LONG))  # of 45, 45 and 90 ft
STARTS = {name: packaged(name) for name in STARTING_POINTS} | {"three precast": THREE_SPANS}
STAGEABLE = [name for name, project in STARTS.items() if stages_of(project.draft())]


def test_only_what_applies_is_offered():
    offered = {name: stages_of(STARTS[name].draft()) for name in STAGEABLE}
    none = {"storage": False, "props": False, "continuity": False}
    assert offered == {
        "start-textbook": {"storage": False, "continuity": False},
        "start-textbook-si": {"storage": False, "continuity": False},
        **dict.fromkeys(("start-girder", "start-girder-si", "three precast"), none),
        "start-double-tee": {"storage": False, "continuity": False},
        "stored-girder": none | {"storage": True},
        "made-continuous": none | {"continuity": True},
    }
    with pytest.raises(InputError, match="does not apply"):
        staged(STARTS["three-spans"], "storage")


@pytest.mark.parametrize("start", STAGEABLE)
def test_any_order_gives_one_project_and_moves_no_day(start):
    project = STARTS[start]
    offered, days = stages_of(project.draft()), event_days(project)
    for names in (*combinations(offered, 2), offered):
        first, *others = (staged(project, *order) for order in permutations(names))
        assert all(other.draft() == first.draft() for other in others)
        assert all(stages_of(first.draft())[name] for name in names)
        assert days.items() <= event_days(first).items()
        assert staged(first, *names) == first


@pytest.mark.parametrize("start", STAGEABLE)
def test_stages_come_off_in_any_order_and_leave_nothing(start):
    project = STARTS[start]
    names = [name for name, on in stages_of(project.draft()).items() if not on]
    every = staged(project, *names)
    for order in permutations(names):
        assert staged(every, *order, on=False).draft() == project.draft()


def test_spans_that_are_no_longer_made_continuous_stay_simple():
    simple = staged(STARTS["made-continuous"], "continuity", on=False)
    assert at(simple, "moment", 80, 1000) == approx(0, abs=1e-6)
    assert list(simple.draft()["events"]) == ["tensioning", "release", "deck"]


def test_each_piece_lies_alone_then_spans_simply_and_is_then_continuous():
    half = WEIGHT * 90 / 2
    assert reactions(STORED, 10) == approx([half] * 4)
    assert reactions(STORED, 40) == approx([half, 2 * half, half])
    assert at(STORED, "moment", 45, 10) == approx(half * 43 - WEIGHT * 45**2 / 2)
    assert at(STORED, "moment", 45, 66) == approx((WEIGHT + DECK) * 90**2 / 8)
    assert [at(STORED, "moment", 90, day) for day in (10, 40, 66)] == approx([0] * 3, abs=1e-6)
    result = analyse(STORED.edit(LINEAR), "ghali", days=[90], x=90)
    barrier = result.value("moment", 90) - result.value("moment", 90, before=True)
    share = (0.8 + 0.025 * 27) / 5  # of the barriers and the surfacing
    assert barrier == approx(-share * 90**2 / 8, rel=0.02)  # the strands vary the stiffness


def test_unequal_pieces_pass_no_force_in_the_yard():
    project = staged(THREE_SPANS, "storage", "continuity")
    assert reactions(project, 10) == approx(WEIGHT * np.array([22.5] * 4 + [45] * 2))
    assert reactions(project, 40) == approx(WEIGHT * np.array([22.5, 45, 67.5, 45]))


@pytest.mark.parametrize("continuity", [29.0, 67.0])
def test_ends_that_lay_at_different_heights_both_sit_on_the_pier(continuity):
    project = staged(THREE_SPANS, "storage", "continuity").edit(
        {"events.continuity": continuity} | LINEAR
    )
    places = (0, 45 - 1e-3, 45 + 1e-3, 90 - 1e-3, 90 + 1e-3, 180)
    assert (
        abs(at(project, "deflection", places[3], 10) - at(project, "deflection", places[4], 10))
        > 0.01
    )
    assert [at(project, "deflection", x, 40) for x in places] == approx([0] * 6, abs=1e-3)


def test_props_take_five_eighths_of_the_wet_deck_and_nothing_before():
    project = staged(STORED, "props")
    assert reactions(project, 59) == approx(reactions(STORED, 59))
    assert reactions(project, 60)[1::2] == approx([5 / 8 * DECK * 90] * 2, rel=0.01)
    assert len(reactions(project, 67)) == 3


def test_later_days_follow_the_yard_and_the_deck():
    def days(project):
        joint, prop = project.joints["diaphragm"], project.supports["prop"]
        erection = {joint.from_day, project.supports["left dunnage"].until_day}
        erection |= {project.supports[name].from_day for name in ("left", "middle pier")}
        return *erection, prop.from_day, prop.until_day, joint.closed_day

    project = staged(STORED, "props")
    assert days(project) == (29, 60, 67, 67)
    assert days(project.edit({"events.erection": 129})) == (129, 160, 167, 167)
    assert days(project.edit({"parts.deck.cast_day": 70})) == (29, 70, 77, 77)
    assert days(project.edit({"parts.deck.active_day": 74})) == (29, 60, 74, 74)


def test_with_no_deck_continuity_and_loads_follow_erection():
    tee = staged(STARTS["start-double-tee"], "continuity", "storage").edit({"events.erection": 129})
    assert (tee.joints["diaphragm"].closed_day, tee.loads["services"].day) == (136, 145)


def test_a_pier_takes_the_dunnage_beside_it_along():
    moved = changed(STORED, ("supports", "middle pier", "at"), 80.0)
    assert reactions(moved, 10) == approx(WEIGHT * np.array([40, 40, 50, 50]))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"supports.middle pier.from_day": None}, "is a gap until day 29"),
        ({"joints.diaphragm.kind": "gap"}, "never a hinge"),
        ({"joints.diaphragm.closed_day": {"days": 20}}, "day 20 is before the pieces"),
    ],
)
def test_a_joint_whose_days_disagree_is_refused(changes, said):
    with pytest.raises(InputError, match=said):
        STORED.edit(changes)


@pytest.mark.parametrize(
    ("path", "value"),
    [(("supports", "middle pier", "at"), 70.0), (("tendons", "row 1 harped 2", "count"), 4)],
)
def test_spans_that_were_made_to_differ_stay_as_they_are_without_continuity(path, value):
    edited = changed(STORED, path, value)
    simple = staged(edited, "continuity", on=False)
    assert (simple.supports, simple.tendons) == (edited.supports, edited.tendons)
    assert staged(simple, "continuity") == edited


def test_a_deck_poured_before_erection_is_questioned():
    def warnings(day):
        return " ".join(analyse(changed(STORED, ("events", "deck"), day)).warnings)

    assert "before erection on day 29" in warnings(25.0)
    assert "before erection" not in warnings(29.0)
    with pytest.raises(InputError, match=r"closed_day: day 27 is before the pieces are erected"):
        warnings(20.0)


def test_a_debonded_length_is_kept_when_the_span_is_divided():
    debonded = changed(LONG, ("tendons", "row 1", "debond"), 6.0)
    tendons = staged(debonded, "continuity").tendons.values()
    assert [tendon.debond for tendon in tendons if tendon.debond] == [6, 6]


def test_the_camber_before_a_deck_poured_in_the_yard_is_not_called_that_at_erection():
    early = analyse(changed(STORED, ("events", "deck"), 25.0))
    assert "at erection" not in [stage.title for stage in stages(early.member)]
    assert "at erection" in [stage.title for stage in stages(analyse(STORED).member)]


@pytest.mark.parametrize("stage", ["storage", "props", "continuity"])
def test_a_stage_keeps_hauling_with_usual_values(stage):
    project = packaged("start-girder").edit({"hauling": {}})
    for on in (True, False):
        project = project.edit(switch_stage(project.draft(), stage, on).changes)
        assert project.hauling is not None


def test_stirrups_for_one_span_are_not_kept_for_two():
    girder = packaged("start-girder")
    girder = girder.edit(needed_stirrups(girder))
    edit = switch_stage(girder.draft(), "continuity")
    assert girder.stirrups and not girder.edit(edit.changes).stirrups
    assert any("stirrups" in note for note in edit.notes)
