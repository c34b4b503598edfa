"""The tables of saturated fluids and of gases under pressure, which `generate` writes."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from itertools import pairwise
from pathlib import Path

from htcalc.numerics.maths import spaced
from htcalc.properties.catalogue import FLUIDS
from htcalc.properties.coolprop import RealFluid
from htcalc.properties.isobars import (
    HIGHEST_PRESSURES,
    HOTTEST,
    LOWEST_PRESSURE,
    coldest,
    flattened,
    isobars_file,
)
from htcalc.properties.saturation import SATURATED, SIGNED, TABULATED, saturation_file
from htcalc.properties.tables import STATE_COLUMNS
from htcalc.units import dimensions as dim

_SATURATED_ERROR, _ISOBAR_ERROR = 3e-4, 5e-4
_HIGHEST_SHARE = 0.92  # of the critical pressure, which for water is 203 bar
_SMALLEST = {"beta_l": 1e-4, "enthalpy_l": 1e5}  # errors are relative to at least these


def _refined(
    nodes: list[float], is_close: Callable[[float, float], bool], finest: float
) -> list[float]:
    """With each interval halved until interpolation across it is close enough."""
    found = nodes[:1]
    for low, high in pairwise(nodes):
        if high - low < finest or is_close(low, high):
            found.append(high)
        else:
            found += _refined([low, (low + high) / 2, high], is_close, finest)[1:]
    return found


def _rounded(values: Iterable[float], digits: int) -> list[float]:
    return [float(f"{value:.{digits}g}") for value in values]


def _text(head: Mapping[str, object], **tables: list[list[float]]) -> str:
    parts = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    for key, rows in tables.items():
        lines = ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows)
        parts.append(f"{json.dumps(key)}: [\n{lines}]")
    return "{" + ",\n".join(parts) + "}\n"


def saturation_text(name: str) -> str:
    fluid = RealFluid(TABULATED[name])

    def is_close(low: float, high: float) -> bool:
        a, b = fluid.saturated(low), fluid.saturated(high)
        for share in (0.25, 0.5, 0.75):
            for key, exact in fluid.saturated(low + share * (high - low)).items():
                found = (
                    a[key] + (b[key] - a[key]) * share
                    if key in SIGNED
                    else a[key] * (b[key] / a[key]) ** share
                )
                if abs(found - exact) > _SATURATED_ERROR * max(abs(exact), _SMALLEST.get(key, 0)):
                    return False
        return True

    hottest = fluid.saturation(_HIGHEST_SHARE * fluid.constants["p_critical"])[0]
    nodes = _refined([fluid.low, fluid.saturation(dim.ATMOSPHERE)[0], hottest], is_close, 0.01)
    rows = [_rounded([T, *(fluid.saturated(T)[key] for key in SATURATED)], 8) for T in nodes]
    return _text(
        {
            "source": f"table from {fluid.source}",
            "constants": fluid.constants,
            "columns": ["T", *SATURATED],
        },
        rows=rows,
    )


def isobars_text(name: str) -> str:
    fluid = RealFluid(FLUIDS[name].coolprop)

    @cache
    def exact(log_p: float, s: float) -> list[float]:
        pressure = math.exp(log_p)
        T = HOTTEST - (1 - s) * (HOTTEST - coldest(name, pressure))
        return flattened(fluid.state(T, pressure, True), T, pressure)

    def is_straight(low: list[float], middle: list[float], high: list[float]) -> bool:
        return all(
            abs((a + c) / (2 * b) - 1) < _ISOBAR_ERROR
            for a, b, c in zip(low, middle, high, strict=True)
        )

    logs = spaced(math.log(LOWEST_PRESSURE), math.log(HIGHEST_PRESSURES[name]), 5)
    shares = spaced(0.0, 1.0, 5)

    def is_close_along(a: float, b: float) -> bool:
        return all(is_straight(exact(p, a), exact(p, (a + b) / 2), exact(p, b)) for p in logs)

    def is_close_across(a: float, b: float) -> bool:
        return all(is_straight(exact(a, s), exact((a + b) / 2, s), exact(b, s)) for s in shares)

    for _ in range(2):
        shares = _refined(shares, is_close_along, 2e-5)
        logs = _refined(logs, is_close_across, 5e-3)
    head = {
        "source": f"table from {fluid.source}",
        "pressures": _rounded(map(math.exp, logs), 9),
        "shares": shares,
    }
    return _text(
        head,
        **{
            column: [_rounded((exact(p, s)[i] for s in shares), 5) for p in logs]
            for i, column in enumerate(STATE_COLUMNS)
        },
    )


def write_tables_under_pressure() -> None:
    for name in TABULATED:
        Path(saturation_file(name)).write_text(saturation_text(name), encoding="utf-8")
    for name in HIGHEST_PRESSURES:
        Path(isobars_file(name)).write_text(isobars_text(name), encoding="utf-8")
