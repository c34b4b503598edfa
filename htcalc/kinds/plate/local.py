"""A plate's results beyond its mean: drag, one station, strips and a span."""

from __future__ import annotations

from itertools import pairwise

from htcalc.errors import InputError, NoSolution
from htcalc.numerics.maths import Value, plain, spaced
from htcalc.transfer.boundary_layer import ORDINARY_PR, BoundaryLayer
from htcalc.transfer.film import local_coefficient
from htcalc.transfer.surface import AnySurface, report_extreme
from htcalc.units import dimensions as dim
from htcalc.worksheet.entries import Column
from htcalc.worksheet.sentences import fill
from htcalc.worksheet.sheets import Sheet


def work_drag(w: Sheet, layer: BoundaryLayer, Re: float, breadth: float) -> None:
    """`breadth` is the width times the number of sides."""
    stream, fluid = layer.stream, layer.fluid
    w.heading("Drag")
    Cf = layer.formula("drag", Re).apply(w, "Average friction coefficient", layer.groups(Re))
    w.report(Cf=Cf)
    if fluid.allow("drag and tau_x", "rho"):
        force = Cf * stream.L * breadth * fluid.rho * stream.V**2 / 2
        w.report(drag=w.step("Drag force", "F_D", force, dim.FORCE))


def work_station(w: Sheet, layer: BoundaryLayer, surface: AnySurface, x: float) -> None:
    stream, fluid = layer.stream, layer.fluid
    if w.recording:
        w.heading(fill("Local values at x = {} m", x))
    Re = w.step("Local Reynolds number", "Re_x", layer.reynolds(x))
    groups = layer.groups(Re)
    if x > stream.xi:
        Nu, h = _local_film(w, layer, x, Re)
        w.report(Nu_x=Nu, h_x=h, t_surface_x=surface.temperature_at(w, h))
    else:
        w.leave_out("Nu_x, h_x, delta_t and t_surface_x", "x is on the unheated part")
    Cf = layer.formula("friction", Re).apply(w, "Local friction coefficient", groups)
    w.report(Re_x=Re, Cf_x=Cf)
    if "rho" in fluid.values:
        w.report(
            tau_x=w.step(
                "Wall shear stress", "tau_x", Cf * fluid.rho * stream.V**2 / 2, dim.PRESSURE
            )
        )
    thickness = x * layer.formula("thickness", Re)(groups)
    delta = w.step("Velocity layer thickness", "delta", thickness, dim.THICKNESS)
    w.report(delta=delta)
    if x > stream.xi:
        thermal = thermal_thickness(layer, x, Re, delta)
        if thermal is None:
            w.leave_out("delta_t", "δ/Pr^(1/3) holds only for laminar flow with Pr ≥ 0.6")
        else:
            w.report(delta_t=w.step("Thermal layer thickness", "delta_t", thermal, dim.THICKNESS))


def thermal_thickness(layer: BoundaryLayer, x: float, Re: float, delta: float) -> Value | None:
    method, Pr = layer.stream.method, layer.fluid.Pr
    if method == "similarity":
        thickness = layer.constants["eta_t"] * x / Re**0.5
    elif layer.is_turbulent(Re) or Pr < ORDINARY_PR:
        return None
    elif method == "integral":
        thickness = layer.constants["C_t"] * x / (Re**0.5 * Pr ** (1 / 3))
    else:
        thickness = delta / Pr ** (1 / 3)
    return thickness * layer.start_factor(x, False) ** (1 / 3) if layer.stream.xi > 0 else thickness


def work_strips(
    w: Sheet, layer: BoundaryLayer, surface: AnySurface, count: int, breadth: float
) -> None:
    w.heading("Strips")
    rows = []
    for number, (start, end) in enumerate(
        pairwise(spaced(layer.stream.xi, layer.stream.L, count + 1)), 1
    ):
        h = _stretch_h(layer, start, end, "strips")
        flux = surface.flux_at(h) if surface.flux is None else surface.flux
        rows.append((str(number), start, end, h, plain(flux * (end - start) * breadth)))
    if surface.flux is None:
        w.say("Each strip's heat is that of the plate up to its end, less that up to its start.")
    columns = [
        Column("strip"),
        Column("from", dim.LENGTH),
        Column("to", dim.LENGTH),
        Column("h", dim.COEFFICIENT),
        Column("q", dim.POWER),
    ]
    w.table("Equal strips of the heated length", columns, rows)
    w.report(strip_q=[row[-1] for row in rows])
    w.highlight("strip_q")


