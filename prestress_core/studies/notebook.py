"""The sweep and the scatter for scripts and notebooks: by file key, in the project's units."""

import math
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from prestress_core.analysis import analyse
from prestress_core.base.arrays import Array, Mask
from prestress_core.base.errors import InputError, NotApplicableError, quote
from prestress_core.cautions.bounds import scatter_cautions
from prestress_core.history.quantities import QUANTITIES
from prestress_core.methods.registry import method_named
from prestress_core.project import paths
from prestress_core.project.messages import suggestion
from prestress_core.project.model import Project
from prestress_core.project.sources import load
from prestress_core.results.camber import camber_method
from prestress_core.results.result import Result
from prestress_core.results.supports import Force, forces_of
from prestress_core.studies.outputs import CRACK_OUTPUTS, swept_outputs, swept_values
from prestress_core.studies.sweeps import Input, numeric_inputs, run_with_value
from prestress_core.studies.uncertainty import PERCENTILES, monte_carlo

if TYPE_CHECKING:
    import pandas as pd

MOST_WARNED_OF = 5


class SweepRow(NamedTuple):
    """One value by one method. Only 'ok' and 'caution' have results."""

    value: float
    method: str
    status: Literal["ok", "caution", "void", "refused", "not applicable"]
    reason: str
    results: dict[str, float]


@dataclass(frozen=True)
class SweepResult:
    key: str
    rows: tuple[SweepRow, ...]
    units: dict[str, str]  # of the key, and of each result

    @property
    def left_out(self) -> tuple[str, ...]:
        """Why each row that has no results has none."""
        return tuple(
            f"{row.value:g} by {row.method} is {row.status}: {row.reason}"
            for row in self.rows
            if not row.results
        )

    def to_frame(self) -> "pd.DataFrame":
        """A row for each value and method. `camber_method` names the one that gave its camber."""
        import pandas as pd

        names = [name for name in self.units if name != self.key]
        records = [
            (value, method, *(results.get(n, math.nan) for n in names), camber_method(method), *why)
            for value, method, *why, results in self.rows
        ]
        columns = [self.key, "method", *names, "camber_method", "status", "reason"]
        return pd.DataFrame(records, columns=columns)


def method_names(methods: str | Iterable[str]) -> list[str]:
    """Checked, and each only once."""
    names = [methods] if isinstance(methods, str) else list(dict.fromkeys(methods))
    if not names:
        raise InputError("methods", "name at least one method")
    for name in names:
        method_named(name)
    return names


def _input_named(project: Project, key: str) -> Input:
    inputs = {paths.dotted(item.path): item for item in numeric_inputs(project)}
    if key in inputs:
        return inputs[key]
    path = tuple(str(key).split("."))
    table = paths.table_at(Project, project.model_dump(), path[:-1])
    if table and path[-1] in table.model_fields:
        raise InputError(
            key,
            "only a number that the analysis uses can be swept. If it is one that this project "
            "leaves empty, give it a value first",
        )
    same_ending = [known for known in inputs if known.endswith(f".{key}")]
    remedy = suggestion(str(key), same_ending or inputs)
    raise InputError("key", f"{quote(key)} is not a number of this project; {remedy}")


def _numbers(values: Iterable[float], whole: bool) -> list[float]:
    if isinstance(values, str) or not isinstance(values, Iterable) or not (given := list(values)):
        raise InputError("values", "give a list of one or more numbers")
    for value in given:
        if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
            raise InputError("values", f"{quote(value)} is not a finite number")
        if whole and value != round(value):
            raise InputError("values", f"this input takes whole numbers, not {value:g}")
    return [round(value) if whole else float(value) for value in given]


def _row(value: float, result: Result) -> SweepRow:
    if result.void:
        return SweepRow(value, result.method, "void", " ".join(result.void), {})
    cautions = " ".join(f.text for f in result.findings if f.severity == "caution")
    return SweepRow(
        value, result.method, "caution" if cautions else "ok", cautions, swept_values(result)
    )


def _rows(project: Project, item: Input, value: float, methods: list[str]) -> Iterator[SweepRow]:
    results, reasons, refusal = run_with_value(project, item, value, methods)
    for method in methods:
        if refusal:
            yield SweepRow(value, method, "refused", str(refusal), {})
        elif method in results:
            yield _row(value, results[method])
        else:
            yield SweepRow(value, method, "not applicable", reasons[method], {})


