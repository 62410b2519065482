"""Step 5: where the section goes among the project's other parts. Lengths are in its units."""

import copy
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import shapely
from pydantic import ValidationError
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError, Project
from prestress_core.base.arrays import Array
from prestress_core.base.errors import quote
from prestress_core.base.units import MM, SIZE, Units
from prestress_core.project import paths
from prestress_core.project.changes import Draft
from prestress_core.project.items import Part
from prestress_core.project.layout import Layout, overlap
from prestress_core.section.geometry import Geometry
from prestress_ui.importing.account import Question
from prestress_ui.importing.drawings.model import PLACE_FLAG

PLACES = {
    "replace": "where the part was, with the same soffit and centre line",
    "drawn": "at the drawing's own coordinates",
    "on-top": "centred on top of the other parts",
    "origin": "centred on x = 0, with its soffit at y = 0",
}
_MATCHED = "as it is drawn against the other parts"
CONTACT = 0.5 * MM


@dataclass(frozen=True)
class Placement:
    shift: Array
    how: str
    question: Question | None = None


def _foot(geometry: BaseGeometry) -> Array:
    left, bottom, right, _ = geometry.bounds
    return np.array([(left + right) / 2, bottom])


def _layout(draft: Draft) -> Layout | None:
    """Of the parts that are complete: a draft need not be valid, least of all the part replaced."""
    parts = {}
    for name, part in draft.get("parts", {}).items():
        form = {
            key: part[key] for key in ("shape", "outline", "holes", "start", "end") if key in part
        }
        with suppress(ValidationError):
            parts[name] = Part.model_validate(form | {"concrete": "any", "active_day": 0})
    bare = {"format": 2, "units": draft["units"], "end_day": 1, "parts": parts}
    bare["concretes"] = {"any": {"strength": 10, "unit_weight": 0}}
    for member in (draft.get("member"), {"kind": "section"}):
        with suppress(ValidationError):
            return Layout.of(Project.unchecked(bare | {"member": member}).in_core_units())
    return None


@dataclass(frozen=True)
class Site:
    """The part as it was, and those that share some of its length."""

    units: Units
    old: BaseGeometry | None
    others: dict[str, BaseGeometry]

    @classmethod
    def of(cls, draft: Draft, part: str) -> "Site":
        if (layout := _layout(draft)) is None:
            return cls(draft["units"], None, {})
        extents = dict(zip(layout.names, layout.extents, strict=True))
        along, size = extents.get(part, (0.0, layout.length)), SIZE.size(draft["units"])
        found = {
            name: shapely.make_valid(shapely.transform(geometry.polygon, lambda xy: xy / size))
            for name, geometry in zip(layout.names, layout.geometries, strict=True)
            if name == part or overlap(along, extents[name])
        }
        return cls(draft["units"], found.pop(part, None), found)

    @property
    def contact(self) -> float:
        return CONTACT / SIZE.size(self.units)

    @property
    def carried(self) -> list[str]:
        """The parts that rest on this one, directly or not."""
        if self.old is None or not any(map(self._rests_on_old, self.others.values())):
            return []
        level = self.old.bounds[3] - self.contact
        return [name for name, other in self.others.items() if other.bounds[1] >= level]

    def _rests_on_old(self, other: BaseGeometry) -> bool:
        return self.old is not None and (
            abs(other.bounds[1] - self.old.bounds[3]) <= self.contact
            and other.distance(self.old) <= self.contact
        )

    def fits(self, section: BaseGeometry, shift: Array, apart: Sequence[str] = ()) -> bool:
        """Whether it would touch another part, and overlap none."""
        moved = translate(section, *shift)
        others = [other for name, other in self.others.items() if name not in apart]
        return any(moved.distance(other) <= self.contact for other in others) and all(
            moved.intersection(other).area <= 1e-4 * min(moved.area, other.area) for other in others
        )


def _shifts(section: BaseGeometry, site: Site) -> dict[str, Array]:
    foot = _foot(section)
    shifts = {"replace": (0 if site.old is None else _foot(site.old)) - foot}
    shifts |= {"drawn": np.zeros(2), "origin": -foot}
    if site.others:
        highest = max(site.others.values(), key=lambda other: other.bounds[3])
        shifts["on-top"] = (_foot(highest)[0], highest.bounds[3]) - foot
    return shifts


