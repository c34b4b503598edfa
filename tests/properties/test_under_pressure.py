"""The tables of saturated fluids and of gases under pressure, against CoolProp."""

import subprocess
import sys

import pytest
from CoolProp.CoolProp import PropsSI
from references import isobars_error, saturation_error

import htcalc
from htcalc.properties.isobars import HIGHEST_PRESSURES
from htcalc.properties.saturation import TABULATED


@pytest.mark.parametrize("name", TABULATED)
def test_a_saturation_line_is_close_between_its_nodes(name):
    assert saturation_error(name) < 0.002


@pytest.mark.parametrize("name", HIGHEST_PRESSURES)
def test_a_gas_is_close_between_its_nodes(name):
    assert isobars_error(name) < 0.002


@pytest.mark.parametrize("pressure", [1e3, 0.98e5, 1.02e5, 49.9e5, 50e5, 50.1e5])
def test_either_side_of_the_tables_edges_agrees(pressure):
    rho = htcalc.props("air", 300, pressure).results["rho"]
    assert rho == pytest.approx(PropsSI("D", "T", 300, "P", pressure, "Air"), rel=2e-3)


@pytest.mark.parametrize("pressure", [1e4, 200e5, 215e5])
def test_props_lists_a_saturated_state(pressure):
    r = htcalc.props("water", pressure=pressure, saturated=True).results
    assert r["t_saturation"] == pytest.approx(
        PropsSI("T", "P", pressure, "Q", 0, "Water"), abs=0.02
    )
    assert r["Pr_l"] == pytest.approx(PropsSI("Prandtl", "P", pressure, "Q", 0, "Water"), rel=2e-3)


def test_everyday_pressures_do_not_load_coolprop():
    script = """
import sys, htcalc
htcalc.tube(pressure=8e5, diameter=0.05, velocity=10, t_bulk=323)
htcalc.tube(fluid="steam", pressure=100e5, diameter=0.05, mass_flow=1, length=9,
    t_inlet=700, t_surface=650)
htcalc.cylinder(fluid="nitrogen", pressure=50e5, diameter=0.05, velocity=1, t_fluid=300, power=90)
htcalc.boiling(pressure=200e5, heat_flux=1e5)
htcalc.boiling(pressure=10e5, t_surface=900)
htcalc.boiling(fluid="NH3", t_saturation=263, t_surface=270)
htcalc.condensation(fluid="R-134a", pressure=10e5, height=1, t_surface=300)
sys.exit("CoolProp" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_a_sweep_across_pressures_gives_each_points_own_answer(cli):
    command = (
        "tube --fluid steam --diameter 5cm --mass-flow 0.1 --length 5m --t-inlet 700K "
        "--t-surface 620K --get q"
    )
    swept = cli(f"{command} --sweep pressure=0.5..100bar:400").out.split()
    for line, pressure in ((0, 0.5), (399, 100)):
        assert swept[line] == cli(f"{command} --pressure {pressure}bar").out.strip()
