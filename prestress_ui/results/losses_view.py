"""The Losses tab: the final loss, its terms, and their growth with time."""

from functools import partial

from prestress_core.base.units import STRESS
from prestress_core.history.quantities import QUANTITIES
from prestress_core.studies.outputs import BALANCE
from prestress_ui.results import charts
from prestress_ui.results.common_view import figure_cards
from prestress_ui.results.headlines import Figure
from prestress_ui.results.instant import Instant
from prestress_ui.results.losses import entries, terms_table, waterfall
from prestress_ui.session import state
from prestress_ui.text.table import place_of
from prestress_ui.widgets import display, show


def _term_by_term(now: Instant) -> None:
    if not entries(now.result, now.day, now.before):
        return
    show.subheader(f"Losses {place_of(now.result.member)}: {now.label.lower()}")
    figures = [
        Figure(
            key, QUANTITIES[key].title, now.value(key), STRESS, now.result.units, f"{now.label}."
        )
        for key in BALANCE
    ]
    figure_cards(figures, partial(setattr, state.current().view, "line"), "balance")
    left, right = show.columns(2)
    with left:
        display.table(terms_table(now.result, now.day, now.before))
    with right:
        chart = waterfall(now.result, now.day, now.before)
        display.chart(chart, "Loss, term by term", numbers=False)


def _against_time(now: Instant) -> None:
    quantities = {"Tendon stress": "tendon_stress", "Total loss": "total_loss"}
    history = partial(charts.tendon_history, now.result, linear=now.linear)
    display.chart_pairs({title: history(quantity) for title, quantity in quantities.items()})
    show.subheader("Each cause against time")
    display.chart(charts.causes_history(now.result, now.linear), "Loss by cause")


def losses(now: Instant) -> None:
    if not (member := now.result.member).tendons.present[member.focus].any():
        show.info(f"There is no tendon {place_of(member)}. Choose another section.")
        return
    _term_by_term(now)
    if now.result.history.continuous:
        _against_time(now)
