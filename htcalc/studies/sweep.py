"""Solving a problem at every point of a grid, and solving many problems, a batch at a time."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from htcalc.errors import InputError
from htcalc.problem.fields import Count, Number
from htcalc.problem.kind import Address
from htcalc.problem.problem import Axis, Problem
from htcalc.studies.answer import answer, with_a_way_on
from htcalc.studies.batch import Batch

Progress = Callable[[int], None]  # is told how many more points are done

ARRAY_BATCH, _LOOP_BATCH = 8192, 32
WORTH_ARRAYS = 500  # fewer points are done before numpy has loaded
_TRIALS_TO_FIND = 25


def point_count(problem: Problem) -> int:
    return math.prod(len(axis.values) for axis in problem.sweep)


def _suits_arrays(problem: Problem) -> bool:
    goal = problem.goal
    if goal and (goal.target.spread or isinstance(goal.unknown.field, Count)):
        return False
    return not (problem.invalid or problem.compare or problem.expect or problem.typed.spread)


def _positions(axes: Sequence[Axis], index: Any) -> list[Any]:
    """Where a point, or an array of points, stands on each axis. The last axis runs fastest."""
    positions = []
    for axis in reversed(axes):
        index, position = divmod(index, len(axis.values))
        positions.append(position)
    return positions[::-1]


def _at_point(problem: Problem, index: int) -> Problem:
    for axis, position in zip(problem.sweep, _positions(problem.sweep, index), strict=True):
        problem = problem.with_input(axis.address, axis.values[position])
    return problem


def _point_of(problem: Problem) -> dict[str, Any]:
    return {address.path: address.get(problem.values) for address, _, _ in problem.sweep}


def refuse_hopeless(problem: Problem) -> None:
    """Raise the input error, such as a missing input, that points all over the grid share."""
    total, failure = point_count(problem), None
    for index in sorted({i * (total - 1) // 99 for i in range(100)}):
        point = _at_point(problem, index)
        found = answer(point, False, _point_of(point)).failure
        if not isinstance(found, InputError) or (failure and str(found) != str(failure)):
            return
        failure = found
    if failure:
        raise with_a_way_on(point, failure)


def run_sweep(
    problem: Problem, progress: Progress = lambda _: None, use_arrays: bool | None = None
) -> Iterator[Batch]:
    total = point_count(problem)
    if use_arrays is None:
        use_arrays = total * (_TRIALS_TO_FIND if problem.goal else 1) >= WORTH_ARRAYS
    use_arrays = use_arrays and _suits_arrays(problem)
    size = ARRAY_BATCH if use_arrays else _LOOP_BATCH
    for start in range(0, total, size):

        def problem_at(place: int, start: int = start) -> Problem:
            return _at_point(problem, start + place)

        batch = Batch(min(size, total - start), problem_at, problem)
        left = _fill_from_arrays(batch, problem, start) if use_arrays else range(batch.size)
        progress(batch.size - len(left))
        for place in left:
            point = problem_at(place)
            batch.singles[place] = answer(point, False, _point_of(point))
            progress(1)
        yield batch


def _fill_from_arrays(batch: Batch, problem: Problem, start: int) -> Sequence[int]:
    """Solve what can be solved on arrays, and return the places that are left."""
    import numpy as np

    from htcalc.studies.arrays import run_on_arrays

    places = np.arange(batch.size)
    columns, choices = [], np.zeros(batch.size, dtype=int)
    for axis, position in zip(
        problem.sweep, _positions(problem.sweep, places + start), strict=True
    ):
        if isinstance(axis.address.field, Number) and not isinstance(axis.address.field, Count):
            columns.append((axis.address, np.asarray(axis.values)[position]))
        else:
            choices = choices * len(axis.values) + position
    left: list[int] = []
    for choice in set(choices.tolist()):
        alike = places[choices == choice]
        for group, solution in run_on_arrays(batch.problem_at(int(alike[0])), columns, alike):
            if solution is None:
                left += group
            else:
                solution.point = _point_of(solution.problem)
                batch.groups.append((group, solution))
    return sorted(left)


def run_problems(
    problems: Iterable[Problem], record: bool, progress: Progress = lambda _: None
) -> Iterator[Batch]:
    """Every answer, in order. A sweep gives many, and never records its working."""
    for is_sweep, run in groupby(
        problems, lambda problem: bool(problem.sweep and not problem.invalid)
    ):
        listed = list(run)
        if is_sweep:
            for problem in listed:
                yield from run_sweep(problem, progress)
            continue
        use_arrays = not record and len(listed) >= WORTH_ARRAYS
        size = ARRAY_BATCH if use_arrays else 1
        for start in range(0, len(listed), size):
            some = listed[start : start + size]
            batch = Batch(len(some), some.__getitem__)
            left = _fill_alike(batch, some) if use_arrays else range(len(some))
            yield fill_one_by_one(batch, left, record, progress)


def _fill_alike(batch: Batch, problems: Sequence[Problem]) -> Sequence[int]:
    """Solve on arrays the problems that differ only in their numbers, and return the rest."""
    import numpy as np

    left = set(range(len(problems)))
    families: dict[object, list[int]] = {}
    for place, problem in enumerate(problems):
        if _is_one_of_many(problem) and not problem.goal:
            form = [
                (name, type(value) is float or repr(value))
                for name, value in problem.values.items()
            ]
            reserve = repr(problem.in_reserve) if problem.in_reserve else ""
            family = (problem.kind, *form, *problem.inherited, *problem.ask, reserve)
            families.setdefault(family, []).append(place)
    for places in families.values():
        first, columns = problems[places[0]], []
        for name, value in first.values.items():
            values = [problems[place].values[name] for place in places]
            if values.count(value) < len(values):
                column = np.zeros(len(problems))
                column[places] = values
                columns.append((first.kind.address(name), column))
        left.difference_update(fill_family(batch, columns, np.array(places)))
    return sorted(left)


def _is_one_of_many(problem: Problem) -> bool:
    warns_alone = problem.notices or (problem.typed.us_units and problem.typed.bare)
    return _suits_arrays(problem) and not (warns_alone or problem.sweep)


def fill_family(batch: Batch, columns: Sequence[tuple[Address, Any]], places: Any) -> list[int]:
    """Solve the problems at these places, which differ only in the `columns`, as far as arrays can.

    It returns the places that are solved.
    """
    from htcalc.studies.arrays import FEWEST_SEARCHES, run_on_arrays

    if len(places) < FEWEST_SEARCHES:
        return []
    first = batch.problem_at(int(places[0]))
    is_as_read = all(
        isinstance(value := address.get(first.values), float)
        and math.isclose(value, values[places[0]])
        for address, values in columns
    )
    if not (is_as_read and _is_one_of_many(first)):
        return []
    solved = []
    for group, solution in run_on_arrays(first, columns, places):
        if solution is not None:
            batch.groups.append((group, solution))
            solved += group
    return solved


def fill_one_by_one(batch: Batch, places: Sequence[int], record: bool, progress: Progress) -> Batch:
    progress(batch.size - len(places))
    for place in places:
        batch.singles[place] = answer(batch.problem_at(place), record)
        progress(1)
    return batch
