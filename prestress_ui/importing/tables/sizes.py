"""Sizes of strands and bars as schedules write them, such as 12T15.7, (6) 1/2" 270K or 4-#5."""

import math
import re

from prestress_core.base.amounts import has_unit, parse_amount
from prestress_core.base.errors import quote
from prestress_core.base.units import MM, MPA, SIZE, STRESS
from prestress_core.project.items import STRANDS
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import Job

# Areas are in square inches: by ASTM A615's number, by its soft metric one, and by CSA's.
_NUMBERED = {3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27, 11: 1.56}
_NUMBERED |= {14: 2.25, 18: 4.00}
_SOFT_METRIC = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11, 43: 14, 57: 18}
_CANADIAN = {10: 100, 15: 200, 20: 300, 25: 500, 30: 700, 35: 1000, 45: 1500, 55: 2500}  # mm²
US_BAR_AREAS = tuple(_NUMBERED.values())
METRIC_BAR_AREAS = (
    *(math.pi * (mm * MM) ** 2 / 4 for mm in (6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40)),
    *(mm2 * MM**2 for mm2 in (100, 200, 300, 500)),
)
STRAND_AREAS = (  # with wires and prestressing bars
    *(area for _, area in STRANDS.values()),
    *(0.080, 0.144, 0.192, 0.85, 1.25, 1.58),
    *(mm2 * MM**2 for mm2 in (19.6, 38.5, 112, 143, 165, 804, 1018)),
)
_DIAMETERS = {diameter: size for size, (diameter, _) in STRANDS.items()} | {0.62: "15.7 mm"}
_BAR = re.compile(r"(?i)(?:(\d{1,3}) ?(?=[a-z#]))?(#|no\.? ?|[øφ⌀thbyrnd] ?)?(\d{1,2}) ?(mm|m)?")
_GRADE = re.compile(
    r"(?i)\b(?:gr(?:ade)?\.? ?|y)?(250|270|300|1725|1770|1860)(?: ?(?:ksi|k|mpa)|s7)?\b"
)
_TRIMMINGS = re.compile(
    r"(?i)[øφ⌀]|,(?!\d)|\b(dia(m|meter)?|strands?|l\.?[lr]|lrs|low?[- ]?(lax|relax(ation)?)"
    r"|(7|seven)[- ]wire)\b\.?"
)
_SPECIAL = re.compile(r"(?i) ?\(?(special|spec|sp|oversize|super|s)\.?\)?$")
_COUNTED = (
    r"\((\d{1,3})\) ?[-x×]? ?(.+)",
    r"(?i)(\d{1,3}) ?(?:[x×*]|-(?! ?\d+/)|(?=[#øφ⌀])|nos?\.? ) ?(.+)",
)
# These are 12T15.7, 12/15.7 and 12-1/2". But 1-3/8" is the size of a bar.
_COUNTED_STRANDS = r"(?i)(\d{1,2}) ?(?:[tkcs] ?(?=\d)|/(?=\d+[.,]\d)|(?<!^1)-(?= ?\d/)) ?(.+)"


def _split_count(text: str, *forms: str) -> tuple[float | None, str]:
    counted = next(filter(None, (re.fullmatch(form, text) for form in (*forms, *_COUNTED))), None)
    return (float(counted[1]), counted[2]) if counted else (None, text)


def _plain(text: str) -> str:
    return _TRIMMINGS.sub("", _GRADE.sub("", text)).replace("()", "").strip(" -")


def _strand_diameter(text: str, unit: str) -> float:
    """In inches, or zero. With no unit, it is plain from the number which is meant."""
    text = _SPECIAL.sub("", _plain(text))
    try:
        size = parse_amount(text if has_unit(text) else f"{text} {unit}".strip(), SIZE, "us")
    except ValueError:
        return 0.0
    return size if unit or has_unit(text) or size < 1 else size * MM


def is_size(kind: str, text: str) -> bool:
    """Whether a cell is a size of strand or bar, and could be no plain count or diameter."""
    if kind == "size":
        return bool(_BAR.fullmatch(_split_count(text)[1])) and not re.fullmatch(r"\d+ ?(mm)?", text)
    diameter = _strand_diameter(_split_count(text, _COUNTED_STRANDS)[1], "")
    return not text.isdecimal() and 0.3 < diameter < 0.75


def _check_grade(job: Job, text: str, strength: float | None) -> None:
    """A size may name its grade, but the strength is always that of the project's steel."""
    if (named := _GRADE.search(text)) is None or strength is None:
        return
    grade, steel = int(named[1]) * (1 if int(named[1]) < 1000 else MPA), job.show(strength, STRESS)
    if not math.isclose(grade, strength * STRESS.size(job.units), rel_tol=0.01):
        raise ValueError(f"it is of grade {named[1]}, but the tendon's steel has fpu = {steel}")
    job.assume(f"Grade {named[1]} is the project's steel of {steel}, with that steel's relaxation.")


def read_strand(job: Job, text: str, unit: str, strength: float | None) -> tuple[float | None, str]:
    """Gives a count, if the text has one, and a size. A trade size such as 13 mm is a question."""
    count, text = _split_count(text, _COUNTED_STRANDS)
    _check_grade(job, text, strength)
    # A size that is known as it stands has its own unit, whatever the heading says.
    for diameter in (_strand_diameter(text, unit), _strand_diameter(text, "")):
        nearest = min(_DIAMETERS, key=lambda known: abs(known - diameter))
        if abs(nearest - diameter) <= 0.05 * MM:
            size = _DIAMETERS[nearest]
            size = "1/2 in special" if size == "1/2 in" and _SPECIAL.search(_plain(text)) else size
            if size != text:
                job.convert(f"Strand size {quote(text)} is read as {size}.")
            return count, size
    diameter = _strand_diameter(text, unit)
    near = {size: size for size, (known, _) in STRANDS.items() if abs(known - diameter) < 0.75 * MM}
    if not near:
        raise ValueError(
            f"{quote(text)} is not a known strand size; choose from {', '.join(STRANDS)}, or give "
            "an area and leave this column out"
        )
    return count, job.ask(Question("--strand", f"Which strand is {quote(text)}?", near, text))


def read_bar(job: Job, text: str, unit: str) -> tuple[float | None, float, float]:
    """Gives a count, if the text has one, and one bar's area and diameter in inches."""
    count, size = _split_count(text)
    area = None
    if bar := _BAR.fullmatch(size):
        prefix, number, unit = (bar[2] or "").casefold(), int(bar[3]), (bar[4] or unit).casefold()
        count = float(bar[1]) if bar[1] else count
        # A bare number is as the project's country would mean it.
        is_bare = not prefix and not unit and job.units == "us" and number in _NUMBERED
        if is_bare or prefix.startswith(("#", "no")):
            if number == 10 and job.units == "si":
                raise ValueError(
                    "#10 has 819 mm², or 71 mm² if it is metric; give its area, or #32 or #3"
                )
            number = _SOFT_METRIC.get(number, number)
            if (area := _NUMBERED.get(number)) and number <= 8:
                return count, area, number / 8
        elif unit == "m" and number in _CANADIAN:
            area = _CANADIAN[number] * MM**2
        elif number >= 6 and unit in ("", "mm"):
            area = math.pi * (number * MM) ** 2 / 4
    if area is None:
        raise ValueError(f"{quote(text)} is not a bar size; write it like #5, 16 mm or 15M")
    return count, area, math.sqrt(4 * area / math.pi)
