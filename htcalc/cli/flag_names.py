"""An error in the words of the command line, where the models speak of a file's keys."""

from __future__ import annotations

import re
from collections.abc import Collection

from htcalc.problem.kind import Kind

_QUESTIONS = ("ask", "find", "target", "between", "sweep", "expect", "tolerance", "get", "only")


def in_flags(kind: Kind, message: str, keys: Collection[str]) -> str:
    """`keys` are the inputs that the error is about.

    A key with an underscore can be nothing else. One such as `length` is also a plain word, so it
    is changed only if the error is about it, and not after an article or inside brackets.
    """
    flags = {
        name: field.flag
        for name, field in kind.fields.items()
        if kind.name != "props" or name != "fluid"
    }
    message, hint, results = message.partition(" Without it, ask can still give ")
    quotes = [found.span() for found in re.finditer(r"(?<!\w)'.*?'(?!\w)", message)]
    about = {key.partition(".")[0] for key in keys}

    def flag_for(found: re.Match[str]) -> str:
        word, before = found[0], message[: found.start()]
        name, dot, _ = word.partition(".")
        if name in _QUESTIONS and not before:
            return f"--{name}"
        is_plain = (
            name not in about
            or before.count("(") > before.count(")")
            or before.endswith((" a ", " an ", " the ", " its ", " no ", " this ", " known "))
        )
        is_quoted = any(start < found.start() < end for start, end in quotes)
        if name not in flags or is_quoted or (is_plain and "_" not in name):
            return word
        return f"{flags[name]} ({word})" if dot else flags[name]

    message = re.sub(r"(?<![\w'-])[A-Za-z]\w*(?:\.\w+)*(?![\w'=-])", flag_for, message)
    message = message.replace("give geometry", "give --geometry")
    return message + hint.replace("ask", "--ask") + results
