"""Members that crack under sustained load, against a layered solver that shares no code."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from prestress_core import analyse
from prestress_core.verification import projects as build
from prestress_core.verification.cracked_over_time import partly_prestressed
from tests.core import layers_by_hand as layers

END = 10_028


def aci_creep(ultimate, modulus, cast=0):
    def creep(day, loaded):
        power = (day - loaded) ** 0.6
        return ultimate * 1.25 * (loaded - cast) ** -0.118 * power / (10 + power) / modulus

    return creep


def eurocode_creep(modulus, fcm, h0, humidity):
    """Annex B, for normal cement and a mean strength up to 35 MPa."""
    notional = (1 + (1 - humidity / 100) / (0.1 * h0 ** (1 / 3))) * 16.8 / fcm**0.5
    beta = min(1.5 * (1 + (0.012 * humidity) ** 18) * h0 + 250, 1500)

    def creep(day, loaded):
        growth = ((day - loaded) / (beta + day - loaded)) ** 0.3
        return notional / (0.1 + loaded**0.2) * growth / (1.05 * modulus)

    return creep


def drying(ultimate, since):
    return lambda day: -ultimate * (day - since) / (35 + day - since)


def magura(day, stress):
    """Stress-relieved strand of 1860 MPa, stressed on day 28."""
    return stress * np.log10(max(24 * (day - 28), 1)) / 10 * np.maximum(stress / 1581 - 0.55, 0)


def peer_concrete(project, part):
    concrete, shape = project.concretes[part.concrete], part.shape
    modulus, base = concrete.modulus.value, shape.base or 0.0
    rectangles = [(shape.width, base, base + shape.depth)]
    if shape.kind == "tee":
        under = base + shape.depth - shape.flange_thickness
        rectangles = [(shape.web_width, base, under), (shape.width, under, base + shape.depth)]
    if concrete.creep.law == "en1992":
        creep = eurocode_creep(modulus, concrete.strength + 8, 2 * part.volume_to_surface, 70)
        strength = concrete.strength
    else:
        creep, strength = aci_creep(concrete.creep.ultimate, modulus, part.cast_day), np.inf
    shrinkage = drying(concrete.shrinkage.ultimate, part.active_day)
    tensile = concrete.tensile_strength
    return layers.Concrete(
        rectangles, part.active_day, modulus, tensile, creep, shrinkage, strength
    )


def peer_beam(project, sections):
    """The same inputs, for the few kinds of member that are tested here."""
    continuous = project.member.kind == "beam"
    span = 1e3 * (project.member.length or 0.0) / (1 + continuous)
    x = np.linspace(0, span, sections if span else 1)

    def moment(line_load, at_section):
        return line_load * x * (span - x) / 2 if span else 1e6 * at_section

    concretes = [peer_concrete(project, part) for part in project.parts.values()]
    steels = []
    for bar in project.bars.values():
        around = next(c for c in concretes if bar.y < c.rectangles[-1][2])
        steels.append(layers.Steel(bar.area, bar.y, 200_000, around.day))
    for t in project.tendons.values():
        steel, slides = project.steels[t.steel], t.kind == "post-tensioned"
        steels.append(layers.Steel(t.area, t.profile.y, steel.modulus, 28, t.stress, slides))
        if steel.relaxation.law == "magura":
            steels[-1].relaxation = magura
    loads = [
        (load.day, moment(getattr(load, "value", 0), getattr(load, "moment_x", 0)))
        for load in project.loads.values()
    ]
    beam = layers.Beam(concretes, steels, loads, x)
    if continuous:
        beam.joined = max((joint.closed_day for joint in project.joints.values()), default=0)
    if project.checks.live_load:
        beam.live = (SERVICE, moment(project.checks.live_load, 0))
    return beam


def concrete(tensile_strength, modulus=30_000, shrinkage=400e-6):
    return build.timeless(50, modulus) | {
        "tensile_strength": tensile_strength,
        "creep": {"law": "aci209", "ultimate": 2.4},
        "shrinkage": {"law": "aci209", "ultimate": shrinkage},
    }


def member(shape, tensile_strength=3.0, **tables):
    return build.lone_section("si", shape, concrete(tensile_strength), end_day=END, **tables)


RECTANGLE, TEE = build.rectangle(300, 750), build.tee(1200, 750, 120, 300)
TOPPING_DAY = 90
SERVICE = 60  # the day of the last load, in the case that has a live load
PARTIAL = {"tendons": {"t": build.strands(500, 1200, 150)}, "bars": {"b": build.bars(1500, 50)}}
TWO_SPANS = {
    "member": {"kind": "beam", "length": 24.0},
    "supports": {"west": {"at": 0.0}, "pier": {"at": 12.0}, "east": {"at": 24.0}},
}


def topped(project):
    shape = build.rectangle(1200, 150) | {"base": 750}
    return project.edit(
        {
            "concretes.topping": concrete(2.5, 27_000, 500e-6),
            "parts.topping": {
                "concrete": "topping",
                "shape": shape,
                "cast_day": TOPPING_DAY - 28,
                "active_day": TOPPING_DAY,
            },
            "bars.top": build.bars(2000, 830),
        }
    )


def beyond_linear_creep(project):
    changes = {"concretes.c.creep": {"law": "en1992"}, "concretes.c.strength": 25.0}
    return project.edit(changes | {"parts.beam.volume_to_surface": 100.0})


def on_a_span(*loads, **tables):
    loads = {f"load {i}": build.uniform(*load) for i, load in enumerate(loads)}
    return member(RECTANGLE, **{"member": build.simple(12), "loads": loads} | PARTIAL | tables)


def at_a_section(*loads, shape=RECTANGLE, **tables):
    loads = {f"load {i}": build.moment(*load) for i, load in enumerate(loads)}
    return member(shape, **{"loads": loads} | PARTIAL | tables)


DIAPHRAGM = {"kind": "hinge", "at": 12.0, "closed_day": TOPPING_DAY}
TOP_AND_BOTTOM = {"b": build.bars(1500, 50), "top": build.bars(2000, 700)}
CASES = {
    "no tension": lambda: at_a_section((450,), tensile_strength=0.0),
    "reinforced tee": lambda: on_a_span((14,), tendons={}).edit({"parts.beam.shape": TEE}),
    "cracked by shrinkage": lambda: at_a_section((85,), tendons={}),
    "crack that closes": lambda: at_a_section((80,), (370, 60), (-370, 120)),
    "crack that reopens": lambda: at_a_section((80,), (370, 60), (-370, 120), (320, 2000)),
    "cracked, then topped": lambda: topped(on_a_span((22,), (8, 120))),
    "topped, then cracked": lambda: topped(on_a_span((10,), (22, 120))),
    "topping of a cracked girder": lambda: topped(at_a_section((200,), (220, 120), (-250, 130))),
    "topping cracks later": lambda: topped(at_a_section((400,), (-700, 120))),
    "over a pier": lambda: on_a_span((6.5,), tendons={}, bars=TOP_AND_BOTTOM, **TWO_SPANS),
    "pier and spans": lambda: on_a_span(
        (12,), (8, 120), tendons={}, bars=TOP_AND_BOTTOM, **TWO_SPANS
    ),
    "made continuous": lambda: topped(
        on_a_span((12,), (25, 120), joints={"j": DIAPHRAGM}, **TWO_SPANS)
    ),
    "unbonded": lambda: on_a_span((10,), (14, 60), tendons={"t": build.unbonded(500, 1200, 150)}),
    "live load": lambda: on_a_span((10,), (4, SERVICE), checks={"live_load": 12.0}),
    "relaxation": lambda: at_a_section((480,)).edit(
        {"steels.strand.relaxation": {"law": "magura", "kind": "stress-relieved"}}
    ),
    "non-linear creep": lambda: beyond_linear_creep(at_a_section((450,))),
    # 0.6 fck at the soffit, which is the most that EN 1992 allows
    "non-linear creep, uncracked": lambda: beyond_linear_creep(
        at_a_section((100,), tendons={"t": build.strands(1650, 1300, 230)})
    ),
}
DAYS = (28, 60, 120, 400, 2000, END)


@cache
def by_layers(case):
    """The front of a crack moves a pier's moment, so a continuous beam has more sections."""
    project = CASES[case]()
    sections = 301 if project.member.kind == "beam" else 101
    return layers.solve(peer_beam(project, sections), DAYS, layers=60, steps_per_decade=10)


