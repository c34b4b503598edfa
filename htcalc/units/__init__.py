"""Dimensions, and reading and writing numbers with their units."""
