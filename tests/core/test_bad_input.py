import pytest

from prestress_core import InputError, NotApplicableError, analyse, load
from prestress_core.base.numbers import format_number, parse_number
from prestress_core.project.settings import LINEAR
from prestress_core.studies.uncertainty import monte_carlo

DUCTED = {
    "kind": "post-tensioned",
    "steel": "strand",
    "area": 1.0,
    "stress": 200.0,
    "stressed_day": 10,
    "profile": {"shape": "straight", "y": 5.0},
}


@pytest.mark.parametrize(
    ("changes", "field", "remedy"),
    [
        (
            {"parts.beam.outline": [[-6, 0], [6, 24], [6, 0], [-6, 24]]},
            "parts.beam.outline",
            "crosses itself near (0 in, 12 in)",
        ),
        ({"parts.beam.outline": [[0, 0], [1, 1], [2, 2]]}, "parts.beam.outline", "no area"),
        (
            {"parts.beam.holes": [[[20, 0], [22, 0], [22, 2]]]},
            "parts.beam.holes",
            "inside the outline",
        ),
        (
            {"parts.beam.holes": [[[-2, 2], [2, 2], [2, 6], [-2, 6]]], "tendons.bottom.x": 0.0},
            "tendons.bottom.profile",
            "outside the concrete",
        ),
        (
            {"tendons.bottom.profile.y": 25.0},
            "tendons.bottom.profile",
            "outside the concrete at y = 25 in",
        ),
        ({"tendons.bottom.x": 7.0}, "tendons.bottom.profile", "outside the concrete"),
        ({"bars.b": {"steel": "strand", "area": 1.0, "y": -1.0}}, "bars.b.y", "outside"),
        ({"tendons.bottom.stressed_day": 12}, "tendons.bottom.transfer_day", "day 12 or later"),
        (
            {"tendons.bottom.transfer_day": 5, "parts.beam.active_day": 10},
            "tendons.bottom.transfer_day",
            "before the active_day",
        ),
        ({"loads.finishes.day": 3}, "loads.finishes.day", "no concrete acts"),
        ({"parts.beam.cast_day": 11}, "parts.beam.active_day", "cast_day"),
        ({"end_day": 30}, "end_day", "loads.finishes.day"),
        ({"tendons.bottom.stress": 280.0}, "tendons.bottom.stress", "270 ksi"),
        ({"tendons.bottom.sterss": 1.0}, "tendons.bottom.sterss", "did you mean 'stress'"),
        (
            {"concretes.beam.creep.ultimat": 1.0},
            "concretes.beam.creep.ultimat",
            "did you mean 'ultimate'",
        ),
        ({"concretes.beam.creep.law": "b9"}, "concretes.beam.creep", "aci209"),
        ({"tendons.bottom.steel": "strnd"}, "tendons.bottom.steel", "did you mean 'strand'"),
        ({"units": None}, "units", "required"),
        ({"format": 3}, "format", "newer release"),
        ({"concretes.beam.strength": 5000.0}, "concretes.beam.strength", "ksi"),
        (
            {"concretes.beam.shrinkage.ultimate": 600.0},
            "concretes.beam.shrinkage.ultimate",
            "at most 0.01",
        ),
        ({"member.length": float("nan")}, "member.length", "finite"),
        ({"member.length": True}, "member.length", "must be a number"),
        ({"member.length": "1,500"}, "member.length", "could mean 1.5 or 1500"),
        ({"environment.humidity": 120.0}, "environment.humidity", "at most 100"),
        ({"tendons.bottom.area": 400.0}, "parts.beam", "leave no concrete"),
        (
            {"tendons.bottom": DUCTED | {"bonded": False, "grouted_day": 20.0}},
            "tendons.bottom.grouted_day",
            "the tendon is unbonded",
        ),
        ({"tendons.bottom": DUCTED | {"anchor_set": 6.0}}, "tendons.bottom.anchor_set", "unit"),
        ({"parts.beam.end": 30.0}, "parts.beam.active_day", "30 ft"),
        (
            {
                "parts.twin": {
                    "concrete": "beam",
                    "active_day": 10,
                    "shape": {"kind": "circle", "diameter": 9.0},
                }
            },
            "parts.twin",
            "overlaps",
        ),
        ({"member": {"kind": "section"}}, "loads.finishes.kind", "no length"),
        (
            {"parts.beam.cast_day": 10, "concretes.beam.modulus": {"law": "aci209"}},
            "parts.beam.active_day",
            "age zero",
        ),
    ],
)
def test_the_message_names_the_field_and_the_remedy(beam, changes, field, remedy):
    with pytest.raises(InputError) as caught:
        analyse(beam.edit(changes))
    assert caught.value.problems[0].field == field
    assert remedy in caught.value.problems[0].message


