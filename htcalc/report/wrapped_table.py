"""A table too wide for the terminal, with its cells wrapped by rich."""

from __future__ import annotations

import io
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_ASCII_RULE = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


def wrapped_lines(
    headings: Sequence[str],
    align: str,
    rows: Sequence[Sequence[tuple[str, str]]],
    width: int,
    has_colour: bool,
    is_ascii: bool,
) -> list[str]:
    """Each cell is its text and its style. `headings` may be none."""
    table = Table(
        box=(_ASCII_RULE if is_ascii else box.SIMPLE_HEAD) if headings else None,
        show_header=bool(headings),
        show_edge=False,
        pad_edge=False,
        collapse_padding=bool(headings),
    )
    for heading, side in zip(headings or [""] * len(align), align, strict=True):
        table.add_column(Text(heading), justify="right" if side == "r" else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(text, style) for text, style in row))
    page = io.StringIO()
    Console(
        file=page,
        width=width,
        color_system="standard" if has_colour else None,
        force_terminal=has_colour,
        legacy_windows=False,
    ).print(table)
    return page.getvalue().splitlines()
