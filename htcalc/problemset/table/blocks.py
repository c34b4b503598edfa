"""Thousands of regular rows as one array of bytes.

The csv module and `float` make an object of every cell, which takes longer than solving the rows.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

_MOST_DIGITS = 15  # which a float holds exactly, so that one division gives what `float` would
_NEWLINE, _SPACE, _MINUS, _ZERO = b"\n -0"


class Block:
    """Lines with no quotes, the same number of cells, and no space round any of them."""

    def __init__(self, text: str, delimiter: str, data: bytes, starts: Any, ends: Any) -> None:
        self.text, self.delimiter, self.data = text, delimiter, data
        self.codes, self.starts, self.ends = np.frombuffer(data, np.uint8), starts, ends

    @classmethod
    def of(cls, text: str, delimiter: str, width: int) -> Block | None:
        """None if the lines are not so regular."""
        if "\r" in text or not text.endswith("\n"):  # most blocks need no copy
            text = text.replace("\r\n", "\n").removesuffix("\n") + "\n"
        if not (
            delimiter.isascii() and (text.isascii() or re.sub("[\t\n]", "", text).isprintable())
        ):
            return None
        data = text.encode()
        codes = np.frombuffer(data, np.uint8)
        is_newline = codes == _NEWLINE
        is_end = (codes == ord(delimiter)) | is_newline
        ends = is_end.nonzero()[0]
        if (
            len(ends) != width * np.count_nonzero(is_newline)
            or (codes[ends[width - 1 :: width]] != _NEWLINE).any()
        ):
            return None
        starts = np.concatenate(([0], ends[:-1] + 1))
        is_untidy = (
            (((codes < _SPACE) | (codes == 127)) & ~is_end).any()
            or (codes[starts] == _SPACE).any()
            or (codes[ends - 1] == _SPACE).any()
            or (ends[width - 1 :: width] - starts[::width] < width).any()  # an empty row
        )
        return (
            None
            if is_untidy
            else cls(text, delimiter, data, starts.reshape(-1, width), ends.reshape(-1, width))
        )

    @cached_property
    def cells(self) -> list[str]:
        return self.text[:-1].replace("\n", self.delimiter).split(self.delimiter)


class Column(Sequence[str]):
    """One column of a block. Its cells are made into text only if they are asked for."""

    def __init__(self, block: Block, place: int, mark: str) -> None:
        self.block, self.place, self.mark = block, place, mark
        self.starts, self.ends = block.starts[:, place].copy(), block.ends[:, place].copy()

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, row: Any) -> Any:
        return self.block.data[self.starts[row] : self.ends[row]].decode()

    def __iter__(self) -> Iterator[str]:
        return iter(self.block.cells[self.place :: self.block.starts.shape[1]])

    def _all_end_in(self, ending: bytes, rows: Any) -> bool:
        ends = self.ends[rows]
        return bool((ends - self.starts[rows] >= len(ending)).all()) and all(
            (self.block.codes[ends - back] == code).all()
            for back, code in enumerate(ending[::-1], 1)
        )

    @property
    def is_uniform(self) -> bool:
        first = self[0].encode()
        return bool((self.ends - self.starts == len(first)).all()) and self._all_end_in(
            first, slice(None)
        )

    @property
    def could_be_formulas(self) -> bool:
        firsts = self.block.codes[self.starts]
        if any((firsts == code).any() for code in b"=+@"):
            return True
        return bool((firsts == _MINUS).any()) and not (self.numbers and not self.numbers[1])

    @cached_property
    def numbers(self) -> tuple[Any, str] | None:
        """Plain decimals, with NaN for an empty cell, and the unit that all have. Else None."""
        codes, is_filled = self.block.codes, self.ends > self.starts
        first = re.fullmatch(r"-?[\d.,]+( ?(?![eE][-+]?\d)[°%A-Za-z].*)?", self[is_filled.argmax()])
        ending = (first[1] or "").encode() if first else b""
        if not (first and self.mark and self._all_end_in(ending, is_filled)):
            return None
        is_negative = codes[self.starts] == _MINUS
        starts, ends = self.starts + is_negative, self.ends - len(ending) * is_filled
        sizes = ends - starts
        if sizes.max() > _MOST_DIGITS:
            return None
        whole = np.zeros(len(self))
        digits, marks, decimals = (np.zeros(len(self), np.int8) for _ in range(3))
        for i in range(sizes.max()):
            code, is_inside = codes.take(starts + i, mode="clip"), sizes > i
            digit = code - np.uint8(_ZERO)
            is_digit = (digit < 10) & is_inside
            whole *= is_digit * np.uint8(9) + np.uint8(1)
            whole += digit * is_digit
            digits += is_digit
            decimals += is_digit & (marks > 0)
            marks += (code == ord(self.mark)) & is_inside
        if (digits + marks != sizes).any() or marks.max() > 1 or (is_filled & (digits == 0)).any():
            return None
        values = (
            np.where(is_negative, -whole, whole) / (10.0 ** np.arange(_MOST_DIGITS + 1))[decimals]
        )
        return np.where(is_filled, values, np.nan), ending.decode().strip()
