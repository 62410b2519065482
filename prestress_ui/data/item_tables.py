"""The tables of tendons, bars and loads, with a row for each named item."""

import copy
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from prestress_core.base import units as u
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.days import is_number
from prestress_core.project.edits.events import following, last_stage
from prestress_core.project.edits.tendons import TENDON_KINDS, new_tendon, with_tendon_kind
from prestress_core.project.items import STRANDS
from prestress_core.project.paths import unused_name
from prestress_core.project.usual import sounds_like_surfacing
from prestress_ui.data.table import ORIGINAL, Column, Row, Table


def named_table(
    key: str,
    noun: str,
    columns: tuple[Column, ...],
    flatten: Callable[[Row], Row],
    rebuild: Callable[[Draft, Row, Row], Row],
    lists: Callable[[Row], bool] = lambda _: True,
) -> Table:
    """A row for each named item that it `lists`; the others stay as they are.

    `rebuild` takes the draft, the old item and the row.
    """

    def read(draft: Draft) -> list[Row]:
        return [
            flatten(item | {"name": name}) | {"name": name, ORIGINAL: name}
            for name, item in draft.get(key, {}).items()
            if lists(item)
        ]

    def apply(draft: Draft, rows: list[Row]) -> None:
        old = draft.get(key, {})
        others = {name: item for name, item in old.items() if not lists(item)}
        items: dict[str, Row] = dict(others)
        unchanged = {
            row["name"] for row in rows if row.get("name") and row["name"] == row.get(ORIGINAL)
        }
        renamed = {}
        for row in rows:
            name = row.get("name") or row.get(ORIGINAL) or noun
            name = unused_name(name, items if name == row.get(ORIGINAL) else {*items, *unchanged})
            renamed[row.get(ORIGINAL)] = name
            items[name] = rebuild(draft, copy.deepcopy(old.get(row.get(ORIGINAL, name), {})), row)
        if others:  # each keeps its place among them
            places = {renamed.get(name, name): place for place, name in enumerate(old)}
            items = dict(sorted(items.items(), key=lambda pair: places.get(pair[0], len(old))))
        paths.put(draft, (key,), items or None)
        for user in (*draft.get("measurements", []), *draft.get("loads", {}).values()):
            if noun in user:
                user[noun] = renamed.get(user[noun], user[noun])

    name = Column("name", "Name", "Any text.", None, (noun, "id", "label", "row"))
    return Table(key, (name, *columns), read, apply)


def _set(item: Row, row: Row, keys: tuple[str, ...]) -> Row:
    for key in keys:
        if key in row:
            paths.put(item, (key,), row[key])
    return item


_PROFILE_KEYS = ("y", "y_end", "y_mid", "harp_at")
_STRAND_SYNONYMS = (
    *((size.rsplit(" ", 1)[0], size) for size in STRANDS if "special" not in size),
    *((spelling, "1/2 in") for spelling in ("0.5 in", "0.5", "12.7 mm")),
    ("15.2 mm", "0.6 in"),
)
_BOND_SYNONYMS = (
    *((word, "yes") for word in ("y", "true", "1", "x", "✓", "bonded", "grouted")),
    *((word, "no") for word in ("n", "false", "0", "unbonded", "ungrouted", "not grouted")),
)
BONDED = Column(
    "bonded",
    "Grouted",
    "Yes, or no for an unbonded tendon.",
    choices=("yes", "no"),
    synonyms=_BOND_SYNONYMS,
)
_TENDON_COLUMNS = (
    Column(
        "strand",
        "Strand size",
        "Such as 1/2 in, 0.6 in or 15.7 mm; with a count, in place of an area.",
        None,
        ("size",),
        tuple(STRANDS),
        synonyms=_STRAND_SYNONYMS,
    ),
    Column("count", "Strands", "How many of that size.", u.NUMBER, ("number", "no", "n")),
    Column("area", "Area", "Of all the row's strands.", u.AREA, ("aps",)),
    Column(
        "stress",
        "Stress",
        "At the jack, before any loss.",
        u.STRESS,
        ("fpj", "jacking stress", "stress at the jack"),
        required=True,
    ),
    Column("y", "y", "Height of a straight tendon.", u.SIZE, ("height",)),
    Column("y_end", "y, ends", "Height, if harped or parabolic.", u.SIZE, ("end height",)),
    Column("y_mid", "y, mid", "Height, if harped or parabolic.", u.SIZE, ("mid height",)),
    Column(
        "harp_at",
        "Harp",
        "Harp point, from each end. Empty makes it parabolic.",
        u.LENGTH,
        ("harp point",),
    ),
    Column("debond", "Debond", "Length at each end.", u.LENGTH, ("debonded", "debonded length")),
    Column("x", "x", "Sideways position.", u.SIZE),
    BONDED,
    Column("grouted_day", "Grouted on", "Empty: right after it is stressed.", u.DAYS),
    Column("cut_day", "Cut on", "For a temporary tendon. Empty: it stays.", u.DAYS),
    Column(
        "kind",
        "Kind",
        "",
        None,
        ("type",),
        tuple(TENDON_KINDS),
        in_grid=False,
        synonyms=(("PT", "post-tensioned"), ("pre", "pretensioned"), ("post", "post-tensioned")),
    ),
    Column("steel", "Steel", "", in_grid=False),
    Column(
        "jacking",
        "Jacked from",
        "",
        choices=("start", "end", "both"),
        in_grid=False,
        synonyms=(("left", "start"), ("right", "end"), ("both ends", "both")),
    ),
    *(
        Column(key, key.replace("_", " ").capitalize(), "", dimension, in_grid=False)
        for key, dimension in (
            ("stressed_day", u.DAYS),
            ("transfer_day", u.DAYS),
            ("start", u.LENGTH),
            ("end", u.LENGTH),
            ("transfer_length", u.SIZE),
            ("friction", u.NUMBER),
            ("wobble", u.PER_LENGTH),
            ("anchor_set", u.SIZE),
            ("duct_area", u.AREA),
            ("order", u.NUMBER),
        )
    ),
)


