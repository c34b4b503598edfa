"""A picture as data, which the reports draw."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from htcalc.worksheet.entries import Column


class Curve(NamedTuple):
    label: str
    x: Sequence[float]
    y: Sequence[float]


class Panel(NamedTuple):
    """One pair of axes. `marks` are labelled vertical lines, and `bands` shaded stretches of x."""

    title: str
    x: Column
    y: Column
    curves: Sequence[Curve]
    marks: Sequence[tuple[float, str]] = ()
    bands: Sequence[tuple[float, float, str]] = ()
    log_x: bool = False
    log_y: bool = False
