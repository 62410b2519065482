"""Entering a beam: its kind and length, supports, joints, settlements and bond."""

import pytest
from pytest import approx

from prestress_core import analyse, load
from prestress_core.project.days import after, resolved, stated_days
from prestress_core.project.edits.member import resize
from prestress_core.project.edits.stages import switch_stage
from prestress_core.project.edits.tendons import switch_tendon
from prestress_core.project.gallery import STARTING_POINTS
from prestress_core.project.sources import packaged
from prestress_core.studies.cantilever import CastingCycle, lay_out
from prestress_core.studies.member_kinds import switch_member
from prestress_core.studies.sweeps import numeric_inputs, with_value
from prestress_ui.grids import items as item_tables
from prestress_ui.grids import strand_rows, tables
from prestress_ui.grids.items import JOINTS, SUPPORTS
from prestress_ui.grids.timetable import TIMETABLE
from prestress_ui.member import milestones
from prestress_ui.member.description import describe
from prestress_ui.widgets.grids import overlay
from tests.core.beams import TWO_SPANS
from tests.ui.bridges import STAGED, VIADUCT
from tests.ui.driving import control, opened, press, session

GIRDER = packaged("start-girder")
BEAM = "Beam on your own supports"


def switched(project, kind):
    return project.edit(switch_member(project, project.draft(), kind).changes)


def enter(app, values):
    for name, value in values.items():
        control(app, name).set_value(value).run()
        assert not app.exception
    return session(app)


def said_at_fields(app):
    return [caption.value for caption in app.caption if ":material/report:" in caption.value]


def places(project):
    return {name: support.at for name, support in project.supports.items()}


@pytest.mark.parametrize("name", STARTING_POINTS)
def test_a_member_becomes_a_beam_that_behaves_alike_and_comes_back(name):
    project = packaged(name)
    if project.member.kind not in ("simple", "cantilever"):
        return
    beam, x = switched(project, "beam"), project.member.length / 2
    for quantity in ("deflection", "tendon_stress"):
        expected = analyse(project, x=x).value(quantity)
        assert analyse(beam, x=x).value(quantity) == approx(expected, rel=1e-3)
    assert switched(beam, project.member.kind) == project


def test_leaving_a_beam_names_what_goes_and_undo_brings_it_back():
    app = opened("section", STAGED)
    project = enter(app, {"member.kind": "Simple span"}).project
    assert (project.member.kind, list(project.loads)) == ("simple", ["barrier"])
    assert all(name in app.info[0].value for name in ("west", "diaphragm", "clay", "relevel"))
    assert session(press(app, "Undo")).project == STAGED


def test_a_lone_section_becomes_a_beam_whose_bearing_follows_its_length():
    app = opened("section", packaged("start-section"), tab="supports")
    assert not session(press(app, "Make it a beam")).now.problems
    enter(app, {"member.length": "long"})
    assert places(enter(app, {"member.length": "40"}).project) == {"left": 0, "right": 40}


def test_the_supports_keep_their_shares_through_lengths_that_are_refused():
    app = opened("section", TWO_SPANS)
    for length in ("-24", "", "0"):
        assert enter(app, {"member.length": length}).project == TWO_SPANS
    now = enter(app, {"member.length": "52"}).now
    assert (places(now.project), now.problems) == ({"west": 0, "pier": 26, "east": 52}, ())
    assert "in proportion to the length: supports and joints" in app.info[0].value


def test_a_sweep_takes_along_the_end_bearing_and_the_joint_over_a_pier():
    items = {item.label: item for item in numeric_inputs(STAGED)}
    assert len(items) == len(numeric_inputs(STAGED))
    assert with_value(STAGED, items["Length"], 96).supports["east"].at == 2 * 47.7
    assert with_value(STAGED, items["Support pier: Position"], 25).joints["diaphragm"].at == 25


def test_a_sweep_of_erection_takes_the_dunnage_along():
    stored = packaged("stored-girder")
    (erection,) = (item for item in numeric_inputs(stored) if item.path == ("events", "erection"))
    supports = with_value(stored, erection, 25).supports
    assert supports["west dunnage"].until_day == supports["east bearing"].from_day == 25


