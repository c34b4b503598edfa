"""The heat through a wall and its films, and the temperatures that it sets up."""

from __future__ import annotations

from typing import NamedTuple

from htcalc.errors import InputError
from htcalc.kinds.wall.sides import Side
from htcalc.numerics.lacking import is_lacking
from htcalc.numerics.maths import plain
from htcalc.transfer.series import Element, temperatures_along, total_resistance
from htcalc.transfer.stack import Stack
from htcalc.units import dimensions as dim
from htcalc.worksheet.entries import Column
from htcalc.worksheet.iteration import iterate_faces
from htcalc.worksheet.sheets import SCRATCH, Sheet


class Coefficients(NamedTuple):
    h: float
    total: float  # with radiation


class Balance(NamedTuple):
    """`elements` are the known resistances, and are empty where a film passes nothing."""

    q: float
    faces: list[float]
    elements: list[Element]
    films: dict[str, Coefficients]
    conductivities: list[float | None]


def solve_balance(w: Sheet, stack: Stack, inside: Side, outside: Side) -> Balance:
    T_in, T_out, count = inside.T_known, outside.T_known, len(stack.layers)
    # Start each film's face near its fluid, whose properties are sure to be known there.
    first = T_in if inside.T_face is not None else T_in + (T_out - T_in) / 10
    last = T_out if outside.T_face is not None else T_out + (T_in - T_out) / 10
    if count == 0:
        known = [side.T_face for side in (inside, outside) if side.T_face is not None]
        first = last = known[0] if known else (T_in + T_out) / 2
    faces = [plain(first + (last - first) * i / max(count, 1)) for i in range(count + 1)]

    films_vary = any(
        side.T_face is None and (side.film_at or side.radiation) for side in (inside, outside)
    )
    faces_known = count <= 1 and inside.T_face is not None and outside.T_face is not None
    if films_vary or (stack.depends_on_temperature and not faces_known):

        def update(guess: list[float]) -> tuple[list[float], float]:
            balance = _one_pass(SCRATCH, stack, inside, outside, guess)
            return balance.faces, balance.q

        faces = iterate_faces(
            w, update, faces, T_in - T_out, Column("q", dim.POWER), first_number=0
        )
    return _one_pass(w, stack, inside, outside, faces)


def _film(w: Sheet, side: Side, T_face: float) -> Coefficients:
    letter = side.name[0]
    T_face = w.given(f"T_s{letter}", T_face, dim.TEMPERATURE)
    if side.film_at:
        w.heading(f"The film {side.name}")
    h = side.film_at(w, T_face).h if side.film_at else side.h
    assert h is not None
    if side.radiation is None:
        return Coefficients(h, h)
    total = h + side.radiation.coefficient(w, T_face)
    return Coefficients(
        h, w.step(f"Combined coefficient {side.name}", f"h_t{letter}", total, dim.COEFFICIENT)
    )


class Network(NamedTuple):
    """The known resistances, from inside to outside. `blocked` are the sides that pass nothing."""

    elements: list[Element]
    films: dict[str, Coefficients]
    conductivities: list[float | None]
    blocked: set[str]


def lay_out(w: Sheet, stack: Stack, inside: Side, outside: Side, faces: list[float]) -> Network:
    films, ends = {}, {}
    for side, T_face in ((inside, faces[0]), (outside, faces[-1])):
        if side.T_face is None:
            film = films[side.name] = _film(w, side, T_face)
            if is_lacking(film.total) or film.total > 0:
                R = 1 / (film.total * side.area)
                R = w.step(
                    f"Resistance of the film {side.name}", f"R_{side.name[0]}", R, dim.RESISTANCE
                )
                ends[side.name] = [Element(f"film {side.name}", R)]
    if inside.film_at or outside.film_at:
        w.heading("The wall")
    layers = [
        stack.resistance(w, i, (faces[i] + faces[i + 1]) / 2) for i in range(len(stack.layers))
    ]
    elements = [
        *ends.get("inside", []),
        *(Element(stack.label(i), R) for i, (R, _) in enumerate(layers)),
        *ends.get("outside", []),
    ]
    return Network(elements, films, [k for _, k in layers], films.keys() - ends.keys())


def series_resistance(w: Sheet, elements: list[Element]) -> float:
    R = total_resistance(elements)
    if not is_lacking(R) and R == 0:
        raise InputError(
            "layers are missing: nothing resists the heat between the inside and the outside",
            "layers",
        )
    return w.step("Resistances in series", "R", R, dim.RESISTANCE) if len(elements) > 1 else R


def _one_pass(w: Sheet, stack: Stack, inside: Side, outside: Side, faces: list[float]) -> Balance:
    elements, films, conductivities, blocked = lay_out(w, stack, inside, outside, faces)
    if blocked:
        if (
            len(blocked) == 2
            and inside.T_known != outside.T_known
            and not (inside.film_at or outside.film_at)
        ):
            raise InputError(
                "h_inside and h_outside are both zero, so the wall could be at any temperature",
                "h_inside",
                "h_outside",
            )
        q = w.step("A film with no coefficient passes no heat", "q", 0.0, dim.POWER)
        T = outside.T_known if "inside" in blocked else inside.T_known
        return Balance(q, [plain(T)] * len(faces), [], films, conductivities)

    R = series_resistance(w, elements)
    q = w.step("Heat rate", "q", (inside.T_known - outside.T_known) / R, dim.POWER)
    found = temperatures_along(elements, inside.T_known, q)["inside" in films :][: len(faces)]
    if outside.T_face is not None:
        found[-1] = plain(outside.T_face)
    return Balance(q, found, elements, films, conductivities)
