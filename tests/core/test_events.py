"""Days that follow events, and the values that are assumed."""

import math
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from prestress_core import InputError, analyse, check, load, sweep
from prestress_core.project import days, files, paths
from prestress_core.project.changes import applied
from prestress_core.project.edits.values import set_value
from prestress_core.project.gallery import EXAMPLES, STARTING_POINTS
from prestress_core.project.sources import packaged
from prestress_core.studies.calibration import calibrate
from prestress_core.studies.sweeps import tornado_inputs
from tests.core.rectangle import EP, SPAN, with_tendons

BARRIER = "barriers and surfacing"
PROJECTS = [load(f"example:{name}") for name in EXAMPLES] + list(map(packaged, STARTING_POINTS))
DAYS = st.integers(-500, 50_000).map(lambda hundredths: hundredths / 100)


def numbers(draft):
    return days.stated_days(days.resolved(draft))


def typed(draft, path, *values):
    for value in values:
        draft = applied(draft, set_value(draft, path, value))
    return draft


def a_day(data):
    draft = data.draw(st.sampled_from(PROJECTS)).draft()
    return draft, data.draw(st.sampled_from(list(days.stated_days(draft))))


def test_the_barrier_stays_a_month_behind_the_deck(bulb_tee):
    project = bulb_tee
    for day in (120, 180, 90):
        project = project.edit({"parts.deck.cast_day": day})
        deck = project.parts["deck"]
        found = (deck.cast_day, deck.weight_day, deck.active_day, project.loads[BARRIER].day)
        assert found == (day, day, day + 7, day + 30)
        assert project.events["deck"] == day
    assert project == bulb_tee


def test_a_load_on_the_day_of_the_pour_does_not_move_it(bulb_tee):
    early = bulb_tee.edit({f"loads.{BARRIER}.day": 90}).edit({f"loads.{BARRIER}.day": 200})
    assert (early.parts["deck"].cast_day, early.loads[BARRIER].day) == (90, 200)


def test_a_sweep_of_the_deck_is_the_edit(bulb_tee):
    swept = sweep(bulb_tee, "parts.deck.cast_day", [150]).to_frame()
    by_hand = {"cast_day": 150, "weight_day": 150, "active_day": 157}
    stated = bulb_tee.edit(
        {f"parts.deck.{key}": {"days": day} for key, day in by_hand.items()}
        | {f"loads.{BARRIER}.day": {"days": 180}}
    )
    assert swept["camber"][0] == approx(analyse(stated).value("deflection"))


@given(st.data(), st.lists(DAYS, min_size=1, max_size=4), DAYS)
def test_a_day_does_not_depend_on_earlier_ones(data, earlier, last):
    draft, path = a_day(data)
    assert typed(draft, path, *earlier, last) == typed(draft, path, last)
    assert numbers(typed(draft, path, last))[path] == last


@given(st.data(), st.lists(DAYS, min_size=1, max_size=4))
def test_setting_a_day_back_restores_the_project(data, others):
    draft, path = a_day(data)
    assert typed(draft, path, *others, numbers(draft)[path]) == draft


@given(st.data())
def test_days_set_together_all_hold_in_any_order(data):
    draft, _ = a_day(data)
    wanted = data.draw(st.dictionaries(st.sampled_from(list(days.stated_days(draft))), DAYS))
    changed = applied(draft, wanted)
    assert changed == applied(draft, dict(reversed(wanted.items())))
    assert {path: numbers(changed)[path] for path in wanted} == wanted


def test_plain_numbers_follow_nothing(bulb_tee):
    plain = load(days.resolved(bulb_tee.to_dict()) | {"events": {}})
    assert plain.edit({"parts.deck.cast_day": 80}).loads[BARRIER].day == 120
    poured = load(typed(plain.draft(), ("parts", "deck", "cast_day"), 100.0))
    assert (poured.parts["deck"].active_day, poured.loads[BARRIER].day) == (107, 120)


@pytest.mark.parametrize(
    ("path", "day", "field", "remedy"),
    [
        ("parts.deck.cast_day", "dek", "parts.deck.cast_day", "did you mean 'deck'"),
        ("events.release", {"after": "deck", "days": 1}, "events.release", "follow itself"),
        ("events.deck", {"after": "release", "day": 3}, "events.deck", "write it like"),
        ("events.deck", {"after": "release", "days": "3"}, "events.deck", "must be a number"),
        ("events.deck", [], "events.deck", "must be a number"),
        ("events.deck", None, "parts.deck.cast_day", "is not an event"),
        ("end_day", {"after": "deck", "days": 1e7}, "end_day", "at most"),
    ],
)
def test_a_bad_day_is_named_and_those_that_follow_it_are_not(bulb_tee, path, day, field, remedy):
    with pytest.raises(InputError) as error:
        bulb_tee.edit({path: day})
    first, *others = error.value.problems
    assert first.field == field and remedy in first.message
    assert all(remedy in other.message for other in others)


@given(st.text(st.characters(exclude_categories=("C", "Z")), min_size=1) | st.just("assumed"))
def test_an_event_may_have_any_name(beam, name):
    project = beam.edit(
        {("events", name[:50]): 10.0, "loads.finishes.day": days.after(name[:50], 5)}
    )
    assert load(files.to_toml(project).encode()).fingerprint() == project.fingerprint()


CABLE = {"kind": "post-tensioned", "steel": "strand", "area": 1.0, "stress": 200.0}
CABLE |= {"profile": {"shape": "straight", "y": 12.0}, "stressed_day": "release"}


