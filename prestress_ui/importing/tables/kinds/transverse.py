"""Stirrups, links and ties: a bar schedule lists them, but they do not run along the member."""

import re

from prestress_core.base.errors import quote
from prestress_ui.importing.tables.bands import asides, bands_over
from prestress_ui.importing.tables.grid import Line, is_blank, text_of
from prestress_ui.importing.tables.headings import words
from prestress_ui.importing.tables.job import Job
from prestress_ui.importing.tables.lines import is_asked_for, wanted

_SURELY = "stirrups?|links?|ties|hoops?|spirals?|helix|transverse|ligatures?"
_MAYBE = re.compile(rf"\b({_SURELY}|stir|tie|shear|confin\w+|bursting|u bars?|hairpins?|dowels?)\b")
# Only this, and not as in 'inside the stirrups' or 'link hangers'
_ONLY = re.compile(
    rf"((shear|closed|open|end|web|u) )?({_SURELY})( (bars?|steel|reinf\w*))?( (at )?\d.*)?"
)
SPACING = re.compile(r"(?i) ?(?:@|\bat\b) ?\d.*|\b(?:c/c|o\.c\.?|crs|ctrs)(?!\w)")


def _is_spaced(job: Job, line: Line) -> bool:
    """A column of spacings marks a line only if other lines have none."""
    columns = (c for c in job.columns if re.search("spacing|pitch|centres", c.heading.name))
    if any(len(c.values) < len(c.cells) and not is_blank(line[c.position]) for c in columns):
        return True
    return any(SPACING.search(text_of(cell)[:200]) for cell in line.cells)


def leave_out(job: Job) -> None:
    bands, kept = bands_over(job), []
    for line in job.lines:
        over = (band.text[:200] for band in bands[line.number] if not band.starts_as_note)
        texts = [*asides(job, line), *over]
        sure = next((text for text in texts if _ONLY.fullmatch(words(text))), None)
        maybe = next((text for text in texts if _MAYBE.search(words(text))), None)
        sign = f"goes with {quote(maybe)}" if maybe else "has a spacing" * _is_spaced(job, line)
        if sure and not is_asked_for(job, line):
            why = f"{quote(sure)} is not steel along the member"
            job.account.leave_out(f"line {line.number}", why)
        elif not sign or wanted(job, line, f"{sign}, so it may not run along the member"):
            kept.append(line)
    job.keep(kept, "none of its bars runs along the member")
