"""Concrete stress: over the depth, over the section, and against its limits."""

from itertools import pairwise

import numpy as np
import plotly.graph_objects as go
import shapely

from prestress_core import Result, Verdict
from prestress_core.base.arrays import Array
from prestress_core.base.units import LENGTH, SIZE, STRESS
from prestress_core.checks.envelopes import StressEnvelope
from prestress_core.checks.life import CONDITIONS, condition_title
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.results.section_stress import steel_stresses
from prestress_core.section.geometry import Geometry, lever
from prestress_ui.member.drawings import concrete_trace, section_axes, steel_trace
from prestress_ui.plotting import (
    COLOURS,
    DECORATION,
    FAINT,
    GREY,
    Trace,
    axis,
    figure,
    figure_along,
    line,
    once_in_legend,
    pen,
    points,
    rule,
)
from prestress_ui.text.writing import amount, with_unit

BANDS, CRACKED = 12, "Cracked: no stress"
COMPRESSION_RGB, TENSION_RGB = "31,127,208", "224,96,14"


def _acting(result: Result, row: int) -> list[ConcretePart]:
    member, given = result.member, result.history.items("stress_top")
    here = (p for p in member.parts if p.covers(member.focus) and p.name in given)
    return [part for part in here if part.phase <= result.history.phase[row]]


def _plane(result: Result, row: int, part: ConcretePart) -> tuple[Array, bool]:
    """At the result's section; and whether the part has cracked, so that it takes no tension."""
    at = row, result.member.focus, part.layer
    return result.history.planes[at], bool(result.history.cracked[at])


def without_tension(values: Array, levels: Array) -> tuple[Array, Array]:
    """A straight line of stress between two levels, cut off at its neutral axis."""
    if values.prod() < 0:
        levels = np.insert(levels, 1, levels[0] - values[0] * np.diff(levels) / np.diff(values))
        values = np.insert(values, 1, 0.0)
    return np.minimum(values, 0.0), levels


def _extreme_corners(result: Result, row: int, name: str, index: int) -> Trace:
    """Each part's greatest and least stress, at their heights."""
    member, stresses, heights = result.member, [], []
    for part in _acting(result, row):
        x, y = part.geometry.corners.T
        plane, cracked = _plane(result, row, part)
        at_corners = lever(x, y, member.layout.origin) @ plane
        for corner in (at_corners.argmin(), at_corners.argmax()):
            stresses.append(
                STRESS.from_core(min(at_corners[corner], 0.0 if cracked else np.inf), result.units)
            )
            heights.append(SIZE.from_core(y[corner], result.units))
    return points(name, stresses, heights, index)


def over_depth(result: Result, rows: dict[str, int], strain: bool) -> go.Figure:
    """Stress or strain on the vertical line through each part's centroid. `rows` are by label."""
    member, history, units = result.member, result.history, result.units
    traces = []
    for index, (label, row) in enumerate(reversed(rows.items())):
        xs: list[float] = []
        ys: list[float] = []
        for part in _acting(result, row):
            levels = np.array([part.geometry.bottom, part.geometry.top])
            arms = lever(part.geometry.gross.x, levels, member.layout.origin)
            plane, cracked = _plane(result, row, part)
            values = arms @ STRESS.from_core(plane, units)
            if strain:
                values = arms @ history.strain_since(part.phase)[row, member.focus] * 1e6
            elif cracked:
                values, levels = without_tension(values, levels)
            xs += [0.0, *values, 0.0, np.nan]
            ys += [*SIZE.from_core(np.pad(levels, 1, "edge"), units), np.nan]
        label += ", at a crack" * bool(history.cracked[row, member.focus].any())
        shaded = {"fill": "toself", "fillcolor": FAINT, "hoveron": "points"} if index == 0 else {}
        traces.append(line(label, xs[:-1], ys[:-1], index, **shaded))
        if member.bends_sideways and not strain:
            traces.append(_extreme_corners(result, row, f"{label}: extremes", index))
    title = with_unit("Stress, tension positive", STRESS, units)
    if strain:
        title = "Strain since the part began to act (microstrain)"
    if member.bends_sideways:
        title = f"Centre-line {title[0].lower()}{title[1:]}"
    y_axis = axis(with_unit("y", SIZE, units), zeroline=False)
    return figure(traces, axis(title, showgrid=True), y_axis, shapes=[rule(x=0)])


