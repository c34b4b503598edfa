"""Sentences with numbers in them: remarks, notes and warnings."""

from __future__ import annotations

from string import Formatter
from typing import Any, NamedTuple

from htcalc.units.dimensions import ICE_POINT
from htcalc.units.numerals import write_number, write_temperature


class _Sentences(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return value
        if not isinstance(value, (float, int)):
            return "…"  # points that fail together are each solved again, for their own words
        if format_spec == "T":
            return f"{write_temperature(float(value) - ICE_POINT)} °C"
        return write_number(float(value), int(format_spec or 4))


def fill(template: str, *values: object) -> str:
    """A sentence with readable numbers in it. `{:T}` shows kelvin as °C, and `{:6}` six digits."""
    return _Sentences().format(template, *values) if values else template


class Notice(NamedTuple):
    """A warning or a note. It is put into words only when read, since a sweep raises thousands."""

    code: str
    template: str
    values: tuple[Any, ...] = ()

    @property
    def message(self) -> str:
        return fill(self.template, *self.values)

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"Notice(code={self.code!r}, message={self.message!r})"
