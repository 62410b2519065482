"""The step-by-step solver against an independent program and against exact solutions."""

from collections.abc import Iterator

from prestress_core.analysis import analyse
from prestress_core.project.sources import example
from prestress_core.verification.figure import Figure
from prestress_core.verification.section_projects import section_by_properties

# OpenSeesPy 3.7.1 with TDConcrete, extrapolated from 400 and 800 steps: day, ksi, inches
OPENSEES = (
    (10, "189.477", "0.6593"),
    (60, "174.811", "0.7702"),
    (365, "169.453", "0.5603"),
    (10000, "166.288", "0.6029"),
)


def opensees() -> Iterator[Figure]:
    result = analyse(example("reference-beam"), days=[day for day, _, _ in OPENSEES])
    for day, stress, camber in OPENSEES:
        yield Figure(
            "OpenSees",
            f"Reference beam, day {day}: tendon stress",
            "ksi",
            stress,
            result.value("tendon_stress", day),
            0.03,
        )
        yield Figure(
            "OpenSees",
            f"Reference beam, day {day}: camber",
            "in",
            camber,
            result.value("deflection", day),
            0.001 * float(camber),
        )


def exact_solutions() -> Iterator[Figure]:
    """One steel layer under a rate-of-creep law and a Kelvin law, which both have closed forms."""
    stress = 1.5 / (3 * (1 / 500 + 12**2 / 100_000))  # puts 1.5 ksi on the concrete at the steel
    tendon = {
        "kind": "post-tensioned",
        "steel": "s",
        "area": 3.0,
        "stress": stress,
        "stressed_day": 1,
    }
    for law, ageing, printed in (
        ("Rate of creep", True, "7.649038 18.196983 28.095234"),
        ("Kelvin", False, "7.635862 17.956126 26.464593"),
    ):
        project = section_by_properties(
            {"area": 500.0, "inertia": 100_000.0, "centroid": 20.0, "depth": 40.0, "net": True},
            {
                "modulus": {"law": "constant", "value": 4000.0},
                "creep": {
                    "law": "exponential",
                    "ultimate": 2.0,
                    "time_constant": 100.0,
                    "ageing": ageing,
                },
                "shrinkage": {"law": "exponential", "ultimate": 400e-6, "time_constant": 100.0},
            },
            {"strength": 270.0, "modulus": 28_000.0},
            {"t": tendon | {"profile": {"shape": "straight", "y": 8.0}}},
        )
        result = analyse(project, days=[31, 101, 2001])
        for days, value in zip((30, 100, 2000), printed.split(), strict=True):
            ours = result.value("loss", 1 + days)
            yield Figure(
                "Exact solution",
                f"{law}: loss after {days} days",
                "ksi",
                value,
                ours,
                0.001 * float(value),
            )
