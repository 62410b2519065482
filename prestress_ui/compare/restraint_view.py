"""The tab of Compare methods that shows restraint moments."""

import math

from prestress_core.analysis import remember
from prestress_core.base.units import MOMENT, Units
from prestress_core.member.member import Member
from prestress_core.studies.restraint.comparison import (
    ANALYSES,
    CRACKING,
    DEFINITION,
    FORMULAS,
    Comparison,
    compare,
)
from prestress_core.studies.restraint.places import places_of
from prestress_ui.plotting import GREY, Sketch, TimeAxis, method_index
from prestress_ui.text.markup import markdown
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit
from prestress_ui.widgets import controls, display, inputs, show
from prestress_ui.widgets.calculation import show_sheet

TAB = "Restraint moments"
# The methods that own these pens do not apply to an indeterminate beam.
_FORMULA_PENS = {"trost": 1, "pca": 3}


def _comparison(member: Member) -> Comparison | None:
    """Compare the methods at the place that the user picks, or say why that cannot be done."""
    results, reasons = display.computed(member, ANALYSES)
    if "ghali" in reasons:
        show.info(markdown("Restraint moments need the time-step method. {}", reasons["ghali"]))
        return None
    if not (places := places_of(member)):
        show.info("No support or joint of this beam takes a restraint moment.")
        return None
    with show.styled("restraint-place", 420):
        choice = controls.choose(
            "restraint.place",
            "Support or joint",
            dict(enumerate(places, 1)),
            "End bearings and open hinges carry no moment, and are not listed.",
        )
    place = list(places.values())[choice - 1]
    key = ("restraint", place, member.asked_days)
    return remember(member.project, key, lambda: compare(results, place))


def _sketch(comparison: Comparison, member: Member, linear: bool) -> Sketch:
    time, units, traces = TimeAxis(member, linear), member.project.units, []
    for name, curve in comparison.curves.items():
        index = _FORMULA_PENS.get(name) or method_index(name)
        moment = MOMENT.from_core(curve.moment, units)
        traces.append(time.line(curve.marked_label, curve.days, moment, index))
    drawn = time.sketch(traces, with_unit("Restraint moment", MOMENT, units))
    drawn["layout"]["yaxis"] |= {"zeroline": True, "zerolinecolor": GREY}
    return drawn


def _final_values(comparison: Comparison, units: Units) -> Summary:
    def cell(value: float, signed: bool = False) -> str:
        return number(MOMENT.from_core(value, units), MOMENT, units, signed)

    causes = list(comparison.curves["ghali"].causes)
    reference = comparison.curves["ghali"].moment[-1]
    rows = [
        [
            curve.marked_label,
            cell(curve.moment[-1]),
            "" if name == "ghali" else cell(curve.moment[-1] - reference, signed=True),
            *(cell(curve.causes[c][-1] if c in curve.causes else math.nan) for c in causes),
        ]
        for name, curve in comparison.curves.items()
    ]
    titles = (f"From {cause.lower()}" for cause in causes)
    return Summary(["Method", "Restraint moment", "Difference", *titles], rows)


def restraint_tab(member: Member, linear: bool) -> None:
    if (comparison := _comparison(member)) is None:
        return
    project = member.project
    display.chart(_sketch(comparison, member, linear), "Restraint moment by each method")
    cracks = "Cracking" in comparison.curves["ghali"].causes
    show.text(f"{DEFINITION} {CRACKING}" if cracks else DEFINITION)
    for name, reason in comparison.reasons.items():
        show.caption(markdown("**{}** does not apply. {}", FORMULAS[name].label, reason))

    show.subheader(with_unit(f"On day {project.end_day:,.7g}", MOMENT, project.units))
    display.table(_final_values(comparison, project.units))
    show.caption(
        "The difference is from the time-step method. A dash: the formula has no such term."
    )
    for name, curve in comparison.curves.items():
        if curve.calculation and (
            box := inputs.expander(f"Calculation: {curve.marked_label}", name)
        ):
            with box:
                show.warning(curve.unconfirmed)
                show_sheet(curve.calculation, project.units)
