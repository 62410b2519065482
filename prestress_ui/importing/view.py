"""The importer under each table: it takes a file or a paste, and hands it to its preview."""

from functools import partial

from prestress_ui.grids.table import Table
from prestress_ui.importing.tables.sheets import is_drawing
from prestress_ui.importing.tables.templates import FORMS, template
from prestress_ui.session import state
from prestress_ui.widgets import binding, inputs, show


def _paste(name: str) -> binding.Bound[str]:
    """It stays while the user looks something up on another page."""
    kept, key = state.current().choices, f"paste {name}"
    return binding.Bound(key, kept.get(key, ""), partial(kept.__setitem__, key))


def _offered(table: Table, name: str) -> bytes:
    """The content of the file, or else of the paste."""
    with show.row("center"):
        show.caption("Import a table of your own, or fill in this one:")
        for form, mime in FORMS.items():
            content = partial(template, table, state.current().draft, form)
            label, key = f"Template ({form.upper()})", f"template {name} {form}"
            show.download(label, content, f"{table.name}.{form}", mime, key=key, icon="download")
    file, paste = show.columns(2)
    with file:
        upload = inputs.upload(
            "CSV, XLSX or DXF file" if table.name == "outline" else "CSV or XLSX file",
            binding.own(f"file {name}", None),
            "Any encoding, separator or decimal mark.",
        )
    with paste:
        pasted = inputs.typed(
            "Or paste from a spreadsheet",
            _paste(name),
            "With its header row. A heading or a cell may give its unit.",
            lines=True,
        )
    if upload and pasted.strip():
        show.warning("The file is read, not the paste. Remove the file to use the paste.")
    return upload.getvalue() if upload else pasted.encode()


def importer(table: Table, name: str) -> None:
    """Shows what was read before anything is replaced."""
    label = f"Import the {table.name} from a file or a paste"
    if (
        box := inputs.expander(
            label, binding.own(f"import {name}", bool(_paste(name).value)), "upload"
        )
    ) is None:
        return
    with box:
        if not (content := _offered(table, name)).strip():
            return
        if table.name == "outline" and is_drawing(content):
            from prestress_ui.importing import drawing_view

            drawing_view.show(content, table.item)
        else:
            from prestress_ui.importing.table_view import preview

            preview(content, table, name)
