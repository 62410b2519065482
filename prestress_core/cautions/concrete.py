"""Doubts about a concrete, its tests, or the shape of the member."""

from collections.abc import Iterable, Iterator

import numpy as np

from prestress_core.base.errors import named, quote
from prestress_core.base.fields import Range
from prestress_core.base.units import LENGTH, MM, PCF, SIZE, STRESS, UNIT_WEIGHT
from prestress_core.cautions.bounds import given, outside
from prestress_core.cautions.findings import Finding, caution, note, void
from prestress_core.cautions.ranges import missing_temperatures
from prestress_core.materials.laws import HEAVIEST_PLAIN, Law, in_conflict
from prestress_core.materials.stated import MeasuredModulus
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.scaling import Fit
from prestress_core.project.layout import overlap
from prestress_core.project.materials import USUAL_WEIGHT
from prestress_core.project.paths import Path
from prestress_core.project.scheme import longest_bay
from prestress_core.project.specimens import Specimen
from prestress_core.section.shapes import Standard
from prestress_core.section.standard import GIRDERS

LOW_AT_TRANSFER = 0.55  # of the strength
_MODULI = ("value", "at_28_days")
# No code's rule was found for these: they are this program's own.
SHORTEST_TEST = 90.0  # days
FEWEST_READINGS = 4
WORST_MISFIT = 0.10
ODD_SCALE, ABSURD_SCALE = 2.0, 10.0


def _concrete(member: Member, part: ConcretePart) -> Iterator[Finding]:
    concrete, of = part.concrete, f"of concrete {quote(part.spec.concrete)}"
    at = ("concretes", part.spec.concrete)
    units, tensile = member.project.units, concrete.tensile_strength
    usual, place = Range(0.0, concrete.strength / 4), (*at, "tensile_strength")
    yield from outside(f"The tensile strength {of}", tensile, STRESS, usual, units, place)
    modulus, places = part.modulus_at_28_days, given(concrete.modulus, (*at, "modulus"), *_MODULI)
    yield from outside(f"The modulus {of}", modulus, STRESS, Range(1000, 10_000), units, *places)
    if member.project.units == "us" and 19 < concrete.strength <= 29.5:
        yield caution(
            f"The strength {of} is read as {concrete.strength:g} ksi, that of an ultra-high-"
            f"performance concrete. Was {concrete.strength:g} MPa meant?"
        )
    if (shrinkage := float(part.shrinkage(member.core.end_day))) > 2000e-6:
        yield caution(f"The shrinkage {of} reaches {shrinkage:.3g}. About 0.0005 is usual.")


def _weight_for_modulus(member: Member, part: ConcretePart) -> Iterator[Finding]:
    plain, load = part.concrete.unit_weight_for_modulus, part.concrete.unit_weight
    if not plain or not USUAL_WEIGHT.low <= plain <= USUAL_WEIGHT.high:
        return  # outside that range, its field gives the warning
    what = f"The unit weight for the modulus of concrete {quote(part.spec.concrete)}"
    if load and not 0.85 <= plain / load <= 1.05:
        plain_text, load_text = (UNIT_WEIGHT.text(w, member.project.units) for w in (plain, load))
        yield caution(
            f"{what}, {plain_text}, is far from its unit weight, {load_text}. Check both."
        )
    elif round(plain / PCF, 1) > HEAVIEST_PLAIN:
        most = UNIT_WEIGHT.text(HEAVIEST_PLAIN * PCF, member.project.units, 3)
        yield caution(f"{what} is above {most}, where LRFD's formula stops. Leave out the steel.")


def _curing_temperatures(part: ConcretePart) -> Iterator[Finding]:
    """60 to 95 is a mild day in °F, and steam in °C; but nobody steams for days."""
    periods = part.conditions.temperatures
    of = f"The curing temperatures of concrete {quote(part.spec.concrete)}"
    hot = sum(hours for hours, celsius in periods if celsius >= 50)
    if hot > 48:
        yield caution(
            f"{of} are 50 °C or more for {hot:.4g} hours. Was °F meant? Enter them in °C."
        )
    if 0 < (total := sum(hours for hours, _ in periods)) < 3:
        yield caution(f"{of} last {total:.4g} hours in all. Were days meant? Enter hours.")


def _sizes(parts: Iterable[ConcretePart], *keys: str) -> Iterator[Path]:
    for part in parts:
        yield from given(part.spec, ("parts", part.name), "outline")
        yield from given(part.spec.shape, ("parts", part.name, "shape"), *keys, "diameter")


