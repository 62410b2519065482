"""Steps 3 and 4: a role for every shape, from the user where they gave one, and else guessed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby

import shapely
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_core.base.errors import quote
from prestress_core.project.messages import suggestion
from prestress_ui.importing.account import Question
from prestress_ui.importing.drawings import lines
from prestress_ui.importing.drawings.model import ROLE_FLAG, ROLES, Drawing, Role, Shape, Verdict
from prestress_ui.importing.drawings.names import NOT_CONCRETE, named
from prestress_ui.importing.drawings.outlines import OutlineGuess, guess_outline
from prestress_ui.importing.drawings.voids import Interior

CHOSEN = "as you chose"
MOST_CHOICES = 8


@dataclass(frozen=True)
class Roles:
    verdicts: dict[int, Verdict]  # by shape number, for every shape
    questions: list[Question]

    def numbers(self, role: Role) -> list[int]:
        return sorted(number for number, v in self.verdicts.items() if v.role == role)


def ranges(numbers: Iterable[int]) -> str:
    """Such as 2,5-9."""
    runs = groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])
    spans = ([number for _, number in run] for _, run in runs)
    return ",".join(f"{span[0]}-{span[-1]}" if span[1:] else f"{span[0]}" for span in spans)


def shapes_named(numbers: list[int]) -> str:
    return f"shape{'s' * (len(numbers) > 1)} {ranges(numbers)}"


def _selected(drawing: Drawing, which: str) -> list[int]:
    if which.casefold().startswith("layer:"):
        name = which[len("layer:") :]
        on_it = [s.number for s in drawing.shapes if s.style.layer.casefold() == name.casefold()]
        if not on_it:
            remedy = suggestion(name, sorted({shape.style.layer for shape in drawing.shapes}))
            raise InputError(ROLE_FLAG, f"no closed shape is on layer {quote(name)}; {remedy}")
        return on_it
    numbers: list[int] = []
    for span in which.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,6})(?:-([0-9]{1,6}))?\s*", span)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= len(drawing.shapes):
            raise InputError(
                ROLE_FLAG,
                f"{quote(span)} is no shape; give numbers from 1 to {len(drawing.shapes)}, "
                "or layer:NAME",
            )
        numbers += range(first, last + 1)
    return numbers


def chosen_roles(drawing: Drawing, answer: str) -> dict[int, Role]:
    """From text such as `1=outline;3,5-9=void;layer:TIES=neither`. The last word wins."""
    chosen: dict[int, Role] = {}
    for statement in filter(None, answer.split(";")):
        which, _, word = statement.rpartition("=")
        role = next((role for role in ROLES if role == word.strip().casefold()), None)
        if role is None:
            raise InputError(
                ROLE_FLAG, f"{quote(statement)} must end in =outline, =void or =neither"
            )
        chosen |= dict.fromkeys(_selected(drawing, which.strip()), role)
    return chosen


def _outline_question(guess: OutlineGuess, mm: float) -> Question:
    options = [guess.shape, *guess.rivals][:MOST_CHOICES]
    choices = {
        f"{s.number}=outline": f"Shape {s.number}, {s.width * mm:.0f} × {s.depth * mm:.0f} mm"
        for s in options
    }
    return Question(ROLE_FLAG, f"{guess.doubt} Which shape is the outline?", choices)


def _void_questions(verdicts: Mapping[int, Verdict]) -> list[Question]:
    by_reason = defaultdict(list)
    for number, verdict in verdicts.items():
        if verdict.doubtful and verdict.role != "outline":
            by_reason[verdict.reason].append(number)
    return [
        Question(
            ROLE_FLAG,
            f"{shapes_named(numbers).capitalize()}: {reason}. Void or not?",
            {f"{ranges(numbers)}=void": "Void", f"{ranges(numbers)}=neither": "Not a void"},
        )
        for reason, numbers in by_reason.items()
    ]


def _outside(shape: Shape, outline: BaseGeometry, borders: set[int]) -> Verdict:
    meaning, reason = named(shape.style)
    if shape.number in borders:
        return Verdict("neither", "a border or title block")
    if meaning in NOT_CONCRETE:
        return Verdict("neither", reason)
    if shape.polygon.covers(outline):
        return Verdict("neither", "around the outline")
    if shape.polygon.intersection(outline).area > 1e-3 * shape.polygon.area:
        if meaning == "voids":
            return Verdict("neither", "named as a void, but across the outline", doubtful=True)
        return Verdict("neither", "across the outline")
    return Verdict("neither", "outside the outline")


def _overlapping(drawing: Drawing, verdicts: Mapping[int, Verdict]) -> dict[int, Verdict]:
    voids = [number for number, verdict in verdicts.items() if verdict.role == "void"]
    polygons = [drawing.shape(number).polygon for number in voids]
    doubt = Verdict("neither", "overlapping, like two stirrups or one void in two shapes", True)
    pairs = lines.meetings(polygons, polygons, spare=len(voids))
    return {voids[i]: doubt for i, j in pairs if i != j and verdicts[voids[i]].reason != CHOSEN}


def assign_roles(drawing: Drawing, chosen: Mapping[int, Role], part: str, mm: float) -> Roles:
    """`mm` is the size of the drawing's unit."""
    verdicts = {number: Verdict(role, CHOSEN) for number, role in chosen.items()}
    ruled_out = {number for number, role in chosen.items() if role != "outline"}
    if len(ruled_out) == len(drawing.shapes):
        raise InputError(ROLE_FLAG, "no shape is left to be the outline; make one the outline")
    guess, questions = guess_outline(drawing, ruled_out, part, mm), []
    if "outline" not in chosen.values():
        verdicts[guess.shape.number] = Verdict("outline", guess.reason, bool(guess.doubt))
        questions += [_outline_question(guess, mm)] if guess.doubt else []

    outlines = [drawing.shape(n) for n, verdict in verdicts.items() if verdict.role == "outline"]
    whole = shapely.union_all([shape.polygon for shape in outlines])
    interiors = {s.number: Interior(drawing, s.polygon, s.style, mm) for s in outlines}
    for shape in (shape for shape in drawing.shapes if shape.number not in verdicts):
        host = next((number for number in shape.within if number in interiors), None)
        if host is None:
            verdicts[shape.number] = _outside(shape, whole, guess.borders)
        elif any(verdicts[number].role == "void" for number in shape.within):
            verdicts[shape.number] = Verdict("neither", "inside a void")
        else:
            verdicts[shape.number] = interiors[host].judge(shape)
    verdicts |= _overlapping(drawing, verdicts)
    # What is a void depends on what is the outline, so that is asked first.
    return Roles(dict(sorted(verdicts.items())), questions or _void_questions(verdicts))
