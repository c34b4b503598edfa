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


def test_no_example_leans_on_notes_that_its_reader_lacks():
    texts = [path.read_text(encoding="utf-8").lower() for path in (ROOT / "problems").iterdir()]
    assert texts and not any("lecture" in text or "the notes" in text for text in texts)
