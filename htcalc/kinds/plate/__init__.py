"""Forced flow along a flat plate."""
