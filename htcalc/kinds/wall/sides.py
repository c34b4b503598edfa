"""What is known on one side of a wall."""

from __future__ import annotations

from typing import NamedTuple

from htcalc.errors import Conflict, InputError
from htcalc.kinds.wall.inputs import SideInputs, WallInputs
from htcalc.properties.medium import Medium
from htcalc.transfer.duct import circle
from htcalc.transfer.duct_flow import METHODS, Flow, tube_film
from htcalc.transfer.exposure import Exposure
from htcalc.transfer.film import AnyFilm, AnyFilmAt
from htcalc.transfer.fluid import read_medium
from htcalc.transfer.radiation import Radiation
from htcalc.transfer.stack import Stack
from htcalc.transfer.still_fluid import Body
from htcalc.transfer.stream_checks import check_mach
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet


class Side(NamedTuple):
    """With `T_face` the face is known; with `T_fluid` too, its h is to be found."""

    name: str
    area: float
    T_fluid: float | None = None
    T_face: float | None = None
    h: float | None = None
    film_at: AnyFilmAt | None = None
    medium: Medium | None = None
    radiation: Radiation | None = None

    @property
    def T_known(self) -> float:
        """The temperature at this end of the resistances that are known."""
        known = self.T_fluid if self.T_face is None else self.T_face
        assert known is not None
        return known


def read_side(w: Sheet, p: WallInputs, side: SideInputs, stack: Stack) -> Side:
    name = side.side
    area = stack.inner_area if name == "inside" else stack.outer_area
    T_fluid = side.t if side.has("t") else None
    T_face = side.t_surface if side.has("t_surface") else None
    if T_fluid is None:
        if T_face is None:
            raise InputError(
                f"the {name} needs t_{name} (its fluid) or t_surface_{name} (its face)", f"t_{name}"
            )
        side.refuse("h", f"it needs t_{name}")
        return Side(name, area, T_face=T_face)

    radiation = Radiation(side.emissivity, T_fluid) if side.has("emissivity") else None
    how = side.one_of("t_surface", "h", "velocity", required=False)
    is_computed = how in (None, "velocity")
    h = medium = film_at = None
    if is_computed or side.has("fluid") or side.has("properties"):
        medium = read_medium(w, side.medium, T_fluid)
    if is_computed and medium:
        film_at = _read_film(w, p, side, stack, Exposure(side, medium, T_fluid))
        if radiation is None and medium.is_gas:
            w.assume("Radiation {} is neglected; give emissivity_{} to include it.", name, name)
    elif how == "h":
        h = side.h
    return Side(
        name,
        area,
        T_fluid=T_fluid,
        T_face=T_face,
        h=h,
        film_at=film_at,
        medium=medium,
        radiation=radiation,
    )


def _read_film(
    w: Sheet, p: WallInputs, side: SideInputs, stack: Stack, exposure: Exposure
) -> AnyFilmAt:
    name, V = side.side, side.velocity if side.has("velocity") else 0.0
    is_forced = V > 0
    if stack.geometry == "plane":
        if is_forced and p.has("flow_length"):
            return exposure.along_plate(V, p.flow_length)
        if not p.has("height"):
            raise InputError(
                f"height is missing: the {name} film is worked out from it. "
                f"Give height and width in place of area, or give h_{name}",
                "height",
            )
        if is_forced:
            w.assume(
                "The stream {} runs along the height; for another direction give flow_length.", name
            )
            return exposure.along_plate(V, p.height)
        w.assume("The wall is vertical, and the fluid {} is still.", name)
        return exposure.still(Body("vertical-plate", p.height))

    radius = stack.positions[0 if name == "inside" else -1]
    D = w.step(f"Diameter {name}", f"D_{name[0]}", 2 * radius, dim.LENGTH)
    if not is_forced:
        if stack.geometry == "cylinder":
            w.assume("The pipe is horizontal, and the fluid {} is still.", name)
        if name == "inside":
            w.out_of_range(
                "The still fluid inside is given the correlation for the outside of this shape, "
                "which is only a rough guide. Give h_inside, or velocity_inside for flow in a pipe."
            )
        return exposure.still(
            Body("horizontal-cylinder" if stack.geometry == "cylinder" else "sphere", D)
        )
    if name == "outside":
        return exposure.across(stack.geometry, V, D)
    if stack.geometry == "sphere":
        raise Conflict(
            "velocity_inside has no meaning in a sphere: give h_inside instead", "velocity_inside"
        )
    w.assume("The flow inside is fully developed, and t_inside is its bulk temperature.")
    flow = Flow(circle(w, D), None, V, method=exposure.method(METHODS))
    medium = exposure.medium
    T_b = exposure.T_inf

    def film_at(sheet: Sheet, T_s: float) -> AnyFilm:
        check_mach(sheet, medium, V, T_b)
        heating = flow.method != "dittus-boelter" or bool(T_s >= T_b)
        film = tube_film(sheet, medium, flow._replace(heating=heating), T_b, None, T_s)
        if film.results["method"] == "laminar":
            sheet.note(
                "In developed laminar flow h does not depend on velocity_inside. For a short "
                "pipe, take h_inside from the tube kind."
            )
        return film

    return film_at
