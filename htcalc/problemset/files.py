"""The problems in a file or a folder."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import Any, BinaryIO

from htcalc.errors import FileError, InputError
from htcalc.kinds.registry import ALL_KINDS, KINDS, load_kind
from htcalc.names import fold, join, match, nearest, quote, suggest
from htcalc.problem.inputs import Inputs
from htcalc.problem.kind import Kind
from htcalc.problem.problem import Place, Problem
from htcalc.problem.typed import Typed
from htcalc.problemset.build import read_problem
from htcalc.problemset.decode import read_text
from htcalc.problemset.tree import Node, parse_documents

_SETTINGS = ("kind", "tolerance", "compare")  # what `defaults` may hold besides inputs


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


def load_file(path: str, asked: Mapping[str, Any] | None = None) -> list[Problem]:
    try:
        with open(path, "rb") as stream:
            return load_stream(stream, path, asked)
    except OSError as error:
        raise FileError(f"cannot read {path}: {error.strerror or error}") from None


def load_stream(
    stream: BinaryIO, name: str, asked: Mapping[str, Any] | None = None
) -> list[Problem]:
    """Raises `FileError` if the file cannot be read. A bad problem is kept, marked `invalid`.

    `asked` are questions to put to every problem, in place of its own of the same name.
    """
    problems: list[Problem] = []
    standing: dict[str, Any] = {}
    for document in parse_documents(read_text(stream, name), name):
        entries, defaults = _open_document(document, name)
        if entries is None:  # a document of defaults alone holds for those after it
            standing = standing | defaults
            continue
        defaults = standing | defaults
        for entry in entries:
            place = Place(
                name,
                getattr(entry, "line", getattr(entries, "line", 1)),
                getattr(entry, "key_lines", {}),
            )
            problems.append(_read_entry(entry, place, len(problems) + 1, defaults, asked))
    if not problems:
        raise FileError(
            f"no problems in {name}: `htcalc examples` shows what a problem file looks like"
        )
    return problems


def _open_document(document: Any, file: str) -> tuple[list[Any] | None, dict[str, Any]]:
    if isinstance(document, list):
        return document, {}
    if document is None:
        return [], {}
    if not isinstance(document, Node):
        raise FileError(
            f"no problems in {file}: it holds plain text, where `key: value` lines belong"
        )
    keys = {fold(key): key for key in document}
    if "problems" not in keys and (
        "kind" in keys
        or not ("defaults" in keys or nearest("problems", keys.keys() - {"properties"}))
    ):
        return [document], {}
    for key, line in document.key_lines.items():
        if fold(key) not in ("problems", "defaults", "$schema") and not fold(key).startswith("x_"):
            raise FileError(
                f"{file}:{line}: unknown key {quote(key)} at the top. "
                f"{suggest(key, ('problems', 'defaults'))}"
            )
    entries = document.get(keys.get("problems", ""))
    if len(keys) < len(document):
        raise FileError(f"{file}:{document.line}: a key at the top is given twice: keep one")
    for fault in (
        document.own_fault,
        getattr(document.get(keys.get("defaults", "")), "fault", None),
    ):
        if fault:
            raise FileError(f"{file}:{fault[0]}: {fault[1]}")
    if entries is not None and not isinstance(entries, list):
        line = document.key_lines[keys["problems"]]
        raise FileError(f"{file}:{line}: problems must be a list: start each problem with '- '")
    return entries, _read_defaults(document.get(keys.get("defaults", "")), file, document.line)


def _read_defaults(raw: Any, file: str, line: int) -> dict[str, Any]:
    """Each default must suit at least one kind, so that a slip in it cannot pass as skipped."""
    if raw is None:
        return {}
    if not isinstance(raw, Node):
        raise FileError(f"{file}:{line}: defaults must be a mapping, such as {{fluid: air}}")
    defaults = {}
    for key, value in raw.items():
        where = f"{file}:{raw.key_lines[key]}: defaults"
        try:
            name = match(key, _SETTINGS) or _input_of_some_kind(key, value)
        except InputError as error:
            raise FileError(f"{where}: {error}") from None
        if name in defaults:
            raise FileError(f"{where}: {name} is given twice: keep one")
        defaults[name] = value
    return defaults


def _input_of_some_kind(key: str, value: object) -> str:
    refusals = []
    for kind in map(load_kind, ALL_KINDS):
        name = match(key, kind.fields)
        if name:
            try:
                kind.fields[name].parse(value, name, Typed())
                return name
            except InputError as error:
                refusals.append(error)
    if refusals:
        raise refusals[0]
    close = nearest(key, {name for kind in KINDS for name in load_kind(kind).fields})
    raise InputError(f"unknown key {quote(key)}." + (f" Did you mean '{close}'?" if close else ""))


def _labelled(entry: Mapping[str, Any], label: str) -> Any:
    return entry[label] if label in entry else entry.get(match(label, entry) or "")


def _read_entry(
    entry: Any,
    place: Place,
    number: int,
    defaults: Mapping[str, Any],
    asked: Mapping[str, Any] | None,
) -> Problem:
    keys = entry if isinstance(entry, Node) else {}
    name, typed_kind = _labelled(keys, "name"), _labelled(keys, "kind") or defaults.get("kind")
    kind = match(typed_kind, ALL_KINDS) if isinstance(typed_kind, str) else None
    problem = Problem(load_kind(kind) if kind else _unknown_kind(typed_kind))
    problem.name = name if name and isinstance(name, str) else f"Problem {number}"
    problem.place = place
    try:
        if not isinstance(entry, Node):
            raise InputError("a problem must be a mapping of `key: value` lines")
        if entry.fault:
            problem.place = place._replace(line=entry.fault[0])
            raise InputError(entry.fault[1])
        if kind is None:
            raise _kind_error(entry, typed_kind)
        if asked:
            keys = {key: value for key, value in entry.items() if fold(key) not in asked} | dict(
                asked
            )
        read_problem(problem, keys, defaults)
    except InputError as error:
        problem.invalid = error
    return problem


def _kind_error(entry: Node, typed_kind: object) -> InputError:
    if typed_kind is not None:
        return InputError(
            f"kind: {quote(typed_kind)} is not known. {suggest(str(typed_kind), KINDS)}", "kind"
        )
    misspelt = nearest("kind", entry.keys() - {"kind", "find", "wind"})
    hint = f" Is {quote(misspelt)} meant to be kind?" if misspelt else ""
    return InputError(f"kind is missing: give one of {join(KINDS, 'or')}.{hint}")


def _unknown_kind(typed_kind: object) -> Kind:
    return Kind(
        name=typed_kind if isinstance(typed_kind, str) else "",
        summary="",
        example="",
        inputs=Inputs,
        results={},
        model=lambda w, p: None,
    )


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
