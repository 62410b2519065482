"""The strand patterns that a girder may have, and each of them as a project's rows."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from prestress_core.base.errors import InputError, listed, quote
from prestress_core.base.units import LENGTH, SIZE, STRESS, tidy
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.edits import strands
from prestress_core.project.edits.profiles import HARP_POINT
from prestress_core.project.items import AS_FOUND, STRANDS, TRANSFER_DIAMETERS
from prestress_core.project.model import Project
from prestress_core.project.scheme import final_spans
from prestress_core.project.strand_pattern import grid_of
from prestress_core.section.strand_grid import Grid, Place

Arrangement: TypeAlias = Literal["straight", "harped", "debonded"]
ARRANGEMENTS: tuple[Arrangement, ...] = get_args(Arrangement)  # the simplest first
SUBJECT = "Find the strands"
MOST_PAIRS, MOST_HARPED_PAIRS = 60, 12
STEEPEST = 1 / 8  # slope of a harped strand
LONGEST_DEBONDED = 0.2  # of the span, by LRFD 5.9.4.3.3
LEAST_EFFECTIVE = 0.7  # of the jacking stress, for a development length that errs on the long side


class Pair(NamedTuple):
    """Two strands, in inches."""

    place: Place
    rise: float = 0.0  # of a harped pair, from midspan to the ends
    debond: float = 0.0


@dataclass(frozen=True)
class Pattern:
    straight: tuple[Place, ...]
    relieving: tuple[Pair, ...] = ()  # those that are harped, or else debonded
    top: tuple[Place, ...] = ()  # straight too

    @property
    def pairs(self) -> int:
        return len(self.straight) + len(self.relieving) + len(self.top)

    @property
    def arrangement(self) -> Arrangement:
        if not self.relieving:
            return "straight"
        return "harped" if self.relieving[0].rise else "debonded"

    @property
    def rank(self) -> tuple[int, ...]:
        """The fewest strands come first, and then the simplest."""
        return self.pairs, len(self.top), ARRANGEMENTS.index(self.arrangement), len(self.relieving)

    def __str__(self) -> str:
        kinds = {self.arrangement: self.relieving, "at the top": self.top}
        some = listed(f"{2 * len(pairs)} {kind}" for kind, pairs in kinds.items() if pairs)
        strands = "strands" if self.relieving else "straight strands"
        return f"{2 * self.pairs} {strands}" + (some and f", with {some}")


def harped(grid: Grid, pairs: int, count: int, top: float) -> Pattern:
    """The highest pairs in the web rise until the topmost is at `top`, each a pitch below the last.

    If the rows that are filled have too few, the harped pairs go on up the web.
    """
    in_web = [place for place in grid.places[:pairs] if place in grid.web]
    lifted = in_web[-count:] if count <= len(in_web) else grid.web[:count]
    straight = [place for place in grid.places if place not in lifted][: pairs - count]
    rises = (
        top - place.y - grid.pitch * sum(above.x == place.x for above in lifted[index + 1 :])
        for index, place in enumerate(lifted)
    )
    return Pattern(tuple(straight), tuple(map(Pair, lifted, rises)))


def obstacle(project: Project) -> str:
    """Why its strands cannot be found. It is empty if they can."""
    tendons, length = project.tendons.values(), project.member.length or 0.0
    if project.checks.is_study:
        return "a study has no checks to pass; choose a design code"
    if not project.steels:
        return "add a steel for the strands"
    if any(tendon.kind != "pretensioned" for tendon in tendons):
        return "it is for pretensioned strands, and does not lay out post-tensioning"
    if any(getattr(tendon, key) is not None for tendon in tendons for key in AS_FOUND):
        return "it is for a new girder, with no known prestress or loss of area"
    held = any(support.kind == "fixed" for support in project.supports.values())
    if len(final_spans(project)) != 1 or project.joints or held:
        return "it is for one simple span, and not a continuous beam, cantilever or section only"
    if any(part.extent(length) != (0.0, length) for part in project.parts.values()):
        return "it is for a girder and deck that run the whole length"
    return ""


@dataclass(frozen=True, eq=False)
class Girder:
    """A project's girder, with the arrangements that may be tried. Lengths are in inches."""

    member: Member
    arrangements: tuple[Arrangement, ...] = ARRANGEMENTS

    @cached_property
    def part(self) -> ConcretePart:
        if len(girders := self.member.girders) > 1:
            raise InputError(SUBJECT, "it is for a girder of one part, with or without a deck")
        return girders[0]

    @cached_property
    def grid(self) -> Grid:
        if grid := grid_of(self.part.spec, self.part.geometry, self.member.project.units):
            return grid
        remedy = "give it a symmetrical outline, with room for a pair of strands"
        raise InputError(SUBJECT, f"{quote(self.part.name)} has no strand grid; {remedy}")

    @cached_property
    def strand(self) -> strands.Tendon:
        """What the rows share, in the project's units. Temporary strands have no say in it."""
        draft = self.member.project.draft()
        every = list(draft.get("tendons", {}).values()) or [strands.shared(draft)]
        first, *others = [tendon for tendon in every if "cut_day" not in tendon] or every
        shared = {key for key, value in first.items() if all(t.get(key) == value for t in others)}
        if "strand" not in first:
            raise InputError(SUBJECT, "give the strands a size and a count, in place of an area")
        if differing := [words for key, words in strands.SHARED.items() if key not in shared]:
            raise InputError(SUBJECT, f"the rows differ in {listed(differing)}; make them alike")
        return {k: first[k] for k in ("kind", *strands.SHARED, "transfer_length") if k in shared}

    @property
    def pair_area(self) -> float:
        return 2 * STRANDS[self.strand["strand"]][1]

    @property
    def stress(self) -> float:
        return float(STRESS.to_core(self.strand["stress"], self.member.project.units))

    @cached_property
    def harp_at(self) -> float:
        units = self.member.project.units
        typed = round(HARP_POINT * LENGTH.from_core(self.member.layout.length, units), 2)
        return float(LENGTH.to_core(typed, units))

    @cached_property
    def debond_lengths(self) -> list[float]:
        """They are 60 diameters apart, and end within 0.2 L and L/2 − ld, with κ = 2."""
        units, diameter = self.member.project.units, STRANDS[self.strand["strand"]][0]
        round_length = LENGTH.to_core(0.5 if units == "us" else 0.1, units)
        step = round_length * math.ceil(TRANSFER_DIAMETERS * diameter / round_length - 1e-9)
        f_pu = self.member.core.steels[self.strand["steel"]].strength
        l_d = 2 * (f_pu - 2 / 3 * LEAST_EFFECTIVE * self.stress) * diameter
        ((start, end),) = final_spans(self.member.core)
        longest = min(LONGEST_DEBONDED * (end - start), (end - start) / 2 - l_d)
        return [step * count for count in range(1, int(longest / step + 1e-9) + 1)]

    @property
    def most_pairs(self) -> int:
        return min(len(self.grid.places) + len(self._bundled), MOST_PAIRS)

    @property
    def _bundled(self) -> list[Place]:
        return [place for place in self.grid.web if place not in self.grid.places]

    def _harped(self, pairs: int) -> Iterator[Pattern]:
        grid = self.grid
        for count in range(1, min(pairs, len(grid.web), MOST_HARPED_PAIRS) + 1):
            highest = harped(grid, pairs, count, grid.highest)
            rises = [pair.rise for pair in highest.relieving]
            for drop in np.arange(0.0, min(rises) - grid.pitch / 2, grid.pitch).tolist():
                if highest.pairs == pairs and max(rises) - drop <= STEEPEST * self.harp_at:
                    lower = (Pair(pair.place, pair.rise - drop) for pair in highest.relieving)
                    yield Pattern(highest.straight, tuple(lower))

    def _debonded(self, filled: tuple[Place, ...], top: tuple[Place, ...]) -> Iterator[Pattern]:
        """At most 6 strands start to bond at a section, or 4 if no more than 10 are debonded."""
        for count in range(1, len(filled) // 2 + 1):
            if len(chosen := self.grid.debonded(filled + top, count)) < count:
                return
            together, lengths = 2 if count <= 5 else 3, self.debond_lengths
            straight = tuple(place for place in filled if place not in chosen)
            for longest in range((count - 1) // together, len(lengths)):
                sheaths = (lengths[longest - index // together] for index in range(count))
                yield Pattern(straight, tuple(map(Pair, chosen, [0.0] * count, sheaths)), top)

    def patterns(self, pairs: int) -> list[Pattern]:
        """All with so many pairs, the simplest first. Straight strands are always allowed."""
        patterns = list(self._harped(pairs)) if "harped" in self.arrangements else []
        for count in range(min(len(self.grid.top), pairs - 1) + 1):
            filled, top = self.grid.places[: pairs - count], self.grid.top[:count]
            if len(filled) + count == pairs:
                patterns.append(Pattern(filled, (), top))
                patterns += self._debonded(filled, top) if "debonded" in self.arrangements else ()
        return sorted(patterns, key=lambda pattern: pattern.rank)

    def tendons(self, pattern: Pattern) -> dict[str, strands.Tendon]:
        """As the rows of As drawn have them. A second debonded length takes a row of its own."""
        units, soffit = self.member.project.units, self.part.geometry.bottom

        def height(y: float) -> float:
            return round(float(SIZE.from_core(soffit + y, units)), 4)

        levels: dict[float, Counter[tuple[float, float]]] = defaultdict(Counter)
        for place, rise, debond in (*map(Pair, pattern.straight + pattern.top), *pattern.relieving):
            levels[place.y][rise, debond] += 2
        rows: list[strands.Row] = []
        for y, counts in sorted(levels.items()):
            rows.append({"y": height(y), "count": counts.pop((0.0, 0.0), 0)})
            for index, ((rise, debond), count) in enumerate(counts.items()):
                if index:
                    rows.append({"y": height(y), "count": 0})
                rows[-1]["count"] += count
                if rise:
                    rows[-1] |= {strands.HARPED: count, "y_end": height(y + rise)}
                else:
                    length = tidy(LENGTH.from_core(debond, units))
                    rows[-1] |= {strands.DEBONDED: count, "debond": length}
        bare = {"member": {"length": self.member.project.member.length}}
        return strands.tendons_of(bare, [({}, row) for row in rows], self.strand)
