"""The formats, and a document in any of them. Each writer is loaded only when it is called for."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TextIO

from htcalc.report.blocks import Block

FORMATS = ("text", "json", "jsonl", "csv", "markdown", "html", "latex")
DOCUMENTS = ("text", "markdown", "html", "latex")


def write_document(blocks: Iterable[Block], out: TextIO, form: str, title: str) -> None:
    if form == "text":
        from htcalc.report.terminal import Terminal

        Terminal(out).write(blocks)
    elif form == "markdown":
        from htcalc.report.markdown import write_markdown

        write_markdown(blocks, out)
    elif form == "latex":
        from htcalc.report.latex import write_latex

        write_latex(blocks, out)
    else:
        from htcalc.report.html import write_html

        write_html(blocks, out, title)
