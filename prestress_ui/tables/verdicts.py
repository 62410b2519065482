"""A verdict in words, and its checks as a table."""

import math
from collections.abc import Iterator

from prestress_core import Project, Verdict
from prestress_core.base.units import LENGTH, SIZE, Units
from prestress_core.checks.rows import CONDITIONS, QUANTITIES, SHORT_TERM, Check
from prestress_core.methods.registry import METHODS
from prestress_core.project.check_settings import Checks
from prestress_ui.tables.cracks import cracks_in_words
from prestress_ui.tables.summary import Summary
from prestress_ui.text.choices import in_words
from prestress_ui.text.writing import number, with_unit

FAILED = "FAIL"
NO_SHEAR = "Shear is not checked."
_NOT_REAL = "it yields or crushes, so its stresses are not real"
_TOO_WEAK = {
    "factored_moment": "It is too weak",
    "minimum_moment": "It has too little steel",
    "minimum_steel": "It has too little steel",
}


def crack_width(value: float, units: Units) -> str:
    """Already in the user's units. It needs more decimals than other sizes."""
    return f"{value:.{4 if units == 'us' else 3}f}"


def _day(check: Check) -> str:
    """Days between events are those of the solver's steps, and deserve few digits."""
    exact = float(f"{check.day:.7g}") == check.day
    return f"{check.day:.7g}" if exact else f"{round(check.day, 2 if check.day < 100 else 0):.7g}"


def is_past_yield(check: Check) -> bool:
    return "as if elastic" in check.rule


def _value_and_limit(check: Check, units: Units) -> tuple[str, str]:
    """With more digits if a failure would otherwise read the same as its limit."""
    value, limit = (
        crack_width(v, units)
        if check.quantity == "crack_width"
        else number(v, check.dimension, units)
        for v in (check.value, check.limit)
    )
    for digits in range(4, 12):
        if value == limit and not check.passes:
            value, limit = f"{check.value:.{digits}g}", f"{check.limit:.{digits}g}"
    return value, limit


def _used(check: Check) -> str:
    if is_past_yield(check) or not math.isfinite(check.utilisation) or check.utilisation <= 0:
        return "–"
    percent = round(100 * check.utilisation)
    return f"{percent} %" if check.passes or percent > 100 else "over 100 %"


def _subject(check: Check) -> str:
    what = QUANTITIES[check.quantity][0].lower()
    if check.quantity == "uplift":
        return f"{what} at {check.item!r}"
    if not check.item:
        return f"{what} in {check.sense}" if check.sense else what
    if check.fibre == "inside":
        return f"{what} inside {check.item!r}"
    if check.fibre:
        fibre = f"a {check.fibre} corner" if check.at_corner else f"the {check.fibre}"
        return f"{what} at {fibre} of {check.item!r}"
    return f"{what} {'at' if check.dimension is SIZE else 'in'} {check.item!r}"


def _condition(check: Check, cracks: bool = False) -> str:
    """In a member that `cracks`, it tells the two kinds of row for one load apart."""
    words = CONDITIONS[check.condition]
    if check.condition == "cracked" and check.live_share:
        words += ", quasi-permanent"
    if cracks and check.condition in (*SHORT_TERM, "final"):
        words += ", as if uncracked"
    if check.by_step_by_step:
        words += ", by step-by-step"
    return f"{words}; {_NOT_REAL}" if is_past_yield(check) else words


def describe(check: Check, project: Project, subject: str = "") -> str:
    value, limit = _value_and_limit(check, project.units)
    where = f" at x = {number(check.x, LENGTH, project.units)} {LENGTH.label(project.units)}"
    compared = (
        f"it needs {value} {check.unit}, and has {limit}"
        if check.condition == "strength"
        else f"{value} {check.unit} against {limit}"
    )
    return (
        f"{subject or _subject(check)}{where if project.member.length else ''} "
        f"{'just before' if check.before else 'on'} day {_day(check)} "
        f"({_condition(check).lower()}): {compared}"
    )


def _gravity(check: Check) -> tuple[bool, bool, bool, bool, float]:
    """Strength leads the failures, and values that are not real end them."""
    fails = not check.passes
    return (
        check.passes,
        not (fails and check.quantity == "factored_moment"),
        not (fails and check.condition == "strength"),
        fails and is_past_yield(check),
        -round(check.utilisation, 9),
    )


def worst_first(verdict: Verdict) -> list[Check]:
    """Those that are used alike stay in the order of the member's life."""
    return sorted(verdict.checks, key=_gravity)


def leading(verdict: Verdict) -> Check | None:
    """The check that the headline names first."""
    return min(verdict.failures, key=_gravity, default=verdict.governing)


