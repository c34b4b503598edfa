"""The fluid of one problem: a named fluid, the user's own properties, or some of each."""

from __future__ import annotations

import re
from collections.abc import Mapping

from htcalc.errors import InputError
from htcalc.names import join
from htcalc.numerics.lacking import lacking
from htcalc.numerics.maths import plain
from htcalc.properties.identities import (
    DIFFUSIVITIES,
    IDENTITIES,
    PROPERTIES,
    VISCOSITIES,
    derive,
    side_of,
)
from htcalc.properties.phases import Phase
from htcalc.properties.tables import State
from htcalc.units import dimensions as dim
from htcalc.worksheet.sentences import fill
from htcalc.worksheet.sheets import Sheet

_IDEAL_GAS = "= 1/T"
_LEAST_RISE = 0.01  # kelvin, below which a difference of enthalpies is mostly rounding


class Properties:
    """The properties at one temperature. Reading one lists it in the solution."""

    rho: float
    mu: float
    nu: float
    k: float
    cp: float
    Pr: float
    alpha: float
    beta: float
    speed_of_sound: float

    def __init__(
        self,
        w: Sheet,
        medium: Medium,
        state: str,
        values: State,
        sources: Mapping[str, str],
        source: str,
    ) -> None:
        self._w, self._medium, self._state = w, medium, state
        self.values, self._sources, self._source = values, sources, source
        if not w.recording:
            self.__dict__.update(values)

    def __getattr__(self, name: str) -> float:
        return self.read(name, "c" if name == "speed_of_sound" else name)

    def read(self, name: str, symbol: str) -> float:
        if name not in self.values:
            raise self._medium.lacks(name)
        source = self._sources.get(name, self._source)
        if self._w.recording:
            self._medium.worked_with |= self._origins(name)
            if source == _IDEAL_GAS:
                self._w.assume("The given properties are an ideal gas's, so β = 1/T.")
        return self._w.use_property(
            self._state, symbol, self.values[name], PROPERTIES[name].dimension, source
        )

    def known(self, name: str) -> float:
        """For a check: the value without listing it, or `Lacking` if it is not known."""
        if name not in self.values:
            return lacking(name, self._medium.lacks(name))
        if self._w.recording:
            self._medium.checked_with |= self._origins(name)
        return self.values[name]

    def _origins(self, name: str) -> set[str]:
        """A property, and those from which it was derived."""
        source = self._sources.get(name, "")
        parents = re.findall(r"\w+", source) if source.startswith("=") else []
        return {name}.union(*map(self._origins, parents))

    def allow(self, results: str, *names: str) -> bool:
        """Whether side results can be worked out. If not, the solution says what is lacking."""
        for name in names:
            if name not in self.values:
                self._w.leave_out(results, f"the {PROPERTIES[name].label.lower()} is not known")
                return False
        return True


