"""The working of a check on a cracked section, or on the deflection that cracks add to."""

import numpy as np

from prestress_core.actions.elastic import held_alike, unit_strain
from prestress_core.base.arrays import Array, Value, ratio
from prestress_core.base.units import CURVATURE, FORCE, LENGTH, MOMENT, NUMBER, SIZE, STRESS
from prestress_core.base.working import Column, Sheet
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.cracking.cracked_sections import CrackedSections, compression_limit
from prestress_core.checks.cracking.deflection import Loaded, loaded_members, repetition
from prestress_core.checks.cracking.short_term import ShortTerm
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.sections.state import Fibres, Sections
from prestress_core.checks.steps.cracked import CrackedSteps
from prestress_core.checks.steps.sheets import conclude, sheet_at, unconfirmed
from prestress_core.checks.steps.tendon import conclude_tendon
from prestress_core.checks.variations import variation_named

ROWS_ALONG = 13


def short_term_moment(moments: ShortTerm, share: float, w: Sheet) -> Value:
    """Of one section."""
    moment = w.given("M_{LL}", moments.live, MOMENT, "Live load moment")
    taken = ratio(moments.live_part(share), moments.live, 1.0)
    if taken[0] == 1 and not moments.gradient.any():
        return moment
    if taken[0] != 1:
        moment = w.given(r"\psi", taken, NUMBER, "Its share, for this check") * moment
    if moments.gradient.any():
        gradient = moments.gradient if moments.gradient_leads(share)[0] else moments.with_live
        title = "The gradient's continuity moment that goes with it"
        moment = moment + w.given("M_T", gradient, MOMENT, title)
    return w.step("M", moment, MOMENT, "Moment that is added")


def with_gains(steel: Fibres, gains: Array, moment: Value, w: Sheet) -> tuple[Value, Value]:
    """The force and moment that are added, with the gains [fibre] in unbonded tendons."""
    if not gains.any():
        return None, moment
    force, about_origin, _ = steel.resultant(gains[None])[0]
    gain = w.given(r"\Delta P", force, FORCE, "Gain in unbonded tendons, from the whole member")
    level = w.given("y_p", about_origin / force, SIZE, "Its level")
    return (
        w.step("N", -gain, FORCE, "Force on the concrete and the bonded steel"),
        w.step("M", moment - gain * level, MOMENT, "Moment on them"),
    )


def _concrete(own: CrackedSections, steps: CrackedSteps, check: Check) -> None:
    sections, w = own.sections, steps.w
    corners = sections.at_corners(steps.response.planes)[0]
    layers = [layer for layer in steps.layers if steps.name(layer) == check.item]
    layer = min(layers or steps.layers, key=lambda layer: corners[layer].min())
    part = own.member.parts[sections.part[0, layer]]
    w.section(f"Stress in {check.item}")
    arm = sections.sides[0, layer, corners[layer].argmin(), 0]
    stress = steps.concrete_stress(layer, arm, "Where it is most compressed")
    w.given("f'_c", part.concrete.strength, STRESS, "Its strength")
    limit = compression_limit(own.member, part, lasting=check.live_share > 0).value
    conclude(check, w, (r"\sigma_{check}", stress), (r"\sigma_{lim}", -limit))


def _steel(own: CrackedSections, steps: CrackedSteps, check: Check) -> None:
    steel, w = own.steel, steps.w
    named = (np.array(steel.names) == check.item) & (
        steel.is_tendon != (check.quantity == "bar_stress")
    )
    k = int(np.where(named, own.response.steel_stress[0], -np.inf).argmax())
    w.section(f"Stress in {check.item}")
    if check.quantity == "tendon_stress":
        if steel.sliding[0, k]:
            stress = w.given("f_0", steel.stress[0, k], STRESS, "Under sustained loads")
            gain = own.gains(1.0)[0, k] / steel.area[0, k]
            stress = stress + w.given(r"\Delta f_p", gain, STRESS, "Gain, from the whole member")
        else:
            stress = steps.steel_stress(k)
        conclude_tendon(own.member, check, stress, w)
    elif check.quantity == "bar_stress":
        stress, yields = steps.steel_stress(k), w.given("f_y", steel.strength[k], STRESS)
        conclude(check, w, ("f_{check}", stress), ("f_{lim}", own.rules.bar_share[0] * yields))
    elif own.rules.stress_range:
        rise = r"\Delta f_{check}", steps.past_decompression(k)
        conclude(check, w, rise, (r"\Delta f_{lim}", own.rules.stress_range[0]))


def write_width(own: CrackedSections, steps: CrackedSteps) -> Value:
    """The steps must be those of the opening `for_width`."""
    opening, w = steps.opening, steps.w
    if opening.is_held[0]:
        k = int(opening.outermost[0])
        w.section(f"Stress in {own.steel.names[k]}, the steel nearest the cracked face")
        steps.past_decompression(k)
    if (opening.holding & own.steel.is_tendon).any():
        unconfirmed(CODES["eurocode-2"].cracking.unconfirmed, w)
    w.section("Crack width, by EN 1992-1-1, 7.3.4")
    return w.given("w_k", opening.width(own.duration, w), SIZE)