def history(case, read):
    return np.array([read(found) for found in by_layers(case).values()])


def ours(case, quantity, x=None, item=None):
    result = analyse(CASES[case](), days=DAYS, x=x)
    # The product has no stress where the peer has zero: in a part that does not yet act.
    values = np.array([result.value(quantity, day, x, item) for day in DAYS])
    late = item == "topping" or (item == "top" and "topping" in CASES[case]().parts)
    return np.where(late & (np.array(DAYS) < TOPPING_DAY), np.nan_to_num(values), values)


def close_to(expected, share=0.01):
    """A value that passes near zero is allowed the share of a tenth of its greatest."""
    return approx(expected, rel=share, abs=share * np.abs(expected).max() / 10)


def places(case):
    """Each is x for the product, and the share of the span for the peer."""
    kind = CASES[case]().member.kind
    return {"section": [(None, 0.0)], "simple": [(6.0, 0.5)], "beam": [(6.0, 0.5), (12.0, 1.0)]}[
        kind
    ]


def at(values, share):
    return values[round(share * (len(values) - 1))]


SPANS = [case for case, project in CASES.items() if project().member.length]
CONTINUOUS = [case for case in SPANS if CASES[case]().member.kind == "beam"]


def test_the_peer_gives_the_reference_figures():
    found = layers.solve(peer_beam(partly_prestressed(), 1), (28, END), layers=200)
    for day, printed in (
        (28, (320, 1.888e-6, -18.10, 143.6, 1305.8)),
        (END, (400, 4.290e-6, -14.90, 177.4, 1291.6)),
    ):
        f = found[day]
        figures = (*f.compressed_depth, *f.curvature, f.face_stress[0, 0, 1], *f.steel_stress[0])
        assert figures == approx(printed, rel=0.001)


