"""The beams of the worked cases, as projects. Each is analysed as a user's would be."""

from collections.abc import Sequence
from typing import Any

from prestress_core.base.arrays import Value
from prestress_core.materials import aci209
from prestress_core.materials.laws import Conditions, elapsed
from prestress_core.project.model import Project
from prestress_core.project.sources import example

NO_DUCT_LOSS = {"friction": 0.0, "wobble": 0.0, "anchor_set": 0.0}


class _TDConcreteCreep(aci209.Creep):
    """OpenSees scales creep by (age / 7)^-0.118 at any age at loading; ACI 209 stops at 7 days."""

    def coefficient(self, age: Value, loading_age: Value, conditions: Conditions) -> Value:
        growth = aci209.creep_growth(elapsed(age, loading_age))
        return self.ultimate * (loading_age / 7) ** -0.118 * growth


def _with_opensees_creep(project: Project) -> Project:
    """No file can name that law, so it goes in after the project is validated."""
    creep = _TDConcreteCreep(law="aci209", ultimate=2.0)
    concretes = {n: c.model_copy(update={"creep": creep}) for n, c in project.concretes.items()}
    return project.model_copy(update={"concretes": concretes})


def _girders(changes: dict[str, Any]) -> Project:
    return _with_opensees_creep(example("two-spans").edit(changes))


def closed_cantilevers() -> Project:
    """Two plain arms of 10 m carry their weight from day 7, and are joined on day 60."""
    return _girders(
        {
            "member.length": 20.0,
            "parts.deck": None,
            "tendons": None,
            "parts.girder.active_day": 7,
            "parts.girder.weight_day": 7,
            "supports": {"west": {"at": 0, "kind": "fixed"}, "east": {"at": 20, "kind": "fixed"}},
            "joints": {"tips": {"at": 10, "kind": "gap", "closed_day": 60}},
        }
    )


def joined_spans(deck_day: float, shrinks: bool, changes: dict[str, Any]) -> Project:
    """The example's two spans. The deck acts, and they are joined, three days after it is cast."""
    days = {
        "parts.deck.cast_day": deck_day,
        "parts.deck.weight_day": deck_day,
        "parts.deck.active_day": deck_day + 3,
        "joints.diaphragm.closed_day": deck_day + 3,
    }
    none = {f"concretes.{name}.shrinkage": {"law": "none"} for name in ("girder", "deck")}
    return _girders((days if shrinks else days | none) | changes)


def lone_girder(stored: bool) -> Project:
    """One of those girders, bare. If stored, it rests 2 m from each end until day 28."""
    ends = {"west": {"at": 0}, "east": {"at": 24}}
    dunnage = {f"dunnage at {x}": {"at": x, "until_day": 28} for x in (2, 22)}
    moved = dunnage | {name: end | {"from_day": 28} for name, end in ends.items()}
    alone = {"member.length": 24.0, "parts.deck": None, "joints": None}
    return _girders(alone | {"supports": moved if stored else ends})


def elastic_beam(
    units: str, supports: Sequence[float], width: float, depth: float, modulus: float, **tables: Any
) -> Project:
    """A weightless rectangle that does not creep or shrink, and that no steel displaces."""
    shape = {"area": width * depth, "inertia": width * depth**3 / 12, "centroid": depth / 2}
    concrete = {
        "strength": modulus / 600,
        "unit_weight": 0.0,
        "modulus": {"law": "constant", "value": modulus},
        "creep": {"law": "none"},
        "shrinkage": {"law": "none"},
    }
    part = {
        "concrete": "c",
        "shape": {"kind": "properties", "depth": depth, "net": True, **shape},
        "volume_to_surface": width / 2,
        "active_day": 28,
    }
    strength, steel_modulus = (1860.0, 195_000.0) if units == "si" else (270.0, 28_500.0)
    content = {
        "format": 2,
        "units": units,
        "end_day": 30,
        "member": {"kind": "beam", "length": supports[-1]},
        "concretes": {"c": concrete},
        "steels": {
            "s": {"strength": strength, "modulus": steel_modulus, "relaxation": {"law": "none"}}
        },
        "parts": {"beam": part},
        "supports": {"ABCD"[i]: {"at": x} for i, x in enumerate(supports)},
    }
    return Project.from_dict(content | tables)


def frictionless(
    area: float, stress: float, profile: dict[str, Any], **keys: Any
) -> dict[str, Any]:
    """A tendon for `elastic_beam`."""
    tendon = {"kind": "post-tensioned", "steel": "s", "stressed_day": 28} | NO_DUCT_LOSS
    return tendon | {"area": area, "stress": stress, "profile": profile} | keys
