"""A worked solution as a document: given, assumptions, properties, steps, checks, answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from htcalc.problem.fields import AnyField, Number
from htcalc.problem.solution import Solution
from htcalc.report.blocks import Block, Cell, Grid, Symbol, Text, Title, Working
from htcalc.report.findings import findings
from htcalc.report.style import Style, unit_text, with_unit
from htcalc.units.dimensions import spread_dimension
from htcalc.units.numerals import write_number
from htcalc.units.quantities import unit_of
from htcalc.units.scales import scale
from htcalc.worksheet.entries import Column, Heading, Remark, Step, Table


def opening(solution: Solution) -> Iterator[Block]:
    problem = solution.problem
    yield Title(problem.kind.summary.rstrip(".") if problem.is_unnamed else problem.name, 1)
    for paragraph in filter(None, problem.note.split("\n\n")):
        yield Text(" ".join(paragraph.split()))


def solution_blocks(
    solution: Solution, style: Style, picture: Sequence[Block] = ()
) -> Iterator[Block]:
    yield from opening(solution)
    if solution.error:
        yield Text(solution.error, "error")
        return
    if not style.brief:
        yield from given(solution, style)
        if solution.assumptions:
            yield Title("Assumptions", 2)
            yield from (Text(sentence, "item") for sentence in solution.assumptions)
        if solution.work:
            yield from _properties(solution, style)
            yield Title("Solution" + " (worked in SI)" * (style.system == "us"), 2)
            yield from _steps(solution, style)
        yield from _checks(solution, style)
        side_results = [
            name
            for name in solution.problem.kind.results
            if name in solution.results and name not in _answers(solution)
        ]
        if side_results:
            yield Title("Other results", 2)
            yield _results(solution, side_results, style, is_answer=False)
        yield from (Text(note.message, "item") for note in solution.notes)
    yield from picture
    yield from findings(solution, style)
    yield Title("Answers", 2)
    yield _results(solution, _answers(solution), style, is_answer=True)
    yield from map(Text, solution.conclusions)
    yield from (
        Text(f"Warning ({warning.code}): {warning.message}", "warning")
        for warning in solution.warnings
    )


def _answers(solution: Solution) -> list[str]:
    asked = [name.partition(".")[0] for name in solution.problem.expect]
    return [
        name for name in dict.fromkeys([*solution.headline, *asked]) if name in solution.results
    ]


def _results(solution: Solution, names: list[str], style: Style, is_answer: bool) -> Grid:
    rows = []
    for name in names:
        label, dimension, *_ = solution.problem.kind.describe(name)
        spread = (solution.uncertainty or {}).get(name)
        rows.append((label, name, style.quantity(solution.results[name], dimension, spread)))
    return Grid((), "lll", rows, is_answer)


def given(solution: Solution, style: Style) -> Iterator[Block]:
    problem, goal, rows = solution.problem, solution.problem.goal, list[Sequence[Cell]]()
    swept = {axis.address.path for axis in problem.sweep}
    for name, whole in problem.kind.fields.items():
        if name not in solution.inputs:
            continue
        for path, field, value in whole.leaves(solution.inputs[name], name):
            is_found = goal is not None and path == goal.unknown.path
            follows_others = name in solution.defaults and whole.default is None
            if path in swept or (swept and (is_found or follows_others)):
                continue
            if is_found:
                origin = "found"
            elif name in solution.defaults:
                origin = "default"
            else:
                origin = "from defaults" if name in problem.inherited else ""
            shown = _input_text(
                field, value, None if is_found else problem.typed.text.get(path), style
            )
            if path in problem.typed.spread and not is_found:
                spread = problem.typed.spread[path]
                shown += " ± " + with_unit(
                    write_number(spread, style.digits), spread_dimension(field.dimension).si
                )
            rows.append(
                (
                    path,
                    Symbol(field.symbol) if field.symbol and "." not in path else "",
                    shown,
                    origin,
                )
            )
    yield Title("Given", 2)
    yield Grid((), "llll", rows)
    if goal:
        target = style.quantity(
            goal.target.value, problem.kind.describe(goal.result).dimension, goal.target.spread
        )
        yield Text(
            f"Find {goal.unknown.path} such that {goal.result} = {target}."
            + " The solution below is at the value found." * (not swept)
        )


def _input_text(field: AnyField, value: Any, typed: str | None, style: Style) -> str:
    """The SI value that the steps use, behind what was typed if that was in another unit."""
    if not isinstance(field, Number):
        return f"{typed} = " * bool(typed) + str(field.export(value))
    digits = style.digits if typed is None else max(style.digits, 6)
    text = with_unit(
        style._replace(digits=max(digits, 6) if value == field.default else digits).number(
            value, field.dimension, field.dimension.si
        ),
        field.dimension.si,
    )
    if typed is None or "±" in typed or "+-" in typed or "+/-" in typed:
        return text
    return (
        text
        if scale(unit_of(typed), field.dimension) == (1.0, 0.0)
        else f"{typed.strip()} = {text}"
    )


def _properties(solution: Solution, style: Style) -> Iterator[Block]:
    if solution.properties:
        yield Title("Properties", 2)
    order = list(dict.fromkeys(each.state for each in solution.properties))
    for state, listed in groupby(
        sorted(solution.properties, key=lambda each: order.index(each.state)),
        lambda each: each.state,
    ):
        yield Text(state + ":")
        rows = [
            (Symbol(symbol), write_number(value, style.digits), unit_text(dimension.si), source)
            for _, symbol, value, dimension, source in listed
        ]
        yield Grid((), "lrll", rows)


def _steps(solution: Solution, style: Style) -> Iterator[Block]:
    number = 0
    for entry in solution.work:
        if isinstance(entry, Step):
            number += 1
            yield Working(number, entry, style)
        elif isinstance(entry, Remark):
            yield Text(entry.text)
        elif isinstance(entry, Table):
            yield Text(entry.title + ":")
            yield _table(entry, style._replace(system="si"))
        elif isinstance(entry, Heading) and entry is not solution.work[-1]:
            yield Title(entry.text, 3)


def header(column: Column, unit: str) -> str:
    return f"{column.label}, {unit_text(unit)}" if unit else column.label


def _table(table: Table, style: Style) -> Grid:
    shown = [style.unit(column.dimension) for column in table.columns]
    rows = [
        [
            style.number(value, column.dimension, unit)
            for value, column, unit in zip(row, table.columns, shown, strict=True)
        ]
        for row in table.rows
    ]
    return Grid(list(map(header, table.columns, shown)), "l" + "r" * (len(shown) - 1), rows)


def _checks(solution: Solution, style: Style) -> Iterator[Block]:
    if solution.checks:
        yield Title("Checks", 2)
        rows = [
            (subject, requirement, f"not made: needs {needs}", "")
            if passed is None
            else (subject, requirement, style.quantity(value, dimension), "✓" if passed else "✗")
            for subject, requirement, value, dimension, passed, needs in solution.checks
        ]
        yield Grid(("", "requires", "here", ""), "llrl", rows)
