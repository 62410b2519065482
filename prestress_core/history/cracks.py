"""What cracks leave in a history, and the quantities that describe them."""

from dataclasses import dataclass

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask, ratio
from prestress_core.member.member import Member
from prestress_core.member.schedule import is_sudden
from prestress_core.section.geometry import lever


@dataclass(frozen=True, eq=False)
class Cracks:
    """Where a section has not cracked, its stress and strain here are the uncracked ones."""

    overstress: Array  # [row, station]: the greatest uncracked tension so far, over the strength
    zeta: Array  # [row, station]
    share: Array  # [row, station]: that has cracked, of the length that the station stands for
    cracked: Mask  # [row, station, layer]: the concrete that takes no tension
    stress: Array  # [row, station, layer, 3]: the planes that fit the compression at the crack
    opening: Array  # [row, station, layer, 3]: the planes that fit the strain in open cracks
    strain: Array  # [row, station, 3]: at the crack
    mean_strain: Array  # [row, station, 3]: over the station's length, for deflections
    fixed_zone: bool  # whether cracks cannot close between events

    @property
    def nbytes(self) -> int:
        return sum(value.nbytes for value in vars(self).values() if isinstance(value, np.ndarray))


def _at_faces(member: Member, planes: Array) -> tuple[Array, Array]:
    """[row, station, layer, bottom or top]: the values, on the vertical through each part's
    centroid; and [station, layer, bottom or top], the heights."""
    shapes = [part.geometry for part in member.parts]
    x = np.array([[shape.gross.x] for shape in shapes])[member.part_at]
    y = np.array([[shape.bottom, shape.top] for shape in shapes])[member.part_at]
    return np.asarray((lever(x, y, member.layout.origin) @ planes[..., None])[..., 0]), y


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
    """From the highest concrete in compression to the lowest."""
    values, y = _at_faces(member, planes)
    if cracks:
        # Where a crack is open, its own plane places the neutral axis best.
        is_open = cracks.cracked & (values.max(axis=-1) > 0)
        values = np.where(is_open[..., None], _at_faces(member, cracks.opening)[0], values)
    axis = y[..., 0] + np.diff(y)[..., 0] * ratio(values[..., 0], -np.diff(values)[..., 0])
    ends = np.where(values < 0, y, axis[..., None])
    counted = ((values < 0).any(axis=-1) & (member.part_at >= 0))[..., None]
    top = ends.max(axis=(2, 3), where=counted, initial=-np.inf)
    depth = np.maximum(top - ends.min(axis=(2, 3), where=counted, initial=np.inf), 0.0)
    if cracks and cracks.fixed_zone:
        event = np.maximum.accumulate(np.arange(len(phase)) * is_sudden(phase))
        was_open = is_open.any(axis=-1)[event]
        depth = np.where(was_open, np.minimum(depth, depth[event]), depth)
    return np.asarray(depth)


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
