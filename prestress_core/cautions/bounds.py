"""Values outside practice, which is where they land if given in the wrong unit."""

from collections.abc import Iterator

from prestress_core.base.units import (
    LENGTH,
    MM,
    SIZE,
    Dimension,
)
from prestress_core.cautions.findings import Finding, void
from prestress_core.member.member import Member
from prestress_core.project.paths import Path


def given(table: object, place: Path, *keys: str) -> list[Path]:
    """The places of those keys that a table has, as its kinds have different ones."""
    return [(*place, key) for key in keys if getattr(table, key, None) is not None]


def _unusual(member: Member, what: str, value: float, dimension: Dimension) -> str:
    shown = dimension.text(value, member.project.units)
    return f"{what}, {shown}, is very unusual. Check its unit."


def outside(
    member: Member,
    what: str,
    value: float | None,
    dimension: Dimension,
    low: float,
    high: float,
    *places: Path,
) -> Iterator[Finding]:
    """`value` and its bounds are in core units. Zero and None mean that there is none."""
    if value and not low <= value <= high:
        yield void(_unusual(member, what, value, dimension), *places)


def odd_size(
    member: Member, what: str, size: float | None, least: float, most: float, *places: Path
) -> Iterator[Finding]:
    """A size in inches or millimetres, which may have been given in another length."""
    if not size or least <= size <= most:
        return
    units = member.project.units
    typed = SIZE.from_core(size, units)
    meant = [
        typed * unit for unit in (LENGTH.size(units), 1.0, MM) if least <= typed * unit <= most
    ]
    question = f"Was {SIZE.text(meant[0], units)} meant?" if meant else "Check its unit."
    yield void(f"{what} is read as {SIZE.text(size, units)}. {question}", *places)
