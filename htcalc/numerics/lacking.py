"""A value that is not known, and that spoils only what is worked out from it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, cast

from htcalc.errors import InputError


class Lacking:
    """It stands where a float would. Arithmetic and comparisons pass it on.

    `needs` maps each missing name to the error that asks for it. Code that must have the value, or
    must branch on it, raises the first of those errors.
    """

    __slots__ = ("needs",)

    def __init__(self, needs: Mapping[str, InputError]) -> None:
        self.needs = needs

    @property
    def error(self) -> InputError:
        return next(iter(self.needs.values()))

    def combine(self, name: str, *args: Any) -> Lacking:
        """A function of `maths`, or an operator."""
        others = [arg for arg in args if type(arg) is Lacking and arg is not self]
        return Lacking({**self.needs, **others[0].needs}) if others else self

    def interpolate(self, xs: Sequence[float], ys: Sequence[float]) -> Lacking:
        return self

    def _operate(self, other: Any = None) -> Any:
        return self.combine("", other)

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _operate
    __truediv__ = __rtruediv__ = __pow__ = __rpow__ = __neg__ = __abs__ = _operate
    __lt__ = __le__ = __gt__ = __ge__ = _operate

    def __eq__(self, other: object) -> Any:
        return NotImplemented if other is None else self._operate(other)

    def __ne__(self, other: object) -> Any:
        return NotImplemented if other is None else self._operate(other)

    def __bool__(self) -> bool:
        raise self.error

    def __float__(self) -> float:
        raise self.error


def lacking(name: str, error: InputError) -> float:
    return cast(float, Lacking({name: error}))


def is_lacking(value: object) -> bool:
    return type(value) is Lacking
