"""A member's life, stage by stage: Stumpp 1983, Appendix B.

No day depends on the days before it, but a stage fixes the loads, the k4 of the tendons that it
bonds, and a stress increment that creeps from then on.
"""

from dataclasses import replace

import numpy as np

from prestress_core.base.arrays import VALUES_AT_ONCE, Array, Mask
from prestress_core.base.sheet import Sheet
from prestress_core.history.history import find_row
from prestress_core.member.gross import at_steel, share_of_girder
from prestress_core.member.member import Member
from prestress_core.member.schedule import Steps, is_sudden, stage_of
from prestress_core.methods.huang import equations as eq
from prestress_core.methods.huang.direct import Past, State, solve
from prestress_core.methods.huang.section import Section


def follow(member: Member, s: Section, steps: Steps, sheet: Sheet) -> tuple[State, Array]:
    """The state in each step, and each tendon's k4."""
    nothing = np.zeros((len(member.stations), 3))
    past, wanted = Past(s.k2, nothing, nothing), _step_to_explain(steps, sheet)
    states = [solve(s, past, steps.day[:1], 0, Sheet())]
    for run in _runs(s, steps):
        days, phase = steps.day[run], int(steps.phase[run.start])
        before = State(*(values[-1:] for values in states[-1]))
        explained = run.start <= wanted < run.stop
        w = _aimed(member, sheet, wanted - run.start, phase) if explained else Sheet()
        if not is_sudden(phase):
            states.append(solve(s, past, days, phase, w))
        elif explained or not _is_idle(member, s, phase):
            past = _entering(member, s, past, phase, before)
            states.append(solve(s, past, days, phase, w))
            past = _leaving(member, s, past, phase, states[-1])
        else:
            states.append(before)
    return State(*map(np.concatenate, zip(*states, strict=True))), past.k4


def _entering(member: Member, s: Section, past: Past, phase: int, before: State) -> Past:
    """With a stage's loads on, and its strands bonded to the concrete as it was."""
    day, added = member.stages[stage_of(phase)].day, member.applied[stage_of(phase)]
    released = s.tendons.pretensioned & (s.tendons.acting_phase == phase)
    forces = past.forces + share_of_girder(member, phase, day, added)
    return replace(_bonded(s, past, released, before), forces=forces, stress=before.stress[0])


def _leaving(member: Member, s: Section, past: Past, phase: int, after: State) -> Past:
    """With a stage's tendons anchored to the concrete as it now is, and its f_sdi kept."""
    day = member.stages[stage_of(phase)].day
    past = _bonded(s, past, ~s.tendons.pretensioned & (s.tendons.acting_phase == phase), after)
    increment = (past.stress - after.stress[0]) * (day > s.first_loaded)
    if s.staged and np.abs(increment).max() > 1e-12:
        return replace(past, increments=(*past.increments, (day, increment)))
    return past


def _bonded(s: Section, past: Past, tendons: Mask, state: State) -> Past:
    k4 = eq.compatibility_constant(s.k2, at_steel(state.strain, s.tendons.lever)[0])
    return replace(past, k4=np.where(tendons, k4, past.k4))


def _is_idle(member: Member, s: Section, phase: int) -> bool:
    stage, added = member.stages[stage_of(phase)], member.applied[stage_of(phase)]
    return not (stage.tendons or added.any() or (s.first_loaded == stage.day).any())


def _runs(s: Section, steps: Steps) -> list[slice]:
    """Steps of one phase, as many as memory lets us solve at once."""
    most = max(VALUES_AT_ONCE // s.area.size, 1)
    return [
        slice(start, min(start + most, block.stop))
        for block in steps.blocks
        for start in range(block.start, block.stop, most)
    ]


def _step_to_explain(steps: Steps, sheet: Sheet) -> int:
    if sheet.day is None:
        return -1
    shown = np.flatnonzero(steps.shown)
    return int(shown[find_row(steps.day[shown], steps.phase[shown], sheet.day, sheet.before) or 0])


def _aimed(member: Member, sheet: Sheet, row: int, phase: int) -> Sheet:
    """The sheet, set to the largest tendon at the section; or one that is off, if none acts."""
    tendons = member.tendons
    there = tendons.developed_area[member.focus] * (tendons.acting_phase <= phase)
    sheet.index = (row, member.focus, int(there.argmax()))
    if len(tendons) > 1:
        sheet.note(f"This is for the largest tendon, {tendons.names[sheet.index[2]]}.")
    sheet.note("Strains are in hundredths. Equation numbers are Huang's, unless marked.")
    return sheet if there.any() else Sheet()
