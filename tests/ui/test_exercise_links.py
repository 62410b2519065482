"""An exercise's token, and the inputs and results that it can name."""

import base64
import json
import re
import zlib
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from prestress_core import InputError, analyse, load
from prestress_core.studies.outputs import OUTPUTS, given_outputs
from prestress_ui.lessons.exercises import tokens
from prestress_ui.lessons.exercises.exercise import Exercise, Part
from prestress_ui.lessons.exercises.seeds import Range
from prestress_ui.lessons.exercises.variables import variables_of, varied
from prestress_ui.session.view import View, share_link

# Written once. Every later release must open them, so never write them again.
RELEASED = (Path(__file__).parents[1] / "fixtures/exercises/version-1.txt").read_text().split()
HUMIDITY, AGE, DECK, STRESS, SPAN = (
    (key,) for key in ("humidity", "age_at_transfer", "deck_day", "stress", "span")
)
exercise_in = tokens.from_link
BARRIERS = ("loads", "barriers and surfacing", "day")


def packed(content):
    data = zlib.compress(json.dumps(content).encode())
    return "1." + base64.urlsafe_b64encode(data).decode().rstrip("=")


@pytest.fixture
def exercise(beam):
    parts = Part("camber", "How high?", 0.1, True), Part("total_loss", tolerance=2.5)
    ranges = (Range(SPAN, 36.0, 44.0, 0.5),)
    return Exercise(beam, "How much? 多少 🌉", "aemm", parts, (HUMIDITY, SPAN), ranges, False)


def test_links_of_version_1_open_as_they_were_made():
    first, second, third = map(exercise_in, RELEASED)
    assert first.question == "How much is lost at transfer?\nTake n ≈ 7."
    assert [(e.method, e.parts, e.ranges, e.shows_answers) for e in (first, second, third)] == [
        ("ghali", (Part("loss_at_transfer"),), (), True),
        ("aashto-lrfd-refined", (Part("loss_by_source"),), (), True),
        ("aemm", (Part("camber"),), (), True),
    ]
    values = [[variable.value for variable in e.variables.values()] for e in (first, second, third)]
    assert values == [[70, 10, 200, 40, 4], [90, 12, 120], [0.19]]


def test_an_exercise_on_a_project_of_format_2_opens_as_it_was_made():
    link = (Path(__file__).parents[1] / "fixtures/exercises/format-2.txt").read_text().strip()
    exercise = exercise_in(link)
    assert (exercise.question, *exercise.parts) == ("What is the final camber?", Part("camber"))
    assert [variable.value for variable in exercise.variables.values()] == [70, 60]


def test_a_stored_exercise_with_parts_gives_a_student_the_same_numbers():
    link = (Path(__file__).parents[1] / "fixtures/exercises/parts.txt").read_text().strip()
    version = exercise_in(link).version("Ann Lee")
    assert version.in_words == "Span = 54 ft, Pi = 340 kip and φ = 1.8"
    f_cs = 340 / 360 + (340 * 9 - 0.375 * 54**2 / 8 * 12) * 9 / 27_000
    assert version.answers == approx([7 * f_cs * (1 + 1.8) + 8.4 + 6, 0, 7 * f_cs])


def test_a_link_can_name_exactly_the_documented_results():
    doc = (Path(__file__).parents[2] / "docs/teaching.md").read_text("utf-8")
    row = next(line for line in doc.splitlines() if line.startswith("| `result` |"))
    assert set(re.findall(r"`(\w+)`", row)[1:]) == set(OUTPUTS)


def test_a_token_gives_back_its_exercise(exercise):
    assert tokens.from_token(tokens.to_token(exercise), exercise.project) == exercise


def test_a_token_cut_or_altered_anywhere_never_asks_another_question(exercise):
    token = tokens.to_token(exercise)
    for at, character in enumerate(token):
        with pytest.raises(InputError, match="cut off or altered"):
            tokens.from_token(token[:at], exercise.project)
        if at < len(token) - 1:  # the last character has spare bits
            altered = token[:at] + "AB"[character == "A"] + token[at + 1 :]
            try:
                assert tokens.from_token(altered, exercise.project) == exercise  # deflate's padding
            except InputError as error:
                assert "altered" in str(error)


def test_a_token_is_for_one_member(exercise):
    token, project = tokens.to_token(exercise), exercise.project
    for other in (project.edit({"environment.humidity": 71.0}), project.in_units("si")):
        with pytest.raises(InputError, match="another project"):
            tokens.from_token(token, other)


@pytest.mark.parametrize(
    "change",
    [{"supports.pier.at": 70.0}, {"joints.diaphragm.closed_day": 40}, {"analysis.stations": 5}],
)
def test_a_token_is_refused_with_any_value_altered(change):
    project = load("example:made-continuous")
    token = tokens.to_token(Exercise(project, "How much?", "ghali", (Part("moment"),)))
    assert tokens.from_token(token, load(share_link(project, View()))).project == project
    with pytest.raises(InputError, match="another project"):
        tokens.from_token(token, load(share_link(project.edit(change), View())))


