"""A project's inputs in an engineer's words.

The tables are read off the model's fields, so a new key appears unless it is left out by name.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from prestress_core import Project
from prestress_core.base.fields import Spec, about, keys_in, keys_not_read
from prestress_core.base.units import (
    AREA,
    DAYS,
    FORCE,
    LENGTH,
    LINE_LOAD,
    SIZE,
    STRESS,
    UNIT_WEIGHT,
    Units,
)
from prestress_core.checks.codes.registry import CODES, idle_keys
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.project.handling import HANDLING
from prestress_core.project.items import (
    EXTENT,
    SCHEDULE,
    Part,
    PostTensioned,
    Pretensioned,
    Stretch,
    Tendon,
)
from prestress_core.project.loads import Load, UniformLoad
from prestress_core.project.materials import Concrete, Steel
from prestress_core.project.profiles import Parabolas, Points, Straight
from prestress_core.project.settings import AnalysisSettings
from prestress_core.project.stirrups import legs_in_words
from prestress_core.project.structural_steel import STEEL_WEIGHT
from prestress_core.project.supports import Joint, Support
from prestress_core.section.shapes import Standard
from prestress_core.section.standard import GIRDERS
from prestress_ui.grids.totals import strand_totals
from prestress_ui.member.description import counted_together
from prestress_ui.member.live_load import vehicle_note
from prestress_ui.member.milestones import Milestone, milestones
from prestress_ui.member.values import (
    ASSUMED,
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
from prestress_ui.report.blocks import ABSENT, Block, listed, side_by_side
from prestress_ui.text.table import Summary

IN_A_NOTE = ("outline", "holes")
_SUPPORT_NOTES = {
    "supports": (
        "A bearing holds the beam at deflection zero, and a prop where it finds it; a fixed "
        "support also holds its slope. The beam is free to shorten."
    ),
    "joints": "A hinge carries shear only, and a gap nothing. A joint closes free of stress.",
}
WEIGHT_NOTE = (
    "Formwork carries a weight until there is concrete that acts under it, and a precast part "
    "lies on its bed until release."
)
KEY = (
    f"Heights y are measured upward. A value marked {WORKED_OUT} was not entered: it follows from "
    f"the others. One marked {ASSUMED} is assumed: it is the usual value, as none was given. Steel "
    "with no sideways position is in line with the first part's centroid."
)
_USE_THE_PROJECTS_LAWS = ("ghali", "ghali-as-printed", "aemm", "textbook")


def _placed(spec: Spec, project: Project, skip: Collection[str] = ()) -> Record:
    """An item's values, with its two ends as one and without the days that the schedule gives."""
    elsewhere = (*keys_in(type(spec), EXTENT), *keys_in(type(spec), SCHEDULE))
    values = record(spec, project.units, (*elsewhere, *skip))
    if isinstance(spec, Stretch) and project.member.length:
        ends = " to ".join(map(figure, spec.extent(project.member.length)))
        values["extent"] = Value("Extent", ends, LENGTH.label(project.units), True)
    return values


def _has_law(material: Concrete | Steel, law: str) -> bool:
    return any(getattr(value, "law", None) == law for _, value in material)


def _unless_lehigh(material: Concrete | Steel, methods: Collection[str]) -> tuple[str, ...]:
    if "huang" in methods or _has_law(material, "lehigh"):
        return ("lehigh",) if material.coefficients else ()
    return ("lehigh", "coefficients")


def concretes(project: Project, methods: Collection[str], notes: list[str]) -> Block:
    items = {
        name: record(concrete, project.units, _unless_lehigh(concrete, methods))
        for name, concrete in project.concretes.items()
    }
    return side_by_side("Concretes", items, notes)


def steels(project: Project, methods: Collection[str]) -> Block:
    items, in_tendons = {}, {tendon.steel for tendon in project.tendons.values()}
    for name, steel in project.steels.items():
        # A published Lehigh steel also tells the checks what kind of strand it is.
        unread = _unless_lehigh(steel, methods) if steel.coefficients else ()
        values = record(steel, project.units, unread)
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
    if member.layout.free_stretches(core):
        values["external"] = Value("External", "yes")
    elif not isinstance(core, Pretensioned):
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
        all_there = len(tendons_there) == len(names)
        lead = "In all" if all_there else "At the fullest section"
        yield f"{lead}: {strands}{area}, jacked to {force}."
        whole_length = all_there and not any(t.start or t.end for t in tendons_there)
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


def stirrups(project: Project) -> Block:
    items = {}
    for name, zone in project.stirrups.items():
        legs = legs_in_words(AREA.to_core(zone.area, project.units), project.units)
        items[name] = _placed(zone, project) | {"legs": Value("Legs", legs + WORKED_OUT)}
    return listed("Stirrups", items, ("legs", "area", "spacing", "extent"))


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
    share = project.in_core_units().loads[name]
    if isinstance(share, UniformLoad) and share.kind != load.kind:
        values["share"] = worked_out("On this girder", share.value, LINE_LOAD, project.units)
    # Uniform and point loads differ in their unit, so each has a column.
    return {f"{key} {value.heading}": value for key, value in values.items()}


def loads(project: Project) -> Block:
    items = {name: _load(name, load, project) for name, load in project.loads.items()}
    always = {key for values in items.values() for key in values}
    weight = "Self-weight is added, from each part's area and unit weight."
    note = weight if project.member.length else "No self-weight is added to a section-only member."
    return listed("Sustained loads", items, always, [note if items else f"None. {note}"])


