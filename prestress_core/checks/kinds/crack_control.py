"""The width of cracks, and the spacing of the steel that holds them."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Mask, Value
from prestress_core.base.errors import quote
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import CRACK_WIDTH, SIZE
from prestress_core.checks.codes.registry import OWN
from prestress_core.checks.codes.rules import OWN_CLAUSE, Limit
from prestress_core.checks.crack_width import Crack
from prestress_core.checks.cracked_sections import CrackedSections
from prestress_core.checks.kind import Entry, Gap, live_words
from prestress_core.checks.kinds.cracked_stress import CrackedKind
from prestress_core.checks.sections import outline_wanted


class _CrackControl(CrackedKind):
    def size_wanted(self, places: CrackedSections, crack: Crack, where: Mask) -> Iterator[Gap]:
        if (where := where & places.known).any():
            size = "strand size" if crack.cracks.of_strand[where.argmax()] else "diameter"
            name = quote(str(crack.outermost_names[where.argmax()]))
            what = self.title.lower().removesuffix(" of steel")
            wanted = f"Give the {size} of {name}, for its {what}."
            cracks = f"Cracks are checked {places.first_of(where)}."
            yield Gap("cracked", f"{wanted} {cracks}", wanted)


class CrackWidth(_CrackControl):
    quantity, title, symbol, dimension = "crack_width", "Crack width", "w", CRACK_WIDTH

    def _limit(self, places: CrackedSections) -> Limit | None:
        options, widths = places.member.core.checks, places.code.cracking.widths
        if options.crack_width:
            return Limit(options.crack_width, OWN, OWN_CLAUSE)
        if widths is None:
            return None
        widest = np.where(places.has_bonded_tendons, *widths(options))
        return Limit(widest, "wmax", "EC2 Table 7.1N") if np.isfinite(widest).any() else None

    def evaluate(self, place: CrackedSections, w: Sheet) -> tuple[Value, Limit]:
        limit, steps = self._limit(place), place.steps(place.width_share[0], w) if w.on else None
        assert limit
        return place.width(w, steps), limit

    def find(self, batch: CrackedSections) -> Iterator[Entry]:
        if self._limit(batch) is None:
            return
        (width, limit), crack = self.evaluate(batch, Sheet()), batch.crack_for_width
        for where in (batch.has_bonded_tendons, ~batch.has_bonded_tendons):
            if where.any():
                cited = limit.under(live_words(batch.width_share[where][0]))
                yield from self.rows(batch, width, cited, where, crack.outermost_names)
        yield from self.size_wanted(batch, crack, np.isnan(width))

    def limit_state(self, place: CrackedSections, condition: str) -> str:
        states = place.code.limit_states
        if place.code.cracking.widths is None:
            return states.service
        return states.frequent if place.has_bonded_tendons[0] else states.sustained


class SteelSpacing(_CrackControl):
    quantity, title, symbol, dimension = "steel_spacing", "Spacing of steel", "s", SIZE
    holds_in_any_units, from_stresses = False, "limit"

    def evaluate(self, place: CrackedSections, w: Sheet) -> tuple[Value, Limit]:
        crack, rules = place.crack, place.code.cracking
        assert rules.widest_spacing
        if w.on:
            crack.write_outermost_stress(place.steps(1.0, w))
        w.section("The widest spacing that controls the cracks")
        w.note("Steel with no stated spacing is spread evenly over the width at its level.")
        widest = rules.widest_spacing(crack.cracks, place.member.core.checks, w)
        return crack.spacing, Limit(widest, *rules.spacing_rule)

    def find(self, batch: CrackedSections) -> Iterator[Entry]:
        crack, sections = batch.crack, batch.sections
        in_face = sections.steel.layer == crack.section.reversed.face_layer[:, None]
        bare = batch.in_deck & ~(crack.holding & in_face).any(axis=1)
        if (where := batch.known & bare).any():
            wanted = "Give the bars of the deck"
            yield Gap("cracked", f"{wanted}, which cracks {batch.first_of(where)}.", wanted)
        if batch.code.cracking.widest_spacing and crack.is_held.any():
            spacing, limit = self.evaluate(batch, Sheet())
            needed = crack.is_held & ~bare & ~np.isinf(limit.value)
            yield from self.rows(batch, spacing, limit, needed, crack.outermost_names)
            yield from self.size_wanted(batch, crack, needed & np.isnan(spacing + limit.value))
        if not sections.outlined.all():
            yield Gap("cracked", f"{outline_wanted(batch.member)} It cracks under the live load.")
        elif (unsolved := ~batch.response.converged).any():
            wanted = "Give the bonded steel that holds the cracks"
            yield Gap("cracked", f"{wanted} {batch.first_of(unsolved)}.", wanted)
