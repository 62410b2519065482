"""Each material law against time, as it applies to this member."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core.base.arrays import Array
from prestress_core.base.units import STRESS
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_ui.plotting import Trace, axis, figure, line, only_some
from prestress_ui.text.writing import chart_text, with_unit

HEIGHT = 300
MOST_CURVES = 4


def _durations(longest: float) -> Array:
    return np.geomspace(min(0.1, longest / 100), longest, 80) if longest > 0 else np.ones(1)


def log_axis(title: str) -> dict[str, Any]:
    return axis(title, type="log", dtick=1, tickformat=",~g", showgrid=True)


def _log_figure(traces: list[Trace], x_title: str, y_title: str, total: int = 0) -> go.Figure:
    """`total` counts the curves that there are, so that the chart can say if it omits some."""
    left_out = only_some(len(traces), total, "curves")
    return figure(traces, log_axis(x_title), axis(y_title, rangemode="tozero"), HEIGHT, **left_out)


def _parts_of(member: Member, concrete: str) -> list[ConcretePart]:
    return [part for part in member.parts if part.spec.concrete == concrete]


def modulus_chart(member: Member, concrete: str) -> go.Figure:
    units, parts, traces = member.project.units, _parts_of(member, concrete), []
    for index, part in enumerate(parts[:MOST_CURVES]):
        first, last = part.conditions.active_age, part.conditions.final_age
        ages = np.geomspace(max(min(first, 1.0), 0.1), max(last, 28.0), 80)
        modulus = STRESS.from_core(part.modulus(part.spec.cast_day + ages), units)
        traces.append(line(part.name, ages, modulus, index))
    return _log_figure(traces, "Age (days)", with_unit("Modulus", STRESS, units), len(parts))


def creep_chart(member: Member, concrete: str) -> go.Figure:
    parts, traces = _parts_of(member, concrete), []
    for part in parts[:1]:
        first, last = part.conditions.transfer_age, part.conditions.final_age
        later = (age for age in (28.0, 90.0, 365.0) if 1.5 * first < age < last)
        for index, age in enumerate((first, *later)):
            days, loaded = _durations(last - age), part.spec.cast_day + age
            phi = part.creep_coefficient(loaded + days, np.array(loaded))
            traces.append(line(f"Loaded at age {age:.4g}", days, phi, index))
    chart = _log_figure(traces, "Days under load", "Creep coefficient")
    if len(parts) > 1:
        whose = chart_text(f"Of {parts[0].name}, the first of {len(parts)} parts")
        chart.update_layout(legend_title={"text": whose, "side": "top"})
    return chart


def shrinkage_chart(member: Member, concrete: str) -> go.Figure:
    parts, traces = _parts_of(member, concrete), []
    for index, part in enumerate(parts[:MOST_CURVES]):
        ages = _durations(part.conditions.final_age)
        traces.append(line(part.name, ages, 1e6 * part.shrinkage(part.spec.cast_day + ages), index))
    return _log_figure(traces, "Age (days)", "Free shrinkage (microstrain)", len(parts))


def relaxation_chart(member: Member, steel: str) -> go.Figure:
    tendons, units = member.tendons, member.project.units
    by_stress = {spec.stress: k for k, spec in enumerate(tendons.specs) if spec.steel == steel}
    traces = []
    for index, (stress, k) in enumerate(list(by_stress.items())[:MOST_CURVES]):
        days = _durations(tendons.strands[k].life)
        loss = tendons.steels[k].relaxation.loss(days, np.array(stress), tendons.strands[k])
        name = f"From {STRESS.text(stress, units)}"
        traces.append(line(name, days, STRESS.from_core(loss, units), index))
    title = with_unit("Relaxation at constant length", STRESS, units)
    return _log_figure(traces, "Days since stressing", title, len(by_stress))
