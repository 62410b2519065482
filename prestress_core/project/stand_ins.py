"""Content without the values that failed on their own, so that the rest can still be checked."""

from collections.abc import Iterable, Mapping
from typing import Any

from prestress_core.base import limits
from prestress_core.project import paths
from prestress_core.project.days import DAY_KEYS
from prestress_core.project.paths import Path

# Each is a value with which no other can conflict. None removes it.
HARMLESS: dict[Path, Any] = {
    ("tendons", "stress"): 1e-9,
    ("tendons", "count"): 1,
    ("loads", "value"): 0.0,
    ("parts", "volume_to_surface"): 1.0,
    ("parts", "curing_days"): None,
}
_OF_ITEMS: dict[str | int, Any] = {
    "concretes": {"strength": 1.0, "unit_weight": 0.0},
    "steels": {"strength": 1e9, "modulus": 1e11},
    "measurements": {"kind": "camber", "day": 0.0, "value": 0.0},  # the others keep their numbers
    **dict.fromkeys(("events", "parts", "tendons", "bars", "loads", "supports", "joints")),
}
_OF_TABLES: dict[str | int, Any] = {
    "end_day": limits.LAST_DAY,
    "member": {"kind": "section"},
    **dict.fromkeys(("title", "notes", "environment", "analysis", "checks", "scatter")),
}


def _for_one(path: Path) -> dict[Path, Any]:
    match path:
        case (table, _, key) if (table, key) in HARMLESS:
            return {path: HARMLESS[table, key]}
        case ("parts", name, key) if key in DAY_KEYS["parts"]:
            return {("parts", name, day): -limits.LAST_DAY for day in DAY_KEYS["parts"]}
        case (table, name, *_) if table in _OF_ITEMS:
            return {(table, name): _OF_ITEMS[table]}
        case (table, *_) if table in _OF_TABLES:
            return {(table,): _OF_TABLES[table]}
    return {}


def stand_ins(failed: Iterable[Path]) -> dict[Path, Any]:
    """By place. There are none if all else may depend on a value, as it does on the units."""
    each = [_for_one(path) for path in failed]
    values = {path: value for one in each for path, value in one.items()} if all(each) else {}
    return {
        path: value for path, value in values.items() if len(path) < 3 or path[:2] not in values
    }


def replaced(data: Mapping[str, Any], values: Mapping[Path, Any]) -> dict[str, Any]:
    content = paths.overlaid(data, values)
    for path in (path for path, value in values.items() if value is None):
        paths.put(content, path, None)
    return content
