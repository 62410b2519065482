"""Materials, parts, tendons, bars and loads."""

from collections.abc import Collection, Iterator, Mapping

from prestress_core import Project
from prestress_core.base.fields import Spec, keys_in
from prestress_core.base.units import AREA, DAYS, FORCE, LENGTH, SIZE, STRESS, UNIT_WEIGHT, Units
from prestress_core.checks.codes.registry import CODES
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.project.items import EXTENT, SCHEDULE, Load, Part, Pretensioned, Stretch, Tendon
from prestress_core.project.materials import Concrete
from prestress_core.project.profiles import Parabolas, Points, Straight
from prestress_core.project.structural_steel import STEEL_WEIGHT
from prestress_core.section.shapes import Standard
from prestress_core.section.standard import GIRDERS
from prestress_ui.grids.totals import strand_totals
from prestress_ui.member.description import counted_together
from prestress_ui.member.values import (
    WORKED_OUT,
    Record,
    Value,
    figure,
    kind_of,
    phrase,
    record,
    with_assumed,
    worked_out,
)
from prestress_ui.report.inputs.blocks import Block, listed, side_by_side

IN_A_NOTE = ("outline", "holes")


def _placed(spec: Spec, project: Project, skip: Collection[str] = ()) -> Record:
    """With its two ends as one value, and without the days that the schedule gives."""
    elsewhere = (*keys_in(type(spec), EXTENT), *keys_in(type(spec), SCHEDULE))
    values = record(spec, project.units, (*elsewhere, *skip))
    if isinstance(spec, Stretch) and project.member.length:
        ends = " to ".join(map(figure, spec.extent(project.member.length)))
        values["extent"] = Value("Extent", ends, LENGTH.label(project.units), True)
    return values


def _unless_lehigh(material: Concrete, methods: Collection[str]) -> tuple[str, ...]:
    laws = (getattr(value, "law", None) for _, value in material)
    if "huang" in methods or "lehigh" in laws:
        return ("lehigh",) if material.coefficients else ()
    return ("lehigh", "coefficients")


def concretes(project: Project, methods: Collection[str], notes: list[str]) -> Block:
    items = {
        name: record(concrete, project.units, _unless_lehigh(concrete, methods))
        for name, concrete in project.concretes.items()
    }
    return side_by_side("Concretes", items, notes)


def steels(project: Project) -> Block:
    items, in_tendons = {}, {tendon.steel for tendon in project.tendons.values()}
    for name, steel in project.steels.items():
        values = record(steel, project.units, ("lehigh",) if steel.coefficients else ())
        items[name] = with_assumed(values, project, ("steels", name))
        if name in in_tendons and steel.kind is None:
            implied = steel.known_kind or "low-relaxation"
            items[name]["kind"] = Value("Kind", implied + WORKED_OUT)
    return side_by_side("Steels", items)


def _shape(spec: Part, units: Units) -> str:
    if spec.shape is None:
        return "Outline, given below"
    text = phrase(spec.shape, units)
    if isinstance(spec.shape, Standard):
        return text.replace(f": girder {spec.shape.name}", f" {GIRDERS[spec.shape.name].label}", 1)
    return text


def _credits(project: Project) -> Iterator[str]:
    shapes = (part.shape for part in project.parts.values())
    for name in dict.fromkeys(shape.name for shape in shapes if isinstance(shape, Standard)):
        family = GIRDERS[name].family
        yield f"{name} is from {family.credit} {family.caveat}".strip()


def _part(part: ConcretePart, project: Project) -> Record:
    spec, units, conditions = project.parts[part.name], project.units, part.conditions
    values = _placed(spec, project, IN_A_NOTE) | {"shape": Value("Shape", _shape(spec, units))}
    taken = {
        "bottom": ("Underside at y", part.geometry.bottom, SIZE),
        "volume_to_surface": ("Volume-to-surface ratio", conditions.volume_to_surface, SIZE),
        "curing_days": ("Curing", conditions.curing_days, DAYS),
    }
    if part.concrete.strength_at_transfer is None and not part.is_deck:
        strength = float(CODES[project.checks.code].strength(conditions.transfer_age, conditions))
        taken["early"] = ("Strength checked at transfer", strength, STRESS)
    return values | {k: worked_out(*value, units) for k, value in taken.items() if k not in values}


def _corners(specs: Mapping[str, Spec], units: Units) -> list[str]:
    return [
        f"{value.title} of {name}, x and y ({value.unit}): {value.text}"
        for name, spec in specs.items()
        for key, value in record(spec, units).items()
        if key in IN_A_NOTE
    ]


def parts(member: Member) -> Block:
    project = member.project
    corners = _corners(project.parts, project.units)
    items = {part.name: _part(part, project) for part in member.parts}
    always = ("concrete", "shape" if len(items) == 1 else "extent")
    return listed("Parts", items, always, [*corners, *_credits(project)])


