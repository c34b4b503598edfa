"""Showing the work: recording numbers, their notation, the sheets and iteration."""
