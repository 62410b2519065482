"""The lesson on losses, the cracking moment and the strength."""

from prestress_core import analyse, check
from prestress_ui.lessons.topics import LESSONS

LESSON = LESSONS["Cracking and strength"]


def test_its_answer_and_its_legend_give_the_figures_of_the_checks():
    start, severe = LESSON.project("None"), LESSON.project("Severe")
    old, new = ({f.quantity: f.value for f in check(p).figures} for p in (start, severe))
    stress = 100 * (
        1 - analyse(severe).value("tendon_stress") / analyse(start).value("tendon_stress")
    )
    cracking, strength = (
        100 * (1 - new[name] / old[name]) for name in ("cracking_moment", "flexural_strength")
    )
    assert f"{stress:.0f} % of the tendon's stress and {cracking:.0f} % of the" in LESSON.answer
    assert f"only {strength:.0f} % of the strength" in LESSON.answer
    names = [trace.name for trace in LESSON.charts(start, severe)["Over time"].data]
    assert names == [f"Cracking moment: {-cracking:.1f} %", f"Strength: {-strength:.1f} %"]


def test_its_member_is_sound():
    assert {check(LESSON.project(option)).failures for option in LESSON.options} == {()}
