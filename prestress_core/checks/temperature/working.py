import numpy as np

from prestress_core.actions.temperature.working import _sheet, _Worked
from prestress_core.base import units as u
from prestress_core.base.arrays import Value
from prestress_core.base.working import Sheet
from prestress_core.checks.codes.code import Share
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.temperature.combinations import HeatedPart, Peak, heated_periods
from prestress_core.checks.variations import variation_named


def _combined(peak: Peak, thermal: Value, variation: str, w: Sheet) -> Value:
    stress = w.given(r"\sigma", peak.sustained, u.STRESS, "From prestress and sustained loads")
    if variation:
        stress = stress + w.given(r"\Delta\sigma", peak.varied, u.STRESS, f"Change: {variation}")
    _, share, _, live_share = peak.combination
    if live_share:
        w.given("M_{LL}", peak.live_moment, u.MOMENT, "Live load moment")
        live = w.given(r"\sigma_{LL}", peak.live, u.STRESS, "Its stress")
        stress = stress + (live if live_share == 1 else live_share * live)
    return stress + (thermal if share == 1 else share * thermal)


def _peak_at(place: Place, check: Check) -> Peak:
    """In the check's own combination."""
    history, row, station = place
    assert check.quantity in ("stress_min", "stress_max")
    part = history.member.parts[history.member.layout.names.index(check.item)]
    period = next(period for period in heated_periods(history) if row in period.rows)
    heated = next(h for h in HeatedPart.along(history, period, part) if station in h.section.at)
    levels = {"top": part.geometry.top, "bottom": part.geometry.bottom}
    heights = heated.points[:, 1]
    at_a_face = np.isclose(heights[:, None], list(levels.values())).any(axis=1)
    on_fibre = np.isclose(heights, levels[check.fibre]) if check.fibre in levels else ~at_a_face
    there = (period.rows == row)[:, None, None] & (heated.section.at == station)[:, None] & on_fibre
    share = Share(check.limit_state, check.live_share, check.gradient_share)
    variation = variation_named(history, check.variation)
    return heated.peak(check.quantity, [share], variation, np.where(there, 0.0, np.inf))


def gradient_working(place: Place, check: Check) -> Sheet:
    peak, project = _peak_at(place, check), place.history.member.project
    w = _sheet(peak.effects)
    worked = _Worked(peak.effects, peak.section, peak.station, peak.combination.case, w)
    worked.profile()
    thermal = worked.stress(worked.bending(), peak.part, peak.point)
    if peak.effects.day != check.day:
        w.note("Short-term stresses take the moduli of the last day on the same supports.")
    w.section(f"{check.what} of {check.item}: with the temperature gradient")
    stress = _combined(peak, thermal, check.variation, w)
    w.step(r"\sigma_{check}", stress, u.STRESS, "The stress that is checked")
    w.mark("check")
    limit = u.STRESS.to_core(check.limit, project.units)
    w.given(r"\sigma_{lim}", limit, u.STRESS, f"Limit: {check.cited}")
    w.mark("limit")
    return w
