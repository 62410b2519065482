"""The lessons on what time does, and the order of them all."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from prestress_core import Project
from prestress_core.analysis import Analysis, remember
from prestress_core.base.units import CURVATURE, MOMENT
from prestress_core.checks.curvature import moment_curvature
from prestress_core.checks.one_section import OneSection
from prestress_core.methods.registry import FIGURE_2_METHODS
from prestress_ui.compare.charts import causes_sketch, loss_sketch
from prestress_ui.lessons.at_transfer import IMMEDIATE_LOSSES, LOAD_BALANCING
from prestress_ui.lessons.lesson import CHART_HEIGHT, Charts, Lesson, against_start, time_step
from prestress_ui.lessons.partial_prestress import PARTIAL_PRESTRESS
from prestress_ui.plotting import (
    NEUTRAL,
    TimeAxis,
    Trace,
    along_axis,
    axis,
    figure,
    line,
    points,
)
from prestress_ui.results import charts
from prestress_ui.text.writing import with_unit

_LOSSES = {"None": (0.0, 0.0), "Ordinary": (2.0, 600e-6), "Severe": (4.0, 1000e-6)}  # φ and εsh


def _loss_options(edits: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Offer three levels of creep and shrinkage on the reference beam, each with these edits."""
    keys = ("concretes.beam.creep.ultimate", "concretes.beam.shrinkage.ultimate")
    return {name: edits | dict(zip(keys, pair, strict=True)) for name, pair in _LOSSES.items()}


_CONCRETE = {
    f"concretes.beam.{law}": {"law": "lehigh"} for law in ("modulus", "creep", "shrinkage")
}
_STEEL = {"steels.strand.relaxation": {"law": "lehigh"}, "steels.strand.lehigh": "stress-relieved"}
# The legend starts over the methods' names, so that it has room for two columns.
_COMPACT = {"legend": {"x": -0.4, "font": {"size": 13}, "itemwidth": 30}, "yaxis": {"dtick": 1}}


def _five_methods(_: Project, changed: Project) -> Charts:
    results = Analysis(changed).compare(FIGURE_2_METHODS)[0]
    return {
        "Five methods": loss_sketch(results, "total_loss", height=CHART_HEIGHT),
        "Why they differ": go.Figure(causes_sketch(results)).update_layout(_COMPACT),
    }


METHODS_DISAGREE = Lesson(
    name="Why the methods disagree",
    tab="Methods",
    question="Five methods give five losses for one beam. Is that the mathematics, or the "
    "materials?",
    setting="Huang's beam. The time-step method and AEMM use whichever laws you give them; the "
    "other three bring their own.",
    example="huang-1975",
    control="Laws for the time-step method and AEMM",
    options={
        "ACI 209 and Magura": {},
        "Huang's concrete": _CONCRETE,
        "Huang's concrete and steel": _CONCRETE | _STEEL,
    },
    charts=_five_methods,
    answer="Mostly the materials. On the same laws, the time-step method and AEMM end within 4 % "
    "of each other, though one takes about eighty steps and the other three. On ACI 209, the "
    "time-step method falls 10 % short of Huang's total loss; on his own materials it is 6 % over. "
    "What is left is the method, and most of it comes after the deck: until then the two are "
    "within 2 %.",
)


MEANING_OF_LOSS = Lesson(
    name="What loss means",
    tab="Meaning of loss",
    question="You put a heavy load on a beam. Does its loss of prestress go down at that instant?",
    setting="A pretensioned rectangle, loaded 50 days after transfer. The two charts show the same "
    "steel under two meanings of loss.",
    example="reference-beam",
    control="Load",
    options={
        name: {"loads.finishes.value": value}
        for name, value in (("None", 0.0), ("Light", 0.36), ("Heavy", 0.9))
    },
    charts=lambda start, changed: against_start(start, changed, "loss", "total_loss"),
    answer="It depends on the meaning. The load stretches the steel, so the net loss drops at "
    "once. The total loss counts that apart, as an elastic gain, so it does not jump. But the load "
    "also eases the compression at the steel, and some creep is recovered: under the heavy load "
    "the total loss falls by 8 % within a month, and then grows again, to end lower. Before "
    "comparing two losses, ask which is meant.",
)


def _force_sharing(start: Project, changed: Project) -> Charts:
    sharing = charts.force_sharing(time_step(changed), linear=False)
    return {"Forces": sharing} | against_start(start, changed, "stress_bottom")


