"""Huang's method, the code methods and the closed form on a `beam`, against hand calculations.

The girder is 12 x 24 in and 50 ft long, and weighs 0.3 kip/ft. Hand values are in kips and inches.
"""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from prestress_core import NotApplicableError, analyse, load
from prestress_core.methods.registry import METHODS
from prestress_core.studies.closed_form import closed_form
from tests.core import beams

BY_STATICS = sorted(set(METHODS) - {"ghali", "aemm", "ghali-as-printed"})
AREA, INERTIA, STEEL, E = 288.0, 13_824.0, 1.0, 5.0
K = 1 / AREA + E**2 / INERTIA
EP, EC, JACKED, HUMIDITY, SIZE = 28_500.0, 4000.0, 200.0, 70.0, 4.0
N = EP / EC
RELEASE, MOVE, LOAD, END = 2, 40, 90, 10_000
WEIGHT, FINISHES = 0.3, 0.2

BEARINGS = {"left": {"at": 1}, "right": {"at": 45}}
MOVED = {
    "left block": {"at": 8, "until_day": MOVE},
    "right block": {"at": 42, "until_day": MOVE},
    **{name: support | {"from_day": MOVE} for name, support in BEARINGS.items()},
}
# In the span; on the overhang in storage only; on the overhang for life
PLACES = [25, 6, 46]
ANYWHERE = pytest.mark.parametrize("x", PLACES)
EITHER_LIFE = pytest.mark.parametrize("supports", [BEARINGS, MOVED], ids=["overhangs", "moved"])


def girder(supports, **changes):
    strands = {"kind": "pretensioned", "steel": "s", "area": STEEL, "stress": JACKED}
    strands |= {"stressed_day": 0, "transfer_day": RELEASE, "transfer_length": 0}
    return load(
        {
            "format": 2,
            "units": "us",
            "end_day": END,
            "member": {"kind": "beam", "length": 50},
            "environment": {"humidity": HUMIDITY},
            "concretes": {
                "c": {
                    "strength": 6,
                    "strength_at_transfer": 5,
                    "unit_weight": 150,
                    "curing": "steam",
                    "lehigh": "lower",
                    "modulus": {"law": "constant", "value": EC},
                    "creep": {"law": "aci209", "ultimate": 2.0},
                    "shrinkage": {"law": "aci209", "ultimate": 0.0006},
                }
            },
            "steels": {
                "s": {
                    "strength": 270,
                    "modulus": EP,
                    "relaxation": {"law": "magura", "kind": "low-relaxation"},
                }
            },
            "parts": {
                "beam": {
                    "concrete": "c",
                    "shape": {"kind": "rectangle", "width": 12, "depth": 24},
                    "curing_days": RELEASE,
                    "active_day": RELEASE,
                }
            },
            "tendons": {"t": strands | {"profile": {"shape": "straight", "y": 12 - E}}},
            "supports": supports,
            "loads": {"finishes": {"kind": "uniform", "value": FINISHES, "day": LOAD}},
        }
    ).edit(changes)


def moment(supports, day, x):
    """Kip-in, from all loads so far, on the two supports of that day."""
    a, b = (
        s["at"] for s in supports.values() if s.get("from_day", 0) <= day < s.get("until_day", 1e9)
    )
    w = WEIGHT + FINISHES * (day >= LOAD)
    right = w * 50 * (25 - a) / (b - a)
    return 12 * ((w * 50 - right) * max(x - a, 0) + right * max(x - b, 0) - w * x**2 / 2)


def tension(supports, day, x):
    """In the concrete at the strands, from those loads."""
    return moment(supports, day, x) * E / INERTIA


def after_release(supports, x, before=JACKED):
    """The concrete's compression at the strands, and the tension that comes later."""
    first = tension(supports, RELEASE, x)
    return (STEEL * before * K - first) / (1 + N * STEEL * K), tension(supports, END, x) - first


def total(supports, method, x, **changes):
    return analyse(girder(supports, **changes), method, x=x).value("loss_by_source")


@EITHER_LIFE
@ANYWHERE
def test_aashto_standard(supports, x):
    f_cir, f_cds = after_release(supports, x)
    es, sh, cr = N * f_cir, 17 - 0.15 * HUMIDITY, 12 * f_cir - 7 * f_cds
    expected = es + sh + cr + 5 - 0.1 * es - 0.05 * (sh + cr)
    assert total(supports, "aashto-standard", x) == approx(expected)


@EITHER_LIFE
@ANYWHERE
def test_lrfd_2004(supports, x):
    on_bed = math.log10(24 * RELEASE) / 40 * (JACKED / 243 - 0.55) * JACKED
    f_cgp, f_cdp = after_release(supports, x, JACKED - on_bed)
    es, sr, cr = N * f_cgp, 17 - 0.15 * HUMIDITY, 12 * f_cgp - 7 * f_cdp
    expected = es + sr + cr + 0.3 * (20 - 0.4 * es - 0.2 * (sr + cr))
    assert total(supports, "aashto-lrfd-2004", x) == approx(expected)


