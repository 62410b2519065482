"""The calculations of one section on one day: when it cracks, its cracks, and its strength."""

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import MOMENT, NUMBER, SECTION_MODULUS, SIZE, STRESS
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.cracked_sections import with_gains
from prestress_core.checks.cracking import Onset
from prestress_core.checks.kind import not_confirmed
from prestress_core.checks.one_section import OneSection
from prestress_core.section.cracked_steps import CrackedSteps
from prestress_core.section.geometry import lever


def _face(section: OneSection, onset: Onset, w: Sheet) -> tuple[Value, Value]:
    name = section.history.member.parts[onset.part[0]].name
    face = f"{'bottom' if onset.per_moment[0] > 0 else 'top'} of {name}"
    kind = "transformed" if section.history.with_bars else "gross"
    return (
        w.given(r"\sigma", onset.stress, STRESS, f"Long-term stress at the {face}"),
        w.given("S", 1 / onset.per_moment, SECTION_MODULUS, f"Section modulus there, {kind}"),
    )


def _tensile_strength(section: OneSection, w: Sheet) -> Value:
    member, onset = section.history.member, section.cracking
    part = member.parts[onset.part[0]]
    rule = CODES[member.core.checks.code].cracking.tensile_rule
    title = f"Tensile strength: {rule if part.concrete.tensile_strength is None else 'as stated'}"
    if section.sections.strength[0, part.layer] < part.concrete.strength:
        title += ", reduced by the root of its strength so far"
    return w.given("f_{ct}", onset.reaches, STRESS, title)


def cracking_calculation(section: OneSection) -> Sheet:
    """The decompression and cracking moments. Both include the sustained moment."""
    w = section.place.sheet()
    w.note("Tension and sagging are positive; so S is negative at a top face.")
    if section.history.cracked[section.row, section.station].any():
        w.note(
            "This section has cracked already. These are its stresses and moments as if uncracked."
        )
    w.section("The long-term state")
    sustained = w.given("M_{sus}", section.sustained, MOMENT, "Sustained moment")
    size = abs(section.sustained)
    if np.isfinite(section.decompression.added[0]):
        w.section("Decompression")
        stress, modulus = _face(section, section.decompression, w)
        m_dec = w.confirm(sustained - stress * modulus, section.decompression_moment, size)
        w.step("M_{dec}", m_dec, MOMENT, "Decompression moment")
        w.mark("decompression_moment")
    if np.isfinite(section.cracking.added[0]):
        w.section("Cracking")
        stress, modulus = _face(section, section.cracking, w)
        added = (_tensile_strength(section, w) - stress) * modulus
        w.step(
            "M_{cr}",
            w.confirm(sustained + added, section.cracking_moment, size),
            MOMENT,
            "Cracking moment",
        )
        w.mark("cracking_moment")
    return w


def _live_forces(section: OneSection, w: Sheet) -> tuple[Value, Value]:
    w.section("The load that is added")
    moment = w.given("M_{LL}", section.live, MOMENT, "Live load moment")
    return with_gains(section.sections.steel, np.nan_to_num(section.gains), moment, w)


def _stresses(section: OneSection, steps: CrackedSteps) -> None:
    steps.w.section("Stresses under sustained and live load")
    origin = section.history.member.layout.origin
    for layer, part in section.parts:
        for side, y in (("Top", part.geometry.top), ("Bottom", part.geometry.bottom)):
            arm = lever(part.geometry.gross.x, y, origin)
            steps.concrete_stress(layer, arm, f"{side} of {part.name}")
            steps.w.mark(f"live_stress_{side.lower()}-{part.name}")
    steps.steel_table(section.steel_stress)


def _width(section: OneSection, steps: CrackedSteps) -> None:
    """Under the moment that the checks take. If that is another, the section is solved again."""
    checked, w = section.as_checked, steps.w
    if not np.isfinite(section.crack_width):
        w.note("The crack width needs the size of the steel nearest the cracked face.")
        return
    response = checked.crack_for_width.response
    if not np.allclose(response.strain, section.response.strain, rtol=1e-6, atol=0.0):
        w.section("The load for crack width")
        checked.moments.moment(checked.width_share[0], w)
        held, steps = steps.held, CrackedSteps(response, w)
        steps.held = held
        steps.added_strain("Strain that it adds, by the same two steps")
    checked.width(w, steps)
    w.mark("live_crack_width")


def service_calculation(section: OneSection) -> Sheet:
    """Stresses under the whole live load: on the cracked section, if it cracks."""
    w = section.place.sheet()
    if section.why_no_stresses:
        w.note(section.why_no_stresses)
        return w
    steps = CrackedSteps(section.response, w)
    steps.long_term()
    forces = _live_forces(section, w)
    if section.cracks:
        steps.solve(*forces, section.crack.depth)
    else:
        w.note("The live load does not crack this section.")
        steps.added_strain("Strain that it adds at the reference level, uncracked")
    _stresses(section, steps)
    if section.cracks:
        _width(section, steps)
    return w


def strength_calculation(section: OneSection) -> Sheet:
    """By strain compatibility: the nominal strength, and then the design resistance."""
    w = section.place.sheet()
    if section.why_no_strength:
        w.note(section.why_no_strength)
        return w
    m_n = section.nominal.nominal_strength(w)
    w.mark("flexural_strength")
    if np.isfinite(section.design_strength):
        if note := not_confirmed(section.place.code.bending.unconfirmed(section.history.member)):
            w.note(note)
        section.design.design_strength(w, m_n)
        w.mark("design_strength")
    return w


def formula_calculation(section: OneSection) -> Sheet:
    """The nominal strength by the code's own formula, beside that by strain compatibility."""
    w = section.place.sheet()
    if isinstance(section.by_formula, str):
        w.note(f"The code's formula is not used. {section.by_formula}")
        return w
    formula, ultimate, pulling = section.by_formula
    w.section(f"Nominal strength, by {formula.title}")
    ultimate.write_concrete(w)
    if pulling.any():
        stress = formula.tendon_stress(w.given("c", ultimate.depth, SIZE), w)
        w.step("f_{ps}", stress, STRESS, "Stress in the bonded tendons")
    moment = ultimate.capacity("M_n", "Nominal strength", w)
    w.mark("formula_strength")
    ultimate.write_steel("The steel, by the formula", w, by_strain=False)
    section.nominal.write_unbonded_rule(w)
    if exact := section.sense * section.nominal.ultimate.moment[0]:
        exact = w.given("M_{n,sc}", exact, MOMENT, "By strain compatibility")
        w.step("r", moment / exact, NUMBER, "The formula over strain compatibility")
    w.note(
        "The block covers the true outline, in the concrete of the compressed face. Bonded "
        "tendons in the compressed half are left out."
    )
    return w
