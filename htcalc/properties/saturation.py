"""A fluid on its saturation line: water from a table, and any other from CoolProp."""

from __future__ import annotations

import json
import math
import os
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from htcalc.errors import InputError
from htcalc.numerics.maths import exp, interpolate, plain
from htcalc.numerics.stepping import point_by_point
from htcalc.properties.catalogue import FLUIDS
from htcalc.properties.phases import resolve_fluid
from htcalc.properties.tables import DATA_FOLDER, State

if TYPE_CHECKING:
    from htcalc.properties.coolprop import RealFluid

SATURATED = ("rho_l", "rho_v", "mu_l", "mu_v", "k_l", "k_v", "cp_l", "cp_v", "h_fg", "sigma", "p")
WATER_TABLE = os.path.join(DATA_FOLDER, "water-saturated.json")


class _Table(NamedTuple):
    source: str
    constants: State
    T: list[float]
    logarithms: dict[str, list[float]]


@lru_cache(maxsize=1)
def _water() -> _Table:
    with open(WATER_TABLE, encoding="utf-8") as file:
        table = json.load(file)
    T, *columns = zip(*table["rows"], strict=True)
    logarithms = {
        name: list(map(math.log, column)) for name, column in zip(SATURATED, columns, strict=True)
    }
    return _Table(table["source"], table["constants"], list(T), logarithms)


class SaturationLine:
    """`key` is the input that named the fluid."""

    def __init__(self, typed_name: str, key: str = "fluid") -> None:
        name = resolve_fluid(typed_name, key)
        self.name = "water" if name == "steam" else name
        self._coolprop_name = FLUIDS[name].coolprop if name in FLUIDS else name
        if not self._coolprop_name or self._coolprop_name.startswith("INCOMP"):
            raise InputError(
                f"{key}: there are no data for {name} as it boils or condenses. Leave it out, and "
                "give its properties",
                key,
            )

    @property
    def _fluid(self) -> RealFluid:
        from htcalc.properties.coolprop import real_fluid

        return real_fluid(self._coolprop_name)

    @property
    def constants(self) -> State:
        """`p_critical` and `molar_mass`."""
        return _water().constants if self.name == "water" else self._fluid.constants

    def state(self, T: float) -> tuple[State, str]:
        """What is known of `SATURATED`, and its source."""
        if self.name == "water" and _water().T[0] <= T <= _water().T[-1]:
            source, _, nodes, logarithms = _water()
            return {
                name: exp(interpolate(plain(T), nodes, logarithms[name])) for name in SATURATED
            }, source
        fluid = self._fluid
        values = point_by_point(lambda T: list(map(fluid.saturated(T).__getitem__, SATURATED)), T)
        return {
            name: value for name, value in zip(SATURATED, values, strict=True) if value == value
        }, fluid.source
