"""Where a result meets its target, anywhere along an input.

Like a model, this runs on one problem or on the arrays of a sweep.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, pairwise
from typing import NamedTuple

from htcalc.errors import HtcalcError, InputError
from htcalc.numerics.maths import minimum
from htcalc.numerics.roots import find_peak, find_root
from htcalc.numerics.stepping import merged, repeat
from htcalc.problem.evaluate import evaluate
from htcalc.problem.fields import Count
from htcalc.problem.problem import Goal, Problem
from htcalc.studies.scan import trial_values

_EDGE_BISECTIONS = 36
_EDGE_APPROACH = (1, 2, 3, 4, 6, 8, 12, 16, 24)  # halvings of the way from a trial to the edge
_NEARBY = [0.002 * 2**n for n in range(8)]  # relative distances from a crossing


class Trial(NamedTuple):
    """The result at one value of the input. It is NaN where the problem has no solution."""

    x: float
    result: float

    @property
    def works(self) -> bool:
        return bool(self.result == self.result)


class Crossing(NamedTuple):
    """Where the result passes the target. At a jump, `sides` are its values either side."""

    value: float
    sides: tuple[float, float] | None = None


class _Edge(NamedTuple):
    good: float
    bad: float
    done: bool = False


class Search:
    """The target result as a function of the unknown input. `failures` are what its trials met."""

    def __init__(self, problem: Problem, goal: Goal) -> None:
        self.problem, self.goal, self.target = problem, goal, goal.target.value
        self.is_count = isinstance(goal.unknown.field, Count)
        self.failures: list[HtcalcError] = []

    def result(self, x: float) -> float:
        name = self.goal.result
        value: float | None = evaluate(self.problem.with_input(self.goal.unknown, x)).pick(name)
        if value is None:
            raise InputError(f"target: this problem has no result {name}", "target")
        if isinstance(value, list):
            raise InputError(f"target: name one item of this list, such as {name}.1", "target")
        return value

    def trial(self, x: float) -> Trial:
        def result_or_nan() -> float:
            try:
                return self.result(x)
            except HtcalcError as failure:
                self.failures.append(failure.with_traceback(None))
                return math.nan

        return Trial(x, merged(result_or_nan))

    def explore(self) -> list[Trial]:
        """Trials to look between, in order: a scan, the edges of what is valid, and near misses."""
        scan = list(map(self.trial, trial_values(self.problem, self.goal)))
        trials = scan[:1]
        for a, b in pairwise(scan):
            if a.works != b.works:
                trials += self._toward_edge(a, b) if a.works else self._toward_edge(b, a)[::-1]
            trials.append(b)
        if self.is_count:
            return sorted(set(trials))
        triples = zip(trials, trials[1:], trials[2:], strict=False)
        peaks = [peak for triple in triples for peak in self._turning_point(*triple)]
        return sorted(trials + peaks, key=lambda trial: trial.x) if peaks else trials

    def _middle(self, a: float, b: float) -> float:
        return (a + b) // 2 if self.is_count else (a + b) / 2

    def _toward_edge(self, good: Trial, bad: Trial) -> list[Trial]:
        def bisect(edge: _Edge) -> _Edge:
            x = self._middle(edge.good, edge.bad)
            return edge._replace(good=x) if self.trial(x).works else edge._replace(bad=x)

        edge = repeat(_Edge(good.x, bad.x), bisect, most=_EDGE_BISECTIONS).good
        if edge == good.x:
            return []
        on_the_way = (
            [] if self.is_count else [edge - (edge - good.x) / 2**n for n in _EDGE_APPROACH]
        )
        return list(map(self.trial, [*on_the_way, edge]))

    def _turning_point(self, a: Trial, middle: Trial, b: Trial) -> Iterator[Trial]:
        """A hump between trials may hold two roots, and sets how far the result can reach."""
        rise, fall = middle.result - a.result, middle.result - b.result
        if (
            rise * fall > 0
            and abs(rise + fall) > 1e-8 * abs(middle.result)
            and rise * (middle.result - self.target) <= 0
        ):
            sign = 1 if rise > 0 else -1
            with suppress(HtcalcError):
                yield self.trial(find_peak(lambda x: sign * self.result(x), a.x, b.x))

    def crossings(self, trials: list[Trial]) -> list[Crossing]:
        """Every crossing, in order."""
        found = self._crossings_among(trials)
        if self.is_count:
            return found
        # A step in a correlation can hide two more crossings right beside the first.
        for x, _ in found[:4]:
            for side in (-1, 1):
                nearby = [x * (1 + side * distance) for distance in _NEARBY]
                within = [each for each in nearby if trials[0].x < each < trials[-1].x]
                found += self._crossings_among(list(map(self.trial, within)))
        return sorted(found, key=lambda crossing: crossing.value)

    def _crossings_among(self, trials: list[Trial]) -> list[Crossing]:
        def is_on_target(trial: Trial) -> bool:
            return bool(abs(trial.result - self.target) <= 1e-13 * abs(self.target))

        found = []
        for on_target, run in groupby(trials, is_on_target):
            if on_target:
                found.append(Crossing(min(run, key=lambda each: abs(each.result - self.target)).x))
                continue
            for a, b in pairwise(run):
                if (a.result - self.target) * (b.result - self.target) < 0:
                    with suppress(HtcalcError):
                        found.append(
                            self._first_count(a, b) if self.is_count else self._cross(a, b)
                        )
        return found

    def _first_count(self, a: Trial, b: Trial) -> Crossing:
        while b.x - a.x > 1:
            x = self._middle(a.x, b.x)
            middle = Trial(x, self.result(x))
            is_short = (middle.result - self.target) * (a.result - self.target) > 0
            a, b = (middle, b) if is_short else (a, middle)
        return Crossing(a.x if abs(a.result - self.target) <= 1e-9 * abs(a.result) else b.x)

    def _cross(self, a: Trial, b: Trial) -> Crossing:
        x = find_root(lambda at: self.result(at) - self.target, a.x, b.x)
        span = minimum(abs(a.result - self.target), abs(b.result - self.target))
        allowed = 1e-7 * abs(self.target) + 1e-6 * span + 1e-12 * abs(a.result)
        if abs(self.trial(x).result - self.target) <= allowed:
            return Crossing(x)
        nudge = 1e-9 * abs(x)
        return Crossing(x, (self.result(x - nudge), self.result(x + nudge)))
