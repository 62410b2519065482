"""Heights from depths and eccentricities, which need the section."""

import re

from prestress_core import InputError, Project
from prestress_core.base.errors import quote
from prestress_core.base.units import SIZE, tidy
from prestress_core.project.layout import Layout
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.kinds import datums

DIRECTIONS = {"up": "Positive is upward", "down": "Positive is downward"}


def _section(job: Job) -> Layout:
    apart = ("tendons", "bars", "loads", "measurements")
    try:
        project = Project.unchecked({k: v for k, v in job.draft.items() if k not in apart})
        return Layout.of(project.in_core_units())
    except ValueError:
        raise InputError("file", "its heights need the section, which is not valid yet") from None


def _top(job: Job) -> float:
    section = _section(job)
    sizes = zip(section.names, section.geometries, strict=True)
    tops = {name: geometry.top / SIZE.size(job.units) for name, geometry in sizes}
    name = section.names[0]
    texts = (*(c.heading.name for c in job.columns if c.meaning), *(n.text for n in job.remarks))
    added = re.search(r"(?i)top of (?:the )?(deck|topping|screed)", " ".join(texts))
    lacked = added and len(tops) == 1 and added[1].casefold() not in name.casefold()
    if lacked or len({round(top, 6) for top in tops.values()}) > 1:
        text = f"The project has no {added[1]}. " if added and lacked else ""
        choices = {name: f"{name}, at y = {job.show(top, SIZE)}" for name, top in tops.items()}
        name = job.ask(
            Question("--top-of", f"{text}Depths are from the top of which part?", choices)
        )
    job.assume(f"Depths are from the top of {quote(name)}, at y = {job.show(tops[name], SIZE)}.")
    return tops[name]


def _centroid(job: Job, moment: float) -> tuple[float, int]:
    """Its height, and the sign of a positive eccentricity."""
    section = _section(job)
    height = section.origin[1] / SIZE.size(job.units)
    # In a simple span the steel lies mostly below the centroid, which shows the convention.
    usual = job.draft["member"]["kind"] == "simple" and moment > 0
    usual &= not any("above" in c.heading.name for c in job.columns if c.key.split("_")[0] == "e")
    question = Question("--positive", "Which way is a positive eccentricity?", DIRECTIONS)
    way = job.offer(question, "down") if usual else job.ask(question)
    job.assume(
        f"Eccentricities are positive {way}ward from the gross centroid of "
        f"{quote(section.names[0])}, at y = {job.show(height, SIZE)}."
    )
    return height, 1 if way == "up" else -1


def to_heights(job: Job, records: list[Record]) -> None:
    def given(prefix: str) -> list[tuple[Record, str, float]]:
        keys = (f"{prefix}{suffix}" for suffix in ("", "_end", "_mid"))
        found = ((r, k, r.get(k)) for k in keys for r in records if r.get(k) is not None)
        return [(record, job.meanings[key].gives, value) for record, key, value in found]

    datums.settle(job, records)
    if depths := given("depth"):
        top = _top(job)
        for record, key, depth in depths:
            record.values[key] = tidy(round(top - depth, 9))
    if eccentricities := given("e"):
        moment = sum(e * (r.get("count") or r.get("area") or 1) for r, _, e in eccentricities)
        centroid, sign = _centroid(job, moment)
        for record, key, value in eccentricities:
            record.values[key] = round(centroid + sign * value, 6)
