"""Which of the project's events a line of a schedule means, from a site's own words."""

import re

from prestress_core.base.errors import quote
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.grid import text_of
from prestress_ui.importing.tables.headings import words
from prestress_ui.importing.tables.job import IGNORE, Job, Record

_VERBS = {
    r"de ?tension\w*|de ?stress\w*|releas\w+|transfer\w*|cut(ting)?": ("transfer", "cut off"),
    r"(pre|post)? ?(stress|tension)(ed|ing)?|jack(ed|ing)?|pull(ed|ing)?": ("stressed",),
    r"cast(ing)?|pour(ed|ing)?|concret(ed|ing)": ("cast", "load applied"),
    # To place a deck is to cast it, but to place a girder is to erect it.
    r"plac(e|ed|ing|ement)|install\w*|erect\w*|add(ed)?|appl(y|ied)|lay|laid": (
        "load applied",
        "cast",
        "weight applied",
        "arrives",
    ),
    r"composite|harden\w*|acts?": ("starts to act",),
    r"end of (analysis|service|life)|final": ("last day",),
    r"grout(ed|ing)?": ("grouted",),
    r"remov(e|ed|al|ing)|strik(e|ing)|struck": ("leaves", "cut off"),
    r"clos(e|ed|ing|ure)|continu(ity|ous)": ("closed",),
}
_FILLER = re.compile(r"\b(the|of|all|strands?|tendons?|cables?|prestress|concrete|load)\b")
_EVERY = "all"


def _candidates(job: Job, record: Record) -> tuple[list[tuple[str, str]], bool]:
    """The events that it may mean, and whether the line has no words that they leave unread."""
    text, item = words(text_of(record.get("event"))), words(record.get("item") or "")
    exact = job.table.columns[1].choice(text)
    events: tuple[str, ...] = (exact,) if exact else ()
    rest = "" if exact else text
    for pattern, meant in () if exact else _VERBS.items():
        if found := re.search(rf"\b({pattern})\b", text):
            events, rest = meant, text.replace(found[0], " ", 1)
            break
    known = [(r["item"], r["event"]) for r in job.table.read(job.draft) if r["event"] in events]
    rest = " ".join(rest.split())
    subject = item or rest
    bare = " ".join(_FILLER.sub("", subject).split())
    named = [pair for pair in known if words(pair[0]) in (subject, bare, bare.removesuffix("s"))]
    left = _FILLER.sub("", rest.replace(item, "")).strip() if item else ""
    return (named, not left) if named else (known * (not item or not bare), not bare and not left)


def _choices(events: list[tuple[str, str]], text: str) -> dict[str, list[tuple[str, str]]]:
    """Those whose item shares a word with the text come first."""
    stems = {word.removesuffix("s") for word in words(text).split()}
    ranked = sorted(
        events, key=lambda e: stems.isdisjoint(w.removesuffix("s") for w in words(e[0]).split())
    )
    choices = {f"{item}: {event}": [(item, event)] for item, event in ranked}
    kinds = dict.fromkeys(event for _, event in events)
    for kind in kinds:
        alike = [pair for pair in events if pair[1] == kind]
        if len(alike) > 1 and (len(kinds) == 1 or kind in ("stressed", "transfer", "grouted")):
            choices[_EVERY if len(kinds) == 1 else f"{_EVERY}, {kind}"] = alike
    return choices


def events_of(job: Job, record: Record) -> list[tuple[str, str]]:
    """Each as an item and an event."""
    text = text_of(record.get("event"))
    if record.get("item") and (exact := job.table.columns[1].choice(text)):
        return [(record.get("item"), exact)]
    found, clear = _candidates(job, record)
    number = record.line.number
    every = [(row["item"], row["event"]) for row in job.table.read(job.draft)]
    if job.answers.get(f"--event {number}") in _choices(every, "").keys() - _choices(found, ""):
        found = []
    if len(found) != 1 or not clear:
        pairs = _choices(found or every, f"{record.get('item') or ''} {text}")
        why = f"Which event is {quote(text)}? If none, leave it out (--line {number}={IGNORE})."
        found = pairs[job.ask(Question("--event", why, {n: n for n in pairs}, str(number)))]
    meant = ", ".join(quote(f"{item}: {event}") for item, event in found)
    job.assume(f"{quote(text)}, on {record.piece}, is taken as {meant}.")
    return found
