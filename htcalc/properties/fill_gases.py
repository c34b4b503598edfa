"""The gases of sealed glazing units, as ISO 15099 and EN 673 define them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from htcalc.numerics.maths import Value
from htcalc.units.dimensions import ATMOSPHERE

GAS_CONSTANT = 8314.46  # J/(kmol K)

Mix = Mapping[str, float]  # by volume


class Gas(NamedTuple):
    rho: float
    mu: float
    k: float
    cp: float


class _Lines(NamedTuple):
    """The molar mass, and each property as (a, b) of a + b·T."""

    M: float
    k: tuple[float, float]
    mu: tuple[float, float]
    cp: tuple[float, float]


# As in LBNL's Windows-CalcEngine.
_ISO = {
    "air": _Lines(28.97, (2.8733e-3, 7.76e-5), (3.7233e-6, 4.94e-8), (1002.737, 1.2324e-2)),
    "argon": _Lines(39.948, (2.2848e-3, 5.1486e-5), (3.3786e-6, 6.4514e-8), (521.929, 0)),
    "krypton": _Lines(83.80, (9.443e-4, 2.826e-5), (2.213e-6, 7.777e-8), (248.09, 0)),
    "xenon": _Lines(131.30, (4.538e-4, 1.723e-5), (1.069e-6, 7.414e-8), (158.34, 0)),
}
_EN673_AT_10_C = {
    "air": Gas(1.232, 1.761e-5, 0.02496, 1008),
    "argon": Gas(1.699, 2.164e-5, 0.01684, 519),
    "krypton": Gas(3.560, 2.400e-5, 0.00900, 245),
    "xenon": Gas(5.689, 2.226e-5, 0.00529, 161),
}
GASES = tuple(_ISO)


def en673_gas(mix: Mix) -> Gas:
    return Gas(*(sum(x * _EN673_AT_10_C[name][i] for name, x in mix.items()) for i in range(4)))


def iso_gas(mix: Mix, T: float) -> Gas:
    """Wilke's rule for viscosity, and Mason and Saxena's for conductivity."""
    x = list(mix.values())
    gases = [_ISO[name] for name in mix]
    M = [gas.M for gas in gases]
    k = [gas.k[0] + gas.k[1] * T for gas in gases]
    mu = [gas.mu[0] + gas.mu[1] * T for gas in gases]
    cp = [gas.cp[0] + gas.cp[1] * T for gas in gases]
    every = range(len(x))

    def phi(i: int, j: int) -> Value:
        top = (1 + (mu[i] / mu[j]) ** 0.5 * (M[j] / M[i]) ** 0.25) ** 2
        return top / (8 * (1 + M[i] / M[j])) ** 0.5

    def psi(i: int, j: int) -> float:
        return phi(i, j) * (1 + 2.41 * (M[i] - M[j]) * (M[i] - 0.142 * M[j]) / (M[i] + M[j]) ** 2)

    viscous = [x[i] / sum(x[j] * phi(i, j) for j in every) for i in every]
    translational = [x[i] / sum(x[j] * psi(i, j) for j in every) for i in every]
    k_monatomic = [3.75 * GAS_CONSTANT * mu[i] / M[i] for i in every]
    molar_mass = sum(x[i] * M[i] for i in every)
    return Gas(
        ATMOSPHERE * molar_mass / (GAS_CONSTANT * T),
        sum(viscous[i] * mu[i] for i in every),
        sum(
            translational[i] * k_monatomic[i] + viscous[i] * (k[i] - k_monatomic[i]) for i in every
        ),
        sum(x[i] * M[i] * cp[i] for i in every) / molar_mass,
    )
