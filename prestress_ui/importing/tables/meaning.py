"""One thing that a column can mean, and the families of meanings that tables share."""

import re
from dataclasses import dataclass

from prestress_core.base import units as u
from prestress_ui.grids.table import Column
from prestress_ui.importing.tables import phrases as p


@dataclass(frozen=True)
class Meaning:
    key: str
    title: str
    dimension: u.Dimension | None = None  # None for text
    words: str = ""  # a heading that matches this in full has this meaning
    hint: str = ""  # one that only contains this raises a question
    instead_of: str = ""  # the meaning that this is another way to give
    unless: str = ""  # a heading that contains this is never offered this meaning
    repeats: bool = False  # several columns may have it
    column: Column | None = None  # of the project's own table, whose names it also goes by

    @property
    def gives(self) -> str:
        return self.instead_of or self.key

    def contradiction(self, name: str) -> str:
        """The words of a heading that rule this meaning out."""
        found = re.search(rf"\b({self.unless})\b", name) if self.unless else None
        return found[0] if found else ""


def own(key: str, words: str = "", hint: str = "", title: str = "", unless: str = "") -> Meaning:
    """More words for one of the table's own columns."""
    return Meaning(key, title, None, words, hint, unless=unless)


def either_order(first: str, second: str) -> str:
    return f"({first}) ({second})|({second}) ({first})"


def levels(key: str, where: str = "", place: str = "") -> tuple[Meaning, ...]:
    """A height, which may also be given as a depth or an eccentricity."""

    def at(words: str) -> str:
        return either_order(words, place) if place else words

    def near(hint: str) -> str:
        return rf"^(?=.*({hint})).*\b({place})\b" if place else hint

    height = f"{at(p.HEIGHT)}|({at('y|height|cgs|distance')}) {p.UP}"
    depth = f"{at(p.DEPTH)}|({at('y|depth|height|cgs|distance')}) {p.DOWN}"
    down, off = near(r"(from|below) (the )?(\w+ )?top"), near(p.FROM_CENTROID)
    suffix = key.removeprefix("y")
    return (
        own(key, height, near(f"height|soffit|^y |{p.UP}"), f"Height{where}", p.NOT_HEIGHT),
        Meaning(
            f"depth{suffix}", f"Depth from the top{where}", u.SIZE, depth, down, key, p.NOT_DEPTH
        ),
        Meaning(f"e{suffix}", f"Eccentricity{where}", u.SIZE, at(p.ECCENTRICITY), off, key),
    )


def along(key: str, words: str, hint: str, title: str = "") -> tuple[Meaning, ...]:
    """A distance from the start of the member, which may also be given from its middle."""
    off = f"((x|distance|dist|position|location|station) )?{p.FROM_MID}"
    return (
        own(key, words, hint, title, p.NOT_FROM_START),
        Meaning(f"{key}_from_mid", "Distance from midspan", u.LENGTH, off, p.FROM_MID, key),
    )


def some(key: str, words: str) -> Meaning:
    """A count of only some of a line's strands."""
    counted = either_order(f"{p.NO}( of)?( strands)?|strands", f"({words})( strands)?")
    counted += f"|({words}) strands"
    return Meaning(f"{key}_count", f"Strands that are {key}", u.NUMBER, counted, f"^({words})$")
