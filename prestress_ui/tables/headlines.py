"""The figures that lead a page, a report or the command, and the basis that they follow."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from prestress_core import Result
from prestress_core.base.units import MOMENT, SIZE, STRESS, Dimension, Units
from prestress_core.checks.codes.registry import title_of
from prestress_core.history.quantities import QUANTITIES
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.results.camber import Cambers, camber_method, cambers
from prestress_core.results.extremes import SIDES, on_centre_line
from prestress_core.results.multipliers import multipliers_basis
from prestress_core.results.places import camber_datum, camber_noun, moment_place
from prestress_core.results.stresses import line_key, stresses
from prestress_core.results.supports import governing_support
from prestress_ui.tables.summary import place_of
from prestress_ui.text.writing import amount, number

MOST_WITH_STRESSES = 2


class Figure(NamedTuple):
    line: str  # the key of its line in the working of the last day
    label: str
    value: float
    dimension: Dimension
    units: Units
    note: str  # its method, place and day

    @property
    def text(self) -> str:
        return amount(self.value, self.dimension, self.units)


def leading_loss(method: str) -> str:
    """A design code leads with its own total; the others with the meaning of Huang's figure."""
    return "loss_by_source" if METHODS[method].total_name else "loss_excluding_loads"


def loss_label(method: str, noun: str = "Final loss") -> str:
    about = METHODS[method]
    if about.only_over_time:
        return "Time-dependent loss"
    return f"{noun}, {about.total_name or 'excl. loads'}"


def basis(result: Result) -> str:
    limits = title_of(result.member.core.checks)
    return f"Method: {METHODS[result.method].label}. Limits: {limits}."


def _losses(result: Result) -> Iterator[Figure]:
    about, quantity = METHODS[result.method], leading_loss(result.method)
    where = f"By {about.label}, {place_of(result.member)}, on day {result.days[-1]:.7g}."
    counts = (
        f"It counts {about.total_counts}." if about.total_name else "With every load taken off."
    )
    for name, label, note in (
        (quantity, loss_label(result.method), f"{where} {counts}"),
        ("tendon_stress", "Final tendon stress", f"{where} Under the sustained loads."),
    ):
        if math.isfinite(value := result.value(name)):
            yield Figure(name, label, value, QUANTITIES[name].dimension, result.units, note)


def camber_sign(member: Member) -> str:
    return camber_datum(member) or f"Upward{' at midspan' * bool(member.span)} is positive."


def camber_basis(result: Result, found: Cambers) -> str:
    """What gave each column of the table of camber."""
    beside = f" The PCI multipliers are for comparison, {multipliers_basis(result.method)}."
    return f"By {found.by}. {camber_sign(result.member)}{beside * bool(found.multipliers)}"


def figures_by(result: Result) -> str:
    """What gave the headline figures, to follow the word 'by'."""
    own, source = METHODS[result.method].label, METHODS[camber_method(result.method)].label
    stands_in = source != own and result.member.stations.kind != "section"
    return own + f", with camber by {source}" * stands_in


def _cambers(result: Result, found: Cambers) -> Iterator[Figure]:
    for stage, value in found.values:
        note = f"By {found.by}; {stage.when}. {camber_sign(result.member)}"
        if found.multipliers:
            estimate = amount(found.multipliers[stage], SIZE, result.units)
            note += f" The PCI multipliers give {estimate}."
        label = f"{camber_noun(result.member)} {stage.title}"
        yield Figure(f"camber-{stage.key}", label, value, SIZE, result.units, note)


def _support_moments(result: Result) -> Iterator[Figure]:
    if (found := governing_support(result)) is None:
        return
    curve, place = found.moment.over_time(result), moment_place(result.member, found.station)
    for stage in found.stages:
        note = f"By {METHODS[result.method].label}, {place}, on {stage.when}. Sagging is positive."
        label = f"Moment over {found.moment.support} {stage.title}"
        value = float(curve[result.row(stage.day)])
        yield Figure(f"support-moment-{stage.key}", label, value, MOMENT, result.units, note)


def _stresses(result: Result) -> Iterator[Figure]:
    found = stresses(result)
    stage, values = next(row for row in found.rows if row[0].key == "final")
    note = f"By {METHODS[result.method].label}, on {stage.when}. Tension is positive."
    remark, sides = on_centre_line(result.member), set()
    for fibre, value in zip(found.fibres, values, strict=True):
        if fibre.side not in sides:  # of the first pour
            sides.add(fibre.side)
            line = line_key(stage.day, False, False, fibre.side, fibre.part.name)
            what = (
                f"most {fibre.side} stress"
                if fibre.side in SIDES
                else f"{fibre.side} stress{remark}"
            )
            yield Figure(line, f"Final {what}", value, STRESS, result.units, note)


def headline_figures(result: Result) -> list[Figure]:
    """Loss, steel stress and camber by stage; stresses if there is room; a support's moment."""
    found = list(_losses(result)) if result.gives("loss") else []
    if camber := cambers(result):
        found += _cambers(result, camber)
    if len(found) <= MOST_WITH_STRESSES:
        found += _stresses(result)
    return [*found, *_support_moments(result)]


def _to_the_tendon_stress(result: Result) -> str:
    """The leading loss does not count everything, so it is not jacking less final stress."""
    if not result.gives("loss") or not math.isfinite(actual := result.value("loss")):
        return ""
    lost = amount(actual, STRESS, result.units)
    return f" The tendon stress is that at the jack less all losses and gains, {lost}."


def places(result: Result) -> str:
    """Where the headline figures are, how they add up, and what gave the camber."""
    camber, member = cambers(result), result.member
    label = METHODS[result.method].label
    sentences = [f"By {label}, {place_of(member)}.{_to_the_tendon_stress(result)}"]
    if len(member.tendons) and not member.tendons.present[member.focus].any():
        sentences.append("No tendon passes there, so no loss is given.")
    if camber and (datum := camber_datum(member)):
        sentences += [datum, *[f"It is by {camber.by}."] * (camber.by != label)]
    elif camber:
        by = f", by {camber.by}" * (camber.by != label)
        sentences.append(f"{camber_noun(member)} is upward{by}.")
    if camber and camber.multipliers:
        *first_ones, last = camber.multipliers.values()
        listed = ", ".join(number(value, SIZE, result.units) for value in first_ones)
        sentences.append(
            f"The PCI multipliers give {listed} and {amount(last, SIZE, result.units)}."
        )
    if found := governing_support(result):
        place, first = moment_place(member, found.station), found.stages[0].when
        sentences.append(f"Moments are {place}, sagging positive; “at first” is {first}.")
    return " ".join(sentences)
