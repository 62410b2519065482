"""Envelopes of moving loads, on beams that do not creep."""

from collections.abc import Iterator
from typing import Any

from prestress_core.actions.live_load.envelope import live_moments
from prestress_core.base.units import MOMENT
from prestress_core.member.member import build_member
from prestress_core.project.model import Project
from prestress_core.results.result import run_method
from prestress_core.verification.figure import Figure, as_printed
from prestress_core.verification.projects import elastic_beam

_FHWA = (
    "FHWA's Steel Bridge Design Handbook, Design Example 2A, Table 6, second-hand from the "
    "calibration notes of the program Pondus. Two spans of 90 ft, 2.5 % stiffer within 27 ft of "
    "the pier; one lane."
)
_H20 = (
    "Bridge and Highway Structure Rehabilitation and Repair, Table 6.7. Axles of 8 and 32 kips, "
    "14 ft apart; the greatest moment is 1.4 ft from midspan."
)
_PYCBA = (
    "From one run of PyCBA 1.0.2: the tandem crosses in steps of 0.05 m, and the uniform load is "
    "put on the adverse spans. Spans of 24, 30 and 24 m; all of lane 1."
)


def _envelope(project: Project, places: list[float]) -> list[tuple[float, float]]:
    """The greatest and the least live moment at each place."""
    member = build_member(project, also_x=places)
    moments = MOMENT.from_core(live_moments(run_method(member, "ghali").history), project.units)
    return [(at.max(), at.min()) for at in (moments[:, member.station_at(x)] for x in places)]


def _vehicle(vehicle: str, impact: float, **keys: Any) -> dict[str, Any]:
    return {"vehicle": vehicle, "distribution_factor": 1.0, "impact": impact, **keys}


def _two_spans(impact: float) -> Project:
    beam = elastic_beam("us", (0.0, 90.0, 180.0), 24.0, 30.0, 4000.0)
    part = beam.draft()["parts"]["beam"]
    pieces = {"west": (0, 63, 48_806), "pier": (63, 117, 50_027), "east": (117, 180, 48_806)}
    parts = {
        name: part | {"start": start, "end": end, "shape": part["shape"] | {"inertia": inertia}}
        for name, (start, end, inertia) in pieces.items()
    }
    return beam.edit({"parts": parts, "checks": _vehicle("hl-93", impact)})


def hl93() -> Iterator[Figure]:
    """Impact is on the axles alone, so 100 % of it adds just their moment."""
    source = "HL-93 on two spans"
    printed = {36: "1083", 45: "1059", 54: "951", 63: "743", 72: "463"}
    once, twice = (_envelope(_two_spans(impact), [*printed]) for impact in (0.0, 100.0))
    for (x, moment), (less, _), (more, _) in zip(printed.items(), once, twice, strict=True):
        what = f"Sagging from the truck or tandem at {x} ft"
        yield as_printed(source, what, "kip-ft", moment, more - less, _FHWA)
    ((_, ours),) = _envelope(_two_spans(33.0), [90.0])
    what = "Pier moment from 90 % of two trucks and the lane, with impact"
    yield as_printed(source, what, "kip-ft", "-2020", ours, _FHWA)


def user_axles() -> Iterator[Figure]:
    checks = _vehicle("axles", 0.0, axles=[(0.0, 8.0), (14.0, 32.0)])
    for span, moment in ((30.0, "246.61"), (40.0, "345.96"), (50.0, "445.57")):
        beam = elastic_beam("us", (0.0, span), 24.0, 30.0, 4000.0, checks=checks)
        ((ours, _),) = _envelope(beam, [span / 2 - 1.4])
        what = f"Greatest moment in a span of {span:g} ft"
        yield as_printed("The H-20 truck", what, "kip-ft", moment, ours, _H20)


def load_model_1() -> Iterator[Figure]:
    checks = _vehicle("lm1", 0.0, lane_2_share=0.0, lane_3_share=0.0, remaining_width=0.0)
    beam = elastic_beam("si", (0.0, 24.0, 54.0, 78.0), 600.0, 1500.0, 32_000.0, checks=checks)
    side, pier, middle = _envelope(beam, [9.6, 24.0, 39.0])
    for what, moment, ours in (
        ("Sagging at 9.6 m", "4425.9", side[0]),
        ("Hogging at the pier", "-3832.1", pier[1]),
        ("Sagging at the pier", "629.8", pier[0]),
        ("Sagging at 39 m", "4574.2", middle[0]),
    ):
        yield Figure("Load Model 1 on three spans", what, "kN·m", moment, ours, 0.5, _PYCBA)
