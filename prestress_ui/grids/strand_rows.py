"""The grid of pretensioned strands, with a row for each height."""

from prestress_core.base import units as u
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.days import is_number
from prestress_core.project.edits import strands
from prestress_core.project.edits.strands import DEBONDED, HARPED, STRAIGHT
from prestress_ui.grids.table import ORIGINAL, Column, Row, Table, within

COLUMNS = (
    Column("count", "Strands", "All the row's strands, harped and debonded included.", u.NUMBER),
    Column("y", "Height", "Of the row, at midspan.", u.SIZE),
    Column(HARPED, "Harped", "How many of them rise towards the ends.", u.NUMBER),
    Column("y_end", "Height at ends", "Of the harped strands.", u.SIZE),
    Column(DEBONDED, "Debonded", "How many of them are sheathed at the ends.", u.NUMBER),
    Column("debond", "Debond length", "At each end.", u.LENGTH),
)
_CUT = Column("cut_day", "Cut on", "For temporary strands. Empty: they stay.", u.DAYS)


def read(draft: Draft) -> list[Row]:
    tendons = draft.get("tendons", {})
    return [
        strands.row_values(names, tendons) | {ORIGINAL: names} for names in strands.rows_of(tendons)
    ]


def table(draft: Draft, if_none: strands.Tendon | None = None) -> Table:
    """`if_none` is what the rows shared before the last of them was removed."""

    def apply(draft: Draft, rows: list[Row]) -> None:
        with_names = [(row.get(ORIGINAL) or {}, row) for row in rows]
        paths.put(draft, ("tendons",), strands.tendons_of(draft, with_names, if_none) or None)

    kind, rows = draft["member"]["kind"], read(draft)
    is_level = kind == "section" and all(row[ORIGINAL].keys() == {STRAIGHT} for row in rows)
    columns: tuple[Column, ...] = COLUMNS[:2] if is_level else COLUMNS
    if kind == "beam" or any(row[_CUT.key] is not None for row in rows):
        columns += (_CUT,)
    return Table("strands", columns, read, apply, within(("tendons",)))


def unfinished(row: Row) -> str | None:
    """Say what the row still needs, in its own terms and not those of its tendons."""
    special = sum(filter(is_number, (row[HARPED], row[DEBONDED])))
    needs = {
        "give its number of strands": row["count"] is None,
        "give its height": row["y"] is None,
        "it has more harped and debonded strands than strands": (
            is_number(row["count"]) and 0 <= row["count"] < special
        ),
        "say how many are harped": HARPED in row[ORIGINAL] and row[HARPED] is None,
        "give the harped strands' height at the ends": row[HARPED] and row["y_end"] is None,
        "say how many are debonded": DEBONDED in row[ORIGINAL] and row[DEBONDED] is None,
        "give the debonded length": row[DEBONDED] and row["debond"] is None,
    }
    return next((words for words, lacking in needs.items() if lacking), None)


def unfinished_at(draft: Draft, path: paths.Path) -> str | None:
    """Say what the row that holds this place still needs, if there is such a row."""
    if path[:1] != ("tendons",) or strands.obstacle(draft):
        return None
    for number, row in enumerate(read(draft), 1):
        if path[1:2] in [(name,) for name in row[ORIGINAL].values()] and (words := unfinished(row)):
            return f"Strands, row {number}: {words}"
    return None
