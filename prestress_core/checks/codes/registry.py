"""Every code that a project may name, and the project's own limits laid over it."""

from dataclasses import replace

from prestress_core.base.fields import keys_not_read
from prestress_core.checks.codes import aashto_lrfd, aci_318, eurocode_2
from prestress_core.checks.codes.code import Concrete, ConcreteLimits, SteelLimits
from prestress_core.checks.codes.rules import OWN_CLAUSE, Limit
from prestress_core.member.member import Member
from prestress_core.project.check_settings import Checks

OWN = "your own"
CODES = {
    "aashto-lrfd": aashto_lrfd.CODE,
    "aci-318": aci_318.CODE,
    "eurocode-2": eurocode_2.CODE,
    "own": replace(
        aashto_lrfd.CODE,
        title="Your own limits (LRFD's for steel, where you give none)",
    ),
    # A study still has a cracking moment and a nominal strength, which need some code's rules.
    "none": replace(aashto_lrfd.CODE, title="None (a study)"),
}


def unused_keys(options: Checks) -> tuple[str, ...]:
    """The options that belong only to other codes than the project's."""
    return keys_not_read(Checks, "code", options.code)


def keys_without_effect(member: Member) -> list[str]:
    """The options that cannot change this member's checks, or that another option stands for."""
    options, tendons = member.core.checks, member.tendons
    is_european = options.code == "eurocode-2"
    # Elsewhere a crack fails the limit on tension, whatever its width.
    may_crack = (
        CODES[options.code].cracking.allowed(options)
        or options.service_tension is not None
        or not all(part.is_prestressed for part in member.girders)
        or (member.decks and member.stations.kind != "simple")
    )
    idle = {
        **dict.fromkeys(("steel_at_jack", "steel_in_service", "proof_ratio"), not len(tendons)),
        "steel_after_seating": not len(tendons) or (tendons.pretensioned.all() and not is_european),
        "deflection_ratio": member.stations.kind == "section",
        "deck_interface": not member.decks or member.stations.kind == "section",
        "bearing_length": member.stations.kind in ("section", "cantilever"),
        "end_projection": member.stations.kind in ("section", "cantilever")
        or not tendons.pretensioned.any(),
        "crack_width": not (may_crack or options.crack_width),
        "least_haunch": not member.decks or member.span is None,
        "slab": not aci_318.is_slab(member),
        "severe_exposure": is_european and not options.severe_exposure,
    }
    return [key for key, holds in idle.items() if holds]


def idle_keys(member: Member) -> list[str]:
    return [*unused_keys(member.core.checks), *keys_without_effect(member)]


def quasi_permanent_share(options: Checks) -> float:
    """Of the live load; none under a code that has no such combination."""
    return max((share.live for share in CODES[options.code].quasi_permanent(options)), default=0.0)


def limits_compression(member: Member) -> bool:
    """The American codes limit it in service only under prestress."""
    options = member.core.checks
    is_reinforced = bool(member.bars) and not len(member.tendons)
    has_own = options.sustained_compression or options.service_compression
    return bool(has_own) or not (is_reinforced and options.code in ("aci-318", "aashto-lrfd"))


def title_of(member: Member) -> str:
    """Of the code, with each of its limits that the project replaces."""
    options = member.core.checks
    keys = (*ConcreteLimits._fields, "steel_at_jack", "steel_after_seating", "steel_in_service")
    replaced = [
        str(Checks.model_fields[key].title) for key in keys if getattr(options, key) is not None
    ]
    title = CODES[options.code].title
    if "aci_class" not in unused_keys(options) and len(member.tendons):
        title += f", Class {options.aci_class}"
    if options.code in ("own", "none") or not replaced:
        return title
    return f"{title}, but your own for: {'; '.join(replaced).lower()}"


def _own(value: float | None) -> Limit | None:
    return None if value is None else Limit(value, OWN, OWN_CLAUSE)


def concrete_limits(concrete: Concrete) -> ConcreteLimits:
    options = concrete.member.core.checks
    by_code = CODES[options.code].concrete(concrete)._asdict()
    return ConcreteLimits(*(_own(getattr(options, key)) or limit for key, limit in by_code.items()))


def steel_limits(member: Member, k: int) -> SteelLimits:
    options, pretensioned = member.core.checks, bool(member.tendons.pretensioned[k])
    by_code = CODES[options.code].steel(member.tendons.strands[k], pretensioned, options)
    initial = _own(options.steel_after_seating)
    seated = None if pretensioned else initial
    return SteelLimits(
        _own(options.steel_at_jack) or by_code.at_jack,
        None if seated else by_code.at_anchorage,
        seated or by_code.after_seating,
        _own(options.steel_in_service) or by_code.in_service,
        (initial or by_code.after_transfer) if by_code.after_transfer else None,
    )
