"""Measuring htcalc against outside references, for the tests and for docs/validation.md."""

from functools import cache
from itertools import pairwise

import numpy as np
from CoolProp.CoolProp import PropsSI

from htcalc.properties.catalogue import FLUIDS
from htcalc.properties.isobars import HIGHEST_PRESSURES, coldest, isobars_for
from htcalc.properties.saturation import TABULATED, SaturationLine
from htcalc.properties.tables import fluid_table

ATMOSPHERE = 101325.0


def coolprop_state(fluid, T, pressure, along_saturation=False):
    second = ("Q", 0) if along_saturation else ("P", pressure)

    def look_up(name):
        return PropsSI(name, "T", T, *second, fluid)

    rho, mu, k, cp = map(look_up, "DVLC")
    state = {
        "rho": rho,
        "mu": mu,
        "k": k,
        "cp": cp,
        "nu": mu / rho,
        "Pr": mu * cp / k,
        "alpha": k / (rho * cp),
    }
    if fluid.startswith("INCOMP"):
        return state | {"beta": -look_up("d(Dmass)/d(T)|P") / rho}
    return state | {
        "beta": look_up("isobaric_expansion_coefficient"),
        "speed_of_sound": look_up("A"),
    }


def table_error(name):
    """The worst relative error of any property, between every pair of nodes, at 1 atm.

    For beta it is relative to at least 1e-4 /K, since water's passes through zero.
    """
    table, worst = fluid_table(name), 0
    for low, high in pairwise(table.temperatures):
        if high - low < 2e-4:  # CoolProp's own viscosity of helium steps by 2 % at 100 K
            continue
        for T in (low + share * (high - low) for share in (0.37, 0.5)):
            found = table.state(T, ATMOSPHERE)
            found["nu"], found["Pr"] = (
                found["mu"] / found["rho"],
                found["mu"] * found["cp"] / found["k"],
            )
            found["alpha"] = found["nu"] / found["Pr"]
            exact = coolprop_state(
                FLUIDS[name].coolprop, T, ATMOSPHERE, name == "water" and T > 373.12
            )
            for key, value in found.items():
                worst = max(
                    worst, abs(value - exact[key]) / max(abs(exact[key]), 1e-4 * (key == "beta"))
                )
    return worst


@cache
def saturation_error(name):
    """The worst relative error at 400 pressures, of the temperature and of each property there."""
    line, fluid, worst = SaturationLine(name), TABULATED[name], 0
    low, high = 1.001 * line.constants["p_triple"], 0.91 * line.constants["p_critical"]
    for pressure in [
        *np.geomspace(low, high, 300).tolist(),
        *np.linspace(high / 2, high, 100).tolist(),
    ]:
        T = line.temperature(pressure)
        found, source = line.state(T)
        assert source.startswith("table")
        liquid, vapour = (
            PropsSI(list("DVLCHIT"), "P", pressure, "Q", quality, fluid) for quality in (0, 1)
        )
        exact = {
            f"{each}_{phase}": state[i]
            for i, each in enumerate(("rho", "mu", "k", "cp"))
            for phase, state in (("l", liquid), ("v", vapour))
        } | {"h_fg": vapour[4] - liquid[4], "sigma": liquid[5], "p": pressure, "T": liquid[6]}
        worst = max(
            worst, *(abs((found | {"T": T})[key] / value - 1) for key, value in exact.items())
        )
    return worst


@cache
def isobars_error(name):
    """The worst relative error at 1,500 random states, of each property and of a rise in enthalpy.

    They crowd toward the cold and dense corner, where the properties bend most.
    """
    random, fluid, worst = np.random.default_rng(0), FLUIDS[name].coolprop, 0
    for a, b, c in random.random((1500, 3)).tolist():
        pressure = HIGHEST_PRESSURES[name] * (1e3 / HIGHEST_PRESSURES[name]) ** (a**3)
        table, floor = isobars_for(name, pressure), coldest(name, pressure) + 0.1
        if table:
            T = floor + (1900 - floor) * b**4
            exact, found = coolprop_state(fluid, T, pressure, False), table.state(T, pressure)
            ends = (T, T + 0.1 + 99 * c**3)
            rise = np.diff([table.enthalpy(each, pressure)[0] for each in ends])[0]
            exact_rise = np.diff(PropsSI("H", "T", ends, "P", pressure, fluid))[0]
            worst = max(
                worst,
                abs(rise / exact_rise - 1),
                *(abs(value / exact[key] - 1) for key, value in found.items()),
            )
    return worst
