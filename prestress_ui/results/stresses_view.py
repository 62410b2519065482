"""The Stresses tab: concrete stress by stage, over the depth and over the section."""

from dataclasses import replace

from prestress_core.base.units import FORCE
from prestress_ui.results import charts, stress_charts
from prestress_ui.results.forces import with_all_its_days
from prestress_ui.results.instant import Instant
from prestress_ui.results.stage_tables import how_to_read, section_stress_table, stress_table
from prestress_ui.text.markup import markdown
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import amount
from prestress_ui.widgets import binding, display, inputs, show


def concrete_stresses(now: Instant) -> None:
    show.subheader(f"Stage by stage, {place_of(now.result.member)}")
    display.table(stress_table(now.result))
    sideways = (
        " This member also bends sideways, so its extremes are at corners, and not on the centre "
        "line: the vertical through each part's centroid."
    )
    member = now.result.member
    cracked = " Once this section has cracked, its stresses are those at a crack."
    cracked *= bool(now.result.history.cracked[-1, member.focus].any())
    show.caption(f"Tension is positive.{cracked}{sideways * member.bends_sideways}")
    _pictures(replace(now, result=with_all_its_days(now.result)))
    if now.result.gives("bar_force"):
        _forces(now)


def _pictures(now: Instant) -> None:
    result, member = now.result, now.result.member
    girder = member.parts[member.girder_index[member.focus]]
    first = max(member.transfer_day, girder.spec.active_day)
    at_loading = result.row(first)
    rows = {} if at_loading is None or at_loading >= now.row else {f"Day {first:.7g}": at_loading}
    rows[now.label] = now.row
    if not member.built(result.history.phase[now.row])[member.focus]:
        show.info("No concrete acts at this section yet on this day.")
        return
    kinds = {"Stress": False, "Strain": True} if result.gives("curvature") else {"Stress": False}
    display.chart_pairs(
        {
            f"{name} over the depth": stress_charts.over_depth(result, rows, strain)
            for name, strain in kinds.items()
        }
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
            chart = stress_charts.stress_map(result, row, peak)
            display.chart(chart, f"Stress over the section, {label}", numbers=False)
    # Under symmetrical bending the table of stages already has the extremes.
    is_open = binding.opened("corners", "corners", member.bends_sideways)
    if box := inputs.expander("Corner stresses and the neutral axis", is_open):
        with box:
            for row, column in zip(rows.values(), show.columns(2), strict=False):
                with column:
                    display.table(section_stress_table(result, row))
            show.caption(how_to_read(result))


def _forces(now: Instant) -> None:
    show.subheader("The force that mild steel takes from the concrete")
    forces = {"Concrete": "concrete_force", "Tendons": "tendon_force", "Bars": "bar_force"}
    with show.row():
        for name, quantity in forces.items():
            if now.result.gives(quantity):
                force = amount(now.value(quantity), FORCE, now.result.units)
                show.metric(name, force, f"{now.label}. Tension is positive.")
    display.chart(charts.force_sharing(now.result, now.linear), "Forces")
