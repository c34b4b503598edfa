"""htcalc from Python: the functions, and the solutions that they return."""
