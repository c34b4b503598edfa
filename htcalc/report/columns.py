"""Solutions as rows for scripts and spreadsheets: `--get` and CSV."""

from __future__ import annotations

import csv
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TextIO

from htcalc.errors import InputError
from htcalc.names import fold, quote, suggest
from htcalc.problem.kind import Kind
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution
from htcalc.report.outline import warning_codes
from htcalc.report.records import rows_of
from htcalc.report.style import printable
from htcalc.studies.batch import Batch
from htcalc.units.dimensions import spread_dimension
from htcalc.units.numerals import tidy
from htcalc.units.scales import Scale, scale

FULL_DIGITS = 15  # all that a float holds, without the noise of converting units

Reader = Callable[[Solution], Any]
_UNCERTAINTY = ".uncertainty"
_LABELS: dict[str, Reader] = {
    "name": lambda solution: solution.name,
    "kind": lambda solution: solution.kind,
    "status": lambda solution: solution.status,
    "warnings": warning_codes,
    "error": lambda solution: solution.error or "",
}


class Pick(NamedTuple):
    """One column: its heading, and for each kind that has it, how to read it."""

    heading: str
    readers: dict[Kind, Reader]

    def read(self, solution: Solution) -> Any:
        reader = self.readers.get(solution.problem.kind)
        return reader(solution) if reader else None

    def column(self, batch: Batch) -> list[Any]:
        return batch.names() if fold(self.heading) == "name" else batch.column(self.read)


def choose(text: str, kinds: Sequence[Kind], us: bool) -> Pick:
    """A column from `h`, `t_outlet:C`, `temperatures.2`, `h.uncertainty`, an input or a label."""
    name, _, unit = (part.strip() for part in text.partition(":"))
    if fold(name) in _LABELS and not unit:
        return Pick(text, {kind: _LABELS[fold(name)] for kind in kinds})
    readers = {kind: reader for kind in kinds if (reader := _reader(kind, name, tidy(unit), us))}
    known = list(dict.fromkeys(result for kind in kinds for result in kind.results))
    if known and not readers:
        cure = kinds[0].suggest_result(name) if len(kinds) == 1 else suggest(name, known)
        raise InputError(f"get: there is no result or input {quote(name)}. {cure}")
    return Pick(text, readers)


def _reader(kind: Kind, typed_name: str, unit: str, us: bool) -> Reader | None:
    is_spread = typed_name.lower().endswith(_UNCERTAINTY)
    typed_name = typed_name[: -len(_UNCERTAINTY)] if is_spread else typed_name
    try:
        address = kind.address(typed_name)
    except InputError:
        address = None
    name = kind.result_name(typed_name) or (address and address.path)
    if not name:
        return None
    _, dimension, form, _ = kind.describe(name)
    dimension = spread_dimension(dimension) if is_spread else dimension
    conversion = scale(unit or (dimension.us if us else ""), dimension)
    if conversion is None or (unit and form == "word"):
        raise InputError(
            f"get: {name} cannot be given in {quote(unit)}"
            + f": its SI unit is {dimension.si}" * bool(dimension.si)
        )

    def read(solution: Solution) -> Any:
        value = solution.spread_of(name) if is_spread else solution.pick(name)
        if (
            value is None
            and address
            and not is_spread
            and (not solution.error or name in solution.point)
        ):
            value = address.get(solution.inputs)
            value = value if value is None else address.field.export(value)
        return value if conversion == (1.0, 0.0) else _convert(value, conversion)

    return read


def _convert(value: Any, conversion: Scale) -> Any:
    if isinstance(value, list):
        return [_convert(each, conversion) for each in value]
    return value if value is None or isinstance(value, str) else conversion.from_si(value)


def every_column(problems: Sequence[Problem], kinds: Sequence[Kind], us: bool) -> list[Pick]:
    """The same columns whatever the answers, so that rows can be written as they come.

    Those of each edition keep their places, and later ones follow them.
    """
    swept = [axis.address.path for problem in problems for axis in problem.sweep]
    found = [problem.goal.unknown.path for problem in problems if problem.goal]
    results = [each for kind in kinds for each in kind.results.items()]
    exact = {*swept, *(name for name, result in results if result.form == "word")}
    is_uncertain = any(
        problem.typed.spread or (problem.goal and problem.goal.target.spread)
        for problem in problems
    )
    headings = ["name", "kind", "status"]
    for edition in sorted({1, *(result.edition for _, result in results)}):
        names = [*swept, *found, *(name for name, result in results if result.edition == edition)]
        spreads = [name + _UNCERTAINTY for name in names if is_uncertain and name not in exact]
        headings += [*names, *spreads, "warnings", "error"]
    return [choose(heading, kinds, us) for heading in dict.fromkeys(headings)]


def write_bare(batches: Iterable[Batch], out: TextIO, picks: Sequence[Pick], digits: int) -> None:
    """Tab-separated, with `nan` where there is no value, so that columns keep their places."""
    pattern = f"%.{digits}g"

    def cell(value: Any) -> str:
        if isinstance(value, list):
            return " ".join(map(cell, value))
        if isinstance(value, float):
            return pattern % value
        return "nan" if value is None else " ".join(printable(str(value)).split())

    for batch in map(rows_of, batches):
        columns = [
            [
                pattern % value if type(value) is float else cell(value)
                for value in each.column(batch)
            ]
            for each in picks
        ]
        out.write("\n".join(map("\t".join, zip(*columns, strict=True))) + "\n")


def write_csv(batches: Iterable[Batch], out: TextIO, picks: Sequence[Pick], digits: int) -> None:
    pattern, writer = f"%.{digits}g", csv.writer(out, lineterminator="\n")

    def cell(value: Any) -> str:
        if isinstance(value, list):
            return "[" + ", ".join(cell(each) or "null" for each in value) + "]"
        if isinstance(value, (int, float)):
            return pattern % value if isinstance(value, float) else str(value)
        text = "" if value is None else printable(str(value))
        # A spreadsheet runs a cell that starts like this as a formula.
        return "'" + text if text.lstrip()[:1] in ("=", "+", "-", "@") else text

    writer.writerow(cell(each.heading) for each in picks)
    for batch in map(rows_of, batches):
        columns = [
            [
                pattern % value if type(value) is float else "" if value is None else cell(value)
                for value in each.column(batch)
            ]
            for each in picks
        ]
        writer.writerows(zip(*columns, strict=True))
