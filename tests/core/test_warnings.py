"""What voids a result, by every method; and that sound members are left alone."""

import math

import pytest

from prestress_core import NotApplicableError, analyse, load
from prestress_core.cautions.findings import said_once
from prestress_core.member.member import build_member
from prestress_core.methods.registry import METHODS
from prestress_core.project.gallery import EXAMPLES
from prestress_core.project.settings import LINEAR
from prestress_core.results.result import run_methods

ROW, LOWER = "tendons.row 1.", "tendons.lower."
ALL_ROWS = ("row 1", "row 2", "row 3, debonded", "harped")
LATE_RELEASE = {("tendons", name, "transfer_day"): 100 for name in ALL_ROWS} | {"events.deck": 90}
THIN_DECK = {"kind": "deck", "width": 108.0, "thickness": 0.75}
ON_AND_OFF = {
    f"loads.{name}": {"kind": "uniform", "value": value, "day": day}
    for name, value, day in (("on", 1.6, 30), ("off", -1.6, 40))
}


@pytest.mark.parametrize(
    ("example", "changes", "words"),
    [
        ("bulb-tee", {ROW + "stress": 0.75}, "share of the strength meant, 202.5 ksi?"),
        ("hollow-core", {"tendons.strands.stress": 0.75}, "meant, 1395 MPa?"),
        ("double-tee", {"tendons.strands.stress": 75.0}, "only 28% of the strength"),
        ("bulb-tee", {ROW + "stress": 250.0}, "250 ksi, past the yield strength of 243 ksi"),
        ("bulb-tee", {"environment.humidity": 0.7}, "read as 0.7 %. Was 70 % meant?"),
        ("bulb-tee", {"concretes.girder.air": 0.06}, "Was 6 % meant?"),
        ("hollow-core", {"steels.strand.relaxation.test_loss": 0.025}, "Was 2.5 % meant?"),
        ("bulb-tee", {"concretes.girder.strength_at_transfer": 0.8}, "not as a ratio"),
        ("bulb-tee", {"concretes.girder.strength": 55.0}, "55 ksi, is very unusual"),
        ("bulb-tee", {"concretes.deck.unit_weight": 24.0}, "24 pcf, is very unusual"),
        ("bulb-tee", LATE_RELEASE, "'deck' is cast on day 90, before transfer on day 100"),
        ("bulb-tee", LATE_RELEASE | {"parts.girder.active_day": 100}, "before transfer"),
        (
            "reference-beam",
            {"parts.beam.active_day": 2, "events.release": 10, "loads.finishes.day": 5},
            "on its bed",
        ),
        ("bulb-tee", {"tendons.harped.profile.harp_at": 0.4}, "length meant, 48 ft?"),
        ("bulb-tee", {ROW + "transfer_length": 3.0}, "read as 3 in. Was 36 in meant?"),
        ("post-tensioned-beam", {LOWER + "anchor_set": 0.006}, "0.006 mm. Was 6 mm meant?"),
        ("post-tensioned-beam", {LOWER + "profile.y_mid": 0.13}, "within 0.13 mm of the soffit"),
        ("post-tensioned-beam", {"bars.bottom.area": 0.001257}, "area of bar 'bottom'"),
        ("post-tensioned-beam", {"parts.beam.volume_to_surface": 0.14}, "Was 140 mm meant?"),
        ("hollow-core", {"member.length": 33.0}, "which is not a beam"),
        ("hollow-core", {"tendons.strands.transfer_length": 36.0}, "Was 914.4 mm meant?"),
        ("hollow-core", {"tendons.strands.transfer_length": 7500.0}, "7500 mm. Check its unit"),
        ("hollow-core", {"concretes.slab.strength_at_transfer": 83.0}, "beside 45 MPa"),
        ("reference-beam", {"concretes.beam.creep.ultimate": 55e-6}, "The creep coefficient"),
        ("reference-beam", {"concretes.beam.shrinkage.ultimate": 45e-8}, "The shrinkage"),
        ("bulb-tee", {"parts.deck.shape": THIN_DECK}, "0.75 in. Was 9 in meant?"),
        ("reference-beam", {"tendons.bottom.area": 9.0} | LINEAR, "crushes"),
    ],
)
def test_a_slip_opens_but_is_void_by_every_method(example, changes, words):
    results, _ = run_methods(build_member(load(f"example:{example}").edit(changes)))
    assert len(results) >= 3
    for method, result in results.items():
        assert any(words in reason for reason in result.void), (method, result.void)
        assert result.findings[0].severity == "void"
        assert set(result.void) <= set(result.warnings)


def test_a_method_alone_does_not_apply_for_a_crack_on_a_day_that_it_skips():
    with pytest.raises(NotApplicableError, match=r"permanent loads crack this one.* on day 30 "):
        analyse(load("example:double-tee").edit(ON_AND_OFF), "aashto-standard")


def test_a_method_alone_is_void_for_a_day_that_it_skips():
    crushing = ON_AND_OFF | LINEAR | {"loads.on.value": 20.0, "loads.off.value": -20.0}
    result = analyse(load("example:double-tee").edit(crushing), "aashto-standard")
    assert "By the time-step method: " in result.void[0]
    assert result.findings[0].by_time_step and "time-step" not in result.findings[0].message


