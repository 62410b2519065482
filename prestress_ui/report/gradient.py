"""The report's part on a temperature gradient."""

from typing import NamedTuple

from prestress_core import NotApplicableError, Result
from prestress_core.actions.temperature.effects import gradient_effects
from prestress_ui.checks.gradient import gradient_charts, gradient_notes, gradient_table
from prestress_ui.report.paper import Chart, chart
from prestress_ui.text.table import Summary


class GradientPart(NamedTuple):
    notes: list[str]
    table: Summary | None  # None if the notes say why it cannot be worked out
    charts: list[Chart]


def gradient_part(result: Result, row: int = -1) -> GradientPart | None:
    """At the result's section. None if the project has no gradient."""
    if result.member.project.checks.gradient is None:
        return None
    try:
        effects = gradient_effects(result.history, row)
    except NotApplicableError as reason:
        return GradientPart([str(reason)], None, [])
    charts = [chart(title, drawn, 0.485, 220) for title, drawn in gradient_charts(effects).items()]
    return GradientPart(gradient_notes(effects), gradient_table(effects), charts)
