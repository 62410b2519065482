"""Starting values, so that adding an item or changing its kind gives something to look at."""

import copy
from typing import Any

from prestress_core.base.fields import Spec
from prestress_core.base.units import AREA, SIZE, STRESS, Dimension, Units
from prestress_core.project import paths
from prestress_core.project.bridge import outer_web
from prestress_core.project.changes import Changes, Draft
from prestress_core.project.days import after, event_days, events_of
from prestress_core.project.edits.events import following, last_stage, users
from prestress_core.project.edits.profiles import starting_profile
from prestress_core.project.edits.tendons import USUAL_JACKING, new_tendon
from prestress_core.project.items import AS_FOUND
from prestress_core.project.layout import Layout
from prestress_core.project.model import Project
from prestress_core.project.paths import Path, unused_name
from prestress_core.project.structural_steel import geometry_of
from prestress_core.section.geometry import Geometry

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
_GRADIENTS = {  # AASHTO's zone 2, in round numbers
    "us": {
        "heating": [[0.0, 46.0], [4.0, 12.0], [16.0, 0.0]],
        "cooling": [[0.0, -14.0], [4.0, -4.0], [16.0, 0.0]],
    },
    "si": {
        "heating": [[0.0, 25.0], [100.0, 7.0], [400.0, 0.0]],
        "cooling": [[0.0, -7.5], [100.0, -2.0], [400.0, 0.0]],
    },
}
_FLANGED = {"width": 8, "depth": 12, "flange_thickness": 0.5, "web_width": 0.375}
_STEEL_SHAPES: dict[str, dict[str, float]] = {  # in inches
    "rectangle": {"width": 12, "depth": 0.5},
    "i": _FLANGED | {"bottom_width": 8, "bottom_thickness": 0.5},
    "tee": _FLANGED,
    "box": _FLANGED | {"bottom_thickness": 0.5},
    "ring": {"diameter": 12, "wall": 0.5},
    "circle": {"diameter": 4},
}
USUAL_STEELS = {  # strength and modulus
    "us": {"strand": (270.0, 28_500.0), "mild": (60.0, 29_000.0)},
    "si": {"strand": (1860.0, 195_000.0), "mild": (500.0, 200_000.0)},
}


def rounded(us_value: float, dimension: Dimension | None, units: Units) -> float:
    """Give a US value as a round number in either system."""
    if dimension is None or units == "us":
        return us_value
    return float(f"{dimension.from_core(dimension.to_core(us_value, 'us'), units):.2g}")


def _starting_table(table: type[Spec], place: str, units: Units) -> dict[str, Any]:
    key, tag = paths.tag_of(table) or ("", "")
    known = _VALUES.get(place, {}) | _VALUES.get(f"{place} {tag}", {})
    return {key: tag} | {
        name: rounded(known[name], paths.dimension_of(field), units)
        for name, field in table.model_fields.items()
        if name in known and (field.is_required() or name == "perimeter")
    }


def _rings(geometry: Geometry, units: Units) -> list[Any]:
    rings = (geometry.outline, *geometry.holes)
    return [SIZE.from_core(ring, units).round(4).tolist() for ring in rings]


def switch_kind(project: Project, draft: Draft, path: Path, table: type[Spec] | None) -> Changes:
    """Make the table at a path one of another kind. None turns a shape into its outline."""
    units, place = project.units, str(path[-1])
    if table is None:
        layout = Layout.of(project.in_core_units())
        index = layout.names.index(str(path[1])) if path[1] in layout.names else 0
        outline, *holes = _rings(layout.geometries[index], units)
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
    strength, modulus = USUAL_STEELS[draft["units"]][kind]
    law = {"relaxation": {"law": "magura", "kind": "low-relaxation"}} if kind == "strand" else {}
    return {"strength": strength, "modulus": modulus, **law}


