import pandas as pd

from prestress_core.analysis import remember
from prestress_core.verification import verify
from prestress_ui import shell
from prestress_ui import verification as verification_table
from prestress_ui.text.markup import bullets, joined, markdown
from prestress_ui.text.spreadsheets import to_csv_file
from prestress_ui.widgets import controls, inputs, show

shell.guard()
show.title("Verification")
figures = remember(None, "verification", verify)
failing = any(figure.status == "FAILS" for figure in figures)
(show.error if failing else show.success)(verification_table.summary(figures))
show.caption(
    markdown(
        "Each published figure is recomputed by the code that this app runs. The tests assert "
        "this same table, and `prestress verify` prints it."
    )
)
show.text(bullets(markdown("**{}**: {}", *entry) for entry in verification_table.LEGEND.items()))

sources = {"": "All sources"} | {figure.source: figure.source for figure in figures}
with show.row("bottom"):
    source = controls.choose(
        "verification.source", "Source", sources, "A paper, or another program."
    )
    only_differences = inputs.toggle(
        "Only differences",
        controls.remembered("verification.differences", False),
        "Hide the figures that agree.",
    )
shown = [
    f
    for f in figures
    if source in ("", f.source) and not (only_differences and f.status == "agrees")
]
rows, notes = verification_table.with_numbered_notes(shown)
show.frame(pd.DataFrame(rows, columns=list(verification_table.HEADER)), 520)

show.subheader("Notes")
show.text(joined("\n\n", notes) if notes else "There are none among these figures.")
content = to_csv_file(verification_table.HEADER, map(verification_table.cells, figures))
show.download("Download CSV", content, "verification.csv", "text/csv")
