"""Whether a member cracks in service, in words."""

from prestress_core import Verdict
from prestress_core.base.units import STRESS
from prestress_core.checks.cracking.onset import tensile_strength


def _past_tensile_strength(verdict: Verdict) -> bool:
    """Under the live load, without a gradient. A code need not ask for cracked checks of it."""
    member, units = verdict.member, verdict.member.project.units
    parts = {part.name: part for part in member.parts}
    return any(figure.quantity == "compression_depth" for figure in verdict.figures) or any(
        check.value > STRESS.from_core(tensile_strength(member, parts[check.item]), units)
        for check in verdict.checks
        if (check.condition, check.quantity) == ("service", "stress_max") and check.item in parts
    )


def cracks_in_words(verdict: Verdict) -> str:
    """Empty if it does not crack."""
    loaded = verdict.member.core.checks.has_live_load
    if loaded and _past_tensile_strength(verdict):
        return "It cracks under the live load."
    senses = {check.sense for check in verdict.checks if check.condition == "cracked"}
    if not senses and all(gap.condition != "cracked" for gap in verdict.gaps):
        return ""
    where = ", in hogging" * (senses == {"hogging"})
    plain_deck = not all(part.is_prestressed for part in verdict.member.parts)
    what = "Its deck" if where and plain_deck else "It"
    if verdict.member.core.checks.gradient is None:
        return f"{what} cracks under the live load{where}."
    actions = "live load and " * loaded + "temperature gradient"
    return f"{what} is taken to crack under the {actions}{where}."
