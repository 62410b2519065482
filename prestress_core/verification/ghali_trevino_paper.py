"""Ghali and Treviño 1985: the worked example, and Table A1."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from prestress_core.analysis import analyse
from prestress_core.base.sheet import Sheet
from prestress_core.materials.ghali_trevino import reduction_by_integral
from prestress_core.project.model import Project
from prestress_core.project.sources import example
from prestress_core.studies.closed_form import ClosedForm, closed_form
from prestress_core.verification import projects as build
from prestress_core.verification.figure import Bound, Figure, rounding, rows_as_printed

TABLE_A1_RATIOS = (0.55, 0.60, 0.65, 0.70, 0.75, 0.80)
TABLE_A1 = {
    0.0: "1.000 1.000 1.000 1.000 1.000 1.000",
    0.1: "0.6492 0.6978 0.7282 0.7490 0.7642 0.7757",
    0.2: "0.4168 0.4820 0.5259 0.5573 0.5806 0.5987",
    0.3: "0.2824 0.3393 0.3832 0.4166 0.4425 0.4630",
    0.4: "0.2118 0.2546 0.2897 0.3188 0.3429 0.3627",
    0.5: "0.1694 0.2037 0.2318 0.2551 0.2748 0.2917",
}
LAYERS_BY_HAND, ITERATED_BY_HAND = -29.20, (0.806, -30.04)
CEB_FIP_BY_HAND = ("0.749", "-29.16")
_BASIS = "The bound is from a hand calculation in the tests."
_RECOVERED = "The section is recovered from properties of three digits, hence the 0.3 % allowed."

_row = partial(Figure, "Ghali and Treviño 1985")


def ghali_trevino_1985() -> Iterator[Figure]:
    project = example("ghali-trevino-1985")
    first, second = (project.edit({"analysis.relaxation_coefficient": c}) for c in (0.7, 0.85))
    sheet, layered = Sheet(0.0), analyse(second, "aemm")
    first_pass = closed_form(analyse(first, "aemm").history, sheet)
    yield from _first_pass(first_pass, sheet)
    force, stress = _force_and_stress(closed_form(layered.history), "106.1", "-30.7")
    yield from (force, stress)
    yield from _by_aemm(second, -layered.value("loss"))
    yield from _iterated(project, first_pass, stress)
    yield from _by_ceb_fip(project)
    for omega, printed_row in TABLE_A1.items():
        for ratio, printed in zip(TABLE_A1_RATIOS, printed_row.split(), strict=True):
            ours = float(reduction_by_integral(ratio, omega))
            what = f"Table A1: χr at λ = {ratio:.2f}, Ω = {omega}"
            yield _row(what, "", printed, ours, 0.00005)


def _example_row(what: str, unit: str, printed: str, ours: float) -> Figure:
    return _row(what, unit, printed, ours, 0.003 * abs(float(printed)), _RECOVERED)


def _first_pass(solution: ClosedForm, sheet: Sheet) -> Iterator[Figure]:
    for what, unit, printed, ours in (
        ("Concrete stress at the steel, fcei", "ksi", "-0.681", sheet.value("f_{cei}")),
        ("β, Eq. 11", "", "0.7738", sheet.value(r"\beta")),
        ("χr = 0.7: change of strain, Eq. 14", "1e-6", "-458", 1e6 * solution.axial_strain),
        ("χr = 0.7: change of curvature, Eq. 15", "1e-6/in", "-6.15", 1e6 * solution.curvature),
    ):
        yield _example_row(what, unit, printed, ours)
    yield from _force_and_stress(solution, "102.8", "-28.4")


def _force_and_stress(solution: ClosedForm, force: str, stress: str) -> tuple[Figure, Figure]:
    given = f"χr = {solution.reduction}"
    what = f"{given}: compression lost by the concrete, Eq. 10"
    lost = _example_row(what, "kip", force, solution.concrete_force)
    what = f"{given}: change of tendon stress, Eq. 18"
    return lost, _example_row(what, "ksi", stress, solution.tendon_stress)


def _by_aemm(project: Project, layered: float) -> Iterator[Figure]:
    what = "χr = 0.85: change of tendon stress, by AEMM"
    ours = _lumped_aemm(project)
    lumped = _example_row(f"{what} with lumped steel and no duct", "ksi", "-30.7", ours)
    creeping = analyse(project.edit({"analysis.grout_as_concrete": True}), "aemm").value("loss")
    note = (
        "Eq. 10 lumps all steel at its centroid, and lets the grout creep as if it had carried the "
        "prestress. AEMM keeps each layer, whose spread restrains curvature, and its grout starts "
        f"free of stress. With the paper's grout alone it gives {-creeping:.2f}."
    )
    bound = Bound(LAYERS_BY_HAND, 0.01, _BASIS)
    yield _row(what, "ksi", "-30.7", layered, lumped.tolerance, note, bound, lumped)
    yield lumped


def _lumped_aemm(project: Project) -> float:
    """On the printed properties, with a load that gives the printed strains at transfer."""
    area, inertia, e, tendon_level, bars = 570.4, 108_000.0, 8.3, 18.1, 5.6 - 1.7
    strain, curvature = -118e-6, -4.04e-6
    steel_force = 315 + 29_000 * bars * (strain + e * curvature)
    changes = {
        "parts.beam.shape": build.properties(area, inertia, 24.0, 48.0, net=True, perimeter=120.0),
        "tendons.tendon.duct_area": None,
        "tendons.tendon.profile.y": 24 - e,
        "bars": {"lumped": build.bars(bars, 24 - e)},
        "loads.dead load.axial": 4500 * area * strain + steel_force,
        "loads.dead load.moment_x": (4500 * inertia * curvature + steel_force * e) / 12,
    }
    result = analyse(project.edit(changes), "aemm")
    shortened, bent = (
        result.value(quantity) - result.value(quantity, 28)
        for quantity in ("axial_strain", "curvature")
    )
    return 29_000 * (shortened + tendon_level * bent) - 0.85 * 17


def _iterated(project: Project, first_pass: ClosedForm, stopped: Figure) -> Iterator[Figure]:
    solution = closed_form(analyse(project, "aemm").history)
    note = (
        "The paper rounds λ to 0.7 and Ω to 0.06 after one pass, reads χr from its table, and "
        "stops. We iterate Eq. 7 to the end."
    )
    columns = reduction_by_integral(round(first_pass.stress_ratio, 1), np.array([0.0, 0.1]))
    read = float(np.interp(round(first_pass.omega, 2), [0.0, 0.1], columns))
    what = "χr after one pass, read linearly from the table"
    once = _row(what, "", "0.85", read, rounding("0.85"))
    reduction, stress = ITERATED_BY_HAND
    bound = Bound(reduction, 0.001, _BASIS)
    yield _row("Iterated χr", "", "0.85", solution.reduction, once.tolerance, note, bound, once)
    yield once
    what, bound = "Iterated change of tendon stress", Bound(stress, 0.01, _BASIS)
    ours = solution.tendon_stress
    yield _row(what, "ksi", "-30.7", ours, stopped.tolerance, note, bound, stopped)


def _by_ceb_fip(project: Project) -> Iterator[Figure]:
    by_rule = project.edit({"analysis.relaxation_reduction": "ceb-fip-1978"})
    solution = closed_form(analyse(by_rule, "aemm").history)
    note = (
        "The paper states the rule but prints no result. These are from a calculation in the tests."
    )
    what, (reduction, stress) = "Ghali and Treviño's example by CEB-FIP 1978", CEB_FIP_BY_HAND
    return rows_as_printed(
        "Hand calculation",
        note,
        (f"{what}: χr", "", reduction, solution.reduction),
        (f"{what}: change of tendon stress", "ksi", stress, solution.tendon_stress),
    )
