"""The worked cases as projects. Each is analysed as a user's would be.

Unless a case says otherwise, it has no weight, creep, shrinkage or relaxation. A pretensioned
tendon's stress is the one at which the concrete beside it has no strain.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

from prestress_core.analysis import analyse, check
from prestress_core.checks.one_section import OneSection
from prestress_core.project.model import Project

Table: TypeAlias = dict[str, Any]
DAY = 28  # on which everything happens
STEELS: dict[str, dict[str, Table]] = {
    "si": {
        "strand": {"strength": 1860.0, "modulus": 195_000.0, "relaxation": {"law": "none"}},
        "mild": {"strength": 500.0, "modulus": 200_000.0},
    },
    "us": {
        "strand": {"strength": 270.0, "modulus": 28_500.0, "relaxation": {"law": "none"}},
        "mild": {"strength": 60.0, "modulus": 29_000.0},
    },
}


def timeless(strength: float, modulus: float) -> Table:
    return {
        "strength": strength,
        "unit_weight": 0.0,
        "modulus": {"law": "constant", "value": modulus},
        "creep": {"law": "none"},
        "shrinkage": {"law": "none"},
    }


def rectangle(width: float, depth: float) -> Table:
    return {"kind": "rectangle", "width": width, "depth": depth}


def tee(width: float, depth: float, flange: float, web: float) -> Table:
    return rectangle(width, depth) | {"kind": "tee", "flange_thickness": flange, "web_width": web}


def properties(area: float, inertia: float, centroid: float, depth: float, **keys: Any) -> Table:
    return dict(
        kind="properties", area=area, inertia=inertia, centroid=centroid, depth=depth, **keys
    )


def straight(y: float) -> Table:
    return {"shape": "straight", "y": y}


def strands(area: float, stress: float, y: float, **keys: Any) -> Table:
    tendon = {"kind": "pretensioned", "area": area, "stress": stress, "profile": straight(y)}
    days = {"stressed_day": DAY, "transfer_day": DAY}
    return {"steel": "strand", "transfer_length": 0.0, **tendon, **days, **keys}


def frictionless(area: float, stress: float, profile: Table, **keys: Any) -> Table:
    tendon = {"kind": "post-tensioned", "area": area, "stress": stress, "profile": profile}
    duct = {"friction": 0.0, "wobble": 0.0, "anchor_set": 0.0}
    return {"steel": "strand", "stressed_day": DAY, **tendon, **duct, **keys}


def unbonded(area: float, stress: float, y: float) -> Table:
    return frictionless(area, stress, straight(y), bonded=False)


def bars(area: float, y: float, **keys: float) -> Table:
    return {"steel": "mild", "area": area, "y": y, **keys}


def moment(value: float, day: float = DAY) -> Table:
    return {"kind": "section", "moment_x": value, "day": day}


def uniform(value: float, day: float = DAY) -> Table:
    return {"kind": "uniform", "value": value, "day": day}


def simple(length: float) -> Table:
    return {"kind": "simple", "length": length}


def lone_section(
    units: str, shape: Table, concrete: Table, part: Table | None = None, **tables: Any
) -> Project:
    """`part` has more keys for its one part, and `tables` replace or add to the project's."""
    content = {
        "format": 2,
        "units": units,
        "end_day": 100,
        "member": {"kind": "section"},
        "concretes": {"c": concrete},
        "steels": STEELS[units],
        "parts": {"beam": {"concrete": "c", "shape": shape, "active_day": DAY} | (part or {})},
    }
    return Project.from_dict(content | tables)


def ageing_section(
    shape: Table, concrete: Table, steel: Table, size: float = 3.0, **tables: Any
) -> Project:
    """It acts from day 1, and by default creeps and shrinks by ACI 209. `size` is V/S."""
    concrete = {"strength": 6.0, "unit_weight": 150.0} | concrete
    part = {"active_day": 1, "volume_to_surface": size}
    tables = {"end_day": 20_000, "steels": {"strand": STEELS["us"]["strand"] | steel}} | tables
    return lone_section("us", shape, concrete, part, **tables)


def elastic_beam(
    units: str, supports: Sequence[float], width: float, depth: float, modulus: float, **tables: Any
) -> Project:
    """A rectangle that no steel displaces, on supports A, B and so on."""
    shape = properties(width * depth, width * depth**3 / 12, depth / 2, depth, net=True)
    tables["member"] = {"kind": "beam", "length": supports[-1]}
    tables["supports"] = {"ABCD"[i]: {"at": x} for i, x in enumerate(supports)}
    part = {"volume_to_surface": width / 2}
    return lone_section(units, shape, timeless(modulus / 600, modulus), part, end_day=30, **tables)


def beam_with_straight_tendon(bonded: bool, **tables: Any) -> Project:
    tendons = {"t": frictionless(700.0, 1200.0, straight(120.0), bonded=bonded)}
    return elastic_beam("si", (0, 12), 300.0, 600.0, 30_000.0, tendons=tendons, **tables)


def one_section(project: Project, x: float | None = None, sense: int = 0) -> OneSection:
    """The section on the last day."""
    history = analyse(project, x=x).history
    return OneSection.at(history, -1, history.member.focus, sense)


def rows_of(project: Project) -> dict[str, float]:
    """What `prestress check` prints, by quantity. A row with no limit wins over a check."""
    return {row[3]: row[5] for row in check(project).records() if row[5] is not None}
