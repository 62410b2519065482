"""The report's inputs leave out nothing that the analysis uses."""

import re
from dataclasses import replace

import pytest

from prestress_core import Project, analyse, check, load
from prestress_core.base.fields import FrozenDict, Spec
from prestress_core.base.units import NUMBER
from prestress_core.checks.codes.registry import idle_keys
from prestress_core.materials.lehigh_user import UserConcrete
from prestress_core.member.member import build_member
from prestress_core.methods.registry import METHODS
from prestress_core.project import paths
from prestress_core.project.edits.stages import switch_stage
from prestress_core.project.gallery import EXAMPLES
from prestress_core.results.camber import cambers
from prestress_ui.member.values import figure, phrase
from prestress_ui.report.inputs import input_blocks
from tests.ui.bridges import STAGED

# The heading gives the first four, and no section of the report uses the others.
NOT_INPUTS = {"format", "title", "notes", "units", "events", "scatter", "measurements"}
NOT_INPUTS |= {"textbook", "job", "comments"}  # which the summary gives
GIRDER = load("example:bulb-tee")
_LIMITS = "transfer_compression transfer_tension sustained_compression service_compression"
_LIMITS += " service_tension steel_at_jack steel_after_seating steel_in_service"
_POINTS = {"shape": "points", "points": [[0.0, 30.0], [60.0, 20.0], [120.0, 30.0]]}
_PARABOLAS = _POINTS | {"shape": "parabolas", "inflections": [10.0]}
_DUCT = {"kind": "post-tensioned", "steel": "strand", "area": 1.0, "duct_area": 3.0, "x": 0.0}
_PLATE = {"kind": "rectangle", "width": 12.0, "depth": 0.5, "base": -0.5}
_TUBE = [[[-r, 40 - r], [r, 40 - r], [r, 40 + r], [-r, 40 + r]] for r in (2.0, 1.5)]
_MIX = {"slump": 3.0, "fine_aggregate": 40.0, "cement_content": 600.0, "air": 5.0}
_MIX |= {"water_cement_ratio": 0.4, "aggregate_cement_ratio": 5.0, "unit_weight_for_modulus": 145.0}
_MIX |= {"curing_hours_celsius": [[4.0, 20.0], [12.0, 60.0]]}
EVERYTHING = GIRDER.edit(
    {f"checks.{key}": 0.5 for key in _LIMITS.split()}
    | {f"concretes.girder.{key}": value for key, value in _MIX.items()}
    | {
        "analysis": {"ageing_coefficient": 0.8, "relaxation_coefficient": 0.7},
        "environment.climate": "arid",
        "steels.strand.lehigh": "low-relaxation",
        "parts.girder.volume_to_surface": 3.0,
        "tendons.harped.transfer_length": 30.0,
        "tendons.duct": _DUCT | {"stress": 190.0, "profile": _POINTS, "stressed_day": 30.0},
        "tendons.curve": _DUCT | {"stress": 190.0, "profile": _PARABOLAS, "stressed_day": 30.0},
        "bars.top": {"steel": "strand", "area": 1.0, "y": 70.0, "x": 0.0, "end": 100.0},
        "analysis.interval_limits": [10.0, 100.0],
        "stirrups.ends": {"steel": "strand", "area": 0.4, "spacing": 6.0, "end": 20.0},
        "checks.bearing_length": 10.0,
        "checks.from_day": 50.0,
        "checks.end_projection": 9.0,
        "bars.plate": {"steel": "strand", "shape": _PLATE, "x": 0.0, "unit_weight": 485.0},
        "bars.tube": {"steel": "strand", "outline": _TUBE[0], "holes": _TUBE[1:]},
        "loads.patch": {"kind": "uniform", "value": 0.1, "end": 50.0, "day": 200.0},
        "loads.diaphragm": {
            "kind": "point",
            "value": 2.0,
            "at": 60.0,
            "day": 80.0,
            "surfacing": False,
        },
    }
)
PROJECTS = {name: load(f"example:{name}") for name in EXAMPLES if "case" not in name}
PROJECTS["everything"] = EVERYTHING
_SPECIMEN = {"volume_to_surface": 1.5, "humidity": 50.0, "drying_age": 7.0}
_LOADED = _SPECIMEN | {"loading_age": 28.0}
PROJECTS["tested"] = GIRDER.edit(
    {
        "concretes.girder.creep_test": _LOADED | {"coefficients": [[7.0, 0.5], [90.0, 1.2]]},
        "concretes.deck.creep_test": _LOADED | {"specific_creep": [[7.0, 150.0], [90.0, 330.0]]},
        "concretes.deck.shrinkage_test": _SPECIMEN | {"readings": [[7.0, 110.0], [90.0, 450.0]]},
    }
)
_HANDLED = {"day": 10.0, "overhang": 5.0, "sweep": 1.0}
PROJECTS["handled"] = GIRDER.edit({"lifting": _HANDLED, "hauling": _HANDLED})
PROJECTS["staged"] = STAGED
_FOUND = {"effective_stress": 150.0, "effective_day": 9000.0, "effective_at": 50.0}
_FOUND |= {
    "area_loss": 25.0,
    "area_loss_day": 8000.0,
    "area_loss_start": 40.0,
    "area_loss_end": 45.0,
}
PROJECTS["existing"] = GIRDER.edit({f"tendons.harped.{key}": it for key, it in _FOUND.items()})
PROJECTS["australian"] = GIRDER.edit(
    {"environment.climate": "arid", "concretes.deck.creep": {"law": "as3600"}}
)
PROJECTS["stored spans"] = PROJECTS["made-continuous"].edit(
    switch_stage(PROJECTS["made-continuous"].draft(), "storage").changes
)
_LANES = {"lane_2_share": 0.3, "lane_3_share": 0.0, "remaining_width": 2.0, "axles": [[0.0, 20.0]]}
_LANES["shear_distribution_factor"] = 0.8
PROJECTS["traffic"] = GIRDER.edit(
    {"checks": {"vehicle": "lm1", "distribution_factor": 0.7, "impact": 0.0, **_LANES}}
)
_BRIDGE = {"girders": 5, "spacing": 9.0, "curb_offset": 1.0, "overhang": 3.0, "skew": 10.0}
PROJECTS["bridge"] = GIRDER.edit(
    {
        "bridge": _BRIDGE | {"position": "exterior", "diaphragms": True},
        "loads.rails": {"kind": "shared", "value": 0.8, "day": 200.0},
        "loads.asphalt": {"kind": "roadway", "value": 25.0, "day": 200.0},
    }
)
PROJECTS["own coefficients"] = load("example:stumpp-1983").edit(
    {
        "concretes.beam.coefficients": dict.fromkeys(UserConcrete.model_fields, 0.02),
        "steels.strand.coefficients": dict.fromkeys(("b1", "b2", "b3", "b4"), 0.02),
        "steels.strand.lehigh": None,
    }
)
_CRACKS = {"aci_class": "C", "crack_width": 0.01, "deflection_ratio": 800.0}
_CRACKS |= {"dead_load_factor": 1.3, "live_load_factor": 1.7, "resistance_factor": 0.85}
_BAR = {"steel": "strand", "area": 1.0, "y": 70.0, "diameter": 0.5, "spacing": 6.0}
PROJECTS["cracking"] = GIRDER.edit(
    {f"checks.{key}": value for key, value in _CRACKS.items()}
    | {"checks.code": "aci-318", "concretes.girder.tensile_strength": 0.6, "bars.top": _BAR}
    | {"loads.asphalt": {"kind": "uniform", "value": 0.1, "day": 200.0, "surfacing": True}}
)
PROJECTS["european"] = GIRDER.edit(
    {"checks.code": "eurocode-2", "checks.proof_ratio": 0.88, "checks.concrete_factor": 0.9}
)
PROJECTS |= {
    f"gradient {own['kind']}": GIRDER.edit(
        {"checks.gradient": own | {"share": 0.7}, "concretes.deck.thermal_expansion": 5e-6}
    )
    for own in (
        {"kind": "aashto", "zone": 2},
        {"kind": "eurocode"},
        {"kind": "points", "heating": [[0, 30], [9, 0]], "cooling": [[0, -9], [9, 0]]},
    )
}


