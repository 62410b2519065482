"""A temperature gradient's effects, in tables and charts."""

from collections.abc import Iterator

import numpy as np
import plotly.graph_objects as go

from prestress_core import Project
from prestress_core.actions.temperature.effects import Effects, InTheSun
from prestress_core.actions.temperature.profiles import cases_of, caveats, expansion_of
from prestress_core.actions.temperature.sections import HeatedSection
from prestress_core.base.arrays import Array
from prestress_core.base.units import (
    CURVATURE,
    EXPANSION,
    LENGTH,
    MOMENT,
    SIZE,
    STRESS,
    TEMPERATURE_CHANGE,
    Dimension,
)
from prestress_core.member.member import Member
from prestress_core.results.places import camber_noun, camber_place
from prestress_ui.member.description import gauge
from prestress_ui.plotting import (
    Trace,
    along_axis,
    figure,
    line,
    pen,
    plain_axis,
    rule,
    support_rules,
)
from prestress_ui.text.table import Summary, place_of
from prestress_ui.text.writing import number, with_unit


def camber_label(effects: Effects) -> str:
    return f"{camber_noun(effects.member)} {camber_place(effects.member)}"


def _at_the_section(effects: Effects) -> Iterator[tuple[str, Dimension, Array]]:
    member, at = effects.member, effects.member.focus
    if (section := effects.section_at(at)) is None:
        return
    yield "Free hogging curvature", CURVATURE, -effects.free_strain[:, at, 1]
    if effects.is_restrained:
        yield f"Continuity moment {place_of(member)}", MOMENT, effects.moments[:, at]
    for part in sorted(section.parts, key=lambda part: -part.geometry.top):
        stress = effects.down_the_middle(part, at)
        yield f"Stress at the top of {part.name}", STRESS, stress[:, 0]
        yield f"Stress at the bottom of {part.name}", STRESS, stress[:, -1]
        if (stress.max(axis=1) > stress[:, [0, -1]].max(axis=1) + 1e-9).any():
            yield f"Highest stress in {part.name}", STRESS, stress.max(axis=1)


def _results(effects: Effects) -> Iterator[tuple[str, Dimension, Array]]:
    if effects.member.project.member.length:
        yield camber_label(effects), SIZE, effects.camber
    if effects.is_restrained:
        yield "Largest continuity moment", MOMENT, largest_moments(effects)
    yield from _at_the_section(effects)


def largest_moments(effects: Effects) -> Array:
    """[case], with its sign."""
    return np.array([case[np.abs(case).argmax()] for case in effects.moments])


def gradient_table(effects: Effects) -> Summary:
    units, cases = effects.member.project.units, effects.cases
    rows = [
        [
            with_unit(title, dimension, units),
            *(number(dimension.from_core(values[c], units), dimension, units) for c in cases),
        ]
        for title, dimension, values in _results(effects)
    ]
    return Summary(["From the gradient alone", *map(str.capitalize, cases.values())], rows)


def _expansions(member: Member) -> str:
    units = member.project.units
    used = {expansion_of(part.concrete, member.core.checks) for part in member.parts}
    each = " or ".join(f"{1e6 * EXPANSION.from_core(value, units):.3g}" for value in sorted(used))
    return f"Concrete expands by {each} millionths per {TEMPERATURE_CHANGE.label(units)}."


def gradient_notes(effects: Effects) -> list[str]:
    member = effects.member
    lone = member.stations.kind == "section"
    sentences = [
        f"For the concrete that acts{'' if lone else ', and the supports,'} on day "
        f"{effects.day:.7g}. Stresses are {place_of(member)}"
        f"{', on the centre line of each part' * effects.bends_sideways}.",
        "Tension, sagging and upward movement are positive.",
    ]
    if not lone and not effects.is_restrained:
        sentences.append("The beam is free to bend, so it has no continuity moments.")
    return [*sentences, _expansions(member), *caveats(member.core.checks)]


def readings_table(in_the_sun: list[InTheSun], project: Project) -> Summary:
    assert project.checks.gradient is not None
    units, cases = project.units, cases_of(project.checks.gradient)
    rows = []
    for index, added in in_the_sun:
        reading = project.measurements[index]
        changes = (number(SIZE.from_core(added[c], units), SIZE, units, True) for c in cases)
        value = number(reading.value, SIZE, units)
        rows.append([gauge(reading, units), f"{reading.day:.7g}", value, *changes])
    titles = ("Reading", *(f"{name.capitalize()} adds" for name in cases.values()))
    return Summary(["Gauge", "Day", *(with_unit(title, SIZE, units) for title in titles)], rows)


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
        by_part = (effects.down_the_middle(part, member.focus, free=free)[case] for part in parts)
        stress = STRESS.from_core(np.hstack([[*values, np.nan] for values in by_part]), units)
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
