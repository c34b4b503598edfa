"""View factors are checked by quadrature and limits, and exchange by numpy's own linear solve."""

import math

import numpy as np
import pytest
from scipy import integrate
from support import SIGMA

import htcalc


def factor(geometry, **sizes):
    return htcalc.radiation(geometry=geometry, **sizes).results["F_12"]


def area_integral(kernel, a, b):
    return integrate.dblquad(kernel, 0, a, 0, b, epsabs=0, epsrel=1e-9)[0]


@pytest.mark.parametrize(
    ("X", "Y"), [(1, 2), (0.0099, 3), (0.0101, 0.0101), (1e-6, 1e-5), (99, 1), (101, 1)]
)
def test_parallel_rectangles(X, Y):
    exact = area_integral(lambda y, x: 4 * (X - x) * (Y - y) / (1 + x * x + y * y) ** 2, X, Y) / (
        math.pi * X * Y
    )
    assert factor("parallel-rectangles", length=X, width=Y, gap=1) == pytest.approx(
        exact, rel=1e-6, abs=0
    )


@pytest.mark.parametrize(
    ("X", "Y"), [(1, 2), (0.0099, 3), (0.0101, 0.5), (2, 1e-6), (99, 1), (101, 1)]
)
def test_perpendicular_rectangles(X, Y):
    def from_a_strip(x):
        """Along the common edge the integral is elementary."""
        far = math.hypot(x, Y)
        ends = -x / 2 * math.log1p(Y**2 / (x**2 * (far**2 + 1)))
        return (math.atan(1 / x) - x / far * math.atan(1 / far) + ends) / math.pi

    def in_logs(u):
        return from_a_strip(math.exp(u)) * math.exp(u)

    exact = (
        integrate.quad(in_logs, math.log(X) - 40, math.log(X), limit=300, epsabs=0, epsrel=1e-7)[0]
        / X
    )
    found = factor("perpendicular-rectangles", length=1, width_1=X, width_2=Y)
    assert found == pytest.approx(exact, rel=1e-5, abs=0)


def test_the_faces_of_a_box_see_all_of_it():
    sides = [
        factor("perpendicular-rectangles", length=a, width_1=b, width_2=5)
        for a, b in ((2, 3), (3, 2))
    ]
    assert factor("parallel-rectangles", length=2, width=3, gap=5) + 2 * sum(
        sides
    ) == pytest.approx(1)


def test_coaxial_disks():
    def kernel(angle, r_2, r_1):
        return 4 * r_1 * r_2 / (1 + r_1**2 + r_2**2 - 2 * r_1 * r_2 * math.cos(angle)) ** 2

    exact = integrate.tplquad(kernel, 0, 0.5, 0, 1.5, 0, math.pi)[0] / (math.pi * 0.25)
    assert factor("coaxial-disks", diameter_1=1, diameter_2=3, gap=1) == pytest.approx(exact)
    assert factor("coaxial-disks", diameter_1=1, diameter_2=3, gap=1e7) == pytest.approx(
        2.25e-14, rel=1e-9, abs=0
    )


def in_the_plane(first, second):
    """Between curves, each as its points and outward normals, with ds as the normals' length."""
    (a, n_a), (b, n_b) = first, second
    way = b - a[:, None]
    toward, back = (way * n_a[:, None].conj()).real, -(way * n_b.conj()).real
    return (toward.clip(0) * back.clip(0) / (2 * abs(way) ** 3)).sum() / abs(n_a).sum()


def strip(start, end):
    return start + (end - start) * (np.arange(1500) + 0.5) / 1500, np.full(
        1500, 1j * (end - start) / 1500
    )


def circle(centre, radius):
    ring = np.exp(2j * np.pi * np.arange(1500) / 1500)
    return centre + radius * ring, ring * 2 * np.pi * radius / 1500


@pytest.mark.parametrize(
    ("geometry", "sizes", "curves"),
    [
        (
            "parallel-strips",
            {"width_1": 2, "width_2": 4, "gap": 1},
            (strip(-1, 1), strip(2 + 1j, -2 + 1j)),
        ),
        ("hinged-strips", {"width_1": 1, "width_2": 2}, (strip(0, 1), strip(2j, 0))),
        (
            "hinged-strips",
            {"width_1": 1, "width_2": 2**0.5, "angle": 135},
            (strip(0, 1), strip(1j - 1, 0)),
        ),
        (
            "parallel-cylinders",
            {"diameter_1": 2, "diameter_2": 1, "spacing": 2},
            (circle(0, 1), circle(2, 0.5)),
        ),
        (
            "parallel-cylinders",
            {"diameter_1": 1, "diameter_2": 2, "spacing": 1e9},
            (circle(0, 0.5), circle(1e9, 1)),
        ),
    ],
)
def test_long_shapes(geometry, sizes, curves):
    assert factor(geometry, **sizes) == pytest.approx(in_the_plane(*curves), rel=1e-3, abs=0)


def test_cylinders_that_touch():
    assert factor("parallel-cylinders", diameter_1=1, diameter_2=1, spacing=1) == pytest.approx(
        0.5 - 1 / math.pi
    )


