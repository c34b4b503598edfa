"""What a wall problem takes."""

from __future__ import annotations

from htcalc.problem.fields import Choice, Number
from htcalc.problem.inputs import Group, Inputs
from htcalc.problem.vocabulary import (
    emissivity_field,
    extent_field,
    length_field,
    temperature_field,
)
from htcalc.transfer.duct_flow import METHODS as TUBE_METHODS
from htcalc.transfer.exposure import correlation_names
from htcalc.transfer.fluid import FluidInputs
from htcalc.transfer.layers import layers_field
from htcalc.transfer.mixed import buoyancy_field
from htcalc.units import dimensions as dim

_CORRELATIONS = correlation_names(with_spheres=True)
_CORRELATION_HELP = "Correlation for a computed film {side}"


class SideInputs(Inputs):
    t = temperature_field("T_{s}", "Temperature of the fluid {side}")
    t_surface = temperature_field("T_s{s}", "Temperature of the face {side}")
    h = Number(
        "h_{s}", dim.COEFFICIENT, "Convection coefficient {side}. Without it, it is computed", low=0
    )
    velocity = Number(
        "V", dim.VELOCITY, "Velocity of the fluid {side}. Without it, convection is natural", low=0
    )
    emissivity = emissivity_field("Emissivity of the face {side}. It radiates to t_{side}")
    buoyancy = buoyancy_field()
    correlation = Choice(_CORRELATIONS, _CORRELATION_HELP)
    medium = Group(FluidInputs)


class InsideInputs(SideInputs):
    correlation = Choice(list(dict.fromkeys([*_CORRELATIONS, *TUBE_METHODS])), _CORRELATION_HELP)


class WallInputs(Inputs):
    geometry = Choice(("plane", "cylinder", "sphere"), "Shape", "plane", {"pipe": "cylinder"})
    layers = layers_field()
    area = Number("A", dim.AREA, "Area of a plane wall", 1.0).deciding(
        "No area was given, so the results are for 1 m²."
    )
    height = length_field("H", "Height of a plane wall. A computed film needs it")
    width = extent_field("W", "Width of a plane wall. It goes with height", "width")
    flow_length = length_field(
        "L", "Length of a plane wall along a forced flow. Default: its height"
    )
    inner_diameter = length_field("D_i", "Inner diameter of a cylinder or sphere")
    length = extent_field("L", "Length of a cylinder", "length")
    inside = Group(InsideInputs, "inside")
    outside = Group(SideInputs, "outside")
