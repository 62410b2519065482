"""Every quantity that a result can report."""

from dataclasses import dataclass
from typing import Literal

from prestress_core.base.units import (
    CURVATURE,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    SIZE,
    STRESS,
    Dimension,
)

ALL = "all"

# The parts of `loss`, in the order in which they happen. They add up to it.
CAUSES = {
    "friction": "Friction",
    "anchor_set": "Anchor set",
    "bed_relaxation": "Relaxation before transfer",
    "thermal": "Thermal loss in heat curing",
    "development": "Debonding and transfer length",
    "elastic": "Elastic shortening",
    "creep": "Creep",
    "shrinkage": "Shrinkage",
    "deck_shrinkage": "Deck shrinkage",
    "relaxation": "Relaxation",
    "adjustment": "Adjustment to the known prestress",
    "elastic_gains": "Elastic gains from loads",
}
# The parts of `total_loss`, each with its quantity. They add up to it.
LOSSES = {
    cause: "elastic_shortening" if cause == "elastic" else f"loss_{cause}"
    for cause in CAUSES
    if cause != "elastic_gains"
}
SYMBOLS = {
    "friction": "FR",
    "anchor_set": "ANC",
    "bed_relaxation": "R_0",
    "thermal": "TH",
    "development": "DEV",
    "elastic": "ES",
    "creep": "CR",
    "shrinkage": "SH",
    "deck_shrinkage": "DS",
    "relaxation": "RE",
    "adjustment": "ADJ",
}
ON_THE_BED = ("bed_relaxation", "thermal")  # the causes that act before transfer
# The parts of `moment` in an indeterminate beam. They add up to it.
MOMENT_CAUSES = {
    "loads": "Loads",
    "prestress": "Prestress (secondary)",
    "creep": "Creep",
    "shrinkage": "Shrinkage",
    "deck_shrinkage": "Deck shrinkage",
    "relaxation": "Relaxation",
    "settlement": "Settlement and jacking",
    "cracking": "Cracking",
}


@dataclass(frozen=True)
class Quantity:
    title: str
    dimension: Dimension
    item: Literal["tendon", "part", "bar", "support", "none"]


FIBRES = ("stress_top", "stress_bottom")  # on the vertical through a part's centroid
QUANTITIES = {
    "tendon_stress": Quantity("Tendon stress", STRESS, "tendon"),
    "tendon_force": Quantity("Tendon force", FORCE, "tendon"),
    # As a textbook has them: jacking stress - total loss + elastic gain = tendon stress
    "jacking_stress": Quantity("Jacking stress", STRESS, "tendon"),
    "total_loss": Quantity("Total loss", STRESS, "tendon"),
    "elastic_gain": Quantity("Elastic gain", STRESS, "tendon"),  # from the loads after transfer
    "elastic_shortening": Quantity("Elastic shortening", STRESS, "tendon"),  # net of self-weight
    "loss": Quantity("Net loss", STRESS, "tendon"),
    "loss_excluding_loads": Quantity("Loss excluding loads", STRESS, "tendon"),
    "loss_by_source": Quantity("Loss by the method's own total", STRESS, "tendon"),
    **{f"loss_{cause}": Quantity(title, STRESS, "tendon") for cause, title in CAUSES.items()},
    "stress_top": Quantity("Top stress", STRESS, "part"),
    "stress_bottom": Quantity("Bottom stress", STRESS, "part"),
    "stress_max": Quantity("Most tensile stress", STRESS, "part"),
    "stress_min": Quantity("Most compressive stress", STRESS, "part"),
    "bar_stress": Quantity("Bar stress", STRESS, "bar"),
    "bar_stress_max": Quantity("Most tensile stress in a steel part", STRESS, "bar"),
    "bar_stress_min": Quantity("Most compressive stress in a steel part", STRESS, "bar"),
    "bar_force": Quantity("Bar force", FORCE, "bar"),
    "concrete_force": Quantity("Force in the concrete", FORCE, "none"),
    "axial_strain": Quantity("Axial strain", NUMBER, "none"),
    "curvature": Quantity("Curvature", CURVATURE, "none"),
    "curvature_y": Quantity("Sideways curvature", CURVATURE, "none"),
    "deflection": Quantity("Camber", SIZE, "none"),
    "deflection_sideways": Quantity("Sideways deflection", SIZE, "none"),
    "moment": Quantity("Moment", MOMENT, "none"),
    **{
        f"moment_{cause}": Quantity(title, MOMENT, "none") for cause, title in MOMENT_CAUSES.items()
    },
    "shear": Quantity("Shear", FORCE, "none"),
    "reaction": Quantity("Reaction", FORCE, "support"),
    "zeta": Quantity("Distribution coefficient ζ", NUMBER, "none"),
    "compressed_depth": Quantity("Depth in compression", SIZE, "none"),
    "cracked_length": Quantity("Cracked length", LENGTH, "none"),
}
OF_CRACKS = ("zeta", "compressed_depth", "cracked_length", "moment_cracking")
