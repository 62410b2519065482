"""Streamlit's pieces for a dense form. As in `show` and `inputs`, every `str` is escaped."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import streamlit as st

from prestress_ui.session.site import asset
from prestress_ui.session.typing_in import is_plain, show_cell
from prestress_ui.text.markup import Text, literal, source_of
from prestress_ui.widgets import binding
from prestress_ui.widgets.binding import Bound
from prestress_ui.widgets.show import Box, material, tooltip

_STYLE = f"<style>{asset('entering.css')}</style>"


def style() -> None:
    """Once on each page that has a sheet or a drawing beside its form."""
    st.html(_STYLE)


def group(name: str, *, tight: bool = False) -> Box:
    """What comes and goes inside it moves no widget outside it, which would lose the focus."""
    return st.container(key=name, gap="xxsmall" if tight else "xsmall")


def line(widths: Sequence[float]) -> list[Box]:
    """Columns that stay side by side on a phone."""
    return list(st.columns(widths, gap="xxsmall", vertical_alignment="bottom", wrap=False))


def cell(
    label: Text,
    bound: Bound[Any],
    hint: Text,
    read: Callable[[str], Any],
    placeholder: str = "",
    *,
    wrong: bool = False,
) -> None:
    """A text box under a heading. Its own label is for screen readers."""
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
    """In a sheet, where its label too is only for screen readers."""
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
    """A button that opens a list of things to do."""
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
