import numpy as np
import pytest
from pytest import approx

from prestress_core import InputError, NotApplicableError, analyse, load
from prestress_core.member.member import build_member
from prestress_core.project.files import to_toml
from prestress_core.project.settings import LINEAR
from prestress_core.results.section_stress import concrete_stresses, steel_stresses
from prestress_core.section.geometry import lever
from prestress_core.verification.exact import A_S, composite

SPAN = {"kind": "simple", "length": 25.0}
ENCASED, ATTACHED = (
    composite(24.0, 24.0, 6.0, member=SPAN),
    composite(48.0, 6.0, -12.0, member=SPAN),
)
ANGLE = [[-4, 4], [4, 4], [4, 5], [-3, 5], [-3, 14], [-4, 14]]
PLATE = {"kind": "rectangle", "width": 12.0, "depth": 0.5, "base": -0.5}


@pytest.mark.parametrize(
    "piece",
    [
        {"outline": ANGLE},
        {"shape": {"kind": "ring", "diameter": 10.0, "wall": 0.5, "base": 3.0}, "x": 2.0},
        {"shape": PLATE},
    ],
)
def test_its_fibres_have_its_moments(piece):
    member = build_member(ENCASED.edit({"bars.I": {"steel": "s", **piece}}))
    (bar,) = member.bars
    points, areas = bar.fibres
    arms = lever(points[:, 0], points[:, 1], member.layout.origin)
    assert (arms.T * areas) @ arms == approx(bar.moments, abs=1e-7)
    assert bar.displaces == (piece.get("shape") != PLATE)


def test_its_fibres_give_the_plastic_modulus():
    points, areas = build_member(ENCASED).bars[0].fibres
    assert areas @ np.abs(points[:, 1] - 12) == approx(10 * 1 * 11 + 0.5 * 10**2 / 4)


def test_encased_steel_weighs_in_place_of_its_concrete():
    weight = ((24 * 24 - A_S) * 0.150 + A_S * 0.490) / 144
    assert analyse(ENCASED).value("moment") == approx(weight * 25**2 / 8)
    as_concrete = ENCASED.edit({"bars.I.unit_weight": 150.0})
    assert analyse(as_concrete).value("moment") == approx(4 * 0.150 * 25**2 / 8)


def test_a_part_of_the_length_weighs_and_acts_only_there():
    result = analyse(ENCASED.edit({"bars.I.start": 10.0, "bars.I.end": 15.0}), x=5.0)
    extra = A_S * (0.490 - 0.150) / 144 * 5
    assert result.value("moment") == approx(0.6 * 5 * 20 / 2 + extra / 2 * 5)
    assert np.isnan(result.value("bar_stress_max", item="I"))


def test_an_i_section_cut_at_the_face_is_the_sum_of_its_two_parts():
    tee = {"kind": "tee", "width": 10.0, "depth": 3.0, "flange_thickness": 1.0, "web_width": 0.5}
    lower = {"shape.depth": 9.0, "shape.width": 0.5, "shape.base": -9.0}
    project = ATTACHED.edit(
        {f"bars.I.{key}": value for key, value in lower.items()}
        | {"bars.top": {"steel": "s", "shape": tee}}
    )
    member = build_member(project)
    assert sum(bar.area for bar in member.bars) == approx(A_S)
    assert member.net[-1, 0, 0, 0, 0] == approx(48 * 6 - 11)


def test_a_filled_tube_touches_its_core_in_either_units():
    core = {"kind": "circle", "diameter": 20.0}
    tube = {"kind": "ring", "diameter": 21.0, "wall": 0.5, "base": -0.5}
    project = ENCASED.edit({"parts.concrete.shape": core, "bars.I.shape": tube})
    in_si = load(to_toml(project.in_units("si")).encode())
    assert not build_member(in_si).bars[0].displaces
    stress = analyse(project).value("bar_stress_min", item="I")
    assert analyse(in_si).value("bar_stress_min", item="I") == approx(6.894757 * stress)


def test_steel_in_a_deck_carries_none_of_its_wet_weight():
    girder = load("example:bulb-tee")
    piece = {"steel": "strand", "shape": PLATE | {"base": 76.0}}
    result = analyse(girder.edit({"bars.plate": piece}))
    deck = girder.parts["deck"]
    assert np.isnan(result.value("bar_stress", deck.weight_day, item="plate"))
    with pytest.raises(NotApplicableError, match="structural steel"):
        analyse(girder.edit({"bars.plate": piece}), "aashto-lrfd-refined")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"bars.I.shape.base": -11.0}, r"bars.I.shape: 40.0% of it lies in part 'concrete'"),
        ({"bars.I.shape.base": -13.0}, "touches no concrete"),
        ({"parts.concrete.weight_day": 0.0}, "steel that carries load alone is not covered"),
        ({"bars.I.area": 3.0}, "takes no area"),
        ({"bars.I.shape": None}, "give its area"),
        ({"bars.twin": {"steel": "s", "shape": PLATE}}, "overlaps steel part 'I'"),
        ({"bars.I": {"steel": "s", "outline": [[0, 1], [2, 3], [2, 1], [0, 3]]}}, "crosses itself"),
    ],
)
def test_what_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        ATTACHED.edit(changes)


def test_warnings():
    assert any(
        f.severity == "caution" and "as if propped" in f.text for f in analyse(ATTACHED).findings
    )
    assert "unit weight" in analyse(ATTACHED.edit({"bars.I.unit_weight": 0.49})).void[0]
    heavy = {"loads.w": {"kind": "uniform", "value": 8.0, "day": 1}}
    assert any("steel part 'I'" in text for text in analyse(ATTACHED.edit(heavy)).void)


def test_corners_and_neutral_axis_of_a_rectangle():
    forces = {"kind": "section", "axial": -288.0, "moment_x": 48.0, "moment_y": 48.0, "day": 1}
    project = composite(12.0, 24.0, 6.0, member={"kind": "section"}, loads={"F": forces})
    found = concrete_stresses(analyse(project.edit({"bars": None} | LINEAR)).history, 0)["concrete"]
    # N / A = -1, Mx / S = 0.5 and My / S = 1
    assert {name: corner.stress for name, corner in found.corners.items()} == approx(
        {"Top left": -0.5, "Top right": -2.5, "Bottom left": 0.5, "Bottom right": -1.5}
    )
    assert found.axis == approx((-6.0, -24.0, -np.degrees(np.arctan(4)), True))


def test_a_level_neutral_axis_is_shared_by_concrete_and_steel_at_loading():
    history = analyse(ATTACHED).history
    slab, steel = concrete_stresses(history, 0)["concrete"], steel_stresses(history, 0)["I"]
    area = 48 * 6 * 4 / 29
    assert [slab.axis.b, steel.axis.b] == approx([-9 * A_S / (area + A_S)] * 2)
    assert (np.isnan(slab.axis.a), slab.axis.angle) == (True, 0)
    assert steel.corners["Bottom left"][:2] == (-5, -12)
