"""The overlay's final losses, written beside its right edge, where the markers crowd."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from prestress_core.base.units import Dimension
from prestress_core.methods.registry import METHODS
from prestress_ui.plotting import COLOURS, FONT_SIZE, Sketch, TimeAxis, Trace, method_index
from prestress_ui.text.writing import number

LINE_PIXELS, AROUND_THE_PLOT = 20, 140  # of a line of text; of the legend, axis and margins
ROOM = 68  # pixels beside the plot


def reach_of(traces: Iterable[Trace]) -> tuple[float, float]:
    """The least and the greatest value drawn."""
    values = np.concatenate([[], *(trace["y"] for trace in traces)])
    return (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)


def _pushed_up(heights: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Ascending heights, moved up until they are `gap` apart; and back if they pass `high`."""
    placed: list[float] = []
    for height in heights:
        placed.append(max(height, placed[-1] + gap if placed else low))
    return [min(y, high - gap * (len(placed) - 1 - k)) for k, y in enumerate(placed)]


def spread(heights: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Ascending heights, `gap` apart, with each crowd about where it was."""
    up = _pushed_up(heights, gap, low, high)
    mirrored = _pushed_up([-height for height in reversed(heights)], gap, -high, -low)
    return [(one - other) / 2 for one, other in zip(up, reversed(mirrored), strict=True)]


def final_labels(
    drawn: Sketch, time: TimeAxis, reach: tuple[float, float], dimension: Dimension
) -> list[dict[str, Any]]:
    ends = sorted(
        (float(trace["y"][-1]), float(trace["x"][-1]), trace["uid"])
        for trace in drawn["data"]
        if trace["uid"] in METHODS and len(trace["y"])
    )
    lines = max(drawn["layout"]["height"] - AROUND_THE_PLOT, LINE_PIXELS) / LINE_PIXELS
    heights = spread([end[0] for end in ends], (reach[1] - reach[0]) / lines, *reach)
    labels = []
    for (loss, since, method), height in zip(ends, heights, strict=True):
        colour = COLOURS[method_index(method)]
        labels.append(
            {
                "text": number(loss, dimension, time.member.project.units),
                "x": time.scale(since),
                "y": loss,
                "ax": 24,
                "ay": height,
                "ayref": "y",
                "xanchor": "left",
                "arrowhead": 0,
                "arrowwidth": 1,
                "arrowcolor": colour,
                "standoff": 7,
                "borderpad": 0,
                "font": {"size": FONT_SIZE, "color": colour, "weight": 600},
            }
        )
    return labels


def with_final_values(drawn: Sketch, time: TimeAxis, dimension: Dimension) -> Sketch:
    layout, labels = drawn["layout"], final_labels(drawn, time, reach_of(drawn["data"]), dimension)
    room = {"margin": layout["margin"] | {"r": ROOM}, "annotations": layout["annotations"] + labels}
    return drawn | {"layout": layout | room}
