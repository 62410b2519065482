"""The one place where the bytes of a user's file become text."""

import codecs

from prestress_core.base.errors import InputError

_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]


def refuse_if_larger(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(what, f"it is larger than the limit of {limit / 1e6:g} MB")


def decode(data: bytes, what: str) -> tuple[str, str]:
    """Gives the text, with plain line endings, and the name of its encoding."""
    from charset_normalizer import from_bytes

    # Its measure of noise counts against rows of signs and numbers, so it is not left to choose.
    matches = [
        m for m in from_bytes(data, cp_isolation=_ENCODINGS, threshold=10) if "\0" not in str(m)
    ]
    if not matches:
        raise InputError(what, "it is not readable text; save it again as UTF-8")
    match = max(matches, key=lambda m: (m.encoding == "utf_8", m.bom, m.encoding == "cp1252"))
    text = str(match).replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    return text, codecs.lookup(match.encoding).name
