"""The Rating tab: the governing rating factor, a table of them all, and the chosen calculation."""

from prestress_core import LoadRating, Verdict
from prestress_core.analysis import Analysis
from prestress_core.checks.rating import FACTOR, Rating
from prestress_ui.checks import rating, verdicts
from prestress_ui.session import state
from prestress_ui.text.markup import bullets, markdown
from prestress_ui.widgets import controls, inputs, show
from prestress_ui.widgets.calculation import show_sheet, show_tables


def _chosen(rated: LoadRating) -> Rating | None:
    """Any rating: those of the table, and then those that it leaves out."""
    ratings: dict[str, Rating] = {}
    for each in (*rated.ranked, *rated.ratings):
        ratings.setdefault(each.check.key, each)
    labels = {"": "Choose a check, to see its calculation"} | {
        key: rating.title_of(each) for key, each in ratings.items()
    }
    bound = controls.remembered("rating.calculation", "", labels)
    hint = "The least factor is first."
    return ratings.get(
        inputs.select("Show the calculation of", labels, bound, hint, labelled=False)
    )


def tab(_: Verdict) -> None:
    project = state.current().project
    analysis = Analysis(project)
    rated = analysis.rating
    show.text(markdown("**{}**\n{}", rating.headline(rated), bullets(rating.provisos(rated))))
    if not rated.ratings:
        return
    if chosen := _chosen(rated):
        sheet = analysis.remember(("rating", chosen.check), chosen.calculation)
        show.text(rating.describe(chosen))
        show_sheet(sheet, project.units, FACTOR)
        show_tables(sheet, project.units)
        show.subheader("All rating factors")
    show.wrapping_table(rating.page_table(rated), "Rating factors", marked=verdicts.FAILED)
    show.caption(rating.basis(rated))
