"""A temperature gradient's results, and what it could add to readings of camber."""

from collections.abc import Iterator

import numpy as np

from prestress_core import Project
from prestress_core.actions.temperature.effects import Effects, InTheSun
from prestress_core.actions.temperature.profiles import cases_of, caveats, expansion_of
from prestress_core.base.arrays import Array
from prestress_core.base.units import (
    CURVATURE,
    EXPANSION,
    MOMENT,
    SIZE,
    STRESS,
    TEMPERATURE_CHANGE,
    Dimension,
)
from prestress_core.member.member import Member
from prestress_core.results.places import camber_noun, camber_place
from prestress_ui.tables.readings import gauge
from prestress_ui.tables.summary import Summary, place_of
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
    return np.array([own[np.abs(own).argmax()] for own in effects.moments])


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


def readings_table(found: list[InTheSun], project: Project) -> Summary:
    assert project.checks.gradient is not None
    units, cases = project.units, cases_of(project.checks.gradient)
    rows = []
    for index, added in found:
        reading = project.measurements[index]
        changes = (number(SIZE.from_core(added[c], units), SIZE, units, True) for c in cases)
        value = number(reading.value, SIZE, units)
        rows.append([gauge(reading, units), f"{reading.day:.7g}", value, *changes])
    titles = ("Reading", *(f"{name.capitalize()} adds" for name in cases.values()))
    return Summary(["Gauge", "Day", *(with_unit(title, SIZE, units) for title in titles)], rows)
