"""Elastic analysis of gross sections, for the methods that treat a deck as load and stiffness."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.base.errors import NotApplicableError, quote
from prestress_core.member.member import Member
from prestress_core.member.schedule import phase_during
from prestress_core.project.items import AREA_LOSS, KNOWN_PRESTRESS, PostTensioned


def when_indeterminate(member: Member) -> str | None:
    """In words, the first period in which statics alone does not give the reactions."""
    if (start := member.structure.indeterminate_from) is None:
        return None
    systems = member.structure.scheme.systems
    end = next((s.day for s in systems if s.day > start and not s.self_stress.size), None)
    return f"from day {start:.7g}" + ("" if end is None else f" to day {end:.7g}")


def sliding_tendons(member: Member) -> Iterator[tuple[str, float | None]]:
    """Those that are not grouted on the day of stressing, each with the day on which it is."""
    for name, spec in member.core.tendons.items():
        if not isinstance(spec, PostTensioned):
            continue
        if not spec.bonded or spec.grouted_day not in (None, spec.stressed_day):
            yield name, spec.grouted_day


def late_grouting_caution(member: Member) -> Iterator[str]:
    """For a method that has passed `require_bare_girder`. It names the last to be grouted."""
    if late := [(day, name) for name, day in sliding_tendons(member) if day is not None]:
        day, name = max(late)
        yield (
            f"It takes tendons as bonded from stressing, though {quote(name)} is not grouted "
            f"until day {day:.7g}."
        )


def _require_grouting_before_loads(member: Member) -> None:
    tendons = member.tendons
    loaded = phase_during(np.flatnonzero(member.applied.any(axis=(1, 2))))
    last = phase_during(len(member.stages))
    for k in np.flatnonzero(tendons.grouted_phase > tendons.anchored_phase):
        if tendons.grouted_phase[k] > min(loaded[loaded > tendons.acting_phase[k]], default=last):
            raise NotApplicableError(
                f"It strains steel and concrete together at each section, but tendon "
                f"{quote(tendons.names[k])} slides in its duct."
            )


def require_no_structural_steel(member: Member) -> None:
    if names := [bar.name for bar in member.bars if bar.geometry]:
        raise NotApplicableError(
            f"It leaves out the bending stiffness of structural steel, such as {quote(names[0])}. "
            "Time-step and AEMM count it."
        )


def require_bare_girder(member: Member) -> None:
    require_no_structural_steel(member)
    if len(member.tendons) == 0:
        raise NotApplicableError("It estimates the loss of prestress, and there are no tendons.")
    if when := when_indeterminate(member):
        raise NotApplicableError(
            f"It takes its moments from statics, and {when} this beam is indeterminate."
        )
    if cut := [n for n, t in member.core.tendons.items() if t.cut_day is not None]:
        raise NotApplicableError(
            f"It has no term for cutting a tendon, and {quote(cut[0])} is cut. The time-step "
            "method and AEMM have."
        )
    for name, tendon in member.core.tendons.items():
        if tendon.effective_day is not None or tendon.area_loss_day is not None:
            what = KNOWN_PRESTRESS if tendon.area_loss_day is None else AREA_LOSS
            raise NotApplicableError(
                f"It has no term for the {what.lower()} of tendon {quote(name)}. The time-step "
                "method and AEMM have."
            )
    _require_grouting_before_loads(member)
    for deck in member.decks:
        if deck.role.first_prestress is not None:
            raise NotApplicableError(
                f"It prestresses one concrete, but part {quote(deck.name)} also acts by then."
            )
    for part in member.girders:
        if any(member.parts[i].pour != part.pour for i in set(member.girder_index[part.at])):
            raise NotApplicableError(
                f"It prestresses one concrete of one age, but part {quote(part.name)} differs "
                "from the concrete beside it."
            )
    if not member.in_girder.any(axis=1).all():
        raise NotApplicableError("It needs a girder under the whole length of the deck.")


def girder_matrices(member: Member, *, with_steel: bool = False) -> Array:
    """[station, 3, 3]. `with_steel` restores the tendons' area to a section given as net."""
    parts, tendons, index = member.parts, member.tendons, member.girder_index
    matrices = member.of_girder(member.gross)
    if with_steel:
        net = np.array([part.geometry.already_net for part in parts])[index, None]
        matrices += np.einsum(
            "sk,ska,skb->sab", tendons.developed_area * net, tendons.lever, tendons.lever
        )
    return matrices


def share_of_girder(member: Member, phase: int, day: float, forces: Array) -> Array:
    """[station, 3]: the part of some forces that the girder takes, beside any deck that acts."""
    if not forces.any() or all(deck.phase > phase for deck in member.decks):
        return forces
    stiffness = member.gross * member.moduli(day)[..., None, None]
    total = stiffness.sum(axis=1)
    total[total[:, 0, 0] == 0] = np.eye(3)
    return np.asarray(
        (member.of_girder(stiffness) @ np.linalg.solve(total, forces[..., None]))[..., 0]
    )


def at_steel(planes: Array, lever: Array) -> Array:
    """From planes [row, station, 3] to their values [row, station, tendon]."""
    return np.asarray((lever @ planes.transpose(1, 2, 0)).transpose(2, 0, 1))
