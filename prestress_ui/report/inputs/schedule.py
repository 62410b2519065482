"""What happens on each day, in the words of the Schedule page."""

from collections import defaultdict

from prestress_core import Project
from prestress_core.base.units import DAYS
from prestress_core.project.items import PostTensioned
from prestress_ui.member.milestones import Milestone, milestones
from prestress_ui.member.values import figure
from prestress_ui.report.inputs.blocks import Block
from prestress_ui.text.table import Summary

WEIGHT_NOTE = (
    "Formwork carries a weight until there is concrete that acts under it, and a precast part "
    "lies on its bed until release."
)


def _owners(event: Milestone, table: str, key: str = "") -> list[str]:
    return [str(path[1]) for path in event.places if path[0] == table and key in ("", path[-1])]


def _bond(tendon: object) -> str:
    if not isinstance(tendon, PostTensioned) or tendon.grouted_day is not None:
        return ""
    return " and grouted" if tendon.bonded else ", and left unbonded"


def _of_tendons(event: Milestone, project: Project) -> list[str]:
    by_bond: dict[str, list[str]] = defaultdict(list)
    for name in _owners(event, "tendons"):
        by_bond[_bond(project.tendons[name]) if event.kind == "jacked" else ""].append(name)
    named = bool(event.names) or len(by_bond) > 1
    return [
        event.title + bond + (f": {', '.join(names)}" if named else "")
        for bond, names in by_bond.items()
    ]


def _sentence(event: Milestone, project: Project) -> str:
    """With every item named, and with what the page leaves unsaid: when weights go on."""
    if held := _owners(event, "supports") + _owners(event, "joints"):
        return f"{event.title}: {', '.join(held)}"
    acting = _owners(event, "parts", "active_day")
    weighing = _owners(event, "parts", "weight_day")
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