def _size_of_pour(member: Member, pour: list[ConcretePart]) -> Iterator[Finding]:
    """Of all its parts together, as one of them may be a thin haunch."""
    width, depth = np.ptp(np.concatenate([part.geometry.outline for part in pour]), axis=0)
    of, is_deck = f"of {named('part', (part.name for part in pour))}", pour[0].is_deck
    depths, widths = Range(24 * MM if is_deck else 13 * MM, 600.0), Range(13 * MM, 2400.0)
    units, places = member.project.units, _sizes(pour, "depth", "thickness")
    yield from outside(f"The depth {of}", depth, SIZE, depths, units, *places)
    yield from outside(f"The width {of}", width, SIZE, widths, units, *_sizes(pour, "width"))
    girders = np.concatenate([part.geometry.outline for part in member.girders])
    if is_deck and 13 * MM <= width < np.ptp(girders[:, 0]) / 2:
        narrow = SIZE.text(width, member.project.units)
        yield caution(f"The width {of}, {narrow}, is under half the girder's. Check its unit.")


def _tests_at_transfer(member: Member, part: ConcretePart) -> Iterator[Finding]:
    concrete, age, units = part.concrete, part.conditions.transfer_age, member.project.units
    name, law = quote(part.spec.concrete), concrete.modulus
    at = ("concretes", part.spec.concrete)
    pairs = {"strength": (concrete.strength_at_transfer, concrete.strength)}
    if isinstance(law, MeasuredModulus):
        pairs["modulus"] = (law.at_transfer, law.at_28_days)
    for what, (at_transfer, at_28_days) in pairs.items():
        if at_transfer is None:
            continue
        early, late = (STRESS.text(value, units) for value in (at_transfer, at_28_days))
        if not 0.22 < at_transfer / at_28_days < (1.3 if age <= 28 else 2.0):
            key = ("modulus", "at_transfer") if what == "modulus" else ("strength_at_transfer",)
            yield void(
                f"The {what} at transfer of concrete {name} is read as {early}, beside {late} at "
                f"28 days. Check it, and enter it in {STRESS.label(units)}, not as a ratio.",
                (*at, *key),
            )
        elif in_conflict(age, at_transfer, at_28_days):
            yield caution(
                f"The {what} of concrete {name} is given as {early} at transfer, at age {age:g}, "
                f"and {late} at 28 days. The two conflict, as concrete never weakens: {early} is "
                f"used up to transfer, and {early if at_transfer > at_28_days else late} after it."
            )


def _untested_strength(part: ConcretePart) -> Iterator[Finding]:
    concrete, day = part.concrete, part.role.first_prestress
    if part.is_deck or concrete.strength_at_transfer or day is None:
        return
    share, by_real_age = (
        float(f(day)) / concrete.strength for f in (part.matured_strength, part.strength)
    )
    untested = f"Concrete {quote(part.spec.concrete)} has no strength at transfer"
    if not part.conditions.temperatures:
        if share < LOW_AT_TRANSFER:
            yield caution(
                f"{untested}; ACI 209 puts it at only {share:.0%} of its strength. State it, or "
                "the curing and cement."
            )
    elif min(share, by_real_age) < LOW_AT_TRANSFER:
        yield (caution if share < LOW_AT_TRANSFER else note)(
            f"{untested}. At its equivalent age of {part.conditions.maturity(part.age(day)):.3g} "
            f"days, ACI 209 puts it at {share:.0%} of its strength, which these warnings use. Laws "
            f"and codes that ignore the temperatures may take {by_real_age:.0%}. State it."
        )


def _proportions(member: Member) -> Iterator[Finding]:
    if member.stations.kind == "section":
        return
    length, depth = longest_bay(member.core), member.layout.depth
    if not 1 <= length / depth <= 80:
        units = member.project.units
        what = "longest span" if member.stations.kind == "beam" else "member"
        yield void(
            f"The {what} is {LENGTH.text(length, units)} long and {SIZE.text(depth, units)} deep, "
            "which is not a beam. Check the unit of each.",
            ("member", "length"),
            *_sizes(member.girders, "depth"),
        )


def _clearance(member: Member, deck: ConcretePart, extent: tuple[float, float]) -> float:
    """From the nearest older concrete, where that is furthest: its girders may differ in depth."""
    gaps = [
        (along, deck.geometry.polygon.distance(other.geometry.polygon))
        for other, along in zip(member.parts, member.layout.extents, strict=True)
        if other.layer < deck.layer and overlap(extent, along)
    ]
    nearest = (min(gap for along, gap in gaps if overlap(along, here)) for here, _ in gaps)
    return float(max(nearest, default=0.0))


