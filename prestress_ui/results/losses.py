"""One method's loss, term by term, from the stress at the jack to the steel stress."""

import math
from typing import Literal, NamedTuple

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.units import STRESS
from prestress_core.methods.registry import METHODS
from prestress_core.results.losses import GAINS, ledger
from prestress_ui.plotting import NEUTRAL, axis, bars, figure
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import chart_text, number, with_unit

_STYLES = {
    "term": ("Loss", 0),
    "gain": ("Gain", 2),
    "outside": ("Outside the code's total", NEUTRAL),
    "total": ("Total", 5),
}


class Entry(NamedTuple):
    symbol: str
    title: str
    value: float  # in the project's units
    kind: Literal["stress", "term", "outside", "total"]  # 'outside' is left out of a code's total


def entries(result: Result, day: float | None = None, before: bool = False) -> list[Entry]:
    """The terms from fpj to fpe, or none where no tendon is stressed."""
    if (account := ledger(result, day, before)) is None:
        return []
    terms = []
    for term in account.terms:
        symbol = f"−{term.symbol}" if term.symbol in GAINS else term.symbol.replace("_", "")
        is_outside = account.by_code and not term.counted
        terms.append(Entry(symbol, term.title, term.loss, "outside" if is_outside else "term"))
    if account.by_code:
        method = METHODS[result.method]
        last = max(index for index, term in enumerate(account.terms) if term.counted)
        total = Entry(method.total_name, f"Total by {method.label}", account.by_source, "total")
        terms.insert(last + 1, total)
    terms.insert(0, Entry("fpj", "Stress at the jack", account.jacked, "stress"))
    terms.append(Entry("fpe", "Tendon stress", account.remaining, "stress"))
    return [entry._replace(value=STRESS.from_core(entry.value, result.units)) for entry in terms]


def _stress(value: float, result: Result) -> str:
    return number(value, STRESS, result.units, like=math.inf)


def terms_table(result: Result, day: float | None = None, before: bool = False) -> Summary:
    """A gain is a negative loss."""
    terms, rows = entries(result, day, before), []
    for symbol, title, value, kind in terms:
        title += " (outside the total)" if kind == "outside" else ""
        rows.append([symbol, title, _stress(value, result)])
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


def _steps(terms: list[Entry]) -> list[tuple[Entry, float, str]]:
    """The waterfall's bars, each with the loss at which it starts and its style."""
    steps, so_far = [], 0.0
    for entry in terms:
        if entry.kind == "total":
            steps.append((entry, so_far - entry.value, "total"))
        elif entry.kind != "stress":
            gains = entry.kind == "term" and entry.value < 0
            steps.append((entry, so_far, "gain" if gains else entry.kind))
            so_far += entry.value
    return [*steps, (Entry("", "Actual loss", so_far, "total"), 0.0, "total")]


def waterfall(result: Result, day: float | None = None, before: bool = False) -> go.Figure:
    steps, traces = _steps(entries(result, day, before)), []
    for style, (name, index) in _STYLES.items():
        styled = [(chart_text(e.title), e.value, start) for e, start, s in steps if s == style]
        if styled:
            labels, values, starts = zip(*styled, strict=True)
            texts = [_stress(value, result) for value in values]
            more = {"base": starts, "text": texts, "textposition": "outside", "cliponaxis": False}
            traces.append(bars(name, labels, values, index, "%{y}: %{text}") | more)
    reach = np.array([[start, start + entry.value] for entry, start, _ in steps])
    margin = 0.2 * np.ptp(reach)
    # The value of a gain is written to the left of its bar.
    least = min([0.0, *(end - margin for start, end in reach if end < start)])
    x = axis(with_unit("Loss so far", STRESS, result.units), range=[least, reach.max() + margin])
    order = [chart_text(entry.title) for entry, *_ in steps]
    y = axis("", categoryorder="array", categoryarray=order, autorange="reversed")
    return figure(traces, x, y, 110 + 30 * len(steps), showlegend=False, barmode="overlay")


def terms_side_by_side(old: Result, new: Result) -> go.Figure:
    traces = []
    for name, result, index in (("Baseline", old, NEUTRAL), ("Now", new, 0)):
        terms = [entry for entry in entries(result) if entry.kind != "stress"]
        labels, values = [chart_text(e.title) for e in terms], [e.value for e in terms]
        traces.append(bars(name, labels, values, index, "%{fullData.name}, %{y}: %{x:.4~g}"))
    x = axis(with_unit("Loss on the last day", STRESS, new.units))
    return figure(traces, x, axis("", autorange="reversed"), 130 + 36 * len(terms))
