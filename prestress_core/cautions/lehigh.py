"""A wrong sign or scale in the user's own Lehigh coefficients, judged by what they predict."""

from collections.abc import Iterator, Sequence

from prestress_core.base.errors import quote
from prestress_core.base.units import PERCENT_PER_STRESS, STRESS, Units
from prestress_core.cautions.findings import Finding, caution, void
from prestress_core.materials import lehigh
from prestress_core.materials.lehigh import ConcreteSet, SteelSet
from prestress_core.member.member import Member
from prestress_core.project.materials import Steel
from prestress_core.project.paths import Path

CENTURY = 36_500.0
TENSION = 0.7  # of the strength, at which a steel is tried
# Each is two or three times the largest in Stumpp's Table 4.
LARGEST_STRAINS = {"D1": 0.02, "E1": 0.04, "E2": 0.02}
LARGEST_E3 = 0.6  # of C1
_CHECK = "Check the sign and scale of"


def _keys(*keys: str) -> list[Path]:
    """Places within a table of coefficients. `_of` says which table."""
    return [(key.lower(),) for key in keys]


def _judged(
    value: float, possible: tuple[float, float], least_usual: float, text: str, *keys: str
) -> Iterator[Finding]:
    """Zero means that there is none."""
    if not possible[0] <= value <= possible[1]:
        yield void(text, *_keys(*keys))
    elif 0 < value < least_usual:
        yield caution(text)


def _odd_signs(
    entered: ConcreteSet | SteelSet, published: Sequence[ConcreteSet | SteelSet], of: str
) -> Iterator[Finding]:
    for name, value, *others in zip(entered._fields, entered, *published, strict=True):
        if all(value * other < 0 for other in others):
            sign, usual = ("positive", "negative") if value > 0 else ("negative", "positive")
            yield caution(f"{name} {of} is {sign}, but {usual} in every published set.")


def _concrete(c: ConcreteSet, of: str, units: Units) -> Iterator[Finding]:
    if not 1000 <= (modulus := 100 / c.C1) <= 10_000:
        yield void(
            f"C1 {of} gives a modulus of {STRESS.text(modulus, units)}. It is 100 over the "
            f"modulus, and like E3 and E4 is read in {PERCENT_PER_STRESS.label(units)}.",
            *_keys("C1"),
        )
        return
    creep = lehigh.compliance(c, CENTURY) / c.C1 - 1
    text = f"The creep coefficient {of} is {creep:.3g} after 100 years; Lehigh's are 2.4 to 2.9."
    yield from _judged(creep, (0, 8), 0.8, f"{text} {_CHECK} E3 and E4.", "E3", "E4")
    if abs(c.E3) > LARGEST_E3 * c.C1:
        text = f"E3 {of} changes the strain at loading by {c.E3 / c.C1:.0%}. Check its scale."
        yield void(text, *_keys("E3"))

    shrinkage = c.D1 + c.D2 * lehigh.log_time(CENTURY)
    text = f"The shrinkage {of} is {shrinkage:.3g} % after 100 years; Lehigh's are 0.07 to 0.11 %."
    yield from _judged(shrinkage, (0, 0.3), 0.02, f"{text} {_CHECK} D1 and D2.", "D1", "D2")
    for name, largest in LARGEST_STRAINS.items():
        if abs(value := getattr(c, name)) > largest:
            text = f"{name} {of} is read as a strain of {value:g} %. Check its scale."
            yield void(text, *_keys(name))
    if c.D2 + c.E2 < 0:
        text = f"D2 + E2 {of} is negative, so with no load it would swell as it dries."
        yield void(text, *_keys("D2", "E2"))
    yield from _odd_signs(c, list(lehigh.CONCRETES.values()), of)


def _steel(steel: Steel, of: str, units: Units) -> Iterator[Finding]:
    a, b = lehigh.steel_sets(steel.user_lehigh)
    stress = TENSION * steel.strength
    secant = 100 * stress / lehigh.initial_strain(stress, steel.strength, a)
    if (off := abs(secant / steel.modulus - 1)) > 0.08:
        yield (void if off > 0.25 else caution)(
            f"A1, A2 and A3 {of} give a secant modulus of {STRESS.text(secant, units)}, beside "
            f"its modulus of {STRESS.text(steel.modulus, units)}. Check them and its strength.",
            *_keys("A1", "A2", "A3"),
        )
        if off > 0.25:
            return
    first, last = (
        100 * lehigh.relaxation(stress, steel.strength, a, b, days) / stress + 0.0
        for days in (1.0, CENTURY)
    )
    text = (
        f"From {TENSION:g} of the strength, the relaxation {of} is {first:.1f} % after a day and "
        f"{last:.1f} % after 100 years; Lehigh's are about 1 to 4 % and 6 to 20 %. "
        f"{_CHECK} B1 to B4."
    )
    keys = ("B1", "B2", "B3", "B4")
    if not -0.5 <= first <= 8:
        yield void(text, *_keys(*keys))
    else:
        yield from _judged(round(last, 6), (round(first, 6), 35), 2, text, *keys)
    yield from _odd_signs(b, list(lehigh.STEELS.values()), of)


def _of(material: Path, findings: Iterator[Finding]) -> Iterator[Finding]:
    for finding in findings:
        places = tuple((*material, "coefficients", *key) for key in finding.places)
        yield Finding(finding.severity, f"Own Lehigh coefficients: {finding.text}", places)


def lehigh_cautions(member: Member) -> Iterator[Finding]:
    core, units = member.core, member.project.units
    for name in dict.fromkeys(part.concrete for part in core.parts.values()):
        if entered := core.concretes[name].user_lehigh:
            findings = _concrete(lehigh.concrete_set(entered), f"of concrete {quote(name)}", units)
            yield from _of(("concretes", name), findings)
    for name in dict.fromkeys(tendon.steel for tendon in core.tendons.values()):
        if (steel := core.steels[name]).user_lehigh:
            yield from _of(("steels", name), _steel(steel, f"of steel {quote(name)}", units))
