"""Step 7: names each value of the new items that the file did not give.

It compares the finished draft with the rows, so no value can slip in by another way.
"""

from collections.abc import Iterator
from typing import Any

from prestress_core import Project
from prestress_core.base.errors import quote
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.days import resolved
from prestress_core.project.edits.tendons import model_tendon
from prestress_core.project.usual import usual_in
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables.job import Job

_EMPTY_MEANS = {
    "x": "on the centreline",
    "end": "the end of the member",
    "duct_area": "the tendon's own",
    "grouted_day": "the day of stressing",
}
_SAID_BY = {"value": ("uniform", "point", "settlement"), "profile": ("y", "y_end", "y_mid")}


def _shown(job: Job, value: Any, field: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return str(value.get("shape"))
    dimension = paths.dimension_of(field)
    return (
        job.show(value, dimension) if dimension and isinstance(value, float | int) else str(value)
    )


def _source(job: Job, name: str, item: Row, key: str) -> str:
    if key in job.draft.get(job.table.name, {}).get(name, {}):
        return "kept as it was"
    model = model_tendon(job.draft, item.get("kind"))
    if job.table.name == "tendons" and model is not None:
        return f"taken from tendon {quote(model)}"
    return "taken from the project"


def _unstated(job: Job, draft: Draft, row: Row) -> Iterator[tuple[str, str]]:
    """The source and the wording of each value that is not in the row."""
    path = (job.table.name, row["name"])
    item, spec = paths.get(draft, path), paths.table_at(Project, draft, path)
    usual = usual_in(draft, path).values
    for key, field in spec.model_fields.items() if spec else ():
        if any(row.get(k) is not None for k in _SAID_BY.get(key, (key,))):
            continue
        title = field.title or "Kind"
        title = title[0].lower() + title[1:]
        if key == "kind" and job.table.name == "loads":
            continue
        if key in item:
            yield _source(job, row["name"], item, key), f"{title} = {_shown(job, item[key], field)}"
        elif field.default is not None and not field.is_required():
            yield "left at the default", f"{title} = {_shown(job, field.default, field)}"
        elif key in usual:
            yield "assumed", f"{title} = {_shown(job, usual[key], field)}"
        elif key in _EMPTY_MEANS and (key != "grouted_day" or item.get("bonded", True)):
            yield "left at the default", f"{title} = {_EMPTY_MEANS[key]}"


def name_assumed(job: Job, draft: Draft, rows: list[Row]) -> None:
    if job.table.name == "measurements" and (old := len(job.draft.get("measurements", ()))):
        job.convert(f"These replace the project's {old} reading{'s' * (old > 1)}.")
    if job.table.name not in ("tendons", "bars", "loads"):
        return
    names: dict[tuple[str, str], list[str]] = {}
    numbers = resolved(draft)
    for row in rows:
        for found in _unstated(job, numbers, row):
            names.setdefault(found, []).append(row["name"])
    notes: dict[tuple[str, str], list[str]] = {}
    for (source, value), own in names.items():
        everything = len(own) == len(rows) > 1
        whose = "every line" if everything else ", ".join(map(quote, own))
        notes.setdefault((whose, source), []).append(value)
    for (whose, source), values in notes.items():
        job.assume(f"Not in the file, so {source}, for {whose}: {'; '.join(values)}.")
    if gone := [n for n in job.draft.get(job.table.name, {}) if n not in draft[job.table.name]]:
        job.convert(
            f"Removed from the project, as the file lacks them: {', '.join(map(quote, gone))}."
        )
