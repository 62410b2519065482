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
from prestress_core.methods.codes.code_history import LossTerm, code_history, short_life_caution
from prestress_core.methods.codes.girder import Girder

SOURCE = "Eq. 5.9.3.3-1"


def _cautions(g: Girder) -> Iterator[str]:
    yield from short_life_caution(g)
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
    humidity = w.step(
        r"\gamma_h", 1.7 - 0.01 * g.humidity, NUMBER, "Humidity factor", "Eq. 5.9.3.3-2"
    )
    strength = w.step(
        r"\gamma_{st}", 5 / (1 + g.initial_strength), NUMBER, "Strength factor", "Eq. 5.9.3.3-3"
    )
    creep = w.step(
        "CR",
        10 * (f_pi * g.steel_area / g.area) * humidity * strength,
        STRESS,
        "Creep term",
        SOURCE,
    )
    shrinkage = w.step("SH", 12 * humidity * strength, STRESS, "Shrinkage term", SOURCE)
    relaxation = w.given("R", 2.4 if g.low_relaxation else 10.0, STRESS, "Relaxation")
    long_term = w.step("LT", creep + shrinkage + relaxation, STRESS, "Long-term loss", SOURCE)
    w.step(r"\Delta f_{pT}", shortening.loss + long_term, STRESS, "Total loss", "Eq. 5.9.3.1-1")
    return code_history(
        g,
        shortening,
        {
            "bed_relaxation": on_bed,
            "creep": creep,
            "shrinkage": shrinkage,
            "relaxation": relaxation,
        },
        [
            LossTerm("ES", "Elastic shortening", shortening.loss),
            LossTerm("CR", "Creep", creep),
            LossTerm("SH", "Shrinkage", shrinkage),
            LossTerm("R", "Relaxation", relaxation),
        ],
        cautions=tuple(_cautions(g)),
    )
