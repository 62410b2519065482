"""The `[analysis]`, `[scatter]` and `[textbook]` tables, and `[[measurements]]`."""

from functools import partial
from itertools import pairwise
from typing import Any, Literal

from pydantic import field_validator

from prestress_core.base import limits
from prestress_core.base.fields import (
    Flag,
    Range,
    Real,
    Spec,
    Text,
    Whole,
    entry,
    optional,
    quantity,
)
from prestress_core.base.units import DAYS, FORCE, LENGTH, MOMENT, NUMBER, PERCENT, SIZE
from prestress_core.materials.aashto_lrfd import TimeFactor, time_factor_field
from prestress_core.project.items import day_field

MethodName = Literal[
    "ghali",
    "huang",
    "aemm",
    "pci-1975",
    "aashto-standard",
    "ghali-as-printed",
    "pci-handbook",
    "aashto-lrfd-refined",
    "aashto-lrfd-approximate",
    "aashto-lrfd-2004",
    "eurocode-2",
    "textbook",
]
LINEAR: dict[Any, Any] = {"analysis.cracking": False}  # for `Project.edit`
_AEMM, _HUANG = {"method": ("aemm",)}, {"method": ("huang",)}
_LRFD_REFINED = {"method": ("aashto-lrfd-refined",)}
_aemm_coefficient = partial(optional, NUMBER, within=(0, 1), readers=_AEMM)


class AnalysisSettings(Spec):
    method: MethodName = entry(
        "Design method", "Headlines, checks and the report follow it.", default="ghali"
    )
    cracking: Flag = entry(
        "Cracking and non-linear creep",
        "Off: the analysis stays linear, as many published cases assume. A member that cracks "
        "under permanent load then cannot pass.",
        default=True,
    )
    steps_per_decade: Whole = entry(
        "Steps per decade",
        "Time steps for each tenfold growth of the time since the last event.",
        within=(1, limits.STEPS_PER_DECADE),
        default=8,
    )
    interval_limits: tuple[Real, ...] = quantity(
        DAYS,
        "Interval limits",
        "Project days on which the time-step method's intervals end, such as 8, 10, 14, 28. Events "
        "and the last day always end one. Empty: automatic steps.",
        max_length=limits.INTERVAL_LIMITS,
        default=(),
    )
    stations: Whole = entry(
        "Stations",
        "Sections along the member; more are added at joints, harp points and loads.",
        within=(3, limits.STATIONS),
        default=21,
    )
    ageing_coefficient: Real | None = _aemm_coefficient(
        "AEMM ageing coefficient χ",
        "Often 0.8. Empty: calculated from the creep law for each interval.",
    )
    relaxation_reduction: Literal["fit", "integral", "ceb-fip-1978"] = entry(
        "AEMM relaxation reduction",
        "Iterate Ghali and Treviño's fit (Eq. 7), the integral behind it (Eq. A1), or the rule of "
        "CEB-FIP 1978, which takes 0.3 of the loss off the initial stress.",
        default="fit",
        words={
            "fit": "Ghali and Treviño's fit",
            "integral": "integral",
            "ceb-fip-1978": "CEB-FIP 1978",
        },
        readers=_AEMM,
    )
    relaxation_coefficient: Real | None = _aemm_coefficient(
        "Fixed χr", "Use this reduction and do not iterate."
    )
    grout_as_concrete: Flag = entry(
        "Grout creeps with the concrete",
        "Kawakami and Ghali's simplification: as if it had carried the prestress from the start.",
        default=False,
    )
    huang_modular_ratio: Real = quantity(
        NUMBER,
        "Huang's modular ratio n",
        "Only for the steel stress that loads cause. The sources give 5 for the lower-bound "
        "concrete. Empty: in proportion to C1, so 5.5 and 6 for the other two.",
        within=(1, 30),
        readers=_HUANG,
    )
    huang_later_loads: Literal["staged", "as-1975"] = entry(
        "Huang's later loads",
        "Staged: each creeps from its own day (Stumpp). As-1975: as if on since transfer.",
        default="staged",
        words={"staged": "each from its own day", "as-1975": "as if on since transfer"},
        readers=_HUANG,
    )
    lrfd_time_factor: TimeFactor = time_factor_field(readers=_LRFD_REFINED)
    lrfd_relaxation: Literal["simple", "detailed", "lump"] = entry(
        "LRFD relaxation",
        "The article's formula, the commentary's longer one, or 1.2 ksi in each period.",
        default="simple",
        words={
            "simple": "the article's formula",
            "detailed": "the commentary's formula",
            "lump": "1.2 ksi in each period",
        },
        readers=_LRFD_REFINED,
    )
    lrfd_relaxation_before_transfer: Flag = entry(
        "LRFD relaxation before transfer",
        "Left to the fabricator since 2005; switch on to count it by the older formula.",
        default=False,
        readers={"method": ("aashto-lrfd-refined", "aashto-lrfd-approximate")},
    )
    lrfd_deck_shrinkage: Flag = entry(
        "LRFD deck shrinkage gain",
        "Some owners do not allow this gain.",
        default=True,
        readers=_LRFD_REFINED,
    )
    lrfd_deck_shrinkage_share: Real = quantity(
        PERCENT,
        "LRFD share of deck shrinkage",
        "Of the deck's shrinkage strain, and so of its gain and its stresses. 50 % is common.",
        within=(0, 100),
        default=100.0,
        usual=Range(1.0),
        readers=_LRFD_REFINED,
    )

    @field_validator("interval_limits")
    @classmethod
    def _in_order(cls, days: tuple[float, ...]) -> tuple[float, ...]:
        for earlier, later in pairwise(days):
            if later - earlier < 1e-6:
                raise ValueError(
                    f"{later:g} follows {earlier:g}; list the days on which the intervals end, "
                    "in order, and not their lengths"
                )
        return days


