"""Every family of correlations, for listings."""

from __future__ import annotations

from htcalc.correlations import (
    bank,
    boiling,
    condensation,
    crossflow,
    enclosure,
    exchanger,
    friction,
    glazing,
    natural,
    plate,
    shape_factors,
    tube,
    view_factors,
)
from htcalc.correlations.record import Family

FAMILIES = [
    value
    for module in (
        plate,
        crossflow,
        bank,
        tube,
        friction,
        natural,
        enclosure,
        glazing,
        shape_factors,
        exchanger,
        view_factors,
        boiling,
        condensation,
    )
    for value in vars(module).values()
    if isinstance(value, Family)
]
