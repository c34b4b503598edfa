"""A saturated vapour that condenses as a film on a cold wall."""

from __future__ import annotations

from typing import NamedTuple

from htcalc.correlations import condensation as formulas
from htcalc.correlations.condensation import CONDENSATION, TURBULENT_RE, WAVY_RE
from htcalc.errors import InputError, NoSolution
from htcalc.numerics.lacking import is_lacking, required
from htcalc.numerics.maths import Value, maximum, plain, sind, spaced
from htcalc.problem.fields import Choice, Count, Number
from htcalc.problem.inputs import Group, Inputs
from htcalc.problem.kind import Kind, Result
from htcalc.problem.vocabulary import common_results, extent_field, length_field, temperature_field
from htcalc.transfer.film import coefficient
from htcalc.transfer.method import read_method
from htcalc.transfer.saturated import SaturatedFluid, SaturatedInputs, SaturatedState
from htcalc.units import dimensions as dim
from htcalc.worksheet.entries import Column
from htcalc.worksheet.panels import Curve, Panel
from htcalc.worksheet.sentences import fill
from htcalc.worksheet.sheets import Sheet


class CondensationInputs(Inputs):
    geometry = Choice(
        ("vertical-plate", "vertical-cylinder", "horizontal-cylinder", "sphere", "tube"),
        "The wall. A tube is horizontal, with the vapour inside",
        "vertical-plate",
    )
    height = length_field("H", "Height of a plate or an upright cylinder, along its slope")
    width = extent_field("W", "Width of a plate", "width")
    tilt = Number("phi", dim.ANGLE, "Angle of a plate from the horizontal", 90.0, high=90)
    diameter = length_field("D", "Diameter of a cylinder, sphere or tube")
    length = extent_field("L", "Length of a horizontal cylinder or tube", "length")
    rows = Count("N", "Horizontal cylinders above one another", 1)
    columns = Count("M", "Such columns of cylinders", 1)
    t_surface = temperature_field("T_s", "Temperature of the wall")
    mass_flow = Number("m_dot", dim.MASS_FLOW, "Flow of liquid and vapour in a tube")
    quality = Number("x", dim.FRACTION, "Share of that flow that is vapour", low=0)
    method = Choice(
        ("standard", "nusselt", "chato", "shah"),
        "Correlation. Default: by the geometry and Re, and in a tube by whether it has a flow",
    )
    saturation = Group(SaturatedInputs)


class Condensate(NamedTuple):
    """`difference` is T_sat − T_s, and `h_fg` is corrected for the cooling of the liquid."""

    liquid: SaturatedState
    rho_v: float
    h_fg: float
    difference: float

    def weight(self, g: float) -> float:
        return g * self.liquid.rho_l * (self.liquid.rho_l - self.rho_v)

    def group(self, g: float, size: float) -> float:
        liquid = self.liquid
        return required(
            self.weight(g) * liquid.k_l**3 * self.h_fg / (liquid.mu_l * self.difference * size)
        )

    def thickness(self, g: float, x: float) -> Value:
        return (
            4
            * self.liquid.k_l
            * self.liquid.mu_l
            * self.difference
            * x
            / (self.weight(g) * self.h_fg)
        ) ** 0.25


def _difference(w: Sheet, p: CondensationInputs, fluid: SaturatedFluid) -> float:
    difference = fluid.T - p.t_surface
    if not is_lacking(difference) and difference <= 0:
        raise NoSolution(
            fill(
                "t_surface must be below the saturation temperature, {:T}, for anything to "
                "condense",
                fluid.T,
            ),
            "t_surface",
        )
    if (
        fluid.line
        and not is_lacking(difference)
        and p.t_surface < fluid.line.constants["T_triple"] - 0.02
    ):
        w.warn(
            "freezing",
            "The wall is below {:T}, where {} freezes. The answer ignores the frost.",
            fluid.line.constants["T_triple"],
            fluid.name,
        )
    return w.step("Temperature difference", "dT", difference, dim.DIFFERENCE)


