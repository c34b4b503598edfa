"""Writing a file whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, Any

from htcalc.errors import FileError
from htcalc.report.plain_text import IN_WORDS


def check_destination(flag: str, path: str, sources: Sequence[str]) -> None:
    """Refuse at the start what would otherwise fail, or do harm, at the end."""
    if os.path.isdir(path) or not os.path.basename(path):
        raise FileError(f"{flag} {path} is a folder: name a file")
    if not os.path.isdir(os.path.dirname(os.path.realpath(path))):
        raise FileError(f"{flag} {path}: its folder does not exist. Make it first")
    for source in sources:
        with suppress(OSError):
            if os.path.samestat(
                os.stat(path), os.fstat(0) if source == "-" else os.stat(source)
            ) and os.path.isfile(path):
                raise FileError(
                    f"{flag} {path} would overwrite the problem file: choose another name"
                )


@contextmanager
def replacing(path: str, binary: bool = False, encoding: str = "utf-8") -> Iterator[IO[Any]]:
    """A file that takes the place of `path` only once it is complete."""
    target = os.path.realpath(path)
    is_special = os.path.exists(path) and not os.path.isfile(path)  # such as /dev/stdout
    scratch = (
        path
        if is_special
        else os.path.join(os.path.dirname(target), f".htcalc-{os.urandom(6).hex()}.part")
    )
    as_text: dict[str, Any] = {"encoding": encoding, "errors": IN_WORDS, "newline": ""}
    mode = ("w" if is_special else "x") + "b" * binary
    try:
        with open(scratch, mode, **({} if binary else as_text)) as file:
            yield file
        if not is_special:
            if os.path.exists(target):
                os.chmod(scratch, os.stat(target).st_mode)
            os.replace(scratch, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(f"cannot write {path}: {error.strerror}") from None
    finally:
        if not is_special:
            with suppress(OSError):
                os.remove(scratch)
