"""The inputs that a verdict lacks, or cannot take as they stand.

Each reason names its input as the screen does. Its first sentence must stand alone, in a headline.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from prestress_core.base.errors import named, quote
from prestress_core.base.units import STRESS
from prestress_core.cautions.bounds import unusual_values
from prestress_core.cautions.check_inputs import cracking_cautions, doubtful_live_load
from prestress_core.cautions.findings import Finding, caution
from prestress_core.cautions.ranges import lasting_cracks, missing_temperatures
from prestress_core.cautions.steel import idealised_tendons
from prestress_core.checks.codes.registry import CODES, unused_keys
from prestress_core.checks.codes.rules import OWN_CLAUSE
from prestress_core.checks.kind import Check, Gap
from prestress_core.checks.life import SHORT_TERM
from prestress_core.engine.tension import cracks_stay_open
from prestress_core.member.loads import action_of, forces_from
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import SHORTEST_LIFE
from prestress_core.project.check_settings import Checks
from prestress_core.project.loads import PointLoad, UniformLoad
from prestress_core.results.result import Result

SERVICE_III = 0.8  # LRFD's factor on live load for tension
UPPER_TENSILE = 1.3  # of the mean: the 95 % fractile in EN 1992
VOID = "The result is void."


def _unlikely_limits(member: Member) -> Iterator[Gap]:
    """A limit in the wrong unit, or the factor of a square root, would pass anything."""
    options, strength = member.core.checks, max(part.concrete.strength for part in member.parts)
    steel = float(member.tendons.strength.max(initial=0.0)) or float("inf")
    class_t = 12 * (strength / 1000) ** 0.5  # ACI's most for an uncracked analysis
    for key, field in Checks.model_fields.items():
        most = {"compression": strength, "tension": class_t}.get(key.rpartition("_")[2])
        most = steel if key.startswith("steel") else most
        if most and (getattr(options, key) or 0) > most:
            limit = STRESS.text(getattr(options, key), member.project.units)
            yield Gap(
                "all",
                f"Check the unit of your limit '{field.title}', {limit}. It is more than the "
                "uncracked, elastic material can carry.",
            )


def _hidden_states(member: Member) -> Iterator[Gap]:
    """The events of one day are checked together, which can hide the worse state between them."""
    tendons, loads = member.tendons, member.core.loads
    if member.stations.kind == "section":  # its loads stand for self-weight too
        return
    released = set(tendons.acts_from[tendons.pretensioned].tolist())
    if with_release := [name for name, load in loads.items() if load.day in released]:
        yield Gap(
            "transfer",
            f"Put {named('load', with_release)} on a little later than the release. Transfer is "
            "checked only with that already on.",
        )
    moments = {
        name: np.sign(load.value)
        if member.stations.kind == "beam" and isinstance(load, PointLoad | UniformLoad)
        else forces_from(member.structure, action_of(member.structure, load), load.day)[:, 1].sum()
        for name, load in loads.items()
    }
    for one, other in combinations(loads, 2):
        if loads[one].day == loads[other].day and moments[one] * moments[other] < 0:
            yield Gap(
                "loading",
                f"Give loads {quote(one)} and {quote(other)} different days. They oppose each "
                f"other on day {loads[one].day:g}, so neither is checked alone.",
            )
            return


def _reduced_live_load(member: Member, method: str) -> Iterator[Gap]:
    options = member.core.checks
    with_gains = options.code == "aashto-lrfd" and method == "aashto-lrfd-refined"
    factor = options.tension_factor
    least = 1.0 if options.code == "aci-318" or with_gains else SERVICE_III
    why = ", as the refined losses take elastic gains" if with_gains else ""
    if member.core.checks.has_live_load and factor < least:
        yield Gap(
            "service",
            f"Give a 'Live load factor for tension' of {least:g} or more, not {factor:g}{why}.",
        )


def unused_options(member: Member) -> Iterator[Finding]:
    options = member.core.checks
    for key in unused_keys(options):
        if getattr(options, key) != (field := Checks.model_fields[key]).default:
            yield caution(f"'{field.title}' belongs to another code, and is not used.")


def _beyond_the_code(member: Member) -> Iterator[Gap]:
    out_of_range = CODES[member.core.checks.code].out_of_range
    reasons = (reason for part in member.parts for reason in out_of_range(part))
    yield from (Gap("all", reason) for reason in dict.fromkeys(reasons))


def _heat_curing(result: Result) -> Iterator[Gap]:
    """Eurocode 2 asks for its losses, which not every method has."""
    member = result.member
    if member.core.checks.code != "eurocode-2":
        return
    yield from (Gap("transfer", reason, reason) for reason in missing_temperatures(member))
    heated = any(heat.peak > heat.initial for heat in member.tendons.heats)
    if heated and not result.gives("loss_thermal"):
        yield Gap(
            "transfer",
            "Give a 'Method' that counts the losses from heat curing. Eurocode 2 asks for them; "
            "its own method has them, and so have the time-step method and AEMM.",
        )


def _steels_that_never_relax(member: Member) -> Iterator[Gap]:
    """At a usual stress, since a lightly pulled strand rightly has no relaxation."""
    tendons = member.tendons
    names = [
        tendons.specs[k[0]].steel
        for k, law, strand in tendons.by_steel
        if not np.any(law.loss(strand.life, 0.75 * strand.strength, strand))
    ]
    if names:
        yield Gap("final", f"Give a relaxation law for {named('steel', names)}: all tendons relax.")


def _decks_taken_as_shored(member: Member) -> Iterator[Gap]:
    """Shores spare the girder much of its stress, so a verdict does not assume them."""
    for deck in member.decks if member.stations.kind != "section" else ():
        if deck.spec.weight_day is None and deck.concrete.unit_weight:
            yield Gap(
                "deck",
                f"Give 'Weight applied' for part {quote(deck.name)}. It is the day of its pour, or "
                "if it is shored, the day on which the shores leave.",
            )


def _cracks_ignored(result: Result) -> Iterator[Gap]:
    """A linear analysis cannot pass a member that cracks, whatever its limits allow."""
    if not result.member.core.analysis.cracking:
        history = (result.time_step() if result.time_step else result).history
        if (cracks := lasting_cracks(history, history.member.parts)) or cracks_stay_open(history):
            wanted = "Switch on 'Cracking and non-linear creep', as permanent loads open cracks."
            yield Gap("all", f"{wanted} {cracks}".strip(), wanted)


def _end_cracks_allowed(member: Member, checks: list[Check]) -> Iterator[Gap]:
    """A limit of one's own can pass a lasting crack in an end zone, which is not analysed."""
    lasting = (c for c in checks if c.condition not in SHORT_TERM and c.quantity == "stress_max")
    for check in (c for c in lasting if c.clause == OWN_CLAUSE and c.passes):
        part, units = member.parts[member.layout.names.index(check.item)], member.project.units
        place, rupture = check.place, float(part.cracks_at(check.day))
        analysed = place.history.cracked[place.row, place.station, part.layer]
        if STRESS.to_core(check.value, units) > rupture and not analysed:
            yield Gap(
                check.condition,
                "Lower your limit on tension to the modulus of rupture, "
                f"{STRESS.text(rupture, units, 3)}. The cracks that it allows are not analysed.",
            )
            return


