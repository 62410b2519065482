"""The inputs of a profile of joined parabolas."""

from prestress_ui.data.tables import inflections_table, points_table
from prestress_ui.widgets import grids, show


def parabolas(tendon: str) -> None:
    show.caption(
        "List the ends and the high and low points. Between two points the curve reverses at an "
        "inflection, and is level at both. With none, an end slopes and a high point is a kink."
    )
    grids.grid(points_table(tendon), f"profile {tendon}", about="parabolas")
    grids.grid(inflections_table(tendon), f"inflections {tendon}")
