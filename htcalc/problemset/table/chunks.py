"""A table's rows, read a few thousand at a time."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import BinaryIO, NamedTuple, TextIO

from htcalc.errors import FileError, InputError
from htcalc.kinds.registry import KINDS, load_kind
from htcalc.names import match, quote
from htcalc.problemset.decode import OR_CP1252, not_text
from htcalc.problemset.entries import Options
from htcalc.problemset.table.decimals import decimal_mark
from htcalc.problemset.table.headings import column_letters, read_headers
from htcalc.problemset.table.layout import Layout, decoder_of, split_unit

_CHUNK, BLOCK = 8192, 2**20  # rows, and characters


_SPACES = " \t\r\n\u00a0\u202f\u200b\ufeff\x1a"


class Chunk(NamedTuple):
    """Rows, as a column for each heading. `faults` spoil some, by their places."""

    numbers: Sequence[int]
    columns: Sequence[Sequence[str]]
    faults: Mapping[int, InputError]
    text: str = ""  # their lines, if those can be written out again just as they came


class Rows:
    """`again` opens the file afresh, since it is read more than once."""

    def __init__(
        self, again: Callable[[], BinaryIO], name: str, layout: Layout, options: Options
    ) -> None:
        self.again, self.name, self.layout, self.options = again, name, layout, options
        self.headers = read_headers(layout, name, options.keep)
        self.mark = decimal_mark((), layout.delimiter)
        self._units_row, self._has_quotes = 0, False

    @contextmanager
    def _text(self) -> Iterator[TextIO]:
        try:
            with io.TextIOWrapper(
                self.again(), decoder_of(self.layout.encoding), OR_CP1252, newline=""
            ) as text:
                yield text
        except UnicodeError:
            raise not_text(self.name) from None
        except OSError as error:
            raise FileError(f"cannot read {self.name}: {error.strerror or error}") from None

    def chunks(self, size: int = _CHUNK, in_blocks: bool = False) -> Iterator[Chunk]:
        """Without the empty rows, and with no spaces round a cell. `in_blocks` loads numpy."""
        with self._text() as text:
            number = self._units_row or self.layout.row
            self._refuse_inputs_above(self._rows(text, number, 0)[: self.layout.row - 1])
            while True:
                if in_blocks and not self._has_quotes:
                    lines = text.read(BLOCK) + text.readline()
                    if regular := self._regular(lines, number + 1):
                        yield regular
                        number += len(regular.numbers)
                        continue
                    rows = self._rows(io.StringIO(lines, newline=""), None, number)
                else:
                    rows = self._rows(text, size, number)
                if not rows:
                    return
                if (chunk := self._chunk(rows, number + 1)).numbers:
                    yield chunk
                number += len(rows)

    def _rows(self, text: TextIO, most: int | None, number_before: int) -> list[list[str]]:
        reader = csv.reader(text, delimiter=self.layout.delimiter, skipinitialspace=True)
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, most))
        except csv.Error:
            number = number_before + len(rows) + 1
            raise FileError(
                f"{self.name}:{number}: row {number} has a cell that is too long: look for a quote "
                "that is not closed"
            ) from None
        if reader.line_num > len(rows):
            self._refuse_open_quote(rows, number_before)
        return rows

    def _regular(self, lines: str, first: int) -> Chunk | None:
        from htcalc.problemset.table.blocks import Block, Column

        width = len(self.layout.headings)
        block = (
            Block.of(lines, self.layout.delimiter, width) if len(self.headers) == width else None
        )
        if block is None:
            return None
        columns = [Column(block, place, self.mark) for place in range(width)]
        is_harmless = not any(column.could_be_formulas for column in columns)
        return Chunk(range(first, first + len(columns[0])), columns, {}, block.text * is_harmless)

    def _refuse_inputs_above(self, rows: Sequence[Sequence[str]]) -> None:
        """A title is passed over, but a value that is meant for every row must not be."""
        for number, row in enumerate(rows, 1):
            cells = [cell.strip() for cell in row if cell.strip()]
            key = split_unit(cells[0].rstrip(":="))[0] if len(cells) > 1 else ""
            kinds = (
                map(load_kind, [self.options.kind] if self.options.kind else KINDS) if key else ()
            )
            if any(match(key, kind.fields) for kind in kinds):
                raise FileError(
                    f"{self.name}:{number}: row {number} gives {key} above the headings, where it "
                    "would not be read: give it a column, or remove it"
                )

    def _refuse_open_quote(self, rows: Sequence[Sequence[str]], number_before: int) -> None:
        """A cell may hold several lines, but not whole rows."""
        parted = max(len(self.layout.headings) - 1, 1)
        for number, row in enumerate(rows, number_before + 1):
            for place, cell in enumerate(row):
                later_lines = re.split("[\r\n]+", cell)[1:]
                if any(line.count(self.layout.delimiter) >= parted for line in later_lines):
                    raise FileError(
                        f"{self.name}:{number}: row {number}, column {column_letters(place)} "
                        "opens a "
                        "quote that takes in the rows below it: close the quote"
                    )

    def _chunk(self, rows: list[list[str]], first: int) -> Chunk:
        width, places = len(self.layout.headings), [header.place for header in self.headers]
        if set(map(len, rows)) == {width}:
            every = list(map(_stripped, zip(*rows, strict=True)))
            columns = [every[place] for place in places]
            strays = (any(every[place]) for place in range(width) if place not in places)
            if any(map(all, columns)) and not any(strays):
                return Chunk(range(first, first + len(rows)), columns, {})
        numbers, kept, faults = [], list[list[str]](), {}
        for number, row in enumerate(rows, first):
            cells = [cell.strip(_SPACES) for cell in row]
            if not any(cells):
                continue
            stray = next((i for i, cell in enumerate(cells) if cell and i not in places), None)
            if stray is not None:
                faults[len(kept)] = self._stray(cells, stray)
            cells += [""] * (width - len(cells))
            numbers.append(number)
            kept.append([cells[place] for place in places])
        return Chunk(numbers, list(zip(*kept, strict=True)), faults)

    def _stray(self, cells: Sequence[str], place: int) -> InputError:
        is_split = place >= len(self.layout.headings) and self.layout.delimiter == ","
        return InputError(
            f"column {column_letters(place)} holds {quote(cells[place])} but has no heading: "
            + (
                "put quotes round a cell that has a comma in it"
                if is_split
                else "head it, or clear it"
            )
        )


def _stripped(column: Sequence[str]) -> Sequence[str]:
    joined = "\0".join(column) + "\0"
    is_tight = joined.isascii() and " \0" not in joined and "\t" not in joined
    return column if is_tight else [cell.strip(_SPACES) for cell in column]
