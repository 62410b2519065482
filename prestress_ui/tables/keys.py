"""A project by the keys of its file."""

from pydantic.fields import FieldInfo

from prestress_core import Project
from prestress_core.base.fields import about
from prestress_core.base.numbers import format_number
from prestress_core.base.units import Units
from prestress_core.project import paths
from prestress_ui.tables.summary import Summary


def _spelled(value: object) -> str:
    if isinstance(value, tuple):
        inner = ", ".join(map(_spelled, value))
        return f"({inner})" if value and not isinstance(value[0], tuple) else inner
    if isinstance(value, float):
        return format_number(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def _unit_of(field: FieldInfo, units: Units) -> str:
    return ", ".join(dict.fromkeys(d.label(units) for d in about(field).dimensions))


def keys_table(project: Project) -> Summary:
    """Every value that the analysis uses, defaults included."""
    rows = []
    for path, field, value in paths.walk(project):
        if value != () and path[0] not in ("format", "title", "notes", "scatter"):
            rows.append(
                [
                    paths.dotted(path),
                    field.title or "",
                    _spelled(value),
                    _unit_of(field, project.units),
                ]
            )
    return Summary(["Key", "Input", "Value", "Unit"], rows, 4)
