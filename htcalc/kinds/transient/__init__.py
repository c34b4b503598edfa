"""A solid whose surroundings change at time zero."""
