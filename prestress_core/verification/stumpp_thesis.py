"""Stumpp 1983: his check at the quarter point, and Table 2.

That gives the percentage by which the prestress at midspan exceeds that at a support.
"""

from collections.abc import Iterator
from functools import partial

from prestress_core.analysis import analyse
from prestress_core.base.units import MOMENT
from prestress_core.member.member import build_member
from prestress_core.project.gallery import STUMPP_CASES
from prestress_core.project.model import Project
from prestress_core.project.sources import example
from prestress_core.project.usual import LEHIGH_MODULAR_RATIOS
from prestress_core.studies.camber_estimates import quarter_point
from prestress_core.verification import lehigh_by_hand as by_hand
from prestress_core.verification.figure import Bound, Figure

TABLE_2_DAYS = (0, 30, 500, 3000, 10000, 36500)
TABLE_2 = {
    "1": "0.0 1.08 2.38 3.24 3.82 4.47",
    "2": "0.0 1.08 3.78 5.16 6.09 7.11",
    "2a": "0.0 1.60 5.35 7.40 8.88 10.60",
    "2b": "0.0 1.30 3.95 5.30 6.26 7.34",
    "3": "- -0.76 0.44 1.16 1.66 2.20",
    "4": "- -0.76 1.64 2.81 3.60 4.46",
    "5": "-3.02 -3.70 -4.09 -4.23 -4.27 -4.28",
    "6": "-3.02 -3.70 -2.78 -2.44 -2.18 -1.86",
    "7": "- -2.42 -2.92 -3.10 -3.17 -3.21",
    "8": "- -2.42 -1.76 -1.52 -1.32 -1.07",
    "9": "0.0 - 2.65 3.96 4.84 5.79",
    "10": "0.0 - 0.24 0.95 1.46 2.03",
}
TOLERANCE = 0.35
_COMMON_NOTE = (
    f"The {TOLERANCE} points allowed throughout Table 2 are not its rounding, and have no "
    "independent basis: they are what the lower-bound pretensioned cases need, for a reason "
    "unknown. The thesis does not give its time on the bed, or its formula for the steel stress "
    "from loads. So each figure is also held to a bound."
)
_INITIAL_STRESS, _STRAND, _ECCENTRICITY = 185.5, 0.117, 50.80 - 31.04
# The eccentricities and the two moments, for a curvature that is a small difference of large ones
_CENTROID = 31.956565
_UNROUNDED = (
    (_CENTROID - 31.96, _CENTROID - 12.2),
    (1013 / 144 * 0.150 * 103**2 * 1.5, 0.656 * 103**2 * 1.5),
)

ByDay = dict[int, float]
_row = partial(Figure, "Stumpp 1983")


def stumpp_1983() -> Iterator[Figure]:
    yield from _moments()
    notes = {"2a": _upper_note(), "2b": _combined_note()}
    notes |= dict.fromkeys(("3", "4"), _friction_note())
    for case in TABLE_2:
        yield from _case(case, notes.get(case, _COMMON_NOTE))
        if case == "2a":
            yield from _case_2a_with_huangs_e3(notes[case])


def _printed(case: str) -> dict[int, str]:
    row = zip(TABLE_2_DAYS, TABLE_2[case].split(), strict=True)
    return {days: printed for days, printed in row if printed != "-"}


def _project(case: str) -> Project:
    return example(f"stumpp-1983-case-{case}")


def _by_method(case: str, project: Project) -> ByDay:
    result = analyse(project, "huang", days=[1 + days for days in TABLE_2_DAYS])

    def prestress(days: int, x: float) -> float:
        return _INITIAL_STRESS - result.value("loss_excluding_loads", 1 + days, x)

    return {days: 100 * (prestress(days, 51.5) / prestress(days, 0) - 1) for days in _printed(case)}


def _section(
    case: str,
    concrete: by_hand.Concrete,
    rise: float,
    drape: tuple[float, float] = (0, _ECCENTRICITY),
    moments: tuple[float, float] = (16_790, 10_440),
) -> by_hand.Section:
    """From Table 1 and Figure 3. `rise` is a parabola's: 0 at a support, and 1 at midspan."""
    tendons, draped, slab, _ = STUMPP_CASES[case]
    at_end, eccentricity = drape
    here = at_end + rise * (eccentricity - at_end) if draped else eccentricity
    steel = {
        "pretensioned": (by_hand.Tendon(70 * _STRAND, here, -1),),
        "post-tensioned": (by_hand.Tendon(70 * _STRAND, here, 7),),
        "pre- and post-tensioned": (
            by_hand.Tendon(49 * _STRAND, eccentricity, -1),
            by_hand.Tendon(24 * _STRAND, here, 30),
        ),
    }[tendons]
    loads: dict[float, float] = {7 if tendons == "post-tensioned" else 0: rise * moments[0]}
    loads |= {40: rise * moments[1]} if slab else {}
    return by_hand.Section(1013, 521_163, concrete, 265, _INITIAL_STRESS, steel, loads)


