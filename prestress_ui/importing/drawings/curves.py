"""One DXF entity as points, in the coordinates of the block that holds it.

Curves are evaluated exactly. ezdxf's paths would turn them into Bézier curves, which round the
corners of a straight-sided spline and add 0.03 % to the area of a circle.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.lldxf.const import VTX_SPLINE_FRAME_CONTROL_POINT
from ezdxf.math import ConstructionEllipse, bulge_to_arc

from prestress_core.base import limits
from prestress_core.base.arrays import Array
from prestress_ui.importing.drawings.model import too_much

STEP = math.radians(1)  # chords this short miss 0.005 % of a circle's area
LEAST_CHORDS = 16
SPLINE_CHORDS = 1440
SPLINE_POINTS, SPLINE_DEGREE = 1_000, 11


def _angles(start: float, sweep: float) -> Array:
    chords = max(LEAST_CHORDS, math.ceil(abs(sweep) / STEP - 1e-6))
    return np.linspace(start, start + sweep, chords + 1)


def _elliptic(curve: ConstructionEllipse, sweep: float) -> Array:
    angles = _angles(curve.start_param, sweep)[:, None]
    major, minor = np.array(curve.major_axis.xyz), np.array(curve.minor_axis.xyz)
    return np.asarray(curve.center.xyz + np.cos(angles) * major + np.sin(angles) * minor)


def _ellipse(entity: Any) -> Array:
    curve = entity.construction_tool()
    return _elliptic(curve, curve.param_span)


def _arc(entity: Any) -> Array:
    dxf = entity.dxf
    if not dxf.radius:
        return np.zeros((0, 3))
    ends = (dxf.start_angle, dxf.end_angle) if entity.dxftype() == "ARC" else (0, 360)
    curve = ConstructionEllipse.from_arc(dxf.center, abs(dxf.radius), dxf.extrusion, *ends)
    return _elliptic(curve, curve.param_span)


def _bulged(entity: Any, corners: Sequence[tuple[float, ...]], closed: bool, level: float) -> Array:
    """Corners are (x, y, bulge) in the entity's own plane."""
    if closed:
        corners = [*corners, *corners[:1]]
    points = [corner[:2] for corner in corners[:1]]
    for (*start, bulge), (*end, _) in pairwise(corners):
        if abs(bulge) > 1e-6 and start != end:
            centre, _, _, radius = bulge_to_arc(start, end, bulge)
            first = math.atan2(start[1] - centre.y, start[0] - centre.x)
            angles = _angles(first, 4 * math.atan(bulge))[1:-1]
            xs, ys = centre.x + radius * np.cos(angles), centre.y + radius * np.sin(angles)
            points += zip(xs, ys, strict=True)
        points.append(tuple(end))
        if len(points) > limits.DRAWING_POINTS:
            raise too_much("points", limits.DRAWING_POINTS)
    plane = entity.ocs()
    flat = np.column_stack([np.reshape(points, (-1, 2)), np.full(len(points), level)])
    return np.asarray(flat @ np.array([plane.ux.xyz, plane.uy.xyz, plane.uz.xyz]))


def _light_polyline(entity: Any) -> Array:
    return _bulged(entity, entity.get_points("xyb"), entity.closed, entity.dxf.elevation)


def _polyline(entity: Any) -> Array:
    drawn = [v.dxf for v in entity.vertices if not v.dxf.flags & VTX_SPLINE_FRAME_CONTROL_POINT]
    if entity.is_2d_polyline:
        corners = [(v.location.x, v.location.y, v.bulge) for v in drawn]
        return _bulged(entity, corners, entity.is_closed, entity.dxf.elevation.z)
    return np.array([v.location.xyz for v in drawn + drawn[:1] * entity.is_closed])


def _spline(entity: Any) -> Array:
    given = [tuple(p) for p in (entity.control_points or entity.fit_points)]
    if entity.dxf.degree == 1:
        return np.array(given + given[:1] * entity.closed)
    if len(given) > SPLINE_POINTS:
        raise too_much("points in one spline", SPLINE_POINTS)
    if entity.dxf.degree > SPLINE_DEGREE:
        raise too_much("for the degree of a spline", SPLINE_DEGREE)
    if entity.closed and not len(entity.control_points):
        return _closed_through(np.array(given))
    curve = entity.construction_tool()
    # A corner can lie only at a knot, so each span is divided on its own.
    knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
    chords = max(LEAST_CHORDS, SPLINE_CHORDS // (len(knots) - 1))
    places = np.append(np.linspace(knots[:-1], knots[1:], chords, endpoint=False).T, knots[-1])
    points = [point.xyz for point in curve.points(places)]
    return np.array(points + points[:1] * entity.closed)


def _closed_through(points: Array) -> Array:
    """CAD programs close a spline through fit points smoothly; ezdxf would leave it open."""
    from scipy.interpolate import CubicSpline

    if (points[0] != points[-1]).any():
        points = np.vstack([points, points[0]])
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    places = np.linspace(0, along[-1], max(SPLINE_CHORDS, LEAST_CHORDS * len(points)) + 1)
    return np.asarray(CubicSpline(along, points, bc_type="periodic")(places))


_READERS: dict[str, Callable[[Any], Array]] = {
    "LINE": lambda entity: np.array([entity.dxf.start.xyz, entity.dxf.end.xyz]),
    "ARC": _arc,
    "CIRCLE": _arc,
    "ELLIPSE": _ellipse,
    "LWPOLYLINE": _light_polyline,
    "POLYLINE": _polyline,
    "SPLINE": _spline,
}


def is_curve(entity: Any) -> bool:
    if entity.dxftype() == "POLYLINE":  # which may also be a mesh
        return bool(entity.is_2d_polyline or entity.is_3d_polyline)
    return entity.dxftype() in _READERS


def points_of(entity: Any) -> Array:
    """Rows of x, y and z. A closed curve ends where it starts."""
    return _READERS[entity.dxftype()](entity).reshape(-1, 3)
