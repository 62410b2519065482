"""From the jacking stress to the tendon stress, term by term; and the other meanings of loss."""

from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import NUMBER, STRESS
from prestress_core.history.history import History, one
from prestress_core.history.quantities import ALL, CAUSES, LOSSES, SYMBOLS
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import CodeHistory, LossTerm
from prestress_core.methods.codes.girder import Girder
from prestress_core.methods.registry import METHODS
from prestress_core.results.result import Result

MOST_TENDONS_SHOWN = 4
ROUND_OFF = 1e-11
DECK_GAIN = "SS"  # LRFD gives it as a positive number, and subtracts it
SEATED = {"mirror": "the mirrored friction curve", "reversed": "the curve of reversed friction"}


@dataclass(frozen=True)
class Ledger:
    """At one section on one day, in core units. The terms add up to the `total`."""

    jacked: float
    terms: list[LossTerm]
    by_code: bool  # the terms are a code's, and those that are `counted` make its total
    total: float
    gain: float
    at_a_crack: float  # the part of the gain beyond that of the uncracked section
    remaining: float
    by_source: float
    load_stress: float
    excluding_loads: float


def _mean(history: History, row: int, quantity: str) -> float:
    value = float(history.values(quantity, ALL, one(row), one(history.member.focus))[0, 0])
    return 0.0 if abs(value) < ROUND_OFF else value


def _at_a_crack(history: History, row: int) -> float:
    if not history.cracks:
        return 0.0
    return _mean(history, row, "tendon_stress") - _mean(history.uncracked, row, "tendon_stress")


def _tensioned_areas(history: History, row: int) -> Array:
    """[tendon]: the weights of a mean over all tendons."""
    tendons, phase, at = history.member.tendons, history.phase[row], history.member.focus
    tensioned = (tendons.stressed_phase <= phase) & (phase < tendons.cut_phase)
    return np.asarray(tendons.area_in(phase, at) * tendons.present[at] * tensioned)


def _developed(history: History, row: int) -> float:
    shares = history.member.tendons.developed[history.member.focus]
    return float(np.average(shares, weights=_tensioned_areas(history, row)))


def _code_terms(history: CodeHistory, row: int) -> list[LossTerm]:
    """A code's terms are for the strands that are developed at the section.

    The others have lost all their stress in place of those terms, and DEV is the difference.
    """
    at, developed = history.member.focus, _developed(history, row)
    terms = [t._replace(loss=float(t.loss[at]) if developed else 0.0) for t in history.terms]
    idle = _mean(history, row, "loss_development") - (1 - developed) * sum(t.loss for t in terms)
    terms.append(LossTerm("DEV", CAUSES["development"], idle, counted=False))
    return [term for term in terms if term.counted or abs(term.loss) > ROUND_OFF]


def _causes(history: History, row: int, counted: tuple[str, ...]) -> list[LossTerm]:
    losses = {c: _mean(history, row, LOSSES[c]) for c in history.present_causes if c in LOSSES}
    return [
        LossTerm(SYMBOLS[cause], CAUSES[cause], loss, cause in counted)
        for cause, loss in losses.items()
        if loss or cause in ("elastic", "creep", "shrinkage", "relaxation")
    ]


def ledger(result: Result, day: float | None = None, before: bool = False) -> Ledger | None:
    """A code's terms on the last day, or else the causes. None if no tendon is stressed."""
    history, row = result.history, result.row(day, before)
    if row is None or not result.gives("loss") or np.isnan(_mean(history, row, "loss")):
        return None
    if isinstance(history, CodeHistory) and row == len(history.day) - 1:
        terms, by_code = _code_terms(history, row), True
    else:
        terms, by_code = _causes(history, row, METHODS[result.method].counts), False
    tendons, at, areas = result.member.tendons, result.member.focus, _tensioned_areas(history, row)
    load_stress = history.load_stress[one(row), one(at)][0, 0] * tendons.developed[at]
    return Ledger(
        jacked=_mean(history, row, "jacking_stress"),
        terms=terms,
        by_code=by_code,
        total=_mean(history, row, "total_loss"),
        gain=_mean(history, row, "elastic_gain"),
        at_a_crack=_at_a_crack(history, row),
        remaining=_mean(history, row, "tendon_stress"),
        by_source=_mean(history, row, "loss_by_source"),
        load_stress=float(np.average(load_stress, weights=areas)),
        excluding_loads=_mean(history, row, "loss_excluding_loads"),
    )


