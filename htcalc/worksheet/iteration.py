"""Iterating a guess until it reproduces itself.

An iteration converges, settles on a step in a correlation and says so, or raises `NoSolution`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from htcalc.errors import BeyondData, NoSolution
from htcalc.units.dimensions import COEFFICIENT, TEMPERATURE, Dimension
from htcalc.worksheet.entries import Column
from htcalc.worksheet.sheets import Sheet
from htcalc.worksheet.symbols import text_symbol

_TOLERANCE = 1e-11
_ROUNDING = 2e-15
_MOST_PASSES = 400
_PASSES_SHOWN = 5


class Unknown(NamedTuple):
    title: str
    symbol: str
    why: str = ""
    dimension: Dimension = TEMPERATURE


_FACES = Unknown("face temperatures", "T", "The resistances depend on the face temperatures")


class Settled(NamedTuple):
    value: float
    on_step: bool


def iterate(
    w: Sheet,
    unknown: Unknown,
    update: Callable[[float], tuple[float, float]],
    start: float,
    origin: float = 0.0,
) -> Settled:
    """The positive x that `update` returns unchanged. `update` also gives that pass's h.

    `origin` is where x would be with no heat flow, from which the tolerance is measured.
    """
    passes: list[tuple[float, float, float]] = []
    x, on_step = _search(unknown, update, float(start), float(origin), passes)
    if w.recording:
        symbol = text_symbol(unknown.symbol)
        columns = [
            Column(f"{symbol} assumed", unknown.dimension),
            Column("h", COEFFICIENT),
            Column(f"{symbol} found", unknown.dimension),
        ]
        _show_passes(w, unknown, columns, passes)
    value = w.lookup(f"The {unknown.title}, as iterated", unknown.symbol, x, unknown.dimension)
    if on_step:
        _note_step(w)
    return Settled(value, on_step)


def _search(
    unknown: Unknown,
    update: Callable[[float], tuple[float, float]],
    x: float,
    origin: float,
    passes: list[tuple[float, float, float]],
) -> tuple[float, bool]:
    """Secant steps, inside a bracket as soon as there is one, backing away from failures."""
    too_low, too_high = 0.0, math.inf
    previous: tuple[float, float] | None = None
    wall: tuple[float, NoSolution] | None = None
    for _ in range(_MOST_PASSES):
        try:
            image, h = map(float, update(x))
        except NoSolution as failure:
            safe = previous[0] if previous else origin or x
            if abs(x - safe) <= 1e-7 * x:
                raise _blocked(unknown, failure, previous is not None) from None
            wall, x = (x, failure), (x + safe) / 2
            continue
        passes.append((x, h, image))
        miss, scale = image - x, abs(x - origin)
        if abs(miss) <= _TOLERANCE * scale + _ROUNDING * x:
            return x, False
        too_low, too_high = (x, too_high) if miss > 0 else (too_low, x)
        if abs(too_high - too_low) <= _ROUNDING * x:
            return x, abs(miss) > 1e-6 * scale + 1e3 * _ROUNDING * x

        stride = miss
        if previous and miss != previous[1]:
            stride = -miss * (x - previous[0]) / (miss - previous[1])
        if previous and (stride * miss <= 0 or miss == previous[1]):
            stride = math.copysign(max(abs(miss), 2 * abs(x - previous[0])), miss)
        guess = min(max(x + stride, x / 4), 4 * x)
        if too_low > 0 and too_high < math.inf:
            slow = previous is not None and abs(miss) > abs(previous[1]) / 2
            if slow or not too_low < guess < too_high:
                guess = (too_low + too_high) / 2
        elif unknown.dimension is TEMPERATURE and guess < 1e-3:
            raise NoSolution(
                f"the {unknown.title} would have to be below absolute zero: "
                "the heat_flux or power drawn is more than the fluid can supply"
            )
        if wall and (guess - wall[0]) * (wall[0] - x) >= 0:
            if abs(x - wall[0]) <= 1e-7 * x:
                raise _blocked(unknown, wall[1], True)
            guess = (x + wall[0]) / 2
        previous, x = (x, miss), guess
    raise _not_converged(unknown.title)


def iterate_faces(
    w: Sheet,
    update: Callable[[list[float]], tuple[list[float], float]],
    start: Sequence[float],
    span: float,
    watched: Column,
) -> list[float]:
    """The face temperatures that `update` returns unchanged. It also gives the `watched` value.

    `span` is the temperature difference across them all.
    """
    faces = [float(T) for T in start]
    span = abs(float(span))
    tolerance = _TOLERANCE * span + 10 * _ROUNDING * max(faces)
    passes: list[tuple[float, ...]] = []
    last_faces, last_miss, relaxation = faces, [0.0] * len(faces), 1.0
    for _ in range(_MOST_PASSES):
        try:
            images, shown = update(faces)
        except NoSolution as failure:
            if not passes or _distance(faces, last_faces) <= 1e-6 * span:
                raise _blocked(
                    Unknown("temperature of a face", "T"), failure, bool(passes)
                ) from None
            faces = [(a + b) / 2 for a, b in zip(faces, last_faces, strict=True)]
            relaxation /= 2
            continue
        passes.append((faces[0], faces[-1], float(shown)))
        miss = [float(image) - T for image, T in zip(images, faces, strict=True)]
        size = max(map(abs, miss))
        # A step shows as a miss that turns about while the guess all but stands still.
        turned = sum(a * b for a, b in zip(miss, last_miss, strict=True)) < 0
        on_step = turned and _distance(faces, last_faces) <= 1e-6 * size
        if size <= tolerance or on_step:
            columns = [Column("first face", TEMPERATURE), Column("last face", TEMPERATURE), watched]
            _show_passes(w, _FACES, columns, passes)
            if on_step and size > 1e-6 * span:
                _note_step(w)
            return faces
        if turned and size > 0.3 * max(map(abs, last_miss)):
            relaxation /= 2
        elif not turned:
            relaxation = min(1.1 * relaxation, 1.0)
        last_faces, last_miss = faces, miss
        faces = [T + relaxation * change for T, change in zip(faces, miss, strict=True)]
    raise _not_converged(_FACES.title)


def _distance(a: Sequence[float], b: Sequence[float]) -> float:
    return max(abs(x - y) for x, y in zip(a, b, strict=True))


def _show_passes(
    w: Sheet, unknown: Unknown, columns: list[Column], passes: Sequence[Sequence[Any]]
) -> None:
    rows = [(str(number), *values) for number, values in enumerate(passes, 1)]
    if len(rows) > _PASSES_SHOWN:
        rows = [*rows[: _PASSES_SHOWN - 1], rows[-1]]
    w.heading(f"Iteration on the {unknown.title}")
    w.table(
        f"{unknown.why}. The last of these passes is then worked in full",
        [Column("pass"), *columns],
        rows,
    )
    w.heading("The last pass, in full")


def _note_step(w: Sheet) -> None:
    w.warn(
        "correlation-step",
        "The iteration settled on a step between two branches of a correlation, where neither "
        "branch balances exactly. The answer is as uncertain as the step is high.",
    )


def _blocked(unknown: Unknown, failure: NoSolution, under_way: bool) -> NoSolution:
    if under_way and isinstance(failure, BeyondData):
        return BeyondData(f"the {unknown.title} lies beyond the fluid's data", failure.limits)
    return failure


def _not_converged(title: str) -> NoSolution:
    return NoSolution(
        f"the iteration on the {title} did not converge in {_MOST_PASSES} passes: "
        "check the sizes of the inputs, or name another method"
    )
