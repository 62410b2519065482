"""A lesson: a question, a prepared project, one thing to change, and what to notice."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import plotly.graph_objects as go

from prestress_core import Project, Result
from prestress_core.analysis import Analysis, remember
from prestress_core.base.units import Units
from prestress_core.project.sources import example
from prestress_ui.studies import charts as studies

Charts: TypeAlias = dict[str, go.Figure]  # by title, from left to right
CHART_HEIGHT = 310


@dataclass(frozen=True)
class Lesson:
    name: str  # of its tab, and so part of its address
    question: str
    setting: str
    example: str
    control: str
    options: dict[str, dict[str, Any]]  # the first is the starting point
    charts: Callable[[Project, Project], Charts]  # from the starting and the changed project
    answer: str

    def project(self, option: str, units: Units = "us") -> Project:
        key = ("lesson", self.name, option, units)
        return remember(
            None, key, lambda: example(self.example).edit(self.options[option]).in_units(units)
        )


def step_by_step(project: Project) -> Result:
    return Analysis(project, "ghali").result


def against_start(start: Project, changed: Project, *quantities: str) -> Charts:
    old, new = step_by_step(start), step_by_step(changed)
    labels = ("Starting point", "Your choice")
    return {
        name: go.Figure(studies.before_and_after(old, new, name, labels)) for name in quantities
    }
