"""The overlay's sliders: which inputs have one, where each stops, and what is computed for them."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from prestress_core import Project
from prestress_core.analysis import remember
from prestress_core.base.units import DAYS, LENGTH, LINE_LOAD, MOMENT, PER_LENGTH, SIZE
from prestress_core.project import paths
from prestress_core.project.changes import applied
from prestress_core.project.days import is_day
from prestress_core.project.edits.places import LENGTH_PATH
from prestress_core.project.edits.values import set_value
from prestress_core.project.paths import Path
from prestress_core.studies.sweeps import Input, numeric_inputs
from prestress_core.studies.usual_inputs import AGE_AT_TRANSFER, HUMIDITY, usual_inputs

MOST_SLIDERS = 3
STOPS = 9  # round ones, besides the project's own value
FEWEST_STOPS = 3
MOST_FRAMES = 100
MOST_CELLS = 12_000_000  # in all the frames together

END = ("end_day",)
ROUND_DAYS = (
    *(0.5, 1, 2, 3, 5, 7, 10, 14, 21, 28, 45, 60, 90, 120, 180, 270, 365, 500, 730),
    *(1000, 2000, 3650, 5000, 7300, 10_000, 15_000, 20_000, 30_000, 36_500),
)
# For an input that is zero, and so gives no scale of its own; in kips and inches
STEPS_FROM_ZERO = {
    SIZE: 0.1,
    LENGTH: 24.0,
    PER_LENGTH: 0.0002 / 12,
    LINE_LOAD: 0.1 / 12,
    MOMENT: 600,
}

Place: TypeAlias = tuple[int, ...]  # for each slider, the index of a stop


@dataclass(frozen=True)
class Slider:
    item: Input
    stops: tuple[float, ...]

    @property
    def current(self) -> int:
        return self.stops.index(self.item.value)


def name_of(path: Path) -> str:
    """Spell an input as the address does, where commas part one from the next."""
    return paths.dotted(path).replace("%", "%25").replace(",", "%2C")


def written(value: float) -> str:
    """Round to four digits, or to a tenth if that is finer, so a converted value reads well."""
    if abs(value) >= 1e6:
        return f"{value:.4g}"
    return f"{round(value, 1) if abs(value) >= 100 else float(f'{value:.4g}'):,.10g}"


def usual_labels(project: Project) -> dict[Path, str]:
    """A slider sets a day, which is the age at transfer only for concrete cast on day 0."""
    labels = {}
    for key, variable in usual_inputs(project).items():
        if path := variable.slider:
            labels[path] = variable.label
            if key == AGE_AT_TRANSFER and project.tendons[str(path[1])].acts_from != variable.value:
                labels[path] = "Day of transfer"
    return labels


def offered(project: Project) -> dict[str, Input]:
    """Every input that can have a slider, the usual ones first."""

    def find() -> dict[str, Input]:
        items = {item.path: item for item in numeric_inputs(project)}
        usual = {p: replace(items[p], label=label) for p, label in usual_labels(project).items()}
        return {name_of(path): item for path, item in (usual | items | usual).items()}

    return remember(project, "slider inputs", find)


def chosen(project: Project, text: str) -> tuple[list[str], int]:
    """The inputs that an address names, and how many more it names that cannot be had."""
    names = list(dict.fromkeys(filter(None, text.split(","))))
    known = offered(project) if names else {}
    kept = [name for name in names if name in known][:MOST_SLIDERS]
    return kept, len(names) - len(kept)


def _round_step(most: float) -> float:
    decade = 10.0 ** math.floor(math.log10(most) + 1e-9)
    return max(step * decade for step in (1, 2, 5) if step * decade <= most * (1 + 1e-9))


def _round_values(project: Project, item: Input) -> Iterable[float]:
    if item.path == HUMIDITY:
        return range(20, 101, 10)
    if item.dimension == DAYS:
        last = project.end_day if is_day(item.path) and item.path != END else math.inf
        return [day for day in ROUND_DAYS if day < last]
    from_zero = STEPS_FROM_ZERO.get(item.dimension, 10.0 if item.dimension.core else 0.05)
    step = _round_step(abs(item.value) / 12 or item.dimension.from_core(from_zero, project.units))
    step = max(step, 1) if item.whole else step
    middle = round(item.value / step)
    return [float(f"{(middle + k) * step:.12g}") for k in range(-STOPS, STOPS + 1)]


def _within_bounds(project: Project, path: Path, values: Iterable[float]) -> list[float]:
    rules = next(field.metadata for at, field, _ in paths.walk(project) if at == path)
    return [
        value
        for value in values
        if all(
            getattr(rule, "ge", -math.inf) <= value <= getattr(rule, "le", math.inf)
            and getattr(rule, "gt", -math.inf) < value < getattr(rule, "lt", math.inf)
            for rule in rules
        )
    ]


def slider_for(project: Project, item: Input) -> Slider:
    """Round stops on both sides of the project's own value, which is one of them."""
    values = _within_bounds(project, item.path, _round_values(project, item))
    below = sum(value < item.value for value in values)
    start = max(min(below - STOPS // 2, len(values) - STOPS), 0)
    others = [v for v in values[start : start + STOPS] if written(v) != written(item.value)]
    return Slider(item, tuple(sorted([item.value, *others])))


def _thinned(slider: Slider) -> Slider:
    """Keep every other stop, and always the two ends and the project's value."""
    kept = {*slider.stops[slider.current % 2 :: 2], slider.stops[0], slider.stops[-1]}
    if len(kept) == len(slider.stops):
        kept = {slider.stops[0], slider.item.value, slider.stops[-1]}
    return replace(slider, stops=tuple(sorted(kept)))


@dataclass(frozen=True)
class Plan:
    sliders: tuple[Slider, ...]
    together: bool  # whether every combination is computed, or one slider moves at a time
    thinned: bool = False

    @property
    def current(self) -> Place:
        return tuple(slider.current for slider in self.sliders)

    @property
    def places(self) -> list[Place]:
        return [
            place
            for place in itertools.product(*(range(len(s.stops)) for s in self.sliders))
            if self.together or len(self.moved(place)) <= 1
        ]

    def moved(self, place: Place) -> list[tuple[Input, float]]:
        """The inputs that are not at the project's value, and what they are instead."""
        pairs = zip(self.sliders, place, strict=True)
        return [(slider.item, slider.stops[at]) for slider, at in pairs if at != slider.current]

    def changes(self, project: Project, place: Place) -> dict[Path, Any]:
        """A slider of a day holds its own, even where another would have carried it along."""
        draft, changes = project.draft(), dict[Path, Any]()
        held = {s.item.path: s.stops[at] for s, at in zip(self.sliders, place, strict=True)}
        for item, value in sorted(self.moved(place), key=lambda move: move[0].path != LENGTH_PATH):
            changes |= set_value(draft, item.path, round(value) if item.whole else float(value))
            if item.path == LENGTH_PATH:  # the other positions are set on the new length
                draft = applied(draft, changes)
        return changes and changes | {p: float(day) for p, day in held.items() if is_day(p)}


def plan_for(project: Project, items: Sequence[Input], cells: int) -> Plan | None:
    """The fullest plan that a member of this many cells can afford, if there is one."""
    most = min(MOST_FRAMES, MOST_CELLS // cells)
    sliders = tuple(slider_for(project, item) for item in items)
    plan = Plan(sliders, together=math.prod(len(slider.stops) for slider in sliders) <= most)
    while len(plan.places) > most:
        if all(len(slider.stops) <= FEWEST_STOPS for slider in plan.sliders):
            return None
        plan = Plan(tuple(map(_thinned, plan.sliders)), together=False, thinned=True)
    return plan
