"""Values outside practice, which is where they land if given in the wrong unit."""

import functools
from collections.abc import Iterator

from prestress_core.base.errors import quote
from prestress_core.base.fields import Range, Spec, described
from prestress_core.base.units import LENGTH, MM, NUMBER, PERCENT, SIZE, Dimension, Units
from prestress_core.cautions.findings import Finding, void
from prestress_core.project import paths
from prestress_core.project.content import Content
from prestress_core.project.items import Bar
from prestress_core.project.paths import Path


def given(table: object, place: Path, *keys: str) -> list[Path]:
    """The places of those keys that a table has, as its kinds have different ones."""
    return [(*place, key) for key in keys if getattr(table, key, None) is not None]


def _is_unusual(value: float | None, dimension: Dimension, usual: Range) -> bool:
    """Zero and None mean that there is none."""
    if not value:
        return False
    return value <= usual.low if dimension is PERCENT else not usual.low <= value <= usual.high


def _doubt(what: str, value: float, dimension: Dimension, usual: Range, units: Units) -> str:
    if dimension is PERCENT:
        return f"{what} is read as {value:g} %. Was {100 * value:g} % meant?"
    shown = dimension.text(value, units).replace("1/", "per ")
    if dimension is not SIZE:
        return f"{what}, {shown}, is very unusual. Check its unit."
    sizes = (SIZE.from_core(value, units) * unit for unit in (LENGTH.size(units), 1.0, MM))
    meant = next((size for size in sizes if usual.low <= size <= usual.high), None)
    question = f"Was {SIZE.text(meant, units)} meant?" if meant else "Check its unit."
    return f"{what} is read as {shown}. {question}"


def outside(
    what: str, value: float | None, dimension: Dimension, usual: Range, units: Units, *places: Path
) -> Iterator[Finding]:
    """For a value in core units that no single field holds, or whose range depends on another."""
    if value and _is_unusual(value, dimension, usual):
        yield void(_doubt(what, value, dimension, usual, units), *places)


@functools.cache
def _keys_to_visit(table: type[Spec], affects: str) -> tuple[str, ...]:
    """The keys that have such a range, or hold a table that has one."""
    return tuple(
        key
        for key, field in described(table).items()
        if (field.usual and field.usual.affects == affects)
        or any(_keys_to_visit(inner, affects) for inner in paths.tables_of(table, key))
    )


def _unusual_keys(spec: Spec, path: Path, affects: str) -> Iterator[tuple[Path, Spec]]:
    fields = described(type(spec))
    for key in _keys_to_visit(type(spec), affects):
        value, field = getattr(spec, key), fields[key]
        if field.usual:
            if _is_unusual(value, (*field.dimensions, NUMBER)[0], field.usual):
                yield (*path, key), spec
        elif isinstance(value, Spec):
            yield from _unusual_keys(value, (*path, key), affects)
        elif value:
            for name, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from _unusual_keys(item, (*path, key, name), affects)


def _is_unused_material(core: Content, path: Path) -> bool:
    if path[0] == "concretes":
        return all(part.concrete != path[1] for part in core.parts.values())
    users = (*core.tendons.values(), *core.bars.values())
    return path[0] == "steels" and all(user.steel != path[1] for user in users)


def _of_item(path: Path, spec: Spec) -> str:
    if not paths.is_collection(Content.model_fields[str(path[0])]):
        return ""
    is_part = isinstance(spec, Bar) and spec.is_structural
    noun = "steel part" if is_part else str(path[0]).removesuffix("s")
    return f" of {noun} {path[1] + 1 if isinstance(path[1], int) else quote(path[1])}"


def unusual_values(core: Content, affects: str = "results") -> Iterator[Finding]:
    """Every value that is outside the usual range of its field. `core` is in core units."""
    for path, spec in _unusual_keys(core, (), affects):
        key = str(path[-1])
        field, title = described(type(spec))[key], type(spec).model_fields[key].title or key
        if field.usual and not _is_unused_material(core, path):
            in_sentence = title if title[:2].isupper() else title[0].lower() + title[1:]
            noun = field.usual.noun or in_sentence
            what, dimension = f"The {noun}{_of_item(path, spec)}", (*field.dimensions, NUMBER)[0]
            yield void(_doubt(what, getattr(spec, key), dimension, field.usual, core.units), path)


def scatter_cautions(project: Content) -> Iterator[Finding]:
    """These touch only the bands of uncertainty. They are percentages, so need no conversion."""
    return unusual_values(project, "scatter")