@pytest.fixture
def bare(beam):
    """It gives no relaxation, friction, set or n."""
    return with_tendons(beam, t=CABLE).edit({"steels.strand.relaxation": None, "analysis": None})


def test_post_tensioning_has_usual_losses_and_says_so(bare):
    result = analyse(bare)
    assert result.value("loss_friction") == approx(200 * (1 - math.exp(-0.0002 * 20)))
    seating = result.along("loss_anchor_set")
    assert seating.mean() == approx(EP * 0.375 / SPAN, rel=1e-3)
    assert result.value("loss_relaxation") > 1
    assumed = " ".join(text for text in result.warnings if text.startswith("Assumed"))
    assert all(word in assumed for word in ("friction 0.2", "0.375 in", "relaxation"))
    assert not any("friction" in reason or "relax" in reason for reason in check(bare).reasons)


def test_assumed_values_follow_the_project_even_once_it_is_saved(bare, bulb_tee):
    saved = load(files.to_toml(bare).encode())
    assert saved.assumed == bare.assumed
    assert saved.edit({"tendons.t.bonded": False}).tendons["t"].friction == 0.07
    assert saved.edit({"concretes.beam.lehigh": "upper"}).analysis.huang_modular_ratio == 6
    smaller = load(bulb_tee.to_dict()).edit({"tendons.row 1.strand": "1/2 in"})
    assert smaller.tendons["row 1"].transfer_length == 30


def test_a_number_changed_in_the_file_wins_over_its_mark(bare):
    edited = load(files.to_toml(bare).replace("friction = 0.2", "friction = 0.25").encode())
    assert edited.tendons["t"].friction == 0.25
    assert edited.assumed == bare.assumed - {("tendons", "t", "friction")}


def test_a_stated_zero_is_not_replaced(bare):
    none = bare.edit({"tendons.t.friction": 0.0, "steels.strand.relaxation": {"law": "none"}})
    again = load(files.to_toml(none.edit({"title": "Again"})).encode()).in_units("si")
    assert (again.tendons["t"].friction, again.steels["strand"].relaxation.law) == (0, "none")


@pytest.mark.parametrize("code", ["aashto-lrfd", "eurocode-2"])
def test_what_is_assumed_does_not_depend_on_the_units(bare, code):
    project = bare.edit({"checks.code": code})
    ksi = analyse(project).value("loss")
    assert analyse(project.in_units("si")).value("loss") == approx(ksi * 6.894757, rel=1e-6)
    assert project.in_units("si").in_units("us").fingerprint() == project.fingerprint()


@pytest.mark.parametrize("project", PROJECTS, ids=lambda project: project.title)
def test_a_written_file_states_every_value(project):
    written = days.resolved(tomllib.loads(files.to_toml(project)))
    for path, _, value in paths.walk(project):
        unused_steel = path[0] == "steels" and all(
            t.steel != path[1] for t in project.tendons.values()
        )
        no_length = path[0] == "tendons" and project.member.kind == "section"
        if not (isinstance(value, tuple) or value == "" or unused_steel or no_length):
            assert paths.get(written, path) == value, path


def test_a_survey_before_the_pour_fits_the_creep_that_made_it(bulb_tee):
    creep = {"law": "aci209", "ultimate": 1.6}
    project = bulb_tee.edit(
        {"concretes.girder.creep": creep, "concretes.deck.creep": {"law": "none"}}
    )
    true = analyse(project.edit({"concretes.girder.creep.ultimate": 2.0}), days=[30])
    readings = [
        {"kind": "camber", "day": day, "value": true.value("deflection", day, before=before)}
        for day, before in ((1, False), (30, False), (90, True), (90, False))
    ]
    with pytest.raises(InputError, match=r"measurements\[3\].before: .*before it, or after"):
        calibrate(project.edit({"measurements": readings}))
    readings[2]["before"], readings[3]["before"] = True, False
    fit = calibrate(project.edit({"measurements": readings}), ["creep"])
    assert fit.values["creep"] == approx(2.0 / 1.6, rel=1e-3)


@pytest.mark.parametrize("day", [1, 30])
def test_before_without_an_event_before_it_gives_no_traceback(bulb_tee, day):
    reading = {"kind": "camber", "day": day, "value": 2.0, "before": True}
    with suppress(InputError):
        assert math.isfinite(calibrate(bulb_tee.edit({"measurements": [reading]})).misfit[1])


def test_a_fit_says_when_the_event_of_a_reading_has_moved(bulb_tee):
    read = bulb_tee.edit(
        {"measurements": [{"kind": "camber", "day": 90, "value": 2, "before": False}]}
    )
    assert not calibrate(read, []).cautions
    assert (
        "nothing happens on that day" in calibrate(read.edit({"events.deck": 92}), []).cautions[0]
    )


def test_a_measurement_does_not_hold_back_a_sweep(bulb_tee):
    read = bulb_tee.edit({"measurements": [{"kind": "camber", "day": 1, "value": 2}]})
    assert sweep(read, "events.release", [3]).rows == sweep(bulb_tee, "events.release", [3]).rows


def test_a_tornado_does_not_take_a_class_for_a_quantity():
    project = packaged("start-girder").edit(
        {"checks.code": "eurocode-2", "steels.strand.relaxation": None}
    )
    assert project.steels["strand"].relaxation.steel_class == 2
    assert all(item.path[-1] != "steel_class" for item in tornado_inputs(project))
