"""Friction, anchor set and elongation of a post-tensioned tendon.

The friction law is f = fj exp(-(K x + mu alpha)). As in beam theory, slopes are small: alpha is the
summed change of slope, and the tendon is as long as its stretch of the member. While the wedges
seat, the tendon slips back and friction reverses: stress then rises from the anchor as
exp(+(K x + mu alpha)). The hand method mirrors the friction curve instead. Either way, the area
between the curves before and after seating is the set times the modulus. Outside the concrete
there is no wobble, so x counts only the length inside it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import LENGTH, NUMBER, PER_LENGTH, STRESS
from prestress_core.project.items import PostTensioned

POINTS = 401
LEAST_STEPS = 32  # along each of several joined parabolas, however short


def _exponent(tendon: PostTensioned, distance: Value, angle: Value, w: Sheet) -> Value:
    x = w.given("x_j", distance, LENGTH, "Length in the concrete, from the jack")
    alpha = w.given(r"\alpha", angle, NUMBER, "Angle turned since the jack, in radians")
    k, mu = w.given("K", tendon.wobble, PER_LENGTH), w.given(r"\mu", tendon.friction)
    return k * x + mu * alpha


def _friction_loss(tendon: PostTensioned, exponent: Value, w: Sheet) -> Value:
    f_pj = w.given("f_{pj}", tendon.stress, STRESS)
    return w.step("FR", f_pj * (1 - np.exp(-exponent)), STRESS, "Friction")


def _inside(x: Array, free: Sequence[tuple[float, float]]) -> Array:
    """The length in the concrete, from the first place to each."""
    return np.asarray(x - x[0] - sum(np.clip(x, a, b) - a for a, b in free))


def _from_jacks(tendon: PostTensioned, inside: Array, turned: Array) -> list[tuple[Array, Array]]:
    """The length in the concrete and the angle turned, from each jacked end."""
    start, end = (inside, turned), (inside[-1] - inside, turned[-1] - turned)
    return {"start": [start], "end": [end], "both": [start, end]}[tendon.jacking]


@dataclass(frozen=True, eq=False)
class Jacking:
    """Stress along a tendon at the jack's full pull and after seating."""

    tendon: PostTensioned
    x: Array
    pulled: Array
    seated: Array
    inside: Array  # the length in the concrete, since its start
    turned: Array  # radians, since its start
    elongation: float  # before seating; of both ends together if both are jacked
    set_length: float  # from a jacked end; the longer, if there are two

    def exponent_at(self, x: Value, w: Sheet) -> Value:
        """K x + mu alpha, from the jack whose pull governs at x."""
        ends = [
            (np.interp(x, self.x, distance), np.interp(x, self.x, angle))
            for distance, angle in _from_jacks(self.tendon, self.inside, self.turned)
        ]
        governing = np.argmin([_exponent(self.tendon, *end, Sheet()) for end in ends], axis=0)
        distance, angle = (np.choose(governing, values) for values in zip(*ends, strict=True))
        return _exponent(self.tendon, distance, angle, w)

    def friction_loss_at(self, x: Value, w: Sheet) -> Value:
        return _friction_loss(self.tendon, self.exponent_at(x, w), w)

    def friction_loss(self, index: int, w: Sheet) -> Value:
        """The loss at `x[index]`, which leaves `pulled[index]`."""
        return self.friction_loss_at(self.x[index], w)


def _running_integral(values: Array, x: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.diff(x) * (values[1:] + values[:-1]) / 2)])


class _Slip(NamedTuple):
    """The stress where a tendon slips back from one jack is `level * shape - less`."""

    shape: Array
    less: Array

    @classmethod
    def of(cls, tendon: PostTensioned, from_jack: Array) -> "_Slip":
        if tendon.seating == "mirror":
            return cls(np.ones_like(from_jack), from_jack)
        # exp(+(K x + mu alpha)), kept finite for a tendon that is refused for having no stress left
        return cls(1 / np.maximum(from_jack / tendon.stress, 1e-6), np.zeros_like(from_jack))

    def stress(self, level: Value) -> Array:
        return np.asarray(level * self.shape - self.less)


def _seat(x: Array, pulled: Array, slip: _Slip, draw_in: float) -> Array:
    """The curve whose gap below `pulled` has the area `draw_in` (set times modulus)."""
    weights = np.gradient(np.concatenate([x[:1], x, x[-1:]]))[1:-1]
    total = pulled + slip.less

    def level_over(lengths: Array) -> float:
        return float((lengths @ total - draw_in) / (lengths * slip.shape).sum())

    level = level_over(weights)  # right if the set reaches the far end
    for _ in range(POINTS):
        previous, level = level, level_over(weights * (total > level * slip.shape))
        if level <= previous:
            break
    return np.minimum(pulled, slip.stress(level))


