"""One section on one day: its moments, stresses and strength, and why any of them is missing."""

import math
from collections.abc import Iterator

import numpy as np

from prestress_core.base.errors import named
from prestress_core.base.units import CRACK_WIDTH, MOMENT, SIZE, STRESS, Dimension
from prestress_core.checks.kinds.flexure import COLUMN
from prestress_core.checks.one_section import OneSection
from prestress_core.member.service import service_starts
from prestress_ui.checks.verdicts import STUDY_RULES
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit

Row = list[str]
_HEADER = ["Figure", "Value"]


def why_no_section(section: OneSection) -> str:
    """Empty if there is one to work on. The rest of this module needs that."""
    if not section.parts:
        return "No concrete acts here yet. Choose a later day."
    layers = [layer for layer, _ in section.parts]
    if np.isnan(section.history.stress[section.row, section.station, layers]).all():
        return "This method gives no stresses here on this day. The time-step method does."
    return ""


def why_no_curve(section: OneSection) -> str:
    if section.sections.outlined.all():
        return section.why_no_strength
    return "A part is given only by its properties, and the curve needs its outline."


def _row(section: OneSection, title: str, value: float, dimension: Dimension) -> Row:
    units = section.history.member.project.units
    shown = number(float(dimension.from_core(value, units)), dimension, units)
    return [with_unit(title, dimension, units), shown]


def _moments(section: OneSection) -> Iterator[Row]:
    uncracked = ", as if uncracked" * bool(
        section.history.cracked[section.row, section.station].any()
    )
    for title, moment in (
        ("Sustained moment", section.sustained),
        ("Live load moment", section.live),
        ("Service moment", section.sustained + section.live),
        (f"Decompression moment{uncracked}", section.decompression_moment),
        (f"Cracking moment{uncracked}", section.cracking_moment),
    ):
        yield _row(section, title, moment, MOMENT)
    yield ["Under the service moment", "Cracked" if section.cracks else "Uncracked"]
    steel, code = section.sections.steel, section.history.member.core.checks.code
    if code in ("aci-318", "own") and steel.area[0, steel.is_tendon].any():
        yield ["ACI 318 class", section.aci_class]


def _concrete(section: OneSection) -> Iterator[Row]:
    given = section.history.items("stress_top")
    parts = [part for _, part in section.parts if part.name in given]
    for part in sorted(parts, key=lambda part: -part.geometry.top):
        for face, y in (("top", part.geometry.top), ("bottom", part.geometry.bottom)):
            stress = section.concrete_stress(part, y)
            yield _row(section, f"Stress at the {face} of {part.name}", stress, STRESS)


def _steel(section: OneSection) -> Iterator[Row]:
    steel, stress = section.sections.at_cracks.steel, section.steel_stress
    acts = steel.area[0] > 0
    if (tendons := acts & steel.is_tendon).any():
        ranges = (stress - steel.stress[0])[tendons]
        yield _row(section, "Tendon stress, greatest", stress[tendons].max(), STRESS)
        yield _row(section, "Tendon stress range, greatest", np.abs(ranges).max(), STRESS)
    if (bars := acts & ~steel.is_tendon).any():
        yield _row(section, "Bar stress, most tensile", stress[bars].max(), STRESS)


def _cracks(section: OneSection) -> Iterator[Row]:
    yield _row(section, "Depth in compression", section.crack.depth[0], SIZE)
    yield _row(section, "Crack width by EN 1992", section.crack_width, CRACK_WIDTH)


def _strength(section: OneSection) -> Iterator[Row]:
    nominal, rules = section.nominal.ultimate, section.place.code.bending
    yield _row(section, "Nominal strength, by strain compatibility", nominal.moment[0], MOMENT)
    yield _row(section, "Depth of the neutral axis, nominal", nominal.depth[0], SIZE)
    if section.is_study:
        return
    formula, design = section.by_formula, section.design_strength
    by_formula = math.nan if isinstance(formula, str) else formula.ultimate.moment[0]
    depth = math.nan if math.isnan(design) else section.design.ultimate.depth[0]
    yield _row(section, "Nominal strength, by the code's formula", by_formula, MOMENT)
    yield _row(section, f"Design resistance, {rules.resistance_name}", design, MOMENT)
    if not math.isclose(depth, nominal.depth[0], rel_tol=1e-6):
        yield _row(section, "Depth of the neutral axis, design", depth, SIZE)
    yield _row(section, f"Factored moment, {rules.demand_name}", section.factored_moment, MOMENT)


