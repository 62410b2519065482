"""Every widget that holds a value. Each shows a `Bound` and returns its value, never its own copy.

As in `show`, every `str` is escaped.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeVar

import pandas as pd
import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from prestress_ui.session.typing_in import is_plain, show_cell
from prestress_ui.text.markup import WORD_JOINER, Text, literal, source_of
from prestress_ui.widgets import binding
from prestress_ui.widgets.binding import Bound
from prestress_ui.widgets.show import Box, material, tooltip

T = TypeVar("T")
Upload = UploadedFile
MOST_ROWS_UNSCROLLED = 24


def _same(held: Any) -> Any:
    return held


def typed(
    label: Text,
    bound: Bound[T],
    hint: Text | None,
    *,
    write: Callable[[T], str] = _same,
    read: Callable[[str], T] = _same,
    stands: Callable[[str], bool] = lambda _: True,
    lines: bool = False,
    **look: Any,
) -> T:
    """In this text box, `write` and `read` go between its text and the value.

    Text that may not `stand` is replaced by what it was read as. `look` goes to Streamlit.
    """
    box: Any = st.text_area if lines else st.text_input
    text = write(bound.value)
    tied = binding.tie(bound, text, read, stands=stands)
    box(source_of(label), text, help=tooltip(hint), **look, **tied)
    return bound.value


def amount(
    label: Text, bound: Bound[T], hint: Text | None, read: Callable[[str], T], **look: Any
) -> T:
    """An amount such as 2'-6" is replaced in its box by the number that it comes to."""
    return typed(label, bound, hint, write=show_cell, read=read, stands=is_plain, **look)


def cell(
    label: Text, bound: Bound[T], hint: Text, read: Callable[[str], T], wrong: bool, empty: str = ""
) -> None:
    """The box stands under a heading, so its label is for screen readers."""
    icon = material("error") if wrong else None  # the style sheet turns it into an outline
    amount(label, bound, hint, read, placeholder=empty, label_visibility="collapsed", icon=icon)


def toggle(label: Text, bound: Bound[bool], hint: Text | None) -> bool:
    tied = binding.tie(bound, bound.value, _same)
    st.toggle(source_of(label), bound.value, help=tooltip(hint), **tied)
    return bound.value


def checkbox(label: Text, bound: Bound[bool], hint: Text | None) -> bool:
    tied = binding.tie(bound, bound.value, _same)
    st.checkbox(source_of(label), bound.value, help=tooltip(hint), **tied)
    return bound.value


def _labels(options: Mapping[T, str], write: Callable[[str], str] = _same) -> dict[T, str]:
    """The browser names a choice by its label, so no two may be the same."""
    labels: dict[T, str] = {}
    taken = set()
    for option, text in options.items():
        label = write(text)
        while label in taken:
            label += WORD_JOINER
        taken.add(label)
        labels[option] = label
    return labels


def _tie_one(bound: Bound[T], labels: Mapping[T, str]) -> dict[str, Any]:
    options = {label: option for option, label in labels.items()}
    default, scope = labels.get(bound.value), tuple(labels.items())
    return binding.tie(bound, default, lambda label: options.get(label, bound.value), scope)


def _tie_several(bound: Bound[tuple[T, ...]], labels: Mapping[T, str]) -> dict[str, Any]:
    options = {label: option for option, label in labels.items()}
    default = [labels[option] for option in bound.value]
    tied = binding.tie(
        bound, default, lambda held: tuple(options[label] for label in held), tuple(labels.items())
    )
    return tied | {"options": list(options), "default": default, "wrap": True}


def select(
    label: Text,
    options: Mapping[T, str],
    bound: Bound[T],
    hint: Text | None,
    placeholder: str = "",
    *,
    labelled: bool = True,
) -> T:
    """With a placeholder, the value may be none of the options."""
    labels = _labels(options)
    st.selectbox(
        source_of(label),
        list(labels.values()),
        None if placeholder and bound.value not in labels else list(labels).index(bound.value),
        help=tooltip(hint),
        placeholder=placeholder or None,
        label_visibility="visible" if labelled else "collapsed",
        **_tie_one(bound, labels),
    )
    return bound.value


def segments(
    label: Text,
    options: Mapping[T, str],
    bound: Bound[T],
    hint: Text | None = None,
    *,
    wrap: bool | None = None,
) -> T:
    """Draw a row of buttons, one of them down. The label is shown only with a hint."""
    labels = _labels(options, literal)
    st.segmented_control(
        source_of(label),
        list(labels.values()),
        default=labels[bound.value],
        required=True,
        help=tooltip(hint),
        label_visibility="visible" if hint else "collapsed",
        wrap=wrap,
        **_tie_one(bound, labels),
    )
    return bound.value


def pills(
    label: Text, options: Mapping[T, str], bound: Bound[tuple[T, ...]], hint: Text
) -> list[T]:
    """Give the chosen options in the order offered."""
    tied = _tie_several(bound, _labels(options, literal))
    st.pills(source_of(label), selection_mode="multi", help=tooltip(hint), **tied)
    return [option for option in options if option in bound.value]


def multiselect(
    label: Text, options: Mapping[T, str], bound: Bound[tuple[T, ...]], hint: Text
) -> tuple[T, ...]:
    st.multiselect(source_of(label), help=tooltip(hint), **_tie_several(bound, _labels(options)))
    return bound.value


def upload(label: Text, bound: Bound[Upload | None], hint: Text) -> Upload | None:
    """A new uploader is always empty, so the value must be None or the file that it holds."""
    st.file_uploader(source_of(label), help=tooltip(hint), **binding.tie(bound, None, _same))
    return bound.value


def expander(
    label: Text, name: str | Bound[bool], icon: str = "", *, compact: bool = False
) -> Box | None:
    """It is None while it is closed, so that its content need not be built.

    By name, it starts closed, and links hold it under that name.
    """
    bound = binding.opened(name, name.replace(" ", "-")) if isinstance(name, str) else name
    tied = binding.tie(bound, bound.value, _same)
    kind: Literal["compact", "default"] = "compact" if compact else "default"
    box = st.expander(source_of(label), bound.value, icon=material(icon), type=kind, **tied)
    return box if bound.value else None


def popover(label: Text, name: str, icon: str) -> Box | None:
    """It is None while it is closed. Under another name it is a new popover, and closed."""
    bound = binding.own(name, False)
    box = st.popover(source_of(label), icon=material(icon), **binding.tie(bound, False, _same))
    return box if bound.value else None


def text_column(title: str, hint: Text, *, fixed: bool, right: bool) -> Any:
    return st.column_config.TextColumn(
        title, help=tooltip(hint), disabled=fixed, alignment="right" if right else "left"
    )


def editor(
    bound: Bound[T],
    cells: Callable[[T], pd.DataFrame],
    read: Callable[[dict[str, Any]], T],
    columns: Mapping[str, Any],
    *,
    grows: bool,
) -> None:
    """`read` is given all the grid's edits since the cells of its first value."""
    no_edits: dict[str, Any] = {"edited_rows": {}, "added_rows": [], "deleted_rows": []}
    tied = binding.tie(bound, no_edits, read)
    # No argument may follow the live value: Streamlit would see a new grid, and drop the edits.
    frame = cells(binding.first_value(bound))
    st.data_editor(
        frame,
        hide_index=True,
        placeholder="",
        num_rows="dynamic" if grows else "fixed",
        height="content" if len(frame) <= MOST_ROWS_UNSCROLLED else 600,
        column_config=columns,
        **tied,
    )
