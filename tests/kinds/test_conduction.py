"""Expected values are ht's, or from solutions of Laplace's equation that are made here."""

import math

import numpy as np
import pytest
from ht import conduction as ht
from scipy import sparse, special
from scipy.sparse.linalg import spsolve
from support import codes

import htcalc

RING = np.exp(2j * np.pi * (np.arange(120) + 0.5) / 120)


def shape(geometry, **sizes):
    return htcalc.conduction(geometry=geometry, **sizes)


@pytest.mark.parametrize(
    ("geometry", "sizes", "S"),
    [
        ("buried-cylinder", {"depth": 0.6, "length": 3}, ht.S_isothermal_pipe_to_plane(1, 0.6, 3)),
        ("buried-sphere", {"depth": 2}, ht.S_isothermal_sphere_to_plane(1, 2)),
        ("buried-sphere", {}, 4 * math.pi * 0.5),
        ("vertical-cylinder", {"length": 20}, ht.S_isothermal_pipe_normal_to_plane(1, 20)),
        (
            "two-cylinders",
            {"second_diameter": 2, "spacing": 4},
            ht.S_isothermal_pipe_to_isothermal_pipe(1, 2, 4),
        ),
        ("cylinder-between-planes", {"depth": 3}, ht.S_isothermal_pipe_to_two_planes(1, 3)),
        (
            "eccentric-cylinders",
            {"second_diameter": 4, "offset": 1},
            ht.S_isothermal_pipe_eccentric_to_isothermal_pipe(1, 4, 1),
        ),
        ("eccentric-cylinders", {"second_diameter": 4, "offset": 0}, 2 * math.pi / math.log(4)),
        ("disk", {}, 2),
        ("disk", {"depth": 1e9}, 4),
    ],
)
def test_it_is_hts_or_the_exact_limit(geometry, sizes, S):
    assert shape(geometry, diameter=1, **sizes).results["S"] == pytest.approx(S)


def cylinder_by_sources(potential):
    """S of a cylinder of unit diameter, given the potential of a line source and its images."""
    strengths = np.linalg.lstsq(
        potential(0.5 * RING[:, None], 0.35 * RING[::3]), np.ones(120), rcond=None
    )[0]
    return 2 * math.pi * strengths.sum()


def between_planes(z):
    def mapped(p):
        return np.exp(np.pi * (p + 1j * z) / (2 * z))

    return cylinder_by_sources(
        lambda p, s: np.log(abs((mapped(p) - mapped(s).conj()) / (mapped(p) - mapped(s))))
    )


def in_a_row(z, w):
    return cylinder_by_sources(
        lambda p, s: np.log(
            abs(np.sin(np.pi * (p - s.conj() - 2j * z) / w) / np.sin(np.pi * (p - s) / w))
        )
    )


def in_a_square(W):
    def square(half):
        return half * RING / np.maximum(abs(RING.real), abs(RING.imag))

    points, sources = (
        np.append(0.5 * RING, square(W / 2)),
        np.append(0.35 * RING[::3], square(0.7 * W)[::2]),
    )
    matrix = np.column_stack([-np.log(abs(points[:, None] - sources)), np.ones(240)])
    return (
        2 * math.pi * np.linalg.lstsq(matrix, np.repeat([1.0, 0.0], 120), rcond=None)[0][:40].sum()
    )


def buried_sphere(z):
    a = math.acosh(2 * z)
    return 2 * math.pi * sum(math.sinh(a) / math.sinh(n * a) for n in range(1, 100))


def buried_disk(z):
    """Love's equation for a disk and its image."""
    x, weights = special.roots_legendre(80)
    kernel = 4 * z / (np.pi * ((x[:, None] - x) ** 2 + (4 * z) ** 2))
    return 2 * weights @ np.linalg.solve(np.eye(80) - kernel * weights, np.ones(80))


