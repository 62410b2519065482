"""Bars take compression from the concrete."""

from prestress_core import Project
from prestress_ui.lessons.lesson import Charts, Lesson, against_start, step_by_step
from prestress_ui.results import charts


def _charts(start: Project, changed: Project) -> Charts:
    sharing = charts.force_sharing(step_by_step(changed), linear=False)
    return {"Forces": sharing} | against_start(start, changed, "stress_bottom")


LESSON = Lesson(
    name="What mild steel does",
    question="Mild steel reduces the loss in the tendon. Is the concrete better off?",
    setting="Ghali and Treviño's post-tensioned section, with bars near the top and the soffit.",
    example="ghali-trevino-1985",
    control="Mild steel",
    options={
        "None": {"bars": None},
        "As in the paper": {},
        "Three times as much": {"bars.top.area": 4.8, "bars.bottom.area": 6.9},
    },
    charts=_charts,
    answer="No. The bars hold back creep and shrinkage, so the tendon shortens less. But they do "
    "it by taking compression from the concrete, which loses far more force than the tendon does. "
    "With mild steel, the tendon's loss no longer tells you the concrete's stress.",
)
