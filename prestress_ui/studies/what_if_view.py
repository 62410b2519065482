"""The tabs of the What if page."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import partial

import numpy as np

from prestress_core import InputError, Project, Result
from prestress_core.analysis import Analysis, in_passing, remember
from prestress_core.base import limits
from prestress_core.base.errors import listed
from prestress_core.base.units import PERCENT
from prestress_core.cautions.findings import Finding
from prestress_core.history.quantities import FIBRES
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.results.places import camber_datum
from prestress_core.results.result import grouped_warnings
from prestress_core.studies import sweeps
from prestress_core.studies.outputs import CRACK_OUTPUTS, leading_output, swept_outputs
from prestress_core.studies.usual_inputs import JACKING_STRESS
from prestress_ui.session import state
from prestress_ui.studies import alternatives_view, charts
from prestress_ui.studies.questions import STRANDS, YARD, questions
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import alerts, controls, display, forms, inputs, show

_FIRST_OFFERED = ("stress", "humidity")
_FIGURES = re.compile(r"(?<![\w'])-?\d[\d,.]*")
MOST_NAMED = 9
_ENDS = (("sweep.from", "From", 0.8), ("sweep.to", "To", 1.2))


def _of_the_whole_member(project: Project) -> list[sweeps.Input]:
    """The usual questions that no one value of the project answers."""
    asked = filter(None, map(questions(project).get, (JACKING_STRESS, STRANDS, YARD)))
    return [sweeps.Input(q.key, q.label, q.value, q.dimension, q.changes) for q in asked]


def _tornado_inputs(project: Project) -> list[sweeps.Input]:
    """The rows of strands change together, as each alone would make prestress look minor."""
    whole = [item for item in _of_the_whole_member(project) if item.path != YARD]
    covered = {"count" if item.path == STRANDS else "stress" for item in whole}
    single = sweeps.tornado_inputs(project)
    return whole + [i for i in single if i.path[0] != "tendons" or i.path[-1] not in covered]


def _inputs(session: state.Session) -> dict[str, sweeps.Input]:
    """Stored links that name no input mean the first, so the usual questions follow it."""
    items = sweeps.numeric_inputs(session.project)
    items.sort(key=lambda item: item.path[-1] not in _FIRST_OFFERED)
    items[1:1] = _of_the_whole_member(session.project)
    return {forms.key_of(item.path): item for item in items}


def _method(session: state.Session) -> str:
    return controls.viewed_method(controls.remembered("study.method", session.method, METHODS))


def _result(project: Project, method: str) -> Result | None:
    """The shell's own answer to a method that does not apply would change the design method."""
    results, reasons = display.computed(Analysis(project).member, [method])
    if method in reasons and not alerts.has_collapsed():
        show.info(f"This method does not apply, so choose another. {reasons[method]}")
    return results.get(method)


def _output(member: Member, methods: list[str]) -> str:
    """Ask which result to plot. The first is the one that Overview leads with."""
    lead, outputs = leading_output(member), swept_outputs(member.project)
    stepped = in_passing(lambda: Analysis.of(member, "ghali").outcome)
    cracks = isinstance(stepped, Result) and stepped.history.cracks
    titles = {
        key: outputs[key].title(member, *methods)
        for key in (lead, *outputs)
        if outputs[key].stage(member) and (cracks or key not in CRACK_OUTPUTS)
    }
    bound = controls.remembered("study.result", lead, titles)
    chosen = inputs.select("Result", titles, bound, "What to plot.")
    if chosen in CRACK_OUTPUTS:
        show.caption(
            "This is on the last day, under permanent loads. A width or a stress is at the widest "
            "crack of each run."
        )
    if chosen in FIBRES and member.bends_sideways:
        show.caption(
            "This is on the centre line. The member also bends sideways, so its extremes are at "
            "corners: see Stresses, under Results."
        )
    return chosen


def _where(member: Member) -> None:
    """Say where the results are, since a continuous beam has no one midspan."""
    if member.project.member.kind == "beam":
        show.caption(
            f"Losses, stresses and a moment with no support named are {place_of(member)}. "
            f"{camber_datum(member)} These places move with the supports. Sagging is positive; "
            "over a fixed support, the moment is the greater of its two sides."
        )


def _stand_ins(project: Project, output: str, methods: list[str]) -> None:
    given_by = swept_outputs(project)[output].given_by
    if others := [method for method in methods if given_by(method) != method]:
        source, labels = METHODS[given_by(others[0])].label, [METHODS[m].label for m in others]
        show.caption(f"Camber is by {source} for {listed(labels)}.")


