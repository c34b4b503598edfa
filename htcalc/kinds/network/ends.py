"""Which of a kind's temperatures a link's two ends supply, and which of its results cross them."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

LINK_KINDS = (
    "plate", "cylinder", "sphere", "natural", "fin", "wall", "window", "conduction", "radiation",
    "tube", "bank", "exchanger", "boiling", "condensation",
)  # fmt: skip
# The inputs that stand in for a temperature which an end supplies.
_IN_THEIR_PLACE = {
    "t_surface": ("heat_flux", "power"),
    "t_base": ("power",),
    "t_1": ("power_1", "surfaces"),
    "t_inlet": ("t_outlet", "t_bulk"),
    "t_saturation": ("pressure",),
    "t_inlet_hot": ("t_outlet_hot", "t_outlet_cold", "q", "t_saturation_hot", "t_saturation_cold"),
}

Terms = Mapping[str, int]  # results, each with its sign


class Ends(NamedTuple):
    """`first` and `second` are the inputs that `from` and `to` supply.

    `leaving` adds up to the heat that leaves `from`, and `arriving` to what reaches `to`, where
    that differs. `unsplit` is an input under which it differs by an amount that is not known.
    """

    first: str
    second: str
    leaving: Terms = MappingProxyType({"q": 1})
    arriving: Terms | None = None
    unsplit: str = ""

    @property
    def displaced(self) -> set[str]:
        """Every input that a link of this form cannot have."""
        keys = {self.first, self.second}
        for key in (self.first, self.second):
            keys.update(_IN_THEIR_PLACE.get(key, ()))
            if (side := key.rpartition("_")[2]) in ("inside", "outside"):
                keys.update(f"{name}_{side}" for name in ("t", "t_surface", "heat_flux", "power"))
                keys.add("power")
        return keys


def _has_sun(given: Collection[str], suffix: str = "") -> bool:
    return f"absorbed_flux{suffix}" in given or f"irradiation{suffix}" in given


def _surface(given: Mapping[str, Any]) -> Ends:
    geometry = given.get("geometry", "")
    if geometry == "cavity":
        return Ends("t_hot", "t_cold")
    if geometry.startswith("concentric"):
        return Ends("t_inner", "t_outer")
    ends = Ends("t_surface", "t_fluid")
    if "t_surroundings" in given:
        return ends._replace(arriving={"q_conv": 1})
    return ends._replace(arriving={"q": 1, "q_absorbed": 1}) if _has_sun(given) else ends


def _wall(given: Collection[str]) -> Ends:
    """An end is the face, unless that side has a film's input."""
    first, second = (
        f"t_{side}" if any(key.endswith(f"_{side}") for key in given) else f"t_surface_{side}"
        for side in ("inside", "outside")
    )
    leaving, arriving = {"q_inside": 1}, {"q": 1}
    for terms, side, sign in ((leaving, "inside", 1), (arriving, "outside", -1)):
        if f"t_surroundings_{side}" in given or _has_sun(given, f"_{side}"):
            terms[f"q_bypass_{side}"] = sign
    return Ends(first, second, leaving, arriving)


def ends_of(kind: str, given: Mapping[str, Any]) -> Ends:
    if kind in ("plate", "cylinder", "sphere", "natural"):
        return _surface(given)
    if kind == "wall":
        generates = any("generation" in layer for layer in given.get("layers", ()))
        ends = _wall(given)
        is_even = not generates and len(ends.leaving) == len(ends.arriving or ()) == 1
        return Ends(ends.first, ends.second) if is_even else ends
    if kind == "fin":
        unsplit = next((key for key in ("t_surroundings", "t_tip") if key in given), "")
        return Ends("t_base", "t_fluid", {"q_total" if "count" in given else "q": 1}, None, unsplit)
    if kind == "radiation":
        return Ends("t_1", "t_2", arriving={"q_2": -1} if "t_surroundings" in given else None)
    if kind in ("window", "conduction"):
        return Ends("t_inside", "t_outside", {"q_window" if "frame_width" in given else "q": 1})
    if kind == "tube" and any(key.endswith("_outside") for key in given):
        unsplit = next((key for key in given if re.match("t_surr|absorbed|irradiation", key)), "")
        return Ends("t_outside", "t_inlet", unsplit=unsplit)
    if kind in ("tube", "bank"):
        return Ends("t_surface", "t_inlet")
    if kind == "exchanger":
        return Ends("t_inlet_hot", "t_inlet_cold")
    return Ends("t_surface", "t_saturation", {"q": 1 if kind == "boiling" else -1})
