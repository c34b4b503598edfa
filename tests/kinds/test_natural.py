"""Expected values are from ht and CoolProp, or symmetry and conduction limits."""

import math

import ht
import pytest
from references import coolprop_state
from support import SIGMA, G, codes, sample

import htcalc

# With 10 K of difference, Gr = 1e9·L³ and Ra = 7e8·L³.
GAS = {"nu": 1e-5, "k": 0.03, "Pr": 0.7, "beta": 0.01 / G}


def body(**inputs):
    return htcalc.natural(**{"properties": GAS, "t_fluid": 300, "t_surface": 310} | inputs)


def cavity(**inputs):
    return htcalc.natural(
        **{"geometry": "cavity", "properties": GAS, "t_hot": 310, "t_cold": 300} | inputs
    )


def test_a_vertical_plate_against_ht_and_coolprop():
    air = coolprop_state("Air", 344.5, 101325)
    Gr = G * air["beta"] * 97 * 0.7**3 / air["nu"] ** 2
    assert sample("natural").results["h"] == pytest.approx(
        ht.Nu_vertical_plate_Churchill(air["Pr"], Gr) * air["k"] / 0.7, rel=1e-3
    )


@pytest.mark.parametrize("Ra", [0.999e7, 1.001e7])
@pytest.mark.parametrize(
    ("facing", "T_s", "beta", "assisted"),
    [
        ("up", 310, 1, True),
        ("down", 310, 1, False),
        ("up", 290, 1, False),
        ("down", 290, 1, True),
        ("up", 310, -1, False),
        ("up", 290, -1, True),
    ],
)
def test_buoyancy_follows_the_sign_of_beta_times_the_difference(Ra, facing, T_s, beta, assisted):
    side = 4 * (Ra / 7e8) ** (1 / 3)
    r = body(
        geometry="horizontal-plate",
        diameter=side,
        facing=facing,
        t_surface=T_s,
        properties=GAS | {"beta": beta * GAS["beta"]},
    ).results
    assert r["Nu"] == pytest.approx(ht.Nu_horizontal_plate_McAdams(0.7, Ra / 0.7, assisted))


def test_a_flux_that_falls_in_a_step_settles_on_it():
    side, h_below = 4 * (1e7 / 7e8) ** (1 / 3), 0.54 * 1e7**0.25 * 0.03 / (1e7 / 7e8) ** (1 / 3)
    solution = body(
        geometry="horizontal-plate",
        diameter=side,
        facing="up",
        t_surface=None,
        heat_flux=10 * h_below * 1.03,
    )
    assert (solution.results["t_surface"], solution.results["h"]) == pytest.approx(
        (310, h_below * 1.03)
    )
    assert "correlation-step" in codes(solution)


def test_water_near_its_density_maximum():
    cold = {"fluid": "water", "height": 0.2, "t_surface": "1C", "emissivity": None}
    assert not codes(sample("natural", **cold, t_fluid="3.9C"))
    assert codes(sample("natural", **cold, t_fluid="4.1C")) == {"density-maximum"}


@pytest.mark.parametrize(
    ("Ra", "regime", "Nu"),
    [(0.999e9, "laminar", 0.59 * 0.999e9**0.25), (1.001e9, "turbulent", 100.033)],
)
def test_regime_by_rayleigh_number_and_by_override(Ra, regime, Nu):
    r = body(height=(Ra / 7e8) ** (1 / 3), method="mcadams").results
    assert (r["regime"], r["Nu"], r["x_crit"]) == (
        regime,
        pytest.approx(Nu, rel=1e-5),
        pytest.approx(0.7 ** (-1 / 3)),
    )
    forced = body(height=10, method="mcadams", regime="laminar")
    assert forced.results["Nu"] == pytest.approx(0.59 * 7e11**0.25) and codes(forced) == {
        "out-of-range"
    }


def test_inclined_plates():
    stable = body(geometry="inclined-plate", length=1, tilt=30, facing="down").results
    assert (stable["method"], stable["Nu"]) == (
        "churchill-chu",
        pytest.approx(ht.Nu_vertical_plate_Churchill(0.7, 5e8)),
    )
    below, above = (
        body(
            geometry="inclined-plate",
            length=(0.1 * share) ** (1 / 3),
            tilt=30,
            facing="up",
            method="fujii-imura",
        ).results
        for share in (0.9999, 1.0001)
    )
    assert (below["method"], below["regime"], above["regime"]) == (
        "fujii-imura",
        "laminar",
        "turbulent",
    )
    assert [below["Nu"], above["Nu"]] == pytest.approx([0.56 * 3.5e7**0.25] * 2, rel=1e-4)
    assert (
        body(geometry="inclined-plate", length=1, tilt=90, facing="up").results["h"]
        == body(height=1).results["h"]
    )


def test_a_vertical_cylinder_is_a_plate_until_it_is_slender():
    least = 35 / 1e9**0.25
    thick, thin = (
        body(geometry="vertical-cylinder", height=1, diameter=least * share).results["Nu"]
        for share in (1.001, 0.999)
    )
    assert thick == pytest.approx(ht.Nu_vertical_plate_Churchill(0.7, 1e9))
    assert thin == pytest.approx(
        ht.Nu_vertical_cylinder_Popiel_Churchill(0.7, 1e9, 1, least * 0.999), rel=1e-5
    )


