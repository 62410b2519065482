"""The tables of points, days, readings and axles; and every table by its name."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from prestress_core import InputError
from prestress_core.base import units as u
from prestress_core.base.errors import quote
from prestress_core.base.units import FORCE, LENGTH, SIZE, TEMPERATURE_CHANGE, Units
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.days import is_number
from prestress_core.project.messages import suggestion
from prestress_ui.grids.items import BARS, LOADS, TENDONS
from prestress_ui.grids.specimens import TEST_TABLES
from prestress_ui.grids.table import Column, Row, Table


def outline(part: str, of: str = "parts") -> Table:
    """Of a concrete part; or, among the bars, of a part of structural steel."""

    def read(draft: Draft) -> list[Row]:
        data = draft[of][part]
        rings = enumerate([data.get("outline", []), *data.get("holes", [])])
        return [
            {"x": x, "y": y, "void": str(i) if i else None} for i, ring in rings for x, y in ring
        ]

    def apply(draft: Draft, rows: list[Row]) -> None:
        rings: dict[str, list[list[Any]]] = {"": []}
        for row in rows:
            label = str(row.get("void") or "").casefold()
            outer = label in ("0", "outline", "outer", "exterior")
            rings.setdefault("" if outer else label, []).append([row.get("x"), row.get("y")])
        points = rings.pop("")
        draft[of][part].pop("shape", None)
        draft[of][part]["outline"] = points
        paths.put(draft, (of, part, "holes"), list(rings.values()) or None)

    columns = (
        Column("x", "x", "Across the section.", u.SIZE, ("x coordinate",), required=True),
        Column("y", "y", "Upward.", u.SIZE, ("y coordinate",), required=True),
        Column(
            "void",
            "Void",
            "Empty for the outline; 1, 2 and so on for each void.",
            None,
            ("hole", "ring"),
        ),
    )
    return Table("outline" if of == "parts" else "steel outline", columns, read, apply, item=part)


def profile(tendon: str) -> Table:
    def read(draft: Draft) -> list[Row]:
        return [{"x": x, "y": y} for x, y in draft["tendons"][tendon]["profile"].get("points", [])]

    def apply(draft: Draft, rows: list[Row]) -> None:
        smooth = {
            k: v for k, v in draft["tendons"][tendon].get("profile", {}).items() if k == "smooth"
        }
        points = [[row.get("x"), row.get("y")] for row in rows]
        draft["tendons"][tendon]["profile"] = {"shape": "points", "points": points, **smooth}

    columns = (
        Column("x", "Distance", "Along the member.", u.LENGTH, ("station",), required=True),
        Column("y", "Height", "The y coordinate of the tendon.", u.SIZE, required=True),
    )
    return Table("profile", columns, read, apply, item=tendon)


def temperatures(concrete: str) -> Table:
    path = ("concretes", concrete, "curing_hours_celsius")

    def read(draft: Draft) -> list[Row]:
        periods = draft["concretes"][concrete].get(path[-1], [])
        return [{"hours": hours, "celsius": celsius} for hours, celsius in periods]

    def apply(draft: Draft, rows: list[Row]) -> None:
        paths.put(draft, path, [[row.get("hours"), row.get("celsius")] for row in rows] or None)

    columns = (
        Column("hours", "Duration", "How long this period lasts.", u.HOURS, required=True),
        Column("celsius", "Temperature", "Its mean, always in °C.", u.CELSIUS, required=True),
    )
    return Table("temperatures", columns, read, apply, item=concrete)


EVENTS = {
    "parts": {"cast_day": "cast", "weight_day": "weight applied", "active_day": "starts to act"},
    "tendons": {
        "stressed_day": "stressed",
        "transfer_day": "transfer",
        "grouted_day": "grouted",
        "cut_day": "cut off",  # on a site, 'cut' alone is as often the release
    },
    "loads": {"day": "load applied"},
    "supports": {"from_day": "arrives", "until_day": "leaves"},
    "joints": {"from_day": "hinged", "closed_day": "closed"},
}
MAY_HAVE_NO_DAY = (
    "cast",
    "weight applied",
    "grouted",
    "cut off",
    "arrives",
    "leaves",
    "hinged",
    "closed",
)
_EVENT_SYNONYMS = (
    *((word, "cast") for word in ("casting", "pour", "poured")),
    *((word, "stressed") for word in ("stressing", "jacked", "jacking", "tensioning")),
    *((word, "transfer") for word in ("release", "released", "detensioning")),
    ("applied", "load applied"),
    *((word, "grouted") for word in ("grout", "grouting")),
)
_END = ("analysis", "last day")


def _can_have(item: Row, key: str) -> bool:
    if key == "grouted_day":
        return key in item or (item.get("kind") == "post-tensioned" and item.get("bonded", True))
    return key != "transfer_day" or item.get("kind") == "pretensioned"


def _event_paths(draft: Draft) -> dict[tuple[str, str], paths.Path]:
    by_event: dict[tuple[str, str], paths.Path] = {
        (name, event): (table, name, key)
        for table, events in EVENTS.items()
        for name, item in draft.get(table, {}).items()
        for key, event in events.items()
        if _can_have(item, key)
    }
    return by_event | {_END: ("end_day",)}


def schedule() -> Table:
    """Every day of every item."""

    def day_of(draft: Draft, path: paths.Path) -> Any:
        stated = paths.get(draft, path)
        return 0.0 if stated is None and path[-1] == "cast_day" else stated

    def read(draft: Draft) -> list[Row]:
        return [
            {"item": item, "event": event, "day": day_of(draft, path)}
            for (item, event), path in _event_paths(draft).items()
            if path[-1] != "cut_day" or day_of(draft, path) is not None
        ]

    def apply(draft: Draft, rows: list[Row]) -> None:
        known = _event_paths(draft)
        loose = {(item.casefold(), event): path for (item, event), path in known.items()}
        typed: dict[paths.Path, Any] = {}
        for row in rows:
            item, event = str(row.get("item") or ""), str(row.get("event") or "")
            path = known.get((item, event)) or loose.get((item.casefold(), event))
            if path is None:
                options = [f"{name}: {what}" for name, what in known]
                raise InputError(
                    "schedule",
                    f"there is no event {quote(f'{item}: {event}')}; "
                    f"{suggestion(f'{item}: {event}', options)}",
                )
            if typed.setdefault(path, row.get("day")) != row.get("day"):
                raise InputError(
                    "schedule", f"{quote(f'{item}: {event}')} is given two different days"
                )
        for path, day in typed.items():
            if day != day_of(draft, path):
                paths.put(draft, path, day)

    names = (*(event for events in EVENTS.values() for event in events.values()), _END[1])
    columns = (
        Column(
            "item",
            "Item",
            "A part, tendon, load, support or joint.",
            None,
            ("name",),
            required=True,
            fixed=True,
        ),
        Column(
            "event",
            "Event",
            "What happens to it.",
            choices=names,
            required=True,
            fixed=True,
            synonyms=_EVENT_SYNONYMS,
        ),
        Column(
            "day",
            "Day",
            "Project day. If empty, a weight goes on as its part acts, a tendon is grouted at "
            "once, a support is always there, and a joint stays open.",
            u.DAYS,
            required=True,
        ),
    )
    return Table("schedule", columns, read, apply, grows=False)


_READINGS = ("camber", "strain", "force", "moment", "reaction")
_SIDES: dict[Any, bool] = {"before": True, "after": False}
_PLACED_BY = {"strain": "y", "force": "tendon", "reaction": "support"}


def _apply_measurements(draft: Draft, rows: list[Row]) -> None:
    readings = []
    for row in rows:
        placed = (kind for kind, key in _PLACED_BY.items() if row.get(key) not in (None, ""))
        unfinished = next(placed, "camber")
        for kind in [kind for kind in _READINGS if row.get(kind) is not None] or [unfinished]:
            keys = ("day", "x", _PLACED_BY.get(kind, "x"))
            reading = {"kind": kind, "value": row.get(kind), **{key: row.get(key) for key in keys}}
            reading["before"] = _SIDES.get(row.get("taken"), row.get("taken"))
            readings.append({key: value for key, value in reading.items() if value is not None})
    paths.put(draft, ("measurements",), readings or None)


MEASUREMENTS = Table(
    "measurements",
    (
        Column("day", "Day", "Project day, as in the schedule.", u.DAYS, ("days",), required=True),
        Column("camber", "Camber", "Upward is positive.", u.SIZE),
        Column("strain", "Strain", "Since just before transfer; shortening is negative.", u.NUMBER),
        Column("force", "Force", "In one tendon, or in all.", u.FORCE, ("tendon force",)),
        Column("x", "Position", "Empty: the middle of the longest span; a tip or root.", u.LENGTH),
        Column("y", "Gauge height", "For a strain.", u.SIZE, ("height",)),
        Column("tendon", "Tendon", "For a force. Empty: all tendons."),
        Column(
            "taken",
            "Before or after",
            "On the day of an event, such as the deck's pour: before it, or after.",
            choices=tuple(_SIDES),
            synonyms=(("b", "before"), ("pre", "before"), ("a", "after"), ("post", "after")),
        ),
    ),
    lambda draft: [
        {
            key: (r | {r["kind"]: r.get("value")}).get(key)
            for key in ("day", *_READINGS, "x", *_PLACED_BY.values())
            if key in r or key == r["kind"] or key not in ("moment", "reaction", "support")
        }
        | {"taken": {True: "before", False: "after"}.get(r.get("before"), r.get("before"))}
        for r in draft.get("measurements", [])
    ],
    _apply_measurements,
)
_BEAM_READINGS = (
    Column("moment", "Moment", "Of the loads and reactions; sagging is positive.", u.MOMENT),
    Column("reaction", "Reaction", "Upward is positive.", u.FORCE),
    Column("support", "Support", "For a reaction."),
)


def measurements(draft: Draft) -> Table:
    """The grid. A beam also takes moments and reactions, which stay in view until removed."""
    kinds = {reading.get("kind") for reading in draft.get("measurements", [])}
    if draft["member"]["kind"] == "beam" or kinds & {"moment", "reaction"}:
        return replace(MEASUREMENTS, columns=(*MEASUREMENTS.columns, *_BEAM_READINGS))
    return MEASUREMENTS


TABLE_NAMES = (
    "outline",
    "profile",
    "tendons",
    "bars",
    "loads",
    "schedule",
    "measurements",
    *TEST_TABLES,
)


def _concrete_named(draft: Draft, item: str | None) -> str:
    known = list(draft["concretes"])
    if item is None and len(known) > 1:
        raise InputError("--item", f"say which concrete was tested; {suggestion('', known)}")
    if item is not None and item not in known:
        raise InputError("--item", f"{quote(item)} is not a concrete; {suggestion(item, known)}")
    return item or known[0]


def table_named(name: str, draft: Draft, item: str | None = None) -> Table:
    if name in TEST_TABLES:
        return TEST_TABLES[name](_concrete_named(draft, item))
    if name not in ("outline", "profile"):
        return next(t for t in (TENDONS, BARS, LOADS, schedule(), MEASUREMENTS) if t.name == name)
    known = draft.get("parts" if name == "outline" else "tendons", {})
    item = item or next(iter(known), "")
    if item not in known:
        raise InputError("item", f"{quote(item)} is not in the project; {suggestion(item, known)}")
    return outline(item) if name == "outline" else profile(item)


_AXLES = ("checks", "axles")


def _read_axles(draft: Draft) -> list[Row]:
    return [{"behind": x, "load": load} for x, load in paths.get(draft, _AXLES) or ()]


def _apply_axles(draft: Draft, rows: list[Row]) -> None:
    paths.put(draft, _AXLES, [[row.get("behind"), row.get("load")] for row in rows] or None)


AXLES = Table(
    "axles",
    (
        Column("behind", "Behind the first axle", "0 for the first axle itself.", LENGTH),
        Column("load", "Axle load", "Of all its wheels, without impact.", FORCE),
    ),
    _read_axles,
    _apply_axles,
)


def _with_last_in_place(points: list[list[Any]]) -> list[list[Any]]:
    """A grid adds rows only at its foot, so a finished new point moves up to where it belongs."""
    finished = all(is_number(value) for point in points for value in point)
    in_order = finished and all(a[0] < b[0] for a, b in pairwise(points[:-1]))
    return sorted(points) if in_order else points


def points_table(tendon: str) -> Table:
    def apply(draft: Draft, rows: list[Row]) -> None:
        points = [[row.get("x"), row.get("y")] for row in rows]
        draft["tendons"][tendon]["profile"]["points"] = _with_last_in_place(points)

    return replace(profile(tendon), apply=apply)


def inflections_table(tendon: str) -> Table:
    def read(draft: Draft) -> list[Row]:
        return [{"x": x} for x in draft["tendons"][tendon]["profile"].get("inflections", [])]

    def apply(draft: Draft, rows: list[Row]) -> None:
        path = ("tendons", tendon, "profile", "inflections")
        paths.put(draft, path, [row["x"] for row in rows] or None)

    hint = "Distance along the member. At most one between two points."
    column = Column("x", "Inflection at", hint, LENGTH, required=True)
    return Table("inflections", (column,), read, apply, item=tendon)


PATH = ("checks", "gradient")
# AASHTO's zone 2, in round numbers
_STARTING_POINTS = {
    "us": {
        "heating": [[0.0, 46.0], [4.0, 12.0], [16.0, 0.0]],
        "cooling": [[0.0, -14.0], [4.0, -4.0], [16.0, 0.0]],
    },
    "si": {
        "heating": [[0.0, 25.0], [100.0, 7.0], [400.0, 0.0]],
        "cooling": [[0.0, -7.5], [100.0, -2.0], [400.0, 0.0]],
    },
}


def starting_gradient(kind: str, units: Units) -> dict[str, Any] | None:
    """None for any other word than a kind's."""
    own: dict[str, dict[str, Any]] = {
        "aashto": {"zone": 1},
        "eurocode": {},
        "points": _STARTING_POINTS[units],
    }
    return {"kind": kind, **own[kind]} if kind in own else None


def gradient_points(case: str) -> Table:
    def read(draft: Draft) -> list[Row]:
        points = paths.get(draft, (*PATH, case)) or []
        return [{"depth": depth, "temperature": degrees} for depth, degrees in points]

    def apply(draft: Draft, rows: list[Row]) -> None:
        points = [[row.get("depth"), row.get("temperature")] for row in rows]
        paths.put(draft, (*PATH, case), points or None)

    columns = (
        Column("depth", "Depth", "Below the top of the concrete that acts.", SIZE),
        Column("temperature", case.capitalize(), "Warmer is positive.", TEMPERATURE_CHANGE),
    )
    return Table(case, columns, read, apply)