def _by_hand(case: str, concrete: by_hand.Concrete, modular_ratio: float) -> ByDay:
    days = list(_printed(case))

    def prestress(section: by_hand.Section) -> list[float]:
        stresses = zip(days, section.steel_stresses(days), strict=True)
        return [stress - section.load_stress(day, modular_ratio) for day, stress in stresses]

    middle, support = (prestress(_section(case, concrete, rise)) for rise in (1, 0))
    return {day: 100 * (m / s - 1) for day, m, s in zip(days, middle, support, strict=True)}


def quarter_points() -> Iterator[Figure]:
    """Section 3.3: how far the parabola is from the curvature at the quarter point."""
    note = (
        "The thesis gives only upper limits, of 2 % for straight tendons and 4 % for parabolic "
        "ones, and does not say which cases it tried. All are shown. In cases 2b and 10 the "
        "curvature there is under 4 % of that at the support, which magnifies the percentage."
    )
    for case, about in STUMPP_CASES.items():
        ours = abs(quarter_point(analyse(_project(case), "huang").history).error())
        concrete = by_hand.CONCRETES[about.concrete]
        support, quarter, midspan = (
            _section(case, concrete, rise, *_UNROUNDED).curvature(36_500) for rise in (0, 0.75, 1)
        )
        independent = abs(100 * ((support + 3 * midspan) / 4 / quarter - 1))
        what = f"Quarter point, case {case}, 100 years: error of the parabola, at most"
        limit, bound = "4" if about.draped else "2", Bound(independent, 0.01, by_hand.BASIS)
        yield _row(what, "%", limit, ours, 0, note, bound, at_most=True)


def _worst(case: str, ours: ByDay) -> str:
    """The largest difference from the printed row, with its sign."""
    differences = (ours[days] - float(printed) for days, printed in _printed(case).items())
    return f"{max(differences, key=abs):+.2f}"


def _moments() -> Iterator[Figure]:
    member = build_member(example("stumpp-1983"))
    moments = [float(m) for m in member.applied[:, member.focus, 1] if m]
    rows = zip(("Self-weight", "Slab"), ("16790", "10440"), moments, strict=True)
    for load, printed, ours in rows:
        what = f"Figure 3: {load} moment"
        yield _row(what, MOMENT.core, printed, ours, 5, "Given to four digits.")


def _case(case: str, note: str) -> Iterator[Figure]:
    concrete = STUMPP_CASES[case].concrete
    ours = _by_method(case, _project(case))
    independent = _by_hand(case, by_hand.CONCRETES[concrete], LEHIGH_MODULAR_RATIOS[concrete])
    for days, printed in _printed(case).items():
        what = f"Table 2, case {case}, {days} days: midspan over support prestress"
        bound = Bound(independent[days], 0.01, by_hand.BASIS)
        yield _row(what, "%", printed, ours[days], TOLERANCE, note, bound)


def _case_2a_with_huangs_e3(note: str) -> Iterator[Figure]:
    ours = _by_hand("2a", by_hand.UPPER_AS_HUANG_PRINTS, LEHIGH_MODULAR_RATIOS["upper"])
    for days, printed in _printed("2a").items():
        what = f"Case 2a with E3 = -0.00060, {days} days"
        yield _row(what, "%", printed, ours[days], TOLERANCE, note, fitted=True)


def _upper_note() -> str:
    worst = ", ".join(
        f"{_worst('2a', _by_hand('2a', concrete, n))} ({concrete.E3:.5f}, {n})"
        for concrete in (by_hand.CONCRETES["upper"], by_hand.UPPER_AS_HUANG_PRINTS)
        for n in (5, 6)
    )
    return (
        "Case 2a takes n = 6, in proportion to its concrete's C1, and the method's E3, which is "
        "Stumpp's -0.00600; Huang prints -0.00060. The largest difference for each pair of E3 and "
        f"n is {worst}. Two pairs fit, so E3 is not settled; only the last of them also fits the "
        "rule for n that case 2b bears out."
    )


def _combined_note() -> str:
    with_five = _worst("2b", _by_hand("2b", by_hand.CONCRETES["combined"], 5))
    return (
        "The thesis states n, as 5, for the lower-bound concrete only. Case 2b takes 5.5, in "
        f"proportion to its concrete's C1. With 5, its largest difference would be {with_five}."
    )


def _friction_note() -> str:
    def worst(**duct: float) -> str:
        changes = {f"tendons.ducts.{key}": value for key, value in duct.items()}
        return " and ".join(
            _worst(case, _by_method(case, _project(case).edit(changes))) for case in ("4", "8")
        )

    return (
        "The thesis's program has friction and anchor set, but their values are not given, and we "
        "use none. Ordinary values do not close the gap. With μ = 0.2 and K = 0.0002 per ft, the "
        f"largest differences in cases 4 and 8 are {worst(friction=0.2, wobble=0.0002)}; with "
        f"1/4 in of set as well, {worst(friction=0.2, wobble=0.0002, anchor_set=0.25)}."
    )
