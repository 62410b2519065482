"""The member as drawn: its section, its elevation and its schedule. These need no analysis."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core import Project
from prestress_core.base.arrays import Array
from prestress_core.base.units import LENGTH, SIZE, Units
from prestress_core.project.items import Tendon
from prestress_core.project.layout import Layout
from prestress_core.project.loads import PointLoad
from prestress_core.project.stirrups import legs_in_words
from prestress_core.project.strand_pattern import cut_at
from prestress_core.project.structural_steel import geometry_of
from prestress_core.section.geometry import Geometry, Ring
from prestress_ui.member.milestones import KINDS, Milestone, milestones
from prestress_ui.member.steel_marks import LOOKS, look_of, steel_traces
from prestress_ui.member.support_marks import support_names, support_traces
from prestress_ui.plotting import COLOURS, DECORATION, GREY, Trace, axis, figure, line, pen, points
from prestress_ui.text.writing import chart_text, shortened, with_unit

CONCRETE_FILLS = ("rgba(128,138,148,0.30)", "rgba(31,127,208,0.20)")
STEEL_FILL = "rgba(15,158,115,0.75)"
MOST_NAMED, LONGEST_EVENT = 6, 40
MOST_NAMED_ON_A_BEAM, MOST_ROWS = 2, 36  # its legend has supports too; rows of the timeline
MOST_STIRRUPS = 600
LATE = 0.8  # of the timeline: beyond it, there is no room for a day on the right
# Pixels. In a lower figure, a legend of these would leave no room for the drawing.
LOWEST_WITH_TENDONS, LOWEST_WITH_PARTS = 240, 360
EVENT_LOOKS = {
    **dict.fromkeys(("tensioned", "release", "jacked"), (COLOURS[1], "diamond")),
    **dict.fromkeys(("cast", "acts"), (COLOURS[0], "square")),
    **dict.fromkeys(("weight", "load"), (COLOURS[2], "triangle-down")),
    "arrive": (COLOURS[3], "triangle-up"),
    "leave": (COLOURS[3], "triangle-up-open"),
    "settle": (COLOURS[3], "triangle-down"),
    "close": (COLOURS[2], "circle"),
    "grout": (COLOURS[1], "square"),
    "cut": (COLOURS[1], "x"),
    "damage": (COLOURS[1], "x-open"),
    "known": (COLOURS[1], "circle-open"),
    "end": (GREY, "circle"),
}


def _rings(rings: list[Ring], scale: float) -> Array:
    """Join closed rings in one path, with gaps between them, so that voids stay unfilled."""
    path = []
    for number, ring in enumerate(rings):
        closed = np.vstack([ring, np.asarray(ring)[:1]])
        clockwise = (closed[:-1, 0] @ closed[1:, 1] - closed[1:, 0] @ closed[:-1, 1]) < 0
        path += [closed[::-1] if clockwise == (number == 0) else closed, np.full((1, 2), np.nan)]
    return np.asarray(np.vstack(path[:-1]) / scale)


def concrete_trace(
    name: str, geometry: Geometry, scale: float, fill: str | None, **extra: Any
) -> Trace:
    path = _rings([geometry.outline, *geometry.holes], scale)
    edge = {"color": GREY, "width": 2, "dash": "dash" if geometry.stated else "solid"}
    label = f"{name} (by properties; not its shape)" if geometry.stated else name
    if fill:
        extra |= {"fill": "toself", "fillcolor": fill, "hoveron": "points"}
    return line(label, path[:, 0], path[:, 1], line=edge, **extra)


def steel_trace(name: str, geometry: Geometry, scale: float) -> Trace:
    edge = {"color": COLOURS[2], "width": 1.5}
    return concrete_trace(name, geometry, scale, STEEL_FILL) | {"line": edge}


def section_axes(units: Units) -> tuple[dict[str, Any], dict[str, Any]]:
    plain = {"zeroline": False, "showgrid": False}
    x, y = (with_unit(name, SIZE, units) for name in "xy")
    return axis(x, **plain), axis(y, scaleanchor="x", **plain)


def section_drawing(project: Project, x: float | None = None, height: int = 420) -> go.Figure:
    core = project.in_core_units()
    layout, scale = Layout.of(core), SIZE.size(project.units)
    at, here = cut_at(core, layout, x)
    traces = [
        concrete_trace(layout.names[i], layout.geometries[i], scale, CONCRETE_FILLS[min(rank, 1)])
        for rank, i in enumerate(here)
    ]
    for trace, index in zip(traces, here, strict=True):
        trace["showlegend"] = height >= LOWEST_WITH_PARTS or bool(layout.geometries[index].stated)
    for name, bar in core.bars.items():
        start, end = layout.extent(bar)
        if bar.is_structural and start <= at <= end:
            traces.append(steel_trace(name, geometry_of(bar, layout), scale))
        if bar.around in [layout.names[i] for i in here]:
            ring = layout.geometries[layout.names.index(bar.around or "")].inset(bar.cover or 0.0)
            if ring is not None:
                traces.append(line(name, *_rings([ring], scale).T, line=pen(2, 2)))
    traces += steel_traces(core, layout, x, height)
    return figure(traces, *section_axes(project.units), height, legend_itemwidth=30)


def outline_preview(rows: list[dict[str, Any]], units: Units) -> go.Figure:
    rings: dict[Any, list[tuple[float, float]]] = {}
    for row in rows:
        rings.setdefault(row.get("void"), []).append((row["x"], row["y"]))
    outer, *voids = rings.values()
    trace = concrete_trace("As read", Geometry.of(outer, voids), 1.0, CONCRETE_FILLS[0])
    return figure([trace], *section_axes(units), 300)


def _tendon_name(name: str, tendon: Tendon, is_external: bool) -> str:
    if not getattr(tendon, "bonded", True):
        name += ", external" if is_external else ", unbonded"
    return name if tendon.cut_day is None else f"{name}, cut day {tendon.cut_day:,.7g}"


def _damage(name: str, tendon: Tendon, core: Project, layout: Layout) -> Trace:
    x = np.linspace(*tendon.damaged(layout.length), 9)
    at = LENGTH.from_core(x, core.units), SIZE.from_core(layout.height(tendon, x), core.units)
    label = f"{name}: {tendon.area_loss:g} % of its area lost"
    return points(label, *at, color=COLOURS[6], symbol="x", size=7) | {"showlegend": False}


def _steel_in_elevation(core: Project, layout: Layout) -> Iterator[Trace]:
    for name, bar in core.bars.items():
        if bar.is_structural:
            geometry = geometry_of(bar, layout)
            start, end = LENGTH.from_core(np.array(layout.extent(bar)), core.units)
            low, high = SIZE.from_core(np.array([geometry.bottom, geometry.top]), core.units)
            side = Geometry.of([(start, low), (end, low), (end, high), (start, high)])
            yield steel_trace(name, side, 1.0) | {"showlegend": False, "opacity": 0.6}


def _stirrups_in_elevation(core: Project, layout: Layout) -> Iterator[Trace]:
    """Each zone's are centred in it. Of very many, only every so many are drawn."""
    bottom, top = min(g.bottom for g in layout.geometries), max(g.top for g in layout.geometries)
    heights = SIZE.from_core(bottom + (top - bottom) * np.array([0.04, 0.96, np.nan]), core.units)
    for zone in core.stirrups.values():
        start, end = layout.extent(zone)
        spacing = max(zone.spacing, layout.length / MOST_STIRRUPS)
        count = max(round((end - start) / spacing), 1)
        x = LENGTH.from_core(start + (np.arange(count) + 0.5) * (end - start) / count, core.units)
        name = f"{legs_in_words(zone.area, core.units)} at {SIZE.text(zone.spacing, core.units)}"
        style = {"color": COLOURS[2], "width": 1}
        yield line(name, np.repeat(x, 3), np.tile(heights, count), line=style, showlegend=False)


