"""Forced flow inside a tube or duct."""
