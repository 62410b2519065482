"""Showing charts and tables, and getting the results behind them."""

from collections.abc import Callable, Mapping, Sequence

import pandas as pd
import plotly.graph_objects as go
import pyarrow as pa

from prestress_core import NotApplicableError, Project, Result
from prestress_core.analysis import Analysis, in_passing
from prestress_core.cautions.inputs import input_cautions
from prestress_core.engine.cracks import UnbalancedError
from prestress_core.member.member import Member
from prestress_ui.plotting import Sketch, table_behind
from prestress_ui.session import state
from prestress_ui.text.spreadsheets import to_csv_file
from prestress_ui.text.table import Summary
from prestress_ui.text.writing import file_stem
from prestress_ui.widgets import binding, inputs, show

IMAGE_FORMAT = "chart.format"
ROW_PIXELS, MOST_ROWS_SHOWN = 35, 18


class _Unchecked(go.Figure):  # type: ignore[misc]
    """Hands a sketch straight to Streamlit. Plotly's checks take several times as long."""

    def __init__(self, drawn: Sketch) -> None:
        super().__init__(layout={"template": {}})
        self._sketch = drawn

    def to_dict(self) -> Sketch:
        return self._sketch


def chart(figure: go.Figure | Sketch, name: str, *, numbers: bool = True) -> None:
    """The table behind the chart is one click away."""
    image = {
        "format": state.current().settings.get(IMAGE_FORMAT, "PNG").lower(),
        "filename": file_stem(name),
        "scale": 2,
    }
    config = {
        "displaylogo": False,
        "toImageButtonOptions": image,
        "modeBarButtonsToRemove": ["select2d", "lasso2d", "autoScale2d"],
    }
    show.figure(_Unchecked(figure) if isinstance(figure, dict) else figure, name, config)
    if numbers:
        numbers_behind(lambda: figure, name)


def picture(drawing: go.Figure, name: str) -> None:
    show.figure(drawing, name, {"staticPlot": True})


def chart_pairs(by_title: Mapping[str, go.Figure]) -> None:
    """They stand two to a row, each under its title."""
    charts = list(by_title.items())
    for start in range(0, len(charts), 2):
        for (title, drawn), column in zip(charts[start : start + 2], show.columns(2), strict=False):
            with column:
                show.subheader(title)
                chart(drawn, title)


def numbers_behind(figure: Callable[[], go.Figure | Sketch], name: str) -> None:
    is_open = binding.opened_in("numbers", name)
    if box := inputs.expander("Table behind this chart", is_open, compact=True):
        with box:
            header, rows = table_behind(go.Figure(figure()))
            frame = pd.DataFrame(list(rows), columns=header).dropna()
            show.frame(frame, 300, numeric=list(map(str, frame.select_dtypes("number"))))
            csv = to_csv_file(header, frame.itertuples(index=False))
            show.download(
                "Download CSV", csv, f"{file_stem(name)}.csv", "text/csv", key=f"csv {name}"
            )


def table(summary: Summary) -> None:
    columns = [[row[i] for row in summary.rows] for i in range(len(summary.header))]
    cells = pa.table([pa.array(column, pa.string()) for column in columns], summary.header)
    height = ROW_PIXELS * (min(len(summary.rows), MOST_ROWS_SHOWN) + 1) + 3
    show.frame(cells, height, right=summary.header[summary.text_columns :])


def metrics(figures: Sequence[tuple[str, str, str]]) -> None:
    with show.row():
        for label, value, explanation in figures:
            show.metric(label, value, explanation)


def computed(member: Member, methods: Sequence[str]) -> tuple[dict[str, Result], dict[str, str]]:
    """Pages get results only from here, so that the shell can say if any of them is void."""
    results, reasons = Analysis.of(member).compare(methods)
    session = state.current()
    if member.project == session.project:
        session.on_page.append(results)
    return results, reasons


def no_equilibrium(project: Project) -> str:
    """Where and when a crack brings the member down; empty if none does."""
    try:
        in_passing(lambda: Analysis(project, "ghali").result)
    except NotApplicableError as reason:
        return str(reason) if isinstance(reason, UnbalancedError) else ""
    return ""


def void_reasons(project: Project) -> list[str]:
    """They come from the time-step method or, if that would hold up the page, from the input."""
    analysis = Analysis(project, "ghali")
    result = in_passing(lambda: analysis.outcome)
    if isinstance(result, str) and (reason := no_equilibrium(project)):
        return [reason]
    findings = result.findings if isinstance(result, Result) else input_cautions(analysis.member)
    return list(dict.fromkeys(f.text for f in findings if f.severity == "void"))


def result_of(member: Member, method: str) -> Result:
    computed(member, [method])
    return Analysis.of(member, method).result
