"""A plain 400 x 1200 mm beam of 12 kN/m, to put on supports. Lengths are in metres.

It is for closed forms of linear theory, so it does not crack.
"""

from prestress_core import load

TWO_SPANS = load("example:two-spans")
E, INERTIA, AREA, WEIGHT = 32e6, 0.4 * 1.2**3 / 12, 0.48, 12.0  # kN and metres
EI, EP = E * INERTIA, 195e6
NONE = {"law": "none"}
AGEING = {"law": "aci209", "ultimate": 2.0}
PART = {
    "concrete": "c",
    "shape": {"kind": "rectangle", "width": 400, "depth": 1200},
    "active_day": 7,
}


def beam(length, supports, creep=NONE, shrinkage=NONE, relaxation=NONE, **tables):
    concrete = {"strength": 60, "unit_weight": 25, "modulus": {"law": "constant", "value": 32_000}}
    return load(
        {
            "format": 2,
            "units": "si",
            "end_day": 10_000,
            "member": {"kind": "beam", "length": length},
            "concretes": {"c": concrete | {"creep": creep, "shrinkage": shrinkage}},
            "steels": {"s": {"strength": 1860, "modulus": 195_000, "relaxation": relaxation}},
            "parts": {"beam": PART},
            "supports": {
                name: {"at": spec} if isinstance(spec, int | float) else spec
                for name, spec in supports.items()
            },
        }
        | tables
        | {"analysis": {"cracking": False} | tables.get("analysis", {})}
    )


def tendon(y=350, area=1000, day=7, **keys):
    profile = {"shape": "straight", "y": y}
    own = {"kind": "post-tensioned", "steel": "s", "area": area, "stress": 1300}
    lossless = {"friction": 0, "wobble": 0, "anchor_set": 0, "seating": "mirror"}
    ideal = {"transfer_length": 0} if keys.get("kind") == "pretensioned" else lossless
    return own | ideal | {"profile": profile, "stressed_day": day} | keys


def strands(y=350, area=1000, day=7, **keys):
    return tendon(y, area, day, kind="pretensioned", transfer_day=day, **keys)


def uniform(value, day, **keys):
    return {"kind": "uniform", "value": value, "day": day} | keys
