"""From cells to values in the project's units."""

import re
from collections.abc import Callable
from datetime import datetime
from typing import Any

from prestress_core import InputError
from prestress_core.base.amounts import LONE_T, Wholes, has_unit, parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.fields import LARGEST
from prestress_core.base.numbers import decimal_mark_of, parse_number
from prestress_core.base.unit_names import GRAVITY, unit_size
from prestress_core.base.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, Dimension, tidy
from prestress_core.project.messages import suggestion
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import FileColumn, Job, Record, reading
from prestress_ui.importing.tables.meanings import PER_WEB, TON, Meaning
from prestress_ui.importing.tables.places import runs_of
from prestress_ui.importing.tables.sheets import CONTROL, Cell, is_blank, text_of

WholesOf = Callable[[Job, Record], Wholes]
TON_SIZES = "a short ton is 2000 lb, a long ton 2240 lb, and a tonne 1000 kg"
_READ_LATER = ("date", "value", "strand", "size")  # by the table's own step, from the cell
_NAMES = ("name", "item", "steel", "tendon", "support")  # A dash may be one.
_STATION = re.compile(r"(?i)(?:sta\.? ?)?(\d{1,4}) ?\+ ?(\d{2,3})([.,]\d+)?")
_MARKS = {"point": ".", "comma": ","}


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


def _station(job: Job, text: str, unit: str) -> str:
    """1+40 is 140 ft, and 1+040 is 1040 m. Other lengths of station are not guessed."""
    if (station := _STATION.fullmatch(text)) is None:
        return text
    size = unit_size(unit, LENGTH) if unit else LENGTH.size(job.units)
    if int(station[1]) and size != LENGTH.size("us" if len(station[2]) == 2 else "si"):
        raise ValueError(f"{quote(text)} is neither a station of 100 ft nor one of 1000 m")
    job.assume("Station 0+00 is the start of the member.")
    return f"{int(station[1] + station[2])}{station[3] or ''}"


def _with_conventions(job: Job, written: str, dimension: Dimension) -> str:
    """Names the custom by which a unit has its size, and spells out a bare percentage."""
    if dimension in (FORCE, STRESS, LINE_LOAD, MOMENT):
        if TON.search(written) or (job.units == "us" and LONE_T.search(written)):
            raise ValueError(f"{quote(written)} does not say which ton: {TON_SIZES}")
        if re.search(r"(?i)kg|tonne|(?<![a-z])tf?(?![a-z])", written):
            job.assume(f"A tonne is 1000 kg, and a kilogram weighs {GRAVITY} N.")
    if "month" in written.casefold():
        job.assume("A month is a twelfth of 365 days.")
    if dimension is STRESS and written.endswith("%"):
        job.assume("A stress in percent is a share of the steel's strength.")
        return f"{written} fpu"
    return written


def read_amount(
    job: Job, cell: Cell, dimension: Dimension, unit: str, wholes: Wholes, place: str
) -> float:
    """A cell's own unit comes before its column's."""
    if isinstance(cell, datetime):
        raise ValueError(f"{text_of(cell)} is a date; a spreadsheet may have made it of a fraction")
    if isinstance(cell, float):
        value = cell
    elif (text := cell or "").startswith("="):
        raise ValueError(f"{quote(text)} is not a number, but a formula with no saved value")
    else:
        text = text.rstrip("*†‡ ")  # The footnote is a line of its own, which is asked about.
        text = _station(job, text, unit) if dimension is LENGTH else text
        text = _with_conventions(job, text, dimension)
        value = parse_amount(text, dimension, job.units, wholes, lambda n: _digits(job, n, place))
        unit = "" if has_unit(text) else unit
    if unit := _with_conventions(job, unit, dimension):
        if (size := unit_size(unit, dimension)) is None:
            value *= parse_amount(f"1 {unit}", dimension, job.units, wholes)
        else:
            value *= size / dimension.size(job.units)
    if not abs(value) <= LARGEST:
        raise ValueError(f"{quote(text_of(cell))} is too large")
    return tidy(value)


def _read(job: Job, cell: Cell, meaning: Meaning, unit: str, wholes: Wholes, place: str) -> Any:
    if cell is None or (is_blank(cell) and meaning.key not in _NAMES):
        return 0.0 if meaning.is_count and cell in ("-", "–", "—") else None
    if meaning.key in _READ_LATER:
        return cell
    if meaning.dimension:
        value = read_amount(job, cell, meaning.dimension, unit, wholes, place)
        if meaning.is_count and (value < 0 or value % 1):
            raise ValueError(f"{value:g} is not a count; give a whole number")
        return value
    text = CONTROL.sub("", text_of(cell)).strip()
    if text != text_of(cell):
        job.convert(f"Removed the control codes from {quote(cell)}.")
    if meaning.choices and not meaning.choices.choice(text):
        known = ", ".join(meaning.choices.choices)
        raise ValueError(f"{quote(text)} is not known; choose from {known}")
    return meaning.choices.choice(text) if meaning.choices else text


