"""Concrete stresses at the top and bottom of each pour, at each stage. Tension is positive."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from prestress_core.actions.live_load.envelope import live_moments, live_stress
from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import (
    AREA,
    FORCE,
    INERTIA,
    MOMENT,
    NUMBER,
    SIZE,
    STRESS,
    STRESS_GRADIENT,
)
from prestress_core.history.history import History, find_row, one
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.schedule import phase_during
from prestress_core.methods.codes.code_history import CodeHistory
from prestress_core.results.result import Result
from prestress_core.results.stages import Stage, stages, with_day
from prestress_core.section.geometry import lever

Side: TypeAlias = Literal["tensile", "compressive"]
_AT_A_CRACK = ", at a crack, from its fibres"
SIDES: tuple[Side, ...] = ("tensile", "compressive")


def on_centre_line(member: Member) -> str:
    """To follow the name of a top or bottom stress, where it varies across the width."""
    return ", centre line" if member.bends_sideways else ""


def _at_a_crack(history: History, row: int, quantity: str, part: ConcretePart) -> float:
    return float(history.values(quantity, part.name, one(row), one(history.member.focus))[0, 0])


class Extreme(NamedTuple):
    """The greatest or least stress in a pour. In sideways bending, top and bottom miss it."""

    pour: list[ConcretePart]
    side: Side

    @property
    def part(self) -> ConcretePart:
        return self.pour[0]

    @property
    def title(self) -> str:
        return f"Most {self.side} in {', '.join(part.name for part in self.pour)}"

    def stress(
        self, history: History, row: int, w: Sheet, live: tuple[Array, float] | None = None
    ) -> float:
        """`live` has the planes [layer, 3] of a live load, and its factor for tension."""
        member, planes = history.member, history.stress[row, history.member.focus]
        if history.cracked[row, member.focus].any():
            quantity, worse = ("stress_max", max) if self.side == "tensile" else ("stress_min", min)
            stress = worse(_at_a_crack(history, row, quantity, part) for part in self.pour)
            return float(plain(w.step(r"\sigma", stress, STRESS, f"{self.title}{_AT_A_CRACK}")))
        layers = np.concatenate([[p.layer] * len(p.geometry.corners) for p in self.pour])
        corners = np.concatenate([part.geometry.corners for part in self.pour])
        arms = lever(corners[:, 0], corners[:, 1], member.layout.origin)
        added = np.zeros(len(arms))
        if live:
            added = (arms * live[0][layers]).sum(axis=1)
            added = np.where(added > 0, live[1] * added, added)
        totals = (arms * planes[layers]).sum(axis=1) + added
        worst = totals.argmax() if self.side == "tensile" else totals.argmin()
        plane, arm = planes[layers[worst]], arms[worst]
        level = w.given(r"\sigma_0", plane[0], STRESS, "Stress at the reference point")
        down = w.given(r"\gamma", plane[1], STRESS_GRADIENT, "Its growth with depth")
        left = w.given(r"\gamma_x", plane[2], STRESS_GRADIENT, "Its growth to the left")
        stress = level + down * w.given("y", arm[1], SIZE) + left * w.given("x", arm[2], SIZE)
        if live:
            stress = stress + w.given(r"\sigma_{LL}", added[worst], STRESS, "From the live load")
        return float(plain(w.step(r"\sigma", stress, STRESS, self.title)))


MOST_POURS = 3


class Fibre(NamedTuple):
    part: ConcretePart
    side: Literal["top", "bottom"]
    remark: str = ""

    @property
    def y(self) -> float:
        return self.part.geometry.top if self.side == "top" else self.part.geometry.bottom

    @property
    def title(self) -> str:
        return f"{self.side.capitalize()} of {self.part.name}{self.remark}"


Formula: TypeAlias = Callable[[ConcretePart, float, float], Value]  # of a part, at x and y
_Term: TypeAlias = Callable[[float], Value]  # at a height


@dataclass(frozen=True)
class Stresses:
    """In the project's units; NaN where that concrete does not act yet."""

    fibres: list[Fibre | Extreme]
    rows: list[tuple[Stage, list[float]]]


def line_key(day: float, before: bool, live: bool, side: str, part: str) -> str:
    """Names the line of the calculation for one stress."""
    return f"stress-{'live' if live else f'{day:.7g}'}{'-before' if before else ''}-{side}-{part}"


def _pours(history: History) -> list[list[ConcretePart]]:
    member, given = history.member, history.items("stress_top")
    here = ([p for p in ps if p.covers(member.focus) and p.name in given] for ps in member.pours)
    return [pour for pour in here if pour][:MOST_POURS]


def _fibres(history: History) -> list[Fibre]:
    fibres, remark = [], on_centre_line(history.member)
    for pour in _pours(history):
        fibres.append(Fibre(max(pour, key=lambda part: part.geometry.top), "top", remark))
        fibres.append(Fibre(min(pour, key=lambda part: part.geometry.bottom), "bottom", remark))
    return fibres


