"""The Losses tab: the final loss, its terms, and their growth with time."""

from functools import partial

from prestress_core.base.units import STRESS
from prestress_core.methods.registry import METHODS
from prestress_core.results.outputs import OUTPUTS, leading_loss
from prestress_ui.results import charts
from prestress_ui.results.instant import Instant
from prestress_ui.results.losses import entries, meanings_table, terms_table, waterfall
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import amount
from prestress_ui.widgets import controls, display, inputs, show


def _headlines(now: Instant) -> None:
    result, method = now.result, METHODS[now.result.method]
    loss = "With every load taken off for an instant."
    if method.total_name:
        loss = f"It counts {method.total_counts}."
    notes = {leading_loss(result.method): loss, "tendon_stress": "The mean over all tendons."}
    with show.row():
        for key, note in notes.items():
            noun = OUTPUTS[key].noun(result.member, result.method)
            show.metric(noun, amount(now.value(key), STRESS, result.units), f"{now.label}. {note}")
    if box := inputs.expander("Other meanings of loss", "meanings"):
        with box:
            display.table(meanings_table(result, now.day, now.before))


def _term_by_term(now: Instant) -> None:
    if not (terms := entries(now.result, now.day, now.before)):
        return
    by_code = any(entry.kind == "total" for entry in terms)
    show.subheader(f"{'Term by term' if by_code else 'Loss by cause'}: {now.label.lower()}")
    left, right = show.columns(2)
    with left:
        display.table(terms_table(now.result, now.day, now.before))
    with right:
        chart = waterfall(now.result, now.day, now.before)
        display.chart(chart, "Loss, term by term", numbers=False)
    causes = "Elastic shortening is from prestress alone; self-weight is among the gains."
    show.caption(f"A gain is negative. {'' if by_code else causes}")


def _against_time(now: Instant) -> None:
    quantities = {"Steel stress": "tendon_stress", "Loss": controls.meaning()}
    history = partial(charts.tendon_history, now.result, linear=now.linear)
    display.chart_pairs({title: history(quantity) for title, quantity in quantities.items()})
    show.subheader("Each cause against time")
    display.chart(charts.causes_history(now.result, now.linear), "Loss by cause")


def losses(now: Instant) -> None:
    if not now.result.gives("loss"):
        show.info("This member has no tendons, so it has no loss. See Stresses and Camber.")
        return
    if not (member := now.result.member).tendons.present[member.focus].any():
        show.info(f"There is no tendon {place_of(member)}. Choose another section.")
        return
    _headlines(now)
    curves = [_against_time] if now.result.history.continuous else []
    is_code = bool(METHODS[now.result.method].total_name)
    for part in [_term_by_term, *curves] if is_code else [*curves, _term_by_term]:
        part(now)
