"""The warnings of several methods, each said once."""

import re
from collections.abc import Iterable

from prestress_core import Result
from prestress_core.cautions.findings import Finding, gravest_first, note, void
from prestress_core.methods.registry import METHODS

_NAME_OR_NUMBER = re.compile(r"""(?<!\w)('[^']*'|"[^"]*")|\d+(?:\.\d+)?""")


def grouped_warnings(results: dict[str, Result]) -> tuple[Finding, ...]:
    """Those of step-by-step or the first method, then what is particular to each of the others."""
    if not results:
        return ()
    lead = results.get("ghali") or next(iter(results.values()))
    found = [
        f for f in lead.findings if lead.method == "ghali" or f.text not in lead.history.cautions
    ]
    shared = {finding.text for finding in found}
    for method, result in results.items():
        label = METHODS[method].label
        found += [
            note(f"{label}: {text}") for text in result.history.cautions if text not in shared
        ]
        if not lead.void:
            found += [void(f"{label}: {reason}") for reason in result.void]
    return gravest_first(found)


def _gist(finding: Finding) -> str:
    return _NAME_OR_NUMBER.sub(lambda match: match[1] or "#", finding.text)


def said_once(*runs: Iterable[Finding]) -> tuple[Finding, ...]:
    """Of several runs of one member. A later run's is left out if only its numbers are new."""
    found: list[Finding] = []
    for findings in runs:
        said = set(map(_gist, found))
        found += [finding for finding in findings if _gist(finding) not in said]
    return gravest_first(found)
