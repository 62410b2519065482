"""From the text of one heading to its unit and the meanings that it may have."""

import functools
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import IntEnum

from prestress_core.base import limits
from prestress_core.base.unit_names import is_unit, unit_size
from prestress_core.base.units import LENGTH, NUMBER, STRESS
from prestress_ui.importing.tables.grid import CONTROL, NARROW
from prestress_ui.importing.tables.meaning import Meaning

SHARES = {STRESS: ("fpu", "% fpu"), LENGTH: ("L", "% L")}
TON = re.compile(r"(?i)(?<![a-z])(?<!short[ -])(?<!long[ -])ton(?:s|f)?(?![a-z])")
BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_PART_OF_INCH = re.compile(r"""(?i)(?:1/|(?=\d+[tn]))(8|16|32)(?:ths?|nds?)? ?(?:in\.?|inch|")?""")
_PARTS = {"8": "eighths", "16": "sixteenths", "32": "thirty-seconds"}
_PER_ITEM = re.compile(r"(?i) ?(?:/| per ) ?(strand|wire|bar|tendon|cable|row|stem|web|side)\b")
_SCALED = re.compile(r"(?i)[^\W\d] +(?:per |[x×*/] ?\d)")  # 'lb per yd' is not 'lb'
_PERCENT = re.compile(r"(?i)%|\b(?:per ?cent(?:age)?|pct)\b")
_OF_STRENGTH = re.compile(
    r"(?i)(?:(%|percent)|fraction|ratio|[/x×*])? ?(?:of )?(?<![a-z])(?:f_?p[uk]|g?uts)\b"
)
_OF_SPAN = re.compile(r"(?i)(?:(%)|fraction|x? ?/|[x×*])? ?(?:of )?(?:L|span)")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[,/]\s*|[\s_]+")
_LEADING_TIME = re.compile("(hours|weeks|months|years) (.+)")  # as in 'weeks under load'
_COMPUTED = re.compile(
    r"\b(predict|calc|comput|design|theor|estimat|expect|allow|limit|final|eff(?!ective depth))"
)
_DERIVED = re.compile(r"\b(change|diff|error|growth|increment|temp|loss|ratio|rate|toleran|δ)")


class Fit(IntEnum):
    """How surely a heading has a meaning."""

    CHOSEN = 0  # by the user
    EXACT = 1  # one of the table's own names
    USUAL = 2
    HINTED = 3
    NONE = 4


@dataclass(frozen=True)
class Heading:
    text: str = ""
    name: str = ""  # its words, without the unit
    unit: str = ""
    meanings: tuple[Meaning, ...] = ()
    fit: Fit = Fit.NONE

    @property
    def known(self) -> bool:
        return self.fit <= Fit.USUAL


def words(text: str) -> str:
    spelled = unicodedata.normalize("NFKC", CONTROL.sub("", text)).casefold().replace("#", " no ")
    return " ".join(re.findall(r"[^\W_]+", re.sub("[⌀φϕ]", "ø", spelled).replace("@", " at ")))


def as_unit(text: str) -> str | None:
    """The unit that some text is, with shares in one spelling. A dash is the empty unit."""
    text = re.sub(r"(?i)(?<=\w) per ", "/", text.strip("()[] "))
    for pattern, whole in ((_OF_STRENGTH, "fpu"), (_OF_SPAN, "L")):
        if found := pattern.fullmatch(text):
            return f"% {whole}" if found[1] else whole
    if text.casefold() in ("-", "–", "—", "no", "no.", "ea", "nos", "pcs"):
        return ""
    if (part := _PART_OF_INCH.fullmatch(text)) and not text[-1].isdigit():
        return _PARTS[part[1]]
    return text if is_unit(TON.sub("tonne", text)) else None


def suits(unit: str, meaning: Meaning) -> bool:
    if meaning.dimension is None or not unit:
        return True
    shares = SHARES.get(meaning.dimension, ())
    is_share = unit in shares or (unit == "%" and bool(shares))
    return is_share or unit_size(TON.sub("tonne", unit), meaning.dimension) is not None


def _bracketed_unit(text: str) -> tuple[str, str] | None:
    """As in 'y (mm)', or with more words, 'y (mm, from top)' and 'y (in from top)'."""
    for found in reversed(list(BRACKETS.finditer(text))):
        inside = _PER_ITEM.sub(r", per \1", found[1].strip())
        inside = inside[3:] if re.fullmatch(r"in \S+", inside) and is_unit(inside[3:]) else inside
        if _SCALED.search(inside) and as_unit(inside) is None:
            return None
        for part in (inside, *re.split("[,;]", inside), inside.partition(" ")[0]):
            if part.strip() and (unit := as_unit(part)) is not None:
                rest = inside.replace(part, "", 1)
                return f"{text[: found.start()]} {rest} {text[found.end() :]}", unit
    return None


