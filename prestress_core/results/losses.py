"""From the stress at the jack to the steel stress, term by term; and each meaning of loss."""

from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.units import LENGTH, NUMBER, PER_LENGTH, STRESS
from prestress_core.base.working import Sheet, plain
from prestress_core.history.history import History, one
from prestress_core.history.quantities import ALL, CAUSES
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import CodeHistory, LossTerm
from prestress_core.methods.registry import METHODS
from prestress_core.project.items import PostTensioned
from prestress_core.results.result import Result

MOST_TENDONS_SHOWN = 4
ROUND_OFF = 1e-11
GAINS = ("SS", "EG")  # a code gives these as positive numbers, and subtracts them
SEATED = {"mirror": "the mirrored friction curve", "reversed": "the curve of reversed friction"}


@dataclass(frozen=True)
class Ledger:
    """At one section on one day, in core units. The jack's stress less all terms is `remaining`."""

    jacked: float
    terms: list[LossTerm]
    own_terms: bool  # the source's own, of which those that are `counted` make its total
    remaining: float
    by_source: float
    excluding_loads: float


def _mean(history: History, row: int, quantity: str) -> float:
    value = float(history.values(quantity, ALL, one(row), one(history.member.focus))[0, 0])
    return 0.0 if abs(value) < ROUND_OFF else value


def _own_terms(history: CodeHistory, loss: float) -> list[LossTerm]:
    """A code's terms are for the strands that work at the section; the others lack more."""
    at, tendons = history.member.focus, history.member.tendons
    works = tendons.working_area[at].any()
    terms = [
        term._replace(loss=float(term.loss[at]) if works else 0.0) for term in history.own_terms
    ]
    if (tendons.developed[at] < 1).any():
        lacking = loss - sum(term.loss for term in terms)
        terms.append(LossTerm("DEV", CAUSES["development"], lacking, counted=False))
    return [term for term in terms if term.counted or abs(term.loss) > ROUND_OFF]


def ledger(result: Result, day: float | None = None, before: bool = False) -> Ledger | None:
    """A code's own terms on the last day, or else causes. None if no tendon is stressed."""
    history, row = result.history, result.row(day, before)
    if row is None or not result.gives("loss") or np.isnan(loss := _mean(history, row, "loss")):
        return None
    own = isinstance(history, CodeHistory) and row == len(history.day) - 1
    if isinstance(history, CodeHistory) and own:
        terms = _own_terms(history, loss)
    else:
        counted = METHODS[result.method].counts
        causes = {c: _mean(history, row, f"loss_{c}") for c in history.present_causes}
        causes = {c: value for c, value in causes.items() if value or c != "development"}
        terms = [
            LossTerm(f"L_{{{n}}}", CAUSES[c], value, c in counted)
            for n, (c, value) in enumerate(causes.items(), 1)
        ]
    remaining = _mean(history, row, "tendon_stress")
    meanings = (_mean(history, row, name) for name in ("loss_by_source", "loss_excluding_loads"))
    return Ledger(remaining + loss, terms, own, remaining, *meanings)


def write_friction(member: Member, w: Sheet) -> None:
    tendons, at = member.tendons, member.focus
    here = [
        (k, name, spec)
        for k, (name, spec) in enumerate(zip(tendons.names, tendons.specs, strict=True))
        if isinstance(spec, PostTensioned) and name in tendons.jackings and tendons.present[at, k]
        if spec.friction or spec.wobble or spec.anchor_set
    ]
    if len(here) > MOST_TENDONS_SHOWN:
        w.note(f"Friction is set out for only the first {MOST_TENDONS_SHOWN} tendons.")
    for k, name, spec in here[:MOST_TENDONS_SHOWN]:
        w.section(f"Friction and anchor set in {name}")
        length, turned = tendons.jackings[name].from_jack(member.stations.look[at], spec)
        exponent = w.given("K", spec.wobble, PER_LENGTH) * w.given(
            "x_j", length, LENGTH, "Distance from the jack"
        ) + w.given(r"\mu", spec.friction) * w.given(
            r"\alpha", turned, NUMBER, "Angle turned since the jack, in radians"
        )
        friction = w.given("f_{pj}", spec.stress, STRESS) * (1 - np.exp(-exponent))
        w.step("FR", friction, STRESS, "Friction")
        title = f"Anchor set: the gap down to {SEATED[spec.seating]}, whose area is set × Ep"
        w.given("ANC", tendons.anchor_set[at, k], STRESS, title)
        if spec.anchor_set and spec.seating == "reversed":
            w.note("With reversed friction, stress rises from the anchor as exp(K x + μ α).")


def _elastic_gain(history: CodeHistory, gain: float, w: Sheet) -> Value:
    """As a formula, unless sideways bending adds to what that gives."""
    g, at = history.girder, history.member.focus
    ratio = w.given("E_p", g.steel_modulus, STRESS) / w.given("E_c", g.modulus, STRESS)
    formula = ratio * w.given("f_{cds}", plain(g.later_stress)[at], STRESS)
    return formula if np.isclose(plain(formula), gain) else gain


def _named(term: LossTerm, history: History, w: Sheet) -> Value:
    symbol = rf"\mathrm{{{term.symbol}}}"
    if term.symbol == "EG" and isinstance(history, CodeHistory):
        return -w.step(symbol, _elastic_gain(history, -term.loss, w), STRESS, term.title)
    if term.symbol in GAINS:
        return -w.given(symbol, -term.loss, STRESS, term.title)
    return w.given(symbol, term.loss, STRESS, term.title)


def _sum(values: list[Value]) -> Value:
    return reduce(add, values)


def _write_own_total(found: Ledger, result: Result, counted: list[Value], w: Sheet) -> None:
    title = f"Loss as its source states it: {METHODS[result.method].own_total}"
    total = _sum(counted) if counted else None
    adds_up = total is not None and np.isclose(plain(total), found.by_source)
    w.step(r"\Delta f_{own}", total if adds_up else found.by_source, STRESS, title)
    w.mark("loss_by_source")


def write_losses(result: Result, day: float, before: bool, w: Sheet) -> None:
    if (found := ledger(result, day, before)) is None:
        return
    w.section(f"Loss {'just before' if before else 'on'} day {day:.7g}, over all tendons")
    losses = [_named(term, result.history, w) for term in found.terms]
    counted = [loss for loss, term in zip(losses, found.terms, strict=True) if term.counted]
    _write_own_total(found, result, counted, w)
    actual = w.step(r"\Delta f_{act}", _sum(losses), STRESS, "Actual loss")
    w.mark("loss")
    jacked = w.given("f_{pj}", found.jacked, STRESS)
    w.step("f_{pe}", jacked - actual, STRESS, "Tendon stress")
    w.mark("tendon_stress")
    from_loads = found.excluding_loads - plain(actual)
    title = "Elastic steel stress from all loads, self-weight included"
    from_loads = w.given("f_{sl}", from_loads, STRESS, title)
    w.step(r"\Delta f_{ex}", actual + from_loads, STRESS, "Loss excluding loads")
    w.mark("loss_excluding_loads")
