"""Where a result leaves what its method assumes: uncracked, elastic, straight and converged."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask
from prestress_core.base.errors import MOST_NAMED, named, quote
from prestress_core.base.units import FORCE, LENGTH, SIZE, STRESS
from prestress_core.cautions.findings import Finding, caution, note, void
from prestress_core.history.history import EVERY, History, one
from prestress_core.history.quantities import ALL, FIBRES, QUANTITIES
from prestress_core.materials.en1992 import LINEAR_CREEP_LIMIT
from prestress_core.materials.stated import NoRelaxation
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.scheme import longest_bay

LARGEST_DEFLECTION = 1 / 40  # of the longest span
NO_STRESS = 1e-6  # ksi: a limit of zero is not passed by round-off
UPLIFT = 1e-3  # of the largest reaction: less changes no result that is shown
LARGEST_STEP_ERROR = 0.02  # of the largest value that a quantity reaches
ROUND_OFF = 1e-6  # in core units
NO_CURVATURE = 1e-9  # 1/in
_CURVATURES = ("curvature", "curvature_y")


def place_and_day(member: Member, station: int, day: float) -> str:
    if member.stations.kind == "section":
        return f"on day {day:.6g}"
    x = LENGTH.text(member.stations.x[station], member.project.units)
    return f"at x = {x} on day {day:.6g}"


def beyond_assumptions(history: History) -> Iterator[Finding]:
    yield from _concrete(history)
    yield from _tendons(history)
    yield from _bars(history)
    yield from _deflection(history)
    yield from _uplift(history)


class _Excess(NamedTuple):
    usage: float
    text: str
    part: str


def _worst(history: History, part: ConcretePart, stress: Array, limit: Array) -> _Excess | None:
    """The stress [row, station] that goes furthest past its signed limit [row], if any does."""
    usage = np.nan_to_num(stress / np.copysign(np.maximum(abs(limit), NO_STRESS), limit)[:, None])
    row, station = np.unravel_index(usage.round(9).argmax(), usage.shape)
    if usage[row, station] <= 1:
        return None
    units = history.member.project.units
    reached, allowed = (STRESS.text(abs(s), units, 3) for s in (stress[row, station], limit[row]))
    where = place_and_day(history.member, int(station), history.day[row])
    text = f"of {reached} in part {quote(part.name)} {where} exceeds {allowed}"
    return _Excess(round(float(usage[row, station]), 9), text, part.name)


def end_zone(member: Member, part: ConcretePart) -> Mask:
    """[its station, extreme point]: what the prestress stretches, near a simple support or a tip.

    Cracks there hardly move the loss or the camber, so they are left to the checks.
    """
    x, length, scheme = member.stations.x, member.stations.length, member.structure.scheme
    fixed = [hold.at for hold in scheme.holds if hold.turning]
    free = [end for end in (0.0, length) if all(abs(at - end) > 1e-5 * length for at in fixed)]
    free += [joint.at for joint in member.core.joints.values() if joint.closed_day is None]
    reach = float(np.ptp(x[list(member.span)]) if member.span else length) / 4
    near = (np.abs(x[part.at, None] - np.array(free)) < reach * (1 - 1e-12)).any(axis=1)
    tendons = member.tendons
    pull = (tendons.developed_area * tendons.jacked)[part.at, None] @ tendons.lever[part.at]
    planes = np.linalg.solve(member.of_girder(member.gross)[part.at], -pull.swapaxes(1, 2))
    stretched = planes[..., 0] @ member.extreme_levers(part).T > NO_STRESS
    return np.asarray(stretched & near[:, None] & (member.stations.kind != "section"))


_CRACKS = "Tension {}, the tensile strength."
_STRESS_FINDINGS = {
    "crushes": (void, "Compression {}, its strength then: the concrete crushes."),
    "no outline": (
        void,
        f"{_CRACKS} Give the part a shape or an outline, so that it can be analysed as cracked.",
    ),
    "cracks": (caution, f"{_CRACKS} It cracks, which this analysis ignores."),
    "end cracks": (caution, f"{_CRACKS} Only the ends crack, which the analysis ignores."),
    "creeps": (
        note,
        "Sustained compression {}, or 0.45 of the strength at that age. Creep grows faster above "
        "that, but is taken as linear here.",
    ),
}


def _tension(history: History, part: ConcretePart) -> tuple[Array, Array]:
    """[row, station]: were it uncracked. The first leaves out the end zones; the second is all."""
    member = history.member
    arms = member.extreme_levers(part)
    stress, most = (
        history.stress[:, part.at, part.layer] @ arms.T,
        np.zeros((2, *history.shape[:2])),
    )
    most[1, :, part.at] = stress.max(axis=-1)
    if (most[1].max(axis=1) > part.cracks_at(history.day)).any():
        most[0, :, part.at] = (stress * (part.is_deck | ~end_zone(member, part))).max(axis=-1)
    return most[0], most[1]


def lasting_cracks(history: History, parts: Iterable[ConcretePart]) -> str:
    """A sentence on where permanent loads crack these parts most; empty if they do not."""
    each = (_worst(history, p, _tension(history, p)[0], p.cracks_at(history.day)) for p in parts)
    worst = max(filter(None, each), default=None)
    return _CRACKS.format(worst.text) if worst else ""


def _excesses(history: History, pour: list[ConcretePart]) -> dict[str, _Excess]:
    """The worst of each kind in one pour, however many parts it is given in."""
    worst: dict[str, _Excess] = {}
    cracking = history.member.core.analysis.cracking
    for part in pour:
        strength = part.matured_strength(np.maximum(history.day, part.spec.active_day))
        least, (inner, most) = history.values("stress_min", part.name), _tension(history, part)
        cases, rupture = {"crushes": (least, -strength)}, part.cracks_at(history.day)
        if not (cracking and history.with_bars and part.concrete.creep.linear_until):
            cases["creeps"] = least, -LINEAR_CREEP_LIMIT * strength
        if cracking and part.geometry.stated and not part.is_deck:
            cases["no outline"] = inner, rupture
        elif part.geometry.stated or not (cracking and history.with_bars):
            cases["cracks"] = inner, rupture
        cases["end cracks"] = most * (inner <= rupture[:, None]), rupture
        for kind, (stress, limit) in cases.items():
            if excess := _worst(history, part, stress, limit):
                worst[kind] = max(worst.get(kind, excess), excess, key=lambda e: e.usage)
    for grave, lesser in (
        ("crushes", "creeps"),
        ("cracks", "end cracks"),
        ("no outline", "end cracks"),
    ):
        if grave in worst:
            worst.pop(lesser, None)
    return worst


def _concrete(history: History) -> Iterator[Finding]:
    given = history.items("stress_top")
    pours = [_excesses(history, pour) for pour in history.member.pours if pour[0].name in given]
    for kind, (severity, sentence) in _STRESS_FINDINGS.items():
        worst_first = sorted((worst[kind] for worst in pours if kind in worst), reverse=True)
        for rank, excess in enumerate(worst_first[:MOST_NAMED], 1):
            text = sentence.format(excess.text)
            if rank == MOST_NAMED < len(worst_first):
                text += f" The same happens in {len(worst_first) - rank} more."
            concrete = history.member.core.parts[excess.part].concrete
            if ("concretes", concrete, "strength") not in history.member.project.assumed:
                yield severity(text).about(kind, excess.part)
            elif severity is void:
                yield caution(f"{text} That strength is only assumed.").about(kind, excess.part)


def _acting_stress(history: History, at: slice, k: slice = EVERY) -> Array:
    """[row, station, tendon]: zero where it does not act."""
    tendons = history.member.tendons
    there = tendons.present[at, k] & tendons.acting(history.phase[:, None, None])[..., k]
    there &= tendons.area_in(history.phase[:, None, None], at, k) > 0
    return np.where(there, history.each_tendon("tendon_stress", at=at, k=k), 0.0)


def _tendons(history: History) -> Iterator[Finding]:
    tendons = history.member.tendons
    if not len(tendons):
        return
    least, most = np.zeros((2, len(history.day), len(tendons)))
    for at in history.some_stations():
        stress = _acting_stress(history, at)
        least, most = np.minimum(least, stress.min(axis=1)), np.maximum(most, stress.max(axis=1))
    yields = np.array([strand.yield_strength for strand in tendons.strands])
    # A bonded strand that was only snugged up may well end in compression.
    main = tendons.jacked >= tendons.jacked.max() / 2
    if slack := np.compress(main & (least.min(axis=0) < 0), tendons.names).tolist():
        yield void(f"More than the whole stress is lost in {named('tendon', slack)}.")
    usage = most / yields * (tendons.jacked <= yields)  # a yield at the jack is an input caution
    if yielding := np.compress(usage.max(axis=0) > 1 + 1e-9, tendons.names).tolist():
        row, k = np.unravel_index(usage.argmax(), usage.shape)
        stress = _acting_stress(history, EVERY, one(int(k)))[..., 0]
        station = stress[row].argmax()
        yield _yield(history, named("tendon", yielding), stress, yields[k], row, station)


def _bars(history: History) -> Iterator[Finding]:
    member = history.member
    for bar in member.bars if history.with_bars else ():
        stresses = np.nan_to_num(history.bar_stresses(bar))
        low, high = stresses.min(axis=-1), stresses.max(axis=-1)
        stress = np.where(high > -low, high, low)
        strength = member.core.steels[member.core.bars[bar.name].steel].strength
        row, station = np.unravel_index(np.abs(stress).argmax(), stress.shape)
        if abs(stress[row, station]) > strength:
            noun = "steel part" if bar.geometry else "bar"
            yield _yield(history, f"{noun} {quote(bar.name)}", stress, strength, row, station)


def _yield(
    history: History, what: str, stress: Array, strength: float, row: np.intp, station: np.intp
) -> Finding:
    units = history.member.project.units
    where = place_and_day(history.member, int(station), history.day[row])
    return void(
        f"The stress in {what} reaches {STRESS.text(stress[row, station], units, 3)} {where}, past "
        f"the yield strength of {STRESS.text(strength, units)}. The analysis keeps steel elastic."
    ).about("yield", what)


def _deflection(history: History) -> Iterator[Finding]:
    if not history.items("deflection"):
        return
    member, deflection = history.member, np.nan_to_num(history.values("deflection"))
    row, station = np.unravel_index(np.abs(deflection).argmax(), deflection.shape)
    if abs(deflection[row, station]) > LARGEST_DEFLECTION * longest_bay(member.core):
        reached = SIZE.text(deflection[row, station], member.project.units, 3)
        yield void(
            f"The deflection reaches {reached} "
            f"{place_and_day(member, int(station), history.day[row])}, more than a fortieth of the "
            f"{'span' if member.stations.kind == 'beam' else 'length'}. No beam in service bends "
            "so far."
        ).about("deflection")


def _uplift(history: History) -> Iterator[Finding]:
    member = history.member
    resting = [h for h in member.structure.scheme.holds if h.kind != "fixed"]
    if member.stations.kind != "beam" or not resting:
        return
    reactions = np.nan_to_num(
        [history.values("reaction", h.name, at=one(0))[:, 0] for h in resting]
    )
    for hold, reaction in zip(resting, reactions, strict=True):
        if (lifts := reaction < -UPLIFT * np.abs(reactions).max() - 1e-9).any():
            most = FORCE.text(-reaction.min(), member.project.units, 3)
            yield caution(
                f"The {hold.kind} {quote(hold.name)} is in uplift from day "
                f"{history.day[lifts.argmax()]:.4g}, by up to {most}. The analysis holds the beam "
                "down; if it can lift off, these results do not hold from then on."
            ).about("uplift", hold.name)


def law_cautions(member: Member) -> Iterator[str]:
    """For the methods that use the project's own laws."""
    for part in member.parts:
        yield from (f"Concrete {quote(part.spec.concrete)}: {text}." for text in part.cautions())
    for spec, steel in zip(member.tendons.specs, member.tendons.steels, strict=True):
        if isinstance(steel.relaxation, NoRelaxation):
            yield f"Steel {quote(spec.steel)} has the relaxation law 'none', so it does not relax."
    if member.has_grout and member.core.analysis.grout_as_concrete:
        yield "Grout creeps as if it had carried the prestress, as Kawakami and Ghali take it."


