"""A project is one member, and a table may list several: in a column, or under bands."""

import re

from prestress_core.base.errors import quote
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import is_blank, text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import FileColumn, Job

ALL = "all"
_NOUN = "(?:girder|beam|span|member|piece|specimen|plank|panel|joist|pile|bridge)"
_HEADING = re.compile(rf"{_NOUN}s?( (no|nr|number|id|mark|name|ref|type|line|label))*")
_MARK = re.compile(r"(\w+ )?marks?( no)?|unit (no|id)")
_NAMED = re.compile(
    rf"(?i)\b(?:{_NOUN}|mark)s?(?: no\.?| mark| type)?[ :#,]+"
    r"(?:[a-z]{0,3}-?\d[\w-]*|(?-i:[A-Z]))\b"
    rf"|\b(?:interior|exterior|inner|outer|edge|fascia) {_NOUN}|^[GB]-?\d+\w?$"
)
_EVERY = re.compile(r"(?i)(all|both|each|typ(ical)?)\b.*")
_DITTO = ('"', "''", "〃", "do.", "ditto")


def _in_column(job: Job, column: FileColumn) -> list[str]:
    """The member of each line, if this column names members. An empty cell continues one."""
    texts = [text_of(cell) for cell in column.values]
    if column.fit == Fit.CHOSEN or column.key not in ("", "name") or not texts:
        return []
    labels = [""]
    for cell in column.cells:
        labels.append(labels[-1] if is_blank(cell) or cell in _DITTO else text_of(cell))
    amounts = column.unit or any(re.fullmatch(r"-?\d*[.,]\d+", text) for text in texts)
    named = _HEADING.fullmatch(column.heading.name) and not amounts
    if named and job.table.name == "schedule" and not job.column("item"):
        return []  # it names the parts
    repeats = len(set(labels[1:])) < len(column.cells)
    marked = _MARK.fullmatch(column.heading.name) and (len(set(texts)) < len(texts))
    by_cells = repeats and all(_NAMED.fullmatch(t) and t[0] != "B" for t in texts[:200])
    return labels[1:] if named or marked or by_cells else []


def _in_bands(job: Job) -> list[str]:
    """A title may name the first member, as a band does each of the others."""
    named = {
        line.number: " ".join(found).replace(",", "")
        for line in job.remarks
        if not line.starts_as_note and (found := _NAMED.findall(line.text[:200]))
    }
    label, labels = "the first", []
    data = {line.number for line in job.lines}
    for number in sorted(data | named.keys()):
        label = named.get(number, label)
        labels += [label] * (number in data)
    return labels


def _members(label: str) -> list[str]:
    """None for a line that belongs to them all."""
    return [] if not label or _EVERY.fullmatch(label) else re.split(r" ?[,&] ?| and ", label)


def _choose(job: Job, labels: list[str], source: str, subject: str) -> bool:
    spellings = {name.casefold(): name for label in labels[::-1] for name in _members(label)}
    order = dict.fromkeys(name.casefold() for label in labels for name in _members(label))
    if len(order) < 2:
        return False
    choices = {spellings[name]: spellings[name] for name in order} | {ALL: "All, as one member"}
    text = f"{source} may name several members, and a project is one. Which is it?"
    if (answer := job.ask(Question("--member", text, choices, subject))) == ALL:
        job.assume(f"{source}: all the lines are taken as one member's, as asked.")
        return False
    kept = []
    for line, label in zip(job.lines, labels, strict=True):
        if answer.casefold() in (_members(label.casefold()) or [answer.casefold()]):
            kept.append(line)
        else:
            job.account.leave_out(f"line {line.number}", f"of another member, {quote(label)}")
    job.keep(kept)
    return True


def choose_member(job: Job) -> None:
    _choose(job, _in_bands(job), "The bands between the lines", "band")
    for column in job.columns:
        gaps = len(column.values) < len(column.cells)
        if _choose(job, _in_column(job, column), column.title, column.label):
            job.drop(column, "it only tells the members apart")
            if gaps:
                job.assume(f"An empty cell of {column.piece} continues the member above it.")
