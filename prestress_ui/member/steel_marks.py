"""The strands, tendons and bars in the drawing of a section."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from prestress_core import Project
from prestress_core.base.units import AREA, SIZE
from prestress_core.project.items import Bar, Pretensioned, Tendon
from prestress_core.project.layout import Layout
from prestress_core.project.profiles import Straight
from prestress_core.project.strand_pattern import cut_at, pattern
from prestress_core.section.strand_grid import PITCH
from prestress_ui.plotting import COLOURS, Trace, points
from prestress_ui.text.writing import chart_text

# By its name in the legend: a colour and a symbol
LOOKS = {
    "Straight": (COLOURS[1], "circle"),
    "Harped": (COLOURS[0], "diamond"),
    "Debonded": (COLOURS[5], "square"),
    "Sheathed here": (COLOURS[5], "square-open"),
    "Tendons": (COLOURS[1], "circle"),
    "Bars": (COLOURS[2], "square"),
}
_GROUPS = ("Tendons", "Bars")  # one mark stands for many
NARROWEST_PLOT, AROUND_PLOT = 300, 110  # pixels


class _Mark(NamedTuple):
    look: str
    x: float
    y: float
    label: str


def look_of(tendon: Tendon) -> str:
    if not isinstance(tendon, Pretensioned) or not tendon.count:
        return "Tendons"
    if tendon.debond:
        return "Debonded"
    return "Straight" if isinstance(tendon.profile, Straight) else "Harped"


def _in_each_web(layout: Layout, steel: Tendon | Bar, y: float, here: list[int]) -> list[float]:
    if steel.x is not None:
        return [steel.x]
    spans = (span for index in here for span in layout.geometries[index].spans_at(y))
    return [(a + b) / 2 for a, b in spans] or [layout.origin[0]]


def _marks(core: Project, layout: Layout, x: float | None) -> Iterator[_Mark]:
    (at, here), strands = cut_at(core, layout, x), pattern(core, x).places
    for name, tendon in core.tendons.items():
        start, end = layout.extent(tendon)
        if not start <= at <= end:
            continue
        y = float(layout.height(tendon, np.array([at]))[0])
        label = f"{name}, {AREA.text(tendon.core_area, core.units)}"
        if places := strands.get(name):
            sheathed = min(at - start, end - at) < getattr(tendon, "debond", 0.0)
            look = "Sheathed here" if sheathed else look_of(tendon)
            yield from (_Mark(look, across, y + rise, label) for across, rise in places)
        else:
            is_outside = any(a <= at <= b for a, b in layout.free_stretches(tendon))
            webs = _in_each_web(layout, tendon, y, here)
            for across in [layout.sideways(tendon)] if is_outside else webs:
                yield _Mark("Tendons", across, y, label)
    for name, bar in core.bars.items():
        start, end = layout.extent(bar)
        if start <= at <= end and bar.y is not None:
            for across in _in_each_web(layout, bar, bar.y, here):
                yield _Mark("Bars", across, bar.y, name)


def _strand_size(core: Project, layout: Layout, height: int) -> float:
    """The size, in pixels, keeps neighbours apart."""
    width, depth = np.ptp(np.vstack([geometry.outline for geometry in layout.geometries]), axis=0)
    pixels = min(NARROWEST_PLOT / width, (height - AROUND_PLOT) / depth)
    return float(np.clip(0.8 * PITCH[core.units] * pixels, 3.5, 9))


def steel_traces(core: Project, layout: Layout, x: float | None, height: int) -> Iterator[Trace]:
    marks, scale = list(_marks(core, layout, x)), SIZE.size(core.units)
    for look, (colour, symbol) in LOOKS.items():
        if alike := [mark for mark in marks if mark.look == look]:
            group = 10 if len(alike) < 16 else 5
            size = group if look in _GROUPS else _strand_size(core, layout, height)
            xs, ys = np.array([(mark.x, mark.y) for mark in alike]).T / scale
            yield points(look, xs, ys, color=colour, symbol=symbol, size=size) | {
                "text": [chart_text(mark.label) for mark in alike],
                "hovertemplate": "%{text}<br>y = %{y:.5~g}<extra></extra>",
            }
