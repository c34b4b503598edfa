"""A saturated liquid that boils on a hot wall."""
