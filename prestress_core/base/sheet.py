"""A calculation sheet that a method fills in as it computes.

With the sheet on, `Sheet.given` hands out `Term`s: numbers that remember the arithmetic done to
them. So the formula on the page is the one that produced the result. With the sheet off, the
same code runs on plain arrays.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from prestress_core.base.arrays import Value
from prestress_core.base.units import NUMBER, Dimension, Units, coherent_si

AGREEMENT = 1e-6  # relative: looser than any solver's tolerance, and tighter than any digit shown


class DisagreementError(RuntimeError):
    """A calculation does not reach the number that it explains. It is a fault in the program."""


class Term(NDArrayOperatorsMixin):
    """A value with either a symbol, or the operation and operands that made it."""

    def __init__(
        self,
        value: Value,
        symbol: str = "",
        dimension: Dimension = NUMBER,
        operation: str = "",
        operands: tuple[Value, ...] = (),
    ) -> None:
        self.value, self.symbol, self.dimension = value, symbol, dimension
        self.operation, self.operands = operation, operands

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Value, **options: Any) -> Any:
        if method != "__call__" or options:
            return NotImplemented
        return Term(ufunc(*map(plain, inputs)), operation=ufunc.__name__, operands=inputs)


def plain(value: Value) -> Value:
    return value.value if isinstance(value, Term) else value


@dataclass(frozen=True)
class Line:
    """One line of a calculation. The three expressions are LaTeX."""

    heading: str
    title: str
    symbol: str
    formula: str
    numbers: str
    value: float | tuple[float, ...]  # a number is in core units; a vector is as it is shown
    dimension: Dimension
    source: str
    key: str = ""  # by which a headline points at it


@dataclass(frozen=True)
class Column:
    title: str
    dimension: Dimension
    values: tuple[float, ...]
    names: tuple[str, ...] = ()  # in place of values

    @classmethod
    def of_names(cls, title: str, names: list[str]) -> "Column":
        return cls(title, NUMBER, (), tuple(names))


@dataclass
class Sheet:
    """Collects lines at one place and day. `Sheet()` is switched off and records nothing."""

    day: float | None = None
    before: bool = False  # just before the events of that day, not just after
    index: tuple[int, ...] = ()  # of the entry to show, in the trailing axes of each array
    metric: bool = False  # numbers are shown in newtons and millimetres, not kips and inches
    heading: str = ""
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    table: list[Column] = field(default_factory=list)  # of the intervals
    tables: dict[str, list[Column]] = field(default_factory=dict)  # others, by their titles

    @property
    def on(self) -> bool:
        return self.day is not None

    def follow_units(self, units: Units) -> None:
        """For a method whose formulas hold in any consistent units."""
        self.metric = units == "si"

    def unit(self, dimension: Dimension) -> tuple[str, float]:
        """The label and core size of the unit in which this sheet shows a dimension."""
        return coherent_si(dimension) if self.metric else (dimension.core, 1.0)

    def number(self, value: Value, dimension: Dimension = NUMBER) -> str:
        return latex_number(float(value) / self.unit(dimension)[1])

    def section(self, heading: str) -> None:
        self.heading = heading

    def note(self, text: str) -> None:
        if self.on and text not in self.notes:
            self.notes.append(text)

    def step(
        self,
        symbol: str,
        expression: Value,
        dimension: Dimension = NUMBER,
        title: str = "",
        source: str = "",
    ) -> Value:
        """Record an input or a result, and return it under its symbol."""
        if not self.on:
            return plain(expression)
        derived = isinstance(expression, Term) and bool(expression.operation)
        formula = self._latex(expression, False)[0] if derived else ""
        numbers = self._latex(expression, True)[0] if derived else ""
        self.show(symbol, formula, numbers, self.pick(expression), dimension, title, source)
        return Term(plain(expression), symbol, dimension)

    def given(
        self, symbol: str, value: Value, dimension: Dimension = NUMBER, title: str = ""
    ) -> Value:
        """Name an input. It gets a line of its own if it has a title."""
        if title:
            return self.step(symbol, plain(value), dimension, title)
        return Term(plain(value), symbol, dimension) if self.on else plain(value)

    def show(
        self,
        symbol: str,
        formula: str,
        numbers: str,
        value: Value,
        dimension: Dimension,
        title: str,
        source: str = "",
    ) -> None:
        """Record a line of matrix work, from values that the solver kept."""
        shown = float(value) if np.ndim(value) == 0 else tuple(map(float, value))
        self.lines.append(
            Line(self.heading, title, symbol, formula, numbers, shown, dimension, source)
        )

    def confirm(self, expression: Value, solved: Value, size: float = 0.0) -> Value:
        """The expression that accounts for a solver's value. It raises if the two differ.

        `size` is that of the terms, for a sum that can cancel to nearly nothing.
        """
        if self.on:
            shown, wanted = self.pick(expression), self.pick(solved)
            if not np.isclose(shown, wanted, AGREEMENT, AGREEMENT * size + 1e-9, equal_nan=True):
                where = self.heading or "a calculation"
                raise DisagreementError(f"{where}: its lines give {shown:.9g}, not {wanted:.9g}")
        return expression

    def mark(self, key: str) -> None:
        """Name the line that was just recorded."""
        if self.on:
            self.lines[-1] = replace(self.lines[-1], key=key)

    def pick(self, value: Value) -> float:
        array = np.asarray(plain(value))
        trailing = self.index[len(self.index) - array.ndim :]
        where = zip(trailing, array.shape, strict=True)
        return float(array[tuple(i if size > 1 else 0 for i, size in where)])

    def value(self, symbol: str) -> float:
        """The last scalar result recorded under a symbol."""
        for line in reversed(self.lines):
            if line.symbol == symbol and isinstance(line.value, float):
                return line.value
        raise KeyError(symbol)

    def _latex(self, term: Value, numbers: bool) -> tuple[str, int]:
        """An expression's LaTeX and how tightly it binds."""
        if not isinstance(term, Term) or (numbers and not term.operation):
            text = self.number(self.pick(term), getattr(term, "dimension", NUMBER))
            return text, _SUM if text.startswith("-") else _PRODUCT if "^" in text else _ATOM
        if not term.operation:
            return term.symbol, _ATOM
        operands = [self._latex(operand, numbers) for operand in term.operands]
        return _compose(term.operation, operands, numbers)


