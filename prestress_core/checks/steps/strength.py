"""The working of a strength, and of the checks against the factored moment and the least steel."""

import numpy as np

from prestress_core.base import units as u
from prestress_core.base.arrays import Value, ratio
from prestress_core.base.working import Sheet, plain
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.sections.balance import forces_at
from prestress_core.checks.sections.state import Sections
from prestress_core.checks.sections.ultimate import Bent, Ultimate, prestrain
from prestress_core.checks.steps.sheets import SteelTable, conclude, sheet_at, unconfirmed
from prestress_core.checks.strength.checks import designed, spells
from prestress_core.checks.strength.connections import connection
from prestress_core.checks.strength.demand import Moments, combinations, moments_on
from prestress_core.checks.strength.resistance import Resistance, resist, rules_of


def write_concrete(ultimate: Ultimate, w: Sheet) -> None:
    """The curve of the concrete at the compressed face, and the depth that balances the steel."""
    bent = ultimate.bent
    curve, depth = ultimate.concrete.at(bent.face_layer), ultimate.depth[0]
    w.note(
        f"Depths are from the {'top' if bent.sense > 0 else 'bottom'}, and "
        f"{'sagging' if bent.sense > 0 else 'hogging'} is positive."
    )
    w.given(
        "f'_c", bent.at_face(bent.sections.strength), u.STRESS, "Concrete at the compressed face"
    )
    w.given(r"\varepsilon_{cu}", curve.crushes_at, u.NUMBER, "Its strain at failure")
    c = w.given("c", depth, u.SIZE, "Depth of the neutral axis, by iteration until forces balance")
    if curve.power[0] == 1:
        share = 1 - (curve.straight_until + curve.level_from) / 2 / curve.crushes_at
        w.given(r"\sigma_c", curve.peak, u.STRESS, "Stress of the block")
        w.step("a", w.given(r"\beta_1", share) * c, u.SIZE, "Depth of the block")
    else:
        w.given(r"\sigma_c", curve.peak, u.STRESS, "Peak stress of the parabola and rectangle")
        w.given(r"\varepsilon_{c2}", curve.level_from, u.NUMBER, "Strain at that peak")
    if ultimate.tilt[0]:
        w.given(r"\theta", ultimate.tilt, u.NUMBER, "Tilt of the neutral axis, in radians")


def write_moment(ultimate: Ultimate, symbol: str, title: str, w: Sheet) -> Value:
    """From the forces in the steel and the concrete, each summed on its own."""
    bent, sections = ultimate.bent, ultimate.bent.sections
    pulls = (sections.steel.area * ultimate.stress)[0]
    if not ultimate.moment[0]:
        return w.given(symbol, 0.0, u.MOMENT, f"{title}: no steel balances the concrete")
    planes = np.broadcast_to(ultimate.plane[:, None], sections.stress.shape)
    force, moment, _ = forces_at(sections, planes, ultimate.concrete, 0 * ultimate.stress)[0]
    push = w.given("C", -force, u.FORCE, "Compression in the concrete")
    level = w.given("d_C", bent.sense * ratio(moment, force) - bent.face, u.SIZE, "Its depth")
    pull = w.given("T", pulls.sum(), u.FORCE, "Net tension in the steel, from its table")
    depth = w.given("d_T", ratio(pulls @ bent.depths[0], pulls.sum()), u.SIZE, "Its depth")
    found = pull * depth - push * level
    if axial := sections.sustained[0, 0]:
        axial = w.given("N", axial, u.FORCE, "Sustained axial force")
        found = found - axial * w.given("d_O", -bent.face, u.SIZE, "Depth of the reference level")
    return w.step(symbol, found, u.MOMENT, title)


def steel_table(ultimate: Ultimate, title: str, w: Sheet, *, by_strain: bool) -> None:
    sections, stress = ultimate.bent.sections, ultimate.stress[0]
    table, bonded = SteelTable(sections.steel, stress != 0), sections.steel.bonded[0]
    strains = [
        table.mean("At decompression", u.MICROSTRAIN, prestrain(sections)[0] * bonded),
        table.mean("Added", u.MICROSTRAIN, ultimate.strains[0] * bonded),
    ]
    w.tables[title] = [
        table.names,
        table.total("Area", u.AREA, 1.0),
        table.mean("Depth", u.SIZE, ultimate.bent.depths[0]),
        *(strains if by_strain else ()),
        table.mean("Stress", u.STRESS, stress),
        table.total("Force", u.FORCE, stress),
    ]
    if sections.steel.sliding.any():
        rule = rules_of(sections.member).unbonded_rule
        w.note(f"An unbonded tendon does not follow the section. It gains {rule}, up to yield.")


def _development(resistance: Resistance, w: Sheet) -> None:
    sections, found = resistance.ultimate.bent.sections, resistance.development
    strands = sections.steel.bonded[0] & np.isfinite(found.bonded_length[0])
    if not strands.any():
        return
    table = SteelTable(sections.steel, strands)
    w.tables["Development of the strands"] = [
        table.names,
        table.mean("Bonded length", u.SIZE, found.bonded_length[0]),
        table.mean("Transfer length", u.SIZE, found.transfer_length[0]),
        table.mean("Development length", u.SIZE, found.length[0]),
        table.mean("Stress reached", u.STRESS, resistance.ultimate.stress[0]),
    ]
    w.note(f"The development length is {rules_of(sections.member).development_rule}.")
    if resistance.slips.any():
        w.note(
            "A strand that is not developed slips. Its stress rises in straight lines: to the "
            "effective prestress over the transfer length, and to its full stress at the "
            "development length."
        )


