"""The tab of Compare methods that shows restraint moments."""

import math

from prestress_core.analysis import remember
from prestress_core.base.units import MOMENT, Units
from prestress_core.member.member import Member
from prestress_core.studies.restraint.comparison import (
    ANALYSES,
    CAUSES,
    DEFINITION,
    FORMULAS,
    Comparison,
    compare,
)
from prestress_core.studies.restraint.places import places_of
from prestress_ui.plotting import GREY, Sketch, TimeAxis, line, method_index
from prestress_ui.text.markup import markdown
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit
from prestress_ui.widgets import controls, display, inputs, show
from prestress_ui.widgets.calculation import show_sheet

TAB = "Restraint moments"


def _comparison(member: Member) -> Comparison | None:
    """At the place that the user picks; or None, having said why."""
    results, reasons = display.computed(member, ANALYSES)
    if "ghali" in reasons:
        show.info(markdown("Restraint moments need step-by-step. {}", reasons["ghali"]))
        return None
    if not (places := places_of(member)):
        show.info("No support or joint of this beam takes a restraint moment.")
        return None
    with show.styled("restraint-place", 420):
        number = controls.choose(
            "restraint.place",
            "Support or joint",
            dict(enumerate(places, 1)),
            "End bearings and open hinges carry no moment, and are not listed.",
        )
    place = list(places.values())[number - 1]
    key = ("restraint", place, member.asked_days)
    return remember(member.project, key, lambda: compare(results, place))


def restraint_tab(member: Member, linear: bool) -> None:
    if (found := _comparison(member)) is None:
        return
    project = member.project
    display.chart(restraint_sketch(found, member, linear), "Restraint moment by each method")
    show.text(DEFINITION)
    for name, reason in found.reasons.items():
        show.caption(markdown("**{}** does not apply. {}", FORMULAS[name].label, reason))

    show.subheader(with_unit(f"On day {project.end_day:,.7g}", MOMENT, project.units))
    display.table(final_values(found, project.units))
    show.caption("The difference is from step-by-step. A dash: the formula has no such term.")
    for name, curve in found.curves.items():
        if curve.calculation and (box := inputs.expander(f"Working: {curve.marked_label}", name)):
            with box:
                show.warning(curve.unconfirmed)
                show_sheet(curve.calculation, project.units)


# The methods that own these pens do not apply to an indeterminate beam.
_FORMULA_PENS = {"trost": 1, "pca": 3}


def restraint_sketch(found: Comparison, member: Member, linear: bool) -> Sketch:
    time, units = TimeAxis(member, linear), member.project.units
    traces = [
        line(
            curve.marked_label,
            *time.place(curve.days, MOMENT.from_core(curve.moment, units)),
            _FORMULA_PENS[name] if name in _FORMULA_PENS else method_index(name),
        )
        for name, curve in found.curves.items()
    ]
    drawn = time.sketch(traces, with_unit("Restraint moment", MOMENT, units))
    drawn["layout"]["yaxis"] |= {"zeroline": True, "zerolinecolor": GREY}
    return drawn


def final_values(found: Comparison, units: Units) -> Summary:
    def cell(value: float, signed: bool = False) -> str:
        return number(MOMENT.from_core(value, units), MOMENT, units, signed)

    yardstick = found.curves["ghali"].moment[-1]
    rows = [
        [
            curve.marked_label,
            cell(curve.moment[-1]),
            "" if name == "ghali" else cell(curve.moment[-1] - yardstick, signed=True),
            *(cell(curve.causes[c][-1] if c in curve.causes else math.nan) for c in CAUSES),
        ]
        for name, curve in found.curves.items()
    ]
    causes = (f"From {cause.lower()}" for cause in CAUSES)
    return Summary(["Method", "Restraint moment", "Difference", *causes], rows)
