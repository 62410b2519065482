"""Lasting loads that go on before the deck that was probably meant to share them."""

from collections import defaultdict
from collections.abc import Iterator

from prestress_core.base.errors import named, quote
from prestress_core.cautions.findings import Finding, caution
from prestress_core.member.member import Member
from prestress_core.project.items import Part, PointLoad, UniformLoad

Loads = dict[str, UniformLoad | PointLoad]
ROUND_OFF = 1e-9


def _by_place(member: Member, deck: Part) -> list[Loads]:
    """The loads along a deck. Those in one place may cancel."""
    length, places = member.stations.length, defaultdict[tuple[float, ...], Loads](dict)
    start, end = deck.extent(length)
    for name, load in member.core.loads.items():
        if isinstance(load, UniformLoad | PointLoad):
            place = (load.at,) if isinstance(load, PointLoad) else load.extent(length)
            if place[0] < end and start < place[-1]:
                places[tuple(round(x, 6) for x in place)][name] = load
    return list(places.values())


def _left_on(loads: Loads, deck: Part) -> Loads:
    """Those on before the deck acts, unless they come with its pour or are taken off again."""
    poured = (deck.cast_day, deck.weighs_from)
    before = {n: it for n, it in loads.items() if it.day < deck.active_day and it.value > 0}
    removals = [it.value for it in loads.values() if it.value < 0]
    for name, load in list(before.items()):
        if -load.value in removals:
            removals.remove(-before.pop(name).value)
    early = {name: load for name, load in before.items() if load.day not in poured}
    weight = sum(load.value for load in early.values())
    return early if weight + sum(removals) > ROUND_OFF * weight else {}


def early_load_slips(member: Member) -> Iterator[Finding]:
    said: set[str] = set()
    for deck in member.decks:
        places = _by_place(member, deck.spec)
        early = {n: it for loads in places for n, it in _left_on(loads, deck.spec).items()}
        if names := [name for name in early if name not in said]:
            said.update(names)
            yield caution(
                f"Part {quote(deck.name)} acts only from day {deck.spec.active_day:g}, so the "
                f"girder alone carries {named('load', names)}, on from day "
                f"{min(early[name].day for name in names):g}. A load that the deck should share, "
                "such as a barrier, needs a later day."
            )
