"""The Nusselt number of a rectangular cavity, which is also a glazing unit's gap."""

from __future__ import annotations

from htcalc.correlations import enclosure as formulas
from htcalc.correlations.record import Correlation
from htcalc.errors import Conflict
from htcalc.numerics.maths import largest, maximum, plain
from htcalc.worksheet.sheets import Sheet

Groups = dict[str, float]
_STEEP = 60
_TITLE = "Nusselt number"


def iso_nusselt(w: Sheet, groups: Groups) -> float:
    """`groups` holds Ra, aspect, and phi, the tilt with the hot wall below."""
    tilt = groups["phi"]

    def apply(correlation: Correlation, title: str = _TITLE, symbol: str = "") -> float:
        # Where the gas is still, Nu is 1 whatever the formula's range.
        if not correlation.fits(groups) and (Nu := correlation(groups)) < 1.005:
            return w.step(f"{title}: {correlation.source}", symbol or "Nu", Nu)
        return correlation.apply(w, title, groups, symbol)

    if tilt < _STEEP:
        return apply(formulas.iso_shallow)
    if tilt == _STEEP:
        return apply(formulas.iso_sixty)
    if tilt == 90:
        return apply(formulas.iso_vertical)
    if tilt == 180:
        return _stratified(w)
    groups = groups | {"Nu_90": apply(formulas.iso_vertical, f"{_TITLE} if vertical", "Nu_90")}
    if tilt > 90:
        return apply(formulas.heated_from_above)
    groups["Nu_60"] = apply(formulas.iso_sixty, f"{_TITLE} at 60°", "Nu_60")
    return apply(formulas.iso_steep)


def _stratified(w: Sheet) -> float:
    return w.step(
        "The lighter fluid lies on top and stays there, so heat is only conducted", "Nu", 1.0
    )


def cavity_nusselt(w: Sheet, groups: Groups, method: str | None, is_gas: bool) -> tuple[float, str]:
    """Nu, and the method that gave it."""
    tilt = groups["phi"]
    if method == "iso15099" or (method is None and is_gas and groups["aspect"] >= 5):
        if not is_gas:
            w.out_of_range("ISO 15099's formulas are for gases.")
        return iso_nusselt(w, groups), "iso15099"
    correlation = _choose(groups, method)
    if tilt == 180:
        return _stratified(w), correlation.name
    is_vertical = correlation.name in ("macgregor-emery", "catton")
    if groups["Ra"] < 1e3 and correlation(groups) < 1.2:
        return w.step(
            "Buoyancy is too weak to stir the fluid, so heat is only conducted", "Nu", 1.0
        ), correlation.name
    if not is_vertical or tilt == 90:
        Nu = correlation.apply(w, _TITLE, groups)
    else:
        upright = correlation.apply(w, f"{_TITLE} if vertical", groups, "Nu_90")
        if tilt > 90:
            Nu = w.step(
                f"{_TITLE}, heated from above: Arnold et al. (1976)",
                "Nu",
                formulas.heated_from_above.formula(upright, tilt),
            )
        else:
            Nu = w.step(
                f"{_TITLE} at this tilt: Ayyaswamy and Catton (1973)",
                "Nu",
                formulas.leaning(upright, tilt),
            )
            if tilt < _STEEP:
                w.out_of_range(
                    "Method {} is for tilts from about 60° up, not {}°.", correlation.name, tilt
                )
    if Nu < 1:
        Nu = w.step(
            "Conduction alone gives 1, which is the least that Nu can be", "Nu", maximum(Nu, 1)
        )
    return Nu, correlation.name


def _choose(groups: Groups, method: str | None) -> Correlation:
    """The first correlation that is in range at this tilt, or else the one that misses by least."""
    tilt, hollands = groups["phi"], formulas.CAVITY.methods["hollands"]
    from_below = [hollands["horizontal" if tilt == 0 else "tilted"], formulas.globe_dropkin]
    from_the_side = [
        formulas.macgregor_emery_laminar,
        formulas.catton_tall,
        formulas.catton_squat,
        formulas.macgregor_emery_turbulent,
    ]
    if method is None:
        candidates = (
            from_below if tilt < _STEEP else from_the_side + (from_below[:1] if tilt <= 70 else [])
        )
    else:
        usable = (from_below if tilt < 90 or tilt == 180 else []) + (
            from_the_side if tilt > 0 else []
        )
        candidates = [each for each in usable if each.name == method]
        if not candidates:
            raise Conflict(
                f"method {method} does not apply at this tilt: leave method out", "method"
            )
    for candidate in candidates:
        if candidate.fits(groups):
            return candidate
    return min(candidates, key=lambda candidate: _miss(candidate, groups))


def _miss(correlation: Correlation, groups: Groups) -> float:
    """The product of the factors by which the groups lie outside their limits."""
    miss = 1.0
    for group, low, high in correlation.limits:
        value = plain(groups[group])
        if group == "phi":
            miss *= 1 + maximum(value - high, 0) / 5
        else:
            miss *= largest((1, low / maximum(value, 1e-9), value / high))
    return miss
