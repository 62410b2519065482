"""Where a member lies outside the tests behind Huang's regressions (1975, Eqs. 1a and 2a)."""

from collections.abc import Iterator

from prestress_core.base.errors import quote
from prestress_core.base.units import STRESS
from prestress_core.cautions import ranges
from prestress_core.history.history import History
from prestress_core.materials.lehigh import N_TIMES_MODULUS
from prestress_core.member.gross import late_grouting_caution
from prestress_core.member.member import Member


def _materials(member: Member) -> Iterator[str]:
    tendons, units = member.tendons, member.project.units
    for spec, strand in zip(tendons.specs, tendons.strands, strict=True):
        if member.core.steels[spec.steel].coefficients:
            yield f"Steel {quote(spec.steel)} has your own coefficients; the ranges are Huang's."
        elif strand.kind == "bar" or not 260 <= strand.strength <= 280:
            yield f"Steel {quote(spec.steel)} is not the Grade 270 strand that was tested."
    n = member.core.analysis.huang_modular_ratio
    if ("analysis", "huang_modular_ratio") in member.project.assumed:
        yield f"The modular ratio n is assumed as {n:g}, to suit the concrete."
    for part in member.girders:
        name = quote(part.spec.concrete)
        if entered := part.concrete.coefficients:
            yield f"Concrete {name} has your own coefficients; the ranges are Huang's."
            if abs((to_match := N_TIMES_MODULUS * entered.c1 / 100) / n - 1) > 0.15:
                yield (
                    f"Huang's modular ratio n is {n:g}; in proportion to C1 of concrete {name} "
                    f"it would be {to_match:.2g}. It is among the method settings."
                )
        elif part.conditions.lightweight or not 4.9 <= part.concrete.strength <= 7:
            yield (
                f"Concrete {name} is unlike the normal-weight mixes of about "
                f"{STRESS.text(5.5, units, 2)} that were tested; its own properties are not used."
            )


def cautions(history: History) -> Iterator[str]:
    member, tendons, at = history.member, history.member.tendons, history.member.focus
    units = member.project.units
    acting = (history.phase[:, None] >= tendons.acting_phase) & (tendons.developed[at] == 1)
    steel = history.each_tendon("tendon_stress", at=slice(at, at + 1))[:, 0] / tendons.strength
    layer = member.parts[member.girder_index[at]].layer
    concrete = -history.stress[:, at, layer] @ tendons.lever[at].T
    most = STRESS.text(3.3, units, 3)
    for values, low, high, sentence in (
        (steel, 0.5, 0.8, "Steel stress is outside the tested 0.5 to 0.8 of its strength"),
        (concrete, 0.0, 3.3, f"Compression at the steel is outside the tested 0 to {most}"),
    ):
        outside = (acting & ((values < low) | (values > high))).any(axis=1)
        if outside.any():
            where = ranges.place_and_day(member, at, history.day[outside.argmax()])
            yield f"{sentence}, first {where}."
    if (tendons.jacked > 0.8 * tendons.strength * (1 + 1e-9)).any():
        yield "The jacking stress is above the tested 0.8 of the steel's strength."
    if member.core.end_day - member.transfer_day > 36_500.5:
        yield "The regressions are meant for 1 to 36,500 days after transfer."
    if any(0 <= day - member.transfer_day < 1 for day in member.asked_days or history.day):
        yield (
            "The regressions start one day after transfer; values at transfer are extrapolated, "
            "and include their constant terms, a slight swelling."
        )
    yield from _materials(member)
    if member.bars:
        yield "Mild steel is ignored."
    if member.decks:
        yield (
            "The deck is a load and a stiffness for later loads; its creep and shrinkage "
            "are ignored."
        )
    yield from ranges.heat_left_out(member)
    yield from late_grouting_caution(member)
    yield from ranges.assumed_steel_kinds(member)
