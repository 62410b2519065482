"""WBFL's test girders as projects, and their losses at transfer."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from prestress_core.analysis import analyse
from prestress_core.project.model import Project
from prestress_core.section.geometry import Properties
from prestress_core.verification.figure import Figure
from prestress_core.verification.section_projects import section_by_properties

WBFL = 0.001
STRAND = {"strength": 270.0, "modulus": 28_500.0, "kind": "low-relaxation"}
_YB = 31.76758
_GROUPS = {"permanent": (9.982, 40 - 20.19622), "temporary": (0.434, 40 + 40.79631)}  # area, y


def strands(area: float, y: float, stress: float, stressed_day: float = 0) -> dict[str, Any]:
    days = {"stressed_day": stressed_day, "transfer_day": 1}
    return {
        "kind": "pretensioned",
        "steel": "s",
        "area": area,
        "stress": stress,
        "profile": {"shape": "straight", "y": y},
        **days,
    }


def moment(kip_in: float, day: float) -> dict[str, Any]:
    return {"kind": "section", "moment_x": kip_in / 12, "day": day}


def girder_w(temporary: bool) -> Project:
    """WBFL's test girder. The deck is placed and sized to give its composite properties."""
    ratio = 4224.0 / 5173.3222
    tendons = {"permanent": strands(8.029, _YB - 28.87569, 202.49969)}
    if temporary:
        tendons["temporary"] = strands(0.868, _YB + 32.23242, 202.5)
    bare = section_by_properties(
        {"area": 875.53125, "inertia": 557_328.54, "centroid": _YB, "depth": 66.0},
        {
            "strength_at_transfer": 5.2,
            "curing": "steam",
            "modulus": {"law": "measured", "at_transfer": 4816.1008, "at_28_days": 5173.3222},
        },
        STRAND,
        tendons,
        size=3.19007,
        end_day=2000,
        environment={"humidity": 75.0},
        loads={
            "girder": moment(23_907.840, 1),
            "deck": moment(18_979.812, 120),
            "barrier": moment(4376.924, 121),
        },
    )
    # Its composite section has 7 in of the deck's 7.5 in; its deck shrinkage has all 540 in².
    deck = {"kind": "deck", "width": (1287.0455 - 875.53125) / ratio / 7, "thickness": 7.0}
    return bare.edit(
        {
            "concretes.d": {
                "strength": 4.0,
                "unit_weight": 150.0,
                "modulus": {"law": "constant", "value": 4224.0},
            },
            "parts.deck": {
                "concrete": "d",
                "shape": deck,
                "volume_to_surface": 7.0,
                "cast_day": 120,
                "weight_day": 120,
                "active_day": 121,
            },
        }
    )


def _shortening_case(section: Properties, stress: float, net: bool = False) -> Project:
    shape = {"area": section.area, "inertia": section.inertia, "centroid": section.y, "depth": 83.0}
    return section_by_properties(
        shape | {"net": net},
        {"modulus": {"law": "constant", "value": 5029.6132}},
        STRAND,
        {name: strands(area, y, stress) for name, (area, y) in _GROUPS.items()},
        loads={"girder": moment(13_426.027, 1)},
    )


def elastic_shortening() -> Iterator[Figure]:
    row = partial(Figure, "WBFL")
    project = girder_w(True).edit({"analysis.lrfd_relaxation_before_transfer": True})
    result = analyse(project, "aashto-lrfd-refined")
    on_bed = result.value("loss_bed_relaxation", 1)
    yield row("Girder W: relaxation before transfer", "ksi", "1.979729", on_bed, WBFL)
    for item, printed in (("permanent", "17.452304"), ("temporary", "8.370181")):
        yield row(
            f"Girder W: R0 + ES, {item} strands",
            "ksi",
            printed,
            result.value("loss", 1, item=item),
            WBFL,
        )

    given = Properties(976.35938, 0.0, 40.0, 959_392.88, 1.0, 0.0)
    steel = sum(
        Properties(area, 0.0, y, 0.0, 0.0, 0.0).matrix((0.0, 0.0)) for area, y in _GROUPS.values()
    )
    net = Properties.of(given.matrix((0.0, 0.0)) - 28_500 / 5029.6132 * steel, (0.0, 0.0))
    # The Handbook's 0.9 of 210 ksi is the 189 ksi that the third variant assumes.
    for variant, method, case, expected in (
        (
            "gross section",
            "aashto-lrfd-refined",
            _shortening_case(given, 200.52026),
            "13.80703 6.25386",
        ),
        (
            "transformed section",
            "ghali",
            _shortening_case(net, 200.52026, net=True),
            "14.91861 6.47164",
        ),
        ("0.7 fpu assumed", "pci-handbook", _shortening_case(given, 210.0), "13.96950 6.28569"),
    ):
        result = analyse(case, method)
        for item, printed in zip(_GROUPS, expected.split(), strict=True):
            ours = sum(
                result.value(cause, item=item) for cause in ("loss_elastic", "loss_elastic_gains")
            )
            yield row(f"Elastic shortening, {variant}: {item} strands", "ksi", printed, ours, WBFL)
