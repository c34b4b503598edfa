"""A value that is not known, and that spoils only what is worked out from it.

A model may branch on such a value. `each_way` then runs it down both sides of each such branch, and
whatever comes out the same every way does not depend on the value.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from typing import Any, TypeVar, cast

from htcalc.errors import HtcalcError, Missing

Result = TypeVar("Result")

# Every branch is taken both ways at least once, and then in as many combinations as this allows.
_MOST_WAYS = 96


class _Way:
    """The branches that one run takes: true for the conditions in `taken`, and else false."""

    def __init__(self, taken: frozenset[int]) -> None:
        self.taken = taken
        self.met: list[int] = []

    def decide(self, condition: int) -> bool:
        if condition not in self.met:
            self.met.append(condition)
        return condition in self.taken


_WAY: ContextVar[_Way | None] = ContextVar("way", default=None)


def _operator(name: str) -> Any:
    return lambda self, *other: self.combine(name, self, *other)


def _comparison(name: str) -> Any:
    def method(self: Lacking, other: Any) -> Any:
        if other is None:
            return NotImplemented
        bound = (
            float(other)
            if isinstance(other, (float, int))
            else other
            if isinstance(other, str)
            else ""
        )
        return self.combine(f"{name}{bound}", self, other)

    return method


class Lacking:
    """It stands where a float would. Arithmetic and comparisons pass it on.

    `needs` maps each missing name to the error that asks for it. `form` tells how it was worked
    out, so that one condition is decided alike wherever it is met.
    """

    __slots__ = ("form", "needs")

    def __init__(self, needs: Mapping[str, Missing], form: int) -> None:
        self.needs, self.form = needs, form

    @property
    def error(self) -> Missing:
        return next(iter(self.needs.values()))

    def combine(self, name: str, *args: Any) -> Lacking:
        """A function of `maths`, or an operator."""
        unknown = [arg for arg in args if type(arg) is Lacking]
        needs = {key: error for arg in unknown for key, error in arg.needs.items()}
        return Lacking(needs, hash((name, *(arg.form for arg in unknown))))

    def interpolate(self, xs: Sequence[float], ys: Sequence[float]) -> Lacking:
        return self.combine("interpolate", self)

    __add__ = __radd__ = _operator("+")
    __mul__ = __rmul__ = _operator("*")
    __sub__, __rsub__, __neg__, __abs__ = map(_operator, ("-", "r-", "neg", "abs"))
    __truediv__, __rtruediv__, __pow__, __rpow__ = map(_operator, ("/", "r/", "**", "r**"))
    __lt__, __le__, __gt__, __ge__ = map(_comparison, ("<", "<=", ">", ">="))
    __eq__, __ne__ = _comparison("=="), _comparison("!=")

    def __bool__(self) -> bool:
        way = _WAY.get()
        if way is None:
            raise self.error
        return way.decide(self.form)

    def __float__(self) -> float:
        raise self.error


def lacking(name: str, error: Missing) -> float:
    return cast(float, Lacking({name: error}, hash(name)))


def missing(name: str, error: Missing) -> float:
    """For a value that is not given: a `Lacking` under `each_way`, and else the error is raised."""
    if _WAY.get() is None:
        raise error
    return lacking(name, error)


def is_lacking(*values: object) -> bool:
    return Lacking in map(type, values)


def may_lack() -> bool:
    """Whether the model is running under `each_way`."""
    return _WAY.get() is not None


def each_way(run: Callable[[], Result], most: int = _MOST_WAYS) -> list[Result]:
    """What `run` gives down each way through its branches on lacking values.

    A way that ends in a refusal is passed over: it is a test of an input that was not given. It
    raises `Missing` if some step cannot do without a value.
    """
    pending, tried = deque([frozenset[int]()]), set[frozenset[int]]()
    met: set[int] = set()
    results: list[Result] = []
    refusals: list[HtcalcError] = []
    while pending and len(tried) < most:
        way = _Way(pending.popleft())
        if way.taken in tried:
            continue
        tried.add(way.taken)
        token = _WAY.set(way)
        try:
            results.append(run())
        except Missing:
            raise
        except HtcalcError as refusal:
            refusals.append(refusal)
            pending.extendleft(way.taken | {condition} for condition in way.met[-1:])
        finally:
            _WAY.reset(token)
        pending.extend(way.taken | {condition} for condition in way.met)
        # A branch that only this way has reached comes next, however deep it lies.
        pending.extendleft(way.taken | {condition} for condition in way.met if condition not in met)
        met.update(way.met)
    if not results:
        raise refusals[0]
    return results


def required(value: float) -> float:
    """A value that the answer cannot do without. If it is lacking, it is asked for as `missing`."""
    if isinstance(value, Lacking) and not may_lack():
        raise value.error
    return value
