"""Where a window is coldest, and whether the room's moisture settles on it."""

from __future__ import annotations

from htcalc.kinds.window.inputs import WindowInputs
from htcalc.numerics.maths import exp, log
from htcalc.units import dimensions as dim
from htcalc.units.dimensions import ICE_POINT
from htcalc.worksheet.sheets import Sheet

# Magnus's formula, p = p0·exp(a·t/(b + t)) in Pa and °C, with the constants of Alduchov and
# Eskridge (1996).
_OVER_WATER = (610.94, 17.625, 243.04)
_OVER_ICE = (611.21, 22.587, 273.86)
_MAGNUS_RANGE = (233.15, 323.15)


def work_coldest(w: Sheet, T_room: float, T_glass: float, tilt: float) -> None:
    if T_glass == T_room or tilt == 0 or tilt == 180:
        w.leave_out("coldest", "no part of the glass is colder than another")
        return
    w.report(coldest="bottom")
    if T_glass < T_room:
        w.conclude(
            "The bottom is coldest, so frost or mist starts there: room air sinks along the glass, "
            "and its layer thickens on the way and brings less and less heat."
        )
    else:
        w.conclude(
            "The bottom is coolest: room air rises along the warm glass, and its layer is thinnest "
            "there and takes the most heat."
        )


def work_condensation(w: Sheet, p: WindowInputs, T_room: float, T_glass: float) -> None:
    if not p.has("humidity"):
        return
    w.highlight("dew_point", "condensation")
    if p.humidity == 0:
        w.leave_out("dew_point", "the air is dry")
        w.report(condensation="none")
        return
    w.heading("Condensation")
    if not _MAGNUS_RANGE[0] <= T_room <= _MAGNUS_RANGE[1]:
        w.warn(
            "out-of-range",
            "The dew-point formula holds from −40 to 50 °C, but the room is at {:T}.",
            T_room,
        )
    p_0, a, b = _OVER_WATER
    t = w.step("The room's temperature, as a number of °C", "t_room", T_room - ICE_POINT)
    gamma = w.step(
        "Logarithm of the vapour pressure over its value at 0 °C (Magnus, t in °C)",
        "gamma",
        log(p.humidity) + a * t / (b + t),
    )
    dew_point = w.step("Dew point", "T_dew", ICE_POINT + b * gamma / (a - gamma), dim.TEMPERATURE)
    if T_glass <= ICE_POINT:
        # Ice holds its vapour more tightly than water, so frost starts a little above the dew
        # point.
        p_ice, a, b = _OVER_ICE
        t = T_glass - ICE_POINT
        verdict = "frost" if p_0 * exp(gamma) >= p_ice * exp(a * t / (b + t)) else "none"
    else:
        verdict = "condensation" if T_glass <= dew_point else "none"
    outcome = {
        "none": "stays dry at its centre; the edges run colder",
        "condensation": "mists over",
        "frost": "gathers frost",
    }
    w.conclude(
        "The glass is at {:T} and the dew point is {:T}, so it {}.",
        T_glass,
        dew_point,
        outcome[verdict],
    )
    w.report(dew_point=dew_point, condensation=verdict)
