"""Streamlit's pieces for a dense form. As in `show` and `inputs`, every `str` is escaped."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import streamlit as st

from prestress_ui.session.site import asset
from prestress_ui.session.typing_in import is_plain, show_cell
from prestress_ui.text.markup import Text, literal, source_of
from prestress_ui.widgets import binding
from prestress_ui.widgets.binding import Bound
from prestress_ui.widgets.show import Box, caption, material, tooltip

_STYLE = f"<style>{asset('entering.css')}</style>"


def style() -> None:
    """Call it once on each page that has a sheet or a drawing beside its form."""
    st.html(_STYLE)


def group(name: str, *, tight: bool = False) -> Box:
    """What comes and goes inside it moves no widget outside it, which would lose the focus."""
    return st.container(key=name, gap="xxsmall" if tight else "xsmall")


def line(widths: Sequence[float]) -> list[Box]:
    """These columns stay side by side on a phone."""
    return list(st.columns(widths, gap="xxsmall", vertical_alignment="bottom", wrap=False))


def headings(name: str, widths: Sequence[float], titles: Sequence[str], first: int = 0) -> None:
    with group(f"headings {name}"):
        for box, title in zip(line(widths)[first:], titles, strict=False):
            with box:
                caption(title)


def cell(
    label: Text,
    bound: Bound[Any],
    hint: Text,
    read: Callable[[str], Any],
    placeholder: str = "",
    *,
    wrong: bool = False,
) -> None:
    """The box stands under a heading, so its label is for screen readers."""
    text = show_cell(bound.value)
    st.text_input(
        source_of(label),
        text,
        help=tooltip(hint),
        placeholder=placeholder,
        label_visibility="collapsed",
        icon=material("error") if wrong else None,  # the style sheet turns it into an outline
        **binding.tie(bound, text, read, stands=is_plain),
    )


def cross(label: str, action: Callable[[], object], about: Hashable) -> None:
    """The button shows only a cross, so its label is for screen readers."""
    st.button(
        source_of(label),
        key=f"{label} {about!r}",
        icon=material("close"),
        type="tertiary",
        on_click=binding.after_edits(action),
    )


def menu(
    label: str, options: Mapping[str, str], act: Callable[[str], object], hint: Text, icon: str
) -> None:
    """The button opens a list of things to do."""
    names, key = {literal(words): name for name, words in options.items()}, f"menu {label}"

    def chosen() -> None:
        name = names[st.session_state[key]]
        binding.after_edits(lambda: act(name))()

    st.menu_button(
        source_of(label),
        list(names),
        key=key,
        help=tooltip(hint),
        icon=material(icon),
        on_click=chosen,
    )
