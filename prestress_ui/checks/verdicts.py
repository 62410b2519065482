"""A verdict in words: its headline, its table of checks, and its figures."""

import math
from collections.abc import Iterable, Iterator

from prestress_core import Project, Verdict
from prestress_core.base.units import LENGTH, Units
from prestress_core.checks.codes.registry import CODES
from prestress_core.checks.gaps import VOID
from prestress_core.checks.kind import Check, Figure
from prestress_core.member.service import service_starts
from prestress_core.methods.registry import METHODS
from prestress_core.project.check_settings import Checks
from prestress_core.results.stages import final_in_words
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import amount, in_words, number, plural, shortened, with_unit

FAILED = "FAIL"
STUDY = "This is a study, with no design code."
STUDY_RULES = "The modulus of rupture and the stress block are those of AASHTO LRFD."
LONGEST_NEED = 95  # characters, so that the headline keeps to a line
_EVENTS = {"deck": "deck pour", "composite": "composite action"}


def _day(day: float) -> str:
    """Days between events are those of the solver's steps, and deserve few digits."""
    return f"day {day if float(f'{day:.7g}') == day else round(day, 2 if day < 10 else 0):,.7g}"


def when(check: Check) -> str:
    """By the name of its event, where it has one."""
    member = check.place.member
    if check.day == member.core.end_day and not check.before:
        return final_in_words(check.day)
    names = [_EVENTS.get(name, name) for name, d in member.core.events.items() if d == check.day]
    if not names and check.day == service_starts(member):
        names = ["start of service"]
    event = " and ".join(names[:2])
    if check.before:
        return f"before {event or _day(check.day)}"
    return f"at {event}" if event else _day(check.day)


def _as_text(check: Check, values: tuple[float, float], units: Units) -> tuple[str, str]:
    """They get more digits if a failure would otherwise read the same as its limit."""
    value, limit = (number(v, check.dimension, units) for v in values)
    for digits in range(4, 12):
        if value == limit and not check.passes:
            value, limit = (f"{v:,.{digits}g}" for v in values)
    return value, limit


def share_used(check: Check) -> str:
    if check.unreal or not math.isfinite(check.utilisation) or check.utilisation <= 0:
        return ""
    percent = round(100 * check.utilisation)
    return f"{percent} %" if check.passes or percent > 100 else "over 100 %"


def _compared(check: Check, units: Units) -> str:
    """Such as 'Mu 9,536 > φMn 9,100 kip-ft'. Sizes are compared, so a compression has no sign."""
    texts = zip(check.kind.terms(check), _as_text(check, check.sizes, units), strict=True)
    value, limit = (" ".join(pair).strip() for pair in texts)
    relation = ("<≥" if check.kind.is_least else ">≤")[check.passes]
    compared = f"{value} {relation} {limit} {check.unit}".rstrip()
    if check.unreal:
        return f"{compared} if elastic, but it yields or crushes"
    return f"{compared} ({share_used(check)})" if check.passes and share_used(check) else compared


def describe(check: Check, project: Project) -> str:
    """With its place and day, to stand over its calculation."""
    place = [f"at x = {amount(check.x, LENGTH, project.units)}"] * bool(project.member.length)
    return ", ".join(
        [f"{check.full_title}: {_compared(check, project.units)}", *place, when(check)]
    )


def outcome(verdict: Verdict) -> str:
    """The words that open the headline. Failures are counted as the rows that show them."""
    if failures := sum(not check.passes for check in verdict.ranked):
        return f"Fail, {failures} {plural('check', failures)}"
    return "No verdict" if verdict.status == "study" else verdict.status.capitalize()


def summary(verdict: Verdict, project: Project) -> str:
    """The sentence that follows the `outcome`."""
    if verdict.status == "incomplete":
        first, *others = verdict.reasons
        need = shortened(first.partition(". ")[0].removesuffix("."), LONGEST_NEED)
        return f"{need} (1 of {len(others) + 1})." if others else f"{need}."
    if (check := verdict.governing) is None:
        return STUDY
    if check.passes:
        return f"Governing check: {check.title}, {_compared(check, project.units)}."
    if any(gap.topic == VOID for gap in verdict.gaps):  # the warning has the stress that matters
        return f"{check.title}. {VOID}"
    return f"{check.title}: {_compared(check, project.units)}."


def headline(verdict: Verdict, project: Project) -> str:
    """One line, such as 'Pass. Governing check: Service III tension, bottom, 0.41 ≤ 0.54 ksi'."""
    return f"{outcome(verdict)}. {summary(verdict, project)}"