def _weakness(failures: list[Check], project: Project) -> str:
    """Of failures of strength, worst first."""
    worst, lead = failures[0], _TOO_WEAK[failures[0].quantity]
    both = any(c.sense != worst.sense and _TOO_WEAK[c.quantity] == lead for c in failures)
    subject = f"{lead} {'both ways, and most so ' * both}in {worst.sense}"
    if worst.item:
        subject = f"Its connection at {worst.item!r} has too little steel in {worst.sense}"
    return f"{describe(worst, project, subject)}."


def _failing(verdict: Verdict, project: Project) -> Iterator[str]:
    failures = sorted(verdict.failures, key=_gravity)
    yield f"Fail: {len(failures)} of {len(verdict.checks)} checks."
    if weak := [check for check in failures if check.condition == "strength"]:
        yield _weakness(weak, project)
    yield cracks_in_words(verdict)
    if others := [check for check in failures if check.condition != "strength"]:
        yield f"The worst{' of the rest' * bool(weak)} is {describe(others[0], project)}."


def _passing(verdict: Verdict, project: Project) -> Iterator[str]:
    count = len(verdict.checks)
    if verdict.status == "pass":
        yield f"Pass: all {count} checks."
    else:
        yield f"Incomplete: it needs more input. The {count} checks that could be made pass."
    yield cracks_in_words(verdict)
    if nearest := verdict.governing:
        apart = ", tendon stress apart," * bool(project.tendons)
        yield f"Nearest its limit{apart} is {describe(nearest, project)}."


def headline(verdict: Verdict, project: Project) -> str:
    sentences = _failing if verdict.failures else _passing
    return " ".join(filter(None, sentences(verdict, project)))


def basis(verdict: Verdict) -> str:
    stresses = METHODS[verdict.method].label
    if any(check.by_step_by_step for check in verdict.checks):
        stresses += "; and step-by-step, where a row says so, for the days and parts it leaves out"
    return (
        f"Limits: {verdict.code}. Stresses: {stresses}. Service is taken to start on day "
        f"{verdict.service_starts:.7g}. {verdict.scope}"
    )


def unconfirmed(verdict: Verdict) -> str:
    """Of the code's rules and its vehicle. Those of a gradient are in the `basis`."""
    vehicle = verdict.member.core.checks.vehicle
    loads = f" The loads of {in_words(Checks.model_fields['vehicle'], vehicle)} are second-hand."
    return (verdict.unconfirmed + loads * (vehicle in ("hl-93", "lm1"))).strip()


def title_of(check: Check, cracks: bool) -> str:
    return f"{check.what}: {_condition(check, cracks).lower()}"


def _result(check: Check) -> str:
    return "Pass" if check.passes else FAILED


def _number_titles(project: Project) -> list[str]:
    place = [with_unit("At x", LENGTH, project.units)] * (project.member.length is not None)
    return ["Value", "Limit", "Unit", "Used", "Day", *place]


def _numbers(check: Check, project: Project) -> list[str]:
    place = [number(check.x, LENGTH, project.units)] * (project.member.length is not None)
    day = f"{'before ' * check.before}{_day(check)}"
    value, limit = _value_and_limit(check, project.units)
    if is_past_yield(check):
        spacing = check.quantity == "steel_spacing"  # whose limit is what follows from a stress
        value, limit = (value, f"({limit})") if spacing else (f"({value})", limit)
    return [value, limit, check.unit, _used(check), day, *place]


def _items(checks: list[Check], project: Project) -> str:
    names = [check.item for check in checks]
    every = len(names) > 1 and set(names) == set(project.tendons)
    return f"All {len(names)} tendons" if every else "; ".join(names)


def page_table(verdict: Verdict, project: Project) -> Summary:
    """Worst first. Tendons whose rows read the same share one."""
    alike: dict[tuple[str, ...], list[Check]] = {}
    cracks = bool(cracks_in_words(verdict))
    for check in worst_first(verdict):
        cells = (_result(check), title_of(check, cracks), *_numbers(check, project))
        part = "" if check.quantity == "tendon_stress" else check.item
        alike.setdefault((*cells, check.cited, part), []).append(check)
    rows = [
        [*cells, _items(checks, project), checks[0].limit_state, cited]
        for (*cells, cited, _), checks in alike.items()
    ]
    header = ["Result", "Check", *_number_titles(project), "Item", "Limit state", "Limit from"]
    return Summary(header, rows, 2)


def table(verdict: Verdict, project: Project) -> Summary:
    """Every check, worst first."""
    header = ["Result", "Condition", "Item", "Check", "Limit state", "Limit from"]
    cracks = bool(cracks_in_words(verdict))
    rows = []
    for c in worst_first(verdict):
        words = _result(c), _condition(c, cracks), c.item, c.what, c.limit_state, c.cited
        rows.append([*words, *_numbers(c, project)])
    return Summary([*header, *_number_titles(project)], rows, len(header))