def other_than(value, choices=()):
    if len(choices) > 1:
        return next(choice for choice in choices if choice != value)
    if isinstance(value, tuple):
        return (*value[:-1], other_than(value[-1]))
    if isinstance(value, bool):
        return not value
    if isinstance(value, float):
        return 0.9 * value - 0.01
    return value + ("x" if isinstance(value, str) else 1)


def changed(owner, path):
    """Without validation, so that one value changes and no other."""
    key, rest = path[0], path[1:]
    if not isinstance(owner, Spec):
        return FrozenDict(owner | {key: changed(owner[key], rest)})
    value = getattr(owner, key)
    new = changed(value, rest) if rest else other_than(value, paths.choices_of(type(owner), key))
    return owner.model_copy(update={key: new})


def left_out(project, methods):
    """The paths whose values can change with no change to the tables."""
    member = build_member(project)
    shown = input_blocks(member, methods)
    return {
        path
        for path, field, value in paths.walk(project)
        if path[0] not in NOT_INPUTS and field.title and value != ()  # a tag has no title
        if input_blocks(replace(member, project=changed(project, path)), methods) == shown
    }


def without_effect(project):
    """What the tables leave out on purpose, even when every method is in the report."""
    yield "analysis", "method"  # they name the report's own
    for key in idle_keys(build_member(project)):
        if getattr(project.checks, key) is not None:
            yield "checks", key
    if project.member.length:
        yield "checks", "live_moment"
    if project.environment.climate and "as3600" not in repr(project.concretes):
        yield "environment", "climate"
    if not any(tendon.kind == "post-tensioned" for tendon in project.tendons.values()):
        yield "analysis", "grout_as_concrete"
    for name, concrete in project.concretes.items():
        if concrete.creep.law == "aci209" and concrete.creep.ultimate is not None:
            yield "concretes", name, "creep", "base"
        if concrete.coefficients:
            yield "concretes", name, "lehigh"
    for path, _, _ in paths.walk(project) if project.member.kind == "section" else ():
        if path[-1] in ("start", "weight_day"):
            yield path