@EITHER_LIFE
@ANYWHERE
def test_lrfd_approximate(supports, x):
    factors = (1.7 - 0.01 * HUMIDITY) * 5 / (1 + 5)
    expected = N * after_release(supports, x)[0] + (10 * JACKED * STEEL / AREA + 12) * factors + 2.4
    assert total(supports, "aashto-lrfd-approximate", x) == approx(expected)


@EITHER_LIFE
@ANYWHERE
def test_pci_handbook(supports, x):
    f_cir = 0.9 * STEEL * JACKED * K - tension(supports, RELEASE, x)
    es, cr = N * f_cir, 2 * N * (f_cir - after_release(supports, x)[1])
    sh = 8.2e-6 * EP * (1 - 0.06 * SIZE) * (100 - HUMIDITY)
    c = 0.95 + 5 * (JACKED / 270 - 0.74)
    expected = es + cr + sh + (5 - 0.04 * (es + cr + sh)) * c
    assert total(supports, "pci-handbook", x) == approx(expected)


def lrfd_refined(supports, x, t_d, later):
    """Art. 5.9.3.4 with no deck, for f'ci = 5 ksi; `later` is the tension added at t_d."""

    def grown(days):
        """ks kf ktd."""
        return 1.0 * 5 / 6 * days / (12 * (100 - 20) / (5 + 20) + days)

    def psi(t, t_i):
        return 1.9 * (1.56 - 0.008 * HUMIDITY) * grown(t - t_i) * t_i**-0.118

    f_cgp = after_release(supports, x)[0]
    f_pt, k = JACKED - N * f_cgp, 1 / (1 + N * STEEL * K * (1 + 0.7 * psi(END, RELEASE)))

    def by(t):
        shrinkage = 0.48e-3 * (2 - 0.014 * HUMIDITY) * grown(t - RELEASE)
        relaxation = f_pt / 30 * (f_pt / 243 - 0.55) * (2 if t == END else 1)
        return (shrinkage * EP + N * f_cgp * psi(t, RELEASE)) * k + relaxation

    return N * f_cgp + by(END) - N * (later + by(t_d) * STEEL * K) * psi(END, t_d) * k


@EITHER_LIFE
@ANYWHERE
def test_lrfd_refined_divides_at_the_first_load_and_not_at_a_move(supports, x):
    expected = lrfd_refined(supports, x, LOAD, after_release(supports, x)[1])
    result = analyse(girder(supports), "aashto-lrfd-refined", x=x)
    assert result.value("loss_by_source") == approx(expected)
    said = any("counted with the loads of day 90" in text for text in result.warnings)
    assert said == (supports is MOVED)


def test_lrfd_refined_divides_at_a_move_if_no_load_follows():
    later = tension(MOVED, MOVE, 25) - tension(MOVED, RELEASE, 25)
    expected = lrfd_refined(MOVED, 25, MOVE, later)
    assert total(MOVED, "aashto-lrfd-refined", 25, loads=None) == approx(expected)


@EITHER_LIFE
@ANYWHERE
def test_eurocode_creeps_the_stress_on_the_final_supports(supports, x):
    """The creep term of Eq. 5.46, with φ by Annex B for class N cement."""
    project = girder(supports, **{"concretes.c.curing": "moist"})
    result = analyse(project, "eurocode-2", x=x)
    f_cm, h_0 = 6 * 6.894757 + 8, 2 * SIZE * 25.4
    a1, a2, a3 = ((35 / f_cm) ** power for power in (0.7, 0.2, 0.5))
    beta_h = 1.5 * (1 + (0.012 * HUMIDITY) ** 18) * h_0 + 250 * a3
    phi = (1 + (1 - HUMIDITY / 100) / (0.1 * h_0 ** (1 / 3)) * a1) * a2 * 16.8 / f_cm**0.5
    phi *= ((END - RELEASE) / (beta_h + END - RELEASE)) ** 0.3 / (0.1 + RELEASE**0.2)
    at_release, later = after_release(supports, x, JACKED - result.value("loss_bed_relaxation"))
    expected = N * phi * (at_release - later) / (1 + N * STEEL * K * (1 + 0.8 * phi))
    assert result.value("loss_creep") == approx(expected, rel=1e-5)


