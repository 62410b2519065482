"""The days of the concrete that follow when one tendon is stressed or released on another day."""

from typing import Any

from prestress_core import Project
from prestress_core.project.items import Pretensioned, Stretch
from prestress_core.project.layout import overlap
from prestress_core.project.paths import Path
from prestress_ui.data.milestones import milestones


def _is_prestressing_day(project: Project, path: Path) -> bool:
    if len(path) != 3 or path[0] != "tendons" or path[1] not in project.tendons:
        return False
    on_a_bed = isinstance(project.tendons[str(path[1])], Pretensioned)
    return path[2] == ("transfer_day" if on_a_bed else "stressed_day")


def days_that_follow(project: Project, path: Path, day: Any) -> dict[Path, float]:
    """A part that acts from this tendon's day goes on acting from that of its first tendon."""
    if not isinstance(day, (int, float)) or not _is_prestressing_day(project, path):
        return {}
    others = dict(project.tendons)
    moved = others.pop(str(path[1]))

    def alongside(tendon: Stretch, place: Path) -> bool:
        part, length = project.parts[str(place[1])], project.member.length or 1.0
        return overlap(tendon.extent(length), part.extent(length))

    def first_day(place: Path) -> float:
        days = (tendon.acts_from for tendon in others.values() if alongside(tendon, place))
        return float(min([day, *(other for other in days if other >= moved.acts_from)]))

    return {
        place: first_day(place)
        for event in milestones(project.draft())
        if event.kind in ("release", "jacked") and event.day == moved.acts_from
        for place in event.places
        if place[0] == "parts" and alongside(moved, place)
    }
