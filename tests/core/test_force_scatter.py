"""Scatter and fitting of the moments and reactions that statics does not give."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import analyse, scatter
from prestress_core.results.supports import forces_of
from prestress_core.studies.calibration import calibrate
from prestress_core.studies.uncertainty import draw
from tests.core.beams import EI, WEIGHT, beam
from tests.core.lives import LIVES

SETTLED = beam(
    20,
    {"a": 0, "b": 10, "c": 20},
    loads={"s": {"kind": "settlement", "support": "b", "value": 2.0, "day": 60}},
    scatter={"samples": 40},
)
OF_SETTLEMENT = 3 * EI * 0.002 / 10**2


def test_the_moment_from_a_settlement_scatters_with_the_modulus():
    moments = -WEIGHT * 10**2 / 8 + OF_SETTLEMENT * draw(SETTLED.scatter).modulus
    band = scatter(SETTLED, forces="moment.b").bands["moment.b"]
    assert band[:, -1] == approx(np.percentile(moments, [5, 50, 95]))


def test_a_weighed_reaction_gives_the_modulus():
    weighed = 1.25 * WEIGHT * 10 - 2 * 1.2 * OF_SETTLEMENT / 10
    reading = {"kind": "reaction", "day": 70, "support": "b", "value": weighed}
    fit = calibrate(SETTLED.edit({"measurements": [reading]}), ["modulus"])
    assert fit.values["modulus"] == approx(1.2, rel=1e-4)


@pytest.mark.parametrize("name", LIVES)
def test_with_no_scatter_the_bands_are_the_analysis(name):
    still = dict.fromkeys(("modulus", "creep", "shrinkage", "relaxation", "jacking"), 0.0)
    project = LIVES[name].edit({"scatter": still | {"samples": 20}})
    result, bands = analyse(project), scatter(project, forces=forces_of(project)).bands
    for key, force in forces_of(project).items():
        assert bands[key][1] == approx(force.over_time(result), abs=1e-6, nan_ok=True)
