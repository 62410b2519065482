"""An influence line, with the live load standing on it."""

import numpy as np
import plotly.graph_objects as go

from prestress_core.actions.live_load.envelope import Governing
from prestress_core.actions.live_load.search import Standing
from prestress_core.base.units import FORCE, LENGTH, Units
from prestress_core.member.member import Member
from prestress_ui.charts.style import (
    DECORATION,
    FAINT,
    Trace,
    along_axis,
    figure,
    line,
    plain_axis,
    points,
    rule,
    support_rules,
)
from prestress_ui.text.writing import with_unit

HEIGHT = 300


def _covered(case: Governing, units: Units) -> Trace:
    """The area under the line, over each stretch that is loaded."""
    x, y = [], []
    for start, end in case.loading.stretches:
        inside = [start, *case.x[(case.x > start) & (case.x < end)], end]
        x += [start, *inside, end]
        y += [0.0, *np.interp(inside, case.x, case.ordinates), 0.0]
    style = {"fill": "toself", "fillcolor": FAINT, "line": {"width": 0}, "meta": DECORATION}
    places, ordinates = (LENGTH.from_core(np.array(values), units) for values in (x, y))
    return line("Uniformly loaded", places, ordinates) | style | {"hoverinfo": "skip"}


def _axles(standing: Standing, sign: float, index: int, units: Units) -> Trace:
    """A marker's area shows its share of the heaviest axle."""
    x, y = (LENGTH.from_core(v, units) for v in (standing.places, sign * standing.ordinates))
    sizes = np.maximum(18 * np.sqrt(standing.loads / standing.loads.max()), 8.0)
    symbol = "triangle-down" if index == 1 else "circle-open"
    return points(standing.vehicle.name, x, y, index, symbol=symbol, size=sizes, opacity=1) | {
        "text": [FORCE.text(load, units) for load in standing.loads],
        "hovertemplate": "%{text} at %{x:.5~g}<br>ordinate %{y:.5~g}<extra></extra>",
    }


def influence_line(member: Member, case: Governing) -> go.Figure:
    units, loading = member.project.units, case.loading
    x, y = (LENGTH.from_core(values, units) for values in (case.x, case.ordinates))
    traces = [_covered(case, units)] if loading.line_load else []
    traces.append(line("Influence line", x, y))
    for index, standing in enumerate((loading.vehicle, loading.point), 1):
        if standing and len(standing.loads):
            traces.append(_axles(standing, case.sign, index, units))
    ordinate = plain_axis(with_unit("Moment ÷ load", LENGTH, units))
    shapes = [rule(y=0), *support_rules(member)]
    return figure(traces, along_axis(member), ordinate, HEIGHT, shapes=shapes)
