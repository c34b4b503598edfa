"""Code for one point, run on arrays. Expected values are exact, or the same code's on floats."""

import numpy as np
import pytest

from htcalc import NoSolution
from htcalc.numerics.maths import log
from htcalc.numerics.points import Points, Scope, each_branch
from htcalc.numerics.roots import find_peak, find_root
from htcalc.numerics.stepping import merged, point_by_point


def on_arrays(function, values):
    """What each point gave or raised, and the number of groups that they ran in."""
    everything, found, groups = Scope(np.arange(len(values))), {}, 0
    x = Points(np.array(values, dtype=float), everything)
    with np.errstate(all="raise"):
        for scope, outcome in each_branch(everything, lambda: function(x)):
            groups += 1
            column = np.broadcast_to(scope.values(outcome), scope.size).tolist()
            found |= dict(zip(scope.places.tolist(), column, strict=True))
    return [found[i] for i in range(len(values))], groups


def test_points_part_at_a_branch():
    assert on_arrays(lambda x: x * 2 if x > 1 else -x, [3, 0, 2, 1]) == ([6, 0, 4, -1], 2)


def test_a_solvers_branches_do_not_part_its_caller():
    def cube_root(x):
        return find_root(lambda y: y**3 - x if y > 0 else y - x, -1, 10)

    assert on_arrays(cube_root, [8, -0.5, 27, 1000 / 27]) == (
        pytest.approx([2, -0.5, 3, 10 / 3]),
        1,
    )


def test_solvers_nest():
    def peak_at_root(x):
        return find_peak(lambda y: -((find_root(lambda z: z * z - y, 0, 10) - x) ** 2), 0.1, 50)

    assert on_arrays(peak_at_root, [2, 3, 5])[0] == pytest.approx([4, 9, 25], rel=1e-5)


def test_only_the_points_that_fail_raise():
    def refuse_large(x):
        if x > 5:
            raise NoSolution("too large")
        return [x + 1]

    for function in (
        lambda x: merged(lambda: refuse_large(x)[0]),
        lambda x: point_by_point(refuse_large, x)[0],
    ):
        first, second, third = on_arrays(function, [1, 9, 2])[0]
        assert (first, type(second), third) == (2, NoSolution, 3)


def test_arithmetic_that_breaks_down_fails_only_its_own_points():
    first, second = on_arrays(log, [1, -1])[0]
    assert first == 0 and isinstance(second, ArithmeticError)


def test_a_solver_is_not_run_again_after_a_split():
    calls = []

    def function(x):
        y = merged(lambda: calls.append(1) or x + 1)
        return y if y > 2 else 0.0

    assert on_arrays(function, [0, 5])[0] == [0, 6] and len(calls) == 1
