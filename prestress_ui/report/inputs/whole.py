"""Every input that some methods use, in the order in which a report gives them."""

from collections.abc import Sequence

from prestress_core import Project
from prestress_core.base.fields import keys_not_read
from prestress_core.checks.codes.registry import CODES, idle_keys
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.project.settings import AnalysisSettings
from prestress_ui.member.live_load import vehicle_note
from prestress_ui.member.values import ASSUMED, WORKED_OUT, Value, record, with_assumed
from prestress_ui.report.inputs import items
from prestress_ui.report.inputs.blocks import Block
from prestress_ui.report.inputs.schedule import schedule
from prestress_ui.report.inputs.supports import supports_and_joints

KEY = (
    f"Heights y are measured upward. A value marked {WORKED_OUT} was not entered: it follows from "
    f"the others. One marked {ASSUMED} is assumed: it is the usual value, as none was given. Steel "
    "with no sideways position is in line with the first part's centroid."
)
_USE_THE_PROJECTS_LAWS = ("ghali", "ghali-as-printed", "aemm")


def _member(project: Project) -> Block:
    values = record(project.member, project.units) | record(project.environment, project.units)
    return Block("Member", list(values.values()))


def _checks(member: Member) -> Block:
    project, checks = member.project, member.project.checks
    unused = idle_keys(member)
    if project.member.length:
        unused.append("live_moment")
    values = record(checks, project.units, unused)
    values["code"] = values["code"]._replace(text=CODES[checks.code].title)
    notes = [] if checks.vehicle == "none" else [vehicle_note(checks.vehicle)]
    return Block("Live load and limits", list(values.values()), notes=notes)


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
