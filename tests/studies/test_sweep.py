"""A sweep's expected answers are those of each point solved by itself."""

import io
import json

import pytest
from support import SAMPLES, codes, numbers, sample

import htcalc
from htcalc.kinds.registry import load_kind
from htcalc.problem.problem import Problem
from htcalc.problemset.build import read_problem
from htcalc.problemset.entries import Options
from htcalc.problemset.files import open_stream
from htcalc.studies.answer import answer
from htcalc.studies.sweep import run_problems, run_sweep


def swept(kind, sweep, **changes):
    given = {key: value for key, value in (SAMPLES[kind] | changes).items() if value is not None}
    return read_problem(Problem(load_kind(kind)), given | {"sweep": sweep})


def assert_same(together, alone, rel=1e-11):
    assert len(together) == len(alone)
    for ours, theirs in zip(together, alone, strict=True):
        assert (ours.name, ours.error, ours.point) == (theirs.name, theirs.error, theirs.point)
        assert ours.inputs.keys() == theirs.inputs.keys()
        assert numbers(ours.inputs) == pytest.approx(numbers(theirs.inputs), rel=rel)
        assert ours.results.keys() == theirs.results.keys()
        assert numbers(ours.results) == pytest.approx(numbers(theirs.results), rel=rel)
        assert list(ours.roots) == pytest.approx(list(theirs.roots), rel=rel)
        assert all(
            ours.results[name] == value
            for name, value in theirs.results.items()
            if isinstance(value, str)
        )
        for notices in ("warnings", "notes"):
            assert list(map(str, getattr(ours, notices))) == list(
                map(str, getattr(theirs, notices))
            )


SECTION = {"t_inlet": None, "t_bulk": 320}
CAVITY = {"geometry": "cavity", "t_hot": 320, "t_cold": 300, "t_fluid": None, "t_surface": None}


@pytest.mark.parametrize(
    ("kind", "sweep", "changes", "regimes"),
    [
        ("plate", {"t_surface": "200..900K:701"}, {"velocity": 12}, 2),
        (
            "plate",
            {"velocity": "0.01..300:200:log", "fluid": "air,water,mercury"},
            {"t_surface": 330, "emissivity": 0.5},
            2,
        ),
        ("plate", {"t_fluid": "1500..4500K:300"}, {}, 1),
        ("cylinder", {"velocity": "1e-4..100:400:log"}, {"method": "hilpert"}, 0),
        ("sphere", {"diameter": "1..50mm:99"}, {"power": None, "t_surface": 350}, 0),
        ("tube", {"mass_flow": "0.001..1:400:log"}, SECTION | {"roughness": 1e-5}, 3),
        (
            "natural",
            {"height": "0.05..3:40", "t_surface": "250..400K:40"},
            {"method": "mcadams"},
            2,
        ),
        ("natural", {"gap": "2..100mm:300"}, CAVITY, 1),
        ("fin", {"length": "0.001..200:300:log"}, {}, 0),
        ("fin", {"k": "1..400:99"}, {"geometry": "annular", "width": None, "diameter": 0.02}, 0),
        (
            "wall",
            {"layers.2.thickness": "0..10cm:99"},
            {"h_outside": 9, "emissivity_outside": None},
            0,
        ),
        ("window", {"gaps.1": "4..30mm:99"}, {"method": "en673", "wind": None}, 0),
    ],
)
def test_arrays_give_the_point_by_point_answers(kind, sweep, changes, regimes):
    problem = swept(kind, sweep, **changes)
    (batch,) = run_sweep(problem, use_arrays=True)
    alone = [each for batch in run_sweep(problem, use_arrays=False) for each in batch.solutions()]
    assert_same(batch.solutions(), alone)
    assert len({each.results.get("regime") for each in alone} - {None}) == regimes
    assert len(batch.singles) < sum(each.status == "error" for each in alone) + len(alone) / 10


