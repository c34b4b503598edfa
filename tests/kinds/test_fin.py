"""Expected values are from ht, scipy's boundary-value solver, and exact limits."""

import math

import ht
import numpy as np
import pytest
from scipy.integrate import solve_bvp
from support import SIGMA, codes, numbers, sample

import htcalc

SHAPES = {
    "straight": {"thickness": 0.002, "width": 0.05},
    "pin": {"diameter": 0.004},
    "annular": {"diameter": 0.02, "thickness": 0.001},
    "triangular": {"thickness": 0.004},
    "parabolic": {"thickness": 0.004},
}
TIPS = ("convective", "adiabatic", "corrected", "fixed", "infinite")
EVERY_FIN = [(shape, tip) for shape in ("straight", "pin", "annular") for tip in TIPS] + [
    ("triangular", None),
    ("parabolic", None),
]


def fin(geometry, tip=None, **inputs):
    given = {
        "length": 0.06,
        "k": 50,
        "h": 40,
        "t_base": 400,
        "t_fluid": 300,
        "t_tip": 350 if tip == "fixed" else None,
    }
    return htcalc.fin(geometry=geometry, tip=tip, **SHAPES[geometry] | given | inputs)


@pytest.mark.parametrize("tip", ["convective", "adiabatic", "fixed"])
@pytest.mark.parametrize("emissivity", [0, 0.9])
@pytest.mark.parametrize("geometry", ["pin", "annular"])
def test_against_a_boundary_value_solution(geometry, emissivity, tip):
    def loss(T):
        return 40 * (T - 300) + emissivity * SIGMA * (T**4 - 250**4)

    def section(x):
        if geometry == "pin":
            return math.pi * 0.002**2, math.pi * 0.004
        return 2 * math.pi * (0.01 + x) * 0.001, 4 * math.pi * (0.01 + x)

    def ends(base, end):
        at_tip = {
            "convective": end[1] - section(0.06)[0] * loss(end[0]),
            "adiabatic": end[1],
            "fixed": end[0] - 350,
        }
        return [base[0] - 900, at_tip[tip]]

    def slopes(x, y):
        return [-y[1] / (50 * section(x)[0]), -section(x)[1] * loss(y[0])]

    exact = solve_bvp(
        slopes,
        ends,
        np.linspace(0, 0.06, 50),
        np.full((2, 50), [[500], [1]]),
        tol=1e-6,
        max_nodes=1e5,
    ).sol
    method = "nonlinear" if emissivity else "closed-form"
    r = fin(
        geometry, tip, t_base=900, x=0.02, emissivity=emissivity, t_surroundings=250, method=method
    ).results
    assert (r["q"], r["t_x"], r["t_tip"]) == pytest.approx(
        (exact(0)[1], exact(0.02)[0], exact(0.06)[0]), rel=2e-5
    )


@pytest.mark.parametrize("h", [0.01, 40, 4e3, 4e9])
@pytest.mark.parametrize(("geometry", "tip"), EVERY_FIN)
def test_the_nonlinear_solution_is_the_closed_form_when_nothing_radiates(geometry, tip, h):
    closed, numerical = (
        numbers(fin(geometry, tip, h=h, x=0.01, method=method).results)
        for method in ("closed-form", "nonlinear")
    )
    assert numerical == pytest.approx(closed, rel=1e-4)


def test_annular_efficiency_against_ht():
    assert fin("annular", "adiabatic").results["efficiency"] == pytest.approx(
        ht.fin_efficiency_Kern_Kraus(0.02, 0.14, 0.001, 50, 40)
    )
    assert fin("annular").results["efficiency"] == pytest.approx(
        ht.fin_efficiency_Kern_Kraus(0.02, 0.141, 0.001, 50, 40)
    )


def test_tapered_efficiencies_at_unit_mL():
    # I1(2)/I0(2) from Abramowitz and Stegun, and the golden ratio.
    assert fin("triangular", length=0.05).results["efficiency"] == pytest.approx(
        1.5906369 / 2.2795853
    )
    assert fin("parabolic", length=0.05).results["efficiency"] == pytest.approx(0.618034)


