"""Fitting charts, long tables and users' text to a printed page."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import plotly.graph_objects as go
import plotly.io as pio
from markupsafe import Markup

from prestress_ui.plotting import Sketch
from prestress_ui.text.table import Summary

PAGE_WIDTH = 680  # pixels that fit between the margins of both A4 and Letter
CHART_SCALE = 0.72  # charts are lettered for a screen, so they are drawn large and then reduced
MOST_ROWS_IN_A_PIECE = 25


class Chart(NamedTuple):
    title: str
    json: Markup
    width: int
    height: int


def chart(title: str, drawn: go.Figure | Sketch, share: float = 1.0, height: int = 0) -> Chart:
    """`share` is of the page's width. Outside Streamlit, a chart needs a template for its grid."""
    figure = go.Figure(drawn) if isinstance(drawn, dict) else drawn
    width = int(PAGE_WIDTH * share)
    height = height or min(int(figure.layout.height * CHART_SCALE), 800)
    content = figure.to_plotly_json()
    content["layout"] |= {
        "template": {"layout": pio.templates["plotly_white"].layout.to_plotly_json()},
        "width": width / CHART_SCALE,
        "height": height / CHART_SCALE,
    }
    content["layout"]["font"] |= {"family": "Helvetica, Arial, sans-serif", "color": "#1c2128"}
    return Chart(title, Markup(pio.json.to_json_plotly(content)), width, height)


def half_width(figures: Mapping[str, go.Figure], height: int) -> list[Chart]:
    """Size charts to stand two abreast."""
    return [chart(title, figure, 0.485, height) for title, figure in figures.items()]


def in_pieces(table: Summary) -> list[Summary]:
    """Cut a table into an even number of short ones, which stand two abreast if they fit."""
    count = 2 * math.ceil(len(table.rows) / (2 * MOST_ROWS_IN_A_PIECE))
    size = max(math.ceil(len(table.rows) / max(count, 1)), 6)
    return [table._replace(rows=table.rows[i : i + size]) for i in range(0, len(table.rows), size)]


def css_string(text: str) -> Markup:
    """Quote text with all but letters and digits escaped, so it can end no string or style."""
    coded = (c if c.isascii() and c.isalnum() else f"\\{ord(c):06x}" for c in text)
    return Markup(f'"{"".join(coded)}"')