_SUM, _PRODUCT, _FRACTION, _ATOM = range(4)
_FUNCTIONS = {
    "log10": r"\log_{10}",
    "log": r"\ln",
    "exp": r"\exp",
    "maximum": r"\max",
    "minimum": r"\min",
}


def _compose(operation: str, operands: list[tuple[str, int]], numbers: bool) -> tuple[str, int]:
    def side(index: int, binding: int) -> str:
        text, own = operands[index]
        return text if own >= binding else rf"\left({text}\right)"

    match operation:
        case "add" if operands[1][0].startswith("-") and not numbers:
            return f"{side(0, _SUM)} - {operands[1][0][1:]}", _SUM
        case "add":
            negative = operands[1][0].startswith("-")
            return f"{side(0, _SUM)} + {side(1, _PRODUCT if negative else _SUM)}", _SUM
        case "subtract":
            return f"{side(0, _SUM)} - {side(1, _PRODUCT)}", _SUM
        case "negative":
            return f"-{side(0, _PRODUCT)}", _SUM
        case "multiply":
            right = side(1, _PRODUCT)
            sign = r" \times " if numbers or right[0].isdigit() else r"\,"
            return side(0, _PRODUCT) + sign + right, _PRODUCT
        case "divide":
            return rf"\frac{{{side(0, _SUM)}}}{{{side(1, _SUM)}}}", _FRACTION
        case "power":
            return f"{{{side(0, _ATOM)}}}^{{{side(1, _SUM)}}}", _FRACTION
        case "square":
            return f"{{{side(0, _ATOM)}}}^{{2}}", _FRACTION
        case "sqrt":
            return rf"\sqrt{{{side(0, _SUM)}}}", _FRACTION
    arguments = r",\ ".join(text for text, _ in operands)
    return rf"{_FUNCTIONS[operation]}\left({arguments}\right)", _FRACTION


def latex_number(value: float) -> str:
    if 1e5 <= abs(value) < 1e7:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.6g}".partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def latex_matrix(values: Value) -> str:
    """A vector as a column, or a matrix. Round-off beside much larger entries shows as zero."""
    array = np.asarray(values, dtype=float)
    array = np.where(np.abs(array) < 1e-13 * np.abs(array).max(), 0.0, array)
    rows = (" & ".join(map(latex_number, row)) for row in array.reshape(len(array), -1))
    return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"
