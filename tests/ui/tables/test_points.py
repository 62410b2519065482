import pytest

from tests.ui.tables.reading import answered, question, read

OUTER = ["-6,0", "6,0", "6,24", "-6,24"]
INNER = ["-2,10", "-2,18", "2,18", "2,10"]


def labelled(label, ring):
    return [f"{label},{point}" for point in ring]


def numbered(ring):
    return [f"{number},{point}" for number, point in enumerate(ring, 1)]


@pytest.mark.parametrize(
    "lines",
    [
        [
            "loop_name,no,x,y",
            *labelled("Outer", numbered(OUTER)),
            *labelled("Opening", numbered(INNER)),
        ],
        ["ring,x,y", *labelled("1", OUTER), *labelled("2", INNER)],
        ["part,x,y", *labelled("cell", INNER), *labelled("solid", OUTER)],
        ["ring,x,y", "A,-6,0", *labelled("", OUTER[1:]), "B,-2,10", *labelled("", INNER[1:])],
        ["x,y", *OUTER, OUTER[0], *INNER, INNER[0]],
        ["x,y", *OUTER, "Void", *INNER],
        ["Pt,y,z", *numbered(OUTER), *numbered(INNER)],
        ["Section A", *OUTER, "", *INNER],
    ],
    ids=range(8),
)
def test_an_outline_and_its_opening(lines):
    answers = {
        "part,x,y": {"--column part": "void"},
        "Pt,y,z": {"--column y": "x", "--column z": "y"},
    }.get(lines[0], {"--line 6": "ignore"} if "Void" in lines else {})
    totals = dict(read("outline", "\n".join(lines), answers | {"--rings": "split"}).totals)
    area, centroid = 12 * 24 - 4 * 8, (288 * 12 - 32 * 14) / 256
    inertia = 12 * 24**3 / 12 + 288 * 0.25**2 - 4 * 8**3 / 12 - 32 * 2.25**2
    assert (totals["Area"], totals["Centroid, y"]) == (f"{area} in²", f"{centroid} in")
    assert totals["Inertia"] == f"{inertia:,.0f} in⁴"


def test_a_break_that_may_start_a_void_raises_a_question():
    assert question("outline", "\n".join(["x,y", *OUTER, "", *INNER])).flag == "--rings"
    assert dict(read("outline", "x,y / -6,0 / 6,0 /  / 6,24 / -6,24").totals)["Area"] == "288 in²"


def test_rings_that_lie_apart_raise_a_question():
    table = "\n".join(["ring,x,y", *labelled("a", OUTER), *labelled("b", ["20,0", "30,0", "30,9"])])
    assert list(question("outline", table).choices) == ["2", "6"]
    found = read("outline", table, {"--outer-ring": "2"})
    assert set(found.job.account.left_out) == {"line 6", "line 7", "line 8"}


@pytest.mark.parametrize(
    "table",
    [
        "x/L,e (in) / 0,0 / 0.5,8 / 1,0",
        "Station,Depth from top / 0,1'-0\" / 20'-0\",20 / L,12",
        "x,z / 40,12 / 20,4 / 0,12",
    ],
)
def test_a_profile(table):
    points = answered("profile", table, {"--join": "straight"}).tendons["bottom"].profile.points
    assert points == ((0, 12), (20, 4), (40, 12))