def _condensate(
    w: Sheet, p: CondensationInputs, fluid: SaturatedFluid, cooling: float = 0.68
) -> Condensate:
    difference, saturated = _difference(w, p, fluid), fluid.saturated(w)
    liquid = fluid.liquid(
        w, w.step("Film temperature", "T_f", (fluid.T + p.t_surface) / 2, dim.TEMPERATURE)
    )
    h_fg = w.step(
        "Latent heat, with the cooling of the liquid",
        "h_fg_prime",
        required(saturated.h_fg + cooling * liquid.cp_l * difference),
        dim.LATENT_HEAT,
    )
    Ja = liquid.cp_l * difference / saturated.h_fg
    if not w.check("Thin film", Ja, "Ja ≤ 1", Ja <= 1):
        w.out_of_range("The film's theory holds for cp_l·ΔT/h_fg ≤ 1, but here it is {}.", Ja)
    if not w.check("No liquid metal", liquid.Pr_l, "Pr ≥ 0.5", liquid.Pr_l >= 0.5):
        w.out_of_range(
            "The film's theory holds for Pr ≥ 0.5, but here Pr = {}. h is too high.", liquid.Pr_l
        )
    return Condensate(liquid, saturated.rho_v, h_fg, difference)


def _heat(w: Sheet, h: float, area: float, difference: float, h_fg: float) -> float:
    """Reports the heat rate, and returns the flow that condenses."""
    q = w.step("Heat rate", "q", h * w.step("Area", "A", area, dim.AREA) * difference, dim.POWER)
    m_dot = w.step("Flow that condenses", "m_dot_c", q / h_fg, dim.MASS_FLOW)
    w.report(h=h, q=q, heat_flux=h * difference, mass_flow=m_dot)
    return m_dot


def _regime(Re: float) -> str:
    return "laminar" if Re <= WAVY_RE else "wavy" if Re <= TURBULENT_RE else "turbulent"


def _warn_if_turbulent(w: Sheet, Re: float) -> None:
    if not w.check("Laminar film", Re, "Re ≤ 1800", Re <= TURBULENT_RE):
        w.out_of_range(
            "Nusselt's theory is for a laminar film, but Re = {} is above 1800. h is too low.", Re
        )


