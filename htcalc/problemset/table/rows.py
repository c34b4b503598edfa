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
from htcalc.kinds.registry import ALL_KINDS, KINDS, load_kind
from htcalc.names import fold, match, quote
from htcalc.problem.problem import Place, Problem
from htcalc.problemset.decode import OR_CP1252, not_text
from htcalc.problemset.entries import Entry, Options, read_entry
from htcalc.problemset.table.decimals import decimal_mark, marks_in, with_points
from htcalc.problemset.table.headings import Header, check_headers, column_letters, read_headers
from htcalc.problemset.table.layout import Layout, decoder_of, split_unit, with_column_unit
from htcalc.units.scales import scale

_CHUNK, _BLOCK = 8192, 2**20  # rows, and characters
_SPACES = " \t\r\n\u00a0\u202f\u200b\ufeff\x1a"


class Chunk(NamedTuple):
    """Rows, as a column for each heading. `faults` spoil some, by their places."""

    numbers: Sequence[int]
    columns: Sequence[Sequence[str]]
    faults: Mapping[int, InputError]
    text: str = ""  # their lines, if those can be written out again just as they came


class Table:
    """It is looked over once when it is opened, for what the output must know from the start."""

    def __init__(
        self, again: Callable[[], BinaryIO], name: str, layout: Layout, options: Options
    ) -> None:
        self.again, self.name, self.layout, self.options = again, name, layout, options
        self.headers = read_headers(layout, name, options.keep)
        self.kind_column = self.column_of("kind")
        self.mark = decimal_mark((), layout.delimiter)
        self.lines, self.is_uncertain, self.is_linked = 0, False, False
        self._units_row, self._has_quotes = 0, False
        names = self._look_over()
        self.kinds = [load_kind(name) for name in names]
        self._take_units_row()
        check_headers(self.headers, self.kinds, f"{name}:{layout.row}: row {layout.row}")
        self._words = {fold(header.key): header.words for header in self.headers}

    def column_of(self, label: str) -> int | None:
        return next(
            (
                i
                for i, each in enumerate(self.headers)
                if fold(each.key) == label and not each.is_kept
            ),
            None,
        )

    @property
    def can_stream(self) -> bool:
        """Whether each row stands alone, and the headings tell which results there are."""
        asks = any(
            fold(header.key.partition(".")[0]) in ("find", "sweep")
            for header in self.headers
            if header.is_input
        )
        return not (self.is_linked or asks or any(kind.fit for kind in self.kinds))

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

    def _look_over(self) -> list[str]:
        """The kinds of its rows. A plain file need only be searched, and not taken apart."""
        is_plain, mentioned = True, set[str]()
        other_mark = "" if self.layout.delimiter == "," else "," if self.mark == "." else "."
        with self._text() as text:
            while block := text.read(_BLOCK) + text.readline():
                if "\0" in block:
                    raise not_text(self.name)
                self.lines += block.count("\n") or block.count("\r")
                self.is_uncertain |= "±" in block or (
                    "+" in block and bool(re.search(r"\+/?-", block))
                )
                self._has_quotes |= '"' in block
                is_plain &= not (self._has_quotes or marks_in(block, other_mark))
                is_plain &= not ("=" in block and re.search(r"(?<![\w)\]])=", block))
                if self.kind_column is not None and is_plain:
                    block = block.lower()
                    mentioned.update(name for name in ALL_KINDS if name in block)
        names = {self.options.kind: None} if self.options.kind else {}
        if is_plain and len(mentioned | names.keys()) == 1:
            return list(mentioned | names.keys())
        typed_kinds, seen = dict[str, None](), set[str]()
        for chunk in self.chunks():
            inputs = [
                cells
                for header, cells in zip(self.headers, chunk.columns, strict=True)
                if header.is_input
            ]
            joined = "\n" + "\n".join(map("\n".join, inputs))
            self.is_linked |= "\n=" in joined or "\n'=" in joined
            if self.is_linked:  # a name such as Ex 3.2 says nothing of decimals
                joined = re.sub(r"\n'?=.*", "", joined)
            seen |= marks_in(joined)
            typed_kinds |= dict.fromkeys(
                ("",) if self.kind_column is None else chunk.columns[self.kind_column]
            )
        self.mark = decimal_mark(seen, self.layout.delimiter)
        found = (match(each or self.options.kind or "", ALL_KINDS) for each in typed_kinds)
        return list(dict.fromkeys(filter(None, found)))

    def _take_units_row(self) -> None:
        """A row of units under the headings, as a data logger writes it, is a part of them."""
        first = next(self.chunks(size=1), None)
        if first is None:
            raise FileError(f"no problems in {self.name}: it has no rows under its headings")
        cells = [column[0] for column in first.columns]
        if any(re.match(r"[-+.=]?\d(?!/)|=", cell) for cell in cells):
            return
        units = [
            split_unit(f"_ {cell}" if cell[:1] in ("[", "(") else f"_ [{cell}]")[1]
            for cell in cells
        ]
        fitting = [
            scale(unit, address.field.dimension)
            for header, unit in zip(self.headers, units, strict=True)
            for address in (header.number_field(kind) for kind in self.kinds)
            if address and 0 < len(unit) < 40
        ]
        if any(fitting):
            self._units_row = first.numbers[0]
            self.headers = [
                header._replace(text=f"{header.text} [{unit}]", unit=unit)
                if unit and not header.unit and (header.is_input or header.is_kept)
                else header
                for header, unit in zip(self.headers, units, strict=True)
            ]

    def chunks(self, size: int = _CHUNK, in_blocks: bool = False) -> Iterator[Chunk]:
        """Without the empty rows, and with no spaces round a cell. `in_blocks` loads numpy."""
        with self._text() as text:
            number = self._units_row or self.layout.row
            self._refuse_inputs_above(self._rows(text, number, 0)[: self.layout.row - 1])
            while True:
                if in_blocks and not self._has_quotes:
                    lines = text.read(_BLOCK) + text.readline()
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

    def value_of(self, header: Header, cell: str) -> str:
        """A cell as a file would give its value."""
        if cell[0] == "'" and cell[1:2] in (
            "=",
            "+",
            "-",
            "@",
        ):  # which kept it from being a formula
            cell = cell[1:]
        if not header.is_input or cell.startswith("="):
            return cell
        try:
            return with_column_unit(with_points(cell, self.mark), header.unit)
        except InputError as error:
            raise InputError(f"{header.key}: {error}", header.key) from None

    def entry(self, chunk: Chunk, place: int) -> Entry:
        number, cells = chunk.numbers[place], [column[place] for column in chunk.columns]
        keys, kept, fault = {}, {}, chunk.faults.get(place)
        for header, cell in zip(self.headers, cells, strict=True):
            if header.is_kept:
                kept[header.text] = cell
            elif cell:
                try:
                    keys[header.key] = self.value_of(header, cell)
                except InputError as error:
                    fault = fault or error
        where = Place(self.name, number, {}, cells, self._words)
        return Entry(keys, where, f"Row {number}", {}, fault, kept)

    def problems(self) -> list[Problem]:
        """All of them at once."""
        entries = (
            self.entry(chunk, i) for chunk in self.chunks() for i in range(len(chunk.numbers))
        )
        if not self.is_linked:
            return [read_entry(entry, self.options) for entry in entries]
        from htcalc.problemset.references import read_linked

        return read_linked(list(entries), self.options)


def _stripped(column: Sequence[str]) -> Sequence[str]:
    joined = "\0".join(column) + "\0"
    is_tight = joined.isascii() and " \0" not in joined and "\t" not in joined
    return column if is_tight else [cell.strip(_SPACES) for cell in column]
