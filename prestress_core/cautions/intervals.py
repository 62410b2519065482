"""Cautions on the user's own time intervals: days that are not used, and too few of them."""

from collections.abc import Iterator

import numpy as np

from prestress_core.base.arrays import Array
from prestress_core.cautions.findings import Finding, caution
from prestress_core.history.history import History, one
from prestress_core.history.quantities import ALL, FIBRES, QUANTITIES

FAR = 0.02  # of the largest value that a quantity reaches
ROUND_OFF = 1e-6  # in core units
NO_CURVATURE = 1e-9  # 1/in
_CURVATURES = ("curvature", "curvature_y")


def interval_cautions(history: History) -> Iterator[Finding]:
    if history.converged is None:
        return
    yield from _unused_days(history)
    yield from _far_from_converged(history, history.converged())


def _unused_days(history: History) -> Iterator[Finding]:
    core, first = history.member.core, history.member.stages[0].day
    if unused := [day for day in core.analysis.interval_limits if not first <= day <= core.end_day]:
        more = f" and {len(unused) - 1} more" if len(unused) > 1 else ""
        yield caution(
            f"Interval limits outside the analysis are not used: day {unused[0]:.7g}{more}. Give "
            f"project days from {first:.7g} to {core.end_day:.7g}."
        )


def _compared(history: History) -> dict[str, Array]:
    """[row]: at the section, except for the camber."""
    member, at = history.member, history.member.focus
    values_at = {
        quantity: history.girder_values(quantity, slice(None))[:, at] for quantity in FIBRES
    }
    for quantity in ("loss", "moment"):
        if history.items(quantity):
            values_at[quantity] = history.values(quantity, ALL, at=one(at))[:, 0]
    if member.stations.kind != "section":
        values_at["deflection"] = history.camber
    else:
        values_at |= {
            q: history.values(q, at=one(at))[:, 0] for q in _CURVATURES if history.items(q)
        }
    return values_at


def _far_from_converged(history: History, fine: History) -> Iterator[Finding]:
    """Only at the events and the end, so that asking for a day changes no caution."""
    rows = np.flatnonzero(np.append(np.diff(history.phase) != 0, True))
    ours, theirs = (
        {q: np.nan_to_num(v[rows]) for q, v in _compared(h).items()} for h in (history, fine)
    )
    sizes = {quantity: max(np.abs(values).max(), ROUND_OFF) for quantity, values in theirs.items()}
    sizes |= dict.fromkeys(FIBRES, max(sizes[fibre] for fibre in FIBRES))  # one may be near zero
    if bending := [q for q in _CURVATURES if q in theirs]:
        sizes |= dict.fromkeys(bending, max(NO_CURVATURE, *(abs(theirs[q]).max() for q in bending)))
    gaps = {q: np.abs(ours[q] - theirs[q]) / size for q, size in sizes.items()}
    worst = max(gaps, key=lambda quantity: gaps[quantity].max())
    if gaps[worst].max() <= FAR:
        return
    row, about = gaps[worst].argmax(), QUANTITIES[worst]
    coarse, converged = (
        about.dimension.text(values[worst][row], history.member.project.units)
        for values in (ours, theirs)
    )
    yield caution(
        f"Your time intervals are too long: by day {history.day[rows[row]]:.7g} they give a "
        f"{about.title.lower()} of {coarse}, and automatic steps give {converged}. Halve them, or "
        "remove them, under Show the working."
    ).about("intervals")
