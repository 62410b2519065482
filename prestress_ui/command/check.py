"""`prestress check`: a verdict, and every check behind it."""

import argparse

from prestress_core import Project, Verdict, check
from prestress_core.checks.verdict import COLUMNS
from prestress_ui.checks import verdicts
from prestress_ui.checks import verdicts as check_figures
from prestress_ui.command import terminal

EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}


def _figures(verdict: Verdict, project: Project) -> None:
    if verdict.figures:
        signs = "tension, sagging and upward are positive"
        terminal.show("", f"With no limit, on day {project.end_day:.7g}; {signs}")
        terminal.table(*check_figures.figures_table(verdict.figures, project))
        for note in check_figures.width_notes(verdict, project):
            terminal.show(note)


def run(args: argparse.Namespace) -> int:
    project = terminal.opened(args.project)
    verdict = check(project, args.method, x=args.x)
    headline, unconfirmed = verdicts.headline(verdict, project), verdicts.unconfirmed(verdict)
    if args.format == "table":
        terminal.show(project.title, headline, *verdict.reasons)
        terminal.show(*filter(None, (verdicts.basis(verdict), unconfirmed)), "")
        terminal.table(*verdicts.table(verdict, project))
        _figures(verdict, project)
    else:
        terminal.records(COLUMNS, list(verdict.records()), args.format)
        terminal.say(
            filter(None, (f"{headline} {verdicts.left_out()}", *verdict.reasons, unconfirmed))
        )
    terminal.warn(verdict.method, verdict.findings)
    return EXIT_STATUS[verdict.status]
