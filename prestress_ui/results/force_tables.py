"""Reactions and moments, day by day."""

import math
from dataclasses import replace

import numpy as np

from prestress_core import Result
from prestress_core.base.arrays import Array
from prestress_core.base.units import FORCE, MOMENT
from prestress_core.history.history import one
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.results.places import moment_place
from prestress_core.results.supports import governing_support
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit

MOST_DAYS = 16
SIGNS = (
    "A sagging moment, an upward reaction and an upward deflection are positive. Shear is the sum "
    "of the upward forces to the left. Moment and shear come from the sustained loads and the "
    "reactions, so the secondary effects of prestress are in, and P·e is out."
)


def causes_note(result: Result) -> str:
    if not result.gives("moment_loads"):
        return (
            "Statics alone gives this member's moments. So it has no secondary moment, and creep, "
            "shrinkage and relaxation do not move them."
        )
    return (
        "The secondary moment is that of the reactions which the prestress calls up as it is "
        "applied. Creep is what the creep under both loads and prestress has added since."
    )


def with_all_its_days(result: Result) -> Result:
    """A method that gives only a final loss still has its forces at transfer."""
    staged = result.history.with_transfer
    return replace(result, history=staged) if staged else result


def live_rows(result: Result) -> list[int]:
    """Those in which some concrete acts."""
    return np.flatnonzero(result.member.built(result.history.phase).any(axis=1)).tolist()


def is_before(result: Result, row: int) -> bool:
    days = result.history.day
    return bool(row + 1 < len(days) and days[row + 1] == days[row])


def day_of(result: Result, row: int) -> str:
    day = f"{result.history.day[row]:.7g}"
    return f"before {day}" if is_before(result, row) else day


def key_rows(result: Result, also: int | None = None) -> list[int]:
    """After each event, and at round ages; just before an event too, if there is room."""
    member, live = result.member, live_rows(result)
    days = {*member.key_days, *(stage.day for stage in member.stages)}
    rows = [row for row in live if result.history.day[row] in days]
    if len(rows) > MOST_DAYS:
        rows = [row for row in rows if not is_before(result, row)]
    rows = rows[:: math.ceil(len(rows) / MOST_DAYS)]
    return sorted({*rows, live[-1], *([also] if also in live else [])})


def supports_in_order(result: Result) -> list[str]:
    places = {hold.name: hold.at for hold in result.member.structure.scheme.holds}
    return sorted(places, key=places.__getitem__)


def reactions_table(result: Result, also: int | None = None) -> Summary:
    """A dash stands for a support that is not there."""
    names, units = supports_in_order(result), result.units
    curves = np.array([result.over_time("reaction", item=name) for name in names])
    rows = [
        [
            day_of(result, row),
            *(number(v, FORCE, units) for v in (*curves[:, row], np.nansum(curves[:, row]))),
        ]
        for row in key_rows(result, also)
    ]
    titles = (with_unit(name, FORCE, units) for name in (*names, "All supports together"))
    return Summary(["Day", *titles], rows)


def moment_curves(result: Result, station: int) -> dict[str, Array]:
    """By title, for each of the days: the total, and if it is split, each cause that adds to it."""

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
    curves, units = moment_curves(result, station), result.units
    rows = [
        [day_of(result, row), *(number(curve[row], MOMENT, units) for curve in curves.values())]
        for row in key_rows(result, also)
        if np.isfinite(curves["Total"][row])
    ]
    return Summary(["Day", *(with_unit(title, MOMENT, units) for title in curves)], rows)


def moment_sections(result: Result) -> dict[str, int]:
    """By title: the station over the governing support, if there is one, and the result's own."""
    member, stations, place = result.member, {}, ""
    if governing := governing_support(result):
        place = moment_place(member, governing.station)
        stations[f"Moment over {governing.moment.support}, {place}"] = governing.station
    if (asked := moment_place(member, member.focus)) != place:
        stations[f"Moment {asked}"] = member.focus
    return stations
