"""The tables of points, days, readings and axles; and every table by its name."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

from prestress_core import InputError
from prestress_core.base import units as u
from prestress_core.base.errors import quote
from prestress_core.base.fields import about
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.check_settings import Checks
from prestress_core.project.days import is_number
from prestress_core.project.gradients import UserGradient
from prestress_core.project.items import Part
from prestress_core.project.materials import Concrete
from prestress_core.project.messages import suggestion
from prestress_core.project.profiles import Points
from prestress_ui.grids.items import BARS, LOADS, TENDONS
from prestress_ui.grids.specimens import TEST_TABLES
from prestress_ui.grids.table import Column, Row, Table, point_columns, within
from prestress_ui.grids.timetable import DAY_FIELDS, is_scheduled


def outline(part: str, of: str = "parts") -> Table:
    """The part is of concrete or, among the bars, of structural steel."""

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

    x, y = point_columns(Part.model_fields["outline"], x="Across the section.", y="Upward.")
    hint = "Empty for the outline; 1, 2 and so on for each void."
    columns = (x, y, Column("void", "Void", hint))
    name = "outline" if of == "parts" else "steel outline"
    shows = within((of, part, "outline"), (of, part, "holes"))
    return Table(name, columns, read, apply, shows, item=part)


def _points(name: str, place: paths.Path, columns: tuple[Column, ...], item: str = "") -> Table:
    """A row holds one point of the list at `place`. Reading raises `KeyError` if `item` is gone."""
    keys = [column.key for column in columns]

    def read(draft: Draft) -> list[Row]:
        points = (
            paths.get(draft[str(place[0])][item], place[2:]) if item else paths.get(draft, place)
        )
        return [dict(zip(keys, point, strict=True)) for point in points or ()]

    def apply(draft: Draft, rows: list[Row]) -> None:
        paths.put(draft, place, [list(map(row.get, keys)) for row in rows] or None)

    return Table(name, columns, read, apply, within(place), item=item)


def profile(tendon: str) -> Table:
    def apply(draft: Draft, rows: list[Row]) -> None:
        old = draft["tendons"][tendon].get("profile", {})
        smooth = {"smooth": old["smooth"]} if "smooth" in old else {}
        points = [[row.get("x"), row.get("y")] for row in rows]
        draft["tendons"][tendon]["profile"] = {"shape": "points", "points": points, **smooth}

    field = Points.model_fields["points"]
    x, y = point_columns(field, x="Along the member.", y="The y coordinate of the tendon.")
    place, columns = ("tendons", tendon, "profile", "points"), (x, y)
    return replace(_points("profile", place, columns, tendon), apply=apply)


def points_table(tendon: str) -> Table:
    """A grid adds rows only at its foot, so a finished new point moves up to where it belongs."""

    def apply(draft: Draft, rows: list[Row]) -> None:
        points: list[list[Any]] = [[row.get("x"), row.get("y")] for row in rows]
        finished = all(is_number(value) for point in points for value in point)
        in_order = finished and all(a[0] < b[0] for a, b in pairwise(points[:-1]))
        draft["tendons"][tendon]["profile"]["points"] = sorted(points) if in_order else points

    return replace(profile(tendon), apply=apply)


def inflections_table(tendon: str) -> Table:
    place = ("tendons", tendon, "profile", "inflections")

    def read(draft: Draft) -> list[Row]:
        return [{"x": x} for x in draft["tendons"][tendon]["profile"].get("inflections", [])]

    def apply(draft: Draft, rows: list[Row]) -> None:
        paths.put(draft, place, [row["x"] for row in rows] or None)

    hint = "Distance along the member. At most one between two points."
    column = Column("x", "Inflection at", hint, u.LENGTH, required=True)
    return Table("inflections", (column,), read, apply, within(place), item=tendon)


def temperatures(concrete: str) -> Table:
    key = "curing_hours_celsius"
    hints = {"hours": "How long this period lasts.", "celsius": "Its mean, always in °C."}
    columns = point_columns(Concrete.model_fields[key], True, **hints)
    return _points("temperatures", ("concretes", concrete, key), columns, concrete)


def gradient_points(case: str) -> Table:
    hints = {
        "depth": "Below the top of the concrete that acts.",
        "temperature": "Warmer is positive.",
    }
    depth, degrees = point_columns(UserGradient.model_fields[case], False, **hints)
    return _points(
        case, ("checks", "gradient", case), (depth, replace(degrees, title=case.capitalize()))
    )


_AXLE_HINTS = {
    "behind": "0 for the first axle itself.",
    "load": "Of all its wheels, without impact.",
}
AXLES = _points(
    "axles", ("checks", "axles"), point_columns(Checks.model_fields["axles"], False, **_AXLE_HINTS)
)

_EVENTS = {key: about(field).event or about(field).verb for key, field in DAY_FIELDS.items()}
MAY_HAVE_NO_DAY = [_EVENTS[key] for key, field in DAY_FIELDS.items() if not field.is_required()]
_EVENT_SYNONYMS = (
    *((word, "cast") for word in ("casting", "pour", "poured")),
    *((word, "stressed") for word in ("stressing", "jacked", "jacking", "tensioning")),
    *((word, "transfer") for word in ("release", "released", "detensioning")),
    ("applied", "load applied"),
    *((word, "grouted") for word in ("grout", "grouting")),
)
_END = ("analysis", "last day")


def _can_have(item: Row, key: str) -> bool:
    if key in ("effective_day", "area_loss_day"):
        return key in item
    if key == "grouted_day":
        return key in item or (item.get("kind") == "post-tensioned" and item.get("bonded", True))
    return key != "transfer_day" or item.get("kind") == "pretensioned"


def _event_paths(draft: Draft) -> dict[tuple[str, str], paths.Path]:
    by_event: dict[tuple[str, str], paths.Path] = {
        (name, event): (table, name, key)
        for table in dict.fromkeys(table for table, _ in _EVENTS)
        for name, item in draft.get(table, {}).items()
        for (owner, key), event in _EVENTS.items()
        if owner == table and _can_have(item, key)
    }
    return by_event | {_END: ("end_day",)}


def schedule() -> Table:
    """The table has a row for each day of each item."""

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
            label = f"{item}: {event}"
            if path is None:
                advice = suggestion(label, [f"{name}: {what}" for name, what in known])
                raise InputError("schedule", f"there is no event {quote(label)}; {advice}")
            if typed.setdefault(path, row.get("day")) != row.get("day"):
                raise InputError("schedule", f"{quote(label)} is given two different days")
        for path, day in typed.items():
            if day != day_of(draft, path):
                paths.put(draft, path, day)

    label = partial(Column, required=True, fixed=True)
    names = (*_EVENTS.values(), _END[1])
    hint = (
        "Project day. If empty, a weight goes on as its part acts, a tendon is grouted at "
        "once, a support is always there, and a joint stays open."
    )
    columns = (
        label("item", "Item", "A part, tendon, load, support or joint."),
        label("event", "Event", "What happens to it.", choices=names, synonyms=_EVENT_SYNONYMS),
        Column("day", "Day", hint, u.DAYS, required=True),
    )
    return Table("schedule", columns, read, apply, is_scheduled, grows=False)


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
        Column("day", "Day", "Project day, as in the schedule.", u.DAYS, required=True),
        Column("camber", "Camber", "Upward is positive.", u.SIZE),
        Column("strain", "Strain", "Since just before transfer; shortening is negative.", u.NUMBER),
        Column("force", "Force", "In one tendon, or in all.", u.FORCE),
        Column("x", "Position", "Empty: the middle of the longest span; a tip or root.", u.LENGTH),
        Column("y", "Gauge height", "For a strain.", u.SIZE),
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
    within(("measurements",)),
)
_BEAM_READINGS = (
    Column("moment", "Moment", "Of the loads and reactions; sagging is positive.", u.MOMENT),
    Column("reaction", "Reaction", "Upward is positive.", u.FORCE),
    Column("support", "Support", "For a reaction."),
)


def measurements(draft: Draft) -> Table:
    """A beam also takes moments and reactions, which stay in view until removed."""
    kinds = {reading.get("kind") for reading in draft.get("measurements", [])}
    if draft["member"]["kind"] == "beam" or kinds & {"moment", "reaction"}:
        return replace(MEASUREMENTS, columns=(*MEASUREMENTS.columns, *_BEAM_READINGS))
    return MEASUREMENTS


_WHOLE = {table.name: table for table in (TENDONS, BARS, LOADS, schedule(), MEASUREMENTS)}
TABLE_NAMES = ("outline", "profile", *_WHOLE, *TEST_TABLES)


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
    if name in _WHOLE:
        return measurements(draft) if name == MEASUREMENTS.name else _WHOLE[name]
    known = draft.get("parts" if name == "outline" else "tendons", {})
    item = item or next(iter(known), "")
    if item not in known:
        raise InputError("item", f"{quote(item)} is not in the project; {suggestion(item, known)}")
    return outline(item) if name == "outline" else profile(item)
