"""The `prestress` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from prestress_core import InputError, NotApplicableError, __version__
from prestress_core.base.numbers import parse_number
from prestress_core.methods.registry import METHODS, method_named
from prestress_core.project.gallery import EXAMPLES
from prestress_ui.command import check, import_table, run, terminal
from prestress_ui.command.serve import serve
from prestress_ui.session.view import LONG_LINK, View, is_local, share_link


def _number(text: str) -> float:
    try:
        return parse_number(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 65536:
        raise argparse.ArgumentTypeError("use a whole number from 1 to 65535")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="prestress",
        description="Prestress losses, stresses and camber. With no command, serves the app.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=__version__)
    parser.add_argument("--port", type=_port, help="default: 8501, or the next that is free")
    parser.add_argument("--network", action="store_true", help="let other machines reach the app")
    parser.add_argument("--public-url", metavar="URL", help="the address that share links use")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    commands = parser.add_subparsers(dest="command")

    def command(name: str, summary: str, project: bool = True) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if project:
            added.add_argument("project", help="a file, a share link or example:NAME")
        return added

    compute = command("run", "compute a project")
    report = command("report", "write a self-contained HTML calculation report")
    for each in (compute, report):
        each.add_argument(
            "--method", action="append", metavar="ID", help=f"repeatable: {', '.join(METHODS)}"
        )
        each.add_argument(
            "--x", type=_number, help="default: the middle of the longest span, or a root"
        )
    compute.add_argument(
        "--day", action="append", type=_number, help="repeatable; default: the key days"
    )
    judge = command(
        "check", "check stresses, cracks and strength; exits with 1 on Fail, or 3 on Incomplete"
    )
    judge.add_argument("--method", metavar="ID", help="default: the project's")
    judge.add_argument("--x", type=_number, help="a section to check besides the usual ones")
    for each in (compute, judge):
        each.add_argument("--format", choices=("table", "csv", "json"), default="table")
    report.add_argument("--day", type=_number, help="for stresses and working; default: the last")
    report.add_argument(
        "--compare",
        action="store_true",
        help="compare every method that applies; or name several, of which the first leads",
    )
    report.add_argument("--prepared-by", default="", metavar="NAME", help="who signs the report")
    report.add_argument("--checked-by", default="", metavar="NAME", help="who checks it")
    report.add_argument("--job", default="", metavar="REFERENCE", help="heads every page")
    report.add_argument("-o", "--output", required=True, metavar="FILE")
    verify = command("verify", "recompute every published figure", project=False)
    verify.add_argument("--format", choices=("table", "csv", "markdown"), default="table")
    command("link", "print a share link")
    command("examples", "list the examples", project=False)
    import_table.add_flags(
        command("import", "replace one table of a project from CSV, XLSX or DXF; prints the TOML")
    )
    return parser


def _verify(args: argparse.Namespace) -> int:
    from prestress_core.verification import verify
    from prestress_ui.tables import verification as table

    figures = verify()
    if args.format == "markdown":
        terminal.document(table.to_markdown(figures))
    elif args.format == "csv":
        terminal.records(table.HEADER, [table.cells(figure) for figure in figures], "csv")
    else:
        rows, notes = table.with_numbered_notes(figures)
        terminal.table(table.HEADER, rows, 3)
        terminal.show("", *notes, "", table.summary(figures))
    return int(any(figure.status == "FAILS" for figure in figures))


def _report(args: argparse.Namespace) -> int:
    from prestress_ui.report.build import build_report
    from prestress_ui.report.options import Options, one_line

    asked = tuple(dict.fromkeys(args.method or ()))
    for name in asked:
        method_named(name)
    options = Options(
        one_line("--prepared-by", args.prepared_by),
        one_line("--checked-by", args.checked_by),
        one_line("--job", args.job),
        compare=args.compare or len(asked) > 1,
    )
    view = View(day=args.day, x=args.x)
    if options.compare:
        view.methods = asked if len(asked) > 1 else tuple(METHODS)
    project = terminal.opened(args.project)
    if asked:
        project = project.edit({"analysis.method": asked[0]})
    page = build_report(project, view, share_link(project, view), options)
    try:
        Path(args.output).write_text(page, "utf-8")
    except OSError as error:
        raise InputError("--output", f"cannot write {args.output}: {error.strerror}") from None
    return 0


def _link(args: argparse.Namespace) -> int:
    terminal.show(link := share_link(terminal.opened(args.project), View()))
    if is_local(link):
        terminal.say(
            ["note: this address works only on this machine; set PRESTRESS_PUBLIC_URL to change it"]
        )
    if len(link) > LONG_LINK:
        terminal.say(
            ["warning: many servers refuse a link this long; send the project file instead"]
        )
    return 0


def _examples(_: argparse.Namespace) -> int:
    terminal.table(
        ("name", "what"), [(f"example:{name}", e.label) for name, e in EXAMPLES.items()], 2
    )
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    args = _parser().parse_args(arguments)
    commands = {
        "run": run.run,
        "check": check.run,
        "verify": _verify,
        "report": _report,
        "link": _link,
        "import": import_table.run,
        "examples": _examples,
    }
    try:
        if args.command is None:
            serve(args.port, args.network, args.public_url, not args.no_browser)
            return 0
        return commands[args.command](args)
    except (InputError, NotApplicableError) as error:
        terminal.say(f"error: {error}".split("\n"))
        return terminal.BAD_INPUT
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
