"""Losses move the cracking moment a great deal, and the strength hardly at all."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core import Project
from prestress_core.analysis import remember
from prestress_core.base.units import CURVATURE, MOMENT
from prestress_core.checks.curvature import moment_curvature
from prestress_core.checks.one_section import OneSection
from prestress_ui.lessons.lesson import Charts, Lesson, step_by_step
from prestress_ui.plotting import COLOURS, TimeAxis, Trace, axis, figure, line, points
from prestress_ui.text.writing import with_unit

_FAINT = len(COLOURS) - 1
_DAYS_DRAWN = 12
# The example's straight strands would crack its ends, and it has no live load to check.
_SOUND: dict[str, Any] = {
    "tendons.bottom.profile": {"shape": "harped", "y_end": 8.0, "y_mid": 4.0, "harp_at": 20.0},
    "checks.live_load": 0.1,
}


def _concrete(creep: float, shrinkage: float) -> dict[str, Any]:
    laws = {"concretes.beam.creep.ultimate": creep, "concretes.beam.shrinkage.ultimate": shrinkage}
    return _SOUND | laws


def _section(project: Project, row: int = -1) -> OneSection:
    history = step_by_step(project).history
    return OneSection.at(history, row, history.member.focus, 1)


def _moments(project: Project, row: int = -1) -> tuple[float, float]:
    """The cracking moment and the nominal strength, in core units."""
    section = _section(project, row)
    return section.cracking_moment, float(section.nominal.ultimate.moment[0])


def _curve(label: str, project: Project, index: int) -> list[Trace]:
    curve, units = moment_curvature(_section(project)), project.units
    (cracks,) = (mark for mark in curve.marks if mark.name == "Cracking")
    x, y = CURVATURE.from_core(curve.curvature, units), MOMENT.from_core(curve.moment, units)
    at = [CURVATURE.from_core(cracks.curvature, units)], [MOMENT.from_core(cracks.moment, units)]
    marker = points("It cracks", *at, index, symbol="circle") | {"showlegend": index == 0}
    return [line(label, x, y, index), marker]


def _to_failure(start: Project, changed: Project) -> go.Figure:
    traces = [*_curve("No losses with time", start, _FAINT), *_curve("Your choice", changed, 0)]
    x = axis(with_unit("Curvature", CURVATURE, changed.units))
    return figure(traces, x, axis(with_unit("Moment, at the end", MOMENT, changed.units)))


def _over_time(start: Project, changed: Project) -> go.Figure:
    result = step_by_step(changed)
    first = np.searchsorted(result.days, result.member.transfer_day + 1)
    rows = np.unique(np.linspace(first, len(result.days) - 1, _DAYS_DRAWN).astype(int))
    moments = np.array([_moments(changed, int(row)) for row in rows]).T
    changes = 100 * (moments[:, -1] / _moments(start) - 1)
    time, shown = TimeAxis(result.member), MOMENT.from_core(moments, changed.units)
    traces = [
        line(f"{name}: {change:+z.1f} %", *time.place(result.days[rows], values), index)
        for name, change, values, index in zip(
            ("Cracking moment", "Strength"), changes, shown, (1, 2), strict=True
        )
    ]
    return time.figure(traces, with_unit("Moment", MOMENT, changed.units))


def _charts(start: Project, changed: Project) -> Charts:
    def draw() -> Charts:
        return {"To failure": _to_failure(start, changed), "Over time": _over_time(start, changed)}

    drawn = remember(changed, "cracking and strength", draw)
    return {title: go.Figure(chart) for title, chart in drawn.items()}


LESSON = Lesson(
    name="Cracking and strength",
    question="Creep and shrinkage take a fifth of the prestress. Is the beam a fifth weaker?",
    setting="A pretensioned rectangle, bent to failure at midspan. Percentages are from the "
    "starting point.",
    example="reference-beam",
    control="Long-term losses",
    options={
        "None": _concrete(0.0, 0.0),
        "Ordinary": _concrete(2.0, 600e-6),
        "Severe": _concrete(4.0, 1000e-6),
    },
    charts=_charts,
    answer="No. Severe losses take 23 % of the tendon's stress and 19 % of the cracking moment, "
    "but only 2 % of the strength. The beam cracks when the load has used up the compression that "
    "is left in its soffit, so every loss counts. It fails with the strand stretched far past "
    "yield, where a little less strain at the start hardly changes its stress. That needs bond: "
    "an unbonded tendon stretches little, so its losses do cost strength. The early rise in "
    "strength is the concrete hardening.",
)
