"""The heat through a wall and its films, and the temperatures that it sets up."""

from __future__ import annotations

from typing import NamedTuple

from htcalc.errors import InputError
from htcalc.kinds.wall.sides import Side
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

        faces = iterate_faces(w, update, faces, T_in - T_out, Column("q", dim.POWER))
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


def _one_pass(w: Sheet, stack: Stack, inside: Side, outside: Side, faces: list[float]) -> Balance:
    films, ends = {}, {}
    for side, T_face in ((inside, faces[0]), (outside, faces[-1])):
        if side.T_face is None:
            film = films[side.name] = _film(w, side, T_face)
            if film.total > 0:
                R = w.step(
                    f"Resistance of the film {side.name}",
                    f"R_{side.name[0]}",
                    1 / (film.total * side.area),
                    dim.RESISTANCE,
                )
                ends[side.name] = [Element(f"film {side.name}", R)]
    if inside.film_at or outside.film_at:
        w.heading("The wall")
    layers = [
        stack.resistance(w, i, (faces[i] + faces[i + 1]) / 2) for i in range(len(stack.layers))
    ]
    conductivities = [k for _, k in layers]

    if len(ends) < len(films):
        blocked = set(films) - set(ends)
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

    before = ends.get("inside", [])
    elements = [
        *before,
        *(Element(stack.label(i), R) for i, (R, _) in enumerate(layers)),
        *ends.get("outside", []),
    ]
    if total_resistance(elements) == 0:
        raise InputError(
            "layers are missing: nothing resists the heat between t_surface_inside and "
            "t_surface_outside",
            "layers",
        )
    R = elements[0].R
    if len(elements) > 1:
        R = w.step("Resistances in series", "R", total_resistance(elements), dim.RESISTANCE)
    q = w.step("Heat rate", "q", (inside.T_known - outside.T_known) / R, dim.POWER)
    found = temperatures_along(elements, inside.T_known, q)[len(before) :][: len(faces)]
    if outside.T_face is not None:
        found[-1] = plain(outside.T_face)
    return Balance(q, found, elements, films, conductivities)
