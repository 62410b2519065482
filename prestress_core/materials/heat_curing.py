"""What heat curing does to pretensioned steel: EN 1992-1-1:2004, 10.3.2.1 and 10.5.2.

Second-hand, through usingeurocodes.com and structuralcodes. Temperatures are in °C.
"""

from typing import NamedTuple

from prestress_core.base.arrays import Value
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import CELSIUS, HOURS, HOURS_PER_DAY, NUMBER, STRESS
from prestress_core.materials.maturity import History

ROOM = 20.0
WARMEST_FRESH = 30.0  # a first period that is hotter than this is already heated
USUAL_EXPANSION = 10e-6  # per °C: 3.1.3(5)


class Heat(NamedTuple):
    """The curing of the concrete around a tendon, from casting to transfer."""

    initial: float = ROOM
    peak: float = ROOM
    degree_hours: float = 0.0  # above 20 °C
    expansion: float = USUAL_EXPANSION

    @classmethod
    def until(cls, age: float, history: History, expansion: float | None) -> "Heat":
        left, periods = age * HOURS_PER_DAY, []
        for hours, celsius in history:
            if left > 1e-9:
                periods.append((min(hours, left), celsius))
            left -= hours
        if not periods:
            return cls()
        return cls(
            periods[0][1] if periods[0][1] <= WARMEST_FRESH else ROOM,
            max(celsius for _, celsius in periods),
            sum(hours * max(celsius - ROOM, 0.0) for hours, celsius in periods),
            expansion or USUAL_EXPANSION,
        )

    def equivalent_hours(self, w: Sheet) -> Value:
        """Eq. 10.2: to be added to the time since stressing, for relaxation."""
        if self.peak <= ROOM:
            return 0.0
        rise = w.given("T_{max}", self.peak, CELSIUS) - ROOM
        title = "Degree-hours above 20 °C, until transfer"
        summed = w.given(r"\Sigma", self.degree_hours, NUMBER, title)
        title = "Equivalent time of the heat curing, for relaxation"
        return w.step("t_{eq}", 1.14**rise / rise * summed, HOURS, title, "EN 1992, Eq. 10.2")

    def thermal_loss(self, steel_modulus: Value, w: Sheet) -> Value:
        """Eq. 10.3, as a stress."""
        if self.peak <= self.initial:
            return 0.0
        rise = w.given("T_{max}", self.peak, CELSIUS) - w.given("T_0", self.initial, CELSIUS)
        alpha = w.given(r"\alpha_c", self.expansion, NUMBER, "Expansion of the concrete, per °C")
        loss = 0.5 * w.given("E_p", steel_modulus, STRESS) * alpha * rise
        return w.step(r"\Delta\sigma_\theta", loss, STRESS, "Thermal loss", "EN 1992, Eq. 10.3")
