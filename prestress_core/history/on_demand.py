"""Arrays of [row, station, tendon] that are kept if small, or else computed as they are read.

With 100 debonded strands each would take 27 MB, though a chart reads one row or one station.
"""

import math
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from prestress_core.base.arrays import VALUES_AT_ONCE, Array, Value, pieces

EVERY = slice(None)


class OnDemand(NDArrayOperatorsMixin):
    """Index it with slices to compute just those. Any other use computes the whole."""

    def __init__(self, shape: tuple[int, ...], compute: Callable[..., Array]) -> None:
        """`compute` takes a slice, with its start and stop, for each axis."""
        self.shape, self._compute = shape, compute

    def __getitem__(self, index: Value) -> Array:
        index = index if isinstance(index, tuple) else (index,)
        if not all(isinstance(axis, slice) and axis.step is None for axis in index):
            return np.asarray(self[:][index])
        padded = index + (EVERY,) * (len(self.shape) - len(index))
        spans = (range(size)[axis] for size, axis in zip(self.shape, padded, strict=True))
        return self._compute(*(slice(span.start, span.start + len(span)) for span in spans))

    def __array__(self, dtype: Value = None, copy: bool | None = None) -> Array:
        return np.asarray(self[:], dtype)

    def __array_ufunc__(
        self, ufunc: np.ufunc, method: str, *inputs: Value, **options: Value
    ) -> Value:
        whole = (array[:] if isinstance(array, OnDemand) else array for array in inputs)
        return getattr(ufunc, method)(*whole, **options)


# From rows, stations and tendons to an object whose attributes broadcast to that piece
Reader = Callable[[slice, slice, slice], object]


def arrays_from(
    reader: Reader, names: Iterable[str], shape: tuple[int, ...], extra_rows: int = 0
) -> dict[str, Value]:
    """The reader's attributes by name. It works on `extra_rows` besides those it is asked for."""
    if math.prod(shape) <= VALUES_AT_ONCE:
        whole = reader(*(slice(0, size) for size in shape))
        return {name: getattr(whole, name) for name in names}
    return {name: OnDemand(shape, partial(_read, reader, name, extra_rows)) for name in names}


def _read(reader: Reader, name: str, extra_rows: int, rows: slice, at: slice, k: slice) -> Array:
    values = np.empty([axis.stop - axis.start for axis in (rows, at, k)])
    per_station = (len(values) + extra_rows) * values.shape[2]
    for some in pieces(range(at.start, at.stop), per_station, VALUES_AT_ONCE):
        values[:, some.start - at.start : some.stop - at.start] = getattr(
            reader(rows, some, k), name
        )
    return values