def test_a_joint_waits_for_its_pier():
    app = opened("section", switched(GIRDER, "beam"), tab="supports")
    assert not enter(app, {"joints 1 at": "L/2"}).project.joints
    (said,) = said_at_fields(app)
    assert "Joint 1" in said and "mechanism" in said and "add a support" in said
    now = enter(app, {"supports 3 name": "pier", "supports 3 at": "L/2"}).now
    assert now.problems == ()
    assert (
        now.project.joints["joint"].at
        == now.project.supports["pier"].at
        == GIRDER.member.length / 2
    )


def test_a_mechanism_is_said_once_where_it_was_made():
    app = opened("section", TWO_SPANS, tab="supports")
    enter(app, {"supports 2 until_day": "10"})
    (said,) = said_at_fields(app)
    assert "Support 2" in said and "on day 10" in said and "longer" in said
    enter(app, {"supports 2 until_day": ""})
    press(app, "Remove support 2")
    (said,) = said_at_fields(app)
    assert "on day 3" in said and session(app).project == TWO_SPANS


def test_settlements_follow_a_renamed_support_and_outlast_a_removed_one():
    app = opened("section", STAGED, tab="supports")
    project = enter(app, {"supports 2 name": "P1"}).project
    assert project.loads["clay"].support == project.loads["relevel"].support == "P1"
    assert session(press(app, "Remove support 2")).project == project
    assert any("clay" in error.value and "Schedule" in error.value for error in app.error)


def test_a_settlement_is_typed_in_any_order_with_a_menu_of_supports():
    app = opened("schedule", TWO_SPANS, tab="loads")
    assert control(app, "settlements 1 support").options == ["west", "pier", "east"]
    typed = {"name": "clay", "day": "90", "settlement": "1/2 in", "support": "pier"}
    project = enter(app, {f"settlements 1 {key}": text for key, text in typed.items()}).project
    clay = {
        "kind": "settlement",
        "support": "pier",
        "value": approx(12.7),
        "day": after("deck", 62),
    }
    assert project.draft()["loads"] == {"clay": clay}


@pytest.mark.parametrize("project", [STAGED, VIADUCT])
def test_tables_written_back_change_nothing(project):
    draft = project.draft()
    whole = (SUPPORTS, JOINTS, item_tables.TENDONS, item_tables.LOADS, item_tables.FORCES)
    days = (tables.schedule(), TIMETABLE)
    for table in (*whole, *days, item_tables.settlements_table(draft)):
        assert load(table.write(draft, table.read(draft))).fingerprint() == project.fingerprint()


def test_stages_are_ticked_on_the_schedule_page_and_say_what_followed():
    app = opened("schedule", GIRDER)
    project = enter(app, {"stage storage": True, "stage continuity": True}).project
    assert project.supports["middle pier"].from_day == project.joints["diaphragm"].from_day == 29
    assert "made continuous on day 67" in app.info[0].value
    project = enter(app, {"stage storage": False, "stage continuity": False}).project
    assert project.edit({"analysis.method": GIRDER.analysis.method}) == GIRDER


def test_a_stage_waits_for_an_edit_that_is_held():
    app = opened("schedule", GIRDER)
    enter(app, {"schedule end_day day": "-5"})
    assert enter(app, {"stage storage": True}).project == GIRDER
    assert session(app).draft["end_day"] == -5 and not control(app, "stage storage").value


def test_a_pier_that_is_added_to_a_stored_girder_arrives_at_erection():
    app = opened("section", packaged("stored-girder"), tab="supports")
    pier = session(press(app, "Add a pier")).project.supports["pier"]
    assert (pier.at, pier.from_day) == (41, 45)
    assert "its own dunnage" in app.info[0].value


def test_the_bond_menu_drops_the_day_of_grouting_and_says_so():
    app = opened("section", STAGED, tab="tendons")
    cable = enter(
        app, {"item tendons": "cable", "tendons.cable.bonded": "Unbonded, or external"}
    ).project.tendons["cable"]
    assert (cable.bonded, cable.grouted_day) == (False, None)
    assert "grouting" in app.info[0].value
    typed = {"bonded": "Grouted", "grouted_day": "60", "cut_day": "90"}
    cable = enter(app, {f"tendons.cable.{k}": v for k, v in typed.items()}).project.tendons["cable"]
    assert (cable.bonded, cable.grouted_day, cable.cut_day) == (True, 60, 90)


