"""Spans that are joined after they are loaded creep toward the moments of a continuous beam."""

from typing import Any

import plotly.graph_objects as go

from prestress_core import Project
from prestress_core.analysis import Analysis, remember
from prestress_core.base.units import MOMENT
from prestress_ui.lessons.lesson import Charts, Lesson, step_by_step
from prestress_ui.plotting import COLOURS, TimeAxis, along_axis, axis, figure, line
from prestress_ui.text.writing import with_unit

_FAINT = len(COLOURS) - 1
_RATE_OF_CREEP = {"law": "exponential", "ultimate": 2.0, "time_constant": 100.0, "ageing": True}


def _joined_on(day: float) -> dict[str, Any]:
    return {
        "title": "Two plain spans, joined over the pier",
        "notes": None,
        "member.length": 24.0,
        "supports.pier.at": 12.0,
        "supports.east.at": 24.0,
        "joints.diaphragm": {"at": 12.0, "closed_day": day},
        "concretes.girder.creep": _RATE_OF_CREEP,
        **dict.fromkeys(("parts.deck", "concretes.deck", "tendons", "steels")),
    }


def _at_the_pier(start: Project, changed: Project) -> go.Figure:
    time, pier = TimeAxis(Analysis(changed).member), changed.supports["pier"].at
    traces = [
        line(label, *time.place(result.days, result.over_time("moment", pier)), index)
        for label, result, index in (
            ("Starting point", step_by_step(start), _FAINT),
            ("Your choice", step_by_step(changed), 0),
        )
    ]
    return time.figure(traces, with_unit("Moment at the pier", MOMENT, changed.units))


def _along_the_beam(changed: Project) -> go.Figure:
    joined = step_by_step(changed)
    in_one = step_by_step(remember(changed, "in one", lambda: changed.edit({"joints": None})))
    traces = [
        line("As built", joined.positions, joined.along("moment", joined.member.transfer_day), 1),
        line("At the end", joined.positions, joined.along("moment"), 0),
        line("If cast in one", in_one.positions, in_one.along("moment"), 2),
    ]
    moment = axis(with_unit("Sagging moment", MOMENT, changed.units))
    return figure(traces, along_axis(joined.member), moment)


def _charts(start: Project, changed: Project) -> Charts:
    return {"At the pier": _at_the_pier(start, changed), "Moments": _along_the_beam(changed)}


LESSON = Lesson(
    name="Creep and moments",
    question="Two loaded spans are joined over their pier. No load is added. Does the moment there "
    "stay zero?",
    setting="Plain simple spans carry their weight from day 3. Creep grows to 2, by the "
    "rate-of-creep law.",
    example="two-spans",
    control="Joined on",
    options={f"Day {day}": _joined_on(float(day)) for day in (7, 90, 365)},
    charts=_charts,
    answer="No. Each span goes on sagging, so its end tries to turn further. The joint stops it, "
    "and a hogging moment grows toward wL²/8, that of a beam cast in one. Under this law it gets "
    "1 − exp(−φ) of the way, where φ is the creep still to come: 85 % if joined on day 7, 57 % on "
    "day 90 and 5 % on day 365. A beam cast in one keeps its moments, since creep only scales a "
    "shape that already fits its supports.",
)