def work_span(
    w: Sheet, layer: BoundaryLayer, surface: AnySurface, span: list[float], breadth: float
) -> None:
    stream = layer.stream
    x_1, x_2 = w.given("x_1", span[0]), w.given("x_2", span[1])
    if not stream.xi <= x_1 < x_2 <= stream.L * (1 + 1e-12):
        raise InputError(
            fill(
                "span must run from a smaller x to a larger, within the heated part: {} to {} m",
                stream.xi,
                stream.L,
            ),
            "span",
        )
    if w.recording:
        w.heading(fill("The span from {} to {} m", x_1, x_2))
    exact = _stretch_h(layer, x_1, x_2, "span")
    if surface.flux is not None or stream.xi > 0 or x_1 == 0:
        h = w.lookup("Exact mean coefficient over the span", "h_span", exact, dim.COEFFICIENT)
    else:
        h_1, h_2 = (
            w.lookup(
                f"Mean coefficient from the leading edge to x_{i}, as for the whole plate",
                f"h_{i}",
                layer.mean_h(0.0, x),
                dim.COEFFICIENT,
            )
            for i, x in ((1, x_1), (2, x_2))
        )
        between = (h_2 * x_2 - h_1 * x_1) / (x_2 - x_1)
        h = w.step("Exact mean coefficient over the span", "h_span", between, dim.COEFFICIENT)
    area = (x_2 - x_1) * breadth
    if surface.flux is not None:
        rate = surface.flux * area
    elif surface.radiation:
        rate = w.given("q_flux", surface.flux_at(h)) * area
    else:
        rate = h * area * (surface.T_s - surface.T_inf)
    w.report(span_h=h, span_q=w.step("Heat rate from the span", "q_span", rate, dim.POWER))

    middle = layer.local_h((x_1 + x_2) / 2)
    w.report(
        span_h_midpoint=w.lookup(
            "Estimate: the local coefficient at (x_1 + x_2)/2", "h_mid", middle, dim.COEFFICIENT
        )
    )
    if x_1 > stream.xi:
        ends = (w.given("h_x1", layer.local_h(x_1)) + w.given("h_x2", layer.local_h(x_2))) / 2
        w.report(
            span_h_endpoints=w.step(
                "Estimate: the mean of the two ends", "h_ends", ends, dim.COEFFICIENT
            )
        )
    else:
        w.leave_out("span_h_endpoints", "h_x is infinite where heating starts")
    w.highlight("span_h", "span_q")


def _stretch_h(layer: BoundaryLayer, start: float, end: float, key: str) -> float:
    h = layer.mean_h(start, end)
    if h <= 0:
        raise NoSolution(
            f"{key}: the average of method {layer.stream.method} drops at transition, so it cannot "
            "be divided this finely there. Use method standard",
            key,
        )
    return h


def work_extreme(w: Sheet, layer: BoundaryLayer, surface: AnySurface) -> float:
    """Under a uniform flux, the temperature where h is least.

    That is at the end of the plate, or at the end of its laminar run.
    """
    stream, x = layer.stream, layer.stream.L
    before_transition = layer.x_crit * (1 - 1e-12)
    w.heading("The extreme of the surface temperature")
    if stream.xi < before_transition < x and layer.local_h(before_transition) < layer.local_h(x):
        x = stream.Re_c * layer.fluid.nu / stream.V
        x = w.step("End of the laminar run", "x_c", x, dim.LENGTH)
        w.say("h is least there, since turbulence raises it again.")
        Re = stream.Re_c
    else:
        w.say("h is least at the trailing edge.")
        Re = w.given("Re", layer.reynolds(x))
    _, h = _local_film(w, layer, x, Re)
    T_max = surface.temperature_at(w, h)
    report_extreme(w, T_max, x)
    return T_max


def _local_film(w: Sheet, layer: BoundaryLayer, x: float, Re: float) -> tuple[float, float]:
    """Nu_x and h_x."""
    Nu = layer.local_nusselt(w, x, Re)
    if layer.gain is not None:
        Nu = w.step("Local Nusselt number, scaled for buoyancy", "Nu_x", Nu * layer.gain)
    return Nu, local_coefficient(w, Nu, layer.fluid.k, x)
