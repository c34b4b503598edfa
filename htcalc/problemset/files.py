"""The problems in a file or a folder."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

from htcalc.errors import FileError, InputError
from htcalc.names import fold, nearest, quote
from htcalc.problem.problem import Problem
from htcalc.problemset.decode import LARGEST_FILE, read_text
from htcalc.problemset.entries import Options, read_entry
from htcalc.problemset.table.layout import find_layout

if TYPE_CHECKING:
    from htcalc.problemset.table.rows import Table

_HEAD = 2**16  # bytes, in which a table's headings must lie
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # a zip, as xlsx and ods are, and an xls


def files_in(path: str) -> list[str]:
    """The file itself, or a folder's YAML files in the order of their names."""
    if not os.path.isdir(path):
        return [path]
    try:
        names = sorted(
            name
            for name in os.listdir(path)
            if name.lower().endswith((".yaml", ".yml")) and name[0] != "."
        )
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror}") from None
    if not names:
        raise FileError(f"no problems in {path}: the folder has no .yaml files")
    return [os.path.join(path, name) for name in names]


def _open_bytes(path: str) -> BinaryIO:
    return open(path, "rb")


def open_file(path: str, options: Options) -> Table | list[Problem]:
    """A table, which is read as it is solved, or else the file's problems.

    Raises `FileError` if the file cannot be read. A bad problem is kept, marked `invalid`.
    """
    try:
        with _open_bytes(path) as stream:
            again = partial(_open_bytes, path) if os.path.isfile(path) else None
            return open_stream(stream, path, options, again)
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror or error}") from None


def open_stream(
    stream: BinaryIO, name: str, options: Options, again: Callable[[], BinaryIO] | None = None
) -> Table | list[Problem]:
    """`again` opens it afresh, if it can be."""
    head = stream.read(_HEAD)
    if head.startswith(_WORKBOOKS):
        raise FileError(f"{name} is a workbook, which htcalc does not open: save it as CSV")
    if layout := find_layout(head, name, options):
        from htcalc.problemset.table.rows import Table

        return Table(again or _copy_of(head, stream), name, layout, options)
    text = read_text(head + stream.read(LARGEST_FILE), name)
    from htcalc.problemset.documents import entries_in

    entries = entries_in(text, name, options.keep)
    if "=" in text and re.search(r"""[\s"':,\[]=""", text):
        from htcalc.problemset.references import read_linked

        problems = read_linked(list(entries), options)
    else:
        problems = [read_entry(entry, options) for entry in entries]
    if not problems:
        raise FileError(
            f"no problems in {name}: `htcalc examples` shows what a problem file looks like"
        )
    return problems


def _copy_of(head: bytes, stream: BinaryIO) -> Callable[[], BinaryIO]:
    """A table is read more than once, which a pipe cannot be."""
    import shutil
    import tempfile
    import weakref

    kept = tempfile.TemporaryFile()  # noqa: SIM115
    kept.write(head)
    shutil.copyfileobj(stream, kept)
    kept.flush()

    def again() -> BinaryIO:
        twin = open(os.dup(kept.fileno()), "rb")  # noqa: SIM115
        twin.seek(0)
        return twin

    weakref.finalize(again, kept.close)
    return again


def problems_of(source: Table | list[Problem]) -> list[Problem]:
    return source if isinstance(source, list) else source.problems()


def select(problems: list[Problem], names: tuple[str, ...]) -> Iterator[Problem]:
    """The problems with these names. A name that matches none whole may match a part."""
    chosen: set[int] = set()
    folded = [fold(problem.name) for problem in problems]
    for name in names:
        places = [i for i, each in enumerate(folded) if each == fold(name)] or [
            i for i, each in enumerate(folded) if fold(name) in each
        ]
        if not places:
            close = nearest(name, [problem.name for problem in problems[:2000]])
            raise InputError(
                f"only: no problem is named {quote(name)}."
                + (f" Did you mean '{close}'?" if close else "")
            )
        chosen.update(places)
    return (problems[i] for i in sorted(chosen))