MILD_STEEL = Lesson(
    name="What mild steel does",
    tab="Mild steel",
    question="Mild steel reduces the loss in the tendon. Is the concrete better off?",
    setting="Ghali and Treviño's post-tensioned section, with bars near the top and the soffit.",
    example="ghali-trevino-1985",
    control="Mild steel",
    options={
        "None": {"bars": None},
        "As in the paper": {},
        "Three times as much": {"bars.top.area": 4.8, "bars.bottom.area": 6.9},
    },
    charts=_force_sharing,
    answer="No. The bars hold back creep and shrinkage, so the tendon shortens less. But they do "
    "it by taking compression from the concrete, which loses far more force than the tendon does. "
    "With mild steel, the tendon's loss no longer tells you the concrete's stress.",
)


def _relaxation(start: Project, changed: Project) -> Charts:
    reduced = charts.relaxation_history(time_step(changed), linear=False)
    return {"Relaxation": reduced} | against_start(start, changed, "total_loss")


REDUCED_RELAXATION = Lesson(
    name="Why relaxation is reduced",
    tab="Relaxation",
    question="A mill test measures relaxation at constant length. Why does a tendon in a beam "
    "relax less?",
    setting="A pretensioned rectangle with stress-relieved strand. The steel is the same in each "
    "case.",
    example="reference-beam",
    control="Creep and shrinkage of the concrete",
    options=_loss_options(
        {"steels.strand.relaxation": {"law": "magura", "kind": "stress-relieved"}, "loads": None}
    ),
    charts=_relaxation,
    answer="Relaxation grows steeply with stress, and the beam keeps shortening, which lowers the "
    "stress. Even with no creep or shrinkage there is a gap, mostly from elastic shortening at "
    "transfer. The more the concrete then creeps and shrinks, the less the steel relaxes, so "
    "adding the three losses as if they were independent overstates the total.",
)


DAY_OF_THE_DECK = Lesson(
    name="When the deck goes on",
    tab="Deck",
    question="Girders wait in the yard for a year. Does the finished bridge have a different "
    "camber?",
    setting="A 120 ft bulb tee. The deck is cast on the day that you choose; barriers follow a "
    "month later.",
    example="bulb-tee",
    control="Deck cast on",
    options={f"Day {day}": {"events.deck": float(day)} for day in (28, 90, 365)},
    charts=lambda start, changed: against_start(start, changed, "deflection"),
    answer="A little less, which surprises most people. The bare girder keeps creeping upward, so "
    "a late deck meets more camber, which eats into the haunch. But an old girder has done most "
    "of its shrinking, so the young deck's shrinkage then pulls it down further, and it ends "
    "lower.",
)


_RATE_OF_CREEP = {"law": "exponential", "ultimate": 2.0, "time_constant": 100.0, "ageing": True}


def _joined_on(day: float) -> dict[str, Any]:
    return {
        "title": "Two plain spans, joined over the pier",
        "notes": None,
        "member.length": 24.0,
        "supports.pier.at": 12.0,
        "supports.east.at": 24.0,
        "joints.diaphragm": {"at": 12.0, "closed_day": day},
        "concretes.girder.creep": _RATE_OF_CREEP,
        **dict.fromkeys(("parts.deck", "concretes.deck", "tendons", "steels")),
    }


def _at_the_pier(start: Project, changed: Project) -> go.Figure:
    old, new = time_step(start), time_step(changed)
    time, pier = TimeAxis(new.member), changed.supports["pier"].at
    traces = [
        time.line("Starting point", old.days, old.over_time("moment", pier), NEUTRAL),
        time.line("Your choice", new.days, new.over_time("moment", pier)),
    ]
    return time.figure(traces, with_unit("Moment at the pier", MOMENT, changed.units))


def _along_the_beam(changed: Project) -> go.Figure:
    joined = time_step(changed)
    in_one = time_step(remember(changed, "in one", lambda: changed.edit({"joints": None})))
    traces = [
        line("As built", joined.positions, joined.along("moment", joined.member.transfer_day), 1),
        line("At the end", joined.positions, joined.along("moment"), 0),
        line("If cast in one", in_one.positions, in_one.along("moment"), 2),
    ]
    moment = axis(with_unit("Sagging moment", MOMENT, changed.units))
    return figure(traces, along_axis(joined.member), moment)


def _redistribution(start: Project, changed: Project) -> Charts:
    return {"At the pier": _at_the_pier(start, changed), "Moments": _along_the_beam(changed)}


