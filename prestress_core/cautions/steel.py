"""Doubts about a steel, a tendon or a bar, and the values that were assumed for them."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Mask
from prestress_core.base.errors import named, quote
from prestress_core.base.fields import Range
from prestress_core.base.units import LENGTH, MM, PER_LENGTH, SIZE, STRESS
from prestress_core.cautions.bounds import given, outside
from prestress_core.cautions.findings import Finding, caution, note, void
from prestress_core.materials.stated import GivenRelaxation
from prestress_core.member.member import Member
from prestress_core.member.steel import BarGroup
from prestress_core.project.items import USUAL_WOBBLE, PostTensioned, Pretensioned
from prestress_core.project.paths import Path
from prestress_core.project.profiles import Harped, Straight

LEAST_COVER = 10 * MM  # to the centre of any steel
NO_LENGTH = 1e-5  # inches in the concrete: round-off, for a tendon that is wholly outside it
STIFF_ALONE = 0.1  # of its concrete's bending stiffness: steel that may well be left unpropped
LEAST_LIKE_K = 0.004  # per metre: Eurocode's k is usually 0.005 to 0.01, and K a fifth of that
USUALLY_LEFT, LEAST_LEFT = 0.5, 0.15  # of the stress at the jack; ksi read as MPa leaves less


def _steels(member: Member) -> Iterator[Finding]:
    core = member.core
    for name in dict.fromkeys(s.steel for s in (*core.tendons.values(), *core.bars.values())):
        steel, of = core.steels[name], f"of steel {quote(name)}"
        if isinstance(law := steel.relaxation, GivenRelaxation) and 0 < law.value < 0.6:
            yield caution(
                f"The relaxation {of} is read as {STRESS.text(law.value, core.units)}, not as a "
                "share of the stress."
            )


def _jacking_stresses(member: Member) -> Iterator[Finding]:
    tendons, units = member.tendons, member.project.units
    names, shares = np.array(tendons.names), tendons.jacked / tendons.strength
    typed = STRESS.from_core(tendons.jacked, units)

    def stress_in(which: Mask) -> str:
        first = STRESS.text(tendons.jacked[which][0], units)
        return f"The stress at the jack of {named('tendon', names[which].tolist())} is {first}"

    def places(which: Mask) -> list[Path]:
        return [("tendons", name, "stress") for name in names[which].tolist()]

    if (ratios := typed <= 1).any():
        meant = STRESS.text(typed[ratios][0] * tendons.strength[ratios][0], units)
        yield void(
            f"{stress_in(ratios)}. Was that share of the strength meant, {meant}?", *places(ratios)
        )
    if (low := (shares < 0.3) & ~ratios).any():
        # A few lightly pulled strands beside the main ones are usual; nothing but such is not.
        yield (void if shares.max() < 0.3 else caution)(
            f"{stress_in(low)}, only {shares[low][0]:.0%} of the strength. It is read as a "
            f"stress in {STRESS.label(units)}, not as a percentage or a force.",
            *places(low),
        )
    yields = np.array([strand.yield_strength for strand in tendons.strands])
    if (yielding := tendons.jacked > yields * (1 + 1e-9)).any():
        yield void(
            f"{stress_in(yielding)}, past the yield strength of "
            f"{STRESS.text(yields[yielding][0], units)}. The analysis keeps steel elastic.",
            *places(yielding),
        )


def _known_stresses(member: Member) -> Iterator[Finding]:
    units = member.project.units
    for name, tendon in member.core.tendons.items():
        known = tendon.effective_stress
        if known and not USUALLY_LEFT <= (left := known / tendon.stress) <= 1:
            yield (void if left < LEAST_LEFT else caution)(
                f"The known effective stress of tendon {quote(name)}, {STRESS.text(known, units)}, "
                f"is {left:.0%} of its stress at the jack. It is read as the stress that is left, "
                f"in {STRESS.label(units)}.",
                ("tendons", name, "effective_stress"),
            )


def _harp_points(member: Member) -> Iterator[Finding]:
    core = member.core
    for name, tendon in core.tendons.items():
        of, at = f"of tendon {quote(name)}", ("tendons", name)
        start, end = member.layout.extent(tendon)
        harp = tendon.profile.harp_at if isinstance(tendon.profile, Harped) else np.inf
        typed = LENGTH.from_core(harp, core.units)
        if typed <= 0.5 and harp < 0.1 * (end - start):
            read, meant = (LENGTH.text(x, core.units) for x in (harp, typed * (end - start)))
            yield void(
                f"The harp point {of} is read as {read} from each end. Was that share of the "
                f"length meant, {meant}?",
                (*at, "profile", "harp_at"),
            )


def _wobbles(member: Member) -> Iterator[Finding]:
    """Eurocode's k is an angle per metre, which friction has still to multiply."""
    most = PER_LENGTH.from_core(USUAL_WOBBLE.high, "si")
    large = {
        name: tendon
        for name, tendon in member.project.tendons.items()
        if isinstance(tendon, PostTensioned) and LEAST_LIKE_K <= tendon.wobble <= most
    }
    if large and member.project.units == "si":
        first = next(iter(large.values()))
        product = f", {first.friction * first.wobble:.4g} per m" if first.friction else ""
        yield caution(
            f"The wobble of {named('tendon', large)}, {first.wobble:.4g} per m, is large for K but "
            f"usual for Eurocode's k. If it is k, enter μ times k{product}."
        )


