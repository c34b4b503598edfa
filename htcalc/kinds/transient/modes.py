"""The exact series for a plane, a long cylinder or a sphere, in dimensionless terms.

θ falls from 1 to 0. The surface is described by r = 1/Bi, which is 0 where it is held.
"""

from __future__ import annotations

import math
from functools import partial
from typing import NamedTuple

from htcalc.kinds.transient.laplace import invert
from htcalc.kinds.transient.shape import CYLINDER, PLANE
from htcalc.numerics.maths import cos, exp, j0, j1, maximum, minimum, plain, sin, sqrt
from htcalc.numerics.roots import find_root
from htcalc.numerics.stepping import merged, point_by_point

EARLY = 0.02  # the Fourier number below which the series is too slow to sum
_LEAST_CHANGE = 1e-6  # of Bi·Fo, below which 1 − θ would be lost in the rounding of the sum
_NEGLIGIBLE = 1e-6


class Profile(NamedTuple):
    """θ at the position, the centre and the surface, and its mean.

    `gone` is 1 less the mean, and `slope` is −dθ/dξ at the surface.
    """

    position: float
    center: float
    surface: float
    mean: float
    gone: float
    slope: float


class Mode(NamedTuple):
    """An eigenvalue, and its term's coefficient at the centre, at the position and in the slope."""

    zeta: float
    C: float
    position: float
    slope: float


def eigenfunction(curvature: int, z: float) -> float:
    if curvature == PLANE:
        return cos(z)
    if curvature == CYLINDER:
        return j0(z)
    return sin(z) / z if z else 1.0


def steepness(curvature: int, z: float) -> float:
    """Minus the derivative of the eigenfunction."""
    if curvature == PLANE:
        return sin(z)
    if curvature == CYLINDER:
        return j1(z)
    return (sin(z) - z * cos(z)) / z**2 if z > 0.02 else z / 3 - z**3 / 30 + z**5 / 840


def _mode(curvature: int, r: float, xi: float, n: int) -> Mode:
    # Each end lies where no root can, whatever Bi is, so that rounding cannot spoil the bracket.
    high = (n + (curvature - 1) / 4) * math.pi
    low = high - math.pi if n > 1 else 0.0
    if n == 1:
        high = minimum(high, 2 * sqrt((curvature + 1) / maximum(r, 1e-3)))
    zeta = find_root(
        lambda z: r * z * steepness(curvature, z) - eigenfunction(curvature, z), low, high
    )
    slope = 2 / (1 + (1 - curvature) * r + (zeta * r) ** 2)
    # At a root the two forms are equal. Each is taken where it does not divide by nearly zero.
    C = merged(
        lambda: (
            slope / (zeta * steepness(curvature, zeta))
            if zeta * r < 1
            else slope * r / eigenfunction(curvature, zeta)
        )
    )
    return Mode(zeta, C, slope * r if xi == 1 else C * eigenfunction(curvature, zeta * xi), slope)


class ExactSeries:
    """With enough terms for any Fo from `least_Fo` on."""

    def __init__(
        self, curvature: int, r: float, xi: float, least_Fo: float, is_one_term: bool = False
    ) -> None:
        self.curvature, self.r, self.xi, self.is_one_term = (
            curvature,
            plain(r),
            plain(xi),
            is_one_term,
        )
        count = 1 if is_one_term else 2 if least_Fo >= 1 else 4 if least_Fo >= 0.2 else 13
        self.modes = [_mode(curvature, self.r, self.xi, n + 1) for n in range(count)]

    def is_early(self, Fo: float) -> bool:
        return not self.is_one_term and bool(Fo < EARLY or Fo < _LEAST_CHANGE * self.r)

    def one_term_suffices(self, Fo: float) -> bool:
        if self.is_one_term:
            return True
        first, second = self.modes[:2]
        if self.is_early(Fo) or Fo < 0.2:
            return False
        return bool(abs(second.C) * exp((first.zeta**2 - second.zeta**2) * Fo) < _NEGLIGIBLE)

    def at(self, Fo: float) -> Profile:
        if not self.is_early(Fo):
            return self.summed(Fo, 1 if self.one_term_suffices(Fo) else len(self.modes))
        if Fo == 0:
            surface = 1.0 if self.r else 0.0
            return Profile(
                surface if self.xi == 1 else 1.0,
                1.0,
                surface,
                1.0,
                0.0,
                1 / self.r if self.r else math.inf,
            )
        position, center, gone, slope = point_by_point(
            partial(invert, self.curvature), self.r, self.xi, Fo
        )
        surface = minimum(slope * self.r, 1.0)
        return Profile(
            surface if self.xi == 1 else position, center, surface, 1 - gone, gone, slope
        )

    def summed(self, Fo: float, count: int) -> Profile:
        position = center = mean = slope = 0.0
        for mode in self.modes[:count]:
            decay = exp(-(mode.zeta**2) * plain(Fo))
            position, center = position + mode.position * decay, center + mode.C * decay
            slope, mean = slope + mode.slope * decay, mean + mode.slope * decay / mode.zeta**2
        mean = (self.curvature + 1) * mean
        return Profile(position, center, slope * self.r, mean, 1 - mean, slope)
