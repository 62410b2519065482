"""How the time steps are taken: as many at once as saves work and still fits in the cache.

A *block* is steps that all start from the same state, and so are solved together. A *stretch* is
blocks of one phase, which share their supports and tendons. A *panel* is stretches whose creep
from all earlier panels is one matrix product. Only one panel's arrays exist at a time.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from prestress_core.base.arrays import VALUES_AT_ONCE, pieces
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps

# A panel has a dozen arrays of this size. Larger ones leave the processor's cache, and are handed
# back to the system after each panel, so that every page of the next must be fetched again.
VALUES_IN_PANEL = 30_000
FEWEST_IN_PANEL, MOST_IN_PANEL = 8, 96


class Block(NamedTuple):
    in_panel: slice
    in_stretch: slice
    kept: bool  # whether later steps start from its last


class Stretch(NamedTuple):
    phase: int
    steps: slice
    in_panel: slice
    blocks: list[Block]


class Panel(NamedTuple):
    steps: slice
    stretches: list[Stretch]


def _stretches(steps: Steps, panel: slice, in_a_step: int) -> Iterator[Stretch]:
    kept, stop = steps.kept[panel].tolist(), 0
    for phase, alike in groupby(steps.phase[panel].tolist()):
        start, stop = stop, stop + len(list(alike))
        for in_panel in pieces(range(start, stop), in_a_step, VALUES_AT_ONCE):
            first, last = in_panel.start, in_panel.stop
            edges = [first, *(i + 1 for i in range(first, last - 1) if kept[i]), last]
            blocks = [
                Block(slice(a, b), slice(a - first, b - first), kept[b - 1])
                for a, b in pairwise(edges)
            ]
            yield Stretch(phase, slice(panel.start + first, panel.start + last), in_panel, blocks)


def panels(member: Member, steps: Steps, columns: int, in_a_step: int) -> list[Panel]:
    """From the first concrete on. `in_a_step` counts one step's values of steel or redundants."""
    planes = member.layers * len(member.stations) * member.components * columns
    size = min(max(VALUES_IN_PANEL // planes, FEWEST_IN_PANEL), MOST_IN_PANEL)
    acting = range(steps.first(min(part.phase for part in member.parts)), len(steps))
    return [
        Panel(some, list(_stretches(steps, some, in_a_step))) for some in pieces(acting, 1, size)
    ]
