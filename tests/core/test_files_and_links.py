import base64
import contextlib
import math
import zlib

import pytest
import segno
from hypothesis import given, settings
from hypothesis import strategies as st

import prestress_core
from prestress_core import InputError, NotApplicableError, analyse, check, load
from prestress_core.project import files, links, paths
from prestress_core.project.gallery import EXAMPLES
from prestress_core.project.text import decode
from prestress_ui.session.view import View, share_link
from tests.strategies import projects


@given(projects(names=True), st.sampled_from(["us", "si"]))
def test_round_trip(project, units):
    project = project.in_units(units)
    assert load(files.to_toml(project).encode()).fingerprint() == project.fingerprint()
    assert (
        load(share_link(project, View(day=5.0), "results")).fingerprint() == project.fingerprint()
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_gallery_links_fit_a_qr_code(name):
    link = share_link(load(f"example:{name}"), View(), "compare_methods")
    assert segno.make_qr(link, error="L").version < 40


def test_long_lists_are_written_several_points_to_a_line(beam):
    ring = [[round(3 * math.cos(i / 10), 4), round(14 + math.sin(i / 10), 4)] for i in range(62)]
    points = [[4 * i, 4 + i / 7] for i in range(11)]
    project = beam.edit(
        {
            "parts.beam.holes": [ring, [[x, y + 4] for x, y in ring]],
            "tendons.bottom.profile": {"shape": "points", "points": points},
        }
    )
    lines = files.to_toml(project).splitlines()
    assert load("\n".join(lines).encode()) == project
    assert len(lines) < len(files.to_toml(beam).splitlines()) + (124 + 11) / 3
    assert max(map(len, lines)) <= 100


def test_the_public_names():
    assert set(prestress_core.__all__) >= {
        "InputError",
        "NotApplicableError",
        "Project",
        "Result",
        "analyse",
        "load",
    }


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings(beam, encoding, ending):
    project = beam.edit({"title": "Träger – 12 m²"})
    assert load(files.to_toml(project).replace("\n", ending).encode(encoding)) == project


def test_a_link_cut_anywhere_is_refused(beam):
    link = share_link(beam, View(day=365.0), "results")
    for length in range(len("http://"), len(link)):
        with pytest.raises(InputError, match="link"):
            load(link[:length])


def test_a_link_altered_anywhere_is_refused(beam):
    token = links.to_token(beam)
    for index in range(len(token)):
        for letter in "A9_":
            with contextlib.suppress(InputError):
                # Deflate has a few bits of padding, whose change leaves the content as it was.
                assert links.from_token(token[:index] + letter + token[index + 1 :]) == beam


def test_a_link_cannot_unpack_without_bound():
    bomb = (
        base64.urlsafe_b64encode(bytes(6) + zlib.compress(b" " * 50_000_000, 9, -15))
        .decode()
        .rstrip("=")
    )
    with pytest.raises(InputError, match="once unpacked"):
        links.from_token(f"1.{bomb}")


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\xff\xfe\x00",
        b"PK\x03\x04\x00",
        b"a = " + b"[" * 5000,
        b"#" * 1_000_001,
        b"a = " + b"9" * 5000,
        b"a." * 20_000 + b"a = 1",
    ],
    ids=range(7),
)
def test_files_that_are_no_project(content):
    with pytest.raises(InputError):
        load(content)


SOUND = files.to_toml(load("example:bulb-tee")).encode()


@settings(max_examples=300)
@given(st.integers(0, len(SOUND)), st.integers(0, 30), st.binary(max_size=4))
def test_damaged_files_give_no_traceback(at, cut, added):
    with contextlib.suppress(InputError):
        assert load(SOUND[:at] + added + SOUND[at + cut :]).format == 2


ODD = st.sampled_from(
    [
        0,
        -1,
        1e-12,
        1e-3,
        0.5,
        3,
        1e4,
        1e15,
        10**400,
        float("inf"),
        "",
        "x",
        True,
        [],
        [[]],
        {},
        None,
        {"kind": 1},
        {"law": "{0}"},
    ]
)


@settings(max_examples=1500)
@given(
    st.data(),
    st.sampled_from(
        ["bulb-tee", "post-tensioned-beam", "ghali-1974", "ghali-trevino-1985", "hollow-core"]
    ),
    ODD,
)
def test_any_one_odd_value_gives_an_error_or_finite_results(data, name, value):
    project = load(f"example:{name}")
    path = data.draw(st.sampled_from([path for path, _, _ in paths.walk(project)]))
    path = path[: data.draw(st.sampled_from([len(path)] * 6 + [max(len(path) - 1, 1)]))]
    with contextlib.suppress(InputError, NotApplicableError):
        changed = project.edit({path: value})
        method = data.draw(st.sampled_from(list(prestress_core.methods.registry.METHODS)))
        result = analyse(changed, method)
        assert all(math.isfinite(row.value) for row in check(changed, method).checks)
        assert isinstance(result.warnings, tuple)
        assert result.value("stress_top") == result.value("stress_top")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("text", ["#5,0.92,#5", "y;é\n#5;é;-", "°C\tP\n#5\t2'-6\"\t#5\n-\t#5\té"])
def test_rows_of_signs_and_numbers_are_decoded(text, encoding):
    assert decode(text.encode(encoding), "file")[0] == text


def test_units_may_be_in_capitals(beam):
    assert load(beam.to_dict() | {"units": "US"}) == beam
