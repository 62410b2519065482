"""The unit of each column. One that is written, but not understood, always stops the import."""

import re

from prestress_core import InputError
from prestress_core.base import units as u
from prestress_core.base.amounts import LONE_T, has_unit
from prestress_core.base.errors import quote
from prestress_core.base.unit_names import plain_signs, unit_size
from prestress_core.base.units import LENGTH
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.tables.grid import is_blank, text_of
from prestress_ui.importing.tables.headings import BRACKETS, TON, Heading, as_unit, suits, words
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job
from prestress_ui.importing.tables.layout import Layout, units_in
from prestress_ui.importing.tables.unit_words import unit_words

OFFERED = {
    u.SIZE: ("in", "ft", "mm", "cm", "m"),
    u.LENGTH: ("ft", "in", "m", "cm", "mm"),
    u.AREA: ("in²", "mm²", "cm²"),
    u.FORCE: ("kip", "lb", "kN", "N", "MN", "kgf", "tonne", "short ton", "long ton"),
    u.STRESS: ("ksi", "psi", "psf", "MPa", "kPa", "kgf/cm²", "kgf/m²", "tonne/m²"),
    u.MOMENT: ("kip-ft", "kip-in", "lb-ft", "kN·m", "N·mm", "kgf·m", "tonne·m"),
    u.LINE_LOAD: ("kip/ft", "lb/ft", "kip/in", "kN/m", "N/m", "kgf/m", "tonne/m"),
    u.PER_LENGTH: ("1/ft", "1/m"),
    u.DAYS: ("days", "hours", "weeks", "months", "years"),
    u.PERCENT: ("%",),
    u.MICROSTRAIN: ("µε", "mm/mm", "mm/m", "%"),
    u.COMPLIANCE: ("µε/psi", "µε/ksi", "µε/MPa", "1/psi", "1/ksi", "1/MPa"),
    u.NUMBER: ("microstrain", "‰", "%"),
}
TONS = ("short ton", "long ton", "tonne")
TON_SIZES = "a short ton is 2000 lb, a long ton 2240 lb, and a tonne 1000 kg"
_MULTIPLIER = re.compile(
    r"(?i)(?:(?<![a-z])x|[*/]) ?10+\b|(?<![\d.])10(?:\^|⁻|[²³⁴-⁹])|thousand|million|'000"
    r"|[(\[,] ?(?:in )?(?:10+(?:-\d|'?s)?|1e[-+]?\d|0[.,]0*1)\b"
)
_A_PLACE = re.compile(r"(?i)\bL ?/ ?\d+")
_STATED_UNIT = re.compile(r"(?i)(?:\bin |\bunits? ?[:=,]? ?|[(\[]|\band )(?=([^\s,;()\[\]]+))")
_UNIT_NOTE = re.compile(
    r"(?i)\b(?:units ?[:=] ?|(?:units|loads|forces|dimensions|values|readings) (?:are )?in )"
    r"([^\s,;.()]+)(?=$|[,;.)])"
)
_SYSTEMS = {"us": ("us", "imperial", "english", "customary"), "si": ("si", "metric")}
_TRAILING = re.compile(r"(?i)(?:\bin |, ?)(\S+)$|(\S*[a-z]/[a-z]\S*)$|(%|\bper \S+$)")
# Words that tell where, when or which way, and labels: no unit is spelled so
_NO_UNIT = re.compile(
    r"\b(from|to|at|of|the|is|above|below|each|total|all|row|top|bot(tom)?|soffit|ends?|left|right"
    r"|north|south|east|west|mid\w*|cent(er|re)( ?line)?|cl|span|quarter|point|up\w*|down\w*|ve"
    r"|pos\w*|neg\w*|compress\w*|shortening|initial|jack\w*|measured|actual|average|avg|mean|net"
    r"|per bar|(per )?(strand|tendon|cable|stem|web|side|girder|beam|row)s?|[a-z]?\d+|\d?[a-el])\b"
)


def ton_in(job: Job, unit: str) -> re.Match[str] | None:
    """A ton of no certain size. Where US units are used, 't' may be one too."""
    return TON.search(unit) or (LONE_T.search(unit) if job.units == "us" else None)


def _may_be_unit(text: str) -> bool:
    plain = not _NO_UNIT.sub("", words(text)).strip() and not re.search(r"%|\d ?/ ?\d|\^", text)
    return not plain and not is_blank(text) and as_unit(text) != "" and "=" not in text


