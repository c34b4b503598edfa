"""A worked solution as a document: given, assumptions, properties, steps, checks, answers."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from htcalc.names import join
from htcalc.problem.fields import AnyField, Number
from htcalc.problem.pruning import keep_what_leads_to, name_the_answers
from htcalc.problem.solution import Solution
from htcalc.problem.tabulated import TemperatureTable
from htcalc.report.blocks import Block, Cell, Drawing, Grid, Symbol, Terms, Text, Title, Working
from htcalc.report.findings import findings
from htcalc.report.style import Style, with_unit
from htcalc.units import dimensions as dim
from htcalc.units.dimensions import spread_dimension, unit_text
from htcalc.units.quantities import unit_of
from htcalc.units.scales import scale
from htcalc.worksheet.diagram import Diagram
from htcalc.worksheet.entries import Column, Heading, Remark, Step, Table
from htcalc.worksheet.sheets import LEFT_OUT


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
        yield from _working(solution, style)
    yield from picture
    yield from findings(solution, style)
    yield Title("Answers", 2)
    yield _results(solution, solution.answers, style, is_answer=True)
    yield from (Text(style.sentence(sentence)) for sentence in solution.conclusions)
    yield from (
        Text(f"Warning ({warning.code}): {style.sentence(warning.message)}", "warning")
        for warning in solution.warnings
    )


def _working(solution: Solution, style: Style) -> Iterator[Block]:
    is_asked = bool(solution.problem.ask) and not style.full
    if solution.work and not solution.problem.ask:
        solution = copy.copy(solution)
        name_the_answers(solution)
        if not style.full:
            keep_what_leads_to(solution, solution.answers, shows_called_for=True)
    yield to_find(solution, style)
    yield from given(solution, style)
    if solution.assumptions:
        yield Title("Assumptions", 2)
        yield from (Text(style.sentence(sentence), "item") for sentence in solution.assumptions)
    if solution.problem.kind.name != "props":  # whose answers are its properties
        yield from _properties(solution, style)
    if solution.work:
        yield Title("Solution", 2)
        yield from _steps(solution, style)
    yield from _checks(solution, style)
    others = [
        name
        for name in solution.problem.kind.results
        if name in solution.results and name not in solution.answers
    ]
    if others and not is_asked:
        yield Title("Other results", 2)
        if style.full:
            yield _results(solution, others, style, is_answer=False)
        else:
            yield _in_short(solution, others, style)
    for note in solution.notes:
        if not (is_asked and note.template == LEFT_OUT):
            yield Text(style.sentence(note.message), "item")


def to_find(solution: Solution, style: Style) -> Text:
    problem, goal = solution.problem, solution.problem.goal
    names, sentences = solution.answers, []
    if goal:
        dimension = problem.kind.describe(goal.result).dimension
        target = style.quantity(goal.target.value, dimension, goal.target.spread)
        sentences.append(f"Find {goal.unknown.path} such that {goal.result} = {target}.")
        names = [name for name in names if name not in (goal.unknown.path, goal.result)]
    if names:
        sentences.append(f"{'Then find' if goal else 'Find'} {join(names)}.")
    return Text(" ".join(sentences))


def _in_short(solution: Solution, names: list[str], style: Style) -> Terms:
    describe, spreads = solution.problem.kind.describe, solution.uncertainty or {}
    return Terms(
        [
            (
                name,
                style.quantity(
                    solution.results[name],
                    describe(name).dimension,
                    spreads.get(name),
                    with_kelvin=False,
                ),
            )
            for name in names
        ]
    )


def _results(solution: Solution, names: list[str], style: Style, is_answer: bool) -> Grid:
    kind, rows = solution.problem.kind, []
    for name in names:
        label, dimension, *_ = kind.describe(name)
        value, spread = solution.results[name], solution.spread_of(name)
        if name not in kind.item_names:
            rows.append((label, name, style.quantity(value, dimension, spread)))
            continue
        asked = [each for each in solution.problem.ask if each.startswith(f"{name}.")]
        for i, each in enumerate(value):
            if not asked or name in solution.problem.ask or kind.item(name, i + 1) in asked:
                text = style.quantity(each, dimension, spread and spread[i])
                rows.append((label, kind.item(name, i + 1), text))
                label = ""
    return Grid((), "lll", rows, is_answer)


def given(solution: Solution, style: Style) -> Iterator[Block]:
    problem, goal, rows = solution.problem, solution.problem.goal, list[Sequence[Cell]]()
    swept, defaults = {axis.address.path for axis in problem.sweep}, set(solution.defaults)
    for name, whole in problem.kind.fields.items():
        if name not in solution.inputs:
            continue
        for path, field, value in whole.leaves(solution.inputs[name], name):
            is_found = goal is not None and path == goal.unknown.path
            is_default = name in defaults or path in defaults
            follows_others = is_default and field.default is None
            if path in swept or (swept and (is_found or follows_others)):
                continue
            if is_found:
                origin = "found"
            elif is_default:
                origin = "default"
            elif path in problem.typed.origins:
                origin = f"from {problem.typed.origins[path]}"
            else:
                origin = "from defaults" if name in problem.inherited else ""
            shown = _input_text(
                field, value, None if is_found else problem.typed.text.get(path), style
            )
            if path in problem.typed.spread and not is_found:
                spread, dimension = problem.typed.spread[path], spread_dimension(field.dimension)
                unit = style.working_unit(dimension)
                shown += " ± " + with_unit(style.number(spread, dimension, unit), unit)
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


def _input_text(field: AnyField, value: Any, typed: str | None, style: Style) -> str:
    """The value that the steps use, behind what was typed if that was in another unit."""
    dimension, unit = field.dimension, style.working_unit(field.dimension)
    if isinstance(value, TemperatureTable):
        return ", ".join(
            f"{style.quantity(T, dim.TEMPERATURE, with_kelvin=False)}: "
            + with_unit(style.number(number, dimension, unit), unit)
            for T, number in value.rows.items()
        )
    if not isinstance(field, Number):
        return f"{typed} = " * bool(typed) + str(field.export(value))
    if typed is not None or (value == field.default and unit == dimension.si):
        style = style._replace(digits=max(style.digits, 6))
    number, _, rankine = style.worked(value, dimension, unit)
    text = with_unit(number, unit) + f" = {rankine}" * rankine.endswith("°R")
    if typed is None or "±" in typed or "+-" in typed or "+/-" in typed:
        return text
    is_as_typed = scale(unit_of(typed), dimension) == scale(unit, dimension)
    return text if is_as_typed else f"{typed.strip()} = {text}"


def _properties(solution: Solution, style: Style) -> Iterator[Block]:
    if solution.properties:
        yield Title("Properties", 2)
    order = list(dict.fromkeys(each.state for each in solution.properties))
    for state, listed in groupby(
        sorted(solution.properties, key=lambda each: order.index(each.state)),
        lambda each: each.state,
    ):
        yield Text(style.sentence(state) + ":")
        rows = [
            (
                Symbol(symbol),
                style.number(value, dimension, unit),
                unit_text(unit),
                style.sentence(source),
            )
            for _, symbol, value, dimension, source, _ in listed
            for unit in [style.working_unit(dimension)]
        ]
        yield Grid((), "lrll", rows)


def _steps(solution: Solution, style: Style) -> Iterator[Block]:
    number = 0
    for entry in solution.work:
        if isinstance(entry, Step):
            number += 1
            yield Working(number, entry, style)
        elif isinstance(entry, Remark):
            yield Text(style.sentence(entry.text))
        elif isinstance(entry, Table):
            yield Text(style.sentence(entry.title) + ":")
            yield _table(entry, style)
        elif isinstance(entry, Diagram):
            yield Drawing(entry, style)
        elif isinstance(entry, Heading) and entry is not solution.work[-1]:
            yield Title(style.sentence(entry.text), 3)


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
    align = "".join(
        "l" if not i or all(isinstance(row[i], str) for row in table.rows) else "r"
        for i in range(len(shown))
    )
    return Grid(list(map(header, table.columns, shown)), align, rows)


def _checks(solution: Solution, style: Style) -> Iterator[Block]:
    if solution.checks:
        yield Title("Checks", 2)
        rows = [
            (subject, requirement, f"not made: needs {needs}", "")
            if passed is None
            else (subject, requirement, style.quantity(value, dimension), "✓" if passed else "✗")
            for subject, requirement, value, dimension, passed, needs, *_ in solution.checks
        ]
        yield Grid(("", "requires", "here", ""), "llrl", _without_repeats(rows))
        yield from map(Text, dict.fromkeys(each.remark for each in solution.checks if each.remark))


def _without_repeats(rows: Sequence[tuple[str, str, str, str]]) -> list[Sequence[Cell]]:
    """A correlation that is used at several points passes each of its checks once."""
    first: dict[object, Sequence[Cell]] = {}
    for row in rows:
        first.setdefault(row[:2] if row[3] == "✓" else row, row)
    return list(first.values())
