"""What is known on one side of a wall."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from htcalc.errors import Conflict, Missing
from htcalc.kinds.wall.inputs import SideInputs, WallInputs
from htcalc.properties.medium import Medium
from htcalc.transfer.duct import Flow, circle
from htcalc.transfer.duct_checks import check_duct
from htcalc.transfer.duct_flow import METHODS, Station, tube_film
from htcalc.transfer.exposure import Exposure
from htcalc.transfer.film import AnyFilm, AnyFilmAt
from htcalc.transfer.fluid import read_medium
from htcalc.transfer.radiation import Radiation, say_no_radiation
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
    flow: Flow | None = None  # inside a pipe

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
    if T_fluid is None and T_face is None:
        error = Missing(
            f"the {name} needs t_{name} (its fluid) or t_surface_{name} (its face)", f"t_{name}"
        )
        has_film = any(map(side.has, ("h", "velocity", "emissivity", "fluid", "properties")))
        T_fluid, T_face = (
            (side.need("t", error), None) if has_film else (None, side.need("t_surface", error))
        )
    if T_fluid is None:
        side.refuse("h", f"it needs t_{name}")
        return Side(name, area, T_face=T_face)

    radiation = Radiation(side.emissivity, T_fluid) if side.has("emissivity") else None
    how = side.one_of("t_surface", "h", "velocity", required=False)
    is_computed = how in (None, "velocity")
    h = medium = flow = None
    film_at: AnyFilmAt | None = None
    if is_computed or side.has("fluid") or side.has("properties"):
        medium = read_medium(w, side.medium, T_fluid)
    if is_computed and medium:
        exposure = Exposure(side, medium, T_fluid)
        V = side.velocity if side.has("velocity") else 0.0
        if V > 0 and name == "inside" and stack.geometry != "plane":
            flow = _pipe_flow(w, stack, exposure, V)
            film_at = partial(_pipe_film, exposure, flow)
        else:
            film_at = _read_film(w, p, name, stack, exposure, V)
        if radiation is None and medium.is_gas:
            if not V > 0:
                say_no_radiation(w, medium, side.key("emissivity"))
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
        flow=flow,
    )


def _read_film(
    w: Sheet, p: WallInputs, name: str, stack: Stack, exposure: Exposure, V: float
) -> AnyFilmAt:
    if stack.geometry == "plane":
        return _plane_film(w, p, name, exposure, V)
    D = _diameter(w, stack, name)
    body = Body("horizontal-cylinder" if stack.geometry == "cylinder" else "sphere", D)
    if V > 0:
        return exposure.across(stack.geometry, V, D, exposure.calmed.still(body))
    if stack.geometry == "cylinder":
        w.assume("The pipe is horizontal, and the fluid {} is still.", name)
    if name == "inside":
        w.out_of_range(
            "The still fluid inside is given the correlation for the outside of this shape, "
            "which is only a rough guide. Give h_inside, or velocity_inside for flow in a pipe."
        )
    return exposure.still(body)


def _plane_film(w: Sheet, p: WallInputs, name: str, exposure: Exposure, V: float) -> AnyFilmAt:
    has_flow_length = V > 0 and p.has("flow_length")
    if not (p.has("height") or has_flow_length):
        error = Missing(
            f"height is missing: the {name} film is worked out from it. "
            f"Give height and width in place of area, or give h_{name}",
            "height",
        )
        p.need("height", error)
    body = Body(
        "vertical-plate", p.flow_length if has_flow_length and not p.has("height") else p.height
    )
    if not V > 0:
        w.assume("The wall is vertical, and the fluid {} is still.", name)
        return exposure.still(body)
    if not has_flow_length:
        w.assume(
            "The stream {} runs along the height; for another direction give flow_length.", name
        )
    L = p.flow_length if has_flow_length else p.height
    return exposure.along_plate(V, L, exposure.calmed.still(body))


def _diameter(w: Sheet, stack: Stack, name: str) -> float:
    radius = stack.positions[0 if name == "inside" else -1]
    return w.step(f"Diameter {name}", f"D_{name[0]}", 2 * radius, dim.LENGTH)


def _pipe_flow(w: Sheet, stack: Stack, exposure: Exposure, V: float) -> Flow:
    if stack.geometry == "sphere":
        raise Conflict(
            "velocity_inside has no meaning in a sphere: give h_inside instead", "velocity_inside"
        )
    w.assume("The flow inside is fully developed, and t_inside is its bulk temperature.")
    return Flow(
        circle(w, _diameter(w, stack, "inside")),
        m_dot=None,
        V=V,
        method=exposure.method(METHODS),
        wall_correction="mu_s" in exposure.medium.given,
    )


def _pipe_film(exposure: Exposure, flow: Flow, w: Sheet, T_s: float) -> AnyFilm:
    medium, T_b = exposure.medium, exposure.T_inf
    flow = flow._replace(heating=flow.method != "dittus-boelter" or bool(T_s >= T_b))
    film = tube_film(w, medium, flow, T_b, None, T_s)
    if not w.is_scratch:
        check_mach(w, medium, flow.V or 0.0, T_b)
        station = Station(medium, film.fluid, flow, T_b, None, T_s)
        check_duct(w, station, film, "give it as h_inside, or name correlation_inside sieder-tate")
        if film.results["method"] == "laminar":
            w.note(
                "In developed laminar flow h does not depend on velocity_inside. For a short "
                "pipe, take h_inside from the tube kind."
            )
    return film
