"""Units that stand among the words of a heading, as in 'gauge mm north' or 'elapsed weeks'."""

import re

from prestress_core.base.unit_names import is_unit, unit_size
from prestress_core.base.units import DAYS, Dimension
from prestress_ui.importing.tables.headings import Heading

# '20 ft' in 'camber at 20 ft' says where, and '28 day' when
_AMOUNT = re.compile(r"(?<![\w^])\d[\d.,]*[ -]?[^\W\d]+")
_PREPOSITION = re.compile(r"(?i)(?<!sq )(?<![-/])\bin (?!(?:from|above|below|to|at|off)\b)")


def _pieces(text: str) -> list[str]:
    """Its words, with those of a unit such as 'kip ft' or 'kN per m' kept together."""
    text = re.sub(r"(?i) per ", "/", _PREPOSITION.sub("", _AMOUNT.sub("", text.replace("_", " "))))
    found: list[str] = []
    for word in re.findall(r"[^\s()\[\],;:]+", text):
        if found and len(word) > 1 < len(found[-1]) and is_unit(f"{found[-1]} {word}"):
            found[-1] += f" {word}"
        else:
            found += [word] if is_unit(word) else re.split("[-/]", word)
    return found


def unit_words(heading: Heading, dimension: Dimension | None) -> list[str]:
    """Those that may be the unit of a column of this dimension, whether or not they suit it."""

    def counts(word: str) -> bool:
        if not any(map(str.isalpha, word)) or not is_unit(word):
            return False
        suits = dimension is not None and unit_size(word, dimension) is not None
        if len(word) == 1:  # more often a symbol or a label
            return suits and word.islower() and not heading.known
        return suits or not (heading.known or unit_size(word, DAYS))

    return list(dict.fromkeys(filter(counts, _pieces(heading.text))))
