"""The givens of a textbook problem, and the project that they stand for.

A project holds heights above the soffit, and a stress; a textbook gives fibre distances, an
eccentricity, and often a force. Changing one given keeps all the others, even while they do not
yet fit together.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from prestress_core.base.errors import InputError
from prestress_core.base.units import (
    AREA,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    NUMBER,
    PER_LENGTH,
    PERCENT,
    SIZE,
    STRESS,
    UNIT_WEIGHT,
    Dimension,
    Units,
    tidy,
)
from prestress_core.project import days, paths
from prestress_core.project.changes import Changes
from prestress_core.project.edits.tendons import TENDON_KINDS
from prestress_core.project.items import AS_FOUND
from prestress_core.project.paths import Path
from prestress_core.project.usual import HIGHEST_GRADE, usual_in

Values: TypeAlias = dict[str, Any]  # by the keys of `GIVENS`, with "kind" and "profile"

TRANSFER, LOAD_DELAY = "transfer", 30.0  # the event, and the days from it to the dead load
_CONCRETE, _STEEL = ("concretes", "beam"), ("steels", "strand")
_SHAPE, _TENDON = ("parts", "beam", "shape"), ("tendons", "tendon")
_PROFILE, _UNIT_WEIGHT = (*_TENDON, "profile"), (*_CONCRETE, "unit_weight")
_LOADS = {"self_weight": "self-weight", "dead_load": "dead load"}
_USUAL_WEIGHT = {"us": 150.0, "si": 24.0}
MOST_DEPTHS = 200
KINDS = {"pretensioned": "Pretensioned", "post-tensioned": "Post-tensioned"}
PROFILES = {"straight": "Straight", "harped": "Harped", "parabolic": "Parabolic"}


class Given(NamedTuple):
    label: str
    dimension: Dimension
    hint: str
    path: Path = ()  # if the project holds it as it is
    sign: str = "+"  # "0" if it may be zero or left empty, and "-" if it may also be negative


GIVENS = {
    "area": Given("A", AREA, "Gross area of the section.", (*_SHAPE, "area")),
    "inertia": Given("I", INERTIA, "Gross moment of inertia.", (*_SHAPE, "inertia")),
    "span": Given("Span", LENGTH, "Simply supported.", ("member", "length")),
    "top": Given("yt", SIZE, "From the centroid to the top fibre."),
    "bottom": Given("yb", SIZE, "From the centroid to the bottom fibre.", (*_SHAPE, "centroid")),
    "e": Given("e", SIZE, "Eccentricity at midspan, below the centroid.", sign="-"),
    "e_end": Given("e at ends", SIZE, "Eccentricity at the supports.", sign="-"),
    "harp_at": Given("Harp at", LENGTH, "From each end. Half the span is a single hold-down."),
    "steel_area": Given("Aps", AREA, "Area of all the tendons.", (*_TENDON, "area")),
    "force": Given("Pi", FORCE, "Force before any loss. Type this or fpi."),
    "stress": Given(
        "fpi", STRESS, "Stress before any loss. Type this or Pi.", (*_TENDON, "stress")
    ),
    "friction": Given("μ", NUMBER, "Curvature friction.", (*_TENDON, "friction"), "0"),
    "wobble": Given("K", PER_LENGTH, "Wobble coefficient.", (*_TENDON, "wobble"), "0"),
    "anchor_set": Given("Set", SIZE, "Anchor set, or seating.", (*_TENDON, "anchor_set"), "0"),
    "self_weight": Given("Self-weight", LINE_LOAD, "Empty: A times the unit weight.", sign="0"),
    "dead_load": Given("Dead", LINE_LOAD, "Superimposed dead load.", sign="0"),
    "live_load": Given("Live", LINE_LOAD, "Uniform live load.", ("checks", "live_load"), "0"),
    "modulus": Given(
        "Eci", STRESS, "Concrete's modulus at transfer, or Ec.", (*_CONCRETE, "modulus", "value")
    ),
    "steel_modulus": Given("Ep", STRESS, "Modulus of the steel.", (*_STEEL, "modulus")),
    "creep": Given("φ", NUMBER, "Final creep coefficient.", (*_CONCRETE, "creep", "value"), "0"),
    "shrinkage": Given(
        "εsh", NUMBER, "Final shrinkage, such as 300e-6.", (*_CONCRETE, "shrinkage", "value"), "0"
    ),
    "relaxation": Given(
        "Relaxation", STRESS, "Final, at constant length.", (*_STEEL, "relaxation", "value"), "0"
    ),
    "relaxation_share": Given("or of fpi", PERCENT, "Relaxation, as a share of fpi.", sign="0"),
}
# What a problem may give, and what then follows. Of the two, the one typed later holds.
_FORMS = {"force": "stress", "relaxation_share": "relaxation", "harp_at": "nothing"}
_OF_A_DUCT = ("friction", "wobble", "anchor_set")
_FORM: dict[Path, str | None] = {
    ("member", "kind"): "simple",
    (*_SHAPE, "kind"): "properties",
    (*_SHAPE, "base"): None,
    (*_CONCRETE, "modulus", "law"): "constant",
    (*_CONCRETE, "creep", "law"): "given",
    (*_CONCRETE, "shrinkage", "law"): "given",
    (*_STEEL, "relaxation", "law"): "given",
    ("parts", "beam", "concrete"): "beam",
    ("parts", "beam", "weight_day"): None,
    (*_TENDON, "steel"): "strand",
    **{(*_TENDON, key): None for key in ("start", "end", "x", "debond", "cut_day", *AS_FOUND)},
    **{("checks", key): None for key in ("vehicle", "live_point_load", "live_moment")},
    ("bars",): None,
    ("stirrups",): None,
}


def _rounded(value: float) -> float:
    """Without the round-off of a difference or a product."""
    return float(f"{round(value, 10):.10g}")


def _stress_to_force(values: Values, units: Units) -> float:
    return float(values["steel_area"] * AREA.size(units) * STRESS.size(units) / FORCE.size(units))


def _has_the_form(draft: Mapping[str, Any]) -> bool:
    loads = dict(paths.items_of(draft, "loads"))
    weight = loads.get(_LOADS["self_weight"])
    return (
        all((paths.get(draft, path) or None) == value for path, value in _FORM.items())
        and len(draft["parts"]) == len(draft["tendons"]) == 1
        and TRANSFER in days.events_of(draft)
        and paths.get(draft, (*_PROFILE, "shape")) in PROFILES
        and loads.keys() <= set(_LOADS.values())
        and all(load["kind"] == "uniform" for load in loads.values())
        and not any(load.get("start") or load.get("end") for load in loads.values())
        and not (weight and paths.get(draft, _UNIT_WEIGHT))
    )


def givens_of(draft: Mapping[str, Any]) -> Values | None:
    """Those that apply, or None if the project is more than a textbook problem."""
    if not _has_the_form(draft):
        return None
    kind, profile = paths.get(draft, (*_TENDON, "kind")), paths.get(draft, _PROFILE)
    values = {key: paths.get(draft, given.path) for key, given in GIVENS.items() if given.path}
    values |= {key: paths.get(draft, ("loads", name, "value")) for key, name in _LOADS.items()}
    values |= {key: values[key] or 0.0 for key in ("dead_load", "live_load")}
    for key in _OF_A_DUCT:
        if kind == "pretensioned":
            del values[key]
        elif values[key] is None:
            values[key] = usual_in(draft, _TENDON).values[key]
    if profile["shape"] == "harped":
        values["harp_at"] = profile.get("harp_at")
    heights = {"e": profile.get("y", profile.get("y_mid"))}
    heights |= {} if profile["shape"] == "straight" else {"e_end": profile.get("y_end")}
    depth, weight = paths.get(draft, (*_SHAPE, "depth")), values.pop("self_weight")
    unit_weight = paths.get(draft, _UNIT_WEIGHT)
    numbers = (*values.values(), *heights.values(), depth, unit_weight, weight or 0.0)
    if not all(map(days.is_number, numbers)) or not (values["stress"] and values["steel_area"]):
        return None
    values |= {key: _rounded(values["bottom"] - y) for key, y in heights.items()}
    return values | {
        "kind": kind,
        "profile": profile["shape"],
        "self_weight": weight if weight is not None or unit_weight else 0.0,
        "top": _rounded(depth - values["bottom"]),
        "force": _rounded(values["stress"] * _stress_to_force(values, draft["units"])),
        "relaxation_share": _rounded(100 * values["relaxation"] / values["stress"]),
    }


def usual_self_weight(draft: Mapping[str, Any]) -> str:
    """What stands for a self-weight that is not given."""
    units, area = draft["units"], paths.get(draft, GIVENS["area"].path)
    unit_weight = UNIT_WEIGHT.to_core(paths.get(draft, _UNIT_WEIGHT), units)
    weight = LINE_LOAD.from_core(unit_weight * AREA.to_core(area, units), units)
    return f"{weight:.4g} ({UNIT_WEIGHT.text(unit_weight, units, 3)})"


def _content(values: Values, units: Units) -> Changes:
    """Every value of the project that the givens decide."""
    content = {given.path: values.get(key) for key, given in GIVENS.items() if given.path}
    heights = {key: _rounded(values["bottom"] - values.get(key, 0.0)) for key in ("e", "e_end")}
    profile = {"y_end": heights["e_end"], "y_mid": heights["e"]}
    if values["profile"] == "harped":
        profile["harp_at"] = values["harp_at"]
    elif values["profile"] == "straight":
        profile = {"y": heights["e"]}
    is_pretensioned, weight = values["kind"] == "pretensioned", values["self_weight"]
    content |= {
        (*_SHAPE, "depth"): _rounded(values["top"] + values["bottom"]),
        _PROFILE: {"shape": values["profile"], **profile},
        (*_TENDON, "kind"): values["kind"],
        (*_TENDON, "transfer_day"): TRANSFER if is_pretensioned else None,
        (*_TENDON, "transfer_length"): 0.0 if is_pretensioned else None,
        ("checks", "live_load"): values["live_load"] or None,
        # A given self-weight is a load, so that it stays as it is when the area changes.
        _UNIT_WEIGHT: _USUAL_WEIGHT[units] if weight is None else 0.0,
    }
    for key, delay in (("self_weight", 0.0), ("dead_load", LOAD_DELAY)):
        load = {"kind": "uniform", "value": values[key], "day": days.after(TRANSFER, delay)}
        content["loads", _LOADS[key]] = load if values[key] else None
    return content


def _checked(key: str, value: Any) -> Any:
    given = GIVENS[key]
    if value is None and given.sign == "0":
        return None if key == "self_weight" else 0.0
    if value is None:
        raise InputError(given.label, "give it a value")
    if given.sign != "-" and (value < 0 or (value == 0 and given.sign == "+")):
        least = "more than 0" if given.sign == "+" else "0 or more"
        raise InputError(given.label, f"must be {least}, not {value:g}")
    return value


def following(draft: Mapping[str, Any], typed: str = "") -> set[str]:
    """The givens that follow from others, once this one is typed."""
    given = {key for key in _FORMS if paths.get(draft, ("textbook", key)) and typed != _FORMS[key]}
    return {_FORMS[key] if key in (*given, typed) else key for key in _FORMS}


def set_given(draft: Mapping[str, Any], key: str, value: Any) -> Changes:
    if (old := givens_of(draft)) is None:
        raise InputError("Not applied", "the project is no longer a textbook problem")
    new, units = old | {key: _checked(key, value) if key in GIVENS else value}, draft["units"]
    follows = following(draft, key)
    if key in ("force", "steel_area") and "stress" in follows:
        new["stress"] = tidy(new["force"] / _stress_to_force(new, units))
    if "relaxation" in follows and (key == "relaxation_share" or new["stress"] != old["stress"]):
        new["relaxation"] = tidy(new["relaxation_share"] * new["stress"] / 100)
    if key == "span" and "harp_at" in follows and "harp_at" in old:
        new["harp_at"] = _rounded(old["harp_at"] * new["span"] / old["span"])
    new.setdefault("harp_at", new["span"] / 2)
    if key == "kind":
        new |= dict.fromkeys(_OF_A_DUCT, None if value == "pretensioned" else 0.0)

    before, after = _content(old, units), _content(new, units)
    changes = {path: value for path, value in after.items() if value != before[path]}
    for path in [path for path in changes if path[0] == "loads" and before[path] and after[path]]:
        changes[(*path, "value")] = changes.pop(path)["value"]  # it keeps its day
    if key == "kind":
        tendon = paths.get(draft, _TENDON)
        foreign = tendon.keys() - TENDON_KINDS[value].model_fields.keys()
        changes |= {(*_TENDON, name): None for name in foreign}
    for form in _FORMS:
        if (form not in follows) != bool(paths.get(draft, ("textbook", form))):
            changes["textbook", form] = form not in follows or None
    return changes


def misfit(values: Values, units: Units) -> str:
    """Why no beam has these givens, in their own words; or nothing."""
    if values["inertia"] > values["area"] * values["top"] * values["bottom"]:
        return "No section has an I greater than A·yt·yb."
    for key in ("e", "e_end"):
        if not -values["top"] < values.get(key, 0.0) < values["bottom"]:
            return f"The tendon is outside the section: {GIVENS[key].label} reaches past a fibre."
    depth = SIZE.to_core(values["top"] + values["bottom"], units)
    if (depths := LENGTH.to_core(values["span"], units) / depth) > MOST_DEPTHS:
        return f"The span is {depths:,.0f} times the depth: check its unit."
    if values.get("harp_at", 0.0) > values["span"] / 2:
        return "The harp point is beyond midspan."
    if (stress := STRESS.to_core(values["stress"], units)) >= HIGHEST_GRADE:
        return f"Pi / Aps is {STRESS.text(stress, units)}, which no tendon can carry."
    return ""
