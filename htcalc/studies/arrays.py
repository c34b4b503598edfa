"""Running a model on many points at once, by giving it arrays where it expects floats.

Where the points disagree at an `if`, they are split into groups and each group is run again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NoReturn

import numpy as np

from htcalc.problem.evaluate import run_model
from htcalc.problem.kind import Address
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution

_SMALLEST_GROUP = 8  # below this, the plain loop is quicker


class Disagreement(Exception):
    def __init__(self, mask: Any) -> None:
        self.mask = mask


class Points(np.ndarray[Any, Any]):
    """An array that can stand in a condition."""

    def __bool__(self) -> bool:
        mask = self.view(np.ndarray).astype(bool, copy=False)
        count = np.count_nonzero(mask)
        if 0 < count < mask.size:
            raise Disagreement(mask)
        return bool(count)

    def __float__(self) -> NoReturn:
        raise TypeError("this step needs one point at a time")


def run_on_arrays(
    problem: Problem, columns: Sequence[tuple[Address, Any]], indices: Any
) -> Iterator[tuple[list[int], Solution | None]]:
    """Groups of `indices` into the columns, each with a solution whose numbers are arrays.

    The solution is None for a group that has to go point by point.
    """
    pending = [indices]
    while pending:
        group, solution = pending.pop(), None
        if len(group) >= _SMALLEST_GROUP:
            try:
                solution = _run(problem, columns, group)
            except Disagreement as disagreement:
                pending += [group[disagreement.mask], group[~disagreement.mask]]
                continue
            except Exception:
                # An iteration, an error or an overflow: the loop will meet it, and say which.
                solution = None
        yield group.tolist(), solution


def _run(problem: Problem, columns: Sequence[tuple[Address, Any]], group: Any) -> Solution:
    for address, values in columns:
        points = values[group].view(Points)
        points.flags.writeable = False
        problem = problem.with_values(address.put(problem.values, points))
    with np.errstate(all="raise", under="ignore"):
        solution = run_model(problem)
    for value in solution.results.values():
        for number in value if isinstance(value, list) else [value]:
            if (
                isinstance(number, (float, np.ndarray))
                and not np.isfinite(np.asarray(number)).all()
            ):
                raise OverflowError
    return solution


def spread_out(value: Any, count: int) -> list[Any]:
    """A value from an array solution as one plain value for each of its points."""
    if isinstance(value, np.ndarray):
        return list((value.view(np.ndarray) + 0.0).tolist())
    if isinstance(value, dict) and value:
        return [
            dict(zip(value, row, strict=True)) for row in spread_out(list(value.values()), count)
        ]
    if isinstance(value, (list, tuple)) and value:
        return list(map(list, zip(*(spread_out(item, count) for item in value), strict=True)))
    return [value + 0.0 if isinstance(value, float) else value] * count
