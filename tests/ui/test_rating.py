"""Rating factors on the Checks page, in the report and from the command."""

import csv
import io

from pytest import approx

from prestress_core import Analysis, rate
from prestress_core.project import links
from prestress_core.project.sources import packaged
from prestress_ui.checks import rating
from prestress_ui.command.cli import main
from prestress_ui.report.build import build_report
from prestress_ui.session.view import View
from tests.core.test_rating import simple_span, times
from tests.ui.driving import control, opened

TEE = packaged("double-tee")
FLEXURE = "Flexure, positive moment"


def rated_at(factor):
    """The tee, under the live load that gives it this rating factor."""
    return times(TEE, rate(TEE).governing.factor / factor)


def said(app):
    return " ".join(text.value for text in app.markdown).replace("\\", "")


def command(capsys, project, *flags):
    status = main(["check", f"http://127.0.0.1/?p={links.to_token(project)}", *flags])
    return status, capsys.readouterr().out


def test_a_factor_is_rounded_down_and_a_failure_never_reads_as_one():
    for factor, text in ((1.257, "1.25"), (2, "2.00"), (0.9999, "0.99")):
        assert rating.headline(rate(rated_at(factor))).startswith(
            f"Rating factor {text}: {FLEXURE}"
        )


def test_it_says_where_there_is_no_ordinary_factor():
    assert "fails under permanent loads alone" in rating.headline(rate(simple_span(dead=80)))
    assert "over 10" in [row[3] for row in rating.table(rate(TEE)).rows]
    assert rating.provisos(rate(TEE)) == [rating.NO_STIRRUPS]
    unloaded = TEE.edit({"checks.live_load": 0.0})
    assert rating.NO_LIVE_LOAD in said(opened("stress_checks", unloaded, tab="rating"))


def test_the_tab_has_a_calculation_for_each():
    app = opened("stress_checks", rated_at(1.5), tab="rating")
    assert f"Rating factor 1.50: {FLEXURE}" in said(app)
    for label in control(app, "choice rating.calculation").options[1:]:
        control(app, "choice rating.calculation").select(label).run()
        assert not app.exception and "All rating factors" in [s.value for s in app.subheader]


def test_the_report_and_the_table_give_them_unless_they_take_too_long(capsys, monkeypatch):
    for words in ("Rating factor 1.50", "are left to the Rating tab"):
        assert words in build_report(rated_at(1.5), View())
        assert words in command(capsys, rated_at(1.5))[1]
        monkeypatch.setattr(Analysis, "rating_in_passing", None)
    assert "Rating factor 1.50" in command(capsys, rated_at(1.5), "--rating")[1]


def test_the_csv_gains_rows_only_when_asked(capsys):
    status, plain = command(capsys, rated_at(0.8), "--format", "csv")
    same, longer = command(capsys, rated_at(0.8), "--format", "csv", "--rating")
    assert status == same == 1 and longer.startswith(plain) and "rating" not in plain
    first = next(r for r in csv.DictReader(io.StringIO(longer)) if r["condition"] == "rating")
    assert (first["quantity"], first["item"]) == (
        "rating_factor",
        "strength.factored_moment.sagging",
    )
    assert float(first["value"]) == approx(0.8, 1e-4)
