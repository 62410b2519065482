"""Creep in beams whose supports and joints change, against two other programs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from prestress_core.analysis import analyse
from prestress_core.base.arrays import Value
from prestress_core.materials import aci209
from prestress_core.materials.laws import Conditions, elapsed
from prestress_core.project.model import Project
from prestress_core.project.settings import LINEAR
from prestress_core.project.sources import example
from prestress_core.verification.figure import Bound, Figure, rounding
from prestress_core.verification.projects import Table

OPENSEES, SEPARATE = "OpenSees, changes of system", "Separate time-step program"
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


class _TDConcreteCreep(aci209.Creep):
    """OpenSees scales creep by (age / 7)^-0.118 at any age at loading; ACI 209 stops at 7 days."""

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        growth = aci209.creep_growth(elapsed(age, loading_age))
        return self.ultimate * (loading_age / 7) ** -0.118 * growth


def _girders(changes: Table) -> Project:
    """No file can name OpenSees's law, so it goes in after the project is validated.

    Like the peer's, this concrete does not crack.
    """
    project = example("two-spans").edit(changes | LINEAR)
    creep = _TDConcreteCreep(law="aci209", ultimate=2.0)
    concretes = {n: c.model_copy(update={"creep": creep}) for n, c in project.concretes.items()}
    return project.model_copy(update={"concretes": concretes})


def closed_cantilevers() -> Project:
    """Two plain arms of 10 m carry their weight from day 7, and are joined on day 60."""
    arms = {"member.length": 20.0, "parts.deck": None, "tendons": None}
    days = {"parts.girder.active_day": 7, "parts.girder.weight_day": 7}
    supports = {"west": {"at": 0, "kind": "fixed"}, "east": {"at": 20, "kind": "fixed"}}
    joints = {"tips": {"at": 10, "kind": "gap", "closed_day": 60}}
    return _girders({**arms, **days, "supports": supports, "joints": joints})


def joined_spans(deck_day: float, shrinks: bool, changes: Table) -> Project:
    """The example's two spans. The deck acts, and they are joined, three days after it is cast."""
    days = {
        "parts.deck.cast_day": deck_day,
        "parts.deck.weight_day": deck_day,
        "parts.deck.active_day": deck_day + 3,
        "joints.diaphragm.closed_day": deck_day + 3,
    }
    none = {f"concretes.{name}.shrinkage": {"law": "none"} for name in ("girder", "deck")}
    return _girders((days if shrinks else days | none) | changes)


def lone_girder(stored: bool) -> Project:
    """One of those girders, bare. If stored, it rests 2 m from each end until day 28."""
    ends = {"west": {"at": 0}, "east": {"at": 24}}
    dunnage = {f"dunnage at {x}": {"at": x, "until_day": 28} for x in (2, 22)}
    moved = dunnage | {name: end | {"from_day": 28} for name, end in ends.items()}
    alone = {"member.length": 24.0, "parts.deck": None, "joints": None}
    return _girders(alone | {"supports": moved if stored else ends})


def _series(
    source: str, whats: Iterable[str], unit: str, printed: str, ours: Iterable[float]
) -> Iterator[Figure]:
    allowed = SHARE_ALLOWED * max(abs(float(value)) for value in printed.split())
    for what, value, computed in zip(whats, printed.split(), ours, strict=True):
        yield Figure(source, what, unit, value, computed, allowed + rounding(value), _NOTES[source])


def cantilever_closure() -> Iterator[Figure]:
    days = (7, 60, 100, 365, 10_000)
    result = analyse(closed_cantilevers(), days=days, x=10)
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
    result = analyse(joined_spans(deck_day, shrinks, changes), days=PIER_DAYS, x=24)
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
        result = analyse(lone_girder(stored), days=[28, 90])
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