def _at(fibre: Fibre, planes: Array, member: Member) -> float:
    """From planes of stress [layer, 3]."""
    arm = lever(fibre.part.geometry.gross.x, fibre.y, member.layout.origin)
    return float(planes[fibre.part.layer] @ arm)


def _from_planes(history: History, row: int, at: int, w: Sheet) -> Formula:
    member, written = history.member, {}

    def formula(part: ConcretePart, x: float, y: float) -> Value:
        plane, arm = history.stress[row, at, part.layer], lever(x, y, member.layout.origin)
        if part.name not in written:
            title = f"Stress of {part.name} at the reference level, from all changes so far"
            across = "Its growth to the left" if member.bends_sideways else ""
            written[part.name] = (
                w.given(r"\sigma_O", plane[0], STRESS, title),
                w.given(r"\gamma", plane[1], STRESS_GRADIENT, "Its growth with depth"),
                w.given(r"\gamma_x", plane[2], STRESS_GRADIENT, across),
            )
        sigma_o, gamma, gamma_x = written[part.name]
        stress = sigma_o + gamma * w.given("y", arm[1], SIZE)
        return stress + gamma_x * w.given("x", arm[2], SIZE) if member.bends_sideways else stress

    return formula


class _Carried:
    """What one gross section carries: an axial force, and a moment about its centroid."""

    def __init__(self, history: CodeHistory, at: int, composite: bool, w: Sheet) -> None:
        g = history.girder
        self.w, self.name = w, "c" if composite else "g"
        self.level = float((g.composite_y if composite else g.y)[at])
        self.offset = self.level - history.member.layout.origin[1]
        area = g.composite_area if composite else g.area
        inertia = g.composite_inertia if composite else g.inertia
        self.area = w.given(f"A_{self.name}", plain(area)[at], AREA)
        self.inertia = w.given(f"I_{self.name}", plain(inertia)[at], INERTIA)

    def depth(self, y: float) -> Value:
        return self.w.given(f"y_{self.name}", self.level - y, SIZE)

    def of_force(self, forces: Array, symbols: tuple[str, str], title: str) -> _Term:
        """The stress from a compression, given with its eccentricity."""
        force = self.w.given(symbols[0], -forces[0], FORCE, title)
        below = self.offset + forces[1] / forces[0]
        e = self.w.given(symbols[1], below, SIZE, "Its distance below the centroid")
        return lambda y: -(force / self.area) - force * e * self.depth(y) / self.inertia

    def of_loads(self, forces: Array, title: str) -> Iterator[_Term]:
        moment = forces[1] + forces[0] * self.offset
        moment = self.w.given(rf"\Sigma M_{self.name}", moment, MOMENT, f"Moment on {title}")
        yield lambda y: moment * self.depth(y) / self.inertia
        if forces[0]:
            axial = self.w.given(f"N_{self.name}", forces[0], FORCE, f"Axial force on {title}")
            yield lambda _: axial / self.area


def _by_hand(history: CodeHistory, row: int, at: int, w: Sheet) -> Formula:
    """P/A + Pe/S + M/S, as a design code has it."""
    g, member = history.girder, history.member
    bare, composite = (_Carried(history, at, joined, w) for joined in (False, True))
    happened = phase_during(np.arange(len(member.stages))) <= history.phase[row]
    pulls = history.each_tendon("tendon_force", one(row), one(at))[0, 0]
    pulls = pulls * member.tendons.acting(history.phase[row])  # some may still be on the bed
    on_girder: list[_Term] = []
    on_both: list[_Term] = []
    if pulls.sum() > 0:
        prestress = -pulls @ member.tendons.lever[at]
        title = "Force in the tendons: each one's area times its stress then"
        on_girder.append(bare.of_force(prestress, ("P", "e_p"), title))
    on_girder += bare.of_loads(member.applied[happened & ~g.on_composite, at].sum(0), "the girder")
    if (later := member.applied[happened & g.on_composite, at].sum(axis=0)).any():
        on_both += composite.of_loads(later, "the composite section")
    restraint = history.deck_restraint[row, at]
    if restraint.any():
        held = restraint @ member.gross[at, :, 0]
        on_both.append(composite.of_force(-held, ("F_{ss}", "e_{ss}"), "Deck shrinkage force"))

    def formula(part: ConcretePart, _: float, y: float) -> Value:
        terms = [term(y) for term in (on_both if part.is_deck else on_girder + on_both)]
        stress = sum(terms[1:], terms[0]) if terms else 0.0
        if part.is_deck and terms:
            stress = w.given("n_d", g.ratios[at, part.layer], NUMBER) * stress
        if restraint[part.layer]:
            stress = stress + w.given(r"\sigma_{ss}", restraint[part.layer], STRESS)
        return stress

    return formula


