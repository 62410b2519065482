"""What holds for any beam: equilibrium, supports that stay put, and symmetry."""

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from prestress_core import InputError, analyse, check, load
from prestress_core.history.quantities import MOMENT_CAUSES
from prestress_core.member.member import build_member
from prestress_core.results.result import run_methods
from tests.core.beams import AGEING, PART, WEIGHT, beam, strands, tendon, uniform

LENGTH = 30
DAYS = st.sampled_from([20, 40, 60, 90])
SOME = settings(max_examples=40, deadline=None, suppress_health_check=list(HealthCheck))
LAWS = (AGEING, {"law": "aci209", "ultimate": 400e-6}, {"law": "magura", "kind": "low-relaxation"})


@st.composite
def schemes(draw):
    places = draw(st.lists(st.integers(0, 15), min_size=3, max_size=6, unique=True))
    supports = {}
    for place in places:
        life = draw(st.sampled_from([None, None, "from_day", "until_day"]))
        kind = draw(st.sampled_from(["bearing", "bearing", "prop", "fixed"]))
        supports[f"s{place}"] = {"at": 2 * place, "kind": kind} | (
            {life: draw(DAYS)} if life else {}
        )
    joints = {
        f"j{place}": {"at": 2 * place + 1, "kind": draw(st.sampled_from(["hinge", "gap"]))}
        | ({"closed_day": draw(DAYS)} if draw(st.integers(0, 3)) else {})
        for place in draw(st.sets(st.integers(0, 14), max_size=2))
    }
    loads = {
        "patch": uniform(9, draw(DAYS), start=4, end=draw(st.integers(5, 30))),
        "point": {"kind": "point", "value": 70, "at": draw(st.integers(0, 30)), "day": draw(DAYS)},
        "sinks": {"kind": "settlement", "support": f"s{places[0]}", "value": 3, "day": 95},
    }
    if "until_day" in supports[f"s{places[0]}"]:
        del loads["sinks"]
    later = tendon(500, day=draw(DAYS), start=6, end=28, x=draw(st.sampled_from([0, 60])))
    later |= draw(st.sampled_from([{}, {"bonded": False}, {"grouted_day": 92}, {"cut_day": 93}]))
    split = draw(st.sampled_from([None, 9.5, 20.5]))
    parts = (
        {"beam": PART}
        if split is None
        else {
            "old": PART | {"end": split, "start": 0},
            "new": PART | {"start": split, "end": LENGTH, "cast_day": 8, "active_day": 12},
        }
    )
    tendons = {"first": strands(day=12, start=0, end=LENGTH), "later": later}
    return {
        "supports": supports,
        "joints": joints,
        "loads": loads,
        "tendons": tendons,
        "parts": parts,
    }


def built(tables):
    try:
        return beam(
            LENGTH,
            tables["supports"],
            *LAWS,
            **{k: v for k, v in tables.items() if k != "supports"},
        )
    except InputError as error:
        assert "mechanism" in str(error)
        assume(False)


def mirrored(tables):
    def flipped(item):
        ends = {
            a: LENGTH - item[b]
            for a, b in (("at", "at"), ("start", "end"), ("end", "start"))
            if b in item
        }
        return item | ends

    return {
        table: {n: flipped(item) for n, item in items.items()} for table, items in tables.items()
    }


@SOME
@given(schemes(), st.sampled_from(["ghali", "aemm"]))
def test_reactions_balance_the_loads_and_supports_stay_put(tables, method):
    project = built(tables)
    result = analyse(project, method)
    patch, point = project.loads["patch"], project.loads["point"]
    for day in (day for day in np.unique(result.days) if day >= 12):
        weight = (
            WEIGHT * LENGTH + 9 * (patch.end - 4) * (day >= patch.day) + 70 * (day >= point.day)
        )
        reactions = [result.value("reaction", day, item=name) for name in project.supports]
        assert np.nansum(reactions) == approx(weight)
        for name, joint in project.joints.items():
            if joint.closed_day is None or day < joint.closed_day:
                assert result.value("moment", day, joint.at) == approx(0, abs=1e-6), name
    for name, support in project.supports.items():
        holds = np.isfinite(result.over_time("reaction", item=name))
        sunk = (
            3 * (result.days >= 95) * (name == getattr(project.loads.get("sinks"), "support", ""))
        )
        sunk[result.row(95, True) or 0] = 0
        place = (result.over_time("deflection", support.at) + sunk)[holds]
        assert place == approx(0 if support.kind == "bearing" else place[0], abs=1e-6)
    if result.gives("moment_creep"):
        parts = sum(result.along(f"moment_{cause}") for cause in MOMENT_CAUSES)
        assert parts == approx(result.along("moment"), abs=1e-6)


@SOME
@given(schemes())
def test_the_solved_curvature_fits_every_support(tables):
    """Deflection is fitted to the holds by least squares, so a misfit would show at fixed ends."""
    history = analyse(built(tables)).history
    structure = history.member.structure
    for plane in (1, 2):
        moved = structure.at_holds(history.strain[..., plane], history.phase, plane == 2)[..., 0]
        for system, first in zip(structure.scheme.systems, structure.first_phases, strict=True):
            own = [
                row
                for row, p in enumerate(history.phase)
                if p >= first and structure.system_in(p) is system
            ]
            assert (
                np.ptp(moved[own][:, system.holds], axis=0).max(initial=0) < 1e-7 if own else True
            )


@SOME
@given(schemes())
def test_a_mirrored_beam_gives_mirrored_results(tables):
    one, other = (analyse(built(each), x=15, days=[60]) for each in (tables, mirrored(tables)))
    for quantity, sign in (("moment", 1), ("shear", -1), ("deflection", 1), ("tendon_stress", 1)):
        for day in (60, None):
            mirror = sign * other.along(quantity, day)[::-1]
            assert one.along(quantity, day) == approx(mirror, rel=1e-6, abs=1e-5, nan_ok=True)


@pytest.mark.parametrize(
    ("example", "supports"),
    [
        ("bulb-tee", {"left": {"at": 0}, "right": {"at": 120}}),
        ("post-tensioned-beam", {"left": {"at": 0}, "right": {"at": 24}}),
        ("ghali-1974", {"root": {"at": 0, "kind": "fixed"}}),
    ],
)
def test_the_shorthands_are_beams(example, supports):
    short = load(f"example:{example}")
    long = short.edit({"member.kind": "beam", "supports": supports})
    ours, theirs = (run_methods(build_member(project))[0] for project in (long, short))
    assert list(ours) == list(theirs)
    for method, result in ours.items():
        found, wanted = list(result.records()), list(theirs[method].records())
        assert [r[:5] for r in found] == [r[:5] for r in wanted]
        assert [r[5] for r in found] == approx([r[5] for r in wanted], abs=1e-8)
    stresses = ([c.value for c in check(project).checks] for project in (long, short))
    assert next(stresses) == approx(next(stresses))
