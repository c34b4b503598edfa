"""Many fins on one base."""

from __future__ import annotations

import math

from htcalc.errors import InputError
from htcalc.kinds.fin.balance import Balance
from htcalc.kinds.fin.inputs import FinInputs
from htcalc.kinds.fin.shape import Shape
from htcalc.numerics.maths import maximum, plain, sqrt
from htcalc.transfer.film import AnyFilm
from htcalc.units import dimensions as dim
from htcalc.worksheet.sentences import fill
from htcalc.worksheet.sheets import Sheet

# A film's resistance is that of still fluid k/h thick, and its layer reaches somewhat beyond that.
_LAYER_REACH = 1.25
_MOST_SHADED = 0.1  # of the array's heat


def work_array(
    w: Sheet, p: FinInputs, shape: Shape, balance: Balance, film: AnyFilm | None
) -> None:
    N = p.get("count", 1)
    w.heading("The array")
    w.highlight("q_total", "overall_efficiency")
    needed = None
    if film and N > 1 and film.h > 0:
        needed = plain(2 * _LAYER_REACH * film.fluid.known("k") / film.h)
    if not p.has("base_area"):
        w.report(q_total=w.step("Heat rate of the fins", "q_total", N * balance.q, dim.POWER))
        w.note(
            "q_total is that of the fins alone: give base_area to add the bare base between them."
        )
        if needed is not None:
            w.conclude(
                "h is that of a lone fin, which holds if they stand {:2} mm or more apart. Give "
                "base_area to have that checked.",
                1000 * needed,
            )
        return
    if p.base_area < N * shape.A_c * (1 - 1e-12):
        raise InputError(
            fill("base_area must be at least the footprints of count fins, {} m2", N * shape.A_c),
            "base_area",
            "count",
        )
    bare = w.step("Bare base between the fins", "A_bare", p.base_area - N * shape.A_c, dim.AREA)
    total = N * balance.q + balance.h_total * bare * balance.theta_b
    w.report(q_total=w.step("Total heat rate", "q_total", total, dim.POWER))
    if needed is not None:
        _check_gap(w, _gap(p, shape, N), needed)
    if N > 1 and shape.area is not None and balance.results["h_rad"] > 0:
        _check_shading(w, p, shape, balance, N * shape.area + bare)
    if shape.area is None or balance.conductance is None or balance.h_total == 0:
        w.leave_out("overall_efficiency", "it has no finite value here")
        return
    eta = w.once("Efficiency", "eta_f", balance.efficiency(shape.area))
    overall = (N * shape.area * eta + bare) / (N * shape.area + bare)
    w.report(overall_efficiency=w.step("Overall efficiency", "eta_o", overall))


def _gap(p: FinInputs, shape: Shape, N: float) -> float:
    """The clear gap between neighbours that are spread evenly over the base."""
    if shape.geometry == "pin":
        return sqrt(p.base_area / N) - p.diameter
    if shape.geometry == "annular":
        return p.base_area / (math.pi * p.diameter * N) - p.thickness
    return (p.base_area / p.get("width", 1.0) - N * p.thickness) / (N - 1)


def _check_gap(w: Sheet, gap: float, needed: float) -> None:
    if not w.check("Fins apart", gap, "gap ≥ 2.5·k/h", gap >= needed, dim.THICKNESS):
        w.warn(
            "crowded-fins",
            "The fins are {:2} mm apart, and their boundary layers meet below {:2} mm. h is that "
            "of "
            "a lone fin, so the heat is too high, perhaps several times over.",
            1000 * gap,
            1000 * needed,
        )


def _check_shading(w: Sheet, p: FinInputs, shape: Shape, balance: Balance, area: float) -> None:
    """Whatever its area, an array radiates only through the envelope round it."""
    assert shape.L is not None
    if shape.geometry == "annular":
        outer = p.diameter + 2 * shape.L
        envelope = p.base_area * outer / p.diameter + math.pi * (outer**2 - p.diameter**2) / 2
    else:
        side = sqrt(p.base_area) if shape.geometry == "pin" else p.get("width", 1.0)
        is_endless = shape.geometry != "pin" and not p.has("width")
        envelope = p.base_area + 2 * shape.L * (side + (0 if is_endless else p.base_area / side))
    hidden = maximum(area / envelope - 1, 0)
    kept = 1 / (1 + p.radiation.emissivity * hidden)
    excess = plain((1 - kept) * balance.results["h_rad"] / balance.h_total)
    if not w.check("Fins unshaded", excess, "share of q shaded ≤ 0.1", excess <= _MOST_SHADED):
        w.warn(
            "crowded-fins",
            "Each fin radiates as if alone, but they face each other: only about {:2} % of that "
            "radiation would leave, so the heat is some {:2} % too high.",
            100 * kept,
            100 * excess / (1 - excess),
        )
