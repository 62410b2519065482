"""Rating factors: the multiple of the live load at which each check first reaches its limit.

Each kind of check searches the whole member again under every trial factor, on the same long-term
history. So the place that governs may move, and nothing need be linear in the load.
"""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

from prestress_core.base import progress
from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.checks.cracking import live_load_cracks
from prestress_core.checks.kind import Check, Gap, Kind, Scope
from prestress_core.checks.life import BEFORE_SERVICE, Life
from prestress_core.checks.registry import KINDS
from prestress_core.checks.verdict import Record, Verdict, entries, left_out, worst_rows

FACTOR = "rating factor"  # the key of the line that a calculation ends on
NIL = 1e-6  # stands for no live load, as with none at all its checks have no rows
FIRST_TRIALS = (NIL, 1.0, 2.0, 4.0, 10.0)
# A search aims this share short of a limit, as a spacing can stand at its limit and still pass.
SHORT = 5e-6
AT_LIMIT = 0.005  # of the limit: a row that is further past it has jumped
NARROW, ROUGH = 5e-4, 0.02  # of the factor: how closely a jump is found, and a gap


def _key(check: Check) -> Hashable:
    return check.kind.alike(check)


def _margin(check: Check) -> float:
    """Positive if it fails."""
    margin = check.excess / (abs(check.limit) or 1.0)
    return min(margin, 0.0) if check.passes else margin


@dataclass(frozen=True, eq=False)
class Rating:
    """`factor` is 0 if permanent loads alone fail the check, and infinite if it is not reached.

    `check` is its row at that factor, or just above a jump; or if it is not reached, at 1.
    """

    factor: float
    check: Check
    passes_to: float  # the greatest factor at which it is known to pass

    @property
    def is_reached(self) -> bool:
        return math.isfinite(self.factor)

    @cached_property
    def cracks(self) -> bool:
        """Whether prestressed concrete has cracked on the way to that factor."""
        return live_load_cracks(self.check.place.history.scaled(0.999 * self.passes_to))

    def calculation(self) -> Sheet:
        """That of its check. If the check is reached, the line `FACTOR` ends it."""
        w = self.check.calculation()
        if not self.is_reached:
            return w
        times = f"{self.check.place.history.live_factor:.5g} times the project's"
        w.notes.insert(0, f"The live load in these lines is {times if self.factor else 'nil'}.")
        w.section("Rating factor")
        if (formula := self._formula(w)) is not None:
            w.step("RF", formula, title="Rating factor")
        elif not self.factor:
            w.given("RF", 0.0, title="It fails under permanent loads alone")
        else:
            how = "is at its limit" if _margin(self.check) < AT_LIMIT else "last passes"
            w.given("RF", self.factor, title=f"The factor at which it {how}, found by trial")
        w.mark(FACTOR)
        return w

    def _formula(self, w: Sheet) -> Value:
        """None where it does not hold. A small step keeps the same load combination."""
        check, history = self.check, self.check.place.history
        if not (self.factor and check.kind.is_linear):
            return None
        factor, units = history.live_factor, history.member.project.units
        value, limit = (check.dimension.to_core(n, units) for n in (check.value, check.limit))
        aside, place = (
            check.place.sheet(),
            replace(check.place, history=history.scaled(0.999 * factor)),
        )
        live = (value - aside.pick(check.kind.evaluate(place, aside)[0])) / (0.001 * factor)
        dead = value - factor * live
        if not live or not math.isclose((limit - dead) / live, self.factor, rel_tol=2 * NARROW):
            return None
        c = w.given("C", limit, check.dimension, "Capacity, or limit")
        d = w.given("D", dead, check.dimension, "From all but the live load, with any factors")
        title = "From the project's live load, with any load factor"
        return (c - d) / w.given("L", live, check.dimension, title)


class Horizon(NamedTuple):
    """The factor above which some checks cannot be made, and why."""

    factor: float
    reason: str


@dataclass(frozen=True, eq=False)
class LoadRating:
    """It has no `ratings` in a study, or with no live load."""

    verdict: Verdict
    ratings: tuple[Rating, ...]  # the least factor first
    horizons: tuple[Horizon, ...]  # the least factor first

    @property
    def nbytes(self) -> int:
        """Its rows keep the verdict's histories, and about as much again."""
        return 2 * self.verdict.nbytes

    @property
    def governing(self) -> Rating | None:
        return next(iter(self.ratings), None)

    @property
    def lacks_stirrups(self) -> bool:
        """Whether shear has no rating, as the member needs stirrups and none is entered."""
        return bool(self.verdict.rests_on)

    @cached_property
    def ranked(self) -> tuple[Rating, ...]:
        """The rows to show. The governing tendon or segment stands for the rest."""
        rows: dict[Hashable, Rating] = {}
        for rating in self.ratings:
            rows.setdefault(rating.check.kind.shown_as(rating.check), rating)
        return tuple(rows.values())

    @property
    def other_failures(self) -> tuple[Check, ...]:
        """The verdict's failures that have no rating."""
        rated = {_key(rating.check) for rating in self.ratings}
        return tuple(c for c in self.verdict.ranked if not c.passes and _key(c) not in rated)

    def records(self) -> Iterator[Record]:
        """For each check that is reached, in the columns of `Verdict.records`."""
        for rating in (rating for rating in self.ratings if rating.is_reached):
            c = rating.check
            yield "rating", c.day, c.x, "rating_factor", c.key, rating.factor, None, "", ""


