"""The readings of a concrete's creep test or shrinkage test, as tables."""

from dataclasses import replace
from typing import Any

from prestress_core.base.fields import Spec
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.specimens import CreepTest, ShrinkageTest
from prestress_ui.grids.table import Column, Row, Table, point_columns

KINDS = {"creep test": "creep", "shrinkage test": "shrinkage"}  # by the table's name
_TIME = "Not the age."
SPECIMEN = ("loading_age", "drying_age", "volume_to_surface", "humidity")


def place_of_test(table: Table) -> paths.Path:
    return "concretes", table.item, f"{KINDS[table.name]}_test"


def _specimen_columns(test: type[Spec]) -> tuple[Column, ...]:
    """An import gives them on every row. The app has a form for them."""
    return tuple(
        Column(key, f.title or "", f.description or "", paths.dimension_of(f), in_grid=False)
        for key in SPECIMEN
        if (f := test.model_fields.get(key))
    )


def _table(name: str, concrete: str, columns: tuple[Column, ...], lists: dict[str, str]) -> Table:
    """`lists` names the list of the test that holds each column of readings."""
    place = f"{KINDS[name]}_test"

    def read(draft: Draft) -> list[Row]:
        test = draft["concretes"][concrete].get(place, {})
        return [
            {"duration": day} | dict.fromkeys(lists) | {column: value}
            for column, key in lists.items()
            for day, value in test.get(key, ())
        ]

    def apply(draft: Draft, rows: list[Row]) -> None:
        owner = draft["concretes"][concrete]
        old = owner.pop(place, {})
        if not rows:
            return
        test: dict[str, Any] = {k: v for k, v in old.items() if k not in lists.values()}
        test |= {key: rows[0][key] for key in SPECIMEN if rows[0].get(key) is not None}
        in_use = [c for c in lists if any(row.get(c) is not None for row in rows)] or list(lists)
        for row in rows:
            for column in [c for c in lists if row.get(c) is not None] or in_use[:1]:
                test.setdefault(lists[column], []).append([row.get("duration"), row.get(column)])
        owner[place] = test

    def shows(path: paths.Path) -> bool:
        return path[:3] == ("concretes", concrete, place) and path[-1] not in SPECIMEN

    return Table(name, columns, read, apply, shows, item=concrete)


def creep_test(concrete: str) -> Table:
    fields, hint = CreepTest.model_fields, "Give this, or specific creep."
    time, coefficient = point_columns(
        fields["coefficients"], False, duration=_TIME, coefficient=hint
    )
    hint = "Without the elastic strain."
    _, specific = point_columns(
        fields["specific_creep"], False, duration=_TIME, specific_creep=hint
    )
    columns = (replace(time, required=True), coefficient, specific, *_specimen_columns(CreepTest))
    lists = {"coefficient": "coefficients", "specific_creep": "specific_creep"}
    return _table("creep test", concrete, columns, lists)


def shrinkage_test(concrete: str) -> Table:
    field = ShrinkageTest.model_fields["readings"]
    columns = point_columns(field, duration=_TIME, shrinkage="Shortening is positive.")
    columns += _specimen_columns(ShrinkageTest)
    return _table("shrinkage test", concrete, columns, {"shrinkage": "readings"})


TEST_TABLES = {"creep-test": creep_test, "shrinkage-test": shrinkage_test}
