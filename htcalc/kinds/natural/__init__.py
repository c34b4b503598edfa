"""Natural convection: from a surface into still fluid, or across an enclosure."""
