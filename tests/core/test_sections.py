import math

import numpy as np
import pytest
from pydantic import TypeAdapter
from pytest import approx

from prestress_core import analyse
from prestress_core.section.geometry import spread_moments
from prestress_core.section.shapes import AnyShape


def rectangle(width, depth, base=0.0):
    return width * depth, base + depth / 2, width * depth**3 / 12


def disc(diameter, centre, count=1):
    return count * math.pi * diameter**2 / 4, centre, count * math.pi * diameter**4 / 64


FLANGED = {"width": 48.0, "depth": 30.0, "flange_thickness": 4.0, "web_width": 6.0}
FLANGE = rectangle(48, 4, 26)


@pytest.mark.parametrize(
    ("shape", "pieces"),
    [
        ({"kind": "rectangle", "width": 10.0, "depth": 20.0}, [rectangle(10, 20)]),
        ({"kind": "tee", **FLANGED}, [FLANGE, rectangle(6, 26)]),
        (
            {"kind": "i", **FLANGED, "bottom_width": 20.0, "bottom_thickness": 5.0},
            [FLANGE, rectangle(6, 21, 5), rectangle(20, 5)],
        ),
        (
            {"kind": "double-tee", **FLANGED, "web_spacing": 24.0, "web_bottom_width": 6.0},
            [FLANGE, rectangle(12, 26)],
        ),
        (
            {"kind": "box", **FLANGED, "bottom_thickness": 5.0, "overhang": 4.0},
            [FLANGE, rectangle(12, 21, 5), rectangle(40, 5)],
        ),
        (
            {"kind": "hollow-core", "width": 48.0, "depth": 12.0, "cores": 4, "core_diameter": 8.0},
            [rectangle(48, 12), disc(8, 6, -4)],
        ),
        ({"kind": "circle", "diameter": 20.0}, [disc(20, 10)]),
        ({"kind": "ring", "diameter": 20.0, "wall": 3.0}, [disc(20, 10), disc(14, 10, -1)]),
        (
            {
                "kind": "deck",
                "width": 90.0,
                "thickness": 8.0,
                "haunch_width": 20.0,
                "haunch_depth": 2.0,
            },
            [rectangle(20, 2), rectangle(90, 8, 2)],
        ),
    ],
    ids=lambda value: value["kind"] if isinstance(value, dict) else "",
)
def test_shape_by_dimensions(shape, pieces):
    gross = TypeAdapter(AnyShape).validate_python(shape).geometry(0.0).gross
    areas, centres, inertias = np.array(pieces).T
    centroid = areas @ centres / areas.sum()
    expected = areas.sum(), centroid, inertias.sum() + areas @ (centres - centroid) ** 2
    assert (gross.area, gross.y, gross.inertia) == approx(expected, rel=1e-6)


def test_volume_to_surface(bulb_tee):
    assert analyse(bulb_tee).member.parts[0].conditions.volume_to_surface == approx(3.01, abs=0.005)


def test_properties_alone_give_the_same_result_as_the_outline(beam):
    shape = {
        "kind": "properties",
        "area": 288.0,
        "inertia": 13_824.0,
        "centroid": 12.0,
        "depth": 24.0,
        "perimeter": 72.0,
    }
    stated = analyse(beam.edit({"parts.beam.outline": None, "parts.beam.shape": shape}))
    for quantity in ("loss", "deflection", "stress_top"):
        assert stated.value(quantity) == approx(analyse(beam).value(quantity))


def test_steel_spread_around_a_square():
    square = np.array([[-5.0, -5], [5, -5], [5, 5], [-5, 5]])
    assert spread_moments(square, 6.0, (0.0, 0.0)) == approx(np.diag([6, 6 * 100 / 6, 6 * 100 / 6]))


def test_strands_by_size_and_count(beam):
    project = beam.edit(
        {"tendons.bottom.area": None, "tendons.bottom.strand": "1/2 in", "tendons.bottom.count": 8}
        | {"tendons.bottom.transfer_length": None}
    )
    result = analyse(project, x=1.25)
    assert result.member.tendons.area == approx([1.224])
    assert result.member.tendons.developed[result.member.focus] == approx([0.5])
