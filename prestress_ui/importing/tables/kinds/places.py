"""Where a reading was taken, from the words of its heading or the name of its gauge."""

import re
from typing import Any

from prestress_core import InputError
from prestress_core.base.amounts import parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.units import LENGTH, SIZE
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.headings import words
from prestress_ui.importing.tables.job import IGNORE, Job
from prestress_ui.importing.tables.values import member_length

_AMOUNT = r"""-?[\d.]+ ?(?:mm|cm|m|ft|in|L|'|")(?![a-z])"""
_STATED = re.compile(rf"(?i)\b([xy]) ?= ?({_AMOUNT}|-?[\d.]+)|(?:\bat\b|@) ?({_AMOUNT})")
_SHARES = {
    r"(?i)\b\d?L ?/ ?\d+|\b0?\.\d+ ?L\b": "",
    r"(?i)\b3/4( ?(point|pt|span))?|three[- ]quarter\w*( (point|pt|span))?": "3L/4",
    r"(?i)\b1/4( ?(point|pt|span))?|quarter( ?(point|pt|span))?": "L/4",
}
_PLAIN = re.compile(
    r"\b(camber|hog|deflection|defl|displacement|sag|strain|ε|force|load cell|tendon|concrete|total"
    r"|measured|observed|readings?|field|actual|net|vertical|average|avg|mean|at|the|is|all|of"
    r"|mid ?span|mid|middle|cent(er|re)|up\w*|down\w*|pos\w*|neg\w*|ve|compress\w*|shortening)\b"
)
_WANTED = {
    "x": "its distance along the member, such as 20 ft or L/4",
    "y": "the height of the gauge, such as 4 in",
    "tendon": "its tendon",
}


def _amount(job: Job, key: str, text: str) -> float:
    return parse_amount(text, LENGTH if key == "x" else SIZE, job.units, member_length(job))


def stated_place(job: Job, text: str, key: str) -> tuple[dict[str, Any], bool]:
    """What some words say of a place, and whether they say nothing else."""
    place: dict[str, Any] = {}
    try:
        for found in _STATED.finditer(text):
            if found[1] or key == "x":  # for a strain, 'at 4 in' could be either
                axis = (found[1] or key).lower()
                place[axis] = _amount(job, axis, found[2] or found[3])
                text = text.replace(found[0], " ")
        for pattern, share in _SHARES.items():
            if named := re.search(pattern, text):
                place["x"] = _amount(job, "x", share or named[0])
                text = text.replace(named[0], " ")
    except ValueError:
        return {}, False
    for name in job.draft.get("tendons", {}) if key == "tendon" else ():
        if words(name) and words(name) in (
            words(text),
            " ".join(_PLAIN.sub("", words(text)).split()),
        ):
            return place | {"tendon": name}, True
    return place, not _PLAIN.sub("", words(text)).strip()


def asked_place(job: Job, label: str, key: str, is_column: bool) -> dict[str, Any]:
    aside = f", or leave it out (--column NAME={IGNORE})" * is_column
    text = f"Where was {quote(label)} read? Give {_WANTED[key]}{aside}."
    tendons = {name: name for name in job.draft.get("tendons", {})} | {"all": "All tendons"}
    answer = job.ask(Question("--gauge", text, tendons if key == "tendon" else {}, label))
    job.assume(f"{quote(label)} was read at {answer}, as given.")
    if key == "tendon":
        return {key: answer if answer in job.draft.get("tendons", {}) else None}
    place, understood = stated_place(job, answer, key)
    try:
        return place if understood and place else {key: _amount(job, key, answer)}
    except ValueError as error:
        raise InputError("--gauge", str(error)) from None
