"""`prestress import`: a project with one table replaced, and an account of the file."""

import argparse
from pathlib import Path

from prestress_core import InputError, load
from prestress_core.base import limits
from prestress_core.base.errors import Problem, raise_problems
from prestress_core.project import files
from prestress_core.project.changes import Draft
from prestress_core.project.sources import read_limited
from prestress_core.project.text import refuse_if_larger
from prestress_ui.command import import_drawing, terminal
from prestress_ui.grids.table import Table
from prestress_ui.grids.tables import TABLE_NAMES, table_named
from prestress_ui.importing.account import NO_ANSWER_FITS, UnsettledError

# The flags that answer a question: what each takes, and what it says.
_REPEATED = {
    "--column": ("COLUMN=MEANING[:UNIT]", "by heading or number; the meaning may be 'ignore'"),
    "--line": ("N[-M]=use|ignore", "use lines, or leave them out"),
    "--fill": ("MEANING=VALUE", "for lines that give none, such as 'stress=0.75 fpu'"),
    "--gauge": ("NAME=PLACE", "where a column or gauge was read: its x, height or tendon"),
    "--strand": ("WRITTEN=SIZE", "which strand a trade size is, such as '13=12.9 mm'"),
    "--member": ("COLUMN=NAME|all", "which of a table's members; for bands, COLUMN is 'band'"),
    "--times": ("COLUMN=N", "how many stems, webs or sides, for a column that gives one"),
    "--measured-from": ("N[-M]=top|bottom", "the face that the levels of some lines are from"),
    "--extent": ("N[-M]=PLACE", "where lines lie: all, 'span 2' or 'centred on pier'"),
    "--case": ("N[-M]=dead|live", "for loads whose names suggest that they are live"),
    "--support": ("WRITTEN=NAME", "which of the project's supports the file means"),
    "--unused": ("COLUMN=ignore", "for cells that their lines have no use for"),
    "--event": ("LINE=ITEM: EVENT", "which event a line of a schedule means"),
}
_SINGLE = {
    "--sheet": ("NAME", "the sheet of a workbook"),
    "--header": ("N[-M]", "the line or lines of the header; 0 for none"),
    "--hidden": ("use|ignore", "rows that are hidden or struck through"),
    "--decimal": ("point|comma", "the decimal mark, for a number such as 1,500"),
    "--day-zero": ("DATE", "the date of project day 0, such as 2024-03-01"),
    "--date-order": ("dmy|mdy", "for a date such as 01/02/2024"),
    "--counted-from": ("NAME", "the part that an age is of, or the tendon of a transfer"),
    "--positive": ("up|down", "the sense of a deflection, an eccentricity or a load"),
    "--shortening": ("positive|negative", "the sign of shortening in a creep or shrinkage test"),
    "--side": ("start|end|both", "where a positive distance from midspan lies"),
    "--same-day": ("move|keep", "for unlisted events that went with one that moves"),
    "--half": ("mirror|whole", "for an outline with one side along x = 0"),
    "--same-name": ("add|last", "for lines of one name"),
    "--distances-from": ("member|span", "for distances on a line that names its span"),
    "--settlements": ("readings|steps", "for several settlements of one support"),
    "--live": ("add|replace", "for a live load, if the project has one"),
    "--join": ("straight|spline|parabolas", "what joins the points of a profile"),
    "--inflection": ("SHARE", "of the span, from a high point to where parabolas reverse"),
    "--top-of": ("PART", "where depths are measured from"),
    "--rings": ("split|join", "whether a break in a list of points starts a new ring"),
    "--outer-ring": ("LINE", "the first line of the outline, among rings that lie apart"),
}


def add_flags(parser: argparse.ArgumentParser, template: argparse.ArgumentParser) -> None:
    item = "the part or tendon of an outline or profile (default: the first); a test's concrete"
    for each in (parser, template):
        each.add_argument("table", choices=TABLE_NAMES)
        each.add_argument("--item", help=item)
    parser.add_argument("file")
    template.add_argument("-o", "--output", required=True, metavar="FILE", help=".csv or .xlsx")
    import_drawing.add_flags(parser)
    group = parser.add_argument_group("tables", "The command asks for these when it needs them.")
    for flag, (form, text) in _REPEATED.items():
        group.add_argument(flag, metavar=form, help=f"repeatable: {text}", action="append")
    for flag, (form, text) in _SINGLE.items():
        group.add_argument(flag, metavar=form, help=text)


def _answers(args: argparse.Namespace) -> dict[str, str]:
    given = {flag: getattr(args, flag[2:].replace("-", "_")) for flag in _SINGLE | _REPEATED}
    answers = {flag: given[flag] for flag in _SINGLE if given[flag]}
    for flag, (form, _) in _REPEATED.items():
        for pair in given[flag] or ():
            subject, _, value = pair.rpartition("=")
            if not subject.strip() or not value.strip():
                raise InputError(flag, f"write it as {form}")
            answers[f"{flag} {subject.strip()}"] = value.strip()
    return answers


def _from_table(args: argparse.Namespace, table: Table, draft: Draft, content: bytes) -> Draft:
    from prestress_ui.importing.tables.pipeline import import_table

    imported = import_table(content, table, draft, answers := _answers(args))
    if isinstance(imported.stopped, UnsettledError):
        terminal.say(f"question: {asked.with_its_flag}" for asked in imported.stopped.questions)
        raise InputError("file", f"nothing is imported until this is answered. {NO_ANSWER_FITS}")
    if imported.stopped:
        raise imported.stopped
    job = imported.job
    terminal.say(f"read: {c.piece} as {c.reading}" for c in job.columns if c.meaning)
    terminal.say(f"note: {note}" for note in job.account.notes)
    unused = [
        key
        for key in answers
        if key not in job.questions and not key.startswith(("--column", "--header"))
    ]
    terminal.say(f"note: {key} was not needed, and changed nothing." for key in unused)
    terminal.say(f"check: {label}: {value}" for label, value in imported.totals)
    raise_problems(
        Problem(f"line {line}, {problem.field}", problem.message) if line else problem
        for problem, line in imported.problems.items()
    )
    return imported.draft


def run(args: argparse.Namespace) -> int:
    from prestress_ui.importing.tables.sheets import is_drawing

    draft = terminal.opened(args.project).draft()
    table = table_named(args.table, draft, args.item)
    content = read_limited(args.file, limits.TABLE_BYTES, "file")
    refuse_if_larger(len(content), limits.TABLE_BYTES, "file")
    if table.name == "outline" and is_drawing(content):
        draft = import_drawing.run(args, table.item, draft, content)
    else:
        draft = _from_table(args, table, draft, content)
    terminal.document(files.to_toml(load(draft)))
    return 0


def write_template(args: argparse.Namespace) -> int:
    from prestress_ui.importing.tables.templates import FORMS, template

    draft, path = terminal.opened(args.project).draft(), Path(args.output)
    if (form := path.suffix[1:].lower()) not in FORMS:
        raise InputError("--output", "end its name with .csv or .xlsx")
    try:
        path.write_bytes(template(table_named(args.table, draft, args.item), draft, form))
    except OSError as error:
        raise InputError("--output", f"cannot write {args.output}: {error.strerror}") from None
    return 0
