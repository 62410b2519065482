"""The working of a check whose value is a sum: an uncracked stress, or an uplift."""

from dataclasses import replace

from prestress_core.base.working import Sheet
from prestress_core.checks.rows import Check, Place
from prestress_core.checks.steps.sheets import KEY, conclude, sheet_at
from prestress_core.results.stages import Stage
from prestress_core.results.stresses import Fibre, at_stage


def _sustained_stress(place: Place, check: Check, w: Sheet) -> None:
    assert check.fibre in ("top", "bottom")
    history, row, at = place
    member = history.member
    fibre = Fibre(member.parts[member.layout.names.index(check.item)], check.fibre)
    stage = Stage(KEY, "under sustained loads", check.day, check.before)
    at_stage(replace(history, member=replace(member, focus=at)), row, stage, [fibre], w)
    w.note("Tension is positive, and y is measured downward.")
    if member.bends_sideways:
        w.note("The section also bends sideways, so the check is at a corner.")


def sum_working(place: Place, check: Check) -> Sheet:
    w, symbol = sheet_at(place), r"\sigma" if check.fibre else "U"
    if check.fibre:
        _sustained_stress(place, check, w)
    w.section("What is added, uncracked" if check.fibre else f"The reaction at {check.item}")
    terms = []
    for own in check.addends:
        term = w.given(own.symbol, own.value, check.dimension, own.title)
        terms.append(term if own.factor == 1 else -term if own.factor == -1 else own.factor * term)
    limit = check.dimension.to_core(check.limit, place.history.member.project.units)
    conclude(
        check, w, (f"{symbol}_{{check}}", sum(terms[1:], terms[0])), (f"{symbol}_{{lim}}", limit)
    )
    return w
