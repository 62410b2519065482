"""Seating by reversed friction, against closed forms. Kips and inches."""

from math import exp, log, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from prestress_core import InputError, analyse
from prestress_core.member.friction import jack
from prestress_core.project.items import PostTensioned
from tests.calculations import calculation
from tests.core.rectangle import post_tensioned, with_tendons

STRESS, EP, LENGTH, RATE = 200.0, 28_000.0, 1200.0, 2e-4
STRAIGHT = {"shape": "straight", "y": 10.0}


def seat(anchor_set, profile=STRAIGHT, length=LENGTH, **keys):
    own = {"stress": STRESS, "profile": profile, "anchor_set": anchor_set, "seating": "reversed"}
    return jack(PostTensioned.model_validate(post_tensioned(**own | keys)), (0.0, length), EP)


def kinked(at, length, angle=0.4):
    return {"shape": "points", "points": [[0, angle * at], [at, 0], [length, 0]]}


@pytest.mark.parametrize("jacking", ["start", "end", "both"])
def test_a_set_that_stops_short(jacking):
    """With a constant rate k, set × Ep = fj (1 − exp(−k l))² / k."""
    pull = seat(0.25, wobble=RATE, jacking=jacking)
    reach = -log(1 - sqrt(0.25 * EP * RATE / STRESS)) / RATE
    runs = {"start": pull.x, "end": LENGTH - pull.x, "both": np.minimum(pull.x, LENGTH - pull.x)}
    run = runs[jacking]
    assert pull.set_length == approx(reach, rel=1e-4)
    assert pull.seated == approx(STRESS * np.exp(-RATE * np.maximum(run, 2 * reach - run)), 1e-5)


@pytest.mark.parametrize(("jacking", "reach"), [("start", LENGTH), ("both", LENGTH / 2)])
def test_a_set_that_reaches_the_far_end_or_the_other_set(jacking, reach):
    pull = seat(2.0, wobble=RATE, jacking=jacking)
    anchor = (STRESS * (1 - exp(-RATE * reach)) - 2.0 * EP * RATE) / (exp(RATE * reach) - 1)
    assert pull.set_length == approx(reach)
    assert (pull.seated[0], pull.seated.max()) == approx((anchor, anchor * exp(RATE * reach)))


def test_a_kink_can_hold_the_whole_set():
    pull = seat(0.1, kinked(120, 240), 240, friction=0.25)
    assert pull.set_length == approx(120)
    assert pull.seated[[0, -1]] == approx([STRESS - 0.1 * EP / 120, STRESS * exp(-0.1)])


def test_past_a_kink_the_mirror_is_low_at_the_anchor_and_high_beyond():
    ratio = exp(0.1)
    true, mirror = (
        seat(0.375, kinked(120, 240), 240, friction=0.25, seating=seating)
        for seating in ("reversed", "mirror")
    )
    both_halves = STRESS * (1 + 1 / ratio) - 0.375 * EP / 120
    anchor, step = both_halves / (1 + ratio), STRESS * (1 - 1 / ratio)
    assert true.seated[[0, -1]] == approx([anchor, anchor * ratio])
    assert mirror.seated[[0, -1]] == approx([(both_halves - step) / 2, (both_halves + step) / 2])
    assert mirror.seated[0] < true.seated[0] < true.seated[-1] < mirror.seated[-1]


def test_two_sets_meet_off_centre_when_a_kink_is_near_one_end():
    """Beyond the kink all is frictionless, so the stress is level up to the far anchor."""
    ratio, draw_in = exp(0.1), 0.375 * EP
    pull = seat(0.375, kinked(30, 240), 240, friction=0.25, jacking="both")

    def level(meeting):
        return STRESS - draw_in / (240 - meeting)

    def unseated(meeting):
        lost = 30 * (STRESS - level(meeting) / ratio) + (meeting - 30) * (STRESS - level(meeting))
        return lost - draw_in

    meeting = brentq(unseated, 30, 200)
    assert pull.seated[[0, -1]] == approx([level(meeting) / ratio, level(meeting)], rel=1e-5)
    assert pull.set_length == approx(240 - meeting, rel=1e-4)


@pytest.mark.parametrize("anchor_set", [0.02, 0.375, 1.5])
@pytest.mark.parametrize(("jacking", "ends"), [("start", 1), ("end", 1), ("both", 2)])
@pytest.mark.parametrize("inflections", [[], [450, 570]])
def test_joined_parabolas_give_back_exactly_the_set(anchor_set, jacking, ends, inflections):
    points = [[0, 20], [200, 4], [500, 36], [900, 4], [LENGTH, 20]]
    profile = {"shape": "parabolas", "points": points, "inflections": inflections}
    pull = seat(anchor_set, profile, friction=0.2, wobble=2e-5, jacking=jacking)
    assert np.trapezoid(pull.pulled - pull.seated, pull.x) == approx(ends * anchor_set * EP, 1e-4)


def test_the_analysis_follows_the_choice_and_refuses_a_tendon_with_no_stress_left(plain):
    tendon = post_tensioned(wobble=0.002, anchor_set=0.02, seating="reversed")
    project = with_tendons(plain, t=tendon)
    modulus = project.steels[tendon["steel"]].modulus
    anchor = 200 * (1 - sqrt(0.02 * modulus * 0.002 / 12 / 200)) ** 2
    assert analyse(project, x=0).value("loss_anchor_set") == approx(200 - anchor, rel=1e-4)
    for jacking in ("start", "both"):
        with pytest.raises(InputError, match="wobble: it leaves no stress"):
            analyse(project.edit({"tendons.t.wobble": 100.0, "tendons.t.jacking": jacking}))


@pytest.mark.parametrize(("seating", "words"), [("mirror", "mirrored"), ("reversed", "reversed")])
def test_the_working_names_the_curve_that_was_used(plain, seating, words):
    project = with_tendons(plain, t=post_tensioned(wobble=0.002, anchor_set=0.25, seating=seating))
    (line,) = (line for line in calculation(project, "ghali").lines if line.symbol == "ANC")
    assert words in line.title
    assert line.value == approx(analyse(project).value("loss_anchor_set"))
