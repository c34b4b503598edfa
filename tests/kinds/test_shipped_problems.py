"""The example sets. Each file says where its answer keys come from."""

import pytest
from support import ROOT, assert_steps_recompute

import htcalc
from htcalc.kinds.registry import KINDS

SOLUTIONS = htcalc.solve(ROOT / "problems")


@pytest.mark.parametrize("solution", SOLUTIONS, ids=lambda solution: solution.name)
def test_it_meets_its_key_and_every_line_recomputes(solution):
    assert solution.error is None
    assert (
        solution.verdicts and [verdict for verdict in solution.verdicts if not verdict.passed] == []
    )
    assert_steps_recompute(solution)


def test_every_kind_has_an_example():
    assert {solution.kind for solution in SOLUTIONS} == set(KINDS)
