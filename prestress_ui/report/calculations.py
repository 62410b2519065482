"""Calculations, set compactly: plain values stand two to a row."""

import re
from typing import NamedTuple

from latex2mathml.converter import convert
from markupsafe import Markup

from prestress_core import Project, Verdict
from prestress_core.base.sheet import Line, Sheet
from prestress_core.base.units import Units
from prestress_ui.checks import verdicts
from prestress_ui.report.paper import in_pieces
from prestress_ui.text import typeset
from prestress_ui.text.table import Summary

LONGEST_BESIDE_ANOTHER = 75  # characters of a title and its source


class SetLine(NamedTuple):
    line: Line
    parts: list[Markup]


class Calculation(NamedTuple):
    notes: list[str]
    groups: list[tuple[str, list[list[SetLine]]]]  # each heading, and its rows
    tables: dict[str, list[Summary]]


class CheckCalculation(NamedTuple):
    family: str
    described: str
    calculation: Calculation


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
        entry = SetLine(line, [_mathml(part) for part in typeset.equation(sheet, line, units)])
        if rows and len(rows[-1]) == 1 and _is_short(rows[-1][0].line) and _is_short(line):
            rows[-1].append(entry)
        else:
            rows.append([entry])
    return rows


def set_out(sheet: Sheet, units: Units) -> Calculation:
    return Calculation(
        typeset.notes(sheet, units),
        [(heading, _rows(sheet, lines, units)) for heading, lines in typeset.by_heading(sheet)],
        {title: in_pieces(table) for title, table in typeset.tables(sheet, units).items()},
    )


def of_governing_checks(verdict: Verdict, project: Project) -> list[CheckCalculation]:
    """Set out the worst check of each family, with the governing check first."""
    by_family: dict[str, CheckCalculation] = {}
    for check in verdict.ranked:
        family = check.kind.family
        is_routine = check.kind.routine and check.passes and check is not verdict.governing
        if family not in by_family and not is_routine:
            sheet, units = check.calculation(), project.units
            tables = {title: [table] for title, table in typeset.tables(sheet, units).items()}
            calculation = set_out(sheet, units)._replace(tables=tables)
            by_family[family] = CheckCalculation(
                family, verdicts.describe(check, project), calculation
            )
    return list(by_family.values())
