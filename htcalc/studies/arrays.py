"""Solving many points of one problem at once, by giving its model arrays in place of floats."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, cast

import numpy as np

from htcalc.numerics.points import Points, Scope, each_branch
from htcalc.problem.fields import Number
from htcalc.problem.kind import Address
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution
from htcalc.studies.solve import solve_once

# Below these the plain loop is quicker. A search that splits keeps the trials that it has made.
_FEWEST_POINTS, FEWEST_SEARCHES = 8, 3


def run_on_arrays(
    problem: Problem, columns: Sequence[tuple[Address, Any]], indices: Any
) -> Iterator[tuple[list[int], Solution | None]]:
    """Groups of `indices` into the columns, each with a solution whose numbers are arrays.

    The solution is None for a group that has to go point by point: it failed, and each point needs
    its own message; or a step of the model takes only floats.
    """
    everything = Scope(np.arange(len(indices)))
    for address, values in columns:
        problem = problem.with_input(address, Points(values[indices], everything))
    fewest = FEWEST_SEARCHES if problem.goal else _FEWEST_POINTS
    with np.errstate(all="raise", under="ignore"):
        groups = list(each_branch(everything, partial(solve_once, problem), fewest))
    for scope, outcome in groups:
        solution = _with_plain_arrays(outcome, scope) if isinstance(outcome, Solution) else None
        yield indices[scope.places].tolist(), solution


def _plain_arrays(scope: Scope, value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain_arrays(scope, item) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain_arrays(scope, item) for item in value]
    return scope.values(value)


def _with_plain_arrays(solution: Solution, scope: Scope) -> Solution:
    plain_arrays = partial(_plain_arrays, scope)
    solution.problem = solution.problem.with_values(plain_arrays(solution.problem.values))
    solution.inputs, solution.results, solution.roots = plain_arrays(
        [solution.inputs, solution.results, solution.roots]
    )
    for notices in (solution.warnings, solution.notes):
        notices[:] = [each._replace(values=tuple(plain_arrays(each.values))) for each in notices]
    return solution


def spread_out(value: Any, count: int) -> list[Any]:
    """A value from an array solution as one plain value for each of its first `count` points."""
    if isinstance(value, np.ndarray):
        return cast(list[Any], (value[:count] + 0.0).tolist())
    if isinstance(value, dict) and value:
        return [
            dict(zip(value, row, strict=True)) for row in spread_out(list(value.values()), count)
        ]
    if isinstance(value, (list, tuple)) and value:
        return list(map(list, zip(*(spread_out(item, count) for item in value), strict=True)))
    return [value + 0.0 if isinstance(value, float) else value] * count


def allowed_by(field: Number, values: Any) -> Any:
    """`Number.allows`, for each of an array."""
    is_above = values >= field.low if field.low_allowed else values > field.low
    return is_above & (values <= field.high) & np.isfinite(values)


def alike_in(keys: Sequence[Sequence[Any]], places: Any) -> Iterable[Any]:
    """The places at which every one of the keys is the same."""
    if not keys:
        return [places] if len(places) else []
    groups: dict[object, list[int]] = {}
    rows = list(zip(*keys, strict=True))
    for place in places.tolist():
        groups.setdefault(rows[place], []).append(place)
    return map(np.array, groups.values())
