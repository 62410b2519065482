"""A member's cracks under permanent loads, day by day: their width, steel and length."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Indices, Mask
from prestress_core.base.errors import InputError, quote
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import CRACK_WIDTH, LENGTH, SIZE, STRESS, Dimension
from prestress_core.checks.crack_width import LONG_LOAD, Crack
from prestress_core.checks.sections import Sections, in_batches
from prestress_core.history.history import EVERY, History, one
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.steel import BarGroup
from prestress_core.project.messages import suggestion
from prestress_core.results.result import Result, run_method
from prestress_core.section.cracked import elastic_response
from prestress_core.section.geometry import lever
from prestress_core.section.ultimate import FlexuralSection

AS_WIDE = 0.99  # of the widest crack: the usual section is kept if its own is no narrower


class CrackFigure(NamedTuple):
    title: str
    dimension: Dimension


FIGURES = {
    "crack_width": CrackFigure("Crack width, permanent loads", CRACK_WIDTH),
    "bar_stress_at_crack": CrackFigure("Bar stress at the crack", STRESS),
    "tendon_stress_at_crack": CrackFigure("Tendon stress at the crack", STRESS),
    "cracked_length": CrackFigure("Cracked length", LENGTH),
    "camber_uncracked": CrackFigure("Camber if uncracked", SIZE),
}


class FirstCrack(NamedTuple):
    row: int
    station: int
    part: ConcretePart
    by_live_load: bool


def open_layers(history: History) -> Mask:
    """[row, station, layer]: where permanent loads hold a crack open."""

    def find() -> Mask:
        stretched = np.zeros(history.cracked.shape, bool)
        for part in history.member.parts:
            at = EVERY, part.at, part.layer
            stretched[at] = (history.planes[at] @ history.member.extreme_levers(part).T > 0).any(-1)
        return stretched & history.cracked

    return history.once("open layers", find)


def _openings(history: History) -> Array:
    """[row, station, bottom or top]: the greatest strain in a crack, in each half of the depth."""
    assert history.cracks
    member, openings = history.member, np.zeros((*history.shape[:2], 2))
    shapes = [part.geometry for part in member.parts]
    heights = np.array([*([g.bottom, g.top] for g in shapes), [np.nan] * 2])[member.part_at]
    middle = (np.fmin.reduce(heights[..., 0], 1) + np.fmax.reduce(heights[..., 1], 1)) / 2
    for part in member.parts:
        at = EVERY, part.at, part.layer
        strain = history.cracks.opening[at] @ member.extreme_levers(part).T
        strain = np.maximum(strain, 1e-12) * open_layers(history)[at][..., None]
        is_high = member.extreme_points(part)[:, 1] > middle[part.at, None]
        halves = np.stack([(strain * half).max(axis=-1) for half in (~is_high, is_high)], -1)
        openings[:, part.at] = np.maximum(openings[:, part.at], halves)
    return openings


def crack_of(history: History, rows: Indices, at: Indices, sense: int) -> Crack:
    """With nothing added to the permanent loads."""
    sections = Sections.of(history, rows, at, float(history.day[-1])).at_cracks
    response = elastic_response(sections, np.zeros((len(rows), 3)), True)
    return Crack(sections, FlexuralSection(sections, sense), response)


def _senses(history: History) -> Indices:
    """[row, station]: 1 where a crack is open at the bottom, -1 at the top, and 0 with none."""
    openings = history.once("openings", lambda: _openings(history))
    return np.asarray((1 - 2 * openings.argmax(axis=-1)) * openings.any(axis=-1))


def _widths(history: History, rows: Indices, at: Indices) -> Array:
    """Zero where no crack is open, and NaN where its steel has no size."""
    widths, senses = np.zeros(len(rows)), _senses(history)[rows, at]
    for sense in (1, -1):
        chosen = np.flatnonzero(senses == sense)
        for some in (chosen[batch] for batch in in_batches(history.member, len(chosen))):
            crack = crack_of(history, rows[some], at[some], sense)
            known = crack.sections.outlined.all(axis=1) & crack.response.converged
            widths[some] = np.where(known, crack.width(LONG_LOAD, Sheet()), np.nan)
    return widths


def _widest(history: History) -> int:
    """The station of the widest crack: on the last day or, if all have closed, at any time."""
    openings = history.once("openings", lambda: _openings(history)).max(axis=-1)
    row = len(openings) - 1 if openings[-1].any() else int(openings.max(axis=1).argmax())
    every = np.arange(history.shape[1])
    widths = _widths(history, np.full(len(every), row), every)
    sizes = openings[row] if np.isnan(widths).any() or not widths.any() else widths
    focus = history.member.focus
    return focus if sizes[focus] >= AS_WIDE * sizes.max() else int(sizes.round(12).argmax())


@dataclass(frozen=True, eq=False)
class CrackHistory:
    """Read it with `value` and `over_time`, in the project's units, by a key of `FIGURES`.

    It is for the section that was asked for, or else for that of the widest crack.
    """

    result: Result
    station: int

    @classmethod
    def of(cls, result: Result) -> "CrackHistory | None":
        """None if permanent loads never hold a crack open, or the method follows no cracks."""
        history, member = result.history, result.member
        if history.cracks is None or not open_layers(history).any():
            return None
        if member.asked_x is not None:
            return cls(result, member.focus)
        return cls(result, history.once("widest crack", lambda: _widest(history)))

    @property
    def history(self) -> History:
        return self.result.history

    @property
    def x(self) -> float:
        return float(self.result.positions[self.station])

    @property
    def senses(self) -> Indices:
        """[row]: 1 if its crack is open at the bottom, -1 at the top, and 0 with none open."""
        return _senses(self.history)[:, self.station]

    @property
    def is_bare(self) -> bool:
        """Whether, on the last day, no bonded steel lies in the cracked half of the depth."""
        if not (sense := int(self.senses[-1])):
            return False
        crack = crack_of(
            self.history, np.array([len(self.senses) - 1]), np.array([self.station]), sense
        )
        return not (
            crack.holding & (crack.section.depths > crack.section.height[:, None] / 2)
        ).any()

    @cached_property
    def first(self) -> FirstCrack:
        """Anywhere in the member."""
        history, member = self.history, self.history.member
        assert history.cracks
        cracked = np.asarray(history.cracked.any(axis=-1))
        row = int(cracked.any(axis=1).argmax())
        # By the linear analysis, as a crack that sheds its moment leaves no tension to tell by.
        found = []
        for at, layer in np.argwhere(history.cracked[row]).tolist():
            part = member.parts[member.part_at[at, layer]]
            tension = (member.extreme_levers(part) @ self.linear.stress[row, at, layer]).max()
            excess = float(tension - part.cracks_at(history.day[one(row)])[0])
            worst = max(excess, 0.0), float(history.cracks.overstress[row, at]), excess
            found.append((np.round(worst, 9).tolist(), FirstCrack(row, at, part, excess < 0)))
        return max(found, key=lambda each: each[0])[1]

    @property
    def linear(self) -> History:
        """The same member with `cracking` off, in which no moment moves away from a crack."""
        member, core = self.history.member, self.history.member.core

        def run() -> History:
            settings = core.analysis.model_copy(update={"cracking": False})
            uncracked = replace(member, core=core.model_copy(update={"analysis": settings}))
            return run_method(uncracked, self.result.method).history

        return self.history.once("linear", run)

    def _crosses(self, bar: BarGroup) -> bool:
        member, cracks, host = self.history.member, self.history.cracks, bar.host[self.station]
        if host < 0 or cracks is None:
            return False
        arms = lever(bar.points[:, 0], bar.points[:, 1], member.layout.origin)
        return bool((cracks.opening[:, self.station, member.parts[host].layer] @ arms.T > 0).any())

    def bar_stresses(self, history: History) -> dict[str, Array]:
        """[row] by name, in core units: the most tensile in each that crosses a crack."""
        bars = (bar for bar in history.member.bars if self._crosses(bar))
        return {bar.name: history.bar_stresses(bar)[:, self.station].max(axis=-1) for bar in bars}

    def tendon_stresses(self, history: History) -> dict[str, Array]:
        """[row] by name, in core units: of those that pull on concrete that cracks here."""
        member, at = history.member, self.station
        parts = (member.parts[i] for i in member.part_at[at][self.history.cracked[-1, at]])
        pulls = member.tendons.developed[at] * member.tendons.present[at] > 1e-3
        pulls &= member.tendons.area_in(history.phase[-1], at) > 0
        pulls &= any(part.is_prestressed for part in parts)
        bonded = pulls & ~member.tendons.sliding(history.phase[-1])
        pulls = bonded if bonded.any() else pulls  # one that slides does not feel the crack
        return {
            name: history.values("tendon_stress", name, EVERY, one(at))[:, 0]
            for name in np.compress(pulls, member.tendons.names).tolist()
        }

    def in_core_units(self, figure: str, rows: slice = EVERY) -> Array:
        """[row]; NaN where there is no such figure."""
        history, at = self.history, self.station
        chosen = np.arange(len(history.day))[rows]
        none = np.full(len(history.day), np.nan)
        if figure == "crack_width":
            return _widths(history, chosen, np.full(len(chosen), at))
        if figure.endswith("at_crack"):
            find = self.bar_stresses if figure.startswith("bar") else self.tendon_stresses
            each = find(history).values() if history.cracked[-1, at].any() else ()
            return np.asarray(np.fmax.reduce([none, *each])[rows])
        if history.member.stations.kind == "section":
            return none[rows]
        if figure == "cracked_length":
            return np.asarray(np.fmax.reduce(history.values(figure, "", rows), axis=1))
        return self.linear.camber[rows]

    def over_time(self, figure: str, rows: slice = EVERY) -> Array:
        """A value for each of the result's `days`. Steel stresses are the most tensile."""
        if figure not in FIGURES:
            remedy = suggestion(figure, FIGURES)
            raise InputError("figure", f"{quote(figure)} is not known; {remedy}")
        values = self.in_core_units(figure, rows)
        return np.asarray(FIGURES[figure].dimension.from_core(values, self.result.units))

    def value(self, figure: str, day: float | None = None, *, before: bool = False) -> float:
        """By default on the last day. NaN if the member has no such figure."""
        return float(self.over_time(figure, one(self.result.known_row(day, before)))[0])
