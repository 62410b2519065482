"""Importing a creep or shrinkage test, and the tabs that show the laws."""

import re

import pytest
from pytest import approx

from prestress_core import InputError, load
from prestress_core.studies import by_law
from prestress_core.studies.by_law import sources
from prestress_ui.grids.tables import table_named
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.tables.pipeline import import_table
from tests.ui.driving import charts, control, key_of, opened, press, session

SPECIMEN = {"--fill volume_to_surface": "38.1 mm", "--fill humidity": "50"}
FILLS = {
    "creep": SPECIMEN | {"--fill loading_age": "28"},
    "shrinkage": SPECIMEN | {"--fill drying_age": "7"},
}
STRESS = {"--fill stress": "2000 psi"}


def read(project, kind, text, answers):
    draft = project.draft()
    table = table_named(f"{kind}-test", draft)
    found = import_table(text.replace("|", "\n").encode(), table, draft, FILLS[kind] | answers)
    if found.stopped:
        raise found.stopped
    return getattr(load(found.draft).concretes["beam"], f"{kind}_test")


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("Days under load,Specific creep (µε/psi)|7,0.1|90,0.25", {}),
        ("Concrete age,Creep (10⁻⁶/ksi)|28,0|35,100|118,250", {}),
        ("t - t0 (weeks),Creep (µε)|1,200|90 days,500", STRESS),
        ("Days under load,Compliance (microstrain/ksi)|0,220|7,320|90,470", {}),
        ("Days under load,Load-induced strain (%)|0,0|0,0.044|7,0.064|90,0.094", STRESS),
        (
            "Days under load,Load-induced strain (µε)|7,640|90,940",
            STRESS | {"--fill elastic_strain": "440"},
        ),
        (
            "Age,Total strain,Control (µε)|28,-440,0|35,-700,-60|118,-1240,-300",
            STRESS
            | {
                "--column Age": "concrete_age",
                "--column Total strain": "total_strain:µε",
                "--shortening": "negative",
            },
        ),
    ],
)
def test_every_form_of_one_creep_test_is_read_alike(beam, text, answers):
    test = read(beam, "creep", text, answers)
    assert test.specific_creep == ((7, 100), (90, 250))
    assert (test.loading_age, test.volume_to_surface, test.humidity) == approx((28, 1.5, 50))


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("Days of drying,Shrinkage (×10⁻⁶)|7,120|90,480", {}),
        ("Concrete age,Shrinkage (mm/m)|7,0.02|14,0.14|97,0.5", {}),
        ("Drying time,Length change (%)|7,-0.012|90,-0.048", {"--shortening": "negative"}),
        (
            "7,0.00012|90,0.00048",
            {"--column 1": "duration", "--column 2": "shrinkage:mm/mm", "--shortening": "positive"},
        ),
    ],
)
def test_every_form_of_one_shrinkage_test_is_read_alike(beam, text, answers):
    assert read(beam, "shrinkage", text, answers).readings == ((7, 120), (90, 480))


@pytest.mark.parametrize(
    ("kind", "text", "asked"),
    [
        ("creep", "Days,Creep coefficient|35,0.5|118,1.2", "Days=concrete_age"),
        ("creep", "Age (days),Creep coefficient|35,0.5|118,1.2", "=duration"),
        ("creep", "Days under load,Creep|7,0.5|90,1.2", "Creep=specific_creep"),
        ("creep", "Days under load,Strain (µε)|7,640|90,940", "=total_strain"),
        ("creep", "Days under load,Total strain (µε)|7,640|90,940", "=load_strain"),
        ("creep", "Days under load,Creep compliance (µε/MPa)|7,40|90,70", "=compliance"),
        ("creep", "Days under load,Specific creep|7,0.1|90,0.25", "specific_creep:µε/psi"),
        ("creep", "Days under load,Creep strain (µε)|7,200|90,500", "--fill stress="),
        ("creep", "Days under load,Load-induced strain (µε)|7,640|90,940", "elastic_strain="),
        ("shrinkage", "Time,Shrinkage (µε)|14,120|97,480", "Time=concrete_age"),
        ("shrinkage", "Days of drying,Shrinkage|7,120|90,480", "shrinkage:mm/mm"),
        ("shrinkage", "Days of drying,Shrinkage (µε)|7,-120|90,-480", "--shortening"),
        ("shrinkage", "Days of drying,Strain (µε)|7,120|90,480", "--shortening"),
    ],
)
def test_nothing_is_guessed(beam, kind, text, asked):
    with pytest.raises(UnsettledError, match=re.escape(asked)):
        read(beam, kind, text, {})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Concrete age,Creep coefficient|7,0.5|90,1.2", "line 2: it comes before loading"),
        ("Days under load,Creep coefficient|0,1|90,2.2", "it is 1 at loading"),
        ("Days under load,Creep coefficient,t0|7,0.5,7|7,0.4,28", "not the same on every line"),
    ],
)
def test_what_cannot_be_one_creep_test_is_refused(beam, text, message):
    with pytest.raises(InputError, match=message):
        read(beam, "creep", text, {})


