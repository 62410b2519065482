"""EN 1992-1-1:2004, Eq. 5.46, for the last day. Second-hand, through XC."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet, plain
from prestress_core.base.units import HOURS_PER_DAY, MPA, NUMBER, PERCENT, STRESS
from prestress_core.cautions import ranges
from prestress_core.history.history import History
from prestress_core.history.quantities import SYMBOLS
from prestress_core.materials import en1992
from prestress_core.materials.heat_curing import Heat
from prestress_core.materials.laws import Conditions, non_linear_factor
from prestress_core.member.member import Member
from prestress_core.methods.codes.code_history import LossTerm, code_history, late_load_caution
from prestress_core.methods.codes.girder import Girder, girder_part


def restraint(
    n: Value, steel_area: Value, area: Value, inertia: Value, e: Value, creep: Value
) -> Value:
    """The denominator of Eq. 5.46."""
    return 1 + n * (steel_area / area) * (1 + area / inertia * e**2) * (1 + 0.8 * creep)


def _cautions(g: Girder) -> Iterator[str]:
    yield from (f"{text}." for text in en1992.humidity_cautions("EN 1992", g.part.conditions))
    yield from ranges.missing_temperatures(g.member)
    yield from late_load_caution(g, g.transfer_day)
    if g.decks:
        yield "Eq. 5.46 is for one concrete loaded once: the deck counts only as a load."
    if not 12 <= g.part.concrete.strength / MPA <= 90.01:
        yield "It is for strength classes C12 to C90."


def _lightweight_factor(c: Conditions, w: Sheet) -> Value | None:
    if not en1992.is_lightweight(c):
        return None
    title = f"For lightweight concrete of {c.oven_dry_density:.0f} kg/m³, oven-dry (11.3.2)"
    return w.given(r"\eta_E", en1992.lightweight_modulus_factor(c), NUMBER, title)


def _girder(member: Member, w: Sheet) -> Girder:
    c = girder_part(member).conditions
    growth = float(en1992.strength_growth(max(c.transfer_age, 1e-3), en1992.HARDENING[c.cement], c))
    at_transfer = (growth * en1992.mean_strength(c) - 8) * MPA
    w.follow_units(member.project.units)
    megapascal = w.given(r"\text{MPa}", MPA, STRESS)

    def modulus(strength: Value, eta_e: Value | None) -> Value:
        """Table 3.1; with the strength at transfer it is also Eq. 3.5."""
        e_cm = en1992.secant_modulus(strength / megapascal + 8, megapascal)
        return e_cm if eta_e is None else eta_e * e_cm

    return Girder(member, w, modulus, (at_transfer, "from Eq. 3.2"), _lightweight_factor)


class _Relaxation:
    """Intrinsic relaxation, with the equivalent time of any heat curing added to the real one."""

    def __init__(self, g: Girder, heat: Heat) -> None:
        law = g.member.tendons.steels[0].relaxation
        if not isinstance(law, en1992.Relaxation):
            law = en1992.Relaxation(law="en1992", steel_class=en1992.CLASS_OF_KIND[g.strand.kind])
        title = f"Relaxation in 1000 hours, class {law.steel_class}"
        self.g, self.law = g, law
        self.test_loss = g.w.given(r"\rho_{1000}", law.rho_1000(), PERCENT, title)
        self.t_eq = heat.equivalent_hours(g.w)

    def by(self, day: float, stress: Value, symbol: str) -> Value:
        g, t_eq = self.g, plain(self.t_eq)
        hours = min(HOURS_PER_DAY * (day - g.stressed_day), en1992.FINAL_HOURS - t_eq)
        hours = g.w.given(symbol, hours) + self.t_eq if t_eq else g.w.given(symbol, hours)
        steel_class = self.law.steel_class
        return en1992.relaxation_loss(hours, stress, g.strength, steel_class, self.test_loss)

    def after_transfer(self, stress: Value, on_bed: Value) -> Value:
        g, source = self.g, "Eqs. 3.28 to 3.30"
        if plain(self.t_eq):
            # Heat uses up far more on the bed than the curve of this lower stress would show.
            title = "That stress, had it never relaxed"
            unrelaxed = g.w.step(r"\bar{\sigma}_p", stress + on_bed, STRESS, title)
            start, end = g.member.tendons.days_relaxing(np.array([[g.transfer_day], [g.end_day]]))
            loss = self.law.further_loss(unrelaxed, on_bed, (start[0], end[0]), g.strand, g.w)
            source = "Annex D"
        elif g.pretensioned:
            loss = self.by(g.end_day, stress, "t") - self.by(g.transfer_day, stress, "t_0")
        else:
            loss = self.by(g.end_day, stress, "t")
        return g.w.step(r"\Delta\sigma_{pr}", loss, STRESS, "Relaxation, with t in hours", source)


def _creep_and_shrinkage(g: Girder) -> tuple[Value, Value]:
    w, c = g.w, g.part.conditions.by_stated_heat()
    creep = en1992.Creep(law="en1992").coefficient(c.final_age, c.transfer_age, c)
    light = " and 11.3.3" if en1992.is_lightweight(c) else ""
    creep = w.given(r"\varphi", creep, NUMBER, f"Creep coefficient, by Annex B{light}")
    strains = en1992.Shrinkage(law="en1992").strain(np.array([c.transfer_age, c.final_age]), c)
    title = f"Shrinkage since transfer, by 3.1.4(6){light}"
    return creep, w.given(r"\varepsilon_{cs}", np.diff(strains)[0], NUMBER, title)


def _non_linear(g: Girder, creep: Value, at_transfer: Value) -> Value:
    """3.1.4(4), by the compression at the steel. Past its strength the result is void anyway."""
    k = np.minimum(at_transfer / np.maximum(g.initial_strength, 1e-3), 1)
    if plain(k).max() <= en1992.LINEAR_CREEP_LIMIT:
        return creep
    k = g.w.step(r"k_\sigma", k, NUMBER, "Compression at the steel over the strength, at transfer")
    creep = creep * non_linear_factor(k, en1992.LINEAR_CREEP_LIMIT)
    return g.w.step(r"\varphi_{nl}", creep, NUMBER, "Non-linear creep coefficient", "3.1.4(4)")


def _time_dependent(
    g: Girder, at_transfer: Value, after: Value, on_bed: Value, relaxation: _Relaxation
) -> dict[str, Value]:
    """Eq. 5.46 by cause, from the concrete's and the steel's stress after immediate losses."""
    w = g.w
    w.section("Time-dependent losses")
    creep, shrinkage = _creep_and_shrinkage(g)
    creep = _non_linear(g, creep, at_transfer)
    n = w.step("n", g.steel_modulus / g.modulus, NUMBER, "Modular ratio")
    sustained = g.prestress_stress(after) - g.self_weight_stress - g.later_stress
    title = "Compression at the steel under all permanent loads"
    sustained = w.step(r"\sigma_{c,QP}", sustained, STRESS, title)
    loaded = np.maximum(after + n * g.later_stress, 0)
    loaded = w.step(r"\sigma_p", loaded, STRESS, "Steel stress under those loads")
    intrinsic = relaxation.after_transfer(loaded, on_bed)
    below = restraint(n, g.steel_area, g.area, g.inertia, g.e, creep)
    below = w.step("D", below, NUMBER, "Denominator", "Eq. 5.46")
    above = {
        "shrinkage": shrinkage * g.steel_modulus,
        "relaxation": 0.8 * intrinsic,
        "creep": n * creep * sustained,
    }
    total = (above["shrinkage"] + above["relaxation"] + above["creep"]) / below
    w.step(r"\Delta\sigma_{p,c+s+r}", total, STRESS, "Time-dependent loss", "Eq. 5.46")
    return {
        cause: w.step(SYMBOLS[cause], above[cause] / below, STRESS, f"Its share from {cause}")
        for cause in ("shrinkage", "relaxation", "creep")
    }


def analyse(member: Member, w: Sheet) -> History:
    g = _girder(member, w)
    heat = member.tendons.heats[0]  # they are all in one pour
    relaxation = _Relaxation(g, heat)
    on_bed, thermal, before = 0 * plain(g.anchored), 0.0, g.anchored
    if g.pretensioned:
        w.section("Before transfer")
        on_bed = relaxation.by(g.transfer_day, before, "t_0")
        on_bed = w.step(r"\Delta\sigma_{r,0}", on_bed, STRESS, "Relaxation on the bed", "5.10.4")
        thermal = heat.thermal_loss(g.steel_modulus, w)
        before = before - on_bed - thermal if plain(thermal) else before - on_bed
    shortening = g.shorten(before, "5.10.4, 5.10.5.1", symbol=r"\sigma_{c,0}")
    after = before - shortening.loss
    after = w.step(r"\sigma_{pm0}", after, STRESS, "Steel stress after immediate losses")
    shares = _time_dependent(g, shortening.stress, after, on_bed, relaxation)
    causes = {"bed_relaxation": on_bed, "thermal": thermal, **shares}
    terms = [LossTerm(SYMBOLS[cause], cause.capitalize(), loss) for cause, loss in shares.items()]
    cautions = tuple(_cautions(g))
    return code_history(g, shortening, causes, terms, in_total=tuple(shares), cautions=cautions)
