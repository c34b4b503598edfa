"""The sum of the exact series at early times, from its Laplace transform.

The series needs some 2/√Fo terms. Talbot's contour (Abate and Valkó, 2004) needs twenty at any Fo.
"""

from __future__ import annotations

import cmath
import math

from htcalc.kinds.transient.shape import CYLINDER, PLANE

_NODES = 20


def _contour() -> list[tuple[complex, complex]]:
    """Each node as s·Fo, with its weight, for a transform that has been multiplied by s."""
    size = 2 * _NODES / 5
    nodes = [(complex(size), complex(math.exp(size) / (2 * _NODES)))]
    for n in range(1, _NODES):
        angle = n * math.pi / _NODES
        cot = 1 / math.tan(angle)
        s = size * angle * complex(cot, 1)
        nodes.append(
            (s, cmath.exp(s) * complex(1, angle + (angle * cot - 1) * cot) * size / (s * _NODES))
        )
    return nodes


_CONTOUR = _contour()


def _scaled(curvature: int, z: complex) -> complex:
    """cosh z, I0(z) or sinh(z)/z, times exp(−z)."""
    if curvature == PLANE:
        return (1 + cmath.exp(-2 * z)) / 2
    if curvature == CYLINDER:
        return _bessel(0, z)
    if abs(z) < 0.02:
        return (1 + z**2 / 6 + z**4 / 120) * cmath.exp(-z)
    return (1 - cmath.exp(-2 * z)) / (2 * z)


def _bessel(order: int, z: complex) -> complex:
    """I0 or I1, times exp(−z)."""
    if abs(z) > 1e6:  # where scipy's begins to lose digits
        return (1 - (4 * order - 1) / (8 * z)) / cmath.sqrt(2 * math.pi * z)
    from scipy.special import ive

    return complex(ive(order, z)) * cmath.exp(complex(0, -z.imag))


def _growth(curvature: int, q: complex) -> complex:
    """The derivative of that function, over the function."""
    if curvature == PLANE:
        return cmath.tanh(q)
    if curvature == CYLINDER:
        return _bessel(1, q) / _bessel(0, q)
    return q / 3 - q**3 / 45 + 2 * q**5 / 945 if abs(q) < 0.02 else 1 / cmath.tanh(q) - 1 / q


def invert(curvature: int, r: float, xi: float, Fo: float) -> tuple[float, float, float, float]:
    """θ at ξ and at the centre, 1 less its mean, and its slope at the surface. r is 1/Bi."""
    position = center = gone = slope = 0.0
    for s, weight in _CONTOUR:
        q = cmath.sqrt(s / Fo)
        growth = _growth(curvature, q)
        surface = weight / (1 + r * q * growth)
        inward = surface / _scaled(curvature, q)
        position += (inward * _scaled(curvature, q * xi) * cmath.exp(q * (xi - 1))).real
        center += (inward * cmath.exp(-q)).real
        gone += (surface * (curvature + 1) * growth / q).real
        slope += (surface * q * growth).real
    return 1 - min(max(position, 0.0), 1.0), 1 - max(center, 0.0), gone, slope
