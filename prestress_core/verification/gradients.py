"""Temperature gradients on continuous beams of one plain concrete."""

from collections.abc import Iterator, Sequence

import numpy as np

from prestress_core.actions.temperature.effects import Effects, gradient_effects
from prestress_core.analysis import analyse
from prestress_core.base.units import METRE, MOMENT, SIZE, STRESS, Units
from prestress_core.project.model import Project
from prestress_core.verification import projects as build
from prestress_core.verification.figure import Bound, Figure, rounding, rows_as_printed
from prestress_core.verification.projects import Table

_PYCBA = (
    "From PyCBA's tutorial. A rectangle of 1.0 × 1.5 m over spans of 25, 30 and 25 m. The top is "
    "32 °C warmer, fading as a fifth power over 1.2 m; here that curve is 200 points."
)
_OPENSEES = (
    "On two equal spans. Strains and moments are from a run of OpenSees. The self-balanced "
    "stresses are from a separate calculation, with no outside check. "
)
_TEE = "A tee 60 in deep, with a flange of 96 × 8 in and a web of 12 in, in zone 2."
_ROUNDED_TWICE = "It is -0.7125 to four places, and was probably rounded again from that."
_FROM_ITS_OWN = "E (ε0 + κ z − α T), with the case's own strain and curvature."
_STRIP = "A strip of 1000 × 1000 mm."


def heated_beam(
    units: Units, supports: Sequence[float], shape: Table, modulus: float, gradient: Table
) -> Project:
    beam = build.elastic_beam(units, supports, shape["width"], shape["depth"], modulus)
    return beam.edit({"parts.beam.shape": shape, "checks.gradient": gradient})


def _effects(project: Project, pier: float) -> Effects:
    return gradient_effects(analyse(project, x=pier).history)


def _centroid_strain(effects: Effects, case: int) -> float:
    """In millionths. The reference point is the only part's centroid."""
    return 1e6 * float(effects.free_strain[case, effects.member.focus, 0])


def _self_balanced(effects: Effects, case: int, depth: float) -> float:
    (section,), (part,), units = effects.sections, effects.member.parts, effects.member.core.units
    point = np.array([[0.0, section.top - SIZE.to_core(depth, units)]])
    stress = effects.stress(section, part, point, free=True)[case, 0, 0]
    return float(STRESS.from_core(stress, units))


def fifth_power_gradient() -> Iterator[Figure]:
    points = [(depth, 32 * (1 - depth / 1200) ** 5) for depth in np.linspace(0, 1200, 200).tolist()]
    shape, gradient = build.rectangle(1000.0, 1500.0), {"kind": "points", "heating": points}
    beam = heated_beam("si", (0, 25, 55, 80), shape, 30_000.0, gradient)
    effects = _effects(beam.edit({"concretes.c.thermal_expansion": 12e-6}), 25)
    at = effects.member.focus
    rows = [
        ("Free hogging curvature", "10⁻⁴/m", "1.580", -1e4 * METRE * effects.free_strain[0, at, 1]),
        ("Moment at a pier", "kN·m", "1571", MOMENT.from_core(effects.moments[0, at], "si")),
    ]
    return rows_as_printed("Temperature: a fifth-power gradient (PyCBA)", _PYCBA, *rows)


def aashto_gradient() -> Iterator[Figure]:
    shape = build.tee(96.0, 60.0, 8.0, 12.0)
    beam = heated_beam("us", (0, 100, 200), shape, 4500.0, {"kind": "aashto", "zone": 2})
    effects = _effects(beam, 100)
    at = effects.member.focus
    rows = [
        ("Strain at the centroid", "10⁻⁶", "66.21", _centroid_strain(effects, 0)),
        ("Free hogging curvature", "10⁻⁶/in", "2.9496", -1e6 * effects.free_strain[0, at, 1]),
        ("Moment at the pier", "kip-in", "9050", effects.moments[0, at]),
    ]
    for depth, printed in ((4, "0.152"), (16, "0.317"), (60, "-0.267")):
        what = f"Self-balanced stress, {depth} in down"
        rows.append((what, "ksi", printed, _self_balanced(effects, 0, depth)))
    source = "Temperature: AASHTO's gradient (OpenSees)"
    yield from rows_as_printed(source, _OPENSEES + _TEE, *rows)
    # The centroid is 17.448 in down.
    by_hand = Bound(4500e-6 * (66.21 + 2.9496 * 17.448 - 6 * 46), 4e-5, _FROM_ITS_OWN)
    what, top = "Self-balanced stress at the top", _self_balanced(effects, 0, 0)
    yield Figure(source, what, "ksi", "-0.713", top, rounding("-0.713"), _ROUNDED_TWICE, by_hand)


def eurocode_gradient() -> Iterator[Figure]:
    source, shape = (
        "Temperature: EN 1991-1-5's gradient (OpenSees)",
        build.rectangle(1000.0, 1000.0),
    )
    effects = _effects(heated_beam("si", (0, 20, 40), shape, 35_000.0, {"kind": "eurocode"}), 20)
    printed = ("18.63", "-2.945", "-1.351", "282.1"), ("-20.30", "1.935", "1.649", "-38.7")
    for case, (strain, top, soffit, pier) in enumerate(printed):
        name = effects.cases[case].capitalize()
        moment = MOMENT.from_core(effects.moments[case, effects.member.focus], "si")
        rows = [
            (f"{name}: strain at the centroid", "10⁻⁶", strain, _centroid_strain(effects, case)),
            (f"{name}: self-balanced stress, top", "MPa", top, _self_balanced(effects, case, 0)),
            (f"{name}: the same, soffit", "MPa", soffit, _self_balanced(effects, case, 1000)),
            (f"{name}: moment at the pier", "kN·m", pier, moment),
        ]
        yield from rows_as_printed(source, _OPENSEES + _STRIP, *rows)
