"""Small matrices, many at once."""

import numpy as np

from prestress_core.base.arrays import Array


def weighted_sum(array: Array, weights: Array) -> Array:
    """Over the last axis, which is kept. For a short one, a flat product is far the fastest way."""
    total: Array = array.reshape(-1, len(weights)).dot(weights)
    return total.reshape(*array.shape[:-1], 1)


def invert_symmetric(matrix: Array) -> Array:
    """[..., 3, 3, n] or [..., 2, 2, n], by cofactors: many times faster than LAPACK here."""
    a, b, d = matrix[..., 0, 0, :], matrix[..., 0, 1, :], matrix[..., 1, 1, :]
    if matrix.shape[-2] == 2:
        cofactors = {(0, 0): d, (0, 1): -b, (1, 1): a}
        scale = 1 / (a * d - b * b)
    else:
        c, e, f = matrix[..., 0, 2, :], matrix[..., 1, 2, :], matrix[..., 2, 2, :]
        cofactors = {(0, 0): d * f - e * e, (0, 1): c * e - b * f, (0, 2): b * e - c * d}
        cofactors |= {(1, 1): a * f - c * c, (1, 2): b * c - a * e, (2, 2): a * d - b * b}
        scale = 1 / (a * cofactors[0, 0] + b * cofactors[0, 1] + c * cofactors[0, 2])
    inverse = np.empty_like(matrix)
    for (i, j), cofactor in cofactors.items():
        inverse[..., i, j, :] = inverse[..., j, i, :] = cofactor * scale
    return inverse


def positive_definite(matrices: Array) -> bool:
    try:
        np.linalg.cholesky(matrices)
    except np.linalg.LinAlgError:
        return False
    return True


def times(matrix: Array, vectors: Array) -> Array:
    """[step, station, a, b, 1 or n] by [step, station, b, n]."""
    if matrix.shape[-1] == 1:
        return matrix[..., 0] @ vectors
    return np.einsum("tsabn,tsbn->tsan", matrix, vectors)  # type: ignore[no-any-return]
