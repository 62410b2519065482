"""One method's loss, term by term, from the stress at the jack to the steel stress."""

from typing import Literal, NamedTuple

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.units import STRESS
from prestress_core.methods.registry import METHODS
from prestress_core.results.losses import DECK_GAIN, ledger
from prestress_ui.plotting import axis, bars, figure
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import chart_text, summand, with_unit

_STYLES = {"term": ("Loss", 0), "gain": ("Gain", 2), "total": ("Total", 5)}


class Entry(NamedTuple):
    symbol: str
    title: str
    value: float  # in the project's units
    kind: Literal["stress", "term", "total", "gain"]


def entries(result: Result, day: float | None = None, before: bool = False) -> list[Entry]:
    """The terms from fpj to fpe, or none where no tendon is stressed."""
    if (account := ledger(result, day, before)) is None:
        return []
    rows = [Entry("fpj", "Jacking stress", account.jacked, "stress")]
    for symbol, title, loss, counted in account.terms:
        if account.by_code and not counted:
            title += f" (not in the code's {METHODS[result.method].total_name})"
        symbol = f"−{symbol}" if symbol == DECK_GAIN else symbol.replace("_", "")
        rows.append(Entry(symbol, title, loss, "term"))
    rows.append(Entry("ΔfpT", "Total loss", account.total, "total"))
    if gain := account.gain - account.at_a_crack:
        rows.append(Entry("EG", "Elastic gain from later loads", gain, "gain"))
    if account.at_a_crack:
        effective = account.remaining - account.at_a_crack
        rows.append(Entry("fpe", "Effective prestress, as if uncracked", effective, "stress"))
        rows.append(Entry("Δfcr", "Further elastic gain at a crack", account.at_a_crack, "gain"))
        rows.append(Entry("fp", "Tendon stress at the crack", account.remaining, "stress"))
    else:
        rows.append(Entry("fpe", "Tendon stress", account.remaining, "stress"))
    return [entry._replace(value=STRESS.from_core(entry.value, result.units)) for entry in rows]


def terms_table(result: Result, day: float | None = None, before: bool = False) -> Summary:
    terms = entries(result, day, before)
    rows = [[term.symbol, term.title, summand(term.value, result.units)] for term in terms]
    return Summary(["Symbol", "Term", with_unit("Stress", STRESS, result.units)], rows, 2)


def _steps(terms: list[Entry]) -> list[tuple[Entry, float, str]]:
    """The waterfall's bars, each with the loss at which it starts and its style."""
    steps, so_far = [], 0.0
    for entry in terms:
        if entry.kind == "total":
            steps.append((entry, 0.0, "total"))
        elif entry.kind != "stress":
            loss = -entry.value if entry.kind == "gain" else entry.value
            steps.append((entry._replace(value=loss), so_far, "gain" if loss < 0 else "term"))
            so_far += loss
    return steps


def waterfall(result: Result, day: float | None = None, before: bool = False) -> go.Figure:
    steps, traces = _steps(entries(result, day, before)), []
    for style, (name, index) in _STYLES.items():
        styled = [(chart_text(e.title), e.value, start) for e, start, s in steps if s == style]
        if styled:
            labels, values, starts = zip(*styled, strict=True)
            texts = [summand(value, result.units) for value in values]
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
