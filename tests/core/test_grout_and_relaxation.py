"""Grout creeps only under stress that it has carried; each steel relaxes by its own law."""

import numpy as np
import pytest
from pytest import approx

from prestress_core import analyse, load
from prestress_core.member.member import build_member
from prestress_core.methods.ghali import Batch
from prestress_core.results.result import explain
from prestress_core.studies.variations import multipliers, vary
from tests.core.rectangle import AREA, EP, INERTIA, E, post_tensioned

KELVIN = {"law": "exponential", "ultimate": 2.0, "time_constant": 100.0}


def as_section(beam, tendons, **changes):
    lone = {"member": {"kind": "section"}, "loads": None, "tendons": tendons}
    return beam.edit(lone | changes)


def grouted(elastic_beam, days):
    def tendon(day, y):
        return post_tensioned(stressed_day=day, duct_area=12.0) | {
            "profile": {"shape": "straight", "y": y}
        }

    tendons = {f"t{i}": tendon(day, (6.0, 15.0)[i]) for i, day in enumerate(days)}
    return as_section(elastic_beam, tendons, **{"concretes.beam.creep": KELVIN})


def unit(y):
    return np.outer([1, 12 - y], [1, 12 - y])


@pytest.mark.parametrize("method", ["ghali", "aemm"])
def test_grout_joins_free_of_stress(elastic_beam, method):
    """Kelvin creep ends at E / 3, and grout and steel strain only from their bonding."""
    concrete, pull = np.diag([AREA, INERTIA]) - 12 * unit(6), -200 * np.array([1, 6])
    at_first = np.linalg.solve(E * concrete, pull)
    joined = (E / 3 * 11 + EP) * unit(6)
    at_last = np.linalg.solve(E / 3 * concrete + joined, pull + joined @ at_first)
    result = analyse(grouted(elastic_beam, [10]), method)
    assert [result.value("axial_strain"), result.value("curvature")] == approx(at_last, rel=1e-6)
    assert result.value("loss") == approx(-EP * (at_last - at_first) @ [1, 6], rel=1e-6)
    assert result.value("stress_bottom") == approx(E / 3 * at_last @ [1, 12], rel=1e-6)


def test_each_duct_is_grouted_on_its_own_day(elastic_beam):
    result = analyse(grouted(elastic_beam, [10, 90]))
    stiffness, forces = E / 3 * (np.diag([AREA, INERTIA]) - 12 * unit(6) - 12 * unit(15)), 0
    for day, y in ((10, 6), (90, 15)):
        joined = (E / 3 * 11 + EP) * unit(y)
        at_bonding = [result.value(quantity, day) for quantity in ("axial_strain", "curvature")]
        stiffness, forces = stiffness + joined, forces + joined @ at_bonding - 200 * unit(y)[0]
    assert [result.value("axial_strain"), result.value("curvature")] == approx(
        np.linalg.solve(stiffness, forces), rel=1e-6
    )


def test_the_1996_simplification_is_kept_for_that_example_alone(elastic_beam):
    """There the grout creeps as if it had been strained with the concrete at transfer."""
    concrete, pull = np.diag([AREA, INERTIA]) - 12 * unit(6), -200 * np.array([1, 6])
    at_first = np.linalg.solve(E * concrete, pull)
    whole = concrete + 11 * unit(6)
    creep = np.linalg.solve(E / 3 * whole + EP * unit(6), E / 3 * whole @ (2 * at_first))
    simplified = grouted(elastic_beam, [10]).edit({"analysis.grout_as_concrete": True})
    assert analyse(simplified).value("loss") == approx(-EP * creep @ [1, 6], rel=1e-6)
    assert load("example:kawakami-1996").analysis.grout_as_concrete


def magura(stress, days):
    return stress * np.log10(24 * days) / 10 * (stress / 229.5 - 0.55)


def ghali_trevino(stress, days):
    return 2 / 3 * stress * (stress / 270 - 0.4) ** 2 * (24 * days / 0.5e6) ** 0.2


def class_2(stress, hours, strength=270.0):
    mu = stress / strength
    return stress * 0.66 * 2.5e-5 * np.exp(9.1 * mu) * (hours / 1000) ** (0.75 * (1 - mu))