def _said_once(runs: Mapping[str, Iterable[Finding]]) -> list[Finding]:
    """Each finding of the runs, after those in which it arises. The first of them words it."""
    alike: dict[object, dict[str, Finding]] = {}
    for run, findings in runs.items():
        for f in findings:
            subject = f.severity, f.subject or _FIGURES.sub("", f.text)
            alike.setdefault(subject, {}).setdefault(run, f)
    said = []
    for raised in sorted(alike.values(), key=len):
        (first, finding), *_ = raised.items()
        is_always = len(raised) == len(runs) > 1
        where = "In every run" if is_always else f"At {listed(raised, MOST_NAMED)}"
        if len({each.text for each in raised.values()}) > 1:
            where += f" (as it reads at {first})"
        said.append(Finding(finding.severity, f"{where}: {finding.text}"))
    return said


def _say_void(findings: Iterable[Finding]) -> None:
    alerts.void([f.text for f in findings if f.severity == "void"], "Some of these results")


def sweep(session: state.Session) -> None:
    offered, project, units = _inputs(session), session.project, session.units
    columns = show.columns([3, 1, 1, 1, 3])
    with columns[0]:
        labels = {key: item.label for key, item in offered.items()}
        key = controls.choose("sweep.input", "Input", labels, "Events on one day move together.")
    item, about, ends = offered[key], (key, session.now.origin), []
    for column, (name, label, factor) in zip(columns[1:3], _ENDS, strict=True):
        with column:
            default = float(f"{item.value * factor:.3g}") if item.value else float(factor > 1)
            title, hint = with_unit(label, item.dimension, units), "One end of the range."
            end = controls.typed_number(
                name, title, default, hint, item.dimension, item.path, about=about
            )
            ends.append(end)
    with columns[3]:
        hint = f"From 2 to {limits.SWEEP_POINTS}."
        count = controls.typed_number("sweep.points", "Points", 9, hint)
    member, methods = Analysis(project).member, controls.methods()
    with columns[4]:
        output = _output(member, methods)
    if count != int(count) or not 2 <= count <= limits.SWEEP_POINTS:
        raise InputError("Points", f"use a whole number from 2 to {limits.SWEEP_POINTS}")
    values = np.linspace(ends[0], ends[1], int(count)).tolist()
    run = partial(sweeps.sweep, project, item, values, methods)
    swept = remember(project, ("sweep", key, *values, *methods), run)
    at = partial(charts.as_run, item, units=units)
    findings = _said_once({at(value): raised for value, raised in swept.findings.items()})
    _say_void(findings)
    display.chart(charts.sweep_chart(swept, item, methods, output, member), "Sweep")
    show.caption("The dotted line is the present value.")
    _stand_ins(project, output, methods)
    _where(member)
    missing = [METHODS[m].label for m in methods if not np.isfinite(swept.series(m, output)).any()]
    if missing:
        show.caption(f"No such result from: {', '.join(missing)}.")
    if swept.refused:
        value, reason = next(iter(swept.refused.items()))
        left_out = listed(map(at, swept.refused), MOST_NAMED)
        show.warning(f"No valid project has {left_out}. At {at(value)}: {reason}")
    alerts.warnings(findings)


def tornado(session: state.Session) -> None:
    project, columns = session.project, show.columns(3)
    member = Analysis(project).member
    with columns[0]:
        method = _method(session)
    with columns[1]:
        output = _output(member, [method])
    with columns[2]:
        hint = "Each is lowered and raised by this share of its value, and a count by at least one."
        label = "Change in each input (%)"
        percent = controls.typed_number("tornado.change", label, 10, hint, PERCENT)
    if not 0 < percent < 100:
        raise InputError("Change in each input", "use a percentage above 0 and below 100")
    if (result := _result(project, method)) is None:
        return
    base = swept_outputs(project)[output].of(result)
    if not math.isfinite(base):
        show.info("This method does not give that result for this member.")
        return
    items = _tornado_inputs(project)
    run = partial(sweeps.tornado, project, method, percent / 100, items)
    swings = remember(project, ("tornado", method, percent), run)
    runs = {
        f"{charts.as_run(swing.item, value, project.units)} for “{swing.item.label}”": raised
        for swing in swings
        for value, raised in swing.sweep.findings.items()
    }
    findings = _said_once({"the present values": grouped_warnings({method: result})} | runs)
    _say_void(findings)
    display.chart(charts.tornado_chart(swings, method, output, base, member), "Tornado")
    _stand_ins(project, output, [method])
    _where(member)
    show.caption(
        f"The largest effects among {len(swings)} of {len(items)} inputs, one at a time. Beside "
        "each bar is the value that was run."
    )
    if refused := [swing.item.label for swing in swings if swing.sweep.refused]:
        show.caption(f"One or both changes make no valid project for: {'; '.join(refused[:8])}.")
    alerts.warnings(findings)


TABS = {"Alternatives": alternatives_view.grid, "Sweep": sweep, "Tornado": tornado}
