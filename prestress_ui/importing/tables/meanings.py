"""What a column of each table can mean, and which meanings a heading may have."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from itertools import product

from prestress_core.base import limits
from prestress_core.base import units as u
from prestress_core.base.unit_names import is_unit, unit_size
from prestress_ui.grids.items import BONDED, SURFACING
from prestress_ui.grids.table import Column, Table
from prestress_ui.importing.tables.sheets import CONTROL

_HEADINGS = tomllib.loads(files(__package__).joinpath("headings.toml").read_text("utf-8"))
_SPELLINGS = {other: word for word, others in _HEADINGS["spellings"].items() for other in others}

SHARES = {u.STRESS: ("fpu", "% fpu"), u.LENGTH: ("L", "% L")}
TON = re.compile(r"(?i)(?<![a-z])(?<!short[ -])(?<!long[ -])ton(?:s|f)?(?![a-z])")
PER_WEB = re.compile(r"(?i)(?:\bper|\beach|/) ?(?:stem|web|leg|rib|side|face|half|flange)\b")
READINGS = ("camber", "deflection", "sag", "strain", "shortening", "force", "moment", "reaction")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_PART_OF_INCH = {"1/8 in": "eighths", "1/16 in": "sixteenths", "1/32 in": "thirty-seconds"}
_PLACE = re.compile(r"(?i)(at |@|[xy] ?=|\d?L ?/|mid|cent).*|[a-z]{0,2}\d{1,2}|(?-i:[A-Z])")


@dataclass(frozen=True)
class Meaning:
    key: str
    title: str
    dimension: u.Dimension | None = None  # None for text
    instead_of: str = ""  # the meaning that this is another way to give
    repeats: bool = False  # several columns may have it
    choices: Column | None = None  # which knows the words that its cells may hold
    own: Column | None = None  # of the project's own table

    @property
    def gives(self) -> str:
        return self.instead_of or self.key

    @property
    def is_count(self) -> bool:
        return self.key.endswith("count") or self.key in ("ducts", "order")

    def suits(self, unit: str) -> bool:
        if not unit or self.key in ("value", "size", "strand"):
            return True
        if self.dimension is None or self.is_count:
            return False
        if self.key == "coefficient":
            return unit == "%"
        is_share = unit in SHARES.get(self.dimension, ()) or (unit, self.key) == ("%", "stress")
        return is_share or unit_size(TON.sub("tonne", unit), self.dimension) is not None


def _words_of(key: str, title: str, **spellings: str) -> Meaning:
    """A meaning whose cells hold one of a few words. Their other spellings are parted by commas."""
    synonyms = tuple((text, word) for word, texts in spellings.items() for text in texts.split(","))
    column = Column(key, title, "", choices=tuple(spellings), synonyms=synonyms)
    return Meaning(key, title, choices=column)


def _levels(suffix: str = "", where: str = "") -> tuple[Meaning, ...]:
    return (
        Meaning(f"depth{suffix}", f"Depth from the top{where}", u.SIZE, f"y{suffix}"),
        Meaning(f"e{suffix}", f"Eccentricity{where}", u.SIZE, f"y{suffix}"),
    )


def _strain(key: str, title: str) -> Meaning:
    return Meaning(key, title, u.MICROSTRAIN, "specific_creep")


_ANYWHERE = (
    Meaning("member", "Which member the line is of"),
    Meaning("unit", "Unit of each line"),
    Meaning("inches", "Inches, after a column of feet"),
)
_DAYS = (
    Meaning("since_transfer", "Days since transfer", u.DAYS, "day"),
    Meaning("age", "Age of the concrete", u.DAYS, "day"),
    Meaning("date", "Date", None, "day"),
    Meaning("clock", "Time of day"),
)
_EXTENT = (
    Meaning("span", "Span, by its number"),
    Meaning("length", "Length along the member", u.LENGTH),
    Meaning("centre", "Middle of that length", u.LENGTH),
)
_INDEX = Meaning("index", "Running number")
_STEEL = (
    _INDEX,
    Meaning("area_each", "Area of one", u.AREA, "area"),
    Meaning("area_total", "Area of all", u.AREA, "area"),
    *_levels(),
    *_EXTENT,
)
_LONG_FORM = (Meaning("kind", "Kind of each value"), Meaning("value", "Value, of that kind"))
_FROM_MID = Meaning("x_from_mid", "Distance from midspan", u.LENGTH, "x")
_AGE = Meaning("concrete_age", "Age of the concrete", u.DAYS, "duration")
CASES = replace(
    SURFACING,
    choices=("DC", "DW", "dead", "live"),
    synonyms=(
        *SURFACING.synonyms,
        *((text, "DC") for text in ("DC1", "DC2")),
        *((text, "dead") for text in ("dead load", "DL", "SDL", "permanent")),
        *((text, "live") for text in ("live load", "LL")),
    ),
)
_MORE: dict[str, tuple[Meaning, ...]] = {
    "tendons": (
        *_STEEL,
        Meaning("straight_count", "Strands that are straight", u.NUMBER),
        Meaning("harped_count", "Strands that are harped", u.NUMBER),
        Meaning("debonded_count", "Strands that are debonded", u.NUMBER),
        Meaning("ducts", "Tendons like this", u.NUMBER),
        Meaning("force_each", "Force in one", u.FORCE, "stress"),
        Meaning("force_total", "Force in all", u.FORCE, "stress"),
        Meaning("force", "Jacking force", u.FORCE, "stress"),
        *_levels("_end", " at the ends"),
        *_levels("_mid", " at the middle"),
        _words_of(
            "shape",
            "Straight, harped or parabolic",
            straight="level",
            harped="draped,deflected,depressed",
            parabolic="parabola",
        ),
        Meaning("harp_from_mid", "Harp point, from midspan", u.LENGTH, "harp_at"),
        Meaning("harp_spacing", "Distance between harp points", u.LENGTH, "harp_at"),
        Meaning("wobble_angle", "Unintentional angle, to multiply by μ", u.PER_LENGTH, "wobble"),
        _words_of("is_unbonded", "Unbonded, yes or no", yes="y,x,true,unbonded", no="n,false"),
        Meaning("bond_and_kind", "Kind and bond, such as 'unbonded PT'"),
        Meaning("bonded", "Grouted, yes or no", choices=BONDED),
    ),
    "bars": (*_STEEL, Meaning("size", "Bar size"), Meaning("count", "Number of bars", u.NUMBER)),
    "loads": (
        *_DAYS,
        *_EXTENT,
        *_LONG_FORM,
        Meaning(CASES.key, "DC, DW or live", choices=CASES),
        Meaning("pressure", "Load on an area", u.STRESS),
        Meaning("width", "Tributary width", u.LENGTH),
        Meaning("component", "One of several uniform loads", u.LINE_LOAD, repeats=True),
        Meaning("count", "How many of it", u.NUMBER),
        Meaning("at_from_mid", "Distance from midspan", u.LENGTH, "at"),
        Meaning("lift", "Jacking, upward", u.SIZE),
        Meaning("removed_day", "Day of removal", u.DAYS),
    ),
    "schedule": _DAYS,
    "measurements": (
        *_DAYS,
        *_LONG_FORM,
        _FROM_MID,
        Meaning("deflection", "Deflection", u.SIZE, repeats=True),
        Meaning("sag", "Deflection, downward positive", u.SIZE, repeats=True),
        Meaning("shortening", "Strain, shortening positive", u.NUMBER, repeats=True),
        Meaning("gauge", "Gauge or place, by name"),
        _levels()[0],
    ),
    "outline": (_INDEX, _levels()[0]),
    "profile": (_INDEX, _FROM_MID, *_levels(), Meaning("inflection", "Inflection", u.LENGTH)),
    "creep test": (
        _AGE,
        Meaning("coefficient", "Creep coefficient", u.NUMBER, "specific_creep"),
        _strain("creep_strain", "Creep strain alone"),
        _strain("load_strain", "Elastic and creep strain"),
        _strain("total_strain", "Elastic, creep and shrinkage strain"),
        Meaning("compliance", "Compliance, with its elastic part", u.COMPLIANCE, "specific_creep"),
        Meaning("control", "Strain of the unloaded specimen", u.MICROSTRAIN),
        Meaning("elastic_strain", "Elastic strain at loading", u.MICROSTRAIN),
        Meaning("stress", "Stress on the specimen", u.STRESS),
    ),
    "shrinkage test": (_AGE,),
}


def meanings_of(table: Table) -> dict[str, Meaning]:
    more = {meaning.key: meaning for meaning in (*_MORE[table.name], *_ANYWHERE)}
    own = {}
    for c in table.columns:
        repeats = table.name == "measurements" and c.key in READINGS
        # Strand sizes and events are read from many spellings, by their own tables.
        choices = c if c.choices and c.key not in ("strand", "event") else None
        plain = Meaning(c.key, c.title, c.dimension, repeats=repeats, choices=choices)
        own[c.key] = replace(more.pop(c.key, plain), own=c)
    return own | more


def words(text: str) -> str:
    """A text's words and signs, in lower case and one spelling."""
    plain = unicodedata.normalize("NFKC", CONTROL.sub("", text)).casefold().replace("#", " no ")
    plain = re.sub("mid[- ]span", "mid", re.sub("[⌀φϕ]", "ø", plain).replace("@", " at "))
    parts = re.findall(r"[^\W_]+|[%‰+'\"]", plain)
    return " ".join(_SPELLINGS.get(word, word) for word in parts if word not in ("the", "of"))


