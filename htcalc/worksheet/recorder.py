"""The sheet that keeps the working, on recording numbers."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from htcalc.names import join
from htcalc.numerics.lacking import Lacking, is_lacking
from htcalc.numerics.maths import GRAVITY, SPECIAL_FUNCTIONS, STEFAN_BOLTZMANN, plain
from htcalc.units import dimensions as dim
from htcalc.units.dimensions import NUMBER, Dimension
from htcalc.worksheet.diagram import Diagram
from htcalc.worksheet.entries import Check, Column, Entry, Heading, Property, Remark, Step, Table
from htcalc.worksheet.expression import Expr, symbols_in
from htcalc.worksheet.panels import Panel
from htcalc.worksheet.sentences import fill
from htcalc.worksheet.sheets import Outcome, Worksheet


class Recorder(Worksheet):
    recording = True
    pi = Expr.symbol("pi", math.pi)
    g = Expr.symbol("g", GRAVITY, dim.ACCELERATION)
    sigma = Expr.symbol("sigma", STEFAN_BOLTZMANN, dim.RADIANT)

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome)
        self._work: list[Entry] = []
        self._is_after_a_gap = False  # the last step was not shown, so nor is a remark on it
        self._assumptions: list[str] = []
        self._conclusions: list[str] = []
        self._properties: list[Property] = []
        self._checks: list[Check] = []
        outcome.work, outcome.assumptions = self._work, self._assumptions
        outcome.properties, outcome.checks = self._properties, self._checks
        outcome.conclusions = self._conclusions

    def given(self, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        if is_lacking(value):
            return value
        named = Expr.symbol(symbol, value, dimension)
        named.is_ahead = isinstance(value, Expr) and value.op == "symbol" and value.is_ahead
        return named

    def ahead(self, symbol: str, value: float, dimension: Dimension) -> float:
        if is_lacking(value):
            return value
        named = Expr.symbol(symbol, value, dimension)
        named.is_ahead = True
        return named

    def step(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        early = [leaf for leaf in symbols_in(value) if leaf.is_ahead]
        if is_lacking(value) or (early and dimension is dim.TEMPERATURE):
            # A mean temperature that nothing depends on: see `Sheet.ahead`.
            self._is_after_a_gap = True
            return self.ahead(symbol, value, dimension)
        for leaf in early:
            if not self._has_shown(leaf.name, leaf):
                self.lookup("As the balance below will find", leaf.name, leaf, leaf.dimension)
        self._add_step(Step(title, symbol, _finite(value), dimension, self._spelt_out(value)))
        return Expr.symbol(symbol, value, dimension)

    def _has_shown(self, symbol: str, value: float) -> bool:
        return any(
            isinstance(entry, Step)
            and entry.symbol == symbol
            and math.isclose(entry.value, value, rel_tol=1e-8)
            for entry in self._work
        )

    def once(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        if not is_lacking(value) and self._has_shown(symbol, value):
            return Expr.symbol(symbol, value, dimension)
        return self.step(title, symbol, value, dimension)

    def lookup(self, title: str, symbol: str, value: float, dimension: Dimension = NUMBER) -> float:
        if is_lacking(value):
            self._is_after_a_gap = True
            return value
        self._add_step(Step(title, symbol, _finite(value), dimension, None))
        return Expr.symbol(symbol, value, dimension)

    def step_or_lookup(
        self,
        title: str,
        symbol: str,
        worked: float,
        exact: float,
        dimension: Dimension = NUMBER,
        otherwise: str = "",
    ) -> float:
        if is_lacking(worked, exact) or not math.isclose(worked, exact, rel_tol=1e-10):
            how = otherwise or "in a form that does not cancel"
            return self.lookup(f"{title}, {how}", symbol, exact, dimension)
        self.step(title, symbol, worked, dimension)
        return self.given(symbol, exact, dimension)

    def _add_step(self, step: Step) -> None:
        self._work.append(step)
        self._is_after_a_gap = False

    def _spelt_out(self, node: float) -> float:
        """With each function that a pocket calculator lacks as a symbol, whose value is a step."""
        if not isinstance(node, Expr) or node.op == "symbol":
            return node
        if node.op not in SPECIAL_FUNCTIONS:
            return node.with_args(tuple(map(self._spelt_out, node.args)))
        (argument,) = node.args
        if not (isinstance(argument, Expr) and argument.op == "symbol"):
            argument = self.once("Argument of the function", "z", argument)
        assert isinstance(argument, Expr)
        symbol, call = f"{node.op}({argument.name})", argument.combine(node.op, argument)
        if not self._has_shown(symbol, call):
            self._add_step(Step(SPECIAL_FUNCTIONS[node.op], symbol, _finite(call), NUMBER, call))
        return Expr.symbol(symbol, call)

    def use_property(
        self,
        state: str,
        symbol: str,
        value: float,
        dimension: Dimension,
        source: str,
        T: float | None = None,
    ) -> float:
        is_listed = any(listed[:2] == (state, symbol) for listed in self._properties)
        if not (is_listed or is_lacking(value)):
            T = None if T is None or is_lacking(T) else float(T)
            self._properties.append(Property(state, symbol, float(value), dimension, source, T))
        return self.given(symbol, value, dimension)

    def say(self, template: str, *values: object) -> None:
        if self._is_after_a_gap or is_lacking(*values):
            return
        if self._work and isinstance(self._work[-1], Step):
            self._work[-1].remarks.append(fill(template, *values))
        else:
            self._work.append(Remark(fill(template, *values)))

    def heading(self, text: str, is_called_for: bool = False) -> None:
        if self._work and isinstance(self._work[-1], Heading):
            self._work.pop()
        self._work.append(Heading(text, is_called_for))
        self._is_after_a_gap = False

    def assume(self, template: str, *values: object) -> None:
        if not is_lacking(*values):
            _add_once(self._assumptions, fill(template, *values))

    def conclude(self, template: str, *values: object) -> None:
        if not is_lacking(*values):
            _add_once(self._conclusions, fill(template, *values))

    def table(self, title: str, columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> None:
        if not any(is_lacking(*row) for row in rows):
            self._work.append(Table(title, columns, [_unrecorded(row) for row in rows]))

    def check(
        self,
        subject: str,
        value: float,
        requirement: str,
        holds: bool,
        dimension: Dimension = NUMBER,
        remark: str = "",
        step: str = "",
    ) -> bool:
        if isinstance(holds, Lacking):
            check = Check(subject, requirement, None, dimension, None, needs=join(holds.needs))
        elif is_lacking(value):
            return True
        else:
            check = Check(
                subject, requirement, float(value), dimension, bool(holds), remark=remark, step=step
            )
        _add_once(self._checks, check)
        return check.passed is not False

    def report(self, **results: Any) -> None:
        last = self._work[-1] if self._work else None
        self.outcome.origins |= {name: (value, last) for name, value in results.items()}
        super().report(**{name: _unrecorded(value) for name, value in results.items()})

    def draw(self, diagram: Diagram) -> None:
        self._work.append(diagram)

    def take_in(self, part: Outcome, label: str) -> None:
        super().take_in(part, label)
        self._work += part.work
        self._properties += [
            each._replace(state=fill("{}: {}", label, each.state)) for each in part.properties
        ]
        self._checks += [each._replace(subject=f"{label}: {each.subject}") for each in part.checks]
        self._conclusions += [fill("{}: {}", label, sentence) for sentence in part.conclusions]

    def set_aside(self, entries: Iterable[object]) -> None:
        if self.outcome.asides is None:
            self.outcome.asides = []
        self.outcome.asides += entries

    def mark_iterated(self) -> None:
        assert isinstance(self._work[-1], Step)
        self._work[-1].is_iterated = True

    def afterwards(self, finish: Callable[[], None]) -> None:
        self.finishes.append(finish)

    def picture(self, draw: Callable[[], list[Panel]]) -> None:
        self.outcome.draw = draw


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise OverflowError
    return float(value) + 0.0


def _unrecorded(value: Any) -> Any:
    return [plain(each) for each in value] if isinstance(value, (list, tuple)) else plain(value)


def _add_once(items: list[Any], item: object) -> None:
    if item not in items:
        items.append(item)
