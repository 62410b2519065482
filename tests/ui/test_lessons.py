"""Each number and each direction in a lesson's answer is held to that lesson's own results."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import CrackHistory, analyse, check, load
from prestress_ui.lessons.topics import LESSONS
from tests.ui.driving import charts, control, opened, session

STRENGTH = LESSONS["Cracking and strength"]


def results(name, method="ghali"):
    return [analyse(LESSONS[name].project(option), method) for option in LESSONS[name].options]


def says(name, *claims):
    assert [claim for claim in claims if claim not in LESSONS[name].answer] == []


def percent(part, whole):
    return f"{100 * part / whole:.0f} %"


def falls(values):
    return (np.diff(values) < 0).all()


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_runs_without_touching_the_users_project(name):
    beam = load("example:reference-beam")
    app = opened("lessons", beam, tab=name.lower().replace(" ", "-"))
    first = charts(app)
    control(app, "choice lesson.option").set_value(list(LESSONS[name].options)[-1]).run()
    assert charts(app) != first
    assert session(app).project == beam


def test_why_the_methods_disagree():
    name = "Why the methods disagree"
    runs = [results(name, method) for method in ("ghali", "aemm", "huang")]
    ghali, aemm, huang = (np.array([r.value("total_loss") for r in run]) for run in runs)
    assert aemm == approx(ghali, rel=0.04)
    short, over = percent(huang[0] - ghali[0], huang[0]), percent(ghali[2] - huang[2], huang[2])
    says(name, "within 4 %", f"{short} short", f"{over} over", "within 2 %", "eighty steps")
    assert ghali[2] - ghali[0] > 2 * (ghali[2] - huang[2])  # the materials, against the method
    early, _, his = (run[2].value("total_loss", 142.3, before=True) for run in runs)
    assert early == approx(his, rel=0.02) and early - his < (ghali[2] - huang[2]) / 2
    steps = runs[0][0].member.steps
    after_transfer = steps.kept & ~steps.sudden & (steps.day > 2.3)
    assert after_transfer.sum() == approx(80, abs=5) and len(set(steps.phase[after_transfer])) == 3


def test_immediate_losses():
    name = "Immediate losses"
    bonded, single, four = results(name)
    says(name, f"lose {percent(bonded.value('elastic_shortening', 7), 200)} at midspan")
    assert single.along("elastic_shortening", 7) == approx(0)
    in_turn = [four.value("elastic_shortening", 7, item=t) for t in four.member.tendons.names]
    assert falls(in_turn) and in_turn[-1] == approx(0)
    friction, seating = (single.along(f"loss_{c}", 7) for c in ("friction", "anchor_set"))
    # The parabola turns through 8 × 1.5 / 100 radians in 100 ft.
    assert friction[-1] == approx(200 * (1 - np.exp(-0.2 * 0.12 - 0.1)), rel=1e-4)
    assert falls(-friction) and single.value("loss_anchor_set", 7) < 0.001 * seating[0]
    says(
        name, f"{percent(friction[-1], 200)} at the far", f"{percent(seating[0], 200)} at the jack"
    )
    assert (single.along("total_loss", 7) > bonded.along("total_loss", 7)).all()
    assert "200 ksi" in LESSONS[name].setting and single.value("jacking_stress") == approx(200)


def test_what_loss_means():
    name = "What loss means"
    none, light, heavy = results(name)
    before, after = (heavy.value("total_loss", 60, before=each) for each in (True, False))
    assert heavy.value("loss", 60) < heavy.value("loss", 60, before=True) - 1
    assert after == approx(before) and heavy.member.transfer_day + 50 == 60
    days, curve = heavy.days[heavy.days > 60], heavy.over_time("total_loss")[heavy.days > 60]
    says(name, f"falls by {percent(before - curve.min(), before)} within a month")
    assert days[curve.argmin()] < 91 and falls(-curve[curve.argmin() :])
    assert falls([r.value("total_loss") for r in (none, light, heavy)])
    assert heavy.over_time("loss_creep")[heavy.days > 60][0] < heavy.value("loss_creep", 60)


def test_load_balancing():
    name = "Load balancing"
    balanced, _, effective = results(name)
    fibres = ("stress_top", "stress_bottom")
    assert [balanced.value(fibre, 7) for fibre in fibres] == approx([-360 / 360] * 2)
    assert balanced.along("deflection", 7) == approx(0, abs=1e-9)
    says(name, f"loses {percent(balanced.value('total_loss'), 200)} of its force")
    unbalanced = 0.864 / 12 * balanced.value("total_loss") / 200
    assert -balanced.value("deflection") > 5 * unbalanced * 600**4 / (384 * 4000 * 27000)
    says(name, f"at {percent(effective.value('tendon_stress'), 200)} the stress ends uniform")
    assert effective.value(fibres[0]) == approx(effective.value(fibres[1]), rel=0.01)
    assert 0.4 < effective.value("deflection") / effective.value("deflection", 7) < 0.5
    assert effective.value("deflection", 7) > 0


def test_what_mild_steel_does():
    runs = results("What mild steel does")
    assert falls([r.value("total_loss") for r in runs])
    assert falls([-r.value("stress_bottom") for r in runs])
    for r in runs[1:]:
        concrete, tendon = (
            abs(r.value(q) - r.value(q, r.member.transfer_day))
            for q in ("concrete_force", "tendon_force")
        )
        assert concrete > 2 * tendon


def test_why_relaxation_is_reduced():
    name = "Why relaxation is reduced"
    runs = results(name)
    assert falls([r.value("loss_relaxation") for r in runs])
    still = runs[0].member.project
    # Far stiffer concrete does not shorten, which leaves only the rebound that relaxation causes.
    rigid = still.edit({"concretes.beam.modulus.value": 4e7})
    intrinsic, actual = (t.y[-1] for t in LESSONS[name].charts(still, still)["Relaxation"].data)
    r = analyse(rigid)
    assert r.value("loss_relaxation") + r.value("loss_bed_relaxation") == approx(intrinsic, 1e-3)
    rebound = runs[0].value("loss_relaxation") * 28500 / 4000 * 1.224 * (1 / 288 + 64 / 13824)
    assert intrinsic - actual > 2 * rebound
    for summed, stepped in zip(results(name, "textbook"), runs, strict=True):
        assert summed.value("total_loss") > stepped.value("total_loss")


def test_when_the_deck_goes_on():
    runs = results("When the deck goes on")
    met = [r.value("deflection", d, before=True) for r, d in zip(runs, (28, 90, 365), strict=True)]
    final = [r.value("deflection") for r in runs]
    assert falls(met[::-1]) and falls(final) and final[0] - final[2] < (met[2] - met[0]) / 3
    projects = [r.member.project for r in runs]
    none = {f"concretes.{name}.shrinkage": {"law": "none"} for name in projects[0].concretes}
    assert falls([-analyse(p.edit(none)).value("deflection") for p in projects])


def test_creep_and_moments():
    """`test_restraint.py` has its percentages."""
    joined = results("Creep and moments")[0]
    in_one = analyse(joined.member.project.edit({"joints": None}))
    pier = joined.member.project.supports["pier"].at
    assert joined.value("moment", x=pier) < joined.value("moment", 7, pier) == approx(0, abs=1e-9)
    assert in_one.along("moment") == approx(in_one.along("moment", 3), abs=1e-6)


def test_cracking_and_strength_gives_the_figures_of_the_checks():
    start, severe = STRENGTH.project("None"), STRENGTH.project("Severe")
    old, new = ({f.quantity: f.value for f in check(p).figures} for p in (start, severe))
    stress = 100 * (
        1 - analyse(severe).value("tendon_stress") / analyse(start).value("tendon_stress")
    )
    cracking, strength = (
        100 * (1 - new[name] / old[name]) for name in ("cracking_moment", "flexural_strength")
    )
    assert f"{stress:.0f} % of the tendon's stress and {cracking:.0f} % of the" in STRENGTH.answer
    assert f"only {strength:.0f} % of the strength" in STRENGTH.answer
    names = [trace.name for trace in STRENGTH.charts(start, severe)["Over time"].data]
    assert names == [f"Cracking moment: {-cracking:.1f} %", f"Strength: {-strength:.1f} %"]


def test_the_beam_that_is_bent_to_failure_is_sound():
    assert {check(STRENGTH.project(option)).failures for option in STRENGTH.options} == {()}


def test_the_strength_rises_early_and_the_cracking_moment_falls():
    severe = STRENGTH.project("Severe")
    cracking, strength = (t.y for t in STRENGTH.charts(severe, severe)["Over time"].data)
    assert strength[1] > strength[0] and cracking[-1] < cracking[0]


def test_full_partial_and_no_prestress_are_equally_strong():
    lesson = LESSONS["How much prestress"]
    verdicts = [check(lesson.project(option, "si")) for option in lesson.options]
    strengths = [{f.quantity: f.value for f in v.figures}["flexural_strength"] for v in verdicts]
    # With no prestress the bars yield, and a block of 0.85 fck or so lies within the flange.
    pull = 8040 * 500.0
    by_hand = pull * (1100 - 65 - pull / (0.85 * 35 * 1800) / 2) / 1e6
    assert strengths == approx([by_hand] * 3, rel=0.01)
    assert max(strengths) / min(strengths) < 1.001
    assert [verdict.status for verdict in verdicts] == ["pass"] * 3


def test_how_much_prestress():
    name = "How much prestress"
    full, partial, none = runs = results(name)
    uncracked, some, bare = map(CrackHistory.of, runs)
    span = 12 * full.member.project.member.length
    assert uncracked is None and 0 < full.camber()[-1] < span / 2000
    ratios = [f"1/{round(-span / r.camber()[-1], -1):.0f}" for r in (partial, none)]
    more = percent(
        partial.camber()[-1] - some.value("camber_uncracked"), some.value("camber_uncracked")
    )
    says(name, f"{ratios[0]} of its span: {more} more", f"sags by {ratios[1]},")
    assert [c.result.days[c.first.row] for c in (some, bare)] == [60, 14]
    assert not (some.first.by_live_load or bare.first.by_live_load)
    assert 2 < some.value("crack_width") / some.value("crack_width", 60) < 2.5
    early, late = (bare.value("crack_width", d) / some.value("crack_width", d) for d in (60, None))
    assert early > late > 1
