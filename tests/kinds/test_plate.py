"""Expected values are Incropera's formulas (chapter 7), integrated by scipy where needed."""

import pytest
from scipy.integrate import quad
from support import SIGMA, codes, sample

import htcalc

# Re_x = 1e6·x at 10 m/s, and Pr^(1/3) = 2.
FLUID = {"rho": 1000, "nu": 1e-5, "k": 0.5, "Pr": 8}


def plate(**inputs):
    given = {"properties": FLUID, "velocity": 10, "t_fluid": 300, "t_surface": 310} | inputs
    return htcalc.plate(**given)


def h_x(x, laminar=0.332, turbulent=0.0296, x_c=0.5, xi=0):
    if x <= x_c:
        return laminar * (1e6 * x) ** 0.5 / x / (1 - (xi / x) ** 0.75) ** (1 / 3)
    return turbulent * (1e6 * x) ** 0.8 / x / (1 - (xi / x) ** 0.9) ** (1 / 9)


def integral(f, start, end, x_c=0.5):
    return quad(f, start, end, points=[x_c] if start < x_c < end else None)[0]


@pytest.mark.parametrize(("length", "regime"), [(0.499, "laminar"), (0.501, "mixed"), (3, "mixed")])
@pytest.mark.parametrize("xi", [0, 0.2])
def test_the_mean_is_the_integral_of_the_local_coefficient(length, regime, xi):
    r = plate(length=length, unheated_length=xi, width=2, sides=2).results
    assert r["regime"] == regime
    assert r["h_x"] == pytest.approx(h_x(length, xi=xi))
    assert r["q"] == pytest.approx(4 * 10 * integral(lambda x: h_x(x, xi=xi), xi, length), rel=1e-6)


def test_heating_that_starts_after_transition():
    assert plate(length=2, unheated_length=1).results["q"] == pytest.approx(
        10 * integral(lambda x: h_x(x, xi=1), 1, 2), rel=1e-6
    )


@pytest.mark.parametrize(
    ("inputs", "x_c"),
    [({"regime": "turbulent"}, 0), ({"re_crit": 1e5}, 0.1), ({"re_crit": 3e6}, 3)],
)
def test_transition_can_be_moved(inputs, x_c):
    r = plate(length=2, **inputs).results
    assert r["x_crit"] == pytest.approx(x_c)
    assert r["q"] == pytest.approx(10 * integral(lambda x: h_x(x, x_c=x_c), 0, 2, x_c), rel=1e-6)
    assert r["Cf"] / 2 == pytest.approx(r["Nu"] / (r["Re"] * 2))  # Colburn's analogy


@pytest.mark.parametrize(
    ("length", "xi", "regime", "x_c"),
    [(0.4, 0, None, 0.5), (2, 0, None, 0.5), (2, 0.2, None, 0.5), (2, 0, "turbulent", 0)],
)
def test_under_flux_h_is_on_the_mean_temperature_difference(length, xi, regime, x_c):
    r = plate(
        length=length, unheated_length=xi, regime=regime, t_surface=None, heat_flux=1e4
    ).results
    mean = integral(lambda x: 1e4 / h_x(x, 0.453, 0.0308, x_c, xi), xi, length, x_c) / (length - xi)
    assert r["t_surface"] - 300 == pytest.approx(mean, rel=1e-6)
    assert r["t_surface_x"] - 300 == pytest.approx(1e4 / h_x(length, 0.453, 0.0308, x_c, xi))


def test_strips_and_spans_across_transition():
    r = plate(length=1, strips=3, span=[0.4, 0.7]).results
    assert r["strip_q"] == pytest.approx([10 * integral(h_x, i / 3, (i + 1) / 3) for i in range(3)])
    assert r["span_h"] == pytest.approx(integral(h_x, 0.4, 0.7) / 0.3)
    assert r["span_h_midpoint"] == pytest.approx(h_x(0.55))
    assert r["span_h_endpoints"] == pytest.approx((h_x(0.4) + h_x(0.7)) / 2)


def test_a_span_from_the_edge_has_no_endpoint_estimate():
    assert "span_h_endpoints" not in plate(length=0.4, span=[0, 0.2]).results


@pytest.mark.parametrize(
    ("Pr", "per_root_Re", "has_delta_t"),
    [
        (0.05, 0.565 * 0.05**0.5, False),
        (0.051, 0.1063, False),
        (0.599, 0.2738, False),
        (0.6, 0.332 * 0.6 ** (1 / 3), True),
    ],
)
def test_the_formula_follows_the_prandtl_number(Pr, per_root_Re, has_delta_t):
    r = plate(
        length=0.25, properties=FLUID | {"Pr": Pr}
    ).results  # the middle two: Churchill-Ozoe by ht
    assert r["Nu_x"] == pytest.approx(500 * per_root_Re, rel=1e-3)
    assert ("delta_t" in r) == has_delta_t


@pytest.mark.parametrize(
    ("length", "Nu"), [(9.99, 0.037 * 9.99e6**0.8), (10.01, 0.2275 * 1.001e7 / 7.000434**2.584)]
)
def test_holman_hands_over_to_schultz_grunow(length, Nu):
    assert plate(length=length, method="holman").results["Nu"] == pytest.approx(2 * (Nu - 850))
    assert plate(length=length, method="holman", regime="turbulent").results["Nu"] == pytest.approx(
        2 * Nu
    )


