"""htcalc from Python. The arguments are the keys of a problem file."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, overload

from htcalc.kinds.registry import load_kind
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution
from htcalc.problemset.build import read_problem
from htcalc.problemset.entries import Options
from htcalc.studies.answer import answer
from htcalc.studies.sweep import run_problems


def _problem(kind: str, inputs: dict[str, Any]) -> Problem:
    problem = Problem(load_kind(kind))
    problem.name = kind
    return read_problem(problem, {key: value for key, value in inputs.items() if value is not None})


def _all_answers(problems: list[Problem]) -> list[Solution]:
    return [
        solution for batch in run_problems(problems, record=True) for solution in batch.solutions()
    ]


class KindFunction:
    """Solves one kind of problem: `htcalc.plate(velocity=5, length="1 m", ...)`.

    A number is SI, so a float temperature is kelvin; text may carry any unit. It returns a
    `Solution`, or with `sweep=` a list of them, and raises `InputError` or `NoSolution`.
    """

    def __init__(self, kind: str) -> None:
        self.__name__ = kind

    @overload
    def __call__(self, *, sweep: None = None, **inputs: Any) -> Solution: ...
    @overload
    def __call__(self, *, sweep: Mapping[str, Any], **inputs: Any) -> list[Solution]: ...

    def __call__(self, **inputs: Any) -> Solution | list[Solution]:
        problem = _problem(self.__name__, inputs)
        if problem.sweep:
            return _all_answers([problem])
        solution = answer(problem, record=True)
        if solution.failure:
            raise solution.failure
        return solution

    def __repr__(self) -> str:
        return f"<htcalc.{self.__name__}>"


plate, cylinder, sphere, bank, tube = map(
    KindFunction, ("plate", "cylinder", "sphere", "bank", "tube")
)
natural, fin, wall, window = map(KindFunction, ("natural", "fin", "wall", "window"))
transient, conduction, exchanger = map(KindFunction, ("transient", "conduction", "exchanger"))
blackbody, radiation = map(KindFunction, ("blackbody", "radiation"))
boiling, condensation, network = map(KindFunction, ("boiling", "condensation", "network"))


def props(
    name: str,
    temperature: float | str | None = None,
    pressure: float | str | None = None,
    saturated: bool = False,
) -> Solution:
    """The properties of a fluid or a solid, in the solution's `results`."""
    return KindFunction("props")(
        fluid=name, temperature=temperature, pressure=pressure, saturated=saturated or None
    )


def solve(path: str | os.PathLike[str]) -> list[Solution]:
    """Every solution of a problem file or folder. Raises `FileError` if it cannot be read.

    A problem that fails does not raise: its solution has the `status` "error".
    """
    from htcalc.problemset.files import files_in, open_file, problems_of

    return _all_answers(
        [
            problem
            for file in files_in(os.fspath(path))
            for problem in problems_of(open_file(file, Options()))
        ]
    )