def _fills(job: Job) -> dict[str, str]:
    fills = job.answers_to("--fill")
    for key in fills:
        if key not in job.meanings or job.meanings[key].repeats:
            remedy = suggestion(key, [k for k, m in job.meanings.items() if not m.repeats])
            raise InputError("--fill", f"{quote(key)} cannot be filled in this table; {remedy}")
        job.pose(job.fill_question(key))
    return fills


def _read_into(job: Job, record: Record, index: int, amounts: bool, wholes: Wholes) -> None:
    """Reads either the amounts of one line or its text."""
    for column in job.columns:
        if column.meaning and bool(column.meaning.dimension) == amounts:
            place = f"{record.line.piece}, column {column.label}"
            with reading(record.line, column):
                value = _read(job, column.cells[index], column.meaning, column.unit, wholes, place)
            record.values[column.slot] = value
    for key, text in _fills(job).items():
        meaning = job.meanings[key]
        alike = (k for k, other in job.meanings.items() if other.gives == meaning.gives)
        if bool(meaning.dimension) == amounts and all(record.values.get(k) is None for k in alike):
            with reading(record.line, None):
                record.values[key] = value = _read(job, text, meaning, "", wholes, "--fill")
            is_bare = meaning.dimension and value is not None and not has_unit(text)
            said = job.show(value, meaning.dimension) if meaning.dimension and is_bare else text
            job.assume(f"{meaning.title} is {said} where the file gives none, as asked.")


def _multipliers(job: Job) -> dict[FileColumn, float]:
    """A count for one web or side needs their number, and so may the totals beside it."""
    given = {job.column_called(name, "--times"): name for name in job.answers_to("--times")}
    shares = {
        c: share[0] for c in job.columns if c.meaning and (share := PER_WEB.search(c.heading.text))
    }
    counted = next((share for c, share in shares.items() if c.key.endswith("count")), "")
    multipliers = {}
    for column in (c for c in job.columns if c.meaning and c.meaning.dimension):
        if column in shares:
            text = f"{column.title} says {quote(shares[column])}. How many of those are there?"
        elif counted and column.key.endswith(("count", "_total")):
            text = (
                f"{column.title} may be {quote(counted)}. Times how many? Give 1 if it is for all."
            )
        elif column in given:
            text = f"{column.title} is multiplied by"
        else:
            continue
        if answer := job.pose(Question("--times", text, subject=given.get(column, column.label))):
            if not re.fullmatch(r"\d{1,7}(\.\d{1,6})?", answer) or not float(answer):
                raise InputError("--times", f"{quote(answer)} is not a number such as 2")
            multipliers[column] = float(answer)
            job.assume(f"{column.title} is multiplied by {answer}, as given.")
    job.stop()
    return multipliers


def read_records(job: Job, wholes_of: WholesOf) -> list[Record]:
    for column in job.columns:
        if column.meaning and (column.meaning.dimension or column.key == "value"):
            starts = (re.match(r"[-+−]?[\d.,]*", c) for c in column.cells if isinstance(c, str))
            job.marks |= {mark for start in starts if start and (mark := decimal_mark_of(start[0]))}
    multipliers, records = _multipliers(job), []
    for index, line in enumerate(job.lines):
        # Text comes first: it names the steel and the span that a share is of.
        _read_into(job, texts := Record(line), index, False, {})
        spans = texts.values.get("span")
        for record in [texts.having(span=run) for run in runs_of(spans)] if spans else [texts]:
            _read_into(job, record, index, True, wholes_of(job, record))
            for column, times in multipliers.items():
                if record.values[column.slot] is not None:
                    record.values[column.slot] = tidy(record.values[column.slot] * times)
            records.append(record)
    return records


def take_value(job: Job, record: Record, kinds: tuple[str, ...]) -> str | None:
    """In a table of kinds and values, moves the value to its kind, and gives that kind's key."""
    if (cell := record.get("value")) is None or (column := job.column("value")) is None:
        return None
    named = job.vocabulary.read(record.get("kind") or "")
    meanings = [
        m for m in (named.meanings if named.text else job.meanings.values()) if m.key in kinds
    ]
    unit, values = named.unit or column.unit, {}
    place = f"{record.line.piece}, column {column.label}"
    for meaning in (m for m in meanings if m.dimension and m.suits(unit)):
        try:
            with reading(record.line, column):
                values[meaning.key] = _read(job, cell, meaning, unit, {}, place)
        except InputError as error:
            if len(meanings) == 1 or "which ton" in str(error):
                raise
    if len(values) != 1:
        raise record.fault(
            f"its kind, {quote(named.text)}, is not one of {', '.join(kinds)}; change it, or leave "
            f"the line out (--line {record.line.number}=ignore)"
        )
    record.values |= values
    return next(iter(values))
