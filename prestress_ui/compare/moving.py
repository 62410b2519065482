"""The lines and words that move with the overlay's sliders, as traces.

Plotly moves a trace in a fraction of the time that it takes to redraw one annotation.
"""

from dataclasses import dataclass
from typing import Any

from prestress_ui.plotting import FONT_SIZE, GREY, Trace, decoration
from prestress_ui.text.writing import chart_text

AMBER, RED = "#c96a00", "#e03131"
LINE = 0.055  # of the plot's height, for one line of text


@dataclass(frozen=True)
class Plot:
    """The fixed ranges of both axes, in Plotly's coordinates."""

    across: list[float]
    up: list[float]
    logarithmic: bool

    def day(self, scaled: float) -> float:
        return 10**scaled if self.logarithmic else scaled

    def x(self, share: float) -> float:
        return self.day(self.across[0] + share * (self.across[1] - self.across[0]))

    def y(self, share: float) -> float:
        return self.up[0] + share * (self.up[1] - self.up[0])


def event_lines(rules: list[dict[str, Any]], plot: Plot) -> Trace:
    x = [day for rule in rules for day in (rule["x0"], rule["x0"], None)]
    y = [*plot.up, None] * len(rules)
    return decoration("Events", x, y, mode="lines", line={"color": GREY, "width": 1, "dash": "dot"})


def event_labels(labels: list[dict[str, Any]], plot: Plot) -> Trace:
    """Name the events down from the top, one to a line, and on the left if there is room."""
    days = [plot.day(label["x"]) for label in labels]
    return decoration(
        "Event names",
        days,
        [plot.y(1 - LINE * (row + 0.5)) for row in range(len(labels))],
        mode="text",
        text=[f"\u00a0{label['text']}\u00a0" for label in labels],
        textposition=[f"middle {'left' if day > plot.x(0.35) else 'right'}" for day in days],
        textfont={"size": FONT_SIZE - 1, "color": GREY},
    )


def final_values(labels: list[dict[str, Any]], plot: Plot) -> Trace:
    return decoration(
        "Final losses",
        [plot.day(label["x"]) for label in labels],
        [label["ay"] for label in labels],
        mode="text",
        text=[f"\u2003{label['text']}" for label in labels],
        textposition="middle right",
        textfont={
            "size": FONT_SIZE,
            "weight": 600,
            "color": [label["font"]["color"] for label in labels],
        },
    )


def notice(settings: list[str], why_empty: str, plot: Plot) -> Trace:
    """Say what differs from the project in the chart itself, so that a saved picture says it."""
    lines = ["Not the project’s values", *settings] if settings else []
    colours = [AMBER] * len(lines)
    if why_empty:
        lines, colours = [f"No curves: {why_empty}", *lines], [RED, *colours]
    return decoration(
        "Notice",
        [plot.x(0.99)] * len(lines),
        [plot.y(1.15 * LINE * (len(lines) - row - 0.3)) for row in range(len(lines))],
        mode="text",
        text=[chart_text(text) for text in lines],
        textposition="middle left",
        textfont={"size": FONT_SIZE + 2, "weight": 700, "color": colours},
    )
