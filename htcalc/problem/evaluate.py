"""Running a problem's model once."""

from __future__ import annotations

import math

from htcalc.errors import Conflict, HtcalcError, InputError, NoSolution
from htcalc.names import join
from htcalc.problem.inputs import Reading
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution
from htcalc.worksheet.sheets import Recorder, Worksheet


def evaluate(problem: Problem, record: bool = False) -> Solution:
    """Run the model once, with no questions asked. Raises `HtcalcError`."""
    solution = _run_model(problem, record)
    for name, value in solution.results.items():
        if isinstance(value, float):
            if not math.isfinite(value):
                raise _too_extreme()
            if not value:
                solution.results[name] = 0.0  # never a negative zero
        elif isinstance(value, list) and not all(
            math.isfinite(each) for each in value if isinstance(each, float)
        ):
            raise _too_extreme()
    return solution


def _run_model(problem: Problem, record: bool) -> Solution:
    solution = Solution(problem)
    sheet = Recorder(solution) if record else Worksheet(solution)
    kind = problem.kind
    reading = Reading(kind.name, kind.fields, problem.values, sheet)
    solution.inputs, solution.defaults = reading.used, reading.defaults
    try:
        kind.model(sheet, kind.inputs(reading))
    except Conflict as conflict:
        skipped = {
            key for key in conflict.keys if key in problem.inherited and key in problem.values
        }
        if not skipped or len(skipped) == len(conflict.keys) > 1:
            raise
        kept = {name: value for name, value in problem.values.items() if name not in skipped}
        without = problem.with_values(kept)
        without.in_reserve = {k: v for k, v in problem.in_reserve.items() if k not in skipped}
        return _run_model(without, record)
    except InputError as error:
        wanted = [key for key in error.keys if key in problem.in_reserve]
        if not wanted or wanted[0] in problem.values:
            raise
        taken = problem.values | {wanted[0]: problem.in_reserve[wanted[0]]}
        return _run_model(problem.with_values(taken), record)
    except HtcalcError:
        raise
    except (ArithmeticError, ValueError) as error:
        raise _too_extreme() from error
    unused = [
        key for key in problem.values if key not in solution.inputs and key not in problem.inherited
    ]
    if unused:
        verb, pronoun = ("is", "it") if len(unused) == 1 else ("are", "them")
        raise Conflict(
            f"{join(unused)} {verb} not used by {reading.subject}: remove {pronoun}", *unused
        )
    for finish in sheet.finishes:
        finish()
    if problem.typed.us_units:
        problem.typed.warn_of_bare_numbers(sheet, [*solution.inputs, "target"])
    solution.headline = [
        name for name in dict.fromkeys(solution.headline) if name in solution.results
    ]
    return solution


def _too_extreme() -> NoSolution:
    return NoSolution(
        "the inputs are so large or so small that the arithmetic breaks down: "
        "check their sizes and units"
    )
