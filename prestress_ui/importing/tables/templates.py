"""Each table as a file to fill in, which starts with the project's own rows."""

from typing import Any

from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.days import resolved
from prestress_ui.grids.specimens import KINDS, place_of_test
from prestress_ui.grids.table import Table
from prestress_ui.text.spreadsheets import XLSX_TYPE, to_csv_file, to_xlsx

FORMS = {"csv": "text/csv", "xlsx": XLSX_TYPE}


def template(table: Table, draft: Draft, form: str) -> bytes:
    """Importing it unchanged gives the same project."""
    numbers = resolved(draft)
    rows = table.read(numbers)
    if table.name in KINDS:
        rows = [paths.get(numbers, place_of_test(table)) | row for row in rows]
    elif table.name in ("tendons", "bars"):  # They have more values than their grids show.
        rows = [numbers[table.name][row["name"]] | row for row in rows]
    # With no rows to go by, every column is shown.
    columns = [
        column
        for column in table.columns
        if column.in_grid or not rows or any(row.get(column.key) is not None for row in rows)
    ]
    header = [column.heading(draft["units"]) for column in columns]
    cells: list[list[Any]] = [[row.get(column.key) for column in columns] for row in rows]
    return to_csv_file(header, cells) if form == "csv" else to_xlsx({table.name: (header, cells)})
