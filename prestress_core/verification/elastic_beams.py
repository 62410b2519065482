"""Secondary moments, and a tendon that slides: beams of constant stiffness that do not creep.

A profile of several curves is entered as tendons that meet end to end and are stressed together.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from prestress_core.analysis import analyse
from prestress_core.base.units import CURVATURE, INERTIA, MOMENT, STRESS, Units
from prestress_core.results.result import Result
from prestress_core.verification import projects as build
from prestress_core.verification.figure import Bound, Figure, as_printed

Curve = Sequence[tuple[float, float]]  # (x, e), with e downward: two for a line, three a parabola

_HICKS = (
    "Hicks, Handbook of Civil Engineering Calculations, 2nd edition, pp. 2.78-2.80, second-hand. "
    "Spans of 60 and 90 ft, 96 kips, and a parabola in each span."
)
_KONG = (
    "Kong and Evans, Reinforced and Prestressed Concrete, 3rd edition, Fig. 10.2-4, second-hand. "
    "Two spans of 25 m and 5000 kN. The profile is rebuilt from the printed equivalent loads."
)
_PYCBA = (
    "From one run of PyCBA 1.0.1 under the tendon's equivalent loads. Spans of 24, 30 and 24 m, "
    "and 3000 kN. The secondary moment is its total less P·e."
)
_SLIDING = "A 12 m span, 300 × 600 mm, with a straight tendon of 700 mm², takes 15 kN/m more."
MIDDLE_REACTION = -119.3  # kN, by the force method
# Width, depth and modulus. The moments do not depend on them.
_RECTANGLES = {"us": (12.0, 36.0, 4000.0), "si": (600.0, 1500.0, 32_000.0)}


def _prestressed(
    units: Units, supports: Sequence[float], area: float, stress: float, curves: Sequence[Curve]
) -> Result:
    width, depth, modulus = _RECTANGLES[units]

    def tendon(curve: Curve) -> build.Table:
        points = [(x, depth / 2 - e) for x, e in curve]
        profile = {"shape": "points", "points": points, "smooth": len(points) == 3}
        return build.frictionless(area, stress, profile, start=curve[0][0], end=curve[-1][0])

    tendons = {f"curve {number}": tendon(curve) for number, curve in enumerate(curves, 1)}
    return analyse(build.elastic_beam(units, supports, width, depth, modulus, tendons=tendons))


def _total_moment(result: Result, x: float) -> float:
    """Primary and secondary together, as they bend the concrete: EI times the curvature."""
    units = result.units
    width, depth, modulus = _RECTANGLES[units]
    stiffness = STRESS.to_core(modulus, units) * INERTIA.to_core(width * depth**3 / 12, units)
    curvature = CURVATURE.to_core(result.value("curvature", x=x), units)
    return float(MOMENT.from_core(stiffness * curvature, units))


def unequal_spans() -> Iterator[Figure]:
    """The second profile is a linear transformation of the first, so its totals are the same."""
    for case, (first, pier, second), secondary in (
        ("Unequal spans", (0.60, -1.20, 0.64), "192"),
        ("Unequal spans, tendon raised at the pier", (0.20, -2.00, 0.24), "-6208"),
    ):
        curves = (((0, -0.40), (30, first), (60, pier)), ((60, pier), (105, second), (150, -0.60)))
        result = _prestressed("us", (0, 60, 150), 0.6, 160.0, curves)
        for what, printed, kip_feet in (
            ("total moment at the pier", "9792", _total_moment(result, 60)),
            ("secondary moment at the pier", secondary, result.value("moment", x=60)),
            ("total moment at the first midspan", "-4704", _total_moment(result, 30)),
            ("total moment at the second midspan", "-5024", _total_moment(result, 105)),
        ):
            yield as_printed("Hicks", f"{case}: {what}", "lb-ft", printed, 1000 * kip_feet, _HICKS)


def parabola_and_harp() -> Iterator[Figure]:
    parabola = [(x, 82 * x - 3.6 * x**2) for x in (0, 12.5, 25)]
    curves = (parabola, ((25, -200), (35, 400)), ((35, 400), (50, 100)))
    result = _prestressed("si", (0, 25, 50), 4000.0, 1250.0, curves)
    left, middle, right = (result.value("reaction", item=name) for name in "ABC")

    def row(what: str, unit: str, printed: str, ours: float) -> Figure:
        what = f"A parabola and a harp: {what}"
        return as_printed("Kong and Evans", what, unit, printed, ours, _KONG)

    yield row("total moment at the pier", "kN·m", "2491", _total_moment(result, 25))
    yield row("left reaction", "kN", "60", left)
    yield row("right reaction", "kN", "60", right)
    rounded = -round(left) - round(right)
    from_ends = row("pier reaction, from the rounded ends", "kN", "-120", rounded)
    yield replace(
        row("pier reaction", "kN", "-120", middle),
        note="The printed value is the sum of the two end reactions after rounding.",
        bound=Bound(MIDDLE_REACTION, 0.01, "The bound is by the force method, in the tests."),
        without_cause=from_ends,
    )
    yield from_ends


def _level_at(vertex: tuple[float, float], end: tuple[float, float]) -> Curve:
    middle = ((vertex[0] + end[0]) / 2, vertex[1] + (end[1] - vertex[1]) / 4)
    return sorted([vertex, middle, end])


def reversed_parabolas() -> Iterator[Figure]:
    """Each inflection lies on the chord between a low point and the pier."""
    low, pier, centre = (9.6, 500.0), (24.0, -400.0), (39.0, 500.0)
    outer, inner = (21.6, -400 + 900 * 2.4 / 14.4), (27.0, -400 + 900 * 3.0 / 15.0)
    pieces = ((low, (0.0, 0.0)), (low, outer), (pier, outer), (pier, inner), (centre, inner))
    half = [_level_at(*piece) for piece in pieces]
    mirrored = [[(78 - x, e) for x, e in reversed(curve)] for curve in half]
    result = _prestressed("si", (0, 24, 54, 78), 2400.0, 1250.0, half + mirrored)
    for what, printed, ours in (
        ("total moment at a pier", "1679.22", _total_moment(result, 24)),
        ("secondary moment at a pier", "479.22", result.value("moment", x=24)),
        ("total moment at the centre", "-1020.78", _total_moment(result, 39)),
    ):
        yield as_printed("PyCBA", f"Reversed parabolas: {what}", "kN·m", printed, ours, _PYCBA)


def unbonded_tendon() -> Iterator[Figure]:
    opensees = f"{_SLIDING} From one run of OpenSees; the closed form gives the same."
    loads = {"added": build.uniform(15.0, day=29)}
    for source, note, bonded, what, printed in (
        ("OpenSees", opensees, False, "Unbonded tendon: gain under load", "37.05"),
        ("Exact solution", _SLIDING, True, "Bonded tendon: gain at midspan under load", "55.6"),
    ):
        result = analyse(build.beam_with_straight_tendon(bonded, loads=loads))
        gain = result.value("tendon_stress") - result.value("tendon_stress", 28)
        yield as_printed(source, what, "MPa", printed, gain, note)
