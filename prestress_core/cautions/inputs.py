"""Input that opens, but was probably not meant. It holds for every method."""

from collections.abc import Iterator

from prestress_core.cautions.concrete import concrete_cautions, specimen_cautions
from prestress_core.cautions.cracking import cracking_slips
from prestress_core.cautions.findings import Finding
from prestress_core.cautions.lehigh import lehigh_cautions
from prestress_core.cautions.live_load import live_load_slips
from prestress_core.cautions.percentages import fraction_slips
from prestress_core.cautions.schedule import schedule_cautions
from prestress_core.cautions.steel import assumed_values, steel_cautions
from prestress_core.cautions.temperature import temperature_slips
from prestress_core.member.member import Member


def input_cautions(member: Member) -> Iterator[Finding]:
    yield from fraction_slips(member.project)
    yield from concrete_cautions(member)
    yield from specimen_cautions(member)
    yield from steel_cautions(member)
    yield from cracking_slips(member)
    yield from temperature_slips(member)
    yield from live_load_slips(member)
    yield from lehigh_cautions(member)
    yield from schedule_cautions(member)
    yield from assumed_values(member)