def _on_a_wall(w: Sheet, p: CondensationInputs, film: Condensate) -> None:
    method, liquid, H, g = read_method(p, ("standard", "nusselt")), film.liquid, p.height, w.g
    if p.geometry == "vertical-plate" and p.tilt < 90:
        g = w.step("Gravity along the plate", "g_x", g * sind(p.tilt), dim.ACCELERATION)
        if not w.check("Steep plate", p.tilt, "tilt ≥ 30°", p.tilt >= 30, dim.ANGLE):
            w.out_of_range(
                "A plate drains as an upright one does only down to a tilt of about 30°, but "
                "here it is {}°.",
                p.tilt,
            )
    title, per_Re = (
        "Coefficient of a smooth laminar film",
        liquid.mu_l * film.h_fg / (4 * H * film.difference),
    )
    h = formulas.nusselt_wall.apply(w, title, {"B": film.group(g, H)}, dimension=dim.COEFFICIENT)
    Re = w.step(
        "Reynolds number at the bottom",
        "Re",
        4 * h * H * film.difference / (liquid.mu_l * film.h_fg),
    )
    regime = _regime(Re)
    if method == "nusselt" or regime == "laminar":
        w.say(
            "The film is {}{}.",
            regime,
            "" if regime == "laminar" else ", but Nusselt's formula is kept, as asked",
        )
        _warn_if_turbulent(w, Re)
        method = "nusselt"
    else:
        w.say("Re is above 30, so the film has waves, which this leaves out.")
        scale = w.step(
            "Length scale of the film",
            "l",
            (liquid.mu_l**2 / film.weight(g)) ** (1 / 3),
            dim.THICKNESS,
        )
        groups = {
            "P": w.step(
                "Film parameter",
                "P",
                liquid.k_l * film.difference * H / (liquid.mu_l * film.h_fg * scale),
            )
        }
        Re, method, regime = (
            formulas.kutateladze.apply(w, "Reynolds number of a wavy film", groups),
            "kutateladze",
            "wavy",
        )
        w.say(
            "It is {} 1800, so the film is {}.",
            "above" if Re > TURBULENT_RE else "below",
            _regime(maximum(Re, WAVY_RE + 1)),
        )
        if Re > TURBULENT_RE:
            Re, method, regime = (
                formulas.labuntsov.apply(
                    w, "Reynolds number of a turbulent film", groups | {"Pr": liquid.Pr_l}
                ),
                "labuntsov",
                "turbulent",
            )
        h = w.step("Convection coefficient", "h", Re * per_Re, dim.COEFFICIENT)
    _heat(
        w,
        h,
        H * (p.width if p.geometry == "vertical-plate" else w.pi * p.diameter),
        film.difference,
        film.h_fg,
    )
    delta = w.step(
        "Thickness of a smooth film at the bottom", "delta", film.thickness(g, H), dim.THICKNESS
    )
    w.report(method=method, regime=regime, Re=Re, delta=delta)
    if p.geometry == "vertical-cylinder" and not w.check(
        "Thin beside the radius", 2 * delta / p.diameter, "δ/r ≤ 0.1", delta <= 0.05 * p.diameter
    ):
        w.out_of_range(
            "The film is {:2} of the cylinder's radius, so it is not flat, and h is too low.",
            2 * delta / p.diameter,
        )
    w.picture(lambda: _draw(film, plain(g), plain(H)))


def _draw(film: Condensate, g: float, H: float) -> list[Panel]:
    places = [H * share**2 for share in spaced(0.0, 1.0, 61)]
    curve = Curve("Nusselt's smooth film", places, [plain(film.thickness(g, x)) for x in places])
    return [
        Panel(
            "The film down the wall",
            Column("from the top", dim.LENGTH),
            Column("thickness", dim.THICKNESS),
            [curve],
        )
    ]


def _on_a_round_body(w: Sheet, p: CondensationInputs, film: Condensate) -> None:
    read_method(p, ("standard", "nusselt"))
    D = p.diameter
    groups = {"B": film.group(w.g, D)}
    if p.geometry == "sphere":
        area, edge = w.pi * D**2, w.pi * D
    else:
        groups["N"] = p.rows if p.rows > 1 else 1
        area, edge = p.rows * p.columns * w.pi * D * p.length, 2 * p.columns * p.length
        if p.rows > 1:
            w.assume(
                "Each cylinder's condensate falls on the next as a smooth sheet. Real banks do a "
                "little better."
            )
    h = CONDENSATION.get("nusselt", p.geometry).apply(
        w, "Convection coefficient", groups, dimension=dim.COEFFICIENT
    )
    m_dot = _heat(w, h, area, film.difference, film.h_fg)
    Re = w.step(
        "Reynolds number of the film as it leaves", "Re", 4 * m_dot / (edge * film.liquid.mu_l)
    )
    _warn_if_turbulent(w, Re)
    w.report(method="nusselt", regime="laminar" if Re <= TURBULENT_RE else "turbulent", Re=Re)


def _by_chato(w: Sheet, p: CondensationInputs, fluid: SaturatedFluid) -> None:
    w.assume("The vapour is slow, and the liquid runs along the bottom of the tube.")
    film, D = _condensate(w, p, fluid, 3 / 8), p.diameter
    h = formulas.chato.apply(
        w, "Convection coefficient", {"B": film.group(w.g, D)}, dimension=dim.COEFFICIENT
    )
    vapour = _heat(w, h, w.pi * D * p.length, film.difference, film.h_fg)
    w.report(method="chato", regime="laminar")
    if p.has("mass_flow") or p.has("quality"):
        _check_supply(w, p, vapour)
        vapour = p.mass_flow * p.quality
    Re_v = 4 * vapour / (w.pi * D * fluid.saturated(w).mu_v)
    if p.has("length") or p.has("mass_flow"):
        formulas.chato.check_range(w, {"Re_v": Re_v}, True, "")
    else:
        w.conclude(
            "Chato's formula needs a vapour Re below 35,000, and so a tube shorter than {:2} m. "
            "Give length, or mass_flow and quality.",
            35000 / Re_v,
        )


