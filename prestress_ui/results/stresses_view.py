"""The Stresses tab."""

from dataclasses import replace

from prestress_core.base.units import FORCE
from prestress_ui.results import charts, stress_charts
from prestress_ui.results.instant import Instant
from prestress_ui.results.stage_tables import how_to_read, section_stress_table, stress_table
from prestress_ui.text.markup import markdown
from prestress_ui.text.writing import amount
from prestress_ui.widgets import display, show


def concrete_stresses(now: Instant) -> None:
    show.subheader("Stage by stage")
    display.table(stress_table(now.result))
    sideways = (
        " This member also bends sideways, so its extremes are at corners, and not on the centre "
        "line: the vertical through each part's centroid."
    )
    show.caption("Tension is positive." + (sideways if now.result.member.bends_sideways else ""))
    staged = now.result.history.with_transfer
    _pictures(replace(now, result=replace(now.result, history=staged)) if staged else now)
    _forces(now)


def _pictures(now: Instant) -> None:
    result, member = now.result, now.result.member
    first = max(
        member.transfer_day, member.parts[member.girder_index[member.focus]].spec.active_day
    )
    at_loading = result.row(first)
    rows = {} if at_loading is None or at_loading >= now.row else {f"Day {first:.7g}": at_loading}
    rows[now.label] = now.row
    if not member.built(result.history.phase[now.row])[member.focus]:
        show.info("No concrete acts at this section yet on this day.")
        return
    left, right = show.columns(2)
    with left:
        show.subheader("Stress over the depth")
        display.chart(stress_charts.over_depth(result, rows, strain=False), "Stress over the depth")
    with right:
        show.subheader("Strain over the depth")
        if result.gives("curvature"):
            display.chart(
                stress_charts.over_depth(result, rows, strain=True), "Strain over the depth"
            )
        else:
            show.info(
                "This method gives no strains. Its stresses are elastic, on the gross section."
            )
    show.subheader("Stress over the section")
    show.caption(
        "Blue is compression and orange is tension; darker is higher. The dashed line is the "
        "neutral axis, if it crosses the section."
    )
    peak = stress_charts.peak_stress(result, list(rows.values()))
    for (label, row), column in zip(rows.items(), show.columns(2), strict=False):
        with column:
            show.text(markdown("**{}**", label))
            display.chart(
                stress_charts.stress_map(result, row, peak),
                f"Stress over the section, {label}",
                numbers=False,
            )
            display.table(section_stress_table(result, row))
    show.caption(how_to_read(result))


def _forces(now: Instant) -> None:
    result = now.result
    if result.gives("bar_force"):
        show.subheader("The force that mild steel takes from the concrete")
        forces = (
            ("Concrete", "concrete_force"),
            ("Tendons", "tendon_force"),
            ("Bars", "bar_force"),
        )
        display.metrics(
            [
                (
                    name,
                    amount(now.shown(q), FORCE, result.units),
                    f"{now.label}. Tension is positive.",
                )
                for name, q in forces
                if result.gives(q)
            ]
        )
        display.chart(charts.force_sharing(result, now.linear), "Forces")