CREEP_MOVES_MOMENTS = Lesson(
    name="Creep and moments",
    tab="Continuity",
    question="Two loaded spans are joined over their pier. No load is added. Does the moment there "
    "stay zero?",
    setting="Plain simple spans carry their weight from day 3. Creep grows to 2, by the "
    "rate-of-creep law.",
    example="two-spans",
    control="Joined on",
    options={f"Day {day}": _joined_on(float(day)) for day in (7, 90, 365)},
    charts=_redistribution,
    answer="No. Each span goes on sagging, so its end tries to turn further. The joint stops it, "
    "and a hogging moment grows toward wL²/8, that of a beam cast in one. Under this law it gets "
    "1 − exp(−φ) of the way, where φ is the creep still to come: 85 % if joined on day 7, 57 % on "
    "day 90 and 5 % on day 365. A beam cast in one keeps its moments, since creep only scales a "
    "shape that already fits its supports.",
)


_DAYS_DRAWN = 12
# The example's straight strands would crack its ends, and it has no live load to check.
_SOUND: dict[str, Any] = {
    "tendons.bottom.profile": {"shape": "harped", "y_end": 8.0, "y_mid": 4.0, "harp_at": 20.0},
    "checks.live_load": 0.1,
}


def _section(project: Project, row: int = -1) -> OneSection:
    history = time_step(project).history
    return OneSection.at(history, row, history.member.focus, 1)


def _moments(project: Project, row: int = -1) -> tuple[float, float]:
    """The cracking moment and the nominal strength, in core units."""
    section = _section(project, row)
    return section.cracking_moment, float(section.nominal.ultimate.moment[0])


def _moment_curvature(label: str, project: Project, index: int) -> list[Trace]:
    curve, units = moment_curvature(_section(project)), project.units
    (cracks,) = (mark for mark in curve.marks if mark.name == "Cracking")
    x, y = CURVATURE.from_core(curve.curvature, units), MOMENT.from_core(curve.moment, units)
    at = [CURVATURE.from_core(cracks.curvature, units)], [MOMENT.from_core(cracks.moment, units)]
    marker = points("It cracks", *at, index, symbol="circle") | {"showlegend": index == 0}
    return [line(label, x, y, index), marker]


def _to_failure(start: Project, changed: Project) -> go.Figure:
    traces = [
        *_moment_curvature("No losses with time", start, NEUTRAL),
        *_moment_curvature("Your choice", changed, 0),
    ]
    x = axis(with_unit("Curvature", CURVATURE, changed.units))
    return figure(traces, x, axis(with_unit("Moment, at the end", MOMENT, changed.units)))


def _over_time(start: Project, changed: Project) -> go.Figure:
    result = time_step(changed)
    first = np.searchsorted(result.days, result.member.transfer_day + 1)
    rows = np.unique(np.linspace(first, len(result.days) - 1, _DAYS_DRAWN).astype(int))
    moments = np.array([_moments(changed, int(row)) for row in rows]).T
    changes = 100 * (moments[:, -1] / _moments(start) - 1)
    time, shown = TimeAxis(result.member), MOMENT.from_core(moments, changed.units)
    traces = [
        time.line(f"{name}: {changes[k]:+z.1f} %", result.days[rows], shown[k], k + 1)
        for k, name in enumerate(("Cracking moment", "Strength"))
    ]
    return time.figure(traces, with_unit("Moment", MOMENT, changed.units))


def _cracking_and_strength(start: Project, changed: Project) -> Charts:
    def draw() -> Charts:
        return {"To failure": _to_failure(start, changed), "Over time": _over_time(start, changed)}

    return remember(changed, "cracking and strength", draw)


CRACKING_AND_STRENGTH = Lesson(
    name="Cracking and strength",
    tab="Strength",
    question="Creep and shrinkage take a fifth of the prestress. Is the beam a fifth weaker?",
    setting="A pretensioned rectangle, bent to failure at midspan. Percentages are from the "
    "starting point.",
    example="reference-beam",
    control="Long-term losses",
    options=_loss_options(_SOUND),
    charts=_cracking_and_strength,
    answer="No. Severe losses take 23 % of the tendon's stress and 19 % of the cracking moment, "
    "but only 2 % of the strength. The beam cracks when the load has used up the compression that "
    "is left in its soffit, so every loss counts. It fails with the strand stretched far past "
    "yield, where a little less strain at the start hardly changes its stress. That needs bond: "
    "an unbonded tendon stretches little, so its losses do cost strength. The early rise in "
    "strength is the concrete hardening.",
)

# The tabs stand in this order.
_ORDER = (
    METHODS_DISAGREE,
    IMMEDIATE_LOSSES,
    MEANING_OF_LOSS,
    LOAD_BALANCING,
    MILD_STEEL,
    REDUCED_RELAXATION,
    DAY_OF_THE_DECK,
    CREEP_MOVES_MOMENTS,
    CRACKING_AND_STRENGTH,
    PARTIAL_PRESTRESS,
)
LESSONS = {lesson.name: lesson for lesson in _ORDER}
