"""A tube's friction, pressure drop and pumping power."""

from __future__ import annotations

from htcalc.kinds.tube.balance import Results, Tube
from htcalc.transfer.duct_flow import Nusselt, friction_factor
from htcalc.transfer.film import Film
from htcalc.transfer.stream_checks import check_mach
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet


def work_hydraulics(w: Sheet, tube: Tube, film: Film[Nusselt], found: Results) -> float | None:
    """Friction and pumping. Returns the mean velocity, if the density is known."""
    flow, fluid, L = tube.flow, film.fluid, found.get("length")
    w.heading("Friction")
    f = friction_factor(w, flow, film)
    w.report(f=f)
    V = flow.V
    if fluid.allow("the results that need it", "rho"):
        if flow.m_dot is not None:
            V = w.step(
                "Velocity at the mean bulk temperature",
                "V_m",
                flow.m_dot / (fluid.rho * flow.duct.area),
                dim.VELOCITY,
            )
        if L is not None and V is not None:
            drop = w.step(
                "Pressure drop",
                "dp",
                f * (L / flow.duct.D_h) * fluid.rho * V**2 / 2,
                dim.PRESSURE,
            )
            w.say(
                "This is the friction of developed flow, without entrance, exit or fitting losses."
            )
            w.report(
                pressure_drop=drop,
                pump_power=w.step("Pumping power", "P_pump", drop * V * flow.duct.area, dim.POWER),
            )
            phase = tube.medium.phase
            if phase and phase.is_gas and drop > 0.1 * phase.pressure:
                w.warn(
                    "compressible",
                    "The pressure drop is {} % of the pressure, so the density is far from "
                    "constant.",
                    100 * drop / phase.pressure,
                )
    if V is not None:
        w.report(velocity_mean=V)
        check_mach(w, tube.medium, V, found["t_bulk"])
    return V