def as_unit(text: str) -> str | None:
    """The unit that some text is, with shares in one spelling. A dash is the empty unit."""
    text = re.sub(r"(?i)(?<=\w) per ", "/", text.strip("()[] "))
    if share := re.fullmatch(r"(?i)(%)? ?(?:of |[x×/] ?)?(f_?p[uk]|g?uts|L)", text):
        return ("% " if share[1] else "") + ("L" if len(share[2]) == 1 else "fpu")
    if text.casefold() in ("-", "–", "no", "no.", "ea"):
        return ""
    text = "%" if text.casefold() == "percent" else _PART_OF_INCH.get(text.casefold(), text)
    return text if is_unit(TON.sub("tonne", text)) else None


@dataclass(frozen=True)
class Heading:
    text: str = ""
    unit: str = ""
    meanings: tuple[Meaning, ...] = ()  # those that its words and its unit allow
    place: str = ""  # the rest of a reading's heading: the 'at L/4' of 'Camber at L/4'


def _names_and_units(text: str) -> Iterator[tuple[str, str]]:
    """The ways to take a unit out of a heading, the likeliest first."""
    for brackets in reversed(list(_BRACKETS.finditer(text))):
        inside = re.sub(r"(?i) ?(?:/| per ) ?(strand|bar|tendon)\b", r", per \1", brackets[1])
        for part in (inside, *re.split("[,;]", inside), inside.removeprefix("in ")):
            if part.strip() and (unit := as_unit(part)) is not None:
                rest = "" if inside == f"in {part}" else inside.replace(part, "", 1)
                yield f"{text[: brackets.start()]} {rest} {text[brackets.end() :]}", unit
    yield text, ""
    if unit := as_unit(text):
        yield ("stress" if unit.endswith("fpu") else "strain"), unit
    for gap in list(re.finditer(r"\s+in\s+|\s*[,/]\s*|[\s_]+", text))[-4:]:
        name, rest = text[: gap.start()], text[gap.end() :].replace("_per_", "/")
        if not re.search(r"[ @=][\d.]+$", name) and (unit := as_unit(rest)):  # not 'at 20 ft'
            yield name, unit
    first, _, rest = text.partition(" ")
    if unit := as_unit(first):
        yield (f"days {rest}" if unit_size(unit, u.DAYS) else rest), unit