def _profile_given(old: Row, row: Row) -> Row:
    """In the grid, one height typed or pasted over a draped tendon straightens it."""
    given = {key: row[key] for key in _PROFILE_KEYS if row.get(key) is not None}
    untouched = all(value == old.get(key) for key, value in given.items() if key != "y")
    is_new = "y" in given and "y" not in old
    return {"y": given["y"]} if ORIGINAL in row and is_new and untouched else given


def _set_bond(item: Row, row: Row) -> None:
    """Whichever of 'unbonded' and a day of grouting was just given replaces the other."""
    was_unbonded, old_day = item.get("bonded") is False, item.get("grouted_day")
    if (word := row.get("bonded")) is not None:
        paths.put(item, ("bonded",), {"yes": None, "no": False}.get(word, word))
    _set(item, row, ("grouted_day",))
    if item.get("bonded") is False and "grouted_day" in item:
        if was_unbonded and old_day is None:
            del item["bonded"]
        elif item["grouted_day"] == old_day:
            del item["grouted_day"]


def _rebuild_tendon(draft: Draft, item: Row, row: Row) -> Row:
    item = item or new_tendon(draft, row.get("kind"))
    old_area, old_strand = item.get("area"), item.get("strand")
    item = with_tendon_kind(item, row.get("kind") or item["kind"])
    _set_bond(item, row)
    apart = (*_PROFILE_KEYS, "kind", "bonded", "grouted_day")
    own = tuple(c.key for c in _TENDON_COLUMNS if c.key not in apart)
    inherited = ("steel", "stressed_day", "transfer_day")
    _set(item, {k: v for k, v in row.items() if v is not None or k not in inherited}, own)
    for key in ("count", "order"):
        if isinstance(item.get(key), float) and item[key].is_integer():
            item[key] = int(item[key])
    # Whichever of size and area was just given replaces the other.
    if row.get("strand") and row.get("area", old_area) == old_area:
        item.pop("area", None)
    elif row.get("area") and row.get("strand", old_strand) == old_strand:
        _set(item, {"strand": None, "count": None}, ("strand", "count"))
    if given := _profile_given(item.get("profile", {}), row):
        shape = "harped" if "harp_at" in given else "straight" if "y" in given else "parabolic"
        item["profile"] = {"shape": shape, **given}
    elif item.get("profile", {}).get("shape") not in ("points", "parabolas") and any(
        key in row for key in _PROFILE_KEYS
    ):
        item["profile"] = {"shape": "straight"}
    return item


def _flatten_tendon(item: Row) -> Row:
    values = item | item.get("profile", {})
    if isinstance(bonded := item.get("bonded", True), bool):
        word = "yes" if bonded else "no"
        values["bonded"] = None if bonded and item.get("kind") == "pretensioned" else word
    return {column.key: values.get(column.key) for column in _TENDON_COLUMNS if column.in_grid}


TENDONS = named_table("tendons", "tendon", _TENDON_COLUMNS, _flatten_tendon, _rebuild_tendon)

_BAR_COLUMNS = (
    Column("area", "Area", "Of the bar, or of the layer.", u.AREA, required=True),
    Column("y", "Height", "Empty if spread around a part.", u.SIZE),
    Column("x", "x", "Sideways position.", u.SIZE),
    Column("steel", "Steel", "Empty: the last of the project's steels."),
    Column("diameter", "Diameter", "Of one bar. Needed only where cracks are checked.", u.SIZE),
    Column("spacing", "Spacing", "Empty: one layer, spread over the width.", u.SIZE),
)


def is_structural(bar: Row) -> bool:
    return "shape" in bar or "outline" in bar


BARS = named_table(
    "bars",
    "bar",
    _BAR_COLUMNS,
    lambda item: {column.key: item.get(column.key) for column in _BAR_COLUMNS},
    lambda draft, item, row: (
        {"steel": ["", *draft.get("steels", {})][-1]}
        | _set(item, row, tuple(column.key for column in _BAR_COLUMNS))
    ),
    lists=lambda item: not is_structural(item),
)