def missing_temperatures(member: Member) -> Iterator[str]:
    """Eurocode 2 cannot find the losses from heat curing without them."""
    tendons = member.tendons
    hosts = [
        member.parts[i] for i in np.unique(tendons.host[tendons.present & tendons.pretensioned])
    ]
    steamed = (p for p in hosts if p.conditions.curing == "steam" and not p.conditions.temperatures)
    for name in dict.fromkeys(part.spec.concrete for part in steamed):
        yield (
            f"Concrete {quote(name)} is steam-cured around pretensioned steel. Give its curing "
            "temperatures, which Eurocode 2 needs for the losses from heat curing (10.5.2)."
        )


def heat_left_out(member: Member) -> Iterator[str]:
    """For the methods whose sources know no curing temperatures."""
    if any(part.conditions.temperatures for part in member.parts):
        yield "It has no term for curing temperatures. Time-step, AEMM and Eurocode 2 have."


def assumed_steel_kinds(member: Member) -> Iterator[str]:
    """For the methods that bring their own relaxation."""
    for spec, steel in zip(member.tendons.specs, member.tendons.steels, strict=True):
        if steel.known_kind is None:
            yield f"Steel {quote(spec.steel)} has no kind; it is taken as low-relaxation strand."


def interval_cautions(history: History) -> Iterator[Finding]:
    if history.converged is None:
        return
    yield from _unused_days(history)
    yield from _far_from_converged(history, history.converged())


