"""Checks on what forced convection neglects: compressibility, friction heating and buoyancy."""

from __future__ import annotations

from htcalc.numerics.maths import sqrt
from htcalc.properties.medium import Medium, Properties
from htcalc.worksheet.sheets import Sheet

MOST_MACH, MOST_VISCOUS_HEATING, MOST_BUOYANCY = 0.3, 0.1, 0.5


def check_mach(w: Sheet, medium: Medium, V: float, T: float) -> float | None:
    """The Mach number, where the speed of sound is known."""
    values = medium.at(w, T, "free-stream").values
    if "speed_of_sound" not in values:
        return None
    Ma = V / values["speed_of_sound"]
    w.check("Incompressible flow", "Ma", Ma, "Ma ≤ 0.3", is_slow := bool(Ma <= MOST_MACH))
    if not is_slow:
        w.warn(
            "compressible",
            "Ma = {} is above 0.3, and the formulas are for incompressible flow.",
            Ma,
        )
    return Ma


def check_stream(
    w: Sheet, medium: Medium, fluid: Properties, V: float, L: float, T_s: float, T_inf: float
) -> dict[str, float]:
    """Check what forced-convection formulas neglect. Returns Ma and Ec, where they exist."""
    found, values, difference = {}, fluid.values, abs(T_s - T_inf)
    Ma = check_mach(w, medium, V, T_inf)
    if Ma is not None:
        found["Ma"] = Ma
    if "cp" in values and difference > 0:
        found["Ec"] = V**2 / (values["cp"] * difference)
        heating = found["Ec"] * sqrt(values["Pr"])
        is_small = bool(heating <= MOST_VISCOUS_HEATING)
        w.check("No viscous heating", "Ec_root_Pr", heating, "Ec·√Pr ≤ 0.1", is_small)
        if not is_small:
            w.warn(
                "viscous-heating",
                "Ec·√Pr = {} is above 0.1: friction heats the layer, which the formulas neglect.",
                heating,
            )
    if "beta" in values:
        buoyancy = w.g * abs(values["beta"]) * difference * L / V**2
        is_small = bool(buoyancy <= MOST_BUOYANCY)
        w.check("No buoyancy", "Gr_over_Re2", buoyancy, "Gr/Re² ≤ 0.5", is_small)
        if not is_small:
            w.warn(
                "mixed-convection",
                "Gr/Re² = {} is above 0.5: buoyancy matters too, and this is forced convection "
                "alone.",
                buoyancy,
            )
    return found


def report_mach(w: Sheet, found: dict[str, float]) -> None:
    if "Ma" in found:
        w.report(Ma=found["Ma"])
    else:
        w.leave_out("Ma", "the speed of sound is not known")
