"""The same problem by every correlation that applies to it."""

from __future__ import annotations

from collections.abc import Iterator

from htcalc.errors import HtcalcError
from htcalc.problem.evaluate import evaluate
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Alternative, Solution


def by_each_method(problem: Problem) -> Iterator[tuple[str, str, Problem]]:
    """The input that chooses a correlation, its value, and the problem with that choice."""
    for key in problem.kind.compared:
        address = problem.kind.address(key)
        for choice in address.field.completions():
            yield key, choice, problem.with_input(address, choice)


def compare_methods(solution: Solution) -> list[Alternative]:
    found: dict[str, Alternative] = {}
    for key, choice, variant in by_each_method(solution.problem):
        try:
            other = evaluate(variant)
        except HtcalcError:
            continue  # it does not apply here
        side = key.rpartition(".")[0] or key.partition("_")[2]
        name = (
            other.results.get("method", choice)
            if key == "method"
            else f"{choice} ({side})"
            if side
            else choice
        )
        found.setdefault(name, Alternative(name, other.in_range, other.results))
    return list(found.values()) or [
        Alternative(
            solution.results.get("method", "the only one"), solution.in_range, solution.results
        )
    ]
