"""Every input that some methods use, in the order in which a report gives them."""

from collections.abc import Sequence

from prestress_core import Project
from prestress_core.checks.codes.registry import CODES, idle_keys
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_ui.tables.inputs import items
from prestress_ui.tables.inputs.blocks import Block
from prestress_ui.tables.inputs.schedule import schedule
from prestress_ui.tables.inputs.supports import supports_and_joints
from prestress_ui.tables.inputs.values import ASSUMED, WORKED_OUT, Value, record, with_assumed
from prestress_ui.tables.live_load import vehicle_note

KEY = (
    f"Heights y are measured upward. A value marked {WORKED_OUT} was not entered: it follows from "
    f"the others. One marked {ASSUMED} is assumed: it is the usual value, as none was given. Steel "
    "with no sideways position is in line with the first part's centroid."
)
_KINDS = {
    "simple": "simple span",
    "cantilever": "cantilever",
    "section": "one section",
    "beam": "beam, on the supports below",
}
_USE_THE_PROJECTS_LAWS = ("ghali", "ghali-as-printed", "aemm")
_REFINED = "aashto-lrfd-refined"
# Options that only some methods read. Any other is always given.
_READ_BY = {
    "ageing_coefficient": {"aemm"},
    "relaxation_reduction": {"aemm"},
    "relaxation_coefficient": {"aemm"},
    "huang_modular_ratio": {"huang"},
    "huang_later_loads": {"huang"},
    "lrfd_time_factor": {_REFINED},
    "lrfd_relaxation": {_REFINED},
    "lrfd_relaxation_before_transfer": {_REFINED, "aashto-lrfd-approximate"},
    "lrfd_deck_shrinkage": {_REFINED},
    "lrfd_deck_shrinkage_share": {_REFINED},
}


def own_settings(method: str) -> list[str]:
    return [key for key, readers in _READ_BY.items() if method in readers]


def _member(project: Project) -> Block:
    found = record(project.member, project.units) | record(project.environment, project.units)
    found["kind"] = found["kind"]._replace(text=_KINDS[project.member.kind])
    return Block("Member", list(found.values()))


def _checks(member: Member) -> Block:
    project, checks = member.project, member.project.checks
    unused = idle_keys(member) + ["live_moment"] * bool(project.member.length)
    found = record(checks, project.units, unused)
    found["code"] = found["code"]._replace(text=CODES[checks.code].title)
    notes = [] if checks.vehicle == "none" else [vehicle_note(checks.vehicle)]
    return Block("Live load and limits", list(found.values()), notes=notes)


def _options(project: Project, methods: Sequence[str]) -> Block:
    unread = [key for key, readers in _READ_BY.items() if readers.isdisjoint(methods)]
    if all(tendon.kind == "pretensioned" for tendon in project.tendons.values()):
        unread.append("grout_as_concrete")
    found = with_assumed(record(project.analysis, project.units, unread), project, ("analysis",))
    found["method"] = Value("Design method", METHODS[methods[0]].label)
    return Block("Options", list(found.values()))


def _whose_laws(method: str) -> list[str]:
    if method in _USE_THE_PROJECTS_LAWS:
        return []
    return [
        f"{METHODS[method].label} brings its own formulas for creep, shrinkage and relaxation; "
        "the working shows them, and its moduli. The laws here serve step-by-step, wherever that "
        "is named."
    ]


def input_blocks(member: Member, methods: Sequence[str]) -> list[Block]:
    """The first method is the design method."""
    project = member.project
    blocks = [
        _member(project),
        *supports_and_joints(project),
        items.concretes(project, methods, _whose_laws(methods[0])),
        items.steels(project),
        items.parts(member),
        *items.tendons(member),
        items.bars(project),
        items.steel_parts(member),
        items.loads(project),
        schedule(project),
        _checks(member),
        _options(project, methods),
    ]
    return [block for block in blocks if block.facts or block.tables or block.notes]
