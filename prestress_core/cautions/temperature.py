"""A temperature gradient, or an expansion, that is probably in the wrong unit."""

from collections.abc import Iterator

from prestress_core.base.units import SIZE, TEMPERATURE_CHANGE
from prestress_core.cautions.bounds import unusual_values
from prestress_core.cautions.findings import Finding, caution
from prestress_core.member.member import Member
from prestress_core.project.gradients import AashtoGradient, OwnGradient

# In °F and inches. A usual value for the other degree, or in feet or metres, falls outside.
WIDEST_RANGE, WARMEST_SOFFIT, SHALLOWEST = 72.0, 5.1, 2.0


def _user_points(member: Member, gradient: OwnGradient) -> Iterator[str]:
    units, shapes = member.project.units, member.layout.geometries
    depth = max(g.top for g in shapes) - min(g.bottom for g in shapes)
    for name, points in (("heating", gradient.heating), ("cooling", gradient.cooling)):
        if not points:
            continue
        depths, degrees = zip(*points, strict=True)
        if (spread := max(degrees) - min(degrees)) > WIDEST_RANGE:
            shown = TEMPERATURE_CHANGE.text(spread, units)
            yield f"Your {name} varies by {shown}, far more than the sun gives. Check its unit."
        if not SHALLOWEST <= depths[-1] <= 3 * depth:
            yield (
                f"Your {name} ends {SIZE.text(depths[-1], units)} below the top, in a member "
                f"{SIZE.text(depth, units)} deep. Check the unit of its depths."
            )
        if name == "cooling" and spread and degrees[0] == max(degrees):
            yield "Your cooling is warmest at the top. Colder is negative: check its sign."


def _doubts(member: Member) -> Iterator[str]:
    gradient, units = member.core.checks.gradient, member.project.units
    yield from (finding.text for finding in unusual_values(member.core, "temperature"))
    if isinstance(gradient, AashtoGradient) and gradient.soffit > WARMEST_SOFFIT:
        shown = TEMPERATURE_CHANGE.text(gradient.soffit, units)
        yield f"The soffit's warming, {shown}, is more than LRFD allows. Check its unit."
    if isinstance(gradient, OwnGradient):
        yield from _user_points(member, gradient)


def temperature_slips(member: Member) -> Iterator[Finding]:
    """Cautions only: no loss or long-term camber depends on these."""
    return map(caution, _doubts(member))
