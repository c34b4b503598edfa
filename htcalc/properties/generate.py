"""Regenerate the fluid tables: `python -m htcalc.properties.generate`."""

from __future__ import annotations

import csv
import json
import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from htcalc.properties.catalogue import FLUIDS, Entry
from htcalc.properties.coolprop import RealFluid, library
from htcalc.properties.generate_pressed import write_tables_under_pressure
from htcalc.properties.tables import COLUMNS, DATA_FOLDER, State
from htcalc.units.dimensions import ATMOSPHERE

_INTERPOLATION_ERROR = 3e-4
_PRESSURE_ERROR = 0.008  # leaves room for interpolating the limit itself
_SMALLEST_BETA = 1e-4  # errors in beta are relative to at least this, since water's crosses zero
_LOWEST = {"air": 100.0, "helium": 10.0, "hydrogen": 25.0, "co2": 216.6, "water": 273.15}
_HIGHEST = {"water": 630.0, "sodium": 1150.0}
_CO2_FROST_POINT = [ATMOSPHERE, 194.69]  # CoolProp's curve stops at the triple point, 5.2 bar

Row = dict[str, float]


def _error(state: State, exact: State) -> float:
    def with_groups(s: State) -> State:
        nu, alpha = s["mu"] / s["rho"], s["k"] / (s["rho"] * s["cp"])
        return s | {"nu": nu, "alpha": alpha, "Pr": nu / alpha}

    state, exact = with_groups(state), with_groups(exact)
    floors = {"beta": _SMALLEST_BETA}
    return max(abs(state[n] - x) / max(abs(x), floors.get(n, 0)) for n, x in exact.items())


def _nodes(exact: Callable[[float], State], low: float, high: float) -> list[float]:
    """Halve each interval until interpolation across it is close enough."""
    a, b = exact(low), exact(high)

    def miss(weight: float) -> float:
        between = {name: a[name] + (b[name] - a[name]) * weight for name in a}
        between["mu"] = a["mu"] * (b["mu"] / a["mu"]) ** weight
        return _error(between, exact(low + (high - low) * weight))

    # An interval that will not close holds a step in CoolProp's model, as helium's at 100 K.
    if high - low < 2e-4 or max(map(miss, (0.2, 0.5, 0.8))) < _INTERPOLATION_ERROR:
        return [low, high]
    middle = round((low + high) / 2, 2 if high - low > 0.1 else 4)
    return _nodes(exact, low, middle)[:-1] + _nodes(exact, middle, high)


def _pressure_limit(holds: Callable[[float], bool], start: float, factor: float) -> float:
    good = start
    while 1 < good * factor < 1e8 and holds(good * factor):
        good *= factor
    for _ in range(8):
        factor = math.sqrt(factor)
        if holds(good * factor):
            good *= factor
    return good


def _real_rows(name: str, entry: Entry) -> list[Row]:
    fluid = RealFluid(entry.coolprop)
    boils = fluid.saturation(ATMOSPHERE)[0]

    def exact(T: float, pressure: float = ATMOSPHERE) -> State:
        return fluid.state(T, pressure, entry.is_gas)

    def row(T: float) -> Row:
        state, p = exact(T), ATMOSPHERE
        if entry.is_gas:
            drho_dp = state["rho"] / p
            dbeta_dp = (state["beta"] - exact(T, p / 2)["beta"]) / (p / 2)
        else:
            p = max(p, library().PropsSI("P", "T", max(T, fluid.low), "Q", 0, entry.coolprop))
            higher = exact(T, p + 1e5)
            drho_dp, dbeta_dp = ((higher[n] - state[n]) / 1e5 for n in ("rho", "beta"))

        def holds(pressure: float) -> bool:
            if entry.is_gas and T < fluid.saturation(pressure)[0]:
                return False
            corrected = state | {
                "rho": state["rho"] + drho_dp * (pressure - p),
                "beta": state["beta"] + dbeta_dp * (pressure - p),
            }
            return _error(corrected, exact(T, pressure)) < _PRESSURE_ERROR

        p_low = _pressure_limit(holds, p, 1 / 1.5) if entry.is_gas else 1.0
        limits = {"p_low": p_low, "p_high": _pressure_limit(holds, p, 1.5)}
        return {"T": T, **state, "p_table": p, "drho_dp": drho_dp, "dbeta_dp": dbeta_dp, **limits}

    low = _LOWEST.get(name) or math.ceil(boils * 100) / 100
    return [row(T) for T in _nodes(exact, low, _HIGHEST.get(name, fluid.high))]


