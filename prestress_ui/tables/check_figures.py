"""A verdict's figures: those that have no limit, and the few that sum it up."""

from collections.abc import Iterable, Iterator

from prestress_core import Project, Verdict
from prestress_core.base.units import LENGTH
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.kind import Check, Figure
from prestress_ui.tables.summary import Summary
from prestress_ui.text.writing import amount, number, with_unit


def figures_table(figures: Iterable[Figure], project: Project) -> Summary:
    """All are for the last day."""
    units, columns = project.units, 4 if project.member.length is None else 5
    header = ["Figure", "Item", "Value", "Unit", with_unit("At x", LENGTH, units)]
    rows = [
        [f.title, f.item, number(f.value, f.dimension, units), f.unit, number(f.x, LENGTH, units)]
        for f in figures
    ]
    return Summary(header[:columns], [row[:columns] for row in rows], 2)


def width_notes(verdict: Verdict, project: Project) -> Iterator[str]:
    """There are none unless the figures hold a crack width, under other loads than the rest."""
    if all(figure.quantity != "live_crack_width" for figure in verdict.figures):
        return
    if CODES[(options := project.checks).code].cracking.widths:
        yield (
            f"The crack width is under ψ1 = {options.frequent_share:g} of the live load; or "
            f"ψ2 = {options.quasi_permanent_share:g}, in a deck or with no bonded tendon."
        )
    if options.gradient:
        yield "The crack width includes any continuity moment of the temperature gradient."


def key_figures(verdict: Verdict, project: Project) -> Iterator[tuple[str, str]]:
    """The label and text of each. A figure gives way to a check of the same thing."""

    def card(title: str, row: Figure | Check, value: float) -> tuple[str, str]:
        if project.member.length is not None:
            title += f", at x = {amount(row.x, LENGTH, project.units)}"
        return title, amount(value, row.dimension, project.units)

    worst = {c.quantity: c for c in reversed(verdict.ranked) if c.kind.key_figures and not c.unreal}
    for check in sorted(worst.values(), key=lambda check: check.kind.rank):
        for title, value in zip(check.kind.key_figures, (check.value, check.limit), strict=False):
            yield card(title, check, value)
    leading = [
        f for f in verdict.figures if f.leads and f.quantity.removeprefix("live_") not in worst
    ]
    for quantity in dict.fromkeys(figure.quantity for figure in leading):
        most = max((f for f in leading if f.quantity == quantity), key=lambda f: abs(f.value))
        yield card(most.title, most, most.value)