class Medium:
    """`pinned` replaces the reference temperature. `key` is the input that gave the properties."""

    def __init__(
        self,
        phase: Phase | None,
        given: State,
        pinned: float | None = None,
        key: str = "properties",
    ) -> None:
        self.phase, self.given, self.pinned, self.key = phase, given, pinned, key
        self.name = phase.name if phase else "the fluid"
        self.worked_with: set[str] = set()
        self.checked_with: set[str] = set()
        self._fixed, self._sources = dict(given), dict.fromkeys(given, "given")
        if given:
            derive(self._fixed, self._sources, *IDENTITIES)

    @property
    def is_gas(self) -> bool:
        if self.phase:
            return self.phase.is_gas
        fixed = self._fixed
        is_light = fixed["rho"] < 100 if "rho" in fixed else fixed.get("nu", 1) > 1e-7
        return bool(0.5 < fixed.get("Pr", 0) < 1.2 and is_light)

    def varies(self, name: str) -> bool:
        """Whether a property follows the temperature."""
        return self.phase is not None and name not in self._fixed

    def lacks(self, name: str) -> InputError:
        what = f"{name} ({PROPERTIES[name].label.lower()}), which this problem needs"
        if self.phase is None:
            return InputError(
                f"{self.key} lacks {what}: add it, or name a fluid to supply the rest", self.key
            )
        absent = "mu and k" if name in ("Pr", "alpha") else "mu" if name == "nu" else name
        return InputError(
            f"CoolProp has no {what}, for {self.name} here: give {absent} under {self.key}",
            self.key,
        )

    def reference(self, w: Sheet, T: float, label: str) -> Properties:
        """The properties at a correlation's reference temperature."""
        if self.pinned is not None:
            T, label = self.pinned, "chosen"
        properties = self.at(w, T, label)
        if self.given and not w.is_scratch:
            self._check_consistency(w, properties.values)
        return properties

    def at(self, w: Sheet, T: float, label: str) -> Properties:
        values, sources, T = self._fixed, self._sources, plain(T)
        if self.phase is None:
            is_ideal_gas = 0.6 <= values.get("Pr", 0) <= 1.1 and values.get("nu", 0) > 2e-6
            if is_ideal_gas and "beta" not in values:
                values, sources = values | {"beta": 1 / T}, sources | {"beta": _IDEAL_GAS}
            return Properties(w, self, "Given properties", values, sources, "")
        values, source = self.phase.state(T)
        if "mu" in values:
            values["nu"] = values["mu"] / values["rho"]
            if "k" in values:
                values["Pr"] = values["mu"] * values["cp"] / values["k"]
                values["alpha"] = values["nu"] / values["Pr"]
        if self.given:
            values, sources = self._overlay(values)
        state = (
            fill("{} at the {} temperature, {:T}", self._title(source), label, T)
            if w.recording
            else ""
        )
        return Properties(w, self, state, values, sources, source)

    def _title(self, source: str) -> str:
        name = self.name[0].upper() + self.name[1:]
        if self.name[0].isupper() or source.startswith("CoolProp"):
            name += " (gas)" if self.is_gas else " (liquid)"
        return name

    def _overlay(self, fluid: State) -> tuple[State, dict[str, str]]:
        """Given values first. The two viscosities and the two diffusivities stay in step."""
        values, sources = dict(self._fixed), dict(self._sources)
        for name in ("rho", "mu", "Pr"):
            if name in fluid:
                values.setdefault(name, fluid[name])
            derive(values, sources, VISCOSITIES, DIFFUSIVITIES)
        values = fluid | values
        derive(values, sources, *IDENTITIES)
        return values, sources

    def mean_cp(self, w: Sheet, T_i: float, T_o: float) -> float:
        """The cp that, times T_o − T_i, gives a stream's rise in enthalpy."""
        T_i, T_o = plain(T_i), plain(T_o)
        is_constant = not self.varies("cp") or self.pinned is not None
        if self.phase is None or is_constant or abs(T_o - T_i) < _LEAST_RISE:
            return self.reference(w, (T_i + T_o) / 2, "mean bulk").cp
        rise, source = self.phase.enthalpy_rise(T_i, T_o)
        cp = rise / (T_o - T_i)
        if not w.recording:
            return cp
        state = fill(
            "{} from {:T} to {:T}, as its change in enthalpy over that in temperature",
            self._title(source),
            T_i,
            T_o,
        )
        return w.use_property(state, "cp_m", cp, dim.SPECIFIC_HEAT, source)

    def wall_ratio(self, w: Sheet, bulk: Properties, name: str, T_s: float | None) -> float:
        """mu/mu_s or Pr/Pr_s."""
        at_wall = f"{name}_s"
        if at_wall in self.given:
            self.worked_with.add(at_wall)
            dimension = PROPERTIES[at_wall].dimension
            value = w.use_property(
                "At the surface", at_wall, self.given[at_wall], dimension, "given"
            )
        elif self.phase is None or T_s is None:
            w.assume("{} is not known, so it is taken equal to {}.", at_wall, name)
            return 1.0
        else:
            value = self.at(w, T_s, "surface").read(name, at_wall)
        return bulk.read(name, name) / value

    def own_up_to_unused(self, w: Sheet) -> None:
        """Say which given properties no step of a recorded solution has used."""
        idle = [name for name in self.given if name not in self.worked_with]
        for names, fate in (
            ([name for name in idle if name in self.checked_with], "only by the checks"),
            ([name for name in idle if name not in self.checked_with], "by no formula here"),
        ):
            if names:
                verb = "is" if len(names) == 1 else "are"
                w.note("Of {}, {} {} used {}.", self.key, join(names), verb, fate)

    def _check_consistency(self, w: Sheet, values: State) -> None:
        for left, right in IDENTITIES:
            if all(name in values for name in left + right):
                ratio = side_of(values, left) / side_of(values, right)
                if not 1 / 1.15 < ratio < 1.15:
                    w.warn(
                        "inconsistent-properties",
                        "{} should equal {}, but is {} times that. Check {}.",
                        "·".join(left),
                        "·".join(right),
                        ratio,
                        self.key,
                    )
                    return
