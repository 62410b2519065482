"""Friction and anchor set against a public spreadsheet: 90 ft, turning 0.2 radians every 30 ft."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

import numpy as np

from prestress_core.member.friction import Jacking, jack
from prestress_core.project.items import PostTensioned
from prestress_core.verification.figure import Bound, Figure, as_printed
from prestress_core.verification.projects import frictionless

_STRESS, _MODULUS, _SET = 202.5, 28_000.0, 0.375

# Description, unit, printed value, and the closed form of the exponential law
FIGURES = (
    ("stress at 30 ft", "ksi", "191.5", 191.472),
    ("stress at 60 ft", "ksi", "180.4", 181.044),
    ("stress at 90 ft", "ksi", "169.4", 171.184),
    ("set length", "ft", "48.79", 49.615),
    ("stress at the end of the set", "ksi", "184.6", 184.588),
    ("loss at the anchor", "ksi", "35.87", 35.824),
)
_NOTE = "The spreadsheet repeats the first 30 ft's loss; we compound it, by the exponential law."
_BASIS = "The bound is the exponential law's closed form, worked in the tests."


def friction() -> Iterator[Figure]:
    profile = {"shape": "parabolic", "y_end": 81.0, "y_mid": 0.0}
    duct = {"friction": 0.25, "wobble": 0.0002 / 12, "anchor_set": _SET, "seating": "mirror"}
    tendon = PostTensioned.model_validate(frictionless(1.0, _STRESS, profile, **duct))
    pull = jack(tendon, (0.0, 1080.0), _MODULUS)
    ours = _exponential(pull)
    rows = zip(FIGURES, ours, _constant_slope(_STRESS - ours[0]), strict=True)
    for (what, unit, printed, exact), value, repeated in rows:
        what = f"Friction and set: {what}"
        figure = as_printed("Public spreadsheet", what, unit, printed, value)
        bound = Bound(exact, 0.002, _BASIS)
        if figure.status == "agrees":
            yield replace(figure, bound=bound)
        else:
            their_way = replace(figure, what=f"{what}, with the first loss repeated", ours=repeated)
            yield replace(figure, note=_NOTE, bound=bound, without_cause=their_way)
            yield their_way


def _exponential(pull: Jacking) -> list[float]:
    along = np.interp([360, 720, 1080], pull.x, pull.pulled).tolist()
    anchored = float(pull.seated[0])
    return [*along, pull.set_length / 12, (_STRESS + anchored) / 2, _STRESS - anchored]


def _constant_slope(first_loss: float) -> list[float]:
    slope = first_loss / 360
    reach = sqrt(_SET * _MODULUS / slope)
    along = [_STRESS - first_loss * segments for segments in (1, 2, 3)]
    return [*along, reach / 12, _STRESS - slope * reach, 2 * slope * reach]
