"""The Losses tab."""

from prestress_core.base.units import STRESS
from prestress_core.methods.registry import METHODS
from prestress_core.results.outputs import OUTPUTS, leading_loss
from prestress_ui.charts import results
from prestress_ui.charts.waterfall import waterfall
from prestress_ui.tables.losses import entries, meanings_table, terms_table
from prestress_ui.tables.summary import place_of
from prestress_ui.text.writing import amount
from prestress_ui.views.results.moment import Moment
from prestress_ui.widgets import controls, display, inputs, show


def _headlines(m: Moment) -> None:
    result, about = m.result, METHODS[m.result.method]
    counts = f"It counts {about.total_counts}."
    notes = {
        leading_loss(result.method): (
            counts if about.total_name else "With every load taken off for an instant."
        ),
        "tendon_stress": "The mean over all tendons.",
    }
    display.metrics(
        [
            (
                OUTPUTS[key].noun(result.member, result.method),
                amount(m.shown(key), STRESS, result.units),
                f"{m.label}. {note}",
            )
            for key, note in notes.items()
        ]
    )
    if box := inputs.expander("Other meanings of loss", "meanings"):
        with box:
            display.table(meanings_table(result, m.day, m.before))


def _term_by_term(m: Moment) -> None:
    if not (found := entries(m.result, m.day, m.before)):
        return
    own = any(entry.kind == "total" for entry in found)
    show.subheader(f"{'Term by term' if own else 'Loss by cause'}: {m.label.lower()}")
    left, right = show.columns(2)
    with left:
        display.table(terms_table(m.result, m.day, m.before))
    with right:
        display.chart(waterfall(m.result, m.day, m.before), "Loss, term by term", numbers=False)
    causes = "Elastic shortening is from prestress alone; self-weight is among the gains."
    show.caption(f"A gain is negative. {'' if own else causes}")


def _against_time(m: Moment) -> None:
    meaning = controls.meaning()
    left, right = show.columns(2)
    with left:
        show.subheader("Steel stress")
        display.chart(results.tendon_history(m.result, "tendon_stress", m.linear), "Steel stress")
    with right:
        show.subheader("Loss")
        display.chart(results.tendon_history(m.result, meaning, m.linear), "Loss")
    show.subheader("Each cause against time")
    display.chart(results.causes_history(m.result, m.linear), "Loss by cause")


def losses(m: Moment) -> None:
    if not m.result.gives("loss"):
        show.info("This member has no tendons, so it has no loss. See Stresses and Camber.")
        return
    if not (member := m.result.member).tendons.present[member.focus].any():
        show.info(f"There is no tendon {place_of(member)}. Choose another section.")
        return
    _headlines(m)
    curves = [_against_time] if m.result.history.continuous else []
    is_code = bool(METHODS[m.result.method].total_name)
    for part in [_term_by_term, *curves] if is_code else [*curves, _term_by_term]:
        part(m)
