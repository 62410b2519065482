"""The points of one's own temperature gradient, as a table; and each kind's starting values."""

from typing import Any

from prestress_core.base.units import SIZE, TEMPERATURE_CHANGE, Units
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_ui.data.table import Column, Row, Table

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
