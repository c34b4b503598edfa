"""Both streams along an exchanger."""

from __future__ import annotations

import math

from htcalc.kinds.exchanger.surface import Streams
from htcalc.numerics.maths import plain, spaced
from htcalc.units import dimensions as dim
from htcalc.worksheet.entries import Column
from htcalc.worksheet.panels import Curve, Panel


def draw_streams(name: str, streams: Streams, lmtd: float) -> list[Panel]:
    """Other arrangements have no one path, and are drawn as the counterflow with the same ends."""
    hot, cold = streams
    is_parallel = name == "parallel"
    fall, rise = plain(hot.change), plain(cold.change)
    decay = (fall + rise if is_parallel else fall - rise) / lmtd if lmtd else 0.0

    def passed(x: float, decay: float) -> float:
        """The share of the heat that has crossed, x of the way from the hot inlet."""
        if decay < 0:
            return 1 - passed(1 - x, -decay)
        return math.expm1(-decay * x) / math.expm1(-decay) if decay else x

    places = spaced(0.0, 1.0, 81)
    shares = [passed(x, plain(decay)) for x in places]
    curves = [
        Curve("hot", places, [plain(hot.inlet) - fall * share for share in shares]),
        Curve(
            "cold",
            places,
            [plain(cold.inlet) + rise * (share if is_parallel else 1 - share) for share in shares],
        ),
    ]
    title = "Temperatures along the exchanger" + ", as if in counterflow" * (
        name not in ("counterflow", "parallel")
    )
    return [
        Panel(
            title,
            Column("share of the area, from the hot inlet"),
            Column("temperature", dim.TEMPERATURE),
            curves,
        )
    ]
