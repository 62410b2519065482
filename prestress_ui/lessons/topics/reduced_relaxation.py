"""A tendon that shortens relaxes less than one held at constant length."""

from typing import Any

from prestress_core import Project
from prestress_ui.lessons.lesson import Charts, Lesson, against_start, step_by_step
from prestress_ui.results import charts


def _concrete(creep: float, shrinkage: float) -> dict[str, Any]:
    return {
        "steels.strand.relaxation": {"law": "magura", "kind": "stress-relieved"},
        "concretes.beam.creep.ultimate": creep,
        "concretes.beam.shrinkage.ultimate": shrinkage,
        "loads": None,
    }


def _charts(start: Project, changed: Project) -> Charts:
    reduced = charts.relaxation_history(step_by_step(changed), linear=False)
    return {"Relaxation": reduced} | against_start(start, changed, "loss")


LESSON = Lesson(
    name="Why relaxation is reduced",
    question="A mill test measures relaxation at constant length. Why does a tendon in a beam "
    "relax less?",
    setting="A pretensioned rectangle with stress-relieved strand. The steel is the same in each "
    "case.",
    example="reference-beam",
    control="Creep and shrinkage of the concrete",
    options={
        "None": _concrete(0.0, 0.0),
        "Ordinary": _concrete(2.0, 600e-6),
        "Severe": _concrete(4.0, 1000e-6),
    },
    charts=_charts,
    answer="Relaxation grows steeply with stress, and the beam keeps shortening, which lowers the "
    "stress. Even with no creep or shrinkage there is a gap, from elastic shortening at transfer. "
    "The more the concrete then creeps and shrinks, the less the steel relaxes, so adding the "
    "three losses as if they were independent overstates the total.",
)