@pytest.mark.parametrize("method", ["holman", "schultz-grunow", "seventh-power"])
def test_the_older_turbulent_sets(method):
    isothermal = plate(length=2, method=method).results
    under_flux = plate(length=2, method=method, t_surface=None, heat_flux=1e4).results
    assert under_flux["Nu_x"] == pytest.approx(1.04 * isothermal["Nu_x"])  # Holman's rule
    assert isothermal["Cf_x"] / 2 == pytest.approx(isothermal["Nu_x"] / 4e6)  # Colburn's analogy
    assert isothermal["Cf"] / 2 == pytest.approx(isothermal["Nu"] / 4e6)
    with pytest.raises(htcalc.InputError, match="re_crit"):
        plate(length=2, method=method, re_crit=1e5)


def test_the_integral_method_shows_its_derivation():
    solution = plate(length=0.25, method="integral")
    derived = {step.symbol: step.value for step in solution.steps}
    assert (derived["h_L"], derived["Cf_L"]) == pytest.approx(
        (solution.results["h_x"], solution.results["Cf_x"])
    )
    assert solution.results["Cf_x"] == pytest.approx((117 / 280) ** 0.5 / 500)


def test_similarity_at_unit_prandtl_number():
    r = plate(length=0.25, method="similarity", properties=FLUID | {"Pr": 1}).results
    assert (r["Nu"], r["delta"], r["delta_t"]) == pytest.approx(
        (332.057, 2.455e-3, 2.455e-3), rel=1e-4
    )


def test_a_point_under_flux_balances_radiation_too():
    r = sample("plate", t_surface=None, heat_flux=900, emissivity=0.8, t_surroundings=250).results
    T = r["t_surface_x"]
    assert r["h_x"] * (T - 300) + 0.8 * SIGMA * (T**4 - 250**4) == pytest.approx(900)


def test_boiling_is_noticed_at_the_hottest_point_under_flux():
    solution = sample(
        "plate", fluid="water", velocity=1, t_fluid="70C", t_surface=None, heat_flux=7e4
    )
    assert max(solution.results["t_surface"], solution.results["t_surface_x"]) < 373
    assert "boiling" in codes(solution)


@pytest.mark.parametrize(
    ("code", "inside", "outside"),
    [
        ("compressible", {"velocity": 104}, {"velocity": 104.4}),  # 0.3 × 347.3 m/s
        ("viscous-heating", {"velocity": 109.5}, {"velocity": 110}),  # √(0.1 × 1009 × 100/0.838)
        ("mixed-convection", {"velocity": 2.38}, {"velocity": 2.36}),  # √(9.807 × 100/350/0.5)
        (
            "out-of-range",
            {"regime": "laminar", "velocity": 10.3},
            {"regime": "laminar", "velocity": 10.4},
        ),
        (
            "out-of-range",
            {"method": "similarity", "velocity": 10.3},
            {"method": "similarity", "velocity": 10.4},
        ),
        ("out-of-range", {"velocity": 50, "length": 41}, {"velocity": 50, "length": 42}),
    ],
)
def test_warnings_either_side_of_their_limits(code, inside, outside):
    assert code not in codes(sample("plate", **inside))
    assert code in codes(sample("plate", **outside))


@pytest.mark.parametrize(
    "condition",
    [{"t_surface": 300}, {"t_surface": None, "heat_flux": 0}, {"t_surface": None, "power": 0}],
)
def test_zero_is_a_value(condition):
    solution = sample("plate", **condition)
    assert (solution.results["q"], solution.results["t_surface"]) == (0, 300)
    assert "Ec" not in solution.results and any("Ec" in note.message for note in solution.notes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"length": -1}, "length"),
        ({"velocity": 0}, "velocity.*natural"),
        ({"velocity": float("inf")}, "velocity.*finite"),
        ({"t_fluid": "-300 C"}, "t_fluid.*absolute zero"),
        ({"power": 5}, "t_surface and power"),
        ({"t_surface": None}, "t_surface, heat_flux or power"),
        ({"length": None}, "length is missing"),
        ({"x": 2}, "x lies beyond"),
        ({"unheated_length": 1}, "unheated_length"),
        ({"span": [0.5, 0.2]}, "span"),
        ({"strips": 10_001}, "strips.*10,000"),
        ({"strips": 2.5}, "strips.*whole"),
        ({"sides": 3}, "sides"),
        ({"emissivity": 90}, "90%"),
        ({"t_surroundings": 280}, "t_surroundings.*emissivity"),
        ({"regime": "turbulent", "re_crit": 1e5}, "re_crit"),
        ({"regime": "turbulent", "method": "integral"}, "integral"),
        ({"emisivity": 0.9}, "Did you mean 'emissivity'"),
        ({"properties": FLUID, "pressure": 2e5}, "pressure is not used"),
    ],
)
def test_refusals_name_the_input(changes, words):
    with pytest.raises(htcalc.InputError, match=words):
        sample("plate", **changes)
