"""Input that opens, but was probably not meant. It holds for every method."""

from collections.abc import Iterator

from prestress_core.member.member import Member
from prestress_core.results.findings import Finding
from prestress_core.results.slips.assumed import assumed_values
from prestress_core.results.slips.concrete import concrete_slips
from prestress_core.results.slips.cracking import cracking_slips
from prestress_core.results.slips.early_loads import early_load_slips
from prestress_core.results.slips.lehigh import lehigh_slips
from prestress_core.results.slips.live_load import live_load_slips
from prestress_core.results.slips.percentages import fraction_slips
from prestress_core.results.slips.schedule import schedule_slips
from prestress_core.results.slips.specimens import specimen_slips
from prestress_core.results.slips.steel import steel_slips
from prestress_core.results.slips.temperature import temperature_slips


def slips(member: Member) -> Iterator[Finding]:
    yield from fraction_slips(member.project)
    yield from concrete_slips(member)
    yield from specimen_slips(member)
    yield from steel_slips(member)
    yield from cracking_slips(member)
    yield from temperature_slips(member)
    yield from live_load_slips(member)
    yield from lehigh_slips(member)
    yield from schedule_slips(member)
    yield from early_load_slips(member)
    yield from assumed_values(member)
