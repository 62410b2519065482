"""The account of a drawing: every entity belongs to one piece, which is used or left out."""

from collections import defaultdict

from prestress_core.base.errors import quote
from prestress_ui.importing.account import Account
from prestress_ui.importing.drawings.model import ROLES, Drawing
from prestress_ui.importing.drawings.roles import Roles, shapes_named

LOOSE = "part of no closed shape"


def _shapes(drawing: Drawing, roles: Roles, account: Account, pieces: dict[int, str]) -> None:
    groups = defaultdict(list)
    for number, verdict in roles.verdicts.items():
        groups[ROLES.index(verdict.role), verdict.reason].append(number)
    # The outline comes first: a line that it shares with another shape counts as used.
    for (rank, reason), numbers in sorted(groups.items(), key=lambda group: group[0][0]):
        piece = shapes_named(numbers)
        if ROLES[rank] == "neither":
            account.left_out[piece] = reason
        else:
            account.used.add(piece)
            role = (
                "the outline" if ROLES[rank] == "outline" else "voids" if numbers[1:] else "a void"
            )
            account.assumed.append(f"Took {piece} as {role}: {reason}.")
        for number in numbers:
            for entity in drawing.shape(number).entities:
                pieces.setdefault(entity, piece)


def _others(drawing: Drawing, account: Account, pieces: dict[int, str]) -> None:
    groups = defaultdict(list)
    for place, entity in enumerate(drawing.entities):
        if place not in pieces:
            groups[entity.left_out or LOOSE, entity.kind, entity.layer].append(place)
    for (reason, kind, layer), places in groups.items():
        piece = f"{len(places)} × {kind[:40]}" + (f" on layer {quote(layer)}" if layer else "")
        while piece in account.left_out:
            piece = f"another {piece}"
        account.left_out[piece] = reason
        pieces |= dict.fromkeys(places, piece)


def account_for(drawing: Drawing, roles: Roles) -> tuple[Account, dict[int, str]]:
    """The account, and the piece of it that holds each entity."""
    account, pieces = Account(), dict[int, str]()
    _shapes(drawing, roles, account, pieces)
    _others(drawing, account, pieces)
    return account, pieces
