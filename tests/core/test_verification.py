import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from prestress_core import analyse, load
from prestress_core.materials import lehigh
from prestress_core.project.gallery import EXAMPLES
from prestress_core.verification import (
    exact,
    friction_sheet,
    ghali_papers,
    ghali_trevino_paper,
    huang_paper,
    stumpp_thesis,
    verify,
    wbfl_girder,
)
from prestress_core.verification.figure import Bound, Figure, rounding
from prestress_ui.compare import charts
from prestress_ui.verification import HEADER, cells, to_markdown
from tests.core import hand_calculations as by_hand


@pytest.fixture(scope="module")
def figures():
    return verify()


@pytest.fixture(scope="module")
def known(figures):
    found = [figure for figure in figures if figure.status == "known difference"]
    assert found
    return found


def name(figure):
    return f"{figure.source}: {figure.what}"


def test_published_figures(figures):
    failing = (figure for figure in figures if figure.status == "FAILS")
    assert [f"{name(f)}: printed {f.printed}, ours {f.ours}" for f in failing] == []


def test_a_cause_is_shown_by_a_row_that_agrees_or_is_called_unknown(figures, known):
    for figure in known:
        assert figure.note, name(figure)
        if removed := figure.without_cause:
            assert removed in figures, name(figure)
            assert (removed.status, removed.printed) == ("agrees", figure.printed), name(figure)
            assert removed.tolerance <= figure.tolerance, name(figure)
        assert cells(figure)[-1].startswith("Cause shown" if removed else "Cause unknown.")


def test_a_bound_is_tight_enough_to_fail(known):
    for figure in known:
        value, margin, basis = figure.bound
        assert basis in cells(figure)[-1], name(figure)
        # Neither the figure nor its difference can change sign, or move by a tenth, inside it.
        assert margin <= 0.1 * min(abs(value), abs(value - float(figure.printed))), name(figure)
        assert margin <= (0.01 if figure.unit == "%" else 0.002 * abs(value)), name(figure)


def test_a_paper_is_allowed_only_its_rounding_unless_a_note_says_why(figures):
    for figure in figures:
        if re.search(r"19\d\d$", figure.source) and figure.tolerance > rounding(figure.printed):
            assert figure.note, name(figure)


def test_what_fails():
    near = Figure("", "", "", "1.0", 1.01, 0.05)
    far = replace(near, ours=2.0, bound=Bound(2.0, 0.01, ""))
    assert (near.status, far.status) == ("agrees", "known difference")
    assert replace(near, fitted=True).status == "possible explanation"
    for figure in (
        replace(far, bound=None),
        replace(far, ours=2.02),
        replace(far, ours=1.0),
        replace(far, ours=float("nan")),
        replace(far, without_cause=far),
        replace(far, without_cause=replace(near, fitted=True)),
    ):
        assert figure.status == "FAILS"


def test_table_2_has_one_tolerance_and_every_figure_a_bound(figures):
    rows = [figure for figure in figures if "Table 2" in figure.what]
    assert {(figure.tolerance, figure.bound.margin) for figure in rows} == {(0.35, 0.01)}


@pytest.mark.parametrize("concrete", lehigh.CONCRETES)
@pytest.mark.parametrize("constant", ["C1", "D2", "E2", "E4"])
def test_a_slip_in_a_lehigh_constant_fails(monkeypatch, concrete, constant):
    right = lehigh.CONCRETES[concrete]
    wrong = right._replace(**{constant: getattr(right, constant) + 0.001})
    monkeypatch.setitem(lehigh.CONCRETES, concrete, wrong)
    assert any(figure.status == "FAILS" for figure in stumpp_thesis.stumpp_1983())


