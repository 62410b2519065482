"""A fraction given for a percentage."""

from collections.abc import Iterator

from prestress_core.base.errors import quote
from prestress_core.cautions.findings import Finding, void
from prestress_core.project.model import Project


def _for_a_percentage(
    what: str, value: float | None, most: float, *place: str
) -> Iterator[Finding]:
    if value and value <= most:
        yield void(f"{what} is read as {value:g} %. Was {100 * value:g} % meant?", place)


def fraction_slips(project: Project) -> Iterator[Finding]:
    humidity, share = project.environment.humidity, project.analysis.lrfd_deck_shrinkage_share
    yield from _for_a_percentage("The relative humidity", humidity, 1.0, "environment", "humidity")
    what = "LRFD's share of deck shrinkage"
    yield from _for_a_percentage(what, share, 1.0, "analysis", "lrfd_deck_shrinkage_share")
    for name, concrete in project.concretes.items():
        for key, words, most in (
            ("fine_aggregate", "fine aggregate", 1.0),
            ("air", "air content", 0.2),
        ):
            what = f"The {words} of concrete {quote(name)}"
            yield from _for_a_percentage(what, getattr(concrete, key), most, "concretes", name, key)
    for name, steel in project.steels.items():
        what = f"The 1000-hour loss of steel {quote(name)}"
        loss = getattr(steel.relaxation, "test_loss", None)
        yield from _for_a_percentage(what, loss, 0.2, "steels", name, "relaxation", "test_loss")


def scatter_slips(project: Project) -> Iterator[Finding]:
    """These touch only the bands of uncertainty."""
    for name in ("modulus", "creep", "shrinkage", "relaxation", "jacking"):
        most = 0.1 if name == "jacking" else 0.6
        value = getattr(project.scatter, name)
        yield from _for_a_percentage(f"The scatter of {name}", value, most, "scatter", name)
