"""Type names for numbers and arrays, and small helpers for them."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# A float, an array, or a `working.Term`: formulas take all three, so that one copy of a formula
# both computes a result and shows it.
Value: TypeAlias = Any

VALUES_AT_ONCE = 200_000  # in a temporary array


def pieces(indices: range, values_each: int, values_at_once: int) -> list[slice]:
    """Consecutive indices in slices of at most `values_at_once` values, or else of one index."""
    size = max(values_at_once // max(values_each, 1), 1)
    return [slice(start, min(start + size, indices.stop)) for start in indices[::size]]


def ratio(numerator: Value, denominator: Value, otherwise: float = 0.0) -> Array:
    """Divide, giving `otherwise` where the denominator is zero (no steel at a station, say)."""
    empty = np.equal(denominator, 0)
    return np.where(empty, otherwise, numerator / np.where(empty, 1.0, denominator))
