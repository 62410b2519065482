"""The verification figures as text: for the page, the command and the docs."""

from collections import Counter
from collections.abc import Callable

from prestress_core.verification.figure import Figure

HEADER = ("Source", "Figure", "Unit", "Printed", "Ours", "Difference", "Allowed", "Status", "Note")
LEGEND = {
    "Agrees": "within the allowed difference, which for a paper is its rounding unless a note "
    "says otherwise.",
    "Known difference": "further off. Its cause is shown if another row removes that cause and "
    "agrees; otherwise it is called unknown.",
    "Possible explanation": "a reading of the source that was chosen because it fits. It proves "
    "nothing, and no method uses it.",
    "Bound": "where a separate calculation puts our value. Every known difference has one, and a "
    "figure outside its bound fails.",
}


def _remarks(figure: Figure, cite: Callable[[str], str]) -> str:
    """Write the Note column. `cite` gives a long text itself, or its number."""
    places, remarks = figure.decimals, []
    if figure.status == "known difference":
        removed = figure.without_cause
        remarks.append(
            f"Cause shown: {removed.ours:.{places}f} without it." if removed else "Cause unknown."
        )
    if figure.note:
        remarks.append(cite(figure.note))
    if bound := figure.bound:
        margin = f"{bound.margin:f}".rstrip("0")
        places = max(places, len(margin.partition(".")[2]))
        value = f"{bound.value:.{places}f}"
        remarks += [f"Bound: {value} ± {margin}.", cite(bound.basis)]
    return " ".join(remarks)


def _rounded(value: float, places: int) -> float:
    """Round-off must not decide an exact half, or the table would differ between machines."""
    return round(round(value, places + 6), places) + 0.0


def cells(figure: Figure, cite: Callable[[str], str] = str) -> list[str]:
    places = figure.decimals
    return [
        figure.source,
        figure.what,
        figure.unit,
        figure.printed,
        f"{_rounded(figure.ours, places):.{places}f}",
        f"{_rounded(figure.difference, places):+.{places}f}",
        f"{figure.tolerance:.2g}",
        figure.status,
        _remarks(figure, cite),
    ]


def summary(figures: list[Figure]) -> str:
    count = Counter(figure.status for figure in figures)
    known = [figure for figure in figures if figure.status == "known difference"]
    shown = sum(figure.without_cause is not None for figure in known)
    return (
        f"{len(figures)} figures: {count['agrees']} agree, {len(known)} are known differences "
        f"(cause shown for {shown}, unknown for {len(known) - shown}), "
        f"{count['possible explanation']} are possible explanations, {count['FAILS']} fail."
    )


def with_numbered_notes(figures: list[Figure]) -> tuple[list[list[str]], list[str]]:
    numbers: dict[str, str] = {}

    def cite(note: str) -> str:
        return numbers.setdefault(note, f"({len(numbers) + 1})")

    rows = [cells(figure, cite) for figure in figures]
    return rows, [f"{number} {note}" for note, number in numbers.items()]


def to_markdown(figures: list[Figure]) -> str:
    lines = [
        "# Verification",
        "",
        "This page is the output of `prestress verify --format markdown`; the tests assert "
        "the same table.",
        "The papers' figures are from the papers; other programs' test values are quoted "
        "second-hand.",
        "",
        summary(figures),
        "",
        *(f"- **{term}**: {meaning}" for term, meaning in LEGEND.items()),
    ]
    for source in dict.fromkeys(figure.source for figure in figures):
        rows, notes = with_numbered_notes([figure for figure in figures if figure.source == source])
        table = [HEADER[1:], ["---"] * (len(HEADER) - 1), *(row[1:] for row in rows)]
        lines += ["", f"## {source}", "", *(f"| {' | '.join(row)} |" for row in table)]
        lines += [line for note in notes for line in ("", note)]
    return "\n".join(lines) + "\n"
