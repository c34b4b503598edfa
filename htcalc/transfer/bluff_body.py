"""The heat and the drag of a cylinder or a sphere in a stream."""

from __future__ import annotations

from htcalc.correlations.record import Correlation
from htcalc.problem.vocabulary import common_results
from htcalc.properties.medium import Medium
from htcalc.transfer.crossflow import Crossflow, crossflow_film
from htcalc.transfer.stream_checks import check_stream, report_mach
from htcalc.transfer.surface import SURFACE_RESULTS, SurfaceInputs, solve_surface
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet

BODY_RESULTS = {**SURFACE_RESULTS, **common_results("Re Cd drag Ma")}


def solve_body(
    w: Sheet,
    p: SurfaceInputs,
    medium: Medium,
    flow: Crossflow,
    area: float,
    frontal_area: float,
    drag: Correlation,
) -> None:
    T_inf = p.t_fluid
    surface = solve_surface(
        w, p, medium, area, lambda sheet, T_s: crossflow_film(sheet, medium, flow, T_inf, T_s)
    )
    fluid = surface.film.fluid
    w.heading("Drag")
    Cd = drag.apply(w, "Drag coefficient", {"Re": surface.film.results["Re"]}, is_main=False)
    w.report(Cd=Cd)
    if fluid.allow("drag", "rho"):
        w.report(
            drag=w.step(
                "Drag force", "F_D", Cd * frontal_area * fluid.rho * flow.V**2 / 2, dim.FORCE
            )
        )
    report_mach(w, check_stream(w, medium, fluid, flow.V, flow.D, surface.T_s, T_inf))
