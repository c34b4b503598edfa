"""The cross-section of a tube or duct."""

from __future__ import annotations

from typing import NamedTuple

from htcalc.worksheet.sheets import Sheet

GEOMETRIES = ("circle", "rectangle", "annulus", "parallel-plates")


class Duct(NamedTuple):
    """`D_h` is the hydraulic diameter, `area` the flow area and `perimeter` the heated one.

    `shape` holds the aspect ratio or the diameter ratio, which laminar correlations need.
    """

    geometry: str
    D_h: float
    area: float
    perimeter: float
    shape: dict[str, float]


def circle(w: Sheet, D: float) -> Duct:
    return Duct("circle", D, w.pi * D**2 / 4, w.pi * D, {})
