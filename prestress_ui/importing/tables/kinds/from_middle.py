"""Distances from the start of the member, from those that are given from its middle."""

from prestress_core import InputError
from prestress_core.base.units import LENGTH
from prestress_ui.importing.account import Question
from prestress_ui.importing.tables.job import Job, Record
from prestress_ui.importing.tables.values import member_length

_SIGNS = {"start": (-1,), "end": (1,), "both": (-1, 1)}


def _half(job: Job) -> float:
    if "L" not in (length := member_length(job)):
        raise InputError("file", "it measures from midspan, but the member has no length")
    job.assume(f"Midspan is at {job.show(length['L'] / 2, LENGTH)}.")
    return length["L"] / 2


def to_harp_points(job: Job, records: list[Record]) -> None:
    for key, share in (("harp_from_mid", 1.0), ("harp_spacing", 0.5)):
        for record in (record for record in records if record.get(key) is not None):
            if record.get("start") or record.get("end"):
                why = "a tendon with its own ends needs its harp point from each end"
                raise InputError(record.piece, why)
            if (distance := round(_half(job) - share * abs(record.get(key)), 9)) <= 0:
                raise InputError(record.piece, "its harp point is at or beyond the member's end")
            record.values["harp_at"] = distance
            given, found = (job.show(v, LENGTH) for v in (share * abs(record.get(key)), distance))
            job.convert(f"A harp point {given} from midspan is {found} from each end.")


def to_distances(job: Job, records: list[Record], key: str, mirrors: bool) -> list[Record]:
    """With `mirrors`, a line may stand for one on each side of midspan."""
    offsets = [r.get(f"{key}_from_mid") for r in records]
    if not (given := [offset for offset in offsets if offset is not None]):
        return records
    half, side = _half(job), "end"
    choices = {"start": "Toward the start", "end": "Toward the end"}
    choices |= {"both": "One on each side"} if mirrors and min(given) >= 0 else {}
    question = Question("--side", "Which way is a positive distance from midspan?", choices)
    if any(given):
        side = job.offer(question, side) if min(given) < 0 else job.ask(question)
        job.assume(f"A positive distance from midspan is: {choices[side].lower()}.")
    found = []
    for record, offset in zip(records, offsets, strict=True):
        if offset is None:
            found.append(record)
            continue
        for place in dict.fromkeys(round(half + sign * offset, 9) for sign in _SIGNS[side]):
            found.append(Record(record.line, record.values | {key: place}, record.by_column))
    return found
