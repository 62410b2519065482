"""Results as the sheets of a spreadsheet."""

from collections.abc import Iterator

from prestress_core import Project, Result
from prestress_core.base.fields import about
from prestress_core.base.numbers import format_number
from prestress_core.project import paths
from prestress_core.results.result import COLUMNS
from prestress_ui.text.spreadsheets import Rows


def workbook(project: Project, results: dict[str, Result]) -> dict[str, tuple[list[str], Rows]]:
    inputs = [["title", "Title", project.title, ""], *_inputs(project)]
    findings = [(method, f.text, f.severity) for method, r in results.items() for f in r.findings]
    sheets: dict[str, tuple[list[str], Rows]] = {
        "Results": (list(COLUMNS), all_records(results)),
        "Inputs": (["Key", "Input", "Value", "Unit"], inputs),
        "Warnings": (["method", "warning", "severity"], findings),
    }
    if voids := [(method, reason) for method, r in results.items() for reason in r.void]:
        return {"VOID": (["method", "why its results are void"], voids)} | sheets
    return sheets


def all_records(results: dict[str, Result]) -> Rows:
    return [
        record
        for result in results.values()
        for record in result.records([*result.member.key_days, *result.member.asked_days])
    ]


def _spelled(value: object) -> str:
    if isinstance(value, tuple):
        inner = ", ".join(map(_spelled, value))
        return f"({inner})" if value and not isinstance(value[0], tuple) else inner
    if isinstance(value, float):
        return format_number(value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def _inputs(project: Project) -> Iterator[list[str]]:
    """Give every value that the analysis uses, defaults included."""
    for path, field, value in paths.walk(project):
        if value != () and path[0] not in ("format", "title", "notes", "scatter"):
            unit = ", ".join(dict.fromkeys(d.label(project.units) for d in about(field).dimensions))
            yield [paths.dotted(path), field.title or "", _spelled(value), unit]