def test_in_the_grid_the_latest_of_unbonded_and_a_day_of_grouting_holds():
    draft, table = STAGED.draft(), item_tables.TENDONS
    edits = {"edited_rows": {"2": {"bonded": "Unbonded"}, "3": {"grouted_day": "45"}}}
    rows = overlay(table, table.read(draft), edits, draft)
    tendons = load(table.write(draft, list(rows.values()))).tendons
    bonds = [(tendons[name].bonded, tendons[name].grouted_day) for name in ("cable", "external")]
    assert bonds == [(False, None), (True, 45)]


@pytest.mark.parametrize("name", ["cable", "external"])
def test_a_sliding_tendon_can_become_strands(name):
    switch = switch_tendon(STAGED, STAGED.draft(), name, "pretensioned")
    assert STAGED.edit(switch.changes).tendons[name].cut_day == STAGED.tendons[name].cut_day
    assert "no longer slides" in " ".join(switch.notes)


def test_a_row_of_strands_is_cut_as_a_whole():
    draft = switched(GIRDER, "beam").draft()
    rows = strand_rows.read(draft)
    rows[0] |= {"cut_day": 30.0, "debonded": 2.0, "debond": 5.0}
    tendons = load(strand_rows.table(draft).write(draft, rows)).tendons
    assert "row 1 debonded" in tendons
    assert all((t.cut_day == 30) == name.startswith("row 1") for name, t in tendons.items())


def test_the_schedule_has_every_day_once_in_the_order_of_the_work():
    draft = STAGED.draft()
    found = milestones.milestones(draft)
    days = [(path, m.day) for m in found for path in m.places]
    stated = (stated_days(resolved(draft)) | {("parts", "girder", "cast_day"): 0}).items()
    assert sorted(days) == sorted((path, day) for path, day in stated if path[0] != "events")
    assert [m.words for m in found if m.day in (20, 50, 200, 900)] == [
        "Supports placed: west and east",
        "Supports removed: left dunnage and right dunnage",
        "Tendon cut: top",
        "Tendon grouted: cable",
        "Pier settles (clay)",
        "Pier jacked up (relevel)",
    ]


def test_a_joint_that_closes_with_the_deck_moves_with_it():
    assert (
        packaged("two-spans").edit({"parts.deck.cast_day": 60.0}).joints["diaphragm"].closed_day
        == 63
    )


def test_segments_can_be_laid_out_from_a_beam():
    cycle = {"segments": 2, "segment_length": 4, "cycle_days": 7, "stressing_age": 3}
    steel = {"tendons_per_segment": 1, "area": 500, "stress": 1300, "y": 1100}
    assert lay_out(STAGED, CastingCycle(**cycle, **steel)).member.kind == "cantilever"


def test_a_pier_takes_its_joint_and_the_ends_of_each_spans_strands_along():
    draft = load("example:made-continuous").draft()
    rows = [row | {"at": 76.0} if row["name"] == "pier" else row for row in SUPPORTS.read(draft)]
    moved = load(SUPPORTS.write(draft, rows))
    assert moved.joints["diaphragm"].at == 76
    assert moved.tendons["harped west"].end == moved.tendons["harped east"].start == 76


def test_each_precast_span_gets_the_girders_harped_strands_and_they_are_counted_once():
    """Until the joint closes, each span is the 80 ft girder that it was made from."""
    girder = packaged("start-girder")
    long = girder.edit(resize(girder, girder.draft(), 160.0).changes)
    joined = long.edit(switch_stage(long.draft(), "continuity").changes)
    for x in (40, 120):
        found = analyse(joined, x=x).value("deflection", 1)
        assert found == pytest.approx(analyse(girder).value("deflection", 1), rel=1e-4)
    assert dict(describe(joined))["Prestress"].startswith("20 × 0.6 in at the fullest section")
