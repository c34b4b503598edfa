"""The exact solutions of the fin equation for a uniform coefficient.

θ is the excess temperature.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from htcalc.kinds.fin.shape import Shape
from htcalc.numerics.maths import (
    cosh,
    exp,
    i0e,
    i1e,
    k0e,
    k1e,
    log,
    minimum,
    plain,
    sinh,
    sqrt,
    tanh,
)
from htcalc.numerics.quadrature import integrate
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet

# Past this mL the two ends of a fin do not feel each other, and cosh is close to overflowing.
_VERY_LONG = 300


class Conduction(NamedTuple):
    """The base passes `conductance`·θ_b − `tip_conductance`·θ_L. `excess` is θ at x."""

    conductance: float
    excess: Callable[[float], float]
    tip_conductance: float = 0


class Fin(NamedTuple):
    """`theta_L` is set for a fixed tip. `G` is the conductance of an infinite uniform fin."""

    shape: Shape
    h: float
    k: float
    m: float
    mL: float
    G: float
    theta_b: float
    theta_L: float


def conduct(w: Sheet, fin: Fin) -> Conduction:
    if fin.h == 0:
        return _without_losses(fin)
    solve = {"annular": _annular, "triangular": _triangular, "parabolic": _parabolic}
    return solve.get(fin.shape.geometry, _uniform)(w, fin)


def mean_excess(w: Sheet, fin: Fin, conduction: Conduction, q: float) -> float:
    """θ averaged over the surface."""
    shape = fin.shape
    if shape.L is None or shape.area is None:
        return fin.theta_b / 2  # each watt of an endless fin leaves, on average, at this excess
    if shape.tip not in ("fixed", "infinite") and fin.h > 0:
        return q / (fin.h * shape.area)
    if shape.tip == "fixed" and shape.geometry != "annular" and fin.h > 0:
        return (fin.theta_b + fin.theta_L) * tanh(fin.mL / 2) / fin.mL
    L = plain(shape.L)
    # A long fin's temperature changes only near its ends, which get pieces of their own.
    near = minimum(L / 3, plain(20 / fin.m)) if fin.h > 0 else L / 3
    weighted = sum(
        integrate(lambda x: plain(conduction.excess(x)) * shape.section(x)[1], a, b)
        for a, b in pairwise((0.0, near, L - near, L))
    )
    return w.lookup(
        "Excess temperature averaged over the surface",
        "theta_m",
        weighted / (L * shape.section(L / 2)[1]),
        dim.DIFFERENCE,
    )


def _without_losses(fin: Fin) -> Conduction:
    shape = fin.shape
    if shape.tip != "fixed" or shape.L is None:
        return Conduction(0.0, lambda x: fin.theta_b)

    def resistance(x: float) -> float:
        path = shape.r_1 * log(1 + x / shape.r_1) if shape.geometry == "annular" else x
        return path / (fin.k * shape.A_c)

    whole = resistance(shape.L)
    return Conduction(
        1 / whole,
        lambda x: fin.theta_b + (fin.theta_L - fin.theta_b) * resistance(x) / whole,
        1 / whole,
    )


def _uniform(w: Sheet, fin: Fin) -> Conduction:
    shape, h, k, m, mL, G, theta_b, theta_L = fin
    L, tip = shape.L_c, shape.tip
    if L is None or tip == "infinite":
        return Conduction(G, lambda x: theta_b * exp(-m * x))
    if mL > _VERY_LONG:
        w.say("mL is so large that the fin behaves as an infinite one.")
        return Conduction(G, lambda x: theta_b * exp(-m * x) + theta_L * exp(-m * (L - x)))
    if tip == "fixed":
        return Conduction(
            G / tanh(mL),
            lambda x: (theta_L * sinh(m * x) + theta_b * sinh(m * (L - x))) / sinh(mL),
            G / sinh(mL),
        )
    B = w.step("Tip loss against conduction", "B", h / (m * k)) if tip == "convective" else None

    def profile(from_tip: float) -> float:
        return cosh(from_tip) if B is None else cosh(from_tip) + B * sinh(from_tip)

    return Conduction(
        G * tanh(mL) if B is None else G * (tanh(mL) + B) / (1 + B * tanh(mL)),
        lambda x: theta_b * (1 if x is L else profile(m * (L - x))) / profile(mL),
    )


def _from_efficiency(w: Sheet, fin: Fin, efficiency: float) -> float:
    assert fin.shape.area is not None
    return w.step("Efficiency of this profile", "eta_f", efficiency) * fin.h * fin.shape.area


def _say_scaled(w: Sheet) -> None:
    w.say(
        "I0e, I1e, K0e and K1e are Bessel functions scaled so as not to overflow: Ie(z) = "
        "I(z)·exp(−z), Ke(z) = K(z)·exp(z)."
    )


def _triangular(w: Sheet, fin: Fin) -> Conduction:
    mL, L = fin.mL, fin.shape.L or 0.0
    conductance = _from_efficiency(w, fin, i1e(2 * mL) / (mL * i0e(2 * mL)))
    _say_scaled(w)

    def excess(x: float) -> float:
        z = 2 * mL * sqrt(abs(1 - x / L))
        return fin.theta_b * exp(z - 2 * mL) * i0e(z) / i0e(2 * mL)

    return Conduction(conductance, excess)


def _parabolic(w: Sheet, fin: Fin) -> Conduction:
    root, L = sqrt(4 * fin.mL**2 + 1), fin.shape.L or 0.0
    conductance = _from_efficiency(w, fin, 2 / (root + 1))
    return Conduction(conductance, lambda x: fin.theta_b * abs(1 - x / L) ** ((root - 1) / 2))


def endless_disc_gain(z_1: float) -> float:
    """How much more an endless disc passes than an endless strip with the same root."""
    return k1e(z_1) / k0e(z_1)


def _annular(w: Sheet, fin: Fin) -> Conduction:
    """θ ∝ K0(z) + c·I0(z) with z = m·r, where the rim's condition sets c."""
    shape, h, k, m, mL, G, theta_b, theta_L = fin
    z_1 = w.step("Bessel argument at the base", "z_1", m * shape.r_1)
    _say_scaled(w)
    if shape.tip == "infinite":
        return Conduction(
            G * endless_disc_gain(z_1),
            lambda x: theta_b * exp(-m * x) * k0e(z_1 + m * x) / k0e(z_1),
        )
    z_2 = w.step("Bessel argument at the rim", "z_2", z_1 + mL)
    if shape.tip == "fixed":
        rim = -k0e(z_2) / i0e(z_2)
    elif shape.tip == "convective":
        B = w.step("Tip loss against conduction", "B", h / (m * k))
        rim = (k1e(z_2) - B * k0e(z_2)) / (i1e(z_2) + B * i0e(z_2))
    else:
        rim = k1e(z_2) / i1e(z_2)
    c = w.step("Constant set by the rim", "c", rim)
    at_base = w.step("Profile at the base", "F_1", k0e(z_1) + c * exp(-2 * mL) * i0e(z_1))
    conductance = G * (k1e(z_1) - c * exp(-2 * mL) * i1e(z_1)) / at_base

    def from_base(x: float) -> float:
        z = z_1 + m * x
        return theta_b * (exp(-m * x) * k0e(z) + c * exp(m * x - 2 * mL) * i0e(z)) / at_base

    if shape.tip != "fixed":
        return Conduction(conductance, from_base)
    at_rim = w.step("Profile of the rim's own term", "F_2", i0e(z_2) * at_base)

    def excess(x: float) -> float:
        z = z_1 + m * x
        from_rim = exp(m * x - mL) * i0e(z) * k0e(z_1) - exp(-m * x - mL) * k0e(z) * i0e(z_1)
        return from_base(x) + theta_L * from_rim / at_rim

    return Conduction(conductance, excess, G * exp(-mL) / (z_1 * at_rim))
