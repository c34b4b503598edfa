"""Marking a solution against its answer key, and explaining a miss by the usual slips."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from htcalc.errors import HtcalcError
from htcalc.problem.kind import pick
from htcalc.problem.problem import Expected, Problem
from htcalc.problem.solution import Solution, Verdict
from htcalc.studies.compare import by_each_method
from htcalc.studies.solve import solve_once

_LOCAL_OF = {
    "h": "h_x",
    "Nu": "Nu_x",
    "Cf": "Cf_x",
    "Re": "Re_x",
    "Gr": "Gr_x",
    "t_surface": "t_surface_x",
}
_STREAM_TEMPERATURES = {
    "t_fluid": "free-stream",
    "t_inlet": "inlet",
    "t_inside": "room's",
    "t_surface": "surface",
}

Results = Mapping[str, Any]


def _agrees(found: Any, expected: Any, sign: int = 1) -> bool:
    if expected is None:
        return True
    if isinstance(expected, Expected):
        return (
            isinstance(found, (int, float))
            and abs(sign * found - expected.value) <= expected.margin
        )
    if isinstance(expected, list):
        return (
            isinstance(found, list)
            and len(found) == len(expected)
            and all(_agrees(*pair, sign) for pair in zip(found, expected, strict=True))
        )
    return bool(found == expected)


def mark(problem: Problem, solution: Solution) -> None:
    """`problem` is as it was asked, before any input was found."""
    verdicts = []
    for name, expected in problem.expect.items():
        if name == "warning":
            found: Any = list(dict.fromkeys(warning.code for warning in solution.warnings))
            passed = set(expected) <= set(found) if expected else not found
        else:
            found = pick(solution.results, name)
            passed = _agrees(found, expected)
        verdicts.append(Verdict(name, expected, found, passed))
    solution.verdicts = verdicts
    missed = [verdict for verdict in verdicts if not verdict.passed]
    if not missed:
        return
    slips = list(_slips(problem, solution))
    solution.explanations = []
    for name, expected, found, _ in missed:
        if _agrees(found, expected, -1):
            causes = ["the opposite sign"]
        else:
            causes = [
                slip for slip, results in slips if _agrees(pick(results, name), expected)
            ] or [
                f"{slip}, with the opposite sign"
                for slip, results in slips
                if _agrees(pick(results, name), expected, -1)
            ]
        solution.explanations = [
            *solution.explanations,
            *(f"The expected {name} comes from {cause}." for cause in causes),
        ]


def _slips(problem: Problem, solution: Solution) -> Iterator[tuple[str, Results]]:
    yield from _mix_ups(solution)
    seen = [solution.results | {"method": None}]
    for description, variant in _variants(problem):
        try:
            results = solve_once(variant).results
        except HtcalcError:
            continue
        if results | {"method": None} not in seen:
            seen.append(results | {"method": None})
            yield description, results


def _mix_ups(solution: Solution) -> Iterator[tuple[str, Results]]:
    """Slips that take one result for another."""
    results = solution.results
    pairs = {
        mean: local for mean, local in _LOCAL_OF.items() if mean in results and local in results
    }
    local = {mean: results[local] for mean, local in pairs.items()}
    for total, mean in (("q", "h"), ("heat_flux", "h"), ("drag", "Cf")):
        if total in results and mean in local and results[mean]:
            local[total] = results[total] * local[mean] / results[mean]
    where = "the trailing edge" if "x" in solution.defaults else "x"
    yield f"taking the local value at {where} for the average", local
    yield (
        "taking the average for the local value",
        {local: results[mean] for mean, local in pairs.items()},
    )
    if "f" in results:
        yield "taking Fanning's friction factor for Darcy's", {"f": results["f"] / 4}


def _variants(problem: Problem) -> Iterator[tuple[str, Problem]]:
    """Slips that solve a slightly different problem."""
    kind, values = problem.kind, problem.values
    for description, changes in kind.slips:
        changed = {
            name: value for name, value in {**values, **changes}.items() if value is not None
        }
        if changed != values:
            variant = problem.with_values(changed)
            variant.inherited = values.keys() - changes.keys()  # the slip may leave some unused
            yield description, variant
    for key, choice, variant in by_each_method(problem):
        yield f"another correlation: {key} {choice}", variant
    if "t_properties" in kind.fields:
        for key, name in _STREAM_TEMPERATURES.items():
            if key in values:
                yield (
                    f"reading the properties at the {name} temperature",
                    problem.with_input(kind.address("t_properties"), values[key]),
                )
    sides = {
        f"t_properties_{side}": values[f"t_{side}"]
        for side in ("inside", "outside")
        if f"t_{side}" in values
    }
    if "t_properties_inside" in kind.fields and sides:
        variant = problem.with_values(values | sides)
        # A side whose film is given has no use for it.
        variant.inherited = {*problem.inherited, *sides}
        yield "reading the properties at the free-stream temperatures", variant
