"""The loop under every solver, for one problem or for many points at once.

A solver is written for one point, as stages that take its state to the next. On arrays the same
stages run: points that take different branches are run apart and merged again after each stage,
and a point leaves the loop when it has settled. See `points`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple, Protocol, TypeVar, cast


class Progress(Protocol):
    """A solver's state: a NamedTuple of numbers, truth values and lists of numbers."""

    @property
    def done(self) -> bool: ...


State = TypeVar("State", bound=Progress)
Numbers = TypeVar("Numbers", float, list[float])

# The `points.Scope` that the running code works on, or None for a single problem.
SCOPE: ContextVar[Any] = ContextVar("scope", default=None)


def repeat(state: State, *stages: Callable[[State], State], most: int) -> State:
    """Run the stages in turn until the state is `done`, or else `most` times over."""
    scope = SCOPE.get()
    if scope is not None:
        return cast(State, scope.repeat(state, stages, most))
    for _ in range(most):
        for stage in stages:
            state = stage(state)
            if state.done:
                return state
    return state


class _Value(NamedTuple):
    value: Any
    done: bool


def merged(function: Callable[[], Numbers]) -> Numbers:
    """The function's value. On arrays, the branches that it takes do not split its caller."""
    if SCOPE.get() is None:
        return function()
    return cast(
        Numbers, repeat(_Value(0.0, False), lambda _: _Value(function(), True), most=1).value
    )


def point_by_point(function: Callable[..., Sequence[float]], *args: float) -> Sequence[float]:
    """Call a function that takes only plain floats, such as another library's."""
    scope = SCOPE.get()
    if scope is None or all(isinstance(arg, (float, int)) for arg in args):
        return function(*map(float, args))
    return cast(Sequence[float], scope.point_by_point(function, args))