def test_two_runs_give_one_warning_of_a_crack_at_different_places():
    project = load("example:double-tee").edit(ON_AND_OFF | LINEAR)
    coarse, fine = (analyse(project.edit({"analysis.stations": n})).findings for n in (6, 41))
    assert coarse[0].text != fine[0].text
    assert [f for f in said_once(coarse, fine) if f.subject == fine[0].subject] == [coarse[0]]


@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_creep_takes_a_column_bar_past_yield(plain, method):
    """Kelvin creep ends at E / 3, so the bar ends at N Es / (Ac E / 3 + As Es)."""
    column = plain.edit(
        {
            "member": {"kind": "section"},
            "concretes.beam.creep": {"law": "exponential", "ultimate": 2.0, "time_constant": 50.0},
            "steels.mild": {"strength": 40.0, "modulus": 29_000.0},
            "bars.ring": {"steel": "mild", "area": 2.0, "around": "beam", "cover": 2.0},
            "loads.n": {"kind": "section", "axial": -640.0, "day": 10},
        }
    )
    stress = -640 * 29_000 / (286 * 4000 / 3 + 2 * 29_000)
    (reason,) = analyse(column, method).void
    assert f"bar 'ring' reaches {stress:.3g} ksi" in reason
    assert "yield strength of 40 ksi" in reason
    assert analyse(column.edit({"steels.mild.strength": 60.0}), method).void == ()


def test_a_load_takes_a_tendon_past_yield(elastic_beam):
    stretched = {"tendons.bottom.stress": 240.0, "tendons.bottom.area": 0.1}
    voids = analyse(elastic_beam.edit(stretched)).void
    assert any("tendon 'bottom' reaches" in text and "243 ksi" in text for text in voids)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({LOWER + "friction": 0.0, LOWER + "wobble": 0.0}, "friction and wobble of tendon 'lower'"),
        ({LOWER + "anchor_set": 0.0}, "anchor set of tendon 'lower'"),
        ({LOWER + "stress": 400.0}, "only 22% of the strength"),
    ],
)
def test_what_may_be_meant_is_a_caution(changes, words):
    result = analyse(load("example:post-tensioned-beam").edit(changes))
    assert [f.severity for f in result.findings if words in f.text] == ["caution"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"parts.deck.shape.base": 80.0}, "8 in clear of the other concrete"),
        ({"parts.deck.weight_day": 100}, "taken as shored"),
        ({"concretes.deck.strength": 28.0}, "Was 28 MPa meant?"),
        ({"parts.deck.shape": {"kind": "deck", "width": 9.0, "thickness": 8.0}}, "under half"),
        ({"parts.deck.cast_day": None}, "taken as precast"),
        ({"loads.p": {"kind": "point", "value": 1.0, "at": 0.5, "day": 120}}, "not at half"),
    ],
)
def test_an_odd_deck_or_load_is_a_caution(bulb_tee, changes, words):
    result = analyse(bulb_tee.edit(changes))
    assert [f.severity for f in result.findings if words in f.text] == ["caution"]


def test_a_snug_top_strand_may_go_slack(bulb_tee):
    top = bulb_tee.draft()["tendons"]["row 1"] | {"count": 2, "stress": 9.0}
    result = analyse(bulb_tee.edit({"tendons.top": top, "tendons.top.profile.y": 70.0}))
    assert result.value("tendon_stress", item="top") < 0
    assert result.void == ()


@pytest.mark.parametrize("x", [None, 0.0])
def test_cracks_at_the_ends_are_left_to_the_checks(beam, x):
    result = analyse(beam, x=x)
    assert [f.severity for f in result.findings if "ends crack" in f.text] == ["caution"]
    assert result.history.cracks is None


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_is_void(name, units):
    results, _ = run_methods(build_member(load(f"example:{name}").in_units(units)), METHODS)
    assert {method: result.void for method, result in results.items() if result.void} == {}


@pytest.mark.parametrize("curing", ["moist", "steam"])
def test_the_strength_in_warnings_follows_the_curing_temperatures(beam, curing):
    early = {
        "parts.beam.active_day": 1,
        "tendons.bottom.transfer_day": 1,
        "tendons.bottom.stressed_day": 0,
    }
    cold = beam.edit(
        early
        | {
            "concretes.beam.strength_at_transfer": None,
            "concretes.beam.cement": "normal",
            "concretes.beam.curing": curing,
        }
    )
    hot = analyse(cold.edit({"concretes.beam.curing_hours_celsius": [[24, 60]]}))
    age = math.exp(13.65 - 4000 / 333)
    share = age / (4 + 0.85 * age)
    part = hot.member.parts[0]
    assert part.matured_strength(1.0) == pytest.approx(share * part.concrete.strength)
    assert any(f"puts it at {share:.0%}" in text for text in hot.warnings)
    assert "crushes" not in " ".join(hot.void)
    assert curing == "steam" or "crushes" in " ".join(analyse(cold).void)
