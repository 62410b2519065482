"""Each choice gives a valid member that is what its label says, alone or after any other.

To add a choice, write a function that makes it and asserts what its label promises, and list it in
`CHOICES`. It returns None where the app does not offer it.
"""

from functools import cache, partial
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import analyse, check, load
from prestress_core.analysis import Analysis
from prestress_core.checks.one_section import OneSection
from prestress_core.member.member import build_member
from prestress_core.project.changes import applied
from prestress_core.project.check_settings import OF_VEHICLES, VEHICLE_KEYS
from prestress_core.project.edits.events import users
from prestress_core.project.edits.girder import change_girder, nearest_in
from prestress_core.project.edits.member import resize
from prestress_core.project.edits.stages import (
    STAGES,
    add_pier,
    stages_of,
    switch_stage,
)
from prestress_core.project.edits.vehicle import switch_vehicle
from prestress_core.project.gallery import STARTING_POINTS
from prestress_core.project.layout import Layout
from prestress_core.project.scheme import final_spans
from prestress_core.project.settings import LINEAR
from prestress_core.project.sources import packaged
from prestress_core.project.strand_pattern import pattern
from prestress_core.section.standard import FAMILIES, GIRDERS
from prestress_core.studies.member_kinds import BY_CREEP, switch_member, with_applicable_method
from prestress_core.studies.sweeps import numeric_inputs
from prestress_ui.checks.section_charts import cracked_section
from prestress_ui.compare.sliders import Plan, slider_for
from prestress_ui.session.drafts import Snapshot

GIRDER, SECTION = packaged("start-girder"), packaged("start-section")
KINDS = ("simple", "cantilever", "beam", "section")


def edited(now, changes):
    return now.with_draft(applied(now.draft, changes))


def valid(now, switch):
    later = edited(now, switch.changes)
    assert later.problems == ()
    return later


def standard_name(project):
    return getattr(getattr(project.parts.get("girder"), "shape", None), "name", None)


def girder(name, now):
    later = valid(now, change_girder(now.project, now.draft, "girder", name))
    own, deck = Analysis(later.project).member.layout.geometries
    assert standard_name(later.project) == name and deck.bottom == approx(own.top)
    ((a, b),), top = deck.spans_at(deck.bottom + 1e-4), own.spans_at(own.top - 1e-4)
    assert b - a <= top[-1][1] - top[0][0] + 0.04  # the haunch, within 1 mm
    return later


def family(name, now):
    old = standard_name(now.project)
    return old and girder(nearest_in(FAMILIES[name], old), now)


def final_moment(project):
    """A beam that is made a cantilever can crack and fall."""
    outcome = Analysis(project, "ghali").outcome
    return (analyse(project.edit(LINEAR)) if isinstance(outcome, str) else outcome).value("moment")


def kind(name, now):
    if (old := now.project).member.kind == name:
        return None
    switch = switch_member(old, now.draft, name)
    new = (later := valid(now, switch)).project
    assert new.member.kind == name and switch.notes
    assert all(users(later.draft, event) for event in later.draft.get("events", ()))
    assert bool(new.supports) == (name == "beam")
    assert all((load.kind == "section") == (name == "section") for load in new.loads.values())
    assert new.checks.has_live_load == old.checks.has_live_load
    if name == "section":
        assert final_moment(new) == approx(final_moment(old), rel=1e-3)
        assert old.member.kind == "beam" or BY_CREEP not in new.loads
    elif old.member.kind == "section" and name != "cantilever":
        assert final_moment(new) == approx(abs(final_moment(old)), rel=0.01)
    return later


def vehicle(name, now):
    if now.project.member.kind == "section" or now.project.checks.vehicle == name:
        return None
    switch = switch_vehicle(now.project, now.draft, name)
    later = edited(now, switch.changes)
    if later.problems:
        assert [problem.field for problem in later.problems] == ["checks.distribution_factor"]
        assert later.project == now.project
        later = edited(later, {("checks", "distribution_factor"): 0.7})
    checks = later.project.checks
    assert (later.problems, checks.vehicle) == ((), name)
    assert checks.live_load == checks.live_point_load == 0
    assert {key for key in OF_VEHICLES if key in later.draft["checks"]} <= set(VEHICLE_KEYS[name])
    assert checks.impact == {"none": None, "lm1": 0}.get(name, 33)
    assert ("no live load" in " ".join(switch.notes)) == (name == "none")
    return later


