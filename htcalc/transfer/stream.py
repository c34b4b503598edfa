"""The energy balance of a stream that is heated or cooled on its way."""

from __future__ import annotations

from htcalc.worksheet.iteration import Unknown

OUTLET = Unknown(
    "outlet temperature",
    "T_o",
    "The properties belong at the mean of the inlet and outlet temperatures",
)
