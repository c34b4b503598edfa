"""The layers and the size of a wall, from its inputs."""

from __future__ import annotations

from htcalc.kinds.wall.inputs import WallInputs
from htcalc.transfer.layers import check_layer
from htcalc.transfer.stack import Stack, face_area
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet


def read_stack(w: Sheet, p: WallInputs) -> Stack:
    geometry, layers = p.geometry, p.layers if p.has("layers") else []
    p.subject = f"this {geometry} wall"
    for number, layer in enumerate(layers, 1):
        check_layer(layer, number)
    length = p.length if geometry == "cylinder" else 0.0
    positions = [
        0.0
        if geometry == "plane"
        else w.step("Inner radius", "r_0", p.inner_diameter / 2, dim.LENGTH)
    ]
    for n, layer in enumerate(layers, 1):
        position = positions[-1]
        if "thickness" in layer:
            position = position + w.given(f"t_{n}", layer["thickness"], dim.THICKNESS)
            if geometry != "plane":
                position = w.step(f"Outer radius of layer {n}", f"r_{n}", position, dim.LENGTH)
        positions.append(position)
    if geometry != "plane":
        inner, outer = (
            w.step(f"{side} area", symbol, face_area(w, geometry, r, length, 0.0), dim.AREA)
            for side, symbol, r in (("Inner", "A_i", positions[0]), ("Outer", "A_o", positions[-1]))
        )
    elif p.one_of("area", "height", required=False) == "height":
        inner = outer = w.step("Area", "A", p.height * p.width, dim.AREA)
    else:
        p.refuse("width", "it goes with height. Give height and width, or area")
        inner = outer = p.area
    return Stack(
        geometry=geometry,
        layers=layers,
        positions=positions,
        inner_area=inner,
        outer_area=outer,
        length=length,
    )
