"""The scatter of one moment or reaction, on the Uncertainty page."""

from prestress_core import Result
from prestress_core.results.supports import Force, forces_of, governing_support
from prestress_core.studies.uncertainty import Bands
from prestress_ui.results.force_charts import force_title
from prestress_ui.studies.charts import scatter_chart
from prestress_ui.text.writing import amount
from prestress_ui.widgets import controls, display, show


def chosen(result: Result) -> tuple[Force, ...]:
    """One at most, as sampling is slow. Where statics gives them, they have no scatter."""
    if result.member.structure.indeterminate_from is None:
        return ()
    forces, governing = forces_of(result.member.project), governing_support(result)
    first = [governing.moment.key] if governing else []
    titles = {key: force_title(forces[key], result.member) for key in (*first, *forces)}
    hint = "Sampled with the loss and the camber."
    key = controls.choose("scatter.force", "Moment or reaction", titles, hint)
    return (forces[key],)


def show_bands(result: Result, bands: Bands, forces: tuple[Force, ...]) -> None:
    for force in forces:
        band, title = bands.forces[force.key], force_title(force, result.member)
        dimension, units = force.dimension, result.units
        low, high = (amount(dimension.from_core(v, units), dimension, units) for v in band[::2, -1])
        show.metric(f"{title}, last day, 5 to 95 %", f"{low} to {high}")
        chart = scatter_chart(result, bands.day, band, force, dimension, title)
        display.chart(chart, f"Scatter of {force.quantity}")