def sustained_stress(history: History, row: int, at: int, w: Sheet) -> Formula:
    """Writes what one section carries, and gives the formula for the stress at any point of it.

    For a design code's method that is the sum by hand, which must reach the method's own value.
    """
    if not w.on or not isinstance(history, CodeHistory) or history.member.bends_sideways:
        return _from_planes(history, row, at, w)
    by_hand, solved = _by_hand(history, row, at, w), _from_planes(history, row, at, Sheet())
    return lambda *point: w.confirm(by_hand(*point), solved(*point), size=1.0)


def _at_stage(
    history: History, row: int, stage: Stage, fibres: list[Fibre], w: Sheet
) -> list[float]:
    acts = [history.phase[row] >= fibre.part.phase for fibre in fibres]
    stresses = [np.nan] * len(fibres)
    if any(acts):
        w.section(f"Concrete stresses {stage.title} ({stage.when})")
        formula = sustained_stress(history, row, history.member.focus, w)
        for i in np.flatnonzero(acts).tolist():
            part, side, _ = fibres[i]
            if history.cracked[row, history.member.focus].any():
                stress, title = _at_a_crack(history, row, f"stress_{side}", part), _AT_A_CRACK
            else:
                stress, title = formula(part, part.geometry.gross.x, fibres[i].y), ""
            stresses[i] = float(plain(w.step(r"\sigma", stress, STRESS, fibres[i].title + title)))
            w.mark(line_key(stage.day, stage.before, False, side, part.name))
    return stresses


def _live_cases(history: History) -> dict[int, Stage]:
    """Both, if the live load can sag and hog this section; or else the one that it has."""
    member = history.member
    sizes, end = np.abs(live_moments(history)[:, member.focus]), member.core.end_day
    factor = member.core.checks.tension_factor
    load = "live load" if factor == 1 else f"live load (× {factor:g} where it adds tension)"
    if history.cracks and history.cracks.zeta[-1, member.focus]:
        load += ", as if uncracked"
    if len(sizes) == 1 or sizes.min() <= 1e-9 * sizes.max():
        return {int(sizes.argmax()): Stage("live", f"with {load}", end)}
    return {
        0: Stage("live", f"with sagging {load}", end),
        1: Stage("live-hogging", f"with hogging {load}", end),
    }


def _with_live_load(
    history: History, case: int, stage: Stage, fibres: list[Fibre], sustained: list[float], w: Sheet
) -> list[float]:
    """The factor for tension applies where the live load adds tension, as in the checks."""
    member, values = history.member, []
    planes, factor = live_stress(history)[case, member.focus], member.core.checks.tension_factor
    w.section(f"Concrete stresses {stage.title}")
    w.given("M_{LL}", live_moments(history)[case, member.focus], MOMENT, "Live load moment")
    for fibre, stress in zip(fibres, sustained, strict=True):
        title = f"{fibre.title}, from that moment alone"
        live = w.given(r"\sigma_{LL}", _at(fibre, planes, member), STRESS, title)
        at_the_end = w.given(
            r"\sigma_{end}", stress, STRESS, f"{fibre.title}, at the end, uncracked"
        )
        live = factor * live if plain(live) > 0 and factor != 1 else live
        total = w.step(r"\sigma", at_the_end + live, STRESS, fibre.title)
        if stage.key == "live":
            w.mark(line_key(0, False, True, fibre.side, fibre.part.name))
        values.append(float(plain(total)))
    return values


def stresses(result: Result, w: Sheet | None = None) -> Stresses:
    """At the result's section, at each stage for which its method has a value."""
    w, history = w or Sheet(), result.history.with_transfer or result.history
    member, fibres, rows = history.member, _fibres(history), []
    pours = _pours(history) if member.bends_sideways else []
    extremes = [Extreme(pour, side) for pour in pours for side in SIDES]
    w.note("In stresses, tension is positive, and y is measured downward.")
    for stage in with_day(stages(member), w.day, w.before):
        if (row := find_row(history.day, history.phase, stage.day, stage.before)) is not None:
            values = _at_stage(history, row, stage, fibres, w)
            for extreme in extremes:
                if history.phase[row] < extreme.part.phase:
                    values.append(np.nan)
                    continue
                values.append(extreme.stress(history, row, w))
                w.mark(line_key(stage.day, stage.before, False, extreme.side, extreme.part.name))
            rows.append((stage, values))
    if member.core.checks.has_live_load:
        sustained = [_at(fibre, history.stress[-1, member.focus], member) for fibre in fibres]
        factor = member.core.checks.tension_factor
        for case, live in _live_cases(history).items():
            values = _with_live_load(history, case, live, fibres, sustained, w)
            for extreme in extremes:
                added = live_stress(history)[case, member.focus], factor
                values.append(extreme.stress(history.uncracked, -1, w, added))
            rows.append((live, values))
    shown = [(stage, [STRESS.from_core(v, result.units) for v in row]) for stage, row in rows]
    return Stresses([*fibres, *extremes], shown)
