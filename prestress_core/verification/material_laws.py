"""Laws of concrete against their sources' tables and examples, as open programs quote them."""

from collections.abc import Iterator
from dataclasses import replace

from prestress_core.base.arrays import Value
from prestress_core.base.units import CONTENT, MM, MPA
from prestress_core.materials import as3600, b4, en1992_2023, gl2000, maturity
from prestress_core.materials.laws import Cement, Climate, Conditions, CreepLaw, ModulusLaw
from prestress_core.verification.figure import Bound, Figure, as_printed, within_share

YEAR = 365.0
STRAIN, COMPLIANCE = "10⁻⁶", "10⁻⁶/MPa"
BY_HAND = "The formulas, worked apart from this program, give the same as ours."


def _compliance(
    modulus: ModulusLaw, creep: CreepLaw, age: float, loaded: float, c: Conditions
) -> Value:
    """Put together as the methods do it, in 10⁻⁶ per MPa."""
    specific = creep.coefficient(age, loaded, c) / creep.reference_modulus(modulus, loaded, c)
    return 1e6 * MPA * (1 / modulus.modulus(loaded, c) + specific)


def eurocode_2023() -> Iterator[Figure]:
    def concrete(fck: int, cement: Cement, humidity: int) -> Conditions:
        return Conditions(fck * MPA, humidity=humidity, volume_to_surface=100 * MM, cement=cement)

    source, end = "EN 1992-1-1:2023", 50 * YEAR
    creep = en1992_2023.Creep(law="en1992-2023")
    shrinkage = en1992_2023.Shrinkage(law="en1992-2023")
    table = ((7, 50, "2.8"), (7, 80, "2.1"), (28, 50, "2.2"), (28, 80, "1.6"))
    for loaded, humidity, printed in table:
        what = f"Table 5.2: C35, CN, 200 mm, {humidity} %, loaded at {loaded} days"
        ours = creep.coefficient(loaded + end, loaded, concrete(35, "normal", humidity))
        yield as_printed(source, what, "", printed, ours)
    rows: tuple[tuple[int, Cement, str, tuple[str, str]], ...] = (
        (35, "normal", "CN", ("0.59", "0.34")),
        (50, "rapid", "CR", ("0.66", "0.35")),
        (80, "rapid", "CR", ("0.54", "0.30")),
    )
    for fck, cement, name, values in rows:
        for humidity, printed in zip((50, 80), values, strict=True):
            what = f"Table 5.3: C{fck}, {name}, 200 mm, {humidity} %"
            ours = 1e3 * shrinkage.strain(end, concrete(fck, cement, humidity))
            yield as_printed(source, what, "‰", printed, ours)


def heat_curing() -> Iterator[Figure]:
    for celsius, printed in ((5, "0.478"), (60, "5.145")):
        ours = maturity.equivalent_age(1.0, ((24.0, celsius),))
        what = f"Maturity of one day at {celsius} °C"
        yield as_printed("structuralcodes", what, "days", printed, ours)


def australian() -> Iterator[Figure]:
    """The tables give typical values, and not the formulas' own digits: 1 % is asked of them."""
    rows: tuple[tuple[int, Climate, int, str, str], ...] = (
        (40, "interior", 200, "2.41", "560"),
        (65, "temperate", 200, "1.59", "530"),
        (80, "arid", 100, "1.56", "690"),
        (100, "temperate", 200, "1.14", "580"),
    )
    apart = {"1.59": Bound(1.572, 0.001, BY_HAND), "530": Bound(547.0, 1.0, BY_HAND)}
    for strength, climate, thickness, phi, strain in rows:
        c = Conditions(strength * MPA, volume_to_surface=thickness / 2 * MM, climate=climate)
        creep = as3600.Creep(law="as3600").coefficient(28 + 30 * YEAR, 28.0, c)
        shrinkage = 1e6 * as3600.Shrinkage(law="as3600").strain(30 * YEAR, c)
        for table, unit, printed, ours in (
            ("3.1.8.3", "", phi, creep),
            ("3.1.7.2", STRAIN, strain, shrinkage),
        ):
            what = f"Table {table}: {strength} MPa, {climate}, {thickness} mm"
            figure = within_share(0.01, "AS 3600:2018", what, unit, printed, ours)
            if printed in apart:
                figure = replace(figure, bound=apart[printed], note="The table is second-hand.")
            yield figure


def gl2000_example() -> Iterator[Figure]:
    def row(what: str, unit: str, printed: str, ours: Value) -> Figure:
        return as_printed("ACI 209.2R-08", f"C.4, GL2000: {what}", unit, printed, ours)

    c = Conditions(25 * MPA, humidity=70, volume_to_surface=100 * MM, curing_days=7)
    modulus, creep = gl2000.Modulus(law="gl2000"), gl2000.Creep(law="gl2000")
    yield row("modulus at 28 days", "MPa", "28014", modulus.standard(c) / MPA)
    yield row("modulus at 14 days", "MPa", "26371", modulus.modulus(14.0, c) / MPA)
    yield row("compliance at loading", COMPLIANCE, "37.92", _compliance(modulus, creep, 14, 14, c))
    yield row("factor for drying before loading", "", "0.961", gl2000.dried_before_loading(14, c))
    apart = {
        60: ("Its factors, rounded to three digits, give 128.", Bound(127.45, 0.01, BY_HAND)),
        90: ("It lies off the curve through the other four.", Bound(157.6, 0.1, BY_HAND)),
    }
    for age, printed in ((28, "81"), (60, "128"), (90, "139"), (180, "220"), (365, "297")):
        ours = 1e6 * gl2000.Shrinkage(law="gl2000").strain(age, c)
        figure = row(f"shrinkage at age {age}", STRAIN, printed, ours)
        if age in apart:
            figure = replace(figure, note=apart[age][0], bound=apart[age][1])
        yield figure


def b4_example() -> Iterator[Figure]:
    """The same concrete by its mix, as published, and by its strength, as creep_cal gives it."""
    plain = Conditions(19.6 * MPA, humidity=50, volume_to_surface=19.05 * MM, curing_days=28)
    mixed = replace(
        plain,
        cement_content=CONTENT.to_core(219.3, "si"),
        water_cement_ratio=0.6,
        aggregate_cement_ratio=7.0,
    )
    modulus, creep = b4.Modulus(law="b4"), b4.Creep(law="b4")
    for source, model, c, printed in (
        ("RILEM TC-242-MDC", "1.9, B4", mixed, ("169.5", "59.95", "81.44", "434.7", "36.97")),
        ("creep_cal", "B4s", plain, ("188.03", "55.33", "104.56", "585.07", "53.27")),
    ):
        computed = (
            ("compliance", COMPLIANCE, _compliance(modulus, creep, 112, 28, c)),
            ("basic creep", COMPLIANCE, b4.basic_creep(84.0, 28.0, c)),
            ("drying creep", COMPLIANCE, b4.drying_creep(112.0, 28.0, c)),
            ("drying shrinkage", STRAIN, 1e6 * b4.drying_shrinkage(112.0, c)),
            ("autogenous shrinkage", STRAIN, 1e6 * b4.parameters(c).autogenous.at(112.0)),
        )
        for (what, unit, ours), text in zip(computed, printed, strict=True):
            yield as_printed(source, f"{model}: {what} at age 112", unit, text, ours)
