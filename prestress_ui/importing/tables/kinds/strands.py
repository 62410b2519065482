"""Strand sizes, as they are written in schedules."""

import math
import re

from prestress_core.base.amounts import has_unit, parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.units import MM, MPA, SIZE, STRESS
from prestress_core.project.items import STRANDS
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import Job
from prestress_ui.importing.tables.kinds import items

# Of one strand, wire or prestressing bar, in square inches
USUAL_AREAS = (
    *(area for _, area in STRANDS.values()),
    *(0.080, 0.144, 0.192, 0.85, 1.25, 1.58),
    *(mm2 * MM**2 for mm2 in (19.6, 38.5, 112, 143, 165, 804, 1018)),
)
_DIAMETERS = {
    **{diameter: size for size, (diameter, _) in STRANDS.items()},
    0.62: "15.7 mm",
}
_GRADE = re.compile(
    r"(?i)\b(?:gr(?:ade)?\.? ?|y)?(250|270|300|1725|1770|1860)(?: ?(?:ksi|k|mpa)|s7)?\b"
)
_TRIMMINGS = re.compile(
    r"(?i)[øφ⌀]|,(?!\d)|\b(dia(m|meter)?|strands?|l\.?[lr]|lrs|low?[- ]?(lax|relax(ation)?)"
    r"|(7|seven)[- ]wire)\b\.?"
)
# 12T15.7, 12/15.7 and 12-1/2"; but 1-3/8" is the size of a bar
_COUNTED = re.compile(r"(?i)(\d{1,2}) ?(?:[tkcs] ?(?=\d)|/(?=\d+[.,]\d)|(?<!^1)-(?= ?\d/)) ?(.+)")
_SPECIAL = re.compile(r"(?i) ?\(?(special|spec|sp|oversize|super|s)\.?\)?$")


def split_count(text: str) -> tuple[float | None, str]:
    found = _COUNTED.fullmatch(text)
    return (float(found[1]), found[2]) if found else items.split_count(text)


def _plain(text: str) -> str:
    return _TRIMMINGS.sub("", _GRADE.sub("", text)).replace("()", "").strip(" -")


def check_grade(job: Job, text: str, strength: float | None) -> None:
    """A size may name its grade, but the strength is always that of the project's steel."""
    if (found := _GRADE.search(text)) is None or strength is None:
        return
    grade = int(found[1]) * (1 if int(found[1]) < 1000 else MPA)
    steel = job.show(strength, STRESS)
    if not math.isclose(grade, strength * STRESS.size(job.units), rel_tol=0.01):
        raise ValueError(f"it is of grade {found[1]}, but the tendon's steel has fpu = {steel}")
    job.assume(f"Grade {found[1]} is the project's steel of {steel}, with that steel's relaxation.")


def is_size(text: str) -> bool:
    """With a count, a unit or a decimal mark, so that it is no bare count."""
    diameter = _diameter(_SPECIAL.sub("", _plain(split_count(text)[1])), "")
    return not text.isdecimal() and diameter is not None and 0.3 < diameter < 0.75


def _diameter(text: str, unit: str) -> float | None:
    """In inches. With no unit, it is plain from the number which is meant."""
    try:
        size = parse_amount(text if has_unit(text) else f"{text} {unit}".strip(), SIZE, "us")
    except ValueError:
        return None
    return size if unit or has_unit(text) or size < 1 else size * MM


def known_size(text: str, unit: str = "") -> str | None:
    plain = _plain(text)
    if (diameter := _diameter(_SPECIAL.sub("", plain), unit)) is None:
        return None
    nearest = min(_DIAMETERS, key=lambda known: abs(known - diameter))
    if abs(nearest - diameter) > 0.05 * MM:
        return None
    special = _SPECIAL.search(plain) and _DIAMETERS[nearest] == "1/2 in"
    return "1/2 in special" if special else _DIAMETERS[nearest]


def strand_size(job: Job, text: str, unit: str) -> str:
    """A trade size such as 13 or 15 mm stands for several strands, so it raises a question."""
    # A size that is known as it stands has its own unit, whatever the heading says.
    if size := known_size(text, unit) or known_size(text):
        if size != text:
            job.convert(f"Strand size {quote(text)} is read as {size}.")
        return size
    diameter = _diameter(_plain(text), unit) or 0.0
    near = {size: size for size, (known, _) in STRANDS.items() if abs(known - diameter) < 0.75 * MM}
    if not near:
        raise ValueError(
            f"{quote(text)} is not a known strand size; choose from {', '.join(STRANDS)}, or give "
            "an area and leave this column out"
        )
    return job.ask(Question("--strand", f"Which strand is {quote(text)}?", near, text))