def _check_supply(w: Sheet, p: CondensationInputs, condensed: float) -> None:
    change = w.step("Fall in quality over the length", "dx", condensed / p.mass_flow)
    w.report(mass_flow=p.mass_flow, quality_change=-change)
    if not is_lacking(change) and change > p.quality:
        if p.has("length"):
            w.warn(
                "out-of-range",
                "At this h the vapour is used up after {:2} m, so q is too high. Give a shorter "
                "length.",
                p.length * p.quality / change,
            )
        else:
            w.note("h is local: at this rate the vapour is used up in {:2} m.", p.quality / change)


def _by_shah(w: Sheet, p: CondensationInputs, fluid: SaturatedFluid) -> None:
    w.assume("h is local, at the quality given, and is held over the length.")
    if not is_lacking(p.quality) and p.quality == 1:
        raise InputError(
            "quality must be below 1, since dry vapour has no film yet: give the mean over the "
            "length",
            "quality",
        )
    liquid, D = fluid.saturated(w), p.diameter
    Re = w.step(
        "Reynolds number, were it all liquid",
        "Re",
        required(4 * p.mass_flow / (w.pi * D * liquid.mu_l)),
    )
    groups = {
        "Re": Re,
        "Pr": required(liquid.Pr_l),
        "x": p.quality,
        "p_r": fluid.reduced_pressure(w, "shah"),
    }
    h = coefficient(w, formulas.shah.apply(w, "Nusselt number", groups), required(liquid.k_l), D)
    w.report(method="shah", regime="turbulent", Re=Re, h=h)
    if p.has("t_surface") or p.has("length"):
        _check_supply(
            w, p, _heat(w, h, w.pi * D * p.length, _difference(w, p, fluid), required(liquid.h_fg))
        )


def solve_condensation(w: Sheet, p: CondensationInputs) -> None:
    p.subject = f"condensation on the geometry {p.geometry}"
    w.assume(
        "The vapour is pure and saturated, and wets the wall. Even 1 % of air in it can halve h."
    )
    fluid = SaturatedFluid(w, p.saturation)
    has_flow = p.geometry == "tube" and (p.has("mass_flow") or p.has("quality"))
    w.highlight("h", "q", *["mass_flow"] * (not has_flow))
    if p.geometry == "tube":
        is_shah = read_method(p, ("chato", "shah"), "shah" if has_flow else "chato") == "shah"
        (_by_shah if is_shah else _by_chato)(w, p, fluid)
    else:
        (_on_a_wall if p.geometry.startswith("vertical") else _on_a_round_body)(
            w, p, _condensate(w, p, fluid)
        )


KIND = Kind(
    name="condensation",
    summary="A vapour that condenses on a wall, on tubes or inside one.",
    example="--height 2m --width 3m --t-surface 80C",
    inputs=CondensationInputs,
    results={
        **common_results("method regime"),
        "t_saturation": Result("Saturation temperature", dim.TEMPERATURE),
        **common_results("Re h heat_flux q"),
        "mass_flow": Result("Flow that condenses, or a tube's own", dim.MASS_FLOW),
        "quality_change": Result("Change in a tube's quality"),
        "delta": Result("Thickness of a smooth film at the bottom", dim.THICKNESS),
    },
    model=solve_condensation,
    details="Give the size and t-surface, and the pressure or t-saturation. The fluid is "
    "water unless named.",
)
