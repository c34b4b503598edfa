"""The part of a solution's working that leads to some of its results.

A step leans on whichever earlier entry first gave each number that it uses. A look-up or a constant
uses none, so it leans on all that stands before it under the same heading.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from htcalc.numerics.maths import SPECIAL_FUNCTIONS
from htcalc.problem.solution import Solution
from htcalc.worksheet.entries import Entry, Heading, Property, Remark, Step, Table
from htcalc.worksheet.expression import Expr, operations_in, symbols_in

SEARCH = "The search"  # the heading over `--find`'s trials


def name_the_answers(solution: Solution) -> None:
    """Give a step to each answer that the model worked out in passing."""
    work = list(solution.work)
    for name in solution.answers:
        value, after = solution.origins.get(name, (None, None))
        if isinstance(value, Expr) and value.op != "symbol" and any(after is each for each in work):
            label, dimension, *_ = solution.problem.kind.describe(name)
            is_simple = not any(op in SPECIAL_FUNCTIONS for op in operations_in(value))
            if is_simple and not any(step.value == value for step in solution.steps):
                work.insert(
                    _place(work, after) + 1, Step(label, name, float(value), dimension, value)
                )
    solution.work = work


def keep_what_leads_to(solution: Solution, names: Iterable[str], shows_called_for: bool) -> None:
    """Drop the rest of the work, with the properties and the range checks that only it used."""
    if solution.asides is not None:
        asides = set(map(id, solution.asides))
        solution.work = [entry for entry in solution.work if id(entry) not in asides]
        return
    trail = _Trail(solution)
    for name in names:
        trail.follow_result(name)
    for i, entry in enumerate(solution.work):
        if isinstance(entry, Heading) and (
            entry.text == SEARCH or (entry.is_called_for and shows_called_for)
        ):
            for j in trail.section_of(i):
                trail.keep(j)
    kept = trail.with_context()
    titles = {entry.title for entry in kept if isinstance(entry, Step)}
    solution.work = kept
    solution.properties = [each for each in solution.properties if each in trail.properties]
    solution.checks = [
        each for each in solution.checks if not each.step or each.step in titles or not each.passed
    ]


def _place(work: Sequence[Entry], entry: Entry | None) -> int:
    return next((i for i, each in enumerate(work) if each is entry), len(work) - 1)


class _Trail:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.work = solution, solution.work
        self.kept: set[int] = set()
        self.properties: set[Property] = set()
        fields = solution.problem.kind.fields
        self.given = {
            (field.symbol, value)
            for name, whole in solution.inputs.items()
            for _, field, value in fields[name].leaves(whole, name)
            if isinstance(value, (float, int))
        }

    def section_of(self, i: int) -> range:
        """The places under the same heading as place i, the heading included."""
        headings = [j for j, entry in enumerate(self.work) if isinstance(entry, Heading)]
        start = max((j for j in headings if j <= i), default=0)
        return range(start, min((j for j in headings if j > i), default=len(self.work)))

    def follow_result(self, name: str) -> None:
        if name not in self.solution.origins or not self.work:
            return
        value, after = self.solution.origins[name]
        end = _place(self.work, after) + 1 if after else 0
        named = [
            i
            for i, entry in enumerate(self.work)
            if isinstance(entry, Step) and entry.symbol == name and entry.expression is value
        ]
        if named:
            self.keep(named[0])
        elif isinstance(value, Expr):
            for leaf in symbols_in(value):
                self.follow(leaf.name, leaf, end)
        elif isinstance(value, str):
            self._keep_decision(value, end)
        else:
            numbers = value if isinstance(value, list) else [value]
            found = [self.follow("", each, len(self.work)) for each in numbers if each is not None]
            if not all(found):
                self._keep_section_before(end)

    def _keep_decision(self, word: str, end: int) -> None:
        """A result that is a word is decided in a remark, or else by all that went before."""
        for i, entry in enumerate(self.work[:end]):
            if isinstance(entry, Step) and any(word in remark for remark in entry.remarks):
                self.keep(i)
                return
        self._keep_section_before(end)

    def _keep_section_before(self, end: int) -> None:
        for i in self.section_of(end - 1) if end else ():
            if i < end:
                self.keep(i)

    def follow(self, symbol: str, value: float, end: int) -> bool:
        """Keep whatever gave a number, before place `end`. False if nothing did."""
        steps = [
            (i, entry)
            for i, entry in enumerate(self.work[:end])
            if isinstance(entry, Step) and math.isclose(entry.value, value, rel_tol=1e-9)
        ]
        named = [i for i, step in steps if step.symbol == symbol]
        listed = [each for each in self.solution.properties if each[1:3] == (symbol, value)]
        if named:
            self.keep(named[-1])
        elif listed:
            for each in set(listed) - self.properties:
                self.properties.add(each)
                if each.T is not None:
                    self.follow("", each.T, end)
        elif symbol in ("pi", "g", "sigma") or any(
            value == number and symbol in ("", name) for name, number in self.given
        ):
            return True
        elif steps:
            self.keep(steps[-1][0])
        else:
            tables = [
                i
                for i, entry in enumerate(self.work[:end])
                if isinstance(entry, Table) and any(_holds(row, value) for row in entry.rows)
            ]
            if tables:
                self.keep(tables[-1])
            return bool(tables)
        return True

    def keep(self, i: int) -> None:
        if i in self.kept:
            return
        self.kept.add(i)
        entry = self.work[i]
        if isinstance(entry, Step) and entry.is_iterated:
            self._keep_iteration(i, entry)
        elif isinstance(entry, Step) and (leaves := list(symbols_in(entry.expression))):
            for leaf in leaves:
                self.follow(leaf.name, leaf, i)
        elif isinstance(entry, (Step, Table)):
            self._keep_section_before(i)
            if isinstance(entry, Table):
                for cell in (cell for row in entry.rows[:8] for cell in row):
                    if isinstance(cell, float) and cell:
                        self.follow("", cell, i)

    def _keep_iteration(self, i: int, assumed: Step) -> None:
        """An assumed value needs its passes, and the step that finds it again."""
        self.kept.update([j for j in range(i) if isinstance(self.work[j], Table)][-1:])
        later = [
            j
            for j, entry in enumerate(self.work[i + 1 :], i + 1)
            if isinstance(entry, Step) and entry.symbol == assumed.symbol and not entry.is_iterated
        ]
        if later:
            self.keep(later[0])
        else:  # the faces of a wall, which the next table finds
            tables = [j for j in range(i, len(self.work)) if isinstance(self.work[j], Table)]
            self.keep(tables[0] if tables else len(self.work) - 1)

    def with_context(self) -> list[Entry]:
        """The entries kept, with the headings over them and the decisions that led to them."""
        for i in sorted(self.kept, reverse=True):
            for j in self.section_of(i):
                entry = self.work[j]
                if j < i and (
                    isinstance(entry, (Heading, Remark))
                    or (isinstance(entry, Step) and entry.remarks)
                ):
                    self.keep(j)
        self.kept |= {
            start
            for i in self.kept
            if isinstance(self.work[start := self.section_of(i)[0]], Heading)
        }
        return [self.work[i] for i in sorted(self.kept)]


def _holds(row: Sequence[Any], value: float) -> bool:
    return any(isinstance(cell, float) and math.isclose(cell, value, rel_tol=1e-9) for cell in row)
