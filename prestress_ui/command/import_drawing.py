"""`prestress import PROJECT outline FILE`, when the file is a DXF drawing."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from prestress_core.base.errors import quote
from prestress_core.project.changes import Draft
from prestress_ui.command import terminal
from prestress_ui.importing.drawings import PLACE_FLAG, PLACES, ROLE_FLAG, SCALE_FLAG, UNIT_FLAG

if TYPE_CHECKING:
    from prestress_ui.importing.drawings.reading import Reading


def add_flags(parser: argparse.ArgumentParser) -> None:
    flags = parser.add_argument_group("for a DXF drawing")
    flags.add_argument(UNIT_FLAG, metavar="UNIT", help="if it states none, or the wrong one")
    flags.add_argument(SCALE_FLAG, metavar="SCALE", help="such as 1:20, if not drawn at full size")
    flags.add_argument(
        ROLE_FLAG,
        action="append",
        metavar="SHAPES=ROLE",
        help="repeatable: 2=outline, 3,5-9=void or layer:NAME=neither",
    )
    flags.add_argument(
        PLACE_FLAG,
        choices=PLACES,
        help="; ".join(f"{way}: {meaning}" for way, meaning in PLACES.items()),
    )


def _shape_lines(reading: "Reading") -> Iterator[str]:
    """With no picture, a shape is known by its size and place. Like shapes share a line."""
    from prestress_ui.importing.drawings.roles import measured, named
    from prestress_ui.importing.drawings.shapes import grouped

    verdicts = reading.verdicts
    alike = grouped(verdicts, lambda s: (verdicts[s].role, measured(s), s.style.layer))
    for (role, size, layer), shapes in alike.items():
        left, bottom, _, _ = (round(value, 3) + 0.0 for value in shapes[0].polygon.bounds)
        start = f"{'the first ' * (len(shapes) > 1)}from x = {left:.10g}, y = {bottom:.10g}"
        yield f"{named(shapes)}: {role} ({size} on layer {quote(layer)}, {start})"


def run(args: argparse.Namespace, part: str, draft: Draft, content: bytes) -> Draft:
    """The draft with the new section, yet to be validated. The account goes to standard error."""
    from prestress_ui.importing.drawings.reading import build, interpret, survey

    given = {
        UNIT_FLAG: args.drawing_unit,
        SCALE_FLAG: args.drawing_scale,
        ROLE_FLAG: ";".join(args.role or ()),
        PLACE_FLAG: args.place,
    }
    answers = {flag: value for flag, value in given.items() if value}
    reading = interpret(survey(content), draft["units"], answers)
    terminal.say(_shape_lines(reading))
    imported = build(reading, draft, part, answers)
    figures = "; ".join(f"{name.lower()} {value}" for name, value in imported.figures.items())
    terminal.say(f"note: {note}" for note in (*imported.account.notes, f"Read: {figures}."))
    return imported.draft
