"""From a file's bytes to clean text, however it was saved or pasted."""

from __future__ import annotations

import codecs
import re

from htcalc.errors import FileError

LARGEST_FILE = 32 * 2**20
OR_CP1252 = "htcalc-or-cp1252"  # what to do with bytes that are not UTF-8

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = "[\u00a0\u2000-\u200a\u202f\u205f\u3000]"
_INVISIBLE = "[\ufeff\u200b\u200e\u200f\u2060\u00ad]"
_CONTROL = "[\x00-\x08\x0b\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]"


def read_text(data: bytes, name: str) -> str:
    if len(data) > LARGEST_FILE:
        raise FileError(f"{name} is larger than the limit of 32 MB: split it into several files")
    text = (
        _decode(data, name)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
        .replace("\f", "")
    )
    text = text.rstrip("\x1a\x00")
    if not text.isascii():
        text = re.sub(_INVISIBLE, "", re.sub(_SPACES, " ", text))
    control = re.search(_CONTROL, text)
    if control:
        line = text.count("\n", 0, control.start()) + 1
        raise FileError(
            f"{name}:{line}: this is not plain text (it holds the control character "
            f"U+{ord(control[0]):04X}): save it as UTF-8 text"
        )
    if "\\u" in text:  # JSON writes an emoji as a pair of escapes, which YAML cannot read
        pair = r"(?i)(?<!\\)\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})"
        text = re.sub(
            pair, lambda found: bytes.fromhex(found[1] + found[2]).decode("utf-16-be"), text
        )
    return _inside_fences(text) if "```" in text or "~~~" in text else text


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes announce, if they announce one."""
    marked = next((encoding for mark, encoding in _MARKS if head.startswith(mark)), None)
    if not marked and len(head) > 1 and 0 in head[:2]:
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    return marked


def not_text(name: str) -> FileError:
    return FileError(f"{name} is not text in UTF-8, UTF-16 or Windows-1252: save it as UTF-8")


def _decode(data: bytes, name: str) -> str:
    try:
        return data.decode(marked_encoding(data) or "utf-8", OR_CP1252)
    except UnicodeDecodeError:
        raise not_text(name) from None


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """Byte by byte, because a file pasted together can hold both UTF-8 and Windows-1252."""
    if not isinstance(error, UnicodeDecodeError) or error.encoding != "utf-8":
        raise error
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error(OR_CP1252, _as_cp1252)


def _inside_fences(text: str) -> str:
    """What stands inside Markdown code fences, on its own lines so that errors point right."""
    lines = text.split("\n")
    fences = [i for i, line in enumerate(lines) if re.fullmatch(r"(```+|~~~+) ?\w*\s*", line)]
    if len(fences) == 1:  # half of a pasted pair
        lines[fences[0]] = ""
    elif fences:
        kept = [""] * len(lines)
        for start, end in zip(fences[::2], [*fences[1::2], len(lines)], strict=False):
            kept[start:end] = ["---", *lines[start + 1 : end]]
        lines = kept
    return "\n".join(lines)