def _strong_in_tension(member: Member, checks: list[Check]) -> Iterator[Gap]:
    """A high tensile strength stiffens every crack, so a Pass must not rest on one."""
    by_code = CODES[member.core.checks.code].cracking.tensile_strength
    matters = any(check.condition in ("cracked", "deflection") for check in checks)
    for part in member.parts if matters else ():
        most = UPPER_TENSILE * by_code(part.concrete.strength, part.conditions)
        if part.tensile_strength > most:
            name, limit = quote(part.spec.concrete), STRESS.text(most, member.project.units, 3)
            wanted = f"Lower the 'Tensile strength' of concrete {name} to {limit} or less."
            yield Gap("cracked", f"{wanted} That is {UPPER_TENSILE:g} times the code's.")
            return


def gaps(result: Result, checks: list[Check]) -> Iterator[Gap]:
    member = result.member
    if result.void:
        yield Gap("all", f"{VOID} {result.void[0]}", VOID)
    yield from _beyond_the_code(member)
    yield from _heat_curing(result)
    yield from _unlikely_limits(member)
    yield from _cracks_ignored(result)
    yield from _end_cracks_allowed(member, checks)
    yield from _strong_in_tension(member, checks)
    if not member.core.checks.has_live_load:
        yield Gap("service", "Give a live load. Without one, only sustained loads are checked.")
    yield from _steels_that_never_relax(member)
    yield from (Gap("seating", finding.text, finding.text) for finding in idealised_tendons(member))
    if steel := [name for name, bar in member.core.bars.items() if bar.is_structural]:
        what = named("steel part", steel)
        yield Gap("service", f"Stresses in service, buckling and slip are not checked in {what}.")
    handling = unusual_values(member.core, "handling")
    for doubt in (*doubtful_live_load(member), *cracking_cautions(member), *handling):
        yield Gap("service", f"An input looks mistaken: {doubt.text}", doubt.text)
    yield from _reduced_live_load(member, result.method)
    yield from _decks_taken_as_shored(member)
    yield from _hidden_states(member)
    if member.core.end_day - member.transfer_day < SHORTEST_LIFE:
        yield Gap(
            "final",
            f"Give a 'Last day' five years or more after transfer. On day {member.core.end_day:g} "
            "the losses have not ended.",
        )