def write_nominal(resistance: Resistance, w: Sheet) -> Value:
    w.section("Nominal strength, by strain compatibility")
    write_concrete(resistance.ultimate, w)
    return write_moment(resistance.ultimate, "M_n", "Nominal strength", w)


def write_steel(resistance: Resistance, w: Sheet) -> None:
    steel_table(resistance.ultimate, "The steel at failure", w, by_strain=True)
    rules = rules_of(resistance.ultimate.bent.sections.member)
    w.note(f"Bonded tendons follow {rules.tendon_rule}; bars are elastic, and then level.")
    _development(resistance, w)
    unconfirmed(rules.unconfirmed, w)


def write_design(design: Resistance, nominal: Value, w: Sheet) -> Value:
    """`nominal` is the line for Mn. A code with factors on its materials does not use it."""
    rules = rules_of(design.ultimate.bent.sections.member)
    if rules.steel_factor != 1:
        w.section("Design resistance, by strain compatibility with design strengths")
        w.given(r"\gamma_s", rules.steel_factor, u.NUMBER, "Factor on the steel's strength")
        write_concrete(design.ultimate, w)
        return write_moment(design.ultimate, "M_{Rd}", "Design resistance", w)
    w.section("Design resistance")
    factor = w.given(r"\phi", design.factor(w))
    return w.step("M_r", factor * nominal, u.MOMENT, "Design resistance")


CAUSES = (
    ("M_D", "Self-weight and sustained loads"),
    ("M_{DW}", "Surfacing"),
    ("M_2", "Secondary moment of the prestress, and jacking"),
    ("M_R", "Restraint of creep, shrinkage and relaxation"),
    ("M_{SE}", "Settlement, after creep"),
    ("M_{LL}", "Live load"),
)


def _demand(place: Place, check: Check, sense: int, w: Sheet) -> Value:
    """In the combination that governs."""
    history, row, at = place
    own = Moments(*(each[0, at] for each in moments_on(history, np.array([row]), sense)))
    combination = next(c for c in combinations(history.member) if c.name == check.limit_state)
    w.section(f"Factored moment by {combination.name}, on day {place.day:.7g}")
    least, terms = 1e-9 * float(np.abs(own).max()), []
    for (symbol, title), moment, factor in zip(CAUSES, own, own.factors(combination), strict=True):
        if abs(moment) > least:
            term = w.given(symbol, moment, u.MOMENT, title if factor else f"{title}: left out")
            terms += [term if factor == 1 else float(factor) * term] if factor else []
    return w.step("M_u", sum(terms[1:], terms[0]) if terms else 0.0, u.MOMENT, "Factored moment")


def _connection_working(place: Place, check: Check) -> Sheet:
    w = sheet_at(place)
    w.section(f"The least that the code asks for at {check.item}")
    needed, design = connection(place, w)
    provided = write_design(design, write_nominal(design, w), w)
    write_steel(design, w)
    conclude(check, w, (needed.symbol, needed), (provided.symbol, provided))
    return w


def strength_check_working(place: Place, check: Check) -> Sheet:
    """The resistance is the least while the supports and tendons stay as they are."""
    if check.item:
        return _connection_working(place, check)
    (history, row, at), w = place, sheet_at(place)
    sense, rules = 1 if check.sense == "sagging" else -1, rules_of(history.member)
    last = next(int(rows[-1]) for rows in spells(history) if row in rows)
    design = resist(Bent(Sections.of(history, last, at), sense), design=True)
    if history.day[last] != place.day:
        w.note(f"The resistance is that on day {history.day[last]:.7g}, after more losses.")

    needed = _demand(place, check, sense, w)
    if check.quantity != "minimum_steel":
        nominal = write_nominal(design, w) if rules.steel_factor == 1 else None
        provided = write_design(design, nominal, w)
        write_steel(design, w)
    if check.quantity != "factored_moment":
        own = designed(design, np.atleast_1d(plain(needed)), (np.array([True]),) * 2, Sheet())
        w.section("The least that the code asks for")
        (rule,) = (r for r in rules.minimum if check.clause in (m.clause for m in r(own, Sheet())))
        (least,) = rule(own, w)
        needed = w.given(w.lines[-1].symbol, least.needed, check.dimension)
        unconfirmed(rules.unconfirmed, w)
    if check.quantity == "minimum_steel":
        title = "Bonded steel on the side that is in tension" + rules.counted_steel
        provided = w.given("A_s", least.provided, u.AREA, title)
        conclude(check, w, (needed.symbol, needed), ("A_s", provided))
    elif sense > 0:
        conclude(check, w, (needed.symbol, needed), (provided.symbol, provided))
    else:
        conclude(check, w, ("M_{check}", -needed), ("M_{lim}", -provided))
        w.note("The last two lines take the sign of the checks, in which hogging is negative.")
    return w
