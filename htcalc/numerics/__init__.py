"""Arithmetic and solvers that work alike on one number and on many points."""
