"""An amount as an engineer types it: 100 ft, 2 1/2, 2'-6", 5000 psi, 0.75 fpu or 0.4 L.

It is read correctly or refused. With no unit, it is in the project's.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import TypeAlias

from prestress_core.base.errors import quote
from prestress_core.base.numbers import LONGEST, parse_number
from prestress_core.base.unit_names import is_unit, plain_signs, unit_size
from prestress_core.base.units import DAYS, LENGTH, NUMBER, SIZE, STRESS, Dimension, Units, tidy

# What a share may be of, such as {"fpu": 270.0}, in the project's units
Wholes: TypeAlias = Mapping[str, float]
NumberReader: TypeAlias = Callable[[str], float]

_DIGITS = r"[0-9.,' ]*[0-9][.,]?"
_FRACTION = re.compile(r"(?:([0-9]+)(?: +| ?- ?))?([0-9]+) ?/ ?([0-9]+)")
_MAGNITUDE = re.compile(rf"{_FRACTION.pattern}|{_DIGITS}(?:[eE][+-]?[0-9]+)?")
_FEET_AND_INCHES = re.compile(r"""([0-9]+) ?(?:'|ft\.?) ?-? ?([0-9][0-9., /-]*?) ?("|in\.?)?""")
_TIMES_TEN = re.compile(r" ?[x*·] ?10(?:\^\(?([+-]?[0-9]+)\)?|(-[0-9]+))")
# Nobody gives pounds to three decimals with a comma, so 8,500 psi has one reading.
_POUNDS = re.compile(r"(psi|psf|plf|lbs?|lbf)\b", re.IGNORECASE)
LONE_T = re.compile(r"(?i)(?<![a-z])t(?![a-z])")
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_SHARE_NAMES = {"fpu": "fpu", "fpk": "fpu", "l": "L", "span": "L", "f'c": "f'c", "fc": "f'c"}
_SHARE_NAMES["fck"] = "f'c"
_CLASS = re.compile(r"(L?C) ?([0-9]{1,3})(?: ?/ ?([0-9]{1,3}))?", re.IGNORECASE)
# Cylinder and cube strengths in MPa: EN 206's classes, with C28/35 and C32/40 of BS 8500.
_CUBES = {
    "C": {8: 10, 12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50}
    | {45: 55, 50: 60, 55: 67, 60: 75, 70: 85, 80: 95, 90: 105, 100: 115},
    "LC": {8: 9, 12: 13, 16: 18, 20: 22, 25: 28, 30: 33, 35: 38, 40: 44, 45: 50, 50: 55}
    | {55: 60, 60: 66, 70: 77, 80: 88},
}


def _plain(text: str) -> str:
    """2½ as 2 1/2, and ×10⁻⁶ as e-6."""
    text = re.sub("(?<=10)[⁻⁺]?[⁰¹²³⁴-⁹]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
    text = " ".join(plain_signs(text).replace("⁄", "/").replace("–", "-").split())
    text = re.sub(" 1/(?=[a-z°]|[CFK]$)", "/", text)  # the 1 of 1/ft is no digit of the number
    return _TIMES_TEN.sub(lambda m: f"e{m[1] or m[2]}", text)


def _magnitude(text: str, number: NumberReader) -> float:
    if (fraction := _FRACTION.fullmatch(text)) is None:
        return number(text)
    whole, above, below = (int(digits or 0) for digits in fraction.groups())
    if above >= below:
        raise ValueError(f"{quote(text)} is not a proper fraction; write it like 1 1/2, or 1.5")
    return whole + above / below


def _feet_and_inches(text: str, number: NumberReader) -> float | None:
    """In inches. Three digits after a lone prime are thousands, as the Swiss write them."""
    match = _FEET_AND_INCHES.fullmatch(text.casefold())
    if match is None or re.fullmatch(r"[0-9]+'[0-9]{3}([.,][0-9]*)?", text):
        return None
    if (inches := _magnitude(match[2], number)) >= 12:
        raise ValueError(f"{quote(text)} has 12 inches or more; write it like 2'-6\"")
    return 12 * int(match[1]) + inches


def _whole(name: str, wholes: Wholes) -> float | None:
    """What a word such as 'fpu', '% fpu' or 'x L' multiplies by, if it is such a word."""
    match = re.fullmatch(r"(%?) ?(?:of |[x*·] ?)?(\S+)", name.casefold().replace("_", ""))
    if match is None or (meant := _SHARE_NAMES.get(match[2])) is None:
        return None
    if meant not in wholes:
        raise ValueError(f"a share of {meant} has no meaning here")
    return wholes[meant] / (100 if match[1] else 1)


def _factor(unit: str, dimension: Dimension, units: Units, wholes: Wholes) -> float:
    if (whole := _whole(unit, wholes)) is not None:
        return whole
    size = unit_size(unit, dimension)
    if size is None and unit == "%" and wholes:
        raise ValueError(f"say what it is a share of; write it like 75% {next(iter(wholes))}")
    if size is not None and units == "us" and LONE_T.search(unit):
        raise ValueError(f"{quote(unit)} has three sizes; write tonne, short ton or long ton")
    if size is None or (dimension is NUMBER and re.search(r"[0-9]$", unit)):
        wrong = "is not a unit that this can have" if is_unit(unit) else "is not a known unit"
        raise ValueError(f"{quote(unit)} {wrong}; use {dimension.label(units) or 'none'}")
    return size / dimension.size(units)


def _unsigned(
    text: str, dimension: Dimension, units: Units, wholes: Wholes, number: NumberReader
) -> float | None:
    if dimension in (SIZE, LENGTH) and (inches := _feet_and_inches(text, number)) is not None:
        return float(dimension.from_core(inches, units))
    text = "L/2" if re.fullmatch("mid[ -]?span", text, re.IGNORECASE) else text
    if match := re.fullmatch(r"([0-9]*) ?(?:L|span)(?: ?/ ?([1-9][0-9]*))?", text, re.IGNORECASE):
        return int(match[1] or 1) * _factor("L", dimension, units, wholes) / int(match[2] or 1)
    if match := re.fullmatch("L ?- ?([0-9.].*)", text, re.IGNORECASE):
        from_the_end = _unsigned(match[1], dimension, units, wholes, number)
        length = _factor("L", dimension, units, wholes)
        return None if from_the_end is None else length - from_the_end
    if (match := _MAGNITUDE.match(text)) is None:
        return None
    magnitude, unit = match[0].strip(), text[match.end() :].strip()
    if re.match(r"[0-9.,+:-]|/ ?[0-9]", unit):
        return None
    if dimension is DAYS and "/" in magnitude and not unit:
        raise ValueError(f"{quote(text)} could be a date; write the day as a decimal number")
    factor = _factor(unit, dimension, units, wholes) if unit else 1.0
    if _POUNDS.match(unit) and re.fullmatch("[1-9][0-9]{0,2},[0-9]{3}", magnitude):
        return int(magnitude.replace(",", "")) * factor
    return _magnitude(magnitude, number) * factor


def class_strength(text: str, units: Units) -> float | None:
    """The cylinder strength of a class such as C40/50, or None if the text is not of that form.

    A lone C40 is refused: it is a cylinder strength to some codes, and a cube strength to others.
    """
    if (match := _CLASS.fullmatch(_plain(text[:LONGEST]))) is None:
        return None
    kind, first, cube = match[1].upper(), int(match[2]), int(match[3] or 0)
    cubes = _CUBES[kind]
    if cubes.get(first) == cube:
        return tidy(STRESS.from_core(STRESS.to_core(first, "si"), units))
    near = [f"{kind}{a}/{b}" for a, b in cubes.items() if a == first or b == (cube or first)]
    fault = "is not a strength class" if match[3] else "does not say if it is of cylinders or cubes"
    classes = " or ".join(near) or "a class such as C40/50"
    raise ValueError(f"{quote(text)} {fault}; write {classes}, or the cylinder strength")


def parse_amount(
    text: str,
    dimension: Dimension,
    units: Units,
    wholes: Wholes | None = None,
    number: NumberReader = parse_number,
) -> float:
    """The value in the project's units. Raises `ValueError` with the reason.

    `number` reads its digits, for a table whose other cells settle the decimal mark.
    """
    plain = _plain(text[: 2 * LONGEST])
    if dimension is STRESS and _CLASS.fullmatch(plain):
        raise ValueError(
            f"{quote(text)} is a class of concrete; give this in {STRESS.label(units)}"
        )
    sign, rest = -1 if plain.startswith("-") else 1, re.sub(r"^[+-] ?", "", plain)
    fits, label = len(text) <= LONGEST, dimension.label(units)
    value = _unsigned(rest, dimension, units, wholes or {}, number) if fits else None
    if value is None:
        example = f"1.5 or 1.5 {label}" if label else "1.5 or 2e-4"
        raise ValueError(f"{quote(text)} is not a number; write it like {example}")
    return tidy(sign * value) + 0.0


def has_unit(text: str) -> bool:
    """Whether an amount says what it is in, so that a column's unit does not apply to it."""
    rest = re.sub(r"^[+-] ?", "", _plain(text[: 2 * LONGEST]))
    feet = _FEET_AND_INCHES.fullmatch(rest) and not re.fullmatch(r"[0-9]+'[0-9]{3}\S*", rest)
    return bool(feet) or not _MAGNITUDE.fullmatch(rest)
