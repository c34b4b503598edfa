"""A fin's convection coefficient, where it is not given."""

from __future__ import annotations

from htcalc.correlations.natural import HORIZONTAL
from htcalc.errors import InputError
from htcalc.kinds.fin.inputs import FinInputs
from htcalc.kinds.fin.shape import Shape
from htcalc.transfer.exposure import Exposure
from htcalc.transfer.film import AnyFilm, AnyFilmAt, Film, film_properties
from htcalc.transfer.still_fluid import Body, film_in
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet


def read_film(w: Sheet, p: FinInputs, shape: Shape, exposure: Exposure) -> AnyFilmAt:
    is_pin, is_annular = shape.geometry == "pin", shape.geometry == "annular"
    if p.has("count"):
        w.note("h is that of a lone fin; close neighbours lower it in still air.")

    def length() -> float:
        if shape.L is None:
            raise InputError(
                "length is missing: h is worked out from it. Give length, or h", "length"
            )
        return shape.L

    def outer_diameter() -> float:
        return w.step("Outer diameter of the fin", "D_f", p.diameter + 2 * length(), dim.LENGTH)

    if p.has("velocity") and p.velocity > 0:
        if is_pin:
            w.assume("The stream crosses the pin.")
            return exposure.across("cylinder", p.velocity, p.diameter)
        if is_annular:
            w.assume("The stream runs along the faces, which count as plates one diameter long.")
            return exposure.along_plate(p.velocity, outer_diameter())
        w.assume("The stream runs along the fin's {}.", "width" if p.has("width") else "length")
        return exposure.along_plate(p.velocity, p.width if p.has("width") else length())

    orientation = p.orientation
    if is_pin:
        if orientation == "vertical":
            return exposure.still(Body("vertical-cylinder", length(), diameter=p.diameter))
        return exposure.still(Body("horizontal-cylinder", p.diameter))
    if orientation == "horizontal":
        w.assume("The fin's faces are horizontal, and h is the mean of the top's and the bottom's.")
        L = length()
        ratio = L * p.width / (2 * (L + p.width)) if p.has("width") and not is_annular else L / 2
        return _top_and_bottom(
            exposure, w.step("Area over perimeter of one face", "L_f", ratio, dim.LENGTH)
        )
    if is_annular:
        w.assume("The fin's faces are vertical, and count as plates one diameter high.")
        return exposure.still(Body("vertical-plate", outer_diameter()))
    upright = "length" if orientation == "vertical" else "width"
    if upright == "width" and not p.has("width"):
        raise InputError("width is missing: it is the height of an edgewise fin", "width")
    w.assume("The fin's faces are vertical, with its {} upright.", upright)
    return exposure.still(Body("vertical-plate", length() if upright == "length" else p.width))


def _top_and_bottom(exposure: Exposure, L: float) -> AnyFilmAt:
    medium, T_inf, method = exposure.medium, exposure.T_inf, exposure.method(HORIZONTAL.methods)

    def film_at(w: Sheet, T_s: float) -> AnyFilm:
        fluid, faces = film_properties(w, medium, T_s, T_inf), {}
        for name, faces_up in (("top", True), ("bottom", False)):
            w.heading(f"The {name} face")
            film = film_in(
                w, medium, fluid, Body("horizontal-plate", L, method, faces_up=faces_up), T_inf, T_s
            )
            faces[f"h_{name}"] = w.given(f"h_{name}", film.h)
        w.heading("The whole fin")
        h = w.step(
            "Mean convection coefficient",
            "h",
            (faces["h_top"] + faces["h_bottom"]) / 2,
            dim.COEFFICIENT,
        )
        return Film(
            h,
            h * L / fluid.k,
            fluid,
            {"Ra": film.results["Ra"], "h_top": faces["h_top"], "h_bottom": faces["h_bottom"]},
            None,
        )

    return film_at
