"""Concrete stresses in service, in each combination that has a share of the gradient."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

import numpy as np

from prestress_core.actions.temperature.effects import without_outline
from prestress_core.actions.temperature.profiles import share_with_live_load
from prestress_core.base.errors import quote
from prestress_core.base.units import SIZE
from prestress_core.cautions.ranges import modulus_of_rupture, place_and_day
from prestress_core.cautions.temperature import temperature_slips
from prestress_core.checks.codes.code import Share
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.concrete import SIGNS, PartStresses, Stress
from prestress_core.checks.rows import Check, Condition, Gap, Place, limit_state
from prestress_core.checks.temperature.combinations import HeatedPart, Peak, heated_periods
from prestress_core.checks.variations import Variation, variations
from prestress_core.history.history import History

CHECKED: tuple[tuple[Condition, Stress], ...] = (
    ("gradient", "stress_min"),
    ("gradient", "stress_max"),
    ("quasi-permanent", "stress_min"),
    ("decompression", "stress_max"),
)


def shares_of(history: History, condition: Condition, quantity: Stress) -> tuple[Share, ...]:
    """Under all loads, either the gradient leads or the live load does."""
    options = history.member.core.checks
    code, name = CODES[options.code], limit_state(history, condition, quantity)
    if condition != "gradient":
        return (code.decompression if condition == "decompression" else code.quasi_permanent)(
            options
        )
    live = options.tension_factor if quantity == "stress_max" else 1.0
    leading = Share(name, code.live_with_gradient(options), 1.0)
    return leading, Share(name, live, share_with_live_load(options))


def _fibre(peak: Peak) -> Literal["top", "bottom", "inside"]:
    y, shape = peak.point[1], peak.part.geometry
    return "top" if y > shape.top - 1e-6 else "bottom" if y < shape.bottom + 1e-6 else "inside"


def _rule(peak: Peak, rule: str, variation: Variation) -> str:
    """With the combination, and the depth of a peak that is at neither face."""
    combination, units = peak.combination, peak.effects.member.project.units
    words = [rule, peak.effects.cases[combination.case]]
    if combination.share != 1:
        words[-1] += f" × {combination.share:g}"
    if combination.live_share:
        words[-1] += " with live load"
    if combination.live_share not in (0, 1):
        words[-1] += f" × {combination.live_share:g}"
    if _fibre(peak) == "inside":
        words.append(f"{SIZE.text(peak.section.top - peak.point[1], units)} below the top")
    return "; ".join(filter(None, (*words, variation.title)))


def _check(
    own: PartStresses,
    heated: HeatedPart,
    condition: Condition,
    quantity: Stress,
    variation: Variation,
) -> Iterator[Check]:
    part, heights, shares = (
        own.part,
        heated.points[:, 1],
        shares_of(own.history, condition, quantity),
    )
    at, rows = heated.section.at - part.at.start, heated.rows[:, None, None]
    allowed, sides = own.allowed(condition, quantity, variation), own.sides(heights).T
    counted = own.holds("sustained")[rows, at[:, None]]
    if condition == "decompression":
        counted = counted & (
            (heights > part.geometry.top - 1e-6) | (heights < part.geometry.bottom + 1e-6)
        )
    limits = np.where(counted, allowed.value[sides[at], rows, at[:, None]], np.inf)
    if not np.isfinite(limits).any():
        return
    peak = heated.peak(quantity, shares, variation, limits)
    station = peak.station - part.at.start
    limit = own.limit_at(allowed, own.sides(peak.point[1:])[0, station], peak.row, station)
    yield Place(own.history, peak.row, peak.station).check(
        condition,
        quantity,
        part.name,
        peak.stress,
        limit._replace(
            value=SIGNS[quantity] * limit.value, rule=_rule(peak, limit.rule, variation)
        ),
        limit_state=shares[0].limit_state,
        fibre=_fibre(peak),
        before=bool(own.life.before[peak.row]),
        at_corner=peak.effects.bends_sideways and _fibre(peak) != "inside",
        live_share=peak.combination.live_share,
        gradient_share=peak.combination.share,
        variation=variation.title,
    )


def _heated(history: History, own: PartStresses) -> Iterator[HeatedPart]:
    member = history.member
    if member.core.checks.gradient and not without_outline(member, int(history.phase[-1])):
        for period in heated_periods(history):
            yield from HeatedPart.along(history, period, own.part)


def check_gradient(own: PartStresses) -> Iterator[Check]:
    history = own.history
    for heated, (condition, quantity) in product(_heated(history, own), CHECKED):
        if quantity in own.quantities(condition) and shares_of(history, condition, quantity):
            for variation in variations(history):
                yield from _check(own, heated, condition, quantity, variation)


def bare_deck(own: PartStresses) -> Iterator[Gap]:
    """No limit covers a deck's tension; but in a continuous beam, its cracks need bars."""
    history, member, deck = own.history, own.member, own.part
    if deck.is_prestressed or member.structure.indeterminate_from is None:
        return
    rupture = float(modulus_of_rupture(deck.strength(member.core.end_day), deck))
    number = member.layout.names.index(deck.name)
    barred = np.any([bar.host == number for bar in member.bars], axis=0)
    bare = own.holds("sustained") & ~np.broadcast_to(barred, len(member.stations))[deck.at]
    for heated in _heated(history, own):
        counted = bare[heated.rows[:, None], heated.section.at - deck.at.start, None]
        shares = shares_of(history, "gradient", "stress_max")
        peak = heated.peak("stress_max", shares, Variation(), np.where(counted, 0.0, np.inf))
        if counted.any() and peak.stress > rupture:
            where = place_and_day(member, peak.station, history.day[peak.row])
            reason = f"Give the bars of part {quote(deck.name)}. The gradient cracks it {where}."
            yield Gap("gradient", reason)


def gradient_gaps(history: History) -> Iterator[Gap]:
    member = history.member
    if member.core.checks.gradient is None:
        return
    if reason := without_outline(member, int(history.phase[-1])):
        yield Gap("gradient", reason)
    for doubt in temperature_slips(member):
        yield Gap("gradient", doubt.text)
