"""Which shapes are the outline and its voids, when to ask, and the account of the rest."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import InputError
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.drawings.reading import account_for, interpret, survey
from prestress_ui.importing.drawings.roles import ASKED
from tests.drafting import Sheet, answered, area, beam, corners, imported, offered

SOLID, CORE = 360_000, math.pi * 100**2
BEAM, TIE = corners(0, 0, 400, 900), corners(40, 40, 320, 820)
SPLIT = [(0, 0), (200, 0), (400, 0), (400, 900), (200, 900), (0, 900)]
BARS = [(56, 56), (344, 56), (344, 844), (56, 844)]
HOOKED = [(110, 810), (60, 860), (360, 860), (360, 40), (40, 40), (40, 840), (90, 790)]
LAPPED = [(100, 820), (40, 860), (360, 860), (360, 40), (40, 40), (40, 860), (80, 800)]
BAND = [(40, 860), (40, 40), (360, 40), (360, 860), (350, 860), (350, 50), (50, 50), (50, 860)]
TEE = [(150, 0), (450, 0), (450, 700), (600, 700), (600, 900), (0, 900), (0, 700), (150, 700)]


def overshot(x, y, width, depth, by=30):
    sheet = Sheet()
    for level in (y, y + depth):
        sheet.lines((x - by, level), (x + width + by, level))
    for side in (x, x + width):
        sheet.lines((side, y - by), (side, y + depth + by))
    return sheet


def dimensioned(sheet):
    """Exploded: two extension lines that touch the corners, and a line between them."""
    sheet.lines((0, 0), (0, -120)).lines((400, 0), (400, -120))
    return sheet.lines((0, -100), (400, -100)).text(200, -90)


def annotated():
    sheet = beam().add("leader", [(200, 400), (600, 600)]).add("mtext", "400 x 900")
    sheet.space.add_linear_dim((0, -100), (0, 0), (400, 0), dimstyle="Standard").render()
    sheet.space.add_hatch().paths.add_polyline_path(BEAM)
    return sheet


def titled(sheet):
    return sheet.box(-1000, -700, 3000, 2200).text(1500, -600)


RIGHT = {
    "stirrup on its layer": lambda: (beam(layer="CONCRETE").poly(TIE, layer="STIRRUPS"), SOLID),
    "stirrup in German": lambda: (beam().loop(TIE, layer="S_Bügel"), SOLID),
    "stirrup round bars": lambda: (beam().poly(TIE).circles(20, *BARS), SOLID),
    "double-line stirrup": lambda: (beam().poly(TIE).box(50, 50, 300, 800), SOLID),
    "hooked stirrup": lambda: (beam().poly(HOOKED, close=False), SOLID),
    "lapped stirrup": lambda: (beam().poly(LAPPED, close=False), SOLID),
    "stirrup of lines": lambda: (beam().lines(*LAPPED), SOLID),
    "stirrup as a band": lambda: (beam().poly(BAND), SOLID),
    "open stirrup": lambda: (beam().poly(BAND[:4], close=False), SOLID),
    "void within a stirrup": lambda: (
        beam().poly(TIE).circles(20, *BARS).circles(200, (200, 450)),
        SOLID - CORE,
    ),
    "duct on its layer": lambda: (beam().circles(90, (200, 150), layer="PT-DUCT"), SOLID),
    "duct round strands": lambda: (
        beam().circles(90, (200, 150)).circles(15, (190, 150), (210, 150)),
        SOLID,
    ),
    "small named void": lambda: (
        beam().circles(40, (200, 450), layer="Voids"),
        SOLID - math.pi * 400,
    ),
    "centre line": lambda: (Sheet().loop(SPLIT).lines((200, 0), (200, 900), layer="CENTRE"), SOLID),
    "centre line on the layer": lambda: (Sheet().loop(SPLIT).lines((200, 0), (200, 900)), SOLID),
    "centre lines through a void": lambda: (
        Sheet()
        .loop(BEAM)
        .loop(corners(100, 200, 200, 500))
        .lines((200, -50), (200, 950))
        .lines((0, 450), (400, 450)),
        260_000,
    ),
    "centre line joined to a void": lambda: (
        Sheet()
        .loop(SPLIT)
        .loop([(100, 200), (200, 200), (300, 200), (300, 700), (200, 700), (100, 700)])
        .lines((200, 0), (200, 200), (200, 700), (200, 900)),
        260_000,
    ),
    "void with a cross": lambda: (
        beam()
        .loop(corners(100, 200, 200, 400))
        .lines((100, 200), (300, 600))
        .lines((100, 600), (300, 200)),
        280_000,
    ),
    "extension lines": lambda: (
        Sheet()
        .loop(corners(0, 0, 300, 600))
        .lines((300, 0), (400, 0))
        .lines((0, 600), (-100, 600))
        .box(20, 20, 260, 560),
        34_400,
    ),
    "exploded dimension": lambda: (dimensioned(Sheet().loop(BEAM)), SOLID),
    "exploded hatching": lambda: (
        beam().lines((0, 0), (400, 400)).lines((0, 200), (400, 600)),
        SOLID,
    ),
    "annotations": lambda: (annotated(), SOLID),
    "duplicates": lambda: (
        beam().loop(BEAM).loop(BEAM).lines((0, 0), (100, 0)).circles(200, *[(200, 450)] * 2),
        SOLID - CORE,
    ),
    "overshot corners": lambda: (overshot(0, 0, 400, 900).circles(200, (200, 450)), SOLID - CORE),
    "T-junction with a gap": lambda: (
        Sheet().lines((-99, 0), (499, 0)).lines((0, 0.2), (0, 900), (400, 900), (400, 0)),
        SOLID,
    ),
    "sides on two layers": lambda: (
        Sheet().lines(*BEAM[:3], layer="A").lines(*BEAM[2:], BEAM[0], layer="B"),
        SOLID,
    ),
    "void reached by a slit": lambda: (
        Sheet().poly([*BEAM, (0, 0), (100, 200), (100, 600), (300, 600), (300, 200), (100, 200)]),
        280_000,
    ),
    "named border": lambda: (beam().box(-100, -100, 600, 1100, layer="Border"), SOLID),
    "title block": lambda: (titled(beam()).box(1200, -700, 800, 300), SOLID),
    "title block of lines": lambda: (
        titled(beam()).lines((1200, -700), (1200, -400), (2000, -400)),
        SOLID,
    ),
    "title strip": lambda: (titled(beam()).lines((-1000, -400), (2000, -400)), SOLID),
    "double border": lambda: (
        titled(beam()).box(1200, -700, 800, 300).box(-1050, -750, 3100, 2300),
        SOLID,
    ),
    "border round named concrete": lambda: (titled(beam(layer="Concrete")), SOLID),
    "everything on one odd layer": lambda: (
        beam(layer="REBAR").circles(200, (200, 450), layer="REBAR"),
        SOLID - CORE,
    ),
    "thick-walled pier": lambda: (Sheet().box(0, 0, 1000, 1000).box(250, 250, 500, 500), 750_000),
    "box with a labelled void": lambda: (
        Sheet().box(0, 0, 1200, 900).box(130, 140, 940, 620).text(600, 450),
        1200 * 900 - 940 * 620,
    ),
}
# The right answers, for those that are asked about. The others import unasked.
ANSWERS = {
    "stirrup in German": "2=neither",
    "stirrup round bars": "2=neither",
    "double-line stirrup": "2=neither;3=neither",
    "hooked stirrup": "2=neither",
    "lapped stirrup": "2=neither",
    "stirrup of lines": "2=neither",
    "stirrup as a band": "2=neither",
    "open stirrup": "2=neither",
    "void within a stirrup": "2=neither;3=void",
    "duct round strands": "2=neither",
    "centre line": "1=outline",
    "centre line on the layer": "1=outline",
    "centre lines through a void": "1=outline",
    "centre line joined to a void": "1=outline;4-5=void",
    "void with a cross": "2=void",
    "extension lines": "2=void",
    "exploded dimension": "1=outline",
    "exploded hatching": "1=outline",
    "overshot corners": "1=outline",
    "T-junction with a gap": "1=outline",
    "named border": "2=outline",
    "title block": "2=outline",
    "title block of lines": "3=outline",
    "title strip": "4=outline",
    "double border": "3=outline",
    "border round named concrete": "2=outline",
    "thick-walled pier": "2=void",
}


@pytest.mark.parametrize("name", RIGHT)
def test_a_drawing_is_read_rightly_or_one_round_of_answers_settles_it(name):
    sheet, expected = RIGHT[name]()
    assert answered(sheet, ANSWERS.get(name, "")).section.gross.area == approx(expected, rel=2e-4)


# The sheet, and the area that each answer on offer gives.
DOUBTFUL = {
    "stirrup or void": lambda: (beam().poly(TIE), {"2=void": 97_600, "2=neither": SOLID}),
    "duct or void": lambda: (
        beam().circles(80, (200, 150)),
        {"2=void": SOLID - math.pi * 1600, "2=neither": SOLID},
    ),
    "void with a gap": lambda: (
        beam().lines((110, 200), (300, 200), (300, 600), (100, 600), (100, 200)),
        {"2=void": 280_000, "2=neither": SOLID},
    ),
    "two sections": lambda: (
        beam().box(1000, 0, 300, 600),
        {"1=outline": SOLID, "2=outline": 180_000},
    ),
    "bare border": lambda: (
        Sheet().poly(TEE).box(-300, -300, 1300, 1500),
        {"2=void": 1_950_000 - 330_000, "2=outline": 330_000},
    ),
    "border with text": lambda: (titled(beam()), {"2=outline": SOLID}),
    "labelled topping on a box": lambda: (
        Sheet()
        .box(0, 0, 1200, 1000)
        .box(130, 140, 940, 520)
        .lines((0, 800), (1200, 800))
        .text(600, 900),
        {"1=outline": 1_200_000 - 940 * 520},
    ),
    "island": lambda: (
        Sheet().box(0, 0, 900, 900).box(150, 150, 600, 600).box(350, 350, 200, 200),
        {"2=outline": 320_000, "2=void": 450_000},
    ),
    "girder up to its deck": lambda: (
        Sheet().box(-800, 900, 2000, 200).lines((0, 900), (0, 0), (400, 0), (400, 900)),
        {"1=outline": 400_000, "2=outline": SOLID, "1-2=outline": 760_000},
    ),
    "joint across": lambda: (
        Sheet().poly(TEE).lines((150, 700), (450, 700)),
        {"1=outline": 330_000, "2=outline": 210_000, "3=outline": 120_000},
    ),
    "broken outline": lambda: (
        Sheet().lines((0, 0), (400, 0), (400, 900), (0, 900), (0, 60)).circles(200, (200, 450)),
        {"1=outline": SOLID - CORE},
    ),
    "outline broken twice": lambda: (
        Sheet()
        .lines((9, 0), (400, 0), (400, 900))
        .lines((391, 900), (0, 900), (0, 0))
        .circles(200, (200, 450)),
        {"1=outline": SOLID - CORE},
    ),
    "dashed outline": lambda: (
        beam(linetype="DASHED").circles(200, (200, 450)),
        {"1=outline": SOLID - CORE},
    ),
}


@pytest.mark.parametrize("name", DOUBTFUL)
def test_two_plausible_readings_are_a_question(name):
    sheet, answers = DOUBTFUL[name]()
    assert set(answers) <= offered(sheet)
    for answer, expected in answers.items():
        assert area(sheet, role=answer) == approx(expected, rel=2e-4)


def test_like_shapes_share_a_question():
    sheet = beam().poly(TIE).circles(32, *[(100 * i, 100) for i in (1, 2, 3)])
    assert offered(sheet) == {"2=void", "2=neither", "2=outline", "3-5=void", "3-5=neither"}


def test_a_name_does_not_rule_out_an_outline():
    sheet = beam(layer="REINFORCED").box(1000, 0, 300, 600)
    assert answered(sheet, "1=outline").section.gross.area == approx(SOLID)


def test_a_layer_takes_a_role_and_the_last_word_wins():
    sheet = beam().circles(50, (100, 450), (200, 450), (300, 450), layer="PT")
    assert area(sheet, role="layer:pt=void;3=neither") == approx(SOLID - 1250 * math.pi, rel=2e-4)


@pytest.mark.parametrize(
    ("role", "message"),
    [
        ("9=void", "from 1 to 2"),
        ("2", "must end in"),
        ("layer:x=void", "no closed shape is on layer"),
        ("1-2=neither", "no shape is left"),
        ("1=outline;2=void", "outside the outline"),
        ("1-2=outline", "2 pieces"),
    ],
)
def test_impossible_roles_are_refused(role, message):
    with pytest.raises(InputError, match=message):
        imported(beam().box(1000, 0, 300, 600), role=role)


# What each draws on a 400 x 900 beam, how many entities that is, and the area that it takes away.
CLUTTER = [
    (lambda s: s.circles(200, (200, 600)), 1, CORE),
    (lambda s: s.loop(corners(110, 200, 180, 200)), 4, 36_000),
    (lambda s: s.circles(20, *BARS), 4, 0),
    (lambda s: s.poly(TIE, layer="Links"), 1, 0),
    (lambda s: s.lines((200, -50), (200, 950)), 1, 0),
    (lambda s: s.lines((400, 900), (500, 900)), 1, 0),
    (lambda s: s.box(150, 740, 100, 80, linetype="DASHED"), 1, 0),
    (lambda s: s.box(100, 90, 200, 90, invisible=1), 1, 0),
    (lambda s: s.poly(BEAM, layer="Hatch"), 1, 0),
    (lambda s: s.text(500, 500).add("point", (1, 1)), 2, 0),
    (dimensioned, 4, 0),
]


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(CLUTTER), unique=True),
    st.booleans(),
    st.tuples(st.floats(-1e7, 1e7), st.floats(-1e7, 1e7)),
    st.sampled_from([(4, 1), (6, 1e-3), (1, 1 / 25.4)]),
    st.sampled_from([1, -1]),
)
def test_clutter_changes_nothing_and_is_accounted_for(clutter, of_lines, origin, unit, hand):
    sheet = Sheet(unit[0])
    block = sheet.block("A")
    block.loop(BEAM) if of_lines else block.poly(BEAM)
    for draw, _, _ in clutter:
        draw(block)
    sheet.insert("A", origin, xscale=hand * unit[1], yscale=unit[1])
    reading = interpret(survey(sheet.saved()), "si", {})
    voids = [approx(void * unit[1] ** 2, rel=2e-4) for _, _, void in clutter if void]
    answers = [
        f"{shape.number}={'void' if shape.polygon.area in voids else 'neither'}"
        for shape in reading.shapes(ASKED)
    ]
    if any("1=outline" in question.choices for question in reading.questions):
        answers.append("1=outline")
    expected = SOLID - sum(void for _, _, void in clutter)
    assert area(sheet, role=";".join(answers)) == approx(expected, rel=2e-4)
    assert_accounted(sheet, (4 if of_lines else 1) + sum(count for _, count, _ in clutter))


def assert_accounted(sheet, entities):
    drawing = survey(sheet.saved())
    verdicts = interpret(drawing, "si", {}).verdicts
    account = account_for(drawing, verdicts)
    notes = " ".join(account.notes)
    in_shapes = {stroke for shape in drawing.shapes for stroke in shape.strokes}
    assert len(in_shapes) + sum(map(int, re.findall(r"(\d+) ×", notes))) == entities
    assert list(verdicts) == drawing.shapes
    assert account.used.isdisjoint(account.left_out)
    spans = re.findall(r"(\d+)(?:-(\d+))?", " ".join(re.findall(r"shapes? ([\d,-]+)", notes)))
    numbers = [n for first, last in spans for n in range(int(first), int(last or first) + 1)]
    assert sorted(numbers) == [shape.number for shape in drawing.shapes]


POINT = st.tuples(*[st.integers(0, 9).map(lambda i: i * 100)] * 2)
SCRIBBLE = st.tuples(
    st.sampled_from(["lines", "polyline", "closed", "circle"]),
    st.lists(POINT, min_size=2, max_size=6),
    st.sampled_from(["0", "0", "A", "REBAR", "VOID"]),
)


@settings(max_examples=80)
@given(st.lists(SCRIBBLE, max_size=8))
def test_any_scribble_is_accounted_for_then_read_or_asked_about(scribbles):
    sheet = beam()
    for kind, points, layer in scribbles:
        if kind == "lines":
            sheet.lines(*points, layer=layer)
        elif kind == "circle":
            sheet.circles(points[1][0] + 20, points[0], layer=layer)
        else:
            sheet.poly(points, kind == "closed", layer=layer)
    assert_accounted(sheet, len(sheet.space))
    roles = []
    for _ in range(3):
        try:
            result = imported(sheet, role=";".join(roles), drawing_unit="mm")
        except UnsettledError as error:
            roles += [next(iter(question.choices)) for question in error.questions]
        except InputError:
            return
        else:
            assert result.section.polygon.is_valid
            return
    pytest.fail("the questions never end")
