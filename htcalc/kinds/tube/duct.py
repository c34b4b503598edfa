"""The cross-section of a tube or duct, from its inputs."""

from __future__ import annotations

from htcalc.kinds.tube.inputs import TubeInputs
from htcalc.numerics.maths import maximum, minimum
from htcalc.problem.vocabulary import check_diameters
from htcalc.transfer.duct import Duct, circle
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet


def read_duct(w: Sheet, p: TubeInputs) -> Duct:
    geometry, shape = p.geometry, {}
    p.subject = f"a tube of geometry {geometry}"
    if geometry == "circle":
        _, D_h, area, perimeter, _ = circle(w, p.diameter)
    elif geometry == "rectangle":
        W, H = p.width, p.height
        area, perimeter, D_h = W * H, 2 * (W + H), 2 * W * H / (W + H)
        shape["alpha"] = w.step("Aspect ratio", "a", minimum(W, H) / maximum(W, H))
    elif geometry == "annulus":
        D_i, D_o = p.inner_diameter, p.outer_diameter
        check_diameters(D_i, D_o)
        area, perimeter, D_h = w.pi * (D_o**2 - D_i**2) / 4, w.pi * D_i, D_o - D_i
        shape["kappa"] = w.step("Diameter ratio", "kappa", D_i / D_o)
        w.assume("The inner wall is heated and the outer wall is insulated.")
    else:
        area, perimeter, D_h = p.gap * p.width, 2 * p.width, 2 * p.gap
        w.assume("Both plates are heated, and the side walls are neglected.")
        if p.width < 8 * p.gap:
            w.out_of_range(
                "The plates are less than 8 gaps wide, so the side walls matter: use geometry "
                "rectangle."
            )
    if geometry != "circle":
        D_h = w.step(
            "Hydraulic diameter: four times the area over the wetted perimeter",
            "D_h",
            D_h,
            dim.LENGTH,
        )
    return Duct(geometry, D_h, w.step("Flow area", "A_c", area, dim.AREA), perimeter, shape)
