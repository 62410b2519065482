"""Entities, blocks and curves, against closed forms; and the limits."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import InputError, load
from prestress_ui.importing.account import UnsettledError
from prestress_ui.session.view import LONG_LINK, View, share_link
from tests.drafting import Sheet, answered, area, beam, corners, imported

PI, CLOSE = math.pi, 5e-4
MIRROR = {"extrusion": (0, 0, -1)}


def round_topped(units=4, gap=0.0):
    """A 400 x 600 mm beam with a round top, of lines and an arc; a round void; and a slot."""
    sheet = Sheet(units).lines((1000, 900), (1000, 500))
    sheet.lines((1000 + gap, 500), (1400, 500), (1400, 900)).add("arc", (1200, 900), 200, 0, 180)
    sheet.circles(100, (1200, 950)).text(0, 0).lines((0, 0), (50, 0))
    return sheet.poly([(1150, 700, 0), (1250, 700, 1), (1250, 760, 0), (1150, 760, 1)])


ROUND_TOPPED = 400 * 400 + PI * (200**2 / 2 - 50**2 - 30**2) - 100 * 60
SMALL_VOIDS = "2=void;3=void"


@pytest.mark.parametrize("binary", [False, True])
def test_arcs_and_voids_in_a_project_of_other_units(binary):
    result = answered(round_topped().saved(binary), SMALL_VOIDS, "example:reference-beam")
    section = result.section
    assert (section.gross.area, section.top, section.bottom) == approx(
        (ROUND_TOPPED / 25.4**2, 600 / 25.4, 0), rel=2e-4
    )
    notes = " ".join(result.account.notes)
    assert all(words in notes for words in ("shapes 2-3 as voids", "1 × TEXT", "1 × LINE"))


@pytest.mark.parametrize(
    ("units", "message"), [(0, "does not state"), (6, "right unit"), (1, "right unit")]
)
def test_an_unclear_unit_is_asked_for(units, message):
    with pytest.raises(UnsettledError, match=f"{message}.*--drawing-unit mm"):
        imported(round_topped(units))
    section = answered(round_topped(units), SMALL_VOIDS, drawing_unit="mm").section
    assert section.gross.area == approx(ROUND_TOPPED, rel=CLOSE)


def test_inches_in_a_metric_template_and_a_file_with_no_header():
    with pytest.raises(UnsettledError, match="--drawing-unit in"):
        imported(Sheet().box(0, 0, 42, 72))
    bare = b"0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n0\n20\n0\n40\n1\n0\nENDSEC\n0\nEOF\n"
    with pytest.raises(UnsettledError, match="does not state"):
        imported(bare)
    with pytest.raises(InputError, match="choose the right unit"):
        imported(bare, drawing_unit="mm")
    assert area(Sheet(6).box(0, 0, 0.4, 0.9).circles(0.02, (0.1, 0.1))) == approx(360_000)


def test_a_slight_gap_is_closed_and_a_wide_one_is_asked_about():
    result = answered(round_topped(gap=0.3), SMALL_VOIDS)
    assert result.section.gross.area == approx(ROUND_TOPPED, rel=CLOSE)
    assert "Closed gaps of up to 0.3 mm in shape 1." in result.account.notes
    with pytest.raises(UnsettledError, match="not closed"):
        imported(round_topped(gap=5.0))


def spline(points, degree, knots=None, weights=None):
    sheet = Sheet()
    if weights:
        return sheet.add("rational_spline", points, weights, degree, knots)
    return sheet.add("open_spline", points, degree, knots)


BOX = corners(0, 0, 300, 600)
THIRDS = [(0, 0), (100, 0), (200, 0), (300, 0), (300, 200), (300, 400), (300, 600)]
THIRDS += [(200, 600), (100, 600), (0, 600), (0, 400), (0, 200), (0, 0)]
SQUARE = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
RECTANGLE = (180_000, 300 * 600**3 / 12, 600)
DISC = (PI * 300**2, PI * 300**4 / 4, 600)


def around(count, radius=300):
    turns = (2 * PI * i / count for i in range(count))
    return [(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]


def closed_fit_spline():
    sheet = Sheet()
    sheet.space.add_spline(around(24)).closed = True
    return sheet


# The sheet; then area, inertia and depth.
CURVES = {
    "straight spline": lambda: (spline([*BOX, BOX[0]], 1), RECTANGLE),
    "straight cubic spline": lambda: (
        spline(THIRDS, 3, [0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 4]),
        RECTANGLE,
    ),
    "rational spline": lambda: (
        spline(
            [(300 * x, 300 * y) for x, y in SQUARE],
            2,
            [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
            [1, 0.5**0.5] * 4 + [1],
        ),
        DISC,
    ),
    "closed fit spline": lambda: (closed_fit_spline(), DISC),
    "parabola": lambda: (
        spline([(0, 0), (300, 800), (600, 0)], 2).lines((0, 0), (600, 0)),
        (2 / 3 * 600 * 400, 8 / 175 * 600 * 400**3, 400),
    ),
    "3D polyline": lambda: (
        Sheet().add("polyline3d", [(x, y, 70) for x, y in BOX], close=True),
        RECTANGLE,
    ),
    "old polyline": lambda: (
        Sheet().add("polyline2d", [(0, 0, -1), (600, 0, -1)], format="xyb", close=True),
        DISC,
    ),
    "circle": lambda: (Sheet().circles(600, (7, 9)), DISC),
    "720 facets": lambda: (Sheet().loop(around(720)), DISC),
    "ellipse": lambda: (
        Sheet().add("ellipse", (0, 0), (0, 400), 0.5),
        (PI * 200 * 400, PI * 200 * 400**3 / 4, 800),
    ),
    "mirrored arc": lambda: (
        Sheet().add("arc", (-1000, 0), 300, 0, 180, dxfattribs=MIRROR).lines((700, 0), (1300, 0)),
        (PI * 300**2 / 2, (PI / 8 - 8 / 9 / PI) * 300**4, 300),
    ),
    "thin pipe": lambda: (
        Sheet().circles(2000, (0, 0)).circles(1970, (0, 0)),
        (PI * (1000**2 - 985**2), PI * (1000**4 - 985**4) / 4, 2000),
    ),
    "far from the origin": lambda: (
        Sheet().loop(corners(5e8, 6e9, 300, 600)).circles(200, (5e8 + 150, 6e9 + 300)),
        (180_000 - PI * 100**2, 300 * 600**3 / 12 - PI * 100**4 / 4, 600),
    ),
}


@pytest.mark.parametrize("name", CURVES)
def test_curves_keep_their_properties_with_few_corners(name):
    sheet, expected = CURVES[name]()
    section = answered(sheet, "2=void" if name == "thin pipe" else "").section
    assert (section.gross.area, section.gross.inertia, section.top) == approx(expected, rel=CLOSE)
    assert len(section.outline) == 4 if expected == RECTANGLE else len(section.outline) <= 130


@pytest.mark.parametrize("project", ["example:hollow-core", "example:reference-beam"])
@pytest.mark.parametrize(("cores", "diameter", "pitch"), [(8, 100, 125), (20, 151.3, 187.77)])
def test_round_cores_fit_in_a_link(project, cores, diameter, pitch):
    width = pitch * cores + 200
    sheet = Sheet().box(0, 0, width, 200)
    sheet.circles(diameter, *((100 + pitch * (i + 0.5), 100) for i in range(cores)))
    result = imported(sheet, load(project).edit({"tendons": None}))
    mm = 25.4 if result.draft["units"] == "us" else 1
    assert (result.section.gross.area * mm**2, result.section.gross.inertia * mm**4) == approx(
        (
            width * 200 - cores * PI * diameter**2 / 4,
            width * 200**3 / 12 - cores * PI * diameter**4 / 64,
        ),
        rel=CLOSE,
    )
    assert len(share_link(load(result.draft), View())) < LONG_LINK


@pytest.mark.parametrize("layer", ["0", "STRANDS"])
def test_forty_bars_fit_in_a_link(layer):
    places = [(60 + 40 * i, 60 + 50 * j) for i in range(8) for j in range(5)]
    result = imported(beam().circles(15.2, *places, layer=layer))
    assert (result.section.gross.area, result.section.gross.inertia) == approx((360_000, 2.43e10))
    assert len(share_link(load(result.draft), View())) < LONG_LINK


def slab_with_core_block():
    sheet = Sheet().box(0, 0, 1200, 300)
    sheet.block("CORE").circles(200, (0, 0))
    return sheet


def test_blocks_and_arrays():
    placed = slab_with_core_block().insert("CORE", (200, 150), (600, 150), (1000, 150))
    arrayed = slab_with_core_block().insert("CORE", (200, 150), column_count=3, column_spacing=400)
    for sheet in (placed, arrayed):
        assert area(sheet) == approx(360_000 - 3 * PI * 100**2, rel=CLOSE)


@pytest.mark.parametrize("mirror", [{"xscale": -1}, MIRROR])
def test_nested_scaled_turned_and_mirrored_blocks(mirror):
    sheet = Sheet().box(-600, 0, 1200, 400)
    sheet.block("A", base=(10, 10)).circles(100, (10, 60))
    # Stretched to 200 x 150, 75 above its base; a quarter turn makes that 75 to the left.
    sheet.block("B").insert("A", (375, 200), xscale=2, yscale=1.5, rotation=90)
    gross = answered(sheet.insert("B", (0, 0), **mirror), "2=void").section.gross
    void = PI * 100 * 75
    assert (gross.area, gross.x, gross.inertia) == approx(
        (480_000 - void, 300 * void / (480_000 - void), 6.4e9 - void * 100**2 / 4), rel=CLOSE
    )


def dimensioned(width, text="<>", **override):
    sheet = Sheet().box(0, 0, width, 2.25 * width)
    sheet.space.add_linear_dim((0, -9), (0, 0), (width, 5), text=text, override=override).render()
    return sheet


@pytest.mark.parametrize(
    ("sheet", "scale"),
    [
        (dimensioned(200, dimlfac=2), "1:2"),
        (dimensioned(20, dimlfac=20), "1:20"),
        (dimensioned(800, dimlfac=0.5), "2:1"),
        (dimensioned(80, "400", dimlfac=1), "1:5"),
    ],
)
def test_dimensions_that_disagree_with_the_lines_raise_a_question(sheet, scale):
    with pytest.raises(UnsettledError, match=f"--drawing-scale 1:1 or --drawing-scale {scale}$"):
        area(sheet)
    assert area(sheet, drawing_scale=scale) == approx(400 * 900)
    assert scale in " ".join(imported(sheet, drawing_scale=scale).account.assumed)


@pytest.mark.parametrize(("text", "factor"), [("<>", 1), ("400", 1), ("<>", 100), ("<>", -2)])
def test_dimensions_that_agree_or_are_in_another_unit_raise_none(text, factor):
    assert area(dimensioned(400, text, dimlfac=factor)) == approx(400 * 900)


@pytest.mark.parametrize("scale", ["big", "0:1", "1:0", "-2", "1:2:3"])
def test_a_scale_that_is_none_is_refused(scale):
    with pytest.raises(InputError, match="--drawing-scale"):
        area(beam(), drawing_scale=scale)


def hidden(how):
    sheet = beam()
    layer = sheet.document.layers.add("Old")
    sheet.block("B").box(100, 200, 200, 400)
    if how in ("off", "freeze"):
        getattr(layer, how)()
    layer.dxf.plot = int(how != "no plot")
    layer.dxf.linetype = "DASHED" if how == "dashed" else "Continuous"
    return sheet, {"layer": "OLD", "invisible": int(how == "invisible")}


@pytest.mark.parametrize("how", ["off", "freeze", "no plot", "dashed", "invisible"])
@pytest.mark.parametrize("in_block", [False, True])
def test_what_cannot_be_seen_is_no_void(how, in_block):
    sheet, dxf = hidden(how)
    sheet.insert("B", (0, 0), **dxf) if in_block else sheet.box(100, 200, 200, 400, **dxf)
    result = answered(sheet, "2=neither" if how == "dashed" else "")
    assert result.section.gross.area == approx(360_000)
    assert len(result.account.left_out) == 1


@pytest.mark.parametrize(("how", "expected"), [("off", 280_000), ("freeze", 360_000)])
def test_only_freezing_hides_a_blocks_other_layers(how, expected):
    sheet, dxf = hidden(how)
    sheet.block("C").box(100, 200, 200, 400, layer="VOID")
    assert area(sheet.insert("C", (0, 0), **dxf)) == approx(expected)


def test_paper_space_and_missing_blocks_are_named():
    sheet = beam().insert("GONE", (0, 0))
    sheet.document.paperspace().add_circle((200, 400), 100)
    notes = " ".join(answered(sheet, "unread=neither").account.notes)
    assert "in paper space" in notes
    assert "missing" in notes


def test_what_is_not_understood_stops_the_import():
    for sheet in (
        beam().add("3dface", corners(100, 200, 200, 400)),
        beam().circles(200, (0, 0), extrusion=(0, 1, 0)),
    ):
        assert answered(sheet, "unread=neither").section.gross.area == approx(360_000)


def bomb(levels, copies):
    sheet = beam()
    sheet.block("B0").circles(10, (0, 0))
    for level in range(levels):
        sheet.block(f"B{level + 1}").insert(f"B{level}", *[(0, 0)] * copies)
    return sheet.insert(f"B{levels}", (0, 0))


def self_containing():
    sheet = beam()
    sheet.block("A").insert("A", (1, 1))
    return sheet.insert("A", (0, 0))


def grid(count):
    sheet = Sheet()
    for i in range(count):
        sheet.lines((i, -9), (i, count + 9)).lines((-9, i), (count + 9, i))
    return sheet


HUGE = {"column_count": 30_000, "row_count": 30_000, "column_spacing": 1, "row_spacing": 1}
REFUSED = {
    "limit of 1,000,000 points|limit of 20,000 entities": lambda: bomb(9, 10),
    "limit of 20 blocks": lambda: bomb(30, 1),
    "limit of 20,000 entities": lambda: bomb(0, 0).insert("B0", (0, 0), **HUGE),
    "contains itself": self_containing,
    "limit of 20,000 crossings": lambda: grid(1500),
    "limit of 1,000 closed shapes": lambda: beam().circles(5, *((i, 0) for i in range(1001))),
    "limit of 50 voids": lambda: (
        Sheet().box(0, 0, 8000, 200).circles(100, *((100 + 150 * i, 100) for i in range(51)))
    ),
    "crosses itself": lambda: Sheet().poly([(0, 0), (400, 900), (400, 0), (0, 900)]),
    "not closed": lambda: Sheet().lines((0, 0), (400, 0), (400, 900)),
    "no visible lines.*x-y plane": lambda: Sheet().circles(600, (0, 0), extrusion=(0, 1, 0)),
    "impossible coordinates": lambda: beam().lines((0, 0), (math.inf, 0)),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_are_clear(message):
    content = REFUSED[message]().saved()
    with pytest.raises(InputError, match=message):
        imported(content)


SOUND = [round_topped().saved(binary) for binary in (False, True)]


@settings(max_examples=150)
@given(st.sampled_from(SOUND), st.floats(0, 1), st.integers(0, 40), st.binary(max_size=4))
def test_damaged_drawings_give_no_traceback(content, share, cut, added):
    at = int(share * len(content))
    with contextlib.suppress(InputError):
        assert area(content[:at] + added + content[at + cut :], role=SMALL_VOIDS) > 0
