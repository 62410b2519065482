"""Inputs for the checks of cracks that were probably not meant."""

from collections.abc import Iterator

from prestress_core.cautions.bounds import unusual_values
from prestress_core.cautions.findings import Finding, caution
from prestress_core.member.member import Member


def cracking_slips(member: Member) -> Iterator[Finding]:
    """Cautions only: no loss or long-term camber depends on these."""
    yield from (caution(finding.text) for finding in unusual_values(member.core, "cracks"))
    checks = member.core.checks
    psi_1, psi_2 = checks.frequent_share, checks.quasi_permanent_share
    if checks.code == "eurocode-2" and psi_1 < psi_2:
        yield caution(f"ψ1, {psi_1:g}, is less than ψ2, {psi_2:g}. It should be at least that.")
