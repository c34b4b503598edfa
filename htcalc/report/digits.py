"""Thousands of numbers as `%.15g` writes them, in half the time.

Beyond 14 digits Python takes its slow, exact way for each number, which is then the largest part
of a long table's time.
"""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

_DIGITS = 15
_WIDTH = 20  # places for a number's digits, with zeros before them
_LEAST = -4  # the least exponent at which %g writes none


@cache
def _tables() -> tuple[Any, Any, Any]:
    """The four digits of each number below 10,000; how many are trailing zeros; and the layouts.

    A line has a sign, all the digits, a point, all the digits again and its end. For each place of
    the point and of the last digit, a layout says which of those to keep.
    """
    digits = np.arange(10_000)[:, None] // [1000, 100, 10, 1] % 10
    zeros = (digits[:, ::-1] == 0).cumprod(axis=1).sum(axis=1)
    point, last, place = np.ogrid[: _WIDTH + 1, : _WIDTH + 1, :_WIDTH]
    layouts = np.ones((_WIDTH + 1, _WIDTH + 1, 2 * _WIDTH + 3), np.uint8)
    layouts[..., 1 : _WIDTH + 1] = (place >= np.minimum(_WIDTH - _DIGITS, point - 1)) & (
        place < point
    )
    layouts[..., _WIDTH + 1] = (last > point)[..., 0]
    layouts[..., _WIDTH + 2 : -1] = (place >= point) & (place < last)
    quads = (digits + ord("0")).astype(np.uint8).view(np.uint32).ravel()
    return quads, zeros, layouts.reshape(-1, 2 * _WIDTH + 3)


def write_numbers(x: Any, digits: int, blank: str, mark: str) -> list[str]:
    """Each of an array, with `mark` for its decimal point, or `blank` if it is NaN."""
    if digits == _DIGITS:
        texts, left = _in_full(x, mark)
    else:
        texts, left = [""] * len(x), np.arange(len(x))
    written = (f"%.{digits}g\n" * len(left) % tuple(x[left].tolist())).replace(".", mark)
    for i, text in zip(left.tolist(), written.replace("nan", blank).split("\n"), strict=False):
        texts[i] = text
    return texts


def _nearest_whole(a: Any, b: Any) -> Any:
    """The whole numbers nearest to the exact products a·b, with ties to the even one.

    The float product can only round the wrong way where it comes out at a half.
    """
    product = a * b
    whole = np.rint(product)
    halves = (abs(product - whole) == 0.5).nonzero()[0]
    # Dekker's product: with each factor in two short parts, what rounding lost is found exactly.
    (a_high, a_low), (b_high, b_low) = _two_parts(a[halves]), _two_parts(b[halves])
    lost = a_high * b_high - product[halves] + a_high * b_low + a_low * b_high + a_low * b_low
    whole[halves] = np.rint(product[halves] + 0.25 * np.sign(lost))
    return whole


def _two_parts(x: Any) -> tuple[Any, Any]:
    """They add up to x, and each has few enough bits that a product of two is exact."""
    spread = x * (2**27 + 1)
    high = spread - (spread - x)
    return high, x - high


def _in_full(x: Any, mark: str) -> tuple[list[str], Any]:
    """Also the places of those that it cannot be sure of."""
    quads, zeros, layouts = _tables()
    size = np.abs(x)
    is_usual = (size >= 10.0**_LEAST) & (size < 10.0 ** (_DIGITS - 1))
    size = np.where(is_usual, size, 1.0)
    exponent = np.floor(np.log10(size)).astype(int).clip(_LEAST, _DIGITS - 1)
    powers = np.array([float(10**n) for n in range(_WIDTH)])
    whole = _nearest_whole(size, powers[_DIGITS - 1 - exponent])
    is_usual &= (whole > 10.0 ** (_DIGITS - 1)) & (whole < 10.0**_DIGITS)
    rest, trailing = whole.astype(np.int64), np.zeros(len(x), int)
    groups = np.empty((len(x), _WIDTH // 4), np.uint32)
    for n in range(_WIDTH // 4):
        higher = rest // 10_000
        quad, rest = rest - 10_000 * higher, higher
        groups[:, -1 - n] = quads.take(quad)
        trailing += zeros.take(quad) * (trailing == 4 * n)
    point, digits = _WIDTH - _DIGITS + 1 + exponent, groups.view(np.uint8)
    first, low, high = min(_WIDTH - _DIGITS, point.min() - 1), point.min(), point.max()
    # Only the places that some number uses.
    used = np.r_[0, 1 + first : 1 + high, _WIDTH + 1, _WIDTH + 2 + low : 2 * _WIDTH + 3]
    lines, at_point = np.empty((len(x), len(used)), np.uint8), 1 + high - first
    lines[:, 0], lines[:, at_point], lines[:, -1] = (x < 0) * ord("-"), ord(mark), ord("\n")
    lines[:, 1:at_point], lines[:, at_point + 1 : -1] = digits[:, first:high], digits[:, low:]
    lines *= layouts[:, used].take(point * (_WIDTH + 1) + _WIDTH - trailing, axis=0)
    text = lines.tobytes().translate(None, b"\0").decode()
    return text[:-1].split("\n"), (~is_usual).nonzero()[0]
