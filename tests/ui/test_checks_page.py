"""The Checks page, its command, and entering what cracking and strength ask for."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import analyse, check, load
from prestress_core.cautions.check_inputs import cracking_cautions
from prestress_core.checks.one_section import OneSection
from prestress_core.member.member import build_member
from prestress_core.project import links
from prestress_ui.checks import verdicts
from prestress_ui.checks.section_charts import cracked_section
from prestress_ui.checks.section_view import CALCULATIONS
from prestress_ui.command.cli import main
from prestress_ui.grids.items import BARS, LOADS
from prestress_ui.studies.changes import changed_inputs
from tests.ui.driving import charts, control, opened, session
from tests.ui.tables.reading import BEAM, POST_TENSIONED, imported

GIRDER = load("example:bulb-tee")
CRACKED = GIRDER.edit(
    {"checks.code": "aci-318", "checks.aci_class": "C", "checks.live_load": 2.2}
    | {"checks.crack_width": 0.012, "checks.deflection_ratio": 800.0}
)
BARRED = imported("bars", "name,size,count,y (in) / low,#5,2,2")
SURFACED = BEAM.edit(
    {"loads": {"asphalt": {"kind": "uniform", "value": 0.1, "day": 30, "surfacing": True}}}
)


def figures(app):
    tables = (frame.value for frame in app.dataframe if "Figure" in frame.value)
    return {title: value for table in tables for title, value in table.to_numpy()}


def said(app):
    return " ".join(part.value for part in (*app.info, *app.warning, *app.caption))


def test_a_section_shows_the_numbers_of_the_command():
    app = opened("stress_checks", CRACKED, tab="one-section", x="50")
    shown, listed = (
        figures(app),
        verdicts.figures_table(check(CRACKED, x=50).figures, CRACKED).rows,
    )
    listed = {row[0]: row[2] for row in listed}
    assert shown["Under the service moment"] == "Cracked" and shown["ACI 318 class"] == "C"
    assert shown["Cracking moment (kip-ft)"] == listed["Cracking moment"]
    assert shown["Crack width by EN 1992 (in)"] == listed["Crack width"]
    strength = shown["Nominal strength, by strain compatibility (kip-ft)"]
    assert strength == listed["Nominal flexural strength"]
    live = 2.2 * 50 * 70 / 2 + GIRDER.checks.live_point_load * 50 * 70 / 120
    assert shown["Live load moment (kip-ft)"] == f"{live:,.0f}"
    names = {trace["name"] for chart in charts(app) for trace in chart["data"]}
    assert {"Cracked", "Neutral axis", "Cracking", "Service moment", "Factored moment"} <= names
    for title, _ in CALCULATIONS.values():
        control(app, "choice section.calculation").select(title).run()
        assert not app.exception and len(app.subheader) > 2
    control(app, "choice section.bending").set_value("Negative moment").run()
    assert "No tendon lies in the half that is in tension" in said(app)


def test_the_drawn_crack_ends_at_the_depth_in_compression():
    result = analyse(CRACKED)
    section = OneSection.at(result.history, -1, result.member.focus)
    traces = {trace.name: trace for trace in cracked_section(section).data}
    top = max(part.geometry.top for _, part in section.parts)
    assert np.nanmax(traces["Cracked"].y) == approx(top - section.crack.depth[0])
    assert np.nanmax(traces["With live load"].x) == 0


def test_the_deflection_is_that_of_the_check():
    (table,) = (
        frame.value for frame in opened("stress_checks", CRACKED, tab="deflection").dataframe
    )
    (own,) = (c for c in check(CRACKED).checks if c.quantity == "live_deflection")
    assert table["With cracks (in)"][0] == f"{own.value:.2f}"
    assert own.value < float(table["Uncracked (in)"][0]) < 0 and own.limit == -1440 / 800


@pytest.mark.parametrize(
    ("project", "view", "words"),
    [
        (GIRDER, {"day": "0.5"}, "No concrete acts here yet"),
        (GIRDER, {"day": "30", "method": "pci-handbook"}, "gives values only on day"),
        (load("example:ghali-1974").edit({"checks": None}), {}, "given only by its properties"),
        (GIRDER.edit({"checks.live_load": 9.0}), {}, "No stresses are found"),
    ],
)
def test_a_section_says_what_it_cannot_find(project, view, words):
    assert words in said(opened("stress_checks", project, tab="one-section", **view))


def test_each_kind_of_check_shows_its_working():
    app = opened("stress_checks", CRACKED)
    assert "Torsion is not checked" in app.error[0].value and "Not confirmed" in said(app)
    labels = control(app, "choice check.calculation").options
    for kind in ("Crack width", "Flexure", "Live-load deflection"):
        label = next(label for label in labels if label.startswith(kind))
        control(app, "choice check.calculation").select(label).run()
        assert not app.exception and app.subheader
        assert any(f"**Calculation:** {kind}" in part.value for part in app.markdown)


def test_the_command_gives_each_check_its_unit_and_each_figure_in_words(capsys):
    assert main(["check", f"http://127.0.0.1/?p={links.to_token(CRACKED.in_units('si'))}"]) == 1
    lines = capsys.readouterr().out.splitlines()
    for words, unit in (("Flexure", "kN"), ("Crack width", "mm"), ("Cracking m", "kN")):
        assert any(words in line and f" {unit}" in line for line in lines)
    assert "Not confirmed" in "".join(lines) and "_" not in "".join(lines)


def test_only_the_chosen_codes_options_are_offered():
    app = opened("stress_checks", POST_TENSIONED.edit({"checks.code": "eurocode-2"}))
    labels = {widget.label for widget in (*app.text_input, *app.selectbox, *app.checkbox)}
    assert {"Long-term factor αcc", "It may crack in service"} <= labels
    assert labels.isdisjoint({"ACI class", "Largest resistance factor φ"})
    control(app, "checks.allow_cracking").check().run()
    control(app, "checks.crack_width").input("0.01 in").run()
    assert session(app).project.checks.crack_width == approx(0.254)


@pytest.mark.parametrize(
    ("content", "project", "diameter", "spacing"),
    [
        ("size,count,y (in) / #5,2,2", BEAM, 0.625, None),
        ("Diameter (mm),count,y (mm),Spacing (cm) / 16,2,50,15", POST_TENSIONED, 16, 150),
        ("area (in2),Diameter (in),y (in) / 1.58,1,2", BEAM, 1, None),
    ],
)
def test_imported_bars_have_their_diameter(content, project, diameter, spacing):
    (bar,) = imported("bars", content, project=project).bars.values()
    assert (bar.diameter, bar.spacing) == (approx(diameter), approx(spacing))


def test_edits_and_imports_keep_a_diameter_and_a_surfacing():
    assert imported("bars", "name,area,y / low,0.8,3", project=BARRED).bars["low"].diameter == 0.625
    again = imported("loads", "name,uniform,day / asphalt,0.2,40", project=SURFACED)
    assert again.loads["asphalt"].surfacing
    for table, project in ((BARS, BARRED), (LOADS, SURFACED)):
        assert load(table.write(project.draft(), table.read(project.draft()))) == project


def test_a_surfacing_is_chosen_or_imported():
    app = opened("schedule", SURFACED, tab="loads")
    control(app, "loads 1 is_surfacing").select("DC").run()
    assert not session(app).project.loads["asphalt"].surfacing
    loads = imported("loads", "name,uniform,day,Surfacing / a,0.2,40,yes / b,0.1,40,no").loads
    assert (loads["a"].surfacing, loads["b"].surfacing) == (True, False)


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("checks.crack_width", 0.3, "The largest crack width is read as 0.3 in"),
        ("bars.low.diameter", 16.0, "Was 0.6299 in meant?"),
        ("bars.low.spacing", 0.5, "Was 6 in meant?"),
    ],
)
def test_slips_of_unit(key, value, words):
    assert not list(cracking_cautions(build_member(BARRED)))
    (found,) = cracking_cautions(build_member(BARRED.edit({key: value})))
    assert words in found.text


def test_a_changed_gradient_is_in_words():
    one, two = (GIRDER.edit({"checks.gradient": {"kind": "aashto", "zone": z}}) for z in (1, 2))
    assert changed_inputs(GIRDER, one).rows == [
        ["Temperature gradient", "none", "AASHTO LRFD, zone 1"]
    ]
    assert changed_inputs(one, two).rows == [["Temperature gradient: solar zone", "1", "2"]]
