"""Inputs for the checks of cracks that were probably not meant."""

from collections.abc import Iterator

from prestress_core.base.errors import quote
from prestress_core.base.units import MM
from prestress_core.cautions.bounds import odd_size
from prestress_core.cautions.findings import Finding, caution
from prestress_core.member.member import Member

# In inches. A usual value in the other system's unit, or in feet or metres, falls outside.
CRACK_WIDTH, BAR_DIAMETER, BAR_SPACING = (0.04 * MM, 1.0 * MM), (3 * MM, 3.0), (1.25, 36.0)


def _doubts(member: Member) -> Iterator[Finding]:
    core = member.core
    yield from odd_size(member, "The largest crack width", core.checks.crack_width, *CRACK_WIDTH)
    frequent, lasting = core.checks.frequent_share, core.checks.quasi_permanent_share
    if core.checks.code == "eurocode-2" and frequent < lasting:
        yield caution(
            f"ψ1, {frequent:g}, is less than ψ2, {lasting:g}. It should be at least that."
        )
    for name, bar in core.bars.items():
        of = f"of bar {quote(name)}"
        yield from odd_size(member, f"The diameter {of}", bar.diameter, *BAR_DIAMETER)
        yield from odd_size(member, f"The spacing {of}", bar.spacing, *BAR_SPACING)


def cracking_slips(member: Member) -> Iterator[Finding]:
    """Cautions only: no loss or long-term camber depends on these."""
    return (caution(finding.text) for finding in _doubts(member))