def service_table(section: OneSection) -> Summary:
    rows = list(_moments(section))
    if not section.why_no_stresses:
        rows += (*_concrete(section), *_steel(section))
        rows += _cracks(section) if section.cracks else ()
    return Summary(_HEADER, rows)


def strength_table(section: OneSection) -> Summary:
    return Summary(_HEADER, [] if section.why_no_strength else list(_strength(section)))


def steel_table(section: OneSection) -> Summary:
    """Each tendon, and the most stretched point of each bar. It needs the stresses to stand."""
    steel, units = section.sections.at_cracks.steel, section.history.member.project.units
    before, after, names = steel.stress[0], section.steel_stress, np.array(steel.names)
    titles = ("Sustained", "With live load", "Range")
    rows = []
    for name, is_tendon in dict.fromkeys(zip(steel.names, steel.is_tendon, strict=True)):
        if (fibres := (names == name) & (steel.is_tendon == is_tendon) & (steel.area[0] > 0)).any():
            k = np.where(fibres, after, -np.inf).argmax()
            stresses = STRESS.from_core(
                np.array([before[k], after[k], after[k] - before[k]]), units
            )
            rows.append([name, *(number(stress, STRESS, units) for stress in stresses)])
    return Summary(["Steel", *(with_unit(title, STRESS, units) for title in titles)], rows)


def _state_notes(section: OneSection) -> Iterator[str]:
    history, steel = section.history, section.sections.steel
    member = history.member
    if len(member.tendons) and not steel.area[0, steel.is_tendon].any():
        yield "No tendon acts here on this day."
    if not member.core.checks.has_live_load:
        yield "No live load is given."
    elif section.place.day < (starts := service_starts(member)):
        yield f"The whole live load is put on, though service starts only on day {starts:.7g}."
    given = history.items("stress_top")
    if unseen := [part.name for _, part in section.parts if part.name not in given]:
        yield f"This method gives no stresses in {named('part', unseen)}."
    if steel.sliding.any() and section.row < len(history.day) - 1:
        yield "Unbonded tendons gain from the live load only on the last day; here they do not."
    if member.core.checks.gradient:
        yield "These stresses leave out the temperature gradient, which the checks add."
    if (factor := member.core.checks.tension_factor) != 1:
        yield f"The whole live load is on, though the check of tension takes {factor:g} of it."
    if member.bends_sideways:
        yield "It also bends sideways: concrete stresses are on each part's centre line."


def _width_notes(section: OneSection) -> Iterator[str]:
    checked = section.as_checked
    if not checked.known[0]:
        yield "No crack width is found: the cracked section did not converge."
    elif math.isnan(section.crack_width):
        yield "For the crack width, give the diameter or strand size of the outermost steel."
    elif (share := checked.width_share[0]) != 1:
        yield f"The crack width is under {share:g} of the live load, as the code asks."
    if checked.moments.gradient.any():
        yield "The crack width includes the continuity moment of the temperature gradient."


def service_notes(section: OneSection) -> list[str]:
    notes = list(_state_notes(section))
    if math.isnan(section.decompression_moment):
        notes.append(
            "It has no decompression moment, as no prestressed face is stretched this way."
        )
    if section.why_no_stresses:
        notes.append(f"No stresses are found under the service moment. {section.why_no_stresses}")
    elif section.cracks:
        notes += _width_notes(section)
    return notes


def strength_notes(section: OneSection) -> list[str]:
    if section.why_no_strength:
        return [f"No strength is found. {section.why_no_strength}"]
    if section.is_study:
        return [STUDY_RULES]
    notes = []
    if isinstance(section.by_formula, str):
        notes.append(f"The code's formula does not apply. {section.by_formula}")
    if section.is_column:
        notes.append(COLUMN)
    elif math.isnan(section.factored_moment):
        bending = section.place.code.limit_states.bending(section.sense)
        notes.append(f"The factored loads cause no {bending} here.")
    return notes
