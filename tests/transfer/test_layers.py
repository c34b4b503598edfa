"""A layer typed as text must mean what the same layer means as a mapping."""

import pytest

import htcalc

FACES = {"t_surface_inside": 400, "t_surface_outside": 300}


@pytest.mark.parametrize(
    ("text", "mapping"),
    [
        ("35cm aisi-1010", {"thickness": 0.35, "material": "aisi-1010"}),
        ("1 1/2 in AISI 1010", {"thickness": 0.0381, "material": "aisi-1010"}),
        ("4mm k=0.78", {"thickness": 0.004, "k": 0.78}),
        ("4 mm, k = 0,78 W/mK", {"thickness": 0.004, "k": 0.78}),
        ("thickness=4mm material=glass", {"thickness": 0.004, "k": 1}),
        ("r-value=2e-4", {"r_value": 2e-4}),
        ("1m parallel=1@25%+plywood@75%", {"thickness": 1, "k": 0.25 + 0.09}),
    ],
)
def test_layers_as_text(text, mapping):
    assert htcalc.wall(layers=[text], **FACES).results["q"] == pytest.approx(
        htcalc.wall(layers=[mapping], **FACES).results["q"]
    )


def test_a_thickness_of_two_words_is_no_material():
    found = htcalc.wall(layers=["1 ft"], find="layers.1.k", target={"q": "100 W"}, **FACES)
    assert found.results["layers.1.k"] == pytest.approx(0.3048)
    with pytest.raises(htcalc.InputError, match="'moon rock' is not a known material"):
        htcalc.wall(layers=["12cm moon rock"], **FACES)