@cache
def _aliases(table: str) -> list[tuple[str, str]]:
    groups = [_HEADINGS[name] for name in ("any", *_HEADINGS[table].get("with", ()), table)]
    return [
        (words(" ".join(chosen)), key)
        for group in groups
        for key, patterns in group.items()
        for pattern in patterns
        for chosen in product(*(word.split("|") for word in pattern.split()))
    ]


class Vocabulary:
    """The headings that one table understands."""

    def __init__(self, table: str, meanings: Mapping[str, Meaning]) -> None:
        titles = [(words(m.own.title), key) for key, m in meanings.items() if m.own]
        self._named: dict[str, dict[str, Meaning]] = {}
        for name, key in (*((words(key), key) for key in meanings), *titles, *_aliases(table)):
            if key in meanings:
                self._named.setdefault(name, {})[key] = meanings[key]
        self.read = cache(self._read)

    def _suited(self, name: str, unit: str) -> tuple[Meaning, ...]:
        return tuple(m for m in self._named.get(words(name), {}).values() if m.suits(unit))

    def _read(self, text: str) -> Heading:
        """A heading is understood only if all of it is: a name, and perhaps a unit or a place."""
        text = " ".join(CONTROL.sub("", text).split())
        if len(text) > limits.NAME_CHARACTERS:
            return Heading(text)
        splits = list(_names_and_units(re.sub(r"\(\s*\)", "", PER_WEB.sub("", text)).strip()))
        for name, unit in splits:
            if meanings := self._suited(name, unit):
                return Heading(text, unit, meanings)
        for name, unit in splits:
            noun, _, place = " ".join(name.replace("_", " ").split()).partition(" ")
            readings = tuple(m for m in self._suited(noun, unit) if m.repeats)
            if readings and _PLACE.fullmatch(place.strip("()")):
                return Heading(text, unit, readings, place.strip("()"))
        return Heading(text, splits[0][1])