def length(factor, now):
    old = now.project.member.length
    return old and valid(now, resize(now.project, now.draft, factor * old))


def stage(name, now):
    """Those that are on are taken off. Their statics are in `tests/core/test_stages.py`."""
    if name not in (before := stages_of(now.project.draft())):
        return None
    switch = with_applicable_method(
        now.project, switch_stage(now.project.draft(), name, not before[name])
    )
    later = valid(now, switch)
    assert switch.notes and stages_of(later.project.draft()) == before | {name: not before[name]}
    return later


def pier(now):
    if not (spans := final_spans(now.project)):
        return None
    later = valid(now, with_applicable_method(now.project, add_pier(now.project.draft())))
    assert len(final_spans(later.project)) == len(spans) + 1
    assert stages_of(later.project.draft()) == stages_of(now.project.draft())
    return later


CHOICES = {
    "family": [partial(family, name) for name in FAMILIES],
    "kind": [partial(kind, name) for name in KINDS],
    "vehicle": [partial(vehicle, name) for name in VEHICLE_KEYS],
    "length": [partial(length, 0.6)],
    "stage": [*(partial(stage, name) for name in STAGES), pier],
}


@cache
def first_choice(start, choose):
    return choose(Snapshot.of(packaged(start)))


@pytest.mark.parametrize("start", STARTING_POINTS)
@pytest.mark.parametrize("first", CHOICES)
def test_choices_in_pairs(start, first):
    for one, group in product(CHOICES[first], CHOICES):
        if (now := first_choice(start, one)) and (first, group) != ("family", "family"):
            for other in CHOICES[group]:
                other(now)


@pytest.mark.parametrize("start", [n for n in STARTING_POINTS if standard_name(packaged(n))])
def test_every_standard_girder_fits(start):
    now = Snapshot.of(packaged(start))
    for name in GIRDERS:
        girder(name, now)


def test_every_family_can_follow_every_other():
    for one, other in product(CHOICES["family"], repeat=2):
        other(first_choice("start-girder", one))


def test_harped_strands_are_shared_between_the_webs_of_a_box():
    box = girder("BIV-48", Snapshot.of(GIRDER)).project
    core = box.in_core_units()
    places = pattern(core, 0.0).places["row 3 harped"]
    left, right = sorted(x for x, _ in places)
    assert -left == approx(right) and 19 < right < 24  # webs of 5 in, 48 in overall
    member, gross = build_member(box), Layout.of(core).geometries[0].gross.area
    assert member.net[-1, :, 0, 0, 0] == approx(gross - 20 * 0.217)
    assert not member.bends_sideways


def test_a_lone_section_as_a_span_carries_its_weight_once():
    """w = 16 × 32 in at 150 pcf. The span has M = w L² / 8 = 150 kip-ft, and its ends crack."""
    span = kind("simple", Snapshot.of(SECTION)).project
    assert span.member.length == approx(np.sqrt(8 * 150 / (16 * 32 / 144 * 0.15)), abs=0.05)
    assert list(span.loads) == ["finishes"]
    assert span.checks.live_load * span.member.length**2 / 8 == approx(100, rel=1e-3)
    assert (check(SECTION).status, check(span).status) == ("pass", "fail")


@pytest.mark.parametrize("wait", [0, 14])
def test_a_propped_span_cut_to_a_section_and_back_carries_its_deck_once(wait):
    propped = GIRDER.edit(switch_stage(GIRDER.draft(), "props").changes)
    propped = propped.edit({"events.props struck": propped.events["props struck"] + wait})
    span = kind("simple", kind("section", Snapshot.of(propped))).project
    assert span.member.length == approx(GIRDER.member.length, rel=0.05)
    assert list(span.loads) == list(GIRDER.loads)