def sweep(
    project: Project | str,
    key: str,
    values: Iterable[float],
    methods: str | Iterable[str] | None = None,
) -> SweepResult:
    """Analyse the project with each of `values` at `key`, such as "environment.humidity".

    The method is by default the project's. A day moves with the other events of that day.
    A value that is refused or void, or to which a method does not apply, gives a row with its
    reason and no results, and a warning.
    """
    project = load(project)
    item = _input_named(project, key)
    names = method_names(project.analysis.method if methods is None else methods)
    rows = [row for v in _numbers(values, item.whole) for row in _rows(project, item, v, names)]
    dimensions = {key: item.dimension} | {n: o.dimension for n, o in swept_outputs(project).items()}
    units = {name: dimension.label(project.units) for name, dimension in dimensions.items()}
    if not any(abs(row.results.get(name, 0.0)) > 0 for row in rows for name in CRACK_OUTPUTS):
        units = {name: unit for name, unit in units.items() if name not in CRACK_OUTPUTS}
        rows = [
            r._replace(results={n: v for n, v in r.results.items() if n in units}) for r in rows
        ]
    swept = SweepResult(key, tuple(rows), units)
    if left_out := swept.left_out:
        count = f"No results in {len(left_out)} of {len(swept.rows)} rows of the sweep of {key}."
        warnings.warn("\n".join((count, *left_out[:MOST_WARNED_OF])), stacklevel=2)
    return swept


@dataclass(frozen=True, eq=False)
class ScatterResult:
    days: Array  # an event's day stands twice
    before: Mask  # for each of `days`: just before its events
    bands: dict[str, Array]  # by quantity: [5, 50 and 95 %, day]
    units: dict[str, str]
    void: tuple[str, ...]  # why the bands mean nothing; empty if they stand

    def to_frame(self) -> "pd.DataFrame":
        """Columns day, before, quantity, p5, p50, p95, unit, status."""
        import pandas as pd

        status = "void" if self.void else "ok"
        records = [
            (day, before, quantity, *values, self.units[quantity], status)
            for quantity, band in self.bands.items()
            for day, before, values in zip(self.days, self.before, band.T, strict=True)
            if np.isfinite(values).all()
        ]
        percentiles = [f"p{percent}" for percent in PERCENTILES]
        columns = ["day", "before", "quantity", *percentiles, "unit", "status"]
        return pd.DataFrame(records, columns=columns)


def _forces_named(project: Project, keys: str | Iterable[str]) -> list[Force]:
    known, wanted = forces_of(project), [keys] if isinstance(keys, str) else list(keys)
    for key in wanted:
        if key not in known:
            remedy = suggestion(str(key), known) if known else "only a beam has them"
            raise InputError("forces", f"{quote(key)} is no moment or reaction here; {remedy}")
    return [known[key] for key in wanted]


def scatter(
    project: Project | str, *, x: float | None = None, forces: str | Iterable[str] = ()
) -> ScatterResult:
    """Percentiles of loss and camber by the time-step method, under the project's `[scatter]`.

    The loss is at `x`, as in `analyse`, and camber is that of `Result.camber`. A beam's `forces`
    are named as "moment" (at `x`), "moment.pier" or "reaction.pier". Warns if the project's own
    result is void.
    """
    project = load(project)
    wanted = _forces_named(project, forces)
    result, sampled = analyse(project, x=x), monte_carlo(project, x, forces=wanted)
    bands, units = {}, {}
    by_quantity = {"loss": sampled.loss, "deflection": sampled.camber} | sampled.forces
    for name, band in by_quantity.items():
        if band is not None:
            dimension = QUANTITIES[name.partition(".")[0]].dimension
            bands[name] = np.asarray(dimension.from_core(band, project.units))
            units[name] = dimension.label(project.units)
    if not bands:
        raise NotApplicableError(
            "A section-only member with no tendons has neither loss nor camber."
        )
    if void := (*result.void, *(finding.text for finding in scatter_cautions(project))):
        warnings.warn(f"These bands are void. {' '.join(void)}", stacklevel=2)
    before = np.append(np.diff(sampled.day) == 0, False)
    return ScatterResult(sampled.day, before, bands, units, void)