def _loose_parts(member: Member) -> Iterator[Finding]:
    for part, extent in zip(member.parts, member.layout.extents, strict=True):
        if part.is_deck and (gap := _clearance(member, part, extent)) > MM:
            yield caution(
                f"Part {quote(part.name)} stands {SIZE.text(gap, member.project.units)} "
                "clear of the other concrete, yet is taken to act fully with it."
            )


def _approximate_outlines(member: Member) -> Iterator[Finding]:
    shapes = (part.spec.shape for part in member.parts)
    for name in dict.fromkeys(shape.name for shape in shapes if isinstance(shape, Standard)):
        if (family := GIRDERS[name].family).approximate:
            yield note(f"The outline of {name} is approximate. {family.remark}")


def concrete_cautions(member: Member) -> Iterator[Finding]:
    for part in member.parts:
        yield from _concrete(member, part)
        yield from _weight_for_modulus(member, part)
        yield from _curing_temperatures(part)
        yield from _tests_at_transfer(member, part)
        yield from _untested_strength(part)
    for pour in member.pours:
        yield from _size_of_pour(member, pour)
    if member.core.checks.code == "eurocode-2":
        yield from map(caution, missing_temperatures(member))
    yield from _proportions(member)
    yield from _loose_parts(member)
    yield from _approximate_outlines(member)


def _test_scale(fit: Fit, test: str, place: Path) -> Iterator[Finding]:
    apart = max(fit.scale, 1 / fit.scale)
    if apart > ODD_SCALE:
        severity = void if apart > ABSURD_SCALE else caution
        yield severity(
            f"The {test} reads {fit.scale:.3g} times what its law expects. Check the unit of the "
            "readings, what they measure, and the specimen's size and humidity.",
            place,
        )


def _test_evidence(fit: Fit, test: str) -> Iterator[Finding]:
    if (last := fit.days.max()) < SHORTEST_TEST:
        yield caution(
            f"The {test} lasted only {last:.4g} days. Under {SHORTEST_TEST:g}, it says little "
            "about later years, which come from the shape of the law."
        )
    if (count := len(set(fit.days))) < FEWEST_READINGS:
        days = "days" if count > 1 else "day"
        yield caution(
            f"The {test} was read on only {count} {days}: too few to show whether "
            "the law has the right shape."
        )
    if fit.misfit > WORST_MISFIT:
        yield caution(
            f"The law fits the {test} poorly: its misfit is {100 * fit.misfit:.1f} % of the mean "
            "reading. Try another law, and check that the days are not ages."
        )


def _specimen(member: Member, specimen: Specimen, test: str) -> Iterator[Finding]:
    if not 5 * MM <= specimen.volume_to_surface <= 4.0:
        size = SIZE.text(specimen.volume_to_surface, member.project.units)
        yield caution(
            f"The volume-to-surface ratio in the {test} is read as {size}. Check its unit: a "
            "standard cylinder has 1.5 in (38 mm)."
        )
    if 0 < specimen.humidity <= 1:
        yield caution(
            f"The humidity in the {test} is read as {specimen.humidity:g} %, not a share."
        )


def _scaled_law(fit: Fit, law: Law, test: str) -> Iterator[Finding]:
    blind = {
        "size": fit.ignores(volume_to_surface=(1.0, 3.0)),
        "humidity": fit.ignores(humidity=(45.0, 85.0)),
    }
    if ignored := " or ".join(name for name in blind if blind[name]):
        yield caution(
            f"The law scaled to the {test} takes no account of {ignored}, so the member is given "
            "the specimen's. Choose a law that does, with no ultimate value of your own."
        )
    yield from (note(f"In the {test}: {text}.") for text in law.cautions(fit.specimen))


def findings_of_test(member: Member, part: ConcretePart, kind: str) -> Iterator[Finding]:
    """`kind` is 'creep' or 'shrinkage'."""
    if (specimen := getattr(part.concrete, f"{kind}_test")) is None:
        return
    test = f"{kind} test of concrete {quote(part.spec.concrete)}"
    yield from _specimen(member, specimen, test)
    if (fit := getattr(part.fits, kind)) is None:
        yield caution(f"The {test} is not used: its law cannot be scaled to it. Choose another.")
        return
    yield from _test_scale(fit, test, ("concretes", part.spec.concrete, f"{kind}_test"))
    yield from _test_evidence(fit, test)
    yield from _scaled_law(fit, getattr(part.concrete, kind), test)
    yield note(
        f"The {test} scales its law by {fit.scale:.3g}, with a misfit of {100 * fit.misfit:.1f} %. "
        "Methods that bring their own laws do not use it."
    )


def specimen_cautions(member: Member) -> Iterator[Finding]:
    for part in {part.spec.concrete: part for part in member.parts}.values():
        for kind in ("creep", "shrinkage"):
            yield from findings_of_test(member, part, kind)
