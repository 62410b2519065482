"""The named outputs in words: the figures that lead a summary, and what each one means."""

from typing import NamedTuple

from prestress_core import CrackHistory, Result
from prestress_core.base.errors import quote
from prestress_core.base.units import SIZE, STRESS, Dimension, Units
from prestress_core.checks.codes.registry import title_of
from prestress_core.history.quantities import QUANTITIES
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.results.camber import (
    Cambers,
    camber_by,
    cambers,
    multiplier_cambers,
)
from prestress_core.results.multipliers import multipliers_basis
from prestress_core.results.places import camber_datum, camber_noun, camber_place, moment_place
from prestress_core.results.stages import final_in_words
from prestress_core.results.supports import governing_support
from prestress_core.studies.outputs import BALANCE, CRACK_OUTPUTS, Output, headlines
from prestress_ui.results import cracks
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import amount, summand

_STRESS = "under sustained loads. Tension is positive, so compression takes a minus sign."
_BELOW_DECK = ("stress_top", "stress_max", "stress_min")
_MEANINGS = {
    "jacking_stress": "It is the stress at the jack, before any loss.",
    "total_loss": "It is the sum of all immediate and time-dependent losses. The elastic gain "
    "from loads after transfer is not taken off.",
    "elastic_gain": "It is the rise in steel stress as the loads after transfer go on.",
    "elastic_shortening": "It is net of the self-weight that acts at transfer.",
    "tendon_force": "It is the force in all tendons, with all sustained loads on.",
    "loss": "The net loss is the jacking stress less the stress in the steel on that day. "
    "Loads stretch the steel, and so reduce it.",
    "loss_excluding_loads": "This loss is the stress at the jack less the stress that the steel "
    "would have with every load, self-weight included, taken off for an instant.",
    "tendon_stress": "It is the stress in the steel with all sustained loads on.",
    "moment": "It is from the sustained loads and the reactions, so the secondary moment is in and "
    "P·e is out. Sagging is positive, so hogging takes a minus sign.",
    "reaction": "It is under the sustained loads. Upward is positive.",
    "stress_bottom": f"It is the stress in the concrete {_STRESS}",
    **dict.fromkeys(_BELOW_DECK, f"It is the stress in the concrete, below any deck, {_STRESS}"),
}
_INSTANTS = {
    "transfer": "just after transfer",
    "before deck": "just before the deck's weight goes on",
    "first": "once the beam is complete and finally supported",
}


class Figure(NamedTuple):
    line: str  # the key of its line in the calculation of the last day
    label: str
    value: float
    dimension: Dimension
    units: Units
    note: str  # its method, place and day

    @property
    def text(self) -> str:
        if self.line in BALANCE:
            return f"{summand(self.value, self.units)} {self.dimension.label(self.units)}"
        return amount(self.value, self.dimension, self.units)


def basis(result: Result) -> str:
    limits = title_of(result.member)
    return f"Method: {METHODS[result.method].label}. Limits: {limits}."


def _place(output: Output, member: Member) -> str:
    if not output.support:
        return camber_place(member) if output.quantity == "deflection" else place_of(member)
    if output.quantity == "moment" and member.core.supports[output.support].kind == "fixed":
        return f"at {quote(output.support)}, on the side with the greater final moment"
    return f"at {quote(output.support)}"


def _meaning(output: Output, member: Member, method: str) -> str:
    if output.quantity == "deflection":
        return camber_datum(member) or "Upward is positive."
    meaning = _MEANINGS.get(output.quantity, "It is a part of the total loss.")
    if output.quantity == "loss_by_source":
        meaning = f"This method's own total counts {METHODS[method].total_counts}."
    is_mean = QUANTITIES[output.quantity].item == "tendon" and output.dimension is STRESS
    if is_mean and len(member.tendons) > 1:
        return f"{meaning} The tendons are averaged by area."
    return meaning


def definition(output: Output, member: Member, method: str) -> str:
    """Say an output's method, place, day and meaning, without giving its value."""
    stage = output.stage(member)
    assert stage is not None
    when = stage.when if stage.before else f"on {stage.when}"
    if output.when == "transfer" and not len(member.tendons):
        when += " (at first loading)"
    elif output.when == "final":
        when = final_in_words(stage.day)
    elif output.when in _INSTANTS:
        when = f"on day {stage.day:.10g} ({_INSTANTS[output.when]})"
    by = camber_by(method) if output.quantity == "deflection" else METHODS[method].label
    return f"By {by}, {_place(output, member)}, {when}. {_meaning(output, member, method)}"


def _of_cracks(line: str, result: Result) -> str:
    when = final_in_words(result.member.core.end_day)
    return f"By {METHODS[result.method].label}, {when}. {cracks.MEANINGS[line]}"


def cracking(result: Result) -> str:
    """Say when and where it cracks. It is empty if no crack ever stands open."""
    found = CrackHistory.of(result)
    return cracks.when_and_where(found) if found else ""


def headline_figures(result: Result) -> list[Figure]:
    member, method, units = result.member, result.method, result.units
    estimates, figures = multiplier_cambers(result), []
    for line, output in headlines(result).items():
        is_of_cracks, stage = line in CRACK_OUTPUTS, output.stage(member)
        note = _of_cracks(line, result) if is_of_cracks else definition(output, member, method)
        if output.quantity == "deflection" and stage and stage in estimates:
            note += f" The PCI multipliers give {amount(estimates[stage], SIZE, units)}."
        title = output.title(member, method)
        figures.append(Figure(line, title, output.of(result), output.dimension, units, note))
    return figures


def camber_basis(result: Result, camber: Cambers) -> str:
    """Say what gave each column of the table of camber."""
    upward = "Upward at midspan is positive." if result.member.span else "Upward is positive."
    text = f"By {camber.by}. {camber_datum(result.member) or upward}"
    if camber.multipliers:
        text += f" The PCI multipliers are for comparison, {multipliers_basis(result.method)}."
    return text


def places(result: Result) -> str:
    """Say where the headline figures are, and what gave the camber."""
    camber, member = cambers(result), result.member
    label = METHODS[result.method].label
    sentences = [f"By {label}, {place_of(member)}."]
    if len(member.tendons) and not member.tendons.present[member.focus].any():
        sentences.append("No tendon passes there, so no loss is given.")
    if camber and (datum := camber_datum(member)):
        sentences.append(datum if camber.by == label else f"{datum} It is by {camber.by}.")
    elif camber:
        by = "" if camber.by == label else f", by {camber.by}"
        sentences.append(f"{camber_noun(member)} is upward{by}.")
    if governing := governing_support(result):
        place, first = moment_place(member, governing.station), governing.stages[0].when
        sentences.append(f"Moments are {place}, sagging positive; “at first” is {first}.")
    if found := CrackHistory.of(result):
        sentences.append(cracks.figures_basis(found))
    return " ".join(sentences)
