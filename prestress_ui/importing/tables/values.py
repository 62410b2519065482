"""Step 5: from cells to values in the project's units."""

import contextlib
import re
from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Any

from prestress_core import InputError
from prestress_core.base.amounts import Wholes, has_unit, parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.fields import LARGEST
from prestress_core.base.numbers import decimal_mark_of, parse_number
from prestress_core.base.unit_names import GRAVITY, unit_size
from prestress_core.base.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, Dimension, tidy
from prestress_core.project.messages import suggestion
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.column_units import TON_SIZES, ton_in
from prestress_ui.importing.tables.grid import CONTROL, Cell, is_blank, text_of
from prestress_ui.importing.tables.job import FileColumn, Job, Record
from prestress_ui.importing.tables.meaning import Meaning

WholesOf = Callable[[Job, Record], Wholes]
_READ_LATER = ("date", "value", "strand", "size", "event")  # by the table's own step, from the cell
_DITTO = ('"', "''", "〃", "do.", "ditto")
_STATION = re.compile(r"(?i)(?:sta\.? ?)?(\d{1,4}) ?\+ ?(\d{2,3})([.,]\d+)?")
_MARKS = {"point": ".", "comma": ","}


@contextlib.contextmanager
def reading(record: Record, column: FileColumn | None) -> Iterator[None]:
    """Gives a fault its line and column."""
    try:
        yield
    except InputError:
        raise
    except ValueError as error:
        place = f"{record.piece}, column {column.label}" if column else "--fill"
        raise InputError(place, str(error)) from None


def _digits(job: Job, text: str, place: str) -> float:
    """Other cells may prove a comma to be the decimal mark. A thousands mark is never assumed."""
    marks = job.marks
    if "--decimal" not in job.answers and marks == {","} and re.fullmatch("[^.,]*,[^.,]*", text):
        return parse_number(text.replace(",", "."))
    doubtful = re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", text)
    point_is_decimal = "," not in marks and (bool(marks) or job.delimiter != ";")
    if not doubtful or (doubtful[1] == "." and point_is_decimal and "--decimal" not in job.answers):
        return parse_number(text)
    small, large = float(text.replace(",", ".")), float(re.sub("[.,]", "", text))
    why = f"On {place}: {quote(text)} could mean {small:g} or {large:g}. Which marks decimals?"
    answer = job.ask(Question("--decimal", why, {"point": "A point", "comma": "A comma"}))
    return small if _MARKS[answer] == doubtful[1] else large


def _factor(unit: str, dimension: Dimension, job: Job, wholes: Wholes) -> float:
    if (size := unit_size(unit, dimension)) is not None:
        return size / dimension.size(job.units)
    return parse_amount(f"1 {_spelled_out(unit, dimension)}", dimension, job.units, wholes)


def _spelled_out(text: str, dimension: Dimension) -> str:
    """A bare percentage is of the steel's strength, or of the span."""
    whole = {STRESS: " fpu", LENGTH: " L"}.get(dimension, "")
    return text + whole if text.endswith("%") else text


def _station(job: Job, text: str, unit: str) -> str:
    """1+40 is 140 ft, and 1+040 is 1040 m. Other lengths of station are not guessed."""
    if (found := _STATION.fullmatch(text)) is None:
        return text
    size = unit_size(unit, LENGTH) if unit else LENGTH.size(job.units)
    if int(found[1]) and size != LENGTH.size("us" if len(found[2]) == 2 else "si"):
        raise ValueError(f"{quote(text)} is neither a station of 100 ft nor one of 1000 m")
    job.assume("Station 0+00 is the start of the member.")
    return f"{int(found[1] + found[2])}{found[3] or ''}"


def _name_conventions(job: Job, written: str, dimension: Dimension) -> None:
    """Of a unit, or a cell that has one, whose size is a matter of custom."""
    if dimension in (FORCE, STRESS, LINE_LOAD, MOMENT):
        if ton_in(job, written):
            raise ValueError(f"{quote(written)} does not say which ton: {TON_SIZES}")
        if re.search(r"(?i)kg|tonne|(?<![a-z])tf?(?![a-z])", written):
            job.assume(f"A tonne is 1000 kg, and a kilogram weighs {GRAVITY} N.")
    if dimension is STRESS and written.endswith("%"):
        job.assume("A stress in percent is a share of the steel's strength.")
    if "month" in written.casefold():
        job.assume("A month is a twelfth of 365 days.")


