"""The few results by which a design is judged, for sweeps and baselines."""

import math
from dataclasses import dataclass

from prestress_core.base.units import Dimension
from prestress_core.history.quantities import QUANTITIES
from prestress_core.project.model import Project
from prestress_core.results.camber import camber_method, camber_source
from prestress_core.results.result import Result
from prestress_core.results.supports import Force, forces_of


@dataclass(frozen=True)
class Headline:
    title: str
    quantity: str
    at_transfer: bool = False
    force: Force | None = None

    @property
    def dimension(self) -> Dimension:
        return QUANTITIES[self.quantity].dimension

    def given_by(self, method: str) -> str:
        """The method whose figure it is, when that one is chosen."""
        return camber_method(method) if self.quantity == "deflection" else method

    def of(self, result: Result) -> float:
        """In the project's units; NaN if the method does not give it."""
        if self.quantity == "deflection":
            result = camber_source(result)
        member = result.member
        day = member.transfer_day if self.at_transfer else None
        if not result.gives(self.quantity) or result.row(day) is None:
            return math.nan
        if self.force:
            return float(self.force.over_time(result)[-1])
        if self.quantity == "deflection":
            return float(result.camber()[result.row(day)])
        return result.value(self.quantity, day)


HEADLINES = {
    "loss": Headline("Final loss", "loss"),
    "loss_excluding_loads": Headline("Final loss, excluding loads", "loss_excluding_loads"),
    "loss_by_source": Headline("Final loss, as its source states it", "loss_by_source"),
    "tendon_stress": Headline("Final tendon stress", "tendon_stress"),
    "camber_at_transfer": Headline("Camber at transfer", "deflection", at_transfer=True),
    "camber": Headline("Final camber", "deflection"),
    "stress_bottom": Headline("Final bottom stress", "stress_bottom"),
    "stress_top": Headline("Final top stress", "stress_top"),
}


def headlines_of(project: Project) -> dict[str, Headline]:
    """A beam also has its moments and reactions."""
    return HEADLINES | {
        key: Headline(f"Final {force.noun}", force.quantity, force=force)
        for key, force in forces_of(project).items()
    }
