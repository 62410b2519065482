"""Starting values, so that adding an item or changing its kind gives something to look at."""

import copy
from typing import Any

from prestress_core.base.fields import Spec
from prestress_core.base.units import SIZE, Dimension, Units
from prestress_core.project import paths
from prestress_core.project.changes import Changes, Draft
from prestress_core.project.days import after, event_days, events_of
from prestress_core.project.edits.events import following, last_stage, users
from prestress_core.project.edits.profiles import starting_profile
from prestress_core.project.edits.tendons import USUAL_JACKING, new_tendon
from prestress_core.project.layout import Layout
from prestress_core.project.model import Project
from prestress_core.project.paths import Path, unused_name

# In US units. By the table's place, then by its tag where that matters.
_VALUES: dict[str, dict[str, Any]] = {
    "modulus": {"value": 4500, "at_transfer": 4000, "at_28_days": 4500},
    "creep": {"ultimate": 2.0, "value": 2.0, "time_constant": 100},
    "shrinkage": {"ultimate": 400e-6, "value": 400e-6, "time_constant": 100},
    "relaxation": {"ultimate": 12, "value": 12, "kind": "low-relaxation"},
    "shape": {
        "width": 24,
        "depth": 36,
        "flange_thickness": 6,
        "web_width": 8,
        "bottom_thickness": 7,
        "bottom_width": 24,
        "diameter": 36,
        "wall": 8,
    },
    "shape standard": {"name": "AASHTO III"},
    "shape tee": {"width": 48},
    "shape box": {"width": 48},
    "shape double-tee": {
        "width": 96,
        "depth": 32,
        "flange_thickness": 4,
        "web_spacing": 48,
        "web_bottom_width": 5,
    },
    "shape hollow-core": {"width": 48, "depth": 12, "cores": 4, "core_diameter": 8},
    "shape deck": {"width": 84, "thickness": 8},
    "shape properties": {
        "area": 560,
        "inertia": 125_000,
        "centroid": 20,
        "depth": 45,
        "perimeter": 138,
    },
}
_STEELS = {
    "us": {"strand": (270.0, 28_500.0), "mild": (60.0, 29_000.0)},
    "si": {"strand": (1860.0, 195_000.0), "mild": (500.0, 200_000.0)},
}


def rounded(us_value: float, dimension: Dimension | None, units: Units) -> float:
    """A US value as a round number in either system."""
    if dimension is None or units == "us":
        return us_value
    return float(f"{dimension.from_core(dimension.to_core(us_value, 'us'), units):.2g}")


def _starting_table(table: type[Spec], place: str, units: Units) -> dict[str, Any]:
    key, tag = paths.tag_of(table) or ("", "")
    known = _VALUES.get(place, {}) | _VALUES.get(f"{place} {tag}", {})
    wanted = (
        n
        for n, field in table.model_fields.items()
        if n in known and (field.is_required() or n == "perimeter")
    )
    return {key: tag} | {
        name: rounded(known[name], paths.dimension_of(table.model_fields[name]), units)
        for name in wanted
    }


def switch_kind(project: Project, draft: Draft, path: Path, table: type[Spec] | None) -> Changes:
    """The edits that make the table at a path one of another kind. None turns a shape to points."""
    units, place = project.units, str(path[-1])
    if table is None:
        layout = Layout.of(project.in_core_units())
        geometry = layout.geometries[
            layout.names.index(str(path[1])) if path[1] in layout.names else 0
        ]
        outline, *holes = (
            (ring / SIZE.size(units)).round(4).tolist()
            for ring in (geometry.outline, *geometry.holes)
        )
        return {path: None, (*path[:2], "outline"): outline, (*path[:2], "holes"): holes or None}
    if place == "profile":
        _, shape = paths.tag_of(table) or ("", "")
        return {path: starting_profile(project, draft, str(path[1]), shape)}
    content = _starting_table(table, place, units)
    if place == "shape":
        return {path: content, (*path[:2], "outline"): None, (*path[:2], "holes"): None}
    if "kind" in table.model_fields:  # a new relaxation law is for the same kind of steel
        steel = project.steels.get(str(path[1]))
        is_relieved = steel and steel.known_kind == "stress-relieved"
        content["kind"] = "stress-relieved" if is_relieved else "low-relaxation"
    return {path: content}