def _strip(
    geometry: Geometry, plane: Array, origin: tuple[float, float], low: float, high: float
) -> shapely.Geometry:
    """The part of the section in which stress lies between two values."""
    slope = np.array([-plane[2], -plane[1]])
    size = np.ptp(geometry.outline, axis=0).sum()
    centre = np.array([geometry.gross.x, geometry.gross.y])
    at_centre = float(lever(centre[0], centre[1], origin) @ plane)
    if (steepness := float(np.hypot(*slope))) * size < 1e-9:
        return geometry.polygon if low <= at_centre < high else shapely.Polygon()
    up = slope / steepness
    side = np.array([-up[1], up[0]]) * size
    near, far = (
        centre + up * np.clip((v - at_centre) / steepness, -size, size) for v in (low, high)
    )
    strip = shapely.MultiPoint([near - side, near + side, far + side, far - side]).convex_hull
    return shapely.make_valid(geometry.polygon).intersection(strip)


def zones(
    geometry: Geometry, plane: Array, origin: tuple[float, float], low: float, high: float
) -> list[Geometry]:
    """The separate pieces of the section in which stress lies between two values."""
    return [
        Geometry.of(np.array(piece.exterior.coords), [np.array(h.coords) for h in piece.interiors])
        for piece in shapely.get_parts(_strip(geometry, plane, origin, low, high))
        if isinstance(piece, shapely.Polygon) and piece.area > 0
    ]


def stress_map(result: Result, row: int, peak: float) -> go.Figure:
    """Bands of equal stress, the neutral axis and the extremes. `peak` sets the shading, in ksi."""
    member, units = result.member, result.units
    origin, scale = member.layout.origin, SIZE.size(units)
    edges = np.linspace(-1.001, 1.001, 2 * BANDS + 1) * max(peak, 1e-6)
    unlisted = {"showlegend": False, "meta": DECORATION}
    bare = {"line": {"width": 0}, "hoverinfo": "skip", "hovertemplate": None}
    traces: list[Trace] = []
    for rank, part in enumerate(_acting(result, row)):
        geometry, (plane, cracked) = part.geometry, _plane(result, row, part)
        stresses = lever(geometry.corners[:, 0], geometry.corners[:, 1], origin) @ plane
        for low, high in pairwise(edges):
            middle = (low + high) / 2
            if high < stresses.min() or low > stresses.max() or (cracked and middle > 0):
                continue
            opacity = 0.12 + 0.8 * abs(middle) / edges[-1]
            colour = f"rgba({TENSION_RGB if middle > 0 else COMPRESSION_RGB},{opacity:.2f})"
            for zone in zones(geometry, plane, origin, low, high):
                traces.append(concrete_trace("", zone, scale, colour) | unlisted | bare)
        for zone in zones(geometry, plane, origin, 0.0, np.inf) if cracked else ():
            hatched = {
                "fillpattern": {"shape": "|", "fgcolor": GREY, "size": 6},
                "meta": DECORATION,
            }
            traces.append(concrete_trace(CRACKED, zone, scale, "rgba(0,0,0,0)") | bare | hatched)
        traces.append(concrete_trace(part.name, geometry, scale, None) | unlisted)
        if stresses.min() < 0 < stresses.max():
            x, y = neutral_axis(geometry.corners, stresses).T / scale
            style = pen(1) | {"color": GREY}
            traces.append(line("Neutral axis", x, y, line=style, showlegend=rank == 0))
        for extreme, index in ((stresses.argmin(), 0), (stresses.argmax(), 1)):
            if cracked and stresses[extreme] > 0:
                continue
            value = STRESS.from_core(stresses[extreme], units)
            label = f"{part.name}: {amount(value, STRESS, units, signed=True)}"
            x, y = geometry.corners[extreme] / scale
            traces.append(points(label, [x], [y], index + 2 * rank, color=COLOURS[int(value > 0)]))
    steel = steel_stresses(result.history, row)
    for bar in member.bars:
        if bar.geometry and bar.name in steel:
            traces.append(steel_trace(bar.name, bar.geometry, scale))
    return figure(once_in_legend(traces), *section_axes(units))


