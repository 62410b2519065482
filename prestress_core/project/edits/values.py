"""Setting one value. A box, a slider, a sweep and an exercise all do it here."""

from collections.abc import Mapping
from typing import Any

from prestress_core.base.fields import Spec
from prestress_core.project import paths
from prestress_core.project.content import Content
from prestress_core.project.days import is_event, move_event
from prestress_core.project.edits.places import move_place
from prestress_core.project.paths import Path


def with_defaults(draft: Mapping[str, Any], path: Path) -> Any:
    """The draft's value; or, for a table that it leaves out, the default's content."""
    if (value := paths.get(draft, path)) is not None or not path:
        return value
    owner = paths.table_at(Content, draft, path[:-1])
    default = owner.model_fields[str(path[-1])].default if owner else None
    return default.model_dump(exclude_defaults=True) if isinstance(default, Spec) else None


def set_value(draft: Mapping[str, Any], path: Path, value: Any) -> dict[Path, Any]:
    """The changes that set it, with whatever has to change with it."""
    if is_event(path) and isinstance(value, float):
        return dict(move_event(draft, path, value))
    if paths.get(draft, path[:-1]) is None and (table := with_defaults(draft, path[:-1])):
        return {path[:-1]: table, path: value}
    return move_place(draft, path, value) if isinstance(value, float) else {path: value}
