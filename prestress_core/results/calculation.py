"""A method's calculation, carried on to every number of the summary."""

from prestress_core.base.sheet import Sheet
from prestress_core.results.camber import cambers
from prestress_core.results.forces import write_forces
from prestress_core.results.losses import write_friction, write_losses
from prestress_core.results.result import Result
from prestress_core.results.stresses import stresses


def write_summary(result: Result, sheet: Sheet) -> None:
    """Friction goes before the method's lines; losses, forces, stresses and camber follow."""
    assert sheet.day is not None
    by_the_method, sheet.lines, sheet.index = sheet.lines, [], ()
    write_friction(result.member, sheet)  # in the units that the method chose
    sheet.lines += by_the_method
    write_losses(result, sheet.day, sheet.before, sheet)
    write_forces(result, sheet.day, sheet.before, sheet)
    stresses(result, sheet)
    cambers(result, sheet)
