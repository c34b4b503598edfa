"""A run of answers in order. Some may have been solved together, as arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution


class Batch:
    """`problem_at` gives the problem in each place.

    `sweep` is the one that they all came from, if any.
    """

    def __init__(
        self, size: int, problem_at: Callable[[int], Problem], sweep: Problem | None = None
    ) -> None:
        self.size, self.problem_at, self.sweep = size, problem_at, sweep
        self.singles: dict[int, Solution] = {}
        self.groups: list[tuple[list[int], Solution]] = []

    @classmethod
    def of(cls, solution: Solution) -> Batch:
        batch = cls(1, lambda _: solution.problem)
        batch.singles[0] = solution
        return batch

    def column(self, read: Callable[[Solution], Any]) -> list[Any]:
        """What `read` gives for each answer, without taking the arrays apart into solutions."""
        column: list[Any] = [None] * self.size
        for places, solution in self.groups:
            from htcalc.studies.arrays import spread_out

            try:
                values = spread_out(read(solution), len(places))
            except (TypeError, ValueError):  # text with a swept number in it, such as a glazing
                values = list(map(read, self.take_apart(places, solution)))
            if len(places) == self.size:
                return values
            for place, value in zip(places, values, strict=True):
                column[place] = value
        for place, solution in self.singles.items():
            column[place] = read(solution)
        return column

    def names(self) -> list[str]:
        """Problems that were solved together still have a name each."""
        if self.sweep:
            return [self.sweep.name] * self.size
        return [self.problem_at(place).name for place in range(self.size)]

    def solutions(self) -> list[Solution]:
        solutions = dict(self.singles)
        for places, solution in self.groups:
            solutions.update(zip(places, self.take_apart(places, solution), strict=True))
        return [solutions[place] for place in range(self.size)]

    def first_of(self, places: list[int], whole: Solution) -> Solution:
        """A group's first point, which has the same results and warnings by name as the rest."""
        return next(self.take_apart(places[:1], whole))

    def take_apart(self, places: list[int], whole: Solution) -> Iterator[Solution]:
        from htcalc.studies.arrays import spread_out

        notices = [
            [notice.values for notice in notices] for notices in (whole.warnings, whole.notes)
        ]
        rows = spread_out(
            [whole.inputs, whole.results, dict(whole.point), whole.roots, *notices], len(places)
        )
        for place, (inputs, results, point, roots, warnings, notes) in zip(
            places, rows, strict=True
        ):
            solution = Solution(self.problem_at(place))
            solution.inputs, solution.results, solution.point = inputs, results, point
            solution.roots = roots or ()
            solution.defaults = whole.defaults
            solution.headline = whole.headline
            solution.in_range = whole.in_range
            solution.warnings, solution.notes = (
                [
                    notice._replace(values=tuple(own))
                    for notice, own in zip(shared, values, strict=True)
                ]
                for shared, values in ((whole.warnings, warnings), (whole.notes, notes))
            )
            yield solution
