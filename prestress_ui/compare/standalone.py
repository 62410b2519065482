"""The overlay outside the app, where no page gives it a theme or says what is missing."""

import warnings
from collections.abc import Iterable

import plotly.graph_objects as go

from prestress_core import InputError, NotApplicableError, Project
from prestress_core.base.errors import quote
from prestress_core.member.member import build_member
from prestress_core.methods.registry import FIGURE_2_METHODS, METHODS
from prestress_core.project.messages import suggestion
from prestress_core.results.result import run_methods
from prestress_core.results.supports import forces_of
from prestress_core.studies.notebook import method_names
from prestress_ui.compare.charts import loss_sketch
from prestress_ui.plotting import COLOURS, FAINT, GREY
from prestress_ui.session.view import MEANINGS
from prestress_ui.text.writing import by_reason

INK = "#262b30"
FOOTNOTE_HEIGHT = 22


def _on_paper(chart: go.Figure) -> go.Figure:
    lines = {"showgrid": True, "gridcolor": FAINT, "zerolinecolor": GREY, "linecolor": GREY}
    return chart.update_layout(
        paper_bgcolor="white",
        plot_bgcolor="white",
        font={"color": INK, "family": "sans-serif"},
        xaxis=lines,
        yaxis=lines,
        showlegend=True,
    )


def _add_footnotes(chart: go.Figure, methods_by_remark: dict[str, Iterable[str]]) -> None:
    """Write the remarks on the figure itself, since it may travel without its notebook."""
    notes = [
        f"{remark}: {labels}"
        for remark, methods in methods_by_remark.items()
        if (labels := ", ".join(METHODS[method].label for method in methods))
    ]
    if not notes:
        return
    below_axis = {"xref": "paper", "x": 0, "yref": "paper", "y": 0, "yshift": -56}
    style = {"font": {"color": COLOURS[6]}, "align": "left", "xanchor": "left", "yanchor": "top"}
    chart.add_annotation(text="<br>".join(notes), showarrow=False, **style, **below_axis)
    chart.update_layout(margin={"b": 64 + FOOTNOTE_HEIGHT * len(notes)})


def loss_overlay(
    project: Project,
    methods: str | Iterable[str] | None,
    meaning: str,
    x: float | None,
    linear: bool,
    height: int,
) -> go.Figure:
    if meaning not in (known := [*MEANINGS, *forces_of(project)]):
        remedy = suggestion(str(meaning), known)
        raise InputError("meaning", f"{quote(meaning)} is not known; {remedy}")
    names = method_names(FIGURE_2_METHODS if methods is None else methods)
    if meaning in MEANINGS and not project.tendons:
        raise NotApplicableError("A member with no tendons has no loss.")
    results, reasons = run_methods(build_member(project, x=x), names)
    remarks = [f"{who} {verb}: {why}" for who, verb, why in by_reason(reasons, by_id=True)]
    if not results:
        raise NotApplicableError("\n".join(remarks))
    void = {method: result.void[0] for method, result in results.items() if result.void}
    remarks += [f"{method} is void: {reason}" for method, reason in void.items()]
    if remarks:
        warnings.warn("\n".join(remarks), stacklevel=3)
    chart = _on_paper(go.Figure(loss_sketch(results, meaning, linear, height)))
    _add_footnotes(chart, {"Void": void, "Not applicable": reasons})
    return chart
