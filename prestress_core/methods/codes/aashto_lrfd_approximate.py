"""AASHTO LRFD approximate estimate (5.9.3.3, from 2007): a final value only.

Second-hand, through WSDOT's WBFL.
"""

from collections.abc import Iterator

from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import NUMBER, STRESS
from prestress_core.history.history import History
from prestress_core.member.member import Member
from prestress_core.methods.codes.aashto_lrfd_refined import before_transfer, lrfd_girder
from prestress_core.methods.codes.code_history import LossTerm, final_history
from prestress_core.methods.codes.girder import Girder

SOURCE = "Eq. 5.9.3.3-1"


def _cautions(g: Girder) -> Iterator[str]:
    if g.part.conditions.lightweight or not 4 <= g.part.concrete.strength <= 10.001:
        yield "It is for normal-weight concrete of 4 to 10 ksi (28 to 69 MPa)."
    if not g.decks:
        yield "It was calibrated on girders with a composite deck, which this member lacks."


def analyse(member: Member, w: Sheet) -> History:
    g = lrfd_girder(member, w)
    if not g.pretensioned or g.strand.kind == "bar":
        raise NotApplicableError("It is for precast members with pretensioned strand.")
    on_bed, f_pi = before_transfer(g)
    shortening = g.shorten(f_pi, "5.9.3.2.3a", symbol="f_{cgp}")
    w.section("Long-term losses")
    gamma_h, gamma_st = 1.7 - 0.01 * g.humidity, 5 / (1 + g.initial_strength)
    gamma_h = w.step(r"\gamma_h", gamma_h, NUMBER, "Humidity factor", "Eq. 5.9.3.3-2")
    gamma_st = w.step(r"\gamma_{st}", gamma_st, NUMBER, "Strength factor", "Eq. 5.9.3.3-3")
    creep = 10 * (f_pi * g.steel_area / g.area) * gamma_h * gamma_st
    creep = w.step("CR", creep, STRESS, "Creep term", SOURCE)
    shrinkage = w.step("SH", 12 * gamma_h * gamma_st, STRESS, "Shrinkage term", SOURCE)
    relaxation = w.given("R", 2.4 if g.low_relaxation else 10.0, STRESS, "Relaxation")
    long_term = w.step("LT", creep + shrinkage + relaxation, STRESS, "Long-term loss", SOURCE)
    w.step(r"\Delta f_{pT}", shortening.loss + long_term, STRESS, "Total loss", "Eq. 5.9.3.1-1")
    terms = {
        "creep": LossTerm("CR", "Creep", creep),
        "shrinkage": LossTerm("SH", "Shrinkage", shrinkage),
        "relaxation": LossTerm("R", "Relaxation", relaxation),
    }
    return final_history(g, shortening, terms, _cautions(g), bed_relaxation=on_bed)
