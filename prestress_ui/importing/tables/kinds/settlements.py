"""The lines of a table of loads that move a support."""

import re

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_ui.importing.tables.job import Job, Record

KINDS = ("settlement", "lift")
_UPWARD = re.compile(r"(?i)\b(jack|lift|rais|uplift|heave)")


def _support(job: Job, record: Record) -> str:
    if (given := record.get("support")) is None:
        raise job.missing(record, "support")
    known = job.draft.get("supports", {})
    alike = [name for name in known if name.casefold() == given.casefold()]
    return str(alike[0] if len(alike) == 1 else given)


def settle(job: Job, record: Record, is_loaded: bool) -> None:
    """Leaves the record with a downward settlement and its support, or with neither.

    On a line that `is_loaded` in another way, a zero is only a blank.
    """
    down, up = (record.get(key) for key in KINDS)
    if down and up:
        raise InputError(record.piece, "it both settles and is jacked up; give each a line")
    is_zero = 0 in (down, up) and record.get("support") and not is_loaded
    if not (down or up or is_zero):
        record.values |= {"settlement": None, "support": None}
        return
    if record.get("count") not in (None, 1):
        raise InputError(record.piece, "a settlement cannot have a count; give each support a line")
    record.values |= {"settlement": -up if up else down or 0.0, "support": _support(job, record)}
    job.assume("A settlement is downward; jacking up is a negative one.")
    if down and down > 0 and _UPWARD.search(name := record.get("name") or ""):
        job.account.doubts.append(f"{quote(name)} is positive, so its support moves down.")
