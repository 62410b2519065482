"""Markdown that holds no one's text unescaped.

A plain `str` is always text. Only a `Markdown` is markup, and only this module makes one.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import LiteralString, TypeAlias

# Streamlit finds links, icons, emoji and arrows even after escaping. This mark, which has no width,
# breaks them up.
WORD_JOINER = "\u2060"

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_SIGNS = re.compile(r"[\\`*\[\]<>$~|#]|[&:](?! )|(?<![^\W_])_|_(?![^\W_])")
_JOINTS = re.compile(
    r"""(?<=:)(?!\ )                     # addresses, emoji, icons and colours
    | (?=@) | (?<=www)(?=\.)             # bare links
    | (?<=[-<>~])(?=[-=>]|\\>)           # arrows, dashes, rules and inequalities
    | ^(?=[-+](?:\ |$)|=|\d+[.)](?:\ |$))  # lists and underlined headings
    | ^(?=[^\x00-\u2000])                # an emoji, which would become the icon of a message
    """,
    re.VERBOSE | re.IGNORECASE,
)


@dataclass(frozen=True)
class Markdown:
    source: str


Text: TypeAlias = str | Markdown


def literal(text: str) -> str:
    """Give the Markdown that reads as exactly this text, on one line."""
    line = _CONTROL.sub("\ufffd", " ".join(text.split()))
    return _JOINTS.sub(WORD_JOINER, _SIGNS.sub(r"\\\g<0>", line))


def source_of(text: Text) -> str:
    return text.source if isinstance(text, Markdown) else literal(text)


def markdown(template: LiteralString, *values: Text) -> Markdown:
    """The template is written out at the call, with a value for each `{}`."""
    return Markdown(template.format(*map(source_of, values)))


def joined(separator: LiteralString, texts: Iterable[Text]) -> Markdown:
    return Markdown(separator.join(map(source_of, texts)))


def bullets(texts: Iterable[Text]) -> Markdown:
    return joined("\n", (markdown("- {}", text) for text in texts))


def code(text: str) -> Markdown:
    """Put a key or command in a code span that it cannot close."""
    return Markdown(f"`{' '.join(text.split()).replace('`', 'ʼ')}`")


def formula(latex: str) -> Markdown:
    """The LaTeX cannot close its delimiters, or the cell of a table."""
    inner = " ".join(latex.split()).replace("$", r"\char36 ").replace("|", r"\vert ")
    return Markdown(rf"$\displaystyle {inner}{{}}$")  # a space or backslash would undo the last $
