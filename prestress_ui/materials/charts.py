"""Each material law against time, as it applies to this member."""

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


def _log_figure(traces: list[Trace], x_title: str, y_title: str, of: int = 0) -> go.Figure:
    """`of` is how many curves there are to draw."""
    x_axis = axis(x_title, type="log", dtick=1, tickformat=",~g", showgrid=True)
    left_out = only_some(len(traces), of, "curves")
    return figure(traces, x_axis, axis(y_title, rangemode="tozero"), HEIGHT, **left_out)


def _parts_of(member: Member, concrete: str) -> list[tuple[int, ConcretePart]]:
    return list(enumerate(p for p in member.parts if p.spec.concrete == concrete))


def modulus_chart(member: Member, concrete: str) -> go.Figure:
    units, traces = member.project.units, []
    parts = _parts_of(member, concrete)
    for index, part in parts[:MOST_CURVES]:
        ages = np.geomspace(
            max(min(part.conditions.active_age, 1.0), 0.1), max(part.conditions.final_age, 28.0), 80
        )
        traces.append(
            line(
                part.name,
                ages,
                STRESS.from_core(part.modulus(part.spec.cast_day + ages), units),
                index,
            )
        )
    return _log_figure(traces, "Age (days)", with_unit("Modulus", STRESS, units), len(parts))


def creep_chart(member: Member, concrete: str) -> go.Figure:
    traces, parts = [], _parts_of(member, concrete)
    for _, part in parts[:1]:
        first = part.conditions.transfer_age
        ages = [
            first,
            *(age for age in (28.0, 90.0, 365.0) if 1.5 * first < age < part.conditions.final_age),
        ]
        for index, age in enumerate(ages):
            days, loaded = _durations(part.conditions.final_age - age), part.spec.cast_day + age
            traces.append(
                line(
                    f"Loaded at age {age:.4g}",
                    days,
                    part.creep_coefficient(loaded + days, np.array(loaded)),
                    index,
                )
            )
    chart = _log_figure(traces, "Days under load", "Creep coefficient")
    if len(parts) > 1:
        whose = chart_text(f"Of {parts[0][1].name}, the first of {len(parts)} parts")
        chart.update_layout(legend_title={"text": whose, "side": "top"})
    return chart


def shrinkage_chart(member: Member, concrete: str) -> go.Figure:
    traces = []
    parts = _parts_of(member, concrete)
    for index, part in parts[:MOST_CURVES]:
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
        traces.append(
            line(f"From {STRESS.text(stress, units)}", days, STRESS.from_core(loss, units), index)
        )
    return _log_figure(
        traces,
        "Days since stressing",
        with_unit("Relaxation at constant length", STRESS, units),
        len(by_stress),
    )
