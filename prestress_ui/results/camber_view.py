"""The Camber tab."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from prestress_core import NotApplicableError
from prestress_core.analysis import or_reason, remember
from prestress_core.base.units import CURVATURE, LENGTH, PERCENT, SIZE
from prestress_core.history.history import find_row
from prestress_core.methods.registry import METHODS
from prestress_core.results.camber import camber_source, cambers
from prestress_core.studies import camber_estimates
from prestress_core.studies.cantilever import precamber
from prestress_ui.plotting import TimeAxis, line
from prestress_ui.results import charts
from prestress_ui.results.headlines import camber_basis
from prestress_ui.results.headlines_view import ask_for
from prestress_ui.results.instant import Instant
from prestress_ui.results.stage_tables import camber_table
from prestress_ui.session import state
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import amount, number, with_unit
from prestress_ui.widgets import display, show


def _shortcuts(now: Instant) -> tuple[list[dict[str, object]], Summary]:
    result, units = now.result, now.result.units
    curves: list[dict[str, object]] = []
    rows = []

    def add(name: str, day: float, value: float, full: float) -> None:
        value = SIZE.from_core(value, units)
        rows.append(
            [
                name,
                f"{day:.7g}",
                *(number(v, SIZE, units) for v in (value, full)),
                number(value - full, SIZE, units, signed=True),
            ]
        )

    at = result.positions[result.member.camber_station]
    with suppress(NotApplicableError):
        two_section = remember(
            result.member.project,
            ("two sections", result.method, result.member.asked_days),
            lambda: camber_estimates.two_section(result.history),
        )
        curves.append(
            line(
                "Two-section formula",
                *TimeAxis(result.member, now.linear).place(
                    result.days, SIZE.from_core(two_section, units)
                ),
                2,
            )
        )
        add(
            "Two sections (Stumpp, Eq. 4-11)",
            now.day,
            two_section[now.row],
            now.shown("deflection", at),
        )
    with suppress(NotApplicableError):
        add(
            "Two stages (Stumpp, Eq. 2-1)",
            result.days[-1],
            camber_estimates.two_stage(result.history),
            result.value("deflection", x=at),
        )
    titles = (
        with_unit(title, SIZE, units) for title in ("Estimate", "Full integration", "Difference")
    )
    return curves, Summary(["Shortcut", "Day", *titles], rows)


def _quarter_point(now: Instant) -> None:
    member, units = now.result.member, now.result.units
    quarter = or_reason(
        lambda: remember(
            member.project,
            ("quarter point", member.asked_days),
            lambda: camber_estimates.quarter_point(now.result.history),
        )
    )
    if isinstance(quarter, str):
        return
    show.subheader("Stumpp's check at the quarter point")
    curvatures = {
        "Left support": quarter.support,
        "Midspan": quarter.midspan,
        "Quarter, by parabola": quarter.parabola,
        "Quarter, computed": quarter.quarter,
    }
    last, asked = len(quarter.day) - 1, find_row(quarter.day, quarter.phase, now.day, now.before)
    rows = [
        [
            f"{quarter.day[row]:.7g}",
            *(f"{1e6 * CURVATURE.from_core(c[row], units) + 0.0:.4g}" for c in curvatures.values()),
            amount(quarter.error(row), PERCENT, units, signed=True),
        ]
        for row in dict.fromkeys((last if asked is None else asked, last))
    ]
    display.table(Summary(["Day", *curvatures, "Difference"], rows))
    show.caption(
        "By Huang's method, whichever is chosen above. "
        f"Curvatures in millionths per {SIZE.label(units)}; sagging is positive. The two-section "
        "formula takes them as a parabola, which at the quarter point is ¼ of the support's plus ¾ "
        "of midspan's. After 100 years Stumpp found it within 2 % for straight tendons and 4 % for "
        "parabolic ones, but poor for harped ones, which his Eq. 4-11 corrects. Any percentage "
        "is large where the curvature is nearly zero."
    )


def _camber_to_build_in(now: Instant) -> None:
    show.subheader(f"Camber to build in, to be level on day {now.day:.7g}")
    try:
        built_in = precamber(now.result.history, now.row)
    except NotApplicableError as reason:
        show.info(str(reason))
        return
    units = now.result.units
    show.caption(
        "The casting curve is the unstressed shape, as for match casting. The form setting is "
        "the height at "
        "which to set each joint just before its segment is cast in place, on an arm that has "
        "already moved."
    )
    left, right = show.columns([3, 2])
    with left:
        display.chart(charts.precamber_chart(now.result, built_in), "Camber to build in")
    header = [
        "Far joint of",
        with_unit("x", LENGTH, units),
        with_unit("Casting curve", SIZE, units),
        with_unit("Form setting", SIZE, units),
    ]
    rows = [
        [
            name,
            *(
                number(d.from_core(v, units), d, units)
                for v, d in zip(values, (LENGTH, SIZE, SIZE), strict=True)
            ),
        ]
        for name, *values in built_in.joints
    ]
    with right:
        display.table(Summary(header, rows))


def camber(now: Instant) -> None:
    if (by_stage := cambers(now.result)) is None:
        show.info("A lone section has no camber.")
        return
    show.subheader("Stage by stage")
    display.table(camber_table(now.result, by_stage))
    show.caption(camber_basis(now.result, by_stage))
    with show.row():
        ask = partial(ask_for, state.current())
        show.link("Calculation of the camber", "working", partial(ask, "camber-final"))
        if by_stage.multipliers:
            label = "Calculation by the PCI multipliers"
            show.link(label, "working", partial(ask, "multipliers-final"))
    now = replace(now, result=(result := camber_source(now.result)))
    curves, shortcuts = _shortcuts(now)
    left, right = show.columns(2)
    with left:
        show.subheader(f"Against time, by {METHODS[result.method].label}")
        display.chart(charts.camber_history(result, now.linear, curves), "Camber against time")
    with right:
        show.subheader("Along the member, stage by stage")
        display.chart(
            charts.deflected_shapes(result, now.day, now.before), "Camber along the member"
        )
        if result.member.stations.kind == "beam":
            show.caption(
                "These are from the line of the unbent beam, on the supports of each day. Dotted "
                "lines mark the supports that stay."
            )
    if shortcuts.rows:
        show.subheader("Shortcuts, beside full integration")
        display.table(shortcuts)
    _quarter_point(now)
    if result.member.stations.kind == "cantilever":
        _camber_to_build_in(now)
