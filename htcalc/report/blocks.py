"""The parts of a document. Every format draws the same parts in its own way."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from htcalc.report.style import Style
from htcalc.worksheet.entries import Step
from htcalc.worksheet.notation import Notation, rounded_numbers
from htcalc.worksheet.panels import Panel


class Symbol(NamedTuple):
    """A table cell that holds a symbol's name, to be typeset."""

    name: str


Cell = str | Symbol


class Title(NamedTuple):
    """`level` is 1 for a problem, 2 for a part of its solution and 3 for a group of steps."""

    text: str
    level: int


class Text(NamedTuple):
    """`tone` is plain, item (of a list), warning or error."""

    text: str
    tone: str = "plain"


class Grid(NamedTuple):
    """`align` has an l or r for each column. Rows that are not a list may be too many to hold."""

    headers: Sequence[str]
    align: str
    rows: Iterable[Sequence[Cell]]
    is_answer: bool = False


class Working(NamedTuple):
    number: int
    step: Step
    style: Style

    def sides(self, notation: type[Notation]) -> list[str]:
        """The formula, and the formula with numbers in it. Either is dropped if it adds nothing."""
        expression = self.step.expression
        if expression is None:
            return []
        forms = [
            notation().write(expression),
            notation(rounded_numbers(expression, self.style.digits)).write(expression),
        ]
        value = notation().digits(self.value[0])[0]
        return [form for form in dict.fromkeys(forms) if form != value]

    @property
    def value(self) -> tuple[str, str, str]:
        return self.style.worked(self.step.value, self.step.dimension)


class Picture(NamedTuple):
    panels: Sequence[Panel]
    style: Style


Block = Title | Text | Grid | Working | Picture
