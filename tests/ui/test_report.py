import html
import re

import pytest

from prestress_core import NotApplicableError, analyse, check, load
from prestress_core.analysis import Analysis
from prestress_core.methods.registry import METHODS
from prestress_core.project.gallery import EXAMPLES
from prestress_ui.checks import verdicts
from prestress_ui.command import cli
from prestress_ui.report.build import build_report
from prestress_ui.report.calculations import of_checks
from prestress_ui.results.headlines import headline_figures
from prestress_ui.session.alternatives import against
from prestress_ui.session.view import View
from tests.ui.driving import control, opened, session

GIRDER = load("example:bulb-tee")
REFINED = "aashto-lrfd-refined"


def sections(page):
    """The text under each heading."""
    page = re.sub(r"<(script|style).*?</\1>", "", page, flags=re.DOTALL)
    page = page.replace("</h1>", "<h2>Summary</h2>")
    found = (part.split("</h2>") for part in re.split("<h2[^>]*>", page)[1:])
    return {
        heading: " ".join(html.unescape(re.sub("<[^>]+>", " ", body)).split())
        for heading, body in found
    }


def report(project, alternatives=(), method=None, **view):
    project = project.edit({"analysis.method": method}) if method else project
    return sections(build_report(project, View(**view), None, alternatives))


@pytest.fixture
def command(tmp_path):
    def call(*words, status=0):
        path = tmp_path / "report.html"
        assert cli.main(["report", *words, "-o", str(path)]) == status
        return path.read_text("utf-8") if path.exists() else None

    return call


def test_it_follows_the_projects_method():
    project = GIRDER.edit({"analysis.method": REFINED})
    found = report(project)
    assert list(found) == [
        *("Summary", "Comparison of methods at midspan", "Checks to AASHTO LRFD"),
        *("Rating factors", "Shear", "Lifting and hauling", "Least concrete strengths"),
        *("Method and assumptions", "Inputs", "Strand pattern"),
        *("Losses, by LRFD refined", "Camber by stage", "Camber for the site"),
        *("Concrete stresses, by LRFD refined", "Moments and shears along the beam"),
        *("Live load at midspan", "Cracking and strength"),
        "Calculation: LRFD refined, at midspan, on day 27375",
        "Calculation of the checks",
    ]
    total = analyse(project, REFINED).value("total_loss")
    assert f"Total loss {total:.2f} ksi" in found["Summary"]
    assert verdicts.headline(check(project), project) in found["Summary"]
    assert "By Time-step (Ghali), as LRFD refined gives none" in found["Camber by stage"]
    assert "Camber (in) PCI multipliers (in)" in found["Camber by stage"]
    assert "Design method AEMM" in report(project, method="aemm")["Inputs"]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_names_itself(method):
    found = report(GIRDER, method=method, methods=(), day=90.0, before=True, x=30.0)
    assert f"Method {METHODS[method].label}" in found["Summary"]
    assert list(found)[-2].startswith(f"Calculation: {METHODS[method].label}, at x = 30 ft")


def test_a_method_that_does_not_apply_is_refused(command, capsys):
    with pytest.raises(NotApplicableError, match="PCI 1975 does not apply"):
        report(load("example:ghali-1974").edit({"analysis.method": "pci-1975"}))
    assert command("example:ghali-1974", "--method", "pci-1975", status=2) is None
    assert "PCI 1975 does not apply" in capsys.readouterr().err
    app = opened("files", load("example:ghali-1974"), method="pci-1975")
    assert "does not apply" in app.warning[0].value
    assert [button.proto.label for button in app.get("download_button")] == ["Save project file"]


def test_a_section_and_day_in_view_are_named_and_leave_the_headlines_alone():
    def figures(found):
        return re.search("Jacking stress.*?, at midspan", found["Summary"])[0]

    asked = report(GIRDER, day=365.0, x=30.0)
    assert figures(asked) == figures(report(GIRDER))
    assert "also given at x = 30 ft, on day 365" in asked["Summary"]
    then = analyse(GIRDER, days=[365], x=30)
    losses = asked["Losses, by Time-step (Ghali)"].partition("As asked")[2]
    assert f"Tendon stress {then.value('tendon_stress', 365):.2f}" in losses
    stresses = asked["Concrete stresses, by Time-step (Ghali)"].partition("As asked")[2]
    assert f"Bottom of girder {then.value('stress_bottom', 365):.2f}" in stresses
    assert "no value of its own for day 365" in report(GIRDER, method=REFINED, day=365.0)["Summary"]
    assert "at x = 30 ft, on day 365" in opened("files", GIRDER, day="365", x="30").info[0].value


