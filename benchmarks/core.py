"""Speed of the calculations: `python -m benchmarks.core`.

Times are of the processor, so set OPENBLAS_NUM_THREADS=1: idle threads would count too.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
import plotly.graph_objects as go

from benchmarks import members, opensees_beam
from benchmarks.timing import Work, peak_megabytes, report, seconds
from prestress_core import Project, Result, analyse, check, load
from prestress_core.base import cache
from prestress_core.base.arrays import Array
from prestress_core.member.member import build_member
from prestress_core.methods.ghali import Batch
from prestress_core.results.result import run_methods
from prestress_core.studies.outputs import swept_outputs
from prestress_core.studies.uncertainty import draw, monte_carlo
from prestress_core.studies.variations import vary
from prestress_core.verification.exact import OPENSEES
from prestress_ui.compare import charts as compare

CONVERGED = np.array([float(camber) for _, _, camber in OPENSEES])
# `opensees_beam.continuous`, extrapolated from 600 and 1,200 steps
CONTINUOUS = np.array([0.659319, 0.900422, 0.768806, 0.749559, -53.1845, -17.4822])
ACCURACY = 1e-3


def error(values: list[float], converged: Array = CONVERGED) -> float:
    return float(np.abs(np.array(values) / converged - 1).max())


def afresh(beam: Project) -> Result:
    """A copy keeps neither the project's fingerprint nor its values in core units."""
    cache.clear()
    return analyse(beam.model_copy(), days=opensees_beam.DAYS)


def our_cambers(beam: Project) -> list[float]:
    result = afresh(beam)
    return [result.value("deflection", day) for day in opensees_beam.DAYS]


def thousand_variations(beam: Project) -> None:
    member = build_member(beam.model_copy())
    for chunk in vary(Batch(member), draw(beam.scatter.model_copy(update={"samples": 1000}))):
        _ = chunk.deflection
        chunk.mean_loss(member.focus)


def against_opensees(beam: Project) -> None:
    steps = next(n for n in range(100, 2000, 20) if error(opensees_beam.cambers(n)) < ACCURACY)
    assert error(our_cambers(beam)) < ACCURACY
    large = members.cantilever(30)
    theirs, hundred, batch, staged = seconds(
        partial(opensees_beam.cambers, steps),
        lambda: [our_cambers(beam) for _ in range(100)],
        partial(thousand_variations, beam),
        partial(analyse, large),
        repeats=9,
    )
    ours = hundred / 100
    print(
        f"OpenSees: {theirs:.3f} s in {steps} steps. Ours: {1e3 * ours:.2f} ms, error "
        f"{error(our_cambers(beam)):.3%}."
    )
    report("OpenSees / analyse", theirs / ours, ">= 300", theirs / ours >= 300)
    report(
        f"OpenSees / one of 1,000 variations ({batch:.2f} s in all)",
        1e3 * theirs / batch,
        ">= 6100",
        1e3 * theirs / batch >= 6100,
    )
    peak = peak_megabytes(partial(thousand_variations, beam))
    report("Peak MB allocated for 1,000 variations", peak, "< 500", peak < 500)
    report(
        f"30 segments and 60 tendons ({staged:.2f} s) / OpenSees",
        staged / theirs,
        "<= 1",
        staged <= theirs,
    )


def our_continuous(beam: Project) -> list[float]:
    result = afresh(beam)
    cambers = [result.value("deflection", day, 20.0) for day in opensees_beam.DAYS]
    return cambers + [result.value("moment", day, 40.0) for day in opensees_beam.MOMENT_DAYS]


