"""Tables and charts of moments and reactions: against time, and along the member."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.base.arrays import Array
from prestress_core.base.units import FORCE, MOMENT, Dimension
from prestress_core.history.history import one
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import Member
from prestress_core.results.places import moment_place
from prestress_core.results.supports import Force, first_stage, governing_support
from prestress_ui.plotting import TimeAxis, Trace, figure_along, line, pen, plain_axis, points, rule
from prestress_ui.results.instant import Instant
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import capital, number, with_unit

MOST_DAYS = 16
SIGNS = (
    "A sagging moment, an upward reaction and an upward deflection are positive. Shear is the sum "
    "of the upward forces to the left. Moment and shear come from the sustained loads and the "
    "reactions, so the secondary effects of prestress are in, and P·e is out."
)
HEIGHT = 380
_MOMENT = "Sagging moment"
_CAUSE_COLOURS = {title: index for index, title in enumerate(("Total", *MOMENT_CAUSES.values()))}


def causes_note(result: Result) -> str:
    if not result.gives("moment_loads"):
        return (
            "Statics alone gives this member's moments. So it has no secondary moment, and creep, "
            "shrinkage and relaxation do not move them."
        )
    cracking = " Cracking is what the cracks have moved; the other causes are as if uncracked."
    return (
        "The secondary moment is that of the reactions which the prestress calls up as it is "
        "applied. Creep is what the creep under both loads and prestress has added since."
    ) + cracking * bool(result.history.cracks)


def with_all_its_days(result: Result) -> Result:
    """A method that gives only a final loss still has its forces at transfer."""
    staged = result.history.with_transfer
    return replace(result, history=staged) if staged else result


def built_rows(result: Result) -> list[int]:
    """The rows in which some concrete acts."""
    return np.flatnonzero(result.member.built(result.history.phase).any(axis=1)).tolist()


def is_before(result: Result, row: int) -> bool:
    days = result.history.day
    return bool(row + 1 < len(days) and days[row + 1] == days[row])


def day_of(result: Result, row: int) -> str:
    day = f"{result.history.day[row]:.7g}"
    return f"before {day}" if is_before(result, row) else day


def key_rows(result: Result, also: int | None = None) -> list[int]:
    """The rows after each event and at round ages, and just before each event if there is room."""
    member, built = result.member, built_rows(result)
    days = {*member.key_days, *(stage.day for stage in member.stages)}
    rows = [row for row in built if result.history.day[row] in days]
    if len(rows) > MOST_DAYS:
        rows = [row for row in rows if not is_before(result, row)]
    rows = rows[:: math.ceil(len(rows) / MOST_DAYS)]
    return sorted({*rows, built[-1], *([also] if also in built else [])})


def supports_in_order(result: Result) -> list[str]:
    places = {hold.name: hold.at for hold in result.member.structure.scheme.holds}
    return sorted(places, key=places.__getitem__)


def _by_day(
    result: Result, curves: Iterable[tuple[str, Array]], dimension: Dimension, rows: Iterable[int]
) -> Summary:
    (titles, columns), units = zip(*curves, strict=True), result.units
    cells = [[day_of(result, r), *(number(c[r], dimension, units) for c in columns)] for r in rows]
    return Summary(["Day", *(with_unit(title, dimension, units) for title in titles)], cells)


def reactions_table(result: Result, also: int | None = None) -> Summary:
    """A dash stands for a support that is not there."""
    curves = {name: result.over_time("reaction", item=name) for name in supports_in_order(result)}
    total = ("All supports together", np.nansum(list(curves.values()), axis=0))
    return _by_day(result, [*curves.items(), total], FORCE, key_rows(result, also))


def moment_curves(result: Result, station: int) -> dict[str, Array]:
    """The moment against time by title: the total, then each cause that adds to it."""

    def curve(quantity: str) -> Array:
        values = result.history.values(quantity, "", at=one(station))[:, 0]
        return np.asarray(MOMENT.from_core(values, result.units))

    if not result.gives("moment_loads"):
        return {"Total": curve("moment")}
    parts = {title: curve(f"moment_{cause}") for cause, title in MOMENT_CAUSES.items()}
    sizes = {title: np.abs(np.nan_to_num(part)).max() for title, part in parts.items()}
    least = 1e-9 * max(sizes.values())
    return {"Total": curve("moment")} | {t: part for t, part in parts.items() if sizes[t] > least}


def moments_table(result: Result, station: int, also: int | None = None) -> Summary:
    curves = moment_curves(result, station)
    rows = (row for row in key_rows(result, also) if np.isfinite(curves["Total"][row]))
    return _by_day(result, curves.items(), MOMENT, rows)


def moment_sections(result: Result) -> dict[str, int]:
    """The stations to report, by title: over any governing support, and the chosen section."""
    member, stations, place = result.member, {}, ""
    if governing := governing_support(result):
        place = moment_place(member, governing.station)
        stations[f"Moment over {governing.moment.support}, {place}"] = governing.station
    if (asked := moment_place(member, member.focus)) != place:
        stations[f"Moment {asked}"] = member.focus
    return stations


def force_title(force: Force, member: Member) -> str:
    noun = capital(force.noun)
    return noun if force.support else f"{noun} {moment_place(member, member.focus)}"


def over_time(result: Result, time: TimeAxis, name: str, values: Array, index: int) -> Trace:
    """Draw a curve, or markers if the method gives values on a few days only."""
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
    y_axis = plain_axis(with_unit(_MOMENT, MOMENT, units))
    return figure_along(member, traces, y_axis, height, shapes=[rule(y=0)])


def _along(result: Result, row: int) -> Array:
    return np.asarray(result.history.values("moment", "", one(row))[0])


def first_and_last(result: Result, height: int = 420) -> go.Figure:
    """The moments when the beam is first complete and on its final supports, and at the end."""
    days = (result.member.core.end_day, first_stage(result.member).day)
    rows = {Instant(result, d).label: row for d in days if (row := result.row(d)) is not None}
    return _moment_diagram(result, {n: _along(result, row) for n, row in rows.items()}, height)


def live_envelope(result: Result) -> go.Figure:
    """The last day's sustained moment, with the live load's envelope on each side of it."""
    sustained, live = _along(result, len(result.days) - 1), live_moments(result.history)
    moments = {"Sustained, on the last day": sustained}
    for name, extreme in (("sagging", np.max), ("hogging", np.min)):
        adverse = extreme(live, axis=0, initial=0)
        if np.abs(adverse).max() > 1e-9 * np.abs(live).max():
            moments[f"With the most {name} live load"] = sustained + adverse
    return _moment_diagram(result, moments, HEIGHT)
