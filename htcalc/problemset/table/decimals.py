"""Which of the comma and the point is the decimal mark of a table."""

from __future__ import annotations

import re
from collections.abc import Collection

from htcalc.errors import InputError
from htcalc.names import quote

# In one country 1,500 is a thousand and a half, and in another 1.500 is.
_EITHER = {mark: rf"(?<![\w.,])[1-9]\d{{0,2}}\{mark}\d{{3}}(?![\d.,]|[eE][-+]?\d)" for mark in ",."}
_DECIMAL = {
    mark: rf"(?<![\d\{mark}])(?:\d+\{mark}(?:\d{{1,2}}|\d{{4,}})"
    rf"|(?:0|\d{{4,}}|\d\{other}\d{{3}})\{mark}\d{{3}})(?![\d.,])"
    for mark, other in (",.", ".,")
}


def marks_in(text: str, marks: str = ",.") -> set[str]:
    """Those that can only be decimal marks there."""
    return {mark for mark in marks if mark in text and re.search(_DECIMAL[mark], text)}


def decimal_mark(seen: Collection[str], delimiter: str) -> str:
    """Empty where both were seen. A spreadsheet parts cells by `;` if its decimals have `,`."""
    if seen:
        return "" if len(seen) > 1 else next(iter(seen))
    return "," if delimiter == ";" else "."


def is_doubtful(text: str, mark: str) -> bool:
    """Whether it has a number that this table's mark leaves open."""
    return any(other in text and re.search(_EITHER[other], text) for other in ",." if other != mark)


def with_points(cell: str, mark: str) -> str:
    """The cell in a form that reads in only one way. Raises `InputError` if it has none."""
    if mark != "." and "." in cell and (found := re.search(_EITHER["."], cell)):
        raise InputError(
            f"{quote(found[0])} is ambiguous among decimal commas: write "
            f"{found[0].replace('.', '')}, or {found[0].replace('.', ',')}0 for the smaller number"
        )
    if mark == "," and "," in cell:
        # A whole number may end in its decimal comma: "7," is 7.
        cell = re.sub(r"^([-+]?\d+),(?! *[-+.,]?\d)", r"\1", cell)
        return re.sub(_EITHER[","], lambda found: found[0].replace(",", "."), cell)
    return cell