def write_friction(member: Member, w: Sheet) -> None:
    tendons, at = member.tendons, member.focus
    here = [
        (k, name, jacking)
        for k, name in enumerate(tendons.names)
        if (jacking := tendons.jackings.get(name)) and tendons.present[at, k]
        if jacking.tendon.friction or jacking.tendon.wobble or jacking.tendon.anchor_set
    ]
    if len(here) > MOST_TENDONS_SHOWN:
        w.note(f"Friction is set out for only the first {MOST_TENDONS_SHOWN} tendons.")
    for k, name, jacking in here[:MOST_TENDONS_SHOWN]:
        w.section(f"Friction and anchor set in {name}")
        jacking.friction_loss_at(member.stations.look[at], w)
        seating = jacking.tendon.seating
        title = f"Anchor set: the gap down to {SEATED[seating]}, whose area is set × Ep"
        w.given("ANC", tendons.anchor_set[at, k], STRESS, title)
        if jacking.tendon.anchor_set and seating == "reversed":
            w.note("With reversed friction, stress rises from the anchor as exp(K x + μ α).")


def _elastic_gain(g: Girder, w: Sheet) -> Value:
    member = g.member
    if member.bends_sideways:
        stress = g.at_mean_steel(g.load_planes[g.is_later].sum(axis=0))[member.focus]
        title = "Tension at the steel from all later loads, with sideways bending"
        stress = w.given("f'_{cds}", stress, STRESS, title)
    else:
        stress = w.given("f_{cds}", plain(g.later_stress)[member.focus], STRESS)
    return w.given("E_p", g.steel_modulus, STRESS) / w.given("E_c", g.modulus, STRESS) * stress


def _sum(written: list[tuple[LossTerm, Value]]) -> Value:
    (_, total), *rest = written
    for term, value in rest:
        total = total - value if term.symbol == DECK_GAIN else total + value
    return total


def _write_gain(history: History, account: Ledger, w: Sheet) -> Value:
    symbol, title = r"\mathrm{EG}", "Elastic gain from the loads after transfer"
    if not (account.by_code and account.gain and isinstance(history, CodeHistory)):
        return w.given(symbol, account.gain, STRESS, title)
    gain = _elastic_gain(history.girder, w)
    if (developed := _developed(history, len(history.day) - 1)) < 1:
        gain = w.given(r"\eta", developed, NUMBER, "Share of the strands that is developed") * gain
    return w.step(symbol, w.confirm(gain, account.gain), STRESS, title)


def write_losses(result: Result, day: float, before: bool, w: Sheet) -> None:
    if (account := ledger(result, day, before)) is None:
        return

    def conclude(key: str, symbol: str, expression: Value, solved: float, title: str) -> Value:
        value = w.step(symbol, w.confirm(expression, solved), STRESS, title)
        w.mark(key)
        return value

    method, keys = METHODS[result.method], {SYMBOLS[cause]: LOSSES[cause] for cause in LOSSES}
    w.section(f"Losses {'just before' if before else 'on'} day {day:.7g}")
    f_pj = w.given("f_{pj}", account.jacked, STRESS, "Jacking stress")
    w.mark("jacking_stress")
    written = []
    for term in account.terms:
        size = -term.loss if term.symbol == DECK_GAIN else term.loss
        written.append((term, w.given(rf"\mathrm{{{term.symbol}}}", size, STRESS, term.title)))
        if term.symbol in keys:
            w.mark(keys[term.symbol])
    total = conclude("total_loss", r"\Delta f_{pT}", _sum(written), account.total, "Total loss")
    gain = _write_gain(result.history, account, w)
    w.mark("elastic_gain")
    conclude("tendon_stress", "f_{pe}", f_pj - total + gain, account.remaining, "Tendon stress")

    net = account.jacked - account.remaining
    loss = conclude("loss", r"\Delta f_{net}", total - gain, net, "Net loss")
    title = "Elastic steel stress from all loads, self-weight included"
    f_sl = w.given("f_{sl}", account.load_stress, STRESS, title)
    title = "Loss excluding loads"
    conclude("loss_excluding_loads", r"\Delta f_{ex}", loss + f_sl, account.excluding_loads, title)
    counted = [(term, value) for term, value in written if term.counted]
    # A total that is no sum of these terms has its formula among the method's lines.
    stated = _sum(counted) if counted else account.by_source
    if "elastic_gains" in method.counts:
        stated = stated - gain
    title = f"The method's own total: {method.total_counts}"
    conclude("loss_by_source", r"\Delta f_{own}", stated, account.by_source, title)
