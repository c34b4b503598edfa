"""The fluid of one problem: a named fluid, the user's own properties, or some of each."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from htcalc.errors import InputError
from htcalc.numerics.maths import plain
from htcalc.properties.phases import BOILING_MARGIN, Phase
from htcalc.properties.tables import State
from htcalc.units import dimensions as dim
from htcalc.worksheet.sentences import fill
from htcalc.worksheet.sheets import Sheet

WATER_DENSEST_AT = 277.13


class Meaning(NamedTuple):
    label: str
    dimension: dim.Dimension


PROPERTIES = {
    "rho": Meaning("Density", dim.DENSITY),
    "mu": Meaning("Dynamic viscosity", dim.VISCOSITY),
    "nu": Meaning("Kinematic viscosity", dim.DIFFUSIVITY),
    "k": Meaning("Thermal conductivity", dim.CONDUCTIVITY),
    "cp": Meaning("Specific heat", dim.SPECIFIC_HEAT),
    "Pr": Meaning("Prandtl number", dim.NUMBER),
    "alpha": Meaning("Thermal diffusivity", dim.DIFFUSIVITY),
    "beta": Meaning("Expansion coefficient", dim.EXPANSIVITY),
    "speed_of_sound": Meaning("Speed of sound", dim.VELOCITY),
    "mu_s": Meaning("Viscosity at the surface", dim.VISCOSITY),
    "Pr_s": Meaning("Prandtl number at the surface", dim.NUMBER),
}

# The product of each left side equals the product of its right.
Identity = tuple[tuple[str, ...], tuple[str, ...]]
_VISCOSITIES: Identity = (("mu",), ("nu", "rho"))
_DIFFUSIVITIES: Identity = (("nu",), ("alpha", "Pr"))
_PRANDTL: Identity = (("Pr", "k"), ("mu", "cp"))
_IDENTITIES = (_VISCOSITIES, _DIFFUSIVITIES, _PRANDTL, (("k",), ("alpha", "rho", "cp")))


def _product(values: State, names: tuple[str, ...]) -> float:
    product = 1.0
    for name in names:
        product = product * values[name]
    return product


def _derive(values: State, sources: dict[str, str], *identities: Identity) -> None:
    """Add all that follows from `values`."""
    for left, right in identities:
        missing = [name for name in left + right if name not in values]
        if len(missing) == 1:
            (name,) = missing
            own, top = (left, right) if name in left else (right, left)
            bottom = tuple(other for other in own if other != name)
            values[name] = _product(values, top) / _product(values, bottom)
            divisor = "·".join(bottom).join("()") if len(bottom) > 1 else "".join(bottom)
            sources[name] = "= " + "/".join(filter(None, ("·".join(top), divisor)))
            _derive(values, sources, *identities)
            return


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
        self, w: Sheet, key: str, state: str, values: State, sources: Mapping[str, str], source: str
    ) -> None:
        self._w, self._key, self._state = w, key, state
        self.values, self._sources, self._source = values, sources, source
        if not w.recording:
            self.__dict__.update(values)

    def __getattr__(self, name: str) -> float:
        return self.read(name, "c" if name == "speed_of_sound" else name)

    def read(self, name: str, symbol: str) -> float:
        if name not in self.values:
            raise InputError(
                f"{self._key} lacks {name} ({PROPERTIES[name].label.lower()}), which this problem "
                f"needs: add it, or name a fluid to supply the rest",
                self._key,
            )
        source = self._sources.get(name, self._source)
        return self._w.use_property(
            self._state, symbol, self.values[name], PROPERTIES[name].dimension, source
        )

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
        self._fixed, self._sources = dict(given), dict.fromkeys(given, "given")
        if given:
            _derive(self._fixed, self._sources, *_IDENTITIES)

    @property
    def is_gas(self) -> bool:
        if self.phase:
            return self.phase.is_gas
        return bool(0.5 < self._fixed.get("Pr", 0) < 1.2 and self._fixed.get("rho", 1) < 100)

    def reference(self, w: Sheet, T: float, label: str) -> Properties:
        """The properties at a correlation's reference temperature."""
        if self.pinned is not None:
            T, label = self.pinned, "chosen"
        properties = self.at(w, T, label)
        if self.given:
            self._check_consistency(w, properties.values)
        return properties

    def at(self, w: Sheet, T: float, label: str) -> Properties:
        if self.phase is None:
            return Properties(w, self.key, "Given properties", self._fixed, self._sources, "")
        values, source = self.phase.state(plain(T))
        values["nu"] = values["mu"] / values["rho"]
        values["Pr"] = values["mu"] * values["cp"] / values["k"]
        values["alpha"] = values["nu"] / values["Pr"]
        sources = self._sources
        if self.given:
            values, sources = self._overlay(values)
        state = ""
        if w.recording:
            name = self.name[0].upper() + self.name[1:]
            if self.name[0].isupper() or "CoolProp" in source.split()[0]:
                name += " (gas)" if self.phase.is_gas else " (liquid)"
            state = fill("{} at the {} temperature, {:T}", name, label, T)
        return Properties(w, self.key, state, values, sources, source)

    def _overlay(self, fluid: State) -> tuple[State, dict[str, str]]:
        """Given values first. The two viscosities and the two diffusivities stay in step."""
        values, sources = dict(self._fixed), dict(self._sources)
        for name in ("rho", "mu", "Pr"):
            values.setdefault(name, fluid[name])
            _derive(values, sources, _VISCOSITIES, _DIFFUSIVITIES)
        return fluid | values, sources

    def wall_ratio(self, w: Sheet, bulk: Properties, name: str, T_s: float | None) -> float:
        """mu/mu_s or Pr/Pr_s."""
        at_wall = f"{name}_s"
        if at_wall in self.given:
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

    def check_phase(self, w: Sheet, T: float, place: str = "the surface") -> None:
        """Warn if `place`, at T, is past a phase boundary."""
        phase = self.phase
        if phase is None:
            return
        if phase.is_gas and T < phase.changes_at - BOILING_MARGIN:
            code, verb, boundary = "condensing", "condenses", phase.changes_at
        elif not phase.is_gas and T > phase.changes_at + BOILING_MARGIN:
            code, verb, boundary = "boiling", "boils", phase.changes_at
        elif T < phase.freezes_at:
            code, verb, boundary = "freezing", "freezes", phase.freezes_at
        else:
            return
        w.warn(
            code,
            "At this pressure {} {} at {:T}, and {} is at {:T}. The answer ignores the change "
            "of phase.",
            self.name,
            verb,
            boundary,
            place,
            T,
        )

    def check_density_maximum(self, w: Sheet, T_a: float, T_b: float) -> None:
        if self.name == "water" and (T_a - WATER_DENSEST_AT) * (T_b - WATER_DENSEST_AT) < 0:
            w.warn(
                "density-maximum",
                "The temperatures lie either side of 4 °C, where water is densest and buoyancy "
                "reverses. h is unreliable, and probably too low.",
            )

    def _check_consistency(self, w: Sheet, values: State) -> None:
        for left, right in _IDENTITIES:
            if all(name in values for name in left + right):
                ratio = _product(values, left) / _product(values, right)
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
