"""The lesson that goes from full to partial to no prestress, at equal strength."""

import numpy as np

from prestress_core import CrackHistory, Project
from prestress_core.base.units import CRACK_WIDTH, MOMENT
from prestress_core.checks.one_section import OneSection
from prestress_ui.lessons.lesson import Charts, Lesson, time_step
from prestress_ui.plotting import NEUTRAL, TimeAxis
from prestress_ui.results.charts import against_time, curve_title
from prestress_ui.text.writing import amount, with_unit


def _in_service(start: Project, changed: Project) -> Charts:
    cambers, widths, units = [], [], changed.units
    for label, project, index in (("Full prestress", start, NEUTRAL), ("Your choice", changed, 0)):
        result = time_step(project)
        time, cracks = TimeAxis(result.member), CrackHistory.of(result)
        strength = OneSection.at(result.history, -1, result.member.focus).nominal.ultimate.moment[0]
        name = f"{label}: Mn = {amount(MOMENT.from_core(strength, units), MOMENT, units)}"
        cambers.append(against_time(result, time, "deflection", name=name, index=index))
        width = cracks.over_time("crack_width") if cracks else np.zeros(len(result.days))
        widths.append(time.line(label, result.days, width, index))
    width_title = with_unit("Crack width", CRACK_WIDTH, units)
    return {
        "Camber": time.figure(cambers, curve_title("deflection", result)),
        "Crack width": time.figure(widths, width_title, yaxis_rangemode="nonnegative"),
    }


PARTIAL_PRESTRESS = Lesson(
    name="How much prestress",
    tab="Cracks",
    question="Beams with full, partial and no prestress are equally strong. Are they alike in use?",
    setting="A post-tensioned tee, for 50 years under its permanent loads. Bars replace strands.",
    example="partial-prestress",
    control="Prestress",
    options={
        "Full: 16 strands": {
            "title": "Fully prestressed tee beam",
            "notes": None,
            "tendons.cable.count": 16,
            "tendons.cable.duct_area": 7000.0,
            "bars.bottom.area": 880.0,
        },
        "Partial: 7 strands": {},
        "None": {
            "title": "Reinforced tee beam",
            "notes": None,
            "tendons": None,
            "bars.bottom.area": 8040.0,
        },
    },
    charts=_in_service,
    answer="No. Strength depends on how much steel there is, and service on how much of it was "
    "stretched first. With full prestress the beam never cracks, and ends a little above level. "
    "With 7 strands it cracks as the finishes go on, and sags by 1/460 of its span: 45 % more than "
    "an uncracked analysis gives. Its cracks more than double in width under the same load, as "
    "the concrete creeps and shrinks and the tendon loses force. With none it cracks under its "
    "own weight and sags by 1/300, and its cracks are wider from the start. They grow less here, "
    "because EN 1992's sum for reinforced concrete leaves shrinkage out.",
)
