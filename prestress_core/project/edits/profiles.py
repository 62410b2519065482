"""The profile that a tendon starts with when its shape is changed."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from prestress_core.base.units import LENGTH, SIZE
from prestress_core.project.changes import Draft
from prestress_core.project.days import is_number
from prestress_core.project.items import Tendon
from prestress_core.project.layout import Layout
from prestress_core.project.model import Project
from prestress_core.project.scheme import supports_of

COVER = 0.12  # of the depth, to the tendon's centre
HARP_POINT = 0.4  # of the tendon's length, from each end
INFLECTION = 0.1  # of the span, from a high point
LOW_POINT = 0.4  # of an end span, from its end support
SHORT_OVERHANG = 0.1  # of the tendon's length: it needs no high point


def host_indices(layout: Layout, tendon: Tendon) -> list[int]:
    """List the parts that a tendon runs through, by their places in the layout."""
    x = np.linspace(*layout.extent(tendon), 202)[1:-1]
    return sorted(set(layout.host(x, layout.height(tendon, x), tendon).tolist()) - {-1})


class _Heights(NamedTuple):
    low: float
    end: float
    high: float


def _heights(layout: Layout, tendon: Tendon | None) -> _Heights:
    """The heights lie within every part along the tendon. A sagging tendon keeps those it has."""
    present, hosts = np.zeros(1), [layout.geometries[0]]
    if tendon:
        present = layout.height(tendon, np.linspace(*layout.extent(tendon), 201))
        hosts = [layout.geometries[index] for index in host_indices(layout, tendon)] or hosts
    bottom, top = max(g.bottom for g in hosts), min(g.top for g in hosts)
    if top <= bottom:  # it runs from a girder up into its deck
        bottom, top = hosts[0].bottom, hosts[0].top
    low, high = bottom + COVER * (top - bottom), top - COVER * (top - bottom)
    end = float(np.clip(hosts[0].gross.y, low, high))
    if tendon and bottom < present.min() < end:
        low = float(present.min())
        end = float(present[0]) if low < present[0] < top else end
    return _Heights(low, end, high)


def _over_supports(
    start: float, end: float, supports: list[float], y: _Heights
) -> tuple[list[tuple[float, float]], list[float]]:
    """Put a high point over each inner support, and a low point in each span."""
    short = SHORT_OVERHANG * (end - start)

    def is_high(x: float) -> bool:
        margin = short if x in (supports[0], supports[-1]) else short / 100
        return start + margin < x < end - margin

    highs = [x for x in supports if is_high(x)]
    points, inflections = [(start, y.end), (end, y.end), *((x, y.high) for x in highs)], []
    for left, right in pairwise([start, *highs, end]):
        a, b = max(left, supports[0]), min(right, supports[-1])
        if b - a <= short / 100:  # an overhang
            continue
        hogs = (a in highs, b in highs)
        share = {(False, True): LOW_POINT, (True, False): 1 - LOW_POINT}.get(hogs, 0.5)
        points.append((a + share * (b - a), y.low))
        beside = (a + INFLECTION * (b - a), b - INFLECTION * (b - a))
        inflections += [x for x, high in zip(beside, hogs, strict=True) if high]
    return sorted(points), inflections


def _parabolas(project: Project, name: str) -> dict[str, Any]:
    core, units = project.in_core_units(), project.units
    layout, tendon = Layout.of(core), core.tendons.get(name)
    start, end = layout.extent(tendon) if tendon else (0.0, layout.length)
    y = _heights(layout, tendon)
    supports = sorted(s.at for s in supports_of(core).values() if s.until_day is None)
    points, inflections = _over_supports(start, end, supports or [start, end], y)
    if len(points) == 2:  # on a cantilever: high towards the root
        root_first = supports[0] < (start + end) / 2
        heights = (y.high, y.end) if root_first else (y.end, y.high)
        points, inflections = list(zip((start, end), heights, strict=True)), [(start + end) / 2]

    def along(x: float) -> float:
        """The ends are not rounded, as they must cover the tendon."""
        return round(float(LENGTH.from_core(x, units)), 10 if x in (start, end) else 3)

    def up(height: float) -> float:
        return round(float(SIZE.from_core(height, units)), 2 if units == "us" else 0)

    profile = {"shape": "parabolas", "points": [[along(x), up(height)] for x, height in points]}
    return profile | ({"inflections": [along(x) for x in inflections]} if inflections else {})


def starting_profile(project: Project, draft: Draft, name: str, shape: str) -> dict[str, Any]:
    """Joined parabolas follow the supports. Any other shape keeps the end and middle heights."""
    if shape == "parabolas":
        return _parabolas(project, name)
    tendon = draft["tendons"][name]
    old = tendon.get("profile", {})
    heights = [point[1] for point in old.get("points", [])] or [0.0]
    middle = old.get("y", old.get("y_mid", heights[len(heights) // 2]))
    end = old.get("y", old.get("y_end", heights[0]))
    start, stop = tendon.get("start", 0.0), tendon.get("end", draft["member"].get("length", 1.0))
    if not (is_number(start) and is_number(stop)):
        start, stop = 0.0, 1.0
    return {"shape": shape} | {
        "straight": {"y": middle},
        "parabolic": {"y_end": end, "y_mid": middle},
        "harped": {"y_end": end, "y_mid": middle, "harp_at": round(HARP_POINT * (stop - start), 3)},
        "points": {"points": [[start, end], [(start + stop) / 2, middle], [stop, end]]},
    }[shape]
