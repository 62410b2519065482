"""A table whose cells are ready to show, and the place that it is for."""

from typing import NamedTuple

from prestress_core.member.member import Member
from prestress_core.results.places import moment_place


class Summary(NamedTuple):
    header: list[str]
    rows: list[list[str]]
    text_columns: int = 1  # those on the left; the rest are numbers


def place_of(member: Member) -> str:
    """Say where the tables are for, in words that follow a noun."""
    stations, x = member.stations, member.stations.x[member.focus]
    if stations.kind == "section":
        return "in the section"
    if stations.kind == "simple" and member.focus == member.camber_station:
        return "at midspan"
    if stations.kind == "cantilever" and x == 0:
        return "at the root"
    return moment_place(member, member.focus)
