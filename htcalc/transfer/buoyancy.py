"""The strength and direction of buoyancy."""

from __future__ import annotations

from htcalc.properties.medium import Medium, Properties
from htcalc.worksheet.sheets import Sheet


def buoyancy_groups(
    w: Sheet, medium: Medium, fluid: Properties, difference: float, L: float
) -> dict[str, float]:
    """Gr, Ra and Pr. Gr and Ra are sizes, whichever way the fluid moves."""
    drive = w.g * abs(fluid.beta * difference) * L**3
    Gr = w.step("Grashof number", "Gr", drive / fluid.nu**2)
    Ra = drive / (fluid.nu * fluid.alpha) if "alpha" in medium.given else Gr * fluid.Pr
    return {"Gr": Gr, "Ra": w.step("Rayleigh number", "Ra", Ra), "Pr": fluid.Pr}


def rises(fluid: Properties, difference: float) -> bool:
    """Whether fluid that is `difference` warmer than the rest is lighter.

    Below 4 °C, water is not.
    """
    return bool(fluid.values["beta"] * difference >= 0)
