"""What each column means and what unit it is in: by the user's word, or by its whole heading."""

import re
from itertools import pairwise

from prestress_core import InputError
from prestress_core.base import units as u
from prestress_core.base.amounts import LONE_T, has_unit, parse_amount
from prestress_core.base.errors import quote, some_quoted
from prestress_core.base.unit_names import unit_size
from prestress_core.project.messages import suggestion
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables import days, sizes
from prestress_ui.importing.tables.job import ALL, IGNORE, FileColumn, Job
from prestress_ui.importing.tables.meanings import TON, Meaning, as_unit, words
from prestress_ui.importing.tables.places import runs_of, span_numbers
from prestress_ui.importing.tables.sheets import Sheet, is_blank, looks_numeric, text_of
from prestress_ui.importing.tables.tendons import bond_and_kind
from prestress_ui.importing.tables.values import TON_SIZES

OFFERED = {
    u.SIZE: ("in", "ft", "mm", "cm", "m"),
    u.LENGTH: ("ft", "in", "m", "cm", "mm"),
    u.AREA: ("in²", "mm²", "cm²"),
    u.FORCE: ("kip", "lb", "kN", "N", "MN", "kgf", "tonne", "short ton", "long ton"),
    u.STRESS: ("ksi", "psi", "psf", "MPa", "kPa", "kgf/cm²", "kgf/m²", "tonne/m²", "% fpu"),
    u.MOMENT: ("kip-ft", "kip-in", "lb-ft", "kN·m", "N·mm", "kgf·m", "tonne·m"),
    u.LINE_LOAD: ("kip/ft", "lb/ft", "kip/in", "kN/m", "N/m", "kgf/m", "tonne/m"),
    u.PER_LENGTH: ("1/ft", "1/m"),
    u.DAYS: ("days", "hours", "weeks", "months", "years"),
    u.PERCENT: ("%",),
    u.MICROSTRAIN: ("µε", "mm/mm", "mm/m", "%"),
    u.COMPLIANCE: ("µε/psi", "µε/ksi", "µε/MPa", "1/psi", "1/ksi", "1/MPa"),
    u.NUMBER: ("microstrain", "mm/mm", "‰", "%"),
}
_DITTO = ('"', "''", "〃", "do.", "ditto")


def takes_unit(meaning: Meaning) -> bool:
    """Of plain numbers, only strains have one."""
    return meaning.dimension is not None and (meaning.dimension is not u.NUMBER or meaning.repeats)


def _apply_answer(job: Job, column: FileColumn, answer: str) -> None:
    key, _, unit = (part.strip() for part in answer.partition(":"))
    column.chosen = True
    if key == IGNORE:
        job.leave_out(column, "ignored, as asked")
    elif key not in job.meanings:
        remedy = suggestion(key, [*job.meanings, IGNORE])
        raise InputError("--column", f"{quote(key)} is not a meaning in this table; {remedy}")
    else:
        column.meaning, column.unit_chosen = job.meanings[key], bool(unit)
        if unit:
            column.unit = unit if (known := as_unit(unit)) is None else known
        if unit and not column.meaning.suits(column.unit):
            raise InputError("--column", f"{quote(unit)} is not a unit that {key} can have")


def _is_amount(text: str, dimension: u.Dimension) -> bool:
    try:
        parse_amount(TON.sub("tonne", text), dimension, "si", {"L": 1, "fpu": 1}, lambda _: 1.0)
    except ValueError:
        return False
    return True


def _may_hold(job: Job, meaning: Meaning, text: str) -> bool:
    """Whether a cell has the form of this meaning."""
    if meaning.choices:
        return meaning.choices.choice(text) is not None
    if meaning.is_count or meaning.key == "index":
        return text.removesuffix(".0").isdecimal()
    match meaning.key:
        case "strand" | "size":
            return sizes.is_size(meaning.key, text)
        case "date":
            return bool(days.dates(text))
        case "clock":
            return bool(days.CLOCK.fullmatch(text))
        case "bond_and_kind":
            return bond_and_kind(job, text) is not None
        case "value":
            return looks_numeric(text)
    if meaning.dimension is u.DAYS and days.dates(text):
        return False
    return _is_amount(text, meaning.dimension) if meaning.dimension else not looks_numeric(text)


def _borne_out(job: Job, column: FileColumn) -> list[Meaning]:
    texts = set(column.texts)
    return [
        m for m in column.heading.meanings if texts and all(_may_hold(job, m, t) for t in texts)
    ]


