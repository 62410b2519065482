"""Charts of one method's result."""

import numpy as np
import plotly.graph_objects as go

from prestress_core import Result
from prestress_core.base.arrays import Array
from prestress_core.base.units import FORCE, LENGTH, SIZE, STRESS
from prestress_core.history.quantities import ALL, CAUSES, FIBRES, QUANTITIES
from prestress_core.methods.registry import METHODS
from prestress_core.results.places import camber_place
from prestress_core.results.stresses import on_centre_line
from prestress_core.results.supports import Force
from prestress_core.studies.cantilever import Precamber
from prestress_ui.plotting import (
    COLOURS,
    TimeAxis,
    Trace,
    along_axis,
    axis,
    figure,
    line,
    method_index,
    only_some,
    pen,
    points,
    rule,
    support_rules,
)
from prestress_ui.results.force_charts import force_title, over_time
from prestress_ui.text.writing import with_unit

MOST_TENDON_CURVES = len(COLOURS) - 1  # one colour is for their mean
MOST_SHAPES = 10


def quantity_title(quantity: str, result: Result) -> str:
    spec = QUANTITIES[quantity]
    title = "Actual loss" if quantity == "loss" else spec.title
    if quantity in FIBRES:
        title += on_centre_line(result.member)
    return with_unit(title, spec.dimension, result.units)


def camber_title(result: Result) -> str:
    member = result.member
    if not member.span:
        return "Tip deflection, upward"
    return f"Camber {camber_place(member)}" if member.stations.kind == "beam" else "Midspan camber"


def curve_title(quantity: str | Force, result: Result) -> str:
    """For the axis of `against_time`."""
    if isinstance(quantity, Force):
        return with_unit(force_title(quantity, result.member), quantity.dimension, result.units)
    if quantity == "deflection":
        return with_unit(camber_title(result), SIZE, result.units)
    return quantity_title(quantity, result)


def _curve(result: Result, quantity: str | Force, item: str | None) -> Array:
    if isinstance(quantity, Force):
        return quantity.over_time(result)
    if quantity == "deflection":
        return result.camber()
    sideways = quantity == "deflection_sideways"
    at = result.positions[result.member.camber_station] if sideways else None
    return result.over_time(quantity, at, item)


def against_time(
    result: Result,
    time: TimeAxis,
    quantity: str | Force,
    item: str | None = None,
    name: str = "",
    index: int | None = None,
) -> Trace:
    """Deflection is the camber of the headlines; all else is at the result's section."""
    return over_time(
        result,
        time,
        name or METHODS[result.method].label,
        _curve(result, quantity, item),
        method_index(result.method) if index is None else index,
    )


def _some_tendons(result: Result) -> list[str]:
    names = result.member.tendons.names
    chosen = np.unique(np.linspace(0, len(names) - 1, MOST_TENDON_CURVES).round().astype(int))
    return [names[k] for k in chosen]


def tendon_history(result: Result, quantity: str, linear: bool) -> go.Figure:
    time, names = TimeAxis(result.member, linear), _some_tendons(result)
    traces = [
        against_time(result, time, quantity, ALL, "All tendons" if len(names) > 1 else names[0])
    ]
    if len(names) > 1:
        own = method_index(result.method)
        for index, name in enumerate(names, 1):
            traces.append(
                against_time(result, time, quantity, name, name, own + index)
                | {"line": pen(own + index, 1.6)}
            )
    left_out = only_some(len(names), len(result.member.tendons), "tendons")
    return time.figure(traces, quantity_title(quantity, result), **left_out)


def causes_history(result: Result, linear: bool) -> go.Figure:
    time = TimeAxis(result.member, linear)
    traces = [against_time(result, time, "loss", name="Total", index=0) | {"line": pen(0, 4)}]
    for cause in result.history.present_causes:
        if np.nanmax(np.abs(result.over_time(f"loss_{cause}")), initial=0) > 0:
            traces.append(
                against_time(
                    result,
                    time,
                    f"loss_{cause}",
                    name=CAUSES[cause],
                    index=1 + list(CAUSES).index(cause),
                )
            )
    return time.figure(traces, quantity_title("loss", result), 460)


def tendon_along(result: Result, day: float | None, before: bool) -> go.Figure:
    member, traces = result.member, []
    names = _some_tendons(result)
    for index, name in enumerate(names):
        if (pull := member.tendons.jackings.get(name)) and len(names) <= 3:
            x = LENGTH.from_core(pull.x[::4], result.units)
            for label, stress, dash in (
                ("at the jack's pull", pull.pulled, "dot"),
                ("after seating", pull.seated, "dash"),
            ):
                traces.append(
                    line(
                        f"{name}, {label}",
                        x,
                        STRESS.from_core(stress[::4], result.units),
                        line=pen(index, 1.4) | {"dash": dash},
                    )
                )
        stress = result.along("tendon_stress", day, name, before=before)
        traces.append(
            line(
                name,
                result.positions,
                stress,
                line=pen(index)
                | ({"dash": "solid"} if member.tendons.jackings and len(names) <= 3 else {}),
            )
        )
    y_axis = axis(quantity_title("tendon_stress", result))
    left_out = only_some(len(names), len(member.tendons), "tendons")
    return figure(traces, along_axis(member), y_axis, shapes=support_rules(member), **left_out)


