"""A bracketing root finder and a peak finder.

scipy has both, but importing it takes several times as long as a whole solution.
"""

from __future__ import annotations

import math
from collections.abc import Callable

Function = Callable[[float], float]


def find_root(f: Function, a: float, b: float) -> float:
    """Where `f` changes sign between `a` and `b`, be it at a root or at a jump.

    Chandrupatla's method (1997): inverse quadratic interpolation where safe, else bisection.
    """
    fa, fb = f(a), f(b)
    if fa == 0 or fb == 0:
        return a if fa == 0 else b
    if (fa > 0) == (fb > 0):
        raise ValueError("the function has the same sign at both ends")
    fraction = 0.5
    for _ in range(200):
        x = a + fraction * (b - a)
        fx = f(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        best = a if abs(fa) < abs(fb) else b
        tolerance = 4e-15 * abs(best) + 1e-300
        if fa == 0 or abs(b - a) <= 2 * tolerance:
            break
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        fraction = 0.5
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            fraction = fa / (fb - fa) * fc / (fb - fc)
            fraction += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        least = tolerance / abs(b - a)
        fraction = min(max(fraction, least), 1 - least)
    return best


def find_peak(f: Function, a: float, b: float) -> float:
    """Where `f` is greatest between `a` and `b`, by golden sections."""
    ratio = (math.sqrt(5) - 1) / 2
    left, right = b - ratio * (b - a), a + ratio * (b - a)
    f_left, f_right = f(left), f(right)
    for _ in range(32):
        if f_left > f_right:
            b, right, f_right = right, left, f_left
            left = b - ratio * (b - a)
            f_left = f(left)
        else:
            a, left, f_left = left, right, f_right
            right = a + ratio * (b - a)
            f_right = f(right)
    return left if f_left > f_right else right
