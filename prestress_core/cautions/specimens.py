"""What a concrete's test did to its law, and when that should not be trusted."""

from collections.abc import Iterator

from prestress_core.base.errors import quote
from prestress_core.base.units import MM, SIZE
from prestress_core.cautions.findings import Finding, caution, note, void
from prestress_core.materials.laws import Law
from prestress_core.member.concrete import ConcretePart
from prestress_core.member.member import Member
from prestress_core.member.scaling import Fit
from prestress_core.project.paths import Path
from prestress_core.project.specimens import Specimen

# No code's rule was found for these: they are this program's own.
SHORTEST_TEST = 90.0  # days
FEWEST_READINGS = 4
WORST_MISFIT = 0.10
ODD_SCALE, ABSURD_SCALE = 2.0, 10.0


def _scale(fit: Fit, test: str, place: Path) -> Iterator[Finding]:
    apart = max(fit.scale, 1 / fit.scale)
    if apart > ODD_SCALE:
        severity = void if apart > ABSURD_SCALE else caution
        yield severity(
            f"The {test} reads {fit.scale:.3g} times what its law expects. Check the unit of the "
            "readings, what they measure, and the specimen's size and humidity.",
            place,
        )


def _evidence(fit: Fit, test: str) -> Iterator[Finding]:
    if (last := fit.days.max()) < SHORTEST_TEST:
        yield caution(
            f"The {test} lasted only {last:.4g} days. Under {SHORTEST_TEST:g}, it says little "
            "about later years, which come from the shape of the law."
        )
    if (count := len(set(fit.days))) < FEWEST_READINGS:
        yield caution(
            f"The {test} was read on only {count} day{'s' * (count > 1)}: too few to show whether "
            "the law has the right shape."
        )
    if fit.misfit > WORST_MISFIT:
        yield caution(
            f"The law fits the {test} poorly: its misfit is {100 * fit.misfit:.1f} % of the mean "
            "reading. Try another law, and check that the days are not ages."
        )


def _specimen(member: Member, specimen: Specimen, test: str) -> Iterator[Finding]:
    if not 5 * MM <= specimen.volume_to_surface <= 4.0:
        size = SIZE.text(specimen.volume_to_surface, member.project.units)
        yield caution(
            f"The volume-to-surface ratio in the {test} is read as {size}. Check its unit: a "
            "standard cylinder has 1.5 in (38 mm)."
        )
    if 0 < specimen.humidity <= 1:
        yield caution(
            f"The humidity in the {test} is read as {specimen.humidity:g} %, not a share."
        )


def _law(fit: Fit, law: Law, test: str) -> Iterator[Finding]:
    blind = {
        "size": fit.ignores(volume_to_surface=(1.0, 3.0)),
        "humidity": fit.ignores(humidity=(45.0, 85.0)),
    }
    if ignored := " or ".join(name for name in blind if blind[name]):
        yield caution(
            f"The law scaled to the {test} takes no account of {ignored}, so the member is given "
            "the specimen's. Choose a law that does, with no ultimate value of your own."
        )
    yield from (note(f"In the {test}: {text}.") for text in law.cautions(fit.specimen))


def findings_of_test(member: Member, part: ConcretePart, kind: str) -> Iterator[Finding]:
    """`kind` is 'creep' or 'shrinkage'."""
    if (specimen := getattr(part.concrete, f"{kind}_test")) is None:
        return
    test = f"{kind} test of concrete {quote(part.spec.concrete)}"
    yield from _specimen(member, specimen, test)
    if (fit := getattr(part.fits, kind)) is None:
        yield caution(f"The {test} is not used: its law cannot be scaled to it. Choose another.")
        return
    yield from _scale(fit, test, ("concretes", part.spec.concrete, f"{kind}_test"))
    yield from _evidence(fit, test)
    yield from _law(fit, getattr(part.concrete, kind), test)
    yield note(
        f"The {test} scales its law by {fit.scale:.3g}, with a misfit of {100 * fit.misfit:.1f} %. "
        "Methods that bring their own laws do not use it."
    )


def specimen_slips(member: Member) -> Iterator[Finding]:
    for part in {part.spec.concrete: part for part in member.parts}.values():
        for kind in ("creep", "shrinkage"):
            yield from findings_of_test(member, part, kind)
