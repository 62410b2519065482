"""`prestress run` prints a summary and each method's results, and `check` a verdict."""

import argparse

from prestress_core import Project, Result, Verdict
from prestress_core.analysis import Analysis, in_passing
from prestress_core.base.units import LENGTH, STRESS
from prestress_core.cautions.findings import Finding
from prestress_core.checks.verdict import COLUMNS as CHECK_COLUMNS
from prestress_core.methods.registry import METHODS, method_named
from prestress_core.results.camber import cambers
from prestress_core.results.result import COLUMNS
from prestress_core.results.stages import final_in_words
from prestress_ui.checks import rating, verdicts
from prestress_ui.command import terminal
from prestress_ui.member.description import describe
from prestress_ui.results import forces
from prestress_ui.results.headlines import basis, cracking, headline_figures, places
from prestress_ui.results.losses import terms_table
from prestress_ui.results.stage_tables import camber_table, stress_table
from prestress_ui.text.table import Summary, place_of
from prestress_ui.text.writing import by_reason, number

NEGLIGIBLE = 1e-12
_FINALS = {
    "total_loss": "Total loss",
    "elastic_gain": "Elastic gain",
    "tendon_stress": "Tendon stress",
    "loss_by_source": "Its own total",
    "loss_excluding_loads": "Excluding loads",
}
EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3, "study": 3}


def _show(title: str, table: Summary) -> None:
    if table.rows:
        terminal.show("", title)
        terminal.table(*table)


def _verdict(result: Result) -> list[str]:
    if result.member.core.checks.is_study:
        return []
    verdict = in_passing(lambda: Analysis.of(result.member, result.method).verdict)
    if verdict is None:
        return ["The checks of a member this large are left to `prestress check`."]
    headline = verdicts.headline(verdict, result.member.project)
    return [headline, *verdict.reasons, verdict.proviso]


def _show_forces(result: Result) -> None:
    for title, station in forces.moment_sections(result).items():
        _show(f"{title}; sagging is positive", forces.moments_table(result, station))
    _show("Reactions; upward is positive", forces.reactions_table(result))


def _show_summary(result: Result) -> None:
    project, place = result.member.project, place_of(result.member)
    terminal.show(*(f"  {subject}: {words}" for subject, words in describe(project)))
    terminal.show("", basis(result), *(f"VOID: {reason}" for reason in result.void))
    terminal.show(*_verdict(result), *filter(None, [cracking(result)]))
    figures = [[figure.label, figure.text] for figure in headline_figures(result)]
    _show(places(result), Summary(["Result", "Value"], figures))
    _show(f"Final losses {place}", terms_table(result))
    if (camber := cambers(result)) and camber.multipliers:
        _show("Camber by stage", camber_table(result, camber))
    _show(f"Concrete stresses {place}; tension is positive", stress_table(result))
    if result.member.stations.kind == "beam":
        _show_forces(forces.with_all_its_days(result))


def _final_losses(results: dict[str, Result]) -> Summary:
    rows = [
        [
            f"{method} (VOID)" if result.void else method,
            *(number(result.value(quantity), STRESS, result.units) for quantity in _FINALS),
        ]
        for method, result in results.items()
        if result.gives("loss")
    ]
    return Summary(["Method", *_FINALS.values()], rows)


def _show_rows(result: Result, days: list[float]) -> None:
    """Rows that are zero on every day are left out."""
    records = list(result.records(days))
    shown = sorted({record[1] for record in records})
    lines: dict[tuple[str, str, str], dict[float, str]] = {}
    for _, day, _, quantity, item, value, unit in records:
        text = f"{value:.5g}" if abs(value) > NEGLIGIBLE else "0"
        lines.setdefault((quantity, item, unit), {})[day] = text
    terminal.show("", f"{result.method}: {METHODS[result.method].source}")
    terminal.show(*(f"VOID: {reason}" for reason in result.void))
    rows = [
        [*key, *(values.get(day, "") for day in shown)]
        for key, values in lines.items()
        if set(values.values()) != {"0"}
    ]
    terminal.table(["quantity", "item", "unit", *(f"day {day:.10g}" for day in shown)], rows, 3)


