"""Every kind of check, and what none of them covers."""

from collections.abc import Iterable
from typing import Any

from prestress_core.checks.kind import Check, Kind
from prestress_core.checks.kinds import (
    concrete_stress,
    crack_control,
    cracked_stress,
    deflection,
    distribution,
    flexure,
    gradient_stress,
    handling,
    haunch,
    minimum_reinforcement,
    shear,
    tendon_stress,
    uplift,
)

KINDS: list[Kind[Any, Any]] = [
    concrete_stress.Compression(),
    concrete_stress.Tension(),
    gradient_stress.Compression(),
    gradient_stress.Tension(),
    tendon_stress.JackingStress(),
    tendon_stress.TendonStress(),
    handling.Compression(),
    handling.Tension(),
    handling.AgainstCracking(),
    handling.AgainstFailure(),
    handling.AgainstRollover(),
    haunch.Haunch(),
    uplift.Uplift(),
    cracked_stress.Compression(),
    cracked_stress.TendonStress(),
    cracked_stress.TendonStressRange(),
    cracked_stress.BarStress(),
    crack_control.CrackWidth(),
    crack_control.SteelSpacing(),
    deflection.LiveLoadDeflection(),
    distribution.DistributionFactors(),
    minimum_reinforcement.Connection(),
    flexure.Flexure(),
    minimum_reinforcement.MinimumMoment(),
    minimum_reinforcement.MinimumSteel(),
    minimum_reinforcement.LeastStrain(),
    shear.Shear(),
    shear.LongitudinalTension(),
    shear.InterfaceShear(),
    shear.MinimumStirrups(),
    shear.MinimumInterfaceSteel(),
    shear.StirrupSpacing(),
    shear.Splitting(),
]
# What a whole design needs beyond stresses, cracks and flexure, the gravest first
SUBJECTS = ("shear", "torsion", "end zones", "fatigue", "strength before service")


def not_checked(checks: Iterable[Check]) -> list[str]:
    """Sentences on the subjects that these rows do not cover. The first goes with the verdict."""
    covered = {check.kind.covers for check in checks}
    if not (subjects := [subject for subject in SUBJECTS if subject not in covered]):
        return []
    if "splitting" in covered:
        subjects = [s.replace("end zones", "end zones apart from splitting") for s in subjects]
    first, *others = subjects
    sentences = [f"{first.capitalize()} {'are' if first.endswith('s') else 'is'} not checked."]
    if len(others) > 1:
        sentences.append(f"Nor are {', '.join(others[:-1])}, or {others[-1]}.")
    elif others:
        sentences.append(f"Nor is {others[0]}.")
    return sentences
