"""A temperature gradient: through the depth at one section, and along the member."""

import numpy as np
import plotly.graph_objects as go

from prestress_core.actions.temperature.effects import Effects
from prestress_core.actions.temperature.sections import HeatedSection
from prestress_core.base.arrays import Array
from prestress_core.base.units import (
    LENGTH,
    MOMENT,
    SIZE,
    STRESS,
    TEMPERATURE_CHANGE,
    Dimension,
)
from prestress_ui.charts.style import (
    Trace,
    along_axis,
    figure,
    line,
    pen,
    plain_axis,
    rule,
    support_rules,
)
from prestress_ui.text.writing import with_unit

HEIGHT = 340
_PENS = (pen(1) | {"dash": "solid"}, pen(0) | {"dash": "dash"})  # warm, and cold
_THIN = {"width": 1.5, "dash": "dot"}


def _through_depth(
    effects: Effects, section: HeatedSection, traces: list[Trace], title: str
) -> go.Figure:
    units = effects.member.project.units
    faces = {section.top - y for p in section.parts for y in (p.geometry.top, p.geometry.bottom)}
    shapes = [rule(x=0), *(rule(y=SIZE.from_core(depth, units)) for depth in sorted(faces))]
    depth = plain_axis(with_unit("Depth below the top", SIZE, units), autorange="reversed")
    return figure(traces, plain_axis(title), depth, HEIGHT, shapes=shapes)


def _temperature(effects: Effects, section: HeatedSection) -> go.Figure:
    units, profile = effects.member.project.units, section.profile
    degrees = TEMPERATURE_CHANGE.from_core(profile.temperatures, units)
    depths = SIZE.from_core(profile.depths, units)
    traces = [
        line(name.capitalize(), degrees[case], depths, line=_PENS[case])
        for case, name in effects.cases.items()
    ]
    title = with_unit("Change of temperature", TEMPERATURE_CHANGE, units)
    return _through_depth(effects, section, traces, title)


def _stress(effects: Effects, section: HeatedSection) -> go.Figure:
    member, units = effects.member, effects.member.project.units
    parts = sorted(section.parts, key=lambda part: -part.geometry.top)
    depths = np.hstack([[*(section.top - section.levels(part)), np.nan] for part in parts])

    def trace(name: str, case: int, free: bool) -> Trace:
        each = (effects.down_the_middle(part, member.focus, free=free)[case] for part in parts)
        stress = STRESS.from_core(np.hstack([[*own, np.nan] for own in each]), units)
        style = _PENS[case] | (_THIN if free else {})
        return line(name, stress, SIZE.from_core(depths, units), line=style, showlegend=not free)

    traces = [trace(name.capitalize(), case, False) for case, name in effects.cases.items()]
    if effects.is_restrained:
        traces += [
            trace(f"{name.capitalize()}, self-balanced", case, True)
            for case, name in effects.cases.items()
        ]
    title = with_unit("Stress, tension positive", STRESS, units)
    return _through_depth(effects, section, traces, title)


def _along(effects: Effects, values: Array, title: str, dimension: Dimension) -> go.Figure:
    member, units = effects.member, effects.member.project.units
    x = LENGTH.from_core(member.stations.x, units)
    traces = [
        line(name.capitalize(), x, dimension.from_core(values[case], units), line=_PENS[case])
        for case, name in effects.cases.items()
    ]
    y, shapes = plain_axis(with_unit(title, dimension, units)), [rule(y=0), *support_rules(member)]
    return figure(traces, along_axis(member), y, HEIGHT, shapes=shapes)


def gradient_charts(effects: Effects) -> dict[str, go.Figure]:
    """By their titles. Those through the depth are at the member's focus."""
    charts = {}
    if section := effects.section_at(effects.member.focus):
        charts["Temperature through the depth"] = _temperature(effects, section)
        title = (
            "Stress (dotted: self-balanced)" if effects.is_restrained else "Self-balanced stress"
        )
        charts[title] = _stress(effects, section)
    if effects.is_restrained:
        charts["Continuity moments"] = _along(effects, effects.moments, "Sagging moment", MOMENT)
    if effects.member.project.member.length:
        charts["Deflection from the gradient"] = _along(
            effects, effects.deflection, "Upward deflection", SIZE
        )
    return charts
