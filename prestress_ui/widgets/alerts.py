"""Verdicts and warnings, each as loud as it deserves."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from prestress_core import Project, Verdict
from prestress_core.cautions.findings import Finding
from prestress_core.methods.registry import METHODS
from prestress_ui.session import mistakes, state
from prestress_ui.session.mistakes import Mistake
from prestress_ui.tables import verdicts
from prestress_ui.text.markup import Text, bullets, markdown
from prestress_ui.widgets import show

MOST_REASONS = 6


def void(reasons: Sequence[str], whose: str = "Your project's results") -> None:
    shown = list(reasons[:MOST_REASONS])
    if len(reasons) > len(shown):
        shown.append(f"And {len(reasons) - len(shown)} more.")
    if len(shown) == 1:
        show.error(markdown("**{} are void.** {}", whose, shown[0]), "dangerous")
    elif shown:
        show.error(markdown("**{} are void.**\n{}", whose, bullets(shown)), "dangerous")


def at_field(found: Sequence[Mistake], words: Callable[[Mistake], str] = str) -> None:
    """Under the control that was just drawn. The shell says where to find any others."""
    state.current().marked.update(mistake.path for mistake in found)
    for text in list(dict.fromkeys(map(words, found)))[:MOST_REASONS]:
        show.mistake(f"{text[:1].upper()}{text[1:]}")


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


def inapplicable(method: str, reason: str) -> None:
    label = METHODS[method].label
    show.warning(markdown("**{} does not apply.** {} Choose another method.", label, reason))
    offer_step_by_step(method)


def offer_step_by_step(method: str) -> None:
    if method != "ghali":
        show.button("Use step-by-step", partial(state.current().choose_method, "ghali"))


def _verdict(found: Verdict, project: Project, more: Text) -> None:
    draw, icon = {
        "pass": (show.success, "check_circle"),
        "fail": (show.error, "cancel"),
        "incomplete": (show.warning, "help"),
    }[found.status]
    word, rest = found.status.capitalize(), verdicts.summary(found, project)
    if mistakes.mistakes(state.current().now):  # a refused edit may be a whole vehicle
        word += ", without the refused edits"
        draw, icon = (show.warning, "help") if found.status == "pass" else (draw, icon)
    draw(markdown("**{}**: {} {}", word, rest, more), icon)


def _basis(found: Verdict) -> str:
    return f"By {METHODS[found.method].label}; limits: {found.code}."


def verdict(found: Verdict, project: Project) -> None:
    """The scope is folded, and a caution that is among the reasons is not said again."""
    more = markdown("{} **{}**\n{}", _basis(found), verdicts.left_out(), bullets(found.reasons))
    _verdict(found, project, more)
    cautions(f for f in found.findings if all(f.text != gap.topic for gap in found.gaps))
    unconfirmed = verdicts.unconfirmed(found)
    with show.expander(
        f"What else is not checked{', or not confirmed' if unconfirmed else ''}", "rule"
    ):
        show.caption(f"{verdicts.basis(found)} {unconfirmed}")


def short_verdict(found: Verdict, project: Project) -> None:
    """With its basis, and only the first of any gaps."""
    gap = found.reasons[0] if found.status == "incomplete" else ""
    _verdict(found, project, f"{gap} {_basis(found)} {verdicts.left_out()}")