def _candidates(job: Job, column: FileColumn) -> list[Meaning]:
    """The meanings of its heading that its cells and the other columns allow."""
    meanings, texts = list(column.heading.meanings), set(column.texts)
    numbers = [int(text) for text in column.texts if text.isdecimal() and len(text) < 9]
    runs = len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers))
    if [m.key for m in meanings] == ["index"] and "count" in job.meanings and not runs:
        return []  # 'Bar no.' may stand over counts or sizes.
    if len(meanings) == 1:
        # Numbers under a heading such as 'Bonded' are not the words that it takes.
        needs_words = meanings[0].choices or meanings[0].key == "index"
        fits = not needs_words or any(_may_hold(job, meanings[0], text) for text in texts)
        return meanings if fits else []
    meanings = _borne_out(job, column)
    keys = {m.key for m in meanings}
    rest = [other for other in job.columns if other is not column]
    others = {m.key for other in rest for m in other.heading.meanings}
    has_count = any([m.key for m in _borne_out(job, other)] == ["count"] for other in rest)
    is_counted = not runs and ("name" in others or len(set(numbers)) < len(numbers))
    by_line = not others.isdisjoint(("kind", "unit"))
    for wanted, holds in (
        ("value", by_line or len(keys) == 1),
        ("is_surfacing", True),
        ("kind", True),
        ("debonded_count", "debond" in others and "debond" in keys),
        ("index", (has_count and runs) or (runs and numbers[0] == 1 and len(numbers) > 4)),
        (
            "count",
            "index" in keys and is_counted and not has_count and words(column.heading.text) == "no",
        ),
    ):
        if holds and wanted in keys:
            return [job.meanings[wanted]]
    meanings = [m for m in meanings if m.key != "value"]
    text = column.heading.text
    own = [m for m in meanings if m.own and text in (m.key, m.own.heading(job.units))]
    return own or meanings


def _name(job: Job, column: FileColumn, sheet: Sheet) -> None:
    if not column.texts:
        # Under one of the table's own names, an empty column clears that value.
        text = column.heading.text.casefold()
        names = ((m, m.own) for m in column.heading.meanings if m.own)
        own = (m for m, c in names if text in (c.key, c.heading(job.units).casefold()))
        if (meaning := next(own, None)) and job.table.name in ("tendons", "bars", "loads"):
            column.meaning = meaning
        else:
            job.leave_out(column, "it is empty")
    elif not column.heading.meanings:
        doubt = "is not understood" if column.heading.text else "has no heading"
        cells = some_quoted(dict.fromkeys(column.texts))
        job.pose_column(column, f"{doubt}. It holds {cells}. What is it?", job.meanings)
    elif column.position in sheet.hidden_columns:
        job.pose_column(column, "is hidden. Use it?", [m.key for m in column.heading.meanings])
    elif len(candidates := _candidates(job, column)) == 1:
        column.meaning = candidates[0]
    else:
        options = [m.key for m in candidates] or list(job.meanings)
        job.pose_column(column, "can be read in more than one way. What does it hold?", options)


def _rivals(job: Job) -> None:
    """Two columns cannot give one thing. The user's choice stands, or else the first."""
    given: dict[str, FileColumn] = {}
    for column in sorted(job.columns, key=lambda c: (not c.chosen, not c.texts)):
        if column.meaning is None or column.meaning.repeats:
            continue
        if (first := given.setdefault(column.meaning.gives, column)) is column:
            continue
        doubt = f"gives what {first.piece} does, and two columns cannot"
        if not column.texts:
            job.leave_out(column, "it is empty")
        elif column.chosen:
            raise InputError(column.piece, f"it {doubt}; leave one out, or use the template")
        else:
            job.pose_column(column, f"{doubt}. What does it hold?", job.meanings)
            column.meaning = None


def _choose_member(job: Job, column: FileColumn) -> None:
    """A project is one member. An empty cell continues the member above it."""
    labels = [""]
    for cell in column.cells:
        labels.append(labels[-1] if is_blank(cell) else text_of(cell))
    members = [[] if n.casefold() in ("", ALL) else re.split(r" ?[,&] ?", n) for n in labels[1:]]
    names = {name: name for each in members for name in each}
    given = (n for n in job.answers_to("--member") if n != "band")
    subject = next((n for n in given if job.column_called(n, "--member") is column), None)
    if len(names) < 2 and subject is None:
        return
    text = f"{column.title} names several members, and a project is one. Which is it?"
    choices = names | {ALL: "All, as one member"}
    if (name := job.pose(Question("--member", text, choices, subject or column.label))) in names:
        for line, owners in zip(job.lines, members, strict=True):
            if owners and name not in owners:
                job.leave_out(line, f"of another member, {quote(owners[0])}")
        job.keep([line for line in job.lines if line.piece not in job.account.left_out])


def _members(job: Job) -> None:
    for name, answer in job.answers_to("--member").items():
        column = job.column_called(name, "--member") if name != "band" else None
        if column and (answer != ALL or not column.meaning):
            column.meaning = job.meanings["member"]
            job.open.pop(f"--column {column.label}", None)
        elif column:
            job.pose(Question("--member", f"The members of {column.piece}", {ALL: "All"}, name))
    span = job.column("span")
    if (
        span
        and not span.chosen
        and not all(span_numbers(job, run) for t in span.texts for run in runs_of(t))
    ):
        job.pose_column(
            span, "does not number this member's spans. What does it hold?", job.meanings
        )
    for column in job.columns:
        if column.key == "member":
            _choose_member(job, column)


