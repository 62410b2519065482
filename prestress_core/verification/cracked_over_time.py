"""Sections that crack under sustained load, and then creep and shrink."""

from collections.abc import Iterator

from prestress_core.analysis import analyse
from prestress_core.project.model import Project
from prestress_core.project.settings import LINEAR
from prestress_core.verification import projects as build
from prestress_core.verification.figure import Figure, as_printed, rows_as_printed, within_share

_SLAB = (
    "Second-hand: 9.1.5 of Dlubal's manual of RF-CONCRETE Members. We infer a slab of 1000 × 200 "
    "mm at 18.5 kN·m, an effective modulus of 10,000 MPa and a shrinkage of 0.0005."
)
_LOAD_ALONE = f"{_SLAB} The source finds these without shrinkage, and so do we here."
_FIXED = f"{_SLAB} Eq. 7.21 keeps the compressed zone fixed, so this is by AEMM."
_BLEND = (
    "The source's 5/48 L² κ on 4.21 m, with our two curvatures and our ζ without shrinkage. The "
    "source rounds ζ to 0.63, which adds 0.08 mm. An analysis of the span would differ: it "
    "integrates the curvature, and counts the tension from restrained shrinkage in ζ."
)
_LAYERS = "We allow 0.2 %, as we cut the concrete into layers."
_OWN = (
    "Our own reference, NOT published: a separate calculation, on 3,000 layers and 400 steps or "
    "with a fixed zone. A rectangle of 300 × 750 mm that takes no tension, with 1500 mm² of bars "
    f"and 500 mm² of tendon, at 450 kN·m for 10,000 days. {_LAYERS}"
)
BY_LAYERS, LAST_DAY = 0.002, 10_028


def slab() -> Project:
    """Its modulus is the effective one, so it does not creep."""
    shrinkage = {"law": "given", "value": 500e-6}
    return build.lone_section(
        "si",
        build.rectangle(1000, 200),
        build.timeless(20, 10_000) | {"tensile_strength": 2.2, "shrinkage": shrinkage},
        bars={"bottom": build.bars(445, 30)},
        loads={"dead": build.moment(18.5)},
    )


def reinforced_slab() -> Iterator[Figure]:
    source, project = "Cracking over time: EN 1992 7.4.3 (Dlubal)", slab()
    loaded = analyse(project.edit({"concretes.c.shrinkage": {"law": "none"}}))
    zeta = loaded.value("zeta")
    yield from rows_as_printed(
        source,
        _LOAD_ALONE,
        ("Cracking moment, from ζ", "kN·m", "16.0", 18.5 * (2 * (1 - zeta)) ** 0.5),
        ("Depth in compression", "mm", "46.8", loaded.value("compressed_depth")),
        ("ζ", "", "0.63", zeta),
    )
    in_bars, note = loaded.value("bar_stress"), f"{_LOAD_ALONE} {_LAYERS}"
    yield within_share(BY_LAYERS, source, "Bars", "MPa", "269.26", in_bars, note)
    whole = _per_km(analyse(project.edit(LINEAR)).value("curvature"))
    no_tension = project.edit({"concretes.c.tensile_strength": 0.0})
    cracked = _per_km(analyse(no_tension, "aemm").value("curvature"))
    yield as_printed(source, "Curvature, uncracked", "1/km", "3.04", whole, _SLAB)
    yield as_printed(source, "Curvature, fully cracked", "1/km", "14.17", cracked, _FIXED)
    sag = 5 / 48 * 4.21**2 * (zeta * cracked + (1 - zeta) * whole)
    yield Figure(source, "Sag", "mm", "18.6", sag, 0.15, _BLEND)


def _per_km(curvature: float) -> float:
    return 1e6 * curvature


def partly_prestressed() -> Project:
    """The reference deducts nothing for steel, which is the same here: it all lies in the crack."""
    at_28_days = 1.25 * 28**-0.118  # ACI 209's factor for the age at loading
    concrete = build.timeless(50, 30_000) | {
        "tensile_strength": 0.0,
        "creep": {"law": "aci209", "ultimate": 2.5 / at_28_days},
        "shrinkage": {"law": "aci209", "ultimate": 400e-6},
    }
    return build.lone_section(
        "si",
        build.rectangle(300, 750),
        concrete,
        end_day=LAST_DAY,
        tendons={"t": build.strands(500, 1200, 150)},
        bars={"bottom": build.bars(1500, 50)},
        loads={"dead": build.moment(450)},
    ).edit({"steels.strand.modulus": 200_000})


def partial_prestress() -> Iterator[Figure]:
    source, project = (
        "Cracking over time: partial prestress (our own reference)",
        partly_prestressed(),
    )
    stepped = analyse(project)
    fixed = analyse(project.edit({"analysis.ageing_coefficient": 0.8}), "aemm")
    for when, result, day, printed in (
        ("At loading", stepped, build.DAY, "320 1.888 -18.10 143.6 1305.8"),
        ("At the end, by time-step", stepped, LAST_DAY, "400 4.290 -14.90 177.4 1291.6"),
        ("At the end, by AEMM with χ = 0.8", fixed, LAST_DAY, "320 4.284 -14.91 171.3 1285.6"),
    ):
        rows = (
            ("depth in compression", "mm", result.value("compressed_depth", day)),
            ("curvature", "1/km", _per_km(result.value("curvature", day))),
            ("stress at the top", "MPa", result.value("stress_top", day)),
            ("bars", "MPa", result.value("bar_stress", day)),
            ("tendon", "MPa", result.value("tendon_stress", day)),
        )
        for (what, unit, ours), value in zip(rows, printed.split(), strict=True):
            yield within_share(BY_LAYERS, source, f"{when}: {what}", unit, value, ours, _OWN)