def neutral_axis(corners: Array, stresses: Array) -> Array:
    """Where the stress changes sign around the section's convex hull."""
    following, then = np.roll(corners, -1, axis=0), np.roll(stresses, -1)
    crosses = (stresses < 0) != (then < 0)
    share = stresses[crosses] / (stresses[crosses] - then[crosses])
    return np.asarray(corners[crosses] + share[:, None] * (following - corners)[crosses])


def peak_stress(result: Result, rows: list[int]) -> float:
    member = result.member
    extremes = [
        abs(result.history.values(quantity, part.name)[row, member.focus])
        for row in rows
        for part in _acting(result, row)
        for quantity in ("stress_min", "stress_max")
    ]
    return float(max(extremes, default=0.0))


def _joined(arrays: list[Array]) -> Array:
    return np.concatenate([np.append(array, np.nan) for array in arrays])[:-1]


def _fibre_trace(
    member: Member, envelopes: list[StressEnvelope], fibre: str, name: str, index: int
) -> Trace:
    """The least and the most stress at the outermost fibre of some parts."""
    geometries = [envelope.part.geometry for envelope in envelopes]
    reach = np.array([g.top if fibre == "top" else -g.bottom for g in geometries])
    bounds = np.full((2, len(member.stations)), np.nan)
    for envelope in (envelopes[i] for i in reach.argsort()):
        bounds[:, envelope.part.at] = getattr(envelope, fibre)
    units = member.project.units
    x = _joined([LENGTH.from_core(member.stations.x, units)] * 2)
    drawn = line(name, x, STRESS.from_core(_joined(list(bounds)), units), index)
    if member.stations.kind != "section":
        return drawn
    return drawn | {"mode": "markers", "marker": {"size": 12, "color": drawn["line"]["color"]}}


def _limits_trace(member: Member, envelopes: list[StressEnvelope], name: str, colour: str) -> Trace:
    limits, units = np.full((2, len(member.stations)), np.nan), member.project.units
    for envelope in envelopes:
        at, tension = envelope.part.at, envelope.tension_limit
        limits[0, at] = np.fmax(limits[0, at], envelope.compression_limit)
        limits[1, at] = np.fmin(limits[1, at], np.nan if tension is None else tension)
    x = LENGTH.from_core(member.stations.x, units)
    if member.stations.kind == "section":
        x, limits = np.array([-1.0, 1.0]), np.repeat(limits, 2, axis=1)
    style = {"color": colour, "width": 1.6, "dash": "longdash"}
    return line(name, _joined([x] * 2), STRESS.from_core(_joined(list(limits)), units), line=style)


def check_chart(verdict: Verdict, condition: str) -> go.Figure:
    """The girder's fibres and a deck's top, over all the days of one condition."""
    member = verdict.member
    envelopes = [envelope for envelope in verdict.envelopes if envelope.condition == condition]
    decks = [envelope for envelope in envelopes if envelope.part.is_deck]
    girders = [envelope for envelope in envelopes if not envelope.part.is_deck]
    of_girder = "Girder: " if decks else ""
    traces = [
        _fibre_trace(member, girders, "top", f"{of_girder}top fibre".capitalize(), 0),
        _fibre_trace(member, girders, "bottom", f"{of_girder}bottom fibre".capitalize(), 1),
        _limits_trace(member, girders, f"{of_girder}limits".capitalize(), COLOURS[6]),
    ]
    if decks:
        traces.append(_fibre_trace(member, decks, "top", "Deck: top fibre", 2))
        traces.append(_limits_trace(member, decks, "Deck: limits", GREY))
    if failed := [c for c in verdict.failures if c.condition == condition and c.fibre]:
        xs, stresses = [check.x for check in failed], [check.value for check in failed]
        traces.append(points("Fails here", xs, stresses, 6, symbol="x", size=14))
    meaning = "Stress as if uncracked" if verdict.history.cracks else "Stress"
    title = with_unit(f"{meaning}, tension positive", STRESS, member.project.units)
    if member.stations.kind == "section":
        return figure(traces, axis("", visible=False), axis(title), 380)
    return figure_along(member, traces, axis(title), 380)


def check_charts(verdict: Verdict) -> dict[str, go.Figure]:
    drawn = {envelope.condition for envelope in verdict.envelopes}
    return {
        condition_title(verdict.member, c): check_chart(verdict, c)
        for c in CONDITIONS
        if c in drawn
    }
