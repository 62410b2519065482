"""Moments and reactions: against time, and along the member."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.base.arrays import Array
from prestress_core.base.units import FORCE, MOMENT
from prestress_core.history.history import one
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import Member
from prestress_core.results.places import moment_place
from prestress_core.results.supports import Force, first_stage
from prestress_ui.plotting import (
    TimeAxis,
    Trace,
    along_axis,
    figure,
    line,
    pen,
    plain_axis,
    points,
    rule,
    support_rules,
)
from prestress_ui.results.force_tables import moment_curves, supports_in_order
from prestress_ui.text.writing import with_unit

HEIGHT = 380
_MOMENT = "Sagging moment"
_CAUSE_COLOURS = {title: index for index, title in enumerate(("Total", *MOMENT_CAUSES.values()))}


def force_title(force: Force, member: Member) -> str:
    noun = force.noun[0].upper() + force.noun[1:]
    return noun if force.support else f"{noun} {moment_place(member, member.focus)}"


def over_time(result: Result, time: TimeAxis, name: str, values: Array, index: int) -> Trace:
    """A curve, or markers if the method gives values on a few days only."""
    draw = line if result.history.continuous else points
    return draw(name, *time.place(result.days, values), index)


def moment_history(result: Result, station: int, linear: bool = False) -> go.Figure:
    time = TimeAxis(result.member, linear)
    traces = [
        over_time(result, time, title, values, _CAUSE_COLOURS[title])
        for title, values in moment_curves(result, station).items()
    ]
    traces[0] |= {"line": pen(0, 4)}
    return time.figure(traces, with_unit(_MOMENT, MOMENT, result.units), HEIGHT)


def reactions_history(result: Result, linear: bool = False) -> go.Figure:
    time = TimeAxis(result.member, linear)
    traces = [
        over_time(result, time, name, result.over_time("reaction", item=name), index)
        for index, name in enumerate(supports_in_order(result))
    ]
    return time.figure(traces, with_unit("Upward reaction", FORCE, result.units), HEIGHT)


def _moment_diagram(result: Result, moments: Mapping[str, Array], height: int) -> go.Figure:
    """`moments` are in core units."""
    member, units = result.member, result.units
    traces = [
        line(name, result.positions, MOMENT.from_core(values, units), index)
        for index, (name, values) in enumerate(moments.items())
    ]
    title = with_unit(_MOMENT, MOMENT, units)
    shapes = [rule(y=0), *support_rules(member)]
    return figure(traces, along_axis(member), plain_axis(title), height, shapes=shapes)


def _along(result: Result, row: int) -> Array:
    return np.asarray(result.history.values("moment", "", one(row))[0])


def first_and_last(result: Result, height: int = 420) -> go.Figure:
    """Once the beam is complete and finally held, and on the last day."""
    days = (result.member.core.end_day, first_stage(result.member).day)
    rows = {f"Day {day:.7g}": row for day in days if (row := result.row(day)) is not None}
    return _moment_diagram(result, {n: _along(result, row) for n, row in rows.items()}, height)


def live_envelope(result: Result, height: int = 380) -> go.Figure:
    """The last day's moment, and the reach of the whole live load on each side of it."""
    sustained, live = _along(result, len(result.days) - 1), live_moments(result.history)
    moments = {"Sustained, on the last day": sustained}
    for name, extreme in (("sagging", live.max(axis=0)), ("hogging", live.min(axis=0))):
        adverse = np.maximum(extreme, 0) if name == "sagging" else np.minimum(extreme, 0)
        if np.abs(adverse).max() > 1e-9 * np.abs(live).max():
            moments[f"With the most {name} live load"] = sustained + adverse
    return _moment_diagram(result, moments, height)
