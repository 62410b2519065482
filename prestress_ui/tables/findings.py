"""The warnings of several methods, each said once."""

from prestress_core import Result
from prestress_core.cautions.findings import Finding, gravest_first, note, void
from prestress_core.methods.registry import METHODS


def grouped_warnings(results: dict[str, Result]) -> tuple[Finding, ...]:
    """The findings of step-by-step or the first method, then those of each other method."""
    if not results:
        return ()
    lead = results.get("ghali") or next(iter(results.values()))
    findings = [
        f for f in lead.findings if lead.method == "ghali" or f.text not in lead.history.cautions
    ]
    shared = {finding.text for finding in findings}
    for method, result in results.items():
        label = METHODS[method].label
        findings += [
            note(f"{label}: {text}") for text in result.history.cautions if text not in shared
        ]
        if not lead.void:
            findings += [void(f"{label}: {reason}") for reason in result.void]
    return gravest_first(findings)
