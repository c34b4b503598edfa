"""The names of nodes and links, and the lines of text that spell either."""

from __future__ import annotations

import re

from htcalc.errors import InputError
from htcalc.names import fold, quote
from htcalc.units.numerals import tidy

_LONGEST_NAME, LONGEST_TEXT = 40, 2000


def read_name(raw: object, path: str) -> str:
    name = tidy(str(raw)) if isinstance(raw, (str, int)) else ""
    if not fold(name) or len(name) > _LONGEST_NAME or re.search(r"[.,:;=\x00-\x1f]", name):
        raise InputError(
            f"{path}: {quote(raw)} cannot be a name: use 1 to {_LONGEST_NAME} characters, "
            "without . , : ; or =",
            path,
        )
    return name


def words_and_pairs(text: str) -> tuple[list[str], list[tuple[str, str]]]:
    """The words before the first `key=value`. A value in brackets or quotes may hold an `=`."""
    if len(text) > LONGEST_TEXT:
        raise InputError(f"{quote(text)} is too long")
    found = re.finditer(
        r"""(?<![\w.-])([A-Za-z][\w.-]*)\s*=\s*(?:\[([^][]*)\]|'([^']*)'|"([^"]*)"|(\w+=))?""", text
    )
    keys = list(found)
    pairs = []
    for key, end in zip(keys, [*(each.start() for each in keys[1:]), len(text)], strict=False):
        value = next(filter(None, key.groups()[1:]), "") + text[key.end() : end]
        pairs.append((key[1], value.strip(" ,")))
    lead = text[: keys[0].start()] if keys else text
    return re.sub("->|→", " ", lead).strip(" ,").split(), pairs
