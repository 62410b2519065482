"""One method's loss, term by term, from the stress at the jack to the steel stress."""

import math
from typing import Literal, NamedTuple

from prestress_core import Result
from prestress_core.base.units import STRESS
from prestress_core.methods.codes.code_history import LossTerm
from prestress_core.methods.registry import METHODS
from prestress_core.results.losses import GAINS, Ledger, ledger
from prestress_ui.tables.summary import Summary
from prestress_ui.text.writing import number, with_unit


class Entry(NamedTuple):
    """In the project's units."""

    symbol: str
    title: str
    value: float
    kind: Literal["stress", "term", "outside", "total"]  # 'outside' is left out of a code's total


def _symbol(term: LossTerm) -> str:
    return f"−{term.symbol}" if term.symbol in GAINS else term.symbol.replace("_", "")


def _entries(account: Ledger, method: str) -> list[Entry]:
    terms = [
        Entry(
            _symbol(t), t.title, t.loss, "outside" if account.by_code and not t.counted else "term"
        )
        for t in account.terms
    ]
    if account.by_code:
        about, last = METHODS[method], max(i for i, t in enumerate(account.terms) if t.counted)
        total = Entry(about.total_name, f"Total by {about.label}", account.by_source, "total")
        terms.insert(last + 1, total)
    return [
        Entry("fpj", "Stress at the jack", account.jacked, "stress"),
        *terms,
        Entry("fpe", "Tendon stress", account.remaining, "stress"),
    ]


def entries(result: Result, day: float | None = None, before: bool = False) -> list[Entry]:
    """Empty where no tendon is stressed."""
    if (account := ledger(result, day, before)) is None:
        return []
    in_ksi = _entries(account, result.method)
    return [entry._replace(value=STRESS.from_core(entry.value, result.units)) for entry in in_ksi]


def _stress(value: float, result: Result) -> str:
    return number(value, STRESS, result.units, like=math.inf)


def terms_table(result: Result, day: float | None = None, before: bool = False) -> Summary:
    """A gain is a negative loss."""
    terms = entries(result, day, before)
    rows = [
        [
            e.symbol,
            f"{e.title} (outside the total)" if e.kind == "outside" else e.title,
            _stress(e.value, result),
        ]
        for e in terms
    ]
    stress = with_unit("Stress", STRESS, result.units)
    if any(entry.kind == "total" for entry in terms):
        return Summary(["Symbol", "Term", stress], rows, 2)
    return Summary(["Cause", stress], [row[1:] for row in rows])


def meanings_table(result: Result, day: float | None = None, before: bool = False) -> Summary:
    meanings = (
        ("loss_by_source", "As its source states it", METHODS[result.method].total_counts),
        ("loss", "Actual", "the stress at the jack less the tendon stress"),
        ("loss_excluding_loads", "Excluding loads", "actual, with every load taken off"),
    )
    rows = [
        [title, counts, _stress(result.value(quantity, day, before=before), result)]
        for quantity, title, counts in meanings
    ]
    return Summary(["Meaning", "What it counts", with_unit("Loss", STRESS, result.units)], rows, 2)