def camber_history(result: Result, linear: bool, others: list[Trace] | None = None) -> go.Figure:
    time = TimeAxis(result.member, linear)
    traces = [against_time(result, time, "deflection"), *(others or [])]
    if bends_sideways(result):
        traces.append(
            against_time(result, time, "deflection_sideways", name="Sideways, toward +x", index=3)
        )
    return time.figure(traces, curve_title("deflection", result))


def bends_sideways(result: Result) -> bool:
    strain = result.history.strain
    return (
        strain is not None
        and np.abs(strain[..., 2]).max() > 1e-6 * np.abs(strain[..., 1]).max() + 1e-16
    )


def deflected_shapes(result: Result, day: float | None, before: bool) -> go.Figure:
    """After each stage, and on the chosen day."""
    member = result.member
    chosen = member.core.end_day if day is None else day
    stages = sorted(
        {stage.day for stage in member.stages if member.transfer_day <= stage.day < chosen}
    )
    left_out = only_some(MOST_SHAPES, len(stages), "earlier stages")
    if left_out:
        stages = [
            stages[i] for i in np.linspace(0, len(stages) - 1, MOST_SHAPES).round().astype(int)
        ]
    traces = [
        line(
            f"Day {stage:.6g}",
            result.positions,
            result.along("deflection", stage),
            line=pen(index, 1.6),
        )
        for index, stage in enumerate(stages, 1)
    ]
    label = f"{'Just before day' if before else 'Day'} {chosen:.7g}"
    traces.append(
        line(
            label,
            result.positions,
            result.along("deflection", day, before=before),
            line=pen(0, 3.5),
        )
    )
    if bends_sideways(result):
        sideways = result.along("deflection_sideways", day, before=before)
        traces.append(line(f"{label}, sideways", result.positions, sideways, len(stages) + 1))
    return figure(
        traces,
        along_axis(member),
        axis(with_unit("Deflection, upward", SIZE, result.units)),
        shapes=[rule(y=0), *support_rules(member)],
        **left_out,
    )


def precamber_chart(result: Result, found: Precamber) -> go.Figure:
    along, up = LENGTH.size(result.units), SIZE.size(result.units)
    x, settings = (np.array([joint[column] for joint in found.joints]) for column in (1, 3))
    traces = [
        line("Casting curve", found.x / along, found.casting_curve / up),
        points("Form setting at each joint", x / along, settings / up, 1),
    ]
    return figure(
        traces,
        along_axis(result.member),
        axis(with_unit("Height above level", SIZE, result.units)),
        shapes=[rule(y=0)],
    )


def force_sharing(result: Result, linear: bool) -> go.Figure:
    """Changes since transfer. Without later axial load, the concrete's is the sum of the others."""
    time, first = TimeAxis(result.member, linear), result.row(result.member.transfer_day) or 0
    traces = []
    for index, (quantity, name, sign) in enumerate(
        (
            ("concrete_force", "Compression lost by the concrete", 1),
            ("tendon_force", "Tension lost by the tendons", -1),
            ("bar_force", "Compression taken by the bars", -1),
        )
    ):
        if result.gives(quantity):
            values = np.nan_to_num(result.over_time(quantity))
            traces.append(
                line(name, *time.place(result.days, sign * (values - values[first])), index)
            )
    return time.figure(traces, with_unit("Change of force since transfer", FORCE, result.units))


def relaxation_history(result: Result, linear: bool) -> go.Figure:
    member, time = result.member, TimeAxis(result.member, linear)
    tendons, at = member.tendons, member.focus
    weights = tendons.developed_area[at] / max(tendons.developed_area[at].sum(), 1e-30)
    intrinsic = tendons.relaxation(result.days[:, None], tendons.anchored[at]) @ weights
    actual = sum(
        result.over_time(f"loss_{cause}")
        for cause in ("bed_relaxation", "relaxation")
        if cause in result.history.present_causes
    )
    traces = [
        line(
            "At constant length (the project's law)",
            *time.place(result.days, STRESS.from_core(intrinsic, result.units)),
            line=pen(1) | {"color": COLOURS[-1]},
        ),
        line(
            "Loss from relaxation in the member",
            *time.place(result.days, np.asarray(actual)),
            method_index(result.method),
        ),
    ]
    return time.figure(traces, with_unit("Relaxation", STRESS, result.units))