def elevation(project: Project, height: int = 280) -> go.Figure:
    core = project.in_core_units()
    layout, units = Layout.of(core), project.units
    along, up = LENGTH.size(units), SIZE.size(units)
    is_beam, traces = core.member.kind == "beam", []
    most_named = MOST_NAMED_ON_A_BEAM if is_beam else MOST_NAMED
    edge = {"color": GREY, "width": 1.5}
    for name, g, (start, end) in zip(layout.names, layout.geometries, layout.extents, strict=True):
        xs = np.array([start, end, end, start, start]) / along
        ys = np.array([g.bottom, g.bottom, g.top, g.top, g.bottom]) / up
        shade = CONCRETE_FILLS[int(g.bottom >= layout.geometries[0].top - 1e-6)]
        traces.append(
            line(name, xs, ys, line=edge, fill="toself", fillcolor=shade, showlegend=False)
        )
    traces += [*_steel_in_elevation(core, layout), *_stirrups_in_elevation(core, layout)]
    bottom, top = min(g.bottom for g in layout.geometries), max(g.top for g in layout.geometries)
    lowest = bottom
    for index, (name, tendon) in enumerate(core.tendons.items()):
        start, end = layout.extent(tendon)
        sheathed = getattr(tendon, "debond", 0.0)
        first, last = start + sheathed, end - sheathed
        xs = np.union1d(np.linspace(first, last, 41), tendon.profile.to_draw(start, end))
        xs = xs[(xs >= first) & (xs <= last)]
        named = len(core.tendons) <= most_named and height >= LOWEST_WITH_TENDONS
        style = pen(index + 1, 2.2) if named else {"color": LOOKS[look_of(tendon)][0], "width": 1.5}
        if tendon.cut_day is not None and not named:
            style["dash"] = "dot"
        held = np.unique(layout.free_stretches(tendon))
        label, ys = _tendon_name(name, tendon, bool(held.size)), layout.height(tendon, xs)
        traces.append(line(label, xs / along, ys / up, line=style, showlegend=named))
        lowest = min(lowest, ys.min())
        if tendon.area_loss:
            traces.append(_damage(name, tendon, core, layout))
        if held.size:
            mark: dict[str, Any] = {"color": style["color"], "symbol": "square", "size": 8}
            at = held / along, layout.height(tendon, held) / up
            traces.append(points(f"{name} is held", *at, **mark) | {"showlegend": False})
    traces += support_traces(project, bottom / up, top / up)
    for name, load in core.loads.items():
        if isinstance(load, PointLoad):
            look: dict[str, Any] = {"color": GREY, "symbol": "arrow-down", "size": 16}
            traces.append(
                points(name, [load.at / along], [top / up], **look) | {"showlegend": False}
            )
    margin = 0.15 * (top - bottom)
    heights = [
        min(bottom - margin * (5 if is_beam else 1), lowest - margin) / up,
        (top + margin) / up,
    ]
    y_axis = axis(with_unit("y", SIZE, units), zeroline=False, showgrid=False, range=heights)
    if is_beam:  # the room below it is for the supports' names
        y_axis |= {"tickvals": [bottom / up, top / up], "tickformat": ".4~r"}
    title = with_unit("Along the member", LENGTH, units) + "; heights exaggerated"
    legend = {"legend_itemwidth": 30, "legend_font_size": 13} if is_beam else {}
    names = support_names(project, bottom / up)
    return figure(traces, axis(title, zeroline=False), y_axis, height, annotations=names, **legend)


