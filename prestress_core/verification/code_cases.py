"""The code methods against other programs' published test values.

WBFL is WSDOT's bridge library (commit a18d2174), whose figures are converted from SI and good to
0.001 ksi. The Eurocode values are XC's tests of SOFiSTiK's benchmarks DCE-EN18 and DCE-EN22.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from prestress_core.analysis import Analysis
from prestress_core.base.sheet import Sheet
from prestress_core.base.units import KN, MM, MPA
from prestress_core.materials import aashto_lrfd, aci209, en1992
from prestress_core.materials.laws import Conditions, Strand
from prestress_core.methods.codes import aashto_lrfd_2004, eurocode_2
from prestress_core.results.result import explain
from prestress_core.verification import projects as build
from prestress_core.verification.figure import Figure, as_printed
from prestress_core.verification.wbfl_girder import (
    STRAND,
    WBFL,
    girder_w,
    moment,
    strands,
    wbfl_row,
)

_SEPARATE = partial(Figure, "Separate calculation", tolerance=WBFL)


def lrfd_2004() -> Iterator[Figure]:
    final_losses, names = aashto_lrfd_2004.final_losses, ("SR", "CR", "R2")
    elastic = 17.452304 - 1.979729
    later = explain(girder_w(False), "aashto-lrfd-2004").value("f_{cds}")
    losses = final_losses(Sheet(), 75.0, elastic * 4816.1008 / 28_500, later, elastic, None, True)
    for name, text, ours in zip(names, ("5.750000", "23.182330", "2.407351"), losses, strict=True):
        yield wbfl_row(f"LRFD 2004, girder W with its ES: {name}", text, ours)
    later = (1572e6 * 489 / 126_011e6 + 893e6 * (489 + 977 - 608) / 283.7e9) * MPA
    losses = final_losses(Sheet(), 70.0, 8.0, later, 22.5, 5.5, False)
    for name, printed, ours in zip(names, ("33.715363", "600.289395", "0"), losses, strict=True):
        what = f"LRFD 2004, post-tensioned: {name}"
        yield Figure("WBFL", what, "MPa", printed, float(ours) / MPA, WBFL / MPA)


def lrfd_approximate() -> Iterator[Figure]:
    project = girder_w(False).edit({"analysis.lrfd_relaxation_before_transfer": True})
    ours = explain(project, "aashto-lrfd-approximate").value("LT")
    yield wbfl_row("LRFD approximate, girder W: LT", "25.681551", ours)


def lrfd_refined() -> Iterator[Figure]:
    sheet = explain(girder_w(False), "aashto-lrfd-refined")
    for symbol, printed in (
        ("ES", "16.042344"),
        ("SR", "6.557316"),
        ("CR", "14.764172"),
        ("R_1", "1.350661"),
        ("SD", "1.934887"),
        ("CD", "-1.838350"),
    ):
        what = f"LRFD refined, girder W without temporary strands: {symbol.replace('_', '')}"
        yield _SEPARATE(what, "ksi", printed, sheet.value(symbol))
    gain = sheet.value("SS") * 540 / sheet.value("A_d")
    yield _SEPARATE("The same: SS, scaled to the source's 540 in² of deck", "ksi", "1.099478", gain)
    long_term = sheet.value("LT") + sheet.value("SS") - gain
    yield _SEPARATE("The same: LT with that SS", "ksi", "23.019869", long_term)
    gains = Analysis(girder_w(False), "aashto-lrfd-refined").calculation().value(r"\mathrm{EG}")
    yield _SEPARATE("The same: elastic gains", "ksi", "6.448285", gains)


def material_functions() -> Iterator[Figure]:
    def row(what: str, printed: str, ours: float) -> Figure:
        return Figure("WBFL", what, "", printed, float(ours), 1e-5)

    c = Conditions(8.0, 8.0, humidity=75, volume_to_surface=2.88, transfer_age=1)
    ours = aashto_lrfd.Creep(law="aashto-lrfd", time_factor="2005").coefficient(121.0, 1.0, c)
    yield row("LRFD 2005 creep coefficient", "0.877805", ours)
    c = Conditions(5.0, humidity=75, volume_to_surface=10 / 7)
    ours = aashto_lrfd.Creep2004(law="aashto-lrfd-2004").coefficient(100.0, 2.0, c)
    yield row("LRFD 2004 creep coefficient", "1.568663", ours)
    c = Conditions(5.0, humidity=70, volume_to_surface=3.5, curing_days=3)
    creep, shrinkage = aci209.Creep(law="aci209", base=3.5), aci209.Shrinkage(law="aci209")
    for age, phi, share in (
        (10, "0.595260", "0.099162"),
        (28, "0.917754", "0.247904"),
        (56, "1.149676", "0.358334"),
        (128, "1.414699", "0.464820"),
    ):
        yield row(f"ACI 209 creep coefficient at age {age}", phi, creep.coefficient(age, 1.0, c))
        ours = shrinkage.strain(age, c) / 780e-6
        yield row(f"ACI 209 shrinkage over 780e-6 at age {age}", share, ours)
    ours = shrinkage.strain(100, replace(c, curing="steam")) / 780e-6
    yield row("ACI 209 shrinkage over 780e-6 at age 100, steam", "0.345167", ours)


def zia() -> Iterator[Figure]:
    project = build.ageing_section(
        build.properties(360.0, 27_000.0, 15.0, 30.0),
        {"modulus": {"law": "measured", "at_transfer": 3605.0, "at_28_days": 4415.0}},
        STRAND | {"modulus": 28_800.0},
        tendons={"strands": strands(2.0, 9.0, 189.0)},
        loads={"girder": moment(1500, 1), "later": moment(800, 60)},
    )
    sheet = explain(project, "pci-handbook")
    for symbol, printed in (
        ("f_{cir}", "1.0653"),
        ("ES", "8.51"),
        ("CR", "11.58"),
        ("SH", "5.81"),
        ("RE", "2.97"),
        ("TL", "28.87"),
    ):
        what = f"PCI Handbook: {re.sub('[_{}]', '', symbol)}"
        yield as_printed("Tessera's unit test", what, "ksi", printed, sheet.value(symbol))


def eurocode() -> Iterator[Figure]:
    row = partial(Figure, "XC, SOFiSTiK")
    c = Conditions(35 * MPA, humidity=80, volume_to_surface=250 * MM)
    creep = en1992.Creep(law="en1992").coefficient(1e6, 28.0, c) / 1.05
    n = 195_000 / 34_077
    restraint = eurocode_2.restraint(n, 2850e-6, 1.0, 1 / 12, 0.3901, creep)
    loss = (188.49e-6 * 195_000 + n * creep * 4.82) / restraint
    note = (
        "The benchmark divides the creep coefficient by 1.05, and so does this row; the "
        "method does not. The 0.1 % allowed is what XC's own test allows."
    )
    yield row("Eurocode 2, Eq. 5.46: loss of force", "kN", "195.11", float(loss) * 2.85, 0.2, note)
    stress = 3653 * KN / (2850 * MM**2)
    relaxed = en1992.Relaxation(law="en1992").loss(1000 / 24, stress, Strand(1770 * MPA))
    what = "Eurocode 2, class 2 relaxation in 1000 hours"
    yield row(what, "MPa", "15.388", float(relaxed) / MPA, 0.001)
