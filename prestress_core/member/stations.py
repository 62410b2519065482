"""Sections along the member, and integrals of what is known at them.

The member is cut wherever anything changes, and each piece into three-station elements, over
which curvature is taken as a parabola. Where a value can jump there are two stations at one x,
one for each side.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from prestress_core.base import limits
from prestress_core.base.arrays import Array, Indices
from prestress_core.project.items import Pretensioned, Stretch
from prestress_core.project.layout import Layout, within
from prestress_core.project.loads import PointLoad
from prestress_core.project.model import Project
from prestress_core.project.placement import known_at
from prestress_core.project.scheme import final_spans, longest_bay

SAME = 1e-8  # of the length: closer than this, two places are one
INSIDE = 3e-8  # of the length: how far into its own element a station looks
# For a parabola through three values: its mean, and its first moment about the far end.
SIMPSON, SIMPSON_MOMENT = np.array([[1, 4, 1], [1, 2, 0]]) / 6
# [power of u, value]: its double integral as far as u, divided by u².
TWICE_INTEGRATED = np.array([[3, 0, 0], [-3, 4, -1], [1, -2, 1]]) / 6


@dataclass(frozen=True, eq=False)
class Stations:
    kind: str
    length: float
    x: Array
    look: Array  # x, moved just inside the station's element: says which side of a jump it is on
    nodes: Indices  # [element, 3]: the stations that carry each element's parabola
    element: Indices  # of each station

    def __len__(self) -> int:
        return len(self.x)

    def find(self, x: float) -> int | None:
        """The station at x. At a jump, that on the side of midspan, or of a cantilever's root."""
        matches = np.flatnonzero(np.abs(self.x - x) <= 4 * SAME * self.length)
        if len(matches) == 0:
            return None
        return int(matches[-1 if self.kind != "cantilever" and x < self.length / 2 else 0])

    @cached_property
    def weights(self) -> Array:
        """Simpson's, for integrals along the member. A station that is only asked for has none."""
        if self.kind == "section":
            return np.ones(1)
        shares = self._sizes[:, None] * SIMPSON
        return np.asarray(np.bincount(self.nodes.ravel(), shares.ravel(), len(self)), float)

    @cached_property
    def _sizes(self) -> Array:
        return np.asarray(self.x[self.nodes[:, 2]] - self.x[self.nodes[:, 0]])

    @cached_property
    def _cells(self) -> tuple[Indices, Array, Array]:
        """A station's weight is a length around it. On each side, [station, 2]: the next station,
        the share of the way there that the length reaches, and that side's share of the length."""
        beside = np.repeat(np.arange(len(self))[:, None], 2, axis=1)
        reach, length = np.zeros(beside.shape), np.full(beside.shape, 1e-300)
        sides = ((0, 1, 1 / 3), (1, 0, 2 / 3), (1, 2, 2 / 3), (2, 1, 1 / 3))
        for own, other, share in () if self.kind == "section" else sides:
            cell = self.nodes[:, own], int(other > own)
            beside[cell], reach[cell], length[cell] = (
                self.nodes[:, other],
                share,
                share * self._sizes,
            )
        return beside, reach, length / length.sum(axis=1, keepdims=True)

    @property
    def beside(self) -> Indices:
        """[station, 2]: the one before and the one after; or itself, at an end or a jump."""
        return self._cells[0]

    def share_positive(self, values: Array) -> Array:
        """[..., station, column]: of each one's length, with values straight between stations."""
        beside, reach, length = self._cells
        own = values[..., None, :]
        edge = own + reach[..., None] * (values[..., beside, :] - own)
        share = (np.maximum(own, 0) + np.maximum(edge, 0)) / (abs(own) + abs(edge) + 1e-300)
        return np.asarray(share[..., 0, :] * length[:, :1] + share[..., 1, :] * length[:, 1:])

    def covering(self, extent: tuple[float, float]) -> slice:
        inside = np.flatnonzero(within(self.look, extent))
        return slice(int(inside[0]), int(inside[-1]) + 1)

    def bent(self, curvature: Array) -> Array:
        """The rise from sagging curvature, from level at x = 0. Stations are the second axis."""
        by_station = curvature.swapaxes(0, 1)
        at_nodes = by_station[self.nodes].reshape(*self.nodes.shape, -1)
        size = self._sizes[:, None]
        turns = size * (SIMPSON @ at_nodes)
        slope = turns.cumsum(axis=0) - turns
        rises = size * (slope + size * (SIMPSON_MOMENT @ at_nodes))
        level = rises.cumsum(axis=0) - rises

        element = self.element
        run = (self.x - self.x[self.nodes[element, 0]])[:, None]
        weights = run**2 * ((run / size[element]) ** np.arange(3) @ TWICE_INTEGRATED)
        rise: Array = (weights[:, None] @ at_nodes[element])[:, 0]
        rise += level[element] + run * slope[element]
        return rise.reshape(by_station.shape).swapaxes(0, 1)


