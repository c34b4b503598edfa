"""A saturated vapour that condenses as a film on a cold wall."""
