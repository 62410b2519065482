"""A part of a project seen as a table. The editable grids and the importers share it.

A row maps column keys to numbers, text or None, in the project's units. A cell that is not a number
stays as text, and the project's validation then names it.
"""

import copy
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from pydantic.fields import FieldInfo

from prestress_core.base.fields import about
from prestress_core.base.units import DAYS, Dimension, Units
from prestress_core.project.changes import Draft, keeping_ties
from prestress_core.project.days import stated_days
from prestress_core.project.paths import Path
from prestress_ui.text.writing import with_unit

Row: TypeAlias = dict[str, Any]
ORIGINAL = "original"  # a row's hidden key: the name that it had, whose other values it keeps


def _bare(text: str) -> str:
    return re.sub(r"[\s_-]", "", text.casefold().replace('"', "in").replace(",", "."))


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    hint: str
    dimension: Dimension | None = None  # None for text
    choices: tuple[str, ...] = ()
    required: bool = False
    fixed: bool = False
    in_grid: bool = True
    synonyms: tuple[tuple[str, str], ...] = ()  # another spelling, and the choice that it means
    labels: tuple[tuple[str, str], ...] = ()  # a choice, and how it reads in a menu

    @property
    def is_day(self) -> bool:
        return self.dimension is DAYS and self.key.endswith("day")

    def heading(self, units: Units) -> str:
        return with_unit(self.title, None if self.key == "day" else self.dimension, units)

    def choice(self, text: str) -> str | None:
        """Find the choice that some text spells, whatever its case and spacing."""
        spellings = (*((choice, choice) for choice in self.choices), *self.synonyms)
        return next(
            (choice for spelling, choice in spellings if _bare(spelling) == _bare(text)), None
        )


def point_columns(field: FieldInfo, required: bool = True, **hints: str) -> tuple[Column, ...]:
    """The field gives each coordinate its label and unit, and `hints` its key and help."""
    coordinates = zip(hints, about(field).coordinates, about(field).dimensions, strict=True)
    return tuple(
        Column(key, title, hints[key], d, required=required) for key, title, d in coordinates
    )


def within(*places: Path) -> Callable[[Path], bool]:
    return lambda path: any(path[: len(place)] == place for place in places)


@dataclass(frozen=True)
class Table:
    name: str
    columns: tuple[Column, ...]
    read: Callable[[Draft], list[Row]]
    apply: Callable[[Draft, list[Row]], None]
    shows: Callable[[Path], bool]  # whether a mistake at this place belongs under the table
    grows: bool = True
    item: str = ""  # the part or tendon whose points these are
    keeps_ties: bool = True  # a number in place of a tied day sets that day

    def write(self, draft: Draft, rows: list[Row]) -> Draft:
        """Give a copy of the draft with this table replaced. Empty rows are left out."""
        changed = copy.deepcopy(draft)
        filled = [row for row in rows if any(row.get(c.key) is not None for c in self.columns)]
        self.apply(changed, filled)
        return keeping_ties(stated_days(draft), changed) if self.keeps_ties else changed
