"""Speed of cracking in the time loop: `python -m benchmarks.cracking [COMMIT]`.

Times are of the processor, so set OPENBLAS_NUM_THREADS=1: idle threads would count too.
"""

import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

import numpy as np

from benchmarks import members, opensees_cracked
from benchmarks.opensees_cracked import DAYS, Mesh
from benchmarks.timing import peak_megabytes, report, seconds
from prestress_core import Project, analyse, check
from prestress_core.base import cache

Setting = TypeVar("Setting")
ROOT = Path(__file__).parents[1]
BEFORE_CRACKING = "04ad0b0"
UNCRACKED = ("reference-beam", "bulb-tee", "three-spans")
NOISE = 1.05  # the same code, timed twice, can differ by this much
# `opensees_cracked.results(Mesh(10, 32, 320))`. The tests' layered solver is within 0.01 % of it.
CONVERGED = np.array([-24.012, 143.61, -60.609, 177.44])
ACCURACY = 2e-3  # our layers, which no setting refines, leave the bars' stress 0.11 % out

# It runs in each checkout, so it uses only what both have. The least time is the least disturbed.
TIMER = """
import sys, time
from prestress_core import analyse, load
from prestress_core.base import cache
for name in sys.argv[1:]:
    project, times = load(f"example:{name}"), []
    for _ in range(60):
        cache.clear()
        start = time.process_time()
        analyse(project.model_copy())
        times.append(time.process_time() - start)
    print(min(times))
"""


def _times_in(checkout: Path) -> list[float]:
    command = [sys.executable, "-c", TIMER, *UNCRACKED]
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    printed = subprocess.check_output(command, cwd=checkout, env=environment)
    return [float(line) for line in printed.split()]


def against_commit(commit: str) -> None:
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit, "prestress_core"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        rounds = [(_times_in(Path(folder)), _times_in(ROOT)) for _ in range(7)]
    for i, name in enumerate(UNCRACKED):
        ratio = statistics.median(now[i] / then[i] for then, now in rounds)
        taken = 1e3 * min(now[i] for _, now in rounds)
        what = f"Uncracked {name} ({taken:.1f} ms) / at {commit}"
        report(what, ratio, f"<= {NOISE}", ratio <= NOISE)


def ours(span: Project) -> list[float]:
    """A copy keeps neither the project's fingerprint nor its values in core units."""
    cache.clear()
    result = analyse(span.model_copy(), days=DAYS)
    return [result.value(name, day) for day in DAYS for name in ("deflection", "bar_stress")]


def against_uncracked() -> None:
    span = members.partly_prestressed_span(tensile_strength=3.0)
    assert analyse(span).value("cracked_length") > 0
    linear = span.edit({"analysis.cracking": False})
    cracked, whole = seconds(partial(ours, span), partial(ours, linear), repeats=40)
    what = f"A cracked span ({1e3 * cracked:.1f} ms) / uncracked ({1e3 * whole:.1f} ms)"
    report(what, cracked / whole, "<= 10", cracked <= 10 * whole)


def error(values: list[float]) -> float:
    return float(np.abs(np.array(values) / CONVERGED - 1).max())


def quickest(run: Callable[[Setting], list[float]], settings: Iterable[Setting]) -> Setting:
    """Of the first few that are accurate enough. The settings come roughly in order of cost."""
    accurate = (setting for setting in settings if error(run(setting)) < ACCURACY)
    few = [setting for _, setting in zip(range(4), accurate, strict=False)]
    assert few, "no setting is accurate enough"
    times = seconds(*(partial(run, setting) for setting in few), repeats=3)
    return few[times.index(min(times))]


def against_opensees() -> None:
    """Each program takes the cheapest settings that bring all four results within 0.2 %."""
    span = members.partly_prestressed_span(tensile_strength=0.0)
    settings = sorted(product((11, 21, 41, 81), (4, 6, 8, 12, 16, 24)), key=lambda s: s[::-1])
    spans = (span.edit({"analysis": {"stations": n, "steps_per_decade": m}}) for n, m in settings)
    tuned = quickest(ours, spans)
    print(
        f"Ours: {tuned.analysis.stations} stations and {tuned.analysis.steps_per_decade} steps a "
        f"decade, error {error(ours(tuned)):.3%}; by default, {error(ours(span)):.3%}."
    )
    for case, elements in (("any mesh", (2, 3, 4, 5, 7, 10)), ("21 stations", (10,))):
        meshes = map(Mesh._make, product(elements, (4, 6, 8, 12, 16, 24), (10, 20, 40, 80, 160)))
        mesh = quickest(opensees_cracked.results, sorted(meshes, key=np.prod))
        theirs, taken = seconds(partial(opensees_cracked.results, mesh), partial(ours, tuned))
        print(f"OpenSees: {mesh}, error {error(opensees_cracked.results(mesh)):.3%}.")
        what = f"OpenSees on {case} ({1e3 * theirs:.0f} ms) / ours ({1e3 * taken:.1f} ms)"
        report(what, theirs / taken, ">= 30", theirs >= 30 * taken)


def memory() -> None:
    beam = members.cracked_three_spans()
    assert analyse(beam).value("cracked_length") > 0

    def read_it_all() -> list[object]:
        result = analyse(beam)
        return [result, result.warnings, result.to_frame(), check(beam)]

    for what, work in (("", partial(analyse, beam)), (", with its checks", read_it_all)):
        peak, (taken,) = peak_megabytes(work), seconds(work, repeats=3)
        what = f"Peak MB for three cracked spans{what} ({taken:.2f} s)"
        report(what, peak, "< 300", peak < 300)


def main() -> None:
    against_commit(sys.argv[1] if sys.argv[1:] else BEFORE_CRACKING)
    against_uncracked()
    against_opensees()
    memory()


if __name__ == "__main__":
    main()
