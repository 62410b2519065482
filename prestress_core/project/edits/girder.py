"""Choosing another standard girder. The deck rides on it, as does steel that would leave it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import starmap
from typing import NamedTuple

import numpy as np

from prestress_core.base.errors import named
from prestress_core.base.units import MM, SIZE
from prestress_core.project import paths
from prestress_core.project.changes import Draft, Edit
from prestress_core.project.items import Bar, Tendon
from prestress_core.project.layout import Layout, overlap
from prestress_core.project.model import Project
from prestress_core.project.paths import Path
from prestress_core.project.profiles import Harped, Parabolic, Straight
from prestress_core.section.geometry import Geometry
from prestress_core.section.shapes import Deck
from prestress_core.section.standard import GIRDERS, Family

SAME = 1 * MM  # sizes that were rounded in another unit still match
LEAST_COVER = 1.5  # inches, to the centre of steel that is left where it is
SPARE_COVER = 2.5  # inches more, for harped ends that cannot go down as far as the top does


def nearest_in(family: Family, name: str) -> str:
    """Find the size that is most like a girder of another family: in depth, then in area."""
    like = GIRDERS[name]

    def unlikeness(other: str) -> tuple[float, float]:
        area = GIRDERS[other].geometry.gross.area - like.geometry.gross.area
        return abs(GIRDERS[other].depth - like.depth), abs(area)

    return min((girder.name for girder in family.girders), key=unlikeness)


def _top_width(geometry: Geometry) -> float:
    x, y = geometry.outline.T
    return float(np.ptp(x[y > geometry.top - 1e-6]))


def _named_steel(steel: Iterable[Path]) -> str:
    names: dict[str, list[str]] = {}
    for table, name, *_ in steel:
        names.setdefault(str(table).removesuffix("s"), []).append(str(name))
    return " and ".join(starmap(named, names.items()))


class _Level(NamedTuple):
    path: Path
    y: float
    lowest: float  # that it can be moved to


@dataclass
class _GirderChange:
    """Levels and sizes are in core units, until they are written."""

    project: Project
    part: str
    new: Geometry  # with its soffit at zero
    edit: Edit

    @cached_property
    def core(self) -> Project:
        return self.project.in_core_units()

    @cached_property
    def layout(self) -> Layout:
        return Layout.of(self.core)

    @property
    def old(self) -> Geometry:
        return self._geometry(self.part)

    @property
    def new_top(self) -> float:
        return self.old.bottom + self.new.top

    def _geometry(self, part: str) -> Geometry:
        return self.layout.geometries[self.layout.names.index(part)]

    def _alongside(self, part: str) -> list[str]:
        extent, extents = self.layout.extent(self.core.parts[part]), self.layout.extents
        return [n for n, e in zip(self.layout.names, extents, strict=True) if overlap(extent, e)]

    @cached_property
    def decks(self) -> list[str]:
        level = self.old.top - SAME
        return [name for name in self._alongside(self.part) if self._geometry(name).bottom >= level]

    def _text(self, size: float) -> str:
        return SIZE.text(size, self.project.units)

    def _typed(self, size: float) -> float:
        return round(size / SIZE.size(self.project.units), 6)

    def _as_drawn(self, size: float) -> float:
        """Drop the long tail that a size has if it is round in the other units."""
        typed = self._typed(size)
        decimals = 2 if self.project.units == "us" else 1
        return typed if typed == round(typed, 3) else round(typed, decimals)

    def _rise(self) -> float:
        """A deck over several girders rests on the deepest."""
        under = {name for deck in self.decks for name in self._alongside(deck)} - set(self.decks)
        tops = {name: self._geometry(name).top for name in under}
        new_tops = tops | {self.part: self.new_top}
        return max(new_tops.values()) - max(tops.values())

    def _lift_part(self, name: str, rise: float) -> None:
        part, changes = self.core.parts[name], self.edit.changes
        if part.shape is None:
            given, up = self.project.parts[name], self._typed(rise)
            outline, *holes = (
                [[x, round(y + up, 6)] for x, y in ring]
                for ring in (given.outline or (), *given.holes)
            )
            changes["parts", name, "outline"] = outline
            changes["parts", name, "holes"] = holes or None
        elif part.shape.base is not None:
            changes["parts", name, "shape", "base"] = self._typed(part.shape.base + rise)

    def _in_a_deck(self, steel: Tendon | Bar, y: float) -> bool:
        """A tendon stressed before the deck acts is the girder's, wherever it now lies."""
        return any(
            self._geometry(deck).bottom < y < self._geometry(deck).top
            and overlap(self.layout.extent(steel), self.layout.extent(self.core.parts[deck]))
            and (isinstance(steel, Bar) or steel.acts_from >= self.core.parts[deck].active_day)
            for deck in self.decks
        )

    def _steel_in_decks(self) -> dict[Path, float]:
        heights: dict[Path, float] = {}
        for name, tendon in self.core.tendons.items():
            if isinstance(tendon.profile, Straight) and self._in_a_deck(tendon, tendon.profile.y):
                heights["tendons", name, "profile", "y"] = tendon.profile.y
        for name, bar in self.core.bars.items():
            if bar.y is not None and self._in_a_deck(bar, bar.y):
                heights["bars", name, "y"] = bar.y
        return heights

    def lift_decks(self) -> None:
        if not self.decks or abs(rise := self._rise()) < 1e-6:
            return
        for name in self.decks:
            self._lift_part(name, rise)
        steel = self._steel_in_decks()
        self.edit.changes |= {path: self._typed(y + rise) for path, y in steel.items()}
        moved = f"{'up' if rise > 0 else 'down'} {self._text(abs(rise))}"
        also = f", with {_named_steel(steel)}" if steel else ""
        self.edit.notes.append(f"The deck moves {moved}{also}.")

    def fit_haunch(self, name: str) -> None:
        """A haunch that was as wide as the old girder's top becomes as wide as the new."""
        if not isinstance(deck := self.core.parts[name].shape, Deck):
            return
        old, new = (min(_top_width(girder), deck.width) for girder in (self.old, self.new))
        if deck.haunch_depth and abs(deck.haunch_width - new) > SAME:
            if abs(deck.haunch_width - old) <= SAME:
                width = min(self._as_drawn(new), SIZE.from_core(deck.width, self.project.units))
                self.edit.changes["parts", name, "shape", "haunch_width"] = width
                self.edit.notes.append(f"The haunch is now {self._text(new)} wide.")
            else:
                self.edit.notes.append(
                    f"The haunch stays {self._text(deck.haunch_width)} wide, on a top of "
                    f"{self._text(_top_width(self.new))}."
                )
        if deck.width < _top_width(self.new) - SAME:
            self.edit.notes.append(
                f"The deck, {self._text(deck.width)} wide, is narrower than the girder's "
                f"{self._text(_top_width(self.new))}."
            )

    def _is_within_girder(self, steel: Tendon | Bar) -> bool:
        start, end = self.layout.extent(self.core.parts[self.part])
        first, last = self.layout.extent(steel)
        return start - SAME <= first and last <= end + SAME

    def _girder_steel(self) -> Iterator[_Level]:
        soffit = self.old.bottom + LEAST_COVER
        for name, tendon in self.core.tendons.items():
            profile, path = tendon.profile, ("tendons", name, "profile")
            if isinstance(profile, Harped | Parabolic) and self._is_within_girder(tendon):
                yield _Level((*path, "y_end"), profile.y_end, profile.y_mid)
            elif isinstance(profile, Straight) and self._is_within_girder(tendon):
                yield _Level((*path, "y"), profile.y, soffit)
        for name, bar in self.core.bars.items():
            if bar.y is not None and self._is_within_girder(bar):
                yield _Level(("bars", name, "y"), bar.y, soffit)

    def lower_steel(self) -> None:
        """If one row would leave the girder, those like it go down too, and keep their spacing."""
        if (drop := self.old.top - self.new_top) < SAME:
            return
        middle = (self.old.bottom + self.old.top) / 2
        levels = [level for level in self._girder_steel() if level.y < self.old.top]
        highest = self.new_top - LEAST_COVER
        for key, lead in (("y_end", "the ends of "), ("y", "")):
            alike = [level for level in levels if level.path[-1] == key]
            group = [level for level in alike if max(middle, level.lowest + drop) <= level.y]
            if key == "y_end" and any(s.y > highest and s not in group for s in alike):
                group = [level for level in alike if level.y > level.lowest]
                least = max((level.y for level in group), default=0.0) - highest + SPARE_COVER
                self._lower(group, least, lead, "to stay in the girder")
            elif any(level.y > highest for level in group):
                self._lower(group, drop, lead, "with the girder's top")

    def _lower(self, group: list[_Level], drop: float, lead: str, why: str) -> None:
        for path, y, lowest in group:
            lowered = round(self._typed(y) - self._as_drawn(drop), 6)
            self.edit.changes[path] = max(lowered, self._typed(lowest))
        if what := _named_steel(level.path for level in group):
            self.edit.notes.append(f"Moved {lead}{what} down {self._text(drop)}, {why}.")

    def _highest_steel(self) -> dict[tuple[str, str], float]:
        """Give the top level of each tendon and bar along the girder that has not been moved."""
        layout, moved = self.layout, {path[:2] for path in self.edit.changes}
        start, end = layout.extent(self.core.parts[self.part])
        heights = {
            ("tendons", name): float(layout.height(tendon, np.linspace(start, end, 41)).max())
            for name, tendon in self.core.tendons.items()
            if ("tendons", name) not in moved and overlap(layout.extent(tendon), (start, end))
        }
        return heights | {
            ("bars", name): bar.y
            for name, bar in self.core.bars.items()
            if ("bars", name) not in moved and overlap(layout.extent(bar), (start, end))
            if bar.y is not None
        }

    def point_out_high_steel(self) -> None:
        """Steel placed from the old top may now be in the air, in the deck or deep down."""
        if abs(self.new_top - self.old.top) < SAME:
            return
        steel, middle = self._highest_steel(), (self.old.bottom + self.old.top) / 2
        now = f"the top of the girder is now at {self._text(self.new_top)}."
        if above := [item for item, y in steel.items() if y > self.new_top]:
            self.edit.notes.append(f"Lower {_named_steel(above)}: {now}")
        elif high := [item for item, y in steel.items() if y > middle]:
            self.edit.notes.append(f"Check the height of {_named_steel(high)}: {now}")

    def point_out_stated_drying(self) -> None:
        if ratio := self.core.parts[self.part].volume_to_surface:
            by_outline = self.new.gross.area / self.new.drying_perimeter
            self.edit.notes.append(
                f"The volume-to-surface ratio stays at the {self._text(ratio)} that was entered; "
                f"this girder's is {self._text(by_outline)}."
            )


def _as_typed(project: Project, draft: Draft) -> Project:
    """An earlier choice may be held in the draft, with all that followed it."""
    try:
        typed = Project.unchecked(draft)
        Layout.of(typed.in_core_units())
    except (ValueError, ArithmeticError, IndexError):
        return project
    return typed


def change_girder(project: Project, draft: Draft, part: str, name: str) -> Edit:
    edit, typed = Edit({("parts", part, "shape", "name"): name}), _as_typed(project, draft)
    if part not in typed.parts:
        return edit
    change = _GirderChange(typed, part, GIRDERS[name].geometry, edit)
    change.lift_decks()
    for deck in change.decks:
        change.fit_haunch(deck)
    change.lower_steel()
    change.point_out_high_steel()
    change.point_out_stated_drying()
    edit.changes = {p: v for p, v in edit.changes.items() if paths.get(draft, p[:-1])}
    return edit
