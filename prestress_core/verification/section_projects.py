"""The sections of the worked cases, as projects with no weight, creep, shrinkage or relaxation.

A pretensioned tendon's stress is the one at which the concrete beside it has no strain.
"""

from typing import Any

from prestress_core.analysis import analyse, check
from prestress_core.checks.one_section import OneSection
from prestress_core.project.model import Project
from prestress_core.verification.beam_projects import NO_DUCT_LOSS

DAY = 28  # on which everything happens
STEELS = {
    "si": {
        "strand": {"strength": 1860.0, "modulus": 195_000.0, "relaxation": {"law": "none"}},
        "mild": {"strength": 500.0, "modulus": 200_000.0},
    },
    "us": {
        "strand": {"strength": 270.0, "modulus": 28_500.0, "relaxation": {"law": "none"}},
        "mild": {"strength": 60.0, "modulus": 29_000.0},
    },
}


def timeless(strength: float, modulus: float) -> dict[str, Any]:
    return {
        "strength": strength,
        "unit_weight": 0.0,
        "modulus": {"law": "constant", "value": modulus},
        "creep": {"law": "none"},
        "shrinkage": {"law": "none"},
    }


def rectangle(width: float, depth: float) -> dict[str, Any]:
    return {"kind": "rectangle", "width": width, "depth": depth}


def tee(width: float, depth: float, flange: float, web: float) -> dict[str, Any]:
    return rectangle(width, depth) | {"kind": "tee", "flange_thickness": flange, "web_width": web}


def strands(area: float, stress: float, y: float) -> dict[str, Any]:
    days = {"stressed_day": DAY, "transfer_day": DAY}
    tendon = {"area": area, "stress": stress, "profile": {"shape": "straight", "y": y}}
    return {"kind": "pretensioned", "steel": "strand", "transfer_length": 0.0, **tendon, **days}


def unbonded(area: float, stress: float, y: float) -> dict[str, Any]:
    tendon = {"area": area, "stress": stress, "profile": {"shape": "straight", "y": y}}
    return (
        {"kind": "post-tensioned", "steel": "strand", "bonded": False, "stressed_day": DAY}
        | tendon
        | NO_DUCT_LOSS
    )


def bars(area: float, y: float, **keys: float) -> dict[str, Any]:
    return {"steel": "mild", "area": area, "y": y, **keys}


def moment(value: float) -> dict[str, Any]:
    return {"kind": "section", "moment_x": value, "day": DAY}


def uniform(value: float) -> dict[str, Any]:
    return {"kind": "uniform", "value": value, "day": DAY}


def simple(length: float) -> dict[str, Any]:
    return {"kind": "simple", "length": length}


def lone_section(
    units: str, shape: dict[str, Any], concrete: dict[str, Any], **tables: Any
) -> Project:
    content = {
        "format": 2,
        "units": units,
        "end_day": 100,
        "member": {"kind": "section"},
        "concretes": {"c": concrete},
        "steels": STEELS[units],
        "parts": {"beam": {"concrete": "c", "shape": shape, "active_day": DAY}},
    }
    return Project.from_dict(content | tables)


def one_section(project: Project, x: float | None = None, sense: int = 0) -> OneSection:
    """On the last day."""
    history = analyse(project, x=x).history
    return OneSection.at(history, -1, history.member.focus, sense)


def rows_of(project: Project) -> dict[str, float]:
    """What `prestress check` prints, by quantity. A row with no limit wins over a check."""
    return {row[3]: row[5] for row in check(project).records() if row[5] is not None}


def section_by_properties(
    shape: dict[str, Any],
    concrete: dict[str, Any],
    steel: dict[str, Any],
    tendons: dict[str, Any],
    **rest: Any,
) -> Project:
    """A section given by properties, which acts from day 1."""
    part = {
        "concrete": "c",
        "shape": {"kind": "properties", **shape},
        "active_day": 1,
        "volume_to_surface": rest.pop("size", 3.0),
    }
    data = {"format": 2, "units": "us", "end_day": 20_000, "member": {"kind": "section"}}
    data |= {
        "concretes": {"c": {"strength": 6.0, "unit_weight": 150.0} | concrete},
        "steels": {"s": {"relaxation": {"law": "none"}} | steel},
    }
    return Project.from_dict(data | {"parts": {"girder": part}, "tendons": tendons} | rest)