@pytest.mark.parametrize("drop", [0.0, 40.0, 70.0])
@pytest.mark.parametrize(
    ("law", "formula"),
    [
        ({"law": "magura", "kind": "stress-relieved"}, magura),
        ({"law": "ghali-trevino"}, ghali_trevino),
        ({"law": "en1992"}, lambda stress, days: class_2(stress, 24 * days)),
        (
            {"law": "given", "value": 10.0},
            lambda stress, days: 10 * ghali_trevino(stress, days) / ghali_trevino(200, days),
        ),
    ],
)
def test_a_tendon_shortened_at_once_relaxes_as_if_tensioned_less(elastic_beam, law, formula, drop):
    """A drop of 70 ksi leaves it below half its strength, where only the 1974 steel stops."""
    wire = {"kind": "pretensioned", "area": 1e-6, "transfer_day": 10}
    squeeze = {"kind": "section", "axial": -drop / EP * E * AREA, "day": 10}
    project = as_section(
        elastic_beam,
        {"wire": post_tensioned(**wire)},
        **{"steels.strand.relaxation": law, "loads": {"squeeze": squeeze}},
    )
    assert analyse(project).value("loss_relaxation") == approx(formula(200 - drop, 9990), rel=5e-3)


def test_en_steel_follows_annex_d(elastic_beam):
    """By hand: 90 days at 200 ksi, then on from the equivalent time at 160 ksi."""
    squeeze = {"kind": "section", "axial": -40 / EP * E * AREA, "day": 100}
    project = as_section(
        elastic_beam,
        {"wire": post_tensioned(area=1e-6)},
        **{"steels.strand.relaxation": {"law": "en1992"}, "loads": {"squeeze": squeeze}},
    )
    so_far = class_2(200, 24 * 90)
    equivalent = 1000 * (so_far / class_2(160, 1000)) ** (1 / (0.75 * (1 - 160 / 270)))
    assert analyse(project).value("loss_relaxation") == approx(
        class_2(160, equivalent + 24 * 9900), rel=1e-3
    )


def test_the_hollow_core_slab_relaxes_as_annex_d_says():
    """A separate calculation by Annex D gives about 15 MPa."""
    slab = load("example:hollow-core")
    assert analyse(slab).value("loss_relaxation") == approx(15, abs=0.5)


def test_two_steels_each_keep_their_own_law(elastic_beam):
    steel = {"strength": 270.0, "modulus": EP}
    steels = {
        "a": steel | {"relaxation": {"law": "en1992"}},
        "b": steel | {"relaxation": {"law": "magura", "kind": "stress-relieved"}},
    }
    tendons = {name: post_tensioned(area=1e-6, steel=name) for name in steels}
    result = analyse(as_section(elastic_beam, tendons, steels=steels))
    assert [result.value("loss", item=name) for name in steels] == approx(
        [class_2(200, 24 * 9990), magura(200, 9990)], rel=1e-4
    )


def test_a_variation_of_en_relaxation_equals_the_edited_project():
    beam = load("example:post-tensioned-beam")
    member = build_member(beam)
    (chunk,) = vary(Batch(member), multipliers(1, relaxation=np.array([1.4])))
    edited = analyse(beam.edit({"steels.strand.relaxation.test_loss": 1.4 * 2.5}).in_units("us"))
    assert chunk.mean_loss(member.focus)[-1, 0] == approx(edited.value("loss"))


def test_on_the_lehigh_laws_step_by_step_meets_huangs_direct_solution():
    """Huang takes the final stress as if it had always acted; superposition adds about 1 %."""
    laws = {f"concretes.beam.{law}": {"law": "lehigh"} for law in ("modulus", "creep", "shrinkage")}
    steel = {
        "steels.strand.relaxation": {"law": "lehigh"},
        "steels.strand.lehigh": "stress-relieved",
    }
    bare = load("example:huang-1975").edit(laws | steel | {"parts.deck": None, "loads": None})
    assert analyse(bare).value("loss") == approx(analyse(bare, "huang").value("loss"), rel=0.02)


@pytest.mark.parametrize(
    "law",
    [
        {"law": "magura", "kind": "stress-relieved"},
        {"law": "ghali1974", "ultimate": 12.0},
        {"law": "given", "value": 10.0},
        *({"law": name} for name in ("ghali-trevino", "en1992", "lehigh")),
    ],
    ids=lambda law: law["law"],
)
def test_the_working_derives_the_relaxation_that_the_solver_used(beam, law):
    sheet = explain(beam.edit({"steels.strand.relaxation": law}), "ghali", 365.0)
    (line,) = (line for line in sheet.lines if line.title.endswith(", reduced"))
    (used,) = (column for column in sheet.table if column.title == "Reduced relaxation")
    assert line.formula
    assert line.value == approx(used.values[-1])
