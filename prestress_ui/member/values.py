"""One input as it reads on paper."""

import math
from collections.abc import Collection
from typing import Any, NamedTuple, TypeAlias

from pydantic.fields import FieldInfo

from prestress_core import Project
from prestress_core.base.fields import Spec, about
from prestress_core.base.units import DAYS, NUMBER, Dimension, Units
from prestress_core.materials import aci209
from prestress_core.project import paths
from prestress_core.project.paths import Path

TYPED_DIGITS = 6  # a value with more has been through a change of units
ROUNDED_DIGITS = 5
WORKED_OUT, ASSUMED = "*", "†"
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Value(NamedTuple):
    title: str
    text: str
    unit: str = ""
    is_number: bool = False

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})" if self.unit else self.title

    @property
    def amount(self) -> str:
        bare = self.text.rstrip(WORKED_OUT + ASSUMED) if self.unit else self.text
        return f"{bare} {self.unit.replace('1/', 'per ')}".strip() + self.text[len(bare) :]


Record: TypeAlias = dict[str, Value]  # of one item, by the keys of its table


def _times_ten(value: float, power: int) -> str:
    return f"{value / 10**power:.6g}×10{str(power).translate(_RAISED)}"


def figure(value: float, dimension: Dimension | None = None) -> str:
    """Write the value as it was typed, or rounded if it was converted."""
    if dimension == DAYS:
        return f"{value + 0.0:.10g}"
    typed = math.isclose(float(f"{value:.{TYPED_DIGITS}g}"), value, rel_tol=1e-9)
    value = float(f"{value:.{TYPED_DIGITS if typed else ROUNDED_DIGITS}g}") + 0.0
    if 0 < abs(value) < (2e-3 if dimension == NUMBER else 1e-4):
        return _times_ten(value, -6)
    if abs(value) >= 1e9:
        return _times_ten(value, 3 * int(math.log10(abs(value)) / 3))
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:.10g}"


def worked_out(title: str, core_value: float, dimension: Dimension, units: Units) -> Value:
    """Show what the analysis takes for a value that was not entered."""
    text = figure(float(f"{dimension.from_core(core_value, units):.5g}"), dimension)
    return Value(title, text + WORKED_OUT, dimension.label(units), True)


def with_assumed(values: Record, project: Project, table: Path) -> Record:
    """Mark the values of the table at a path that are only the usual ones."""
    assumed = (key for key in values if (*table, key) in project.assumed)
    return values | {key: values[key]._replace(text=values[key].text + ASSUMED) for key in assumed}


def _points(points: tuple[Any, ...]) -> str:
    if not isinstance(points[0], tuple):
        return "; ".join(map(figure, points))
    if isinstance(points[0][0], tuple):
        return "; ".join(map(_points, points))
    return " ".join(f"({figure(first)},\u00a0{figure(second)})" for first, second in points)


def _in_words(value: Value) -> str:
    title = value.title if value.title[:2].isupper() else value.title.lower()
    return f"{title}: {value.text}" if value.text in ("yes", "no") else f"{title} {value.amount}"


def kind_of(spec: Spec) -> str:
    return (type(spec).__doc__ or "").splitlines()[0]


def phrase(spec: Spec, units: Units) -> str:
    """Write a law, a shape or a profile as its name and then each of its values."""
    replaced = ("base",) if isinstance(spec, aci209.Creep) and spec.ultimate is not None else ()
    values = [_in_words(value) for value in record(spec, units, replaced).values()]
    return f"{kind_of(spec)}: {', '.join(values)}" if values else kind_of(spec)


def _value(field: FieldInfo, value: Any, units: Units) -> Value:
    title, dimension = field.title or "", paths.dimension_of(field)
    unit = ", ".join(dict.fromkeys(filter(None, (d.label(units) for d in about(field).dimensions))))
    if isinstance(value, Spec):
        return Value(title, phrase(value, units))
    if isinstance(value, tuple):
        return Value(title, _points(value), unit)
    if isinstance(value, bool):
        return Value(title, "yes" if value else "no")
    if isinstance(value, str):
        return Value(title, about(field).words.get(value, value))
    return Value(title, figure(value, dimension), unit, True)


def record(spec: Spec, units: Units, skip: Collection[str] = ()) -> Record:
    """Give each value of a table that is not empty, apart from the key that says its kind."""
    tag = paths.tag_of(type(spec))
    return {
        key: _value(field, value, units)
        for key, field in type(spec).model_fields.items()
        if (value := getattr(spec, key)) not in (None, ())
        if key not in skip and (key, value) != tag
    }
