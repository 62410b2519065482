"""Editable tables.

Every column is text, as Streamlit's number columns misread pastes. A grid is given a frozen frame
and its edits are laid over that: fed its own output, it would lose every other edit.
"""

import copy
from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd

from prestress_core import InputError
from prestress_core.project.changes import Draft
from prestress_core.project.days import event_days, number_of
from prestress_ui.grids.table import ORIGINAL, Column, Row, Table
from prestress_ui.session import mistakes, state
from prestress_ui.session.typing_in import Reader, is_plain, show_cell
from prestress_ui.widgets import alerts, inputs
from prestress_ui.widgets.binding import Bound


@dataclass
class _Frozen:
    base: list[Row]
    shown: list[Row] | None  # the project's table after this grid's last edit; None to redraw
    names: dict[int, str] = field(default_factory=dict)  # each row's item, by its place in the grid
    added: list[dict[str, Any]] = field(default_factory=list)


def overlay(table: Table, base: list[Row], edits: dict[str, Any], draft: Draft) -> dict[int, Row]:
    """Give the filled rows after a grid's edits, by place. Untouched cells keep their precision."""
    columns = {column.key: column for column in table.columns if column.in_grid}

    def cell(column: Column, text: str, item: str) -> Any:
        if column.dimension:
            return Reader.at(draft, (table.name, item, column.key), column.dimension).entry(text)
        return column.choice(text) or text or None

    def typed(cells: dict[str, Any], item: str = "") -> Row:
        texts = {key: "" if text is None else str(text).strip() for key, text in cells.items()}
        return {
            key: cell(columns[key], text, item) for key, text in texts.items() if key in columns
        }

    changed = {int(index): cells for index, cells in edits.get("edited_rows", {}).items()}
    rows = [
        row | typed(changed.get(index, {}), row.get(ORIGINAL, "")) for index, row in enumerate(base)
    ]
    rows += [dict.fromkeys(columns) | typed(cells) for cells in edits.get("added_rows", ())]
    kept = (place for place in range(len(rows)) if place not in edits.get("deleted_rows", ()))
    return {p: rows[p] for p in kept if any(rows[p].get(key) is not None for key in columns)}


def _follow_items(frozen: _Frozen, rows: dict[int, Row], added: list[dict[str, Any]]) -> None:
    """Tie each row to the item that it last became, so that its hidden values stay with it."""
    first = len(frozen.base)
    for place, row in rows.items():
        # Deleting an added row moves the later ones up.
        cells = added[place - first] if place >= first else None
        if len(added) < len(frozen.added) and cells in frozen.added:
            place = first + frozen.added.index(cells)
        row[ORIGINAL] = frozen.names.get(place, row.get(ORIGINAL))
    frozen.added = copy.deepcopy(added)


def _rows_of(table: Table, session: state.Session) -> list[Row] | None:
    """Give None if the table's part or tendon has been renamed or removed since it was drawn."""
    try:
        return table.read(session.draft)
    except KeyError:
        return None


def _commit(
    session: state.Session, table: Table, frozen: _Frozen, edits: dict[str, Any]
) -> list[Row] | None:
    """Apply a grid's edits, and give the new table, or None if the grid no longer shows that."""
    # Laid over a table that has changed, the grid's other cells would undo that change.
    if frozen.shown is None or _rows_of(table, session) != frozen.shown:
        raise InputError("Not applied", f"the {table.name} table changed; enter the value again")
    rows = overlay(table, frozen.base, edits, session.draft)
    _follow_items(frozen, rows, edits["added_rows"])
    session.set_draft(table.write(session.draft, list(rows.values())))
    now = table.read(session.draft)
    frozen.names = {
        place: row[ORIGINAL] for place, row in zip(rows, now, strict=False) if ORIGINAL in row
    }

    def shows(place: int, kept: Row) -> bool:
        """An edit can change other cells. Blanks may stay in a new row, which is being typed."""
        new, typed = place >= len(frozen.base), rows[place]
        return all(
            typed.get(c.key) == kept.get(c.key) or (new and typed.get(c.key) is None)
            for c in table.columns
        )

    true_to_it = len(now) == len(rows) and all(map(shows, rows, now))
    frozen.shown = now if true_to_it and not _converts(table, edits) else None
    return frozen.shown


def _converts(table: Table, edits: dict[str, Any]) -> bool:
    """Tell whether a cell holds an amount such as 2'-6", and so must be redrawn as its number."""
    numeric = [column.key for column in table.columns if column.dimension]
    rows = (*edits["edited_rows"].values(), *edits["added_rows"])
    return not all(is_plain(str(row.get(key) or "")) for row in rows for key in numeric)


def grid(table: Table, name: str = "", about: Hashable = None) -> None:
    """`about` is whatever, besides its name, decides how the table is written."""
    session = state.current()
    name, present = name or f"{table.name} {table.item}".strip(), table.read(session.draft)
    frozen = _Frozen(present, present)
    columns = [column for column in table.columns if column.in_grid]
    events = event_days(session.draft) if any(column.is_day for column in columns) else {}

    def configure(column: Column) -> Any:
        title, right = column.heading(session.units), column.dimension is not None
        return inputs.text_column(title, column.hint, fixed=column.fixed, right=right)

    def cell(row: Row, column: Column) -> str:
        value = row.get(column.key)
        return show_cell(number_of(events, value) if column.is_day else value)

    def cells(rows: list[Row] | None) -> pd.DataFrame:
        texts = {c.key: [cell(row, c) for row in rows or ()] for c in columns}
        return pd.DataFrame(texts, dtype="string")

    # What the edits mean is known only once they are applied, so reading them stores them.
    bound: Bound[list[Row] | None] = Bound(
        f"grid {name}", present, lambda _: None, of_project=True, about=(about, *events.items())
    )
    commit = partial(_commit, session, table, frozen)
    inputs.editor(bound, cells, commit, {c.key: configure(c) for c in columns}, grows=table.grows)
    alerts.at_field(mistakes.merged(mistakes.beside(session.now, table.shows)))
