"""Whether the methods differ in their mathematics or in their materials."""

from prestress_core import Project
from prestress_core.analysis import Analysis
from prestress_core.methods.registry import FIGURE_2_METHODS
from prestress_ui.compare import charts
from prestress_ui.lessons.lesson import CHART_HEIGHT, Charts, Lesson

_CONCRETE = {
    f"concretes.beam.{law}": {"law": "lehigh"} for law in ("modulus", "creep", "shrinkage")
}
_STEEL = {"steels.strand.relaxation": {"law": "lehigh"}, "steels.strand.lehigh": "stress-relieved"}
# The legend starts over the methods' names, so that it has room for two columns.
_COMPACT = {"legend": {"x": -0.4, "font": {"size": 13}, "itemwidth": 30}, "yaxis": {"dtick": 1}}


def _charts(_: Project, changed: Project) -> Charts:
    found, _reasons = Analysis(changed).compare(FIGURE_2_METHODS)
    return {
        "Five methods": charts.loss_comparison(found, "loss_excluding_loads", height=CHART_HEIGHT),
        "Why they differ": charts.causes_comparison(found).update_layout(_COMPACT),
    }


LESSON = Lesson(
    name="Why the methods disagree",
    question="Five methods give five losses for one beam. Is that the mathematics, or the "
    "materials?",
    setting="Huang's beam. Step-by-step and AEMM use whichever laws you give them; the other "
    "three bring their own.",
    example="huang-1975",
    control="Laws for step-by-step and AEMM",
    options={
        "ACI 209 and Magura": {},
        "Huang's concrete": _CONCRETE,
        "Huang's concrete and steel": _CONCRETE | _STEEL,
    },
    charts=_charts,
    answer="Mostly the materials. On the same laws, step-by-step and AEMM end within 4 % of each "
    "other, though one takes a hundred steps and the other three. On ACI 209, step-by-step falls "
    "10 % short of Huang's final loss; on his own materials it is 5 % over. What is left is the "
    "method: above all, how each treats the deck.",
)
