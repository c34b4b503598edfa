"""The film coefficient and friction factor of a flow in a duct."""

from __future__ import annotations

from typing import NamedTuple

from htcalc.correlations import friction
from htcalc.correlations import tube as formulas
from htcalc.correlations.record import BULK, Correlation
from htcalc.correlations.tube import LAMINAR, LAMINAR_LIMIT, TURBULENT, TURBULENT_ONSET
from htcalc.errors import InputError
from htcalc.numerics.maths import interpolate, plain
from htcalc.properties.medium import Medium, Properties
from htcalc.transfer.duct import Duct
from htcalc.transfer.film import Film, FilmResults, coefficient, stream_groups
from htcalc.worksheet.sheets import Sheet

METHODS = list(dict.fromkeys(["standard", *LAMINAR.methods, *TURBULENT.methods]))
ENTRY_OF = {
    "laminar": "developed",
    "hausen": "thermal",
    "edwards": "thermal",
    "vdi-thermal": "thermal",
    "baehr-stephan": "combined",
    "vdi-combined": "combined",
}
_ENTRY_METHODS = {
    ("circle, isothermal", "thermal"): "hausen",
    ("circle, isothermal", "combined"): "baehr-stephan",
    ("circle, flux", "thermal"): "vdi-thermal",
    ("circle, flux", "combined"): "vdi-combined",
    ("parallel-plates, isothermal", "thermal"): "edwards",
}


class Flow(NamedTuple):
    """The flow in a duct, by its mass flow `m_dot` or else its mean velocity `V`.

    `boundary` is the thermal condition of the wall, "isothermal" or "flux". `entry` says which
    profiles are still developing. It and `regime` are None where htcalc is to decide.
    """

    duct: Duct
    m_dot: float | None
    V: float | None
    boundary: str = "isothermal"
    heating: bool = True
    method: str = "standard"
    regime: str | None = None
    entry: str | None = None
    roughness: float = 0.0


class Nusselt(NamedTuple):
    """The mean Nusselt number over the length, and the local one at the outlet.

    `f` is Darcy's friction factor, where the correlation needed it.
    """

    mean: float
    outlet: float
    method: str
    entry: str
    f: float | None = None


class Station(NamedTuple):
    """The flow at one bulk temperature, with all that a correlation might need of it."""

    medium: Medium
    fluid: Properties
    flow: Flow
    L: float | None
    T_wall: float | None

    def groups(self, w: Sheet, correlation: Correlation, Re: float) -> dict[str, float]:
        duct = self.flow.duct
        groups = stream_groups(w, self.medium, self.fluid, correlation, Re, self.T_wall)
        groups |= duct.shape | {"relative_roughness": self.flow.roughness / duct.D_h}
        if self.L is not None:
            groups["L_over_D"] = self.L / duct.D_h
        if "Gz" in correlation.arguments:
            if self.L is None:
                raise InputError(
                    f"length is missing: method {correlation.name} is for an entry region, and "
                    "needs it",
                    "length",
                )
            groups["Gz"] = w.step("Graetz number", "Gz", Re * self.fluid.Pr * duct.D_h / self.L)
        return groups


def tube_film(
    w: Sheet, medium: Medium, flow: Flow, T_b: float, L: float | None, T_wall: float | None
) -> Film[Nusselt]:
    """The mean film over a length L, or the developed one without it."""
    fluid, D = medium.reference(w, T_b, BULK), flow.duct.D_h
    if flow.m_dot is None:
        assert flow.V is not None
        Re = w.step("Reynolds number", "Re", flow.V * D / fluid.nu)
    else:
        Re = w.step("Reynolds number", "Re", flow.m_dot * D / (flow.duct.area * fluid.mu))
    regime, station = _decide_regime(w, flow, Re), Station(medium, fluid, flow, L, T_wall)
    method = flow.method
    if method == "standard" and regime == "transitional":
        Nu = _blend(w, station, Re)
    elif method in ENTRY_OF or (regime == "laminar" and method in ("standard", "sieder-tate")):
        Nu = _laminar(w, station, Re, "Nu")
    else:
        Nu = _turbulent(w, station, Re, "Nu")
    results: FilmResults = {"method": Nu.method, "Re": Re, "regime": regime}
    return Film(coefficient(w, Nu.mean, fluid.k, D), Nu.mean, fluid, results, Nu)


def _decide_regime(w: Sheet, flow: Flow, Re: float) -> str:
    if Re < LAMINAR_LIMIT:
        regime, reason = "laminar", "below 2300"
    elif Re < TURBULENT_ONSET:
        regime, reason = "transitional", "between 2300 and 4000"
        w.warn(
            "transition",
            "Re = {} is between 2300 and 4000, where the flow is unsteady and h is uncertain.",
            Re,
        )
    else:
        regime, reason = "turbulent", "above 4000"
    if flow.regime in (None, regime):
        w.say("Re is {}, so the flow is {}.", reason, regime)
    else:
        w.say("Re is {}, but the flow is taken as {}, as asked.", reason, flow.regime)
    return flow.regime or regime


