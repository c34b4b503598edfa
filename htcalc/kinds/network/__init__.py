"""Steady heat flow among nodes, through links that may be other kinds of problem."""