def brief(verdict: Verdict) -> str:
    """For a narrow column, such as 'Pass: Service III tension, 76 %'."""
    if verdict.status == "incomplete" or (check := verdict.governing) is None:
        return outcome(verdict)
    return f"{verdict.status.capitalize()}: {check.kind.name(check)}, {share_used(check)}".rstrip(
        ", "
    )


def scope(verdict: Verdict) -> str:
    """What the checks assume and leave out."""
    if verdict.status == "study":
        return STUDY_RULES
    return f"Service starts on {_day(verdict.service_starts)}. {verdict.scope}"


def basis(verdict: Verdict) -> str:
    """The code and the method, whether it cracks, and the `scope`."""
    code = "" if verdict.status == "study" else f"Design code: {verdict.code}."
    method = f"Method: {METHODS[verdict.method].label}."
    return " ".join(filter(None, (code, method, verdict.cracking, scope(verdict))))


def unconfirmed(verdict: Verdict) -> str:
    """Of the code's rules and its vehicle. Those of a gradient are in the `scope`."""
    options = verdict.member.core.checks
    vehicle = in_words(Checks.model_fields["vehicle"], options.vehicle)
    loads = f" Check the loads of {vehicle} against your edition of the code."
    return (verdict.unconfirmed + (loads if options.is_road_traffic else "")).strip()


def title_of(check: Check, cracks: bool) -> str:
    """In a member that `cracks`, it tells the two kinds of row for one load apart."""
    marks = {
        "as if uncracked": cracks and check.assumes_no_cracks,
        "by time-step": check.by_step_by_step,
        "past yield or crushing, so not real": check.unreal,
    }
    return ", ".join([check.full_title, *(mark for mark, holds in marks.items() if holds)])


def cells_of(check: Check, project: Project, cracks: bool) -> dict[str, str]:
    value, limit = _as_text(check, (check.value, check.limit), project.units)
    return {
        "Result": "Pass" if check.passes else FAILED,
        "Check": title_of(check, cracks),
        "Value": f"({value})" if check.unreal == "value" else value,
        "Limit": f"({limit})" if check.unreal == "limit" else limit,
        "Unit": check.unit,
        "Used": share_used(check) or "–",
        with_unit("At x", LENGTH, project.units): number(check.x, LENGTH, project.units),
        "When": when(check),
        "Limit from": check.cited,
    }


def _table(verdict: Verdict, project: Project, first: list[str], last: list[str]) -> Summary:
    """The numbers stand between those columns of words."""
    place = [with_unit("At x", LENGTH, project.units)] * bool(project.member.length)
    header = [*first, "Value", "Limit", "Unit", "Used", *place, *last]
    rows = (cells_of(check, project, bool(verdict.cracking)) for check in verdict.ranked)
    return Summary(header, [[cells[title] for title in header] for cells in rows], len(first))


def table(verdict: Verdict, project: Project) -> Summary:
    """A row for each of `verdict.ranked`."""
    return _table(verdict, project, ["Result", "Check", "When", "Limit from"], [])


def page_table(verdict: Verdict, project: Project) -> Summary:
    """The same, with the numbers where a narrow screen shows them."""
    return _table(verdict, project, ["Result", "Check"], ["When", "Limit from"])


def figures_table(figures: Iterable[Figure], project: Project) -> Summary:
    """All are for the last day. The most stressed tendon stands for all of them."""
    units, figures = project.units, list(figures)
    tendons = [f for f in figures if f.quantity == "live_tendon_stress"]
    lesser = sorted(tendons, key=lambda f: f.value)[:-1]
    columns = 4 if project.member.length is None else 5
    header = ["Figure", "Item", "Value", "Unit", with_unit("At x", LENGTH, units)]
    rows = [
        [f.title, f.item, number(f.value, f.dimension, units), f.unit, number(f.x, LENGTH, units)]
        for f in figures
        if f not in lesser
    ]
    return Summary(header[:columns], [row[:columns] for row in rows], 2)


def width_notes(verdict: Verdict, project: Project) -> Iterator[str]:
    """There are none unless the figures hold a crack width, under other loads than the rest."""
    if all(figure.quantity != "live_crack_width" for figure in verdict.figures):
        return
    if CODES[(options := project.checks).code].cracking.widths:
        yield (
            f"The crack width is under ψ1 = {options.frequent_share:g} of the live load; or "
            f"ψ2 = {options.quasi_permanent_share:g}, in a deck or with no bonded tendon."
        )
    if options.gradient:
        yield "The crack width includes any continuity moment of the temperature gradient."
