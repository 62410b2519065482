"""What every working of a check or a section starts and ends with."""

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.units import Dimension
from prestress_core.base.working import Column, Sheet
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.sections.state import Fibres

KEY, LIMIT = "check", "limit"  # of the two lines that a check's working ends on


def sheet_at(place: Place, *, any_units: bool = True) -> Sheet:
    """Without `any_units`, a formula has constants in kips and inches."""
    w = Sheet(place.day, place.before, index=(0,))
    if any_units:
        w.follow_units(place.history.member.project.units)
    return w


def conclude(check: Check, w: Sheet, value: tuple[str, Value], limit: tuple[str, Value]) -> None:
    """The value and the limit, each with its symbol."""
    w.section(": ".join(filter(None, (f"{check.what} ({check.limit_state})", check.item))))
    if check.by_step_by_step:
        w.note("The project's method gives no value here, so this is by step-by-step.")
    w.step(*value, check.dimension, "The value that is checked")
    w.mark(KEY)
    w.step(*limit, check.dimension, f"Limit: {check.cited}")
    w.mark(LIMIT)


def unconfirmed(rules: str, w: Sheet) -> None:
    w.note(f"Not confirmed against the code: {rules}.")


class SteelTable:
    """Of one section: a row to each tendon or group of bars. A group gives its mean."""

    def __init__(self, steel: Fibres, which: Mask | None = None) -> None:
        areas = steel.area[0] * (True if which is None else which)
        items = list(zip(steel.names, steel.is_tendon, strict=True))
        rows = list(dict.fromkeys(item for item, area in zip(items, areas, strict=True) if area))
        belongs = np.array([[item == row for item in items] for row in rows])
        self.areas = belongs.reshape(len(rows), len(items)) * areas
        self.names = Column.of_names("Steel", [name for name, _ in rows])

    def total(self, title: str, dimension: Dimension, per_area: Value) -> Column:
        return Column(title, dimension, tuple(self._summed(per_area)))

    def mean(self, title: str, dimension: Dimension, values: Value) -> Column:
        return Column(title, dimension, tuple(ratio(self._summed(values), self.areas.sum(axis=1))))

    def _summed(self, values: Value) -> Array:
        return np.asarray((self.areas * np.where(self.areas > 0, values, 0.0)).sum(axis=1))
