"""Expected values are ht's Planck function, integrated by scipy, or an exact limit."""

import math
from functools import partial

import ht
import pytest
from scipy import integrate
from support import SIGMA

import htcalc

STEPS = [{"to": 2e-6, "emissivity": 0.4}, {"to": 5e-6, "emissivity": 0.8}, {"emissivity": 0.1}]


def black(T, wavelength):
    return math.pi * ht.blackbody_spectral_radiance(T, wavelength)


def emitted(T, low, high):
    def per_log(x):
        return black(T, math.exp(x)) * math.exp(x)

    return integrate.quad(per_log, math.log(low), math.log(high), epsabs=0, limit=200)[0]


@pytest.mark.parametrize(
    "band", [(1e-7, 3e-7), (4e-7, 7e-7), (1e-6, 1.438e-5), (1e-6, 1.44e-5), (1e-3, 2e-3), (1, 2)]
)
def test_a_band_is_the_integral_of_plancks_law(band):
    r = htcalc.blackbody(temperature=1000, band=band, wavelength=band[1]).results
    assert r["band_power"] == pytest.approx(emitted(1000, *band), rel=1e-4, abs=0)
    assert r["spectral_power"] == pytest.approx(black(1000, band[1]), rel=1e-4, abs=0)


def test_a_stepped_surface_is_weighted_at_each_temperature():
    def weighted(T):
        parts = map(partial(emitted, T), (1e-7, 2e-6, 5e-6), (2e-6, 5e-6, 1e-1))
        return sum(step["emissivity"] * part for step, part in zip(STEPS, parts, strict=True))

    r = htcalc.blackbody(
        temperature=1600,
        spectrum=STEPS,
        t_source=3000,
        t_surroundings=500,
        area=2,
        band=[1e-6, 3e-6],
    ).results
    assert r["q"] == pytest.approx(2 * (weighted(1600) - weighted(500)), rel=1e-5)
    assert r["absorptivity"] == pytest.approx(weighted(3000) / (SIGMA * 3000**4), rel=1e-5)
    assert r["band_power"] == pytest.approx(
        0.4 * emitted(1600, 1e-6, 2e-6) + 0.8 * emitted(1600, 2e-6, 3e-6), rel=1e-5
    )


@pytest.mark.parametrize(
    ("wavelength", "emissivity"), [("2 um", 0.4), ("2000 nm", 0.4), ("2.001 um", 0.8)]
)
def test_a_step_includes_its_end(wavelength, emissivity):
    real, ideal = (
        htcalc.blackbody(temperature=900, wavelength=wavelength, spectrum=each).results
        for each in (STEPS, None)
    )
    assert real["spectral_power"] == pytest.approx(emissivity * ideal["spectral_power"])


def test_the_peak_is_the_highest_point():
    peak = htcalc.blackbody(temperature=5800).results["peak_wavelength"]
    assert black(5800, 0.9999 * peak) < black(5800, peak) > black(5800, 1.0001 * peak)


def test_steps_may_be_typed_as_flags(cli):
    typed = cli(
        "blackbody --temperature 1600K --step '0.4 to=2um' --step '0.8 to=5 um' --step 0.1 --get "
        "emissivity"
    )
    assert float(typed.out) == pytest.approx(
        htcalc.blackbody(temperature=1600, spectrum=STEPS).results["emissivity"], rel=1e-5
    )


@pytest.mark.parametrize(
    "bad",
    [
        {"spectrum": STEPS[:2]},
        {"spectrum": [STEPS[1], STEPS[0], STEPS[2]]},
        {"spectrum": []},
        {"band": [2e-6, 1e-6]},
    ],
)
def test_a_muddled_list_is_refused_by_name(bad):
    with pytest.raises(htcalc.InputError, match=f"^{next(iter(bad))}"):
        htcalc.blackbody(temperature=900, **bad)
