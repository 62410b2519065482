"""Temperature gradients, against closed forms and a section cut into small squares."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, NotApplicableError, Project, analyse, check, load
from prestress_core.actions.temperature.calculation import gradient_calculation
from prestress_core.actions.temperature.effects import gradient_effects, gradient_moments
from prestress_core.actions.temperature.profiles import profile_of, share_with_live_load
from prestress_core.base.amounts import parse_amount
from prestress_core.base.units import EXPANSION, METRE, SIZE, TEMPERATURE_CHANGE
from prestress_core.cautions.check_inputs import temperature_cautions
from prestress_core.checks.kind import VALUE
from prestress_core.member.member import build_member
from prestress_core.project.files import to_toml
from prestress_core.project.gradients import AashtoGradient, EurocodeGradient
from prestress_core.verification import gradients
from prestress_core.verification.gradients import heated_beam

ZONE_2 = {"kind": "aashto", "zone": 2}
# Half a degree to the inch, in a US project
STRAIGHT = {"kind": "points", "heating": [[0, 60], [120, 0]]}
CURVATURE = 6e-6 * 0.5
RECTANGLE = {"kind": "rectangle", "width": 12.0, "depth": 40.0}
TEE = {"kind": "tee", "width": 96.0, "depth": 60.0, "flange_thickness": 8.0, "web_width": 12.0}


def heated(name, gradient, **changes):
    project = load(f"example:{name}").in_units("us")
    return project.edit({"checks.gradient": gradient, "checks.code": "aashto-lrfd"} | changes)


def effects(project, day=None, method="ghali", **options):
    result = analyse(project, method, days=[day] if day else [], **options)
    return gradient_effects(result.history, result.row(day))


def with_gradient(verdict):
    return {c.quantity: c for c in verdict.checks if c.condition == "gradient"}


def test_the_worked_cases_hold():
    groups = gradients.fifth_power_gradient, gradients.aashto_gradient, gradients.eurocode_gradient
    differ = [(f.printed, f.status) for group in groups for f in group() if f.status != "agrees"]
    assert differ == [("-0.713", "known difference")]


@pytest.mark.parametrize(
    "name", ["bulb-tee", "post-tensioned-beam", "kawakami-1996", "hollow-core"]
)
def test_a_straight_gradient_stresses_no_free_section_on_any_day(name):
    """So the forces count just the concrete, ducts, grout and steel that the stiffness does."""
    history = analyse(heated(name, {"kind": "points", "heating": [[0, 200], [400, 0]]})).history
    for row in np.unique(history.phase, return_index=True)[1]:
        if history.member.built(history.phase[row]).any():
            found = gradient_effects(history, int(row))
            for section in found.sections:
                assert found.free_strain[0, section.at, 1] == approx(-CURVATURE)
                for part in section.parts:
                    stress = found.stress(section, part, found.points(section, part))
                    assert stress == approx(0, abs=1e-9)


@pytest.mark.parametrize(("method", "day"), [("ghali", 10), ("aashto-lrfd-refined", None)])
def test_a_simple_span_rises_by_its_curvature(method, day):
    found = effects(heated("bulb-tee", STRAIGHT), day, method)
    assert found.camber == approx([CURVATURE * 1440**2 / 8, 0])
    assert not found.moments.any()


def test_the_sun_falls_on_the_girder_until_the_deck_acts():
    project = heated("bulb-tee", ZONE_2)
    (bare,), (composite,) = effects(project, 10).sections, effects(project).sections
    assert (bare.top, bare.temperature(72.0)[0]) == (72, 46)
    assert composite.temperature(72.0)[0] == approx(12 * (16 - (composite.top - 72)) / 12)


def test_each_day_has_its_own_supports_and_no_settlement():
    supports = {"A": {"at": 0}, "B": {"at": 50, "from_day": 29, "kind": "prop"}, "C": {"at": 100}}
    sinks = {"kind": "settlement", "support": "C", "value": 1.0, "day": 29.5}
    beam = heated_beam("us", (0, 100), RECTANGLE, 4000.0, STRAIGHT)
    beam = beam.edit({"supports": supports, "loads.clay": sinks})
    one_span, two_spans = effects(beam, 28), effects(beam)
    x = two_spans.member.stations.x
    assert not one_span.moments.any()
    assert one_span.deflection[0] == approx(CURVATURE * x * (1200 - x) / 2, abs=1e-9)
    at_pier, s = 1.5 * 4000 * 64_000 * CURVATURE, np.minimum(x, 1200 - x) / 600
    assert two_spans.moments[0] == approx(at_pier * s, abs=1e-6)
    assert two_spans.deflection[0] == approx(CURVATURE * 600**2 * s * (1 - s) ** 2 / 4, abs=1e-9)


def test_a_cantilever_droops_when_its_top_is_warm():
    beam = heated_beam("us", (0, 20), RECTANGLE, 4000.0, STRAIGHT)
    found = effects(beam.edit({"member.kind": "cantilever", "supports": None}))
    assert found.camber[0] == approx(-CURVATURE * 240**2 / 2)


def test_two_concretes_that_expand_unlike_bend_as_a_bimetal():
    """Equal layers of equal modulus: κ = 1.5 Δα T / h."""
    warm = {"kind": "points", "heating": [[0, 20], [40, 20]]}
    beam = heated_beam("us", (0, 20), RECTANGLE | {"depth": 20.0}, 4000.0, warm).draft()
    upper = beam["parts"]["beam"] | {
        "concrete": "d",
        "shape": RECTANGLE | {"depth": 20, "base": 20},
    }
    beam["concretes"]["d"] = beam["concretes"]["c"] | {"thermal_expansion": 7e-6}
    beam["parts"]["upper"] = upper
    found = effects(Project.from_dict(beam))
    assert found.free_strain[0, :, 1] == approx(-1.5 * 1e-6 * 20 / 40)


def test_an_unsymmetric_outline_with_a_void_is_in_equilibrium():
    outline = [[0, 0], [0, 30], [44, 30], [44, 26], [20, 20], [14, 0]]
    changes = {"shape": None, "outline": outline, "holes": [[[3, 10], [11, 10], [7, 28]]]}
    beam = heated_beam("us", (0, 40), RECTANGLE, 4000.0, ZONE_2 | {"soffit": 5.0})
    found = effects(beam.edit({f"parts.beam.{key}": value for key, value in changes.items()}))
    (section,), (part,) = found.sections, found.member.parts
    grid = np.stack(np.meshgrid(np.arange(0.03, 44, 0.1), np.arange(0.05, 30, 0.1)), -1)
    squares = grid[part.geometry.contains(grid[..., 0], grid[..., 1])]
    stress = found.stress(section, part, squares)[0, 0]
    for arm in (np.ones(len(squares)), *(squares - squares.mean(axis=0)).T):
        assert abs(stress @ arm) < 5e-3 * (np.abs(stress) @ np.abs(arm))
    peaks = found.stress(section, part, found.points(section, part))[0, 0]
    assert peaks.min() <= stress.min() and stress.max() <= peaks.max() < 1.03 * stress.max()


def test_the_codes_profiles_on_shallow_sections():
    slab = profile_of(AashtoGradient(kind="aashto", zone=1, asphalt=True, soffit=4.0), 10.0)
    assert slab.at([0, 4, 7, 10])[0] == approx([54, 14 + 1, 7 + 2.5, 4])
    assert slab.temperatures[1] == approx(-0.2 * slab.temperatures[0])
    strip = profile_of(EurocodeGradient(kind="eurocode"), 0.3 * METRE)
    heating = strip.at(METRE * np.array([0, 0.09, 0.19, 0.21, 0.3]))[0]
    assert heating / 1.8 == approx([10.25, 3.25, 0, 0, 1], abs=1e-8)


def test_tension_is_checked_where_it_peaks_inside_the_web():
    """The worked tee, weightless on one span, has only its self-balanced stresses."""
    found = with_gradient(check(heated_beam("us", (0, 100), TEE, 4500.0, ZONE_2)))
    tension, compression = found["stress_max"], found["stress_min"]
    assert (tension.value, tension.fibre) == (approx(0.317, abs=5e-4), "inside")
    assert tension.rule.endswith("; heating; 16 in below the top")
    assert (compression.value, compression.fibre) == (approx(-0.7125, abs=1e-4), "top")
    assert (tension.limit, compression.limit) == approx((0, -0.6 * 7.5))  # it has no bonded steel


@pytest.mark.parametrize(("share", "factor"), [(None, 1.0), (0.8, 1.0), (None, 0.8)])
def test_the_live_load_takes_a_share_of_the_gradient(share, factor):
    gradient = ZONE_2 | ({"share": share} if share else {})
    options = {"checks.live_load": 1.0, "checks.live_tension_factor": factor}
    beam = heated_beam("us", (0, 100), TEE, 4500.0, gradient).edit(options)
    below = (624 * 26 + 768 * 56) / 1392
    inertia = 12 * 52**3 / 12 + 624 * (below - 26) ** 2 + 96 * 8**3 / 12 + 768 * (56 - below) ** 2
    live, cooling = 12 * 100**2 / 8 * below / inertia, 0.3 * 0.267
    tension = with_gradient(check(beam))["stress_max"]
    assert tension.value == approx(factor * live + (share or 0.5) * cooling, abs=2e-4)
    assert (tension.x, tension.fibre, tension.passes) == (50, "bottom", False)


def test_the_share_follows_the_limits():
    codes = ("aashto-lrfd", "eurocode-2", "aci-318")
    options = (heated("bulb-tee", ZONE_2, **{"checks.code": code}).checks for code in codes)
    assert list(map(share_with_live_load, options)) == [0.5, 0.6, 1.0]


@pytest.mark.parametrize(
    ("name", "method"),
    [("made-continuous", "ghali"), ("bulb-tee", "aashto-lrfd-refined"), ("kawakami-1996", "ghali")],
)
def test_the_working_arrives_at_each_check(name, method):
    project = heated(name, ZONE_2)
    found = [c for c in check(project, method).checks if c.condition == "gradient"]
    assert len(found) >= 2
    for one in found:
        (line,) = (line for line in one.calculation().lines if line.key == VALUE)
        assert line.value == approx(one.value)


def test_the_working_by_hand_gives_the_solved_stresses():
    found = effects(heated("made-continuous", ZONE_2), x=70)
    girder, at = found.member.girders[0], found.member.focus
    soffit = gradient_calculation(found, 0).value(r"\sigma_T")
    assert soffit == approx(found.down_the_middle(girder, at)[0, -1])


def test_a_cracked_deck_over_a_pier_is_no_pass_until_its_bars_are_checked():
    barred = heated("made-continuous", ZONE_2)
    assert "gradient" not in gaps_of(check(barred))
    reasons = gaps_of(check(barred.edit({"bars": None})))
    assert "Give the bars of part 'deck'" in reasons["gradient"]


def test_properties_alone_are_not_guessed_at():
    shape = {"kind": "properties", "area": 480.0, "inertia": 64e3, "centroid": 20.0, "depth": 40.0}
    beam = heated_beam("us", (0, 50, 100), RECTANGLE, 4000.0, ZONE_2)
    verdict = check(beam := beam.edit({"parts.beam.shape": shape}))
    assert not with_gradient(verdict)
    assert "Choose a shape or an outline for part 'beam'" in gaps_of(verdict)["gradient"]
    history = analyse(beam).history
    assert not gradient_moments(history).any()
    with pytest.raises(NotApplicableError, match="outline"):
        gradient_effects(history)


def test_units_change_nothing():
    own = {"kind": "points", "heating": [[0, 45], [6, 9]], "cooling": [[0, -18], [20, 0]]}
    project = heated("bulb-tee", own, **{"concretes.deck.thermal_expansion": 5e-6})
    metric = load(to_toml(project.in_units("si")).encode())
    assert metric.checks.gradient.heating == ((0, 25), (152.4, 5))
    assert metric.concretes["deck"].thermal_expansion == approx(9e-6)
    assert effects(metric).camber == approx(effects(project).camber)


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        *((text, TEMPERATURE_CHANGE, 18) for text in ("10 °C", "10℃", "10 K", "18 deg F", "18")),
        *((text, EXPANSION, 5e-6) for text in ("9e-6 /°C", "9e-6 1/°C", "9 με/°C", "5e-6 per °F")),
    ],
)
def test_typed_units(text, dimension, value):
    assert parse_amount(text, dimension, "us") == approx(value)
    with pytest.raises(ValueError, match="unit"):
        parse_amount("10 °C", SIZE, "us")


@pytest.mark.parametrize("points", [[[1, 20], [9, 0]], [[0, 20]], [[0, 20], [9, 5], [9, 0]], []])
def test_bad_points_are_named(points):
    with pytest.raises(InputError, match=r"checks\.gradient\.heating: "):
        heated("bulb-tee", {"kind": "points", "heating": points})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"concretes.deck.thermal_expansion": 6e-6}, "expansion of concrete 'deck'"),
        ({"checks.gradient": ZONE_2 | {"soffit": 5.0}}, "more than LRFD allows"),
        ({"checks.gradient.heating": [[0, 54], [400, 0]]}, "varies by 54 °C"),
        ({"checks.gradient.heating": [[0, 25], [0.4, 0]]}, "ends 0.4 mm below"),
        ({"checks.gradient.cooling": [[0, 8], [400, 0]]}, "check its sign"),
    ],
)
def test_likely_slips(changes, words):
    project = heated("bulb-tee", STRAIGHT).in_units("si")
    assert not list(temperature_cautions(build_member(project)))
    (slip,) = temperature_cautions(build_member(project.edit(changes)))
    assert words in slip.text


def gaps_of(verdict):
    return {gap.condition: gap.reason for gap in verdict.gaps}