FLUX = {"t_surface": None, "heat_flux": 500}
LID = {"geometry": "horizontal-plate", "facing": "up", "height": None, "length": 0.5, "width": 0.5}
FIND_VELOCITY = {"velocity": None, "find": "velocity"}
WIRE = {
    "inner_diameter": 0.002,
    "layers": [{"k": 0.15}],
    "h_outside": 12,
    "emissivity_outside": None,
}


@pytest.mark.parametrize(
    ("kind", "sweep", "changes", "seen"),
    [
        ("plate", {"heat_flux": "-9000..9000:301"}, FLUX | {"velocity": 12}, {"error"}),
        (
            "plate",
            {"velocity": "1..40:200"},
            FLUX | {"emissivity": 0.8, "unheated_length": 0.2},
            set(),
        ),
        ("plate", {"pressure": "0.5..30bar:100"}, FLUX, set()),
        (
            "sphere",
            {"diameter": "0.1..5mm:99"},
            {"velocity": None, "drop_density": 998, "power": 1e-3},
            set(),
        ),
        (
            "natural",
            {"heat_flux": "700..1100:300"},
            FLUX | LID | {"emissivity": None},
            {"correlation-step"},
        ),
        ("bank", {"transverse_pitch": "2..6cm:99"}, {"method": "grimison"}, {"out-of-range"}),
        ("tube", {"mass_flow": "0.001..1:400:log"}, {}, {"transition"}),
        ("tube", {"t_outlet": "290..360K:141"}, {"length": None, "mass_flow": 0.005}, {"error"}),
        (
            "tube",
            {"heat_flux": "1e3..1e6:99:log"},
            FLUX | {"method": "sieder-tate"},
            {"error", "boiling"},
        ),
        ("fin", {"length": "1..50cm:200"}, {"h": None, "emissivity": 0.8}, set()),
        ("wall", {"layers.2.thickness": "0..10cm:200"}, {}, set()),
        (
            "window",
            {"gaps.1": "20..23mm:300"},
            {"glazing": "4/16 argon/4", "t_outside": 255},
            {"correlation-step"},
        ),
        ("plate", {"length": "0.2..3:120"}, FIND_VELOCITY | {"target": {"q": 900}}, set()),
        (
            "plate",
            {"heat_flux": "100..1000:90"},
            FLUX | FIND_VELOCITY | {"target": {"t_surface": 340}},
            set(),
        ),
        (
            "wall",
            {"t_inside": "350..400K:120"},
            WIRE | {"h_inside": 1e5, "find": "layers.1.thickness", "target": {"q": 9}},
            {"error", "multiple-roots"},
        ),
    ],
)
def test_iterations_and_searches_on_arrays_give_the_loops_answers(kind, sweep, changes, seen):
    problem = swept(kind, sweep, **changes)
    (batch,) = run_sweep(problem, use_arrays=True)
    alone = [each for batch in run_sweep(problem, use_arrays=False) for each in batch.solutions()]
    assert_same(batch.solutions(), alone, rel=1e-8)
    assert seen <= {mark for each in alone for mark in (each.status, *codes(each))}
    assert len(batch.singles) < sum(each.status == "error" for each in alone) + len(alone) / 4


def test_what_cannot_run_on_arrays_falls_back_to_the_loop():
    problem = swept("fin", {"h": "10..500:20"}, method="nonlinear")
    (batch,) = run_sweep(problem, use_arrays=True)
    assert len(batch.singles) == 20
    assert batch.solutions()[-1].results == sample("fin", method="nonlinear", h=500).results


def test_a_big_file_on_arrays_gives_each_problems_own_answer():
    plates = [
        {
            "name": f"p{i}",
            "kind": "plate",
            "velocity": 1 + i / 40,
            "t_fluid": "300 K",
            "t_surface": f"{300 + i % 90} K",
        }
        | [{}, {"fluid": "water"}, {"heat_flux": 5}, {"x": 0.5 + i / 1000}, {"length": 2}][i % 5]
        for i in range(1200)
    ]
    text = json.dumps(
        {"defaults": {"length": 1, "re_crit": 4e5, "diameter": 1}, "problems": plates}
    )
    problems = open_stream(io.BytesIO(text.encode()), "big.json", Options())
    (batch,) = run_problems(problems, record=False)
    assert batch.groups
    assert_same(batch.solutions(), [answer(problem, record=False) for problem in problems])


