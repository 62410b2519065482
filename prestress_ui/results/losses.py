"""One method's loss, term by term, from the stress at the jack to the steel stress."""

import math
from typing import Literal, NamedTuple

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.units import STRESS
from prestress_core.methods.codes.code_history import LossTerm
from prestress_core.methods.registry import METHODS
from prestress_core.results.losses import GAINS, Ledger, ledger
from prestress_ui.plotting import Trace, axis, figure, fill
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import chart_text, number, with_unit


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


_STYLES = {
    "term": ("Loss", 0),
    "gain": ("Gain", 2),
    "outside": ("Outside the code's total", 10),
    "total": ("Total", 5),
}


def _bars(terms: list[Entry]) -> list[tuple[Entry, float, str]]:
    """Each with the loss at which it starts, and its style."""
    bars, so_far = [], 0.0
    for entry in terms:
        if entry.kind == "total":
            bars.append((entry, so_far - entry.value, "total"))
        elif entry.kind != "stress":
            gains = entry.kind == "term" and entry.value < 0
            bars.append((entry, so_far, "gain" if gains else entry.kind))
            so_far += entry.value
    return [*bars, (Entry("", "Actual loss", so_far, "total"), 0.0, "total")]


def waterfall(result: Result, day: float | None = None, before: bool = False) -> go.Figure:
    bars = _bars(entries(result, day, before))
    labels = [chart_text(entry.title) for entry, *_ in bars]
    traces: list[Trace] = []
    for style, (name, index) in _STYLES.items():
        if styled := [i for i, bar in enumerate(bars) if bar[2] == style]:
            values = [bars[i][0].value for i in styled]
            traces.append(
                {
                    "type": "bar",
                    "orientation": "h",
                    "name": name,
                    "y": [labels[i] for i in styled],
                    "x": values,
                    "base": [bars[i][1] for i in styled],
                    "text": [number(v, STRESS, result.units, like=math.inf) for v in values],
                    "textposition": "outside",
                    "cliponaxis": False,
                    "marker": fill(index),
                    "hovertemplate": "%{y}: %{text}<extra></extra>",
                }
            )
    reach = np.array([[start, start + entry.value] for entry, start, _ in bars])
    margin = 0.2 * np.ptp(reach)
    # The value of a gain is written to the left of its bar.
    least = min([0.0, *(end - margin for start, end in reach if end < start)])
    return figure(
        traces,
        axis(
            with_unit("Loss so far", STRESS, result.units),
            range=[least, reach.max() + margin],
        ),
        axis("", categoryorder="array", categoryarray=labels, autorange="reversed"),
        110 + 30 * len(bars),
        showlegend=False,
        barmode="overlay",
    )


def terms_side_by_side(old: Result, new: Result) -> go.Figure:
    traces: list[Trace] = []
    for name, result, index in (("Baseline", old, 10), ("Now", new, 0)):
        terms = [entry for entry in entries(result) if entry.kind != "stress"]
        traces.append(
            {
                "type": "bar",
                "orientation": "h",
                "name": name,
                "y": [chart_text(entry.title) for entry in terms],
                "x": [entry.value for entry in terms],
                "marker": fill(index),
                "hovertemplate": "%{fullData.name}, %{y}: %{x:.4~g}<extra></extra>",
            }
        )
    x = axis(with_unit("Loss on the last day", STRESS, new.units))
    return figure(traces, x, axis("", autorange="reversed"), 130 + 36 * len(terms))