def test_a_cracked_beam_has_its_figures_its_scope_and_an_open_calculation_for_each_family():
    options = {"aci_class": "C", "live_load": 1.15, "deflection_ratio": 360.0}
    project = load("example:double-tee").edit({f"checks.{k}": v for k, v in options.items()})
    found, verdict = report(project, day=365.0), check(project)
    assert all(
        said in found[f"Checks to {verdict.code}"] for said in (verdict.scope, verdict.unconfirmed)
    )
    figures = {figure.quantity: figure.value for figure in verdict.figures}
    usual, _, asked = found["Cracking and strength"].partition("As asked")
    assert f"Cracking moment (kip-ft) {figures['cracking_moment']:.0f}" in usual
    assert "Cracked" in usual and "Moment against curvature" in usual
    assert "on day 365" in asked and "Cracking moment" in asked
    assert "In all 517.50" in found["Live load at midspan"]  # wL²/8
    opened_ones = [c.title for c in of_checks(verdict, project) if c.is_open]
    families = {c.kind.family for c in verdict.ranked if not c.kind.routine}
    assert len(opened_ones) == len(families) >= 5
    assert not any("Minimum reinforcement" in title for title in opened_ones)


def test_a_gradient_has_its_part_and_is_not_said_to_be_left_out():
    found = report(GIRDER.edit({"checks.gradient": {"kind": "aashto", "zone": 2}}))
    assert "Heating" in found["Temperature gradient at midspan"]
    assert "Temperature is left out" not in found["Method and assumptions"]


def test_void_results_mark_every_page_and_cannot_be_signed(beam):
    marks = ("<title>VOID", 'content: "VOID RESULTS"', 'class="watermark"', "not to be signed")
    void = build_report(beam.edit({"tendons.bottom.stress": 0.75}), View(), "/")
    sound = build_report(GIRDER, View(), "/")
    assert all(mark in void and mark not in sound for mark in marks)


def test_changes_since_a_baseline():
    drier = GIRDER.edit({"environment.humidity": 50.0})
    found = report(drier, alternatives=against(GIRDER.in_units("si"), drier))
    assert "Relative humidity (%) 70 50 Verdict" in found["Alternatives"]


def test_the_first_method_leads_and_the_others_are_compared(command):
    found = sections(command("example:bulb-tee", "--method", REFINED, "--method", "huang"))
    compared = found["Comparison of methods at midspan"]
    assert "Method LRFD refined" in found["Summary"]
    assert "Huang direct" in compared and "AEMM" not in compared
    every = sections(command("example:ghali-1974", "--compare"))
    assert "Textbook sum Do not apply. Their formulas" in every["Comparison of methods at the root"]


def test_the_block_to_sign(command, capsys):
    assert command("example:bulb-tee", "--job", "9" * 101, status=2) is None
    assert "--job: shorten this to 100" in capsys.readouterr().err
    page = command("example:bulb-tee", "--prepared-by", "<b>P", "--checked-by", "C", "--job", "J-1")
    summary = sections(page)["Summary"]
    assert summary.startswith("Job J-1 · Prepared by <b>P · Checked by C")
    assert "Name Signature Date Prepared by <b>P Checked by C" in summary


def test_a_running_title_cannot_leave_its_string():
    text = '"; } </style>\\\n é'
    page = build_report(GIRDER.edit({"title": text, "job.reference": text}), View())
    for corner in ("left", "right"):
        coded = re.search(rf'@top-{corner} {{ content: "((?:\w|\\[0-9a-f]{{6}})*)"; }}', page)[1]
        read = re.sub(r"\\(.{6})", lambda code: chr(int(code[1], 16)), coded)
        assert read.removeprefix("Job").split() == text.split()


def test_the_job_is_typed_into_the_project():
    app = opened("files", GIRDER)
    control(app, "job.prepared_by").set_value("P. N.").run()
    control(app, "job.revision").set_value("2").run()
    assert session(app).project == GIRDER.edit({"job": {"prepared_by": "P. N.", "revision": "2"}})


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "case" not in name])
def test_each_figure_and_check_leads_to_its_calculation_and_back(name):
    project = load(f"example:{name}")
    page = build_report(project, View(methods=())).partition("<script>")[0]
    ids, targets = re.findall(r' id="([^"]+)"', page), set(re.findall(r'href="#([^"]+)"', page))
    assert len(ids) == len(set(ids)) and targets <= set(ids)
    ends = [each for each in ids if re.fullmatch(r"(figure|check)-\d+(-calculation)?", each)]
    count = len(headline_figures(Analysis(project).result)) + len(check(project).ranked)
    assert len(ends) == 2 * count and set(ends) <= targets
    assert ('<div class="verdict' in page) != project.checks.is_study


def test_it_shows_only_what_applies():
    found = report(GIRDER.edit({"environment.climate": "arid"}))
    assert not re.search("Lehigh|Huang|AS 3600|grout", " ".join(found.values()))
    assert "LRFD refined" in found["Comparison of methods at midspan"]
    assert "Lehigh concrete" in report(GIRDER, methods=("huang",))["Inputs"]
