"""The working, set compactly: plain values stand two to a row."""

import re
from typing import NamedTuple

from latex2mathml.converter import convert
from markupsafe import Markup

from prestress_core import Project, Verdict
from prestress_core.base.units import Units
from prestress_core.base.working import Line, Sheet
from prestress_core.checks.rows import QUANTITIES, Check
from prestress_core.checks.steps.one_check import Workings
from prestress_core.checks.steps.tendon import WHILE_STRESSING
from prestress_ui.report.paper import in_pieces
from prestress_ui.tables import typeset, verdicts
from prestress_ui.tables.summary import Summary

LONGEST_BESIDE_ANOTHER = 75  # characters of a title and its source


class SetLine(NamedTuple):
    line: Line
    parts: list[Markup]


class Working(NamedTuple):
    notes: list[str]
    groups: list[tuple[str, list[list[SetLine]]]]  # each heading, and its rows
    tables: dict[str, list[Summary]]


class WorkedCheck(NamedTuple):
    family: str
    described: str
    working: Working


def _is_short(line: Line) -> bool:
    plain = not line.formula and not isinstance(line.value, tuple)
    return plain and len(line.title + line.source) <= LONGEST_BESIDE_ANOTHER


def _mathml(latex: str) -> Markup:
    """The LaTeX holds only our own symbols and numbers, never a user's text."""
    # In braces, a matrix takes its exponent at the top; bare, it reads as a subtraction.
    latex = re.sub(r"\\begin\{bmatrix\}.*?\\end\{bmatrix\}", r"{\g<0>}", latex)
    return Markup(convert(r"\displaystyle " + latex.removeprefix(r"\quad ")))


def _rows(sheet: Sheet, lines: list[Line], units: Units) -> list[list[SetLine]]:
    rows: list[list[SetLine]] = []
    for line in lines:
        found = SetLine(line, [_mathml(part) for part in typeset.equation(sheet, line, units)])
        if rows and len(rows[-1]) == 1 and _is_short(rows[-1][0].line) and _is_short(line):
            rows[-1].append(found)
        else:
            rows.append([found])
    return rows


def set_out(sheet: Sheet, units: Units) -> Working:
    return Working(
        typeset.notes(sheet, units),
        [(heading, _rows(sheet, lines, units)) for heading, lines in typeset.by_heading(sheet)],
        {title: in_pieces(table) for title, table in typeset.tables(sheet, units).items()},
    )


def _family(check: Check) -> str:
    if check.condition in ("cracked", "deflection"):
        return "Cracked section" if check.condition == "cracked" else "Deflection"
    if check.condition == "strength" or check.quantity == "uplift":
        return QUANTITIES[check.quantity][0]
    return "Concrete stress" if check.fibre else "Tendon stress"


def _governing_checks(verdict: Verdict) -> dict[str, Check]:
    """The worst of each family, with the verdict's own first.

    Tendons are stressed to their limit, and minimum reinforcement repeats the strength; so those
    are worked only if they fail or govern.
    """
    found = {_family(check): check for check in filter(None, [verdicts.leading(verdict)])}
    for check in verdicts.worst_first(verdict):
        routine = check.condition in WHILE_STRESSING or check.quantity.startswith("minimum")
        if not (routine and check.passes):
            found.setdefault(_family(check), check)
    return found


def of_governing_checks(verdict: Verdict, project: Project) -> list[WorkedCheck]:
    workings, found = Workings(verdict.member, verdict.method), []
    for family, check in _governing_checks(verdict).items():
        sheet, units = workings.of(check), project.units
        tables = {title: [table] for title, table in typeset.tables(sheet, units).items()}
        working = set_out(sheet, units)._replace(tables=tables)
        found.append(WorkedCheck(family, verdicts.describe(check, project), working))
    return found
