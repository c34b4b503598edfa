"""The sheet on which a model does its work.

A model is ordinary code that hands each value to the sheet. A `Recorder` hands back recording
numbers and keeps the working; a plain `Worksheet` keeps only results and warnings, and runs on
floats or arrays; `SCRATCH` keeps nothing, for the passes of an iteration.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from htcalc.names import join
from htcalc.numerics.lacking import Lacking, is_lacking
from htcalc.numerics.maths import GRAVITY, STEFAN_BOLTZMANN, plain
from htcalc.units.dimensions import NUMBER, TEMPERATURE, Dimension
from htcalc.worksheet.entries import Check, Column, Heading, Property, Remark, Step, Table
from htcalc.worksheet.expression import Expr
from htcalc.worksheet.panels import Panel
from htcalc.worksheet.sentences import Notice, fill


class Outcome:
    """What one run of a model leaves on its sheet."""

    in_range = True
    # The working, where it was recorded.
    work: Sequence[Step | Heading | Remark | Table] = ()
    assumptions: Sequence[str] = ()
    conclusions: Sequence[str] = ()
    properties: Sequence[Property] = ()
    checks: Sequence[Check] = ()
    draw: Callable[[], list[Panel]] | None = None

    def __init__(self) -> None:
        self.results: dict[str, Any] = {}
        self.headline: list[str] = []
        self.warnings: list[Notice] = []
        self.notes: list[Notice] = []


class Sheet:
    """The whole interface, which by itself keeps nothing.

    Sentences are templates, as for `fill`.
    """

    recording = False
    is_scratch = True  # nothing is kept, so a check need not be made
    pi, g, sigma = math.pi, GRAVITY, STEFAN_BOLTZMANN

    def given(self, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        """Name a number for use in formulas, without a step."""
        return value

    def step(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        """Show the arithmetic that gave `value`."""
        return value

    def lookup(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        """Show a value that came from a table or a numerical solve."""
        return value

    def use_property(
        self, state: str, symbol: str, value: float, dimension: Dimension, source: str
    ) -> float:
        """List a value in the table of properties."""
        return value

    def say(self, template: str, *values: object) -> None:
        """Explain a decision, under the step that led to it."""

    def heading(self, text: str) -> None:
        """Start a group of steps."""

    def assume(self, template: str, *values: object) -> None:
        """State an assumption."""

    def conclude(self, template: str, *values: object) -> None:
        """Put a sentence beside the answers."""

    def table(self, title: str, columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> None:
        """Show a table among the steps."""

    def check(
        self,
        subject: str,
        value: float,
        requirement: str,
        holds: bool,
        dimension: Dimension = NUMBER,
    ) -> bool:
        """List a check in the table. False if it fails; one that lacks a value is not made."""
        return is_lacking(holds) or bool(holds)

    def afterwards(self, finish: Callable[[], None]) -> None:
        """Have the working add something once the model has run."""

    def picture(self, draw: Callable[[], list[Panel]]) -> None:
        """Say how to draw the solution, should anyone ask."""

    def report(self, **results: Any) -> None:
        """Set results."""

    def highlight(self, *names: str) -> None:
        """Mark results as what was asked for."""

    def warn(self, code: str, template: str, *values: object) -> None:
        """Raise a warning."""

    def note(self, template: str, *values: object) -> None:
        """Say something about the answer that is no cause for alarm."""

    def out_of_range(self, template: str, *values: object) -> None:
        """Warn that the correlation behind the main answer is outside its range."""

    def leave_out(self, names: str, reason: str) -> None:
        self.note("Left out: {}, because {}.", names, reason)


SCRATCH = Sheet()


class Worksheet(Sheet):
    is_scratch = False

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.finishes: list[Callable[[], None]] = []
        self._said: set[tuple[object, ...]] = set()

    def report(self, **results: Any) -> None:
        self.outcome.results.update(results)

    def highlight(self, *names: str) -> None:
        self.outcome.headline += names

    def warn(self, code: str, template: str, *values: object) -> None:
        self._add(self.outcome.warnings, Notice(code, template, values))

    def note(self, template: str, *values: object) -> None:
        self._add(self.outcome.notes, Notice("note", template, values))

    def out_of_range(self, template: str, *values: object) -> None:
        self.outcome.in_range = False
        self.warn("out-of-range", template, *values)

    def _add(self, notices: list[Notice], notice: Notice) -> None:
        wording = (notice.template, *(value for value in notice.values if isinstance(value, str)))
        if wording not in self._said:
            self._said.add(wording)
            notices.append(notice)


class Recorder(Worksheet):
    recording = True
    pi = Expr.symbol("pi", math.pi)
    g = Expr.symbol("g", GRAVITY)
    sigma = Expr.symbol("sigma", STEFAN_BOLTZMANN)

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self._work: list[Step | Heading | Remark | Table] = []
        self._assumptions: list[str] = []
        self._conclusions: list[str] = []
        self._properties: list[Property] = []
        self._checks: list[Check] = []
        outcome.work, outcome.assumptions = self._work, self._assumptions
        outcome.properties, outcome.checks = self._properties, self._checks
        outcome.conclusions = self._conclusions

    def given(self, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        return Expr.symbol(symbol, value, dimension is TEMPERATURE)

    def step(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        self._work.append(Step(title, symbol, _finite(value), dimension, value))
        return self.given(symbol, value, dimension)

    def lookup(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        self._work.append(Step(title, symbol, _finite(value), dimension, None))
        return self.given(symbol, value, dimension)

    def use_property(
        self, state: str, symbol: str, value: float, dimension: Dimension, source: str
    ) -> float:
        if not any(listed[:2] == (state, symbol) for listed in self._properties):
            self._properties.append(Property(state, symbol, float(value), dimension, source))
        return self.given(symbol, value, dimension)

    def say(self, template: str, *values: object) -> None:
        if self._work and isinstance(self._work[-1], Step):
            self._work[-1].remarks.append(fill(template, *values))
        else:
            self._work.append(Remark(fill(template, *values)))

    def heading(self, text: str) -> None:
        if self._work and isinstance(self._work[-1], Heading):
            self._work.pop()
        self._work.append(Heading(text))

    def assume(self, template: str, *values: object) -> None:
        _add_once(self._assumptions, fill(template, *values))

    def conclude(self, template: str, *values: object) -> None:
        _add_once(self._conclusions, fill(template, *values))

    def table(self, title: str, columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> None:
        self._work.append(Table(title, columns, [_unrecorded(row) for row in rows]))

    def check(
        self,
        subject: str,
        value: float,
        requirement: str,
        holds: bool,
        dimension: Dimension = NUMBER,
    ) -> bool:
        if isinstance(holds, Lacking):
            check = Check(subject, requirement, None, dimension, None, join(holds.needs))
        else:
            check = Check(subject, requirement, float(value), dimension, bool(holds))
        _add_once(self._checks, check)
        return check.passed is not False

    def afterwards(self, finish: Callable[[], None]) -> None:
        self.finishes.append(finish)

    def picture(self, draw: Callable[[], list[Panel]]) -> None:
        self.outcome.draw = draw

    def report(self, **results: Any) -> None:
        super().report(**{name: _unrecorded(value) for name, value in results.items()})


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise OverflowError
    return float(value) + 0.0


def _unrecorded(value: Any) -> Any:
    return [plain(each) for each in value] if isinstance(value, (list, tuple)) else plain(value)


def _add_once(items: list[Any], item: object) -> None:
    if item not in items:
        items.append(item)