@pytest.mark.parametrize(
    ("name", "spec", "values"),
    [
        ("velocity", "1..10:4", [1, 4, 7, 10]),
        ("velocity", "10..1:4", [10, 7, 4, 1]),
        ("velocity", "1..100:3:log", [1, 10, 100]),
        ("velocity", "1 m/s .. 100 m/s : 3 log", [1, 10, 100]),
        ("velocity", "0.5..1.5", [0.5 + i / 10 for i in range(11)]),
        ("length", "50cm..2m:2", [0.5, 2]),
        ("length", "10..30cm:3", [0.1, 0.2, 0.3]),
        ("length", "10,20,30 cm", [0.1, 0.2, 0.3]),
        ("length", "0,5; 1,5", [0.5, 1.5]),
        ("length", ["1 ft", 2], [0.3048, 2]),
        ("t_surface", "-10..10C:3", [263.15, 273.15, 283.15]),
        ("strips", "2..5", [2, 3, 4, 5]),
        ("fluid", "air, helium", ["air", "helium"]),
    ],
)
def test_ranges_and_lists(name, spec, values):
    assert [each.inputs[name] for each in sample("plate", sweep={name: spec})] == pytest.approx(
        values
    )


def test_a_grid_runs_its_last_input_fastest():
    points = [
        tuple(each.point.values())
        for each in sample("plate", sweep={"velocity": [1, 2], "sides": [1, 2]})
    ]
    assert points == [(1, 1), (1, 2), (2, 1), (2, 2)]


def test_a_point_that_fails_is_marked_and_the_rest_go_on():
    assert [each.status for each in sample("plate", sweep={"t_surface": "400,9000,500 K"})] == [
        "ok",
        "error",
        "ok",
    ]


def test_a_sweep_combines_with_find():
    # A laminar plate's h depends on velocity over length alone.
    found = sample(
        "plate",
        velocity=None,
        sweep={"length": [0.25, 0.5]},
        find="velocity",
        target={"h": sample("plate").results["h"]},
    )
    assert [each.results["velocity"] for each in found] == pytest.approx([1.25, 2.5])


@pytest.mark.parametrize(
    ("sweep", "words"),
    [
        ({"velocity": "1..2:1000001"}, "1,000,000"),
        ({"velocity": "1..2:1e99"}, "1,000,000"),
        ({"velocity": "1..2:1001", "length": "1..2:1000"}, "1,000,000"),
        ({"velocity": "1..2:1"}, "2 or more"),
        ({"velocity": "0..2:5"}, "greater than zero"),
        ({"heat_flux": "-1..1:5:log"}, "cross zero"),
        ({"t_surface": "300..400:5"}, "no unit"),
        ({"power": "1,000,2,000"}, "commas"),
        ({"velocity": "1±0.1,2"}, "±"),
        ({"velocty": "1,2"}, "Did you mean 'velocity'"),
        ({"velocity": []}, "no values"),
    ],
)
def test_refusals(sweep, words):
    with pytest.raises(htcalc.InputError, match=words):
        sample("plate", sweep=sweep)


def test_text_that_holds_a_swept_number(cli):
    run = cli("window --glazing 4/16/4 --sweep gaps.1=6..12mm:601 --get glazing")
    assert run.out.split()[::300] == ["4/6/4", "4/9/4", "4/12/4"]


def test_problems_that_are_solved_together_keep_their_names(cli):
    plate = "kind: plate, length: 1, t_fluid: 300 K, t_surface: 400 K"
    text = "".join(f"- {{name: P{i}, velocity: {5 + i / 100}, {plate}}}\n" for i in range(600))
    lines = cli("solve - --get name,velocity", stdin=text).out.splitlines()
    assert lines == [f"P{i}\t{5 + i / 100:.15g}" for i in range(600)]
