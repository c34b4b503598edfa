"""A document in the terminal."""

from __future__ import annotations

import os
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table
from rich.text import Text as RichText

from htcalc.report.blocks import Block, Cell, Grid, Picture, Symbol, Terms, Text, Title, Working
from htcalc.report.plain_text import fitter, speaks_greek
from htcalc.worksheet.notation import TextNotation
from htcalc.worksheet.symbols import text_symbol

_WIDEST, _PIPE_WIDTH = 110, 80
_MOST_MEASURED_ROWS = 200  # rich measures every cell first, which a long sweep cannot wait for
_TONES = {"warning": "yellow", "error": "red"}
_VERDICTS = {
    "✓": "green",
    "✗": "bold red",
    "error": "red",
    "mismatch": "yellow",
    "failed": "red",
    "default": "dim",
}
_RULED = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


class Terminal:
    def __init__(self, out: TextIO) -> None:
        self.out, self.fit, is_terminal = out, fitter(out), out.isatty()
        asked = os.environ.get("COLUMNS", "")
        columns = int(asked) if asked.isdecimal() else _terminal_columns(out) or _PIPE_WIDTH
        self.width = min(max(columns, 40), _WIDEST)
        self.has_colour = (
            is_terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        )
        self.box = box.SIMPLE_HEAD if speaks_greek(out) else _RULED
        self.console = Console(
            file=out,
            width=self.width - 2,
            color_system="auto" if self.has_colour else None,
            force_terminal=self.has_colour,
            markup=False,
            emoji=False,
            highlight=False,
        )

    def write(self, blocks: Iterable[Block]) -> None:
        previous: Block | None = None
        for block in blocks:
            if previous is not None and _stands_apart(previous, block):
                self.out.write("\n")
            if isinstance(block, Title):
                self._title(block)
            elif isinstance(block, Text):
                bullet = self.fit("  • ") if block.tone == "item" else ""
                self._paragraph(block.text, bullet, " " * len(bullet), _TONES.get(block.tone, ""))
            elif isinstance(block, Working):
                self._working(block)
            elif isinstance(block, Terms):
                self._terms(block)
            elif isinstance(block, Grid):
                self._grid(block)
            else:
                self._picture(block)
            previous = block

    def _line(self, text: str, style: str = "") -> None:
        if style and self.has_colour:
            self.console.print(RichText(text, style), soft_wrap=True)
        else:
            self.out.write(text + "\n")

    def _paragraph(self, text: str, first: str = "", rest: str = "", style: str = "") -> None:
        for line in textwrap.wrap(
            self.fit(text).replace(" °", "\0°"),  # so that no line starts with °C
            self.width,
            initial_indent=first,
            subsequent_indent=rest,
            break_on_hyphens=False,
        ):
            self._line(line.replace("\0", " "), style)

    def _title(self, title: Title) -> None:
        lead = self.fit("─── ") if title.level == 3 else ""
        self._paragraph(title.text, lead, style=("bold", "bold cyan", "cyan")[title.level - 1])
        if title.level < 3:
            self._line(
                self.fit(
                    "━" * self.width if title.level == 1 else "─" * min(len(title.text), self.width)
                ),
                "dim",
            )

    def _working(self, working: Working) -> None:
        step, margin = working.step, " " * 4
        self._paragraph(step.title, f"{working.number:<4}", margin, "bold")
        number, unit, aside = working.value
        value = TextNotation().digits(number)[0] + " " * (unit not in ("", "°")) + unit
        value += f" ({aside})" if aside else ""
        symbol = self.fit(text_symbol(step.symbol))
        sides = [self.fit(side) for side in (*working.sides(TextNotation), value)]
        line = margin + " = ".join([symbol, *sides])
        if len(line) <= self.width:
            self._line(line)
        else:
            under = margin + " " * len(symbol)
            for i, side in enumerate(sides):
                lead = f"{under if i else margin + symbol} = "
                for piece in _break_formula(side, self.width - len(lead)):
                    self._line(lead + piece)
                    lead = " " * len(lead)
        if working.remarks:
            self._paragraph(" ".join(working.remarks), margin, margin, "italic")

    def _terms(self, terms: Terms) -> None:
        line = ""
        for term in (self.fit(f"{name} = {value}") for name, value in terms.pairs):
            if line and len(line) + len(term) + 4 > self.width - 2:
                self._paragraph(line + ";", "  ", "    ")
                line = ""
            line += "; " * bool(line) + term
        self._paragraph(line, "  ", "    ")

    def _cell(self, cell: Cell) -> str:
        return self.fit(text_symbol(cell.name) if isinstance(cell, Symbol) else cell)

    def _grid(self, grid: Grid) -> None:
        rows = iter(grid.rows)
        first = list(islice(rows, _MOST_MEASURED_ROWS + 1))
        if len(first) > _MOST_MEASURED_ROWS or (grid.align.count("r") > 5 and first):
            self._long_grid(grid, first, rows)
            return
        kept = [i for i in range(len(grid.align)) if any(row[i] for row in first)]
        table = Table(
            box=self.box if grid.headers else None,
            show_header=bool(grid.headers),
            show_edge=False,
            pad_edge=False,
            collapse_padding=bool(grid.headers),
        )
        texts = [[self._cell(row[i]) for i in kept] for row in first]
        headings = [self.fit(grid.headers[i]) if grid.headers else "" for i in kept]
        widths = [max(map(cell_len, column)) for column in zip(headings, *texts, strict=True)]
        # Given the widths, rich skips its measuring, which is a tenth of a solution's time.
        fits = sum(widths) + 2 * len(widths) <= self.width
        for i, heading, width in zip(kept, headings, widths, strict=True):
            table.add_column(
                RichText(heading),
                justify="right" if grid.align[i] == "r" else "left",
                overflow="fold",
                width=width if fits else None,
            )
        for row in texts:
            styles = [_VERDICTS.get(text, "") for text in row]
            if grid.is_answer:
                styles[-1] = "bold green"
            table.add_row(*map(RichText, row, styles))
        with self.console.capture() as capture:
            self.console.print(table)
        self.out.write("".join(f"  {line}".rstrip() + "\n" for line in capture.get().splitlines()))

    def _long_grid(
        self, grid: Grid, first: list[Sequence[Cell]], rest: Iterator[Sequence[Cell]]
    ) -> None:
        headers = [self.fit(text) for text in grid.headers] or [""] * len(grid.align)
        widths = [
            max(len(text), 8, *(len(self._cell(row[i])) for row in first))
            for i, text in enumerate(headers)
        ]
        pattern = "  " + "  ".join(
            f"{{:{'>' if side == 'r' else '<'}{width}}}"
            for side, width in zip(grid.align, widths, strict=True)
        )
        self._line(pattern.format(*headers).rstrip(), "bold")
        self._line(self.fit("  " + "─" * len(pattern.format(*headers).rstrip()[2:])))
        for row in chain(first, rest):
            cells = (
                cell
                if isinstance(cell, str) and cell.isascii() and cell.isprintable()
                else self._cell(cell)
                for cell in row
            )
            self.out.write(pattern.format(*cells).rstrip() + "\n")

    def _picture(self, picture: Picture) -> None:
        from htcalc.report.chart import chart_lines

        for i, panel in enumerate(picture.panels):
            self._line("\n" * bool(i) + self.fit(panel.title), "bold")
            for line in chart_lines(panel, picture.style, self.width, self.fit):
                self._line(line.rstrip())


def _terminal_columns(out: TextIO) -> int:
    try:
        return os.get_terminal_size(out.fileno()).columns
    except (OSError, ValueError):
        return 0


def _stands_apart(previous: Block, block: Block) -> bool:
    """Whether a blank line goes between two blocks."""
    if isinstance(previous, Title) and not isinstance(block, (Title, Picture)):
        return False
    if isinstance(previous, Text) and isinstance(block, Text):
        return previous.tone != block.tone or block.text.endswith(":")
    return not (isinstance(previous, Text) and previous.text.endswith(":"))


def _break_formula(text: str, width: int) -> list[str]:
    """Lines that break before an operator, inside as few brackets as possible."""
    lines = []
    while len(text) > width:
        cuts = [found.start() for found in re.finditer(r" [-+−×x] |[·*/]", text[: width + 1])]
        depths = {cut: text.count("(", 0, cut) - text.count(")", 0, cut) for cut in cuts}
        in_reach = [cut for cut in reversed(cuts) if cut > width // 4]
        cut = min(in_reach, key=depths.__getitem__, default=width)
        lines.append(text[:cut])
        text = text[cut:].lstrip()
    return [*lines, text]
