"""Levels that a band, a remark or a note measures from another face than their heading does."""

import re
from itertools import groupby

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.bands import asides, bands_over
from prestress_ui.importing.tables.headings import words
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.phrases import FROM_BOTTOM, FROM_TOP

FLAG = "--measured-from"
_FACES = {"top": "Down from the top", "bottom": "Up from the bottom"}
_SAYS = {
    "top": re.compile(rf"\b({FROM_TOP}|top down)\b"),
    "bottom": re.compile(rf"\b{FROM_BOTTOM}\b"),
}
_KEYS = {"top": ("depth", "depth_end", "depth_mid"), "bottom": ("y", "y_end", "y_mid")}
_OTHER = {"top": "bottom", "bottom": "top"}


def _faces(texts: list[str]) -> dict[str, str]:
    return {face: t for t in texts for face, says in _SAYS.items() if says.search(words(t[:200]))}


def _given(job: Job) -> list[tuple[range, str]]:
    spans = []
    for subject, answer in job.answers_to(FLAG).items():
        if not (span := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", subject)) or answer not in _FACES:
            raise InputError(FLAG, "write it like 7=top or 9-12=bottom")
        job.ask(Question(FLAG, f"The levels of line {subject}", _FACES, subject))
        spans.append((range(int(span[1]), int(span[2] or span[1]) + 1), answer))
    return spans


def _move(job: Job, record: Record, face: str) -> None:
    for old, new in zip(_KEYS[_OTHER[face]], _KEYS[face], strict=True):
        if record.get(old) is not None:
            record.values[new] = record.values.pop(old)
            job.assume(f"The level on {record.piece} is from the {face}, as given.")


def settle(job: Job, records: list[Record]) -> None:
    """The nearest words count: the line's own, then its band's, then a title's or a note's."""
    given, bands = _given(job), bands_over(job)
    banded = {band.number for run in bands.values() for band in run if not band.starts_as_note}
    general = _faces([line.text for line in job.remarks if line.number not in banded])

    def doubt(record: Record) -> str:
        number = record.line.number
        if answers := [face for span, face in given if number in span]:
            _move(job, record, answers[-1])
            return ""
        said = _faces(list(asides(job, record.line))) or _faces([b.text for b in bands[number]])
        for face, text in (said or general).items():
            if any(record.get(key) is not None for key in _KEYS[_OTHER[face]]):
                return text
        return ""

    for text, run in groupby(records, doubt):
        if text:
            first, *others = (record.line.number for record in run)
            span = f"{first}-{others[-1]}" if others else str(first)
            why = f"The file says {quote(text)}. From where are the levels of line {span}?"
            job.ask(Question(FLAG, why, _FACES, span))