def _lowest(member: Member, noun: str, name: str) -> list[Path]:
    """The place of the value that sets the least height of a tendon or bar."""
    if noun == "bar":
        return given(member.core.bars[name], ("bars", name), "y", "cover")
    profile, at = member.core.tendons[name].profile, ("tendons", name, "profile")
    heights = given(profile, at, "y", "y_mid", "y_end") or [(*at, "points")]
    return [min(heights, key=lambda place: getattr(profile, str(place[-1])))]


def _covers(member: Member) -> Iterator[Finding]:
    """A height in metres puts steel at the very soffit."""
    soffit, tendons = min(g.bottom for g in member.layout.geometries), member.tendons
    lowest = np.where(tendons.present, tendons.height, np.inf).min(axis=0, initial=np.inf)
    heights = {"tendon": dict(zip(tendons.names, lowest, strict=True))}
    heights["bar"] = {bar.name: bar.points[:, 1].min() for bar in member.bars if not bar.geometry}
    for noun, levels in heights.items():
        if bare := [name for name, y in levels.items() if abs(y - soffit) < LEAST_COVER]:
            cover = SIZE.text(abs(levels[bare[0]] - soffit), member.project.units)
            yield void(
                f"The centre of {named(noun, bare)} comes within {cover} of the soffit. Enter "
                f"heights in {SIZE.label(member.project.units)}.",
                *(place for name in bare for place in _lowest(member, noun, name)),
            )


def idealised_tendons(member: Member) -> Iterator[Finding]:
    """Post-tensioning that lacks an immediate loss. Only a bar's nut seats with no draw-in."""
    lacking: dict[str, list[str]] = {}
    tendons = member.tendons
    for name, spec, strand in zip(tendons.names, tendons.specs, tendons.strands, strict=True):
        if isinstance(spec, PostTensioned) and (pull := tendons.jackings.get(name)):
            curves = not isinstance(spec.profile, Straight)
            keys = ("friction", "wobble") if pull.inside[-1] > NO_LENGTH else ("friction",) * curves
            what = " and ".join(key for key in keys if not getattr(spec, key))
            if what and (np.ptp(pull.pulled) == 0 or (curves and not spec.friction)):
                lacking.setdefault(what, []).append(name)
            if not spec.anchor_set and strand.kind != "bar":
                lacking.setdefault("anchor set", []).append(name)
    for what, names in lacking.items():
        yield caution(f"Give the {what} of {named('tendon', names)}, or that loss is left out.")


def _external_tendons(member: Member) -> Iterator[Finding]:
    tendons, units = member.tendons, member.project.units
    held: dict[str, list[str]] = defaultdict(list)
    for name, free in zip(tendons.names, tendons.free_stretches, strict=True):
        if places := dict.fromkeys(LENGTH.text(x, units) for stretch in free for x in stretch):
            where = f", and held only at x = {', '.join(places)}"
            held[where if member.core.member.length else ""].append(name)
    for where, names in held.items():
        yield note(f"Outside the concrete{where}: {named('tendon', names)}.")
    if deviated := [
        name
        for name, free in zip(tendons.names, tendons.free_stretches, strict=True)
        if len(free) > 1 and ("tendons", name, "friction") in member.project.assumed
    ]:
        yield caution(
            f"Give the friction of {named('tendon', deviated)} at the deviators. It is taken as "
            "that of greased strand; bare strand in a steel pipe has about 0.25."
        )