def _new_steel(draft: Draft, kind: str) -> dict[str, Any]:
    strength, modulus = _STEELS[draft["units"]][kind]
    relaxation = (
        {"relaxation": {"law": "magura", "kind": "low-relaxation"}} if kind == "strand" else {}
    )
    return {"strength": strength, "modulus": modulus, **relaxation}


def _new_deck(project: Project, draft: Draft, name: str) -> Changes:
    """A slab on a girder, or a topping on a wide unit; of a concrete of its own, if need be."""
    units, concrete = project.units, list(draft["concretes"])[-1]
    changes: Changes = {}
    if concrete == next(iter(draft["parts"].values())).get("concrete"):
        alike = ("unit_weight", "unit_weight_for_modulus", "modulus", "creep", "shrinkage")
        inherited = {
            key: value for key, value in draft["concretes"][concrete].items() if key in alike
        }
        # A law with values of its own describes the girder's concrete, and no other.
        inherited = {
            key: v for key, v in inherited.items() if not isinstance(v, dict) or len(v) == 1
        }
        concrete = unused_name("deck", draft["concretes"])
        changes["concretes", concrete] = {"strength": 4.0 if units == "us" else 30.0, **inherited}
    across = Layout.of(project.in_core_units()).geometries[0].outline[:, 0]
    width, thickness = rounded(84, SIZE, units), rounded(8, SIZE, units)
    if (unit := round(float(across.max() - across.min()) / SIZE.size(units), 2)) > width:
        width, thickness = unit, 3 if units == "us" else 75
    acts = max(part.active_day for part in project.parts.values())
    cast = min(acts + 60, project.end_day - 8)
    event = "deck"
    # The pour of a deck that was removed is taken up again, with the loads that follow it.
    if event not in event_days(draft) or any(p[0] == "parts" for p in users(draft, event)):
        event = unused_name(event, events_of(draft))
        changes["events", event] = following(draft, last_stage(draft, cast), cast)
    shape = {"kind": "deck", "width": width, "thickness": thickness}
    days = {"cast_day": event, "weight_day": after(event), "active_day": after(event, 7.0)}
    return changes | {("parts", name): {"concrete": concrete, "shape": shape, **days}}


def new_item(
    project: Project, draft: Draft, table: str, noun: str, like: str | None
) -> tuple[str, Changes]:
    """A copy of the chosen item; or a deck; or a first tendon or bar, with a steel if need be."""
    units, items = project.units, draft.get(table, {})
    name = unused_name("deck" if table == "parts" else noun, items)
    if table == "parts":
        return name, _new_deck(project, draft, name)
    if like is not None:
        return name, {(table, name): copy.deepcopy(items[like])}
    if table == "steels":
        return name, {(table, name): _new_steel(draft, "strand")}
    kind = "strand" if table == "tendons" else "mild"
    steel = draft.get("steels", {}).get(kind) or _new_steel(draft, kind)
    geometry = Layout.of(project.in_core_units()).geometries[0]
    y = round((geometry.bottom + 0.1 * (geometry.top - geometry.bottom)) / SIZE.size(units), 1)
    item = {"area": 1.0 if units == "us" else 600.0, "steel": kind}
    if table == "bars":
        item["y"] = y
    else:
        stress = round(USUAL_JACKING * _STEELS[units][kind][0], 1)
        item = (
            new_tendon(draft) | item | {"stress": stress, "profile": {"shape": "straight", "y": y}}
        )
    return name, {("steels", kind): steel, (table, name): item}