def unread_unit(heading: Heading) -> str:
    """What stands in a heading where a unit would, and is not explained by its meaning."""
    if heading.unit or (heading.known and not any(m.repeats for m in heading.meanings)):
        return ""
    places = [found[1] for found in BRACKETS.finditer(heading.text)]
    places += [found[found.lastindex or 0] for found in _TRAILING.finditer(heading.text)]
    places += TON.findall(heading.text)
    unplaced = (text for text in places if not re.match(r"(?i)at |@", text))
    return next(filter(_may_be_unit, unplaced), "")


def _unread_below(job: Job, layout: Layout, column: FileColumn) -> str:
    """What stands between a heading and its first value, in a row of units or as a note."""
    lower = [
        line
        for line in layout.header[1:]
        if units_in(line) or not (column.heading.known or " " in text_of(line[column.position]))
    ]
    first = job.lines[0].number
    notes = [
        n for n in job.remarks if layout.header and layout.header[-1].number < n.number < first
    ]
    # A lone text at the start of its line is a band.
    lower += [n for n in notes if len(n.filled) > 1 or n[0] is None or " " not in n.text]
    texts = (text_of(line[column.position]) for line in lower)
    return next((text for text in texts if text and _may_be_unit(text)), "")


def _unread_note(job: Job, dimension: u.Dimension | None) -> str:
    """As in 'Units: klm' or 'All loads in stone'."""
    if dimension in (None, u.DAYS, u.NUMBER):
        return ""
    stated = (found[1] for n in job.remarks[:50] for found in _UNIT_NOTE.finditer(n.text[:200]))
    unknown = (text for text in stated if as_unit(text) is None)
    return next((text for text in unknown if text.casefold() not in _SYSTEMS[job.units]), "")


def _refuse_unknown(job: Job, units: FileColumn) -> None:
    valued = [c for c in job.columns if c.meaning and c.meaning.dimension not in (None, u.DAYS)]
    valued += [c for c in job.columns if c.key == "value"]
    for line, cell in zip(job.lines, units.cells, strict=True):
        if is_blank(cell) or not any(line[c.position] is not None for c in valued):
            continue
        unit = as_unit(text_of(cell))
        amounts = [c.meaning for c in job.columns if c.meaning and line[c.position] is not None]
        takers = [m for m in amounts if m.dimension or m.key in ("value", "size", "strand")]
        if unit is None or not any(suits(unit, meaning) for meaning in takers):
            fault = "is not a known unit" if unit is None else "suits no value on its line"
            remedy = f"change it, or leave the column out (--column {units.position + 1}={IGNORE})"
            place = f"line {line.number}, column {units.label}"
            raise InputError(place, f"{quote(text_of(cell))} {fault}; {remedy}")


def _spread_units(job: Job) -> None:
    """A column of units speaks for the values beside it."""
    if (units := job.column("unit")) is None:
        return
    written = [as_unit(text_of(cell)) or text_of(cell) for cell in units.cells]
    _refuse_unknown(job, units)
    suited = [
        column
        for column in job.columns
        if column.meaning and column.meaning.dimension and not column.unit
        if any(unit and suits(unit, column.meaning) for unit in written)
    ]
    targets = [column for column in job.columns if column.key == "value"] or suited
    if not targets:
        job.drop(units, "no column lacks such a unit")
    if len({column.meaning.dimension for column in targets if column.meaning}) > 1:
        unclear = next((c for c in targets if c.meaning and c.meaning.dimension is LENGTH), None)
        if unclear:
            options = [f"{unclear.key}:{unit}" for unit in (LENGTH.label(job.units), written[0])]
            raise job.ask_meaning(
                unclear, f"may or may not be in the unit of {units.piece}.", options
            )
    for column in targets:
        for index, (cell, unit) in enumerate(zip(column.cells, written, strict=True)):
            fits = column.meaning and suits(unit, column.meaning) and not is_blank(unit)
            if fits and not is_blank(cell) and not has_unit(text_of(cell)):
                column.cells[index] = f"{text_of(cell)} {unit}".strip()


def _ask_unit(job: Job, column: FileColumn, why: str, units: list[str]) -> UnsettledError:
    return job.ask_meaning(column, why, [f"{column.key}:{unit}" for unit in units])


