"""One section on one day: when it cracks, its stresses under the live load, and its strength."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from prestress_core.actions.elastic import unit_strain
from prestress_core.base.arrays import Array
from prestress_core.base.units import MOMENT, SIZE, STRESS
from prestress_core.base.working import Sheet
from prestress_core.checks.codes.aci_318 import class_of
from prestress_core.checks.cracking import onset
from prestress_core.checks.cracking.cracked_sections import CrackedSections
from prestress_core.checks.cracking.deflection import unbonded_gains
from prestress_core.checks.cracking.short_term import ShortTerm
from prestress_core.checks.cracking.width import Opening
from prestress_core.checks.rows import Figure, Place
from prestress_core.checks.sections.cracked import Response, bending, respond
from prestress_core.checks.sections.state import Sections
from prestress_core.checks.sections.ultimate import Bent
from prestress_core.checks.strength import resistance
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History
from prestress_core.member.concrete import ConcretePart
from prestress_core.section.geometry import lever


@dataclass(frozen=True, eq=False)
class OneSection:
    """In core units, with sagging positive. Its arrays are for a batch of one section."""

    history: History
    row: int
    station: int
    sense: int

    @classmethod
    def at(cls, history: History, row: int, station: int, sense: int = 0) -> "OneSection":
        """By default it is bent as the live load bends it; if both ways, by the greater moment."""
        both = [
            cls(history, row % len(history.day), station, s)
            for s in ((sense,) if sense else (1, -1))
        ]
        loaded = [own for own in both if round(own.live, 6)] or both
        return max(loaded, key=lambda own: round(own.sense * (own.sustained + own.live), 6))

    @property
    def place(self) -> Place:
        return Place(self.history, self.row, self.station)

    @cached_property
    def sections(self) -> Sections:
        return Sections.of(self.history, self.row, self.station)

    @cached_property
    def bent(self) -> Bent:
        return Bent(self.sections, self.sense)

    @property
    def parts(self) -> list[tuple[int, ConcretePart]]:
        """Each that acts, with its layer."""
        parts = self.history.member.parts
        return [(layer, parts[i]) for layer, i in enumerate(self.sections.part[0]) if i >= 0]

    @cached_property
    def sustained(self) -> float:
        at = slice(self.station, self.station + 1)
        return float(self.history.values("moment", "", slice(self.row, self.row + 1), at)[0, 0])

    @cached_property
    def live(self) -> float:
        return float(ShortTerm.of(self.history, self.row, self.sense).live[self.station])

    @cached_property
    def _unit(self) -> Array:
        return unit_strain(self.history, self.row)[[self.station]]

    @cached_property
    def decompression(self) -> onset.Onset:
        return onset.decompression(self.sections, self._unit, self.sense)

    @cached_property
    def cracking(self) -> onset.Onset:
        return onset.cracking(self.sections, self._unit, self.sense)

    @property
    def decompression_moment(self) -> float:
        return self.sustained + float(self.decompression.added[0])

    @property
    def cracking_moment(self) -> float:
        return self.sustained + float(self.cracking.added[0])

    @cached_property
    def gains(self) -> Array:
        """[fibre]: the force that the live load adds to each unbonded tendon, on the last day."""
        share = 1.0 if self.row == len(self.history.day) - 1 else 0.0
        return np.asarray(unbonded_gains(self.sections, share)[0])

    @cached_property
    def added(self) -> Array:
        """[1, 3]: the forces that the live load puts on the concrete and the bonded steel."""
        return bending(self.live) - self.sections.steel.resultant(np.nan_to_num(self.gains)[None])

    @cached_property
    def uncracked(self) -> Response:
        """A method that works on gross sections keeps to them."""
        own = respond(self.sections, self.added, False)
        return own if self.history.with_bars else replace(own, strain=self.live * self._unit)

    @cached_property
    def cracks(self) -> bool:
        return bool(onset.overstress(self.sections, self.uncracked.strain)[0] > 1 + 1e-9)

    @cached_property
    def response(self) -> Response:
        """To the whole live load: cracked, if it cracks."""
        return respond(self.sections, self.added, True) if self.cracks else self.uncracked

    @property
    def why_no_stresses(self) -> str:
        """Empty if `response` stands."""
        if not self.cracks:
            return ""
        if not self.sections.outlined.all():
            return "It cracks, and a part is given only by its properties."
        if not self.response.converged[0] or np.isnan(self.gains).any():
            return "It cracks, and the search for equilibrium did not converge."
        if not self.response.elastic[0]:
            return "It cracks, and its steel yields or its concrete crushes."
        return ""

    @property
    def steel_stress(self) -> Array:
        """[fibre]: under sustained and live load."""
        steel = self.sections.steel
        gained = self.gains / np.where(steel.sliding[0], steel.area[0], 1.0)
        return np.asarray(self.response.steel_stress[0] + gained)

    def concrete_stress(self, part: ConcretePart, y: float) -> float:
        """On the part's centre line, under sustained and live load."""
        arm = lever(part.geometry.gross.x, y, self.history.member.layout.origin)
        return float(self.response.concrete_stress(self.response.planes[:, part.layer] @ arm)[0])

    @cached_property
    def opening(self) -> Opening:
        return Opening(self.response, self.bent)

    @cached_property
    def as_checked(self) -> CrackedSections:
        """As the checks take it: with any temperature gradient."""
        moments = ShortTerm.of(self.history, self.row, self.sense)
        return CrackedSections(self.sections, self.sense, moments, Variation())

    def crack_width(self, w: Sheet) -> float:
        """Under the share of the live load that the code asks for. NaN if it cannot be found."""
        if not self.cracks or self.why_no_stresses or not self.as_checked.known[0]:
            return np.nan if self.cracks else 0.0
        return float(self.as_checked.for_width().width(self.as_checked.duration, w)[0])

    @property
    def aci_class(self) -> str:
        """Of the prestressed concrete: the worst of U, T and C."""
        tension = self.sections.at_corners(self.uncracked.planes)[0].max(axis=1)
        found = (
            class_of(tension[layer], part.concrete.strength)
            for layer, part in self.parts
            if part.is_prestressed
        )
        return max(found, key="UTC".index, default="U")

    @cached_property
    def nominal(self) -> resistance.Resistance:
        return resistance.resist(self.bent, design=False)

    @cached_property
    def design(self) -> resistance.Resistance:
        return resistance.resist(self.bent, design=True)

    @property
    def why_no_strength(self) -> str:
        if not self.nominal.ultimate.outlined[0]:
            return "The concrete in compression is given only by its properties."
        return "" if self.nominal.ultimate.converged[0] else "The search did not converge."

    def _under_live_load(self) -> Iterator[Figure]:
        figure, steel = self.place.figure, self.sections.steel
        for k in np.flatnonzero(steel.is_tendon & (steel.area[0] > 0)):
            yield figure("live_tendon_stress", steel.names[k], self.steel_stress[k], STRESS)
        given = self.history.items("stress_top")
        for part in (part for _, part in self.parts if part.name in given):
            stress = self.concrete_stress(part, part.geometry.top)
            yield figure("live_stress_top", part.name, stress, STRESS)
        if self.cracks:
            yield figure("compression_depth", "", self.opening.depth[0], SIZE)
            yield figure("live_crack_width", "", self.crack_width(Sheet()), SIZE)

    def figures(self) -> list[Figure]:
        """Those that could be found."""
        figure = self.place.figure
        found = [
            figure("decompression_moment", "", self.decompression_moment, MOMENT),
            figure("cracking_moment", "", self.cracking_moment, MOMENT),
            *(() if self.why_no_stresses else self._under_live_load()),
        ]
        if not self.why_no_strength:
            found.append(figure("flexural_strength", "", self.nominal.ultimate.moment[0], MOMENT))
        return [own for own in found if np.isfinite(own.value)]
