"""A problem's fluid: the inputs that describe it, and the medium that they make."""

from __future__ import annotations

from htcalc.numerics.lacking import Lacking, is_lacking
from htcalc.numerics.maths import plain
from htcalc.problem.fields import Name, Number, Record
from htcalc.problem.inputs import Inputs
from htcalc.problem.tabulated import Tabulated
from htcalc.problem.vocabulary import ANY_SIGN, temperature_field
from htcalc.properties.catalogue import FLUIDS, builtin_name
from htcalc.properties.identities import PROPERTIES
from htcalc.properties.medium import Given, Medium
from htcalc.properties.phases import BOILING_MARGIN, Phase, bulk_phase
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import Sheet

_PROPERTY_FIELDS = {
    name: (Number if name.endswith("_s") else Tabulated)(
        name, dimension, label, low=ANY_SIGN if name == "beta" else None
    )
    for name, (label, dimension) in PROPERTIES.items()
}


class FluidInputs(Inputs):
    fluid = Name("The fluid {side}. `htcalc props` lists them", lambda: FLUIDS, "air")
    pressure = Number("p", dim.PRESSURE, "Absolute pressure {side}", dim.ATMOSPHERE)
    properties: Record[Given] = Record(
        _PROPERTY_FIELDS,
        f"Your own values for the fluid {{side}}. Any of {' '.join(PROPERTIES)}",
        flag="property",
    )
    t_properties = temperature_field(
        "T_ref", "Temperature to read the properties {side} at. It replaces the correlation's own"
    )


def read_medium(w: Sheet, p: FluidInputs, T_bulk: float) -> Medium:
    """The problem's fluid, in the phase that it has at `T_bulk`."""
    given = p.properties if p.has("properties") else {}
    if given and not p.has("fluid"):
        medium = Medium(None, given, key=p.key("properties"))
        if medium.tables and p.has("t_properties"):
            medium.pinned = p.t_properties
    elif isinstance(T_bulk, Lacking):  # then not even its phase is known
        medium = Medium(None, given, key=p.key("properties"))
        medium.unknown = T_bulk
        for name in filter(p.has, ("fluid", "pressure", "t_properties")):
            p.read(name)
    else:
        phase = named_phase(w, p, p.fluid, p.pressure, T_bulk)
        pinned = p.t_properties if p.has("t_properties") else None
        medium = Medium(phase, given, pinned, p.key("properties"))
        if phase.could_be_either and not p.has("pressure"):
            w.conclude(
                "No {} was given, so {} is at 1 atm, where it is a {}.",
                p.key("pressure"),
                phase.name,
                "gas" if phase.is_gas else "liquid",
            )
    medium.T_bulk = None if is_lacking(T_bulk) else plain(T_bulk)
    w.afterwards(lambda: medium.own_up_to_unused(w))
    return medium


def named_phase(w: Sheet, p: Inputs, name: str, pressure: float, T: float) -> Phase:
    """The phase of a named fluid, with a word where it is not the one that the name suggests."""
    pressure, T = plain(pressure), plain(T)
    phase = bulk_phase(name, pressure, T, p.key("fluid"))
    if phase.name == "steam" and builtin_name(name) == "water":
        w.warn(
            "boiling",
            "Water at {:T} and {} Pa is steam, so steam's properties are used. For the liquid, "
            "raise {}; to silence this, name steam.",
            T,
            pressure,
            p.key("pressure"),
        )
    elif not phase.is_gas and phase.name in FLUIDS and FLUIDS[phase.name].is_gas:
        w.note("At {:T} and {} Pa, {} is a liquid.", T, pressure, phase.name)
    if not phase.is_gas and T > phase.changes_at + 2 * BOILING_MARGIN:
        w.warn(
            "boiling",
            "At {} Pa the blend {} starts to boil at {:T}, so at {:T} it is partly vapour. It is "
            "taken as all liquid.",
            pressure,
            phase.name,
            phase.changes_at,
            T,
        )
    return phase
