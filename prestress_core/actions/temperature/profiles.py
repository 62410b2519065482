"""Temperature through the depth, and what the codes say goes with it. In inches and °F.

The codes' profiles are second-hand, from MIDAS's gradient routines.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from prestress_core.base.arrays import Array, Value
from prestress_core.base.units import EXPANSION, METRE, TEMPERATURE_CHANGE
from prestress_core.project.check_settings import Checks
from prestress_core.project.gradients import AashtoGradient, EurocodeGradient, Gradient
from prestress_core.project.materials import Concrete

CASES = ("heating", "cooling")

ZONES = {1: (54.0, 14.0), 2: (46.0, 12.0), 3: (41.0, 11.0), 4: (38.0, 9.0)}  # T1 and T2
# Depth in metres; then in °C, heating T1 to T3, and cooling T1 to T4
EN_CONCRETE_DECK = np.array(
    [
        [0.2, 8.5, 3.5, 0.5, -2.0, -0.5, -0.5, -1.5],
        [0.4, 12.0, 3.0, 1.5, -4.5, -1.4, -1.0, -3.5],
        [0.6, 13.0, 3.0, 2.0, -6.5, -1.8, -1.5, -5.0],
        [0.8, 13.5, 3.0, 2.5, -7.6, -1.7, -1.5, -6.0],
        [1.0, 13.5, 3.0, 2.5, -8.0, -1.5, -1.5, -6.3],
        [1.5, 13.5, 3.0, 2.5, -8.4, -0.5, -1.0, -6.5],
    ]
)
EN_SURFACING = 0.1  # metres
# From memory: LRFD's load factor and EN 1990's ψ0; the expansion of normal-weight concrete.
SHARES = {"aashto-lrfd": 0.5, "eurocode-2": 0.6}
LRFD_EXPANSION, EN_EXPANSION = 6e-6, float(EXPANSION.to_core(10e-6, "si"))

Piece: TypeAlias = list[tuple[float, float]]  # depths and temperatures; level beyond its ends


class _Cases(NamedTuple):
    """Each is the sum of its pieces."""

    heating: list[Piece]
    cooling: list[Piece]


@dataclass(frozen=True, eq=False)
class Profile:
    """Straight between its depths, which run from the top to the soffit."""

    depths: Array
    temperatures: Array  # [case, depth]

    def at(self, depth: Value) -> Array:
        """[case, ...]"""
        return np.array([np.interp(depth, self.depths, case) for case in self.temperatures])


def _aashto(gradient: AashtoGradient, depth: float) -> _Cases:
    """LRFD 3.12.3."""
    t1, t2 = ZONES[gradient.zone]
    heating = [[(0.0, t1), (4.0, t2), (depth if 4 < depth < 16 else 16.0, 0.0)]]
    if gradient.soffit:
        heating.append([(depth - 8, 0.0), (depth, gradient.soffit)])
    factor = -0.2 if gradient.asphalt else -0.3
    return _Cases(heating, [[(d, factor * t) for d, t in piece] for piece in heating])


def _eurocode_heating(h: float, t1: float, t2: float, t3: float) -> list[Piece]:
    """In metres and °C."""
    h1, h2 = min(0.3 * h, 0.15), min(max(0.3 * h, 0.10), 0.25)
    h3 = min(0.3 * h, 0.10 + EN_SURFACING, h - h1 - h2)
    top = [(0.0, t1), (h1, t2), (h1 + h2, 0.0)]
    return [top, [(h - h3, 0.0), (h, t3)]] if h3 > 1e-6 else [top]


def _eurocode_cooling(h: float, t1: float, t2: float, t3: float, t4: float) -> list[Piece]:
    """In metres and °C."""
    h1, h2 = min(0.2 * h, 0.25), min(0.25 * h, 0.20)
    return [[(0.0, t1), (h1, t2), (h1 + h2, 0.0), (h - h1 - h2, 0.0), (h - h1, t3), (h, t4)]]


def _eurocode(depth: float) -> _Cases:
    """EN 1991-1-5, for a concrete deck under 100 mm of surfacing."""
    h, (depths, *columns) = depth / METRE, EN_CONCRETE_DECK.T
    values = [float(np.interp(h, depths, column)) for column in columns]
    cases = _eurocode_heating(h, *values[:3]), _eurocode_cooling(h, *values[3:])
    degree = TEMPERATURE_CHANGE.size("si")
    return _Cases(*([[(d * METRE, t * degree) for d, t in piece] for piece in c] for c in cases))


def profile_of(gradient: Gradient, depth: float) -> Profile:
    """For a section of this depth."""
    if isinstance(gradient, AashtoGradient):
        cases = _aashto(gradient, depth)
    elif isinstance(gradient, EurocodeGradient):
        cases = _eurocode(depth)
    else:
        cases = _Cases([list(gradient.heating)], [list(gradient.cooling or [(0.0, 0.0)])])
    kinks = {round(d, 9) for pieces in cases for piece in pieces for d, _ in piece}
    depths = np.array([0.0, *sorted(d for d in kinks if 1e-8 < d < depth - 1e-8), depth])
    summed = [sum(np.interp(depths, *np.transpose(p)) for p in pieces) for pieces in cases]
    return Profile(depths, np.array(summed) + 0.0)


def cases_of(gradient: Gradient) -> dict[int, str]:
    """Those that it has, by their index."""
    return dict(enumerate(CASES[:1] if getattr(gradient, "cooling", None) == () else CASES))


def share_with_live_load(options: Checks) -> float:
    """Of the gradient. Where the limits have no rule for it, the whole."""
    stated = options.gradient.share if options.gradient else None
    return SHARES.get(options.code, 1.0) if stated is None else stated


def expansion_of(concrete: Concrete, options: Checks) -> float:
    """As stated; or else that of the gradient's code, or of the limits' for one's own points."""
    kind = options.gradient.kind if options.gradient else "points"
    european = kind == "eurocode" or (kind == "points" and options.code == "eurocode-2")
    return concrete.thermal_expansion or (EN_EXPANSION if european else LRFD_EXPANSION)


def caveats(options: Checks) -> list[str]:
    """What in this gradient could not be confirmed, and what it is for."""
    gradient, notes = options.gradient, []
    if isinstance(gradient, AashtoGradient):
        notes.append("AASHTO's temperature profile is second-hand.")
    if isinstance(gradient, EurocodeGradient):
        notes.append(
            "EN 1991-1-5's temperature profile is second-hand, and is for a concrete deck under "
            "100 mm of surfacing: bare concrete gets hotter."
        )
    if gradient and gradient.share is None and options.code in SHARES:
        notes.append(
            f"The gradient's share under all loads, {SHARES[options.code]:g}, is from memory, "
            "and unconfirmed."
        )
    return notes