def _refuse_multiplier(job: Job, column: FileColumn, text: str) -> None:
    """Whether '×10³' says what was done to the numbers, or what is yet to be, is not known."""
    if _MULTIPLIER.search(_A_PLACE.sub("", plain_signs(text))):
        why = "has a multiplier. Multiply the column out in the file, or leave it out."
        raise job.ask_meaning(column, why, [IGNORE])


def _check_written(job: Job, layout: Layout, column: FileColumn) -> None:
    if not column.unit_chosen:
        _refuse_multiplier(job, column, column.heading.text.replace(column.unit or "\0", ""))
    if ton := ton_in(job, column.unit):
        units = [column.unit[: ton.start()] + size + column.unit[ton.end() :] for size in TONS]
        raise _ask_unit(job, column, f"is in {quote(column.unit)}: {TON_SIZES}.", units)
    if column.unit == "%" and column.key == "debond":
        why = "may be a share of the span, or of the strands."
        raise job.ask_meaning(column, why, ["debond:% L", IGNORE])
    bare = any(not has_unit(text_of(cell)) for cell in column.values)
    if column.unit or column.unit_chosen or not bare or column.meaning is None:
        return
    dimension = column.meaning.dimension
    if dimension is u.NUMBER and not column.meaning.repeats:
        return
    below = _unread_below(job, layout, column)
    if dimension and (unit := as_unit(below)) and suits(unit, column.meaning):
        column.unit = unit
        job.assume(f"{column.title} is in {unit}, as a line under its heading says.")
        _check_written(job, layout, column)
    elif written := unread_unit(column.heading) or below or _unread_note(job, dimension):
        why = f"has {quote(written)} where a unit would be, which is not understood. Its unit?"
        if dimension is None:
            raise InputError(column.piece, f"{quote(written)} is not a known unit")
        _refuse_multiplier(job, column, f"({written})")
        shares = ["% fpu"] * (column.key == "stress") + ["-"] * (dimension is u.NUMBER)
        raise _ask_unit(job, column, why, [*OFFERED[dimension], *shares])
    else:
        _use_unit_word(job, layout, column, dimension)


def _use_unit_word(
    job: Job, layout: Layout, column: FileColumn, dimension: u.Dimension | None
) -> None:
    """One that is plain is used, wherever it stands in the heading. Any other is a question."""
    found = unit_words(column.heading, dimension)
    sizes = {unit_size(word, dimension) for word in found} if dimension else set()
    if not found or (sizes == {1.0} and dimension is u.DAYS):
        return
    if len(found) == 1 and len(found[0]) > 1 and None not in sizes:
        column.unit = found[0]
        job.assume(f"{column.title} is in {column.unit}, as its heading says.")
        _check_written(job, layout, column)
        return
    why = f"has {' and '.join(map(quote, found))} in its heading."
    if dimension is None:
        raise InputError(column.piece, f"it {why} Put its unit in brackets")
    raise _ask_unit(job, column, f"{why} Its unit?", [*OFFERED[dimension]])


def _check_stated(job: Job, column: FileColumn, dimension: u.Dimension) -> None:
    """A unit that a title or a note states is not passed over."""
    remarks = " ".join(line.text[:200] for line in job.remarks[:50])
    stated = [unit.rstrip(".") for unit in _STATED_UNIT.findall(remarks)]
    sizes = {n: size for n in stated if n and (size := unit_size(TON.sub("tonne", n), dimension))}
    own = dimension.label(job.units)
    if sizes and own and dimension.size(job.units) not in sizes.values():
        unit = next(iter(sizes))
        why = f"has no unit, and a note in the file speaks of {unit}."
        raise _ask_unit(job, column, why, [unit, own])


def settle_units(job: Job, layout: Layout) -> None:
    _spread_units(job)
    for column in job.columns:
        if column.meaning is None:
            continue
        if (dimension := column.meaning.dimension) and not suits(column.unit, column.meaning):
            own = dimension.label(job.units) or "none"
            remedy = f"{quote(column.unit)} is not a unit that it can have; use {own}"
            raise InputError(column.piece, remedy)
        if dimension and not column.unit and not column.unit_chosen:
            _check_stated(job, column, dimension)
        if dimension or column.key == "value":
            _check_written(job, layout, column)
