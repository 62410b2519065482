"""The app and the command. Of all that is here, only `overlay` is a stable interface."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import plotly.graph_objects as go

    from prestress_core import Project

__all__ = ["overlay"]


def overlay(
    project: "Project | str",
    methods: str | Iterable[str] | None = None,
    meaning: str = "loss_excluding_loads",
    *,
    x: float | None = None,
    linear: bool = False,
    height: int = 480,
) -> "go.Figure":
    """Loss against time by several methods, as a Plotly figure.

    The methods are by default the five of Huang's figure. `meaning` is "loss_excluding_loads",
    "loss" or "loss_by_source"; or for a beam "moment", "moment.SUPPORT" or "reaction.SUPPORT". A
    method that is void or does not apply is named in a warning and on the figure. Raises
    `NotApplicableError` if none applies.
    """
    from prestress_core import load
    from prestress_ui.compare.standalone import loss_overlay

    return loss_overlay(load(project), methods, meaning, x, linear, height)