def _undeveloped_strands(member: Member) -> Iterator[Finding]:
    tendons, units = member.tendons, member.project.units
    here = tendons.present[member.focus] & (tendons.developed[member.focus] < 1)
    if here.any():
        yield caution(
            f"At this section, {named('tendon', np.compress(here, tendons.names).tolist())}: the "
            "strand is debonded or within its transfer length, and the force that it lacks counts "
            "as loss."
        )
    strands = [spec for spec in tendons.specs if isinstance(spec, Pretensioned)]
    reach = max((s.debond + s.transfer_length for s in strands if s.start == 0), default=0)
    if member.stations.kind == "cantilever" and reach:
        yield caution(
            f"The strands are taken to end at the root, so they are developed only from x = "
            f"{LENGTH.text(reach, units)}. If they run on into the support, set their transfer "
            "length to zero."
        )


def _how_it_acts(member: Member, bar: BarGroup, inertia: float) -> Finding:
    hosts = [member.parts[index] for index in np.unique(bar.host[bar.host >= 0])]
    host = min(hosts, key=lambda part: part.spec.active_day)
    stiff = (
        bar.modulus * inertia > STIFF_ALONE * host.modulus_at_28_days * host.geometry.gross.inertia
    )
    return (caution if stiff and member.stations.kind != "section" else note)(
        f"Steel part {quote(bar.name)} is {'encased in' if bar.displaces else 'attached to'} "
        f"{named('part', (part.name for part in hosts))}, with no slip. It carries nothing before "
        f"that concrete acts, on day {host.spec.active_day:.7g}, as if propped until then. Neither "
        "its buckling nor a code's limits on its stress are checked."
    )


def _structural_steel(member: Member) -> Iterator[Finding]:
    for bar in member.bars:
        if bar.geometry:
            what, units = f"The mean thickness of steel part {quote(bar.name)}", member.core.units
            thickness, usual = 2 * bar.area / bar.geometry.polygon.length, Range(0.8 * MM, 12.0)
            places = given(member.core.bars[bar.name], ("bars", bar.name), "shape", "outline")
            yield from outside(what, thickness, SIZE, usual, units, *places)
            yield _how_it_acts(member, bar, bar.geometry.gross.inertia)


def steel_cautions(member: Member) -> Iterator[Finding]:
    yield from _steels(member)
    yield from _jacking_stresses(member)
    yield from _known_stresses(member)
    yield from _harp_points(member)
    yield from _wobbles(member)
    yield from _covers(member)
    yield from _structural_steel(member)
    yield from idealised_tendons(member)
    yield from _external_tendons(member)
    yield from _undeveloped_strands(member)


def _of_tendon(member: Member, name: str) -> dict[str, str]:
    tendon, units = member.core.tendons[name], member.project.units
    if not isinstance(tendon, PostTensioned):
        # With a strand size, the transfer length is the code's own rule, and no guess.
        length = f"a transfer length of {SIZE.text(tendon.transfer_length, units)}"
        return {} if tendon.strand else {"transfer_length": length}
    words = {
        "friction": f"friction {tendon.friction:g}",
        "wobble": f"wobble {PER_LENGTH.text(tendon.wobble, units, 3).replace('1/', 'per ')}",
        "anchor_set": f"anchor set {SIZE.text(tendon.anchor_set, units, 3)}",
    }
    if (pull := member.tendons.jackings.get(name)) and pull.inside[-1] <= NO_LENGTH:
        del words["wobble"]
    return words


def assumed_values(member: Member) -> Iterator[Finding]:
    assumed, tendons = member.project.assumed, defaultdict(list)
    for name in member.core.tendons:
        by_key = _of_tendon(member, name).items()
        if words := [text for key, text in by_key if ("tendons", name, key) in assumed]:
            tendons[", ".join(words)].append(name)
    for values, names in tendons.items():
        yield note(
            f"Assumed for {named('tendon', names)}: {values}. Give your own, if you know them."
        )
    for table in ("concretes", "steels"):
        for name, material in getattr(member.core, table).items():
            if (table, name, "strength") in assumed:
                strength = STRESS.text(material.strength, member.project.units)
                yield note(f"Assumed for {named(table[:-1], [name])}: a strength of {strength}.")
    for name, steel in member.core.steels.items():
        if ("steels", name, "relaxation") in assumed:
            what = "a prestressing bar" if steel.kind == "bar" else f"{steel.known_kind} strand"
            yield note(f"Assumed for {named('steel', [name])}: the relaxation of {what}.")
