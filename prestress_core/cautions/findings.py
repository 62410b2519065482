"""A warning, and how much it matters."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias, get_args

from prestress_core.project.paths import Path

# void: the numbers mean nothing. caution: look before using them. note: a method's range.
Severity: TypeAlias = Literal["void", "caution", "note"]


@dataclass(frozen=True)
class Finding:
    severity: Severity
    text: str
    places: tuple[Path, ...] = field(default=(), compare=False)  # of the inputs to blame


def void(text: str, *places: Path) -> Finding:
    return Finding("void", text, places)


def caution(text: str, *places: Path) -> Finding:
    return Finding("caution", text, places)


def note(text: str) -> Finding:
    return Finding("note", text)


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    rank = get_args(Severity).index
    return tuple(sorted(dict.fromkeys(findings), key=lambda finding: rank(finding.severity)))
