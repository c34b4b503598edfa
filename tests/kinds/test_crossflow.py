"""Cylinders, spheres and banks. Expected values are from ht, fluids and CoolProp, or geometry."""

import math

import fluids
import ht
import pytest
from references import coolprop_state
from support import codes, sample

import htcalc

PLAIN = {"rho": 1, "nu": 2e-5, "k": 0.03, "Pr": 0.7}


def water(T):
    return coolprop_state("Water", T, 101325)


def test_each_correlation_takes_its_own_reference_temperature():
    def h(method):
        return htcalc.cylinder(
            fluid="water", velocity=1, diameter=0.02, t_fluid=290, t_surface=350, method=method
        ).results["h"]

    film, stream, wall = water(320), water(290), water(350)
    assert h("churchill-bernstein") == pytest.approx(
        ht.Nu_cylinder_Churchill_Bernstein(0.02 / film["nu"], film["Pr"]) * film["k"] / 0.02,
        rel=1e-3,
    )
    assert h("zukauskas") == pytest.approx(
        ht.Nu_cylinder_Zukauskas(0.02 / stream["nu"], stream["Pr"], wall["Pr"])
        * stream["k"]
        / 0.02,
        rel=1e-3,
    )
    viscous = ht.Nu_cylinder_Perkins_Leppert_1962(
        0.02 / stream["nu"], stream["Pr"], stream["mu"], wall["mu"]
    )
    assert h("perkins-leppert") == pytest.approx(viscous * stream["k"] / 0.02, rel=1e-3)


@pytest.mark.parametrize("diameter", [2e-5, 1e-3, 0.03])
def test_terminal_velocity_against_fluids(diameter):
    r = htcalc.sphere(
        properties=PLAIN, diameter=diameter, drop_density=1000, t_fluid=300, t_surface=310
    ).results
    assert r["velocity"] == pytest.approx(
        fluids.v_terminal(diameter, 1000, 1, 2e-5, Method="Clift"), rel=0.03
    )
    assert r["drag"] == pytest.approx(999 * 9.80665 * math.pi * diameter**3 / 6)
    assert r["method"] == "ranz-marshall"


def test_a_drop_lighter_than_the_fluid_does_not_fall():
    with pytest.raises(htcalc.NoSolution, match="drop_density"):
        sample("sphere", fluid="water", velocity=None, drop_density=900)


def test_drag_past_the_drag_crisis_is_flagged():
    assert not codes(sample("cylinder", properties=PLAIN, velocity=39))
    assert codes(sample("cylinder", properties=PLAIN, velocity=41, t_surface=583)) == {
        "out-of-range"
    }


def test_a_power_that_falls_on_a_step_still_balances():
    # Hilpert's Nu jumps by 1.5 % at Re = 40,000, and Re falls as the air's film warms.
    given = {"method": "hilpert", "velocity": 8, "diameter": 0.1, "t_fluid": 300}
    at_step = htcalc.cylinder(**given, find="t_surface", target={"Re": 4e4}).results["t_surface"]
    below, above = (
        htcalc.cylinder(**given, t_surface=at_step + nudge).results["q"] for nudge in (-1e-4, 1e-4)
    )
    assert above < below  # a step down: two temperatures shed this power, and either will do
    assert htcalc.cylinder(**given, power=(below + above) / 2).results["q_conv"] == pytest.approx(
        (below + above) / 2
    )


@pytest.mark.parametrize(
    ("S_L", "v_max"), [(0.0112, 2), (0.0111, 0.02 / (2 * (math.hypot(0.0111, 0.01) - 0.01)))]
)
def test_the_narrowest_gap_of_a_staggered_bank(S_L, v_max):
    r = sample(
        "bank", diameter=0.01, transverse_pitch=0.02, longitudinal_pitch=S_L, velocity=1
    ).results
    assert r["v_max"] == pytest.approx(v_max)


def test_a_banks_outlet_and_log_mean_difference():
    r = sample(
        "bank",
        method="grimison",
        rows=12,
        arrangement="aligned",
        transverse_pitch=0.0328,
        longitudinal_pitch=0.0328,
    ).results
    inlet = coolprop_state("Air", 288, 101325)
    assert r["mass_flow"] == pytest.approx(inlet["rho"] * 6 * 8 * 0.0328, rel=1e-3)
    assert r["lmtd"] == pytest.approx(ht.LMTD(343, 343, 288, r["t_outlet"]))
    film = coolprop_state("Air", (343 + (288 + r["t_outlet"]) / 2) / 2, 101325)
    assert r["Re"] == pytest.approx(inlet["rho"] * r["v_max"] * 0.0164 / film["mu"], rel=1e-3)
    Nu = ht.Nu_Grimison_tube_bank(r["Re"], film["Pr"], 0.0164, 12, 0.0328, 0.0328)
    assert r["Nu"] == pytest.approx(Nu, rel=1e-3)


@pytest.mark.parametrize(
    "pitches",
    [
        {"transverse_pitch": 0.0164},
        {"arrangement": "aligned", "longitudinal_pitch": 0.016},
        {"transverse_pitch": 0.02, "longitudinal_pitch": 0.012},
        {"transverse_pitch": 0.06, "longitudinal_pitch": 0.008},
    ],
)
def test_overlapping_tubes_are_refused(pitches):
    with pytest.raises(htcalc.InputError, match=r"overlap.*pitch"):
        sample("bank", **pitches)