def _matched(section: BaseGeometry, beside: Sequence[BaseGeometry], site: Site) -> Array | None:
    """The shift that lays a neighbour in the drawing on the same part in the project."""
    for drawn in beside:
        for other in site.others.values():
            shift = _foot(other) - _foot(drawn)
            same_box = np.abs(np.subtract(translate(drawn, *shift).bounds, other.bounds)).max()
            if same_box <= 4 * site.contact and site.fits(section, shift):
                return shift
    return None


def place(
    section: BaseGeometry, beside: Sequence[BaseGeometry], site: Site, answer: str | None
) -> Placement:
    """`beside` are the other shapes of the drawing that touch the section."""
    shifts = _shifts(section, site)

    def at(way: str, doubt: str = "", *ways: str) -> Placement:
        question = Question(PLACE_FLAG, doubt, {w: PLACES[w].capitalize() for w in (way, *ways)})
        how = PLACES["origin" if way == "replace" and site.old is None else way]
        return Placement(shifts[way], how, question if doubt else None)

    if answer:
        if answer not in shifts:
            raise InputError(
                PLACE_FLAG, f"{quote(answer)} is no place here; use {', '.join(shifts)}"
            )
        return at(answer)
    if not site.others:
        return at("replace")
    if np.abs(shifts["replace"]).max() <= site.contact:
        return _checked(section, site, at("replace"), shifts)
    # A part that carries others keeps its soffit, from which its strands are measured.
    is_base = len(site.carried) == len(site.others)
    if not is_base and (shift := _matched(section, beside, site)) is not None:
        return Placement(shift, _MATCHED)
    can_replace = is_base or site.fits(section, shifts["replace"], site.carried)
    from_its_corner = abs(section.bounds[0]) <= site.contact
    if site.fits(section, shifts["drawn"]) and not (can_replace and from_its_corner):
        doubt = "The section fits both where the part was and where it is drawn. Where does it go?"
        return at("drawn", doubt if can_replace else "", "replace")
    return _checked(section, site, at("replace"), shifts)


def _checked(
    section: BaseGeometry, site: Site, placement: Placement, shifts: dict[str, Array]
) -> Placement:
    """A part that stood against others may not come to float, or to overlap them, unasked."""
    stood_alone = site.old is not None and not site.fits(site.old, np.zeros(2), site.carried)
    if stood_alone or site.fits(section, placement.shift, site.carried):
        return placement
    doubt = "Where the part was, the section would not fit against the others. Where does it go?"
    ways = {way: PLACES[way].capitalize() for way in shifts}
    return Placement(placement.shift, placement.how, Question(PLACE_FLAG, doubt, ways))


def _raise_part(part: Draft, rise: float, bottom: float) -> None:
    if "shape" not in part:
        for ring in (part["outline"], *part.get("holes", ())):
            ring[:] = [[x, round(y + rise, 6)] for x, y in ring]
    elif part["shape"]["kind"] != "deck" or part["shape"].get("base") is not None:
        part["shape"]["base"] = round(bottom + rise, 6)  # a deck with no base follows by itself


def written(draft: Draft, part: str, section: Geometry, site: Site) -> tuple[Draft, list[str]]:
    """A copy of the draft with the new section, and notes on what moved with its top."""
    changed, notes = copy.deepcopy(draft), list[str]()
    changed["parts"][part].pop("shape", None)
    changed["parts"][part]["outline"] = section.outline.tolist()
    paths.put(changed, ("parts", part, "holes"), [hole.tolist() for hole in section.holes] or None)
    rise = 0.0 if site.old is None else section.top - site.old.bounds[3]
    if abs(rise) < 1e-3 * site.contact:
        return changed, notes
    for name in site.carried:
        _, bottom, _, top = site.others[name].bounds
        _raise_part(changed["parts"][name], rise, bottom)
        bars = [
            bar
            for bar, was in draft.get("bars", {}).items()
            if isinstance(was.get("y"), int | float) and bottom < was["y"] < top
        ]
        for bar in bars:
            changed["bars"][bar]["y"] = round(draft["bars"][bar]["y"] + rise, 6)
        distance = SIZE.text(abs(rise) * SIZE.size(site.units), site.units)
        notes.append(
            f"Part {quote(name)} rests on it, so it moves {'up' if rise > 0 else 'down'} {distance}"
            + (f", with bars {', '.join(map(quote, bars))}." if bars else ".")
        )
    is_lowest = all(other.bounds[1] > section.bottom for other in site.others.values())
    if draft.get("bars") or (draft.get("tendons") and is_lowest):
        notes.append("The top of the part has moved; other steel keeps its height y, so check it.")
    return changed, notes