def _seat_both(
    x: Array, pulled: Array, slips: list[_Slip], draw_in: float
) -> tuple[Array, float | None]:
    """The stress after seating, and where the two zones meet if they do."""
    left, right = (_seat(x, pulled, slip, draw_in) for slip in slips)
    if not ((left < pulled) & (right < pulled)).any():
        return np.minimum(left, right), None
    # They meet at the one point that does not move and where their stresses agree.
    (first, second), inner = slips, slice(1, -1)
    totals = [_running_integral(pulled + slip.less, x) for slip in slips]
    shapes = [_running_integral(slip.shape, x) for slip in slips]
    from_left = (totals[0][inner] - draw_in) / shapes[0][inner]
    from_right = (totals[1][-1] - totals[1][inner] - draw_in) / (shapes[1][-1] - shapes[1][inner])
    mismatch = first.stress(np.pad(from_left, 1)) - second.stress(np.pad(from_right, 1))
    one, other, meeting = (
        float(np.interp(0.0, mismatch[inner], each)) for each in (from_left, from_right, x[inner])
    )
    return np.asarray(np.min([pulled, first.stress(one), second.stress(other)], axis=0)), meeting


def _turning(tendon: PostTensioned, start: float, end: float) -> tuple[Array, Array]:
    """Places along the tendon, and the angle turned up to each.

    They include every join and both sides of every kink, so no change of slope is missed.
    """
    joins, length = tendon.profile.joins(start, end), end - start
    kinks, beside = np.array(tendon.profile.kinks(start, end)), 1e-9 * length
    pieces = (
        np.linspace(a, b, max(math.ceil((b - a) / length * (POINTS - 1)), LEAST_STEPS) + 1)
        for a, b in pairwise([start, *joins, end])
    )
    x = np.unique(np.concatenate([*pieces, kinks - beside, kinks + beside]))
    slope = tendon.profile.path(x, start, end)[1]
    turned = np.concatenate([[0.0], np.cumsum(np.abs(np.diff(slope)))])
    if joins and tendon.jacking == "both":  # the stress has a corner where the two pulls meet
        exponent = tendon.friction * turned + tendon.wobble * (x - start)
        meeting = np.interp(exponent[-1] / 2, exponent, x)
        if np.abs(x - meeting).min() > beside:
            sampled, x = x, np.union1d(x, [meeting])
            turned = np.interp(x, sampled, turned)
    return x, turned


def jack(
    tendon: PostTensioned,
    extent: tuple[float, float],
    modulus: float,
    free: Sequence[tuple[float, float]] = (),
) -> Jacking:
    """`free` has the stretches that are outside the concrete."""
    start, end = extent
    x, turned = _turning(tendon, start, end)
    inside = _inside(x, free)
    ends = _from_jacks(tendon, inside, turned)
    pulls = [tendon.stress * np.exp(-_exponent(tendon, *end, Sheet())) for end in ends]
    pulled = np.max(pulls, axis=0)

    draw_in, meeting = tendon.anchor_set * modulus, None
    slips = [_Slip.of(tendon, from_jack) for from_jack in pulls]
    if draw_in < 1e-9 * tendon.stress * (end - start):
        seated = pulled
    elif tendon.jacking == "both":
        seated, meeting = _seat_both(x, pulled, slips, draw_in)
    else:
        seated = _seat(x, pulled, slips[0], draw_in)
    elongation = _running_integral(pulled, x)[-1] / modulus
    if meeting is not None and tendon.seating == "reversed":
        set_length = max(meeting - start, end - meeting)
    else:
        set_length = _set_length(x, pulled - seated, tendon)
    return Jacking(tendon, x, pulled, seated, inside, turned, float(elongation), set_length)


def _set_length(x: Array, drop: Array, tendon: PostTensioned) -> float:
    def reach(distance: Array, lost: Array) -> float:
        if lost[0] <= 0:
            return 0.0
        if (lost > 0).all():
            return float(distance[-1]) / (2 if tendon.jacking == "both" else 1)
        last = max(int(np.argmax(lost <= 0)) - 1, 1)
        rate = (lost[last - 1] - lost[last]) / (distance[last] - distance[last - 1])
        run = lost[last] / rate if rate > 0 else np.inf
        return float(min(distance[last] + run, distance[last + 1]))

    return max(
        reach(x - x[0], drop) if tendon.jacking != "end" else 0.0,
        reach(x[-1] - x[::-1], drop[::-1]) if tendon.jacking != "start" else 0.0,
    )
