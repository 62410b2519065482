"""What each part does, whatever its place in the file and however the outline was cut up."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from prestress_core.project.items import Part, Pretensioned, Tendon
from prestress_core.project.layout import Layout, overlap
from prestress_core.project.model import Project
from prestress_core.section.geometry import Geometry

CONTACT = 1e-4  # inches: faces closer than this touch


class Pour(NamedTuple):
    """Parts that agree in all of this are one concrete of one age."""

    concrete: str
    cast_day: float
    curing_days: float
    active_day: float

    @classmethod
    def of(cls, part: Part) -> "Pour":
        return cls(part.concrete, part.cast_day, part.cured_for, part.active_day)


class Role(NamedTuple):
    is_deck: bool
    first_prestress: float | None  # the first day on which a tendon pulls on it
    weighs_from: float
    pretensioned: bool
    is_reinforced: bool  # no tendon pulls on it, and bars are meant to hold its cracks


def _tendons_on(core: Project, layout: Layout, part: Part) -> list[Tendon]:
    crossing = (t for t in core.tendons.values() if overlap(layout.extent(t), layout.extent(part)))
    return [tendon for tendon in crossing if tendon.acts_from >= part.active_day]


def roles(core: Project, layout: Layout) -> list[Role]:
    """A deck joins concrete that was prestressed, or failing that was acting, before it acts."""
    parts = list(core.parts.values())
    tendons = [_tendons_on(core, layout, part) for part in parts]
    firsts = [min((tendon.acts_from for tendon in pulling), default=None) for pulling in tendons]
    stressed = [p.active_day if day is None else day for p, day in zip(parts, firsts, strict=True)]
    all_roles = []
    for part, extent, pulling, first in zip(parts, layout.extents, tendons, firsts, strict=True):
        beside = zip(layout.extents, stressed, strict=True)
        is_deck = any(day < part.active_day and overlap(extent, other) for other, day in beside)
        # Until its strands are released, a precast part lies on its bed.
        released = [t.acts_from for t in pulling if isinstance(t, Pretensioned) and not is_deck]
        on_bed_until = [day for day in released if day == first]
        weighs_from = max([part.weighs_from, *on_bed_until])
        is_reinforced = first is None and (is_deck or bool(core.bars))
        all_roles.append(Role(is_deck, first, weighs_from, bool(released), is_reinforced))
    return all_roles


def _joined(layout: Layout, a: int, b: int) -> bool:
    """Side by side and touching, or end to end with the same section."""
    one, other = layout.geometries[a], layout.geometries[b]
    if one.stated or other.stated:
        return False
    if overlap(layout.extents[a], layout.extents[b]):
        return bool(one.polygon.distance(other.polygon) < CONTACT)
    (start, end), (other_start, other_end) = layout.extents[a], layout.extents[b]
    meet = min(abs(end - other_start), abs(other_end - start)) < CONTACT
    return meet and bool(shapely.equals_exact(one.polygon, other.polygon, CONTACT))


def _bodies(core: Project, layout: Layout) -> list[list[int]]:
    """The parts, gathered into pieces of concrete that were cast in one."""
    pours = [Pour.of(part) for part in core.parts.values()]
    bodies: list[list[int]] = []
    for index, pour in enumerate(pours):
        touched = [
            body
            for body in bodies
            if pours[body[0]] == pour and any(_joined(layout, index, other) for other in body)
        ]
        bodies = [body for body in bodies if body not in touched]
        bodies.append([index, *(other for body in touched for other in body)])
    return bodies


def _welded(geometries: list[Geometry]) -> Iterator[Geometry]:
    """The same concrete without the faces at which its pieces touch."""
    grown = [g.polygon.buffer(CONTACT, join_style="mitre") for g in geometries]
    for piece in shapely.get_parts(shapely.union_all(grown).buffer(-CONTACT, join_style="mitre")):
        holes = [np.array(hole.coords) for hole in piece.interiors]
        yield Geometry.of(np.array(piece.exterior.coords), holes)


def _volume_to_surface(layout: Layout, body: list[int]) -> float:
    if len(body) == 1:
        return layout.geometries[body[0]].gross.area / layout.geometries[body[0]].drying_perimeter
    volume = surface = 0.0
    for stretch in pairwise(sorted({x for index in body for x in layout.extents[index]})):
        here = [layout.geometries[i] for i in body if overlap(layout.extents[i], stretch)]
        length = stretch[1] - stretch[0]
        volume += length * sum(geometry.gross.area for geometry in here)
        surface += length * sum(geometry.drying_perimeter for geometry in _welded(here))
    return volume / surface


def volumes_to_surface(core: Project, layout: Layout) -> list[float]:
    """For each part: as it states, or else that of the whole body that it was cast with."""
    ratios = [part.volume_to_surface or 0.0 for part in core.parts.values()]
    for body in _bodies(core, layout):
        if unstated := [index for index in body if not ratios[index]]:
            whole = _volume_to_surface(layout, body)
            for index in unstated:
                ratios[index] = whole
    return ratios