def test_the_chart_and_the_table_show_the_same_figures(figures):
    rows = {
        ("huang", 142.3): "140 days: Loss",
        ("huang", 36502.3): "100 years, lower bound",
        ("pci-1975", 36502.3): "PCI final, as Compare methods draws it",
        ("aashto-standard", 36502.3): "AASHTO final, lower bound, as Compare methods draws it",
    }
    project = load("example:huang-1975")
    for method, day, _, printed in huang_paper.HUANG_POINTS:
        (figure,) = (figure for figure in figures if figure.what == rows[method, day])
        chart = charts.loss_comparison({method: analyse(project, method)}, "loss_excluding_loads")
        curve, rings = chart.data
        on_that_day = np.isclose(curve.x, day - 2.3)
        assert np.array(curve.y)[on_that_day][0] == approx(figure.ours)
        assert printed == float(figure.printed)
        assert printed in list(rings.y)


def test_the_csv_keeps_its_columns():
    assert ",".join(HEADER) == "Source,Figure,Unit,Printed,Ours,Difference,Allowed,Status,Note"


def test_bounds_on_huangs_two_codes():
    assert {
        "PCI final": approx(by_hand.pci_1975(4750), abs=0.005),
        "AASHTO final, lower bound": approx(by_hand.aashto_standard(4750), abs=0.005),
        "AASHTO final, upper bound": approx(by_hand.aashto_standard(4000), abs=0.005),
    } == huang_paper.CODES_BY_HAND


def test_bounds_on_the_cantilever():
    days = by_hand.FINE_DAYS
    assert by_hand.cantilever(0, days, False)[0] == approx(ghali_papers.LOSSES_BY_HAND, abs=0.01)
    tips = {"ghali": by_hand.tip(days, False), "ghali-as-printed": by_hand.tip(days, True)}
    assert tips == approx(ghali_papers.TIP_BY_HAND, abs=0.00005)


def test_the_papers_intervals_move_its_losses_but_not_its_deflection():
    coarse, fine = (
        by_hand.cantilever(0, days, True)[0] for days in (by_hand.PAPER_DAYS, by_hand.FINE_DAYS)
    )
    assert np.abs(coarse - fine).max() == approx(0.2, abs=0.05)
    assert coarse == approx([53.9, 47.8, 44.3], abs=0.15)
    assert by_hand.tip(by_hand.PAPER_DAYS, True) < 0.165 < by_hand.tip(by_hand.PAPER_DAYS, False)


def test_bounds_on_ghali_and_trevino():
    assert by_hand.layered_section() == approx(ghali_trevino_paper.LAYERS_BY_HAND, abs=0.005)
    reduction, stress = by_hand.iterated_closed_form()
    assert (round(reduction, 3), round(stress, 2)) == ghali_trevino_paper.ITERATED_BY_HAND


def test_the_ceb_fip_rule_by_hand():
    reduction, stress = by_hand.iterated_closed_form(ceb_fip=True)
    assert (f"{reduction:.3f}", f"{stress:.2f}") == ghali_trevino_paper.CEB_FIP_BY_HAND


def test_bound_on_girder_w():
    assert by_hand.girder_w() == approx(wbfl_girder.LT_BY_HAND, abs=0.0001)


def test_bounds_on_friction():
    assert by_hand.friction() == approx([row[-1] for row in friction_sheet.FIGURES], abs=0.001)


def test_whole_tables_are_covered(figures):
    assert sum("Table 2" in figure.what for figure in figures) == 66
    assert sum("Table A1" in figure.what for figure in figures) == 36


def test_the_docs_show_this_table(figures):
    page = Path(__file__).parents[2] / "docs" / "verification.md"
    assert page.read_text("utf-8") == to_markdown(figures)


def test_huang_just_before_the_deck():
    result = analyse(load("example:huang-1975"), "huang", days=[142.29])
    assert result.value("loss_excluding_loads", 142.29) == pytest.approx(46.0, abs=0.25)


def test_exact_solutions_converge_with_finer_steps(monkeypatch):
    def fine(project, **options):
        return analyse(project.edit({"analysis.steps_per_decade": 100}), **options)

    monkeypatch.setattr(exact, "analyse", fine)
    for figure in exact.exact_solutions():
        assert figure.ours == pytest.approx(float(figure.printed), rel=1e-5)


def test_each_paper_is_in_the_gallery():
    papers = {"huang-1975", "ghali-1974", "stumpp-1983", "kawakami-1996", "ghali-trevino-1985"}
    assert papers <= set(EXAMPLES)
