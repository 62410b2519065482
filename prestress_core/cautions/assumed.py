"""The usual values that stand in for those which a project does not give."""

from collections import defaultdict
from collections.abc import Iterator

from prestress_core.base.errors import named
from prestress_core.base.units import PER_LENGTH, SIZE
from prestress_core.cautions.findings import Finding, note
from prestress_core.member.member import Member
from prestress_core.project.items import PostTensioned, Tendon


def _of_tendon(member: Member, tendon: Tendon) -> dict[str, str]:
    units = member.project.units
    if not isinstance(tendon, PostTensioned):
        # With a strand size, the transfer length is the code's own rule, and no guess.
        length = f"a transfer length of {SIZE.text(tendon.transfer_length, units)}"
        return {} if tendon.strand else {"transfer_length": length}
    return {
        "friction": f"friction {tendon.friction:g}",
        "wobble": f"wobble {PER_LENGTH.text(tendon.wobble, units, 3).replace('1/', 'per ')}",
        "anchor_set": f"anchor set {SIZE.text(tendon.anchor_set, units, 3)}",
    }


def assumed_values(member: Member) -> Iterator[Finding]:
    assumed, tendons = member.project.assumed, defaultdict(list)
    for name, tendon in member.core.tendons.items():
        own = _of_tendon(member, tendon).items()
        if words := [text for key, text in own if ("tendons", name, key) in assumed]:
            tendons[", ".join(words)].append(name)
    for values, names in tendons.items():
        yield note(
            f"Assumed for {named('tendon', names)}: {values}. Give your own, if you know them."
        )
    for name, steel in member.core.steels.items():
        if ("steels", name, "relaxation") in assumed:
            what = "a prestressing bar" if steel.kind == "bar" else f"{steel.known_kind} strand"
            yield note(f"Assumed for {named('steel', [name])}: the relaxation of {what}.")
