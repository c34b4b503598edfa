"""Solving one problem, and answering the questions asked of it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from htcalc.errors import HtcalcError
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution
from htcalc.studies.solve import solve_once


def answer(problem: Problem, record: bool, point: Mapping[str, Any] | None = None) -> Solution:
    """Never raises for a user's fault: the solution's `status` is then `error`.

    `record` keeps the working. `point` holds the swept inputs, where this is one point of a sweep.
    """
    try:
        if problem.invalid:
            raise problem.invalid
        solution = _solve(problem, record, point or {})
    except HtcalcError as error:
        solution = Solution.failed(problem, error)
        solution.error = problem.locate(error)
        solution.point = point or {}
    return solution


def _solve(problem: Problem, record: bool, point: Mapping[str, Any]) -> Solution:
    # Each study is imported when asked for, to keep a plain solution quick to start.
    solution, goal = solve_once(problem, record), problem.goal
    solution.point = point
    if problem.compare:
        from htcalc.studies.compare import compare_methods

        solution.comparison = compare_methods(solution)
    if problem.typed.spread or (goal and goal.target.spread):
        from htcalc.studies.uncertainty import propagate

        propagate(solution)
    if problem.expect:
        from htcalc.studies.expect import mark

        mark(problem, solution)
    return solution
