"""An input that is an earlier problem's result: `t_inlet: =Preheater.t_outlet`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from htcalc.errors import InputError, Missing
from htcalc.names import fold, join, nearest, quote, suggest
from htcalc.problem.problem import Problem
from htcalc.problem.solution import Solution
from htcalc.problemset.build import LABELS
from htcalc.problemset.entries import Entry, Options, read_entry
from htcalc.studies.answer import answer
from htcalc.units.quantities import Referred
from htcalc.worksheet.sentences import Notice

_DEEPEST = 8  # no input lies deeper among its problem's keys


def read_linked(entries: Sequence[Entry], options: Options) -> list[Problem]:
    """A problem that is referred to is solved as it is written, without the command's questions."""
    earlier, problems = _Earlier(entries), []
    for entry in entries:
        notices: list[Notice] = []
        try:
            entry = entry._replace(keys=earlier.filled_in(entry.keys, notices))
        except InputError as error:
            entry = entry._replace(fault=entry.fault or error)
        problem = read_entry(entry, options)
        as_written = read_entry(entry, options._replace(asked={})) if options.asked else problem
        if notices:
            problem.notices = as_written.notices = list(
                {each.wording: each for each in notices}.values()
            )
        earlier.problems.append(as_written)
        problems.append(problem)
    return problems


class _Earlier:
    """The problems of a file, so far as they have been read."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.names = [entry.title for entry in entries]
        self.places: dict[str, list[int]] = {}
        for i, name in enumerate(self.names):
            self.places.setdefault(fold(name), []).append(i)
        self.problems: list[Problem] = []
        self.solutions: dict[tuple[int, str], Solution] = {}

    def filled_in(self, keys: Mapping[str, Any], notices: list[Notice]) -> dict[str, Any]:
        def value_of(raw: Any, path: str, depth: int) -> Any:
            if isinstance(raw, str) and raw.startswith("="):
                try:
                    return self._look_up(raw[1:].strip(), path, notices)
                except InputError as error:
                    raise InputError(f"{path}: {quote(raw)} {error}", path) from None
            if isinstance(raw, Mapping) and depth < _DEEPEST:
                return {
                    key: value_of(each, f"{path}.{key}", depth + 1) for key, each in raw.items()
                }
            if isinstance(raw, (list, tuple)) and depth < _DEEPEST:
                return [value_of(each, f"{path}.{n}", depth + 1) for n, each in enumerate(raw, 1)]
            return raw

        return {
            key: raw if fold(key) in LABELS else value_of(raw, key, 0) for key, raw in keys.items()
        }

    def _split(self, text: str) -> tuple[int, str]:
        """The problem's place and the result's name. Either name may hold a dot."""
        splits = [(text[:i], text[i + 1 :]) for i, char in enumerate(text[:400]) if char == "."]
        if not splits:
            raise InputError("is not a reference: write it like =Preheater.t_outlet")
        here = len(self.problems)
        for name, result in reversed(splits):
            places = self.places.get(fold(name.strip("'\" ")), [])
            before = [place for place in places if place < here]
            if len(before) > 1:
                raise InputError(
                    f"could be any of {len(before)} problems named {quote(name)}: rename them"
                )
            if before:
                return before[0], result
            if places:
                where = "this problem itself" if places[0] == here else "a later problem"
                raise InputError(
                    f'refers to "{self.names[places[0]]}", which is {where}: a problem can take '
                    "only the results of those above it"
                )
        close = next(
            filter(None, (nearest(name, self.names[:2000]) for name, _ in splits[::-1])), None
        )
        raise InputError(
            "refers to a problem that is not in this file"
            + (
                f". Did you mean '{close}'?"
                if close
                else ": give that problem a name, above this one"
            )
        )

    def _solution(self, place: int, result: str) -> Solution:
        """It need have only the inputs that the result depends on."""
        for wanted in ("", result):
            if (place, wanted) not in self.solutions:
                problem = self.problems[place].with_values(self.problems[place].values)
                problem.expect, problem.compare, problem.picked = {}, False, [wanted] * bool(wanted)
                self.solutions[place, wanted] = answer(problem, record=False)
            solution = self.solutions[place, wanted]
            if not isinstance(solution.failure, Missing):
                break
        return solution

    def _look_up(self, text: str, path: str, notices: list[Notice]) -> Any:
        place, typed_name = self._split(text)
        source = self.problems[place]
        refers = f'refers to "{source.name}", which'
        if source.sweep:
            raise InputError(
                f"{refers} is a sweep, and so has no one value: refer to a single problem"
            )
        kind = source.kind
        name = kind.result_name(typed_name)
        solution = self._solution(place, name or "")
        if solution.failure:
            cause = (
                "" if solution.failure.args[0].count("which failed") else f" ({solution.failure})"
            )
            raise InputError(f"{refers} failed{cause}: mend that problem first")
        value = solution.pick(name) if name else None
        spread = solution.spread_of(name) if name else None
        if value is None:
            with suppress(InputError):
                address = kind.address(typed_name)
                name, value = address.path, address.get(solution.inputs)
                spread = solution.spread_of(name) or source.typed.spread.get(name)
        items: list[Any] = value if isinstance(value, list) else [value]
        if name is None or not all(isinstance(item, (float, int, str)) for item in items):
            cure = (
                suggest(typed_name, solution.results)
                if name is None
                else f"It has {join(solution.results)}."
            )
            raise InputError(f"{refers} has no result {quote(typed_name)}. {cure}")
        origin = f"{source.name}.{name}"
        notices += _notices(solution, path, name, bool(spread))
        dimension = kind.describe(name).dimension
        spreads = spread if isinstance(spread, list) else [spread] * len(items)
        found = [
            item if isinstance(item, (str, bool)) else Referred(item, own, dimension, origin)
            for item, own in zip(items, spreads, strict=True)
        ]
        return found if isinstance(value, list) else found[0]


def _notices(source: Solution, path: str, name: str, is_uncertain: bool) -> Iterator[Notice]:
    """Whatever its source warns of bears on the problem that takes a result."""
    doubt = " Its ± is taken as independent of the other inputs." * is_uncertain
    yield Notice("note", '{} is {} of the problem "{}".' + doubt, (path, name, source.name))
    for warning in source.warnings:
        is_second_hand = warning in source.problem.notices
        lead = 'From the problem "{}": ' + warning.template
        yield (
            warning
            if is_second_hand
            else Notice(warning.code, lead, (source.name, *warning.values))
        )
