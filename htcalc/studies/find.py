"""Solving for an input from a target on a result, with no starting guess."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from htcalc.errors import HtcalcError, InputError, NoSolution
from htcalc.names import join
from htcalc.numerics.roots import find_peak, find_root
from htcalc.problem.evaluate import evaluate
from htcalc.problem.fields import Count
from htcalc.problem.kind import pick
from htcalc.problem.problem import Goal, Problem
from htcalc.problem.solution import Solution
from htcalc.studies.scan import trial_values
from htcalc.units.dimensions import Dimension
from htcalc.units.numerals import write_number
from htcalc.worksheet.sentences import Notice


class Crossing(NamedTuple):
    """Where the result passes the target. At a jump, `sides` are its values either side."""

    value: float
    sides: tuple[float, float] | None = None


class Search:
    """The target result as a function of the unknown input, with every value tried so far."""

    def __init__(self, problem: Problem, goal: Goal) -> None:
        self.problem, self.goal = problem, goal
        self.is_count = isinstance(goal.unknown.field, Count)
        self.tried: dict[float, float | HtcalcError] = {}

    def result(self, x: float) -> float:
        if x not in self.tried:
            try:
                value = pick(
                    evaluate(self.problem.with_input(self.goal.unknown, x)).results,
                    self.goal.result,
                )
                if value is None:
                    raise InputError(
                        f"target: this problem has no result {self.goal.result}", "target"
                    )
                self.tried[x] = value
            except HtcalcError as error:
                self.tried[x] = error
        outcome = self.tried[x]
        if isinstance(outcome, HtcalcError):
            raise outcome
        return outcome

    def miss(self, x: float) -> float:
        return self.result(x) - self.goal.target.value

    def works(self, x: float) -> bool:
        try:
            self.result(x)
        except HtcalcError:
            return False
        return True

    def middle(self, a: float, b: float) -> float:
        return (a + b) // 2 if self.is_count else (a + b) / 2

    def explore(self) -> list[float]:
        """Values to look between: the trials, the edges of what is valid, and near misses."""
        points = trial_values(self.problem, self.goal)
        for a, b in pairwise(list(points)):
            if self.works(a) != self.works(b):
                points += self._toward_edge(*((a, b) if self.works(a) else (b, a)))
        points = sorted(set(points))
        if not self.is_count:
            for a, x, b in zip(list(points), points[1:], points[2:], strict=False):
                points += self._turning_point(a, x, b)
        return sorted(set(points))

    def _toward_edge(self, good: float, bad: float) -> Iterator[float]:
        for _ in range(36):
            x = self.middle(good, bad)
            if self.works(x):
                good = x
                yield x
            else:
                bad = x

    def _turning_point(self, a: float, x: float, b: float) -> Iterator[float]:
        """A hump between trials may hold two roots, and sets how far the result can reach."""
        try:
            rise, fall = self.result(x) - self.result(a), self.result(x) - self.result(b)
            if (
                rise * fall > 0
                and abs(rise + fall) > 1e-8 * abs(self.result(x))
                and rise * self.miss(x) <= 0
            ):
                yield find_peak(lambda at: math.copysign(1, rise) * self.result(at), a, b)
        except HtcalcError:
            return

    def is_on_target(self, x: float) -> bool:
        return self.works(x) and abs(self.miss(x)) <= 1e-13 * abs(self.goal.target.value)

    def crossings(self, points: list[float]) -> list[Crossing]:
        found = []
        for is_on_target, run in groupby(points, self.is_on_target):
            if is_on_target:
                found.append(Crossing(min(run, key=lambda x: abs(self.miss(x)))))
                continue
            for a, b in pairwise(run):
                if self.works(a) and self.works(b):
                    found += self._cross(a, b)
        return found

    def _cross(self, a: float, b: float) -> Iterator[Crossing]:
        if self.miss(a) * self.miss(b) >= 0:
            return
        try:
            if self.is_count:
                while b - a > 1:
                    x = self.middle(a, b)
                    a, b = (x, b) if self.miss(x) * self.miss(a) > 0 else (a, x)
                yield Crossing(a if abs(self.miss(a)) <= 1e-9 * abs(self.result(a)) else b)
                return
            x = find_root(self.miss, a, b)
            span = min(abs(self.miss(a)), abs(self.miss(b)))
            noise = 1e-12 * abs(self.result(a))
            if abs(self.miss(x)) <= 1e-7 * abs(self.goal.target.value) + 1e-6 * span + noise:
                yield Crossing(x)
            else:
                nudge = 1e-9 * abs(x)
                yield Crossing(x, (self.result(max(x - nudge, a)), self.result(min(x + nudge, b))))
        except HtcalcError:
            return


def find_input(problem: Problem, goal: Goal, record: bool) -> Solution:
    """The ordinary solution at the value found, which also stands in its results."""
    search = Search(problem, goal)
    points = search.explore()
    values = [search.result(x) for x in points if search.works(x)]
    if not values:
        raise _usual_failure(search)
    if len(values) > 1 and max(values) - min(values) <= 1e-12 * abs(values[0]):
        raise NoSolution(
            f"{goal.result} does not depend on {goal.unknown.path} here (it stays at "
            f"{_result_text(problem, goal, values[0])}): find another input, or target another "
            "result",
            "find",
        )
    crossings = search.crossings(points)
    if crossings and not search.is_count:
        # A step in a correlation can hide a second crossing right beside the first.
        near = [
            x * (1 + sign * 0.002 * 2**n)
            for x, _ in crossings[:4]
            for sign in (-1, 1)
            for n in range(8)
        ]
        crossings = search.crossings(
            sorted({*points, *(x for x in near if points[0] < x < points[-1])})
        )
    roots: list[float] = []
    for x, sides in crossings:
        if sides is None and not (roots and math.isclose(x, roots[-1], rel_tol=1e-6)):
            roots.append(x)
    if not roots:
        raise _unreachable(search, points, crossings)

    chosen = _choose(problem, goal, roots)
    solution = evaluate(problem.with_input(goal.unknown, chosen), record)
    solution.results[goal.unknown.path] = chosen
    solution.headline = list(
        dict.fromkeys([goal.unknown.path, *solution.headline, goal.result.partition(".")[0]])
    )
    solution.roots = roots
    if len(roots) > 1:
        listed = join([_input_text(goal, root) for root in roots[:6]] + ["more"] * (len(roots) > 6))
        words = (str(len(roots)), goal.unknown.path, listed, _input_text(goal, chosen))
        solution.warnings.append(
            Notice(
                "multiple-roots",
                "{} values of {} meet the target: {}. This solution is for {}; choose another "
                "with between.",
                words,
            )
        )
    if search.is_count:
        solution.notes.append(
            Notice(
                "note",
                "{} is a whole number: this is the first to reach or pass the target.",
                (goal.unknown.path,),
            )
        )
    return solution


def _choose(problem: Problem, goal: Goal, roots: list[float]) -> float:
    """The root nearest a value that was given, or else the smallest with the fewest warnings."""
    if len(roots) == 1:
        return roots[0]
    hint = goal.unknown.get(problem.values)
    if hint is not None:
        return min(roots, key=lambda root: abs(root - hint))
    return min(
        roots, key=lambda root: len(evaluate(problem.with_input(goal.unknown, root)).warnings)
    )


def _usual_failure(search: Search) -> HtcalcError:
    errors = [outcome for outcome in search.tried.values() if isinstance(outcome, HtcalcError)]
    if not errors:
        return InputError(
            f"between holds no value that {search.goal.unknown.path} can take", "between"
        )
    commonest = Counter(map(str, errors)).most_common(1)[0][0]
    return next(error for error in errors if str(error) == commonest)


def _unreachable(search: Search, points: list[float], jumps: list[Crossing]) -> NoSolution:
    problem, goal = search.problem, search.goal
    name = goal.unknown.path
    target = f"{goal.result} = {_result_text(problem, goal, goal.target.value)}"
    for x, sides in jumps:
        assert sides is not None
        before, after = (_result_text(problem, goal, side) for side in sides)
        return NoSolution(
            f"the target {target} falls in a jump between two regimes: at {name} = "
            f"{_input_text(goal, x)}, "
            f"{goal.result} jumps from {before} to {after}. No {name} gives a value in between",
            "target",
            "find",
        )
    valid = [x for x in points if search.works(x)]
    values = [search.result(x) for x in valid]
    low, high = (_result_text(problem, goal, value) for value in (min(values), max(values)))
    gap = (
        ", but the problem has no solution where it would pass the target"
        if min(values) < goal.target.value < max(values)
        else ""
    )
    return NoSolution(
        f"the target {target} cannot be reached: with {name} from {_input_text(goal, valid[0])} to "
        f"{_input_text(goal, valid[-1])}, {goal.result} ranges from {low} to {high}{gap}",
        "target",
        "find",
    )


def _text(value: float, dimension: Dimension) -> str:
    return f"{write_number(value, 5)} {dimension.si}".rstrip()


def _input_text(goal: Goal, value: float) -> str:
    return _text(value, goal.unknown.field.dimension)


def _result_text(problem: Problem, goal: Goal, value: float) -> str:
    return _text(value, problem.kind.describe(goal.result).dimension)
