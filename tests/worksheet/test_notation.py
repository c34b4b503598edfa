"""A recorded expression must print as the arithmetic that was done. Python is the judge."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from htcalc.numerics.maths import OPERATIONS, sind, sqrt
from htcalc.worksheet.expression import Expr
from htcalc.worksheet.notation import LatexNotation, Notation, TextNotation, rounded_numbers

Re, Pr, nu = Expr.symbol("Re", 241654.0), Expr.symbol("Pr", 0.7019), Expr.symbol("nu", 2.07e-5)


def test_one_expression_gives_every_form():
    Nu = 0.664 * Re**0.5 * Pr ** (1 / 3)
    assert Nu == 0.664 * 241654.0**0.5 * 0.7019 ** (1 / 3)
    assert Notation().write(Nu) == "0.664 * Re**(1/2) * Pr**(1/3)"
    assert TextNotation().write(Nu) == "0.664·Re^(1/2)·Pr^(1/3)"
    assert (
        TextNotation(rounded_numbers(Nu, 4)).write(Nu) == "0.664 × (2.417e5)^(1/2) × 0.7019^(1/3)"
    )
    assert (
        LatexNotation().write(Nu / sqrt(nu))
        == r"\frac{0.664\,{\mathrm{Re}}^{1/2}\,{\mathrm{Pr}}^{1/3}}{\sqrt{\nu}}"
    )


def test_an_angle_is_shown_in_degrees():
    sine = sind(Expr.symbol("phi", 30.0))
    assert TextNotation(rounded_numbers(sine, 4)).write(sine) == "sin(30°)"


def test_a_small_difference_is_shown_with_the_digits_that_it_needs():
    difference = Expr.symbol("a", 300.00123, True) - Expr.symbol("b", 300.0, True)
    assert TextNotation(rounded_numbers(difference, 4)).write(difference) == "300.00123 − 300"


_LEAVES = st.sampled_from([-2.0, 1.5, 3.0, 2e-5]).map(
    lambda x: Expr.symbol("x", x)
) | st.sampled_from([2, -3, 1 / 3, -2 / 3, 0.5])
_TREES = st.recursive(
    _LEAVES,
    lambda inner: (
        st.tuples(st.sampled_from(["+", "-", "*", "/", "**"]), inner, inner)
        | st.tuples(st.sampled_from(["neg", "abs"]), inner)
    ),
    max_leaves=7,
)


def _build(tree):
    if not isinstance(tree, tuple):
        return tree
    op, *args = tree[0], *map(_build, tree[1:])
    return (
        Re.combine(op, *args)
        if any(isinstance(arg, Expr) for arg in args)
        else OPERATIONS[op](*args)
    )


@given(_TREES)
def test_brackets_keep_the_meaning(tree):
    try:
        expression = _build(tree)
    except (ArithmeticError, ValueError):
        assume(False)
    python = Notation(lambda leaf: repr(float(leaf))).write(expression)
    assert eval(python) == pytest.approx(float(expression), rel=1e-9, abs=1e-9)
