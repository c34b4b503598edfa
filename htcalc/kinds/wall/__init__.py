"""Steady conduction through a layered wall, pipe or shell."""
