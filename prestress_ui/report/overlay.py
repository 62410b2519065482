"""The methods side by side: the overlay with its sliders, and the tables that may follow it."""

from dataclasses import replace
from typing import Any

from prestress_core import Project, Result
from prestress_core.analysis import Analysis
from prestress_core.member.member import Member, count_cells
from prestress_core.methods.registry import METHODS
from prestress_core.results.places import camber_noun
from prestress_ui.compare import charts, sliders
from prestress_ui.compare.frames import frames_of
from prestress_ui.compare.stops import stops_of
from prestress_ui.compare.tables import comparison_table
from prestress_ui.report.paper import chart, titled
from prestress_ui.results import cracks
from prestress_ui.session.view import MEANINGS, View
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import by_reason

METHODS_ACROSS = 4
# Sliders that nobody asked for may take this share of the work allowed for those that are.
USUAL_SHARE = 1 / 4
# What a reviewer of a design expects beside the analyses in time. A study has Huang's five.
BY_CODE = {
    "aashto-lrfd": ("aashto-lrfd-refined", "aashto-lrfd-approximate"),
    "aci-318": ("pci-handbook",),
    "eurocode-2": ("eurocode-2",),
}
MARK = "overlay"  # by which the sliders' script knows its chart


def compared(project: Project, view: View, in_full: bool) -> list[str]:
    """The design method, and then the others in the order of the registry."""
    method = project.analysis.method
    others = view.compared(method)
    if view.methods is None and not in_full and project.checks.code in BY_CODE:
        others = ("ghali", "aemm", *BY_CODE[project.checks.code])
    return list(dict.fromkeys((method, *(m for m in METHODS if m in others))))


def _plan(member: Member, view: View) -> sliders.Plan | None:
    """The view's sliders, or else as many of the usual ones as are quick to compute."""
    project = member.project
    cells = count_cells(member.core, member.stations, member.steps, member.parts)
    asked, offered = sliders.chosen(project, view.sliders)[0], sliders.offered(project)
    if asked:
        return sliders.plan_for(project, [offered[name] for name in asked], cells)
    usual = [offered[sliders.name_of(path)] for path in sliders.usual_labels(project)]
    for count in range(min(len(usual), sliders.MOST_SLIDERS), 0, -1):
        if plan := sliders.plan_for(project, usual[:count], round(cells / USUAL_SHARE)):
            return replace(plan, together=False)
    return None


def _overlay(member: Member, results: dict[str, Result], view: View) -> dict[str, Any] | None:
    shown = view.force if view.force in charts.overlay_forces(member) else view.meaning
    if shown == view.meaning and not member.tendons.present[member.focus].any():
        return None
    if (plan := _plan(member, view)) is None:
        return {
            "chart": chart("", charts.loss_sketch(results, shown, view.linear)),
            "sliders": None,
        }
    stops = stops_of(member.project, plan, list(results), view.x)
    frames = frames_of(member, plan, stops, shown, view.linear)
    frames.chart["layout"]["meta"] = MARK
    data = {"sliders": frames.sliders, "frames": frames.frames, "mark": MARK, "large": False}
    data |= {"project": MARK, "together": plan.together, "thinned": plan.thinned}
    return {"chart": chart("", frames.chart), "sliders": data}


def _in_full(result: Result, results: dict[str, Result], view: View) -> dict[str, Any]:
    drawn, tables = [], []
    if result.gives("loss"):
        drawn.append(chart("Final loss by cause", charts.causes_sketch(results)))
        for start in range(0, len(results), METHODS_ACROSS):
            some = dict(list(results.items())[start : start + METHODS_ACROSS])
            tables.append(comparison_table(some, result, view.meaning))
    if result.member.project.member.length and (
        curves := charts.camber_sketch(results, view.linear)
    ):
        drawn.append(chart(camber_noun(result.member), curves, 390))
    drawn += titled(cracks.charts_by_method(results.values(), view.linear), 305)
    return {"charts": drawn, "tables": tables}


def comparison(result: Result, view: View, in_full: bool) -> dict[str, Any] | None:
    """None if there is nothing to draw. `in_full` adds tables, and why any method is left out."""
    member = result.member
    results, reasons = Analysis.of(member).compare(compared(member.project, view, in_full))
    overlay = _overlay(member, results, view)
    if not (overlay or in_full):
        return None
    return (_in_full(result, results, view) if in_full else {"charts": [], "tables": []}) | {
        "place": place_of(member),
        "overlay": overlay,
        "meaning": MEANINGS[view.meaning].lower(),
        "differences": view.meaning != "loss_by_source",
        "methods": {name: METHODS[name] for name in results if name != result.method},
        "left_out": by_reason(reasons) if in_full else [],
        "voids": [f"{METHODS[m].label}: {r.void[0]}" for m, r in results.items() if r.void],
        "cautions": [
            f"{METHODS[name].label}: {text}"
            for name, other in results.items()
            for text in other.history.cautions
            if text not in result.warnings
        ],
    }
