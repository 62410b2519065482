"""Input that opens, but was probably not meant. It holds for every method."""

from collections.abc import Iterator

from prestress_core.cautions.assumed import assumed_values
from prestress_core.cautions.bounds import unusual_values
from prestress_core.cautions.concrete import concrete_slips
from prestress_core.cautions.cracking import cracking_slips
from prestress_core.cautions.early_loads import early_load_slips
from prestress_core.cautions.findings import Finding
from prestress_core.cautions.lehigh import lehigh_slips
from prestress_core.cautions.live_load import live_load_slips
from prestress_core.cautions.schedule import schedule_slips
from prestress_core.cautions.specimens import specimen_slips
from prestress_core.cautions.steel import steel_slips
from prestress_core.cautions.temperature import temperature_slips
from prestress_core.member.member import Member


def slips(member: Member) -> Iterator[Finding]:
    yield from unusual_values(member.core)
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