def _join_inches(job: Job) -> None:
    for feet, inches in pairwise(job.columns):
        if inches.key != "inches":
            continue
        if unit_size(feet.unit, u.SIZE) != 12:
            raise InputError(inches.piece, "it needs a column in feet before it")
        for index, pair in enumerate(zip(feet.cells, inches.cells, strict=True)):
            if not is_blank(pair[1]):
                whole, rest = (text_of(cell).rstrip("'\"") or "0" for cell in pair)
                feet.cells[index] = f"{whole}'-{rest}\""


def _spread_units(job: Job, units: FileColumn) -> None:
    """A column of units speaks for the one bare amount on each line that its unit suits."""
    for index, (line, cell) in enumerate(zip(job.lines, units.cells, strict=True)):
        if is_blank(cell) or (unit := as_unit(text_of(cell))) == "":
            continue
        amounts = [c for c in job.columns if c.meaning and not is_blank(c.cells[index])]
        suited = [c for c in amounts if unit and c.meaning and c.meaning.suits(unit)]
        bare = [c for c in suited if not c.unit and not has_unit(text_of(c.cells[index]))]
        takers = [c for c in bare if c.key == "value"] or bare
        if len(takers) == 1:
            takers[0].cells[index] = f"{text_of(takers[0].cells[index])} {unit}"
        elif takers or not any(c.unit == unit for c in suited):
            fault = "does not suit just one value" if unit else "is not a known unit"
            remedy = "put units in the headings, and leave this column out (--column)"
            place = f"{line.piece}, column {units.label}"
            raise InputError(place, f"{quote(text_of(cell))} {fault}; {remedy}")


def _unit_doubt(job: Job, column: FileColumn, meaning: Meaning) -> str:
    """Why the bare numbers of a column cannot be taken in its unit, or in the project's."""
    if not meaning.suits(column.unit):
        return f"cannot be in {quote(column.unit)}."
    if TON.search(column.unit) or (job.units == "us" and LONE_T.search(column.unit)):
        return f"is in {quote(column.unit)}: {TON_SIZES}."
    if column.unit or column.unit_chosen or meaning.dimension is None:
        return ""
    if column.heading.text and not column.heading.meanings:
        return "has no unit that is understood."
    if meaning.dimension in (u.MICROSTRAIN, u.COMPLIANCE):
        return "has no unit."
    noted = re.findall(r"[^\s,;:()\[\]]+", " ".join(note.text[:200] for note in job.notes[:50]))
    for word in (word.rstrip(".") for word in noted if len(word) > 1 or word == "m"):
        size = unit_size(TON.sub("tonne", word), meaning.dimension)
        if word != "in" and size and size != meaning.dimension.size(job.units):
            return f"has no unit, and a note in the file speaks of {word}."
    return ""


def _settle_unit(job: Job, column: FileColumn, meaning: Meaning) -> None:
    bare = [text for text in column.texts if not has_unit(text)]
    if not bare or meaning.dimension is None or not takes_unit(meaning):
        return
    own = meaning.dimension.label(job.units)
    if doubt := _unit_doubt(job, column, meaning):
        options = (f"{meaning.key}:{unit}" for unit in OFFERED[meaning.dimension])
        job.pose_column(column, f"{doubt} Its unit?", options)
    elif column.unit and unit_size(column.unit, meaning.dimension) != meaning.dimension.size(
        job.units
    ):
        job.convert(f"Converted {column.piece} from {column.unit} to {own or 'plain numbers'}.")
    elif own and not column.unit and not (own == "days" and "day" in column.label.casefold()):
        job.assume(f"{column.title} has no unit, so it is in the project's: {own}.")


def settle_columns(job: Job, sheet: Sheet) -> None:
    """After this, each column has a meaning and a unit, or is left out for a reason."""
    for column in job.columns:
        column.unit = column.heading.unit
        for index, cell in enumerate(column.cells):
            if index and text_of(cell).casefold() in _DITTO:
                column.cells[index] = column.cells[index - 1]
                job.convert(f"Ditto marks in {column.piece} repeat the cell above.")
    for name, answer in job.answers_to("--column").items():
        _apply_answer(job, job.column_called(name, "--column"), answer)
    for column in job.columns:
        if not column.chosen:
            _name(job, column, sheet)
    _members(job)
    _rivals(job)
    if not job.open:
        _join_inches(job)
        if units := job.column("unit"):
            _spread_units(job, units)
    for column in job.columns:
        if column.meaning:
            _settle_unit(job, column, column.meaning)
            job.account.used.add(column.piece)
    job.stop()
