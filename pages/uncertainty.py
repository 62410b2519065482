from prestress_core.analysis import remember
from prestress_core.base.units import SIZE, STRESS
from prestress_core.cautions.bounds import scatter_cautions
from prestress_core.studies.uncertainty import monte_carlo
from prestress_ui import shell
from prestress_ui.results import charts
from prestress_ui.studies import charts as studies
from prestress_ui.studies import scatter_view
from prestress_ui.text.table import place_of
from prestress_ui.text.writing import amount
from prestress_ui.widgets import alerts, controls, display, forms, show

session = shell.guard()
project, units = session.project, session.units
show.title("Uncertainty")
show.caption(
    "Step-by-step, with independent lognormal multipliers on five inputs. The coefficients "
    "of variation "
    "below start as our assumptions, not as measured values: replace them with your own."
)
forms.fields(("scatter",), across=4)
alerts.void([slip.text for slip in scatter_cautions(project)], "These bands")

member = controls.viewed_member()
result, x = display.result_of(member, "ghali"), session.view.x
forces = scatter_view.chosen(result)
bands = remember(project, ("scatter", x, forces), lambda: monte_carlo(project, x, forces))

shown = (
    (bands.loss, "loss", STRESS, f"Actual loss {place_of(member)}"),
    (bands.camber, "deflection", SIZE, charts.camber_title(result)),
)
for (band, quantity, dimension, title), column in zip(shown, show.columns(2), strict=True):
    if band is not None:
        with column:
            low, high = (
                amount(dimension.from_core(v, units), dimension, units) for v in band[::2, -1]
            )
            show.metric(f"{title}, last day, 5 to 95 %", f"{low} to {high}")
            display.chart(
                studies.scatter_chart(result, bands.day, band, quantity, dimension, title),
                f"Scatter of {quantity}",
            )
scatter_view.show_bands(result, bands, forces)
if bands.loss is None and bands.camber is None:
    show.info("A lone section with no tendons has neither loss nor camber.")
