"""Building blocks of the input model.

Each field carries its label, its line of help and its dimension. Unit conversion, the app's
forms, sweeps and the report all read them from here.
"""

import functools
import re
from collections.abc import Callable
from typing import Annotated, Any, NoReturn, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, Strict
from pydantic.fields import FieldInfo

from prestress_core.base.units import DIMENSIONS, Dimension, System, tidy

SMALLEST, LARGEST = 1e-20, 1e18
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def _workable(value: float) -> float:
    if value != 0 and not SMALLEST <= abs(value) <= LARGEST:
        raise ValueError(f"enter zero, or a finite number from {SMALLEST:g} to {LARGEST:g} in size")
    return value


def _encodable(text: str) -> str:
    if _CONTROL.search(text):
        raise ValueError("remove the control characters from this text")
    return text


Real = Annotated[float, Strict(), AfterValidator(_workable)]
Whole = Annotated[int, Strict()]
Flag = Annotated[bool, Strict()]
Text = Annotated[str, Strict(), AfterValidator(_encodable)]
Point = tuple[Real, Real]


class Spec(BaseModel):
    """A frozen table of the project file. Unknown keys are errors."""

    model_config = ConfigDict(frozen=True, extra="forbid")


class FrozenDict(dict[str, Any]):
    """Named items that cannot be changed behind a validated project's back."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a project is frozen: use Project.edit to make a changed copy")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type["FrozenDict"], tuple[dict[str, Any]]]:
        return FrozenDict, (dict(self),)


def quantity(
    dimension: Dimension | tuple[Dimension, Dimension], title: str, hint: str, **options: Any
) -> Any:
    """A numeric field. A list of points takes one dimension for each coordinate."""
    each = dimension if isinstance(dimension, tuple) else (dimension,)
    names: list[Any] = [item.name for item in each]
    return Field(title=title, description=hint, json_schema_extra={"dimensions": names}, **options)


def entry(title: str, hint: str, **options: Any) -> Any:
    """A field with no dimension: a choice, a name, a flag or a nested table."""
    return Field(title=title, description=hint, **options)


def dimensions_of(field: FieldInfo) -> tuple[Dimension, ...]:
    extra: Any = field.json_schema_extra
    return tuple(DIMENSIONS[name] for name in extra["dimensions"]) if extra else ()


@functools.cache
def _factors_by_field(table: type[Spec], source: System, target: System) -> dict[str, list[float]]:
    """Without the numbers that keep their unit. A field with no factors may hold more tables."""
    factors = {
        name: [each.size(source) / each.size(target) for each in dimensions_of(field)]
        for name, field in table.model_fields.items()
    }
    return {name: each for name, each in factors.items() if set(each) != {1.0}}


SpecT = TypeVar("SpecT", bound=Spec)


def convert(spec: SpecT, source: System, target: System) -> SpecT:
    """The same table in another unit system, without validating it again."""
    finish: Callable[[float], float] = float if target == "core" else tidy

    def scaled(value: Any, factors: list[float]) -> Any:
        if not isinstance(value, tuple):
            return finish(value * factors[0])
        if len(factors) > 1 and value and not isinstance(value[0], tuple):
            return tuple(finish(v * factor) for v, factor in zip(value, factors, strict=True))
        return tuple(scaled(item, factors) for item in value)

    def converted(value: Any) -> Any:
        if isinstance(value, dict):
            return FrozenDict({name: converted(item) for name, item in value.items()})
        if isinstance(value, tuple):
            return tuple(converted(item) for item in value)
        if not isinstance(value, Spec):
            return value
        changes = {}
        for name, factors in _factors_by_field(type(value), source, target).items():
            item = getattr(value, name)
            if not item or isinstance(item, str):
                continue
            new = scaled(item, factors) if factors else converted(item)
            if new is not item:
                changes[name] = new
        return value.model_copy(update=changes) if changes else value

    result: SpecT = converted(spec)
    return result
