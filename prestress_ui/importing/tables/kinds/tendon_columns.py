"""The columns of a strand table whose cells say more than their headings."""

import math
import re

from prestress_core.base.units import STRESS
from prestress_ui.importing.tables.grid import plain_number, text_of
from prestress_ui.importing.tables.headings import Fit
from prestress_ui.importing.tables.job import IGNORE, Job
from prestress_ui.importing.tables.kinds import bond, items, strands

_SHAPES = re.compile(r"(?i)(straight|harp|drap|deflect|depress|parabol|debond).*")


def _holds_sizes(job: Job, texts: list[str]) -> bool:
    """Under 'Strands' or 'Type', as in 12T15.7. One such cell is enough: any other is refused."""
    sized = (text for text in texts if plain_number(text) is None and strands.is_size(text))
    return not job.column("strand") and any(sized) and not any(map(str.isdecimal, texts))


def _recognise_kinds_of_count(job: Job) -> None:
    """'Straight' beside 'Harped' can only be counts, and then so is 'Total'."""
    found = {
        meaning.key: column
        for column in job.columns
        for meaning in ((column.meaning,) if column.meaning else column.heading.meanings)
        if column.meaning or (column.fit != Fit.CHOSEN and not column.unit)
    }
    if "straight_count" not in found or "harped_count" not in found:
        return
    for key in ("straight_count", "harped_count"):
        job.reread(found[key], key)
    for column in job.columns:
        if column.heading.name == "total" and column.fit == Fit.NONE and not column.unit:
            job.reread(column, "count")


def _recognise_strand(job: Job) -> None:
    """'Strand' may stand over sizes, over running numbers or over counts."""
    for column in job.columns:
        if column.heading.name != "strand" or column.fit == Fit.CHOSEN or column.unit:
            continue
        texts = [text_of(cell) for cell in column.values]
        if texts == [str(n + 1) for n in range(len(texts))] and len(texts) > 2:
            job.reread(column, "index", "running numbers")
        elif texts and all(map(str.isdecimal, texts)):
            why = "may hold sizes, counts or running numbers."
            raise job.ask_meaning(column, why, ["strand", "count", "index"])


def _recognise_debonded(job: Job) -> None:
    """'Debonded' may say how far, or how many."""
    for column in job.columns:
        if column.heading.name != "debonded" or column.fit == Fit.CHOSEN or column.unit:
            continue
        numbers = [plain_number(cell) for cell in column.values]
        if sum(other.key == "debond" for other in job.columns) > 1:
            job.reread(column, "debonded_count", "the number of strands that are debonded")
        elif (
            job.column("count")
            and any(numbers)
            and all(n is not None and n % 1 == 0 for n in numbers)
        ):
            raise job.ask_meaning(
                column, "may be a length, or a count.", ["debond", "debonded_count"]
            )


def _recognise_share(job: Job) -> None:
    """No tendon is jacked to 0.75 ksi, so that is a share of its strength."""
    if not (column := job.column("stress")) or not column.values:
        return
    numbers = [plain_number(cell) or math.inf for cell in column.values]
    if max(numbers) <= 1 and column.unit in ("", "%", "% fpu"):
        column.unit = "fpu"
        job.reread(column, "stress", "fractions of the steel's strength")
    elif column.unit == "fpu" and all(1 < number <= 100 for number in numbers):
        column.unit = "% fpu"
    elif not column.unit and 50 <= max(numbers) <= 90:
        options = ["stress:% fpu", f"stress:{STRESS.label(job.units)}"]
        raise job.ask_meaning(column, "may be a percentage of the steel's strength.", options)


def recognise(job: Job) -> None:
    for column in job.columns:
        texts = [text_of(cell) for cell in column.values]
        if column.fit == Fit.CHOSEN or not texts:
            continue
        if column.key == "kind" and all(map(_SHAPES.fullmatch, texts)):
            job.reread(column, "shape")
        elif column.key in ("kind", "count") and _holds_sizes(job, texts):
            job.reread(column, "strand")
        elif column.key == "wobble" and "rad" in column.unit.casefold():
            why = "may be EN 1992's angle k, which is multiplied by μ, or the coefficient K."
            raise job.ask_meaning(column, why, ["wobble_angle", "wobble"])
        elif column.key == "stress" and column.heading.name in ("fpi", "fsi"):
            job.reread(column, "stress", "the stress at the jack, before any loss")
        elif column.key == "jacking" and re.search("(?i)fp[uk]|%", texts[0]):
            job.reread(column, "stress")
        elif column.key == "jacking" and re.match(r"[\d.]", texts[0]):
            raise job.ask_meaning(
                column, "may be a stress, or a force.", ["stress", "force", IGNORE]
            )
        elif column.key == "strand" and column.fit == Fit.USUAL and job.column("area"):
            sizes = (strands.known_size(strands.split_count(t)[1], column.unit) for t in texts)
            if not all(sizes):
                job.drop(column, "its sizes are not known, and the area is given")
    bond.recognise(job)
    _recognise_kinds_of_count(job)
    _recognise_strand(job)
    items.count_or_index(job, "strand")
    items.ask_for_count(job, strands.USUAL_AREAS)
    _recognise_debonded(job)
    _recognise_share(job)