# Not by the file's key: a take-off's column called 'Surfacing' usually holds the load itself.
SURFACING = Column(
    "is_surfacing",
    "DC or DW",
    "DW for a wearing surface or utilities, with LRFD's factor of 1.5; DC, with 1.25, for the "
    "rest. A load named as surfacing, overlay or the like starts as DW.",
    choices=("DC", "DW"),
    synonyms=(
        *((word, "DW") for word in ("yes", "y", "true", "x", "✓")),
        *((word, "DC") for word in ("no", "n", "false")),
    ),
)
_LOAD_COLUMNS = (
    Column("day", "Day", "When it goes on. It then stays.", u.DAYS, required=True),
    Column("uniform", "Uniform", "Downward is positive.", u.LINE_LOAD, ("line load", "udl")),
    Column("start", "From", "Empty: the start of the member.", u.LENGTH),
    Column("end", "To", "Empty: the end of the member.", u.LENGTH),
    Column("point", "Point load", "Downward is positive.", u.FORCE),
    Column("at", "At", "Position of the point load.", u.LENGTH, ("position",)),
    Column("axial", "Axial", "Tension is positive.", u.FORCE),
    Column("moment_x", "Mx", "Positive compresses the top.", u.MOMENT),
    Column("moment_y", "My", "Positive compresses the +x side.", u.MOMENT),
    Column("support", "Support", "The one that settles, or is jacked."),
    Column("settlement", "Settlement", "Downward is positive; negative is jacking.", u.SIZE),
    SURFACING,
)
_OF_A_SETTLEMENT = ("support", "settlement")


def is_settlement(load: Row) -> bool:
    return load.get("kind") == "settlement"


def _load_class(name: str, load: Row) -> Any:
    """What is neither DC nor DW stays as it was typed, for validation to name."""
    given = None if is_settlement(load) else load.get("surfacing", sounds_like_surfacing(name))
    return ("DW" if given else "DC") if isinstance(given, bool) else given


def _rebuild_load(draft: Draft, item: Row, row: Row) -> Row:
    """The filled column gives the kind. Columns of a second kind stay, for validation to name."""
    given = {c.key: row[c.key] for c in _LOAD_COLUMNS if row.get(c.key) is not None}
    was = _load_class(row.get(ORIGINAL) or "", item)
    kept = was if ORIGINAL in row or "surfacing" in item else None
    word = given.pop(SURFACING.key, None if SURFACING.key in row else kept)
    # Until it is chosen, DC is not stated, so that a name typed later can still make it DW.
    is_unchosen = word == was == "DC" and "surfacing" not in item and ORIGINAL in row
    if word is not None and not is_unchosen and "settlement" not in given:
        given["surfacing"] = {"DW": True, "DC": False}.get(word, word)
    if is_number(day := given.get("day")) and "day" not in item:
        given["day"] = following(draft, last_stage(draft, day), day)
    for kind in ("uniform", "point", "settlement"):
        if kind in given:
            return {"kind": kind, "value": given.pop(kind), **given}
    if "support" in given or (is_settlement(item) and given.keys() <= {"day"}):
        return {"kind": "settlement", **given}
    by_section = draft["member"]["kind"] == "section" or given.keys() & {
        "axial",
        "moment_x",
        "moment_y",
    }
    return {"kind": "section" if by_section else "uniform", **given}


def _flatten_load(item: Row) -> Row:
    load_class = _load_class(item["name"], item)
    values = item | {item.get("kind", ""): item.get("value"), SURFACING.key: load_class}
    return {column.key: values.get(column.key) for column in _LOAD_COLUMNS}


LOADS = named_table("loads", "load", _LOAD_COLUMNS, _flatten_load, _rebuild_load)
FORCES = named_table(
    "loads", "load", _LOAD_COLUMNS, _flatten_load, _rebuild_load, lambda i: not is_settlement(i)
)


def settlements_table(draft: Draft) -> Table:
    """The loads that move a support, which is chosen among the draft's."""
    day, support, size = (c for c in _LOAD_COLUMNS if c.key in ("day", *_OF_A_SETTLEMENT))
    table = named_table(
        "loads",
        "settlement",
        (replace(support, choices=tuple(draft.get("supports", {}))), size, day),
        _flatten_load,
        lambda draft, item, row: _rebuild_load(draft, item | {"kind": "settlement"}, row),
        is_settlement,
    )
    return replace(table, name="settlements")


def for_grid(table: Table, draft: Draft) -> Table:
    """Without the columns that this member has no use for."""
    used = {key for row in table.read(draft) for key, value in row.items() if value is not None}
    if draft["member"]["kind"] == "beam":
        used |= {*_OF_A_SETTLEMENT, "cut_day"}
    groups = (_OF_A_SETTLEMENT, ("bonded", "grouted_day"), ("cut_day",))
    idle = {key for group in groups if used.isdisjoint(group) for key in group}
    return replace(table, columns=tuple(c for c in table.columns if c.key not in idle))