def continuous_against_opensees() -> None:
    """OpenSees need only bring its cambers within 0.1 %: its pier moments are still 0.18 % out at
    1,200 steps, which take over ten times as long. Ours is timed both so, and with its moments."""
    usual, cambers = members.continuous(), slice(len(opensees_beam.DAYS))
    assert error(our_continuous(usual)[cambers], CONTINUOUS[cambers]) < ACCURACY
    finer = (usual.edit({"analysis.steps_per_decade": n}) for n in range(4, 100))
    fine = next(b for b in finer if error(our_continuous(b), CONTINUOUS) < ACCURACY)
    steps = next(
        n
        for n in range(210, 2000, 30)
        if error(opensees_beam.continuous(n)[cambers], CONTINUOUS[cambers]) < ACCURACY
    )
    theirs, *hundreds = seconds(
        partial(opensees_beam.continuous, steps),
        lambda: [our_continuous(usual) for _ in range(100)],
        lambda: [our_continuous(fine) for _ in range(100)],
        repeats=7,
    )
    print(f"Continuous. OpenSees: {theirs:.2f} s in {steps} steps.")
    cases = ("cambers", f"moments too, {fine.analysis.steps_per_decade} steps a decade")
    for case, hundred in zip(cases, hundreds, strict=True):
        ratio = 100 * theirs / hundred
        report(f"OpenSees / ours ({10 * hundred:.1f} ms): {case}", ratio, ">= 150", ratio >= 150)


def against_charts() -> None:
    project = load("example:bulb-tee")
    results, _ = run_methods(build_member(project))

    def charts() -> None:
        go.Figure(compare.loss_sketch(results, "loss_excluding_loads"))
        go.Figure(compare.causes_sketch(results))
        go.Figure(compare.camber_sketch(results))

    methods, drawing = seconds(lambda: run_methods(build_member(project)), charts, repeats=40)
    what = (
        f"All {len(results)} methods ({1e3 * methods:.0f} ms) / building their charts "
        f"({1e3 * drawing:.0f} ms)"
    )
    report(what, methods / drawing, "<= 2", methods <= 2 * drawing)


def scaling(beam: Project) -> None:
    relaxing = beam.edit({"steels.strand.relaxation": {"law": "magura", "kind": "low-relaxation"}})
    strands = beam.draft()["tendons"]["bottom"]

    def tendons(count: int) -> Work:
        rows = {f"t{i}": strands | {"area": 1.224 / count} for i in range(count)}
        return partial(analyse, relaxing.edit({"tendons": rows}))

    cases: dict[str, tuple[Callable[[int], Work], int]] = {
        "stations": (lambda n: partial(analyse, relaxing.edit({"analysis.stations": n})), 200),
        "tendons": (tendons, 30),
        "spans": (lambda n: partial(analyse, members.viaduct(n)), 5),
        "samples": (lambda n: partial(monte_carlo, relaxing.edit({"scatter.samples": n})), 500),
    }
    for name, (make, count) in cases.items():
        small, large = make(count), make(10 * count)
        short, long = seconds(small, large, repeats=5)
        for measure, ratio in (
            ("Time", long / short),
            ("Memory", peak_megabytes(large) / peak_megabytes(small)),
        ):
            report(f"{measure} for {10 * count} {name} / for {count}", ratio, "<= 12", ratio <= 12)


def read_it_all(project: Project) -> list[object]:
    """What the app holds once both methods' warnings, headlines and checks have been seen."""
    held: list[object] = []
    for method in ("ghali", "aemm"):
        result = analyse(project, method)
        headlines = [output.of(result) for output in swept_outputs(project).values()]
        held += [result, result.warnings, headlines, check(project, method)]
    return held


def memory() -> None:
    cases: dict[str, tuple[Work, int]] = {
        "40 segments": (partial(analyse, members.cantilever(40)), 80),
        "a balanced cantilever of 100 segments": (partial(analyse, members.balanced(100)), 150),
        "100 debonded strands, all read": (partial(read_it_all, members.debonded(100)), 300),
    }
    for what, (work, most) in cases.items():
        peak = peak_megabytes(work)
        report(f"Peak MB allocated for {what}", peak, f"< {most}", peak < most)


def growth_with_stages() -> None:
    cases = [(f"{n} segments", members.cantilever(n)) for n in (5, 10, 20, 30, 40)]
    for what, project in (*cases, ("100 balanced segments", members.balanced(100))):
        (taken,) = seconds(partial(analyse, project), repeats=3)
        print(
            f"{what}: {len(build_member(project).steps)} steps, {taken:.3f} s, "
            f"{peak_megabytes(partial(analyse, project)):.0f} MB"
        )


def main() -> None:
    beam = load("example:reference-beam")
    against_opensees(beam)
    continuous_against_opensees()
    against_charts()
    scaling(beam)
    memory()
    growth_with_stages()


if __name__ == "__main__":
    main()
