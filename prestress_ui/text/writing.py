"""Writing numbers for people, and names for charts and files."""

import html
import math
import re
from collections.abc import Mapping

from pydantic.fields import FieldInfo

from prestress_core.base.errors import listed
from prestress_core.base.fields import about
from prestress_core.base.units import (
    CRACK_WIDTH,
    CURVATURE,
    FACTOR,
    LENGTH,
    LINE_LOAD,
    NUMBER,
    SIZE,
    STRESS,
    Dimension,
    Units,
)
from prestress_core.methods.registry import METHODS
from prestress_core.project.settings import AnalysisSettings

APP_NAME = "Prestress over time"
# The fewest and the most decimals. Between them, a number has three significant digits.
_DECIMALS: dict[tuple[Dimension, Units], tuple[int, int]] = {
    (STRESS, "us"): (1, 3),
    (STRESS, "si"): (1, 2),
    (SIZE, "us"): (2, 2),
    (SIZE, "si"): (1, 1),
    (LENGTH, "us"): (1, 2),
    (LENGTH, "si"): (2, 2),
    (CRACK_WIDTH, "us"): (4, 4),
    (CRACK_WIDTH, "si"): (3, 3),
    (FACTOR, "us"): (2, 2),
    (FACTOR, "si"): (2, 2),
    (LINE_LOAD, "us"): (2, 3),
}
SUMMANDS = {"us": 1.0, "si": 100.0}  # a size at which a stress has the decimals of a sum


def chart_text(text: str) -> str:
    """Plotly renders some HTML in names and labels, links included."""
    return html.escape(text, quote=False)


def with_unit(title: str, dimension: Dimension | None, units: Units) -> str:
    label = dimension.label(units) if dimension else ""
    return f"{title} ({label})" if label else title


def number(
    value: float,
    dimension: Dimension,
    units: Units,
    signed: bool = False,
    like: float | None = None,
) -> str:
    """The value is in the user's units. Its size, or that of `like`, decides the decimals."""
    if not math.isfinite(value):
        return "–"
    sign = "+" if signed else ""
    if dimension in (NUMBER, CURVATURE):
        return f"{value + 0.0:{sign}.4g}"
    least, most = _DECIMALS.get((dimension, units), (0, 2))
    size = abs(value if like is None else like)
    decimals = min(max(3 - sum(size >= 10**power for power in range(3)), least), most)
    return f"{round(value, decimals) + 0.0:{sign},.{decimals}f}"


def amount(value: float, dimension: Dimension, units: Units, signed: bool = False) -> str:
    shown = number(value, dimension, units, signed)
    return f"{shown} {dimension.label(units)}".strip() if math.isfinite(value) else shown


def summand(stress: float, units: Units) -> str:
    """Stresses that are added up have the same decimals, whatever their size."""
    return number(stress, STRESS, units, like=SUMMANDS[units])


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def plural(noun: str, count: float) -> str:
    return noun if count == 1 else f"{noun}s"


def file_stem(title: str) -> str:
    return re.sub(r"[\W_]+", "-", title).strip("-").lower()[:60] or "project"


def by_reason(reasons: Mapping[str, str], by_id: bool = False) -> list[tuple[str, str, str]]:
    """For each reason why methods do not apply: their names, the verb, and the reason."""
    methods: dict[str, list[str]] = {}
    for method, reason in reasons.items():
        methods.setdefault(reason, []).append(method if by_id else METHODS[method].label)
    return [
        (names[0], "does not apply", reason)
        if len(names) == 1
        else (
            listed(names),
            "do not apply",
            re.sub("^Its ", "Their ", re.sub("^It ", "Each ", reason)),
        )
        for reason, names in methods.items()
    ]


def in_words(field: FieldInfo, choice: object) -> str:
    if field is AnalysisSettings.model_fields["method"] and choice in METHODS:
        return METHODS[str(choice)].label
    words = about(field).words.get(choice)
    return capital(words) if words else str(choice)
