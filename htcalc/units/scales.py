"""Conversion between SI and the other units of a dimension."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from htcalc.units.dimensions import ANGLE, FRACTION, ICE_POINT, NUMBER, TEMPERATURE, Dimension
from htcalc.units.spelling import factor_of, readings


class Scale(NamedTuple):
    """A unit, as `si = factor * value + offset`."""

    factor: float
    offset: float = 0.0

    def to_si(self, value: float) -> float:
        return value * self.factor + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.factor


_TEMPERATURE_SCALES = {
    name: unit
    for names, unit in (
        ("k kelvin kelvins", Scale(1.0)),
        ("c oc celsius centigrade", Scale(1.0, ICE_POINT)),
        ("f of fahrenheit", Scale(5 / 9, 459.67 * 5 / 9)),
        ("r rankine", Scale(5 / 9)),
    )
    for name in names.split()
}


_NAMED_SCALES = {
    NUMBER: {},
    FRACTION: dict.fromkeys(("%", "percent"), 0.01),
    ANGLE: {
        **dict.fromkeys(("°", "deg", "degree", "degrees"), 1.0),
        **dict.fromkeys(("rad", "radian", "radians"), 180 / math.pi),
    },
}


@lru_cache(maxsize=1024)
def scale(unit: str, dimension: Dimension) -> Scale | None:
    """How `unit` converts when read as a `dimension`, or None if it cannot be one."""
    if not unit or unit == dimension.si:
        return Scale(1.0)
    if dimension is TEMPERATURE:
        return _TEMPERATURE_SCALES.get(re.sub(r"°|deg(rees?)?|[\s._]", "", unit.lower()))
    if dimension in _NAMED_SCALES:
        factor = _NAMED_SCALES[dimension].get(unit.lower())
    else:
        (powers,) = readings(dimension.si)
        try:
            factor = factor_of(unit, powers)
        except ArithmeticError:
            return None
    return Scale(factor) if factor else None


def _own_scale(unit: str, dimension: Dimension) -> Scale:
    """Of one of the package's own units, which always fit their dimension."""
    conversion = scale(unit, dimension)
    assert conversion is not None, unit
    return conversion


def to_si(value: float, dimension: Dimension, unit: str) -> float:
    return _own_scale(unit, dimension).to_si(value)


def from_si(value: float, dimension: Dimension, unit: str) -> float:
    return _own_scale(unit, dimension).from_si(value)
