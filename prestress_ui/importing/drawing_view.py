"""Importing a part from a drawing: the shapes found, their roles, and what would be replaced."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import plotly.graph_objects as go
import shapely
from shapely.geometry.base import BaseGeometry

from prestress_core import InputError
from prestress_ui.importing.account import UnsettledError
from prestress_ui.importing.drawings import PLACE_FLAG, PLACES, ROLE_FLAG, SCALE_FLAG, UNIT_FLAG
from prestress_ui.importing.drawings.reading import (
    UNITS,
    Imported,
    Reading,
    build,
    interpret,
    survey,
)
from prestress_ui.importing.drawings.roles import ASKED, ROLES, Drawing, measured, named, ranges
from prestress_ui.importing.drawings.shapes import Shape, grouped, loose, size
from prestress_ui.plotting import COLOURS, GREY, Trace, axis, figure, line
from prestress_ui.session import state
from prestress_ui.session.mistakes import mistakes
from prestress_ui.text.markup import bullets, joined, markdown
from prestress_ui.widgets import binding, display, inputs
from prestress_ui.widgets import show as page
from prestress_ui.widgets.binding import Bound

_KEPT = "drawing"
MOST_LINES, MOST_NUMBERED = 12, 30
SCALES = ("5:1", "2:1", "1:1", "1:2", "1:5", "1:10", "1:12", "1:20", "1:24", "1:25", "1:50")
# Each role has a colour, a dash and a fill; the dash tells them apart without colour.
_LOOKS = {
    "outline": (COLOURS[0], "solid", "rgba(31,127,208,0.18)"),
    "void": (COLOURS[2], "solid", "rgba(15,158,115,0.40)"),
    ASKED: (COLOURS[1], "dash", "rgba(0,0,0,0)"),
    "neither": (GREY, "dot", "rgba(0,0,0,0)"),
}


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


def _path(name: str, lines: Iterable[BaseGeometry], **look: Any) -> Trace:
    """One path with gaps, thinned to what a screen can show."""
    thinned = (shapely.get_coordinates(each.simplify(1e-3 * each.length)) for each in lines)
    x, y = np.vstack([part for points in thinned for part in (points, [np.nan, np.nan])]).T
    return line(name, x, y, hoverinfo="skip", hovertemplate=None, **look)


def _numbers(shapes: list[Shape], colour: str, least: float) -> Trace:
    """Each number stands at another share of its edge, so that those of nested shapes part."""
    places = [s.polygon.exterior.interpolate(s.number * 0.38 % 1, normalized=True) for s in shapes]
    shown = [s.number <= MOST_NUMBERED and size(s.polygon) > least for s in shapes]
    return line(
        "Numbers",
        *shapely.get_coordinates(places).T,
        mode="markers+text",
        marker={"color": colour, "size": np.where(shown, 19, 3), "opacity": 1},
        text=np.where(shown, [str(shape.number) for shape in shapes], "").tolist(),
        textfont={"size": 12, "color": "#ffffff"},
        hovertext=[f"Shape {shape.number}, {measured(shape)}" for shape in shapes],
        hovertemplate="%{hovertext}<extra></extra>",
        showlegend=False,
        cliponaxis=False,
    )


def _picture(reading: Reading) -> go.Figure:
    drawing, traces, numbers = reading.drawing, [], []
    for role, (colour, dash, fill) in _LOOKS.items():
        if shapes := reading.shapes(role):
            edges, pen = (s.polygon.exterior for s in shapes), {"color": colour, "dash": dash}
            traces.append(_path(role.capitalize(), edges, line=pen, fill="toself", fillcolor=fill))
            # Numbers would hide the bars, so theirs show on hovering.
            least = size(reading.union("outline")) / 20 if role == "neither" else 0
            numbers.append(_numbers(shapes, colour, least))
    # A stray line far away would shrink the section to a dot.
    box = shapely.box(*shapely.total_bounds([shape.polygon for shape in drawing.shapes]))
    open_lines = (stroke.line for stroke in loose(drawing.entities.strokes, drawing.shapes))
    if nearby := list(filter(box.buffer(box.length / 4).covers, open_lines)):
        traces.append(_path("Open lines", nearby, line={"color": GREY, "width": 0.7}))
    plain = {"zeroline": False, "showgrid": False}
    x, y = axis("x as drawn", **plain), axis("y as drawn", scaleanchor="x", **plain)
    return figure(traces + numbers, x, y, 400)


def _roles_listed(reading: Reading) -> None:
    groups = grouped(reading.shapes(*_LOOKS), lambda s: (reading.verdicts[s], s.style.layer[:60]))
    lines = [
        markdown("**{}:** {} on layer {}; {}.", v.role.capitalize(), named(shapes), layer, v.reason)
        for (v, layer), shapes in groups.items()
    ]
    page.text(bullets(lines[:MOST_LINES]))
    if lines[MOST_LINES:]:
        with page.expander("The other shapes"):
            page.text(bullets(lines[MOST_LINES:]))


def _change_role(work: _Work) -> None:
    shapes = work.drawing.shapes
    targets = {
        ranges(on_it): f"Layer {layer[:60]} ({len(on_it)} shapes)"
        for layer, on_it in grouped(shapes, lambda shape: shape.style.layer).items()
        if len(on_it) > 1
    }
    targets |= {str(s.number): f"Shape {s.number} ({measured(s)})" for s in shapes}
    left, right = page.columns((3, 2))
    with left:
        hint = "Several shapes that touch can make one outline together."
        picked = binding.own(f"drawing shape {work.digest}", "")
        which = inputs.select("Change a shape or layer", targets, picked, hint, "Choose")
    if which:
        with right:
            options = {f"{which}={role}": role.capitalize() for role in ROLES}
            last = work.answers.get(ROLE_FLAG, "").rpartition(";")[2]
            bound = work.bound("role", ROLE_FLAG, last if last in options else "")
            inputs.select("Its role", options, bound, None, "Choose")


def _settings(work: _Work) -> None:
    stated = f"As it states ({work.drawing.entities.unit or 'none'})"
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
            reading = interpret(work.drawing, session.draft["units"], answers)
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
        page.warning("The drawing can be read in more than one way. Say which is meant.", "help")
        for question in error.questions[:MOST_LINES]:
            bound = work.bound(f"question {question.text}", question.flag, "")
            inputs.select(question.text, question.choices, bound, None, "Choose")
    except InputError as error:
        page.error(f"Nothing was changed. {error}")
    else:
        figures = (markdown("{} **{}**", name, value) for name, value in imported.figures.items())
        page.text(joined(" · ", figures))
        return imported
    return None


def _review(session: state.Session, work: _Work) -> None:
    reading = interpret(work.drawing, session.draft["units"], work.answers)
    display.chart(_picture(reading), "Shapes in the drawing", numbers=False)
    with page.columns(1)[0]:  # one box, so that the controls below stay put as it changes
        imported = _built(session, work, reading)
    _roles_listed(reading)
    _change_role(work)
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
