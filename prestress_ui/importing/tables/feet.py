"""A length that is written in two columns, of feet and of inches."""

import re
from itertools import pairwise

from prestress_core import InputError
from prestress_core.base.unit_names import unit_size
from prestress_core.base.units import LENGTH, SIZE
from prestress_ui.importing.tables.grid import is_blank, text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import FileColumn, Job

_UNDER_A_FOOT = re.compile(r"(?:1[01]|0?\d)(?:[.,]\d+|[ -]\d+/\d+| ?[¼-¾⅛-⅞])?|\d+/\d+")


def _joined(feet: FileColumn, inches: FileColumn) -> list[str | None] | None:
    """None unless every line has whole feet and less than a foot of inches."""
    cells: list[str | None] = []
    for pair in zip(feet.cells, inches.cells, strict=True):
        whole, rest = ("0" if is_blank(cell) else text_of(cell).rstrip("'\"") for cell in pair)
        if not (whole.isdecimal() and _UNDER_A_FOOT.fullmatch(rest)):
            return None
        cells.append(None if all(map(is_blank, pair)) else f"{whole}'-{rest}\"")
    return cells


def _are_a_pair(feet: FileColumn, inches: FileColumn) -> bool:
    in_inches = unit_size(inches.unit or inches.heading.text.strip("()[]"), SIZE) == 1
    named_alike = inches.heading.name == feet.heading.name or not inches.unit
    return (
        inches.fit != Fit.CHOSEN and unit_size(feet.unit, SIZE) == 12 and in_inches and named_alike
    )


def join_feet_and_inches(job: Job) -> None:
    for feet, inches in pairwise(job.columns):
        asked = inches.key == "inches"
        if not asked and not _are_a_pair(feet, inches):
            continue
        options = (feet.meaning,) if feet.meaning else feet.heading.meanings
        is_length = any(meaning.dimension in (SIZE, LENGTH) for meaning in options)
        if is_length and (cells := _joined(feet, inches)) is not None:
            feet.cells = list(cells)
            job.reread(inches, "inches", f"inches, to add to the feet of {feet.piece}")
        elif asked:
            why = "it needs whole feet in the column before it, and less than 12 in its own"
            raise InputError(inches.piece, why)