def test_a_length_typed_for_a_lone_section_is_kept():
    now = edited(Snapshot.of(SECTION), {("member", "length"): 40.0})
    span = valid(now, switch_member(now.project, now.draft, "simple")).project
    assert (span.member.length, span.loads["finishes"].value) == (40, 8 * 150 / 40**2)


def test_a_section_keeps_each_load_by_name_and_the_stress_of_its_tendons():
    start = packaged("start-post-tensioned")
    start = start.edit({"loads.asphalt": {"kind": "point", "value": 30.0, "at": 10.0, "day": 60}})
    section = kind("section", Snapshot.of(start)).project
    moments = {name: load.moment_x for name, load in section.loads.items()}
    weight = 25 * (1.5 * 0.2 + 0.4 * 1.0)
    expected = {"finishes": 10 * 20**2 / 8, "asphalt": 30 * 20 / 4, "beam weight": weight * 50}
    assert moments == approx(expected)
    assert section.checks.live_moment == approx(12 * 20**2 / 8)
    stress = analyse(start).value("tendon_stress")
    assert analyse(section).value("tendon_stress") == approx(stress, rel=1e-3)


def test_a_vehicle_that_was_never_applied_gives_back_the_live_loads():
    alone = load("example:bulb-tee")  # with no bridge, a vehicle waits for its factor
    now = edited(Snapshot.of(alone), switch_vehicle(alone, alone.draft(), "hl-93").changes)
    assert valid(now, switch_vehicle(now.project, now.draft, "none")).project == alone


def test_a_position_that_is_held_waits_for_the_length_that_it_needs():
    now = edited(Snapshot.of(GIRDER), {("tendons", "row 1 harped", "profile", "harp_at"): 50.0})
    tendons = valid(now, resize(now.project, now.draft, 120.0)).project.tendons
    assert [tendons[f"row {n} harped"].profile.harp_at for n in (1, 2)] == [50, 48]


@pytest.mark.parametrize("start", [n for n in STARTING_POINTS if packaged(n).member.length])
@settings(max_examples=5, deadline=None)
@given(st.lists(st.sampled_from([None, "long", 0.0, -3.0, 1e-9, 1e12]) | st.floats(5, 300)))
def test_lengths_that_are_held_leave_no_trace(start, lengths):
    now = first = Snapshot.of(packaged(start))
    for typed in (*lengths[:4], 37.3):
        now = edited(now, resize(now.project, now.draft, typed).changes)
    assert now.project == valid(first, resize(first.project, first.draft, 37.3)).project
    back = resize(now.project, now.draft, first.project.member.length)
    assert valid(now, back).project == first.project


def test_a_slider_of_a_pier_moves_it_on_the_length_of_the_other_slider():
    project = packaged("three-spans")
    items = {item.label: item for item in numeric_inputs(project)}
    sliders = [slider_for(project, items[name]) for name in ("Support pier 1: Position", "Length")]
    place = tuple(slider.current + 1 for slider in sliders)
    moved = project.edit(Plan(tuple(sliders), together=True).changes(project, place))
    pier, length = (slider.stops[at] for slider, at in zip(sliders, place, strict=True))
    assert (moved.supports["pier 1"].at, moved.member.length) == (pier, length)
    assert moved.tendons["cable"].profile.points[2][0] == approx(pier)


def test_the_cracked_section_of_a_box_shows_no_steel_in_its_void():
    box = girder("BIV-48", Snapshot.of(GIRDER)).project
    history = analyse(box, x=20.0).history
    figure = cracked_section(OneSection.at(history, -1, history.member.focus))
    (steel,) = (trace for trace in figure.data if (trace.name or "").startswith("Tendons"))
    assert len(steel.x) == 2 + 2 * 4  # two rows in the bottom flange, and four in both webs
    assert GIRDERS["BIV-48"].geometry.contains(np.array(steel.x), np.array(steel.y)).all()
