"""The direct method: Huang 1975, with the stages of Stumpp 1983, Appendix B.

At any day the Lehigh laws make steel stress a quadratic in the concrete stress beside it, and
equilibrium then gives both, with no stepping. With the paper open, read `equations`, then `direct`
for one day and `stages` for a life. `causes` divides the loss, which neither source does.
"""

from dataclasses import replace

import numpy as np

from prestress_core.base.errors import NotApplicableError
from prestress_core.base.sheet import Sheet
from prestress_core.history.history import History, find_row, one
from prestress_core.member.gross import require_bare_girder
from prestress_core.member.member import Member
from prestress_core.methods.huang.causes import CAUSES, losses
from prestress_core.methods.huang.cautions import cautions
from prestress_core.methods.huang.equilibrium import OUT_OF_RANGE
from prestress_core.methods.huang.section import Section
from prestress_core.methods.huang.stages import follow


def analyse(member: Member, sheet: Sheet) -> History:
    require_bare_girder(member)
    section, steps = Section.of(member), member.steps.coarse()
    state, k4 = follow(member, section, steps, sheet)
    if not np.isfinite(state.stress).all():
        raise NotApplicableError(OUT_OF_RANGE)
    by_name, rows = losses(member, section, steps, state, k4), steps.shown
    if sheet.lines:  # they solve Eq. 10 for the stress, and `losses` reads it from the strain
        _, at, k = sheet.index
        row = find_row(steps.day[rows], steps.phase[rows], sheet.day or 0.0, sheet.before) or 0
        sheet.confirm(sheet.value(r"\Delta f_p"), by_name["by_source"][one(row), one(at), one(k)])
    history = History(
        member,
        steps.day[rows],
        steps.phase[rows],
        causes={name: by_name[name] for name in CAUSES},
        load_stress=by_name["load_stress"],
        by_source=by_name["by_source"],
        stress=np.where(member.in_girder[..., None], state.stress[rows, :, None], np.nan),
        strain=-state.strain[rows] / 100 * member.built(steps.phase[rows])[..., None],
        extras={"compliance": state.q2[rows, :, 0] / 100},
    )
    return replace(history, cautions=tuple(cautions(history)))
