"""Glycols and brines at any strength, and heat transfer oils: CoolProp's incompressible liquids."""

from __future__ import annotations

import re

from htcalc.errors import InputError
from htcalc.names import quote
from htcalc.numerics.maths import spaced
from htcalc.properties.catalogue import OTHER_LIQUIDS, Entry, builtin_name, squash
from htcalc.properties.coolprop import library
from htcalc.properties.tables import COLUMNS, MADE_TABLES

# Each solute's name, with CoolProp's and the other spellings.
_SOLUTES = {
    "ethylene-glycol": ("MEG", "eg meg monoethyleneglycol"),
    "propylene-glycol": ("MPG", "pg mpg monopropyleneglycol"),
    "calcium-chloride": ("MCA", "cacl"),
    "sodium-chloride": ("MNA", "nacl salt"),
    "glycerol": ("MGL", "glycerin glycerine"),
    "ethanol": ("MEA", ""),
    "methanol": ("MMA", ""),
    "seawater": ("MITSW", ""),
}
_OILS = {
    "therminol-66": "T66", "therminol-72": "T72", "therminol-d12": "TD12", "therminol-vp1": "TVP1",
    "dowtherm-j": "DowJ", "dowtherm-q": "DowQ", "syltherm-800": "S800", "syltherm-xlt": "XLT",
    "solar-salt": "NaK",
}  # fmt: skip
_SEA_STRENGTH, _NODES = 3.5, 160


def _tabulated(name: str, coolprop: str, is_aqueous: bool) -> str:
    if name in OTHER_LIQUIDS:
        return name
    look_up = library().PropsSI
    low, high, freezes = look_up("Tmin", coolprop), look_up("Tmax", coolprop), 0.0
    if is_aqueous:
        freezes = low if "MITSW" in coolprop else look_up("T_freeze", coolprop)
    rows = []
    for T in spaced(max(low, freezes) + 1e-6, high, _NODES):
        rho, mu, k, cp, slope = (
            look_up(key, "T", T, "P", 5e6, coolprop)
            for key in ("D", "V", "L", "C", "d(Dmass)/d(T)|P")
        )
        state = {
            "T": T,
            "rho": rho,
            "mu": mu,
            "k": k,
            "cp": cp,
            "beta": -slope / rho,
            "p_high": 1e9,
        }
        rows.append([state.get(column, 0.0) for column in COLUMNS])
    source = f"CoolProp {library().get_global_param_string('version')}"
    MADE_TABLES[name] = {"source": source, "rows": rows, "saturation": []}
    OTHER_LIQUIDS[name] = Entry(
        False, coolprop, freezes=freezes, boils=373.15 if is_aqueous else 0.0
    )
    return name


def mixture_named(typed_name: str, key: str) -> str | None:
    """`propylene-glycol-40` or `20% ethylene glycol`, in per cent by mass."""
    text = typed_name.lower().replace("cacl2", "cacl")
    strengths = re.findall(r"\d+(?:\.\d+)?", text)
    solute = squash(
        re.sub(r"[\d.,]+|\b(in water|by (mass|weight)|wt|brine|solution|aqueous)\b", "", text)
    )
    name = next(
        (
            name
            for name, (_, others) in _SOLUTES.items()
            if solute in (squash(name), *others.split())
        ),
        None,
    )
    if name == "seawater" and not strengths:
        strengths = [_SEA_STRENGTH]
    if name is None or len(strengths) != 1:
        if solute == "glycol" or (name and name.endswith(("chloride", "glycol"))):
            raise InputError(
                f"{key}: {quote(typed_name)} needs its kind and its strength by mass, as in "
                f"{name or 'propylene-glycol'}-20",
                key,
            )
        return None
    strength, code = float(strengths[0]), _SOLUTES[name][0]
    name = f"{name}-{strength:g}"
    if builtin_name(name):
        return name
    most = 100 * library().PropsSI("fraction_max", f"INCOMP::{code}")
    if strength > most:
        raise InputError(
            f"{key}: {quote(typed_name)} is beyond its data, which reach {most:g} % by mass", key
        )
    return _tabulated(name, f"INCOMP::{code}[{strength / 100}]", True)


def oil_named(typed_name: str) -> str | None:
    """By its trade name, or by CoolProp's."""
    typed = squash(typed_name).removeprefix("incomp::")
    for name, code in _OILS.items():
        if typed == squash(name) or (
            typed == code.lower() and code != "NaK"
        ):  # NaK is also a metal
            return _tabulated(name, f"INCOMP::{code}", False)
    return None
