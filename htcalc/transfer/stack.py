"""Conduction through layers in series: a plane wall, a pipe or a spherical shell."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, cast

from htcalc.numerics.maths import log
from htcalc.transfer.layers import Conductor, Layer
from htcalc.transfer.material import solid_of
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet

if TYPE_CHECKING:
    from htcalc.properties.solids import Solid


class Stack(NamedTuple):
    """Layers from inside to outside. `positions` are the faces' radii, or in a plane their depths.

    `length` is a cylinder's.
    """

    geometry: str
    layers: list[Layer]
    positions: list[float]
    inner_area: float
    outer_area: float
    length: float

    def area_at(self, w: Sheet, face: int) -> float:
        return face_area(w, self.geometry, self.positions[face], self.length, self.inner_area)

    def conductivity(self, w: Sheet, i: int, T: float) -> float:
        """Of layer i (from 0), whose mean temperature is T."""
        layer, symbol = self.layers[i], f"k_{i + 1}"
        if "parallel" not in layer:
            return conductivity_of(w, layer, T, symbol)
        total: float = 0
        for j, path in enumerate(layer["parallel"], 1):
            total = total + w.given(f"f_{j}", path["fraction"]) * conductivity_of(
                w, path, T, f"{symbol}_{j}"
            )
        w.assume("Each face of a layer with parallel paths is at one temperature.")
        return w.step(f"Conductivity of layer {i + 1}, by area", symbol, total, dim.CONDUCTIVITY)

    def resistance(self, w: Sheet, i: int, T: float) -> tuple[float, float | None]:
        """The resistance of layer i, and its conductivity if it has one."""
        layer, n, k = self.layers[i], i + 1, None
        inner, outer = self.positions[i : i + 2]
        if "r_value" in layer:
            R = w.given("R_area", layer["r_value"], dim.R_VALUE) / self.area_at(w, i)
        else:
            k = self.conductivity(w, i, T)
            if self.geometry == "plane":
                R = w.given(f"t_{n}", layer["thickness"], dim.THICKNESS) / (k * self.inner_area)
            elif self.geometry == "cylinder":
                R = log(outer / inner) / (2 * w.pi * k * self.length)
            else:
                R = (1 / inner - 1 / outer) / (4 * w.pi * k)
        return w.step(f"Resistance of layer {n}", f"R_{n}", R, dim.RESISTANCE), k

    @property
    def depends_on_temperature(self) -> bool:
        return any(
            solid_in(part) for layer in self.layers for part in (layer, *layer.get("parallel", ()))
        )

    def label(self, i: int) -> str:
        layer = self.layers[i]
        what = layer.get("material") or (
            "contact" if "r_value" in layer else "parallel" if "parallel" in layer else ""
        )
        return f"layer {i + 1}" + (f", {what}" if what else "")


def conductivity_of(w: Sheet, conductor: Conductor, T: float, symbol: str) -> float:
    solid = solid_in(conductor)
    if solid:
        return solid.conductivity(w, T, symbol)
    return w.given(symbol, cast(float, conductor["k"]), dim.CONDUCTIVITY)


def solid_in(conductor: Conductor) -> Solid | None:
    return solid_of(conductor.get("material"), conductor.get("k"))


def face_area(w: Sheet, geometry: str, r: float, length: float, plane_area: float) -> float:
    if geometry == "plane":
        return plane_area
    return 2 * w.pi * r * length if geometry == "cylinder" else 4 * w.pi * r**2
