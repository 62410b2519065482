"""A column of values whose kind changes from line to line."""

import contextlib
from collections.abc import Sequence

from prestress_core import InputError
from prestress_core.base.amounts import has_unit, parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.units import NUMBER
from prestress_ui.importing.tables.column_units import unread_unit
from prestress_ui.importing.tables.grid import text_of
from prestress_ui.importing.tables.headings import TON, Heading, read_heading
from prestress_ui.importing.tables.job import IGNORE, Job, Record
from prestress_ui.importing.tables.values import note_unit, read_amount, reading


def kind_named(job: Job, text: str, kinds: Sequence[str]) -> Heading | None:
    """A kind is written as a heading would be, perhaps with a unit."""
    heading = read_heading(text, {kind: job.meanings[kind] for kind in kinds})
    return heading if heading.known and len(heading.meanings) == 1 else None


def _kind_by_unit(job: Job, text: str, kinds: Sequence[str]) -> Heading | None:
    for meaning in (job.meanings[kind] for kind in kinds if has_unit(text)):
        with contextlib.suppress(ValueError):
            parse_amount(
                TON.sub("tonne", text), meaning.dimension or NUMBER, job.units, number=lambda _: 1.0
            )
            return Heading(meanings=(meaning,))
    return None


def take_value(
    job: Job, record: Record, kinds: Sequence[str], by_unit: Sequence[str] = ()
) -> Heading | None:
    """Moves the value to its kind, which is returned. A unit alone may tell those `by_unit`."""
    cell, column = record.get("value"), job.column("value")
    if cell is None or column is None:
        return None
    named = record.get("kind") or ""
    kind = kind_named(job, named, kinds)
    kind = kind or _kind_by_unit(job, text_of(cell), by_unit)
    if kind is None:
        raise InputError(
            record.piece,
            f"its kind, {quote(named)}, is none of {', '.join(kinds)}; change it, or leave the "
            f"line out (--line {record.line.number}={IGNORE})",
        )
    meaning, unit = kind.meanings[0], kind.unit or column.unit
    if not unit and not has_unit(text_of(cell)) and (written := unread_unit(kind)):
        raise InputError(record.piece, f"{quote(written)} is not a known unit")
    dimension = meaning.dimension or NUMBER
    with reading(record, column):
        place = f"{record.piece}, column {column.label}"
        record.values[meaning.key] = read_amount(job, cell, dimension, unit, {}, place)
    note_unit(job, f"each {meaning.title.lower()}", unit, dimension, [cell])
    return kind
