"""Concrete stresses at the top and bottom of each pour, at each stage. Tension is positive."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from prestress_core.actions.live_load.envelope import live_moments, live_stress
from prestress_core.base.arrays import Array, Value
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
from prestress_core.base.working import Sheet, plain
from prestress_core.history.history import History, find_row, one
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import CodeHistory
from prestress_core.results.extremes import SIDES, Extreme, on_centre_line
from prestress_core.results.result import Result
from prestress_core.results.stages import Stage, stages, with_day
from prestress_core.section.geometry import lever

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


Formula: TypeAlias = Callable[[Fibre], Value]


@dataclass(frozen=True)
class Stresses:
    """In the project's units; NaN where that concrete does not act yet."""

    fibres: list[Fibre | Extreme]
    rows: list[tuple[Stage, list[float]]]


def line_key(day: float, before: bool, live: bool, side: str, part: str) -> str:
    """Names the line of working for one stress."""
    return f"stress-{'live' if live else f'{day:.7g}'}{'-before' * before}-{side}-{part}"


def _pours(history: History) -> list[list[ConcretePart]]:
    member, given = history.member, history.items("stress_top")
    here = (
        [p for p in pour if p.covers(member.focus) and p.name in given] for pour in member.pours
    )
    return [pour for pour in here if pour][:MOST_POURS]


def _fibres(history: History) -> list[Fibre]:
    found, remark = [], on_centre_line(history.member)
    for pour in _pours(history):
        found.append(Fibre(max(pour, key=lambda part: part.geometry.top), "top", remark))
        found.append(Fibre(min(pour, key=lambda part: part.geometry.bottom), "bottom", remark))
    return found


def _extremes(history: History) -> list[Extreme]:
    pours = _pours(history) if history.member.bends_sideways else []
    return [Extreme(pour, side) for pour in pours for side in SIDES]


def _extremes_at(
    history: History, row: int, stage: Stage, extremes: list[Extreme], w: Sheet
) -> list[float]:
    found = []
    for extreme in extremes:
        if history.phase[row] < extreme.part.phase:
            found.append(np.nan)
            continue
        found.append(extreme.stress(history.member, history.stress[row, history.member.focus], w))
        w.mark(line_key(stage.day, stage.before, False, extreme.side, extreme.part.name))
    return found


def _at(fibre: Fibre, planes: Array, member: Member) -> float:
    """From planes of stress [layer, 3]."""
    arm = lever(fibre.part.geometry.gross.x, fibre.y, member.layout.origin)
    return float(planes[fibre.part.layer] @ arm)


def _from_planes(history: History, row: int, w: Sheet) -> Formula:
    member, written = history.member, {}

    def formula(fibre: Fibre) -> Value:
        part = fibre.part
        if part.name not in written:
            plane = history.stress[row, member.focus, part.layer]
            level = plane @ lever(
                part.geometry.gross.x, member.layout.origin[1], member.layout.origin
            )
            title = f"Stress of {part.name} at the reference level, from all changes so far"
            written[part.name] = (
                w.given(r"\sigma_O", level, STRESS, title),
                w.given(r"\gamma", plane[1], STRESS_GRADIENT, "Its growth with depth"),
            )
        level, slope = written[part.name]
        return level + slope * w.given("y", member.layout.origin[1] - fibre.y, SIZE)

    return formula


class _Carried:
    """What one gross section carries: an axial force, and a moment about its centroid."""

    def __init__(self, history: CodeHistory, composite: bool, w: Sheet) -> None:
        g, at = history.girder, history.member.focus
        self.w, self.name = w, "c" if composite else "g"
        self.level = float((g.composite_y if composite else g.y)[at])
        self.offset = self.level - history.member.layout.origin[1]
        area, inertia = (
            (g.composite_area, g.composite_inertia) if composite else (g.area, g.inertia)
        )
        self.area = w.given(f"A_{self.name}", plain(area)[at], AREA)
        self.inertia = w.given(f"I_{self.name}", plain(inertia)[at], INERTIA)

    def depth(self, fibre: Fibre) -> Value:
        return self.w.given(f"y_{self.name}", self.level - fibre.y, SIZE)

    def of_force(self, forces: Array, symbols: tuple[str, str], title: str) -> Formula:
        """The stress from a compression, given with its eccentricity."""
        force = self.w.given(symbols[0], -forces[0], FORCE, title)
        below = self.offset + forces[1] / forces[0]
        e = self.w.given(symbols[1], below, SIZE, "Its distance below the centroid")
        return lambda fibre: -(force / self.area) - force * e * self.depth(fibre) / self.inertia

    def of_loads(self, forces: Array, title: str) -> Iterator[Formula]:
        moment = forces[1] + forces[0] * self.offset
        moment = self.w.given(rf"\Sigma M_{self.name}", moment, MOMENT, f"Moment on {title}")
        yield lambda fibre: moment * self.depth(fibre) / self.inertia
        if forces[0]:
            axial = self.w.given(f"N_{self.name}", forces[0], FORCE, f"Axial force on {title}")
            yield lambda _: axial / self.area