def _saturation_curve(entry: Entry) -> list[list[float]]:
    def constant(name: str) -> float:
        return float(library().PropsSI(name, entry.coolprop))

    fluid = RealFluid(entry.coolprop)
    triple, critical = constant("ptriple"), constant("pcrit")
    pressures = np.geomspace(triple * 1.0001, critical * 0.99, 60).tolist()
    if triple < ATMOSPHERE:
        pressures = sorted([*pressures, ATMOSPHERE])
    curve = [[p, fluid.saturation(p)[0]] for p in pressures] + [[critical, constant("Tcrit")]]
    return curve if triple < ATMOSPHERE else [_CO2_FROST_POINT, *curve]


def _incompressible_rows(name: str, entry: Entry) -> list[Row]:
    def look_up(output: str, T: float) -> float:
        return float(library().PropsSI(output, "T", T, "P", 2 * ATMOSPHERE, entry.coolprop))

    def exact(T: float) -> State:
        state = {
            n: look_up(key, T) for n, key in {"rho": "D", "mu": "V", "k": "L", "cp": "C"}.items()
        }
        return state | {"beta": -look_up("d(Dmass)/d(T)|P", T) / state["rho"]}

    low = max(library().PropsSI("Tmin", entry.coolprop), entry.freezes)
    high = _HIGHEST.get(name) or library().PropsSI("Tmax", entry.coolprop)
    return [{"T": T, **exact(T)} for T in _nodes(exact, low, high)]


def _handbook_rows(name: str) -> list[Row]:
    lines = Path(DATA_FOLDER, "handbook-liquids.csv").read_text(encoding="utf-8").splitlines()
    records = [record[1:] for record in csv.reader(lines) if record[0] == name]
    T, rho, cp, mu, k = np.array(records, dtype=float).T
    # The tabulated densities are too coarse to difference, so beta is the slope of a smooth fit.
    fit = np.polynomial.Polynomial.fit(T, rho, 2)
    beta = -fit.deriv()(T) / fit(T)
    columns = {"T": T, "rho": rho, "mu": mu, "k": k, "cp": cp, "beta": beta}
    return [{key: float(column[i]) for key, column in columns.items()} for i in range(len(T))]


def table_text(name: str) -> str:
    entry, curve = FLUIDS[name], []
    source = f"table from CoolProp {library().get_global_param_string('version')}"
    if not entry.coolprop:
        rows, source = _handbook_rows(name), "handbook table"
    elif entry.coolprop.startswith("INCOMP"):
        rows = _incompressible_rows(name, entry)
    else:
        rows, curve = _real_rows(name, entry), _saturation_curve(entry)

    def lines(table: list[list[float]]) -> str:
        return ",".join("\n" + json.dumps([float(f"{x:.7g}") for x in row]) for row in table)

    blank = dict.fromkeys(COLUMNS, 0.0) | {"p_high": 1e9}
    full_rows = [[(blank | row)[column] for column in COLUMNS] for row in rows]
    return (
        f'{{"source": {json.dumps(source)},\n"columns": {json.dumps(COLUMNS)},\n'
        f'"rows": [{lines(full_rows)}],\n"saturation": [{lines(curve)}]}}\n'
    )


if __name__ == "__main__":
    write_tables_under_pressure()
    for fluid_name in FLUIDS:
        Path(DATA_FOLDER, f"{fluid_name}.json").write_text(table_text(fluid_name), encoding="utf-8")