def _laminar(w: Sheet, station: Station, Re: float, symbol: str) -> Nusselt:
    flow, duct = station.flow, station.flow.duct
    case, method = f"{duct.geometry}, {flow.boundary}", flow.method
    if method == "standard":
        entry = flow.entry or ("developed" if station.L is None else "thermal")
        method = _ENTRY_METHODS.get((case, entry), "laminar")
        if method == "laminar" and entry != "developed":
            w.note(
                "There is no {} entry formula for this shape and wall, so the developed value "
                "is used.",
                entry,
            )
    cases = LAMINAR.methods[method]
    correlation = (
        cases.get(case) or cases.get(f"{duct.geometry}, isothermal") or next(iter(cases.values()))
    )
    if correlation.case != case:
        w.out_of_range(
            "Method {} is for a tube that is: {}. This one is: {}.", method, correlation.case, case
        )
    if method == "sieder-tate" and flow.entry == "developed":
        w.out_of_range(
            "The laminar form of sieder-tate is for an entry region, not for developed flow."
        )
    groups = station.groups(w, correlation, Re)
    if "Nu_t" in correlation.arguments:
        groups["Nu_t"] = interpolate(1 / groups["kappa"], *formulas.ANNULUS_TABLE[flow.boundary])
    mean = outlet = correlation.apply(w, "Nusselt number", groups, symbol)
    if "at the outlet" in cases and flow.boundary == "flux":
        outlet = cases["at the outlet"].apply(
            w, "Local Nusselt number at the outlet", groups, f"{symbol}_o"
        )
    return Nusselt(mean, outlet, method, ENTRY_OF.get(method, "combined"))


def _turbulent(w: Sheet, station: Station, Re: float, symbol: str) -> Nusselt:
    flow, method = station.flow, station.flow.method
    if method == "standard":
        method = "gnielinski"
        if station.fluid.Pr < formulas.LIQUID_METAL_PR:
            method = "skupinski" if flow.boundary == "flux" else "seban-shimazaki"
            w.say("Pr is below 0.1, so the fluid is treated as a liquid metal.")
    cases = TURBULENT.methods[method]
    if "heating" in cases:
        correlation = cases["heating" if flow.heating else "cooling"]
        w.say(
            "The fluid is {}, which sets the exponent of Pr.",
            "heated" if flow.heating else "cooled",
        )
    else:
        (correlation,) = cases.values()
        if correlation.case not in ("", flow.boundary):
            w.out_of_range(
                "Method {} is for the wall condition {}, not {}.",
                method,
                correlation.case,
                flow.boundary,
            )
    groups = station.groups(w, correlation, Re)
    if "f" in correlation.arguments:
        groups["f"] = turbulent_friction(w, flow, Re, "f")
    elif flow.roughness > 0:
        w.note("Method {} is for smooth walls: roughness changes f but not h.", method)
    if flow.entry in (None, "developed") or station.L is None:
        Nu = correlation.apply(w, "Nusselt number", groups, symbol)
        return Nusselt(Nu, Nu, method, "developed", groups.get("f"))
    developed = correlation.apply(w, "Nusselt number of developed flow", groups, "Nu_d")
    factor = formulas.turbulent_entry_factor(groups["L_over_D"])
    Nu = w.step("Nusselt number with the entry region: Hausen (1943)", symbol, developed * factor)
    return Nusselt(Nu, developed, method, flow.entry or "", groups.get("f"))


def transition_weight(Re: float) -> float:
    return (Re - LAMINAR_LIMIT) / (TURBULENT_ONSET - LAMINAR_LIMIT)


def _blend(w: Sheet, station: Station, Re: float) -> Nusselt:
    w.say("Nu is interpolated between the laminar value at 2300 and the turbulent one at 4000.")
    low = _laminar(w, station, w.given("Re_1", float(LAMINAR_LIMIT)), "Nu_1")
    high = _turbulent(w, station, w.given("Re_2", float(TURBULENT_ONSET)), "Nu_2")
    gamma = w.step("Share of the way to turbulence", "gamma", transition_weight(Re))
    Nu = w.step("Nusselt number", "Nu", (1 - gamma) * low.mean + gamma * high.mean)
    return Nusselt(
        Nu, plain((1 - gamma) * low.outlet + gamma * high.outlet), "transition-blend", low.entry
    )


def turbulent_friction(w: Sheet, flow: Flow, Re: float, symbol: str) -> float:
    if not flow.roughness > 0:
        return friction.petukhov.apply(
            w, "Friction factor of a smooth wall", {"Re": Re}, symbol, is_main=False
        )
    relative = flow.roughness / flow.duct.D_h
    f = w.given(symbol, friction.solve_colebrook(Re, relative))
    groups = {"Re": Re, "relative_roughness": relative, "f": f}
    f = friction.colebrook.apply(
        w, "Friction factor of a rough wall", groups, symbol, is_main=False
    )
    w.say("f stands on both sides; this is the value that reproduces itself.")
    return f


def friction_factor(w: Sheet, flow: Flow, film: Film[Nusselt]) -> float:
    Re, regime = film.results["Re"], film.results["regime"]
    if regime == "turbulent":
        known = film.detail.f
        return turbulent_friction(w, flow, Re, "f") if known is None else known
    laminar = friction.FRICTION.get("laminar-friction", flow.duct.geometry)
    if regime == "laminar":
        if flow.roughness > 0:
            w.note("Roughness has no effect on laminar flow.")
        return laminar.apply(w, "Darcy friction factor", {"Re": Re, **flow.duct.shape})
    at_limit = {"Re": w.given("Re_1", float(LAMINAR_LIMIT)), **flow.duct.shape}
    low = laminar.apply(w, "Friction factor at Re 2300", at_limit, "f_1")
    high = turbulent_friction(w, flow, w.given("Re_2", float(TURBULENT_ONSET)), "f_2")
    return w.step(
        "Darcy friction factor, interpolated", "f", low + (high - low) * transition_weight(Re)
    )