def _width(own: CrackedSections, steps: CrackedSteps, check: Check) -> None:
    conclude(check, steps.w, ("w_k", write_width(own, steps)), ("w_{max}", own.widest))


def _spacing(own: CrackedSections, steps: CrackedSteps, check: Check) -> None:
    assert own.rules.widest_spacing
    opening, w = own.opening, steps.w
    w.section(f"Stress in {check.item}, the steel nearest the cracked face")
    steps.past_decompression(int(opening.outermost[0]))
    w.section("The widest spacing that controls the cracks")
    widest = own.rules.widest_spacing(opening.cracks, own.member.core.checks, w)
    w.note("Steel with no stated spacing is spread evenly over the width at its level.")
    conclude(check, w, ("s", opening.spacing), ("s_{max}", widest))


def cracks_working(place: Place, check: Check) -> Sheet:
    (history, row, at), sense = place, 1 if check.sense == "sagging" else -1
    last = int(held_alike(history)[row])
    sections = Sections.of(history, row, at, float(history.day[last]))
    variation = variation_named(history, check.variation)
    own = CrackedSections(sections, sense, ShortTerm.of(history, last, sense), variation)
    w = sheet_at(place, any_units=check.quantity != "steel_spacing")
    share = float(own.share[0]) if check.quantity == "crack_width" else check.live_share or 1.0

    steps = CrackedSteps(own.under(share), w)
    steps.long_term()
    w.section("The load that is added")
    gains = own.gains(share)[0]
    steps.solve(*with_gains(own.steel, gains, short_term_moment(own.moments, share, w), w))
    steps.steel_table(steps.response.steel_stress[0] + ratio(gains, own.steel.area[0]))
    ending = {"stress_min": _concrete, "crack_width": _width, "steel_spacing": _spacing}
    ending.get(check.quantity, _steel)(own, steps, check)
    if history.day[last] != place.day:
        w.note("Short-term stresses take the moduli of the last day on the same supports.")
    if check.variation:
        w.note(f"The long-term state is that with this change: {check.variation}.")
    unconfirmed(own.rules.unconfirmed, w)
    return w


def _along(place: Place, own: Loaded) -> list[Column]:
    x = place.history.member.stations.x
    evenly = np.abs(x[:, None] - np.linspace(x[0], x[-1], ROWS_ALONG)).argmin(axis=0)
    at = np.unique([*evenly, place.station, own.zeta.argmax()])
    curvature = own.placing.moment * unit_strain(place.history)[:, 1]
    return [
        Column("x", LENGTH, tuple(x[at])),
        Column("Live moment, M", MOMENT, tuple(own.placing.moment[at].round(6))),
        Column("m", LENGTH, tuple(own.placing.virtual[at].round(6))),
        Column("M / EI", CURVATURE, tuple(curvature[at].round(15))),
        Column("ζ", NUMBER, tuple(own.zeta[at])),
    ]


def deflection_working(place: Place, check: Check) -> Sheet:
    member, w = place.history.member, sheet_at(place)
    own = min(loaded_members(place.history), key=lambda o: abs(o.placing.station - place.station))
    w.note("Upward is positive. m is the moment from a unit downward load at this section.")
    w.tables["Some of the sections, under the placing that deflects it most"] = _along(place, own)
    w.section("Deflection under the live load")
    title = "Uncracked" + ", with the gain in unbonded tendons" * bool(own.gains.any())
    w.show(r"\delta_1", r"-\int \psi_1\,m\,dx", "", own.uncracked, SIZE, title)
    deflection = w.given(r"\delta_1", own.uncracked, SIZE)
    if own.zeta.any():
        w.given(r"\beta", repetition(member), NUMBER, "0.5 under road traffic, and otherwise 1")
        zeta = r"1 - \beta \left(\frac{f_{ct}}{\sigma_{max}}\right)^2"
        title = "Greatest share of the cracked curvature; σmax is the uncracked tension"
        w.show(r"\zeta", zeta, "", own.zeta.max(), NUMBER, title, "Ghali, unconfirmed")
        more, formula = own.deflection - own.uncracked, r"-\int \zeta\,(\psi_2 - \psi_1)\,m\,dx"
        w.show(r"\delta_{cr}", formula, "", more, SIZE, "Added by cracks; ψ₂ is fully cracked")
        deflection = deflection + w.given(r"\delta_{cr}", more, SIZE)
    length = w.given("L", own.placing.length, LENGTH, "Length of the span or overhang")
    limit = -(length / member.core.checks.deflection_ratio)
    conclude(check, w, (r"\delta", deflection), (r"\delta_{lim}", limit))
    return w