def bonded_stretches(
    core: Project, layout: Layout, strand: Pretensioned
) -> list[tuple[float, float]]:
    """A joint that is open at the release is an end of two girders, and so of their strands."""
    start, end = layout.extent(strand)
    joints = (
        j for j in core.joints.values() if j.closed_day is None or j.closed_day > strand.acts_from
    )
    ends = sorted([start, end, *(j.at for j in joints if start + 1e-6 < j.at < end - 1e-6)])
    pieces = ((a + strand.debond, b - strand.debond) for a, b in pairwise(ends))
    return [(a, b) for a, b in pieces if a < b]


def _spacing(core: Project, length: float) -> float:
    """The project's number of stations is for the longest span or overhang."""
    return max(longest_bay(core) / (core.analysis.stations - 1), length / (limits.STATIONS - 1))


def _cuts(core: Project, layout: Layout) -> list[tuple[float, bool]]:
    """Each place where something changes, and whether a value can jump there."""
    length = layout.length
    items = [*core.parts.values(), *core.tendons.values(), *core.bars.values()]
    jumps = [x for item in items for x in layout.extent(item)]
    jumps += [item.at for table in (core.supports, core.joints) for item in table.values()]
    bends = [0.0, length, *(sum(span) / 2 for span in final_spans(core))]
    for tendon in core.tendons.values():
        start, end = layout.extent(tendon)
        bends += tendon.profile.corners(start, end)
        if tendon.area_loss_day is not None and (lost := tendon.damaged(length)) != (start, end):
            reach = tendon.reanchoring_length
            bends += np.clip([lost[0] - reach, *lost, lost[1] + reach], start, end).tolist()
        if not isinstance(tendon, Pretensioned):
            jumps += tendon.profile.kinks(start, end)
            continue
        transfer = tendon.transfer_length
        for start, end in bonded_stretches(core, layout, tendon):
            middle = (start + end) / 2
            (bends if transfer else jumps).extend([start, end])
            bends += [min(start + transfer, middle), max(end - transfer, middle)]
    for load in core.loads.values():
        if isinstance(load, PointLoad):
            (jumps if core.member.kind == "beam" else bends).append(load.at)
        elif isinstance(load, Stretch):
            bends += layout.extent(load)
    cuts: list[tuple[float, bool]] = []
    for x, jump in sorted([*((x, False) for x in bends), *((x, True) for x in jumps)]):
        if cuts and x - cuts[-1][0] <= 20 * SAME * length:
            cuts[-1] = (cuts[-1][0], jump or cuts[-1][1])
        else:
            cuts.append((x, jump))
    cuts[-1] = (length, True)
    return cuts


def lay_stations(core: Project, layout: Layout, asked: list[float]) -> Stations:
    """Stations for a member. One that is only asked for does not change the others' results."""
    kind, length = core.member.kind, layout.length
    if kind == "section":
        one = np.zeros(1, np.intp)
        return Stations(kind, length, np.zeros(1), np.full(1, length / 2), one[:, None], one)
    longest = 2 * _spacing(core, length)
    nudge = INSIDE * length
    known = (known_at(core, t, length) for t in core.tendons.values() if t.effective_stress)
    waiting = sorted([*asked, *known], reverse=True)
    x: list[float] = []
    look: list[float] = []
    element: list[int] = []
    nodes: list[list[int]] = []

    def add(place: float, offset: float) -> int:
        x.append(place)
        look.append(place + offset)
        element.append(len(nodes))
        return len(x) - 1

    for (start, jump), (end, _) in pairwise(_cuts(core, layout)):
        count = max(math.ceil((end - start) / longest - 1e-6), 1)
        edges = [start + i * ((end - start) / count) for i in range(count)]
        for left, right in pairwise([*edges, end]):
            three = [add(left, nudge) if not x or (jump and left == start) else len(x) - 1]
            for node, offset in (((left + right) / 2, 0.0), (right, -nudge)):
                while waiting and waiting[-1] < node - SAME * length:
                    if (extra := waiting.pop()) > x[-1] + SAME * length:
                        add(extra, 0.0)
                three.append(add(node, offset))
            nodes.append(three)
    return Stations(kind, length, np.array(x), np.array(look), np.array(nodes), np.array(element))
