import csv
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from prestress_core import analyse, load
from prestress_core.methods.registry import METHODS
from prestress_core.project import links
from prestress_core.project.files import to_toml
from prestress_core.project.gallery import EXAMPLES
from prestress_core.studies.strand_design.search import with_size
from prestress_ui.command import cli
from prestress_ui.compare.tables import comparison_table
from prestress_ui.files.workbook import workbook

BEAM = "example:reference-beam"


@pytest.fixture
def run(capsys):
    def call(*words, status=0):
        assert cli.main(list(map(str, words))) == status
        return capsys.readouterr()

    return call


def rows(output):
    return list(csv.DictReader(io.StringIO(output.out)))


def test_csv_against_opensees(run):
    output = run("run", BEAM, "--method", "ghali", "--day", 60, "--day", 365, "--format", "csv")
    assert output.out.startswith("method,day,x,quantity,item,value,unit\n")
    found = {
        (r["day"], r["quantity"], r["item"]): (float(r["value"]), r["unit"], r["x"])
        for r in rows(output)
    }
    assert found["60", "tendon_stress", "all"] == (approx(174.811, abs=0.03), "ksi", "20")
    assert found["365", "deflection", ""] == (approx(0.5603, rel=1e-3), "in", "20")
    assert {day for day, _, _ in found} == {"60", "365"}


def test_check_exits_with_0_only_for_a_pass(run, beam):
    link = f"http://127.0.0.1/?p={links.to_token(beam)}"
    failing = run("check", link, "--format", "csv", status=1)
    assert failing.out.startswith("condition,day,x,quantity,item,value,limit,unit,verdict\n")
    top = next(r for r in rows(failing) if r["verdict"] == "fail")
    assert (top["condition"], top["day"], top["quantity"]) == ("transfer", "10", "stress_max")
    assert float(top["limit"]) == approx(0.0948 * (5 * 10 / (4 + 8.5)) ** 0.5)
    assert re.search(r"^FAIL +Tension at transfer", run("check", link, status=1).out, re.MULTILINE)
    assert "\nPass. Governing check" in run("check", "example:bulb-tee", "--x", 7).out
    unloaded = links.to_token(load("example:new-girder").edit({"checks": None}))
    partly = run("check", f"http://host/?p={unloaded}", "--format", "json", status=3)
    assert json.loads(partly.out)[-1]["verdict"].startswith("incomplete: Give a live load")
    assert partly.err.startswith("Incomplete") and "Give a live load" in partly.err
    assert "x:" in run("check", BEAM, "--x", 99, status=2).err
    assert "segments" in run("check", "example:ghali-1974", "--method", "pci-1975", status=2).err


def test_a_void_result_is_marked_wherever_it_is_written(run, beam, tmp_path):
    slipped = beam.edit({"tendons.bottom.stress": 0.75})
    (path := tmp_path / "slip.toml").write_text(to_toml(slipped))
    table = run("run", path, "--method", "eurocode-2")
    assert "\nVOID: The stress at the jack" in table.out
    assert "warning: eurocode-2: VOID: The stress at the jack" in table.err
    run("report", path, "-o", tmp_path / "report.html")
    summary = (tmp_path / "report.html").read_text("utf-8").partition("<h1")[2]
    assert summary.index("These results are void") < summary.index("Final tendon stress")
    assert next(iter(workbook(slipped, {"ghali": analyse(slipped)}))) == "VOID"


@pytest.mark.parametrize("name", ["a\\u001b[2Jb", "a\\rb", "a\\u202eb", "a\\u009bb"])
@pytest.mark.parametrize("command", ["run", "check"])
def test_control_codes_in_names_never_reach_the_terminal(capsys, beam, tmp_path, name, command):
    """Some are refused, in a message that names them; the others open."""
    text = to_toml(beam).replace("[parts.beam]", f'[parts."{name}"]')
    text = text.replace("Pretensioned rectangle", name)
    (path := tmp_path / "codes.toml").write_text(text)
    cli.main([command, str(path)])
    printed = "".join(capsys.readouterr())
    assert "a\\" in printed
    assert printed.replace("\n", "").isprintable()