def _profile(tendon: Tendon, units: Units, all_straight: bool) -> Record:
    """A straight tendon shares the columns of a draped one."""
    profile = tendon.profile
    values = record(profile, units, ("points", "inflections"))
    if isinstance(profile, Straight) and not all_straight:
        height = values.pop("y")
        values["y_end"] = height._replace(title="Height at the ends")
        values["y_mid"] = height._replace(title="Height at the middle")
    return {"profile": Value("Profile", kind_of(profile).lower())} | values


def _tendon(name: str, member: Member, all_straight: bool) -> Record:
    project, units = member.project, member.project.units
    tendon, core = project.tendons[name], member.core.tendons[name]
    values = with_assumed(_placed(tendon, project, ("profile",)), project, ("tendons", name))
    values.setdefault("area", worked_out("Area", core.core_area, AREA, units))
    values["force"] = worked_out("Force at the jack", core.core_area * core.stress, FORCE, units)
    if not isinstance(core, Pretensioned):
        values.setdefault("duct_area", worked_out("Duct area", core.core_duct, AREA, units))
    last = {key: values.pop(key) for key in ("debond", "order") if key in values}
    return values | _profile(tendon, units, all_straight) | last


def _tendon_notes(names: list[str], member: Member) -> Iterator[str]:
    project, units = member.project, member.project.units
    for name in names:
        if isinstance(profile := project.tendons[name].profile, Points | Parabolas):
            points = record(profile, units)["points"]
            yield f"Profile of {name}, distance and height ({points.unit}): {points.text}"
            if inflections := record(profile, units).get("inflections"):
                yield f"Inflections of {name}, distance ({inflections.unit}): {inflections.text}"
    if len(names) > 1:
        tendons_there = [member.core.tendons[name] for name in counted_together(member, names)]
        counts = [t.count or 0 for t in tendons_there]
        strands = f"{sum(counts)} strands, " if all(counts) else ""
        area = AREA.text(sum(t.core_area for t in tendons_there), units, 5)
        force = FORCE.text(sum(t.core_area * t.stress for t in tendons_there), units, 5)
        lead = "In all" if len(tendons_there) == len(names) else "At the fullest section"
        yield f"{lead}: {strands}{area}, jacked to {force}."
        whole_length = len(tendons_there) == len(names) and not any(
            t.start or t.end for t in tendons_there
        )
        if member.stations.kind != "cantilever" and whole_length:
            these = {name: project.tendons[name] for name in names}
            yield strand_totals(project.model_copy(update={"tendons": these}))[1]


def tendons(member: Member) -> Iterator[Block]:
    specs = member.project.tendons
    for kind, title in (("pretensioned", "Strands"), ("post-tensioned", "Tendons")):
        if names := [name for name, tendon in specs.items() if tendon.kind == kind]:
            straight = all(isinstance(specs[name].profile, Straight) for name in names)
            items = {name: _tendon(name, member, straight) for name in names}
            always = ("count", "area", "y", "y_end", "y_mid")
            yield listed(f"{title}, {kind}", items, always, list(_tendon_notes(names, member)))


def bars(project: Project) -> Block:
    items = {n: _placed(bar, project) for n, bar in project.bars.items() if not bar.is_structural}
    return listed("Bars", items, ("steel", "area", "y", "x", "around", "cover", "extent"))


def steel_parts(member: Member) -> Block:
    project, units, items = member.project, member.project.units, {}
    for bar in member.bars:
        if bar.geometry:
            spec = project.bars[bar.name]
            items[bar.name] = {
                "unit_weight": worked_out("Unit weight", STEEL_WEIGHT, UNIT_WEIGHT, units),
                **_placed(spec, project, IN_A_NOTE),
                "area": worked_out("Area", bar.area, AREA, units),
                "held": Value("In the concrete", "encased" if bar.displaces else "attached"),
            }
    corners = _corners(project.bars, units)
    return listed("Structural steel", items, ("steel", "shape", "area", "extent"), corners)


def _load(name: str, load: Load, project: Project) -> Record:
    values = {"kind": Value("Kind", kind_of(load).lower())} | _placed(load, project)
    values = with_assumed(values, project, ("loads", name))
    values["day"] = values["day"]._replace(unit="")
    # Uniform and point loads differ in their unit, so each has a column.
    return {f"{key} {value.unit}": value for key, value in values.items()}


def loads(project: Project) -> Block:
    items = {name: _load(name, load, project) for name, load in project.loads.items()}
    always = {key for values in items.values() for key in values}
    weight = "Self-weight is added, from each part's area and unit weight."
    note = weight if project.member.length else "No self-weight is added to a lone section."
    return listed("Sustained loads", items, always, [note if items else f"None. {note}"])