def _unused_days(history: History) -> Iterator[Finding]:
    core, first = history.member.core, history.member.stages[0].day
    if unused := [day for day in core.analysis.interval_limits if not first <= day <= core.end_day]:
        more = f" and {len(unused) - 1} more" if len(unused) > 1 else ""
        yield caution(
            f"Interval limits outside the analysis are not used: day {unused[0]:.7g}{more}. Give "
            f"project days from {first:.7g} to {core.end_day:.7g}."
        )


def _compared(history: History) -> dict[str, Array]:
    """[row]: at the section, except for the camber."""
    member, at = history.member, history.member.focus
    values_at = {fibre: history.girder_values(fibre, EVERY)[:, at] for fibre in FIBRES}
    for quantity in ("loss", "moment"):
        if history.items(quantity):
            values_at[quantity] = history.values(quantity, ALL, at=one(at))[:, 0]
    if member.stations.kind != "section":
        values_at["deflection"] = history.camber
    else:
        for quantity in filter(history.items, _CURVATURES):
            values_at[quantity] = history.values(quantity, at=one(at))[:, 0]
    return values_at


def _far_from_converged(history: History, fine: History) -> Iterator[Finding]:
    """Only at the events and the end, so that asking for a day changes no caution."""
    rows = np.flatnonzero(np.append(np.diff(history.phase) != 0, True))
    ours, theirs = (
        {q: np.nan_to_num(v[rows]) for q, v in _compared(h).items()} for h in (history, fine)
    )
    sizes = {quantity: max(np.abs(values).max(), ROUND_OFF) for quantity, values in theirs.items()}
    sizes |= dict.fromkeys(FIBRES, max(sizes[fibre] for fibre in FIBRES))  # one may be near zero
    if bending := [q for q in _CURVATURES if q in theirs]:
        sizes |= dict.fromkeys(bending, max(NO_CURVATURE, *(abs(theirs[q]).max() for q in bending)))
    gaps = {q: np.abs(ours[q] - theirs[q]) / size for q, size in sizes.items()}
    worst = max(gaps, key=lambda quantity: gaps[quantity].max())
    if gaps[worst].max() <= LARGEST_STEP_ERROR:
        return
    row, about = gaps[worst].argmax(), QUANTITIES[worst]
    units = history.member.project.units
    coarse, converged = (about.dimension.text(run[worst][row], units) for run in (ours, theirs))
    yield caution(
        f"Your time intervals are too long: by day {history.day[rows[row]]:.7g} they give a "
        f"{about.title.lower()} of {coarse}, and automatic steps give {converged}. Halve them, or "
        "remove them, under Calculation."
    ).about("intervals")
