"""Checked against fixed points that are known exactly."""

import pytest

from htcalc import NoSolution
from htcalc.errors import BeyondData
from htcalc.worksheet.entries import Column
from htcalc.worksheet.iteration import iterate, iterate_faces
from htcalc.worksheet.passes import Unknown
from htcalc.worksheet.sheets import SCRATCH

T = Unknown("temperature", "T")


def test_an_iteration_that_plain_passes_would_lose():
    assert iterate(SCRATCH, T, lambda x: (400 - 5 * (x - 400), 0), 300) == (
        pytest.approx(400),
        False,
    )


def test_an_iteration_settles_on_a_step():
    assert iterate(SCRATCH, T, lambda x: (360 if x < 350 else 340, 0), 300) == (
        pytest.approx(350),
        True,
    )


@pytest.mark.parametrize("root", [490, 510])
def test_an_iteration_backs_away_from_the_end_of_the_data(root):
    def update(x):
        if x > 500:
            raise BeyondData("too hot", "it covers up to 500 K")
        return x + 1e-6 * (root**4 - x**4), 0

    if root < 500:
        assert iterate(SCRATCH, T, update, 300).value == pytest.approx(root)
    else:
        with pytest.raises(BeyondData, match="up to 500 K"):
            iterate(SCRATCH, T, update, 300)


def test_an_iteration_without_an_answer_says_so():
    with pytest.raises(NoSolution, match="did not converge"):
        iterate(SCRATCH, T, lambda x: (2 * x, 0), 300)
    with pytest.raises(NoSolution, match="did not converge"):
        iterate_faces(SCRATCH, lambda faces: ([faces[0] + 1], 0), [300], 10, Column("q"))


@pytest.mark.parametrize("below", [1e-3, 0.1, 10])
def test_faces_settle_on_a_step_however_lopsided(below):
    def update(faces):
        return [350 + below if faces[0] < 350 else 340, 300], 0

    assert iterate_faces(SCRATCH, update, [320, 310], 100, Column("q"))[0] == pytest.approx(350)
