"""Speed of the checks, and of moment-curvature: `python -m benchmarks.checks`.

Times are of the processor, so set OPENBLAS_NUM_THREADS=1.
"""

import time
import warnings
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from benchmarks import members
from benchmarks.timing import report, seconds
from prestress_core import Project, analyse, check, load
from prestress_core.base.arrays import Array
from prestress_core.checks.curvature import Materials, materials_of, moment_curvature
from prestress_core.checks.one_section import OneSection
from prestress_core.checks.rating import load_rating
from prestress_core.checks.verdict import as_checked, judge
from prestress_core.member.member import build_member
from prestress_core.methods.registry import METHODS
from prestress_core.results.result import run_method, run_methods
from prestress_core.studies.strand_design.search import design, with_size

HL_93 = {"checks": {"vehicle": "hl-93", "distribution_factor": 0.7, "impact": 33.0}}
AGREEMENT = 0.005


def against_methods(title: str, project: Project) -> None:
    member = build_member(project)
    finer = run_method(as_checked(member), "ghali")
    together, apart, checks, whole = seconds(
        lambda: run_methods(build_member(project)),
        lambda: [analyse(project, method) for method in METHODS],
        lambda: judge(replace(finer, history=replace(finer.history))),  # with nothing remembered
        lambda: check(project),
        repeats=30,
    )
    print(f"{title}. All methods: {1e3 * together:.0f} ms, or {1e3 * apart:.0f} ms one by one.")
    for what, ours, most in (("The checks", checks, 1.6), ("With their finer analysis", whole, 1)):
        ratio = ours / together
        report(f"{what} ({1e3 * ours:.0f} ms) / all methods", ratio, f"<= {most}", ratio <= most)


def more_spans() -> None:
    few, many = seconds(*(partial(check, members.cracked_spans(n)) for n in (3, 30)), repeats=3)
    title = f"Checking 30 cracked spans ({many:.2f} s) / 3 spans"
    report(title, many / few, "<= 12", many <= 12 * few)


def ratings() -> None:
    for name in ("bulb-tee", "hollow-core", "three-spans", "made-continuous"):
        verdict, start = check(load(f"example:{name}")), time.process_time()
        load_rating(verdict)
        print(f"Rating factors of {name}: {time.process_time() - start:.2f} s.")


def strand_design() -> None:
    project = load("example:bulb-tee")
    for size, arrangement in product(("BT-54", "BT-72", "AASHTO IV"), (None, "debonded")):
        start = time.process_time()
        found = design(with_size(project, size), arrangement)  # type: ignore[arg-type]
        taken = time.process_time() - start
        title = f"Checks to design {size}, {arrangement or 'any strands'} ({taken:.2f} s)"
        report(title, found.checks, "<= 30", found.checks <= 30)


def _girder() -> OneSection:
    """A bare BT-72 just after release. The peer has no creep, and no deck that joins later."""
    light = {f"tendons.{name}.count": 4 for name in ("row 1", "row 2", "harped")}
    project = load("example:bulb-tee").edit({"parts.deck": None, "loads": None, **light})
    result = analyse(project)
    return OneSection.at(result.history, result.row(1) or 0, result.member.focus, 1)


def _peer_section(section: OneSection, materials: Materials) -> Any:
    """The same outline, steel and curves, in its signs: compression is positive."""
    from concreteproperties import Concrete, PrestressedSection, SteelStrand, add_bar
    from concreteproperties import stress_strain_profile as profiles
    from sectionproperties.pre import Geometry

    curve, steel = materials.concrete.spread((1,)), section.sections.steel
    bend = np.linspace(curve.straight_until[0], curve.level_from[0], 5)
    strains = np.array([-1.0, 0.0, *bend, 1.0])
    service = profiles.ConcreteServiceProfile(list(strains), list(curve.stress(strains)), 0.003)
    service.elastic_modulus = curve.slope[0]
    block = profiles.RectangularStressBlock(curve.peak[0], 1.0, 0.65, 0.003)
    concrete = Concrete("concrete", 0.0, service, "grey", block, 0.0)
    geometry = Geometry(section.parts[0][1].geometry.polygon, concrete)
    stretch = np.array([0.003, *np.linspace(0.005, 0.011, 25), 0.013, 0.02, 0.03, 0.035])
    stretch = np.array([*-stretch[::-1], 0.0, *stretch])
    stresses = materials.steel.stress(stretch[:, None])
    decompressed = materials.start - steel.around(section.sections.strain)[0]
    for k, height in enumerate(section.history.member.tendons.height[section.station]):
        profile = profiles.StrandProfile(list(stretch), list(stresses[:, k]), steel.yields_at[k])
        prestress = np.interp(decompressed[k], stretch, stresses[:, k])
        strand = SteelStrand(f"strand {k}", 0.0, profile, "black", prestress)
        geometry = add_bar(geometry, steel.area[0, k], strand, 0.0, height)
    return PrestressedSection(geometry)


def _peer_curve(section: OneSection) -> tuple[Array, Array, float]:
    with warnings.catch_warnings(action="ignore"):
        peer = _peer_section(section, materials_of(section))
        start = time.process_time()
        found = peer.moment_curvature_analysis(
            kappa_inc=2.54e-6, kappa_inc_max=1.27e-4, progress_bar=False
        )
    return np.array(found.kappa), np.array(found.m_x), time.process_time() - start


def against_concreteproperties() -> None:
    """Its steps of curvature are its defaults, turned from millimetres into inches."""
    section = _girder()
    curvature, moment, theirs = _peer_curve(section)
    (ours,) = seconds(lambda: moment_curvature(replace(section), len(curvature)))
    fine = moment_curvature(section, 2000)
    cracks_at = next(mark.curvature for mark in fine.marks if mark.name == "Cracking")
    cracked = (curvature > cracks_at) & (curvature <= fine.curvature[-1])
    apart = np.interp(curvature, fine.curvature, fine.moment)[cracked] / moment[cracked] - 1
    worst = max(np.abs(apart).max(), abs(fine.moment[-1] / moment[-1] - 1))
    print(f"concreteproperties: {theirs:.2f} s for {len(curvature)} points.")
    report(
        f"concreteproperties / ours ({1e3 * ours:.1f} ms)",
        theirs / ours,
        ">= 100",
        theirs >= 100 * ours,
    )
    report("Largest difference once cracked, in percent", 100 * worst, "<= 0.5", worst <= AGREEMENT)


def main() -> None:
    project = load("example:bulb-tee")
    against_methods("The bulb tee", project)
    against_methods("With HL-93", project.edit(HL_93))
    more_spans()
    ratings()
    strand_design()
    against_concreteproperties()


if __name__ == "__main__":
    main()