@EITHER_LIFE
@ANYWHERE
def test_pci_1975_takes_a_step_at_each_change_of_moment(supports, x):
    def relaxation(stress, start, end):
        return (
            stress * math.log10(max(24 * end, 1) / max(24 * start, 1)) / 45 * (stress / 243 - 0.55)
        )

    # AUC and AUS by days since transfer; those for the move and the load are interpolated.
    shares = {
        RELEASE: (0, 0),
        RELEASE + 30: (0.35, 0.42),
        MOVE: (0.35 + 0.10 * 8 / 30, 0.42 + 0.13 * 8 / 30),
        LOAD: (0.45 + 0.06 * 28 / 30, 0.55 + 0.07 * 28 / 30),
        RELEASE + 365: (0.74, 0.86),
        END: (1, 1),
    }
    days = [day for day in shares if day != MOVE or supports is MOVED]
    stress = JACKED - relaxation(JACKED, 0, RELEASE)
    stress -= N * after_release(supports, x, stress)[0]
    for start, end in pairwise(days):
        auc, aus = np.subtract(shares[end], shares[start])
        f_c = STEEL * stress * K - tension(supports, start, x)
        stress -= 11 * 0.77 * auc * f_c + 15 * 0.77 * aus + relaxation(stress, start, end)
    assert total(supports, "pci-1975", x) == approx(JACKED - stress)


@EITHER_LIFE
@ANYWHERE
@pytest.mark.parametrize("method", [name for name in BY_STATICS if name != "huang"])
def test_a_code_stresses_the_gross_section_with_the_final_moment(supports, x, method):
    result = analyse(girder(supports), method, x=x)
    force, final = result.value("tendon_force"), moment(supports, END, x)
    assert result.value("moment") == approx(final / 12)
    assert result.value("stress_bottom") == approx(
        -force / AREA + (final - force * E) * 12 / INERTIA
    )


def huang(supports, x, day):
    """Stumpp's Eqs. B-1 and B-2 by the secant method: the steel stress, and the curvature."""

    def steel(strain, days):
        log = math.log10(days + 1)
        relaxed = (-0.01403 + 0.00609 * log) * strain + (0.03245 + 0.01395 * log) * strain**2
        return 270 * (-0.04229 + 1.21952 * strain - 0.17827 * strain**2 - relaxed * (days > 0))

    def root(function, a, b):
        at_a = function(a)
        while abs(at_b := function(b)) > 1e-10:
            a, at_a, b = b, at_b, b - at_b * (b - a) / (at_b - at_a)
        return b

    def state(t, loads_of, increments):
        """Compression at the steel and its gradient, and the strains of both, as pairs."""
        log = math.log10(t - RELEASE + 1)
        applied = moment(supports, loads_of, x)

        def stresses(pull):
            return np.array([pull * K - applied * E / INERTIA, (pull * E - applied) / INERTIA])

        def strains(f):
            creep = (f - sum(jump for _, jump in increments)) * log
            creep = creep + sum(jump * math.log10(t - since + 1) for since, jump in increments)
            free = np.array([-0.00066 - 0.00664 + (0.015 - 0.00331) * log, 0])
            return (0.02105 - 0.00371) * f + 0.01409 * creep + free

        def unbalanced(pull):
            f = stresses(pull)
            return pull - STEEL * (steel(k2 - strains(f)[0], t) + f[0])

        f = stresses(root(unbalanced, 150, 200))
        return f, strains(f)

    k2, increments = root(lambda strain: steel(strain, 0) - JACKED, 0.6, 0.8), []
    for t in (t for t in (MOVE, LOAD) if t <= day):
        before, jump = state(t, t - 1, increments)[0], np.zeros(2)
        for _ in range(8):
            jump = state(t, t, [*increments, (t, jump)])[0] - before
        increments.append((t, jump))
    strain = state(day, day, increments)[1]
    return steel(k2 - strain[0], day), -strain[1] / 100


@EITHER_LIFE
@ANYWHERE
def test_huang_creeps_a_move_from_its_own_day(supports, x):
    days = [30, MOVE, 60, LOAD, END]
    result = analyse(girder(supports), "huang", days=days, x=x)
    for day in days:
        found = result.value("tendon_stress", day), result.value("curvature", day)
        assert found == approx(huang(supports, x, day))


@pytest.mark.parametrize(("day", "a", "b"), [(30, 8, 42), (END, 1, 45)])
def test_huangs_deflection_is_measured_from_the_supports_of_its_day(day, a, b):
    x = np.linspace(0, 50, 101)
    curvature = np.array([huang(MOVED, place, day)[1] for place in x])

    def bent(to):
        """The moment of the curvature diagram about a place, by trapezoids."""
        arms = 12 * np.maximum(to - x, 0) * curvature
        return 6 * (arms.sum() - arms[0] / 2)

    result = analyse(girder(MOVED), "huang", days=[day], x=25)
    for place in (0, 25, 50):
        expected = bent(place) - bent(a) - (bent(b) - bent(a)) * (place - a) / (b - a)
        assert result.value("deflection", day, place) == approx(expected, abs=1e-3)


