"""Laying out the records of several items so that they fit a page."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from prestress_ui.member.values import Record, Value
from prestress_ui.text.table import Summary

MOST_ITEMS_ACROSS = 4
MOST_VALUES_ACROSS = 9
ABSENT = "–"


@dataclass(frozen=True)
class Block:
    """What holds for all its items, tables of the rest, and lines too long for a table."""

    title: str
    facts: list[Value] = field(default_factory=list)
    tables: list[Summary] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    across: bool = False  # its tables have a column to an item


def _columns(records: Iterable[Record]) -> Record:
    """A sample of each value that any item has. Each keeps its place among its neighbours."""
    keys: list[str] = []
    samples: Record = {}
    for values in records:
        place = 0
        for key in values:
            if key not in keys:
                keys.insert(place, key)
            place = keys.index(key) + 1
        samples |= values
    return {key: samples[key] for key in keys}


def _cell(values: Record, key: str) -> str:
    return values[key].text if key in values else ABSENT


def _batches(keys: Sequence[str], size: int) -> list[Sequence[str]]:
    return [keys[start : start + size] for start in range(0, len(keys), size)]


def side_by_side(title: str, items: dict[str, Record], notes: Sequence[str] = ()) -> Block:
    """Give each item a column, which suits the few that have many values."""
    if len(items) == 1:
        ((name, only),) = items.items()
        return Block(f"{title.removesuffix('s')}: {name}", list(only.values()), [], list(notes))
    tables = []
    for names in _batches(list(items), MOST_ITEMS_ACROSS):
        rows = [
            [sample.heading, *(_cell(items[name], key) for name in names)]
            for key, sample in _columns(items[name] for name in names).items()
        ]
        tables.append(Summary(["Name", *names], rows, len(names) + 1))
    return Block(title, [], tables, list(notes), across=True)


def listed(
    title: str, items: dict[str, Record], always: Collection[str], notes: Sequence[str] = ()
) -> Block:
    """Give each item a row. A shared value is said once, unless it is `always` a column."""
    columns = _columns(items.values())
    shared = [
        key
        for key, sample in columns.items()
        if key not in always and all(values.get(key) == sample for values in items.values())
    ]
    words_first = sorted(
        (k for k in columns if k not in shared), key=lambda k: columns[k].is_number
    )
    tables = [
        Summary(
            ["Name", *(columns[key].heading for key in keys)],
            [[name, *(_cell(values, key) for key in keys)] for name, values in items.items()],
            1 + sum(not columns[key].is_number for key in keys),
        )
        for keys in _batches(words_first, MOST_VALUES_ACROSS)
    ]
    return Block(title, [columns[key] for key in shared], tables, list(notes))
