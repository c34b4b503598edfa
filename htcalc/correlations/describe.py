"""A correlation's formula in symbols, found by running its own code down every branch."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from htcalc.correlations.record import Correlation
from htcalc.units.numerals import write_number
from htcalc.worksheet.expression import Expr
from htcalc.worksheet.notation import TextNotation


class Branch(NamedTuple):
    formula: float
    condition: str


class _Interval(NamedTuple):
    low: float = -math.inf
    high: float = math.inf
    low_sign: str = "<"
    high_sign: str = "<"


def branches(correlation: Correlation) -> list[Branch]:
    found: list[Branch] = []
    pending: list[list[bool]] = [[]]
    while pending:
        found.append(_follow(correlation, pending.pop(), pending))
    return found


def _follow(correlation: Correlation, script: list[bool], pending: list[list[bool]]) -> Branch:
    """Run the formula once, answering its comparisons from `script` and queueing the others."""
    taken: list[bool] = []
    known: dict[str, _Interval] = {}

    def is_below(node: Expr, bound: float, strictly: bool) -> bool:
        name = TextNotation().write(node)
        interval = known.get(name, _Interval())
        if not interval.low < bound < interval.high:
            return bound >= interval.high
        if len(taken) == len(script):
            pending.append([*taken, False])
            script.append(True)
        below = script[len(taken)]
        taken.append(below)
        if below:
            known[name] = interval._replace(high=bound, high_sign="<" if strictly else "≤")
        else:
            known[name] = interval._replace(low=bound, low_sign="≤" if strictly else "<")
        return below

    class Probe(Expr):
        __slots__ = ()

        def compute(self, op: str, args: tuple[float, ...]) -> float:
            return 1.0

        def __lt__(self, bound: Any) -> bool:
            return is_below(self, bound, True)

        def __le__(self, bound: Any) -> bool:
            return is_below(self, bound, False)

        def __gt__(self, bound: Any) -> bool:
            return not self <= bound

        def __ge__(self, bound: Any) -> bool:
            return not self < bound

    formula = correlation({name: Probe.symbol(name, 1.0) for name in correlation.arguments})
    return Branch(formula, ", ".join(_words(name, interval) for name, interval in known.items()))


def _words(name: str, interval: _Interval) -> str:
    low, high = write_number(interval.low), write_number(interval.high)
    if interval.high == math.inf:
        return f"{name} {'≥' if interval.low_sign == '≤' else '>'} {low}"
    upper = f"{name} {interval.high_sign} {high}"
    return upper if interval.low == -math.inf else f"{low} {interval.low_sign} {upper}"