@pytest.mark.parametrize(("height", "regime"), [(1, "laminar"), (10, "turbulent")])
def test_vliet_and_liu_under_flux(height, regime):
    r = body(height=height, x=height, t_surface=None, heat_flux=30, method="vliet-liu").results
    Ra_star = 7e10 * height**4
    assert (r["regime"], r["Nu_x"]) == (
        regime,
        pytest.approx(0.6 * Ra_star**0.2 if height == 1 else 0.17 * Ra_star**0.25),
    )
    assert r["t_surface"] - 300 == pytest.approx(
        (r["t_surface_x"] - 300) / (1.2 if height == 1 else 1)
    )


def test_the_similarity_mean_is_four_thirds_of_the_last_local_value():
    r = body(height=0.5, x=0.5, method="similarity").results
    assert r["h"] == pytest.approx(4 / 3 * r["h_x"])
    assert "delta_chart" not in sample("natural", fluid="water", t_surface=310, x=0.05).results


def test_the_walls_of_a_channel_mostly_see_each_other():
    r = body(geometry="channel", height=0.1, width=0.1, gap=0.1, emissivity=1).results
    # Two squares one side apart have a view factor of 0.19982, the known exact value.
    assert r["q_rad"] == pytest.approx(0.02 * (1 - 0.19982) * SIGMA * (310**4 - 300**4), rel=1e-4)


@pytest.mark.parametrize(
    ("Pr", "gap", "height", "tilt", "method"),
    [
        (0.7, 0.05, 0.251, 90, "iso15099"),
        (0.7, 0.05, 0.249, 90, "catton"),
        (7, 0.05, 0.07, 90, "catton"),
        (7, 0.05, 1, 90, "macgregor-emery"),
        (7, 0.2, 4, 90, "macgregor-emery"),
        (7, 0.05, 1, 0, "globe-dropkin"),
        (7, 0.02, 1, 30, "hollands"),
        (7, 0.05, 1, 75, "macgregor-emery"),
        (7, 0.05, 1, 120, "macgregor-emery"),
    ],
)
def test_a_cavity_takes_a_correlation_that_is_in_range(Pr, gap, height, tilt, method):
    solution = cavity(properties=GAS | {"Pr": Pr}, gap=gap, height=height, tilt=tilt)
    assert (solution.results["method"], codes(solution)) == (method, set())


def test_a_cavity_heated_from_above_only_conducts():
    shape = {"gap": 0.05, "height": 1.5}
    assert cavity(**shape, tilt=180).results["q"] == pytest.approx(0.03 * 1.5 * 10 / 0.05)
    assert cavity(**shape, tilt=0, t_hot=290).results["q"] == pytest.approx(-0.03 * 1.5 * 10 / 0.05)
    assert cavity(**shape, tilt=180, t_hot=290).results["q"] == pytest.approx(
        -cavity(**shape, tilt=0).results["q"]
    )


def test_a_cavitys_radiation_against_ht():
    r = cavity(gap=0.02, height=1, emissivity_hot=0.9, emissivity_cold=0.1).results
    assert r["q_rad"] == pytest.approx(ht.q_rad(1 / (1 / 0.9 + 1 / 0.1 - 1), 310, 300), rel=1e-5)


@pytest.mark.parametrize(
    ("shape", "conductance"),
    [
        ("cylinders", 1 / ht.R_cylinder(0.002, 0.003, 0.03, 1)),
        ("spheres", 4 * math.pi * 0.03 / (1 / 0.001 - 1 / 0.0015)),
    ],
)
def test_a_thin_concentric_gap_only_conducts(shape, conductance):
    r = htcalc.natural(
        geometry=f"concentric-{shape}",
        properties=GAS,
        inner_diameter=0.002,
        outer_diameter=0.003,
        t_inner=310,
        t_outer=300,
    ).results
    assert r["q"] == pytest.approx(10 * conductance)


def test_concentric_gaps_against_incroperas_form_on_the_radii():
    r_i, r_o, gain = 0.05, 0.1, (0.7 / 1.561) ** 0.25
    L_c = 2 * math.log(r_o / r_i) ** (4 / 3) / (r_i**-0.6 + r_o**-0.6) ** (5 / 3)
    L_s = (1 / r_i - 1 / r_o) ** (4 / 3) / (2 ** (1 / 3) * (r_i**-1.4 + r_o**-1.4) ** (5 / 3))
    for shape, C, L in (("cylinders", 0.386, L_c), ("spheres", 0.74, L_s)):
        r = htcalc.natural(
            geometry=f"concentric-{shape}",
            properties=GAS,
            inner_diameter=0.1,
            outer_diameter=0.2,
            t_inner=310,
            t_outer=300,
        ).results
        assert r["k_eff"] == pytest.approx(0.03 * C * gain * (7e8 * L**3) ** 0.25)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"diameter": 0.1}, "diameter is not used by geometry vertical-plate"),
        ({"geometry": "horizontal-plate", "height": None, "length": 1}, "facing is missing"),
        ({"method": "morgan"}, "morgan does not apply"),
        ({"method": "vliet-liu"}, "heat_flux"),
        ({"x": 1}, "x lies beyond"),
        ({"t_surface": None, "power": -1e6}, "beyond the fluid's data|absolute zero"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(htcalc.HtcalcError, match=words):
        sample("natural", **changes)
