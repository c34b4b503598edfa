"""Functions for formulas. Each takes plain floats, recording numbers and arrays alike."""

from __future__ import annotations

import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any

# What a formula gives: a float, a recording number or an array, like its arguments.
Value = float | Any

GRAVITY = 9.80665
STEFAN_BOLTZMANN = 5.670374419e-8


# math.pow raises on a negative base, where ** would quietly go complex.
OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "max": max,
    "min": min,
}


def _elementary(name: str) -> Callable[[float], float]:
    on_float: Callable[[float], float] = getattr(math, name)
    OPERATIONS[name] = on_float

    def function(x: Any) -> Any:
        if hasattr(x, "combine"):
            return x.combine(name, x)
        if isinstance(x, (float, int)):
            return on_float(x)
        import numpy

        return getattr(numpy, "arctan" if name == "atan" else name)(x)

    return function


def _bessel(name: str) -> Callable[[float], float]:
    def evaluate(x: Any) -> Any:
        from scipy import special

        value = getattr(special, name)(x)
        return float(value) if isinstance(x, (float, int)) else value

    OPERATIONS[name] = evaluate
    return lambda x: x.combine(name, x) if hasattr(x, "combine") else evaluate(x)


def _extreme(name: str) -> Callable[[float, float], float]:
    def function(a: Any, b: Any) -> Any:
        for each in (a, b):
            if hasattr(each, "combine"):
                return each.combine(name, a, b)
        if isinstance(a, (float, int)) and isinstance(b, (float, int)):
            return float(OPERATIONS[name](a, b))
        import numpy

        return getattr(numpy, f"{name}imum")(a, b)

    return function


sqrt, exp, log, log10 = map(_elementary, ("sqrt", "exp", "log", "log10"))
sinh, cosh, tanh, atan = map(_elementary, ("sinh", "cosh", "tanh", "atan"))
_sin, _cos, _radians = map(_elementary, ("sin", "cos", "radians"))
# Scaled by exp(∓x), so that they never overflow.
i0e, i1e, k0e, k1e = map(_bessel, ("i0e", "i1e", "k0e", "k1e"))
maximum, minimum = map(_extreme, ("max", "min"))


def sind(degrees: float) -> float:
    return _sin(_radians(degrees))


def cosd(degrees: float) -> float:
    return _cos(_radians(degrees))


def plain(x: float) -> float:
    """The number without its record."""
    return float(x) if hasattr(x, "combine") else x


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between the nodes, and level beyond the ends."""
    if not isinstance(x, (float, int)):
        import numpy

        return numpy.interp(x, xs, ys).view(type(x))
    if not xs[0] < x < xs[-1]:
        return ys[0] if x <= xs[0] else ys[-1]
    i = bisect_right(xs, x)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (float(x) - xs[i - 1]) / (xs[i] - xs[i - 1])


def seven_digits(x: float) -> float:
    """For the argument of a cached solve, which the late passes of an iteration then share."""
    return float(f"{float(x):.7g}")


def spaced(start: float, stop: float, count: int) -> list[float]:
    """`count` evenly spaced values, ending exactly on `stop`."""
    start, stop = plain(start), plain(stop)
    return [start + (stop - start) * i / (count - 1) for i in range(count - 1)] + [stop]
