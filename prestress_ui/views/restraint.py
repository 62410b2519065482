"""The tab of Compare methods that shows restraint moments."""

from prestress_core.analysis import remember
from prestress_core.base.units import MOMENT
from prestress_core.member.member import Member
from prestress_core.studies.restraint.comparison import (
    ANALYSES,
    DEFINITION,
    FORMULAS,
    Comparison,
    compare,
)
from prestress_core.studies.restraint.places import places_of
from prestress_ui.charts.restraint import restraint_sketch
from prestress_ui.tables.restraint import final_values
from prestress_ui.text.markup import markdown
from prestress_ui.text.writing import with_unit
from prestress_ui.views.working import show_sheet
from prestress_ui.widgets import controls, display, inputs, show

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
