"""A fin, or an array of them on a base."""
