"""Equilibrium of sections that yield: one unknown, and the tilt of the neutral axis."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.section.areas import concrete_forces
from prestress_core.section.state import SectionState
from prestress_core.section.stress_strain import ConcreteCurve

STEEPEST_TILT = 1.55  # radians
TOLERANCE, FIRST_STEP = 1e-9, 1e-3  # of the bracket
USUAL_STEPS, MOST_STEPS = 9, 120
Roots = tuple[Array, Mask]


class Balanced(NamedTuple):
    unknown: Array
    tilt: Array
    converged: Mask


def forces_at(sections: SectionState, planes: Array, curve: ConcreteCurve, stress: Array) -> Array:
    """[section, 3], from planes of concrete strain [section, layer, 3] and the steel's stress."""
    steel = sections.steel
    around = curve.at(np.arange(len(planes))[:, None] * planes.shape[1] + steel.layer)
    in_steel = steel.area * stress + steel.hole * around.stress(-steel.around(planes))
    return concrete_forces(sections.sides, planes, curve) + steel.resultant(in_steel)


def _root(misfit: Callable[[Array], Array], low: Array, high: Array, guess: Array) -> Roots:
    """Of functions that rise, side by side. Where the bracket holds no root, its low end.

    Secant steps from the guess, and halving where one strays or is slow. SciPy's `find_root` cannot
    start from a guess, and takes longer to import than all the checks take.
    """
    small, below, above = TOLERANCE * (high - low), low, high
    last, x, done = guess, guess, np.zeros(len(low), bool)
    before, steps, exists = np.zeros(len(low)), [high - low] * 2, ~done
    for count in range(MOST_STEPS):
        now = misfit(x)
        below, above = np.where(now < 0, x, below), np.where(now > 0, x, above)
        step = ratio(now * (last - x), now - before, np.inf)
        if count == 0:
            step = -np.sign(now) * FIRST_STEP * (high - low)
        done |= (now == 0) | (np.abs(step) <= small) | (above - below <= small)
        if count == USUAL_STEPS and not done.all():
            exists = (misfit(low) <= 0) & (misfit(high) >= 0)
            done |= ~exists
        if done.all():
            break
        quick = (np.abs(step) < steps[0] / 2) | (count < USUAL_STEPS)
        sound = (below < x + step) & (x + step < above) & quick
        step = np.where(sound, step, (below + above) / 2 - x) * ~done
        last, before, x, steps = x, now, x + step, [steps[1], np.abs(step)]
    return np.where(done & exists, x, low), done & exists


def balance(
    unbalanced: Callable[[Array, Array], Array],
    bracket: tuple[Value, Value],
    guess: Array,
    sideways: bool,
    rising: Value = 1,
) -> Balanced:
    """`unbalanced` gives [section, 3] from the unknown and the tilt; N and My are brought to zero.

    `rising` is -1 where N falls as the unknown grows. A member that bends sideways is free to, as
    it is in the time loop.
    """
    level = np.zeros(guess.shape)
    low, high = (end + level for end in bracket)
    start = np.clip(guess, low, high)

    def at_tilt(tilt: Array) -> Roots:
        roots = _root(lambda unknown: rising * unbalanced(unknown, tilt)[:, 0], low, high, start)
        start[roots[1]] = roots[0][roots[1]]
        return roots

    tilt, balances = level, level == 0
    if sideways:
        ends = level - STEEPEST_TILT, level + STEEPEST_TILT
        tilt, balances = _root(lambda t: unbalanced(at_tilt(t)[0], t)[:, 2], *ends, level)
        tilt = np.where(balances, tilt, 0.0)
    unknown, converged = at_tilt(tilt)
    return Balanced(unknown, tilt, converged & balances)