class _Trial(NamedTuple):
    rows: dict[Hashable, Check]
    gaps: dict[str, str]  # each topic's reason


@dataclass(frozen=True, eq=False)
class _Search:
    """For kinds that search alike. Each trial serves all their rows."""

    scopes: list[Scope]
    kinds: list[Kind[Any, Any]]
    trials: dict[float, _Trial] = field(default_factory=dict)

    def attempt(self, factor: float) -> None:
        found = [
            replace(entry, by_step_by_step=True)
            if isinstance(entry, Check) and scope.left_out_parts is not None
            else entry
            for scope in self.scopes
            for entry in entries(scope._replace(history=scope.history.scaled(factor)), self.kinds)
        ]
        self.trials[factor] = _Trial(
            {_key(check): check for check in worst_rows(found)},
            {gap.topic or gap.reason: gap.reason for gap in found if isinstance(gap, Gap)},
        )

    def _first(self, margin: Callable[[_Trial], float], narrow: float) -> tuple[float, float]:
        """The factors between which a margin first turns positive. NaN is no row, so it passes.

        It takes secant steps, and halves the interval when they gain too little.
        """
        widths = [math.inf] * 3
        while True:
            margins = {k: margin(trial) for k, trial in self.trials.items()}
            high = min((k for k, m in margins.items() if m > 0), default=math.inf)
            low = max((k for k in margins if k < high), default=0.0)
            if not low or high == math.inf or high - low < narrow * max(high, 0.1):
                return low, high
            if abs(margins[low] + SHORT) < 0.99 * SHORT:
                return low, low
            known = sorted((abs(m), k, m + SHORT) for k, m in margins.items() if math.isfinite(m))
            guess = math.nan
            if len(known) > 1 and high - low < widths[-3] / 2:
                (_, a, at_a), (_, b, at_b) = known[:2]
                guess = a - at_a * (a - b) / (at_a - at_b or math.nan)
            widths.append(high - low)
            self.attempt(guess if low < guess < high else (low + high) / 2)

    def _horizon(self, topic: str) -> Horizon:
        low, high = self._first(lambda t: math.inf if topic in t.gaps else math.nan, ROUGH)
        return Horizon(low, self.trials[high].gaps[topic])

    def horizons(self) -> list[Horizon]:
        topics = dict.fromkeys(topic for trial in self.trials.values() for topic in trial.gaps)
        return [self._horizon(topic) for topic in topics if topic not in self.trials[NIL].gaps]

    def _rating(self, key: Hashable, searched_to: float) -> Rating | None:
        """None if the live load does not bear on it, or it has no row at 1 and is not reached."""
        rows = [trial.rows.get(key) for trial in self.trials.values()]
        if len({row and (round(row.value, 9), round(row.limit, 9)) for row in rows}) == 1:
            return None
        low, high = self._first(
            lambda trial: _margin(trial.rows[key]) if key in trial.rows else math.nan, NARROW
        )
        if high < math.inf:
            factor, row = low if low > NIL else 0.0, self.trials[high].rows[key]
            if factor and _margin(row) < AT_LIMIT:
                row = self.trials[low].rows.get(key, row)
            return Rating(factor, row, factor)
        given = self.trials[1.0].rows.get(key)
        return Rating(high, given, searched_to) if given else None

    def ratings(self, searched_to: float) -> Iterator[Rating]:
        keys = dict.fromkeys(key for trial in self.trials.values() for key in trial.rows)
        return filter(None, (self._rating(key, searched_to) for key in keys))


def _scopes(verdict: Verdict) -> Iterator[Scope]:
    """Those of the verdict, in service only."""
    history = verdict.history
    for scope in filter(None, (Scope(history, Life.of(history)), left_out(history))):
        serving = {c: on for c, on in scope.life.conditions.items() if c not in BEFORE_SERVICE}
        yield scope._replace(life=replace(scope.life, conditions=serving))


def load_rating(verdict: Verdict) -> LoadRating:
    """If no check is reached by a factor of 10, it tries up to 100, and then 1,000."""
    options = verdict.member.core.checks
    if options.is_study or not options.has_live_load:
        return LoadRating(verdict, (), ())
    scopes = list(_scopes(verdict))
    kinds = (kind for kind in KINDS if set(kind.conditions) - set(BEFORE_SERVICE))
    searches = [
        _Search(scopes, list(alike)) for _, alike in groupby(kinds, lambda k: type(k).search)
    ]
    for scale in (1, 10, 100):
        found: list[Rating] = []
        horizons: list[Horizon] = []
        # The quick ones go first, or their time would be foretold from that of the stresses.
        for search in progress.over(searches[::-1], "Rating"):
            for factor in FIRST_TRIALS if scale == 1 else (4.0 * scale, 10.0 * scale):
                search.attempt(factor)
            horizons += (own := search.horizons())
            found += search.ratings(min([factor, *(horizon.factor for horizon in own)]))
        if any(rating.is_reached for rating in found):
            break
    least: dict[Hashable, Rating] = {}
    for rating in sorted(found, key=lambda rating: (rating.factor, rating.check.rank)):
        least.setdefault(_key(rating.check), rating)
    return LoadRating(verdict, tuple(least.values()), tuple(sorted(horizons)))