def _support_or_joint(spec: Support | Joint, units: Units) -> Record:
    """Every field has a column, so an empty one says what it then means."""
    given, row = record(spec, units), {}
    for key, field in type(spec).model_fields.items():
        unit = "".join(dimension.label(units) for dimension in about(field).dimensions)
        empty = Value(field.title or "", about(field).when_empty or ABSENT, unit, True)
        row[key] = given.get(key, empty)
    return row


def supports_and_joints(project: Project) -> Iterator[Block]:
    """List a beam's supports and its joints, each from left to right."""
    for table, note in _SUPPORT_NOTES.items():
        specs = sorted(getattr(project, table).items(), key=lambda pair: pair[1].at)
        if items := {name: _support_or_joint(spec, project.units) for name, spec in specs}:
            yield listed(table.capitalize(), items, next(iter(items.values())), [note])


def _names_in(event: Milestone, table: str, key: str = "") -> list[str]:
    return [str(path[1]) for path in event.places if path[0] == table and key in ("", path[-1])]


def _bond(tendon: object) -> str:
    if not isinstance(tendon, PostTensioned) or tendon.grouted_day is not None:
        return ""
    return " and grouted" if tendon.bonded else ", and left unbonded"


def _of_tendons(event: Milestone, project: Project) -> list[str]:
    by_bond: dict[str, list[str]] = defaultdict(list)
    for name in _names_in(event, "tendons"):
        by_bond[_bond(project.tendons[name]) if event.kind == "jacked" else ""].append(name)
    named = bool(event.names) or len(by_bond) > 1
    return [
        event.title + bond + (f": {', '.join(names)}" if named else "")
        for bond, names in by_bond.items()
    ]


def _sentence(event: Milestone, project: Project) -> str:
    """Describe an event with every item named, and say when weights go on."""
    if held := _names_in(event, "supports") + _names_in(event, "joints"):
        return f"{event.title}: {', '.join(held)}"
    acting = _names_in(event, "parts", "active_day")
    weighing = _names_in(event, "parts", "weight_day")
    weighing += [name for name in acting if project.parts[name].weight_day is None]
    if not project.member.length:
        weighing = []
    if not (clauses := _of_tendons(event, project)):
        if weighing and event.kind != "weight":
            return f"{event.words}, and its weight goes on"
        return event.words
    for name in acting:
        does = "takes its own weight" if name in weighing else "starts to carry load"
        clauses.append(f"{name} {does}")
    return "; ".join(clauses)


def schedule(project: Project) -> Block:
    days: dict[float, list[str]] = defaultdict(list)
    for event in milestones(project.model_dump(exclude_none=True)):
        if event.kind != "weight" or project.member.length:
            days[event.day].append(f"{_sentence(event, project)}.")
    rows = [[figure(day, DAYS), " ".join(events)] for day, events in days.items()]
    notes = [WEIGHT_NOTE] if project.member.length else []
    return Block("Schedule", [], [Summary(["Day", "Events"], rows, 2)], notes)


def _member(project: Project) -> Block:
    reads_climate = any(_has_law(concrete, "as3600") for concrete in project.concretes.values())
    values = record(project.member, project.units)
    values |= record(project.environment, project.units, () if reads_climate else ("climate",))
    return Block("Member", list(values.values()))


def _bridge(project: Project) -> Block:
    values = record(project.bridge, project.units) if project.bridge else {}
    return Block("Bridge", list(with_assumed(values, project, ("bridge",)).values()))


def _checks(member: Member) -> Block:
    project, checks = member.project, member.project.checks
    unused = idle_keys(member)
    if project.member.length:
        unused.append("live_moment")
    values = record(checks, project.units, unused)
    values["code"] = values["code"]._replace(text=CODES[checks.code].title)
    notes = [] if checks.vehicle == "none" else [vehicle_note(checks.vehicle)]
    return Block("Live load and limits", list(values.values()), notes=notes)


def _handling(project: Project) -> Iterator[Block]:
    for name in HANDLING:
        if rig := getattr(project, name):
            values = with_assumed(record(rig, project.units), project, (name,))
            yield Block(name.capitalize(), list(values.values()))


def _options(project: Project, methods: Sequence[str]) -> Block:
    unread = list(keys_not_read(AnalysisSettings, "method", *methods))
    if all(tendon.kind == "pretensioned" for tendon in project.tendons.values()):
        unread.append("grout_as_concrete")
    values = with_assumed(record(project.analysis, project.units, unread), project, ("analysis",))
    values["method"] = Value("Design method", METHODS[methods[0]].label)
    return Block("Options", list(values.values()))


def _whose_laws(method: str) -> list[str]:
    if method in _USE_THE_PROJECTS_LAWS:
        return []
    return [
        f"{METHODS[method].label} brings its own formulas for creep, shrinkage and relaxation; "
        "the calculation shows them, and its moduli. The laws here serve the time-step method, "
        "wherever that is named."
    ]


def input_blocks(member: Member, methods: Sequence[str]) -> list[Block]:
    """The first method is the design method."""
    project = member.project
    blocks = [
        _member(project),
        _bridge(project),
        *supports_and_joints(project),
        concretes(project, methods, _whose_laws(methods[0])),
        steels(project, methods),
        parts(member),
        *tendons(member),
        bars(project),
        stirrups(project),
        steel_parts(member),
        loads(project),
        schedule(project),
        _checks(member),
        *_handling(project),
        _options(project, methods),
    ]
    return [block for block in blocks if block.facts or block.tables or block.notes]
