"""A cracking beam over time, on thin layers, worked without the product. N, mm and days.

Tension and sagging are positive, and the strain at a height y is ε − κ y. Every section is solved
twice under the same forces: state I never cracks, and state II takes no tension once it has.
Arrays run over state, then section, then layer or steel.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq


@dataclass
class Concrete:
    rectangles: list  # of (width, bottom, top), from the lowest up
    day: float  # from which it acts
    modulus: float
    tensile_strength: float
    creep: Callable  # the creep strain on a day, under a unit stress since another
    shrinkage: Callable  # the free strain on a day
    strength: float = np.inf  # creep is not linear above 0.45 of it


@dataclass
class Steel:
    area: float
    y: float
    modulus: float
    day: float  # on which it is bonded, or jacked if it slides
    stress: float = 0.0  # just before it is bonded, or at the jack
    slides: bool = False
    relaxation: Callable = lambda day, stress: 0.0 * stress  # by that day, at constant length


@dataclass
class Beam:
    concretes: list
    steels: list
    loads: list  # of (day, the moment at each section of a simple span)
    x: np.ndarray  # evenly spaced; one alone is a lone section
    joined: float = (
        np.inf
    )  # the day from which it is continuous with its mirror image, on the right
    live: tuple = (np.inf, 0.0)  # the start of service, and the moment at each section


def _root(function, guess, step):
    """It brackets the root, as ζ jumps where a section cracks."""
    while function(guess - step) * function(guess + step) > 0:
        step *= 4
    return brentq(function, guess - step, guess + step, xtol=1e-5 * step)


class _Solver:
    def __init__(self, beam, layers):
        self.beam, sections = beam, len(beam.x)
        self._cut_into(layers)
        self.weights = np.convolve(np.ones(sections - 1), [0.5, 0.5]) if sections > 1 else [1.0]
        self.weights = np.array(self.weights) / np.sum(self.weights)
        self.by_pier = np.linspace(0, 1, sections)
        self.steel_y = np.array([s.y for s in beam.steels])
        self.steel_area = np.array([s.area for s in beam.steels])
        self.slides = np.array([s.slides for s in beam.steels])

        in_layers, in_steel = (2, sections, len(self.y)), (2, sections, len(beam.steels))
        self.steps, self.changes = [], None  # each step's days, and its change of creeping stress
        self.origin = np.zeros(in_layers)  # the strain at which each layer began to act
        self.relaxed, self.kink = np.zeros(in_steel), 0.0
        self.now = SimpleNamespace(
            plane=np.zeros((2, sections, 2)),
            stress=np.zeros(in_layers),
            steel=np.zeros(in_steel),
            r=np.zeros(sections),
            zeta=np.zeros(sections),
            broken=np.zeros((sections, len(beam.concretes)), bool),
            pier=0.0,
        )

    def _cut_into(self, layers):
        """A face is a layer with no area, and displaced concrete is one with a negative area."""
        rows = []
        for owner, concrete in enumerate(self.beam.concretes):
            for width, bottom, top in concrete.rectangles:
                thickness = (top - bottom) / layers
                middles = bottom + thickness * (np.arange(layers) + 0.5)
                rows += [(owner, y, width * thickness) for y in middles]
                rows += [(owner, s.y, -s.area) for s in self.beam.steels if bottom <= s.y < top]
            rows += [(owner, concrete.rectangles[0][1], 0), (owner, concrete.rectangles[-1][2], 0)]
        self.owner, self.y, self.area = map(np.array, zip(*rows, strict=True))
        self.faces = np.flatnonzero(self.area == 0).reshape(-1, 2)

    def each_layer(self, of_concrete):
        return np.array([of_concrete(c) for c in self.beam.concretes], float)[self.owner]

    def in_layers(self, plane):
        return plane[..., :1] - plane[..., 1:] * self.y

    def in_steel(self, plane):
        return plane[..., :1] - plane[..., 1:] * self.steel_y

    def creeping(self, stress):
        """The stress that creeps linearly by as much as this one does by EN 1992's Eq. 3.7."""
        level = -stress / self.each_layer(lambda c: c.strength)
        return stress * np.exp(1.5 * np.maximum(level - 0.45, 0))

    def concrete_law(self, start, end):
        """In this step, the stress in a whole layer is `at_zero` + `modulus` × its strain."""
        free = self.origin + self.now.stress / self.each_layer(lambda c: c.modulus)
        modulus = np.zeros(len(self.y))
        for owner, c in enumerate(self.beam.concretes):
            own = self.owner == owner
            if c.day <= start:
                loaded = np.maximum([*self.steps, (start, end)], c.day)
                *earlier, present = c.creep(end, loaded).mean(axis=1)
                crept = np.tensordot(earlier, self.changes[: len(earlier)], 1)
                free[..., own] += crept[..., own] + c.shrinkage(end) - c.shrinkage(c.day)
                modulus[own] = 1 / (1 / c.modulus + present)
        return self.now.stress - modulus * free, modulus

    def steel_law(self, start, end):
        """The same for steel, which relaxes by the stress that it would have if it never had."""
        at_zero, modulus = np.zeros_like(self.now.steel), np.zeros(len(self.beam.steels))
        for i, s in enumerate(self.beam.steels):
            if s.day == start == end:
                at_zero[..., i], modulus[i] = s.stress, 0.0 if s.slides else s.modulus
            elif s.day <= start:
                unrelaxed = self.now.steel[..., i] + self.relaxed[..., i]
                loss = s.relaxation(end, unrelaxed) - s.relaxation(start, unrelaxed)
                self.relaxed[..., i] += loss
                at_zero[..., i] = self.now.steel[..., i] - loss
                modulus[i] = 0.0 if s.slides else s.modulus
        return at_zero - modulus * self.in_steel(self.now.plane), modulus

    def balance(self, state, concrete, steel, moment, no_tension):
        """Newton's method for the plane of strain with no axial force and this moment."""
        plane = self.now.plane[state]
        arm = np.stack([np.ones_like(self.y), -self.y], axis=-1)
        steel_arm = np.stack([np.ones_like(self.steel_y), -self.steel_y], axis=-1)
        of_steel = np.einsum("k,ki,kj->ij", self.steel_area * steel[1], steel_arm, steel_arm)
        of_layer = np.einsum("l,li,lj->lij", self.area * concrete[1], arm, arm)
        for _ in range(100):
            trial = concrete[0][state] + concrete[1] * (plane @ arm.T)
            is_open = no_tension & (trial > 0)
            stress = np.where(is_open, 0.0, trial)
            in_steel = steel[0][state] + steel[1] * self.in_steel(plane)
            excess = (stress * self.area) @ arm
            excess += (in_steel * self.steel_area) @ steel_arm
            excess[:, 1] -= moment
            if np.all(np.abs(excess) < [1e-2, 10.0]):
                return plane, stress, in_steel, trial
            # A trace of stiffness in open layers keeps the matrix regular, and moves no root.
            stiffness = of_steel + np.tensordot(np.where(is_open, 1e-6, 1.0), of_layer, 1)
            plane = plane - np.linalg.solve(stiffness, excess[..., None])[..., 0]
        raise ArithmeticError("no equilibrium")

    def live_stress(self, day, steel):
        """At each face of the uncracked section. A sliding tendon's small gain is left out."""
        since, moment = self.beam.live
        if day < since:
            return 0.0
        modulus = self.each_layer(lambda c: c.modulus * (c.day <= day))
        elastic = (np.zeros_like(self.origin), modulus), (0.0 * steel[0], steel[1])
        return self.balance(0, *elastic, moment, False)[1][:, self.faces]

    def sections(self, day, concrete, steel, live, pier):
        """Both states of every section on this day, if the pier has this moment."""
        moment = sum(m for since, m in self.beam.loads if since <= day) + pier * self.by_pier
        whole = self.balance(0, concrete, steel, moment, False)
        tension = (whole[1][:, self.faces] + live).max(axis=-1)
        strengths = [max(c.tensile_strength, 1e-6) for c in self.beam.concretes]
        ratio = tension / strengths
        r = np.maximum(self.now.r, ratio.max(axis=-1))
        broken = self.now.broken | (ratio > 1)
        for _ in self.beam.concretes:  # a crack in one concrete can crack the next
            cracked = self.balance(1, concrete, steel, moment, broken[:, self.owner])
            broken = broken | (cracked[1][:, self.faces].max(axis=-1) > strengths)
        plane, stress, in_steel, trial = map(np.array, zip(whole, cracked, strict=True))
        zeta = np.where(r > 1, 1 - 0.5 / np.maximum(r, 1) ** 2, 0.0)
        found = {"plane": plane, "stress": stress, "steel": in_steel, "trial": trial, "r": r}
        return SimpleNamespace(**found, zeta=zeta, broken=broken, pier=pier, moment=moment)

    def mean(self, found):
        return found.plane[0] + found.zeta[:, None] * (found.plane[1] - found.plane[0])

    def turn(self, found):
        return self.weights @ (self.by_pier * self.mean(found)[:, 1])

    def step(self, start, end):
        concrete, (at_zero, modulus) = self.concrete_law(start, end), self.steel_law(start, end)
        live, joined = self.live_stress(start, (at_zero, modulus)), self.beam.joined <= start

        def with_gain(gain):
            def at(pier):
                steel = at_zero + gain * self.slides, modulus
                return self.sections(start, concrete, steel, live, pier)

            def turn_at_pier(pier):
                return self.turn(at(pier)) - self.kink

            return at(_root(turn_at_pier, self.now.pier, 2e6) if joined else 0.0)

        def misfit(gain):
            strain = self.in_steel(self.mean(with_gain(gain)) - self.mean(self.now))
            return gain - tendon.modulus * (self.weights @ strain[:, self.slides]).item()

        tendon = next((s for s in self.beam.steels if s.slides and s.day < end), None)
        found = with_gain(_root(misfit, 0.0, 5.0) if tendon else 0.0)
        self.changes[len(self.steps)] = self.creeping(found.stress) - self.creeping(self.now.stress)
        self.steps.append((start, end))
        waiting = self.each_layer(lambda c: c.day > start).astype(bool)
        self.origin = np.where(waiting, self.in_layers(found.plane), self.origin)
        self.kink = self.kink if joined else self.turn(found)
        self.now = found

    def results(self):
        now, x = self.now, self.beam.x
        curvature = self.mean(now)[:, 1]
        order = np.argsort(self.y)
        heights = np.linspace(self.y.min(), self.y.max(), 20_001)
        compressed = [np.interp(heights, self.y[order], t[order]) < 0 for t in now.trial[1]]
        is_open = (now.broken[..., None] & (now.trial[1][:, self.faces] > 0)).any(axis=(1, 2))
        return SimpleNamespace(
            curvature=curvature,
            moment=now.moment + 0.0 * x,
            zeta=now.zeta,
            steel_stress=now.steel[1],
            face_stress=now.stress[1][:, self.faces],  # by concrete: bottom, then top
            compressed_depth=np.array([np.ptp(heights[c]) if c.any() else 0 for c in compressed]),
            cracked_length=x[-1] * self.weights @ is_open,  # where cracks stand open
            deflection=-x[-1] * self.weights @ (curvature * np.minimum(x, x[-1] - x) / 2),
        )


def solve(beam, days, layers=40, steps_per_decade=8):
    """The results on each of `days`, after any event. The deflection is that at midspan."""
    events = {item.day for item in (*beam.concretes, *beam.steels)}
    events |= {day for day, _ in (*beam.loads, beam.live) if day <= max(days)}
    steps = []
    for event, following in pairwise([*sorted(events), max(days)]):
        later = event + 10 ** np.arange(-2, 5, 1 / steps_per_decade)
        inside = (day for day in (*later, *days) if event < day < following)
        steps += [(event, event), *pairwise(sorted({event, *inside, following}))]
    solver, found = _Solver(beam, layers), {}
    solver.changes = np.zeros((len(steps), *solver.origin.shape))
    for start, end in steps:
        solver.step(start, end)
        if end in days:
            found[end] = solver.results()
    return found