@pytest.mark.parametrize("method", BY_STATICS)
def test_a_settlement_changes_no_loss(method):
    sinks = {"loads.sinks": {"kind": "settlement", "support": "left", "value": 1, "day": 60}}
    assert total(BEARINGS, method, 25, **sinks) == approx(total(BEARINGS, method, 25))


@pytest.mark.parametrize("method", BY_STATICS)
def test_a_hinge_makes_three_supports_determinate(method):
    """Beyond the hinge is a simple span of 20 ft."""
    three = {"a": {"at": 0}, "b": {"at": 25}, "c": {"at": 50}}
    hinged = girder(three, joints={"h": {"at": 30, "kind": "hinge"}})
    simple = hinged.edit(
        {"joints": None, "supports": None, "member": {"kind": "simple", "length": 20}}
    )
    for quantity in ("loss", "stress_bottom"):
        assert analyse(hinged, method, x=40).value(quantity) == approx(
            analyse(simple, method).value(quantity)
        )


ONE_SPAN = {"a": 0, "b": 12}


def post_tensioned(supports=ONE_SPAN, **keys):
    return beams.beam(12, supports, beams.AGEING, tendons={"t": beams.tendon(**keys)})


@pytest.mark.parametrize("method", BY_STATICS)
def test_a_passing_third_support_is_named_with_its_days(method):
    with pytest.raises(NotApplicableError, match="from day 7 to day 30 this beam is indeterminate"):
        analyse(post_tensioned(ONE_SPAN | {"c": {"at": 6, "until_day": 30}}), method)


@pytest.mark.parametrize("method", sorted(set(BY_STATICS) - {"aashto-lrfd-approximate"}))
def test_late_grouting_is_warned_of_or_refused(method):
    late, at_once = post_tensioned(grouted_day=30), post_tensioned(grouted_day=7)
    assert any("not grouted until day 30" in text for text in analyse(late, method).warnings)
    assert not any("grouted" in text for text in analyse(at_once, method).warnings)
    with pytest.raises(NotApplicableError, match="'t' slides in its duct"):
        analyse(late.edit({"loads": {"q": beams.uniform(5, 20)}}), method)


def by_closed_form(project, x=None):
    return closed_form(analyse(project, "aemm", x=x).history)


@ANYWHERE
def test_the_closed_form_on_overhangs(x):
    """Eqs. 10 and 11 with creep alone. With one layer, the steel loses what the concrete does."""
    changes = {"loads": None, "analysis.ageing_coefficient": 0.8}
    changes |= {"concretes.c.shrinkage": beams.NONE, "steels.s.relaxation": beams.NONE}
    project = girder(BEARINGS, **changes)
    area = AREA - STEEL
    e, inertia = E * AREA / area, INERTIA - STEEL * E**2 * AREA / area
    k = 1 / area + e**2 / inertia
    f_cei = (STEEL * JACKED * k - moment(BEARINGS, RELEASE, x) * e / inertia) / (1 + N * STEEL * k)
    c = 2.0 * (END - RELEASE) ** 0.6 / (10 + (END - RELEASE) ** 0.6)
    lost = c * f_cei * N * STEEL / (1 + N * STEEL * k * (1 + 0.8 * c))
    found = by_closed_form(project, x)
    assert (found.concrete_force, found.tendon_force) == approx((lost, -lost))


SINKS = {"sinks": {"kind": "settlement", "support": "a", "value": 5, "day": 60}}


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (post_tensioned(ONE_SPAN | {"c": 6}), "indeterminate from day 7,"),
        (post_tensioned({"a": {"at": 0, "kind": "fixed"}, "b": 12}), "is indeterminate"),
        (post_tensioned(ONE_SPAN | {"c": {"at": 6, "until_day": 14}}, day=14), "7 to day 14"),
        (beams.TWO_SPANS, "indeterminate from day 31,"),
        (girder(MOVED, loads=None), "On day 40 the supports or joints change"),
        (post_tensioned().edit({"loads": SINKS}), "On day 60 a support settles or is jacked"),
        (post_tensioned(bonded=False), "'t' slides in its duct for life"),
        (post_tensioned(grouted_day=30), "'t' slides in its duct until day 30"),
        (post_tensioned(cut_day=30), "'t' is cut on day 30"),
    ],
)
def test_the_closed_form_says_why_not(project, reason):
    with pytest.raises(NotApplicableError, match=reason):
        by_closed_form(project)


def test_the_closed_form_allows_what_is_over_by_the_day_of_stressing():
    moved = {"a": 0, "block": {"at": 10, "until_day": 14}, "b": {"at": 12, "from_day": 14}}
    project = post_tensioned(moved, day=14, grouted_day=14).edit({"parts.beam.weight_day": 14})
    four_steps = analyse(project, "aemm").value("loss_by_source")
    assert -by_closed_form(project).tendon_stress * 6.894757 == approx(four_steps, rel=1e-4)
