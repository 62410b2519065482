"""The closed shapes of a drawing, numbered and coloured by role."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
import shapely
from shapely.geometry.base import BaseGeometry

from prestress_core.base.arrays import Array
from prestress_ui.importing.drawings.model import Drawing, Shape, Verdict
from prestress_ui.plotting import COLOURS, GREY, Trace, axis, figure, line
from prestress_ui.text.writing import chart_text

# Colour, dash and fill; the dash tells them apart without colour.
_LOOKS = {
    "Outline": (COLOURS[0], "solid", "rgba(31,127,208,0.18)"),
    "Void": (COLOURS[2], "solid", "rgba(15,158,115,0.40)"),
    "Neither": (GREY, "dot", None),
    "In question": (COLOURS[1], "dash", None),
}
MOST_NUMBERED = 60
SMALL = 0.06  # of the picture: a smaller shape has its number beside it, not on its edge


def role_label(verdict: Verdict) -> str:
    return "In question" if verdict.doubtful else verdict.role.capitalize()


def _path(lines: Sequence[BaseGeometry]) -> Array:
    """One path with gaps, thinned to what a screen can show."""
    gap = np.full((1, 2), np.nan)
    thinned = (shapely.get_coordinates(each.simplify(1e-3 * each.length)) for each in lines)
    return np.vstack([part for points in thinned for part in (points, gap)])


def _edges(label: str, shapes: list[Shape]) -> Trace:
    colour, dash, fill = _LOOKS[label]
    pen = {"color": colour, "dash": dash, "width": 1.5 if label == "Neither" else 2.5}
    filled: dict[str, Any] = {"fill": "toself", "fillcolor": fill} if fill else {}
    x, y = _path([shape.polygon.exterior for shape in shapes]).T
    return line(label, x, y, line=pen, hoverinfo="skip", hovertemplate=None, **filled)


def _tag_places(shapes: list[Shape], size: float) -> Array:
    """A small shape is tagged at its middle; a large one on its edge, clear of the other tags."""
    places = shapely.get_coordinates([shape.polygon.centroid for shape in shapes])
    settled = np.array([_is_small(shape, size) for shape in shapes])
    for index in np.flatnonzero(~settled)[::-1]:
        edge = shapes[index].polygon.exterior
        options = shapely.get_coordinates(
            shapely.line_interpolate_point(edge, np.arange(0.5, 16) / 16, normalized=True)
        )
        room = np.linalg.norm(options[:, None] - places[settled], axis=2).min(
            axis=1, initial=size / 5
        )
        places[index], settled[index] = options[room.argmax()], True
    return places


def _is_small(shape: Shape, size: float) -> bool:
    return shape.size < SMALL * size or shape.number > MOST_NUMBERED


def _tags(
    label: str, shapes: list[Shape], verdicts: dict[int, Verdict], places: Array, size: float
) -> Trace:
    """Where small shapes crowd, their numbers show on hovering."""
    x, y = places[[shape.number - 1 for shape in shapes]].T
    small = [_is_small(shape, size) for shape in shapes]
    crowded = sum(small) > 8
    return line(
        label,
        x,
        y,
        mode="markers+text",
        marker={
            "color": _LOOKS[label][0],
            "size": [3 if is_small else 21 for is_small in small],
            "opacity": 1,
            "line": {"width": 0},
        },
        text=["" if s and crowded else str(n.number) for n, s in zip(shapes, small, strict=True)],
        textposition=["top center" if is_small else "middle center" for is_small in small],
        textfont={"size": 12, "color": [_LOOKS[label][0] if s else "#ffffff" for s in small]},
        hovertext=[
            f"Shape {s.number}, layer {chart_text(s.style.layer[:60])}<br>"
            + chart_text(verdicts[s.number].reason)
            for s in shapes
        ],
        hovertemplate="%{hovertext}<extra></extra>",
        showlegend=False,
        cliponaxis=False,
    )


def shapes_found(drawing: Drawing, verdicts: dict[int, Verdict], unit: str) -> go.Figure:
    """`unit` is empty while it is in question."""
    groups = {
        label: [s for s in drawing.shapes if role_label(verdicts[s.number]) == label]
        for label in _LOOKS
    }
    groups = {label: shapes for label, shapes in groups.items() if shapes}
    box = shapely.box(*shapely.total_bounds([shape.polygon for shape in drawing.shapes]))
    size = box.length / 4
    traces = [_edges(label, shapes) for label, shapes in groups.items()]
    # A stray line far away would shrink the section to a dot.
    nearby = box.buffer(size)
    if loose := [stroke.line for stroke in drawing.loose if nearby.covers(stroke.line)]:
        pen = {"color": GREY, "width": 0.7}
        traces.append(
            line("Open lines", *_path(loose).T, line=pen, hoverinfo="skip", hovertemplate=None)
        )
    places = _tag_places(drawing.shapes, size)
    traces += [_tags(label, shapes, verdicts, places, size) for label, shapes in groups.items()]
    plain, suffix = {"zeroline": False, "showgrid": False}, f" ({unit})" if unit else ""
    x, y = axis(f"x as drawn{suffix}", **plain), axis(f"y{suffix}", scaleanchor="x", **plain)
    return figure(traces, x, y, 400)
