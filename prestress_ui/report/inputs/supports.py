"""A beam's supports and joints."""

from collections.abc import Iterator

from prestress_core import Project
from prestress_core.base.fields import about
from prestress_core.base.units import Units
from prestress_core.project.items import Joint, Support
from prestress_ui.member.values import Record, Value, record
from prestress_ui.report.inputs.blocks import ABSENT, Block, listed

_NOTES = {
    "supports": (
        "A bearing holds the beam at deflection zero, and a prop where it finds it; a fixed "
        "support also holds its slope. The beam is free to shorten."
    ),
    "joints": "A hinge carries shear only, and a gap nothing. A joint closes free of stress.",
}


def _row(spec: Support | Joint, units: Units) -> Record:
    """Every field has a column, so an empty one says what it then means."""
    given, row = record(spec, units), {}
    for key, field in type(spec).model_fields.items():
        unit = "".join(dimension.label(units) for dimension in about(field).dimensions)
        empty = Value(field.title or "", about(field).when_empty or ABSENT, unit, True)
        row[key] = given.get(key, empty)
    return row


def supports_and_joints(project: Project) -> Iterator[Block]:
    """From left to right."""
    for table, note in _NOTES.items():
        specs = sorted(getattr(project, table).items(), key=lambda pair: pair[1].at)
        if items := {name: _row(spec, project.units) for name, spec in specs}:
            yield listed(table.capitalize(), items, next(iter(items.values())), [note])
