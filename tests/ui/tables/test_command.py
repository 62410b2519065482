import shlex

import pytest

from prestress_core import load
from prestress_ui.command import cli


@pytest.fixture
def run(tmp_path, capsys):
    def call(table, text, *flags, status=0):
        (path := tmp_path / "table.csv").write_text(text, "utf-8")
        assert cli.main(["import", "example:reference-beam", table, str(path), *flags]) == status
        return capsys.readouterr()

    return call


def test_the_account_and_the_totals_go_to_standard_error(run):
    table = "Row,Strands,Area,Stress,y,Colour\n\x1b[31mA,10,0.153,200,2,red\n"
    assert "--column Colour=" in run("tendons", table, status=2).err
    output = run("tendons", table, "--column", "Colour=ignore")
    assert load(output.out.encode()).tendons["A"].area == 1.53
    for words in ("column 'Colour'", "one strand's area", "Strands: 10", "306 kip", r"\x1b[31mA"):
        assert words in output.err
    assert "\x1b" not in output.err + output.out


def test_a_question_names_flags_that_can_be_pasted(run):
    table = "Strands,Area (in2),Stress,y\n2,0.9,200,4\n"
    asked = run("tendons", table, status=2)
    assert asked.out == ""
    options = asked.err.splitlines()[0].partition("Say which with ")[2].split(" or ")[:2]
    outputs = [run("tendons", table, *shlex.split(option)).out for option in options]
    assert [load(out.encode()).tendons["tendon"].area for out in outputs] == [1.8, 0.9]


def test_dates_and_deflections_ask(run):
    table = "Date,Deflection\n2024-03-01,-0.6\n"
    assert "--day-zero" in run("measurements", table, status=2).err
    assert "--positive" in run("measurements", table, "--day-zero", "2024-02-20", status=2).err
    output = run("measurements", table, "--day-zero", "2024-02-20", "--positive", "down")
    assert [(r.day, r.value) for r in load(output.out.encode()).measurements] == [(10, 0.6)]


def test_an_invalid_project_names_the_line(run):
    output = run("tendons", "name,area,stress,y\na,1,200,4\nb,1,200,70\n", status=2)
    assert "line 3, tendons.b.profile: it is outside the concrete" in output.err
    assert output.out == ""


@pytest.mark.parametrize(
    "flag",
    ["--column=y", "--column=z=y", "--column=y=hight", "--line=9=use", "--fill=q=1", "--sheet=A"],
)
def test_a_flag_that_fits_nothing_is_refused(run, flag):
    output = run("tendons", "area,stress,y\n1,200,4\n", flag, status=2)
    assert flag.partition("=")[0] in output.err
