"""Editing the live load: the table of axles, and a change of vehicle."""

from typing import Any

from prestress_core import Project
from prestress_core.base.units import FORCE, LENGTH, Units
from prestress_core.project import paths
from prestress_core.project.check_settings import OF_VEHICLES, VEHICLE_KEYS, Checks
from prestress_ui.data.table import Column, Draft, Row, Switch, Table
from prestress_ui.text.writing import some_of

_AXLES = ("checks", "axles")
_TITLES = {"live_load": "the uniform live load", "live_point_load": "the point live load"}
_STAND_INS = tuple(_TITLES)


def _read(draft: Draft) -> list[Row]:
    return [{"behind": x, "load": load} for x, load in paths.get(draft, _AXLES) or ()]


def _apply(draft: Draft, rows: list[Row]) -> None:
    paths.put(draft, _AXLES, [[row.get("behind"), row.get("load")] for row in rows] or None)


AXLES = Table(
    "axles",
    (
        Column("behind", "Behind the first axle", "0 for the first axle itself.", LENGTH),
        Column("load", "Axle load", "Of all its wheels, without impact.", FORCE),
    ),
    _read,
    _apply,
)


def _usual(vehicle: str, units: Units) -> tuple[dict[str, Any], str]:
    """What a vehicle starts with, and that in words."""
    if vehicle == "hl-93":
        return {"impact": 33.0}, "The impact is 33 %."
    if vehicle == "lm1":
        return dict.fromkeys(VEHICLE_KEYS["lm1"][1:], 0.0), (
            "Load Model 1 includes impact. The shares of the other lanes and the remaining width "
            "start at 0: give any that this member carries."
        )
    axle = [0.0, 32.0 if units == "us" else 145.0]  # an empty grid takes no paste
    return {
        "impact": 33.0,
        "axles": [axle],
    }, "It starts as one axle with 33 % impact: type over them."


def switch_vehicle(project: Project, draft: Draft, vehicle: str) -> Switch:
    """The first vehicle takes the place of the uniform and point loads that stood for it."""
    given = draft.get("checks", {})
    if vehicle == (old := given.get("vehicle", "none")):
        return Switch({})
    gone = [key for key in OF_VEHICLES if key not in VEHICLE_KEYS[vehicle]]
    gone = [key for key in (*gone, *_STAND_INS * (old == "none")) if key in given]
    values: dict[str, Any] = dict.fromkeys(gone)
    titles = [_TITLES.get(key) or str(Checks.model_fields[key].title).lower() for key in gone]
    said = [f"Removed: {some_of(titles, len(titles))}."] if gone else []
    if vehicle != "none":
        usual, words = _usual(vehicle, project.units)
        values |= usual | {"vehicle": vehicle}
        said.append(words)
        if "distribution_factor" not in given:
            said.append("Give the distribution factor, and the vehicle is applied.")
    else:
        values["vehicle"] = None
        if project.checks.vehicle == "none":  # the vehicle was never applied
            values |= {k: given.get(k) or getattr(project.checks, k) or None for k in _STAND_INS}
        if not any((given | values).get(key) for key in (*_STAND_INS, "live_moment")):
            said.append("The member now has no live load: give a uniform or a point load.")
    return Switch({("checks", key): value for key, value in values.items()}, said)
