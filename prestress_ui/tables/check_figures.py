"""A verdict's figures: those that have no limit, and the few that sum it up."""

from collections.abc import Iterator

from prestress_core import Project, Verdict
from prestress_core.base.units import LENGTH
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.rows import QUANTITIES, Check, Figure
from prestress_ui.tables.summary import Summary
from prestress_ui.tables.verdicts import crack_width, is_past_yield, worst_first
from prestress_ui.text.writing import number, with_unit

_FIGURES = {
    "decompression_moment": "Decompression moment",
    "cracking_moment": "Cracking moment",
    "live_tendon_stress": "Tendon stress, all loads",
    "live_stress_top": "Concrete stress at the top, all loads",
    "compression_depth": "Depth in compression, cracked",
    "live_crack_width": "Crack width",
    "flexural_strength": "Nominal flexural strength",
    "live_deflection": "Deflection from live load",
}


def _has_own_share(project: Project) -> bool:
    """Whether the code finds a crack's width under only a share of the live load."""
    return CODES[project.checks.code].cracking.widths is not None


def _title(figure: Figure, project: Project) -> str:
    shared = figure.quantity == "live_crack_width" and _has_own_share(project)
    return _FIGURES[figure.quantity] + ", ψ1 or ψ2 of the live load" * shared


def _value(own: Figure | Check, value: float, project: Project) -> str:
    if own.quantity.endswith("crack_width"):
        return crack_width(value, project.units)
    dimensions = {dimension.label(project.units): dimension for _, dimension in QUANTITIES.values()}
    return number(value, dimensions[own.unit], project.units)


def figures_table(verdict: Verdict, project: Project) -> Summary:
    """Those that have no limit. All are for the last day."""
    units, has_length = project.units, project.member.length is not None
    rows = [
        [
            _title(figure, project),
            figure.item,
            _value(figure, figure.value, project),
            figure.unit,
            *[number(figure.x, LENGTH, units)] * has_length,
        ]
        for figure in verdict.figures
    ]
    place = [with_unit("At x", LENGTH, units)] * has_length
    return Summary(["Figure", "Item", "Value", "Unit", *place], rows, 2)


def width_note(verdict: Verdict, project: Project) -> str:
    """Empty unless the figures hold a crack width, under other loads than the rest."""
    if all(figure.quantity != "live_crack_width" for figure in verdict.figures):
        return ""
    options = project.checks
    shares = (
        f"The crack width is under ψ1 = {options.frequent_share:g} of the live load; or "
        f"ψ2 = {options.quasi_permanent_share:g}, in a deck or with no bonded tendon."
    )
    heat = "The crack width includes any continuity moment of the temperature gradient."
    return " ".join([shares] * _has_own_share(project) + [heat] * (options.gradient is not None))


def key_figures(verdict: Verdict, project: Project) -> Iterator[tuple[str, str]]:
    """The label and text of each: strength, cracking, and deflection from the live load."""

    def card(title: str, own: Figure | Check, value: float) -> tuple[str, str]:
        x = f"{number(own.x, LENGTH, project.units)} {LENGTH.label(project.units)}"
        place = f", at x = {x}" * (project.member.length is not None)
        return title + place, f"{_value(own, value, project)} {own.unit}"

    def worst(quantity: str) -> Check | None:
        real = (check for check in worst_first(verdict) if not is_past_yield(check))
        return next((check for check in real if check.quantity == quantity), None)

    if strength := worst("factored_moment"):
        yield card("Factored moment", strength, strength.value)
        yield card("Design resistance", strength, strength.limit)
    if width := worst("crack_width"):
        yield card("Crack width, as checked", width, width.value)
    for quantity in (*["live_crack_width"] * (not width), "cracking_moment", "live_deflection"):
        if found := [figure for figure in verdict.figures if figure.quantity == quantity]:
            most = max(found, key=lambda figure: abs(figure.value))
            yield card(_title(most, project), most, most.value)