@pytest.mark.parametrize("name", PROJECTS)
def test_changing_any_input_changes_the_tables(name):
    project = PROJECTS[name]
    assert left_out(project, list(METHODS)) == set(without_effect(project))


def variants(table):
    yield table
    for name in table.model_fields.keys() - NOT_INPUTS:
        for inner in paths.tables_of(table, name):
            yield from variants(inner)


def is_phrased(table):
    tag = paths.tag_of(table)
    return bool(tag) and (tag[0] == "law" or "section" in table.__module__)


def test_those_projects_use_every_key_of_the_model():
    """So a new key fails here until a project above has it. Laws and shapes have the next test."""
    used = {
        (paths.table_at(Project, project.model_dump(), path[:-1]), path[-1])
        for project in PROJECTS.values()
        for path, _, value in paths.walk(project)
        if value != ()
    }
    keys = {
        (table, key)
        for table in variants(Project)
        for key in table.model_fields.keys() - NOT_INPUTS
        if not is_phrased(table) and not paths.tables_of(table, key)
    }
    named = {(table.model_fields[key].title, key) for table, key in used if table}
    assert {(t, key) for t, key in keys if (t.model_fields[key].title, key) not in named} == set()


def test_every_value_of_every_law_and_shape_is_in_its_phrase():
    tables = {table for table in variants(Project) if is_phrased(table)}
    assert len(tables) > 40
    for table in tables:
        empty = table.model_construct(**dict.fromkeys(table.model_fields))
        for key in table.model_fields.keys() - {paths.tag_of(table)[0]}:
            assert "4321" in phrase(empty.model_copy(update={key: 4321.0}), "us"), (table, key)


@pytest.mark.parametrize("method", METHODS)
def test_what_a_method_leaves_out_changes_none_of_its_results(method):
    def results(project):
        result = analyse(project, method)
        found = (list(result.records()), list(check(project, method).records()), cambers(result))
        return repr(found)

    project = GIRDER.edit({"checks.code": "aci-318", "analysis.ageing_coefficient": 0.8})
    other = project
    # A factor of 1 is left out as it changes nothing, and any other is shown.
    for path in left_out(project, [method]) - {("checks", "live_tension_factor")}:
        other = changed(other, path)
    assert other != project
    assert results(other) == results(project)


def text_of(project):
    blocks = input_blocks(build_member(project), list(METHODS))
    facts = [f"{fact.title} {fact.amount}" for block in blocks for fact in block.facts]
    cells = [" | ".join(row) for b in blocks for t in b.tables for row in (t.header, *t.rows)]
    return "\n".join([*facts, *cells, *(note for block in blocks for note in block.notes)])


def test_they_read_as_on_a_drawing():
    text = text_of(GIRDER)
    # 8 × 0.217 in² at 202.5 ksi, and 60 diameters of 0.6 in
    assert "harped | harped | 8 | 1.736* | 351.54* | 64 | 11 | 48 | 0" in text
    assert "Transfer length 36 in†" in text
    assert "In all: 38 strands, 8.246 in², jacked to 1669.8 kip." in text
    assert "Release; girder takes its own weight." in text
    assert "Deck poured, and its weight goes on." in text


def test_a_beams_life_is_told_in_order():
    text = text_of(STAGED)
    assert "left dunnage | bearing | 2 | at the start | 20" in text
    assert "diaphragm | hinge | 24 | at the start | 31" in text
    assert "Supports placed: west, east. Supports removed: left dunnage, right dunnage." in text
    assert "right dunnage. Tendon cut: top." in text
    assert "40 | Tendons stressed: cable; Tendons stressed, and left unbonded: external." in text
    assert "50 | Tendon grouted: cable." in text
    assert "200 | Pier settles (clay)." in text


@pytest.mark.parametrize("name", PROJECTS)
def test_no_file_key_or_converted_digits_show(name):
    project = PROJECTS[name]
    text = text_of(project.in_units("si" if project.units == "us" else "us"))
    assert not re.search(r"[a-z]_[a-z]|\de[-+]\d", text)
    numbers = re.findall(r"\d+\.\d+", text)
    assert max(len(number.replace(".", "").lstrip("0")) for number in numbers) <= 6


def test_typed_values_keep_their_digits():
    assert [figure(v) for v in (175.159, 37.92117, 5.499999999999, 16578800.0, 6.9e12)] == [
        *("175.159", "37.921", "5.5", "16,578,800", "6.9×10¹²")
    ]
    assert figure(225e-6, NUMBER) == "225×10⁻⁶"
