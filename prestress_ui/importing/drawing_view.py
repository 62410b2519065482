"""Importing a part from a drawing: the shapes found, their roles, and what would be replaced."""

import hashlib
from collections import defaultdict
from dataclasses import dataclass, field, replace

from prestress_core import InputError
from prestress_ui.importing.account import Question, UnsettledError
from prestress_ui.importing.drawings.model import (
    PLACE_FLAG,
    ROLE_FLAG,
    ROLES,
    SCALE_FLAG,
    UNIT_FLAG,
    Drawing,
)
from prestress_ui.importing.drawings.placing import PLACES
from prestress_ui.importing.drawings.reading import Imported, Reading, build, interpret, survey
from prestress_ui.importing.drawings.roles import ranges, shapes_named
from prestress_ui.importing.drawings.scale import SCALES, UNITS
from prestress_ui.importing.shapes_found import role_label, shapes_found
from prestress_ui.session import state
from prestress_ui.session.mistakes import mistakes
from prestress_ui.text.markup import bullets, joined, markdown
from prestress_ui.widgets import binding, display, inputs
from prestress_ui.widgets import show as page
from prestress_ui.widgets.binding import Bound

_KEPT = "drawing"
MOST_LINES = 12


@dataclass
class _Work:
    """The drawing in hand, read once, and what the user has said about it."""

    digest: str
    part: str
    drawing: Drawing
    answers: dict[str, str] = field(default_factory=dict)

    def answer(self, flag: str, value: str) -> None:
        earlier = self.answers.get(flag) if flag == ROLE_FLAG else ""
        self.answers[flag] = f"{earlier};{value}" if earlier else value

    def bound(self, name: str, flag: str, value: str) -> Bound[str]:
        about = self.digest, self.part
        return Bound(f"drawing {name}", value, lambda new: self.answer(flag, new), about=about)


def _work_on(session: state.Session, content: bytes, part: str) -> _Work:
    """A refusal is kept too, or every rerun would read the file again."""
    digest = hashlib.sha256(content).hexdigest()
    kept, work = session.choices.get(_KEPT, ("", None))
    if kept != digest:
        try:
            work = _Work(digest, part, survey(content))
        except InputError as error:
            work = error.problems[0]
    elif isinstance(work, _Work) and work.part != part:
        work = replace(work, part=part, answers={})
    session.choices[_KEPT] = digest, work
    if not isinstance(work, _Work):
        raise InputError(work.field, work.message)
    return work


def _ask(work: _Work, question: Question) -> None:
    page.warning(question.text, "help")
    bound = work.bound(f"question {question.text}", question.flag, "")
    inputs.select("Your answer", question.choices, bound, None, "Choose")


def _roles_listed(reading: Reading) -> None:
    groups = defaultdict(list)
    verdicts = reading.roles.verdicts.items()
    for number, verdict in sorted(
        verdicts, key=lambda v: (not v[1].doubtful, ROLES.index(v[1].role))
    ):
        layer = reading.drawing.shape(number).style.layer
        groups[role_label(verdict), layer, verdict.reason].append(number)
    lines = [
        markdown("**{}:** {} on layer {}; {}.", role, shapes_named(numbers), layer[:60], reason)
        for (role, layer, reason), numbers in groups.items()
    ]
    page.text(bullets(lines[:MOST_LINES]))
    if lines[MOST_LINES:]:
        with page.expander("The other shapes"):
            page.text(bullets(lines[MOST_LINES:]))


def _targets(drawing: Drawing) -> dict[tuple[int, ...], str]:
    """Each layer of several shapes, then each shape."""
    layers = defaultdict(list)
    for shape in drawing.shapes:
        layers[shape.style.layer].append(shape.number)
    whole = {
        tuple(numbers): f"Layer {layer[:60]} ({len(numbers)} shapes)"
        for layer, numbers in layers.items()
        if len(numbers) > 1
    }
    return whole | {
        (s.number,): f"Shape {s.number} ({s.width:.5g} × {s.depth:.5g}, {s.style.layer[:60]})"
        for s in drawing.shapes
    }


