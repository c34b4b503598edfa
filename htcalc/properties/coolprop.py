"""Fluids and states beyond the built-in tables, from CoolProp."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from htcalc.errors import BeyondData, NoSolution
from htcalc.properties.catalogue import squash
from htcalc.properties.tables import State
from htcalc.worksheet.sentences import fill


@lru_cache(maxsize=1)
def library() -> Any:
    """The CoolProp module, which takes seconds to load."""
    try:
        from CoolProp import CoolProp
    except ImportError as error:
        raise NoSolution(
            f"this fluid or state needs CoolProp, which cannot be loaded ({error}): run "
            "pip install --force-reinstall CoolProp, or give properties"
        ) from None
    return CoolProp


@lru_cache(maxsize=1)
def fluid_names() -> dict[str, str]:
    """CoolProp's name for every spelling that it knows."""
    names = library().FluidsList()
    aliases = {squash(alias): name for name in names for alias in library().get_aliases(name)}
    return aliases | {squash(name): name for name in names}


class RealFluid:
    def __init__(self, name: str) -> None:
        self.name = name
        self._state = library().AbstractState("HEOS", name)
        self.low: float = self._state.Tmin()
        self.high: float = self._state.Tmax()
        self.critical: float = self._state.T_critical()
        self.source = f"CoolProp {library().get_global_param_string('version')}"

    def saturation(self, pressure: float, quality: int = 1) -> tuple[float, bool]:
        """As `FluidTable.saturation`. A blend starts to boil at quality 0, below where it ends."""
        if pressure >= self._state.p_critical():
            return self._state.T_critical(), False
        if pressure <= self._state.trivial_keyed_output(library().iP_triple):
            return 0.0, False
        try:
            self._state.update(library().PQ_INPUTS, pressure, quality)
        except ValueError as error:
            raise self._refusal(f"saturation at {pressure:g} Pa", error) from None
        return self._state.T(), True

    def state(self, T: float, pressure: float, is_gas: bool) -> State:
        """Where CoolProp has no viscosity or conductivity, that value is NaN."""
        with self._at(T, pressure, is_gas) as state:
            values = {
                "rho": state.rhomass(),
                "mu": _transport(state.viscosity),
                "k": _transport(state.conductivity),
                "cp": state.cpmass(),
                "beta": state.isobaric_expansion_coefficient(),
            }
            if not (values["rho"] > 0 and values["cp"] > 0):
                raise ValueError("a property is not positive")
            return values | {"speed_of_sound": state.speed_sound()} if is_gas else values

    def enthalpy(self, T: float, pressure: float, is_gas: bool) -> tuple[float, float]:
        """The specific enthalpy, and its slope cp."""
        with self._at(T, pressure, is_gas) as state:
            return state.hmass(), state.cpmass()

    def saturated(self, T: float) -> State:
        """The liquid and the vapour that meet at T. A value that CoolProp lacks is NaN."""
        state, values = self._state, State()
        try:
            for quality, phase in ((1, "v"), (0, "l")):
                state.update(library().QT_INPUTS, quality, T)
                values |= {
                    f"rho_{phase}": state.rhomass(),
                    f"mu_{phase}": _transport(state.viscosity),
                    f"k_{phase}": _transport(state.conductivity),
                    f"cp_{phase}": state.cpmass(),
                    "h_fg": values["h_fg"] - state.hmass() if values else state.hmass(),
                }
            return values | {
                "sigma": _transport(state.surface_tension),
                "p": state.p(),
                "beta_l": state.isobaric_expansion_coefficient(),
                "enthalpy_l": state.hmass(),
            }
        except ValueError as error:
            raise self._refusal(f"saturation at {T:g} K", error) from None

    @property
    def constants(self) -> State:
        return {
            "T_triple": self.low,
            "p_triple": self._state.trivial_keyed_output(library().iP_triple),
            "T_critical": self.critical,
            "p_critical": self._state.p_critical(),
            "molar_mass": 1e3 * self._state.molar_mass(),
        }

    @contextmanager
    def _at(self, T: float, pressure: float, is_gas: bool) -> Iterator[Any]:
        """A liquid above its boiling point follows the saturation line."""
        CP, state = library(), self._state
        if not (self.low - 0.02 <= T <= self.high and pressure <= state.pmax()):
            raise BeyondData(
                fill("{} at {} K and {} Pa is beyond its data", self.name, T, pressure),
                fill(
                    "{} covers {} to {} K, up to {} Pa",
                    self.name,
                    self.low,
                    self.high,
                    state.pmax(),
                ),
            )
        boundary, boils = self.saturation(pressure, int(is_gas))
        if boils and not is_gas and T >= state.T_critical():
            raise BeyondData(
                fill("liquid {} at {} K is beyond its data", self.name, T),
                fill("{} is a liquid only up to {} K", self.name, state.T_critical()),
            )
        try:
            if boils and not is_gas and T >= boundary:
                state.update(CP.QT_INPUTS, 0, T)
            else:
                if boils:
                    state.specify_phase(CP.iphase_gas if is_gas else CP.iphase_liquid)
                state.update(CP.PT_INPUTS, pressure, T)
            yield state
        except ValueError as error:
            raise self._refusal(f"{T:g} K and {pressure:g} Pa", error) from None
        finally:
            state.unspecify_phase()

    def _refusal(self, state: str, error: ValueError) -> BeyondData:
        return BeyondData(
            f"CoolProp has no properties for {self.name} at {state} ({str(error)[:90]})",
            f"describe {self.name} with properties instead",
        )


def _transport(read: Callable[[], float]) -> float:
    try:
        value = read()
    except ValueError:
        return math.nan
    return value if value > 0 else math.nan


@lru_cache(maxsize=64)
def real_fluid(name: str) -> RealFluid:
    return RealFluid(name)
