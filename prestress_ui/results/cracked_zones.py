"""The member's elevation, with the zones whose cracks stand open or have closed again."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.arrays import Array, Mask
from prestress_core.base.units import LENGTH, SIZE
from prestress_core.checks.crack_history import open_layers
from prestress_core.history.cracks import open_share
from prestress_core.member.concrete import ConcretePart
from prestress_core.section.geometry import lever
from prestress_ui.plotting import GREY, Trace, decoration, figure_along, plain_axis
from prestress_ui.results.stress_charts import TENSION_RGB
from prestress_ui.text.writing import with_unit

Outline = list[tuple[float, float]]
OPEN, CLOSED = "Cracks open", "Cracks closed again"
_FILLS = {
    "Concrete": "rgba(128,138,148,0.14)",
    CLOSED: "rgba(184,144,10,0.35)",
    OPEN: f"rgba({TENSION_RGB},0.75)",
}


def _box(part: ConcretePart, start: float, end: float) -> Outline:
    bottom, top = part.geometry.bottom, part.geometry.top
    return [(start, bottom), (end, bottom), (end, top), (start, top)]


class CrackedZones:
    def __init__(self, result: Result) -> None:
        self.history, self.member, self.units = result.history, result.member, result.units
        assert result.history.cracks
        self.cracks = result.history.cracks

    @cached_property
    def _open_share(self) -> Array:
        return open_share(self.member, self.cracks)

    def _runs(
        self, part: ConcretePart, holds: Mask, share: Array
    ) -> Iterator[tuple[float, float, list[int]]]:
        """Each zone's ends and stations. `holds` is [station, layer], and `share` [station]."""
        x, weights = self.member.stations.x, self.member.stations.weights
        counted: list[int] = np.flatnonzero(weights).tolist()
        edges, lengths = np.cumsum([0.0, *weights[counted]]), (share * weights)[counted]
        # A zone may reach into the length of a station that has not cracked itself.
        beyond = np.pad(lengths * ~holds[counted].any(axis=1), 1)
        inside = [holds[at, part.layer] and part.covers(at) for at in counted]
        for first, past in np.flatnonzero(np.diff([0, *inside, 0])).reshape(-1, 2).tolist():
            ends = np.array(
                [edges[first + 1] - lengths[first], edges[past - 1] + lengths[past - 1]]
            )
            if past == first + 1:
                ends = (edges[first] + edges[past] + lengths[first] * np.array([-1, 1])) / 2
            ends += -beyond[first], beyond[past + 1]
            start, end = np.clip(ends, x[part.at][0], x[part.at][-1])
            yield start, end, counted[first:past]

    def _open(self, part: ConcretePart, row: int) -> Iterator[Outline]:
        """On the part's centre line, as far as the strain in the crack is tensile."""
        shape, holds = part.geometry, open_layers(self.history)[row]
        faces = np.array([shape.bottom, shape.top])
        arms = lever(shape.gross.x, faces, self.member.layout.origin)
        for start, end, at in self._runs(part, holds, self._open_share[row]):
            strain = self.cracks.opening[row, at, part.layer] @ arms.T
            reach = np.maximum(strain, 0.0).sum(axis=1) / (np.abs(strain).sum(axis=1) + 1e-300)
            from_bottom, depth = strain[:, 0] > strain[:, 1], reach * np.ptp(faces)
            low = np.where(from_bottom, faces[0], faces[1] - depth)
            x = [start, *np.clip(self.member.stations.x[at], start, end), end]
            lower, upper = (zip(x, np.pad(y, 1, "edge"), strict=True) for y in (low, low + depth))
            yield [*lower, *reversed(list(upper))]

    def _closed(self, part: ConcretePart, row: int) -> Iterator[Outline]:
        """Over the part's whole depth, as none of it takes tension again."""
        opened = [(zone[0][0], max(zone)[0]) for zone in self._open(part, row)]
        for start, end, _ in self._runs(part, self.cracks.cracked[row], self.cracks.share[row]):
            gaps = np.clip(sorted(opened), start, end).ravel()
            for left, right in np.reshape([start, *gaps, end], (-1, 2)):
                if right - left > 1e-6 * self.member.stations.length:
                    yield _box(part, left, right)

    def outlines(self, row: int) -> dict[str, list[Outline]]:
        """By their kind, in core units."""
        x = self.member.stations.x
        parts = [part for part in self.member.parts if part.phase <= self.history.phase[row]]
        return {
            "Concrete": [_box(part, x[part.at][0], x[part.at][-1]) for part in parts],
            CLOSED: [zone for part in parts for zone in self._closed(part, row)],
            OPEN: [zone for part in parts for zone in self._open(part, row)],
        }

    def traces(self, row: int) -> list[Trace]:
        sizes, traces = [LENGTH.size(self.units), SIZE.size(self.units)], []
        for name, zones in self.outlines(row).items():
            rings = [(np.array([*zone, zone[0]]) / sizes).round(3).tolist() for zone in zones]
            path = [point for ring in rings for point in (*ring, (None, None))][:-1]
            look = {"mode": "lines", "fill": "toself", "fillcolor": _FILLS[name]}
            edge = {"color": GREY, "width": 1.5 * (name == "Concrete")}
            x, y = ([point[k] for point in path] for k in (0, 1))
            traces.append(decoration(name, x, y, line=edge, showlegend=name != "Concrete", **look))
        return traces

    def y_axis(self) -> dict[str, Any]:
        shapes = [part.geometry for part in self.member.parts]
        faces = np.array([min(g.bottom for g in shapes), max(g.top for g in shapes)])
        faces = SIZE.from_core(faces, self.units)
        return plain_axis(
            with_unit("y", SIZE, self.units),
            range=(faces + 0.1 * np.ptp(faces) * np.array([-1, 1])).tolist(),
            tickvals=faces.tolist(),
            tickformat=".4~r",
            fixedrange=True,
            zeroline=False,
            showgrid=False,
        )


def final_elevation(result: Result) -> go.Figure:
    zones = CrackedZones(result)
    return figure_along(result.member, zones.traces(len(result.days) - 1), zones.y_axis())