def test_the_concrete_is_not_guessed():
    with pytest.raises(InputError, match="which concrete was tested"):
        table_named("creep-test", load("example:bulb-tee").draft())


def test_a_pasted_test_is_drawn_under_its_law_and_can_be_removed(beam):
    app = opened("materials", beam, tab="shrinkage-test")
    name = "shrinkage test beam"
    text = "Drying days,Shrinkage (µε),End of curing,V/S,RH\n7,120,7,1.5,50\n90,480,7,1.5,50"

    def keep_open():
        app.session_state[key_of(app, f"import {name}")] = True

    keep_open()
    control(app.run(), f"paste {name}").set_value(text)
    keep_open()
    app.run()
    keep_open()
    press(app, "Use this shrinkage test table")
    assert session(app).project.concretes["beam"].shrinkage_test.readings == ((7, 120), (90, 480))
    names = [trace["name"] for trace in charts(app)[0]["data"]]
    assert names == ["The law, scaled", "The law as it stands", "Readings"]
    assert session(press(app, "Remove this test")).project == beam


def test_the_laws_are_run_only_when_asked_for(beam, monkeypatch):
    runs, run = [], by_law.results_by_law
    monkeypatch.setattr(by_law, "results_by_law", lambda *given: runs.append(1) or run(*given))
    opened("compare_methods", beam)
    assert not runs
    app = opened("compare_methods", beam, tab="by-law")
    assert runs
    assert [m.label for m in app.metric] == [
        "Spread by law, last day",
        "Spread by method, last day",
    ] * 2
    assert "fib Model Code 2010" in [trace["name"] for trace in charts(app)[-1]["data"]]


@pytest.mark.parametrize(
    ("heading", "answers"),
    [("weeks under load", {}), ("elapsed weeks lab", {"--column 1": "duration:weeks"})],
)
def test_weeks_are_not_read_as_days(beam, heading, answers):
    test = read(beam, "creep", f"{heading},Creep coefficient|1,0.5|13,1.2", answers)
    assert test.coefficients == ((7, 0.5), (91, 1.2))


def test_all_that_lacks_is_asked_at_once_and_keeps_its_place_and_unit(beam):
    app, name = opened("materials", beam.in_units("si"), tab="creep-test"), "creep test beam"

    def run():
        app.session_state[key_of(app, f"import {name}")] = True
        app.run()
        return [box for box in app.text_input if "where the file gives none" in box.label]

    run()
    control(app, f"paste {name}").set_value("Days under load,Creep strain (µε)\n7,-200\n90,-500")
    titles = [box.label.partition(",")[0] for box in run()]
    assert len(titles) == 4 and any(title.endswith("(mm)") for title in titles)
    assert any("until you answer" in warning.value for warning in app.warning)
    assert any("Which sign" in menu.label for menu in app.selectbox)
    run()[-1].set_value("50")
    assert [box.label.partition(",")[0] for box in run()] == titles


@pytest.mark.parametrize("law", ["aci209", "none"])
def test_an_answered_size_has_its_unit_and_a_tiny_one_is_doubted(beam, law):
    draft = beam.in_units("si").edit({"concretes.beam.creep": {"law": law}}).draft()
    answers = FILLS["creep"] | {"--fill volume_to_surface": "0.66"}
    text = b"Days under load,Creep coefficient\n7,0.5\n90,1.2"
    account = import_table(text, table_named("creep-test", draft), draft, answers).job.account
    assert "ratio is 0.66 mm where" in " ".join(account.assumed)
    assert "read as 0.66 mm. Check its unit" in " ".join(account.doubts)


def test_the_projects_own_mix_of_laws_is_not_counted_as_a_law():
    own = {f"concretes.girder.{kind}": {"law": "en1992-2023"} for kind in ("creep", "shrinkage")}
    app = opened("compare_methods", load("example:new-girder").edit(own), tab="by-law")
    said = " ".join(caption.value for caption in app.caption)
    said = re.sub("[\\\\\u2060]", "", said)
    assert f"{len(sources())} laws and your own choice" in said
    assert "“girder” has EN 1992-1-1:2023; “deck” has AASHTO" in said
    assert "GL2000: it has no rule for heat curing" in said
