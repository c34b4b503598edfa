"""A heat exchanger between two streams."""
