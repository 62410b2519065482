"""The tables of a beam's supports and joints."""

import copy
from dataclasses import replace

from prestress_core.base.fields import Spec
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.edits.places import what_follows
from prestress_core.project.supports import Joint, Support
from prestress_ui.data.item_tables import field_column, named_table
from prestress_ui.data.table import Row, Table


def _table(key: str, spec: type[Spec]) -> Table:
    """A column to each field. The usual kind is shown, and left out of the draft."""
    fields, usual = spec.model_fields, spec.model_fields["kind"].default
    columns = tuple(field_column(key, name) for name in fields)

    def flatten(item: Row) -> Row:
        return dict.fromkeys(fields) | {"kind": usual} | item

    def rebuild(_: Draft, __: Row, row: Row) -> Row:
        return {name: row[name] for name in fields if row.get(name) not in (None, usual)}

    return named_table(key, key.removesuffix("s"), columns, flatten, rebuild)


def _with_followers(table: Table) -> Table:
    def apply(draft: Draft, rows: list[Row]) -> None:
        before = copy.deepcopy(draft)
        table.apply(draft, rows)
        for path, value in what_follows(before, draft).items():
            paths.put(draft, path, value)

    return replace(table, apply=apply)


SUPPORTS, JOINTS = _with_followers(_table("supports", Support)), _table("joints", Joint)