@pytest.mark.parametrize("count", [2, 7, 50])
def test_an_enclosure_is_the_textbooks_matrix_equation(count):
    random = np.random.default_rng(count)
    shared = random.random((count, count))
    areas = (shared + shared.T).sum(axis=1)
    F, emissivity, T = (
        (shared + shared.T) / areas[:, None],
        random.uniform(0.05, 1, count),
        random.uniform(300, 900, count),
    )
    J = np.linalg.solve(np.eye(count) - (1 - emissivity)[:, None] * F, emissivity * SIGMA * T**4)
    q = areas * (J - F @ J)
    surfaces = [
        {"area": areas[i], "emissivity": emissivity[i]}
        | [{"temperature": T[i]}, {"power": q[i]}, {"heat_flux": q[i] / areas[i]}][i % 3]
        for i in range(count)
    ]
    given = {f"{i + 1}-{j + 1}": F[i, j] for i in range(count) for j in range(i)}
    r = htcalc.radiation(surfaces=surfaces, view_factors=given).results
    assert [*r["heat_rates"], *r["temperatures"], *r["radiosities"]] == pytest.approx([*q, *T, *J])


@pytest.mark.parametrize("third", [{"reradiating": True}, {"t_surroundings": 350}])
def test_an_open_pair_is_an_enclosure_of_three(third):
    pair = htcalc.radiation(
        geometry="hinged-strips",
        width_1=3,
        width_2=4,
        t_1=900,
        t_2=500,
        emissivity_1=0.3,
        emissivity_2=0.7,
        **third,
    ).results
    last = {"reradiating": True} if "reradiating" in third else {"temperature": 350}
    sides = [
        {"area": 3, "emissivity": 0.3, "temperature": 900},
        {"area": 4, "emissivity": 0.7, "temperature": 500},
        {"area": 5} | last,
    ]
    whole = htcalc.radiation(surfaces=[side | {"flat": True} for side in sides]).results
    assert [pair["q"], pair["q_2"], pair.get("q_surroundings", 0)] == pytest.approx(
        whole["heat_rates"]
    )
    assert pair.get("t_reradiating", 350) == pytest.approx(whole["temperatures"][2])
    again = htcalc.radiation(
        geometry="hinged-strips",
        width_1=3,
        width_2=4,
        power_1=pair["q"],
        t_2=500,
        emissivity_1=0.3,
        emissivity_2=0.7,
        **third,
    )
    assert again.results["t_1"] == pytest.approx(900)


def test_like_shields_share_the_difference_equally():
    r = htcalc.radiation(
        geometry="parallel-plates",
        t_1=1000,
        t_2=0,
        emissivity_1=0.2,
        emissivity_2=0.2,
        shields=[0.2] * 3,
    ).results
    assert r["q"] == pytest.approx(SIGMA * 1e12 / (2 / 0.2 - 1) / 4)
    assert r["t_shields"] == pytest.approx([1000 * share**0.25 for share in (0.75, 0.5, 0.25)])


def test_a_shield_beside_a_mirror_takes_the_other_sides_temperature():
    r = htcalc.radiation(
        geometry="parallel-plates", t_1=900, t_2=300, emissivity_2=0, shields=[0.5]
    ).results
    assert (r["q"], r["t_shields"]) == (0, [900])


def test_surfaces_may_be_typed_as_flags(cli):
    typed = cli(
        "radiation --surface 'hot plate area=0.25 m2 emissivity=0.6 temperature=1000K flat' "
        "--surface 'area=0.25 flat reradiating' --surface 'room temperature=27C' --view-factor "
        "1-2=0.2 --get heat_rates.1"
    )
    assert float(typed.out) == pytest.approx(8229, rel=1e-3)  # Holman's Example 8.7


TWO = [{"area": 1, "temperature": 800, "flat": True}, {"area": 2, "temperature": 300}]


@pytest.mark.parametrize(
    ("inputs", "named"),
    [
        ({"surfaces": [TWO[1], TWO[1]]}, "view_factors are too few to give 1-1, 1-2 and 2-2"),
        ({"surfaces": TWO, "view_factors": {"1-2": 0.98}}, "add up to 0.98"),
        ({"surfaces": TWO, "view_factors": {"1-2": 1, "2-1": 0.51}}, "reciprocity makes it 0.5"),
        ({"surfaces": TWO, "view_factors": {"1-3": 0.1}}, "only 2 surfaces"),
        ({"surfaces": TWO * 26}, "at most 50"),
        ({"surfaces": [TWO[0] | {"power": 1}, TWO[1]]}, "surfaces.1 needs exactly one"),
        (
            {"surfaces": [{"area": 1, "power": -1e3, "flat": True}, TWO[1]]},
            "surfaces.1.power draws",
        ),
        (
            {"surfaces": [{"area": 1, "power": 1, "flat": True}, TWO[1] | {"emissivity": 0}]},
            "nothing fixes the temperature",
        ),
        (
            {
                "geometry": "hinged-strips",
                "width_1": 1,
                "width_2": 1,
                "t_1": 400,
                "t_2": 300,
                "emissivity_2": 0.5,
            },
            "emissivity_2 below 1",
        ),
        ({"geometry": "concentric-spheres", "diameter_1": 2, "diameter_2": 1}, "diameter_2 must"),
        (
            {
                "geometry": "concentric-spheres",
                "diameter_1": 2,
                "t_1": 400,
                "t_2": 300,
                "shields": ["0.1 diameter=1"],
            },
            "shields.1.diameter",
        ),
        (
            {"geometry": "parallel-cylinders", "diameter_1": 2, "diameter_2": 1, "spacing": 1.4},
            "spacing must",
        ),
    ],
)
def test_what_cannot_be_is_refused_by_name(inputs, named):
    with pytest.raises(htcalc.HtcalcError, match=named):
        htcalc.radiation(**inputs)


def test_view_factors_within_one_percent_pass():
    r = htcalc.radiation(surfaces=TWO, view_factors={"1-2": 0.995, "2-1": 0.5}).results
    assert r["heat_rates"][0] == pytest.approx(SIGMA * (800**4 - 300**4), rel=0.01)
