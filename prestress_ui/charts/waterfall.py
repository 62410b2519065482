"""From the stress at the jack down to the tendon stress, a bar to a term."""

import math

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.units import STRESS
from prestress_ui.charts.style import Trace, axis, figure, fill
from prestress_ui.tables.losses import Entry, entries
from prestress_ui.text.writing import chart_text, number, with_unit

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
