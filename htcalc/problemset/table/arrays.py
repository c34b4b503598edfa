"""A table's rows on arrays: whole columns are read at once, and like rows solved together."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from htcalc.errors import InputError
from htcalc.kinds.registry import ALL_KINDS, load_kind
from htcalc.names import match
from htcalc.problem.fields import Count, Number
from htcalc.problem.kind import Address, Kind
from htcalc.problem.typed import Typed
from htcalc.problemset.table.blocks import Column
from htcalc.problemset.table.chunks import Chunk
from htcalc.problemset.table.decimals import is_doubtful
from htcalc.problemset.table.headings import Header
from htcalc.problemset.table.rows import Table
from htcalc.studies.arrays import alike_in, allowed_by
from htcalc.studies.batch import Batch
from htcalc.studies.sweep import fill_family
from htcalc.units import dimensions as dim
from htcalc.units.numerals import tidy
from htcalc.units.scales import scale
from htcalc.units.spelling import is_us_customary

_PLAIN = b"0123456789.eE+- \n"
# What a cell is like, as far as that decides whether its row can be solved beside another.
_EMPTY, _ODD, _QUANTITY, _BARE, _US = range(5)


def _plain_numbers(cells: Sequence[str], mark: str) -> tuple[Any, str] | None:
    """The numbers, with NaN for an empty cell, and the unit that all have. None if less simple."""
    if isinstance(cells, Column) and cells.numbers:
        return cells.numbers
    cells = list(cells)
    text, unit = "\n".join(cells) + "\n", ""
    if mark != "." and is_doubtful(text, mark):
        return None
    if mark == ",":
        text = text.replace(",", ".")
    if text.encode(errors="replace").translate(None, _PLAIN):
        found = re.search(
            r"[\d.] *([^\d\s.+±-][^\n±]*)", re.sub(r"(?<=[\d.])[eE](?=[-+]?\d)", "", text[:4000])
        )
        unit = found[1] if found else ""
        if not unit or text.count(f"{unit}\n") != len(cells) - cells.count(""):
            return None
        text = text.replace(f"{unit}\n", " \n")
        if text.encode(errors="replace").translate(None, _PLAIN):
            return None
    numbers = text[:-1].split("\n") if unit or mark == "," else cells
    try:
        if "" in numbers:
            numbers = [number or "nan" for number in numbers]
        values = np.fromiter(map(float, numbers), float)
    except ValueError:
        return None
    return (values, unit) if len(values) == len(cells) else None


def _read_column(
    table: Table, header: Header, address: Address, cells: Sequence[str]
) -> tuple[Any, Any]:
    """The SI values, and what each cell is like."""
    field = address.field
    assert isinstance(field, Number)
    numbers, own_unit = _plain_numbers(cells, table.mark) or (None, "")
    unit = own_unit or header.unit
    conversion = None
    with suppress(InputError):  # as for a unit that is ambiguous
        conversion = scale(tidy(unit[:120]), field.dimension)
    if numbers is not None and conversion and (unit or field.dimension is not dim.TEMPERATURE):
        with np.errstate(all="ignore"):
            values: Any = conversion.to_si(numbers) + 0.0
            if field.dimension is dim.TEMPERATURE:
                values = values.round(10)
        likes = np.full(len(cells), _US if is_us_customary(tidy(unit)) else _QUANTITY)
        if not unit and field.dimension.si != field.dimension.us:
            likes[values != 0] = _BARE
        likes[~(allowed_by(field, values))] = _ODD
        likes[np.isnan(numbers)] = _EMPTY
        return values, likes
    read = {cell: _read_cell(table, header, field, cell) for cell in set(cells)}
    return tuple(np.array(list(map(read.__getitem__, cells))).T)


def _read_cell(table: Table, header: Header, field: Number, cell: str) -> tuple[float, int]:
    if not cell:
        return math.nan, _EMPTY
    typed = Typed()
    try:
        value = field.parse(table.value_of(header, cell), "", typed)
    except InputError:
        return math.nan, _ODD
    if typed.spread or not isinstance(value, float):
        return math.nan, _ODD
    return value, _US if typed.us_units else _BARE if typed.bare else _QUANTITY


def _is_uniform(cells: Sequence[str]) -> bool:
    return cells.is_uniform if isinstance(cells, Column) else cells.count(cells[0]) == len(cells)


def fill_rows(batch: Batch, table: Table, chunk: Chunk) -> list[int]:
    """Solve what can be solved on arrays, and return the places that are left."""
    left = np.ones(batch.size, dtype=bool)
    sound = np.ones(batch.size, dtype=bool)
    sound[list(chunk.faults)] = False
    kinds = ("",) if table.kind_column is None else chunk.columns[table.kind_column]
    for places in alike_in([] if _is_uniform(kinds) else [kinds], sound.nonzero()[0]):
        typed_kind = kinds[min(places[0], len(kinds) - 1)] or table.options.kind or ""
        if name := match(typed_kind, ALL_KINDS):
            for solved in _fill_kind(batch, table, chunk, load_kind(name), places):
                left[solved] = False
    return left.nonzero()[0].tolist()


def _fill_kind(
    batch: Batch, table: Table, chunk: Chunk, kind: Kind, places: Any
) -> Iterator[list[int]]:
    columns, keys = [], []
    for header, cells in zip(table.headers, chunk.columns, strict=True):
        if not header.is_input or _is_uniform(cells):
            continue
        address = header.number_field(kind)
        if address is None or isinstance(address.field, Count):
            keys.append(cells)
            continue
        values, likes = _read_column(table, header, address, cells)
        columns.append((address, values))
        places = places[likes[places] != _ODD]
        if len(places) and (likes[places] != likes[places[0]]).any():
            keys.append(likes.tolist())
    for family in alike_in(keys, places):
        first = int(family[0])
        varying = [(address, values) for address, values in columns if not np.isnan(values[first])]
        yield fill_family(batch, varying, family)