def _by_hand(history: CodeHistory, row: int, w: Sheet) -> Formula:
    """P/A + Pe/S + M/S, as a design code has it."""
    g, member, at = history.girder, history.member, history.member.focus
    bare, composite = (_Carried(history, joined, w) for joined in (False, True))
    happened = 2 * np.arange(len(member.stages)) + 1 <= history.phase[row]
    pulls = history.each_tendon("tendon_force", one(row), one(at))[0, 0]
    on_girder: list[Formula] = []
    on_both: list[Formula] = []
    if pulls.sum() > 0:
        prestress = -pulls @ member.tendons.lever[at]
        on_girder.append(
            bare.of_force(
                prestress,
                ("P", "e_p"),
                "Force in the tendons: each one's area times its stress then",
            )
        )
    on_girder += bare.of_loads(member.applied[happened & ~g.on_composite, at].sum(0), "the girder")
    if (later := member.applied[happened & g.on_composite, at].sum(axis=0)).any():
        on_both += composite.of_loads(later, "the composite section")
    restraint = history.deck_restraint[row, at]
    if restraint.any():
        held = restraint @ member.gross[at, :, 0]
        on_both.append(composite.of_force(-held, ("F_{ss}", "e_{ss}"), "Deck shrinkage force"))

    def formula(fibre: Fibre) -> Value:
        layer, is_deck = fibre.part.layer, fibre.part.is_deck
        terms = [term(fibre) for term in (on_both if is_deck else on_girder + on_both)]
        stress = sum(terms[1:], terms[0]) if terms else 0.0
        if is_deck and terms:
            stress = w.given("n_d", g.ratios[at, layer], NUMBER) * stress
        if restraint[layer]:
            stress = stress + w.given(r"\sigma_{ss}", restraint[layer], STRESS)
        if member.bends_sideways:
            rest = _at(fibre, history.stress[row, at], member) - plain(stress)
            stress = stress + w.given(r"\sigma_{sideways}", rest, STRESS)
        return stress

    return formula


def at_stage(
    history: History, row: int, stage: Stage, fibres: list[Fibre], w: Sheet
) -> list[float]:
    acting = [fibre for fibre in fibres if history.phase[row] >= fibre.part.phase]
    if w.on and acting:
        w.section(f"Concrete stresses {stage.title} ({stage.when})")
        formula = (
            _by_hand(history, row, w)
            if isinstance(history, CodeHistory)
            else _from_planes(history, row, w)
        )
        for fibre in acting:
            w.step(r"\sigma", formula(fibre), STRESS, fibre.title)
            w.mark(line_key(stage.day, stage.before, False, fibre.side, fibre.part.name))
    planes = history.stress[row, history.member.focus]
    return [
        _at(f, planes, history.member) if any(f is a for a in acting) else np.nan for f in fibres
    ]


def _live_cases(history: History) -> dict[int, Stage]:
    """Both, if the live load can sag and hog this section; or else the one that it has."""
    member = history.member
    sizes, end = np.abs(live_moments(history)[:, member.focus]), member.core.end_day
    factor = member.core.checks.tension_factor
    load = "live load" + f" (× {factor:g} where it adds tension)" * (factor != 1)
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
    member, found = history.member, []
    planes, factor = live_stress(history)[case, member.focus], member.core.checks.tension_factor
    w.section(f"Concrete stresses {stage.title}")
    w.given("M_{LL}", live_moments(history)[case, member.focus], MOMENT, "Live load moment")
    for fibre, stress in zip(fibres, sustained, strict=True):
        title = f"{fibre.title}, from that moment alone"
        live = w.given(r"\sigma_{LL}", _at(fibre, planes, member), STRESS, title)
        at_the_end = w.given(r"\sigma_{end}", stress, STRESS, f"{fibre.title}, at the end (above)")
        live = factor * live if plain(live) > 0 and factor != 1 else live
        total = w.step(r"\sigma", at_the_end + live, STRESS, fibre.title)
        if stage.key == "live":
            w.mark(line_key(0, False, True, fibre.side, fibre.part.name))
        found.append(float(plain(total)))
    return found


def stresses(result: Result, w: Sheet | None = None) -> Stresses:
    """At the result's section, at each stage for which its method has a value."""
    w, history = w or Sheet(), result.history.with_transfer or result.history
    member, fibres, extremes, rows = history.member, _fibres(history), _extremes(history), []
    w.note("In stresses, tension is positive, and y is measured downward.")
    for stage in with_day(stages(member), w.day, w.before):
        if (row := find_row(history.day, history.phase, stage.day, stage.before)) is not None:
            values = at_stage(history, row, stage, fibres, w)
            rows.append((stage, values + _extremes_at(history, row, stage, extremes, w)))
    if member.core.checks.has_live_load:
        sustained, factor = rows[-1][1][: len(fibres)], member.core.checks.tension_factor
        for case, live in _live_cases(history).items():
            values = _with_live_load(history, case, live, fibres, sustained, w)
            for extreme in extremes:
                added = live_stress(history)[case, member.focus], factor
                values.append(extreme.stress(member, history.stress[-1, member.focus], w, added))
            rows.append((live, values))
    shown = [(stage, [STRESS.from_core(v, result.units) for v in row]) for stage, row in rows]
    return Stresses([*fibres, *extremes], shown)