def _change_role(work: _Work, reading: Reading) -> None:
    left, right = page.columns((3, 2))
    with left:
        hint = "Several shapes that touch can make one outline together."
        picked = binding.own(f"drawing shape {work.digest}", tuple[int, ...]())
        numbers = inputs.select(
            "Change a shape or layer", _targets(work.drawing), picked, hint, "Choose"
        )
    if not numbers:
        return
    options = {f"{ranges(numbers)}={role}": role.capitalize() for role in ROLES}
    labels = {role_label(reading.roles.verdicts[number]) for number in numbers}
    now = next((value for value, label in options.items() if {label} == labels), "")
    with right:
        inputs.select("Its role", options, work.bound("role", ROLE_FLAG, now), None, "Choose")


def _settings(work: _Work) -> None:
    stated = f"As it states ({work.drawing.unit or 'none'})"
    units = {"": stated} | {unit: unit for unit in UNITS}
    places = {"": "Automatic"} | {way: meaning.capitalize() for way, meaning in PLACES.items()}
    chosen = work.answers.get(SCALE_FLAG, "")
    scales = {"": "Full size"} | {scale: scale for scale in (*SCALES, chosen) if scale}
    left, middle, right = page.columns((4, 3, 3))
    with left:
        unit = work.bound("unit", UNIT_FLAG, work.answers.get(UNIT_FLAG, ""))
        inputs.select("Unit of the drawing", units, unit, "Many state none, or the wrong one.")
    with middle:
        hint = "Of the lines in model space, not of the plot. That is nearly always full size."
        inputs.select("Scale", scales, work.bound("scale", SCALE_FLAG, chosen), hint)
    with right:
        place = work.bound("place", PLACE_FLAG, work.answers.get(PLACE_FLAG, ""))
        inputs.select("Place", places, place, "Where the section goes among the other parts.")


def _outcome(session: state.Session, work: _Work, imported: Imported) -> None:
    page.info(bullets(imported.account.notes))
    if found := mistakes(session.now.with_draft(imported.draft)):
        page.warning("The project would not be valid until you correct the following.")
        page.text(bullets(map(str, found[:MOST_LINES])))
    else:
        page.success("The project stays valid with this section.", "check")
    frame, answers = session.frame, dict(work.answers)

    def use() -> None:
        """Built again, to keep any edit that came with the click."""
        binding.require_frame(session, frame)
        if work.part in session.draft["parts"] and answers == work.answers:
            reading = interpret(work.drawing, session.draft, work.part, answers)
            session.set_draft(build(reading, session.draft, work.part, answers).draft)

    if imported.draft == session.draft:
        page.caption("The part now has this section.")
    else:
        page.button("Use this section", use, about=(work.digest, work.part), primary=True)


def _built(session: state.Session, work: _Work, reading: Reading) -> Imported | None:
    """Shows the section's figures, or what stands in the way of them."""
    try:
        imported = build(reading, session.draft, work.part, work.answers)
    except UnsettledError as error:
        _ask(work, error.question)
    except InputError as error:
        page.error(f"Nothing was changed. {error}")
    else:
        figures = (markdown("{} **{}**", name, value) for name, value in imported.figures.items())
        page.text(joined(" · ", figures))
        return imported
    return None


def _review(session: state.Session, work: _Work) -> None:
    reading = interpret(work.drawing, session.draft, work.part, work.answers)
    in_doubt = any(q.flag in (UNIT_FLAG, SCALE_FLAG) for q in reading.questions)
    unit = "" if in_doubt or reading.times != 1 else reading.unit
    picture = shapes_found(work.drawing, reading.roles.verdicts, unit)
    display.chart(picture, "Shapes in the drawing", numbers=False)
    with page.columns(1)[0]:  # one box, so that the controls below stay put as it changes
        imported = _built(session, work, reading)
    _roles_listed(reading)
    _change_role(work, reading)
    _settings(work)
    if imported:
        _outcome(session, work, imported)


def show(content: bytes, part_name: str) -> None:
    """Nothing is replaced until the user has seen the result and asks for it."""
    session, work = state.current(), None
    try:
        work = _work_on(session, content, part_name)
        _review(session, work)
    except InputError as error:
        page.error(f"Nothing was changed. {error}")
    if work and any(work.answers.values()):
        page.button("Back to the first guess", work.answers.clear, about=work.digest, icon="undo")
