"""A draft's problems in the words of its fields, and which field should show each."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic.fields import FieldInfo

from prestress_core import Project
from prestress_core.base.errors import Problem
from prestress_core.base.fields import Spec, dimensions_of
from prestress_core.project import paths
from prestress_core.project.days import is_day
from prestress_core.project.paths import Path
from prestress_ui.session.drafts import Snapshot, nested
from prestress_ui.session.typing_in import Reader

_QUOTED_OR_KEY = re.compile(r"""'[^']*'|"[^"]*"|\b[a-z]+(?:_[a-z]+)+\b""")
_ENTRIES = {"holes": "void", "axles": "axle", "curing_hours_celsius": "period"}  # or else points
_COLUMNS = {
    **dict.fromkeys(("outline", "holes"), ("x", "y")),
    **dict.fromkeys(("heating", "cooling"), ("Depth", "Temperature")),
    "points": ("Distance", "Height"),
    "axles": ("Behind the first axle", "Axle load"),
    "curing_hours_celsius": ("Duration", "Temperature"),
    "coefficients": ("Time under load", "Creep coefficient"),
    "specific_creep": ("Time under load", "Specific creep"),
    "readings": ("Time of drying", "Shrinkage"),
}
_TABLES = {"member": "Member", "analysis": "Method settings", "checks": "Checks"}


@dataclass(frozen=True)
class Mistake:
    path: Path
    where: str  # such as "Tendon 'straight', Height"
    message: str

    def __str__(self) -> str:
        return f"{self.where}: {self.message}"

    def within(self, draft: dict[str, Any], item: Path) -> str:
        """As said under an item's own row, which need not be named again."""
        if self.path == ("supports",):  # a mechanism
            return self.message
        return str(self).removeprefix(f"{title_of(draft, item)}, ")


def _path_of(dotted: str, data: Any) -> Path:
    """The reverse of `paths.dotted`. Names may hold dots, so the draft says where each ends."""
    if not dotted:
        return ()
    if found := re.match(r"\[(\d+)\]\.?", dotted):
        key: str | int = int(found[1]) - 1
        return (key, *_path_of(dotted[found.end() :], paths.get(data, (key,))))
    known = (
        [k for k in data if re.match(rf"{re.escape(k)}($|[.\[])", dotted)]
        if isinstance(data, Mapping)
        else []
    )
    key = max(known, key=len, default=re.split(r"[.\[]", dotted)[0] or dotted)
    return (key, *_path_of(dotted[len(key) :].removeprefix("."), paths.get(data, (key,))))


def _field_at(draft: dict[str, Any], path: Path) -> FieldInfo | None:
    owner = paths.table_at(Project, draft, path[:-1])
    return owner.model_fields.get(str(path[-1])) if owner and path else None


def _titles(draft: dict[str, Any], path: Path) -> Iterator[str]:
    for depth, key in enumerate(path, 1):
        field = _field_at(draft, path[:depth])
        if depth == 2 and paths.is_collection(Project.model_fields[str(path[0])]):
            noun = str(path[0]).removesuffix("s").capitalize()
            yield f"{noun} {key + 1}" if isinstance(key, int) else f"{noun} {key!r}"
        elif isinstance(key, int) and _is_point_list(draft, path[: depth - 1]):
            yield f"{_ENTRIES.get(str(path[depth - 2]), 'point')} {key + 1}"
        elif isinstance(key, int) and depth == len(path):
            listed = next(str(name) for name in reversed(path) if isinstance(name, str))
            yield from _COLUMNS.get(listed, ())[key : key + 1]
        elif (
            field
            and (depth == len(path) or isinstance(path[depth], int))
            and (depth > 1 or len(path) == 1)
        ):
            yield field.title or _TABLES.get(str(key), str(key).capitalize())


def _is_point_list(draft: dict[str, Any], path: Path) -> bool:
    return isinstance(path[-1], str) or path[-2] == "holes"


def title_of(draft: dict[str, Any], path: Path) -> str:
    if not path or path[0] not in Project.model_fields:
        return "The project"
    return ", ".join(_titles(draft, path)) or "The project"


@cache
def _key_titles(table: type[Spec] = Project) -> dict[str, str]:
    titles: dict[str, str] = {}
    for name, field in table.model_fields.items():
        for inner in paths.tables_of(table, name):
            titles |= _key_titles(inner)
        titles[name] = field.title or name
    return titles


def _in_words(message: str, draft: dict[str, Any]) -> str:
    """With titles in place of the file's keys."""
    if found := re.fullmatch(r"make it later than (.+), (which is day .*)", message):
        return f"make it later than “{title_of(draft, _path_of(found[1], draft))}”, {found[2]}"
    titles = _key_titles()
    return _QUOTED_OR_KEY.sub(lambda m: f"“{titles[m[0]]}”" if m[0] in titles else m[0], message)


def _why_unreadable(draft: dict[str, Any], path: Path) -> str | None:
    """The box's own reader knows better than the file's why its text is no number."""
    place = max(depth for depth, key in enumerate(path, 1) if isinstance(key, str))
    field, typed = _field_at(draft, path[:place]), paths.get(draft, path)
    if not isinstance(typed, str) or field is None or not (dimensions := dimensions_of(field)):
        return None
    if not typed:
        return "give it a value"
    try:
        Reader.at(draft, path, dimensions[int(path[-1]) if len(dimensions) > 1 else 0]).number(
            typed
        )
    except ValueError as reason:
        return None if is_day(path) and typed[0].isalpha() else str(reason)
    return None


def mistake(problem: Problem, draft: dict[str, Any]) -> Mistake:
    path = _path_of(problem.field, draft)
    message = _why_unreadable(draft, path) or _in_words(problem.message, draft)
    return Mistake(path, title_of(draft, path), message)


def mistakes(now: Snapshot) -> list[Mistake]:
    return [mistake(problem, now.draft) for problem in now.problems]


def beside(now: Snapshot, shows: Callable[[Path], bool]) -> list[Mistake]:
    """What to say at a control that shows some places.

    A problem stands at its own field. One that lies elsewhere also stands at the edit that is
    held because of it, which is where the user is looking.
    """
    if not now.problems:
        return []
    found, held = mistakes(now), now.held_paths
    own = [mistake for mistake in found if shows(mistake.path)]
    if own or not (edited := [path for path in held if shows(path)]):
        return own
    near = [mistake for mistake in found if any(nested(mistake.path, path) for path in edited)]
    girders = [path for path in held if path[2:] == ("shape", "name")]
    if girders and not any(map(shows, girders)):
        return near  # what followed a change of girder is not to blame
    return near or [m for m in found if not any(nested(m.path, path) for path in held)]


def of_item(now: Snapshot, item: Path) -> Mistake | None:
    """The first thing to say at the row of a named item."""
    return next(iter(beside(now, lambda path: path[:2] == item)), None)
