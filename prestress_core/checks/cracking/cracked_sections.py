"""The checks of cracked sections: stresses, the spacing of steel, and crack width."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from prestress_core.base.arrays import Array, Mask, Value, ratio
from prestress_core.base.errors import quote
from prestress_core.base.working import Sheet
from prestress_core.cautions.ranges import place_and_day
from prestress_core.checks.codes.code import Concrete
from prestress_core.checks.codes.registry import (
    CODES,
    OWN,
    OWN_CLAUSE,
    concrete_limits,
    quasi_permanent_share,
    steel_limits,
)
from prestress_core.checks.codes.rules import Limit
from prestress_core.checks.concrete import live_words
from prestress_core.checks.cracking.deflection import unbonded_gains
from prestress_core.checks.cracking.short_term import ShortTerm
from prestress_core.checks.cracking.width import LONG_LOAD, SHORT_LOAD, Opening
from prestress_core.checks.rows import (
    SENSES,
    Check,
    Gap,
    Place,
    Quantity,
    outline_wanted,
)
from prestress_core.checks.sections.cracked import bending, respond
from prestress_core.checks.sections.state import Sections
from prestress_core.checks.sections.ultimate import Bent
from prestress_core.checks.variations import Variation
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member


def width_basis(member: Member, with_tendons: Mask) -> tuple[Array, Array, Array]:
    """The share of the live load, kt, and the limit, which is infinite if there is none."""
    options, ones = member.core.checks, np.ones(len(with_tendons))
    if (widths := CODES[options.code].cracking.widths) is None:
        return ones, SHORT_LOAD * ones, (options.crack_width or np.inf) * ones
    widest = np.where(with_tendons, *widths(options))
    return (
        np.where(with_tendons, options.frequent_share, options.quasi_permanent_share),
        np.where(with_tendons, SHORT_LOAD, LONG_LOAD),
        options.crack_width * ones if options.crack_width else widest,
    )


def compression_limit(member: Member, part: ConcretePart, lasting: bool) -> Limit:
    limits = concrete_limits(Concrete(part.concrete.strength, member, part))
    return limits.sustained_compression if lasting else limits.service_compression


class CrackedSections:
    """Bent one way, under one variation of the permanent actions."""

    def __init__(
        self, sections: Sections, sense: int, moments: ShortTerm, variation: Variation
    ) -> None:
        sections, self.variation = variation.applied_to(sections), variation
        self.sections, self.member, self.steel = sections, sections.member, sections.steel
        self.bent, self.rules = Bent(sections, sense), CODES[self.member.core.checks.code].cracking
        self.states = CODES[self.member.core.checks.code].limit_states
        self.moments = ShortTerm(*(own[sections.at] for own in moments))
        self.response = respond(sections, self.added(1.0), True)
        self.opening = Opening(self.response, self.bent)
        self.known = sections.outlined.all(axis=1) & self.response.converged
        prestressed = sections.of_parts(part.is_prestressed for part in self.member.parts)
        self.in_deck = self.bent.reversed.at_face(prestressed) == 0  # one that no tendon pulls on
        self.with_tendons = (self.steel.bonded & self.steel.is_tendon).any(axis=1) & ~self.in_deck
        self.share, self.duration, self.widest = width_basis(self.member, self.with_tendons)

    def gains(self, share: Value) -> Array:
        """[section, fibre]: in unbonded tendons. One that was not found is left out."""
        found = np.zeros(self.steel.area.shape)
        if self.steel.sliding.any():
            shares = ratio(self.moments.live_part(share), self.moments.live).round(9)
            for own in np.unique(shares).tolist():
                found[shares == own] = unbonded_gains(self.sections, own)[shares == own]
        return np.nan_to_num(found)

    def added(self, share: Value) -> Array:
        """[section, 3]: the forces on the concrete and the bonded steel."""
        return bending(self.moments.moment(share)) - self.steel.resultant(self.gains(share))

    @cached_property
    def steel_stress(self) -> Array:
        """[section, fibre]: under all loads."""
        return np.asarray(self.response.steel_stress + ratio(self.gains(1.0), self.steel.area))

    def under(self, share: Value) -> Opening:
        """Cracks that the whole live load has made stay open under a share of it."""
        if np.all(share == 1):
            return self.opening
        return Opening(respond(self.sections, self.added(share), True), self.bent)

    def for_width(self) -> Opening:
        return self.under(self.share)

    def _place(self, section: Value) -> Place:
        own = self.sections
        return Place(own.history, int(own.rows[section]), int(own.at[section]))

    def _where(self, mask: Mask) -> str:
        place = self._place(mask.argmax())
        return place_and_day(self.member, place.station, place.day)

    def _worst(
        self, quantity: Quantity, item: Value, value: Array, limit: Limit, where: Mask, **more: Any
    ) -> Iterator[Check]:
        """Arrays are [section]. `item` may be a name for each."""
        value, most, item = np.broadcast_arrays(value, limit.value, item)
        if (where := where & self.known & np.isfinite(most) & np.isfinite(value)).any():
            used = np.where((most > 0) | (value < 0), ratio(value, most), np.inf)
            at = np.where(where, used.round(9), -np.inf).argmax()
            unreal = "" if self.response.elastic[at] else "as if elastic, but it yields or crushes"
            rule = "; ".join(filter(None, (limit.rule, self.variation.title, unreal)))
            yield self._place(at).check(
                "cracked",
                quantity,
                str(item[at]),
                value[at],
                Limit(most[at], rule, limit.clause),
                sense=SENSES[self.bent.sense],
                variation=self.variation.title,
                **more,
            )

    def _compression(self, share: float | None = None) -> Iterator[Check]:
        """Under all loads; or under a lasting share of the live load, if that opens the cracks."""
        sections, member, names = self.sections, self.member, self.member.layout.names
        response = self.response if share is None else self.under(share).response
        corners = np.nan_to_num(sections.at_corners(response.planes))
        opens = response.converged & (corners > 0).any(axis=(1, 2))
        lasting: dict[str, Any] = {"live_share": share, "limit_state": self.states.sustained}
        for pour in member.pours:
            in_pour = np.isin(sections.part, [names.index(part.name) for part in pour])
            own = np.where(in_pour, corners.min(axis=2), 0.0)
            stress, part = own.min(axis=1), sections.part[np.arange(len(own)), own.argmin(axis=1)]
            most, rule, clause = compression_limit(member, pour[0], lasting=bool(share))
            limit = Limit(-most, "; ".join(filter(None, (rule, live_words(share or 0)))), clause)
            found = (np.array(names)[part], stress, limit, opens & (stress < 0))
            yield from self._worst("stress_min", *found, **(lasting if share else {}))

    def _concrete(self) -> Iterator[Check]:
        yield from self._compression()
        if share := quasi_permanent_share(self.member.core.checks):
            yield from self._compression(share)

    def _steel(self) -> Iterator[Check]:
        member, tendons, names = self.member, self.member.tendons, np.array(self.steel.names)
        stress, options = self.steel_stress, member.core.checks
        stretched = (stress > self.steel.stress) & self.variation.has_mean_prestress
        for k in np.flatnonzero(stretched[:, : len(tendons)].any(axis=0)):
            limit = steel_limits(tendons.strands[k], tendons.pretensioned[k], options).in_service
            yield from self._worst("tendon_stress", names[k], stress[:, k], limit, stretched[:, k])
            if (most := self.rules.stress_range) and self.rules.allowed(options):
                rise = self.response.past_decompression[:, k]
                yield from self._worst("tendon_stress_range", names[k], rise, most, rise > 0)
        share = self.rules.bar_share
        for bar in member.bars:
            fibres = (names == bar.name) & ~self.steel.is_tendon
            own = stress[:, fibres].max(axis=1)
            limit = share._replace(value=share.value * self.steel.strength[fibres][0])
            yield from self._worst("bar_stress", bar.name, own, limit, own > 0)

    def _names(self, opening: Opening) -> Array:
        if not opening.is_held.any():
            return np.full(len(self.sections), "")
        return np.where(opening.is_held, opening.of_outermost(np.array(self.steel.names)), "")

    def _unsized(self, opening: Opening, where: Mask, what: str) -> Iterator[Gap]:
        if (where := where & self.known).any():
            at = where.argmax()
            size = "strand size" if opening.cracks.of_strand[at] else "diameter"
            name = quote(str(self._names(opening)[at]))
            cracks = f"The live load cracks the member {self._where(where)}"
            yield Gap("cracked", f"Give the {size} of {name}, for its {what}. {cracks}.")

    def _widths(self) -> Iterator[Check | Gap]:
        if np.isinf(self.widest).all():
            return
        opening = self.for_width()
        width, options = opening.width(self.duration, Sheet()), self.member.core.checks
        cited = (OWN, OWN_CLAUSE) if options.crack_width else ("wmax", "EC2 Table 7.1N")
        for bonded, state in ((True, self.states.frequent), (False, self.states.sustained)):
            if (where := self.with_tendons == bonded).any():
                rule = "; ".join(filter(None, (cited[0], live_words(self.share[where][0]))))
                own = (self._names(opening), width, Limit(self.widest, rule, cited[1]), where)
                by_code: dict[str, Any] = {"limit_state": state} if self.rules.widths else {}
                yield from self._worst("crack_width", *own, **by_code)
        yield from self._unsized(opening, np.isnan(width), "crack width")

    def _spacings(self) -> Iterator[Check | Gap]:
        opening = self.opening
        in_face = self.steel.layer == self.bent.reversed.face_layer[:, None]
        bare = self.in_deck & ~(opening.holding & in_face).any(axis=1)
        if (self.known & bare).any():
            where = self._where(self.known & bare)
            yield Gap("cracked", f"Give the bars of the deck, which cracks {where}.")
        if self.rules.widest_spacing is None or not opening.is_held.any():
            return
        widest = self.rules.widest_spacing(opening.cracks, self.member.core.checks, Sheet())
        needed = opening.is_held & ~bare & ~np.isinf(widest)
        own = (self._names(opening), opening.spacing, Limit(widest, *self.rules.spacing_rule))
        yield from self._worst("steel_spacing", *own, needed)
        yield from self._unsized(opening, needed & np.isnan(opening.spacing + widest), "spacing")

    def findings(self) -> Iterator[Check | Gap]:
        yield from (*self._concrete(), *self._steel(), *self._widths(), *self._spacings())
        if not self.sections.outlined.all():
            yield Gap("cracked", f"{outline_wanted(self.member)} It cracks under the live load.")
        elif not self.response.converged.all():
            where = self._where(~self.response.converged)
            yield Gap("cracked", f"Give the bonded steel that holds the cracks {where}.")
