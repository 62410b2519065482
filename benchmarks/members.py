"""The members that are measured, besides the examples."""

from typing import Any

from benchmarks.opensees_beam import JOINED_DAY
from prestress_core import Project, load
from prestress_core.project.sources import packaged
from prestress_core.studies.cantilever import CastingCycle, lay_out
from prestress_core.verification import projects as build
from prestress_core.verification.cracked_over_time import partly_prestressed


def continuous() -> Project:
    """Two reference beams, joined over the pier. Like OpenSees's, they do not crack."""
    return load("example:reference-beam").edit(
        {
            "member": {"kind": "beam", "length": 80.0},
            "supports": {"west": {"at": 0.0}, "pier": {"at": 40.0}, "east": {"at": 80.0}},
            "joints": {"diaphragm": {"kind": "hinge", "at": 40.0, "closed_day": JOINED_DAY}},
            "analysis.cracking": False,
        }
    )


def viaduct(spans: int) -> Project:
    """Reference beams end to end, continuous from the start."""
    supports = {f"pier {i}": {"at": 40.0 * i} for i in range(spans + 1)}
    member = {"kind": "beam", "length": 40.0 * spans}
    return load("example:reference-beam").edit({"member": member, "supports": supports})


def cracked_spans(spans: int) -> Project:
    """Spans of 25 m that the live load cracks, with an unbonded tendon through every three."""
    beam, heights = packaged("start-post-tensioned"), (750, 250, 1000, 250, 1000, 250, 750)
    cable = beam.draft()["tendons"]["cable"] | {"bonded": False, "jacking": "both", "count": 19}

    def tendon(start: float) -> dict[str, object]:
        points = [[start + 12.5 * i, y] for i, y in enumerate(heights)]
        inflections = [start + x for x in (22.5, 27.5, 47.5, 52.5)]
        profile = {"shape": "parabolas", "points": points, "inflections": inflections}
        return {**cable, "profile": profile, "start": start, "end": start + 75}

    steel = {"steel": "rebar", "area": 3000.0, "diameter": 25.0}
    return beam.edit(
        {
            "member": {"kind": "beam", "length": 25.0 * spans},
            "supports": {f"pier {i}": {"at": 25.0 * i} for i in range(spans + 1)},
            "tendons": {f"cable {i}": tendon(25.0 * i) for i in range(0, spans, 3)},
            "steels.rebar": {"strength": 500.0, "modulus": 200_000.0},
            "analysis.method": "ghali",
            "bars": {"bottom": steel | {"y": 60.0}, "top": steel | {"y": 1140.0}},
            "checks": {"code": "eurocode-2", "live_load": 30.0, "allow_cracking": True},
        }
    )


def partly_prestressed_span(tensile_strength: float) -> Project:
    """The span of `opensees_cracked`."""
    span = {"member": build.simple(12.0), "loads.dead": build.uniform(25.0)}
    return partly_prestressed().edit(span | {"concretes.c.tensile_strength": tensile_strength})


def cracked_three_spans() -> Project:
    """The example, with bars, and finishes heavy enough to crack its spans and its piers."""
    steel = {"steel": "rebar", "area": 4000.0, "diameter": 25.0}
    return load("example:three-spans").edit(
        {
            "steels.rebar": {"strength": 500.0, "modulus": 200_000.0},
            "bars": {"bottom": steel | {"y": 60.0}, "top": steel | {"y": 1140.0}},
            "loads.finishes.value": 70.0,
            "checks.allow_cracking": True,
        }
    )


def debonded(strands: int) -> Project:
    """The reference beam, with strands that relax, each at its own height and debonded length."""
    beam = load("example:reference-beam")
    each = beam.draft()["tendons"]["bottom"] | {"area": 1.224 / strands}
    tendons = {
        f"t{i}": each
        | {"debond": 0.01 + 0.05 * i, "profile": {"shape": "straight", "y": 3 + i / 25}}
        for i in range(strands)
    }
    relaxation = {"law": "magura", "kind": "low-relaxation"}
    return beam.edit({"tendons": tendons, "steels.strand.relaxation": relaxation})


def cantilever(segments: int) -> Project:
    cycle = CastingCycle(
        segments=segments,
        segment_length=5.0,
        cycle_days=7.0,
        stressing_age=3.0,
        tendons_per_segment=2,
        area=2.0,
        stress=175.0,
        y=113.4,
    )
    laws = {f"concretes.box.{law}": {"law": "aci209"} for law in ("modulus", "creep", "shrinkage")}
    return lay_out(load("example:ghali-1974").edit(laws | {"end_day": 10_000}), cycle)


def balanced(segments: int) -> Project:
    """Two such arms on one pier, cast in pairs. Each tendon runs from tip to tip."""
    arm = cantilever(segments // 2)
    data = arm.draft()
    pier = data["member"]["length"]

    def between(item: dict[str, Any], *from_pier: float) -> dict[str, Any]:
        return item | {"start": pier + min(from_pier), "end": pier + max(from_pier)}

    parts = {
        f"{side} {name}": between(part, sign * part.get("start", 0.0), sign * part["end"])
        for name, part in data["parts"].items()
        for side, sign in (("east", 1), ("west", -1))
    }
    return arm.edit(
        {
            "member": {"kind": "beam", "length": 2 * pier},
            "supports": {"pier": {"at": pier, "kind": "fixed"}},
            "parts": parts,
            "tendons": {n: between(t, -t["end"], t["end"]) for n, t in data["tendons"].items()},
        }
    )
