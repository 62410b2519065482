"""One section's stresses under the service moment, and its moment against curvature."""

import math
from collections.abc import Iterator

import numpy as np
import plotly.graph_objects as go

from prestress_core.base.arrays import Array, Mask
from prestress_core.base.units import CURVATURE, MOMENT, SIZE, STRESS
from prestress_core.checks.curvature import MomentCurvature, moment_curvature
from prestress_core.checks.one_section import OneSection
from prestress_core.member.concrete import ConcretePart
from prestress_core.section.geometry import lever
from prestress_ui.checks.envelopes import _MOMENT
from prestress_ui.member.drawings import CONCRETE_FILLS, concrete_trace, steel_trace
from prestress_ui.plotting import (
    COLOURS,
    DECORATION,
    GREY,
    Trace,
    axis,
    figure,
    line,
    once_in_legend,
    pen,
    plain_axis,
    points,
)
from prestress_ui.results.stress_charts import (
    COMPRESSION_RGB,
    TENSION_RGB,
    neutral_axis,
    without_tension,
    zones,
)
from prestress_ui.text.writing import amount, chart_text, number, with_unit

HEIGHT = 500
WIDEST_TO_SCALE = 1.0  # width over depth: a wider section would leave its stresses no height


def _outlines(section: OneSection, scale: float) -> Iterator[Trace]:
    fill = CONCRETE_FILLS[0] if section.why_no_stresses else None
    for _, part in section.parts:
        yield concrete_trace(part.name, part.geometry, scale, fill, showlegend=part.geometry.stated)
    names = np.array(section.sections.steel.names)[section.sections.steel.area[0] > 0]
    for bar in section.history.member.bars:
        if bar.geometry and bar.name in names:
            yield steel_trace(bar.name, bar.geometry, scale)


def _stressed(section: OneSection) -> list[tuple[int, ConcretePart]]:
    given = section.history.items("stress_top")
    return [(layer, part) for layer, part in section.parts if part.name in given]


def _zones(section: OneSection, scale: float) -> Iterator[Trace]:
    origin = section.history.member.layout.origin
    looks = {
        "In compression": (-np.inf, 0.0, f"rgba({COMPRESSION_RGB},0.35)"),
        "Cracked" if section.cracks else "In tension, uncracked": (
            0.0,
            np.inf,
            f"rgba({TENSION_RGB},{0.45 if section.cracks else 0.15})",
        ),
    }
    for layer, part in _stressed(section):
        geometry, plane = part.geometry, section.response.planes[0, layer]
        for name, (low, high, colour) in looks.items():
            for zone in zones(geometry, plane, origin, low, high):
                trace = concrete_trace(name, zone, scale, colour, meta=DECORATION)
                yield trace | {"line": {"width": 0}, "hoverinfo": "skip", "hovertemplate": None}
        stresses = lever(geometry.corners[:, 0], geometry.corners[:, 1], origin) @ plane
        if stresses.min() < 0 < stresses.max():
            ends = neutral_axis(geometry.corners, stresses) / scale
            yield line("Neutral axis", *ends.T, line=pen(3, 2) | {"color": COLOURS[6]})


def _in_concrete(section: OneSection, fibre: int, x: float, y: float) -> list[float]:
    """Steel with only air at its centre is shared between the webs, unless it is external."""
    tendons = section.history.member.tendons
    if fibre < len(tendons) and tendons.host[section.sections.at[0], fibre] < 0:
        return [x]
    spans = [span for _, part in _stressed(section) for span in part.geometry.spans_at(y)]
    if not spans or any(a <= x <= b for a, b in spans):
        return [x]
    return [(a + b) / 2 for a, b in spans]


def _steel(section: OneSection, scale: float) -> Iterator[Trace]:
    member, steel = section.history.member, section.sections.steel
    units, (across, up) = member.project.units, member.layout.origin
    x, y = across - steel.lever[0, :, 2], up - steel.lever[0, :, 1]
    shaped = np.isin(steel.names, [bar.name for bar in member.bars if bar.geometry])
    for name, kind, index in (
        ("Tendons", steel.is_tendon, 5),
        ("Bars", ~steel.is_tendon & ~shaped, 2),
    ):
        if not len(fibres := np.flatnonzero(kind & (steel.area[0] > 0))):
            continue
        labels = [chart_text(steel.names[k]) for k in fibres]
        if not section.why_no_stresses:
            stresses = STRESS.from_core(section.steel_stress[fibres], units)
            ends = dict.fromkeys(number(s, STRESS, units) for s in (stresses.min(), stresses.max()))
            name += f": {' to '.join(ends)} {STRESS.label(units)}"
            pairs = zip(labels, stresses, strict=True)
            labels = [f"{label}: {amount(stress, STRESS, units)}" for label, stress in pairs]
        marks = [
            (place / scale, y[k] / scale, label)
            for k, label in zip(fibres, labels, strict=True)
            for place in _in_concrete(section, int(k), x[k], y[k])
        ]
        xs, ys, labels = (list(column) for column in zip(*marks, strict=True))
        trace = points(name, xs, ys, index, size=9, symbol="circle" if index == 5 else "square")
        yield trace | {"hovertext": labels, "hovertemplate": "%{hovertext}<extra></extra>"}


