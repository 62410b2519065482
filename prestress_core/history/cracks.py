"""What cracks leave in a history, and the quantities that describe them."""

from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, ratio
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.section.geometry import lever

EXTREMES = ("stress_top", "stress_bottom", "stress_max", "stress_min")


@dataclass(frozen=True, eq=False)
class Cracks:
    """Where a section has not cracked, its stress and strain here are the uncracked ones."""

    overstress: Array  # [row, station]: the greatest uncracked tension so far, over the strength
    zeta: Array  # [row, station]
    share: Array  # [row, station]: that has cracked, of the length that the station stands for
    cracked: Mask  # [row, station, layer]: the concrete that takes no tension
    stress: Array  # [row, station, layer, 3]: the planes that fit the compression at the crack
    opening: Array  # [row, station, layer, 3]: the planes that fit the strain in open cracks
    # From the fibres themselves, and only where a section has cracked
    extremes: Array  # [row, station, layer, 4]: the stresses of `EXTREMES`
    zone: Array  # [row, station, layer, 2]: the depths between which it is compressed, or NaN
    strain: Array  # [row, station, 3]: at the crack
    mean_strain: Array  # [row, station, 3]: over the station's length, for deflections
    fixed_zone: bool  # whether cracks cannot close between events

    @property
    def nbytes(self) -> int:
        return sum(value.nbytes for value in vars(self).values() if isinstance(value, np.ndarray))


def open_share(member: Member, cracks: Cracks) -> Array:
    """[row, station]: of the length that each stands for, that whose cracks stand open."""
    tension = np.full(cracks.cracked.shape, -np.inf)
    for part in member.parts:
        arms = member.extreme_levers(part)
        tension[:, part.at, part.layer] = (cracks.stress[:, part.at, part.layer] @ arms.T).max(-1)
    stretched = member.stations.share_positive(np.maximum(tension, -1e3))
    beside = member.stations.share_positive(np.where(cracks.cracked, 1.0, -1e-9)) > 0
    return np.asarray(np.minimum(cracks.share, (stretched * beside).max(axis=-1)))


def _compressed_depth(
    member: Member, phase: Indices, planes: Array, cracks: Cracks | None
) -> Array:
    """From the highest concrete in compression to the lowest, on each part's centre line."""
    shapes = [part.geometry for part in member.parts]
    x = np.array([[shape.gross.x] for shape in shapes])[member.part_at]
    y = np.array([[shape.top, shape.bottom] for shape in shapes])[member.part_at]
    arms = lever(x, y, member.layout.origin)
    values, depths = (arms @ planes[..., None])[..., 0], arms[..., 1]
    axis = depths[..., :1] + np.diff(depths) * ratio(values[..., :1], -np.diff(values))
    zone = np.where((values < 0).any(-1, keepdims=True), np.where(values < 0, depths, axis), np.nan)
    if cracks:
        zone = np.where(cracks.zeta[..., None, None] > 0, cracks.zone, zone)
    depth = np.fmax.reduce(zone[..., 1], axis=-1) - np.fmin.reduce(zone[..., 0], axis=-1)
    if cracks and cracks.fixed_zone:
        event = np.maximum.accumulate(np.arange(len(phase)) * is_sudden(phase))
        was_open = (cracks.cracked & (cracks.extremes[..., 2] == 0)).any(axis=-1)[event]
        depth = np.where(was_open, np.minimum(depth, depth[event]), depth)
    return np.asarray(np.nan_to_num(depth))


def crack_values(
    member: Member, phase: Indices, planes: Array, cracks: Cracks | None, quantity: str
) -> Array:
    """[row, station]"""
    if quantity == "compressed_depth":
        return _compressed_depth(member, phase, planes, cracks)
    if cracks is None:
        return np.zeros(planes.shape[:2])
    if quantity == "zeta":
        return cracks.zeta
    length = open_share(member, cracks) @ member.stations.weights
    return np.repeat(length[:, None], len(member.stations), axis=1)
