"""Integrals over the compressed part of any polygon, voids and all.

A polygon is its sides, [..., side, start or end, 3], as levers. Outlines run one way round and
voids the other, and a side of no length is padding.
"""

import numpy as np

from prestress_core.base.arrays import Array, ratio
from prestress_core.section.geometry import Geometry, lever
from prestress_core.section.stress_strain import ConcreteCurve

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for a parabola of stress
ANY_STRAIN = 1e6


def sides_of(geometry: Geometry, origin: tuple[float, float]) -> Array:
    sides = []
    for ring, wanted in ((geometry.outline, 1), *((hole, -1) for hole in geometry.holes)):
        start = lever(ring[:, 0], ring[:, 1], origin)
        end = np.roll(start, -1, axis=0)
        turn = (start[:, 1] * end[:, 2] - end[:, 1] * start[:, 2]).sum()
        sides.append(np.stack([start, end] if turn * wanted > 0 else [end, start], axis=1))
    return np.concatenate(sides)


def compressed_matrix(sides: Array, plane: Array) -> Array:
    """[..., 3, 3]: the area matrix of the part in which a plane [..., 3] is negative.

    It sums triangles from a point on the neutral axis, so the cut along that axis adds nothing.
    """
    values = np.einsum("...eka,...a->...ek", sides, plane)
    inside = values < 0
    crosses = inside[..., 0] != inside[..., 1]
    share = ratio(values[..., 0] * crosses, values[..., 0] - values[..., 1])[..., None]
    cut = sides[..., 0, :] + share * (sides[..., 1, :] - sides[..., 0, :])
    apex = np.take_along_axis(cut, crosses.argmax(axis=-1)[..., None, None], axis=-2)
    start, end = (np.where(inside[..., k, None], sides[..., k, :], cut) for k in (0, 1))
    one, other = start - apex, end - apex
    areas = (one[..., 1] * other[..., 2] - other[..., 1] * one[..., 2])[..., None] / 24
    points = (start, end, start + end + apex, np.broadcast_to(apex, start.shape))
    return np.asarray(sum((point * areas).swapaxes(-1, -2) @ point for point in points))


def tensile_force(sides: Array, stress: Array) -> Array:
    """[...]: of the part in which a plane of stress [..., 3] is positive."""
    return np.asarray((compressed_matrix(sides, -stress)[..., 0, :] * stress).sum(axis=-1))


def concrete_forces(sides: Array, strain: Array, curve: ConcreteCurve) -> Array:
    """[section, 3], from planes [section, layer, 3] and a curve that has been spread.

    Stress varies in one direction, v, so each side adds the strip between it and the line u = 0.
    No plane may be level.
    """
    first = np.where(curve.slope > 0, 0.0, curve.straight_until)
    shortening = -(sides.reshape(*strain.shape[:2], -1, 3) @ strain[..., None]).reshape(-1, 2)
    start, end = shortening[:, 0], shortening[:, 1]
    owner = np.arange(len(start)) // sides.shape[2]  # section and layer, as one index
    (stressed,) = np.nonzero((np.maximum(start, end) > first.ravel()[owner]) & (start != end))
    start, change, owner = start[stressed], (end - start)[stressed], owner[stressed]
    knots = np.stack([first, curve.straight_until, curve.level_from, first + ANY_STRAIN])
    reached = np.clip((knots.reshape(4, -1)[:, owner] - start) / change, 0.0, 1.0)
    piece, side = np.nonzero(reached[1:] != reached[:-1])

    low, high, owner = reached[piece, side], reached[piece + 1, side], owner[side]
    along = (low + high + (high - low) * _NODES[:, None]) / 2
    ends = sides.reshape(-1, 2, 3)[stressed[side]].T
    y, x = (ends[k, 0] + along * (ends[k, 1] - ends[k, 0]) for k in (1, 2))
    towards = strain.reshape(-1, 3)[owner].T[1:]
    slope = np.hypot(*towards)
    cos, sin = towards / slope
    v, u = y * cos + x * sin, x * cos - y * sin
    curves = curve.at(owner)
    rise = -change[side] / slope * np.abs(high - low) * _WEIGHTS[:, None] / 2
    force = curves.stress(start[side] + along * change[side]) * u * rise
    moments = (force, force * (v * cos - u * sin / 2), force * (v * sin + u * cos / 2))
    section = owner // strain.shape[1]
    return np.stack([np.bincount(section, m.sum(axis=0), len(sides)) for m in moments], axis=-1)