def _trailing_units(text: str) -> Iterator[tuple[str, str]]:
    for gap in _BEFORE_UNIT.finditer(text):
        name, rest = text[: gap.start()], text[gap.end() :]
        is_place = re.search(r"[ @=][\d.]+$", name)  # as in 'camber at 20 ft'
        if name and rest and not is_place and (unit := as_unit(rest.replace("_per_", "/"))):
            yield name, unit


def _is_jacking(name: str) -> bool:
    return bool(re.fullmatch("((initial|jack|jacking) )?(pull|stress|tension)|jack(ing)?", name))


def _readings(text: str) -> list[tuple[str, str]]:
    """The ways to split a heading into a name and a unit."""
    if share := _OF_STRENGTH.search(text):
        name = words(text.replace(share[0], " "))
        is_strength = share.start() == 0 and share[0].isalpha() and "%" not in text
        if not is_strength:
            return [
                (
                    "stress" if not name or _is_jacking(name) else name,
                    "% fpu" if "%" in text or share[1] else "fpu",
                )
            ]
    if unit_size(text.strip("()[]"), NUMBER) == 1e-6 and not text.isdecimal():
        return [("strain", text.strip("()[]"))]
    found = _bracketed_unit(text)
    if not found and _PERCENT.search(text) and _is_jacking(words(_PERCENT.sub(" ", text))):
        found = _PERCENT.sub(" ", text), "%"
    splits = [found] if found else [*_trailing_units(text), (text, "")]
    if not found and (timed := _LEADING_TIME.fullmatch(words(text))):
        splits.append((f"days {timed[2]}", timed[1]))
    named = [(words(name), unit) for name, unit in splits]
    # A pull in percent is a share of the strength, as a stress in percent is.
    return [("stress" if u == "%" and _is_jacking(name) else name, u) for name, u in named]


def is_computed(name: str) -> bool:
    """Such as an effective stress or a predicted camber, which are results and not inputs."""
    return bool(_COMPUTED.search(name))


@functools.cache
def _spellings(names: tuple[str, ...]) -> set[str]:
    return {words(name).replace(" ", "") for name in names}


def _fit(name: str, meaning: Meaning) -> Fit:
    if (own := meaning.column) and name.replace(" ", "") in _spellings(
        (own.key, own.title, *own.aliases)
    ):
        return Fit.EXACT
    if name == meaning.key.replace("_", " ") != "value":
        return Fit.USUAL
    usual = meaning.words and re.fullmatch(meaning.words, name)
    if not usual and not (meaning.hint and re.search(meaning.hint, name)):
        return Fit.NONE
    if is_computed(name) or (meaning.repeats and _DERIVED.search(name)):
        return Fit.NONE
    return Fit.USUAL if usual and not meaning.contradiction(name) else Fit.HINTED


def read_heading(text: str, meanings: Mapping[str, Meaning], unit_below: str = "") -> Heading:
    text = " ".join(CONTROL.sub("", text).translate(NARROW).split())
    if not text or len(text) > limits.NAME_CHARACTERS:
        return Heading(text)
    readings = _readings(text)
    found = []
    for name, written in readings:
        unit = written or unit_below
        fits = {m: fit for m in meanings.values() if (fit := _fit(name, m)) != Fit.NONE}
        # A unit tells meanings apart. In brackets, one that suits none is kept, to be refused.
        suited = {m: fit for m, fit in fits.items() if suits(unit, m) and fit <= Fit.USUAL}
        if unit and any(m.dimension for m in suited):
            suited = {m: fit for m, fit in suited.items() if m.dimension}
        if not suited:
            alone = len(readings) == 1
            suited = {m: f for m, f in fits.items() if suits(unit, m) or (alone and f <= Fit.USUAL)}
        best = min(suited.values(), default=Fit.NONE)
        chosen = tuple(m for m, fit in suited.items() if fit == best)
        found.append(Heading(text, name, unit, chosen, best))
    heading = min(found, key=lambda each: each.fit)
    return heading if heading.known else _without_brackets(heading, meanings)


def _without_brackets(heading: Heading, meanings: Mapping[str, Meaning]) -> Heading:
    """Unknown words in brackets may change what a number means, but not what a text does."""
    if (outside := BRACKETS.sub("", heading.text).strip()) == heading.text:
        return heading
    if not (plain := read_heading(outside, meanings, heading.unit)).known:
        return heading
    fit = Fit.HINTED if any(m.dimension for m in plain.meanings) else plain.fit
    return Heading(heading.text, heading.name, plain.unit, plain.meanings, fit)
