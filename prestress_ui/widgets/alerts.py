"""Warnings, each as loud as it deserves."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from prestress_core.cautions.findings import Finding
from prestress_core.methods.registry import METHODS
from prestress_ui.session import state
from prestress_ui.session.mistakes import Mistake
from prestress_ui.text.markup import bullets, markdown
from prestress_ui.text.writing import capital
from prestress_ui.widgets import display, show

MOST_REASONS = 6


def void(reasons: Sequence[str], whose: str = "Your project's results") -> None:
    shown = list(reasons[:MOST_REASONS])
    if len(reasons) > len(shown):
        shown.append(f"And {len(reasons) - len(shown)} more.")
    if len(shown) == 1:
        show.error(markdown("**{} are void.** {}", whose, shown[0]), "dangerous")
    elif shown:
        show.error(markdown("**{} are void.**\n{}", whose, bullets(shown)), "dangerous")


def at_field(faults: Sequence[Mistake], words: Callable[[Mistake], str] = str) -> None:
    """They stand under the control that was just drawn. The shell says where to find any others."""
    state.current().marked.update(mistake.path for mistake in faults)
    for text in list(dict.fromkeys(map(words, faults)))[:MOST_REASONS]:
        show.mistake(capital(text))


def _texts(findings: Iterable[Finding], severity: str) -> list[str]:
    return [finding.text for finding in dict.fromkeys(findings) if finding.severity == severity]


def cautions(findings: Iterable[Finding]) -> None:
    if texts := _texts(findings, "caution"):
        show.warning(texts[0] if len(texts) == 1 else bullets(texts), "warning")


def notes(findings: Iterable[Finding]) -> None:
    if texts := _texts(findings, "note"):
        count = "1 note" if len(texts) == 1 else f"{len(texts)} notes"
        with show.expander(f"{count}: {texts[0].partition('. ')[0]}", "info"):
            show.text(bullets(texts))


def warnings(findings: Iterable[Finding]) -> None:
    """Cautions stand open, and notes closed. What voids a result is in the shell's banner."""
    findings = list(findings)
    cautions(findings)
    notes(findings)


def has_collapsed() -> bool:
    """If so, it says what to do: no other method would help. The shell's banner says why."""
    if collapsed := bool(display.no_equilibrium(state.current().project)):
        show.info(
            "There are no results, as the member cannot carry its permanent loads once it has "
            "cracked. Add bars or tendons on Section, or lighten the loads on Schedule."
        )
    return collapsed


def inapplicable(method: str, reason: str) -> None:
    if has_collapsed():
        return
    label = METHODS[method].label
    show.warning(markdown("**{} does not apply.** {} Choose another method.", label, reason))
    offer_time_step(method)


def offer_time_step(method: str) -> None:
    if method != "ghali":
        show.button("Use the time-step method", partial(state.current().choose_method, "ghali"))