def _over_depth(section: OneSection, planes: Array, cracked: Mask) -> tuple[Array, Array]:
    """Stress and height on each part's centre line, as closed shapes with gaps between them.

    `cracked` is [layer].
    """
    member, stress, height = section.history.member, [], []
    for layer, part in _stressed(section):
        levels = np.array([part.geometry.bottom, part.geometry.top])
        values = lever(part.geometry.gross.x, levels, member.layout.origin) @ planes[0, layer]
        if cracked[layer]:
            values, levels = without_tension(values, levels)
        stress += [0.0, *values, 0.0, np.nan]
        height += [levels[0], *levels, levels[-1], np.nan]
    units = member.project.units
    return STRESS.from_core(np.array(stress), units), SIZE.from_core(np.array(height), units)


def _stresses(section: OneSection) -> Iterator[Trace]:
    cracked = section.history.cracked[section.row, section.station]
    sustained = _over_depth(section, section.sections.at_cracks.stress, cracked)
    yield line("Sustained", *sustained, xaxis="x2", line=pen(1, 2) | {"color": GREY})
    if not section.why_no_stresses:
        loaded = _over_depth(section, section.response.planes, cracked | section.cracks)
        yield line("With live load", *loaded, xaxis="x2")


def cracked_section(section: OneSection) -> go.Figure:
    """The outline, and beside it the concrete's stress. Uncracked, it shows what is in tension."""
    units = section.history.member.project.units
    scale = SIZE.size(units)
    shaded = [] if section.why_no_stresses else list(_zones(section, scale))
    traces = [*shaded, *_outlines(section, scale), *_steel(section, scale), *_stresses(section)]
    width, depth = np.ptp(np.vstack([part.geometry.outline for _, part in section.parts]), axis=0)
    to_scale, plain = width <= WIDEST_TO_SCALE * depth, {"zeroline": False, "showgrid": False}
    across = with_unit("x", SIZE, units) + ("" if to_scale else "; not to scale")
    return figure(
        once_in_legend(traces),
        axis(across, domain=[0, 0.58], **plain),
        axis(with_unit("y", SIZE, units), scaleanchor="x" if to_scale else None, **plain),
        HEIGHT,
        xaxis2=axis(
            with_unit("Concrete", STRESS, units), domain=[0.64, 1], anchor="y", zeroline=True
        ),
        legend_itemwidth=30,
    )


def moment_curvature_chart(section: OneSection, curve: MomentCurvature | None = None) -> go.Figure:
    """Only where `why_no_curve` is empty. `curve` is the section's, if that is at hand."""
    curve, units = curve or moment_curvature(section), section.history.member.project.units
    curvature = CURVATURE.from_core(curve.curvature, units)
    traces = [line("Response", curvature, MOMENT.from_core(curve.moment, units))]
    for index, mark in enumerate(curve.marks, 1):
        at = [CURVATURE.from_core(mark.curvature, units)], [MOMENT.from_core(mark.moment, units)]
        traces.append(points(mark.name, *at, index))
    reach = [min(curvature.min(), 0.0), max(curvature.max(), 0.0)]
    for name, moment, style in (
        ("Service moment", section.sustained + section.live, pen(2, 1.6) | {"color": GREY}),
        ("Factored moment", section.factored_moment, pen(1, 1.6) | {"color": COLOURS[6]}),
    ):
        if math.isfinite(moment):
            traces.append(
                line(name, reach, np.full(2, MOMENT.from_core(moment, units)), line=style)
            )
    return figure(
        traces,
        axis(with_unit("Curvature", CURVATURE, units)),
        plain_axis(with_unit(_MOMENT, MOMENT, units)),
        480,
        legend_itemwidth=30,
    )