def bare(drawing: go.Figure, along: bool = False) -> go.Figure:
    """Leave only the outline and the steel; and, `along` the member, its scale."""
    x = {"title": None, "tickfont_size": 12} if along else {"visible": False}
    margin = dict.fromkeys("lrtb", 4)
    return drawing.update_layout(xaxis=x, yaxis_visible=False, showlegend=False, margin=margin)


def _rows(events: list[Milestone]) -> tuple[list[str], list[int]]:
    """Give the rows' titles and each event's row. If there are very many, each kind has one row."""
    if len(events) <= MOST_ROWS:
        return [event.words for event in events], list(range(len(events)))
    kinds = list(dict.fromkeys(event.kind for event in events))
    return [KINDS[kind] for kind in kinds], [kinds.index(event.kind) for event in events]


def _brief(title: str) -> str:
    """A long list of names is left to the hover, so that the days keep their room."""
    return shortened(title if len(title) <= LONGEST_EVENT else title.split(":")[0], LONGEST_EVENT)


def timeline(project: Project) -> go.Figure:
    """Each milestone has a row. The axis stretches the early days, where events crowd."""
    events = milestones(project.draft())
    first, (titles, rows) = events[0].day, _rows(events)
    shared = len(titles) < len(events)

    def place(day: Any) -> Any:
        return np.log10(np.asarray(day) - first + 1)

    days = [event.day for event in events]
    colours, symbols = zip(*(EVENT_LOOKS[event.kind] for event in events), strict=True)
    steps = line("", place(days), rows, line={"color": GREY, "width": 1.5, "shape": "hv"})
    marks = points(
        "Events", place(days), rows, color=colours, symbol=symbols, size=9 if shared else 13
    ) | {
        "mode": "markers" if shared else "markers+text",
        "text": [f"day {day:,.7g}" for day in days],
        "hovertext": [chart_text(event.words) for event in events],
        "textposition": np.where(place(days) > LATE * place(days[-1]), "bottom left", "top right"),
        "hovertemplate": "%{hovertext}<br>%{text}<extra></extra>",
    }
    ticks = [first + d for d in (0, 10, 100, 1000, 10_000) if first + d <= project.end_day]
    labels = [f"{day:,.10g}" for day in ticks]
    x_axis = axis(
        "Project day", tickvals=place(ticks), ticktext=labels, showgrid=True, zeroline=False
    )
    labels, span = [chart_text(_brief(title)) for title in titles], [len(titles) - 0.2, -0.8]
    y_axis = axis("", range=span, tickvals=np.arange(len(titles)), ticktext=labels, zeroline=False)
    steps |= {"hoverinfo": "skip", "hovertemplate": None, "meta": DECORATION}
    traces = [marks] if shared else [steps, marks]
    return figure(traces, x_axis, y_axis, 110 + 36 * len(titles), showlegend=False)