@pytest.mark.parametrize(
    "options",
    [{"days": [-1]}, {"days": [1e5]}, {"days": [float("nan")]}, {"x": 41}, {"method": "huagn"}],
)
def test_bad_requests(beam, options):
    with pytest.raises(InputError):
        analyse(beam, **options)


def test_a_day_that_was_not_computed_is_never_interpolated(beam):
    with pytest.raises(InputError, match="pass it to analyse"):
        analyse(beam).value("loss", 123.4)
    with pytest.raises(InputError, match="only on day 10000"):
        analyse(beam, "aashto-standard").value("loss", 60)


def test_a_project_is_frozen(beam):
    with pytest.raises(TypeError):
        beam.tendons["other"] = beam.tendons["bottom"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"parts.beam.outline": [[i, i * i] for i in range(6000)]}, "parts.beam.outline"),
        ({"tendons": {f"t{i}": DUCTED for i in range(301)}}, "tendons"),
        ({"analysis.stations": 10**6}, "analysis.stations"),
        ({"scatter.samples": 10**6}, "scatter.samples"),
        (
            {
                "analysis.steps_per_decade": 200,
                "tendons": {f"t{i}": DUCTED | {"stressed_day": 10 + i} for i in range(50)},
            },
            "analysis.steps_per_decade",
        ),
        (
            {
                "analysis.stations": 2001,
                "tendons": {f"t{i}": DUCTED | {"area": 0.1} for i in range(200)},
            },
            "analysis",
        ),
    ],
)
def test_limits(beam, changes, field, monkeypatch):
    monkeypatch.setattr(
        "prestress_core.member.member.place_tendons", lambda *_: pytest.fail("allocated")
    )
    with pytest.raises(InputError) as caught:
        analyse(beam.edit(changes))
    assert caught.value.problems[0].field == field


def test_samples_are_limited_by_the_size_of_the_member(beam):
    with pytest.raises(InputError, match=r"scatter\.samples"):
        monte_carlo(beam.edit({"scatter.samples": 20_000, "analysis.stations": 2001}))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,5", 1.5),
        (".05", 0.05),
        ("2e-4", 2e-4),
        ("0,250", 0.25),
        ("-,5", -0.5),
        ("−3", -3),
        (" 1.500 ", 1.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("28\u202f500", 28_500),
        ("1,234,567", 1_234_567),
        ("1,5E3", 1500),
        ("5.", 5),
    ],
)
def test_numbers_that_are_read(text, value):
    assert parse_number(text) == value
    assert parse_number(format_number(value)) == value


@pytest.mark.parametrize(
    "text",
    [
        "1,500",
        "-28,500",
        "12 mm",
        "1 5",
        "1.2.3",
        "1,23,4",
        "nan",
        "inf",
        "1e999",
        "1_0",
        "",
        "e5",
        "1/2",
        "0x10",
        "٣",
    ],
)
def test_numbers_that_are_refused(text):
    with pytest.raises(ValueError, match=r"could mean|not a number|too large"):
        parse_number(text)


@pytest.mark.parametrize(
    ("example", "method", "reason"),
    [
        ("ghali-1974", "pci-1975", "segments"),
        ("stumpp-1983-case-9", "aashto-standard", "one day"),
        ("post-tensioned-beam", "aashto-lrfd-approximate", "pretensioned"),
    ],
)
def test_a_method_that_does_not_apply_says_why(example, method, reason):
    with pytest.raises(NotApplicableError, match=reason):
        analyse(load(f"example:{example}"), method)


@pytest.mark.parametrize(
    ("changes", "method", "words"),
    [
        (
            {"loads.finishes.value": 3.0} | LINEAR,
            "ghali",
            ["Tension", "x = 20 ft on day", "tensile strength"],
        ),
        ({"tendons.bottom.area": 2.0}, "ghali", ["Sustained compression", "x = 0 ft", "day 10"]),
        (
            {"tendons.bottom.area": 2.0} | LINEAR,
            "pci-handbook",
            ["Sustained compression", "day 10 "],
        ),
        ({"tendons.bottom.stress": 140.0}, "huang", ["tested 0.5 to 0.8"]),
        ({"tendons.bottom.area": 4.0} | LINEAR, "huang", ["tested 0 to 3.3 ksi"]),
        ({"end_day": 50_000}, "huang", ["36,500"]),
        ({"concretes.beam.modulus.value": 4e6}, "ghali", ["Check its unit"]),
        ({"parts.beam.volume_to_surface": 9.0}, "pci-1975", ["V/S is outside"]),
        ({"loads.finishes.day": 5000}, "eurocode-2", ["over a year later"]),
    ],
)
def test_warnings(beam, changes, method, words):
    warnings = analyse(beam.edit(changes), method).warnings
    assert any(all(word in warning for word in words) for warning in warnings), warnings


def test_a_sound_member_has_no_warnings():
    assert analyse(load("example:post-tensioned-beam")).warnings == ()