def test_a_constant_stress_creeps_by_the_codes_factor():
    """The tendon is too slight to lose force, and leaves 20 MPa, or 0.8 fck, on the concrete."""
    creep = eurocode_creep(30_000, 33, 200, 70)
    expected = -20 * (1 / 30_000 + creep(END, 28) * np.exp(1.5 * 0.35))
    plain = layers.Concrete([(300, 0, 750)], 28, 30_000, 3.0, creep, lambda day: 0.0, 25)
    tendon = layers.Steel(1e-3, 375, 200_000, 28, 4.5e9)
    peer = layers.solve(layers.Beam([plain], [tendon], [], np.zeros(1)), [END])[END]
    assert (peer.steel_stress.item() - 4.5e9) / 200_000 == approx(expected, rel=1e-5)
    load = {"kind": "section", "axial": -4500.0, "day": 28}
    column = beyond_linear_creep(member(RECTANGLE, loads={"axial": load}))
    column = column.edit({"concretes.c.shrinkage": {"law": "none"}})
    assert analyse(column).value("axial_strain") == approx(expected, rel=1e-5)


def test_the_cases_do_what_their_names_say():
    def cracked(case, share=0.5):
        return (history(case, lambda f: at(f.zeta, share)) > 0).tolist()

    def depth(case):
        return history(case, lambda f: f.compressed_depth[0])

    assert cracked("cracked by shrinkage")[:2] == [False, True]
    assert cracked("cracked, then topped")[0]
    assert cracked("topped, then cracked")[1:3] == [False, True]
    assert all(cracked("over a pier", 1.0)) and not any(cracked("over a pier"))
    assert depth("crack that closes")[1] < 400 and depth("crack that closes")[-1] == 750
    assert depth("crack that reopens")[3] == 750 and depth("crack that reopens")[-1] < 400
    assert by_layers("topping cracks later")[END].face_stress[0, 1, 1] == 0
    assert by_layers("non-linear creep")[END].face_stress[0, 0, 1] < -0.45 * 25
    unused = peer_beam(CASES["live load"]().edit({"checks.live_load": 0.0}), 3)
    assert cracked("live load")[-1] and not layers.solve(unused, [END])[END].zeta.any()


@pytest.mark.parametrize("case", CASES)
def test_curvature(case):
    for x, share in places(case):
        expected = at(history(case, lambda f: f.curvature).T, share)
        assert ours(case, "curvature", x) == close_to(expected)


@pytest.mark.parametrize("case", CASES)
def test_steel_stress(case):
    project = CASES[case]()
    steels = [("bar_stress", name) for name in project.bars]
    steels += [("tendon_stress", name) for name in project.tendons]
    for x, share in places(case):
        expected = history(case, lambda f, share=share: at(f.steel_stress, share)).T
        for (quantity, name), stress in zip(steels, expected, strict=True):
            assert ours(case, quantity, x, name) == close_to(stress), (name, x)


@pytest.mark.parametrize("case", CASES)
def test_zeta(case):
    for x, share in places(case):
        zeta = at(history(case, lambda f: f.zeta).T, share)
        assert ours(case, "zeta", x) == approx(zeta, abs=0.005)


@pytest.mark.parametrize("case", CASES)
def test_compressed_depth(case):
    for x, share in places(case):
        depth = at(history(case, lambda f: f.compressed_depth).T, share)
        assert ours(case, "compressed_depth", x) == approx(depth, abs=0.01 * 750)


@pytest.mark.parametrize("case", CASES)
def test_stress_at_the_top(case):
    for x, share in places(case):
        tops = history(case, lambda f, share=share: at(f.face_stress, share)[:, 1]).T
        for part, stress in zip(CASES[case]().parts, tops, strict=True):
            assert ours(case, "stress_top", x, part) == approx(stress, rel=0.01, abs=0.05)


@pytest.mark.parametrize("case", SPANS)
def test_deflection(case):
    assert ours(case, "deflection", 6.0) == close_to(history(case, lambda f: f.deflection))


@pytest.mark.parametrize("case", SPANS)
def test_cracked_length(case):
    """The peer finds each end of a cracked zone only to the nearest section."""
    spans = 2 if case in CONTINUOUS else 1
    expected = history(case, lambda f: spans * f.cracked_length / 1e3)
    assert ours(case, "cracked_length") == approx(expected, abs=0.15)


@pytest.mark.parametrize("case", CONTINUOUS)
def test_pier_moment(case):
    assert ours(case, "moment", 12.0) == close_to(history(case, lambda f: f.moment[-1] / 1e6))


@pytest.mark.parametrize("case", [case for case in CASES if case not in SPANS])
def test_finer_steps_agree_too(case):
    """An error of the steps could hide one of the section."""
    result = analyse(CASES[case]().edit({"analysis.steps_per_decade": 32}), days=DAYS)
    expected = history(case, lambda f: f.curvature[0])
    assert np.array([result.value("curvature", day) for day in DAYS]) == close_to(expected)
