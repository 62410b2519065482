"""What is asked of a report, apart from the project and the view."""

from dataclasses import dataclass

from prestress_core import InputError

LONGEST_NAME = 100


def one_line(field: str, text: str) -> str:
    """Tidy a name or reference for the block that is signed, or refuse it."""
    text = " ".join(text.split())
    if len(text) > LONGEST_NAME:
        raise InputError(field, f"use at most {LONGEST_NAME} characters")
    if any(ord(character) < 32 or 0xD800 <= ord(character) <= 0xDFFF for character in text):
        raise InputError(field, "remove the control characters from this text")
    return text


@dataclass(frozen=True)
class Options:
    prepared_by: str = ""
    checked_by: str = ""
    job: str = ""
    compare: bool = False  # the view's methods with the design method
