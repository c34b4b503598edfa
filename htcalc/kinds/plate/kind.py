"""What a plate problem gives, and the order of its steps."""

from __future__ import annotations

from htcalc.correlations.plate import FIXED_ALLOWANCE, FIXED_TRANSITION, LAMINAR_ONLY
from htcalc.errors import Conflict, InputError
from htcalc.kinds.plate import local
from htcalc.kinds.plate.inputs import PlateInputs
from htcalc.kinds.plate.picture import draw_plate
from htcalc.numerics.maths import plain
from htcalc.problem.kind import Kind, Result
from htcalc.problem.vocabulary import common_results
from htcalc.transfer.boundary_layer import Stream, plate_film
from htcalc.transfer.fluid import read_medium
from htcalc.transfer.method import REGIME_SLIPS, explain_method, laminar_only
from htcalc.transfer.radiation import NO_RADIATION
from htcalc.transfer.stream_checks import check_stream, report_mach
from htcalc.transfer.surface import SIDES_SLIPS, SURFACE_RESULTS, solve_surface
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet


def _read_stream(w: Sheet, p: PlateInputs) -> Stream:
    V, L, method, regime = p.velocity, p.length, p.method, p.regime if p.has("regime") else None
    Re_c = FIXED_TRANSITION
    if regime == "turbulent":
        p.refuse("re_crit", "regime turbulent trips the layer at the leading edge")
        if method in LAMINAR_ONLY:
            raise laminar_only(method)
    else:
        Re_c = p.re_crit
        if method in FIXED_ALLOWANCE and Re_c != FIXED_TRANSITION:
            raise Conflict(
                f"the constants of method {method} belong to re_crit 5e5: "
                "drop re_crit, or use method standard",
                "method",
                "re_crit",
            )
    xi = p.unheated_length if p.has("unheated_length") else 0.0
    if xi >= L:
        raise InputError(
            "unheated_length must be less than length, which includes it",
            "unheated_length",
            "length",
        )
    explain_method(w, p, method, "the textbook set for a smooth plate in a uniform stream")
    return Stream(
        V, L, method=method, regime=regime, Re_c=Re_c, xi=xi, uniform_flux=p.has("heat_flux")
    )


def solve_plate(w: Sheet, p: PlateInputs) -> None:
    stream, T_inf = _read_stream(w, p), p.surface.t_fluid
    medium = read_medium(w, p.medium, T_inf)
    x = p.get("x", plain(stream.L))
    if x > stream.L * (1 + 1e-12):
        raise InputError("x lies beyond the plate: it must be at most length", "x", "length")
    sides = p.sides
    breadth = p.width if sides == 1 else p.width * sides
    heated = stream.L - stream.xi
    surface = solve_surface(
        w,
        p.surface,
        medium,
        heated * breadth,
        lambda sheet, T_s: plate_film(sheet, medium, stream, T_inf, T_s),
    )
    layer, fluid = surface.film.detail, surface.film.fluid
    w.report(x_crit=layer.x_crit)
    if surface.flux is not None:
        medium.check_phase(w, local.hottest_point(layer, surface), "part of the surface")
    if p.has("strips"):
        local.work_strips(w, layer, surface, int(p.strips), breadth)
    if p.has("span"):
        local.work_span(w, layer, surface, p.span, breadth)
    local.work_drag(w, layer, surface.film.results["Re"], breadth)
    local.work_station(w, layer, surface, x)
    if p.has("x"):
        w.highlight("h_x", *(() if surface.flux is None else ("t_surface_x",)))

    found = check_stream(w, medium, fluid, stream.V, stream.L, surface.T_s, T_inf)
    report_mach(w, found)
    if "Ec" in found:
        w.report(Ec=found["Ec"])
    elif fluid.allow("Ec", "cp"):
        w.leave_out("Ec", "there is no temperature difference")
    w.picture(lambda: draw_plate(layer, surface))


KIND = Kind(
    name="plate",
    summary="Forced flow along a flat plate.",
    example="--fluid air --velocity 5 --length 1m --width 0.5m --t-fluid 300K --t-surface 400K",
    inputs=PlateInputs,
    results={
        **SURFACE_RESULTS,
        **common_results("Re regime x_crit drag Ma"),
        "Cf": Result("Average friction coefficient"),
        "Ec": Result("Eckert number"),
        "Re_x": Result("Local Reynolds number"),
        **common_results("Nu_x h_x t_surface_x delta delta_t"),
        "Cf_x": Result("Local friction coefficient"),
        "tau_x": Result("Wall shear stress", dim.PRESSURE),
        "strip_q": Result("Heat of each strip", dim.POWER, "list"),
        "span_h": Result("Mean coefficient of the span", dim.COEFFICIENT),
        "span_q": Result("Heat rate from the span", dim.POWER),
        "span_h_midpoint": Result("Span estimate, from its middle", dim.COEFFICIENT),
        "span_h_endpoints": Result("Span estimate, from its ends", dim.COEFFICIENT),
    },
    model=solve_plate,
    slips=[*REGIME_SLIPS, *SIDES_SLIPS, NO_RADIATION],
    details="Give velocity, length, t-fluid, and one of t-surface, heat-flux or power.",
)