def _new_deck(project: Project, draft: Draft, name: str) -> Changes:
    """Add a slab to a girder, or a topping to a wide unit, with a new concrete if need be."""
    units, concrete = project.units, list(draft["concretes"])[-1]
    changes: Changes = {}
    if concrete == next(iter(draft["parts"].values())).get("concrete"):
        alike = ("unit_weight", "unit_weight_for_modulus", "modulus", "creep", "shrinkage")
        # A law with values of its own describes the girder's concrete, and no other.
        inherited = {
            key: value
            for key, value in draft["concretes"][concrete].items()
            if key in alike and (not isinstance(value, dict) or len(value) == 1)
        }
        concrete = unused_name("deck", draft["concretes"])
        changes["concretes", concrete] = {"strength": 4.0 if units == "us" else 30.0, **inherited}
    girder = Layout.of(project.in_core_units()).geometries[0]
    across = girder.outline[:, 0]
    width, thickness = rounded(84, SIZE, units), rounded(8, SIZE, units)
    if (unit := round(float(across.max() - across.min()) / SIZE.size(units), 2)) > width:
        width, thickness = unit, 3 if units == "us" else 75
    if bridge := project.in_core_units().bridge:
        width = round(SIZE.from_core(bridge.deck_width(outer_web(girder)), units), 2)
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
    """Add a copy of the chosen item, a deck, or a first tendon or bar with a steel if need be."""
    units, items = project.units, draft.get(table, {})
    name = unused_name("deck" if table == "parts" else noun, items)
    if table == "parts":
        return name, _new_deck(project, draft, name)
    if like is not None:
        # What was found of one tendon in an old beam is not true of a new one.
        kept = {k: v for k, v in items[like].items() if k not in AS_FOUND}
        return name, {(table, name): copy.deepcopy(kept)}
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
        stress = round(USUAL_JACKING * USUAL_STEELS[units][kind][0], 1)
        item |= {"stress": stress, "profile": {"shape": "straight", "y": y}}
        item = new_tendon(draft) | item
    return name, {("steels", kind): steel, (table, name): item}


def _soffit(project: Project) -> tuple[float, float, float]:
    """Give the middle of a face of the soffit and the depth there, in the project's units."""
    geometry = min(Layout.of(project.in_core_units()).geometries, key=lambda g: g.bottom)
    depth, unit = geometry.top - geometry.bottom, SIZE.size(project.units)
    faces = geometry.spans_at(geometry.bottom + 1e-6 * depth) or [(geometry.gross.x,) * 2]
    return round(sum(faces[0]) / 2 / unit, 2), round(geometry.bottom / unit, 4), depth / unit


def under_the_soffit(project: Project, kind: str = "rectangle") -> Draft:
    """A new steel shape starts there, as it then fits whatever the concrete's outline."""
    sizes = {key: rounded(size, SIZE, project.units) for key, size in _STEEL_SHAPES[kind].items()}
    x, soffit, _ = _soffit(project)
    base = round(soffit - (sizes.get("depth") or sizes["diameter"]), 4)
    return {"x": x, "shape": {"kind": kind, **sizes, "base": base}}


def _bar_replaced(draft: Draft, name: str, new: Draft, *also_kept: str) -> Changes:
    old, kept = draft["bars"][name], ("steel", "start", "end", *also_kept)
    return {("bars", name): {key: old[key] for key in kept if key in old} | new}


def switch_bar(project: Project, draft: Draft, name: str, structural: bool) -> Changes:
    """Turn bars into a plate of structural steel, or back."""
    _, soffit, depth = _soffit(project)
    bars = {"area": rounded(1.0, AREA, project.units), "y": round(soffit + 0.1 * depth, 1)}
    return _bar_replaced(draft, name, under_the_soffit(project) if structural else bars)


def switch_steel_shape(project: Project, draft: Draft, name: str, kind: str) -> Changes:
    """A `kind` that is no shape turns the present shape into its outline."""
    core, new = project.in_core_units(), dict[str, Any](outline=[])
    if kind in _STEEL_SHAPES:
        new = under_the_soffit(project, kind)
    elif name in core.bars and core.bars[name].is_structural:
        outline, *holes = _rings(geometry_of(core.bars[name], Layout.of(core)), project.units)
        new = {"outline": outline} | ({"holes": holes} if holes else {})
    return _bar_replaced(draft, name, new, "unit_weight")


def starting_cycle(project: Project) -> dict[str, float]:
    """These values of a cantilever's casting cycle suit the first part's section."""
    units, geometry = project.units, Layout.of(project.in_core_units()).geometries[0]
    strength = next((s.strength for s in project.steels.values()), rounded(270, STRESS, units))
    y = geometry.top - 0.06 * (geometry.top - geometry.bottom)
    return {
        "segments": 6,
        "segment_length": 12 if units == "us" else 4,
        "cycle_days": 7,
        "stressing_age": 3,
        "tendons_per_segment": 2,
        "area": float(f"{AREA.from_core(geometry.gross.area / 3000, units):.2g}"),
        "stress": round(0.72 * strength),
        "y": float(f"{SIZE.from_core(y, units):.3g}"),
    }


def starting_gradient(kind: str, units: Units) -> dict[str, Any] | None:
    """It is None if `kind` is no kind of gradient."""
    values: dict[str, Any] = {"aashto": {"zone": 1}, "eurocode": {}, "points": _GRADIENTS[units]}
    return {"kind": kind, **values[kind]} if kind in values else None
