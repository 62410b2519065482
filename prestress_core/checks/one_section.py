"""One section on one day: when it cracks, its stresses under the live load, and its strength."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from prestress_core.actions.elastic import unit_strain
from prestress_core.base.arrays import Array
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import CRACK_WIDTH, MOMENT, SIZE, STRESS
from prestress_core.checks import resistance
from prestress_core.checks.codes.aci_318 import class_of
from prestress_core.checks.crack_width import Crack
from prestress_core.checks.cracked_sections import CrackedSections
from prestress_core.checks.cracking import (
    Onset,
    ShortTerm,
    cracking_onset,
    decompression_onset,
    overstress,
)
from prestress_core.checks.kind import Figure, Places, at
from prestress_core.checks.load_combinations import Demand
from prestress_core.checks.loaded_member import unbonded_gains
from prestress_core.checks.sections import Sections
from prestress_core.checks.variations import Variation
from prestress_core.history.history import History, one
from prestress_core.member.concrete import ConcretePart
from prestress_core.section.cracked import Response, bending, elastic_response
from prestress_core.section.geometry import lever
from prestress_core.section.ultimate import FlexuralSection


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
        loaded = [section for section in both if round(section.live, 6)] or both
        return max(
            loaded, key=lambda section: round(section.sense * (section.sustained + section.live), 6)
        )

    @property
    def place(self) -> Places:
        return Places(self.history, *at(self.row, self.station))

    @cached_property
    def sections(self) -> Sections:
        return Sections.of(self.history, self.row, self.station)

    @cached_property
    def flexural(self) -> FlexuralSection:
        return FlexuralSection(self.sections, self.sense)

    @property
    def parts(self) -> list[tuple[int, ConcretePart]]:
        """Each that acts, with its layer."""
        parts = self.history.member.parts
        return [(layer, parts[i]) for layer, i in enumerate(self.sections.part[0]) if i >= 0]

    @cached_property
    def sustained(self) -> float:
        return float(self.history.values("moment", "", one(self.row), one(self.station))[0, 0])

    @cached_property
    def live(self) -> float:
        return float(ShortTerm.of(self.history, self.row, self.sense).live[self.station])

    @cached_property
    def _unit(self) -> Array:
        return unit_strain(self.history, self.row)[[self.station]]

    @cached_property
    def decompression(self) -> Onset:
        return decompression_onset(self.sections, self._unit, self.sense)

    @cached_property
    def cracking(self) -> Onset:
        return cracking_onset(self.sections, self._unit, self.sense)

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
        response = elastic_response(self.sections, self.added, False)
        return (
            response if self.history.with_bars else replace(response, strain=self.live * self._unit)
        )

    @cached_property
    def cracks(self) -> bool:
        """Whether a crack is open under the live load: a new one, or one from before."""
        if (before := self.history.cracked[self.row, self.station]).any():
            state = self.sections.at_cracks
            planes = state.stress + state.modulus[..., None] * self.uncracked.strain[:, None]
            opens = (state.at_corners(planes) > 0).any(axis=2)
            if self.is_open or (opens & before).any():
                return True
        return bool(overstress(self.sections, self.uncracked.strain)[0] > 1 + 1e-9)

    @property
    def is_open(self) -> bool:
        """Whether permanent loads hold a crack open."""
        return bool(self.sections.at_cracks.released.any())

    @cached_property
    def response(self) -> Response:
        """To the whole live load: cracked, if it cracks."""
        if not self.cracks:
            return self.uncracked
        return elastic_response(self.sections.at_cracks, self.added, True)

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
    def crack(self) -> Crack:
        return Crack(self.sections.at_cracks, self.flexural, self.response)

    @cached_property
    def as_checked(self) -> CrackedSections:
        """As the checks take it: with any temperature gradient."""
        place = at(self.row, self.station)
        return CrackedSections(self.history, *place, self.row, self.sense, Variation())

    @property
    def crack_width(self) -> float:
        """Under the share of the live load that the code asks for. NaN if it cannot be found."""
        if not self.cracks or self.why_no_stresses or not self.as_checked.known[0]:
            return np.nan if self.cracks else 0.0
        return float(self.as_checked.width(Sheet())[0])

    @property
    def aci_class(self) -> str:
        """Of the prestressed concrete: the worst of U, T and C."""
        tension = self.sections.at_corners(self.uncracked.planes)[0].max(axis=1)
        classes = (
            class_of(tension[layer], part.concrete.strength)
            for layer, part in self.parts
            if part.is_prestressed
        )
        return max(classes, key="UTC".index, default="U")

    @cached_property
    def nominal(self) -> resistance.Resistance:
        return resistance.nominal_resistance(self.sections, self.sense)

    @cached_property
    def design(self) -> resistance.Resistance:
        return resistance.design_resistance(self.sections, self.sense)

    @property
    def design_strength(self) -> float:
        """φMn or MRd. It is NaN in a study, or if it cannot be found."""
        if self.is_study:
            return np.nan
        ultimate = self.design.ultimate
        stands = ultimate.converged[0] and ultimate.outlined[0]
        return float(self.sense * self.design.design_strength(Sheet())[0]) if stands else np.nan

    @cached_property
    def by_formula(self) -> resistance.ByFormula | str:
        """The nominal strength by the code's own formula, or the reason why there is none."""
        if reason := self.why_no_strength or resistance.why_no_formula(self.nominal):
            return reason
        solved = resistance.by_formula(self.sections, self.sense)
        stands = solved.ultimate.converged[0] and solved.ultimate.outlined[0]
        return solved if stands else "It finds no equilibrium in this outline."

    @property
    def is_study(self) -> bool:
        return self.history.member.core.checks.is_study

    @property
    def is_column(self) -> bool:
        return bool(self.history.member.applied[..., ::2].any())

    @property
    def factored_moment(self) -> float:
        """It is NaN where strength is not checked, or if factored loads do not bend it this way."""
        m_u = float(Demand(self.history, *at(self.row, self.station), self.sense).factored[0])
        return self.sense * m_u if m_u > 0 and not (self.is_column or self.is_study) else np.nan

    @property
    def why_no_strength(self) -> str:
        if not self.nominal.ultimate.outlined[0]:
            return "The concrete in compression is given only by its properties."
        return "" if self.nominal.ultimate.converged[0] else "The search did not converge."

    def _under_live_load(self) -> Iterator[Figure]:
        figure, steel = self.place.figure, self.sections.steel
        for k in np.flatnonzero(steel.is_tendon & (steel.area[0] > 0)):
            stress = figure(
                "live_tendon_stress", "Tendon stress with live load", self.steel_stress[k], STRESS
            )
            yield stress._replace(item=steel.names[k])
        given, title = self.history.items("stress_top"), "Top fibre stress with live load"
        for part in (part for _, part in self.parts if part.name in given):
            top = self.concrete_stress(part, part.geometry.top)
            yield figure("live_stress_top", title, top, STRESS)._replace(item=part.name)
        if self.cracks:
            yield figure(
                "compression_depth", "Depth in compression, cracked", self.crack.depth[0], SIZE
            )
            shared = ", ψ1 or ψ2 of the live load" if self.place.code.cracking.widths else ""
            yield figure("live_crack_width", f"Crack width{shared}", self.crack_width, CRACK_WIDTH)

    def figures(self) -> list[Figure]:
        """Those that could be found."""
        figure = self.place.figure
        figures = [
            figure(
                "decompression_moment", "Decompression moment", self.decompression_moment, MOMENT
            ),
            figure("cracking_moment", "Cracking moment", self.cracking_moment, MOMENT),
            *(() if self.why_no_stresses else self._under_live_load()),
        ]
        if not self.why_no_strength:
            m_n = self.nominal.ultimate.moment[0]
            figures.append(figure("flexural_strength", "Nominal flexural strength", m_n, MOMENT))
        return [figure for figure in figures if np.isfinite(figure.value)]