def read_amount(
    job: Job, cell: Cell, dimension: Dimension, unit: str, wholes: Wholes, place: str
) -> float:
    """A cell's own unit comes before its column's."""
    if isinstance(cell, datetime):
        raise ValueError(f"{text_of(cell)} is a date; a spreadsheet may have made it of a fraction")
    if isinstance(cell, float):
        value = parse_number(repr(cell))
    else:
        text = (cell or "").rstrip("*†‡ ")
        if text != cell:
            job.account.doubts.append(f"The value on {place} has a footnote: {quote(cell)}.")
        if text.startswith("="):
            raise ValueError(f"{quote(text)} is not a number, but a formula with no saved value")
        text = _station(job, text, unit) if dimension is LENGTH else text
        _name_conventions(job, text, dimension)
        value = parse_amount(
            _spelled_out(text, dimension),
            dimension,
            job.units,
            wholes,
            lambda digits: _digits(job, digits, place),
        )
        if has_unit(text):
            return value
    _name_conventions(job, unit, dimension)
    return tidy(value * _factor(unit, dimension, job, wholes)) if unit else value


def _read_text(job: Job, cell: Cell, meaning: Meaning) -> str:
    text = CONTROL.sub("", text_of(cell)).strip()
    if text != text_of(cell):
        job.convert(f"Removed the control codes from {quote(cell)}.")
    if meaning.column is None or not meaning.column.choices:
        return text
    if choice := meaning.column.choice(text):
        return choice
    raise ValueError(f"{quote(text)} is not known; choose from {', '.join(meaning.column.choices)}")


def _read(job: Job, cell: Cell, meaning: Meaning, unit: str, wholes: Wholes, place: str) -> Any:
    if cell is None or (is_blank(cell) and meaning.key not in ("name", "item", "steel", "tendon")):
        return None
    if meaning.key in _READ_LATER:
        return cell
    if meaning.dimension is None:
        return _read_text(job, cell, meaning)
    if abs(value := read_amount(job, cell, meaning.dimension, unit, wholes, place)) > LARGEST:
        raise ValueError(f"{quote(text_of(cell))} is too large")
    return value


def _fills(job: Job) -> dict[str, str]:
    fills = job.answers_to("--fill")
    for key in fills:
        if key not in job.meanings or job.meanings[key].repeats:
            remedy = suggestion(key, [k for k, m in job.meanings.items() if not m.repeats])
            raise InputError("--fill", f"{quote(key)} cannot be filled in this table; {remedy}")
        job.questions[f"--fill {key}"] = job.fill_question(key)
    return fills


def _read_into(job: Job, record: Record, index: int, numbers: bool, wholes: Wholes) -> None:
    """Either the numbers of one line or its text."""
    for column in job.columns:
        if column.meaning and bool(column.meaning.dimension) == numbers:
            place = f"{record.piece}, column {column.label}"
            with reading(record, column):
                value = _read(job, column.cells[index], column.meaning, column.unit, wholes, place)
            record.values[column.key] = record.by_column[column] = value
    for key, text in _fills(job).items():
        meaning = job.meanings[key]
        same = (k for k, other in job.meanings.items() if other.gives == meaning.gives)
        if bool(meaning.dimension) == numbers and all(record.get(k) is None for k in same):
            with reading(record, None):
                record.values[key] = _read(job, text, meaning, "", wholes, "--fill")
            unit = "" if has_unit(text) else job.unit_of(key)
            said = f"day {text}" if unit and key == "day" else f"{text} {unit}".rstrip()
            job.assume(f"{meaning.title} is {said} where the file gives none, as asked.")


def note_unit(job: Job, name: str, unit: str, dimension: Dimension, cells: list[Cell]) -> None:
    own = dimension.label(job.units)
    bare = [c for c in cells if not (isinstance(c, str) and has_unit(c)) or _STATION.fullmatch(c)]
    if len(bare) < len(cells):
        job.convert(f"Read the units written in the cells of {name}.")
    says_days = own == "days" and re.search(r"(?i)(?<![a-z])days?(?![a-z])", name)
    if bare and not unit and own and not says_days:
        job.unitless[name] = own
    elif bare and unit and unit_size(unit, dimension) != dimension.size(job.units):
        job.convert(f"Converted {name} from {unit} to {own or 'plain numbers'}.")


def member_length(job: Job, _: Record | None = None) -> dict[str, float]:
    length = job.draft["member"].get("length")
    return {"L": length} if isinstance(length, (int, float)) else {}


def read_records(job: Job, wholes_of: WholesOf) -> list[Record]:
    for column in job.columns:
        for index, cell in enumerate(column.cells):
            if index and column.meaning and text_of(cell).casefold() in _DITTO:
                column.cells[index] = column.cells[index - 1]
                job.convert(f"Ditto marks in {column.piece} repeat the cell above.")
        if column.meaning and (column.meaning.dimension or column.key == "value"):
            starts = (re.match(r"[-+−]?[\d.,]*", c) for c in column.values if isinstance(c, str))
            job.marks |= {mark for start in starts if start and (mark := decimal_mark_of(start[0]))}
        if column.meaning and column.meaning.dimension:
            note_unit(job, column.piece, column.unit, column.meaning.dimension, column.values)
    records = [Record(line) for line in job.lines]
    for index, record in enumerate(records):
        # Text comes first: it names the steel that a share such as 0.75 fpu is of.
        _read_into(job, record, index, False, {})
        _read_into(job, record, index, True, wholes_of(job, record))
    return records
