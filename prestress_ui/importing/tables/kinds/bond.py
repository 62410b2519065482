"""Whether each tendon is grouted, and when; and which are cut."""

import re

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_ui.grids.items import BONDED
from prestress_ui.grids.table import Row
from prestress_ui.importing.tables.bands import asides
from prestress_ui.importing.tables.grid import Line, looks_numeric, text_of
from prestress_ui.importing.tables.headings import Fit, words
from prestress_ui.importing.tables.job import IGNORE, FileColumn, Job, Record
from prestress_ui.importing.tables.lines import is_asked_for
from prestress_ui.importing.tables.values import reading

POST_TENSIONED = "post-tensioned"
_BOND = re.compile(r"\b(un ?|non ?|not )?(bonded|grouted)\b")
_FILLER = re.compile(r"\b(tendons?|cables?|(mono ?)?strands?|system)\b")
_TEMPORARY = re.compile(r"(?i)\btemp(orary)?\b")


def _is_flags(column: FileColumn) -> bool:
    return all(BONDED.choice(text_of(cell)) for cell in column.values)


def _recognise_numbers(job: Job, column: FileColumn) -> None:
    """Under 'Bonded' they count strands. Under 'Grouted' they may be days."""
    if column.heading.name == "grouted":
        options = ["grouted_day", *["bonded"] * _is_flags(column), IGNORE]
        raise job.ask_meaning(column, "may be the day of grouting.", options)
    if not _is_flags(column):
        job.drop(column, "it holds numbers, not yes or no")


def _may_be_release(job: Job, column: FileColumn) -> bool:
    """In a plant, to cut the strands is to release them; and that is done to all."""
    on_every_line = len(column.values) == len(column.cells)
    return on_every_line and "cut_day" not in column.heading.text and not job.column("transfer_day")


def recognise(job: Job) -> None:
    for column in job.columns:
        if column.heading.name == "grouted" and column.unit and column.fit != Fit.CHOSEN:
            job.reread(column, "grouted_day")  # 'grouted_day' reads as a word and its unit
        if column.fit == Fit.CHOSEN or not column.values:
            continue
        texts = [words(text_of(cell)) for cell in column.values]
        if column.key == "bonded" and all(map(looks_numeric, column.values)):
            _recognise_numbers(job, column)
        elif column.key == "bonded" and any("debond" in text for text in texts):
            job.drop(column, "it tells of debonding, which needs a length")
        elif column.key == "kind" and any(map(_BOND.search, texts)):
            job.reread(column, "bond_and_kind")
        elif re.fullmatch("un ?(bonded|grouted)", column.heading.name) and _is_flags(column):
            if not column.holds_numbers:  # those may count debonded strands
                job.reread(column, "is_unbonded")
        elif column.key == "cut_day" and _may_be_release(job, column):
            why = "may be the release of the strands, or the end of temporary ones."
            raise job.ask_meaning(column, why, ["transfer_day", "cut_day"])


def _bond_and_kind(job: Job, text: str) -> Row | None:
    """Of words such as 'unbonded PT'. None if they say anything else."""
    found = _BOND.search(plain := words(text))
    rest = _FILLER.sub("", _BOND.sub("", plain, 1)).strip()
    kinds = job.meanings["kind"].column
    kind = kinds.choice(rest) if kinds else None
    if rest and not kind:
        return None
    said = {"bonded": "no" if found[1] else "yes"} if found else {}
    return said | ({"kind": kind} if kind else {})


def _take(record: Record, values: Row) -> None:
    for key, value in values.items():
        if record.get(key) not in (None, value):
            raise ValueError(f"another column of the line says {quote(record.get(key))}")
        record.values[key] = value


def read_words(job: Job, record: Record) -> None:
    """From the columns that give the bond in another way than yes or no."""
    if text := record.get("bond_and_kind"):
        with reading(record, job.column("bond_and_kind")):
            if (said := _bond_and_kind(job, text)) is None:
                known = f"pretensioned, {POST_TENSIONED}, bonded, unbonded"
                raise ValueError(f"{quote(text)} is not known; choose from {known}")
            _take(record, said)
    if "is_unbonded" in record.values:
        text = record.get("is_unbonded") or "no"
        with reading(record, job.column("is_unbonded")):
            if (flag := BONDED.choice(text)) is None:
                raise ValueError(f"{quote(text)} is not known; choose from yes, no")
            is_plain = _BOND.search(words(text))  # 'unbonded' means the same under any heading
            _take(record, {"bonded": flag if is_plain else {"yes": "no", "no": "yes"}[flag]})


def _from_remarks(job: Job, record: Record, texts: list[str]) -> None:
    """Only a remark that says 'unbonded' and no more. Any other is asked about."""
    for text in texts:
        if (_bond_and_kind(job, text) or {}).get("bonded") == "no":
            record.values["bonded"] = "no"
            job.assume(f"Line {record.line.number} is unbonded, as it goes with {quote(text)}.")


def _refuse_for_strands(job: Job, record: Record) -> None:
    if record.get("bonded") != "no" and record.get("grouted_day") is None:
        return
    what = "is unbonded" if record.get("bonded") == "no" else "has a day of grouting"
    if record.get("kind") is None:
        why = f"Line {record.line.number} {what}, which needs the kind {POST_TENSIONED}."
        raise job.ask_value("kind", why)
    remedy = f"make it {POST_TENSIONED}, or give a debonded length"
    raise InputError(record.piece, f"it {what}, but it is pretensioned; {remedy}")


def settle(job: Job, record: Record, bands: list[Line], old: Row) -> None:
    """`old` is the tendon that the line replaces, or takes after."""
    texts = [*asides(job, record.line), *(band.text[:200] for band in bands)]
    stays = record.values.get("cut_day", old.get("cut_day")) is None
    if stays and (said := next(filter(_TEMPORARY.search, texts), None)):
        doubt = f"Line {record.line.number} goes with {quote(said)}, but has no day to be cut."
        job.account.doubts.append(doubt)
    if (record.get("kind") or old.get("kind")) != POST_TENSIONED:
        _refuse_for_strands(job, record)
    elif record.get("grouted_day") is not None:
        if record.get("bonded") == "no":
            raise InputError(record.piece, "it is unbonded, but has a day of grouting; keep either")
        record.values["bonded"] = "yes"
    elif record.get("bonded") is None:
        if (column := job.column("bonded")) and column.values:
            raise job.missing(record, "bonded")
        if not is_asked_for(job, record.line):
            _from_remarks(job, record, texts)