def test_a_purely_radiating_endless_rod_has_an_exact_solution():
    r = fin(
        "pin",
        "infinite",
        length=None,
        h=0,
        emissivity=1,
        t_base=1000,
        t_surroundings=30,
        method="nonlinear",
    ).results
    exact = math.sqrt(2 * 50 * math.pi * 0.002**2 * math.pi * 0.004 * SIGMA * 1000**5 / 5)
    assert r["q"] == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize("mL", [299, 301, 5000])
@pytest.mark.parametrize(("geometry", "tip"), EVERY_FIN[:15])
def test_a_very_long_fin_is_an_infinite_one(geometry, tip, mL):
    r = fin(geometry, tip, length=mL / fin(geometry, tip).results["m"]).results
    assert r["q"] == pytest.approx(r["q_infinite"])
    assert r["t_tip"] == pytest.approx(350 if tip == "fixed" else 300)


def test_efficiency_needs_no_temperature_difference():
    r = htcalc.fin(
        tip="adiabatic", thickness=0.002, length=0.1, k=100, h=10, t_base=293, t_fluid=293
    ).results
    assert (r["q"], r["efficiency"]) == (0, pytest.approx(math.tanh(1)))
    assert sample("fin", h=None, t_base=298).results["efficiency"] == 1


def test_with_no_losses_a_fixed_tip_is_plain_conduction():
    assert fin("annular", "fixed", h=0).results["q"] == pytest.approx(
        50 / ht.R_cylinder(0.02, 0.14, 50, 0.001)
    )


@pytest.mark.parametrize(
    ("geometry", "inputs", "kind", "same"),
    [
        ("pin", {"velocity": 3}, "cylinder", {"velocity": 3, "diameter": 0.004}),
        ("pin", {}, "natural", {"geometry": "horizontal-cylinder", "diameter": 0.004}),
        (
            "pin",
            {"orientation": "vertical"},
            "natural",
            {"geometry": "vertical-cylinder", "diameter": 0.004, "height": 0.06},
        ),
        ("straight", {"velocity": 3}, "plate", {"velocity": 3, "length": 0.05}),
        ("straight", {"orientation": "vertical"}, "natural", {"height": 0.06}),
        ("straight", {"orientation": "edgewise"}, "natural", {"height": 0.05}),
        ("annular", {"orientation": "vertical"}, "natural", {"height": 0.14}),
    ],
)
def test_a_computed_h_is_that_of_the_convection_kinds(geometry, inputs, kind, same):
    r = fin(geometry, h=None, **inputs).results
    assert r["h"] == pytest.approx(
        getattr(htcalc, kind)(**same, t_fluid=300, t_surface=r["t_mean"]).results["h"]
    )


def test_an_array():
    r = fin("pin", "adiabatic", count=100, base_area=0.01).results
    fins, bare = 100 * math.pi * 0.004 * 0.06, 0.01 - 100 * math.pi * 0.002**2
    assert r["overall_efficiency"] == pytest.approx(
        1 - fins / (fins + bare) * (1 - r["efficiency"])
    )  # Incropera
    assert r["q_total"] == pytest.approx(r["overall_efficiency"] * 40 * (fins + bare) * 100)


@pytest.mark.parametrize(("T_b", "warned"), [(500, False), (1400, True)])
def test_linearised_radiation_warns_when_it_is_far_from_the_nonlinear_answer(T_b, warned):
    closed, exact = (
        fin("pin", t_base=T_b, emissivity=0.9, method=name) for name in ("closed-form", "nonlinear")
    )
    assert ("nonlinear-radiation" in codes(closed)) == warned and not codes(exact)
    assert (closed.results["q"] < 0.95 * exact.results["q"]) == warned


def test_the_biot_warning():
    assert [codes(fin("pin", h=h)) for h in (4999, 5001)] == [set(), {"fin-biot"}]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"material": "copper"}, "k and material"),
        ({"velocity": 2}, "h and velocity"),
        ({"fluid": "water"}, "fluid is not used"),
        ({"tip": "fixed"}, "t_tip is missing"),
        ({"t_tip": 300}, "t_tip"),
        ({"geometry": "triangular", "tip": "adiabatic"}, "tip"),
        ({"count": 100, "base_area": 0.01}, "base_area"),
        ({"x": 0.2}, "x lies beyond"),
        ({"t_mean": 310}, "t_mean"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(htcalc.InputError, match=words):
        sample("fin", **changes)
