"""A partly prestressed span of 12 m in OpenSeesPy, with TDConcrete fibres that crack. N and mm.

Its concrete takes no tension, since only then do the two programs solve the same problem: their
rules for tension stiffening differ. Half the span is modelled, as it is symmetric.
"""

from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

SPAN, WIDTH, DEPTH, LOAD = 12_000.0, 300.0, 750.0, 25.0
STEEL_MODULUS, JACKED = 200_000.0, 1200.0
BARS, TENDON = (50.0, 1500.0), (150.0, 500.0)  # height and area
DAYS = (28.0, 10_028.0)
POINTS = 3  # Lobatto's, in each element


class Mesh(NamedTuple):
    elements: int  # in half the span
    layers: int
    steps: int


def _section(layers: int) -> None:
    """Each layer is a pair of Gauss fibres, which converge faster than twice as many strips."""
    strengths, shrinkage, creep = (-500.0, 1e-6), (28.0, -400e-6, 35.0), (28.0, 2.5, 0.6, 10.0)
    ops.uniaxialMaterial("TDConcrete", 1, *strengths, 30_000.0, 0.4, *shrinkage, *creep, 0.0)
    ops.uniaxialMaterial("Elastic", 2, STEEL_MODULUS)
    ops.uniaxialMaterial("InitStrainMaterial", 3, 2, JACKED / STEEL_MODULUS)
    ops.section("Fiber", 1)
    thickness = DEPTH / layers
    for layer in range(layers):
        for side in (-1, 1):
            ops.fiber(thickness * (layer + 0.5 + side / 12**0.5), 0.0, WIDTH * thickness / 2, 1)
    for material, (y, area) in ((2, BARS), (3, TENDON)):
        ops.fiber(y, 0.0, area, material)
        ops.fiber(y, 0.0, -area, 1)


def results(mesh: Mesh) -> list[float]:
    """At midspan, on each of `DAYS`: the deflection, and the stress in the bars."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    _section(mesh.layers)
    ops.geomTransf("Linear", 1)
    ops.beamIntegration("Lobatto", 1, 1, POINTS)
    for node in range(mesh.elements + 1):
        ops.node(node, SPAN / 2 * node / mesh.elements, 0.0)
    ops.fix(0, 0, 1, 0)
    ops.fix(mesh.elements, 1, 0, 1)
    for node in range(mesh.elements):
        ops.element("forceBeamColumn", node + 1, node, node + 1, 1, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-range", 1, mesh.elements, "-type", "-beamUniform", -LOAD)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 100.0, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    ops.setCreep(1)
    first, last = DAYS
    found = []
    for day in (first, *(first + np.geomspace(0.1, last - first, mesh.steps)[:-1]).tolist(), last):
        ops.setTime(day)
        if ops.analyze(1) != 0:
            raise RuntimeError(f"OpenSees did not converge on day {day}")
        if day in DAYS:
            where = ("section", POINTS, "fiber", BARS[0], 0.0, 2, "stress")
            found += [ops.nodeDisp(mesh.elements, 2), ops.eleResponse(mesh.elements, *where)[0]]
    return found