def test_every_method_gives_all_three_losses(run):
    found = {
        (r["method"], r["quantity"]) for r in json.loads(run("run", BEAM, "--format", "json").out)
    }
    assert found >= {
        (m, q)
        for m in METHODS
        for q in ("tendon_stress", "loss", "loss_excluding_loads", "loss_by_source")
    }


def test_a_final_value_is_never_passed_off_as_another_days(run):
    output = run("run", BEAM, "--method", "aashto-standard", "--day", 100, "--format", "csv")
    assert {row["day"] for row in rows(output)} == {"10000"}
    assert "final value" in output.err


def test_methods_that_do_not_apply(run):
    assert re.search("pci-1975, .* do not apply: ", run("run", "example:ghali-1974").err)
    assert "segments" in run("run", "example:ghali-1974", "--method", "pci-1975", status=2).err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.toml"], "cannot open"),
        (["example:hung-1975"], "did you mean 'huang-1975'"),
        ([BEAM, "--method", "gali"], "did you mean 'ghali'"),
        ([BEAM, "--x", "50"], "0 to 40 ft"),
        ([BEAM, "--day", "1e6"], "end_day"),
        (["http://127.0.0.1:8501/?p=1.abc"], "cut off"),
    ],
)
def test_bad_input_exits_with_2(run, words, message):
    output = run("run", *words, status=2)
    assert message in output.err
    assert output.out == ""


def test_a_link_gives_the_same_numbers(run):
    link = run("link", BEAM).out.strip()
    assert run("run", link).out == run("run", BEAM).out


def test_import(run):
    sample = Path(__file__).parents[1] / "fixtures" / "tables" / "loads.csv"
    assert load(run("import", BEAM, "loads", sample).out.encode()).loads["plant"].at == 13


def test_verify(run):
    output = run("verify").out
    assert re.search(r"100 years, lower bound +ksi +61\.1 +63\.\d+ .*known difference", output)
    assert output.endswith(" 0 fail.\n")


@pytest.mark.parametrize("name", [name for name in EXAMPLES if "case" not in name])
def test_report(run, tmp_path, name):
    run("report", f"example:{name}", "-o", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "<math" in page and page.count("* plotly.js v") == 1
    assert ('id="sliders"' in page) == ('id="losses"' in page)
    assert load(tmp_path / "report.html") == load(f"example:{name}")


@pytest.mark.parametrize(("flags", "address"), [([], "127.0.0.1"), (["--network"], "0.0.0.0")])
def test_only_an_explicit_flag_opens_the_network(run, monkeypatch, flags, address):
    started = []
    monkeypatch.setattr(sys, "argv", [])
    monkeypatch.setattr("streamlit.web.cli.main", lambda **_: started.extend(sys.argv))
    run(*flags)
    assert {f"--server.address={address}", "--browser.gatherUsageStats=false"} <= set(started)


def test_a_comparison_lists_only_days_that_some_method_gives():
    project = load("example:bulb-tee")
    final_only = {"aashto-standard": analyse(project, "aashto-standard")}
    table = comparison_table(final_only, analyse(project), "loss")
    assert [row[0] for row in table.rows] == ["27,375, final"]


def test_help_does_not_import_the_core():
    code = (
        "import atexit, sys; from prestress_ui.command.cli import main;"
        "atexit.register(lambda: print('core imported:', 'prestress_core' in sys.modules));"
        "main(['--help'])"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert "compute a project" in done.stdout
    assert done.stdout.endswith("core imported: False\n")


def test_a_commands_help_lists_its_flags_and_the_methods(capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["run", "--help"])
    said = capsys.readouterr().out
    assert "--day" in said
    assert "ghali" in said


def test_design_prints_a_project_that_passes(run, tmp_path):
    output = run("design", "example:bulb-tee")
    assert "What governs" in output.err and "PGSuper" in output.err
    (path := tmp_path / "designed.toml").write_text(output.out)
    run("check", path)


def test_design_says_what_stops_it(run, tmp_path):
    (path := tmp_path / "small.toml").write_text(
        to_toml(with_size(load("example:bulb-tee"), "AASHTO II"))
    )
    output = run("design", path, status=1)
    assert not output.out and "No pattern passes" in output.err and "AASHTO VI" in output.err
    assert "one simple span" in run("design", "example:made-continuous", status=2).err
