"""A part's place among the others, and the command."""

import subprocess
import sys

import pytest
from pytest import approx

from prestress_core import load
from prestress_core.project.layout import Layout
from prestress_ui.command import cli
from prestress_ui.importing.account import UnsettledError
from tests.drafting import PLAIN, Sheet, answered, beam, imported

GIRDER = load("example:bulb-tee").in_units("si")
TOP = 72 * 25.4


def bounds(result, part):
    layout = Layout.of(load(result.draft).in_core_units())
    return [25.4 * side for side in layout.geometries[layout.names.index(part)].polygon.bounds]


@pytest.mark.parametrize("corner", [(-1350, TOP), (0, TOP), (0, 0), (-1350, 0), (9e5, -4e5)])
@pytest.mark.parametrize("project", [GIRDER, "example:bulb-tee"], ids=["si", "us"])
def test_a_deck_goes_on_its_girder(project, corner):
    result = imported(Sheet().box(*corner, 2700, 200), project, "deck")
    assert bounds(result, "deck") == approx([-1350, TOP, 1350, TOP + 200], abs=0.01)


def test_a_deck_drawn_to_one_side_is_a_question():
    sheet = Sheet().box(-1000, TOP, 2700, 200)
    with pytest.raises(UnsettledError, match="--place drawn or --place replace"):
        imported(sheet, GIRDER, "deck")
    assert bounds(imported(sheet, GIRDER, "deck", place="drawn"), "deck")[0] == approx(-1000)


def composite(base=0):
    deck = [[-900, base + 900], [900, base + 900], [900, base + 1100], [-900, base + 1100]]
    return load(PLAIN).edit(
        {
            "parts.beam.shape.base": base,
            "parts.deck": {"concrete": "c", "active_day": 30, "outline": deck},
            "steels": {"s": {"strength": 500.0, "modulus": 2e5, "kind": "bar"}},
            "bars": {
                name: {"steel": "s", "area": 500.0, "y": base + y}
                for name, y in (("low", 50), ("high", 1000))
            },
        }
    )


def test_a_deck_keeps_its_place_against_the_girder_drawn_with_it():
    sheet = (
        Sheet().box(5000, 300, 400, 900, layer="Girder").box(4500, 1200, 2000, 150, layer="Deck")
    )
    result = answered(sheet, "2=outline", composite(), "deck")
    assert bounds(result, "deck") == approx([-700, 900, 1300, 1050])


@pytest.mark.parametrize("depth", [700, 900, 1300])
@pytest.mark.parametrize("base", [0, -450])
def test_a_new_girder_keeps_its_soffit_and_carries_its_deck(base, depth):
    result = imported(Sheet().box(70, 5000, 500, depth), composite(base))
    assert bounds(result, "beam") == approx([-250, base, 250, base + depth])
    assert bounds(result, "deck")[1] == approx(base + depth)
    assert [bar["y"] - base for bar in result.draft["bars"].values()] == approx([50, depth + 100])
    assert ("'deck' rests on it" in " ".join(result.account.notes)) == (depth != 900)


def test_strands_and_a_deck_shape_stay_with_a_new_girder():
    result = imported(Sheet().box(0, 0, 600, 2000), GIRDER)
    assert bounds(result, "deck")[1] == approx(2000)
    assert load(result.draft).tendons == GIRDER.tendons


def test_a_part_may_not_come_to_float_unasked():
    sheet = Sheet().poly(
        [(0, 0), (99, 0), (99, 99), (1901, 99), (1901, 0), (2000, 0), (2000, 300), (0, 300)]
    )
    with pytest.raises(UnsettledError, match="would not fit"):
        imported(sheet, composite(), "deck")


@pytest.fixture
def command(tmp_path, capsys):
    def call(sheet, *flags, table="outline", status=0):
        (path := tmp_path / "section.dxf").write_bytes(sheet.saved())
        assert cli.main(["import", "example:reference-beam", table, str(path), *flags]) == status
        return capsys.readouterr()

    return call


def test_the_command_asks_then_accounts(command):
    sheet = Sheet(0).box(0, 0, 12, 24).box(2, 2, 8, 20, layer="\x1b[31m").text(0, 30)
    assert "--drawing-unit in" in command(sheet, status=2).err
    asked = command(sheet, "--drawing-unit", "in", status=2)
    assert (asked.out, "--role 2=void or --role 2=neither" in asked.err) == ("", True)
    done = command(sheet, "--drawing-unit", "in", "--role", "2=void", "--role", "2=neither")
    assert load(done.out.encode()).parts["beam"].outline == ((-6, 0), (6, 0), (6, 24), (-6, 24))
    for words in ("shape 1: outline", "Left out shape 2", "1 × TEXT", "288 in²", "13,824 in⁴"):
        assert words in done.err
    assert "\x1b" not in asked.err + done.err


def test_the_command_refuses(command):
    assert "only an outline" in command(beam(), table="loads", status=2).err
    assert "not in the project" in command(beam(), "--item", "deck", status=2).err
    shallow = command(Sheet().box(0, 0, 400, 80), status=2)
    assert (shallow.out, "outside the concrete" in shallow.err) == ("", True)


def test_the_reader_loads_only_when_needed():
    code = "import sys, prestress_ui.command.commands; sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
