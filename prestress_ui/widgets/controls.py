"""Widgets for what to look at: method, day, place and so on. Only the method is in the project."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from prestress_core import InputError
from prestress_core.analysis import Analysis
from prestress_core.base.units import DAYS, LENGTH, NUMBER, Dimension, tidy
from prestress_core.member.member import Member
from prestress_core.methods.registry import METHODS
from prestress_core.project.paths import Path
from prestress_core.results.stages import final_in_words
from prestress_ui.session import state
from prestress_ui.session.typing_in import Reader
from prestress_ui.session.view import MEANINGS, spelled
from prestress_ui.text.markup import markdown
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import with_unit
from prestress_ui.widgets import inputs
from prestress_ui.widgets.binding import Bound

T = TypeVar("T")

_METHOD_LABELS = {name: about.label for name, about in METHODS.items()}
_MEANING_HELP = markdown(
    "**Total**: the sum of the losses, as textbooks and codes add them. **Net of elastic gains**: "
    "the jacking stress less the tendon stress. **Excluding loads** (Huang's): the net loss with "
    "every load, self-weight included, taken off for an instant. **Each method's own total**: "
    "what its source adds up, which differs from source to source."
)


def _viewed(name: str) -> Bound[Any]:
    """Bind a field of the view, and so of the address."""
    view = state.current().view
    return Bound(f"view {name}", getattr(view, name), partial(setattr, view, name))


def private(name: str, default: T) -> Bound[T]:
    """Bind a value that no link holds, such as a half-written question."""
    choices = state.current().choices
    return Bound(f"private {name}", choices.get(name, default), partial(choices.__setitem__, name))


def _setting(
    session: state.Session,
    name: str,
    default: T,
    read: Callable[[str], T],
    write: Callable[[T], str],
    allowed: Callable[[T], bool] = lambda _: True,
    about: Hashable = None,
) -> Bound[T]:
    """Bind a page's setting. The link holds it, and it is kept when the user leaves the page.

    Links store the name, which has a dot; docs/file-format.md lists them all.
    """
    settings, key = session.settings, name if about is None else (name, about)

    def store(value: T) -> None:
        # Into the link at once, as the click on Share may be what sent this edit.
        settings[key] = session.exchange(name, value, default, read, write)

    kept = settings[key] if key in settings and allowed(settings[key]) else default
    if (value := session.exchange(name, kept, default, read, write)) != kept:
        settings[key] = value
    return Bound(f"choice {name}", value, store, about=about)


def remembered(
    name: str, default: T, options: Collection[Any] = (False, True), about: Hashable = None
) -> Bound[T]:
    """The value is one of the options. They are written in links, so they must not be labels."""
    read = {spelled(option): option for option in options}.__getitem__
    return _setting(state.current(), name, default, read, spelled, options.__contains__, about)


def several(name: str, default: tuple[str, ...], options: Collection[str]) -> Bound[Any]:
    """The value is any number of the options."""
    known = {spelled((option,)): option for option in options}

    def read(text: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(known[each] for each in text.split(",") if each != "none"))

    return _setting(state.current(), name, default, read, spelled, set(options).issuperset)


def choose(name: str, label: str, options: Mapping[T, str], hint: str) -> T:
    return inputs.select(label, options, remembered(name, next(iter(options)), options), hint)


def number(
    session: state.Session,
    name: str,
    default: float,
    dimension: Dimension | None,
    about: Hashable = None,
) -> Bound[Any]:
    """Bind a number, or unreadable text. It follows the project's units, as it does in a link.

    It is kept apart for each value of `about`.
    """
    size = (dimension or NUMBER).size(session.units)
    reader = Reader(dimension or NUMBER, session.units)

    def to_core(cell: Any) -> Any:
        return cell * size if isinstance(cell, float) else cell

    def shown(cell: Any) -> Any:
        return tidy(cell / size) if isinstance(cell, float) else cell

    def write(cell: Any) -> str:
        return str(shown(cell)).removesuffix(".0") if isinstance(cell, float) else cell or ""

    start = to_core(float(default))
    kept = _setting(session, name, start, lambda t: to_core(reader.cell(t)), write, about=about)
    scope = (about, session.units, default)
    return Bound(kept.name, shown(kept.value), lambda cell: kept.store(to_core(cell)), about=scope)


def _parsed(label: str, text: str, path: Path, dimension: Dimension | None) -> float:
    try:
        return Reader.at(state.current().draft, path, dimension).number(text)
    except ValueError as error:
        raise InputError(label, str(error)) from None


def typed_number(
    name: str,
    label: str,
    default: float,
    hint: str,
    dimension: Dimension | None = None,
    path: Path = (),
    about: Hashable = None,
) -> float:
    """Draw the box for a number of this page. `path` says what a share is of."""
    session = state.current()

    def read(text: str) -> Any:
        return Reader.at(session.draft, path, dimension).cell(text)

    value = inputs.amount(label, number(session, name, default, dimension, about), hint, read)
    return value if isinstance(value, float) else _parsed(label, value or "", path, dimension)


def tabs(options: Sequence[str], labels: Sequence[str] = ()) -> str:
    """Only the chosen tab is built, and a link remembers it by its option, whatever its label."""
    slugs = {option.lower().replace(" ", "-"): option for option in options}
    view = state.current().view
    if view.tab not in slugs:
        view.tab = ""
    bound = replace(_viewed("tab"), value=view.tab or next(iter(slugs)))
    shown = dict(zip(slugs, labels or options, strict=True))
    return slugs[inputs.segments("Show", shown, bound, wrap=bool(labels) or None)]


def method() -> str:
    """Choose the design method, which the project holds."""
    session = state.current()
    bound = Bound("method", session.method, session.choose_method)
    hint = "Saved with the project. Headlines, checks and the report follow it."
    return inputs.select("Method", _METHOD_LABELS, bound, hint)


def viewed_method(bound: Bound[str]) -> str:
    hint = "For this view alone. The project's design method stays as it is."
    return inputs.select("Method", _METHOD_LABELS, bound, hint)


def methods() -> list[str]:
    hint = "The first five are those of Huang's figure."
    bound = replace(_viewed("methods"), value=state.current().methods)
    return inputs.pills("Methods", _METHOD_LABELS, bound, hint)


def meaning() -> str:
    bound = _viewed("meaning")
    return inputs.segments("Meaning of loss", MEANINGS, bound, _MEANING_HELP, wrap=True)


def linear_time() -> bool:
    hint = "Logarithmic time shows early days; linear shows stages."
    return inputs.toggle("Linear time", _viewed("linear"), hint)


def _optional_number(
    name: str, label: str, dimension: Dimension, placeholder: str, hint: str
) -> None:
    def read(text: str) -> float | None:
        return _parsed(label, text, (), dimension) if text.strip() else None

    bound = replace(_viewed(name), of_project=True)
    inputs.amount(label, bound, hint, read, placeholder=placeholder, width=170)


def day() -> None:
    project = state.current().project
    days = sorted({stage.day for stage in Analysis(project).member.stages})
    events = ", ".join(f"{day:.7g}" for day in days[:12])
    hint = f"Any project day; it is computed, not interpolated. Events: {events}."
    _optional_number("day", "Day", DAYS, final_in_words(project.end_day), hint)


def just_before() -> None:
    hint = "On an event's day: before the event, not after it."
    inputs.toggle("Just before", _viewed("before"), hint)


def position(usual: str = "") -> None:
    """`usual` names the section that is shown until one is chosen, if that is not the member's."""
    project = state.current().project
    if project.member.length:
        place = place_of(Analysis(project).member)
        usual = usual or place.removeprefix("at ").removeprefix("the ")
        label = with_unit("Section at x", LENGTH, project.units)
        _optional_number("x", label, LENGTH, usual, "Distance along the member.")


def viewed_member(with_day: bool = False) -> Member:
    """Give the member at the chosen place, and on the chosen day if that matters."""
    session = state.current()
    day = session.view.day if with_day else None
    return Analysis(session.project, x=session.view.x).on(day).member