def _scatter(title: str, default: float, least: float = 0.6) -> Any:
    hint = f"Coefficient of variation. The default of {default:g} % is an assumption."
    usual = Range(least, noun=f"scatter of {title.lower()}", affects="scatter")
    return quantity(PERCENT, title, hint, within=(0, 100), default=default, usual=usual)


class Scatter(Spec):
    modulus: Real = _scatter("Concrete modulus", 10.0)
    creep: Real = _scatter("Creep", 25.0)
    shrinkage: Real = _scatter("Shrinkage", 30.0)
    relaxation: Real = _scatter("Relaxation", 30.0)
    jacking: Real = _scatter("Jacking stress", 2.0, least=0.1)
    samples: Whole = entry(
        "Samples", "More give steadier bands.", within=(20, limits.SAMPLES), default=500
    )
    seed: Whole = entry("Seed", "The same seed gives the same bands.", within=(0, 2**32), default=1)


class Textbook(Spec):
    """The form in which a textbook problem gives a value, so that it holds as others change."""

    force: Flag | None = entry("Pi is given", "If not, fpi is.", default=None)
    relaxation_share: Flag | None = entry(
        "Relaxation is a share of fpi", "If not, it is a stress.", default=None
    )
    harp_at: Flag | None = entry(
        "The harp point is given", "If not, it follows the span.", default=None
    )


class _Reading(Spec):
    day: Real = day_field("Day", "Project day, as in the schedule.")
    before: Flag | None = entry(
        "Taken before", "On the day of an event: before it, and not after it.", default=None
    )
    x: Real | None = optional(
        LENGTH,
        "Position",
        "Empty: the middle of the longest span; a cantilever's tip, or its usual section.",
        ge=0,
    )


class CamberReading(_Reading):
    """Camber"""

    kind: Literal["camber"]
    value: Real = quantity(
        SIZE,
        "Camber",
        "Upward is positive. With no position, it is from the line through the beam at the ends "
        "of its span; with one, from the shape as cast.",
    )


class StrainReading(_Reading):
    """Concrete strain"""

    kind: Literal["strain"]
    value: Real = quantity(
        NUMBER,
        "Strain",
        "Since just before transfer; shortening is negative.",
        within=(-0.02, 0.02),
    )
    y: Real = quantity(SIZE, "Gauge height", "The y coordinate of the gauge.")


class ForceReading(_Reading):
    """Tendon force"""

    kind: Literal["force"]
    value: Real = quantity(FORCE, "Force", "In the tendon, or in all of them.", ge=0)
    tendon: Text | None = entry(
        "Tendon", "Empty: the sum of all tendons.", default=None, refers_to="tendons"
    )


class MomentReading(_Reading):
    """Moment"""

    kind: Literal["moment"]
    value: Real = quantity(MOMENT, "Moment", "Of the loads and reactions; sagging is positive.")


class ReactionReading(_Reading):
    """Reaction"""

    kind: Literal["reaction"]
    value: Real = quantity(FORCE, "Reaction", "Upward is positive.")
    support: Text = entry("Support", "The one whose reaction was weighed.")


Reading = CamberReading | StrainReading | ForceReading | MomentReading | ReactionReading
