"""Creep in beams whose supports and joints change, against two other programs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from prestress_core.analysis import analyse
from prestress_core.project.sources import example
from prestress_core.verification import beam_projects
from prestress_core.verification.figure import Bound, Figure, rounding

OPENSEES, SEPARATE = "OpenSees, changes of system", "Separate step-by-step program"
SHARE_ALLOWED = 0.001  # of the largest value in a series, since a moment may pass through zero
_ALLOWED = "Allowed: its rounding, and 0.1 % of the largest value in its series."
_NOTES = {
    OPENSEES: "From one run of OpenSees 3.7.1 with TDConcrete, whose model is not kept here. Ours "
    f"is given its creep law, which differs from ACI 209 before 7 days. {_ALLOWED}",
    SEPARATE: "From a program written for this project, which shares no code with the product and "
    f"is not kept here. It is a second calculation, not an outside authority. {_ALLOWED}",
}

# By the deck's day and whether concrete shrinks: the pier moment, kN·m, on each of `PIER_DAYS`,
# by OpenSees, by the separate program, and by the calculation in the tests
PIER_DAYS = (150, 365, 10_000)
PIER_MOMENTS = {
    (28, True): ("-705 -601 -348", "-703 -599 -345", (-702.99, -598.97, -344.96)),
    (90, True): ("-1176 -1181 -850", "-1174 -1179 -848", (-1173.62, -1179.13, -847.92)),
    (28, False): ("205 315 498", "207 317 502", (207.43, 317.31, 501.69)),
}
_FINE_STEPS = {"analysis.steps_per_decade": 48}
_OPENSEES_DIFFERS = (
    "That run of OpenSees is 2 to 4 kN·m below both the separate program and a third calculation, "
    "which agree with ours. Ours takes 48 steps a decade here, so its steps are not the cause."
)
_BASIS = "The bound is from that third calculation, in the tests."


def _series(
    source: str, whats: Iterable[str], unit: str, printed: str, ours: Iterable[float]
) -> Iterator[Figure]:
    allowed = SHARE_ALLOWED * max(abs(float(value)) for value in printed.split())
    for what, value, computed in zip(whats, printed.split(), ours, strict=True):
        yield Figure(source, what, unit, value, computed, allowed + rounding(value), _NOTES[source])


def cantilever_closure() -> Iterator[Figure]:
    days = (7, 60, 100, 365, 10_000)
    result = analyse(beam_projects.closed_cantilevers(), days=days, x=10)
    for quantity, title, unit, printed in (
        ("moment", "midspan moment", "kN·m", "0.0 0.0 21.1 50.6 78.5"),
        ("deflection", "tip deflection", "mm", "-8.14 -16.60 -17.05 -17.97 -19.00"),
    ):
        whats = (f"Cantilevers closed on day 60, day {day}: {title}" for day in days)
        ours = (result.value(quantity, day) for day in days)
        yield from _series(OPENSEES, whats, unit, printed, ours)


def _pier_moments(
    source: str, deck_day: int, shrinks: bool, printed: str, changes: dict[str, int]
) -> Iterator[Figure]:
    project = beam_projects.joined_spans(deck_day, shrinks, changes)
    result = analyse(project, days=PIER_DAYS, x=24)
    case = f"Spans made continuous, deck on day {deck_day}{'' if shrinks else ', no shrinkage'}"
    whats = (f"{case}, day {day}: pier moment" for day in PIER_DAYS)
    return _series(source, whats, "kN·m", printed, (result.value("moment", d) for d in PIER_DAYS))


def spans_made_continuous() -> Iterator[Figure]:
    for case, (opensees, separate, by_hand) in PIER_MOMENTS.items():
        yield from _pier_moments(SEPARATE, *case, separate, {})
        figures = _pier_moments(OPENSEES, *case, opensees, _FINE_STEPS)
        for figure, value in zip(figures, by_hand, strict=True):
            yield replace(figure, note=_OPENSEES_DIFFERS, bound=Bound(value, 0.15, _BASIS))


def storage() -> Iterator[Figure]:
    """Camber is above the line through the girder's ends."""
    first, last = ("day 3", 3, False), ("day 90", 90, False)
    move = (("before the move", 28, True), ("after the move", 28, False))
    for source, stored, moments, printed in (
        (OPENSEES, True, (first, *move, last), "17.28 29.35 18.37 12.76"),
        (SEPARATE, False, (first, ("day 28", 28, False), last), "6.30 8.76 8.65"),
    ):
        result = analyse(beam_projects.lone_girder(stored), days=[28, 90])
        case = "Girder moved from storage on day 28" if stored else "Girder always on its ends"
        whats = (f"{case}, {when}: camber" for when, _, _ in moments)
        ours = (float(result.camber()[result.row(day, before)]) for _, day, before in moments)
        yield from _series(source, whats, "mm", printed, ours)


def two_spans_example() -> Iterator[Figure]:
    days = (28, 150, 365, 10_000)
    result = analyse(example("two-spans"), days=days)
    for title, unit, (quantity, x, item), printed in (
        ("pier moment", "kN·m", ("moment", 24, None), "0.0 -752.1 -661.9 -429.7"),
        ("pier reaction", "kN", ("reaction", None, "pier"), "528.0 590.7 583.2 563.8"),
        ("midspan deflection", "mm", ("deflection", 12, None), "-14.65 -26.51 -27.24 -27.81"),
        ("tendon stress", "MPa", ("tendon_stress", 12, None), "1209.0 1163.8 1151.2 1138.0"),
    ):
        whats = (f"The example of two precast spans, day {day}: {title}" for day in days)
        ours = (result.value(quantity, day, x, item) for day in days)
        yield from _series(SEPARATE, whats, unit, printed, ours)
