"""Each command's flags, and what it runs."""

import argparse
import os
import sys
from dataclasses import replace
from pathlib import Path

from prestress_core import InputError, NotApplicableError, Project
from prestress_core.base import limits
from prestress_core.base.numbers import parse_number
from prestress_core.methods.registry import METHODS, method_named
from prestress_core.project import files
from prestress_core.project.gallery import EXAMPLES
from prestress_core.project.sources import query_in, read_limited
from prestress_core.project.text import decode
from prestress_core.studies.strand_design.patterns import ARRANGEMENTS
from prestress_core.studies.strand_design.search import design, sizes_that_work
from prestress_core.verification.huang_paper import is_huangs_beam
from prestress_ui.command import import_table, run, terminal
from prestress_ui.command.serve import serve
from prestress_ui.session.view import LONG_LINK, View, is_local, read_query, share_link

JOB_FLAGS = {
    "--job": "reference",
    "--revision": "revision",
    "--prepared-by": "prepared_by",
    "--checked-by": "checked_by",
}


def _number(text: str) -> float:
    try:
        return parse_number(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def add_flags(parsers: dict[str, argparse.ArgumentParser]) -> None:
    for name, parser in parsers.items():
        parser.add_argument("-h", "--help", action="help", help="show this help message and exit")
        if name not in ("verify", "examples", "answers"):
            parser.add_argument("project", help="a file, a report, a share link or example:NAME")
    compute, report, judge = (parsers[name].add_argument for name in ("run", "report", "check"))
    for flag in (compute, report):
        flag("--method", action="append", metavar="ID", help=f"repeatable: {', '.join(METHODS)}")
        flag("--x", type=_number, help="default: the middle of the longest span, or a root")
    compute("--day", action="append", type=_number, help="repeatable; default: the key days")
    judge("--method", metavar="ID", help="default: the project's")
    judge("--x", type=_number, help="a section to check besides the usual ones")
    hint = "give the rating factors in CSV and JSON too, and however long they take"
    judge("--rating", action="store_true", help=hint)
    for flag in (compute, judge):
        flag("--format", choices=("table", "csv", "json"), default="table")
    report("--day", type=_number, help="for stresses and the calculation; default: the last")
    hint = "compare every method that applies; or name several, of which the first leads"
    report("--compare", action="store_true", help=hint)
    for option, dest in JOB_FLAGS.items():
        report(option, dest=dest, metavar="TEXT", help=f"default: the project's job.{dest}")
    report("-o", "--output", required=True, metavar="FILE")
    hint = "default: whichever needs the fewest strands"
    parsers["design"].add_argument("--strands", choices=ARRANGEMENTS, help=hint)
    verify = parsers["verify"].add_argument
    verify("--format", choices=("table", "csv", "markdown"), default="table")
    key = parsers["answers"].add_argument
    key("link", help="the exercise's link")
    key("students", nargs="*", metavar="STUDENT", help="a number, a name, or such as '1 to 30'")
    key("--class-list", metavar="FILE", help="a text file with one student to a line")
    key("--format", choices=("table", "csv"), default="table")
    import_table.add_flags(parsers["import"], parsers["template"])


def _verify(args: argparse.Namespace) -> int:
    from prestress_core.verification import verify
    from prestress_ui import verification as table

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


def _with_job(project: Project, args: argparse.Namespace) -> Project:
    for flag, key in JOB_FLAGS.items():
        if (text := getattr(args, key)) is not None:
            try:
                project = project.edit({("job", key): " ".join(text.split())})
            except InputError as error:
                raise InputError(flag, error.problems[0].message) from None
    return project


def _report(args: argparse.Namespace) -> int:
    from prestress_ui.report.build import build_report

    asked = tuple(dict.fromkeys(args.method or ()))
    for name in asked:
        method_named(name)
    method = {"analysis.method": asked[0]} if asked else {}
    project = _with_job(terminal.opened(args.project), args).edit(method)
    sent = read_query(query)[2] if (query := query_in(args.project)) else ()
    alternatives = tuple(
        replace(each, project=project if each.is_project else each.project.edit(method))
        for each in sent
    )
    view, compare = View(day=args.day, x=args.x), args.compare or len(asked) > 1
    if not is_huangs_beam(project):
        view.meaning = "total_loss"
    if compare:
        view.methods = asked if len(asked) > 1 else tuple(METHODS)
    page = build_report(project, view, None, alternatives, compare)
    try:
        Path(args.output).write_text(page, "utf-8")
    except OSError as error:
        raise InputError("--output", f"cannot write {args.output}: {error.strerror}") from None
    return 0


def _design(args: argparse.Namespace) -> int:
    from prestress_ui.studies.strand_design import account, other_sizes

    project = terminal.opened(args.project)
    found = design(project, args.strands)
    terminal.say([account(project, found), found.grid])
    if not found.passes:
        terminal.say(filter(None, [other_sizes(project, sizes_that_work(project, args.strands))]))
        return 1
    terminal.warn(found.verdict.method, found.verdict.findings)
    terminal.document(files.to_toml(found.project))
    return 0


def _link(args: argparse.Namespace) -> int:
    terminal.show(link := share_link(terminal.opened(args.project), View()))
    if is_local(link):
        advice = "set PRESTRESS_PUBLIC_URL to change it"
        terminal.say([f"note: this address works only on this machine; {advice}"])
    if len(link) > LONG_LINK:
        terminal.say(
            ["warning: many servers refuse a link this long; send the project file instead"]
        )
    return 0


def _answers(args: argparse.Namespace) -> int:
    from prestress_ui.lessons.exercises import answer_key, seeds, tokens

    exercise, listed = tokens.from_link(args.link), ""
    if args.class_list:
        content = read_limited(args.class_list, limits.PROJECT_BYTES, "--class-list")
        listed = decode(content, "--class-list")[0]
    students = seeds.class_list("\n".join([listed, *args.students]).removeprefix("\n"))
    if exercise.ranges and not students:
        raise InputError("STUDENT", "each has their own numbers; name some, or give --class-list")
    key = answer_key.answer_key(exercise, students)
    if args.format == "table":
        terminal.table(*key.table)
    else:
        terminal.records(key.table.header, key.records, args.format)
    terminal.say(f"warning: {problem}" for problem in key.problems)
    return 0


def _examples(_: argparse.Namespace) -> int:
    rows = [(f"example:{name}", example.label) for name, example in EXAMPLES.items()]
    terminal.table(("name", "what"), rows, 2)
    return 0


def execute(args: argparse.Namespace) -> int:
    commands = {
        "run": run.run,
        "check": run.run_check,
        "design": _design,
        "verify": _verify,
        "report": _report,
        "link": _link,
        "answers": _answers,
        "import": import_table.run,
        "template": import_table.write_template,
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