def _show_tables(results: dict[str, Result], lead: str, days: list[float] | None) -> None:
    """With `days`, every quantity of every method follows the summary."""
    member = next(iter(results.values())).member
    project = member.project
    place = f" at x = {LENGTH.text(member.stations.x[member.focus], project.units, 6)}"
    terminal.show(project.title + (place if project.member.length else ""))
    if lead in results:
        _show_summary(results[lead])
    else:
        terminal.show(f"There is no summary, as {METHODS[lead].label} does not apply.")
    if len(results) > 1:
        _show(f"Final loss by each method ({STRESS.label(project.units)})", _final_losses(results))
    if days is None:
        terminal.show("", "For every quantity, add --method or --day, or use --format csv.")
        return
    for result in results.values():
        _show_rows(result, days)


def _warn_once(results: dict[str, Result], lead: str) -> None:
    """Print each warning with the methods that give it, the leading method's first."""
    givers: dict[Finding, list[str]] = {}
    for method in sorted(results, key=lambda method: method != lead):
        for finding in results[method].findings:
            givers.setdefault(finding, []).append(method)
    for finding, methods in givers.items():
        every = len(methods) == len(results) > 1
        terminal.warn("every method" if every else ", ".join(methods), [finding])


def run(args: argparse.Namespace) -> int:
    asked = list(dict.fromkeys(args.method or ()))
    for name in asked:
        method_named(name)
    analysis = Analysis(terminal.opened(args.project), days=args.day or (), x=args.x)
    member, (results, reasons) = analysis.member, analysis.compare(asked or METHODS)
    terminal.say(f"{who} {verb}: {why}" for who, verb, why in by_reason(reasons, by_id=True))
    if not results:
        return terminal.BAD_INPUT
    days = args.day or member.key_days
    if args.format == "table":
        lead = asked[0] if asked else member.project.analysis.method
        _show_tables(results, lead, days if asked or args.day else None)
        _warn_once(results, lead)
    else:
        records = [record for result in results.values() for record in result.records(days)]
        terminal.records(COLUMNS, records, args.format)
    for method, result in results.items():
        if args.format != "table":
            terminal.warn(method, result.findings)
        if args.day and any(result.row(day) is None for day in args.day):
            terminal.say(
                [f"note: {method} has no value on a day asked; its final value is given instead"]
            )
    return terminal.BAD_INPUT if asked and reasons else 0


def _show_figures(verdict: Verdict, project: Project) -> None:
    if verdict.figures:
        signs = "tension, sagging and upward are positive"
        terminal.show("", f"With no limit, {final_in_words(project.end_day)}; {signs}")
        terminal.table(*verdicts.figures_table(verdict.figures, project))
        for note in verdicts.width_notes(verdict, project):
            terminal.show(note)


def _show_rating(analysis: Analysis, is_asked_for: bool) -> None:
    rated = analysis.rating if is_asked_for else analysis.rating_in_passing
    if rated is None:
        terminal.show("", rating.LEFT_OUT)
    elif rated.ratings:
        terminal.show("", rating.headline(rated), *rating.provisos(rated), rating.basis(rated))
        terminal.table(*rating.table(rated))


def run_check(args: argparse.Namespace) -> int:
    project = terminal.opened(args.project)
    analysis = Analysis(project, args.method, x=args.x)
    verdict = analysis.verdict
    headline, unconfirmed = verdicts.headline(verdict, project), verdicts.unconfirmed(verdict)
    if args.format == "table":
        terminal.show(project.title, headline, *verdict.reasons)
        terminal.show(*filter(None, (verdicts.basis(verdict), unconfirmed)), "")
        if verdict.checks:
            terminal.table(*verdicts.table(verdict, project))
        _show_rating(analysis, args.rating)
        _show_figures(verdict, project)
    else:
        ratings = analysis.rating.records() if args.rating else ()
        terminal.records(CHECK_COLUMNS, [*verdict.records(), *ratings], args.format)
        left_out = "" if project.checks.is_study else verdict.proviso
        lines = (f"{headline} {left_out}".strip(), *verdict.reasons, unconfirmed)
        if args.rating:
            lines += (rating.headline(analysis.rating), *rating.provisos(analysis.rating))
        terminal.say(filter(None, lines))
    terminal.warn(verdict.method, verdict.findings)
    return EXIT_STATUS[verdict.status]
