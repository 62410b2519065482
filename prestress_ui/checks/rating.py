"""Rating factors in words, and as a table."""

import math

from prestress_core import LoadRating
from prestress_core.base.units import LENGTH
from prestress_core.checks.load_combinations import combinations
from prestress_core.checks.rating import Rating
from prestress_ui.checks import verdicts
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import number, with_unit

NO_LIVE_LOAD = "There is no live load to rate."
LEFT_OUT = (
    "The rating factors of a member this large are left to the Rating tab of the Checks page, "
    "and to `prestress check --rating`."
)
STRENGTHS = ("factored_moment", "factored_shear", "interface_shear", "longitudinal_tension")
NO_STIRRUPS = "Shear is not rated, as it needs stirrups and none is entered."


def _rounded_down(factor: float) -> str:
    """The hair makes up for a search that stops just short. A failure never reads as 1.00."""
    hundredths = math.floor(100 * factor + 0.02)
    return f"{(min(hundredths, 99) if factor < 1 else hundredths) / 100:,.2f}"


def factor_of(rating: Rating) -> str:
    text = _rounded_down(rating.passes_to)
    return text if rating.is_reached else f"over {text.removesuffix('.00')}"


def title_of(rating: Rating) -> str:
    check = rating.check
    return verdicts.title_of(check, check.assumes_no_cracks and rating.cracks)


def headline(rated: LoadRating) -> str:
    if rated.verdict.status == "study":
        return verdicts.STUDY
    if not rated.verdict.member.core.checks.has_live_load:
        return NO_LIVE_LOAD
    if (governing := rated.governing) is None or not governing.is_reached:
        return "No check is reached by the live load."
    fails = "" if governing.factor else " fails under permanent loads alone"
    return f"Rating factor {factor_of(governing)}: {title_of(governing)}{fails}."


def provisos(rated: LoadRating) -> list[str]:
    """What the governing factor leaves out."""
    if not rated.ratings:
        return []
    said = [NO_STIRRUPS] if rated.lacks_stirrups else []
    strength = next((r for r in rated.ratings if r.check.quantity in STRENGTHS), None)
    if strength and strength is not rated.governing and strength.is_reached:
        said.insert(0, f"For strength it is {factor_of(strength)}: {title_of(strength)}.")
    said += rated.verdict.days_checked
    if not rated.verdict.shear:
        said.append("Shear is not checked.")
    if failures := rated.other_failures:
        more = f"; and {len(failures) - 1} more" if len(failures) > 1 else ""
        said.append(f"The member fails where there is no factor: {failures[0].title}{more}.")
    if rated.verdict.gaps:
        said.append("The checks are incomplete, so the rating is too.")
    for factor, reason in rated.horizons:
        said.append(f"Above a factor of about {factor:,.1f} the checks are incomplete. {reason}")
    return said


def basis(rated: LoadRating) -> str:
    strength = combinations(rated.verdict.member)[0]
    return (
        "Each factor multiplies the whole live load, and is the least at which that check reaches "
        "its limit anywhere on the member. It is 0 if permanent loads alone fail the check. "
        f"For strength, the live load has its load factor of {strength.live:g} as well."
    )


def describe(rating: Rating) -> str:
    """To stand over its calculation."""
    row = verdicts.describe(rating.check, rating.check.place.member.project)
    if rating.is_reached:
        return f"Rating factor {factor_of(rating)}. {row}."
    return f"Rating factor {factor_of(rating)}. Under the project's live load: {row}."


def _table(rated: LoadRating, first: list[str], last: list[str]) -> Summary:
    """The numbers stand between those columns of words."""
    project = rated.verdict.member.project
    place = [with_unit("At x", LENGTH, project.units)] * bool(project.member.length)
    header, rows = [*first, "Rating factor", "Limit", "Unit", *place, *last], []
    for rating in rated.ranked:
        check, cells = rating.check, {}
        if rating.is_reached:
            limit = number(check.limit, check.dimension, project.units)
            cells = verdicts.cells_of(check, project, False) | {"Limit": limit}
        cells |= {"Check": title_of(rating), "Rating factor": factor_of(rating)}
        cells["Result"] = verdicts.FAILED if rating.factor < 1 else "Pass"
        rows.append([cells.get(title, "") for title in header])
    return Summary(header, rows, len(first))


def table(rated: LoadRating) -> Summary:
    """A row for each of `rated.ranked`, with the limit, place and day at which it is reached."""
    return _table(rated, ["Result", "Check", "When"], [])


def page_table(rated: LoadRating) -> Summary:
    """The same, with the numbers where a narrow screen shows them."""
    return _table(rated, ["Result", "Check"], ["When", "Limit from"])
