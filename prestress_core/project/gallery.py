"""The examples, by the name that follows `example:`."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from prestress_core.project.days import after

PAPERS, PRACTICE, STUMPP = "From the papers", "Today's practice", "Stumpp's cases"
# Beams on supports of their own. Each is both an example and a starting point.
BEAMS = {
    "stored-girder": "Girder, stored and erected (US)",
    "made-continuous": "Precast spans made continuous (US)",
    "three-spans": "Three-span post-tensioned beam (SI)",
    "balanced-cantilever": "Balanced cantilevers with a closure (SI)",
    "slab-strip": "Unbonded slab strip (US)",
}


@dataclass(frozen=True)
class Example:
    label: str
    group: str
    file: str = ""  # by default, its own name
    changes: dict[str, Any] = field(default_factory=dict)


class StumppCase(NamedTuple):
    tendons: str
    draped: bool
    slab: bool
    concrete: str = "lower"


STUMPP_CASES = {
    "1": StumppCase("pretensioned", False, False),
    "2": StumppCase("pretensioned", False, True),
    "2a": StumppCase("pretensioned", False, True, "upper"),
    "2b": StumppCase("pretensioned", False, True, "combined"),
    "3": StumppCase("post-tensioned", False, False),
    "4": StumppCase("post-tensioned", False, True),
    "5": StumppCase("pretensioned", True, False),
    "6": StumppCase("pretensioned", True, True),
    "7": StumppCase("post-tensioned", True, False),
    "8": StumppCase("post-tensioned", True, True),
    "9": StumppCase("pre- and post-tensioned", False, True),
    "10": StumppCase("pre- and post-tensioned", True, True),
}


def _stumpp_case(case: str, tendons: str, draped: bool, slab: bool, concrete: str) -> Example:
    """Table 1. The file is case 2; the thesis states no friction, so there is none."""
    profile = {"shape": "parabolic", "y_end": 31.96, "y_mid": 12.2}
    straight = {"shape": "straight", "y": 12.2}
    ducted = {
        "kind": "post-tensioned",
        "steel": "strand",
        "stress": 185.5,
        "profile": profile if draped else straight,
        "stressed_day": "stressing",
        "seating": "mirror",
        **dict.fromkeys(("friction", "wobble", "anchor_set"), 0.0),
    }
    changes: dict[str, Any] = {"concretes.beam.lehigh": concrete}
    if tendons == "pretensioned":
        changes["tendons.strands.profile"] = profile if draped else straight
    elif tendons == "post-tensioned":
        changes["tendons"] = {"ducts": ducted | {"area": 8.19}}
        changes |= {"events": {"stressing": 8.0}, "parts.beam.active_day": {"days": 1.0}}
        changes["parts.beam.weight_day"] = after("stressing")
        changes["loads.slab.day"] = after("stressing", 33.0)
    else:
        changes["tendons.strands.area"] = 5.733
        changes["tendons.ducts"] = ducted | {"area": 2.808}
        changes["events.stressing"] = after("release", 30.0)
    if not slab:
        changes["loads"] = None
    words = [tendons, "draped" if draped else "straight", "slab" if slab else "no slab"]
    label = f"Stumpp case {case}: {', '.join(words)}"
    label += "" if concrete == "lower" else f", {concrete} concrete"
    return Example(label, STUMPP, "stumpp-1983", changes | {"title": label})


EXAMPLES = {
    "huang-1975": Example("Huang 1975: I-beam with a deck", PAPERS),
    "ghali-1974": Example("Ghali et al. 1974: segmental cantilever", PAPERS),
    "stumpp-1983": Example("Stumpp 1983: AASHTO Type V", PAPERS),
    "kawakami-1996": Example("Kawakami and Ghali 1996: hollow pier", PAPERS),
    "ghali-trevino-1985": Example("Ghali and Treviño 1985: mild steel", PAPERS),
    "textbook": Example("A textbook problem: losses by hand", PRACTICE),
    "bulb-tee": Example("Bulb tee with a deck", PRACTICE),
    "double-tee": Example("Double tee", PRACTICE),
    "hollow-core": Example("Hollow-core slab (SI)", PRACTICE),
    "post-tensioned-beam": Example("Post-tensioned beam (SI)", PRACTICE),
    "partial-prestress": Example("Partially prestressed beam, cracked (SI)", PRACTICE),
    "new-girder": Example("A plain girder and deck, to start your own", PRACTICE),
    "reference-beam": Example("Plain rectangle (checked against OpenSees)", PRACTICE),
    **{name: Example(label, PRACTICE) for name, label in BEAMS.items()},
    "two-spans": Example("Two plain spans made continuous (as verified)", PRACTICE),
    **{
        f"stumpp-1983-case-{name}": _stumpp_case(name, *case) for name, case in STUMPP_CASES.items()
    },
}

# What New project offers, by file: members with round numbers, to be typed over
STARTING_POINTS = {
    "start-textbook": "Textbook problem (US)",
    "start-textbook-si": "Textbook problem (SI)",
    "start-girder": "Girder with a deck (US, AASHTO LRFD)",
    "start-girder-si": "Girder with a deck (SI, AASHTO LRFD)",
    "start-double-tee": "Double tee (US, PCI and ACI 318)",
    "start-post-tensioned": "Post-tensioned beam (SI, Eurocode 2)",
    "start-cantilever": "Segmental cantilever (SI, Eurocode 2)",
    "start-section": "Section only (US, ACI 318)",
    **BEAMS,
}