@pytest.mark.parametrize(
    ("geometry", "key", "limit", "others", "exact"),
    [
        ("buried-sphere", "depth", 0.75, {}, buried_sphere),
        ("cylinder-between-planes", "depth", 0.75, {}, between_planes),
        ("cylinder-in-square", "width", 1.2, {}, in_a_square),
        ("disk", "depth", 0.75, {}, buried_disk),
    ],
)
def test_an_approximate_formula_is_close_down_to_its_limit(geometry, key, limit, others, exact):
    inside, far, outside = (
        shape(geometry, diameter=1, **others, **{key: limit * share}) for share in (1.001, 5, 0.999)
    )
    assert inside.results["S"] == pytest.approx(exact(limit), rel=0.04)
    assert far.results["S"] == pytest.approx(exact(5 * limit), rel=0.005)
    assert (codes(inside), codes(outside)) == (set(), {"out-of-range"})


@pytest.mark.parametrize("depth", [0.7, 1, 1.5, 4, 12])
@pytest.mark.parametrize("spacing", [1.6, 3, 6, 20])
def test_a_row_warns_where_it_is_off(depth, spacing):
    solution = shape("row-of-cylinders", diameter=1, depth=depth, spacing=spacing)
    miss = abs(solution.results["S"] / in_a_row(depth, spacing) - 1)
    assert miss > 0.025 if codes(solution) else miss < 0.04


@pytest.mark.parametrize("depth", [39, 41, 4000])
def test_a_deep_row_is_a_slab_and_a_constriction(depth):
    S = shape("row-of-cylinders", diameter=1, spacing=4, depth=depth).results["S"]
    assert 1 / S == pytest.approx(depth / 4 + math.log(4 / math.pi) / (2 * math.pi))


@pytest.mark.parametrize("inner", [88, 84, 60])
def test_a_square_channel_is_near_finite_differences(inner):
    offsets = abs(np.arange(-119, 120))
    is_free = (np.maximum(offsets[:, None], offsets) > inner).ravel()
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(239, 239))
    matrix, T = sparse.kronsum(line, line).tocsr(), 1.0 * ~is_free
    T[is_free] = spsolve(matrix[is_free][:, is_free], -(matrix @ T)[is_free])
    S = shape("square-channel", inner_width=inner, width=120).results["S"]
    assert S == pytest.approx(T @ matrix @ T, rel=0.07)


def test_a_power_gives_the_temperature_that_would_pass_it():
    common = {"diameter": 0.1, "depth": 1, "material": "aisi-304", "t_outside": 300}
    q = shape("buried-sphere", **common, t_inside=500).results["q"]
    assert q == pytest.approx(ht.S_isothermal_sphere_to_plane(0.1, 1) * 16.6 * 200)  # k at 400 K
    assert shape("buried-sphere", **common, power=q).results["t_inside"] == pytest.approx(500)


@pytest.mark.parametrize(
    ("geometry", "sizes", "named"),
    [
        ("buried-cylinder", {"depth": 0.5}, "depth"),
        ("two-cylinders", {"second_diameter": 1, "spacing": 1}, "spacing"),
        ("cylinder-in-square", {"width": 1}, "width"),
        ("eccentric-cylinders", {"second_diameter": 2, "offset": 0.5}, "offset"),
        ("eccentric-cylinders", {"second_diameter": 0.5, "offset": 0}, "second_diameter"),
        ("row-of-cylinders", {"depth": 2, "spacing": 1}, "spacing"),
        ("vertical-cylinder", {"length": 0.2}, "length"),
        ("vertical-cylinder", {}, "length is missing"),
        ("disk", {"k": 1, "power": -1e4, "t_outside": 300}, "power"),
    ],
)
def test_an_impossible_geometry_is_refused_by_name(geometry, sizes, named):
    with pytest.raises(htcalc.HtcalcError, match=f"^{named}"):
        shape(geometry, diameter=1, **sizes)