@pytest.mark.parametrize(
    "change",
    [
        {"method": "new"},
        {"parts": (Part("new"),)},
        {"parts": ()},
        {"inputs": (SPAN, ("format",))},
        {"inputs": (SPAN, DECK)},
        {"inputs": ()},
    ],
)
def test_a_token_that_names_something_unknown_is_refused(exercise, change):
    with pytest.raises(InputError, match="newer release"):
        tokens.from_token(tokens.to_token(replace(exercise, **change)), exercise.project)


@pytest.mark.parametrize(
    ("token", "reason"),
    [
        ("2.AAAA", "newer release"),
        ("1." + "A" * tokens.LONGEST_TOKEN, "longer than"),
        (packed({"question": "a" * 2_000_000}), "altered"),
        (packed([]), "altered"),
        (packed({"question": 1}), "altered"),
    ],
    ids=["version", "long", "unpacks to megabytes", "list", "wrong type"],
)
def test_other_tokens_are_refused(beam, token, reason):
    with pytest.raises(InputError, match=reason):
        tokens.from_token(token, beam)


def test_the_usual_inputs_come_first(bulb_tee):
    assert [(v.label, v.value) for v in variables_of(bulb_tee).values()][:5] == [
        ("Humidity", 70),
        ("Age at transfer", 1),
        ("Day of the deck", 90),
        ("Stress at the jack", 202.5),
        ("Span", 120),
    ]


def test_each_usual_input_carries_along_what_goes_with_it(bulb_tee):
    changed = varied(bulb_tee, {AGE: 3.0, DECK: 365.0, STRESS: 190.0, SPAN: 90.0})
    tendons, deck = changed.tendons, changed.parts["deck"]
    assert {(t.stressed_day, t.transfer_day, t.stress) for t in tendons.values()} == {(0, 3, 190)}
    assert changed.parts["girder"].active_day == 3
    assert (deck.cast_day, deck.weight_day, deck.active_day) == (365, 365, 372)
    assert changed.loads["barriers and surfacing"].day == 395
    assert (tendons["harped"].profile.harp_at, tendons["row 3, debonded"].debond) == (36, 9)


def test_age_counts_from_casting(beam):
    early = beam.edit({"parts.beam.cast_day": -4.0})
    assert variables_of(early)[AGE].value == 14
    assert varied(early, {AGE: 7.0}).tendons["bottom"].transfer_day == 3


def test_an_input_that_has_its_own_box_is_not_carried_along(bulb_tee):
    changed = varied(bulb_tee, {DECK: 60.0, BARRIERS: 120.0})
    assert changed.loads["barriers and surfacing"].day == 120


@pytest.mark.parametrize("values", [{AGE: 100.0, DECK: 90.0}, {DECK: 0.5}, {BARRIERS: 0.5}])
def test_transfer_stays_first(bulb_tee, values):
    with pytest.raises(InputError):
        varied(bulb_tee, values)


def test_transfer_cannot_overtake_a_later_tendon():
    staged = load("example:post-tensioned-beam").edit(
        {"tendons.upper.stressed_day": {"days": 28.0}, "parts.beam.active_day": {"days": 7.0}}
    )
    with pytest.raises(InputError, match="Order of events"):
        varied(staged, {AGE: 40.0})


def test_only_results_that_the_method_gives_are_offered(beam, bulb_tee):
    assert set(given_outputs(analyse(bulb_tee))) == {
        k for k, t in OUTPUTS.items() if not t.at_governing_support
    } - {"loss_friction", "loss_anchor_set"}
    assert "camber_before_deck" not in given_outputs(analyse(beam))
    assert "camber" not in given_outputs(analyse(load("example:ghali-trevino-1985")))
    assert "loss_at_transfer" not in given_outputs(analyse(beam, "pci-handbook"))


def test_the_camber_before_the_deck_is_without_its_weight(bulb_tee):
    """The wet deck takes off 5wL⁴/384EI; E is LRFD's for 8 ksi, and I is gross, so it is rough."""
    result, weight = analyse(bulb_tee), 0.150 / 12**3 * (108 * 8 + 42)
    drop = OUTPUTS["camber_before_deck"].of(result) - result.value("deflection", 90)
    assert drop == approx(5 * weight * 1440**4 / (384 * 5363 * 545_894), rel=0.15)


@pytest.mark.parametrize("numbers", [(36, 44, 0), (44, 36, 1), (36, 44, -1), (36, 36, 1)])
def test_a_token_with_an_empty_range_is_refused(exercise, numbers):
    token = tokens.to_token(replace(exercise, ranges=(Range(SPAN, *numbers),)))
    with pytest.raises(InputError, match="Span"):
        tokens.from_token(token, exercise.project)
